//! Errors and warnings, as data. The command line renders them.

use crate::Span;

/// The stable code of a diagnostic, such as `E0301`. Warnings start with `W`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub &'static str);

/// Whether a diagnostic stops the program from being certified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// One located message.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What kind of fault it is.
    pub code: Code,
    /// Where.
    pub span: Span,
    /// One line that makes sense alone, since the short format prints nothing else.
    pub message: String,
    /// Captions for the span above, or for other places that explain it.
    pub labels: Vec<(Span, String)>,
    /// Further remarks, which may hold several lines.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    /// Changes to the source, each of which removes the fault alone. The likeliest comes first.
    pub fixes: Vec<Fix>,
}

/// A change to the source that a tool can apply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What the change does.
    pub message: String,
    /// Its parts, in source order. They do not overlap, and all refer to the text before any is applied.
    pub edits: Vec<Edit>,
}

/// New text for a range of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The range, which is empty for an insertion.
    pub span: Span,
    /// The text, which is empty for a deletion.
    pub replacement: String,
}

#[doc(hidden)]
impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, replacement: text.into() }
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }

    pub fn before(span: Span, text: impl Into<String>) -> Self {
        Self::replace(Span { start: span.start, end: span.start }, text)
    }

    pub fn after(span: Span, text: impl Into<String>) -> Self {
        Self::replace(Span { start: span.end, end: span.end }, text)
    }

    pub fn parenthesize(span: Span) -> [Self; 2] {
        [Self::before(span, "("), Self::after(span, ")")]
    }
}

impl Diagnostic {
    /// What its code's first letter says.
    pub fn severity(&self) -> Severity {
        if self.code.0.starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}

/// What the front ends write with.
#[doc(hidden)]
impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { code, span, message, labels: Vec::new(), notes: Vec::new(), help: None, fixes: Vec::new() }
    }

    pub fn label(mut self, span: Span, caption: impl Into<String>) -> Self {
        self.labels.push((span, caption.into()));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn fix(mut self, message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.add_fix(message, edits);
        self
    }

    /// The message is also the help, if there is none yet. It is nothing more if the edits cannot be applied,
    /// because they overlap or are in no file of the user's.
    pub fn add_fix(&mut self, message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) {
        let (message, mut edits) = (message.into(), Vec::from_iter(edits));
        self.help.get_or_insert_with(|| message.clone());
        edits.retain(|edit| edit.span.start < edit.span.end || !edit.replacement.is_empty());
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        let is_placed = edits.first().is_some_and(|edit| edit.span.start != 0);
        if is_placed && edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start) {
            self.fixes.push(Fix { message, edits });
        }
    }
}

/// The diagnostics of a run, in the order in which they were found.
#[derive(Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
}

impl Diagnostics {
    #[doc(hidden)]
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.severity() == Severity::Error);
        self.list.push(diagnostic);
    }

    /// The diagnostics in the order in which they were found.
    #[doc(hidden)]
    pub fn found(&self) -> &[Diagnostic] {
        &self.list
    }

    /// One of [`Self::found`], to add to what it says. Its code must stay as it is.
    #[doc(hidden)]
    pub fn amend(&mut self, index: usize) -> &mut Diagnostic {
        &mut self.list[index]
    }

    /// Takes back the warnings that have this code.
    #[doc(hidden)]
    pub fn withdraw_warnings(&mut self, code: Code) {
        self.list.retain(|diagnostic| diagnostic.code != code || diagnostic.severity() == Severity::Error);
    }

    /// How many are errors.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// The diagnostics in source order: by file as read, then by position.
    pub fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<_> = self.list.iter().collect();
        sorted.sort_by_key(|diagnostic| diagnostic.span.start);
        sorted
    }
}
