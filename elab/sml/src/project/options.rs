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
    /// As MLton reads it.
    Mlton,
    /// As Poly/ML reads it.
    Polyml,
}

/// A value of MLton's `-default-type`: the sized type that `int`, `word`, `real` or `char` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DefaultType {
    name: &'static str,
    base: &'static str,
    sized: Option<&'static str>,
}

impl DefaultType {
    /// Every value.
    pub const ALL: [Self; 13] = [
        Self::new("int32", "int", Some("Int32.int")),
        Self::new("word32", "word", Some("Word32.word")),
        Self::new("real64", "real", None),
        Self::new("char8", "char", None),
        Self::new("widechar32", "widechar", None),
        Self::new("int8", "int", Some("Int8.int")),
        Self::new("int16", "int", Some("Int16.int")),
        Self::new("int64", "int", Some("Int64.int")),
        Self::new("intinf", "int", Some("IntInf.int")),
        Self::new("word8", "word", Some("Word8.word")),
        Self::new("word16", "word", Some("Word16.word")),
        Self::new("word64", "word", Some("Word64.word")),
        Self::new("real32", "real", Some("Real32.real")),
    ];

    /// MLton's own choices.
    pub(crate) const USUAL: [Self; 5] = *Self::ALL.first_chunk().unwrap();

    const fn new(name: &'static str, base: &'static str, sized: Option<&'static str>) -> Self {
        Self { name, base, sized }
    }

    /// As MLton spells it, such as `int64`.
    pub fn name(self) -> &'static str {
        self.name
    }

    pub(crate) fn base(self) -> &'static str {
        self.base
    }

    /// The type of the Basis that it makes the same as the base type, unless they always are.
    pub(crate) fn sized(self) -> Option<&'static str> {
        self.sized
    }
}

/// The choices of one run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// When absent, it is `Mlton` under an `.mlb` file and `Smlnj` under a `.cm` file. Other sources are
    /// `HigherOrder`, unless they use a module that only one compiler has.
    pub dialect: Option<Dialect>,
    /// The path variables of `.mlb` files and the anchors of `.cm` files. A later entry wins.
    pub paths: Vec<(String, PathBuf)>,
    /// Files that define path variables, as MLton's `-mlb-path-map` takes them. `paths` wins over them.
    pub path_maps: Vec<PathBuf>,
    /// The variables of the preprocessor of `.cm` files. A later entry wins.
    pub defines: Vec<(String, i64)>,
    /// What `int`, `word` and `real` are under MLton. A later entry wins.
    pub default_types: Vec<DefaultType>,
    /// The annotations that every `.mlb` file and lone source starts with, as in `allowOrPats true`.
    pub default_annotations: Vec<String>,
    /// Whether to run `ml-yacc` and its kin, where their output is missing or stale.
    pub generate: bool,
    /// A folder that keeps what they make, from one run to the next.
    pub cache: Option<PathBuf>,
    /// Texts that stand for the files at these paths.
    #[doc(hidden)]
    pub texts: Vec<(PathBuf, String)>,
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

/// What is reported of one kind of match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatchChecks {
    pub nonexhaustive: Level,
    /// Whether a match counts as exhaustive if it misses only some exceptions.
    pub ignores_exceptions: bool,
    pub redundant: Level,
}

/// The ML Basis annotations that bear on elaboration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Annotations {
    /// For `fn`, `fun` and `case`.
    pub matches: MatchChecks,
    /// For `val`.
    pub bindings: MatchChecks,
    /// For `handle`.
    pub handlers: MatchChecks,
    /// For an expression before `;` whose type is not `unit`.
    pub sequence_non_unit: Level,
    /// For a `fun` or a `val rec` that takes a constructor's name.
    pub valrec_constr: Level,
    pub resolve_scope: ResolveScope,
}

impl Default for Annotations {
    fn default() -> Self {
        let warns =
            MatchChecks { nonexhaustive: Level::Warn, ignores_exceptions: false, redundant: Level::Warn };
        Self {
            matches: warns,
            bindings: warns,
            handlers: MatchChecks { nonexhaustive: Level::Ignore, ignores_exceptions: true, ..warns },
            sequence_non_unit: Level::Ignore,
            valrec_constr: Level::Ignore,
            resolve_scope: ResolveScope::Topdec,
        }
    }
}
