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
mod repair;
pub mod scoped;
mod signatures;
mod skim;
#[cfg(test)]
mod tests;
mod types;
mod values;

use bumpalo::Bump;
use signet_common::{Diagnostics, Encoding, FileId, Session, Span, Symbol, Symbols};

pub use constants::escape;
pub use extensions::{Extension, Extensions};
pub use fixity::{Fixities, Infix, basis_fixities};
pub use lexer::{comment_end, is_space, width};
pub use skim::{ModuleDeclaration, find_module};

use crate::project::Dialect;
use ast::{Dec, Program};
use lexer::{Kind, Lexer, Token};
use parser::Parser;

/// Whether parsing pauses at the `;` after this top-level declaration.
pub type Pause = fn(&Dec, &Symbols) -> bool;

/// A text to parse, and how.
#[derive(Clone, Copy)]
struct Input<'t> {
    lexer: Lexer<'t>,
    encoding: Encoding,
    /// The offset of the file, which built-in text does not have.
    base: Option<u32>,
    start: usize,
    pauses: Pause,
}

impl Input<'_> {
    fn with_text(self, text: &str) -> Input<'_> {
        let Self { lexer, encoding, base, start, pauses } = self;
        Input { lexer: Lexer { text, extensions: lexer.extensions }, encoding, base, start, pauses }
    }

    fn span(&self, start: usize, end: usize) -> Span {
        self.base.map_or(Span::NONE, |base| Span { start: base + start as u32, end: base + end as u32 })
    }
}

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
    let (text, encoding, base) = (file.text.clone(), file.encoding, Some(file.base));
    let (input, mark) =
        (Input { lexer: Lexer { text: &text, extensions }, encoding, base, start, pauses }, fixities.mark());
    let read = |session: &mut Session<'_>, fixities: &mut Fixities, input: Input<'_>, mends| {
        let mut diagnostics = Diagnostics::default();
        let mut parser = parser(session, &mut diagnostics, arena, input, fixities);
        parser.mends = mends;
        let program = parser.program(start, pauses);
        let rest = (parser.token.kind != Kind::Eof).then(|| parser.mends.original(parser.previous.end));
        let (parsed, has_failed) =
            ((!parser.nesting.exceeded).then_some((program, rest)), parser.recovery.failed_at.is_some());
        (parsed, has_failed, diagnostics)
    };
    let (mut parsed, has_failed, mut diagnostics) = read(session, fixities, input, Default::default());
    if has_failed && parsed.is_some() && session.repair_budget > 0 {
        fixities.restore(mark);
        let (mends, errors) = repair::repair(session, input, fixities);
        errors.into_iter().for_each(|error| session.diagnostics.push(error));
        (parsed, _, diagnostics) = read(session, fixities, input.with_text(&mends.apply(&text)), mends);
    }
    diagnostics.found().iter().for_each(|diagnostic| session.diagnostics.push(diagnostic.clone()));
    parsed
}

/// Parses the text of a built-in library, which has no positions and may specify any name.
pub fn parse_builtin<'a>(session: &mut Session<'_>, arena: &'a Bump, text: &str) -> Program<'a> {
    let extensions = Extensions::of(Dialect::Smlnj);
    let mut fixities = Fixities::default();
    fixities.declare(&basis_fixities(&mut session.symbols));
    let input = Input {
        lexer: Lexer { text, extensions },
        encoding: Encoding::Utf8,
        base: None,
        start: 0,
        pauses: |_, _| false,
    };
    let mut diagnostics = Diagnostics::default();
    let mut parser = parser(session, &mut diagnostics, arena, input, &mut fixities);
    // The user's limit is for the user's files.
    parser.max_nesting = u32::MAX;
    let program = parser.program(0, input.pauses);
    diagnostics.found().iter().for_each(|diagnostic| session.diagnostics.push(diagnostic.clone()));
    program
}

fn parser<'s, 'a>(
    session: &'s mut Session<'_>,
    diagnostics: &'s mut Diagnostics,
    arena: &'a Bump,
    Input { lexer, encoding, base, .. }: Input<'s>,
    fixities: &'s mut Fixities,
) -> Parser<'s, 'a> {
    let origin = Token { kind: Kind::Eof, start: 0, end: 0 };
    Parser {
        arena,
        symbols: &mut session.symbols,
        diagnostics,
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
        mends: Default::default(),
        trial: None,
        or_pattern: None,
        tyvars: Vec::new(),
        in_specs: false,
        in_local_module: false,
    }
}
