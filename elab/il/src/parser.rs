//! The cursor over a file's tokens, and what the readers of all sorts of phrase share.

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Session, Span};
use signet_kernel::syntax::{
    Con, ConId, Kind as IlKind, KindId, Label, Mod, ModId, Sig, SigId, StepId, Term, TermId,
};

use crate::codes;
use crate::lexer::{self, Kind, Token};
use crate::scope::Scope;

/// A syntax error ends the reading. Errors about names go to the session, and do not.
pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The index of a token.
#[derive(Clone, Copy)]
pub(crate) struct Start(pub usize);

/// `'s` borrows the session, `'a` is the derivation's, and `'t` the text's.
pub(crate) struct Parser<'s, 'a, 't> {
    pub session: &'s mut Session<'a>,
    pub scope: Scope<'t>,
    /// Holds the names that had escapes.
    pub arena: &'t Bump,
    /// The kinds `Type -> … -> Type`, by their number of arrows, so that each is one step.
    pub arities: FxHashMap<usize, KindId>,
    /// The labels so far of the signatures and structures that are being read. No name stands for one.
    pub components: Vec<Label>,
    text: &'t str,
    base: u32,
    tokens: Vec<Token>,
    at: usize,
    depth: u32,
}

impl<'s, 'a, 't> Parser<'s, 'a, 't> {
    pub fn new(session: &'s mut Session<'a>, arena: &'t Bump) -> Self {
        let (scope, arities, components, tokens) = Default::default();
        Self { session, scope, arena, arities, components, text: "", base: 0, tokens, at: 0, depth: 0 }
    }

    /// Goes on to a file whose first byte is at the offset `base`.
    pub fn start(&mut self, text: &'t str, base: u32) -> Parsed<()> {
        (self.text, self.base, self.tokens, self.at) = (text, base, lexer::tokens(text, base)?, 0);
        Ok(())
    }

    pub fn here(&self) -> Start {
        Start(self.at)
    }

    /// Puts the cursor on another token.
    pub fn go(&mut self, to: Start) {
        self.at = to.0;
    }

    /// The token that is `ahead` of the next one, or else the end.
    pub fn token(&self, ahead: usize) -> Token {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.token(0).kind
    }

    /// The text from the next token to the end of the one that is `ahead` of it.
    pub fn text_to(&self, ahead: usize) -> &'t str {
        &self.text[self.token(0).start as usize..self.token(ahead).end as usize]
    }

    pub fn text(&self) -> &'t str {
        self.text_to(0)
    }

    /// The text of the token that is `ahead` if it is of this kind, and otherwise nothing.
    pub fn text_if(&self, ahead: usize, kind: Kind) -> &'t str {
        let token = self.token(ahead);
        if token.kind == kind { &self.text[token.start as usize..token.end as usize] } else { "" }
    }

    pub fn sign(&self) -> &'t str {
        self.sign_at(0)
    }

    pub fn sign_at(&self, ahead: usize) -> &'t str {
        self.text_if(ahead, Kind::Sign)
    }

    pub fn word(&self) -> &'t str {
        self.text_if(0, Kind::Word)
    }

    /// Whether no space precedes the next token.
    pub fn touches(&self) -> bool {
        self.at > 0 && self.tokens[self.at - 1].end == self.token(0).start
    }

    pub fn span(&self) -> Span {
        Span { start: self.base + self.token(0).start, end: self.base + self.token(0).end }
    }

    /// From the token `start` to the last one that was taken.
    pub fn span_from(&self, start: Start) -> Span {
        let end = self.tokens[self.at.saturating_sub(1).max(start.0)].end;
        Span { start: self.base + self.tokens[start.0].start, end: self.base + end }
    }

    /// Takes a token, and gives its text.
    pub fn advance(&mut self) -> &'t str {
        let text = self.text();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        text
    }

    /// Takes the next token if `is_wanted`.
    pub fn eat_if(&mut self, is_wanted: bool) -> bool {
        self.at += usize::from(is_wanted);
        is_wanted
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        self.eat_if(self.sign() == sign)
    }

    /// Takes a sign, which `purpose` explains if it is not there.
    pub fn expect(&mut self, sign: &str, purpose: &str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { self.expected(&format!("`{sign}`{purpose}")) }
    }

    /// Takes the sign that closes the bracket at `opener`.
    pub fn close(&mut self, opener: Start, sign: &str) -> Parsed<()> {
        let Token { start, end, .. } = self.tokens[opener.0];
        let span = Span { start: self.base + start, end: self.base + end };
        self.expect(sign, "").map_err(|error| Box::new(error.label(span, "to close this")))
    }

    pub fn error<T>(&self, message: impl Into<String>) -> Parsed<T> {
        Err(Box::new(Diagnostic::new(codes::SYNTAX, self.span(), message)))
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let found = match self.kind() {
            Kind::End => "the end of the file".to_owned(),
            Kind::Literal => "a constant".to_owned(),
            Kind::Quoted => "a quoted name".to_owned(),
            _ => format!("`{}`", &self.text()[..self.text().len().min(40)]),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    /// Reads a phrase one level deeper. Every recursion passes through here.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= self.session.max_nesting {
            return Err(Box::new(Diagnostic::too_deep(self.span(), self.session.max_nesting)));
        }
        self.depth += 1;
        let phrase = read(self);
        self.depth -= 1;
        phrase
    }

    /// Reads a phrase whose variables go out of scope at its end.
    pub fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mark = self.scope.open();
        let phrase = read(self);
        self.scope.close(mark);
        phrase
    }

    /// One item or more, with a sign between them.
    pub fn separated<T>(
        &mut self,
        between: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(between) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// The bracket that is next, items with commas between them, and the sign `closer`.
    pub fn bracketed<T: Copy>(
        &mut self,
        closer: &str,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let opener = self.here();
        self.advance();
        let items = if self.sign() == closer { Vec::new() } else { self.separated(",", item)? };
        self.close(opener, closer)?;
        Ok(self.list(&items))
    }

    /// The sign `opener`, one phrase, and the sign `closer`.
    pub fn between<T>(
        &mut self,
        [opener, closer]: [&str; 2],
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let start = self.here();
        self.expect(opener, "")?;
        let phrase = read(self)?;
        self.close(start, closer)?;
        Ok(phrase)
    }

    pub fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.session.builder.list(items)
    }

    /// Records that the phrase from `start` to here is `step`.
    pub fn locate(&mut self, start: Start, step: StepId) -> StepId {
        self.session.builder.locate(step, self.span_from(start));
        step
    }

    /// The kind that is meant where none is written.
    pub fn type_kind(&mut self) -> KindId {
        self.session.builder.kind(IlKind::Type)
    }
}

/// Methods that write the step for the phrase from `start` to here. Equal phrases share a step, which restores the
/// sharing that the printer leaves unnamed.
macro_rules! writers {
    ($($name:ident: $form:ident -> $id:ident by $write:ident;)*) => {
        impl<'a> Parser<'_, 'a, '_> {$(
            pub fn $name(&mut self, start: Start, form: $form<'a>) -> $id {
                let id = self.session.builder.$write(form);
                $id(self.locate(start, id.0))
            }
        )*}
    };
}

writers! {
    write_kind: IlKind -> KindId by kind;
    write_con: Con -> ConId by con;
    write_sig: Sig -> SigId by sig;
    write_term: Term -> TermId by shared_term;
    write_module: Mod -> ModId by shared_module;
}
