//! The parser's state, and what all of its rules use: tokens, identifiers, lists, infix resolution and
//! the limit on nesting.

use std::hash::Hash;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_common::{Code, Diagnostic, Diagnostics, Edit, Encoding, Span, Symbol, Symbols};
use smallvec::SmallVec;

use super::ast::{Ident, Lab, LongId, Pat, Row, TyVar};
use super::codes;
use super::extensions::Extension;
use super::fixity::{Fixities, Infix};
use super::lexer::{Kind, Lexer, Token};
use super::repair::{Mends, Trial};

/// A phrase could not be parsed, and that has been reported.
#[derive(Clone, Copy, Debug)]
pub(super) struct Failed;

pub(super) type Parsed<T> = Result<T, Failed>;

/// Holds the items of a list until its length is known. Few lists spill to the heap.
pub(super) type Items<T> = SmallVec<[T; 8]>;

pub(super) struct Parser<'s, 'a> {
    pub arena: &'a Bump,
    pub symbols: &'s mut Symbols,
    pub diagnostics: &'s mut Diagnostics,
    pub fixities: &'s mut Fixities,
    pub lexer: Lexer<'s>,
    pub encoding: Encoding,
    /// The offset of the file. Built-in text has none, and all of its spans are `Span::NONE`.
    pub base: Option<u32>,
    pub max_nesting: u32,
    pub token: Token,
    /// The name of `token`, if it is an unqualified identifier.
    pub name: Symbol,
    pub previous: Token,
    pub nesting: Nesting,
    pub recovery: super::recovery::Recovery,
    /// How the text differs from the file's, if it has been repaired.
    pub mends: Mends,
    pub trial: Option<Box<Trial>>,
    /// The latest or-pattern that was refused, and its alternatives.
    pub or_pattern: Option<(Span, &'a [Pat<'a>])>,
    /// The type variables that have occurred unguarded in the value declarations being parsed.
    pub tyvars: Vec<TyVar>,
    /// Whether specifications are being parsed, where `total functor` is one token.
    pub in_specs: bool,
    /// Whether a structure inside an expression is being parsed.
    pub in_local_module: bool,
}

#[derive(Default)]
pub(super) struct Nesting {
    /// How many phrases enclose the current one.
    depth: u32,
    /// The depth of the deepest node of the current phrase.
    deepest: u32,
    /// The limit was passed, and the rest of the file is not read.
    pub exceeded: bool,
}

impl<'s, 'a> Parser<'s, 'a> {
    pub fn advance(&mut self) {
        if self.trial.is_some() {
            self.try_token();
        }
        self.previous = self.token;
        self.token = self.lexer.token(self.token.end);
        match self.token.kind {
            Kind::Alphanumeric if self.text() == "funsig" && self.begins_funsig() => {
                self.token.kind = Kind::Funsig;
            }
            Kind::Alphanumeric if self.text() == "total" && self.begins_total_functor() => {
                self.token = Token { start: self.token.start, ..self.lexer.token(self.token.end) };
            }
            Kind::Alphanumeric | Kind::Symbolic | Kind::Star | Kind::Equals => {
                self.name = self.symbols.intern(self.text());
            }
            _ => {}
        }
    }

    /// The tokens after the current one, with `Eof` for ever at the end.
    pub fn ahead(&self) -> impl Iterator<Item = Token> + use<'s> {
        let lexer = self.lexer;
        let mut at = self.token.end;
        std::iter::repeat_with(move || {
            let token = lexer.token(at);
            at = token.end;
            token
        })
    }

    pub fn peek(&self) -> Kind {
        self.lexer.token(self.token.end).kind
    }

    /// The kinds of the next `N` tokens.
    pub fn peek_many<const N: usize>(&self) -> [Kind; N] {
        let mut ahead = self.ahead();
        std::array::from_fn(|_| ahead.next().map_or(Kind::Eof, |token| token.kind))
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, kind: Kind) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(kind.describe())) }
    }

    /// Takes a token that belongs with the earlier token `opener`.
    pub fn close(&mut self, opener: Token, kind: Kind) -> Parsed<()> {
        if self.trial.is_some() && self.at(kind) {
            self.try_closer(opener);
        }
        if self.eat(kind) { Ok(()) } else { Err(self.unclosed(opener, kind.describe())) }
    }

    /// Takes the current token, whatever it is.
    pub fn take(&mut self) -> Token {
        self.advance();
        self.previous
    }

    pub fn text(&self) -> &'s str {
        &self.lexer.text[self.token.start..self.token.end]
    }

    pub fn between(&self, start: usize, end: usize) -> Span {
        let offset = |base: u32, offset| base + self.mends.original(offset) as u32;
        self.base.map_or(Span::NONE, |base| Span { start: offset(base, start), end: offset(base, end) })
    }

    /// The span of the current token.
    pub fn span(&self) -> Span {
        self.between(self.token.start, self.token.end)
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        self.between(start, self.previous.end.max(start))
    }

    pub fn alloc<T: Copy>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    pub fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.lexer.extensions.has(extension)
    }

    #[cold]
    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> Failed {
        self.diagnostics.push(Diagnostic::new(code, span, message));
        Failed
    }

    /// Reports `form` unless its extension is on. Parsing goes on either way.
    pub fn require(&mut self, extension: Extension, span: Span, form: &str) {
        if !self.has(extension) {
            let message = match extension {
                Extension::HigherOrderFunctors => {
                    format!("{form} needs higher-order functors, which Standard ML '97 does not have")
                }
                _ => format!("{form} is not part of Standard ML '97"),
            };
            self.diagnostics.push(Diagnostic::new(codes::EXTENSION, span, message).help(extension.help()));
        }
    }

    /// As `require`, for a form that Standard ML '97 has its own way to write.
    pub fn require_or(
        &mut self,
        extension: Extension,
        span: Span,
        form: &str,
        plain: &str,
        edits: impl IntoIterator<Item = Edit>,
    ) {
        if !self.has(extension) {
            let error =
                Diagnostic::new(codes::EXTENSION, span, format!("{form} is not part of Standard ML '97"));
            self.diagnostics.push(error.note(format!("to allow it, {}", extension.help())).fix(plain, edits));
        }
    }

    /// Parses a phrase one level deeper.
    pub fn nested<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let siblings = std::mem::replace(&mut self.nesting.deepest, self.nesting.depth);
        self.nesting.depth += 1;
        let result = self.deepen().and_then(|()| phrase(self));
        self.nesting.depth -= 1;
        self.nesting.deepest = self.nesting.deepest.max(siblings);
        result
    }

    /// Notes that what the current phrase holds so far goes under one more node.
    pub fn deepen(&mut self) -> Parsed<()> {
        self.nesting.deepest = self.nesting.deepest.saturating_add(1);
        if self.nesting.deepest > self.max_nesting { Err(self.too_deep()) } else { Ok(()) }
    }

    /// `first`, and as many more items as there are separators.
    pub fn list_from<T: Copy>(
        &mut self,
        first: T,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut items = Items::new();
        items.push(first);
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(self.slice(&items))
    }

    /// One or more items.
    pub fn list<T: Copy>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let first = item(self)?;
        self.list_from(first, separator, item)
    }

    /// One item, and more for as long as `more` holds.
    pub fn repeat<T: Copy>(
        &mut self,
        more: impl Fn(&Self) -> bool,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let mut items = Items::new();
        items.push(item(self)?);
        while more(self) {
            items.push(item(self)?);
        }
        Ok(self.slice(&items))
    }

    /// Takes an opening bracket, any number of items between commas, and `closer`.
    pub fn bracketed<T: Copy>(
        &mut self,
        closer: Kind,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        let opener = self.take();
        let items = if self.at(closer) { &[] } else { self.list(Kind::Comma, item)? };
        if self.eat(closer) {
            Ok(items)
        } else {
            Err(self.unclosed(opener, &format!("`,` or {}", closer.describe())))
        }
    }

    pub fn parenthesized<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opener = self.token;
        self.expect(Kind::LeftParen)?;
        let phrase = phrase(self)?;
        self.close(opener, Kind::RightParen)?;
        Ok(phrase)
    }

    /// Parses a phrase whose fixity directives end with it.
    pub fn scoped<T>(&mut self, phrase: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.fixities.mark();
        let phrase = phrase(self);
        self.fixities.restore(mark);
        phrase
    }

    /// At an unqualified value identifier other than `=`.
    pub fn at_vid(&self) -> bool {
        matches!(self.token.kind, Kind::Alphanumeric | Kind::Symbolic | Kind::Star)
    }

    /// The status of the current token, if it is an infix identifier other than `=`.
    pub fn infix(&self) -> Option<Infix> {
        if self.at_vid() { self.fixities.get(self.name) } else { None }
    }

    /// Takes the unqualified identifier that the parser is at.
    pub fn ident(&mut self) -> Ident {
        let ident = Ident { name: self.name, span: self.span() };
        self.advance();
        ident
    }

    /// The name of a structure, a signature or a functor.
    pub fn module_name(&mut self, what: &str) -> Parsed<Ident> {
        if self.at(Kind::Alphanumeric) { Ok(self.ident()) } else { Err(self.expected(what)) }
    }

    pub fn at_module_path(&self) -> bool {
        self.at(Kind::Alphanumeric) || self.at(Kind::Qualified)
    }

    pub fn module_path(&mut self, what: &str) -> Parsed<LongId<'a>> {
        if self.at_module_path() { Ok(self.long_id()) } else { Err(self.expected(what)) }
    }

    /// A value identifier, perhaps qualified or after `op`, whatever its fixity.
    pub fn long_vid(&mut self) -> Parsed<LongId<'a>> {
        self.eat(Kind::Op);
        if self.at_vid() || self.at(Kind::Qualified) || self.at(Kind::Equals) {
            Ok(self.long_id())
        } else {
            Err(self.expected("an identifier"))
        }
    }

    /// Takes the identifier, qualified or not, that the parser is at.
    pub fn long_id(&mut self) -> LongId<'a> {
        if !self.at(Kind::Qualified) {
            return LongId::short(self.ident());
        }
        let mut parts = Items::new();
        let mut start = self.token.start;
        for piece in self.text().as_bytes().split(|&byte| byte == b'.') {
            let leading = self.lexer.text[start..start + piece.len()].trim_start();
            let (part, part_start) = (leading.trim_end(), start + piece.len() - leading.len());
            let span = self.between(part_start, part_start + part.len());
            if Kind::of_word(part, false) != Kind::Alphanumeric
                || !matches!(Kind::of_symbols(part), Kind::Symbolic | Kind::Star | Kind::Equals)
            {
                let message = format!("expected an identifier, found the reserved word `{part}`");
                self.error(codes::UNEXPECTED_TOKEN, span, message);
            }
            parts.push(Ident { name: self.symbols.intern(part), span });
            start += piece.len() + 1;
        }
        self.advance();
        let (&last, qualifiers) = parts.split_last().expect("a qualified identifier has parts");
        LongId { qualifiers: self.slice(qualifiers), last }
    }

    pub fn label(&mut self) -> Parsed<Lab> {
        if self.at_vid() {
            return Ok(Lab::Name(self.ident().name));
        }
        let text = self.text();
        if !self.at(Kind::Int) || text.starts_with('0') || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a label (an identifier, or a number from 1)"));
        }
        // No tuple is wide enough to have a label past 32 bits, so that one can be a name.
        let label = text.parse().map_or_else(|_| Lab::Name(self.symbols.intern(text)), Lab::Index);
        self.advance();
        Ok(label)
    }

    /// A label, and the rest of its row.
    pub fn row<T>(&mut self, value: impl FnOnce(&mut Self, Lab, Span) -> Parsed<T>) -> Parsed<Row<T>> {
        let label_span = self.span();
        let label = self.label()?;
        Ok(Row { label, label_span, value: value(self, label, label_span)? })
    }

    /// Fails if a label is repeated, since later stages rely on distinct labels.
    pub fn distinct_labels<T>(&mut self, rows: &[Row<T>]) -> Parsed<()> {
        let labels = rows.iter().map(|row| (row.label, row.label_span));
        let repeated = self.distinct(labels, |parser, label| match label {
            Lab::Index(index) => format!("the label `{index}` occurs twice in this record"),
            Lab::Name(name) => {
                format!("the label `{}` occurs twice in this record", parser.symbols.text(name))
            }
        });
        if repeated { Err(Failed) } else { Ok(()) }
    }

    /// Sections 2.9 and 3.5: nothing binds one identifier twice.
    pub fn distinct_names(&mut self, what: &str, names: impl Iterator<Item = Ident>) {
        self.distinct(names.map(|ident| (ident.name, ident.span)), |parser, name| {
            format!("the {what} `{}` is bound twice in one declaration", parser.symbols.text(name))
        });
    }

    /// Reports each key that repeats an earlier one, and tells whether any did.
    fn distinct<K: Copy + Eq + Hash>(
        &mut self,
        keys: impl Iterator<Item = (K, Span)>,
        message: impl Fn(&Self, K) -> String,
    ) -> bool {
        let (mut few, mut many) = (Items::<(K, Span)>::new(), FxHashMap::default());
        let mut repeated = false;
        for (key, span) in keys {
            match few.iter().find(|seen| seen.0 == key).map(|seen| &seen.1).or_else(|| many.get(&key)) {
                Some(&first) => {
                    let error = Diagnostic::new(codes::DUPLICATE, span, message(self, key));
                    self.diagnostics.push(error.label(first, "the first is here"));
                    repeated = true;
                }
                None if few.len() < few.inline_size() => few.push((key, span)),
                None => _ = many.insert(key, span),
            }
        }
        repeated
    }

    /// Resolves operands and infix operators (section 2.6). The parser is past `first`, which began at
    /// `start`.
    pub fn resolve_infix<T: Copy>(
        &mut self,
        (mut start, first): (usize, T),
        operator: impl Fn(&Self) -> Option<Infix>,
        operand: impl Fn(&mut Self) -> Parsed<T>,
        apply: impl Fn(&Self, Span, Ident, [T; 2]) -> T,
    ) -> Parsed<T> {
        let mut pending = SmallVec::<[(usize, T, Ident, Infix); 4]>::new();
        let mut right = first;
        loop {
            let next = operator(self);
            while let Some(&(left_start, left, name, status)) = pending.last() {
                match next {
                    Some(next) if next.precedence > status.precedence => break,
                    Some(next) if next == status && next.right => break,
                    Some(next) if next.precedence == status.precedence && next != status => {
                        self.mixed_associativity(name);
                    }
                    _ => {}
                }
                pending.pop();
                self.deepen()?;
                (start, right) = (left_start, apply(self, self.since(left_start), name, [left, right]));
            }
            let Some(status) = next else { return Ok(right) };
            pending.push((start, right, self.ident(), status));
            start = self.token.start;
            right = self.nested(&operand)?;
        }
    }

    /// SML/NJ groups such operators to the left.
    fn mixed_associativity(&mut self, earlier: Ident) {
        if !self.has(Extension::Smlnj) {
            let message = format!(
                "`{}` and `{}` have the same precedence but associate in opposite directions",
                self.symbols.text(earlier.name),
                self.text()
            );
            let error = Diagnostic::new(codes::MIXED_ASSOCIATIVITY, self.span(), message);
            self.diagnostics.push(error.label(earlier.span, "the other operator").help("add parentheses"));
        }
    }

    /// Takes an infix identifier that stands where an operand should, if the dialect lets it.
    pub fn bare_infix(&mut self) -> Parsed<Ident> {
        if !self.has(Extension::BareInfixName) {
            return Err(self.misused_infix());
        }
        let message = format!("`{}` is infix, so other compilers need `op` before it", self.text());
        let warning = Diagnostic::new(codes::BARE_INFIX, self.span(), message);
        self.diagnostics.push(warning.fix("write `op`", [Edit::before(self.span(), "op ")]));
        Ok(self.ident())
    }

    /// Reports that the current token, an infix identifier, stands where an operand should.
    fn misused_infix(&mut self) -> Failed {
        let name = self.text();
        let message = format!("`{name}` is infix, but has no operand on its left");
        let error = Diagnostic::new(codes::MISUSED_INFIX, self.span(), message);
        let help = match (name, self.peek()) {
            ("-", Kind::Int | Kind::Real | Kind::Alphanumeric | Kind::Qualified | Kind::LeftParen) => {
                "negation is written `~`, as in `~1`".to_owned()
            }
            _ => format!("to use it as an ordinary identifier, write `op {name}`"),
        };
        self.fail(error.help(help))
    }
}
