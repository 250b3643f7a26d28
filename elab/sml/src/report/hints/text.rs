//! What the syntax tree does not keep: parentheses, spelling and layout.

use std::sync::Arc;

use signet_common::{Edit, Sources, Span};

use super::REACH;
use crate::syntax::ast::{Exp, ExpKind};
use crate::syntax::width;

/// The text of one file. A span of another file has none.
pub(super) struct Text {
    text: Arc<str>,
    pub base: u32,
}

impl Text {
    pub fn at(sources: &Sources, span: Span) -> Option<Self> {
        let file = sources.file(sources.file_at(span.start)?);
        Some(Self { text: file.text.clone(), base: file.base })
    }

    pub fn of(&self, span: Span) -> &str {
        let [start, end] = [span.start, span.end].map(|offset| offset.wrapping_sub(self.base) as usize);
        self.text.get(start..end).unwrap_or_default()
    }

    pub fn before(&self, span: Span) -> &str {
        self.of(Span { start: self.base, end: span.start })
    }

    pub fn after(&self, span: Span) -> &str {
        self.of(Span { start: span.end, end: self.base + self.text.len() as u32 })
    }

    /// A phrase as a message quotes it.
    pub fn quote(&self, span: Span) -> String {
        match self.of(span) {
            text if text.len() <= 40 && !text.contains('\n') => format!("`{text}`"),
            _ => "this".to_owned(),
        }
    }

    /// A phrase with the parentheses around it.
    pub fn widen(&self, mut span: Span) -> Span {
        while let Some(before) = self.before(span).trim_end().strip_suffix('(')
            && let Some(after) = self.after(span).trim_start().strip_prefix(')')
        {
            let end = self.text.len() - after.len();
            span = Span { start: self.base + before.len() as u32, end: self.base + end as u32 };
        }
        span
    }

    pub fn is_parenthesized(&self, span: Span) -> bool {
        self.widen(span) != span
    }

    /// The white space before a phrase.
    pub fn gap_before(&self, span: Span) -> Span {
        Span { start: self.base + self.before(span).trim_end().len() as u32, end: span.start }
    }

    /// The part of a phrase's line that comes before it.
    fn line_before(&self, span: Span) -> &str {
        let before = self.before(span);
        let near = &before[before.ceil_char_boundary(before.len().saturating_sub(REACH))..];
        near.rsplit('\n').next().unwrap_or_default()
    }

    pub fn column(&self, span: Span) -> usize {
        width(self.line_before(span))
    }

    /// The white space that starts a phrase's line.
    pub fn indentation(&self, span: Span) -> &str {
        let line = self.line_before(span);
        &line[..line.len() - line.trim_start().len()]
    }

    pub fn starts_line(&self, span: Span) -> bool {
        self.line_before(span).trim_start().is_empty()
    }

    pub fn on_one_line(&self, a: Span, b: Span) -> bool {
        let between = self.of(Span { start: a.start.min(b.start), end: a.start.max(b.start) });
        a.start == b.start || !between.is_empty() && !between.contains('\n')
    }

    /// Puts `function` before an expression, with the parentheses that this takes.
    pub fn apply(&self, function: &str, exp: &Exp<'_>, is_argument: bool) -> [Edit; 2] {
        use ExpKind::{Id, List, Literal, Record, Tuple};
        let is_atomic = matches!(exp.kind, Id(_) | List(_) | Literal(_) | Record(_) | Tuple(_));
        let would_join = !self.before(exp.span).ends_with([' ', '\n', '\t', '(', '[', ',']);
        let is_bare = (is_argument || would_join) && !self.is_parenthesized(exp.span);
        let [inner, outer] = [!is_atomic, is_bare].map(|needed| if needed { ("(", ")") } else { ("", "") });
        [
            Edit::before(exp.span, format!("{}{function}{}", outer.0, inner.0)),
            Edit::after(exp.span, format!("{}{}", inner.1, outer.1)),
        ]
    }
}
