//! What signet's front ends share: sources, symbols, diagnostics and the derivation builder.

#![deny(missing_docs)]

mod builder;
mod diagnostic;
mod limits;
mod similar_file;
mod source;
mod spelling;
mod symbols;

pub use builder::{Builder, Position};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Edit, Fix, Severity};
pub use signet_certs::text::{Encoding, ReadError};
pub use signet_kernel::syntax::Symbol;
#[doc(hidden)]
pub use similar_file::{SimilarFile, similar_file};
pub use source::{FileId, Location, SourceFile, Sources, Span, Unreadable};
#[doc(hidden)]
pub use spelling::nearest;
pub use symbols::Symbols;

/// Everything that one run of a front end reads and writes.
#[non_exhaustive]
pub struct Session<'a> {
    /// The files that were read.
    pub sources: Sources,
    /// The names that the derivation's symbols stand for.
    pub symbols: Symbols,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
    /// The derivation.
    pub builder: Builder<'a>,
    /// How deeply phrases and types may nest before a front end refuses the program.
    pub max_nesting: u32,
    /// How many types a front end may make, beyond a fixed number for each byte of source.
    pub max_types: u64,
    /// How many more tokens a front end may read while it tries repairs for syntax errors.
    #[doc(hidden)]
    pub repair_budget: u64,
}

impl<'a> Session<'a> {
    /// The default for [`Session::max_nesting`].
    pub const MAX_NESTING: u32 = 100_000;

    /// The default for [`Session::max_types`].
    pub const MAX_TYPES: u64 = 1_000_000;

    /// A session whose derivation lives in `arena`.
    pub fn new(arena: &'a bumpalo::Bump) -> Self {
        Self {
            sources: Sources::default(),
            symbols: Symbols::default(),
            diagnostics: Diagnostics::default(),
            builder: Builder::new(arena),
            max_nesting: Self::MAX_NESTING,
            max_types: Self::MAX_TYPES,
            repair_budget: 5_000_000,
        }
    }
}
