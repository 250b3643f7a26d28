//! Constrained polymorphism in the IL, for classes and for equality alike: a constraint is a parameter
//! over a module, and an instance is a module that is declared once, as far out as it can be.

use rustc_hash::FxHashSet;
use signet_kernel::syntax::{
    Arg, Con, ConId, Dec, DecId, Domain, ModId, Param, Step, Term, TermId, Totality,
};

use super::types::Evidence;
use crate::emit::Emitter;
use crate::statics::classes::{Constraint, split};
use crate::statics::emitted::Emitted;
use crate::statics::flexible::variables;
use crate::statics::names::Place;
use crate::statics::types::{Scheme, TyFun, Type, TypeKind};

/// The variables of a scheme that none of its instances introduces.
fn plain_params(scheme: Scheme<'_>) -> impl Fn(&Type<'_>) -> bool + use<> {
    let (constraints, _) = split(scheme.body);
    let images =
        constraints.iter().flat_map(|(constraint, introduces)| constraint.images().iter().zip(*introduces));
    let introduced: FxHashSet<_> =
        images.filter(|image| *image.1).map(|image| std::ptr::from_ref(image.0.head()).addr()).collect();
    move |param| !introduced.contains(&std::ptr::from_ref(*param).addr())
}

impl<'a, 's> Emitter<'_, 'a, 's> {
    /// Binds a scheme's variables and instances in the current scope, and gives the type under them.
    fn bind_scheme(&mut self, scheme: Scheme<'a>) -> (&'s [Param], Type<'a>) {
        let (constraints, body) = split(scheme.body);
        let arities = self.statics.applied_variables(scheme.body);
        if constraints.is_empty() && arities.is_empty() {
            return (self.bind_params(scheme.params, Evidence::Passed), body);
        }
        let plain: Vec<_> = scheme.params.iter().copied().filter(plain_params(scheme)).collect();
        let mut params = self.bind_params(&plain, Evidence::Passed).to_vec();
        for (variable, param) in variables(&plain).iter().zip(&mut params) {
            if let Some(&arity) = arities.get(&std::ptr::from_ref(*variable)) {
                param.domain = Domain::Con(self.kind(arity));
            }
        }
        params.extend(
            constraints
                .into_iter()
                .map(|(constraint, introduces)| self.bind_instance(constraint, introduces)),
        );
        (self.builder.list(&params), body)
    }

    /// `X : class`, with `where` for the types that it does not introduce.
    fn bind_instance(&mut self, constraint: Constraint<'a>, introduces: &[bool]) -> Param {
        let (signature, placed) = (constraint.class.signature, self.tables.placed);
        let (mut images, mut introduced) = (Vec::new(), Vec::<(Type<'a>, _)>::new());
        for ((&ty, &is_new), name) in constraint.images().iter().zip(introduces).zip(signature.names) {
            if is_new {
                introduced.push((ty.head(), self.statics.copy_name(name)));
            }
            let own = introduced.iter().find(|(variable, _)| variable.is(ty));
            images.push(own.map_or_else(|| self.statics.as_tyfun(ty, name.arity), |own| TyFun::Name(own.1)));
        }
        let class = self.statics.realize_structure(
            signature.body,
            &[self.statics.mapping(signature.names, images)],
            None,
        );
        let domain = Domain::Mod(self.structure_sig(class, constraint.place));
        let var = self.bind(constraint.place);
        for (variable, name) in introduced {
            let con = self.name_con(name);
            variable.emitted.set(Some(self.tables.here(con)));
        }
        self.tables.placed = placed;
        Param { var, domain }
    }

    pub(super) fn scheme_con(&mut self, scheme: Scheme<'a>) -> ConId {
        if scheme.is_mono() {
            return self.con(scheme.body);
        }
        let (params, body) = self.scoped(|this| {
            let (params, body) = this.bind_scheme(scheme);
            (params, this.con(body))
        });
        if params.is_empty() {
            return body;
        }
        self.builder.con(Con::Forall(Totality::Total, params, body))
    }

    /// `Λ params. body`, whose body has the type of the scheme's.
    pub(super) fn generalized(
        &mut self,
        scheme: Scheme<'a>,
        body: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        self.scoped(|this| {
            let (params, ty) = this.bind_scheme(scheme);
            let body = body(this);
            let body = match this.tables.take_decs() {
                instances if instances.is_empty() => body,
                instances => this.under_instances(&instances, ty, body),
            };
            if params.is_empty() {
                return body;
            }
            let ty = this.con(ty);
            this.builder.term(Term::Gen(Totality::Total, params, ty, body))
        })
    }

    /// `let instances in body`. A function stays one, as a recursive declaration needs.
    fn under_instances(&mut self, instances: &[DecId], ty: Type<'a>, body: TermId) -> TermId {
        let instances = self.builder.list(instances);
        if let (Step::Term(Term::Fn(..)), TypeKind::Arrow(from, to)) =
            (self.builder.steps()[body.0.index()], ty.form())
        {
            return self.lambda(from, |this, x| {
                let (to, call) = (this.con(to), this.builder.term(Term::App(body, x)));
                this.builder.term(Term::Let(to, instances, call))
            });
        }
        let ty = self.con(ty);
        self.builder.term(Term::Let(ty, instances, body))
    }

    /// A constrained value at these types, with these instances.
    pub(super) fn constrained_use(
        &mut self,
        term: TermId,
        scheme: Scheme<'a>,
        args: &[Type<'a>],
        instances: &[Place<'a>],
    ) -> TermId {
        let is_plain = plain_params(scheme);
        let (params, args): (Vec<_>, Vec<_>) = scheme
            .params
            .iter()
            .zip(args)
            .filter(|(param, _)| is_plain(param))
            .map(|(param, arg)| (*param, *arg))
            .unzip();
        let mut all = self.arguments(&params, &args, Evidence::Passed).to_vec();
        all.extend(instances.iter().map(|place| Arg::Mod(self.place_module(place))));
        self.builder.shared_term(Term::Inst(term, self.builder.list(&all)))
    }

    /// A variable for the instance that `build` gives, so that it is built once however often it is
    /// needed, and a deep type costs no more than its size as a graph.
    pub(super) fn shared_instance(&mut self, build: impl FnOnce(&mut Self) -> ModId) -> ModId {
        let Emitted { step: module, scope } = self.measured(build);
        if let Step::Var(_) = self.builder.steps()[module.0.index()] {
            return module;
        }
        if let Some(var) = self.tables.recall(self.tables.declared.get(&module).copied()) {
            return var;
        }
        let var = self.builder.var(self.statics.words.instance);
        let dec = self.builder.dec(Dec::Mod(var, module));
        self.declare_in(scope, dec);

        self.tables.declared.insert(module, Emitted { step: var.into(), scope });
        var.into()
    }
}
