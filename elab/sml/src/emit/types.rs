//! Types, type functions and schemes as constructors of the IL.

use signet_kernel::syntax::{
    Arg, Base, Con, ConId, Domain, Kind, KindId, Label, Param, Term, TermId, Totality,
};

use crate::emit::Emitter;
use crate::statics::associated::Application;
use crate::statics::env::{Datatype, Item, Structure};
use crate::statics::flexible::{spread, variables};
use crate::statics::names::{Home, Name, Place, PlaceKind};
use crate::statics::types::{Scheme, TyFun, Type, TypeKind};

/// What a binder makes of a type variable that admits equality.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    /// It abstracts over a module that holds the type and its equality function.
    Passed,
    /// It abstracts over the type alone, as datatypes and type functions do.
    Ignored,
}

impl<'a, 's> Emitter<'_, 'a, 's> {
    /// The kind of type constructors of this arity.
    pub(super) fn kind(&mut self, arity: usize) -> KindId {
        if let Some(&kind) = self.tables.kinds.get(&arity) {
            return kind;
        }
        let builder = &mut *self.builder;
        let mut kind = builder.kind(Kind::Type);
        if arity > 0 {
            let name = self.statics.words.anonymous;
            let params = builder.arena().alloc_slice_fill_with(arity, |_| Param {
                var: builder.var(name),
                domain: Domain::Con(kind),
            });
            kind = builder.kind(Kind::Pi(params, kind));
        }
        self.tables.kinds.insert(arity, kind);
        kind
    }

    pub(super) fn unit_con(&mut self) -> ConId {
        *self.tables.unit.get_or_insert_with(|| self.builder.con(Con::Product(&[])))
    }

    pub(super) fn con(&mut self, ty: Type<'a>) -> ConId {
        let node = ty.head();
        self.remembered(&node.emitted, |this| this.new_con(node))
    }

    fn new_con(&mut self, node: Type<'a>) -> ConId {
        self.statics.spend(1);
        let con = match node.kind.get() {
            _ if self.statics.is_exhausted() => return self.unit_con(),
            TypeKind::Arrow(from, to) => Con::Arrow(self.con(from), self.con(to)),
            TypeKind::Record(fields) => {
                let arena = self.builder.arena();
                Con::Product(
                    arena.alloc_slice_fill_iter(fields.iter().map(|&(label, ty)| (label, self.con(ty)))),
                )
            }
            TypeKind::App(name, &[contents]) if matches!(name.home.get(), Home::Ref) => {
                Con::Ref(self.con(contents))
            }
            _ if let Some(tyfun) = self.statics.compared(node) => return self.equality_component_con(tyfun),
            _ if let Some(tyfun) = self.statics.function(node) => return self.tyfun_con(tyfun),
            TypeKind::App(name, args) => {
                let (head, args) = match Application::of(node) {
                    Some(Application { head, args }) => (self.con(head), args),
                    None => (self.name_con(name), args),
                };
                return args.iter().fold(head, |head, arg| {
                    let arg = self.con(arg);
                    self.builder.con(Con::App(head, arg))
                });
            }
            // Nothing here depends on this type: it is unknown, or belongs to another binding's scheme.
            kind => {
                if let TypeKind::Param { .. } = kind {
                    self.tables.depend_on(self.tables.current());
                }
                return self.unit_con();
            }
        };
        self.builder.con(con)
    }

    pub(super) fn name_con(&mut self, name: &'a Name<'a>) -> ConId {
        self.remembered(&name.emitted, |this| match name.home.get() {
            Home::At(place) => this.place_con(place),
            Home::In(..) if this.statics.is_exhausted() => this.unit_con(),
            Home::In(place, spec) => {
                this.statics.spend(spec.path.len() / 2);
                let module = this.place_con(place);
                spec.labels().fold(module, |outer, label| this.builder.con(Con::Dot(outer, label)))
            }
            Home::Assumed if let Some(functor) = name.functor.get() => {
                this.assumed_functor(name, functor).into()
            }
            Home::Assumed => this.assumed_type(name),
            Home::Base(base) => this.builder.con(Con::Base(base)),
            Home::Ref => {
                let params = this.statics.rigids(1, false);
                this.aside(|this| {
                    this.lambda_con(Scheme { params, body: this.statics.apply_name(name, params) })
                })
            }
            Home::Unit => this.unit_con(),
            Home::Unplaced | Home::Predicate | Home::Function | Home::Application => {
                this.unbound_var().into()
            }
        })
    }

    /// The static part of what is at a place.
    pub(super) fn place_con(&mut self, place: Place<'a>) -> ConId {
        self.remembered(&place.emitted, |this| match place.kind.get() {
            PlaceKind::Same(other) => this.place_con(other),
            PlaceKind::Dot(outer, label) => {
                let outer = this.place_con(outer);
                this.builder.con(Con::Dot(outer, label))
            }
            PlaceKind::Apply(functor, argument) => {
                // The type that this leads to may become a hidden component when the current scope ends.
                this.tables.depend_on(this.tables.current());
                let (functor, argument) = (this.name_con(functor), this.static_record(argument));
                this.builder.con(Con::App(functor, argument))
            }
            PlaceKind::Variable { .. }
            | PlaceKind::Field(..)
            | PlaceKind::Instance(_)
            | PlaceKind::Library => this.var(place).into(),
        })
    }

    /// The static part of a module with this signature, all of whose types are known.
    fn static_record(&mut self, structure: Structure<'a>) -> ConId {
        let mut fields = Vec::new();
        for ((_, name), item) in self.statics.static_components(structure) {
            fields.push(match item {
                _ if self.statics.is_exhausted() => break,
                Item::Type(tystr) => (Label::Type(name), self.tyfun_con(tystr.tyfun)),
                Item::Structure(inner) => (Label::Structure(name), self.static_record(inner)),
                Item::Functor(functor) if let Some(statics) = functor.statics => {
                    (Label::Functor(name), self.name_con(statics))
                }
                _ => continue,
            });
        }
        self.builder.con(Con::Record(self.builder.list(&fields)))
    }

    pub(super) fn tyfun_con(&mut self, tyfun: TyFun<'a>) -> ConId {
        match tyfun {
            TyFun::Name(name) => self.name_con(name),
            TyFun::Lambda(lambda) if lambda.params.is_empty() => self.con(lambda.body),
            TyFun::Lambda(&lambda) => self.lambda_con(lambda),
        }
    }

    fn lambda_con(&mut self, mut lambda: Scheme<'a>) -> ConId {
        // A functor's static argument can bring a type function inside another instance of itself.
        if lambda.params.iter().any(|param| self.tables.in_scope(param.emitted.get()).is_some()) {
            let params = self.statics.rigids(lambda.params.len(), false);
            lambda = Scheme { params, body: self.statics.substitute(lambda, params) };
        }
        let (params, body) =
            self.scoped(|this| (this.bind_params(lambda.params, Evidence::Ignored), this.con(lambda.body)));
        let kind = self.kind(0);
        self.builder.con(Con::Lam(params, kind, body))
    }

    /// Binds type variables in the current scope.
    pub(super) fn bind_params(&mut self, params: &[Type<'a>], evidence: Evidence) -> &'s [Param] {
        self.builder.arena().alloc_slice_fill_iter(variables(params).iter().enumerate().map(
            |(index, &param)| {
                if evidence == Evidence::Passed && param.needs_equality() {
                    return self.bind_equality_param(param);
                }
                let name = if let TypeKind::Param { name: Some(name), .. } = param.kind.get() {
                    name
                } else {
                    self.symbols.intern(&format!("'{}", char::from(b'a' + (index % 26) as u8)))
                };
                let var = self.builder.var(name);
                param.emitted.set(Some(self.tables.here(var.into())));
                Param { var, domain: Domain::Con(self.kind(0)) }
            },
        ))
    }

    /// A term whose type binds these variables, at these types.
    pub(super) fn instantiated(
        &mut self,
        term: TermId,
        params: &[Type<'a>],
        args: &[Type<'a>],
        evidence: Evidence,
    ) -> TermId {
        match self.arguments(params, args, evidence) {
            [] => term,
            args => self.builder.shared_term(Term::Inst(term, args)),
        }
    }

    pub(super) fn arguments(
        &mut self,
        params: &[Type<'a>],
        args: &[Type<'a>],
        evidence: Evidence,
    ) -> &'s [Arg] {
        let (params, args) = (variables(params), spread(params, args));
        self.builder.arena().alloc_slice_fill_iter(params.iter().zip(args.iter()).map(|(param, &arg)| {
            if evidence == Evidence::Passed && param.needs_equality() {
                Arg::Mod(self.equality_instance(arg))
            } else {
                Arg::Con(self.con(arg))
            }
        }))
    }

    /// `∀ params. body`, over types alone.
    pub(super) fn forall(&mut self, params: &[Type<'a>], body: impl FnOnce(&mut Self) -> ConId) -> ConId {
        if params.is_empty() {
            return body(self);
        }
        let (params, body) = self.scoped(|this| (this.bind_params(params, Evidence::Ignored), body(this)));
        self.builder.con(Con::Forall(Totality::Total, params, body))
    }

    /// The type of the exception constructor whose source type is `ty`.
    pub(super) fn exception_con(&mut self, ty: Type<'a>) -> ConId {
        let arg = if let TypeKind::Arrow(arg, _) = ty.form() { Some(self.con(arg)) } else { None };
        let exn = self.builder.con(Con::Base(Base::Exn));
        self.builder.con(Con::Tag(arg, exn))
    }

    /// The type of a datatype's coercions.
    pub(super) fn coercions_con(&mut self, datatype: &'a Datatype<'a>) -> ConId {
        self.forall(datatype.params, |this| {
            let own = this.statics.apply(datatype.tyfun, datatype.params);
            let (own, arena) = (this.con(own), this.builder.arena());
            let summands =
                datatype.constructors.iter().map(|c| (Label::Value(c.name), c.arg.map(|arg| this.con(arg))));
            let sum = arena.alloc_slice_fill_iter(summands);
            this.builder.con(Con::Data(own, sum))
        })
    }
}
