//! From text to abstract syntax, by recursive descent.

pub mod ast;
mod codes;
mod constants;
mod declarations;
mod expressions;
mod extensions;
mod fixity;
mod lexer;
mod modules;
mod parser;
mod patterns;
mod recovery;
pub mod scoped;
mod signatures;
#[cfg(test)]
mod tests;
mod types;
mod values;

use bumpalo::Bump;
use signet_common::{Encoding, FileId, Session, Symbol};

pub use constants::escape;
pub use extensions::{Extension, Extensions};
pub use fixity::{Fixities, Infix, basis_fixities};
pub use lexer::{comment_end, is_space};

use crate::project::Dialect;
use ast::Program;
use lexer::{Kind, Lexer, Token};
use parser::Parser;

/// Parses a source file, and leaves its top-level directives in `fixities`. Faults go to the session.
/// There is no program if the file nests too deeply.
pub fn parse<'a>(
    session: &mut Session<'_>,
    arena: &'a Bump,
    file: FileId,
    extensions: Extensions,
    fixities: &mut Fixities,
) -> Option<Program<'a>> {
    let file = session.sources.file(file);
    let (text, encoding, base) = (file.text.clone(), file.encoding, file.base);
    run(session, arena, Lexer { text: &text, extensions }, encoding, Some(base), fixities)
}

/// Parses the text of a built-in library, which has no positions and may specify any name.
pub fn parse_builtin<'a>(session: &mut Session<'_>, arena: &'a Bump, text: &str) -> Program<'a> {
    let extensions = Extensions::of(Dialect::Smlnj);
    let mut fixities = Fixities::default();
    fixities.declare(&basis_fixities(&mut session.symbols));
    // The user's limit is for the user's files.
    let limit = std::mem::replace(&mut session.max_nesting, u32::MAX);
    let program = run(session, arena, Lexer { text, extensions }, Encoding::Utf8, None, &mut fixities);
    session.max_nesting = limit;
    program.expect("there was no limit on nesting")
}

fn run<'a>(
    session: &mut Session<'_>,
    arena: &'a Bump,
    lexer: Lexer<'_>,
    encoding: Encoding,
    base: Option<u32>,
    fixities: &mut Fixities,
) -> Option<Program<'a>> {
    let origin = Token { kind: Kind::Eof, start: 0, end: 0 };
    let mut parser = Parser {
        arena,
        symbols: &mut session.symbols,
        diagnostics: &mut session.diagnostics,
        fixities,
        lexer,
        encoding,
        base,
        max_nesting: session.max_nesting,
        token: origin,
        name: Symbol(0),
        previous: origin,
        nesting: Default::default(),
        recovery: Default::default(),
        tyvars: Vec::new(),
    };
    parser.advance();
    let program = parser.program();
    (!parser.nesting.exceeded).then_some(program)
}
