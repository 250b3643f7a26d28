//! The text of the built-in libraries.
//!
//! A file is a list of entries, each of which binds one name and starts in column 0, so that an entry can
//! be found without parsing its file. Continuation lines are indented, and comments sit between entries.
//! An entry is a signature declaration, a specification, or an alias (`structure A = B`, `val x = A.x`,
//! `exception E = A.E`). Its names resolve in its own library, then in [`Library::Basis`], in any order
//! but never in a cycle.
//!
//! A name that holds a prime is private to the libraries. A private abstract type stands for the one that
//! its name spells with dots: `Word8'word` is `Word8.word`. Such names break the standard's cycles, and
//! let a signature mention a type without loading the structure that holds it.

/// A group of entries that a program sees all or none of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Library {
    /// The Standard ML Basis Library.
    Basis,
    MLton,
    Unsafe,
    CTypes,
    /// `SMLofNJ` and SML/NJ's other structures, and its larger versions of the standard ones.
    SmlNj,
}

/// Every file, with the library that it belongs to.
pub(crate) const FILES: &[(Library, &str)] = &[
    (Library::Basis, include_str!("../../basis/top-level.sig")),
    (Library::Basis, include_str!("../../basis/general.sig")),
    (Library::Basis, include_str!("../../basis/numbers.sig")),
    (Library::Basis, include_str!("../../basis/odd-widths.sig")),
    (Library::Basis, include_str!("../../basis/text.sig")),
    (Library::Basis, include_str!("../../basis/sequences.sig")),
    (Library::Basis, include_str!("../../basis/mono-sequences.sig")),
    (Library::Basis, include_str!("../../basis/io.sig")),
    (Library::Basis, include_str!("../../basis/io-functors.sig")),
    (Library::Basis, include_str!("../../basis/system.sig")),
    (Library::Basis, include_str!("../../basis/posix.sig")),
    (Library::Basis, include_str!("../../basis/sockets.sig")),
    (Library::Basis, include_str!("../../basis/originals.sig")),
    (Library::MLton, include_str!("../../basis/mlton.sig")),
    (Library::Unsafe, include_str!("../../basis/unsafe.sig")),
    (Library::CTypes, include_str!("../../basis/c-types.sig")),
    (Library::SmlNj, include_str!("../../basis/smlnj.sig")),
    (Library::SmlNj, include_str!("../../basis/smlnj-additions.sig")),
];
