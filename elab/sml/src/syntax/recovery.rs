//! Reporting a phrase that cannot be parsed, and going on after it.
//!
//! Most errors have a [repair](super::repair). Without one, a failure unwinds to the nearest binding or declaration.
//! The parser then skips to the next one, by counting `end`s; where one is missing, indentation decides.

use signet_common::Diagnostic;

use super::ast::Ident;
use super::codes;
use super::extensions::Extension;
use super::lexer::{Kind, LONG_TEXT, Lexer, Token};
use super::parser::{Failed, Parsed, Parser};
use super::repair::Trust;

/// How many tokens before a failure are searched for suspects.
const NAME_SEARCH: usize = 2000;

pub(super) struct Recovery {
    /// Where the last failure was. A second one there is a consequence of the first.
    pub failed_at: Option<usize>,
    /// The last failure has not been skipped yet.
    fresh: bool,
    /// How many `end`s the phrases being parsed still await.
    pub open_blocks: u32,
    /// The token that ends the innermost sequence of declarations or specifications.
    pub closer: Kind,
    /// Whether that sequence is the body of a structure.
    pub in_structure: bool,
    /// Where the innermost declaration or specification starts.
    pub start: usize,
    /// The identifiers of the broken phrases in it. It may have been meant to declare any of them.
    pub suspects: Vec<Ident>,
}

impl Default for Recovery {
    fn default() -> Self {
        Self {
            failed_at: None,
            fresh: false,
            open_blocks: 0,
            closer: Kind::Eof,
            in_structure: false,
            start: 0,
            suspects: Vec::new(),
        }
    }
}

impl Kind {
    pub(super) fn starts_dec(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Val | Fun | Type | Datatype | Abstype | Exception | Local | Open | Infix | Infixr | Nonfix
        ) || matches!(self, Structure | Signature | Functor | Funsig | Overload | Using)
    }

    pub(super) fn starts_spec(self) -> bool {
        use Kind::*;
        matches!(self, Val | Type | Eqtype | Datatype | Exception | Structure | Functor | Include | Sharing)
    }

    pub(super) fn opens_block(self) -> bool {
        matches!(self, Kind::Let | Kind::Local | Kind::Struct | Kind::Sig | Kind::Abstype)
    }
}

impl<'a> Parser<'_, 'a> {
    /// Reports that the parser cannot go on from the current token.
    #[cold]
    pub(super) fn fail(&mut self, error: Diagnostic) -> Failed {
        // After a failure, the end of the file comes early only if skipping took an `end` too many.
        let follows = self.recovery.failed_at.is_some_and(|at| at == self.token.start || self.at(Kind::Eof));
        if !follows {
            let is_explained = [codes::EXTENSION, codes::REAL_PATTERN].contains(&error.code)
                || error.message == super::declarations::REPLICATION_ALONE
                || self.class_hint().or(self.cons_hint()).is_some();
            let error = self.stop_trial(error, is_explained);
            self.recovery.fresh = error.is_some();
            error.into_iter().for_each(|error| self.diagnostics.push(error));
        }
        self.recovery.failed_at = Some(self.token.start);
        Failed
    }

    /// Whether the current token can be left over from a phrase that was skipped.
    pub(super) fn at_leftover(&self) -> bool {
        self.recovery.failed_at.is_some()
            && matches!(self.token.kind, Kind::End | Kind::In | Kind::RightParen)
    }

    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Failed {
        let error = self.unexpected(what);
        self.fail(error)
    }

    /// As `expected`, for something that belongs with the earlier token `opener`.
    #[cold]
    pub(super) fn unclosed(&mut self, opener: Token, what: &str) -> Failed {
        // Skipping a broken phrase inside this one may have taken what is missing.
        if self.at(Kind::End) && self.recovery.failed_at.is_some_and(|at| at > opener.start) {
            return Failed;
        }
        let mut error = self.unexpected(what);
        if error.code == codes::UNEXPECTED_TOKEN {
            let caption = format!("for this {}", opener.kind.describe());
            error = error.label(self.between(opener.start, opener.end), caption);
        }
        self.fail(error)
    }

    pub(super) fn unexpected(&self, what: &str) -> Diagnostic {
        let (text, start) = (self.text(), self.token.start);
        let (span, found) = match self.token.kind {
            Kind::UnclosedComment => {
                let span = self.between(start, start + 2);
                let error = Diagnostic::new(codes::UNCLOSED, span, "this comment is never closed");
                return if text.starts_with("(*)") {
                    error.help(format!("for a line comment, {}", Extension::LineComments.help()))
                } else {
                    error.note("comments nest, so each `(*` inside it needs a `*)` too")
                };
            }
            Kind::Underscore if self.at_digit_separator() => {
                let message = "a `_` between digits is not part of Standard ML '97";
                return Diagnostic::new(codes::EXTENSION, self.span(), message)
                    .help(Extension::ExtendedNumConsts.help());
            }
            Kind::UnclosedString => {
                return Diagnostic::new(
                    codes::UNCLOSED,
                    self.span(),
                    "this string is not closed on its line",
                )
                .help("to continue a string, end the line with `\\` and start the next with `\\`");
            }
            Kind::Stray => {
                let code = text.chars().next().map_or(0, u32::from);
                let message = format!("the character U+{code:04X} may occur only in a comment or a string");
                return Diagnostic::new(codes::STRAY_CHARACTER, self.span(), message);
            }
            Kind::Eof => {
                (self.between(self.previous.end, self.previous.end), Kind::Eof.describe().to_owned())
            }
            kind if kind.is_reserved_word() => (self.span(), format!("the reserved word `{text}`")),
            kind if matches!(kind, Kind::String | Kind::Char) || text.len() > LONG_TEXT => {
                (self.span(), kind.describe().to_owned())
            }
            _ => (self.span(), format!("`{text}`")),
        };
        let mut error =
            Diagnostic::new(codes::UNEXPECTED_TOKEN, span, format!("expected {what}, found {found}"));
        error.help = self.class_hint().or_else(|| self.cons_hint()).map(str::to_owned);
        error
    }

    /// A hint, if a good operand is refused after `::`, which therefore is not infix.
    fn cons_hint(&self) -> Option<&'static str> {
        let is_cons = &self.lexer.text[self.previous.start..self.previous.end] == "::";
        (is_cons && self.at_atomic_pat()).then_some("`::` is infix only where the Basis Library is imported")
    }

    fn at_digit_separator(&self) -> bool {
        matches!(self.previous.kind, Kind::Int | Kind::Word | Kind::Real)
            && self.previous.end == self.token.start
            && self.lexer.text[self.token.end..].starts_with(|next: char| next.is_ascii_digit())
    }

    /// A hint, if a word of type classes stands between the start of the last token's line and here, as it
    /// would in such a form: before a module's name or a parenthesis.
    fn class_hint(&self) -> Option<&'static str> {
        let text = self.lexer.text;
        let floor = text.floor_char_boundary(self.previous.start.saturating_sub(LONG_TEXT));
        let start = text[floor..self.previous.start].rfind('\n').map_or(floor, |newline| floor + newline);
        let line = Lexer {
            text: &text[start..text.floor_char_boundary(self.previous.end + LONG_TEXT)],
            ..self.lexer
        };
        line.tokens(0)
            .take_while(|token| start + token.start <= self.token.start)
            .filter(|token| token.kind == Kind::Alphanumeric)
            .filter(|token| {
                line.text[token.end..]
                    .trim_start()
                    .starts_with(|next: char| next.is_uppercase() || next == '(')
            })
            .find_map(|token| Extension::class_hint(&line.text[token.start..token.end]))
    }

    /// Reports nesting past the limit, and gives up on the file.
    #[cold]
    pub(super) fn too_deep(&mut self) -> Failed {
        if !std::mem::replace(&mut self.nesting.exceeded, true) {
            self.diagnostics.push(Diagnostic::too_deep(self.span(), self.max_nesting));
            let end = self.lexer.text.len();
            self.token = Token { kind: Kind::Eof, start: end, end };
            self.recovery.failed_at = Some(end);
            self.recovery.fresh = false;
        }
        Failed
    }

    /// Takes a keyword, the phrase after it, and `end`.
    pub(super) fn block<T>(&mut self, phrase: impl FnOnce(&mut Self, Token) -> Parsed<T>) -> Parsed<T> {
        let opener = self.take();
        self.recovery.open_blocks += 1;
        let phrase = phrase(self, opener)?;
        // The `in` of an enclosing phrase shows that this `end` was left out, and is not still to come.
        self.recovery.open_blocks -= u32::from(self.at(Kind::End) || self.at(Kind::In));
        self.close(opener, Kind::End).map(|()| phrase)
    }

    /// Whether a declaration or a specification may end here.
    pub(super) fn at_boundary(&self) -> bool {
        let kind = self.token.kind;
        matches!(kind, Kind::Semicolon | Kind::End | Kind::In | Kind::Eof | Kind::Do)
            || kind == self.recovery.closer
            || kind.starts_dec()
            || kind.starts_spec()
    }

    /// Parses the last part of a binding. If that fails, skips to the next binding and gives `None`.
    pub(super) fn right_side<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let (open_blocks, start) = (self.recovery.open_blocks, self.token.start);
        if let Ok(phrase) = phrase(self) {
            if self.at_boundary() || matches!(self.token.kind, Kind::And | Kind::With) || self.at_leftover() {
                return self.mended(start, Trust::Doubtful).is_none().then_some(phrase);
            }
            self.expected("the end of the declaration");
        }
        self.skip(open_blocks, true);
        None
    }

    /// How far a repair in the phrase since `start` is trusted, if it has one. The phrase takes the blame for those that
    /// have at least the trust `least`, and leaves the others to the phrases around it too.
    pub(super) fn mended(&mut self, start: usize, least: Trust) -> Option<Trust> {
        let range = start..self.previous.end;
        let trust = self.mends.within(range.clone())?;
        self.mends.charge(range, least);
        if trust != Trust::Sure {
            self.suspect_earlier_names();
        }
        Some(trust)
    }

    /// Skips the rest of a declaration that began with `open_blocks` open.
    pub(super) fn skip_declaration(&mut self, open_blocks: u32) {
        if self.token.start == self.recovery.start {
            self.advance();
        }
        self.skip(open_blocks, false);
    }

    /// Whether a sequence of declarations or specifications stops here, though perhaps not at its closer.
    pub(super) fn at_sequence_end(&self) -> bool {
        match self.token.kind {
            Kind::End | Kind::In | Kind::Eof => true,
            // It cannot be part of a structure, so the structure lacks its `end`.
            Kind::Signature => {
                self.recovery.in_structure && self.column().is_some_and(|column| column <= self.margin())
            }
            kind => kind == self.recovery.closer,
        }
    }

    /// Skips `in ... end` if it is the rest of a `let` whose start was broken: there was a failure, no `in`
    /// can stand here, and it is indented beyond the enclosing declaration.
    pub(super) fn skip_orphaned_body(&mut self) -> bool {
        let orphaned = self.at(Kind::In)
            && self.recovery.closer != Kind::In
            && self.at_leftover()
            && (self.recovery.closer == Kind::Eof
                || self.column().is_none_or(|column| column > self.margin()));
        if orphaned {
            self.recovery.open_blocks += 1;
            self.advance();
            self.skip(self.recovery.open_blocks - 1, false);
        }
        orphaned
    }

    fn skip(&mut self, open_blocks: u32, stop_at_and: bool) {
        if self.recovery.fresh {
            self.suspect_earlier_names();
        }
        let margin = self.margin();
        // The blocks that were open at the failure, and the blocks and brackets opened since.
        let mut broken = self.recovery.open_blocks - open_blocks;
        let (mut blocks, mut brackets) = (0u32, 0u32);
        loop {
            let kind = self.token.kind;
            let outermost = broken == 0 && blocks == 0;
            let resumes = match kind {
                Kind::Type => !matches!(self.previous.kind, Kind::Where | Kind::Sharing | Kind::And),
                Kind::Datatype | Kind::Using | Kind::Overload => self.previous.kind != Kind::Equals,
                Kind::And => stop_at_and,
                _ => kind.starts_dec() || kind.starts_spec(),
            };
            let outdented = |by| blocks == 0 && self.column().is_some_and(|column| column + by <= margin);
            match kind {
                Kind::Eof => break,
                Kind::UnclosedComment => _ = self.expected("a declaration"),
                _ if resumes && (outermost && brackets == 0 || outdented(0)) => break,
                Kind::End | Kind::In if outermost || outdented(1) => break,
                Kind::Semicolon if outermost && brackets == 0 && self.ends_group(margin) => break,
                Kind::RightParen if outermost && brackets == 0 && self.recovery.closer == kind => break,
                Kind::End if blocks == 0 => broken -= 1,
                Kind::End => blocks -= 1,
                Kind::LeftParen if outermost => brackets += 1,
                Kind::RightParen if outermost => brackets = brackets.saturating_sub(1),
                Kind::Alphanumeric | Kind::Symbolic => {
                    self.recovery.suspects.push(Ident { name: self.name, span: self.span() })
                }
                _ if kind.opens_block() => blocks += 1,
                _ => {}
            }
            self.advance();
        }
        self.recovery.open_blocks = open_blocks;
        self.recovery.fresh = false;
    }

    /// The indentation of the line where the innermost declaration starts.
    pub(super) fn margin(&self) -> usize {
        self.lexer.indentation(self.recovery.start)
    }

    /// The indentation of the current token, if it is the first of its line.
    pub(super) fn column(&self) -> Option<usize> {
        self.column_after(self.previous, self.token)
    }

    fn column_after(&self, previous: Token, token: Token) -> Option<usize> {
        self.lexer.text[previous.end..token.start].contains('\n').then(|| self.lexer.indentation(token.start))
    }

    /// Whether the current semicolon seems to end a top-level declaration, and not an expression.
    fn ends_group(&self, margin: usize) -> bool {
        let next = self.column_after(self.token, self.lexer.token(self.token.end));
        self.recovery.closer == Kind::Eof && next.is_some_and(|column| column <= margin)
    }

    /// A lost keyword joins a declaration to the one before it, so any of its identifiers may be a binder.
    fn suspect_earlier_names(&mut self) {
        let (lexer, end) = (self.lexer, self.token.start);
        for token in lexer.tokens(self.recovery.start).take(NAME_SEARCH).take_while(|token| token.start < end)
        {
            if matches!(token.kind, Kind::Alphanumeric | Kind::Symbolic) {
                let name = self.symbols.intern(&lexer.text[token.start..token.end]);
                self.recovery.suspects.push(Ident { name, span: self.between(token.start, token.end) });
            }
        }
    }
}
