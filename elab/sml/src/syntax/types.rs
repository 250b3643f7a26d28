//! Type expressions and type variables.

use rustc_hash::FxHashSet;

use super::ast::{Ident, LongId, Ty, TyKind, TyVar, TyVarScope};
use super::extensions::Extension;
use super::lexer::Kind;
use super::parser::{Parsed, Parser};

impl<'a> Parser<'_, 'a> {
    pub(super) fn ty(&mut self) -> Parsed<Ty<'a>> {
        self.nested(|parser| {
            let start = parser.token.start;
            let mut ty = parser.applied_ty()?;
            if parser.at(Kind::Star) {
                let factors = parser.list_from(ty, Kind::Star, |parser| parser.nested(Self::applied_ty))?;
                ty = Ty { span: parser.since(start), kind: TyKind::Tuple(factors) };
            }
            if parser.eat(Kind::Arrow) {
                let result = parser.ty()?;
                let kind = TyKind::Arrow(parser.alloc(ty), parser.alloc(result));
                ty = Ty { span: parser.since(start), kind };
            }
            Ok(ty)
        })
    }

    /// A type, if `marker` comes next.
    pub(super) fn ty_after(&mut self, marker: Kind) -> Parsed<Option<&'a Ty<'a>>> {
        if !self.eat(marker) {
            return Ok(None);
        }
        let ty = self.ty()?;
        Ok(Some(self.alloc(ty)))
    }

    /// The type that ends a binding.
    pub(super) fn final_ty(&mut self, ty: fn(&mut Self) -> Parsed<Ty<'a>>) -> Ty<'a> {
        let start = self.token.start;
        self.right_side(ty).unwrap_or_else(|| Ty { span: self.since(start), kind: TyKind::Error })
    }

    /// A type that may have class constraints.
    pub(super) fn constrained_ty(&mut self) -> Parsed<Ty<'a>> {
        if !self.at(Kind::LeftParen) || !self.at_named_parameter() {
            return self.ty();
        }
        let start = self.token.start;
        let constraints = self.bracketed(Kind::RightParen, Self::structure_description)?;
        self.require(Extension::Classes, self.since(start), "a class constraint");
        self.distinct_names("structure", constraints.iter().map(|constraint| constraint.name));
        self.expect(Kind::DoubleArrow)?;
        let body = self.ty()?;
        Ok(Ty { span: self.since(start), kind: TyKind::Constrained(constraints, self.alloc(body)) })
    }

    fn applied_ty(&mut self) -> Parsed<Ty<'a>> {
        let start = self.token.start;
        let kind = match self.token.kind {
            Kind::TyVar => {
                let tyvar = self.tyvar()?;
                self.tyvars.push(tyvar);
                TyKind::Var(tyvar)
            }
            Kind::LeftBrace => {
                let rows = self.bracketed(Kind::RightBrace, |parser| {
                    parser.row(|parser, _, _| parser.expect(Kind::Colon).and_then(|()| parser.ty()))
                })?;
                self.distinct_labels(rows).map_or(TyKind::Error, |()| TyKind::Record(rows))
            }
            Kind::LeftParen => match self.parenthesized(|parser| parser.list(Kind::Comma, Self::ty))? {
                &[ty] => return self.postfix_tycons(start, ty),
                args => self.apply_tycon(args)?,
            },
            _ if self.at_tycon() => self.apply_tycon(&[])?,
            _ => return Err(self.expected("a type")),
        };
        self.postfix_tycons(start, Ty { span: self.since(start), kind })
    }

    fn postfix_tycons(&mut self, start: usize, mut ty: Ty<'a>) -> Parsed<Ty<'a>> {
        while self.at_tycon() {
            self.deepen()?;
            let kind = self.apply_tycon(self.slice(&[ty]))?;
            ty = Ty { span: self.since(start), kind };
        }
        Ok(ty)
    }

    fn at_tycon(&self) -> bool {
        matches!(self.token.kind, Kind::Alphanumeric | Kind::Symbolic | Kind::Qualified | Kind::Canon)
    }

    fn apply_tycon(&mut self, args: &'a [Ty<'a>]) -> Parsed<TyKind<'a>> {
        if self.eat(Kind::Canon) {
            let class = self.parenthesized(Self::sigexp)?;
            self.expect(Kind::Dot)?;
            let tycon = self.long_tycon()?;
            return Ok(TyKind::Canon { args, class: self.alloc(class), tycon: self.alloc(tycon) });
        }
        let tycon = self.long_tycon()?;
        Ok(TyKind::Con(args, self.alloc(tycon)))
    }

    pub(super) fn tycon(&mut self) -> Parsed<Ident> {
        match self.token.kind {
            Kind::Alphanumeric | Kind::Symbolic => Ok(self.ident()),
            _ => Err(self.expected("the name of a type")),
        }
    }

    pub(super) fn long_tycon(&mut self) -> Parsed<LongId<'a>> {
        if self.at(Kind::Qualified) { Ok(self.long_id()) } else { self.tycon().map(LongId::short) }
    }

    fn tyvar(&mut self) -> Parsed<TyVar> {
        let (text, span) = (self.text(), self.span());
        self.expect(Kind::TyVar)?;
        Ok(TyVar { name: self.symbols.intern(text), span, equality: text.starts_with("''") })
    }

    pub(super) fn tyvar_sequence(&mut self) -> Parsed<&'a [TyVar]> {
        match self.token.kind {
            Kind::TyVar => self.tyvar().map(|tyvar| self.slice(&[tyvar])),
            Kind::LeftParen if self.peek() == Kind::TyVar => {
                let tyvars = self.bracketed(Kind::RightParen, Self::tyvar)?;
                let names = tyvars.iter().map(|tyvar| Ident { name: tyvar.name, span: tyvar.span });
                self.distinct_names("type variable", names);
                Ok(tyvars)
            }
            _ => Ok(&[]),
        }
    }

    /// Parses a phrase that binds `params`, so that their occurrences there are not unguarded.
    pub(super) fn binding_tyvars<T>(&mut self, params: &[TyVar], phrase: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.tyvars.len();
        let phrase = phrase(self);
        let free = self.take_tyvars(mark, params);
        self.tyvars.extend(free);
        phrase
    }

    /// Parses the explicit type variables and the bindings of a value declaration (section 4.6).
    pub(super) fn value_scope<T>(
        &mut self,
        bindings: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<(&'a TyVarScope<'a>, T)> {
        let explicit = self.tyvar_sequence()?;
        let mark = self.tyvars.len();
        let bindings = bindings(self);
        let unguarded = self.take_tyvars(mark, explicit);
        if explicit.is_empty() && unguarded.is_empty() {
            return Ok((&TyVarScope { explicit: &[], unguarded: &[] }, bindings?));
        }
        Ok((self.alloc(TyVarScope { explicit, unguarded: self.slice(&unguarded) }), bindings?))
    }

    /// Removes the occurrences since `mark`, and gives the first of each variable that is not `bound`.
    fn take_tyvars(&mut self, mark: usize, bound: &[TyVar]) -> Vec<TyVar> {
        if self.tyvars.len() == mark {
            return Vec::new();
        }
        let mut seen: FxHashSet<_> = bound.iter().map(|tyvar| tyvar.name).collect();
        self.tyvars.drain(mark..).filter(|tyvar| seen.insert(tyvar.name)).collect()
    }
}
