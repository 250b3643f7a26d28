//! Signatures, modules and datatypes.

use signet_common::Span;
use signet_kernel::syntax::{self as il, ConId, DecId, Domain, Flavour, ModId, Param, SigId, Spec};

use super::Emitter;
use crate::entity::{Datatype, Definition, Entity, Item, Module};
use crate::typed::{Body, Component, Dec, Local, ModuleTerm, Place};
use crate::types::{Con, Var};

impl<'a, 't> Emitter<'_, 'a, 't> {
    pub(super) fn module_dec(&mut self, dec: Dec<'t>) -> DecId {
        self.declaration = dec.0;
        self.dec(dec)
    }

    pub(super) fn datatypes(&mut self, group: &[(Var, Local, &Datatype)]) -> il::Dec<'a> {
        let bind = |&(var, local, datatype): &(Var, Local, &Datatype)| {
            let il_var = self.builder.var(datatype.name);
            self.bind_var(var, il_var);
            (il_var, self.bind_local(local))
        };
        let vars: Vec<_> = group.iter().map(bind).collect();
        let member = |(&(own, _, datatype), (var, coercions))| il::Datatype {
            var,
            kind: self.kind(self.program.types.var(own).kind),
            coercions,
            ty: self.coercions_type(datatype),
        };
        let members: Vec<_> = group.iter().zip(vars).map(member).collect();
        il::Dec::Data(self.builder.list(&members))
    }

    pub(super) fn module_binding(
        &mut self,
        span: Span,
        local: Local,
        term: ModuleTerm<'t>,
        view: Module<'t>,
    ) -> il::Dec<'a> {
        let (module, var) = (self.module(term), self.bind_local(local));
        self.builder.locate(module.0, span);
        self.bind_paths(view.items(), var.into());
        il::Dec::Mod(var, module)
    }

    /// Makes the abstract types among `items` paths through `holder`.
    fn bind_paths(&mut self, items: &[Item], holder: ConId) {
        for item in items {
            match item.entity {
                Entity::Con { definition: Definition::Abstract(var), .. } => {
                    self.paths.insert(var, self.builder.con(il::Con::Dot(holder, item.label)));
                }
                Entity::Module(module) if module.summary().first_abstract.is_some() => {
                    let holder = self.builder.con(il::Con::Dot(holder, item.label));
                    self.bind_paths(module.items(), holder);
                }
                _ => {}
            }
        }
    }

    pub(super) fn signature(&mut self, signature: Module<'t>) -> SigId {
        let sig = match signature {
            Module::Functor(functor) => {
                let (domain, var) = (self.signature(functor.domain), self.builder.var(functor.param));
                let result = self.with_parameter(functor.domain, var, |this| this.signature(functor.result));
                il::Sig::Functor(Flavour::Generative, self.parameter(var, domain), result)
            }
            _ => {
                let first = signature.summary().first_abstract;
                let own = first.map(|_| self.symbols.intern("self")).map(|name| self.builder.var(name));
                let specs: Vec<_> = self.with_own_paths(first, |this| {
                    let spec = |item: &Item<'t>| {
                        let spec = this.spec(item.entity)?;
                        own.inspect(|&own| this.bind_paths(std::slice::from_ref(item), own.into()));
                        Some((item.label, spec))
                    };
                    signature.items().iter().filter_map(spec).collect()
                });
                il::Sig::Struct(own, self.builder.list(&specs))
            }
        };
        self.builder.sig(sig)
    }

    fn parameter(&self, var: il::VarId, domain: SigId) -> &'a Param {
        self.builder.arena().alloc(Param { var, domain: Domain::Mod(domain) })
    }

    /// Writes what is in the scope of a functor's parameter.
    fn with_parameter<T>(&mut self, domain: Module, var: il::VarId, write: impl FnOnce(&mut Self) -> T) -> T {
        self.bind_paths(domain.items(), var.into());
        self.with_own_paths(domain.summary().first_abstract, write)
    }

    fn spec(&mut self, entity: Entity<'t>) -> Option<Spec> {
        Some(match entity {
            Entity::Con { definition: Definition::Guarded, .. } | Entity::Constructor(..) => return None,
            Entity::Con { kind, definition: Definition::Abstract(_), .. } => Spec::Con(self.kind(kind)),
            Entity::Con { con, kind, .. } => {
                let singleton = il::Kind::Singleton(self.con(con), self.kind(kind));
                Spec::Con(self.builder.kind(singleton))
            }
            Entity::Val { ty, .. } => Spec::Val(self.con(ty)),
            Entity::Data(datatype) => Spec::Val(self.coercions_type(datatype)),
            Entity::Module(module) => Spec::Mod(self.signature(module)),
            Entity::Signature(signature) => {
                let definition = il::Sig::Definition(self.signature(signature));
                Spec::Mod(self.builder.sig(definition))
            }
            Entity::Constraint(left, right) => {
                let fact = il::Sig::Disjoint(self.con(left), self.con(right));
                Spec::Mod(self.builder.sig(fact))
            }
        })
    }

    pub(super) fn module_at(&mut self, place: Place<'t>) -> ModId {
        match place {
            Place::Local(local) => self.local(local).into(),
            Place::Dot(&holder, label) => {
                let holder = self.module_at(holder);
                self.builder.shared_module(il::Mod::Dot(holder, label))
            }
            _ => self.new_var(None).into(),
        }
    }

    pub(super) fn disjointness(&mut self, left: Con, right: Con) -> ModId {
        let proof = il::Mod::Disjoint(self.con(left), self.con(right));
        self.builder.shared_module(proof)
    }

    /// A body, and the signature that seals it.
    fn body(&mut self, body: &Body<'t>) -> (SigId, ModId) {
        let outer = self.declaration;
        // The signature may reuse variables of the body, so it cannot be written between the two.
        let (decs, exports) = self.with_own_paths(Some(body.first_var), |this| {
            let decs: Vec<_> = body.decs.iter().map(|&dec| this.module_dec(dec)).collect();
            this.declaration = outer;
            (this.builder.list(&decs), this.module(body.exports))
        });
        let signature = self.signature(body.signature);
        (signature, self.builder.module(il::Mod::Let(signature, decs, exports)))
    }

    pub(super) fn module(&mut self, term: ModuleTerm<'t>) -> ModId {
        let module = match term {
            ModuleTerm::Place(place) => return self.module_at(place),
            ModuleTerm::Sealed(body) => return self.body(body).1,
            ModuleTerm::Disjoint(left, right) => return self.disjointness(left, right),
            ModuleTerm::Definition(signature) => il::Mod::Definition(self.signature(signature)),
            ModuleTerm::Apply(functor, &arg) => il::Mod::Apply(self.module_at(functor), self.module(arg)),
            ModuleTerm::Functor(param, domain, body) => {
                let (domain_sig, var) = (self.signature(domain), self.bind_local(param));
                let (result, body) = self.with_parameter(domain, var, |this| this.body(body));
                il::Mod::Functor(Flavour::Generative, self.parameter(var, domain_sig), result, body)
            }
            ModuleTerm::Struct(components) => {
                let component = |&(label, component): &(_, Component<'t>)| match component {
                    Component::Con(con) => (label, il::Component::Con(self.con(con))),
                    Component::Val(place) => (label, il::Component::Val(self.value(place))),
                    Component::Module(module) => (label, il::Component::Mod(self.module(module))),
                };
                let components: Vec<_> = components.iter().map(component).collect();
                il::Mod::Struct(self.builder.list(&components))
            }
        };
        self.builder.module(module)
    }
}
