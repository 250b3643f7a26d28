//! What a certificate holds.

use std::borrow::Cow;
use std::fmt;

use signet_kernel::syntax::{Label, ModId, SigId, Step, StepId, Symbol};

use crate::text::Encoding;

/// The version of the format that is written. It and every earlier one are read.
pub const VERSION: u32 = 1;

/// A derivation, with the sources that it was issued for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate<'a> {
    /// The files that it was issued for.
    pub sources: Vec<Source>,
    /// The text of each [`Symbol`], by its number. No text occurs twice.
    pub names: Vec<&'a str>,
    /// The derivation, which ends with its claim.
    pub steps: Vec<Step<'a>>,
    /// The author's claims about where steps come from. Nothing checks them.
    pub positions: Vec<Position>,
}

impl<'a> Certificate<'a> {
    /// A certificate that names no source.
    pub fn new(names: Vec<&'a str>, steps: Vec<Step<'a>>) -> Self {
        Self { names, steps, ..Self::default() }
    }

    /// The text of a symbol, which is empty if the table lacks it.
    pub fn name(&self, symbol: Symbol) -> &'a str {
        self.names.get(symbol.0 as usize).copied().unwrap_or_default()
    }

    /// The text of a label, without its namespace, and safe to show on a terminal.
    pub fn label(&self, label: Label) -> Cow<'a, str> {
        match label {
            Label::Index(index) => index.to_string().into(),
            Label::Value(name)
            | Label::Type(name)
            | Label::Structure(name)
            | Label::Functor(name)
            | Label::Signature(name) => crate::text::printable(self.name(name)),
        }
    }

    /// The exported module and its signature.
    pub fn claim(&self) -> Option<(ModId, SigId)> {
        match self.steps.last() {
            Some(&Step::Claim(exports, sig)) => Some((exports, sig)),
            _ => None,
        }
    }

    /// The line of the certificate's text, from 1, that holds a step.
    pub fn line_of(&self, step: StepId) -> usize {
        step.index().saturating_add(self.sources.len()).saturating_add(2)
    }
}

/// A file that the program was elaborated from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// Relative, with `/` between folders.
    pub path: String,
    /// As [`Digest::of_source`] gives it.
    pub digest: Digest,
}

impl Source {
    /// Whether it belongs to a library that was installed apart from the program: its path starts `$(NAME)/`.
    pub fn is_external(&self) -> bool {
        self.path.split_once('/').is_some_and(|(first, _)| first.starts_with("$(") && first.ends_with(')'))
    }
}

/// A phrase that elaborated to `step`: a range of bytes in the decoded text of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The step.
    pub step: StepId,
    /// An index into [`Certificate::sources`].
    pub source: u32,
    /// The phrase's first byte.
    pub start: u32,
    /// Just past its last.
    pub end: u32,
}

/// A BLAKE3 digest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(blake3::Hash);

impl Digest {
    /// The digest of these bytes.
    pub fn of(text: impl AsRef<[u8]>) -> Self {
        Self(blake3::hash(text.as_ref()))
    }

    /// The digest of a source's decoded text. The encoding counts where it changes what a string literal means.
    pub fn of_source(text: &str, encoding: Encoding) -> Self {
        match encoding {
            Encoding::Utf8 => Self::of(text),
            // These bytes are not valid UTF-8, so they are those of no other text.
            Encoding::Latin1 => {
                Self::of(text.chars().filter_map(|c| u8::try_from(c).ok()).collect::<Vec<_>>())
            }
        }
    }

    pub(crate) fn parse(hex: &[u8]) -> Option<Self> {
        blake3::Hash::from_hex(hex).ok().filter(|hash| hash.to_hex().as_bytes() == hex).map(Self)
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.to_hex())
    }
}
