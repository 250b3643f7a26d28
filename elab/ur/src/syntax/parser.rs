//! The parser's cursor, and builders for the phrases that derived forms expand to.

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use signet_common::{Code, Diagnostic, Span, Symbol, Symbols};
use signet_kernel::syntax::{Label, Literal};

use super::ast::{Arg, At, Con, ConForm, Exp, ExpForm, Implicits, Library, Origin, Path, Qualifier};
use super::recovery::block_depth;
use super::token::{Token, Word};
use super::{Result, Source, lexer};
use crate::Dialect;

pub struct Parser<'s, 't> {
    pub source: &'s Source<'s>,
    /// Ends with `Token::End`, which is never consumed.
    pub tokens: Vec<At<Token<'t>>>,
    /// The lexer's errors. One is reported only if the parser comes to its token.
    pub bad_tokens: Vec<Diagnostic>,
    pub position: usize,
    pub arena: &'t Bump,
    pub symbols: &'s mut Symbols,
    pub dialect: Dialect,
    nesting: u32,
    pub context: Context,
    pub errors: Vec<Diagnostic>,
    /// The reserved words that were reported for standing where a name should.
    pub misused: FxHashSet<&'s str>,
    /// Whether the file has one `end` for each `let`, `struct` and `sig`.
    pub is_balanced: bool,
    /// How many it lacks that are not yet accounted for.
    pub missing_ends: isize,
}

/// What the parser is inside of.
#[derive(Clone, Default)]
pub struct Context {
    pub in_sql: bool,
    /// In `UPDATE` and `DELETE`, a bare column belongs to the table `T`.
    pub in_dml: bool,
    pub in_aggregate: bool,
    pub open_tags: Vec<Symbol>,
}

pub fn fail<T>(code: Code, span: Span, message: impl Into<String>) -> Result<T> {
    Err(Diagnostic::new(code, span, message).into())
}

impl<'s, 't> Parser<'s, 't> {
    pub fn new(source: &'s Source<'s>, arena: &'t Bump, symbols: &'s mut Symbols) -> Self {
        let (tokens, bad_tokens) = lexer::tokens(source, arena, symbols);
        let missing_ends = tokens.iter().map(|token| block_depth(token.form)).sum();
        Self {
            source,
            tokens,
            bad_tokens,
            position: 0,
            arena,
            symbols,
            dialect: source.dialect,
            nesting: 0,
            context: Context::default(),
            errors: Vec::new(),
            misused: FxHashSet::default(),
            is_balanced: missing_ends == 0,
            missing_ends,
        }
    }

    pub fn is_2008(&self) -> bool {
        self.dialect == Dialect::Ur2008
    }

    pub fn peek(&self) -> Token<'t> {
        self.tokens[self.position].form
    }

    pub fn peek_at(&self, ahead: usize) -> Token<'t> {
        self.tokens.get(self.position + ahead).map_or(Token::End, |token| token.form)
    }

    pub fn word_at(&self, ahead: usize) -> Option<Word> {
        match self.peek_at(ahead) {
            Token::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The span of the next token.
    pub fn here(&self) -> Span {
        self.tokens[self.position].span
    }

    /// The span of the last token that was consumed.
    pub fn last(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// From `start` to the last token that was consumed.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.last())
    }

    pub fn skip(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len() - 1);
    }

    pub fn sees(&self, word: Word) -> bool {
        self.word_at(0) == Some(word)
    }

    pub fn sees_all(&self, words: &[Word]) -> bool {
        words.iter().enumerate().all(|(ahead, &word)| self.word_at(ahead) == Some(word))
    }

    pub fn eat(&mut self, word: Word) -> bool {
        self.eat_all(&[word])
    }

    pub fn eat_all(&mut self, words: &[Word]) -> bool {
        let found = self.sees_all(words);
        self.skip(if found { words.len() } else { 0 });
        found
    }

    pub fn expect(&mut self, word: Word) -> Result<()> {
        if self.eat(word) { Ok(()) } else { self.expected(&format!("`{}`", word.text())) }
    }

    pub fn expect_all(&mut self, words: &[Word]) -> Result<()> {
        words.iter().try_for_each(|&word| self.expect(word))
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        Err(self.unexpected(what).into())
    }

    /// Reads the bracket that closes the one at `opener`.
    pub fn close(&mut self, opener: Span, closer: Word) -> Result<()> {
        if self.eat(closer) { Ok(()) } else { Err(self.unclosed(opener, closer.text()).into()) }
    }

    /// Parses a phrase that may contain itself.
    pub fn nested<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting >= self.source.max_nesting {
            return Err(Diagnostic::too_deep(self.here(), self.source.max_nesting).into());
        }
        self.nesting += 1;
        let parsed = phrase(self);
        self.nesting -= 1;
        parsed
    }

    /// One phrase or more, with `separator` between them.
    pub fn separated<T>(
        &mut self,
        separator: Word,
        mut phrase: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut phrases = vec![phrase(self)?];
        while self.eat(separator) {
            phrases.push(phrase(self)?);
        }
        Ok(phrases)
    }

    pub fn parenthesized<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let opener = self.here();
        self.expect(Word::LParen)?;
        let parsed = phrase(self)?;
        self.close(opener, Word::RParen).map(|()| parsed)
    }

    /// A phrase inside `count` pairs of braces.
    pub fn braced<T>(&mut self, count: usize, phrase: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let opener = self.here();
        self.expect_all(&[Word::LBrace; 3][..count])?;
        let in_sql = std::mem::take(&mut self.context.in_sql);
        let parsed = phrase(self)?;
        self.context.in_sql = in_sql;
        (0..count).try_for_each(|_| self.close(opener, Word::RBrace)).map(|()| parsed)
    }

    pub fn lower(&mut self) -> Result<Symbol> {
        let Token::Lower(name) = self.peek() else { return self.expected("a lower-case name") };
        self.skip(1);
        Ok(name)
    }

    pub fn upper(&mut self) -> Result<Symbol> {
        let Token::Upper(name) = self.peek() else { return self.expected("a capitalized name") };
        self.skip(1);
        Ok(name)
    }

    /// How many tokens the `M.N.` that comes `ahead` has.
    pub fn qualifier_length(&self, ahead: usize) -> usize {
        let mut length = 0;
        while matches!(self.peek_at(ahead + length), Token::Upper(_))
            && self.word_at(ahead + length + 1) == Some(Word::Dot)
        {
            length += 2;
        }
        length
    }

    pub fn modules(&mut self) -> Result<&'t [Symbol]> {
        let mut modules = Vec::new();
        for _ in 0..self.qualifier_length(0) / 2 {
            modules.push(self.upper()?);
            self.skip(1);
        }
        Ok(self.list(&modules))
    }

    /// A possibly qualified name, whose last part `name` parses.
    pub fn path(&mut self, name: fn(&mut Self) -> Result<Symbol>) -> Result<Path<'t>> {
        Ok(Path { qualifier: Qualifier::Modules(self.modules()?), name: name(self)? })
    }

    /// A capitalized name or a numeral, as the name of a field.
    pub fn label(&mut self) -> Result<Label> {
        let label = match self.peek() {
            Token::Upper(name) => Label::Value(name),
            Token::Literal(Literal::Int(n)) => match u32::try_from(n) {
                Ok(index) if index > 0 => Label::Index(index),
                _ => Label::Value(self.symbols.intern(&n.to_string())),
            },
            _ => return self.expected("the name of a field"),
        };
        self.skip(1);
        Ok(label)
    }

    pub fn list<T: Copy>(&self, items: &[T]) -> &'t [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn at<T>(&self, span: Span, form: T) -> &'t At<T> {
        self.arena.alloc(At { span, form })
    }

    /// The phrase from `start` to the last token that was consumed.
    pub fn node<T>(&self, start: Span, form: T) -> &'t At<T> {
        self.at(self.since(start), form)
    }

    pub fn library_path(&mut self, library: Library, name: &str) -> Path<'t> {
        Path { qualifier: Qualifier::Library(library), name: self.symbols.intern(name) }
    }

    pub fn basis_with(&mut self, span: Span, name: &str, implicits: Implicits) -> Exp<'t> {
        let path = self.library_path(Library::Basis, name);
        self.at(span, ExpForm::Var(path, implicits))
    }

    /// `Basis.name`
    pub fn basis(&mut self, span: Span, name: &str) -> Exp<'t> {
        self.basis_with(span, name, Implicits::All)
    }

    /// The constructor `Basis.name`, applied.
    pub fn basis_con(&mut self, span: Span, name: &str, args: &[Con<'t>]) -> Con<'t> {
        let path = self.library_path(Library::Basis, name);
        args.iter().fold(self.at(span, ConForm::Var(path)), |f, arg| self.at(span, ConForm::App(f, arg)))
    }

    pub fn apply(&self, span: Span, function: Exp<'t>, args: &[Arg<'t>]) -> Exp<'t> {
        if args.is_empty() { function } else { self.at(span, ExpForm::Apply(function, self.list(args))) }
    }

    /// `Basis.name [cons] exps`
    pub fn call_with(&mut self, span: Span, name: &str, cons: &[Con<'t>], exps: &[Exp<'t>]) -> Exp<'t> {
        let function = self.basis(span, name);
        let args = cons.iter().map(|con| Arg::Con(con)).chain(exps.iter().map(|exp| Arg::Exp(exp)));
        self.apply(span, function, &args.collect::<Vec<_>>())
    }

    /// `Basis.name exps`
    pub fn call(&mut self, span: Span, name: &str, exps: &[Exp<'t>]) -> Exp<'t> {
        self.call_with(span, name, &[], exps)
    }

    pub fn derived(&self, origin: Origin<'t>, exp: Exp<'t>) -> Exp<'t> {
        self.at(exp.span, ExpForm::Derived(self.arena.alloc(origin), exp))
    }

    pub fn string(&self, span: Span, bytes: &[u8]) -> Exp<'t> {
        self.at(span, ExpForm::Literal(Literal::String(self.list(bytes))))
    }

    pub fn name(&mut self, span: Span, text: &str) -> Con<'t> {
        let label = Label::Value(self.symbols.intern(text));
        self.at(span, ConForm::Name(label))
    }

    pub fn omitted(&self, span: Span) -> Con<'t> {
        self.at(span, ConForm::Omitted)
    }

    pub fn row(&self, span: Span, fields: &[(Con<'t>, Con<'t>)]) -> Con<'t> {
        self.at(span, ConForm::Row(self.list(fields)))
    }

    pub fn record(&mut self, span: Span, fields: &[(&str, Exp<'t>)]) -> Exp<'t> {
        let fields: Vec<_> = fields.iter().map(|&(name, exp)| (self.name(span, name), exp)).collect();
        self.at(span, ExpForm::Record(self.list(&fields)))
    }

    /// Names the components of a tuple.
    pub fn numbered<T: Copy>(&self, span: Span, components: &[T]) -> &'t [(Con<'t>, T)] {
        let field = |n: usize| (self.at(span, ConForm::Name(Label::Index(n as u32 + 1))), components[n]);
        self.list(&(0..components.len()).map(field).collect::<Vec<_>>())
    }
}
