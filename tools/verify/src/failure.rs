//! Why a certificate is not accepted, with the code and the exit status for each cause.

use std::fmt;
use std::path::{Path, PathBuf};

use signet_certs::text::{ReadError, printable};
use signet_certs::{Certificate, Fault, Malformed, Rejection};
use signet_kernel::Reason;
use signet_kernel::syntax::Step;

/// The kinds of failure. Each has a page in `docs/errors`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Unreadable,
    TooLarge,
    TooDeep,
    TooMuchWork,
    OutOfMemory,
    Malformed,
    Version,
    Derivation,
    BuiltIn,
    Foreign,
    Sources,
}

impl Cause {
    pub fn code(self) -> &'static str {
        match self {
            Self::Unreadable => "E0001",
            Self::TooLarge => "E0004",
            Self::TooDeep | Self::TooMuchWork => "E0020",
            Self::OutOfMemory => "E0021",
            Self::Malformed => "E0901",
            Self::Version => "E0902",
            Self::Derivation => "E0903",
            Self::BuiltIn => "E0904",
            Self::Foreign => "E0905",
            Self::Sources => "E0906",
        }
    }

    /// The exit status.
    pub fn status(self) -> u8 {
        if self == Self::Unreadable { 2 } else { 1 }
    }

    /// What to do about it, if that is known.
    pub fn help(self) -> Option<&'static str> {
        match self {
            Self::TooDeep => Some("raise the limit with --max-depth"),
            Self::TooMuchWork => Some("raise the limit with --max-work"),
            Self::OutOfMemory => {
                Some("raise the limit with --max-memory, or the system's own cap if that is lower")
            }
            Self::Version => Some("verify it with the release of signet that wrote it, or a later one"),
            Self::Foreign => Some("if you trust these, pass --allow-assumptions"),
            _ => None,
        }
    }

    pub fn of(rejection: Rejection) -> Self {
        match (rejection, rejection.refusal().map(|refusal| refusal.reason)) {
            (_, Some(Reason::TooDeep)) => Self::TooDeep,
            (_, Some(Reason::TooMuchWork)) => Self::TooMuchWork,
            (Rejection::Derivation(_), _) => Self::Derivation,
            _ => Self::BuiltIn,
        }
    }
}

/// A located error.
#[derive(Clone, Debug)]
pub struct Failure {
    pub cause: Cause,
    pub path: PathBuf,
    /// From 1.
    pub line: usize,
    pub message: String,
    /// Whole lines to print after the message.
    pub details: String,
}

impl Failure {
    pub(crate) fn new(cause: Cause, path: &Path, line: usize, message: String) -> Self {
        Self { cause, path: path.to_owned(), line, message, details: String::new() }
    }

    pub fn unreadable(path: &Path, error: &ReadError) -> Self {
        let cause =
            if matches!(error, ReadError::TooLarge { .. }) { Cause::TooLarge } else { Cause::Unreadable };
        Self::new(cause, path, 1, format!("cannot read {}: {error}", printable(&path.to_string_lossy())))
    }

    /// What to say if the run on `path` wants more than `limit` bytes.
    pub fn out_of_memory(path: &Path, limit: u64) -> Self {
        let message = format!(
            "out of memory: this needs more than the limit of {limit} bytes, or than the system gives"
        );
        Self::new(Cause::OutOfMemory, path, 1, message)
    }

    pub(crate) fn malformed(path: &Path, malformed: &Malformed) -> Self {
        let cause = if matches!(malformed.fault, Fault::UnknownVersion(_)) {
            Cause::Version
        } else {
            Cause::Malformed
        };
        Self::new(cause, path, malformed.line, malformed.to_string())
    }

    pub fn rejected(path: &Path, certificate: &Certificate, rejection: Rejection) -> Self {
        let subject =
            match (certificate.steps.get(rejection.step().index()), rejection.refusal().map(|r| r.reason)) {
                (Some(Step::Assume(assumption)), _) => Some(printable(certificate.name(assumption.name))),
                (_, Some(Reason::MissingLabel(label) | Reason::DuplicateLabel(label))) => {
                    Some(certificate.label(label))
                }
                _ => None,
            };
        let subject = subject.map(|name| format!(" (`{name}`)")).unwrap_or_default();
        let message = format!("refused at {rejection}{subject}");
        Self::new(Cause::of(rejection), path, certificate.line_of(rejection.step()), message)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cause, path, line, message, details } = self;
        let path = path.to_string_lossy();
        write!(f, "{}:{line}:1: error[{}]: {message}\n{details}", printable(&path), cause.code())?;
        cause.help().map_or(Ok(()), |help| writeln!(f, "help: {help}"))
    }
}

impl std::error::Error for Failure {}
