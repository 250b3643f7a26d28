//! Structures, functors and the declarations that bind modules (section 3.4). Higher-order functors
//! have the syntax that SML/NJ gives them.

use signet_common::Span;

use super::ast::{
    Ascription, Bind, DecKind, FunctorArg, FunctorExp, FunctorExpKind, FunctorParam, FunsigExp, LongId,
    SigExp, SigExpKind, Spec, StrExp, StrExpKind,
};
use super::codes;
use super::declarations::Place;
use super::extensions::Extension;
use super::lexer::Kind;
use super::parser::{Parsed, Parser};

impl<'a> Parser<'_, 'a> {
    /// Whether the current word, `funsig`, starts a declaration. SML/NJ reserves it. Elsewhere it
    /// is an identifier unless it starts a phrase and is followed by a name and a functor's parameter.
    #[cold]
    pub(super) fn begins_funsig(&self) -> bool {
        use Kind::*;
        let after_phrase = matches!(
            self.previous.kind,
            Eof | Semicolon
                | Local
                | In
                | Struct
                | Let
                | End
                | RightParen
                | RightBracket
                | RightBrace
                | Alphanumeric
                | Symbolic
                | Qualified
                | TyVar
                | Int
                | Word
                | Real
                | String
                | Char
        );
        let before_parameter = match self.peek_many() {
            [Alphanumeric, LeftParen, Alphanumeric, Colon] => true,
            [Alphanumeric, LeftParen, RightParen, Equals | LeftParen] => true,
            [Alphanumeric, LeftParen, first, _] => first.starts_spec(),
            _ => false,
        };
        self.has(Extension::Smlnj) || after_phrase && before_parameter
    }

    pub(super) fn module_dec(&mut self, place: Place) -> Parsed<DecKind<'a>> {
        let (keyword, span) = (self.token.kind, self.span());
        let misplaced = self.check_place(keyword, span, place);
        let dec = match keyword {
            Kind::Using => self.block(|parser, _| {
                let instances = parser.instances()?;
                Ok(DecKind::Using(instances, parser.decs(place.max(Place::Structure), Kind::End)?))
            })?,
            Kind::Structure => {
                let outer = self.in_local_module;
                self.in_local_module |= place == Place::Expression;
                let binds = self.module_binds("structure", Self::structure_definition);
                self.in_local_module = outer;
                DecKind::Structure(binds?)
            }
            Kind::Functor => DecKind::Functor(self.module_binds("functor", Self::functor_definition)?),
            Kind::Signature => DecKind::Signature(self.module_binds("signature", |parser| {
                parser.expect(Kind::Equals)?;
                Ok(parser.final_sigexp())
            })?),
            _ => DecKind::Funsig(self.module_binds("functor signature", |parser| {
                let params = parser.functor_params()?;
                parser.expect(Kind::Equals)?;
                let result = parser.final_sigexp();
                Ok(FunsigExp::Arrow(params, parser.alloc(result)))
            })?),
        };
        Ok(if misplaced { self.displace(dec) } else { dec })
    }

    /// Reports a declaration that may not stand at `place`, and tells whether no dialect allows it.
    fn check_place(&mut self, keyword: Kind, span: Span, place: Place) -> bool {
        let word = keyword.describe();
        let within = match (keyword, place) {
            (Kind::Structure, Place::Expression) if self.has(Extension::Classes) => None,
            (Kind::Using, Place::Structure) if self.in_local_module => Some("inside an expression"),
            (_, Place::Expression) => Some("inside an expression or an `abstype`"),
            (Kind::Signature | Kind::Funsig, Place::Structure) => Some("inside a structure"),
            _ => None,
        };
        if let Some(within) = within {
            self.error(codes::MISPLACED, span, format!("a {word} declaration may not occur {within}"));
            return true;
        }
        match (keyword, place) {
            (Kind::Functor, Place::Structure | Place::TopLocal) => {
                self.require(
                    Extension::HigherOrderFunctors,
                    span,
                    "a functor declaration below the top level",
                );
            }
            (Kind::Signature | Kind::Funsig, Place::TopLocal) => {
                self.require(Extension::Smlnj, span, &format!("a {word} declaration inside `local`"));
            }
            (Kind::Funsig, _) => self.require(Extension::HigherOrderFunctors, span, word),
            _ => {}
        }
        false
    }

    /// What stands for a misplaced declaration.
    fn displace(&self, dec: DecKind<'a>) -> DecKind<'a> {
        fn names<'a, T>(parser: &Parser<'_, 'a>, binds: &[Bind<T>]) -> DecKind<'a> {
            DecKind::Error(parser.arena.alloc_slice_fill_iter(binds.iter().map(|bind| bind.name)))
        }
        match dec {
            DecKind::Structure(binds) => names(self, binds),
            DecKind::Signature(binds) => names(self, binds),
            DecKind::Functor(binds) => names(self, binds),
            DecKind::Funsig(binds) => names(self, binds),
            // The declarations in its scope would fail without their instances, so it stays.
            _ => dec,
        }
    }

    fn module_binds<T: Copy>(
        &mut self,
        what: &str,
        definition: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [Bind<T>]> {
        self.advance();
        let binds = self.list(Kind::And, |parser| {
            if !parser.at(Kind::Alphanumeric) {
                return Err(parser.expected(&format!("the name of a {what}")));
            }
            Ok(Bind { name: parser.ident(), value: definition(parser)? })
        })?;
        self.distinct_names(what, binds.iter().map(|bind| bind.name));
        Ok(binds)
    }

    /// `A, B in`, after `using`.
    fn instances(&mut self) -> Parsed<&'a [LongId<'a>]> {
        let instances = self.list(Kind::Comma, |parser| parser.module_path("the name of an instance"))?;
        self.expect(Kind::In)?;
        Ok(instances)
    }

    fn ascription(&mut self) -> Option<Ascription> {
        if self.eat(Kind::Colon) {
            Some(Ascription::Transparent)
        } else {
            self.eat(Kind::Seal).then_some(Ascription::Opaque)
        }
    }

    /// `: sig = strexp`, where the signature is optional.
    fn structure_definition(&mut self) -> Parsed<StrExp<'a>> {
        let start = self.token.start;
        let ascribed = self.ascription().map(|kind| self.sigexp().map(|sig| (kind, sig))).transpose()?;
        self.expect(Kind::Equals)?;
        let body = self.right_side(Self::strexp);
        let body = body.unwrap_or_else(|| StrExp { span: self.since(start), kind: StrExpKind::Error });
        Ok(match ascribed {
            Some((kind, sig)) => StrExp {
                span: self.since(start),
                kind: StrExpKind::Ascribe(self.alloc(body), kind, self.alloc(sig)),
            },
            None => body,
        })
    }

    fn strexp(&mut self) -> Parsed<StrExp<'a>> {
        self.nested(|parser| {
            let start = parser.token.start;
            let mut kind = parser.atomic_strexp()?;
            loop {
                let strexp = StrExp { span: parser.since(start), kind };
                let Some(ascription) = parser.ascription() else { return Ok(strexp) };
                parser.deepen()?;
                let sig = parser.sigexp()?;
                kind = StrExpKind::Ascribe(parser.alloc(strexp), ascription, parser.alloc(sig));
            }
        })
    }

    fn atomic_strexp(&mut self) -> Parsed<StrExpKind<'a>> {
        let keyword = self.token.kind;
        Ok(match keyword {
            Kind::Struct => StrExpKind::Struct(
                self.scoped(|parser| parser.block(|parser, _| parser.decs(Place::Structure, Kind::End)))?,
            ),
            Kind::Let => {
                let (decs, body) = self.let_in(Place::Structure, Self::strexp)?;
                StrExpKind::Let(decs, body)
            }
            Kind::Using => {
                self.check_place(keyword, self.span(), Place::Structure);
                self.advance();
                StrExpKind::Using(self.instances()?, self.strexp().map(|body| self.alloc(body))?)
            }
            _ if self.eat(Kind::Canon) => {
                StrExpKind::Canon(self.parenthesized(Self::sigexp).map(|class| self.alloc(class))?)
            }
            _ => {
                let path = self.module_path("a structure")?;
                if !self.at(Kind::LeftParen) {
                    return Ok(StrExpKind::Id(path));
                }
                let args = self.functor_args()?;
                if !path.qualifiers.is_empty() {
                    self.require(Extension::HigherOrderFunctors, path.span(), "a functor inside a structure");
                } else if args.len() > 1 {
                    self.require(Extension::HigherOrderFunctors, path.span(), "a curried application");
                }
                StrExpKind::App(self.alloc(path), args)
            }
        })
    }

    fn functor_args(&mut self) -> Parsed<&'a [FunctorArg<'a>]> {
        self.repeat(
            |parser| parser.at(Kind::LeftParen),
            |parser| parser.deepen().and_then(|()| parser.functor_arg()),
        )
    }

    fn functor_arg(&mut self) -> Parsed<FunctorArg<'a>> {
        use Kind::*;
        let start = self.token.start;
        if !matches!(self.peek(), Alphanumeric | Qualified | Struct | Let | Using | Canon) {
            let decs = self
                .scoped(|parser| parser.parenthesized(|parser| parser.decs(Place::Structure, RightParen)))?;
            return Ok(FunctorArg::Structure(StrExp {
                span: self.since(start),
                kind: StrExpKind::Struct(decs),
            }));
        }
        Ok(match self.bracketed(RightParen, Self::strexp)? {
            &[arg] => FunctorArg::Structure(arg),
            args => {
                self.require(Extension::Classes, self.since(start), "a list of functor arguments");
                FunctorArg::Positional(self.since(start), args)
            }
        })
    }

    /// Whether `X :` follows the current token.
    pub(super) fn at_named_parameter(&self) -> bool {
        self.peek() == Kind::Alphanumeric && self.peek_many() == [Kind::Alphanumeric, Kind::Colon]
    }

    pub(super) fn functor_params(&mut self) -> Parsed<&'a [FunctorParam<'a>]> {
        self.nested(|parser| {
            parser.repeat(
                |parser| parser.at(Kind::LeftParen),
                |parser| parser.deepen().and_then(|()| parser.functor_param()),
            )
        })
    }

    fn functor_param(&mut self) -> Parsed<FunctorParam<'a>> {
        let start = self.token.start;
        let specs = if self.at(Kind::LeftParen) && self.at_named_parameter() {
            match self.bracketed(Kind::RightParen, Self::structure_description)? {
                &[Bind { name, value }] => return Ok(FunctorParam { name: Some(name), sig: value }),
                structures => {
                    self.require(Extension::Classes, self.since(start), "a list of functor parameters");
                    self.arena.alloc_slice_fill_iter(structures.chunks(1).map(Spec::Structure))
                }
            }
        } else {
            self.parenthesized(|parser| parser.specs(Kind::RightParen))?
        };
        Ok(FunctorParam { name: None, sig: SigExp { span: self.since(start), kind: SigExpKind::Sig(specs) } })
    }

    /// What follows the name in a functor binding.
    fn functor_definition(&mut self) -> Parsed<FunctorExp<'a>> {
        let start = self.token.start;
        if self.at(Kind::LeftParen) {
            let params = self.functor_params()?;
            if params.len() > 1 {
                self.require(Extension::HigherOrderFunctors, self.since(start), "a curried functor");
            }
            let body = self.structure_definition()?;
            return Ok(FunctorExp {
                span: self.since(start),
                kind: FunctorExpKind::Lambda(params, self.alloc(body)),
            });
        }
        let name = self.between(self.previous.start, self.previous.end);
        let ascribed = self.ascription().map(|kind| self.funsig_name().map(|sig| (kind, sig))).transpose()?;
        if !self.eat(Kind::Equals) {
            return Err(self.expected(if ascribed.is_some() { "`=`" } else { "a parameter in parentheses" }));
        }
        self.require(Extension::HigherOrderFunctors, name, "a functor binding without a parameter");
        let body = self.right_side(Self::functor_exp);
        let body =
            body.unwrap_or_else(|| FunctorExp { span: self.since(start), kind: FunctorExpKind::Error });
        let Some((ascription, sig)) = ascribed else { return Ok(body) };
        let kind = FunctorExpKind::Ascribe(self.alloc(body), ascription, self.alloc(sig));
        Ok(FunctorExp { span: self.since(start), kind })
    }

    pub(super) fn funsig_name(&mut self) -> Parsed<FunsigExp<'a>> {
        self.module_name("the name of a functor signature").map(FunsigExp::Id)
    }

    fn functor_exp(&mut self) -> Parsed<FunctorExp<'a>> {
        self.nested(|parser| {
            let start = parser.token.start;
            let kind = if parser.at(Kind::Let) {
                let (decs, body) = parser.let_in(Place::Structure, Self::functor_exp)?;
                FunctorExpKind::Let(decs, body)
            } else if parser.eat(Kind::Explicit) {
                parser.parenthesized(|parser| {
                    let value = parser.long_vid()?;
                    parser.expect(Kind::Colon)?;
                    let ty = parser.constrained_ty()?;
                    Ok(FunctorExpKind::Explicit(parser.alloc(value), parser.alloc(ty)))
                })?
            } else {
                let path = parser.module_path("a functor")?;
                if parser.at(Kind::LeftParen) {
                    FunctorExpKind::App(parser.alloc(path), parser.functor_args()?)
                } else {
                    FunctorExpKind::Id(path)
                }
            };
            Ok(FunctorExp { span: parser.since(start), kind })
        })
    }
}
