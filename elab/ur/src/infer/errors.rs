//! The errors of inference, and the rules by which one mistake gives one message.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Diagnostic, Edit, FileId, Severity, Sources, Span, Symbol};

use crate::codes;
use crate::text::written;

/// How many errors get advice. Finding it takes a look at every name in scope, or every field of a record.
const MAX_ADVISED: usize = 100;

/// How many further uses of an unbound name are shown.
const MAX_USES_SHOWN: usize = 3;

/// An unbound name as it is written, with its namespace and, unless it is a module, the file that uses it.
pub type Unbound = (String, &'static str, Option<FileId>);

#[derive(Default)]
pub struct Errors {
    list: Vec<Diagnostic>,
    /// Whether there has been an error, or a gap that a syntax error left.
    pub any: bool,
    /// The phrases that have had an error. More errors about their types would follow from it.
    failed: FxHashSet<Span>,
    places: FxHashSet<(Span, &'static str)>,
    /// For each declaration, the causes that have been named in it.
    causes: FxHashSet<(Span, String)>,
    /// For each unbound name, its error in `list`, and its other uses.
    unbound: FxHashMap<Unbound, (usize, Vec<Span>)>,
    absent_modules: Vec<(Symbol, usize)>,
    lacks_library: Option<Diagnostic>,
    /// The declarations whose values have no type, since they had an error. Any of them may have been an instance.
    untyped: Vec<Span>,
    /// Whether a `constraint` has had a syntax error.
    pub has_lost_constraint: bool,
}

/// The errors and warnings of inference, in the order in which they were found.
#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// Each unbound module, and the position of its error. The loader may know where it is.
    pub absent_modules: Vec<(Symbol, usize)>,
}

impl Errors {
    pub fn has_failed(&self, phrase: Span) -> bool {
        self.failed.contains(&phrase)
    }

    /// Says whether this is the phrase's first error.
    pub fn fail(&mut self, phrase: Span) -> bool {
        self.failed.insert(phrase)
    }

    /// Says whether this is the first time that a declaration has had an error with this cause.
    pub fn is_new_cause(&mut self, declaration: Span, cause: String) -> bool {
        self.causes.insert((declaration, cause))
    }

    /// Notes that what is declared at `span` has no type.
    pub fn add_untyped(&mut self, span: Span) {
        if self.untyped.len() < MAX_ADVISED {
            self.untyped.push(span);
        }
    }

    /// Whether what has no type names this class before its `=`, or just after, and so may have been an instance.
    pub fn may_have_lost_instance(&self, sources: &Sources, class: &str) -> bool {
        let class = class.rsplit('.').next().unwrap_or_default().to_lowercase();
        self.untyped.iter().any(|&declaration| {
            let text = written(sources, declaration);
            let (head, body) = text.split_once('=').unwrap_or((text, ""));
            let maker = body.split_whitespace().next().filter(|word| word.contains("mk")).unwrap_or_default();
            text.starts_with("open") || [head, maker].concat().to_lowercase().contains(&class)
        })
    }

    pub fn lacks_library(&self) -> bool {
        self.lacks_library.is_some()
    }

    /// Adds a message, unless its place has one with that code: the annotations of a `fun` are read twice.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if self.places.insert((diagnostic.span, diagnostic.code.0)) {
            self.push(diagnostic);
        }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.any |= diagnostic.severity() == Severity::Error;
        if diagnostic.code == codes::NEEDS_LIBRARY {
            self.lacks_library.get_or_insert(diagnostic);
        } else {
            self.list.push(diagnostic);
        }
    }

    /// Notes a use of an unbound name, if it has been reported, and says whether it has.
    pub fn add_use(&mut self, name: &Unbound, span: Span) -> bool {
        self.unbound.get_mut(name).map(|(_, uses)| uses.push(span)).is_some()
    }

    pub fn advises(&self) -> bool {
        self.list.len() < MAX_ADVISED
    }

    /// `module` is the name, if it is that of a module which a project might supply.
    pub fn add_unbound(&mut self, name: Unbound, module: Option<Symbol>, diagnostic: Diagnostic) {
        if diagnostic.code != codes::NEEDS_LIBRARY {
            self.absent_modules
                .extend(module.filter(|_| self.advises()).map(|module| (module, self.list.len())));
            self.unbound.insert(name, (self.list.len(), Vec::new()));
        }
        self.push(diagnostic);
    }

    pub fn finish(mut self) -> Findings {
        // Without the library, any other error may be for want of it.
        if let Some(error) = self.lacks_library {
            return Findings { diagnostics: vec![error], ..Findings::default() };
        }
        for (position, mut uses) in self.unbound.into_values() {
            let error = &mut self.list[position];
            uses.retain(|&span| span != error.span);
            uses.sort_by_key(|span| span.start);
            uses.dedup();
            mention_uses(error, &uses);
        }
        Findings { diagnostics: self.list, absent_modules: self.absent_modules }
    }
}

/// Has the error for an unbound name point at its other uses, and its fixes respell them too.
fn mention_uses(error: &mut Diagnostic, uses: &[Span]) {
    error.labels.extend(uses.iter().take(MAX_USES_SHOWN).map(|&span| (span, "it is also used here".into())));
    if uses.len() > MAX_USES_SHOWN {
        error.notes.push(format!("it is used {} times in all", uses.len() + 1));
    }
    for fix in &mut error.fixes {
        if let [Edit { span, replacement, .. }] = &fix.edits.clone()[..]
            && *span == error.span
        {
            fix.edits.extend(uses.iter().map(|&span| Edit::replace(span, replacement)));
            fix.edits.sort_by_key(|edit| edit.span.start);
        }
    }
}
