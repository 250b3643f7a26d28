//! Declarations, signatures and modules.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Literal;

use super::Result;
use super::ast::{
    At, Con, ConForm, Datatype, Datatypes, Decl, DeclForm, ExpForm, Kind, KindForm, Module, ModuleForm, Sig,
    SigForm, Spec, SpecForm, Table,
};
use super::parser::{Parser, fail};
use super::token::{Token, Word};
use crate::codes;

/// A table's columns may be written as a record type.
fn columns(con: Con<'_>) -> Con<'_> {
    if let ConForm::Record(row) = con.form { row } else { con }
}

/// What follows the name in a `con`, `type` or `class`.
enum ConHead<'t> {
    Abstract(Option<Kind<'t>>),
    Defined(Con<'t>),
}

impl<'t> Parser<'_, 't> {
    /// The declarations of the `struct` at `opener`, or else of the file.
    pub fn decls(&mut self, opener: Option<Span>) -> &'t [Decl<'t>] {
        self.many(opener, "a declaration", Self::decl, DeclForm::Gap)
    }

    pub fn specs(&mut self, opener: Option<Span>) -> &'t [Spec<'t>] {
        self.many(opener, "a specification", Self::spec, SpecForm::Gap)
    }

    /// In 2008 every class has the kind `Type -> Type`.
    fn class_definition(&mut self, keyword: Word, definition: Con<'t>) -> Con<'t> {
        if keyword != Word::Class || !self.is_2008() {
            return definition;
        }
        let ty = KindForm::Named(self.symbols.intern("Type"));
        let (span, ty) = (definition.span, self.at(definition.span, ty));
        self.at(span, ConForm::Annotated(definition, self.at(span, KindForm::Arrow(ty, ty))))
    }

    fn con_head(&mut self) -> Result<ConHead<'t>> {
        let (start, params) = (self.here(), self.con_params()?);
        let kind = self.kind_annotation()?;
        if params.is_empty() && !self.sees(Word::Equal) {
            return Ok(ConHead::Abstract(kind));
        }
        self.expect(Word::Equal)?;
        let body = self.con()?;
        let body = kind.map_or(body, |kind| self.at(body.span, ConForm::Annotated(body, kind)));
        Ok(ConHead::Defined(self.con_lambdas(start, &params, body)))
    }

    /// `name : type`, with `ty` for the type.
    fn typed_name(&mut self, ty: fn(&mut Self) -> Result<Con<'t>>) -> Result<(Symbol, Con<'t>)> {
        let name = self.lower()?;
        self.expect(Word::Colon)?;
        Ok((name, ty(self)?))
    }

    /// The name and type that a `sequence`, `style` or `cookie` declares.
    fn resource(&mut self, keyword: Word) -> Result<(Symbol, Con<'t>)> {
        let here = self.here();
        Ok(match keyword {
            Word::Sequence => (self.lower()?, self.basis_con(here, "sql_sequence", &[])),
            Word::Style => (self.lower()?, self.basis_con(here, "css_class", &[])),
            _ => {
                let (name, contents) = self.typed_name(Self::con)?;
                (name, self.basis_con(here, "http_cookie", &[contents]))
            }
        })
    }

    fn table(&mut self) -> Result<Table<'t>> {
        let (name, row) = self.typed_name(if self.is_2008() { Self::con } else { Self::con_atom })?;
        let key = self.primary_key()?;
        self.eat(Word::Comma);
        Ok(Table { name, columns: columns(row), key, constraints: self.table_constraints()? })
    }

    fn constraint(&mut self) -> Result<(Con<'t>, Con<'t>)> {
        let left = self.con_atom()?;
        self.expect(Word::Tilde)?;
        Ok((left, self.con_atom()?))
    }

    fn datatypes(&mut self) -> Result<Datatypes<'t>> {
        if self.word_at(1) == Some(Word::Equal) && self.word_at(2) == Some(Word::Datatype) {
            let name = self.lower()?;
            self.skip(2);
            if self.qualifier_length(0) == 0 {
                return self.expected("a datatype of a structure, such as `M.t`");
            }
            return Ok(Datatypes::Imported(name, self.path(Self::lower)?));
        }
        let group = self.separated(Word::And, Self::datatype)?;
        Ok(Datatypes::Defined(self.list(&group)))
    }

    fn datatype(&mut self) -> Result<Datatype<'t>> {
        let (name, mut params) = (self.lower()?, Vec::new());
        while let Token::Lower(_) = self.peek() {
            params.push(self.lower()?);
        }
        self.expect(Word::Equal)?;
        self.eat(Word::Bar);
        let constructors = self.separated(Word::Bar, |this| {
            let name = At { span: this.here(), form: this.upper()? };
            Ok((name, if this.eat(Word::Of) { Some(this.con()?) } else { None }))
        })?;
        Ok(Datatype { name, params: self.list(&params), constructors: self.list(&constructors) })
    }

    fn signature_definition(&mut self) -> Result<(Symbol, Sig<'t>)> {
        let name = self.upper()?;
        self.expect(Word::Equal)?;
        Ok((name, self.sig()?))
    }

    /// `X : S`
    fn module_spec(&mut self) -> Result<(Symbol, Sig<'t>)> {
        let name = self.upper()?;
        self.expect(Word::Colon)?;
        Ok((name, self.sig()?))
    }

    fn ascription(&mut self) -> Result<Option<Sig<'t>>> {
        if self.eat(Word::Colon) { self.sig().map(Some) } else { Ok(None) }
    }

    fn decl(&mut self) -> Result<Option<DeclForm<'t>>> {
        if let Some(binding) = self.binding()? {
            return Ok(Some(DeclForm::Binding(binding)));
        }
        let (Some(keyword), start) = (self.word_at(0), self.here()) else { return Ok(None) };
        self.skip(1);
        Ok(Some(match keyword {
            Word::Class if !self.is_2008() => {
                let message = "`class` can only appear in a signature; define the class here with `con`";
                return fail(codes::SYNTAX, start, message);
            }
            Word::Con | Word::Type | Word::Class => match (self.lower()?, self.con_head()?) {
                (name, ConHead::Defined(definition)) => {
                    let definition = self.class_definition(keyword, definition);
                    DeclForm::Con { name, class: keyword == Word::Class, definition }
                }
                _ => return self.expected("`=`"),
            },
            Word::Datatype => DeclForm::Datatypes(self.datatypes()?),
            Word::Signature => {
                self.signature_definition().map(|(name, sig)| DeclForm::Signature(name, sig))?
            }
            Word::Structure => {
                let (name, sig) = (self.upper()?, self.ascription()?);
                self.expect(Word::Equal)?;
                DeclForm::Module(name, sig, self.module()?)
            }
            Word::Functor => DeclForm::Module(self.upper()?, None, self.functor(Word::Equal)?),
            Word::Extern => match self.expect(Word::Structure).and_then(|()| self.module_spec())? {
                (name, &At { form: SigForm::Specs(specs), .. }) => DeclForm::Foreign(name, specs),
                (_, sig) => return fail(codes::SYNTAX, sig.span, "expected `sig … end`"),
            },
            Word::Open if self.eat(Word::Constraints) => DeclForm::Mention(self.module_path()?),
            Word::Open => DeclForm::Open(self.module_application()?),
            Word::Export => DeclForm::Mention(self.module_path()?),
            Word::Constraint => self.constraint().map(|(left, right)| DeclForm::Constraint(left, right))?,
            Word::Table => DeclForm::Table(self.table()?),
            Word::Sequence | Word::Style | Word::Cookie => {
                self.resource(keyword).map(|(name, ty)| DeclForm::Resource(name, ty))?
            }
            Word::View => {
                let name = self.lower()?;
                self.expect(Word::Equal)?;
                let is_query = !self.sees(Word::LBrace) || self.sees_all(&[Word::LBrace; 3]);
                DeclForm::View(name, if is_query { self.query()? } else { self.braced(1, Self::exp)? })
            }
            Word::Index => {
                let table = self.atom()?;
                let modes = self.expect(Word::Colon).and_then(|()| self.atom())?;
                let columns = if self.eat(Word::In) { self.con_atom()? } else { self.omitted(modes.span) };
                DeclForm::Index { table, modes, columns }
            }
            Word::Task => {
                let trigger = self.application()?;
                self.expect(Word::Equal)?;
                DeclForm::Task(trigger, self.exp()?)
            }
            Word::Policy => {
                let (policy, ty) = (self.exp()?, self.basis_con(start, "sql_policy", &[]));
                DeclForm::Check(self.at(policy.span, ExpForm::Annotated(policy, ty)))
            }
            Word::Ffi => {
                let name = self.lower()?;
                while !self.eat(Word::Colon) {
                    self.ffi_mode()?;
                }
                DeclForm::Ffi(name, self.con()?)
            }
            _ => {
                self.position -= 1;
                return Ok(None);
            }
        }))
    }

    /// Modes matter only to code generation.
    fn ffi_mode(&mut self) -> Result<()> {
        let mode = if let Token::Lower(name) = self.peek() { self.symbols.text(name) } else { "" };
        let length = match (mode, self.peek_at(1)) {
            ("effectful" | "benignEffectful" | "clientOnly" | "serverOnly", _) => 1,
            ("jsFunc", Token::Literal(Literal::String(_))) => 2,
            _ => return self.expected("`:` or a mode, such as `effectful`"),
        };
        self.skip(length);
        Ok(())
    }

    fn spec(&mut self) -> Result<Option<SpecForm<'t>>> {
        let (Some(keyword), start) = (self.word_at(0), self.here()) else { return Ok(None) };
        self.skip(1);
        Ok(Some(match keyword {
            Word::Con | Word::Type | Word::Class => {
                let (name, class) = (self.lower()?, keyword == Word::Class);
                let ty = KindForm::Named(self.symbols.intern("Type"));
                let ty = self.at(start, ty);
                let kind = match self.con_head()? {
                    ConHead::Defined(definition) => {
                        let definition = self.class_definition(keyword, definition);
                        return Ok(Some(SpecForm::Manifest { name, class, definition }));
                    }
                    ConHead::Abstract(Some(kind)) => kind,
                    ConHead::Abstract(None) if class => self.at(start, KindForm::Arrow(ty, ty)),
                    ConHead::Abstract(None) if keyword == Word::Type => ty,
                    ConHead::Abstract(None) => self.node(start, KindForm::Wild),
                };
                SpecForm::Abstract { name, class, kind }
            }
            Word::Datatype => SpecForm::Datatypes(self.datatypes()?),
            Word::Val => self.typed_name(Self::con).map(|(name, ty)| SpecForm::Val(name, ty))?,
            Word::Structure => self.module_spec().map(|(name, sig)| SpecForm::Module(name, sig))?,
            Word::Functor => SpecForm::Module(self.upper()?, self.functor_sig()?),
            Word::Signature => {
                self.signature_definition().map(|(name, sig)| SpecForm::Signature(name, sig))?
            }
            Word::Include => SpecForm::Include(self.sig()?),
            Word::Constraint => self.constraint().map(|(left, right)| SpecForm::Constraint(left, right))?,
            Word::Table => SpecForm::Table(self.table()?),
            Word::Sequence | Word::Style | Word::Cookie => {
                self.resource(keyword).map(|(name, ty)| SpecForm::Val(name, ty))?
            }
            Word::View => {
                let (name, row) = self.typed_name(Self::con)?;
                SpecForm::Val(name, self.basis_con(row.span, "sql_view", &[columns(row)]))
            }
            _ => {
                self.position -= 1;
                return Ok(None);
            }
        }))
    }

    /// `(X : S) : S`
    fn functor_sig(&mut self) -> Result<Sig<'t>> {
        let (start, (param, domain)) = (self.here(), self.parenthesized(Self::module_spec)?);
        let result = self.expect(Word::Colon).and_then(|()| self.sig())?;
        Ok(self.node(start, SigForm::Functor(param, domain, result)))
    }

    fn sig(&mut self) -> Result<Sig<'t>> {
        self.nested(|this| {
            let start = this.here();
            let form = match this.peek() {
                Token::Upper(_) => SigForm::Var(this.path(Self::upper)?),
                Token::Word(Word::LParen) => this.parenthesized(Self::sig)?.form,
                _ if this.eat(Word::Functor) => return this.functor_sig(),
                _ if this.eat(Word::Sig) => {
                    let specs = this.specs(Some(start));
                    this.end(start)?;
                    SigForm::Specs(specs)
                }
                _ => return this.expected("a signature"),
            };
            let mut sig = this.node(start, form);
            while let (here, true) = (this.here(), this.eat(Word::Where)) {
                if !this.eat(Word::Type) {
                    this.expect(Word::Con)?;
                }
                let (modules, name) = (this.modules()?, this.lower()?);
                let definition = this.expect(Word::Equal).and_then(|()| this.con())?;
                sig = this.node(here, SigForm::Where(sig, modules, name, definition));
            }
            Ok(sig)
        })
    }

    /// `(X : S) : S = M`, with `sign` before the body.
    fn functor(&mut self, sign: Word) -> Result<Module<'t>> {
        let (start, (param, domain)) = (self.here(), self.parenthesized(Self::module_spec)?);
        let result = self.ascription()?;
        let sign = if self.is_2008() && self.sees(Word::Equal) { Word::Equal } else { sign };
        let body = self.expect(sign).and_then(|()| self.module())?;
        Ok(self.node(start, ModuleForm::Functor { param, domain, result, body }))
    }

    fn module_path(&mut self) -> Result<Module<'t>> {
        let (start, path) = (self.here(), self.path(Self::upper)?);
        Ok(self.node(start, ModuleForm::Var(path)))
    }

    fn module_application(&mut self) -> Result<Module<'t>> {
        let functor = self.module_path()?;
        if !self.sees(Word::LParen) {
            return Ok(functor);
        }
        let arg = self.parenthesized(Self::module)?;
        Ok(self.node(functor.span, ModuleForm::Apply(functor, arg)))
    }

    fn module(&mut self) -> Result<Module<'t>> {
        self.nested(|this| {
            let start = this.here();
            if this.eat(Word::Functor) {
                this.functor(Word::DoubleArrow)
            } else if this.eat(Word::Struct) {
                let decls = this.decls(Some(start));
                this.end(start).map(|()| this.node(start, ModuleForm::Struct(decls)))
            } else {
                this.module_application()
            }
        })
    }
}
