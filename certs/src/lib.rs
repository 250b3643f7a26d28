//! The certificate format of signet, which `docs/format.md` specifies.
//!
//! [`read`] turns text into a [`Certificate`], and [`verify`] has the kernel check it and holds its
//! assumptions to the built-in libraries. Both are trusted. The writer, behind the feature `write`, is not.

#![cfg_attr(
    not(test),
    deny(
        missing_docs,
        clippy::arithmetic_side_effects,
        clippy::cast_possible_truncation,
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::panic,
        clippy::string_slice,
        clippy::unreachable,
        clippy::unwrap_used
    )
)]

mod assumptions;
mod certificate;
mod library;
mod read;
mod sources;
pub mod text;
#[cfg(feature = "write")]
#[allow(clippy::arithmetic_side_effects, clippy::unreachable, reason = "it is not trusted")]
pub mod write;

#[doc(hidden)]
pub use assumptions::Obligations;
pub use assumptions::{Assumed, Rejection, verify};
pub use certificate::{Certificate, Digest, Position, Source, VERSION};
#[doc(hidden)]
pub use library::LIBRARIES;
pub use library::compiler;
pub use read::{Fault, Malformed, read};
pub use sources::{Mismatch, SourceFolder};
