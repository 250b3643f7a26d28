//! What the user and the project files choose about how sources are read.

use std::path::PathBuf;

/// A variant of the language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Standard ML '97 with higher-order functors.
    #[default]
    HigherOrder,
    /// The Definition alone.
    Sml97,
    /// With the extensions of SML/NJ.
    Smlnj,
}

/// The choices of one run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// When absent, it is `Smlnj` under a `.cm` file and `HigherOrder` elsewhere.
    pub dialect: Option<Dialect>,
    /// The path variables of `.mlb` files and the anchors of `.cm` files. A later entry wins.
    pub paths: Vec<(String, PathBuf)>,
    /// The variables of the preprocessor of `.cm` files. A later entry wins.
    pub defines: Vec<(String, i64)>,
    /// Whether to print the program's signature.
    pub print_types: bool,
}

/// What becomes of a finding that need not stop a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Ignore,
    Warn,
    Error,
}

/// How far the context that resolves overloading and flexible records reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResolveScope {
    Dec,
    Strdec,
    Topdec,
    Program,
}

/// The ML Basis annotations that bear on elaboration, under MLton's names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Annotations {
    /// For `fn`, `fun` and `case`.
    pub nonexhaustive_match: Level,
    pub redundant_match: Level,
    /// For `val`.
    pub nonexhaustive_bind: Level,
    pub redundant_bind: Level,
    /// For `handle`.
    pub nonexhaustive_raise: Level,
    pub redundant_raise: Level,
    /// For an expression before `;` whose type is not `unit`.
    pub sequence_non_unit: Level,
    pub resolve_scope: ResolveScope,
}

impl Default for Annotations {
    fn default() -> Self {
        Self {
            nonexhaustive_match: Level::Warn,
            redundant_match: Level::Warn,
            nonexhaustive_bind: Level::Warn,
            redundant_bind: Level::Warn,
            nonexhaustive_raise: Level::Ignore,
            redundant_raise: Level::Warn,
            sequence_non_unit: Level::Ignore,
            resolve_scope: ResolveScope::Topdec,
        }
    }
}
