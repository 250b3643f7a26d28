//! Projects: source files, `.mlb` files and `.cm` files, as one tree of ML Basis declarations.

mod annotations;
mod cm;
mod codes;
mod compiler;
mod generators;
mod loader;
mod missing;
mod mlb;
mod options;
mod paths;
mod script;
mod text;
mod variables;

pub use generators::{Derived, FOLDER as GENERATED, blame};
pub use loader::load;
pub use options::{Annotations, DefaultType, Dialect, Level, MatchChecks, Options, ResolveScope};
pub use paths::FileKind;

pub use crate::basis::Library;
use crate::basis::Target;
use crate::statics::env::Space;
use crate::syntax::ast::{Bind, Ident, Program};

/// Everything that a run checks.
#[derive(Debug)]
pub struct Project<'a> {
    /// The project files. A unit imports only units before it.
    pub units: Vec<Unit<'a>>,
    /// What the command line names, to be elaborated in the empty basis.
    pub main: &'a [BasDec<'a>],
    pub target: Target,
    /// The sources that were made from grammars.
    pub derived: Vec<Derived>,
}

/// An index into [`Project::units`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId(pub u32);

/// One `.mlb` or `.cm` file. It is elaborated once, in the empty basis, however often it is imported.
#[derive(Clone, Copy, Debug)]
pub struct Unit<'a> {
    pub decs: &'a [BasDec<'a>],
}

/// A parsed source file.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub program: Program<'a>,
    pub dialect: Dialect,
    pub annotations: Annotations,
    /// Whether the loader has followed its calls of `use`, or warned of them.
    pub is_script: bool,
}

/// What one call in a script loads.
#[derive(Clone, Copy, Debug)]
pub struct Loaded<'a> {
    /// How many declarations of its group run before it.
    pub position: usize,
    pub decs: &'a [BasDec<'a>],
}

/// The namespaces that a project file can filter and rename.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Namespace {
    Structure,
    Signature,
    Functor,
    Funsig,
}

impl Namespace {
    const ALL: [Self; 4] = [Self::Structure, Self::Signature, Self::Functor, Self::Funsig];

    /// The word that declares such a module.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Structure => "structure",
            Self::Signature => "signature",
            Self::Functor => "functor",
            Self::Funsig => "funsig",
        }
    }

    pub fn space(self) -> Space {
        match self {
            Self::Structure => Space::Structure,
            Self::Signature => Space::Signature,
            Self::Functor => Space::Functor,
            Self::Funsig => Space::Funsig,
        }
    }

    fn of(keyword: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|namespace| namespace.keyword() == keyword)
    }
}

/// A declaration of the ML Basis language. Annotations and fixity have been dealt with.
#[derive(Clone, Copy, Debug)]
pub enum BasDec<'a> {
    Source(&'a Source<'a>),
    /// One group of a script, and what it loads. Neither sees the other, and the group's names come last.
    Group(&'a Source<'a>, &'a [Loaded<'a>]),
    /// Declares all that the unit declares.
    Import(UnitId),
    /// Declares all that the library declares.
    Library(Library),
    Local(&'a [BasDec<'a>], &'a [BasDec<'a>]),
    /// `basis A = basexp and ...`.
    Basis(&'a [Bind<BasExp<'a>>]),
    /// The loader has checked that these bases are bound.
    Open(&'a [Ident]),
    /// `structure new = old and ...`, all at once. The elaborator reports an unbound `old`.
    Rename(Namespace, &'a [Bind<Ident>]),
    /// Something that failed to load and has been reported. It might have declared any name.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum BasExp<'a> {
    /// `bas decs end`.
    Bas(&'a [BasDec<'a>]),
    /// The loader has checked that this basis is bound.
    Id(Ident),
    Let(&'a [BasDec<'a>], &'a BasExp<'a>),
}
