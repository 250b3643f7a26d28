//! Signature expressions and specifications (section 3.4).

use super::ast::{Bind, FunsigExp, LongId, Refinement, SigExp, SigExpKind, Spec, StrDesc, TypDesc};
use super::declarations::Binding;
use super::extensions::Extension;
use super::lexer::Kind;
use super::parser::{Items, Parsed, Parser};

impl<'a> Parser<'_, 'a> {
    pub(super) fn sigexp(&mut self) -> Parsed<SigExp<'a>> {
        self.nested(|parser| {
            let start = parser.token.start;
            let kind = match parser.token.kind {
                Kind::Sig => SigExpKind::Sig(parser.block(|parser, _| parser.specs(Kind::End))?),
                _ => SigExpKind::Id(parser.module_name("a signature")?),
            };
            let sig = SigExp { span: parser.since(start), kind };
            if !parser.at(Kind::Where) {
                return Ok(sig);
            }
            let refinements = parser.repeat(Self::at_refinement, Self::refinement)?;
            Ok(SigExp { span: parser.since(start), kind: SigExpKind::Where(parser.alloc(sig), refinements) })
        })
    }

    /// The signature that ends a binding.
    pub(super) fn final_sigexp(&mut self) -> SigExp<'a> {
        let start = self.token.start;
        self.right_side(Self::sigexp)
            .unwrap_or_else(|| SigExp { span: self.since(start), kind: SigExpKind::Error })
    }

    /// After a refinement, `and` may also start the next binding. SML/NJ reads `and A = B` as a refinement.
    fn at_refinement(&self) -> bool {
        use Kind::*;
        self.at(Where)
            || self.at(And)
                && match self.peek_many::<4>() {
                    [Type | Qualified, ..] => true,
                    [Alphanumeric, Equals, Alphanumeric | Qualified, next] => {
                        self.has(Extension::Smlnj) && next != LeftParen
                    }
                    _ => false,
                }
    }

    fn refinement(&mut self) -> Parsed<Refinement<'a>> {
        let start = self.take().start;
        if self.eat(Kind::Type) {
            let params = self.tyvar_sequence()?;
            let tycon = self.long_tycon()?;
            self.expect(Kind::Equals)?;
            return Ok(Refinement::Type { params, tycon, ty: self.binding_tyvars(params, Self::ty)? });
        }
        let inner = self.module_path("`type`")?;
        self.require(Extension::Smlnj, self.since(start), "`where` without `type`");
        self.expect(Kind::Equals)?;
        Ok(Refinement::Structure { inner, outer: self.module_path("the name of a structure")? })
    }

    /// Specifications up to `closer`, which is not taken.
    pub(super) fn specs(&mut self, closer: Kind) -> Parsed<&'a [Spec<'a>]> {
        let (tyvars, outer) = (self.tyvars.len(), std::mem::replace(&mut self.in_specs, true));
        let specs = self.sequence_until(closer, |parser, specs| {
            let earlier = specs.len();
            if let (parsed, Some(_)) = parser.recovering(None, |parser| parser.spec(specs)) {
                specs.truncate(if parsed.is_some() { specs.len() } else { earlier });
                specs.push(Spec::Error);
            }
        });
        // Each specification binds its own type variables.
        self.tyvars.truncate(tyvars);
        self.in_specs = outer;
        specs
    }

    /// Whether the current word, `total`, starts a specification. It is an identifier wherever one is needed.
    #[cold]
    pub(super) fn begins_total_functor(&self) -> bool {
        use Kind::*;
        let may_start_spec = match self.previous.kind {
            Sig | LeftParen => true,
            Type | Eqtype | Exception | Include | And | Bar | Of | Op | Colon | Equals | Arrow | Star => {
                false
            }
            DoubleArrow | Dot => false,
            _ => self.in_specs,
        };
        may_start_spec && self.has(Extension::Classes) && self.peek() == Functor
    }

    /// One specification. Some of SML/NJ's forms stand for several.
    fn spec(&mut self, specs: &mut Items<Spec<'a>>) -> Parsed<()> {
        let (keyword, start) = (self.token.kind, self.token.start);
        if !keyword.starts_spec() {
            return Err(self.expected(&format!("a specification or {}", self.recovery.closer.describe())));
        }
        let is_total = self.text().starts_with("total");
        self.advance();
        let spec = match keyword {
            Kind::Val => Spec::Val(self.list(Kind::And, |parser| {
                let name = parser.bound_vid(Binding::Specified, "the name of a value")?;
                parser.check_special(name, Binding::Specified, false);
                parser.expect(Kind::Colon)?;
                Ok(Bind { name, value: parser.final_ty(Self::constrained_ty) })
            })?),
            Kind::Type => Spec::Type(self.list(Kind::And, |parser| parser.type_description(true))?),
            Kind::Eqtype => Spec::Eqtype(self.list(Kind::And, |parser| parser.type_description(false))?),
            Kind::Datatype => match self.replication()? {
                Some((name, original)) => Spec::Replication(name, original),
                None => Spec::Datatype(self.datatypes(Binding::Specified)?),
            },
            Kind::Exception => {
                Spec::Exception(self.list(Kind::And, |parser| parser.con_bind(Binding::Specified))?)
            }
            Kind::Structure => return self.structure_spec(specs),
            Kind::Functor => {
                self.require(Extension::HigherOrderFunctors, self.since(start), "a functor specification");
                Spec::Functor(self.list(Kind::And, |parser| {
                    let Bind { name, value } = parser.functor_description()?;
                    Ok(Bind {
                        name,
                        value: if is_total {
                            FunsigExp::Total(name.span, parser.alloc(value))
                        } else {
                            value
                        },
                    })
                })?)
            }
            Kind::Include => {
                let more = |parser: &Self| {
                    parser.previous.kind == Kind::Alphanumeric && parser.at(Kind::Alphanumeric)
                };
                Spec::Include(self.repeat(more, Self::sigexp)?)
            }
            _ => return self.sharing_spec(specs),
        };
        specs.push(spec);
        Ok(())
    }

    fn type_description(&mut self, definable: bool) -> Parsed<TypDesc<'a>> {
        let params = self.tyvar_sequence()?;
        let name = self.tycon()?;
        let definition = (definable && self.eat(Kind::Equals)).then(|| self.final_ty(Self::ty));
        Ok(TypDesc { params, name, definition: definition.map(|ty| self.alloc(ty)) })
    }

    pub(super) fn structure_description(&mut self) -> Parsed<StrDesc<'a>> {
        let name = self.module_name("the name of a structure")?;
        self.expect(Kind::Colon)?;
        Ok(Bind { name, value: self.sigexp()? })
    }

    fn structure_spec(&mut self, specs: &mut Items<Spec<'a>>) -> Parsed<()> {
        let described = self.list(Kind::And, |parser| {
            let description = parser.structure_description()?;
            if !parser.at(Kind::Equals) {
                return Ok((description, None));
            }
            parser.require(Extension::Smlnj, parser.span(), "a structure specification with a definition");
            parser.advance();
            Ok((description, Some(parser.module_path("the name of a structure")?)))
        })?;
        for run in described.chunk_by(|left, right| left.1.is_none() && right.1.is_none()) {
            let spec = match run {
                [(description, Some(path))] => Spec::StructureDefinition(self.alloc(*description), *path),
                _ => Spec::Structure(self.arena.alloc_slice_fill_iter(run.iter().map(|entry| entry.0))),
            };
            specs.push(spec);
        }
        Ok(())
    }

    fn functor_description(&mut self) -> Parsed<Bind<FunsigExp<'a>>> {
        let name = self.module_name("the name of a functor")?;
        if self.eat(Kind::Colon) {
            return Ok(Bind { name, value: self.funsig_name()? });
        }
        let params = self.functor_params()?;
        self.expect(Kind::Colon)?;
        let result = self.final_sigexp();
        Ok(Bind { name, value: FunsigExp::Arrow(params, self.alloc(result)) })
    }

    fn sharing_spec(&mut self, specs: &mut Items<Spec<'a>>) -> Parsed<()> {
        loop {
            let spec = if self.eat(Kind::Type) {
                Spec::SharingType(self.equation(Self::long_tycon)?)
            } else {
                Spec::Sharing(self.equation(|parser| parser.module_path("the name of a structure"))?)
            };
            specs.push(spec);
            if !self.at(Kind::And) {
                return Ok(());
            }
            self.require(Extension::Smlnj, self.span(), "`and` in a sharing specification");
            self.advance();
        }
    }

    fn equation(&mut self, path: impl Fn(&mut Self) -> Parsed<LongId<'a>>) -> Parsed<&'a [LongId<'a>]> {
        match self.list(Kind::Equals, path)? {
            [_] => Err(self.expected("`=`")),
            paths => Ok(paths),
        }
    }
}
