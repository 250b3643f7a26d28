//! Kinds and constructors.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Literal;

use super::Result;
use super::ast::{At, Con, ConForm, Kind, KindForm, Quantifier};
use super::parser::Parser;
use super::token::{Token, Word};

/// A parameter of a constructor function.
#[derive(Clone, Copy)]
pub enum ConParam<'t> {
    Names(&'t [(Symbol, Kind<'t>)]),
    /// Only in 2008.
    Guard(Quantifier<'t>),
}

impl<'t> Parser<'_, 't> {
    pub fn kind(&mut self) -> Result<Kind<'t>> {
        self.nested(|this| {
            let start = this.here();
            if this.word_at(1) == Some(Word::KindArrow) {
                let name = this.upper()?;
                this.skip(1);
                let body = this.kind()?;
                return Ok(this.node(start, KindForm::Forall(name, body)));
            }
            let domain = this.kind_atom()?;
            if !this.eat(Word::Arrow) {
                return Ok(domain);
            }
            let range = this.kind()?;
            Ok(this.node(start, KindForm::Arrow(domain, range)))
        })
    }

    fn kind_atom(&mut self) -> Result<Kind<'t>> {
        let start = self.here();
        let form = match self.peek() {
            Token::Upper(_) => KindForm::Named(self.upper()?),
            Token::Word(Word::LBrace) => KindForm::Row(self.braced(1, Self::kind)?),
            Token::Word(Word::LParen) => {
                match self.parenthesized(|p| p.separated(Word::Star, Self::kind))?[..] {
                    [kind] => return Ok(kind),
                    ref kinds => KindForm::Tuple(self.list(kinds)),
                }
            }
            _ if self.eat(Word::KindWild) => KindForm::Wild,
            _ => return self.expected("a kind"),
        };
        Ok(self.node(start, form))
    }

    pub fn omitted_kind(&self) -> Kind<'t> {
        self.at(self.here(), KindForm::Omitted)
    }

    /// `:: kind` or `::_`, if either follows.
    pub fn kind_annotation(&mut self) -> Result<Option<Kind<'t>>> {
        if self.eat(Word::Explicit) {
            return self.kind().map(Some);
        }
        Ok(self.eat(Word::ExplicitWild).then(|| self.omitted_kind()))
    }

    pub fn con(&mut self) -> Result<Con<'t>> {
        self.nested(|this| {
            let start = this.here();
            let domain = this.concatenation()?;
            if !this.eat(Word::Arrow) {
                return Ok(domain);
            }
            let range = this.con()?;
            Ok(this.node(start, ConForm::Arrow(domain, range)))
        })
    }

    fn concatenation(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        let left = self.con_operand()?;
        if !self.eat(Word::Concat) {
            return Ok(left);
        }
        let right = self.nested(Self::concatenation)?;
        Ok(self.node(start, ConForm::Concat(left, right)))
    }

    /// A binding form, which extends as far as it can, or a product of applications.
    fn con_operand(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        let quantifier = match (self.peek(), self.word_at(1)) {
            (Token::Lower(name), Some(colons @ (Word::Explicit | Word::Implicit))) => {
                self.skip(2);
                let kind = self.kind_atom()?;
                self.expect(Word::Arrow)?;
                Quantifier::Con { name, implicit: colons == Word::Implicit, kind }
            }
            (Token::Upper(name), Some(Word::KindArrow)) => {
                self.skip(2);
                Quantifier::Kind(name)
            }
            (Token::Upper(name), Some(Word::KindDoubleArrow)) => {
                self.skip(2);
                let body = self.con()?;
                return Ok(self.node(start, ConForm::KindLam(name, body)));
            }
            (Token::Word(Word::LBracket), _) if !self.sees_row() => {
                let guard = self.guard(Word::RBracket)?;
                self.expect(Word::DoubleArrow)?;
                guard
            }
            (Token::Word(Word::Fn), _) => return self.con_function(),
            _ => return self.product(),
        };
        let body = self.con()?;
        Ok(self.node(start, ConForm::Forall(quantifier, body)))
    }

    /// `[c ~ c]`, from its opening bracket.
    pub fn guard(&mut self, close: Word) -> Result<Quantifier<'t>> {
        self.skip(1);
        let left = self.con()?;
        self.expect(Word::Tilde)?;
        let right = self.con()?;
        self.expect(close).map(|()| Quantifier::Guard(left, right))
    }

    fn con_function(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        self.skip(1);
        let params = if matches!(self.word_at(1), Some(Word::Explicit | Word::ExplicitWild)) {
            let param = self.con_variable()?;
            vec![ConParam::Names(self.list(&[param]))]
        } else {
            self.con_params()?
        };
        if params.is_empty() {
            return self.expected("a parameter");
        }
        self.expect(Word::DoubleArrow)?;
        let body = self.con()?;
        Ok(self.con_lambdas(start, &params, body))
    }

    pub fn con_lambdas(&self, start: Span, params: &[ConParam<'t>], body: Con<'t>) -> Con<'t> {
        params.iter().rfold(body, |body, param| match *param {
            ConParam::Names(names) => self.node(start, ConForm::Lam(names, body)),
            ConParam::Guard(guard) => self.node(start, ConForm::Forall(guard, body)),
        })
    }

    fn con_variable_name(&mut self) -> Result<Symbol> {
        if self.eat(Word::Wild) { Ok(self.symbols.intern("_")) } else { self.lower() }
    }

    fn con_variable(&mut self) -> Result<(Symbol, Kind<'t>)> {
        let (omitted, name) = (self.omitted_kind(), self.con_variable_name()?);
        Ok((name, self.kind_annotation()?.unwrap_or(omitted)))
    }

    pub fn con_params(&mut self) -> Result<Vec<ConParam<'t>>> {
        let mut params = Vec::new();
        loop {
            let names = match self.peek() {
                Token::Lower(_) | Token::Word(Word::Wild) => {
                    let kind = self.omitted_kind();
                    vec![(self.con_variable_name()?, kind)]
                }
                Token::Word(Word::LParen) => {
                    self.parenthesized(|p| p.separated(Word::Comma, Self::con_variable))?
                }
                Token::Word(Word::LBracket) if self.is_2008() => {
                    params.push(ConParam::Guard(self.guard(Word::RBracket)?));
                    continue;
                }
                _ => return Ok(params),
            };
            params.push(ConParam::Names(self.list(&names)));
        }
    }

    fn product(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        let may_be_annotated = matches!(self.word_at(0), Some(Word::LParen | Word::Wild));
        match self.separated(Word::Star, Self::con_application)?[..] {
            [con] if may_be_annotated && self.eat(Word::Explicit) => {
                let kind = self.kind()?;
                Ok(self.node(start, ConForm::Annotated(con, kind)))
            }
            [con] => Ok(con),
            ref components => {
                let row = self.node(start, ConForm::Row(self.numbered(start, components)));
                Ok(self.node(start, ConForm::Record(row)))
            }
        }
    }

    pub fn con_application(&mut self) -> Result<Con<'t>> {
        use Word::{Dollar, Fold, Hash, LBrace, LBracket, LParen, Map, Unit, Wild};
        let start = self.here();
        let mut con = self.con_atom()?;
        while matches!(
            self.peek(),
            Token::Lower(_)
                | Token::Upper(_)
                | Token::Word(LParen | LBracket | LBrace | Dollar | Hash | Wild | Map | Fold | Unit)
        ) {
            let arg = self.con_atom()?;
            con = self.node(start, ConForm::App(con, arg));
        }
        Ok(con)
    }

    /// Whether the bracket that comes next opens a row, and not a guard.
    fn sees_row(&self) -> bool {
        let after_name = self.word_at(self.qualifier_length(1) + 2);
        self.word_at(1) == Some(Word::RBracket)
            || self.word_at(1).is_none()
                && matches!(after_name, Some(Word::Equal | Word::Comma | Word::RBracket))
    }

    /// The name of a field: a constant without its `#`, or a variable.
    pub fn field_name(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        let form = match self.peek_at(self.qualifier_length(0)) {
            Token::Lower(_) => ConForm::Var(self.path(Self::lower)?),
            Token::Literal(_) if !self.is_2008() => return self.expected("a capitalized name or a variable"),
            _ => ConForm::Name(self.label()?),
        };
        Ok(self.node(start, form))
    }

    /// Fields up to `close`, which may follow a last comma.
    fn con_fields(&mut self, sign: Word, close: Word) -> Result<ConForm<'t>> {
        let mut fields = Vec::new();
        let mut names_only = None;
        while !self.eat(close) {
            let name = self.field_name()?;
            if *names_only.get_or_insert(sign == Word::Equal && !self.sees(sign)) {
                fields.push((name, self.at(name.span, ConForm::Tuple(&[]))));
            } else {
                // The 2008 manual writes `=` in record types too.
                self.expect(if self.is_2008() && self.sees(Word::Equal) { Word::Equal } else { sign })?;
                fields.push((name, self.con()?));
            }
            if !self.eat(Word::Comma) && !self.sees(close) {
                return self.expected(&format!("`,` or `{}`", close.text()));
            }
        }
        Ok(ConForm::Row(self.list(&fields)))
    }

    pub fn con_atom(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        let form = match self.peek() {
            Token::Lower(_) | Token::Upper(_) => return self.con_path(),
            Token::Word(Word::LParen) => {
                match self.parenthesized(|p| p.separated(Word::Comma, Self::con))?[..] {
                    [&At { form, .. }] => form,
                    ref components => ConForm::Tuple(self.list(components)),
                }
            }
            _ if self.eat(Word::LBracket) => self.con_fields(Word::Equal, Word::RBracket)?,
            _ if self.eat(Word::LBrace) => {
                let row = self.con_fields(Word::Colon, Word::RBrace)?;
                ConForm::Record(self.node(start, row))
            }
            _ if self.eat(Word::Dollar) => ConForm::Record(self.nested(Self::con_atom)?),
            _ if self.eat(Word::Hash) => ConForm::Name(self.label()?),
            _ if self.eat(Word::Wild) => ConForm::Wild,
            _ if self.eat(Word::Map) => ConForm::Map,
            _ if self.eat(Word::Fold) => ConForm::Fold,
            _ if self.eat(Word::Unit) => ConForm::Tuple(&[]),
            _ => return self.expected("a type or another constructor"),
        };
        Ok(self.node(start, form))
    }

    fn con_path(&mut self) -> Result<Con<'t>> {
        let start = self.here();
        let path = self.path(Self::lower)?;
        let mut con = self.node(start, ConForm::Var(path));
        while let (true, Token::Literal(Literal::Int(n))) = (self.sees(Word::Dot), self.peek_at(1)) {
            self.skip(2);
            con = self.node(start, ConForm::Proj(con, u32::try_from(n).unwrap_or(u32::MAX)));
        }
        Ok(con)
    }
}
