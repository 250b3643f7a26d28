//! The constants that a program assumes: each is made when it is first used.

use signet_common::Symbol;
use signet_kernel::syntax::{
    Arg, Assumption, Base, Con, ConId, Domain, Flavour, Kind, Label, Param, Spec, Term, TermId, Totality,
    VarId,
};

use super::types::Evidence;
use crate::basis::{Library, SML_BASIS};
use crate::emit::Emitter;
use crate::statics::Stamp;
use crate::statics::emitted::ScopeId;
use crate::statics::env::{Datatype, Item, Status, Value};
use crate::statics::functors::Functor;
use crate::statics::names::{Dictionary, Home, Name, Place, PlaceKind};
use crate::statics::types::{Classes, Scheme, TyFun, Type, TypeKind};
use crate::statics::words::dotted;
use crate::syntax::ast::{Foreign, ForeignKind};

/// The type whose assumption names the compiler.
const COMPILER: &str = "compiler";
/// The library of what MLton's `_import` and its kin declare.
const FOREIGN: &str = "mlton-ffi";

impl<'a> Emitter<'_, 'a, '_> {
    fn assume(&mut self, library: &str, name: Symbol, spec: impl FnOnce(&mut Self) -> Spec) -> VarId {
        let (library, spec) = (self.symbols.intern(library), self.aside(spec));
        self.builder.assume(Assumption { library, name, spec })
    }

    /// The constant of this name and sort in a built-in library of assumptions.
    fn constant_of(
        &mut self,
        library: &'static str,
        name: &str,
        is_type: bool,
        spec: impl FnOnce(&mut Self) -> Spec,
    ) -> VarId {
        self.assume_identities();
        let key = (library, self.symbols.intern(name), is_type);
        if let Some(&var) = self.tables.assumed.get(&key) {
            return var;
        }
        let var = self.assume(library, key.1, spec);
        *self.tables.assumed.entry(key).or_insert(var)
    }

    fn built_in(
        &mut self,
        library: Library,
        name: &str,
        is_type: bool,
        spec: impl FnOnce(&mut Self) -> Spec,
    ) -> VarId {
        let (target, library) = (&self.libraries.target, library.description().assumed_from);
        if library != SML_BASIS {
            return self.constant_of(library, name, is_type, spec);
        }
        let library = target.library().filter(|_| target.alters(name)).unwrap_or(library);
        self.constant_of(library, &target.assumed_name(name), is_type, spec)
    }

    /// Names the compiler, if the run assumes one.
    pub fn assume_compiler(&mut self) {
        if let Some(library) = self.libraries.target.library() {
            self.constant_of(library, COMPILER, true, |this| Spec::Con(this.kind(0)));
        }
    }

    /// The verifier's entries still mention a type that the compiler identifies with another, so that identity
    /// must be assumed before any of them.
    pub fn assume_identities(&mut self) {
        let Some(library) = self.libraries.target.library() else { return };
        // An identity may mention a type whose assumption comes back here.
        let identities = &self.libraries.identities;
        for &(name, tyfun) in &identities[std::mem::replace(&mut self.tables.identities, identities.len())..]
        {
            self.constant_of(library, name, true, |this| {
                let (con, kind) = (this.tyfun_con(tyfun), this.kind(0));
                Spec::Con(this.builder.kind(Kind::Singleton(con, kind)))
            });
        }
    }

    /// The built-in value that goes with a type, such as `list.datatype`.
    fn companion(&mut self, name: &Name<'a>, suffix: &str, ty: impl FnOnce(&mut Self) -> ConId) -> VarId {
        let text = format!("{}.{suffix}", dotted(self.symbols, name.path.iter().copied()));
        self.built_in(self.libraries.owner(name), &text, false, |this| Spec::Val(ty(this)))
    }

    fn known(&self, var: VarId) -> PlaceKind<'a> {
        PlaceKind::Variable { name: self.statics.words.anonymous, scope: ScopeId::TOP, var: Some(var) }
    }

    pub(super) fn assumed_type(&mut self, name: &'a Name<'a>) -> ConId {
        let text = dotted(self.symbols, name.path.iter().copied());
        self.built_in(self.libraries.owner(name), &text, true, |this| Spec::Con(this.kind(name.arity))).into()
    }

    /// A built-in functor, by the name of its static part.
    pub(super) fn assumed_functor(&mut self, name: &'a Name<'a>, functor: &'a Functor<'a>) -> VarId {
        self.built_in(
            self.libraries.owner(name),
            &dotted(self.symbols, name.path.iter().copied()),
            false,
            |this| Spec::Mod(this.functor_sig(functor, None, Flavour::Applicative)),
        )
    }

    pub(super) fn assumed_value(&mut self, place: Place<'a>, value: &'a Value<'a>) -> TermId {
        let (mut path, mut inner) = (Vec::new(), place);
        while let PlaceKind::Dot(outer, Label::Value(name) | Label::Structure(name)) = inner.kind.get() {
            path.insert(0, name);
            inner = outer;
        }
        if !path.is_empty() {
            let scheme = value.scheme.get();
            let var =
                self.built_in(self.libraries.rooted_at(inner), &dotted(self.symbols, path), false, |this| {
                    match value.status {
                        Status::Exception => Spec::Val(this.exception_con(scheme.body)),
                        _ => Spec::Val(this.scheme_con(scheme)),
                    }
                });
            place.kind.set(self.known(var));
        }
        self.var(place).into()
    }

    pub(super) fn assumed_ref(&mut self, scheme: Scheme<'a>) -> TermId {
        self.built_in(Library::Basis, "ref", false, |this| Spec::Val(this.scheme_con(scheme))).into()
    }

    pub(super) fn assumed_coercions(&mut self, datatype: &'a Datatype<'a>) -> TermId {
        let Some(name) = datatype.tyfun.name() else { return self.unbound_var().into() };
        if let Some(&term) = self.tables.coercions.get(&std::ptr::from_ref(name)) {
            return term;
        }
        let var = self.companion(name, "datatype", |this| this.coercions_con(datatype));
        *self.tables.coercions.entry(name).or_insert(var.into())
    }

    pub(super) fn assumed_equality(&mut self, name: &'a Name<'a>) -> TermId {
        let var = self.companion(name, "=", |this| this.built_in_equality_con(name));
        name.dictionary.set(Dictionary::At(self.statics.place(self.known(var))));
        var.into()
    }

    /// The constructor that makes a value of a type that is not a default one from its numeral or text.
    pub(super) fn literal_tag(&mut self, name: &'a Name<'a>) -> TermId {
        let var = self.companion(name, "literal", |this| {
            let (text, ty) = (this.builder.con(Con::Base(Base::String)), this.name_con(name));
            this.builder.con(Con::Tag(Some(text), ty))
        });
        var.into()
    }

    /// The constructor that makes a vector from a list.
    pub(super) fn vector_tag(&mut self, element: Type<'a>) -> TermId {
        let (vector, params) = (self.core.vector, self.statics.rigids(1, false));
        let polymorphic = self.companion(vector, "literal", |this| {
            this.forall(params, |this| {
                let [list, vector] = [this.core.list, vector].map(|container| {
                    let ty = this.statics.apply_name(container, params);
                    this.con(ty)
                });
                this.builder.con(Con::Tag(Some(list), vector))
            })
        });
        self.instantiated(polymorphic.into(), params, &[element], Evidence::Ignored)
    }

    /// An assumption may not mention the program's types, so it is assumed for any in their place.
    pub(super) fn foreign_term(&mut self, foreign: &'a Foreign<'a>, ty: Type<'a>) -> TermId {
        let (mut names, mut tyvars) = (Vec::<&'a Name<'a>>::new(), Vec::new());
        self.statics.each_young_node(ty, Stamp::BUILT_IN, &mut |node| match node.kind.get() {
            TypeKind::App(name, _) if name.birth > Stamp::BUILT_IN => names.push(name),
            TypeKind::Param { .. } => tyvars.push(node),
            _ => {}
        });
        names.sort_by_key(|name| name.birth);
        names.dedup_by_key(|name| name.birth);
        let keyword = match foreign.kind {
            ForeignKind::Import => "_import",
            ForeignKind::Export => "_export",
            ForeignKind::Symbol => "_symbol",
            ForeignKind::Address => "_address",
            ForeignKind::Prim => "_prim",
            ForeignKind::Const => "_const",
            ForeignKind::BuildConst => "_build_const",
            ForeignKind::CommandLineConst => "_command_line_const",
        };
        let name = self.symbols.intern(&format!("{keyword} {}", foreign.name.unwrap_or("*")));
        let var = self.assume(FOREIGN, name, |this| {
            Spec::Val(this.abstracted_con(ty, this.statics.list(&names), &tyvars))
        });
        let mut args: Vec<_> = names.iter().map(|name| Arg::Con(self.name_con(name))).collect();
        args.extend(tyvars.iter().map(|tyvar| Arg::Con(self.con(tyvar))));
        let builder = &mut *self.builder;
        if args.is_empty() { var.into() } else { builder.term(Term::Inst(var.into(), builder.list(&args))) }
    }

    /// `∀ names tyvars. ty`.
    fn abstracted_con(&mut self, ty: Type<'a>, names: &'a [&'a Name<'a>], tyvars: &[Type<'a>]) -> ConId {
        let copies: Vec<_> = names.iter().map(|name| self.statics.copy_name(name)).collect();
        let renaming = self.statics.mapping(names, copies.iter().map(|&copy| TyFun::Name(copy)));
        let body = self.statics.realize(ty, &[renaming]);
        let closed = self.statics.generalize(body, Stamp::BUILT_IN);
        let scheme = self.statics.skolemize(Scheme { params: self.statics.list(tyvars), body: closed.body });
        let (params, body) = self.scoped(|this| {
            let mut params = Vec::new();
            for copy in copies {
                let place = this.statics.variable(this.statics.words.t);
                copy.home.set(Home::At(place));
                params.push(Param { var: this.bind(place), domain: Domain::Con(this.kind(copy.arity)) });
            }
            params.extend(this.bind_params(scheme.params, Evidence::Ignored));
            (params, this.con(scheme.body))
        });
        let builder = &mut *self.builder;
        if params.is_empty() {
            body
        } else {
            builder.con(Con::Forall(Totality::Total, builder.list(&params), body))
        }
    }

    /// Assumes every constant that a program could come to need through this item of a library.
    pub fn assume_item(&mut self, item: Item<'a>) {
        match item {
            Item::Value(value) if value.is_ref() => {
                self.assumed_ref(value.scheme.get());
            }
            Item::Value(value @ Value { status: Status::Variable | Status::Exception, .. }) => {
                self.value_term(value);
            }
            Item::Type(tystr) => {
                let Some(name) = tystr.tyfun.name() else { return };
                self.name_con(name);
                if let Dictionary::Assumed = name.dictionary.get() {
                    self.assumed_equality(name);
                }
                if let Some(numeric) = name.numeric.get().filter(|numeric| numeric.class != Classes::TIME)
                    && (matches!(name.home.get(), Home::Assumed) || numeric.bits.is_none())
                {
                    self.literal_tag(name);
                }
                if name.is(self.core.vector) {
                    self.vector_tag(self.statics.unit);
                }
                if let Some(constructors) = tystr.constructors.filter(|own| !own.datatype.is_ref) {
                    self.assumed_coercions(constructors.datatype);
                }
            }
            Item::Structure(structure) => {
                self.statics.components(structure).into_iter().for_each(|(_, item)| self.assume_item(item));
            }
            Item::Functor(functor) => {
                functor.statics.map(|name| self.name_con(name));
            }
            _ => {}
        }
    }
}
