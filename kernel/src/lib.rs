//! The trusted kernel of signet: an explicitly typed IL, and the rules that check it.
//!
//! Give a [`Checker`] the [`syntax::Step`]s of a derivation. It recomputes the conclusion of each, and
//! decides kinding, equivalence, disjointness and subsignature itself. It does no I/O and no inference,
//! and knows no source language.
//!
//! Rule numbers `A.n` cite appendix A of *HOT Compilation: Elaboration* (Leffert and Lovas). "MTC" is
//! *Modular Type Classes* (Dreyer, Harper, Chakravarty and Keller), and "Ur" is the Ur/Web manual.

#![deny(
    missing_docs,
    clippy::arithmetic_side_effects,
    clippy::cast_possible_truncation,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]

pub mod syntax;

// These show the kernel's own data structures to signet's tools, and change with them.
#[doc(hidden)]
pub mod semantic;
#[doc(hidden)]
pub mod trace;

mod checker;
mod declarations;
mod disjointness;
mod equivalence;
mod eval;
mod formation;
mod kinding;
mod modules;
mod patterns;
mod records;
mod refinement;
mod refusal;
mod rows;
mod rule;
mod scope;
mod subsumption;
mod table;
mod terms;
mod valuability;

pub use bumpalo::Bump;
pub use checker::{Checker, Limits};
pub use refusal::{Reason, Refusal};
pub use rule::Rule;
