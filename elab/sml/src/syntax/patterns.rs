//! Patterns.

use signet_common::{Diagnostic, Edit, Span};

use super::ast::{Ident, Lab, Literal, LongId, Pat, PatKind, Row, Ty};
use super::codes;
use super::extensions::Extension;
use super::lexer::Kind;
use super::parser::{Items, Parsed, Parser};

const SEPARATE_RULES: &str = "write a separate rule or clause for each alternative";

impl<'a> Parser<'_, 'a> {
    pub(super) fn pat(&mut self) -> Parsed<Pat<'a>> {
        let start = self.token.start;
        let first = self.alternative()?;
        if !self.at(Kind::Bar) {
            return Ok(first);
        }
        let (bar, alternatives) = (self.span(), self.list_from(first, Kind::Bar, Self::alternative)?);
        if !self.has(Extension::OrPats) {
            self.require_or(Extension::OrPats, bar, "an or-pattern", SEPARATE_RULES, []);
            self.or_pattern = Some((self.since(start), alternatives));
        }
        Ok(Pat { span: self.since(start), kind: PatKind::Or(alternatives) })
    }

    /// Gives the error about an or-pattern its fix, if that is the only error since there were `errors`, and is in the rule
    /// or clause that began at `start`.
    pub(super) fn offer_separate_rules(&mut self, start: usize, errors: usize) {
        let Some((whole, alternatives)) = self.or_pattern.take() else { return };
        let (rule, text) = (self.since(start), &self.lexer.text[start..self.previous.end]);
        if self.diagnostics.found().len() != errors + 1 || !self.mends.is_empty() || whole.start < rule.start
        {
            return;
        }
        let part = |start: u32, end: u32| &text[(start - rule.start) as usize..(end - rule.start) as usize];
        let (before, after) = (part(rule.start, whole.start), part(whole.end, rule.end));
        // A match in the body would take the rules that follow it.
        if !self
            .lexer
            .tokens(start)
            .take_while(|token| token.start < self.previous.end)
            .any(|token| matches!(token.kind, Kind::Case | Kind::Fn | Kind::Handle))
        {
            let rules: Vec<_> = alternatives
                .iter()
                .map(|pat| [before, part(pat.span.start, pat.span.end), after].concat())
                .collect();
            let separator = format!("\n{}| ", " ".repeat(self.lexer.column(start).saturating_sub(2)));
            self.diagnostics
                .amend(errors)
                .add_fix(SEPARATE_RULES, [Edit::replace(rule, rules.join(&separator))]);
        }
    }

    fn alternative(&mut self) -> Parsed<Pat<'a>> {
        self.nested(|parser| {
            let start = parser.token.start;
            let variable = parser.at_vid() || parser.at(Kind::Op);
            let mut pat = parser.applied_pat()?;
            if parser.infix().is_some() {
                pat = parser.resolve_infix((start, pat), Self::infix, Self::applied_pat, Self::infix_pat)?;
            }
            while let Some(ty) = parser.ty_after(Kind::Colon)? {
                parser.deepen()?;
                let kind = match pat.kind {
                    PatKind::Id(LongId { qualifiers: [], last }) if variable && parser.at(Kind::As) => {
                        parser.layered(last, Some(ty))?
                    }
                    _ => PatKind::Typed(parser.alloc(pat), ty),
                };
                pat = Pat { span: parser.since(start), kind };
            }
            if parser.at(Kind::As) {
                let message = "expected a variable to the left of `as`";
                return Err(parser.fail(Diagnostic::new(codes::UNEXPECTED_TOKEN, pat.span, message)));
            }
            Ok(pat)
        })
    }

    fn infix_pat(&self, span: Span, name: Ident, operands: [Pat<'a>; 2]) -> Pat<'a> {
        let pair = Pat { span, kind: PatKind::Tuple(self.slice(&operands)) };
        Pat { span, kind: PatKind::Con(self.alloc(LongId::short(name)), self.alloc(pair)) }
    }

    /// Takes `as` and the pattern after it.
    fn layered(&mut self, name: Ident, ty: Option<&'a Ty<'a>>) -> Parsed<PatKind<'a>> {
        self.check_variable(name);
        self.advance();
        let pat = self.alternative()?;
        Ok(PatKind::Layered(name, ty, self.alloc(pat)))
    }

    fn applied_pat(&mut self) -> Parsed<Pat<'a>> {
        let start = self.token.start;
        let bare = !self.at(Kind::LeftParen);
        let head = self.atomic_pat()?;
        let kind = match head.kind {
            PatKind::Id(LongId { qualifiers: [], last }) if bare && self.at(Kind::As) => {
                self.layered(last, None)?
            }
            PatKind::Id(constructor) if (bare || self.has(Extension::Smlnj)) && self.at_atomic_pat() => {
                let arg = self.atomic_pat()?;
                PatKind::Con(self.alloc(constructor), self.alloc(arg))
            }
            _ => return Ok(head),
        };
        Ok(Pat { span: self.since(start), kind })
    }

    pub(super) fn at_atomic_pat(&self) -> bool {
        use Kind::*;
        match self.token.kind {
            Alphanumeric | Symbolic | Star => self.infix().is_none(),
            Underscore | Qualified | Op | LeftParen | LeftBracket | LeftBrace | VectorStart => true,
            _ => self.at_constant(),
        }
    }

    pub(super) fn atomic_pat(&mut self) -> Parsed<Pat<'a>> {
        let start = self.token.start;
        let kind = match self.token.kind {
            Kind::Underscore => {
                self.advance();
                PatKind::Wildcard
            }
            _ if self.infix().is_some() => PatKind::Id(LongId::short(self.bare_infix()?)),
            Kind::Alphanumeric | Kind::Symbolic | Kind::Star | Kind::Qualified => PatKind::Id(self.long_id()),
            Kind::Op => {
                let id = self.long_vid()?;
                if self.previous.kind == Kind::Equals {
                    self.check_variable(id.last);
                }
                PatKind::Id(id)
            }
            Kind::LeftParen => match self.bracketed(Kind::RightParen, Self::pat)? {
                &[pat] => return Ok(pat),
                components => PatKind::Tuple(components),
            },
            Kind::LeftBracket => PatKind::List(self.bracketed(Kind::RightBracket, Self::pat)?),
            Kind::VectorStart => {
                self.require(Extension::VectorPats, self.span(), "a vector pattern");
                PatKind::Vector(self.bracketed(Kind::RightBracket, Self::pat)?)
            }
            Kind::LeftBrace => self.record_pat()?,
            _ if self.at_constant() => match self.constant() {
                Literal::Real(_) => {
                    let message = "a real constant may not occur in a pattern";
                    let error = Diagnostic::new(codes::REAL_PATTERN, self.since(start), message);
                    return Err(self.fail(error.help("bind a variable and compare it with `Real.==`")));
                }
                literal => PatKind::Literal(literal),
            },
            _ => return Err(self.expected("a pattern")),
        };
        Ok(Pat { span: self.since(start), kind })
    }

    fn record_pat(&mut self) -> Parsed<PatKind<'a>> {
        let opener = self.take();
        let mut rows = Items::new();
        let mut flexible = false;
        while !(rows.is_empty() && self.at(Kind::RightBrace)) {
            flexible = self.eat(Kind::Ellipsis);
            if flexible {
                break;
            }
            rows.push(self.pat_row()?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.close(opener, Kind::RightBrace)?;
        self.distinct_labels(&rows)?;
        Ok(PatKind::Record { rows: self.slice(&rows), flexible })
    }

    fn pat_row(&mut self) -> Parsed<Row<Pat<'a>>> {
        let start = self.token.start;
        self.row(|parser, label, span| match label {
            Lab::Name(name) if !parser.at(Kind::Equals) => {
                let name = Ident { name, span };
                let variable = Pat { span, kind: PatKind::Id(LongId::short(name)) };
                let kind = match parser.ty_after(Kind::Colon)? {
                    ty if parser.at(Kind::As) => parser.layered(name, ty)?,
                    Some(ty) => PatKind::Typed(parser.alloc(variable), ty),
                    None => variable.kind,
                };
                Ok(Pat { span: parser.since(start), kind })
            }
            _ => parser.expect(Kind::Equals).and_then(|()| parser.pat()),
        })
    }
}
