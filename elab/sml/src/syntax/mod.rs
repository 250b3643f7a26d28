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
use signet_common::{Encoding, FileId, Session, Symbol, Symbols};

pub use constants::escape;
pub use extensions::{Extension, Extensions};
pub use fixity::{Fixities, Infix, basis_fixities};
pub use lexer::{comment_end, is_space};

use crate::project::Dialect;
use ast::{Dec, Program};
use lexer::{Kind, Lexer, Token};
use parser::Parser;

/// Whether parsing pauses at the `;` after this top-level declaration.
pub type Pause = fn(&Dec, &Symbols) -> bool;

/// Parses a source file from an offset, and leaves its top-level directives in `fixities`. If it pauses before the end,
/// it also gives the offset to go on from. Faults go to the session. There is no program if the file nests too deeply.
pub fn parse<'a>(
    session: &mut Session<'_>,
    arena: &'a Bump,
    (file, start): (FileId, usize),
    pauses: Pause,
    extensions: Extensions,
    fixities: &mut Fixities,
) -> Option<(Program<'a>, Option<usize>)> {
    let file = session.sources.file(file);
    let (text, encoding, base) = (file.text.clone(), file.encoding, file.base);
    let mut parser =
        parser(session, arena, Lexer { text: &text, extensions }, encoding, Some(base), fixities);
    let program = parser.program(start, pauses);
    let rest = (parser.token.kind != Kind::Eof).then_some(parser.previous.end);
    (!parser.nesting.exceeded).then_some((program, rest))
}

/// Parses the text of a built-in library, which has no positions and may specify any name.
pub fn parse_builtin<'a>(session: &mut Session<'_>, arena: &'a Bump, text: &str) -> Program<'a> {
    let extensions = Extensions::of(Dialect::Smlnj);
    let mut fixities = Fixities::default();
    fixities.declare(&basis_fixities(&mut session.symbols));
    let mut parser = parser(session, arena, Lexer { text, extensions }, Encoding::Utf8, None, &mut fixities);
    // The user's limit is for the user's files.
    parser.max_nesting = u32::MAX;
    parser.program(0, |_, _| false)
}

fn parser<'s, 'a>(
    session: &'s mut Session<'_>,
    arena: &'a Bump,
    lexer: Lexer<'s>,
    encoding: Encoding,
    base: Option<u32>,
    fixities: &'s mut Fixities,
) -> Parser<'s, 'a> {
    let origin = Token { kind: Kind::Eof, start: 0, end: 0 };
    Parser {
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
        in_specs: false,
        in_local_module: false,
    }
}
