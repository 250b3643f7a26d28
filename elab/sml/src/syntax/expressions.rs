//! Expressions, with the precedences of appendix B.

use signet_common::{Diagnostic, Edit, Span};

use super::ast::{Exp, ExpKind, Foreign, ForeignKind, Ident, Lab, Literal, LongId, Row, Rule};
use super::codes;
use super::declarations::Place;
use super::extensions::Extension;
use super::fixity::Infix;
use super::lexer::Kind;
use super::parser::{Failed, Items, Parsed, Parser};

const FOREIGN_FORMS: [(&str, ForeignKind, Extension); 8] = [
    ("import", ForeignKind::Import, Extension::Ffi),
    ("export", ForeignKind::Export, Extension::Ffi),
    ("symbol", ForeignKind::Symbol, Extension::Ffi),
    ("address", ForeignKind::Address, Extension::Ffi),
    ("prim", ForeignKind::Prim, Extension::Prim),
    ("const", ForeignKind::Const, Extension::Constant),
    ("build_const", ForeignKind::BuildConst, Extension::Constant),
    ("command_line_const", ForeignKind::CommandLineConst, Extension::Constant),
];

const FOREIGN_ATTRIBUTES: [&str; 11] = [
    "alloc",
    "cdecl",
    "external",
    "impure",
    "inline",
    "private",
    "public",
    "pure",
    "reentrant",
    "runtime",
    "stdcall",
];

impl<'a> Parser<'_, 'a> {
    pub(super) fn exp(&mut self) -> Parsed<Exp<'a>> {
        self.nested(|parser| {
            let start = parser.token.start;
            let first = parser.typed_exp()?;
            match parser.token.kind {
                Kind::Andalso | Kind::Orelse | Kind::Handle => parser.logical_exp(start, first),
                _ => Ok(first),
            }
        })
    }

    fn boxed_exp(&mut self) -> Parsed<&'a Exp<'a>> {
        self.exp().map(|exp| self.alloc(exp))
    }

    /// `andalso`, `orelse` and `handle`, after the first operand.
    fn logical_exp(&mut self, start: usize, first: Exp<'a>) -> Parsed<Exp<'a>> {
        let mut exp = self.conjunction(start, first)?;
        while self.eat(Kind::Orelse) {
            let right = self.nested(|parser| {
                let start = parser.token.start;
                parser.typed_exp().and_then(|first| parser.conjunction(start, first))
            })?;
            exp = self.enclose(start, ExpKind::Orelse(self.alloc(exp), self.alloc(right)))?;
        }
        if self.eat(Kind::Handle) {
            let rules = self.rules()?;
            exp = self.enclose(start, ExpKind::Handle(self.alloc(exp), rules))?;
        }
        Ok(exp)
    }

    fn conjunction(&mut self, start: usize, mut exp: Exp<'a>) -> Parsed<Exp<'a>> {
        while self.eat(Kind::Andalso) {
            let right = self.nested(Self::typed_exp)?;
            exp = self.enclose(start, ExpKind::Andalso(self.alloc(exp), self.alloc(right)))?;
        }
        Ok(exp)
    }

    /// A node around the expression parsed so far.
    fn enclose(&mut self, start: usize, kind: ExpKind<'a>) -> Parsed<Exp<'a>> {
        self.deepen()?;
        Ok(Exp { span: self.since(start), kind })
    }

    fn typed_exp(&mut self) -> Parsed<Exp<'a>> {
        if self.at_open_exp() {
            return self.open_exp();
        }
        let start = self.token.start;
        let mut exp = self.application()?;
        if self.operator().is_some() {
            exp = self.resolve_infix((start, exp), Self::operator, Self::application, Self::infix_exp)?;
        }
        while let Some(ty) = self.ty_after(Kind::Colon)? {
            exp = self.enclose(start, ExpKind::Typed(self.alloc(exp), ty))?;
        }
        Ok(exp)
    }

    fn at_open_exp(&self) -> bool {
        matches!(self.token.kind, Kind::Fn | Kind::Case | Kind::If | Kind::While | Kind::Raise)
    }

    /// The forms that extend as far to the right as they can.
    fn open_exp(&mut self) -> Parsed<Exp<'a>> {
        let keyword = self.take();
        let part = |parser: &mut Self, after| {
            let exp = parser.boxed_exp()?;
            parser.close(keyword, after).map(|()| exp)
        };
        let kind = match keyword.kind {
            Kind::Fn => ExpKind::Fn(self.rules()?),
            Kind::Case => ExpKind::Case(part(self, Kind::Of)?, self.rules()?),
            Kind::If => ExpKind::If(part(self, Kind::Then)?, part(self, Kind::Else)?, self.boxed_exp()?),
            Kind::While => ExpKind::While(part(self, Kind::Do)?, self.boxed_exp()?),
            _ => ExpKind::Raise(self.boxed_exp()?),
        };
        Ok(Exp { span: self.since(keyword.start), kind })
    }

    fn rules(&mut self) -> Parsed<&'a [Rule<'a>]> {
        self.optional_bar();
        self.list(Kind::Bar, |parser| {
            let (start, errors) = (parser.token.start, parser.diagnostics.found().len());
            let pat = parser.pat()?;
            parser.expect(Kind::DoubleArrow)?;
            let body = parser.exp()?;
            parser.offer_separate_rules(start, errors);
            Ok(Rule { pat, body })
        })
    }

    pub(super) fn optional_bar(&mut self) {
        if self.at(Kind::Bar) {
            let (span, form) = (self.span(), "a `|` before the first alternative");
            self.require_or(Extension::OptBar, span, form, "remove it", [Edit::replace(span, " ")]);
            self.advance();
        }
    }

    fn operator(&self) -> Option<Infix> {
        if self.at_vid() || self.at(Kind::Equals) { self.fixities.get(self.name) } else { None }
    }

    fn infix_exp(&self, span: Span, name: Ident, operands: [Exp<'a>; 2]) -> Exp<'a> {
        let function = Exp { span: name.span, kind: ExpKind::Id(LongId::short(name)) };
        let pair = Exp { span, kind: ExpKind::Tuple(self.slice(&operands)) };
        Exp { span, kind: ExpKind::App(self.alloc(function), self.alloc(pair)) }
    }

    fn application(&mut self) -> Parsed<Exp<'a>> {
        let start = self.token.start;
        let mut exp = self.atomic_exp()?;
        while self.at_atomic_exp() {
            let arg = self.atomic_exp()?;
            exp = self.enclose(start, ExpKind::App(self.alloc(exp), self.alloc(arg)))?;
        }
        if self.at_open_exp() { Err(self.no_operand()) } else { Ok(exp) }
    }

    fn at_atomic_exp(&self) -> bool {
        use Kind::*;
        match self.token.kind {
            Alphanumeric | Symbolic | Star | Equals => self.operator().is_none(),
            Qualified | Op | LeftParen | LeftBracket | LeftBrace | VectorStart | Hash | Let | Underscore => {
                true
            }
            _ => self.at_constant(),
        }
    }

    pub(super) fn at_exp(&self) -> bool {
        self.at_atomic_exp() || self.at_open_exp()
    }

    #[cold]
    fn no_operand(&mut self) -> Failed {
        let keyword = self.token.kind.describe();
        let error = match self.token.kind {
            _ if self.at_open_exp() => {
                let message = format!("an expression that starts with {keyword} needs parentheses here");
                Diagnostic::new(codes::UNEXPECTED_TOKEN, self.span(), message)
            }
            Kind::Overload | Kind::Implicit => {
                let message = format!("{keyword} must be the whole right side of `val name = ...`");
                Diagnostic::new(codes::MISPLACED, self.span(), message)
            }
            Kind::Using => {
                Diagnostic::new(codes::MISPLACED, self.span(), "`using` may not occur in an expression")
            }
            _ => self.unexpected("an expression"),
        };
        self.fail(error)
    }

    fn atomic_exp(&mut self) -> Parsed<Exp<'a>> {
        let start = self.token.start;
        let kind = match self.token.kind {
            Kind::Alphanumeric | Kind::Symbolic | Kind::Star | Kind::Equals => match self.operator() {
                Some(_) => ExpKind::Id(LongId::short(self.bare_infix()?)),
                None => ExpKind::Id(LongId::short(self.ident())),
            },
            Kind::Qualified | Kind::Op => ExpKind::Id(self.long_vid()?),
            Kind::LeftParen => return self.parenthesized_exp(),
            Kind::LeftBracket => ExpKind::List(self.bracketed(Kind::RightBracket, Self::exp)?),
            Kind::VectorStart => {
                let (opener, items) = (self.span(), self.bracketed(Kind::RightBracket, Self::exp)?);
                let edits =
                    [Edit::replace(opener, "(Vector.fromList ["), Edit::after(self.since(start), ")")];
                self.require_or(
                    Extension::VectorExps,
                    opener,
                    "a vector expression",
                    "use `Vector.fromList`",
                    edits,
                );
                ExpKind::Vector(items)
            }
            Kind::LeftBrace => {
                let rows = self.bracketed(Kind::RightBrace, Self::exp_row)?;
                self.distinct_labels(rows).map_or(ExpKind::Error, |()| ExpKind::Record(rows))
            }
            Kind::Hash => {
                self.advance();
                ExpKind::Selector(self.label()?)
            }
            Kind::Let => {
                let (decs, body) = self.let_in(Place::Expression, |parser| {
                    let start = parser.token.start;
                    let first = parser.exp()?;
                    let sequence = parser.sequence(first, Kind::End)?;
                    Ok(sequence.map_or(first, |kind| Exp { span: parser.since(start), kind }))
                })?;
                ExpKind::Let(decs, body)
            }
            Kind::Underscore => self.foreign()?,
            _ if self.at_constant() => ExpKind::Literal(self.constant()),
            _ => return Err(self.no_operand()),
        };
        Ok(Exp { span: self.since(start), kind })
    }

    fn parenthesized_exp(&mut self) -> Parsed<Exp<'a>> {
        let opener = self.take();
        let mut kind = ExpKind::Tuple(&[]);
        if !self.at(Kind::RightParen) {
            let first = self.exp()?;
            kind = match self.sequence(first, Kind::RightParen)? {
                Some(sequence) => sequence,
                None if self.at(Kind::Comma) => {
                    ExpKind::Tuple(self.list_from(first, Kind::Comma, Self::exp)?)
                }
                None => return self.close(opener, Kind::RightParen).map(|()| first),
            };
        }
        self.close(opener, Kind::RightParen)?;
        Ok(Exp { span: self.since(opener.start), kind })
    }

    /// The sequence that starts with `first`, if a semicolon follows.
    fn sequence(&mut self, first: Exp<'a>, closer: Kind) -> Parsed<Option<ExpKind<'a>>> {
        if !self.at(Kind::Semicolon) {
            return Ok(None);
        }
        let mut exps = Items::new();
        exps.push(first);
        while self.eat(Kind::Semicolon) {
            if self.at(closer) {
                // In Successor ML, a final semicolon is followed by an unwritten `()`.
                let span = self.since(self.previous.start);
                let form = "a `;` after the last expression";
                self.require_or(
                    Extension::OptSemicolon,
                    span,
                    form,
                    "remove it: `;` separates expressions",
                    [Edit::delete(span)],
                );
                let kind =
                    if self.has(Extension::OptSemicolon) { ExpKind::Tuple(&[]) } else { ExpKind::Error };
                exps.push(Exp { span, kind });
            } else {
                exps.push(self.exp()?);
            }
        }
        Ok(Some(ExpKind::Sequence(self.slice(&exps))))
    }

    fn exp_row(&mut self) -> Parsed<Row<Exp<'a>>> {
        let start = self.token.start;
        self.row(|parser, label, span| match (label, parser.token.kind) {
            (Lab::Name(name), Kind::Comma | Kind::RightBrace | Kind::Colon) => {
                let (form, field) = ("a field without `=`", parser.symbols.text(name).to_owned());
                if parser.at(Kind::Colon)
                    && !parser.has(Extension::RecordPunExps)
                    && !matches!(
                        parser.peek(),
                        Kind::Alphanumeric
                            | Kind::Qualified
                            | Kind::TyVar
                            | Kind::LeftParen
                            | Kind::LeftBrace
                    )
                {
                    return Err(parser.expected("`=`"));
                }
                let edit = Edit::after(span, format!(" = {field}"));
                parser.require_or(
                    Extension::RecordPunExps,
                    span,
                    form,
                    &format!("write `{field} = {field}`"),
                    [edit],
                );
                let variable = Exp { span, kind: ExpKind::Id(LongId::short(Ident { name, span })) };
                Ok(match parser.ty_after(Kind::Colon)? {
                    Some(ty) => {
                        Exp { span: parser.since(start), kind: ExpKind::Typed(parser.alloc(variable), ty) }
                    }
                    None => variable,
                })
            }
            _ => parser.expect(Kind::Equals).and_then(|()| parser.exp()),
        })
    }

    /// `_import "name" attributes : ty;` and its kin. They are known only where an expression starts,
    /// so `_import` is still a wildcard and a variable among the arguments of a function.
    fn foreign(&mut self) -> Parsed<ExpKind<'a>> {
        let (start, word) = (self.token.start, self.lexer.token(self.token.end));
        let text = &self.lexer.text[self.token.end..word.end];
        let Some(&(_, kind, extension)) = FOREIGN_FORMS.iter().find(|form| form.0 == text) else {
            return Err(self.expected("an expression"));
        };
        self.advance();
        self.advance();
        self.require(extension, self.since(start), &format!("`_{text}`"));
        let name = if matches!(kind, ForeignKind::Import | ForeignKind::Symbol) && self.eat(Kind::Star) {
            None
        } else {
            let name = self.at(Kind::String).then(|| self.constant());
            let Some(Literal::String(name)) = name else { return Err(self.expected("a name in quotes")) };
            Some(&*self.arena.alloc_str(&String::from_utf8_lossy(name)))
        };
        while self.at(Kind::Alphanumeric) && FOREIGN_ATTRIBUTES.contains(&self.text()) {
            self.advance();
        }
        self.expect(Kind::Colon)?;
        let ty = self.ty()?;
        if kind == ForeignKind::CommandLineConst {
            self.expect(Kind::Equals)?;
            self.nested(Self::atomic_exp)?;
        }
        self.expect(Kind::Semicolon)?;
        Ok(ExpKind::Foreign(self.alloc(Foreign { kind, name, ty })))
    }
}
