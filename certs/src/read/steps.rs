//! The syntax of steps, which certificates and the built-in libraries share.

use std::collections::HashMap;

use bumpalo::Bump;
use signet_kernel::syntax::{
    Arg, Arm, Assumption, Base, Component, Con, ConId, Datatype, Dec, DecId, Definition, Domain, Flavour,
    Kind, KindId, Label, Literal, Mod, ModId, Param, Pat, PatId, Recursive, Refinement, Sig, SigId, Spec,
    Step, StepId, Symbol, Term, TermId, Totality, VarId,
};

use super::Fault;
use super::tokens::{Tokens, excerpt, unescape};

type Parsed<T> = Result<T, Fault>;

/// Names, numbered in the order of their first use.
#[derive(Default)]
pub(crate) struct Names<'a> {
    pub table: Vec<&'a str>,
    numbers: HashMap<&'a [u8], Symbol>,
}

impl<'a> Names<'a> {
    /// Goes on from a table of distinct names.
    pub fn extending(table: &[&'a str]) -> Self {
        let numbers = table.iter().zip(0..).map(|(name, number)| (name.as_bytes(), Symbol(number))).collect();
        Self { table: table.to_vec(), numbers }
    }

    fn intern(&mut self, name: &[u8], arena: &'a Bump) -> Parsed<Symbol> {
        if let Some(&symbol) = self.numbers.get(name) {
            return Ok(symbol);
        }
        let name = &*arena.alloc_str(str::from_utf8(name).map_err(|_| Fault::Expected("UTF-8"))?);
        let symbol = Symbol(u32::try_from(self.table.len()).map_err(|_| Fault::OutOfRange)?);
        self.table.push(name);
        self.numbers.insert(name.as_bytes(), symbol);
        Ok(symbol)
    }
}

/// How one step refers to another.
pub(crate) trait Operands<'a>: Sized {
    fn operand(parser: &mut Parser<'a, '_, Self>) -> Parsed<StepId>;
    /// A variable, at the place that binds it.
    fn binder(parser: &mut Parser<'a, '_, Self>) -> Parsed<StepId>;
}

pub(crate) struct Parser<'a, 't, O> {
    pub tokens: Tokens<'t>,
    pub names: Names<'a>,
    pub operands: O,
    arena: &'a Bump,
}

macro_rules! operands {
    ($($method:ident: $id:ident),*) => {$(
        fn $method(&mut self) -> Parsed<$id> {
            O::operand(self).map($id)
        }
    )*};
}

impl<'a, 't, O: Operands<'a>> Parser<'a, 't, O> {
    pub fn new(tokens: Tokens<'t>, arena: &'a Bump, names: Names<'a>, operands: O) -> Self {
        Self { tokens, names, operands, arena }
    }

    operands!(kind: KindId, con: ConId, sig: SigId, term: TermId, pat: PatId, module: ModId, dec: DecId);

    /// A rule's word and its operands, up to the closing parenthesis.
    pub fn step(&mut self) -> Parsed<Step<'a>> {
        Ok(match self.tokens.word()? {
            b"var" => Step::Var(self.name()?),
            b"assume" => {
                Step::Assume(Assumption { library: self.name()?, name: self.name()?, spec: self.spec()? })
            }
            b"declare" => Step::Declare(self.dec()?),
            b"claim" => Step::Claim(self.module()?, self.sig()?),

            b"Type" => Step::Kind(Kind::Type),
            b"Name" => Step::Kind(Kind::Name),
            b"Row" => Step::Kind(Kind::Row(self.kind()?)),
            b"S" => Step::Kind(Kind::Singleton(self.con()?, self.kind()?)),
            b"Pi" => Step::Kind(Kind::Pi(self.params()?, self.kind()?)),
            b"Sigma" => Step::Kind(Kind::Record(self.optional(Self::binder)?, self.fields(Self::kind)?)),
            b"Fst" => Step::Kind(Kind::Static(self.sig()?)),

            b"int" => Step::Con(Con::Base(Base::Int)),
            b"word" => Step::Con(Con::Base(Base::Word)),
            b"real" => Step::Con(Con::Base(Base::Real)),
            b"char" => Step::Con(Con::Base(Base::Char)),
            b"string" => Step::Con(Con::Base(Base::String)),
            b"exn" => Step::Con(Con::Base(Base::Exn)),
            b"->" => Step::Con(Con::Arrow(self.con()?, self.con()?)),
            b"ref" => Step::Con(Con::Ref(self.con()?)),
            b"*" => Step::Con(Con::Product(self.tuple(Self::con)?)),
            b"product" => Step::Con(Con::Product(self.fields(Self::con)?)),
            b"$" => Step::Con(Con::RecordOf(self.con()?)),
            b"forall" => Step::Con(Con::Forall(self.totality()?, self.params()?, self.con()?)),
            b"data" => Step::Con(Con::Data(self.con()?, self.fields(|p| p.optional(Self::con))?)),
            b"tag" => Step::Con(Con::Tag(self.optional(Self::con)?, self.con()?)),
            b"lam" => Step::Con(Con::Lam(self.params()?, self.kind()?, self.con()?)),
            b"capp" => Step::Con(Con::App(self.con()?, self.con()?)),
            b"kapp" => Step::Con(Con::KindApp(self.con()?, self.kind()?)),
            b"crecord" => Step::Con(Con::Record(self.fields(Self::con)?)),
            b"cdot" => Step::Con(Con::Dot(self.con()?, self.label()?)),
            b"name" => Step::Con(Con::Name(self.label()?)),
            b"row" => Step::Con(Con::Row(self.kind()?, self.many(|p| Ok((p.con()?, p.con()?)))?)),
            b"++" => Step::Con(Con::Concat(self.con()?, self.con()?)),
            b"map" => Step::Con(Con::Map(self.kind()?, self.con()?, self.con()?)),

            b"sig" => Step::Sig(Sig::Struct(self.optional(Self::binder)?, self.fields(Self::spec)?)),
            b"funsig" => {
                Step::Sig(Sig::Functor(self.flavour()?, self.arena.alloc(self.param()?), self.sig()?))
            }
            b"where" => Step::Sig(Sig::Where(self.sig()?, self.many(Self::refinement)?)),
            b"named" => Step::Sig(Sig::Named(self.name()?, self.sig()?)),
            b"disjoint" => Step::Sig(Sig::Disjoint(self.con()?, self.con()?)),
            b"sigdef" => Step::Sig(Sig::Definition(self.sig()?)),

            b"lit" => Step::Term(Term::Literal(self.literal()?)),
            b"fn" => Step::Term(Term::Fn(self.con()?, self.arms()?)),
            b"app" => Step::Term(Term::App(self.term()?, self.term()?)),
            b"case" => Step::Term(Term::Case(self.term()?, self.arms()?)),
            b"let" => Step::Term(Term::Let(self.con()?, self.list(Self::dec)?, self.term()?)),
            b"raise" => Step::Term(Term::Raise(self.con()?, self.term()?)),
            b"handle" => Step::Term(Term::Handle(self.term()?, self.arms()?)),
            b"gen" => Step::Term(Term::Gen(self.totality()?, self.params()?, self.con()?, self.term()?)),
            b"inst" => Step::Term(Term::Inst(self.term()?, self.many(Self::arg)?)),
            b"ctor" => Step::Term(Term::Constructor(self.term()?, self.label()?)),
            b"make" => Step::Term(Term::Construct(self.term()?, self.optional(Self::term)?)),
            b"dot" => Step::Term(Term::Dot(self.module()?, self.label()?)),
            b"tuple" => Step::Term(Term::Record(self.tuple(Self::term)?)),
            b"record" => Step::Term(Term::Record(self.fields(Self::term)?)),
            b"select" => Step::Term(Term::Select(self.term()?, self.label()?)),
            b"field" => Step::Term(Term::Field(self.con()?, self.term()?)),
            b"project" => Step::Term(Term::Project(self.term()?, self.con()?)),
            b"join" => Step::Term(Term::Join(self.term()?, self.term()?)),
            b"cut" => Step::Term(Term::Cut(self.term()?, self.con()?)),

            b"wild" => Step::Pat(Pat::Wild),
            b"plit" => Step::Pat(Pat::Literal(self.literal()?)),
            b"ptuple" => Step::Pat(Pat::Record(self.tuple(Self::pat)?)),
            b"precord" => Step::Pat(Pat::Record(self.fields(Self::pat)?)),
            b"pmake" => Step::Pat(Pat::Construct(self.term()?, self.optional(Self::pat)?)),
            b"pref" => Step::Pat(Pat::Ref(self.pat()?)),
            b"pand" => Step::Pat(Pat::And(self.pat()?, self.pat()?)),
            b"por" => Step::Pat(Pat::Or(self.pat()?, self.pat()?)),

            b"struct" => Step::Mod(Mod::Struct(self.fields(Self::component)?)),
            b"mdot" => Step::Mod(Mod::Dot(self.module()?, self.label()?)),
            b"seal" => Step::Mod(Mod::Seal(self.module()?, self.sig()?)),
            b"ascribe" => Step::Mod(Mod::Ascribe(self.module()?, self.sig()?)),
            b"mlet" => Step::Mod(Mod::Let(self.sig()?, self.list(Self::dec)?, self.module()?)),
            b"functor" => {
                let (flavour, param) = (self.flavour()?, self.arena.alloc(self.param()?));
                Step::Mod(Mod::Functor(flavour, param, self.sig()?, self.module()?))
            }
            b"apply" => Step::Mod(Mod::Apply(self.module()?, self.module()?)),
            b"prove" => Step::Mod(Mod::Disjoint(self.con()?, self.con()?)),
            b"signature" => Step::Mod(Mod::Definition(self.sig()?)),

            b"val" => Step::Dec(Dec::Val(self.pat()?, self.term()?)),
            b"rec" => Step::Dec(Dec::Rec(self.many(Self::recursive)?)),
            b"type" => Step::Dec(Dec::Con(self.binder()?, self.con()?)),
            b"datatype" => Step::Dec(Dec::Data(self.many(Self::datatype)?)),
            b"exception" => Step::Dec(Dec::Exception(self.binder()?, self.optional(Self::con)?)),
            b"module" => Step::Dec(Dec::Mod(self.binder()?, self.module()?)),

            rule => return Err(Fault::UnknownRule(excerpt(rule))),
        })
    }

    fn binder(&mut self) -> Parsed<VarId> {
        O::binder(self).map(VarId)
    }

    pub fn intern(&mut self, name: &[u8]) -> Parsed<Symbol> {
        self.names.intern(name, self.arena)
    }

    fn name(&mut self) -> Parsed<Symbol> {
        let name = self.tokens.string()?;
        self.intern(&name)
    }

    pub fn label(&mut self) -> Parsed<Label> {
        if matches!(self.tokens.peek(), Some(b'0'..=b'9')) {
            return self.tokens.number().map(Label::Index);
        }
        let (label, name): (fn(Symbol) -> Label, _) = match self.tokens.word()? {
            [b'v', b':', name @ ..] => (Label::Value, name),
            [b't', b':', name @ ..] => (Label::Type, name),
            [b's', b':', name @ ..] => (Label::Structure, name),
            [b'f', b':', name @ ..] => (Label::Functor, name),
            [b'g', b':', name @ ..] => (Label::Signature, name),
            _ => return Err(Fault::Expected("a label")),
        };
        self.intern(&unescape(name)?).map(label)
    }

    fn optional<T>(&mut self, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        if self.tokens.keyword("-") { Ok(None) } else { item(self).map(Some) }
    }

    /// Items up to a closing parenthesis.
    fn many<T: Copy>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let mut items = Vec::new();
        while !self.tokens.at_close() {
            items.push(item(self)?);
        }
        Ok(self.arena.alloc_slice_copy(&items))
    }

    pub fn group<T>(&mut self, contents: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.tokens.open()?;
        let contents = contents(self)?;
        self.tokens.close()?;
        Ok(contents)
    }

    fn list<T: Copy>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        self.group(|p| p.many(item))
    }

    fn fields<T: Copy>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<&'a [(Label, T)]> {
        self.many(|p| Ok((p.label()?, item(p)?)))
    }

    /// Fields whose labels are 1, 2, and so on.
    fn tuple<T: Copy>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<&'a [(Label, T)]> {
        let mut labels = (1..=u32::MAX).map(Label::Index);
        self.many(|p| Ok((labels.next().ok_or(Fault::OutOfRange)?, item(p)?)))
    }

    fn arms(&mut self) -> Parsed<&'a [Arm]> {
        self.many(|p| Ok((p.pat()?, p.term()?)))
    }

    pub fn spec(&mut self) -> Parsed<Spec> {
        if self.tokens.keyword("con") {
            self.kind().map(Spec::Con)
        } else if self.tokens.keyword("mod") {
            self.sig().map(Spec::Mod)
        } else {
            self.con().map(Spec::Val)
        }
    }

    fn component(&mut self) -> Parsed<Component> {
        if self.tokens.keyword("con") {
            self.con().map(Component::Con)
        } else if self.tokens.keyword("mod") {
            self.module().map(Component::Mod)
        } else {
            self.term().map(Component::Val)
        }
    }

    fn arg(&mut self) -> Parsed<Arg> {
        if self.tokens.keyword("kind") {
            self.kind().map(Arg::Kind)
        } else if self.tokens.keyword("mod") {
            self.module().map(Arg::Mod)
        } else {
            self.con().map(Arg::Con)
        }
    }

    fn param(&mut self) -> Parsed<Param> {
        self.group(|p| {
            let var = p.binder()?;
            let domain = if p.tokens.keyword("kind") {
                Domain::Kind
            } else if p.tokens.keyword("mod") {
                Domain::Mod(p.sig()?)
            } else {
                Domain::Con(p.kind()?)
            };
            Ok(Param { var, domain })
        })
    }

    fn params(&mut self) -> Parsed<&'a [Param]> {
        self.list(Self::param)
    }

    fn totality(&mut self) -> Parsed<Totality> {
        match self.tokens.word()? {
            b"total" => Ok(Totality::Total),
            b"partial" => Ok(Totality::Partial),
            _ => Err(Fault::Expected("`total` or `partial`")),
        }
    }

    fn flavour(&mut self) -> Parsed<Flavour> {
        match self.tokens.word()? {
            b"total" => Ok(Flavour::Total),
            b"applicative" => Ok(Flavour::Applicative),
            b"generative" => Ok(Flavour::Generative),
            _ => Err(Fault::Expected("`total`, `applicative` or `generative`")),
        }
    }

    fn refinement(&mut self) -> Parsed<Refinement<'a>> {
        let path = self.list(Self::label)?;
        let definition = if self.tokens.keyword("shares") {
            Definition::Shared(self.list(Self::label)?)
        } else {
            Definition::Con(self.con()?)
        };
        Ok(Refinement { path, definition })
    }

    fn literal(&mut self) -> Parsed<Literal<'a>> {
        if self.tokens.peek() == Some(b'"') {
            Ok(Literal::String(self.arena.alloc_slice_copy(&self.tokens.string()?)))
        } else if self.tokens.keyword("word") {
            self.tokens.bits().map(Literal::Word)
        } else if self.tokens.keyword("real") {
            self.tokens.bits().map(Literal::Real)
        } else if self.tokens.keyword("char") {
            self.tokens.number().map(Literal::Char)
        } else {
            self.tokens.integer().map(Literal::Int)
        }
    }

    fn recursive(&mut self) -> Parsed<Recursive> {
        self.group(|p| Ok(Recursive { var: p.binder()?, ty: p.con()?, body: p.term()? }))
    }

    fn datatype(&mut self) -> Parsed<Datatype> {
        self.group(|p| {
            Ok(Datatype { var: p.binder()?, kind: p.kind()?, coercions: p.binder()?, ty: p.con()? })
        })
    }
}
