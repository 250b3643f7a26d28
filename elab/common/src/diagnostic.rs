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
        Self { code, span, message: message.into(), labels: Vec::new(), notes: Vec::new(), help: None }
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
