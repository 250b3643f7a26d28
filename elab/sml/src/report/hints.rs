//! Guesses at the mistake behind a message. They are made only once there is something to report.

use signet_common::{Diagnostic, Span, Symbol};

use crate::elaborator::Elaborator;
use crate::infer::{Expected, Role};
use crate::project::Library;
use crate::statics::env::{Item, Key, Space, Status};
use crate::statics::names::PlaceKind;
use crate::statics::types::{Classes, Constraint, Shape, Type, TypeKind};
use crate::statics::unify::Clash;
use crate::syntax::Extension;
use crate::syntax::ast::Ident;
use crate::tree::{Arm, Pat, PatKind};

/// How many messages, patterns or characters of a line a guess may read.
const REACH: usize = 200;
/// How many variables of a match are compared with every name in scope.
const VARIABLES: usize = 8;

impl<'a> Elaborator<'a, '_> {
    /// The text of a span's file: before the span, in it, and after it.
    fn text_around(&self, span: Span) -> Option<[&str; 3]> {
        let file = self.session.sources.file(self.session.sources.file_at(span.start)?);
        let [start, end] = [span.start, span.end].map(|offset| (offset - file.base) as usize);
        Some([file.text.get(..start)?, file.text.get(start..end)?, file.text.get(end..)?])
    }

    /// Whether a recent error has given this help.
    pub fn was_advised(&self, help: &str) -> bool {
        let mut recent = self.session.diagnostics.found().iter().rev().take(REACH);
        recent.any(|diagnostic| diagnostic.help.as_deref() == Some(help))
    }

    /// What the whole file lacks, if that is why a name is unbound. The names that are lost with it become suspects.
    pub fn missing_feature(&mut self, key: Key, span: Span) -> Option<&'static str> {
        if let Some(hint) = Extension::class_hint(self.text(key.1)) {
            let [.., after] = self.text_around(span)?;
            let line: String = after.chars().take(REACH).take_while(|&next| next != '\n').collect();
            for word in line.split(|next: char| !next.is_alphanumeric() && !matches!(next, '_' | '\'')) {
                let name = self.intern(word);
                self.suspects.insert(name);
            }
            return Some(hint);
        }
        self.find_in(self.libraries.structure(Library::Basis), key)?;
        self.suspects.insert(key.1);
        Some("this is in the Basis Library: import `$(SML_LIB)/basis/basis.mlb` in the .mlb file")
    }

    /// A hint for an unbound name that means something in other languages.
    pub fn foreign_spelling(&self, id: Ident) -> Option<String> {
        let own = match self.text(id.name) {
            "!=" | "/=" => "<>",
            "==" => "=",
            "&&" => "andalso",
            "||" => "orelse",
            name => {
                // Without the extension, `0b101` is `0` and a name.
                let digits = name.strip_prefix('w').unwrap_or(name).strip_prefix('b')?;
                let is_binary =
                    digits.starts_with(['0', '1']) && self.text_around(id.span)?[0].ends_with('0');
                return is_binary
                    .then(|| format!("for a binary constant, {}", Extension::ExtendedNumConsts.help()));
            }
        };
        Some(format!("Standard ML writes this operator as `{own}`"))
    }

    /// The operator to use, if an overloaded one refuses an operand of type `found`.
    pub(super) fn other_operator(&self, found: Type<'a>, expected: Expected<'a>) -> Option<String> {
        let TypeKind::Unknown(Constraint { shape: Shape::Overloaded(_), .. }) = expected.ty.form() else {
            return None;
        };
        let (class, help) = match (expected.role, self.text_around(expected.origin)?[1]) {
            (Role::Argument, "+") => (Classes::STRING, "strings are joined with `^`"),
            (Role::Argument, "/") => {
                (Classes::INT, "integers are divided with `div`, or converted with `real`")
            }
            (Role::Argument, "div") => (Classes::REAL, "reals are divided with `/`"),
            _ => return None,
        };
        let applies = match found.form() {
            TypeKind::App(name, _) => class.admits(name.numeric.get()),
            TypeKind::Unknown(Constraint { shape: Shape::Overloaded(classes), .. }) => classes == class,
            _ => false,
        };
        applies.then(|| help.to_owned())
    }

    /// Says so if a function refuses its argument because the value restriction let an earlier use fix its type.
    pub(super) fn explain_restriction(
        &mut self,
        diagnostic: &mut Diagnostic,
        clash: Clash<'a>,
        expected: Expected<'a>,
    ) {
        let part = match clash {
            Clash::Different(_, part) => part,
            Clash::Overloading(..) => expected.ty,
            _ => return,
        };
        let Some([_, function, _]) =
            self.text_around(expected.origin).filter(|_| expected.role == Role::Argument)
        else {
            return;
        };
        let name = function.rsplit('.').next();
        let is_cause = |&&(unknown, span): &&(Type<'a>, Span)| {
            (unknown.is(part) || unknown.is(expected.ty))
                && self.text_around(span).map(|text| text[1]) == name
        };
        if let Some(&(_, span)) = self.pending.restricted.iter().rev().take(REACH).find(is_cause) {
            diagnostic
                .labels
                .push((span, "this is not bound to a value, so it is not polymorphic".to_owned()));
            diagnostic.notes.push("under the value restriction, its first use fixed its type".to_owned());
            diagnostic.help = Some("bind it with `fun` and an explicit argument".to_owned());
        }
    }

    /// Points at a variable of the earlier arms that is spelt nearly as a constructor is.
    pub fn explain_redundancy(
        &mut self,
        diagnostic: &mut Diagnostic,
        earlier: &'a [Arm<'a>],
        is_handler: bool,
    ) {
        if self.session.diagnostics.found().len() > REACH {
            return;
        }
        let keys = self.visible_keys(None);
        for (name, span) in variables(earlier).into_iter().take(VARIABLES) {
            if self.text(name).len() > 1
                && let Some(nearest) = self.nearest_name(&keys, (Space::Value, name))
                && let Some(Item::Value(value)) = self.find((Space::Value, nearest))
                && value.is_constructor()
                && (is_handler || !matches!(value.status, Status::Exception))
                && !matches!(value.scheme.get().body.form(), TypeKind::Arrow(..))
            {
                let caption = format!("`{}` is a variable, which matches anything", self.text(name));
                diagnostic.labels.push((span, caption));
                diagnostic.help = Some(format!("did you mean the constructor `{}`?", self.text(nearest)));
                return;
            }
        }
    }
}

/// The variables of the patterns, as far as [`REACH`] of their nodes, the last arm's first.
fn variables<'a>(arms: &'a [Arm<'a>]) -> Vec<(Symbol, Span)> {
    let (mut pending, mut found): (Vec<&Pat<'a>>, _) =
        (arms.iter().map(|arm| &arm.pat).collect(), Vec::new());
    for _ in 0..REACH {
        let Some(pat) = pending.pop() else { break };
        match pat.kind {
            PatKind::Var(place) if let PlaceKind::Variable { name, .. } = place.kind.get() => {
                found.push((name, pat.span))
            }
            PatKind::Layered(_, inner) | PatKind::Construct(_, Some(inner)) => pending.push(inner),
            PatKind::Record(fields, _) => pending.extend(fields.iter().map(|field| &field.1)),
            PatKind::Vector(_, items) | PatKind::Or(items) => pending.extend(items),
            _ => {}
        }
    }
    found
}
