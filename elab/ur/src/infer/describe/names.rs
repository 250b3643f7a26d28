//! Words for names that are not in scope.

use signet_common::{Diagnostic, Edit, Span, Symbol, nearest};
use signet_kernel::syntax::Label;

use super::web::tag_name;
use super::{Describer, label_text};
use crate::codes;
use crate::entity::{Module, name_of};
use crate::text::{capitalize, occurrences};

/// What a label names.
pub fn noun(label: Label) -> &'static str {
    match label {
        Label::Value(_) | Label::Index(_) => "value",
        Label::Type(_) => "type",
        Label::Structure(_) => "module",
        Label::Functor(_) => "kind",
        Label::Signature(_) => "signature",
    }
}

/// A name that is not in a module, or not in scope.
pub struct Missing<'m, 't> {
    /// Where the name alone is written.
    pub span: Span,
    pub label: Label,
    /// The module that was searched, and its path.
    pub container: Option<(Module<'t>, &'m str)>,
}

/// Words of other languages, and what Ur has in their place.
#[rustfmt::skip]
const FOREIGN_WORDS: [(&str, &str); 10] = [
    ("andalso", "&&"), ("orelse", "||"), ("true", "True"), ("false", "False"), ("nil", "[]"), ("NONE", "None"),
    ("SOME", "Some"), ("div", "/"), ("real", "float"), ("pure", "return"),
];

impl<'t> Describer<'_, 't> {
    pub fn unbound(&mut self, missing: &Missing<'_, 't>) -> Diagnostic {
        let name = label_text(self.symbols, missing.label);
        let is_constructor = matches!(missing.label, Label::Value(_)) && name.starts_with(char::is_uppercase);
        let noun = if is_constructor { "constructor" } else { noun(missing.label) };
        let message = match missing.container {
            None => format!("there is no {noun} `{name}` in scope"),
            Some((Module::Functor(_), path)) => {
                format!("`{path}` is a functor, so it has no {noun} `{name}`")
            }
            Some((_, path)) => format!("`{path}` has no {noun} `{name}`"),
        };
        Diagnostic::new(codes::UNBOUND, missing.span, message)
    }

    /// Adds what was probably meant, given the labels that are there.
    pub fn advise_unbound(
        &mut self,
        error: Diagnostic,
        missing: &Missing<'_, 't>,
        labels: &[Label],
    ) -> Diagnostic {
        let (span, label, name) = (missing.span, missing.label, label_text(self.symbols, missing.label));
        let respell = |error: Diagnostic, advice: String, text: &str| match self.written(span) == name {
            true => error.fix(advice, [Edit::replace(span, text)]),
            false => error.help(advice),
        };
        let (after, is_local) = (self.rest_of_file(span), missing.container.is_none());
        let same_namespace =
            |other: &&Label| std::mem::discriminant(*other) == std::mem::discriminant(&label);
        let names = labels.iter().filter(same_namespace).filter_map(|&label| name_of(label));
        let is_field = after.trim_start().starts_with(['=', ':']) && !after.trim_start().starts_with("=>");
        if let Some((_, own)) = FOREIGN_WORDS.iter().find(|word| is_local && word.0 == name) {
            respell(error, format!("in Ur this is written `{own}`"), own)
        } else if is_local && matches!(name.as_str(), "from" | "into") {
            error.help("the keywords of SQL are written in capitals")
        } else if is_local && matches!(label, Label::Type(_)) && is_field && self.follows_opener(span) {
            respell(error, "the name of a field starts with a capital".into(), &capitalize(&name))
        } else if let Some(later) = self.later_declaration(span, label, &name).filter(|_| is_local) {
            let help = "move that declaration up; functions that call each other are joined by `and`";
            error.label(later, "it is declared here, after this use").help(help)
        } else if let Some(other) = nearest(&name, names.map(|name| self.text(name))) {
            let mut error = respell(error, format!("did you mean `{other}`?"), other);
            let earlier = self.earlier_occurrence(span, other).filter(|_| is_local);
            error.labels.extend(earlier.map(|span| (span, format!("`{other}` is written here"))));
            error
        } else if is_local && matches!(label, Label::Structure(_)) {
            error.help("a project file must list a module before those that use it; `$/list` is the library's `List`")
        } else {
            error
        }
    }

    fn rest_of_file(&self, span: Span) -> &str {
        let file = self.sources.file_at(span.start).map(|file| self.sources.file(file));
        file.and_then(|file| file.text.get((span.end - file.base) as usize..)).unwrap_or_default()
    }

    /// Whether a field of a record or row could start at `span`.
    fn follows_opener(&self, span: Span) -> bool {
        let file = self.sources.file_at(span.start).map(|file| self.sources.file(file));
        file.is_some_and(|file| {
            file.text[..(span.start - file.base) as usize].trim_end().ends_with(['{', '[', ','])
        })
    }

    /// Where a later line of the file starts to declare `name`.
    fn later_declaration(&self, span: Span, label: Label, name: &str) -> Option<Span> {
        let keywords: &[&str] = match label {
            Label::Value(_) => &["val", "fun", "table", "view", "sequence", "cookie", "style"],
            Label::Type(_) => &["type", "con", "datatype"],
            Label::Structure(_) => &["structure", "functor"],
            _ => &["signature"],
        };
        let text = self.rest_of_file(span);
        let (at, _) = text.match_indices(name).find(|&(at, _)| {
            let keyword =
                keywords.iter().find_map(|keyword| text[..at].strip_suffix(' ')?.strip_suffix(keyword));
            keyword.is_some_and(|before| before.ends_with('\n'))
                && !text[at + name.len()..]
                    .starts_with(|next: char| next.is_alphanumeric() || "_'".contains(next))
        })?;
        Some(Span { start: span.end + at as u32, end: span.end + (at + name.len()) as u32 })
    }

    pub fn hidden_tag(&self, span: Span, tag: Symbol) -> Diagnostic {
        let (name, tag) = (self.text(tag), tag_name(self.text(tag)));
        Diagnostic::new(
            codes::TYPE_MISMATCH,
            span,
            format!("{tag} is hidden here by a value of the same name"),
        )
        .help(format!("a tag is a value like any other; rename the `{name}` that hides it"))
    }

    /// Where `word` was last written before `span`, in the same file.
    fn earlier_occurrence(&self, span: Span, word: &str) -> Option<Span> {
        let start = self.sources.file(self.sources.file_at(span.start)?).base;
        occurrences(self.written(Span { start, end: span.start }), start, word).last()
    }

    pub fn unknown_tag(&mut self, span: Span, tag: Symbol) -> Diagnostic {
        let names =
            self.basis.items().iter().filter_map(|item| name_of(item.label)).map(|name| self.text(name));
        let mut error =
            Diagnostic::new(codes::UNBOUND, span, format!("there is no tag {}", tag_name(self.text(tag))));
        error.help = nearest(self.text(tag), names).map(|other| format!("did you mean {}?", tag_name(other)));
        error
    }
}
