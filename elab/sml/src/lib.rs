//! The Standard ML front end.

pub mod project;
pub mod syntax;

pub use project::{Dialect, Options};
