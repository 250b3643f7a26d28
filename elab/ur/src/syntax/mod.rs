//! Parsing: from the text of one file to abstract syntax and errors, by recursive descent. It sees no other file,
//! and no type. A declaration that has a syntax error becomes a gap, and parsing goes on at the next one.

pub mod ast;
mod cons;
mod decls;
mod exps;
mod layout;
mod lexer;
mod mistakes;
mod parser;
mod queries;
mod recovery;
mod sql;
mod token;
mod xml;

use bumpalo::Bump;
use signet_common::{Diagnostic, Encoding, Symbols};

use crate::Dialect;
use parser::Parser;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Text to parse.
pub struct Source<'s> {
    pub text: &'s str,
    /// The name of its file, for `_LOC_`.
    pub name: &'s str,
    /// The offset of the text among the run's sources. The built-in prelude has none.
    pub base: Option<u32>,
    pub encoding: Encoding,
    pub dialect: Dialect,
    pub max_nesting: u32,
}

/// The type of this pass.
pub type Parse<'t, T> = fn(&Source, &'t Bump, &mut Symbols) -> (T, Vec<Diagnostic>);

/// Parses a `.ur` file.
pub fn implementation<'t>(
    source: &Source,
    arena: &'t Bump,
    symbols: &mut Symbols,
) -> (&'t [ast::Decl<'t>], Vec<Diagnostic>) {
    let mut parser = Parser::new(source, arena, symbols);
    (parser.decls(None), parser.errors)
}

/// Parses a `.urs` file.
pub fn interface<'t>(
    source: &Source,
    arena: &'t Bump,
    symbols: &mut Symbols,
) -> (&'t [ast::Spec<'t>], Vec<Diagnostic>) {
    let mut parser = Parser::new(source, arena, symbols);
    (parser.specs(None), parser.errors)
}
