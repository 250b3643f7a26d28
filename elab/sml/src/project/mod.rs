//! Projects: source files, `.mlb` files and `.cm` files, as one tree of ML Basis declarations.

mod annotations;
mod cm;
mod codes;
mod loader;
mod mlb;
mod options;
mod paths;
mod script;
mod text;

pub use loader::load;
pub use options::{Annotations, Dialect, Level, Options, ResolveScope};
pub use paths::FileKind;

use signet_common::Span;

use crate::syntax::ast::{Bind, Ident, Program};

/// Everything that a run checks.
#[derive(Debug)]
pub struct Project<'a> {
    /// The project files. A unit imports only units before it.
    pub units: Vec<Unit<'a>>,
    /// What the command line names, to be elaborated in the empty basis.
    pub main: &'a [BasDec<'a>],
    /// Where a `.cm` file first took the undefined version of SML/NJ to be 0.
    pub guessed_version: Option<Span>,
}

/// An index into [`Project::units`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId(pub u32);

/// One `.mlb` or `.cm` file. It is elaborated once, in the empty basis, however often it is imported.
#[derive(Clone, Copy, Debug)]
pub struct Unit<'a> {
    pub decs: &'a [BasDec<'a>],
}

/// A built-in library. Each is one basis, however often it is imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Library {
    /// The Basis Library, with its top-level environment.
    Basis,
    /// Its top-level types, exceptions and values alone.
    Pervasive,
    /// The structure `MLton` and its signatures.
    Mlton,
    /// The structure `Unsafe`.
    Unsafe,
    /// `C_Int` and the other names for C's number types.
    CTypes,
    /// The structure `SMLofNJ`.
    SmlNj,
    /// The Basis Library as SML/NJ extends it, with `SMLofNJ` and `Unsafe`. It shares its types with
    /// `Basis`, and always comes after it.
    SmlNjBasis,
}

/// A parsed source file.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub program: Program<'a>,
    pub dialect: Dialect,
    pub annotations: Annotations,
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

    fn of(keyword: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|namespace| namespace.keyword() == keyword)
    }
}

/// A declaration of the ML Basis language. Annotations and fixity have been dealt with.
#[derive(Clone, Copy, Debug)]
pub enum BasDec<'a> {
    Source(&'a Source<'a>),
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
