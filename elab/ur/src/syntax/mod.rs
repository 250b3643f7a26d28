//! From text to abstract syntax, by recursive descent. A file's first syntax error ends its parse.

pub mod ast;
mod cons;
mod decls;
mod exps;
mod lexer;
mod parser;
mod queries;
mod sql;
mod token;
mod xml;

use bumpalo::Bump;
use signet_common::{Diagnostic, Encoding, FileId, Session};

use crate::Dialect;
use parser::Parser;
pub use parser::capitalize;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Text to parse.
struct Source<'s> {
    text: &'s str,
    name: &'s str,
    /// The offset of the text among the run's sources. The built-in prelude has none.
    base: Option<u32>,
    encoding: Encoding,
    dialect: Dialect,
}

/// Where text comes from.
#[derive(Clone, Copy)]
pub enum Input {
    File(FileId, Dialect),
    Builtin(&'static str),
}

/// Parses an implementation file. After a syntax error, which is reported, there is no result.
pub fn implementation<'t>(
    session: &mut Session,
    arena: &'t Bump,
    input: Input,
) -> Option<&'t [ast::Decl<'t>]> {
    parse(session, arena, input, |parser| parser.decls())
}

/// Parses an interface file, likewise.
pub fn interface<'t>(session: &mut Session, arena: &'t Bump, input: Input) -> Option<&'t [ast::Spec<'t>]> {
    parse(session, arena, input, |parser| parser.specs())
}

fn parse<'t, T>(
    session: &mut Session,
    arena: &'t Bump,
    input: Input,
    phrase: impl FnOnce(&mut Parser<'_, 't>) -> Result<T>,
) -> Option<T> {
    let source = match input {
        Input::Builtin(text) => {
            Source { text, name: "", base: None, encoding: Encoding::Utf8, dialect: Dialect::Current }
        }
        Input::File(id, dialect) => {
            let file = session.sources.file(id);
            let name = file.path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
            Source { text: &file.text, name, base: Some(file.base), encoding: file.encoding, dialect }
        }
    };
    let parsed = lexer::tokens(&source, arena, &mut session.symbols).and_then(|tokens| {
        let max_nesting = if source.base.is_some() { session.max_nesting } else { Session::MAX_NESTING };
        let mut parser = Parser::new(tokens, arena, &mut session.symbols, source.dialect, max_nesting);
        let parsed = phrase(&mut parser)?;
        parser.expect_end().map(|()| parsed)
    });
    parsed.map_err(|error| session.diagnostics.push(explain_prime(&source, *error))).ok()
}

/// Adds a hint to an error at what ML takes for a type variable, and Ur for the start of a string.
fn explain_prime(source: &Source<'_>, error: Diagnostic) -> Diagnostic {
    let rest = source.base.and_then(|base| source.text.get(error.span.start.checked_sub(base)? as usize..));
    let Some(rest) = rest.and_then(|rest| rest.strip_prefix('\'')) else { return error };
    let after = rest.trim_start_matches(|next: char| next.is_ascii_alphanumeric());
    if rest.starts_with(|first: char| first.is_ascii_lowercase()) && !after.starts_with('\'') {
        error.help(
            "`'` starts a string; a type parameter has no prime, and is bound as in `fun f [a] (x : a)`",
        )
    } else {
        error
    }
}
