//! Patterns, expressions and value bindings.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::{Label, Literal};

use super::Result;
use super::ast::{
    Arg, At, Binding, Con, ConForm, Exp, ExpForm, Implicits, Library, Origin, Pat, PatForm, Path, Qualifier,
    Quantifier, Recursive,
};
use super::parser::{Parser, fail};
use super::token::{Token, Word};
use crate::codes;

/// A parameter of a function.
#[derive(Clone, Copy)]
enum Param<'t> {
    Value(Pat<'t>),
    Static(Quantifier<'t>),
}

/// How tightly infix operators bind, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    OrElse,
    AndAlso,
    Annotation,
    Cons,
    Comparison,
    Pipe,
    Feed,
    Backtick,
    Compose,
    Concat,
    Cut,
    Sum,
    Product,
    Tightest,
}

/// An operator's level, and the loosest level that its right operand may have.
fn fixity(token: Token) -> Option<(Level, Level)> {
    let Token::Word(word) = token else {
        return (token == Token::Backtick).then_some((Level::Backtick, Level::Compose));
    };
    Some(match word {
        Word::OrElse => (Level::OrElse, Level::AndAlso),
        Word::AndAlso => (Level::AndAlso, Level::Annotation),
        Word::Colon => (Level::Annotation, Level::Cons),
        Word::Equal | Word::NotEqual | Word::Less | Word::LessEqual | Word::Greater | Word::GreaterEqual => {
            (Level::Comparison, Level::Pipe)
        }
        Word::Pipe => (Level::Pipe, Level::Feed),
        Word::Feed => (Level::Feed, Level::Feed),
        Word::Compose | Word::AndThen => (Level::Compose, Level::Compose),
        Word::Caret | Word::Concat => (Level::Concat, Level::Concat),
        Word::Cut | Word::CutAll => (Level::Cut, Level::Sum),
        Word::Plus | Word::Minus => (Level::Sum, Level::Product),
        Word::Star | Word::Slash | Word::Percent => (Level::Product, Level::Tightest),
        _ => return None,
    })
}

impl<'t> Parser<'_, 't> {
    fn pat(&mut self) -> Result<Pat<'t>> {
        self.nested(|this| {
            let start = this.here();
            let mut pat = this.pat_atom()?;
            if let (PatForm::Construct(path, None), true) = (pat.form, this.sees_pat()) {
                let arg = this.pat_atom()?;
                pat = this.node(start, PatForm::Construct(path, Some(arg)));
            }
            this.pat_suffixes(pat)
        })
    }

    fn pat_suffixes(&mut self, first: Pat<'t>) -> Result<Pat<'t>> {
        let mut heads = Vec::new();
        let mut pat = first;
        while self.eat(Word::Explicit) {
            heads.push(std::mem::replace(&mut pat, self.pat_atom()?));
        }
        for head in heads.into_iter().rev() {
            let (cons, pair) = (self.library_path(Library::Basis, "Cons"), self.tuple_pat(&[head, pat]));
            pat = self.node(head.span, PatForm::Construct(cons, Some(self.node(head.span, pair))));
        }
        while self.eat(Word::Colon) {
            let ty = self.con()?;
            pat = self.node(first.span, PatForm::Annotated(pat, ty));
        }
        Ok(pat)
    }

    fn tuple_pat(&self, components: &[Pat<'t>]) -> PatForm<'t> {
        let fields: Vec<_> = (1..).map(Label::Index).zip(components.iter().copied()).collect();
        PatForm::Record { fields: self.list(&fields), flexible: false }
    }

    fn sees_pat(&self) -> bool {
        match self.peek() {
            Token::Lower(_) | Token::Upper(_) | Token::Literal(_) => true,
            Token::Word(Word::LBracket) => self.word_at(1) == Some(Word::RBracket),
            Token::Word(word) => {
                matches!(word, Word::Wild | Word::Minus | Word::LParen | Word::LBrace | Word::Unit)
            }
            _ => false,
        }
    }

    fn pat_atom(&mut self) -> Result<Pat<'t>> {
        let start = self.here();
        let form = match (self.peek(), self.peek_at(1)) {
            (Token::Lower(_), _) => PatForm::Var(Some(self.lower()?)),
            (Token::Upper(_), _) => PatForm::Construct(self.path(Self::upper)?, None),
            (Token::Literal(Literal::Real(_)), _) => return self.expected("a pattern, which no `float` is"),
            (Token::Literal(literal), _) => {
                self.skip(1);
                PatForm::Literal(literal)
            }
            (Token::Word(Word::Minus), Token::Literal(Literal::Int(n))) => {
                self.skip(2);
                PatForm::Literal(Literal::Int(-n))
            }
            (Token::Word(Word::LParen), _) => {
                match self.parenthesized(|p| p.separated(Word::Comma, Self::pat))?[..] {
                    [pat] => pat.form,
                    ref components => self.tuple_pat(components),
                }
            }
            _ if self.eat(Word::Wild) => PatForm::Var(None),
            _ if self.eat(Word::Unit) || self.eat_all(&[Word::LBrace, Word::RBrace]) => self.tuple_pat(&[]),
            _ if self.eat_all(&[Word::LBracket, Word::RBracket]) => {
                PatForm::Construct(self.library_path(Library::Basis, "Nil"), None)
            }
            (Token::Word(Word::LBrace), _) => self.braced(1, Self::record_pat)?,
            _ => return self.expected("a pattern"),
        };
        Ok(self.node(start, form))
    }

    fn record_pat(&mut self) -> Result<PatForm<'t>> {
        let mut fields = Vec::new();
        let flexible = loop {
            if self.eat(Word::Ellipsis) {
                break true;
            }
            let label = self.label()?;
            self.expect(Word::Equal)?;
            fields.push((label, self.pat()?));
            if !self.eat(Word::Comma) {
                break false;
            }
        };
        Ok(PatForm::Record { fields: self.list(&fields), flexible })
    }

    /// `x :: kind` and its variants, or a lone `x`, which is implicit.
    fn con_quantifier(&mut self) -> Result<Quantifier<'t>> {
        let (omitted, name) = (self.omitted_kind(), self.lower()?);
        let (implicit, kind) = match self.kind_annotation()? {
            Some(kind) => (false, kind),
            None if self.eat(Word::Implicit) => (true, self.kind()?),
            None => {
                self.eat(Word::ImplicitWild);
                (true, omitted)
            }
        };
        Ok(Quantifier::Con { name, implicit, kind })
    }

    fn sees_colons_at(&self, ahead: usize) -> bool {
        matches!(self.word_at(ahead), Some(Word::Explicit | Word::Implicit))
    }

    fn param(&mut self) -> Result<Option<Param<'t>>> {
        let quantifier = if self.is_2008() && self.sees(Word::LParen) && self.sees_colons_at(2) {
            self.parenthesized(Self::con_quantifier)?
        } else if self.is_2008() && self.sees(Word::LParen) && self.sees_guard_in_parentheses() {
            self.guard(Word::RParen)?
        } else if self.sees_pat() {
            return Ok(Some(Param::Value(self.pat_atom()?)));
        } else if !self.sees(Word::LBracket) {
            return Ok(None);
        } else {
            use Word::{Explicit, ExplicitWild, Implicit, ImplicitWild, RBracket};
            match (self.peek_at(1), self.word_at(2)) {
                (Token::Upper(name), Some(RBracket)) => {
                    self.skip(3);
                    Quantifier::Kind(name)
                }
                (Token::Lower(_), Some(RBracket | Explicit | ExplicitWild | Implicit | ImplicitWild)) => {
                    self.skip(1);
                    let quantifier = self.con_quantifier()?;
                    self.expect(RBracket)?;
                    quantifier
                }
                _ => self.guard(RBracket)?,
            }
        };
        Ok(Some(Param::Static(quantifier)))
    }

    fn sees_guard_in_parentheses(&mut self) -> bool {
        let position = self.position;
        self.skip(1);
        let found = self.con().is_ok() && self.sees(Word::Tilde);
        self.position = position;
        found
    }

    fn params(&mut self) -> Result<Vec<Param<'t>>> {
        let mut params = Vec::new();
        while let Some(param) = self.param()? {
            let mut position = params.len();
            // In 2008 a guard vanishes once it is proved, so it may come after values or before them.
            if self.is_2008() && matches!(param, Param::Static(Quantifier::Guard(..))) {
                position -= params.iter().rev().take_while(|param| matches!(param, Param::Value(_))).count();
            }
            params.insert(position, param);
        }
        Ok(params)
    }

    fn lambdas(&self, start: Span, params: &[Param<'t>], body: Exp<'t>) -> Exp<'t> {
        params.iter().rfold(body, |body, param| match *param {
            Param::Value(pat) => self.node(start, ExpForm::Fn(pat, body)),
            Param::Static(quantifier) => self.node(start, ExpForm::Gen(quantifier, body)),
        })
    }

    /// What follows a function's name, as its type and its definition.
    fn definition(&mut self, start: Span) -> Result<(Con<'t>, Exp<'t>)> {
        let params = self.params()?;
        let result = if self.eat(Word::Colon) { self.con()? } else { self.omitted(start) };
        let ty = params.iter().rfold(result, |range, param| match *param {
            Param::Value(&At { form: PatForm::Annotated(_, domain), .. }) => {
                self.node(start, ConForm::Arrow(domain, range))
            }
            Param::Value(pat) => self.node(start, ConForm::Arrow(self.omitted(pat.span), range)),
            Param::Static(quantifier) => self.node(start, ConForm::Forall(quantifier, range)),
        });
        self.expect(Word::Equal)?;
        let body = self.exp()?;
        Ok((ty, self.lambdas(start, &params, body)))
    }

    fn recursive(&mut self) -> Result<Recursive<'t>> {
        let name = At { span: self.here(), form: self.lower()? };
        let (ty, body) = self.definition(name.span)?;
        Ok(Recursive { name, ty, body })
    }

    /// A `val`, `val rec` or `fun`, if one comes next.
    pub fn binding(&mut self) -> Result<Option<Binding<'t>>> {
        if self.eat(Word::Fun) || self.eat_all(&[Word::Val, Word::Rec]) {
            let group = self.separated(Word::And, Self::recursive)?;
            return Ok(Some(Binding::Rec(self.list(&group))));
        }
        if !self.eat(Word::Val) {
            return Ok(None);
        }
        let pat = self.pat()?;
        if self.sees(Word::Equal) || !matches!(pat.form, PatForm::Var(_)) {
            self.expect(Word::Equal)?;
            return Ok(Some(Binding::Val(pat, self.exp()?)));
        }
        let (ty, body) = self.definition(pat.span)?;
        Ok(Some(Binding::Val(self.at(pat.span, PatForm::Annotated(pat, ty)), body)))
    }

    pub fn exp(&mut self) -> Result<Exp<'t>> {
        self.infix(Level::OrElse)
    }

    fn infix(&mut self, loosest: Level) -> Result<Exp<'t>> {
        self.nested(|this| {
            let mut left = this.operand()?;
            let mut compared = false;
            while let Some((level, right)) = fixity(this.peek()).filter(|fixity| fixity.0 >= loosest) {
                if std::mem::replace(&mut compared, level == Level::Comparison) && compared {
                    return fail(codes::SYNTAX, this.here(), "comparisons do not chain; add parentheses");
                }
                left = this.operator(left, right)?;
            }
            Ok(left)
        })
    }

    fn operator(&mut self, left: Exp<'t>, level: Level) -> Result<Exp<'t>> {
        let (operator, here) = (self.word_at(0), self.here());
        self.skip(1);
        let Some(operator) = operator else {
            let path = self.path(Self::lower)?;
            if self.peek() != Token::Backtick {
                return self.expected("a backquote");
            }
            self.skip(1);
            let (function, right) = (self.node(here, ExpForm::Var(path, Implicits::All)), self.infix(level)?);
            return Ok(self.apply(self.since(left.span), function, &[Arg::Exp(left), Arg::Exp(right)]));
        };
        let form = match operator {
            Word::Colon => ExpForm::Annotated(left, self.con()?),
            Word::Cut => ExpForm::Cut(left, self.con_application()?),
            Word::CutAll => ExpForm::CutAll(left, self.con_application()?),
            _ => {
                let right = self.infix(level)?;
                self.binary(here, operator, left, right)
            }
        };
        Ok(self.node(left.span, form))
    }

    fn binary(&mut self, here: Span, operator: Word, left: Exp<'t>, right: Exp<'t>) -> ExpForm<'t> {
        let (library, name, args) = match operator {
            Word::Concat => return ExpForm::Join(left, right),
            Word::Feed => return ExpForm::Apply(left, self.list(&[Arg::Exp(right)])),
            Word::Pipe => return ExpForm::Apply(right, self.list(&[Arg::Exp(left)])),
            Word::AndAlso => {
                let otherwise = self.basis(here, "False");
                return self.conditional(left, right, otherwise);
            }
            Word::OrElse => {
                let then = self.basis(here, "True");
                return self.conditional(left, then, right);
            }
            Word::Compose => (Library::Top, "compose", [left, right]),
            Word::AndThen => (Library::Top, "compose", [right, left]),
            _ => {
                let name = match operator {
                    Word::Equal => "eq",
                    Word::NotEqual => "ne",
                    Word::Less => "lt",
                    Word::LessEqual => "le",
                    Word::Greater => "gt",
                    Word::GreaterEqual => "ge",
                    Word::Plus => "plus",
                    Word::Minus => "minus",
                    Word::Star => "times",
                    Word::Slash if self.is_2008() => "div",
                    Word::Slash => "divide",
                    Word::Percent => "mod",
                    _ => "strcat",
                };
                (Library::Basis, name, [left, right])
            }
        };
        let path = self.library_path(library, name);
        ExpForm::Apply(self.at(here, ExpForm::Var(path, Implicits::All)), self.list(&args.map(Arg::Exp)))
    }

    fn conditional(&mut self, test: Exp<'t>, then: Exp<'t>, otherwise: Exp<'t>) -> ExpForm<'t> {
        let arms = [("True", then), ("False", otherwise)].map(|(name, exp)| {
            let path = self.library_path(Library::Basis, name);
            (self.at(test.span, PatForm::Construct(path, None)), exp)
        });
        ExpForm::Case(test, self.list(&arms))
    }

    fn operand(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        let form = if self.eat(Word::Fn) {
            return self.function(start);
        } else if self.eat(Word::If) {
            let test = self.exp()?;
            let then = self.expect(Word::Then).and_then(|()| self.exp())?;
            let otherwise = self.expect(Word::Else).and_then(|()| self.exp())?;
            self.conditional(test, then, otherwise)
        } else if self.eat(Word::Case) {
            let subject = self.exp()?;
            self.expect(Word::Of)?;
            self.eat(Word::Bar);
            let arms = self.separated(Word::Bar, |this| {
                let pat = this.pat()?;
                this.expect(Word::DoubleArrow)?;
                Ok((pat, this.exp()?))
            })?;
            ExpForm::Case(subject, self.list(&arms))
        } else if self.eat(Word::Minus) {
            let operand = self.atom()?;
            return Ok(self.call(self.since(start), "neg", &[operand]));
        } else if self.word_at(1) == Some(Word::KindDoubleArrow) {
            let name = self.upper()?;
            self.skip(1);
            ExpForm::Gen(Quantifier::Kind(name), self.exp()?)
        } else {
            let (position, first) = (self.position, self.application()?);
            return self.after_application(position, first);
        };
        Ok(self.node(start, form))
    }

    fn function(&mut self, start: Span) -> Result<Exp<'t>> {
        let params = if self.is_2008() && self.sees_colons_at(1) {
            vec![Param::Static(self.con_quantifier()?)]
        } else {
            match self.params()?[..] {
                [] => return self.expected("a parameter"),
                [Param::Value(pat)] => vec![Param::Value(self.pat_suffixes(pat)?)],
                ref params => params.to_vec(),
            }
        };
        self.expect(Word::DoubleArrow)?;
        let body = self.exp()?;
        Ok(self.lambdas(start, &params, body))
    }

    /// The left operand of `*`, `::`, `<-` and `;` is the application just before it, whatever came earlier.
    /// It starts at the token `position`.
    fn after_application(&mut self, position: usize, first: Exp<'t>) -> Result<Exp<'t>> {
        let (start, here) = (first.span, self.here());
        let (pat, action) = if self.eat(Word::Star) {
            let right = self.infix(Level::Tightest)?;
            let product = self.binary(here, Word::Star, first, right);
            return Ok(self.node(start, product));
        } else if self.eat(Word::Explicit) {
            let tail = self.infix(Level::Cons)?;
            let pair = self.node(start, ExpForm::Record(self.numbered(here, &[first, tail])));
            return Ok(self.call(pair.span, "Cons", &[pair]));
        } else if self.sees(Word::Bind) {
            let pat = self
                .as_pat(first)
                .map_err(|error| self.run_on_statement(position).map_or(error, Box::new))?;
            self.skip(1);
            let action = self.application()?;
            if !self.sees(Word::Semicolon) || self.sees_closer_at(1) {
                self.eat(Word::Semicolon);
                return Err(self.unfinished_bind(position).into());
            }
            (pat, action)
        } else if self.sees(Word::Semicolon) && self.sees_closer_at(1) {
            self.stray_semicolon();
            return Ok(first);
        } else if self.sees(Word::Semicolon) {
            (self.at(start, PatForm::Statement), first)
        } else {
            return Ok(first);
        };
        let bind = self.basis(action.span, "bind");
        self.expect(Word::Semicolon)?;
        let rest = self.exp()?;
        let continuation = self.at(rest.span, ExpForm::Fn(pat, rest));
        Ok(self.apply(self.since(start), bind, &[Arg::Exp(action), Arg::Exp(continuation)]))
    }

    fn is_constructor(&self, name: Symbol) -> bool {
        self.symbols.text(name).starts_with(|c: char| c.is_ascii_uppercase())
    }

    /// Reads again, as a pattern, what turned out to come before `<-`.
    fn as_pat(&mut self, exp: Exp<'t>) -> Result<Pat<'t>> {
        let not_a_pattern = || fail(codes::SYNTAX, exp.span, "only a pattern can come before `<-`");
        let form = match exp.form {
            ExpForm::Wild => PatForm::Var(None),
            ExpForm::Literal(literal) if !matches!(literal, Literal::Real(_)) => PatForm::Literal(literal),
            ExpForm::Var(path, Implicits::All) if self.is_constructor(path.name) => {
                PatForm::Construct(path, None)
            }
            ExpForm::Var(Path { qualifier: Qualifier::Modules([]), name }, Implicits::All) => {
                PatForm::Var(Some(name))
            }
            ExpForm::Apply(&At { form: ExpForm::Var(path, Implicits::All), .. }, &[Arg::Exp(arg)])
                if self.is_constructor(path.name) =>
            {
                PatForm::Construct(path, Some(self.nested(|this| this.as_pat(arg))?))
            }
            ExpForm::Annotated(inner, ty) => PatForm::Annotated(self.nested(|this| this.as_pat(inner))?, ty),
            ExpForm::Record(written) => {
                let (mut fields, mut flexible) = (Vec::new(), false);
                for &(name, contents) in written {
                    match name.form {
                        ConForm::Name(label) => {
                            fields.push((label, self.nested(|this| this.as_pat(contents))?))
                        }
                        ConForm::Omitted => flexible = true,
                        _ => return not_a_pattern(),
                    }
                }
                PatForm::Record { fields: self.list(&fields), flexible }
            }
            _ => return not_a_pattern(),
        };
        Ok(self.at(exp.span, form))
    }

    pub fn application(&mut self) -> Result<Exp<'t>> {
        use Word::{At, Fold, LBrace, LBracket, LParen, Let, RBracket, Unit, Wild};
        let (start, function) = (self.here(), self.atom()?);
        let mut args = Vec::new();
        loop {
            let here = self.here();
            args.push(match self.peek() {
                Token::Word(LBracket) if self.word_at(1) != Some(RBracket) => {
                    self.skip(1);
                    let con = self.con()?;
                    self.close(here, RBracket)?;
                    Arg::Con(con)
                }
                Token::Word(LParen | LBrace | LBracket | At | Unit | Wild | Let | Fold)
                | Token::Lower(_)
                | Token::Upper(_)
                | Token::Literal(_)
                | Token::XmlOpen
                | Token::XmlEmpty => Arg::Exp(self.atom()?),
                _ if self.eat(Word::Bang) => Arg::Proof(here),
                _ => break,
            });
        }
        let span = self.since(start);
        Ok(self.css_shorthand(function, &args)?.unwrap_or_else(|| self.apply(span, function, &args)))
    }

    pub fn atom(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        let form = match self.peek() {
            Token::Lower(_) | Token::Upper(_) | Token::Word(Word::At) => return self.variable(),
            Token::XmlOpen | Token::XmlEmpty => return self.xml(),
            Token::Literal(literal) => {
                self.skip(1);
                ExpForm::Literal(literal)
            }
            Token::Word(Word::LParen) if self.sees_sql() => {
                let outer = (self.context.in_sql, self.context.in_aggregate);
                (self.context.in_sql, self.context.in_aggregate) = (true, false);
                let sql = self.parenthesized(Self::sql)?;
                (self.context.in_sql, self.context.in_aggregate) = outer;
                return Ok(self.derived(Origin::Statement, sql));
            }
            Token::Word(Word::LParen) => {
                match self.parenthesized(|p| p.separated(Word::Comma, Self::exp))?[..] {
                    [exp] => return self.projections(self.node(start, exp.form)),
                    ref components => ExpForm::Record(self.numbered(start, components)),
                }
            }
            _ if self.eat(Word::Unit) || self.eat_all(&[Word::LBrace, Word::RBrace]) => ExpForm::Record(&[]),
            Token::Word(Word::LBrace) => {
                let fields = self.braced(1, |p| p.separated(Word::Comma, Self::field))?;
                ExpForm::Record(self.list(&fields))
            }
            _ if self.eat_all(&[Word::LBracket, Word::RBracket]) => {
                return Ok(self.basis(self.since(start), "Nil"));
            }
            Token::Word(Word::LBracket) => {
                return Err(self.unexpected("an expression").help("a list is written `a :: b :: []`").into());
            }
            _ if self.eat(Word::Wild) => ExpForm::Wild,
            _ if self.eat(Word::Fold) => ExpForm::Fold,
            _ if self.eat(Word::Let) => self.let_body(start)?,
            _ => return self.expected("an expression"),
        };
        Ok(self.node(start, form))
    }

    /// A field of a record. `...` is one with no name, which makes sense only before `<-`.
    fn field(&mut self) -> Result<(Con<'t>, Exp<'t>)> {
        let here = self.here();
        if self.eat(Word::Ellipsis) {
            return Ok((self.omitted(here), self.at(here, ExpForm::Wild)));
        }
        let name = self.field_name()?;
        self.expect(Word::Equal)?;
        Ok((name, self.exp()?))
    }

    fn bindings(&mut self) -> Result<&'t [At<Binding<'t>>]> {
        let mut bindings = Vec::new();
        while let (start, Some(form)) = (self.here(), self.local_binding()?) {
            bindings.push(At { span: self.since(start), form });
        }
        Ok(self.list(&bindings))
    }

    fn let_body(&mut self, opener: Span) -> Result<ExpForm<'t>> {
        let form = if matches!(self.word_at(0), Some(Word::Val | Word::Fun | Word::In)) {
            let bindings = self.bindings()?;
            self.expect(Word::In)?;
            ExpForm::Let(bindings, self.exp()?)
        } else {
            let body = self.exp()?;
            self.expect(Word::Where)?;
            ExpForm::Let(self.bindings()?, body)
        };
        self.end(opener).map(|()| form)
    }

    fn variable(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        let implicits = match (self.eat(Word::At), self.eat(Word::At)) {
            (false, _) => Implicits::All,
            (true, false) => Implicits::Constructors,
            (true, true) => Implicits::Kinds,
        };
        let is_constructor = matches!(self.peek_at(self.qualifier_length(0)), Token::Upper(_));
        let path = self.path(if is_constructor { Self::upper } else { Self::lower })?;
        self.projections(self.node(start, ExpForm::Var(path, implicits)))
    }

    fn projections(&mut self, mut exp: Exp<'t>) -> Result<Exp<'t>> {
        while self.eat(Word::Dot) {
            let here = self.here();
            let name = match self.peek() {
                Token::Lower(_) => ConForm::Var(Path::local(self.lower()?)),
                _ => ConForm::Name(self.label()?),
            };
            exp = self.node(exp.span, ExpForm::Project(exp, self.at(here, name)));
        }
        Ok(exp)
    }
}
