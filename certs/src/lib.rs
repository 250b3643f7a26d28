//! The certificate format of signet, which `docs/format.md` specifies.
//!
//! [`read`] turns text into a [`Certificate`], and [`verify`] has the kernel check it and holds its
//! assumptions to the built-in libraries. Both are trusted. The writer, behind the feature `write`, is not.

#![cfg_attr(
    not(test),
    deny(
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
pub mod write;

pub use assumptions::{Assumed, Obligations, Rejection, verify};
pub use certificate::{Certificate, Digest, Position, Source, VERSION};
pub use read::{Fault, Malformed, read};
pub use sources::{Mismatch, SourceFolder};
