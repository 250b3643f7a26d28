//! Programs, sequences of declarations, and the declarations of types, exceptions and fixity.

use signet_common::{Diagnostic, Edit};

use super::ast::{
    ConBind, DatBind, Datatypes, Dec, DecKind, ExBind, Ident, LongId, Pat, PatKind, Program, TypBind,
};
use super::extensions::Extension;
use super::fixity::Infix;
use super::lexer::{Kind, Token};
use super::parser::{Items, Parsed, Parser};
use super::repair::Trust;
use super::{Pause, codes};

pub(super) const REPLICATION_ALONE: &str = "`and` cannot continue a datatype replication";

/// Where a declaration stands, which decides the forms that it may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Expression,
    Structure,
    /// Inside `local` at the top level.
    TopLocal,
    Top,
}

/// Whether names are being declared or specified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binding {
    Declared,
    Specified,
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn program(&mut self, start: usize, pauses: Pause) -> Program<'a> {
        (self.token.start, self.token.end) = (start, start);
        self.advance();
        let (mut groups, mut decs) = (Vec::new(), Items::new());
        let mut after_semicolon = true;
        loop {
            self.tyvars.clear();
            match self.token.kind {
                Kind::Semicolon | Kind::Eof => {
                    let pauses = decs.iter().any(|dec| pauses(dec, self.symbols));
                    if !decs.is_empty() {
                        groups.push(self.slice(&decs));
                        decs.clear();
                    }
                    if self.take().kind == Kind::Eof || pauses {
                        return Program { groups: self.slice(&groups) };
                    }
                }
                // Declarations after the `in` of a broken `local` or `using` are in scope for what follows.
                Kind::In if self.at_leftover() && !self.peek().starts_dec() => _ = self.skip_orphaned_body(),
                _ if self.at_leftover() => self.advance(),
                _ if after_semicolon && self.at_exp() => {
                    self.recovering_dec(&mut decs, Place::Top, Self::top_level_exp)
                }
                _ => self.recovering_dec(&mut decs, Place::Top, |parser| parser.dec(Place::Top)),
            }
            after_semicolon = self.previous.kind == Kind::Semicolon;
        }
    }

    fn top_level_exp(&mut self) -> Parsed<Option<DecKind<'a>>> {
        let span = self.between(self.token.start, self.token.start);
        let it = Ident { name: self.symbols.intern("it"), span };
        let errors = self.diagnostics.errors();
        let dec = self.implied_val(Pat { span, kind: PatKind::Id(LongId::short(it)) })?;
        if !matches!(self.token.kind, Kind::Semicolon | Kind::Eof) && errors == self.diagnostics.errors() {
            self.expected("`;` after a top-level expression");
        }
        Ok(Some(dec))
    }

    /// Declarations up to `closer`, which is not taken.
    pub(super) fn decs(&mut self, place: Place, closer: Kind) -> Parsed<&'a [Dec<'a>]> {
        let outer = std::mem::replace(&mut self.recovery.in_structure, place == Place::Structure);
        let decs = self.sequence_until(closer, |parser, decs| {
            parser.recovering_dec(decs, place, |parser| parser.dec(place))
        });
        self.recovery.in_structure = outer;
        decs
    }

    /// Items with optional semicolons, up to `closer` or to a token that closes something else.
    pub(super) fn sequence_until<T: Copy>(
        &mut self,
        closer: Kind,
        mut item: impl FnMut(&mut Self, &mut Items<T>),
    ) -> Parsed<&'a [T]> {
        self.nested(|parser| {
            let outer = std::mem::replace(&mut parser.recovery.closer, closer);
            let mut items = Items::new();
            parser.trial.iter_mut().for_each(|trial| trial.sibling = None);
            loop {
                if parser.eat(Kind::Semicolon) || parser.skip_orphaned_body() {
                    continue;
                } else if parser.at_sequence_end() {
                    break;
                }
                item(parser, &mut items);
            }
            parser.recovery.closer = outer;
            Ok(parser.slice(&items))
        })
    }

    /// Parses a declaration at `place` or else a specification, and skips the rest of it if that fails. If any of it was
    /// skipped, also gives the names that it may have been meant to declare.
    pub(super) fn recovering<T>(
        &mut self,
        place: Option<Place>,
        phrase: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> (Option<T>, Option<&'a [Ident]>) {
        let checkpoint = match self.trial.is_some().then(|| self.try_declaration(place)) {
            Some(None) => return (None, None),
            checkpoint => checkpoint.flatten(),
        };
        let start = self.token.start;
        let outer = std::mem::replace(&mut self.recovery.start, start);
        let (open_blocks, earlier) = (self.recovery.open_blocks, self.recovery.suspects.len());
        let phrase = phrase(self).map_err(|_| self.skip_declaration(open_blocks)).ok();
        // What lost lines declared is local to the outermost declaration of the core.
        let least = if place == Some(Place::Expression) { Trust::Doubtful } else { Trust::Blind };
        let is_trusted = self.mended(start, least).is_none_or(|trust| trust == Trust::Sure);
        let phrase = phrase.filter(|_| is_trusted);
        self.recovery.start = outer;
        checkpoint.into_iter().for_each(|checkpoint| self.end_tried_declaration(place, checkpoint));
        let suspects = &self.recovery.suspects[earlier..];
        let suspects = (phrase.is_none() || !suspects.is_empty()).then(|| self.slice(suspects));
        self.recovery.suspects.truncate(earlier);
        (phrase, suspects)
    }

    fn recovering_dec(
        &mut self,
        decs: &mut Items<Dec<'a>>,
        place: Place,
        dec: impl FnOnce(&mut Self) -> Parsed<Option<DecKind<'a>>>,
    ) {
        let start = self.token.start;
        let (kind, suspects) = self.recovering(Some(place), dec);
        let span = self.since(start);
        if let Some(names) = suspects {
            decs.push(Dec { span, kind: DecKind::Error(names) });
        }
        if let Some(kind) = kind.flatten() {
            decs.push(Dec { span, kind });
        }
    }

    /// `let decs in body end`.
    pub(super) fn let_in<T: Copy>(
        &mut self,
        place: Place,
        body: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<(&'a [Dec<'a>], &'a T)> {
        self.scoped(|parser| {
            parser.block(|parser, opener| {
                let decs = parser.decs(place, Kind::In)?;
                parser.close(opener, Kind::In)?;
                body(parser).map(|body| (decs, parser.alloc(body)))
            })
        })
    }

    /// One declaration. A fixity directive leaves nothing behind.
    fn dec(&mut self, place: Place) -> Parsed<Option<DecKind<'a>>> {
        let keyword = self.token;
        let dec = match keyword.kind {
            Kind::Local => self.local(place.min(Place::TopLocal))?,
            Kind::Abstype => self.block(Self::abstype)?,
            Kind::Structure | Kind::Signature | Kind::Functor | Kind::Funsig | Kind::Using => {
                return self.module_dec(place).map(Some);
            }
            Kind::Infix | Kind::Infixr | Kind::Nonfix => return self.fixity_directive().map(|()| None),
            Kind::Do => {
                let span = self.span();
                self.require_or(
                    Extension::DoDecls,
                    span,
                    "a `do` declaration",
                    "write `val () =`",
                    [Edit::replace(span, "val () =")],
                );
                self.advance();
                self.implied_val(Pat { span, kind: PatKind::Tuple(&[]) })?
            }
            _ if self.eat(Kind::Val) => self.val_dec()?,
            _ if self.eat(Kind::Fun) => self.fun_dec()?,
            _ if self.eat(Kind::Type) => {
                let binds = self.list(Kind::And, Self::typ_bind)?;
                self.distinct_names("type", binds.iter().map(|bind| bind.name));
                DecKind::Type(binds)
            }
            _ if self.eat(Kind::Datatype) => match self.replication()? {
                Some((name, original)) => DecKind::Replication(name, original),
                None => DecKind::Datatype(self.datatypes(Binding::Declared)?),
            },
            _ if self.eat(Kind::Exception) => self.exception_dec()?,
            _ if self.eat(Kind::Open) => DecKind::Open(
                self.repeat(Self::at_module_path, |parser| parser.module_path("the name of a structure"))?,
            ),
            _ if self.eat(Kind::Overload) => DecKind::Overload(self.sigexp().map(|class| self.alloc(class))?),
            _ => {
                let mut error = match self.recovery.closer {
                    Kind::Eof => self.unexpected("a declaration"),
                    closer => self.unexpected(&format!("a declaration or {}", closer.describe())),
                };
                if place == Place::Top && self.at_exp() && error.help.is_none() {
                    error = error.help("a top-level expression needs a `;` before it");
                }
                return Err(self.fail(error));
            }
        };
        Ok(Some(dec))
    }

    fn local(&mut self, place: Place) -> Parsed<DecKind<'a>> {
        self.block(|parser, opener| {
            let before = parser.fixities.mark();
            let hidden = parser.decs(place, Kind::In)?;
            parser.close(opener, Kind::In)?;
            let between = parser.fixities.mark();
            let exported = parser.decs(place, Kind::End)?;
            parser.fixities.end_local(before, between);
            Ok(DecKind::Local(hidden, exported))
        })
    }

    fn abstype(&mut self, opener: Token) -> Parsed<DecKind<'a>> {
        let datatypes = self.datatypes(Binding::Declared)?;
        self.close(opener, Kind::With)?;
        Ok(DecKind::Abstype(datatypes, self.decs(Place::Expression, Kind::End)?))
    }

    fn fixity_directive(&mut self) -> Parsed<()> {
        let keyword = self.take().kind;
        let mut status =
            (keyword != Kind::Nonfix).then_some(Infix { precedence: 0, right: keyword == Kind::Infixr });
        if let Some(status) = &mut status
            && self.at(Kind::Int)
        {
            match self.text().as_bytes() {
                [digit] => status.precedence = digit - b'0',
                _ => _ = self.expected("a precedence from 0 to 9"),
            }
            self.advance();
        }
        let at_name = |parser: &Self| parser.at_vid() || parser.at(Kind::Equals);
        if !at_name(self) {
            return Err(self.expected("an identifier"));
        }
        while at_name(self) {
            let name = self.ident().name;
            self.fixities.declare(&[(name, status)]);
        }
        Ok(())
    }

    fn typ_bind(&mut self) -> Parsed<TypBind<'a>> {
        let params = self.tyvar_sequence()?;
        let name = self.tycon()?;
        self.expect(Kind::Equals)?;
        Ok(TypBind { params, name, ty: self.binding_tyvars(params, |parser| parser.final_ty(Self::ty)) })
    }

    /// `t = datatype A.u`, if that is what follows `datatype`.
    pub(super) fn replication(&mut self) -> Parsed<Option<(Ident, LongId<'a>)>> {
        if self.peek_many() != [Kind::Equals, Kind::Datatype] {
            return Ok(None);
        }
        let name = self.tycon()?;
        self.advance();
        self.advance();
        let original = self.long_tycon()?;
        if self.at(Kind::And) {
            let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, self.span(), REPLICATION_ALONE);
            return Err(
                self.fail(error.fix("start another declaration", [Edit::replace(self.span(), "datatype")]))
            );
        }
        Ok(Some((name, original)))
    }

    pub(super) fn datatypes(&mut self, binding: Binding) -> Parsed<Datatypes<'a>> {
        let binds = self.list(Kind::And, |parser| {
            let params = parser.tyvar_sequence()?;
            let name = parser.tycon()?;
            parser.expect(Kind::Equals)?;
            parser.optional_bar();
            let constructors = parser
                .binding_tyvars(params, |parser| parser.list(Kind::Bar, |parser| parser.con_bind(binding)))?;
            Ok(DatBind { params, name, constructors })
        })?;
        let mut withtype: &[TypBind<'a>] = &[];
        if self.at(Kind::Withtype) {
            if binding == Binding::Specified {
                self.require(Extension::SigWithtype, self.span(), "`withtype` in a signature");
            }
            self.advance();
            withtype = self.list(Kind::And, Self::typ_bind)?;
        } else if !self.at_boundary() && !self.at(Kind::With) && !self.at_leftover() {
            return Err(self.expected("`of`, `|` or the end of the declaration"));
        }
        if binding == Binding::Declared {
            let types = binds.iter().map(|bind| bind.name).chain(withtype.iter().map(|bind| bind.name));
            self.distinct_names("type", types);
            let constructors = binds.iter().flat_map(|bind| bind.constructors);
            self.distinct_names("constructor", constructors.map(|constructor| constructor.name));
        }
        Ok(Datatypes { binds, withtype })
    }

    pub(super) fn con_bind(&mut self, binding: Binding) -> Parsed<ConBind<'a>> {
        let name = self.bound_vid(binding, "the name of a constructor")?;
        self.check_special(name, binding, true);
        Ok(ConBind { name, arg: self.ty_after(Kind::Of)? })
    }

    /// The name in a constructor binding or in a description.
    pub(super) fn bound_vid(&mut self, binding: Binding, what: &str) -> Parsed<Ident> {
        if binding == Binding::Specified && self.at(Kind::Op) {
            self.require(Extension::OpInSpecs, self.span(), "`op` in a specification");
        }
        // As in every compiler, an infix name needs no `op` here.
        self.eat(Kind::Op);
        if self.at_vid() || self.at(Kind::Equals) && self.peek() == Kind::Colon {
            Ok(self.ident())
        } else {
            Err(self.expected(what))
        }
    }

    fn exception_dec(&mut self) -> Parsed<DecKind<'a>> {
        let binds = self.list(Kind::And, |parser| {
            let new = parser.con_bind(Binding::Declared)?;
            if new.arg.is_none() && parser.eat(Kind::Equals) {
                return Ok(ExBind::Alias(new.name, parser.long_vid()?));
            }
            Ok(ExBind::New(new))
        })?;
        let names = binds.iter().map(|&(ExBind::New(ConBind { name, .. }) | ExBind::Alias(name, _))| name);
        self.distinct_names("exception", names);
        Ok(DecKind::Exception(binds))
    }

    /// Checks a name that is bound as a variable.
    pub(super) fn check_variable(&mut self, name: Ident) {
        self.check_special(name, Binding::Declared, false);
    }

    /// Sections 2.4, 2.9 and 3.5: the derived forms rely on what these names mean.
    pub(super) fn check_special(&mut self, name: Ident, binding: Binding, constructor: bool) {
        let (extension, verb) = match binding {
            Binding::Declared => (Extension::RedefineSpecialIds, "rebound"),
            Binding::Specified => (Extension::SpecifySpecialIds, "specified"),
        };
        let message = match self.symbols.text(name.name) {
            _ if self.has(extension) => return,
            text @ ("true" | "false" | "nil" | "::" | "ref" | "=") => format!("`{text}` may not be {verb}"),
            "it" if constructor => "a constructor or an exception may not be named `it`".to_owned(),
            _ => return,
        };
        self.diagnostics.push(Diagnostic::new(codes::SPECIAL_NAME, name.span, message));
    }
}
