//! From text to abstract syntax.

pub mod ast;
