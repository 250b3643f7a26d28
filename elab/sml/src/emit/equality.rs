//! Equality as the built-in type class `EQ = sig type t val eq : t * t -> bool end`.
//!
//! The equality function of a datatype or a record shape is ordinary IL, declared when it is first
//! needed, in the scope where its type is. The kernel knows nothing of it.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{
    self as il, Arg, Component, Con, ConId, Dec, Domain, Label, Mod, ModId, Param, Recursive, Sig, SigId,
    Spec, Term, TermId, VarId,
};

use crate::emit::Emitter;
use crate::statics::emitted::ScopeId;
use crate::statics::env::{Constructors, Datatype};
use crate::statics::names::{Dictionary, Equality, Home, Name, PlaceKind};
use crate::statics::types::{Fields, Scheme, TyFun, Type, TypeKind};
use crate::statics::words;

/// In a record of more fields than this, those of one type share a parameter of its equality function.
/// Instantiating a function costs the square of its parameters in System F-omega, which has one a binder.
const WIDE: usize = 16;

impl<'a> Emitter<'_, 'a, '_> {
    fn class_labels(&self) -> (Label, Label) {
        (Label::Type(self.statics.words.t), Label::Value(self.statics.words.eq))
    }

    /// The type of the equality function on `ty`.
    fn predicate_type(&mut self, ty: Type<'a>) -> Type<'a> {
        let bool = self.statics.apply_name(self.core.bool, &[]);
        self.statics.arrow(self.statics.tuple(&[ty, ty]), bool)
    }

    fn equality_class(&mut self) -> SigId {
        if let Some(class) = self.tables.equality_class {
            return class;
        }
        let ((t, eq), var) = (self.class_labels(), self.builder.var(self.statics.words.this));
        let (param, own) = (self.statics.rigid(None, false), self.builder.con(Con::Dot(var.into(), t)));
        param.emitted.set(Some(self.tables.here(own)));
        let predicate = self.predicate_type(param);
        let predicate = self.aside(|this| this.con(predicate));
        let (name, items) =
            (self.symbols.intern("EQ"), [(t, Spec::Con(self.kind(0))), (eq, Spec::Val(predicate))]);
        let builder = &mut *self.builder;
        let class = builder.sig(Sig::Struct(Some(var), builder.list(&items)));
        *self.tables.equality_class.insert(builder.sig(Sig::Named(name, class)))
    }

    /// Binds `''a` as an instance of the class.
    pub(super) fn bind_equality_param(&mut self, param: Type<'a>) -> Param {
        let ((t, eq), class) = (self.class_labels(), self.equality_class());
        let (builder, tables) = (&mut *self.builder, &mut *self.tables);
        let var = builder.var(self.statics.words.instance);
        param.emitted.set(Some(tables.here(builder.con(Con::Dot(var.into(), t)))));
        tables.equalities.insert(param, tables.here(builder.shared_term(Term::Dot(var.into(), eq))));
        tables.instances.insert(param, tables.here(var.into()));
        Param { var, domain: Domain::Mod(class) }
    }

    /// The instance of the class at a type.
    pub(super) fn equality_instance(&mut self, ty: Type<'a>) -> ModId {
        let node = ty.head();
        if let Some(instance) =
            self.tables.recall(self.tables.instances.get(&std::ptr::from_ref(node)).copied())
        {
            return instance;
        }
        let emitted = self.measured(|this| {
            let build = |this: &mut Self| {
                let (t, eq) = this.class_labels();
                let components =
                    [(t, Component::Con(this.con(node))), (eq, Component::Val(this.equality(node)))];
                this.builder.shared_module(Mod::Struct(this.builder.list(&components)))
            };
            if node.children().next().is_some() { this.shared_instance(build) } else { build(this) }
        });
        self.tables.instances.insert(node, emitted);
        emitted.step
    }

    /// The equality function of a type.
    pub(super) fn equality(&mut self, ty: Type<'a>) -> TermId {
        let node = ty.head();
        if let Some(function) =
            self.tables.recall(self.tables.equalities.get(&std::ptr::from_ref(node)).copied())
        {
            return function;
        }
        self.statics.spend(1);
        let emitted = self.measured(|this| {
            let (polymorphic, args): (_, Vec<_>) = match node.kind.get() {
                TypeKind::App(name, args) if name.equality.get() == Equality::Always => {
                    (this.name_equality(name), args.iter().map(|arg| Arg::Con(this.con(arg))).collect())
                }
                TypeKind::App(name, args) => (
                    this.name_equality(name),
                    args.iter().map(|arg| Arg::Mod(this.equality_instance(arg))).collect(),
                ),
                TypeKind::Record(fields) => this.record_instances(fields),
                // As in `con`, and for as long, this type is `unit`.
                _ => {
                    this.con(node);
                    (this.record_equality(&[]).into(), Vec::new())
                }
            };
            let builder = &mut *this.builder;
            if args.is_empty() {
                polymorphic
            } else {
                builder.shared_term(Term::Inst(polymorphic, builder.list(&args)))
            }
        });
        self.tables.equalities.insert(node, emitted);
        emitted.step
    }

    /// The equality function of a type name, which takes an instance for each argument.
    fn name_equality(&mut self, name: &'a Name<'a>) -> TermId {
        match name.dictionary.get() {
            Dictionary::At(place) => {
                let function = self.place_term(place);
                if let Some((_, inside)) =
                    self.tables.deriving.clone().filter(|(group, _)| group.contains(&VarId(function.0)))
                {
                    self.tables.depend_on(inside);
                }
                function
            }
            Dictionary::In(module, [qualifiers @ .., tycon]) => {
                let (module, slot) = (self.place_module(module), words::equality_slot(self.symbols, *tycon));
                let builder = &mut *self.builder;
                let inner = |outer, &name| builder.shared_module(Mod::Dot(outer, Label::Structure(name)));
                let module = qualifiers.iter().fold(module, inner);
                builder.shared_term(Term::Dot(module, slot))
            }
            Dictionary::Derived(group) => {
                self.aside(|this| this.derive_equality(group));
                self.name_equality(name)
            }
            Dictionary::Assumed => self.assumed_equality(name),
            // Only a type that nothing determined has none, and that is `unit`.
            _ => self.record_equality(&[]).into(),
        }
    }

    /// `∀ 'a … 'z. ('a, …, 'z) t * ('a, …, 'z) t -> bool`, and the type inside it.
    fn equality_scheme(&mut self, tyfun: TyFun<'a>, needs_instances: bool) -> (Scheme<'a>, Type<'a>) {
        let params = self.statics.rigids(tyfun.arity(), needs_instances);
        let ty = self.statics.apply(tyfun, params);
        (Scheme { params, body: self.predicate_type(ty) }, ty)
    }

    /// The type of the constant that the library has for a built-in type's equality.
    pub(super) fn built_in_equality_con(&mut self, name: &'a Name<'a>) -> ConId {
        let (scheme, _) = self.equality_scheme(TyFun::Name(name), name.equality.get() != Equality::Always);
        self.scheme_con(scheme)
    }

    /// The type of the component that holds a type's equality function.
    pub(super) fn equality_component_con(&mut self, tyfun: TyFun<'a>) -> ConId {
        let (scheme, _) = self.equality_scheme(tyfun, true);
        self.scheme_con(scheme)
    }

    pub(super) fn equality_component(&mut self, tyfun: TyFun<'a>) -> TermId {
        match tyfun {
            TyFun::Name(name) if name.has_dictionary() && name.equality.get() != Equality::Always => {
                self.name_equality(name)
            }
            _ => {
                let (scheme, ty) = self.equality_scheme(tyfun, true);
                self.generalized(scheme, |this| this.equality(ty))
            }
        }
    }

    /// Declares `Λ params. fn (x : ty, y : ty) => body x y` at the top level.
    fn declare_predicate(
        &mut self,
        name: &str,
        params: &'a [Type<'a>],
        ty: Type<'a>,
        body: impl FnOnce(&mut Self, TermId, TermId) -> TermId,
    ) -> VarId {
        let function = |this: &mut Self| {
            let [x, y] = [this.statics.words.x, this.statics.words.y].map(|word| this.builder.var(word));
            let (domain, pair) =
                (this.con(this.statics.tuple(&[ty, ty])), this.tuple_pat(&[x.into(), y.into()]));
            let body = body(this, x.into(), y.into());
            this.builder.term(Term::Fn(domain, this.builder.list(&[(pair, body)])))
        };
        let (name, scheme) = (self.symbols.intern(name), Scheme { params, body: self.predicate_type(ty) });
        let (function, var) = (self.aside(|this| this.generalized(scheme, function)), self.builder.var(name));
        let dec = self.builder.dec(Dec::Val(var.into(), function));
        self.declare_in(ScopeId::TOP, dec);
        var
    }

    fn compare(&mut self, ty: Type<'a>, x: TermId, y: TermId) -> TermId {
        let (function, pair) = (self.equality(ty), self.tuple_term(&[x, y]));
        self.builder.term(Term::App(function, pair))
    }

    /// The polymorphic equality function for a record type, and the instances that it takes.
    fn record_instances(&mut self, fields: Fields<'a>) -> (TermId, Vec<Arg>) {
        let (mut types, mut positions) = (Vec::new(), FxHashMap::default());
        let mut shape = Vec::with_capacity(fields.len());
        for &(label, ty) in fields {
            let shared = (fields.len() > WIDE).then(|| self.equality_instance(ty));
            let position = shared.map_or(types.len(), |key| *positions.entry(key).or_insert(types.len()));
            if position == types.len() {
                types.push(ty);
            }
            shape.push((label, position));
        }
        let function = self.record_equality(&shape).into();
        (function, types.into_iter().map(|ty| Arg::Mod(self.equality_instance(ty))).collect())
    }

    /// The equality function of records with these labels. Each has the position of its instance.
    fn record_equality(&mut self, shape: &[(Label, usize)]) -> VarId {
        if let Some(&var) = self.tables.record_equalities.get(shape) {
            return var;
        }
        let params = self.statics.rigids(shape.iter().map(|field| field.1 + 1).max().unwrap_or(0), true);
        let fields =
            self.statics.bump().alloc_slice_fill_iter(shape.iter().map(|&(label, at)| (label, params[at])));
        let var = self.declare_predicate(
            "record.=",
            params,
            self.statics.compound(TypeKind::Record(fields)),
            |this, x, y| {
                let no = this.boolean_term(false);
                let conjunction = fields.iter().rev().fold(None, |rest, &(label, ty)| {
                    let [x, y] = [x, y].map(|record| this.builder.term(Term::Select(record, label)));
                    let first = this.compare(ty, x, y);
                    Some(rest.map_or(first, |rest| this.if_term(first, rest, no)))
                });
                conjunction.unwrap_or_else(|| this.boolean_term(true))
            },
        );
        *self.tables.record_equalities.entry(shape.to_vec()).or_insert(var)
    }

    pub(super) fn not_equal(&mut self) -> TermId {
        let var = self.tables.not_equal.unwrap_or_else(|| {
            let params = self.statics.rigids(1, true);
            self.declare_predicate("<>", params, params[0], |this, x, y| {
                let (equal, no, yes) =
                    (this.compare(params[0], x, y), this.boolean_term(false), this.boolean_term(true));
                this.if_term(equal, no, yes)
            })
        });
        (*self.tables.not_equal.insert(var)).into()
    }

    /// Declares the equality functions of a group of datatypes, in the scope of the group.
    fn derive_equality(&mut self, group: &'a [&'a Datatype<'a>]) {
        let (mut members, mut scope) = (Vec::new(), ScopeId::TOP);
        for &datatype in group {
            if let Some(name @ &Name { path: [.., tycon], .. }) = datatype.tyfun.name()
                && let (Dictionary::Derived(_), Home::At(own)) = (name.dictionary.get(), name.home.get())
                && let Label::Value(symbol) = words::equality_slot(self.symbols, *tycon)
            {
                if let PlaceKind::Variable { scope: own, .. } = own.kind.get() {
                    scope = own;
                }
                let place = self.statics.variable(symbol);
                name.dictionary.set(Dictionary::At(place));
                members.push((self.bind_in(scope, place), datatype));
            }
        }
        let functions = members.first().zip(members.last()).map(|(first, last)| first.0..=last.0);
        let member = |(var, datatype): (VarId, &'a Datatype<'a>)| {
            let (scheme, ty) = self.equality_scheme(datatype.tyfun, true);
            let body = |this: &mut Self| {
                let deriving = functions.clone().map(|functions| (functions, this.tables.current()));
                let outer = std::mem::replace(&mut this.tables.deriving, deriving);
                let function = this.datatype_equality(datatype, scheme.params, ty);
                this.tables.deriving = outer;
                function
            };
            Recursive { var, ty: self.scheme_con(scheme), body: self.generalized(scheme, body) }
        };
        let members: Vec<_> = members.into_iter().map(member).collect();
        let dec = self.builder.dec(Dec::Rec(self.builder.list(&members)));
        self.declare_in(scope, dec);
    }

    /// `fn (C x, C y) => x = y | … | _ => false`.
    fn datatype_equality(
        &mut self,
        datatype: &'a Datatype<'a>,
        args: &'a [Type<'a>],
        ty: Type<'a>,
    ) -> TermId {
        let constructors = Constructors { datatype, slot: Label::Index(0), place: datatype.declared };
        let mut arms = Vec::with_capacity(datatype.constructors.len() + 1);
        for (index, constructor) in datatype.constructors.iter().enumerate() {
            let (tag, words) = (
                self.constructor_tag(constructors, index, args),
                [self.statics.words.x, self.statics.words.y],
            );
            let vars = words.map(|word| constructor.arg.map(|_| self.builder.var(word)));
            let sides = vars.map(|var| self.builder.shared_pat(il::Pat::Construct(tag, var.map(Into::into))));
            let body = match (constructor.arg, vars) {
                (Some(body), [Some(x), Some(y)]) => {
                    let arg = self.statics.substitute(Scheme { params: datatype.params, body }, args);
                    self.compare(arg, x.into(), y.into())
                }
                _ => self.boolean_term(true),
            };
            arms.push((self.tuple_pat(&sides), body));
        }
        if arms.len() > 1 {
            arms.push((self.builder.shared_pat(il::Pat::Wild), self.boolean_term(false)));
        }
        let domain = self.con(self.statics.tuple(&[ty, ty]));
        self.builder.term(Term::Fn(domain, self.builder.list(&arms)))
    }
}
