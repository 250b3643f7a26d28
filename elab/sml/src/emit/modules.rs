//! Modules of the IL, and the program's claim.

use signet_kernel::syntax::{self as il, Domain, Label, Mod, ModId, Param};

use crate::emit::Emitter;
use crate::statics::env::{FunctorItem, Structure};
use crate::statics::functors::Code;
use crate::statics::names::{Place, PlaceKind};
use crate::statics::types::TyFun;
use crate::tree::{Component, Dec, FunctorDefinition, Module, ModuleKind};

impl<'a, 's> Emitter<'_, 'a, 's> {
    pub(super) fn place_module(&mut self, place: Place<'a>) -> ModId {
        match place.kind.get() {
            PlaceKind::Dot(root, Label::Functor(name))
                if place.is_built_in
                    && let Some(&FunctorItem { statics: Some(statics), functor, .. }) =
                        self.libraries.functor(root, name) =>
            {
                self.assumed_functor(statics, functor).into()
            }
            PlaceKind::Dot(outer, label) => {
                let outer = self.place_module(outer);
                self.builder.shared_module(Mod::Dot(outer, label))
            }
            PlaceKind::Instance(module) => self.shared_instance(|this| this.module_term(module)),
            _ => self.var(place).into(),
        }
    }

    pub(super) fn module_term(&mut self, module: Module<'a>) -> ModId {
        self.remembered(&module.emitted, |this| this.new_module(module))
    }

    fn new_module(&mut self, module: Module<'a>) -> ModId {
        let step = match module.kind {
            ModuleKind::Path(place) => return self.place_module(place),
            ModuleKind::Dot(outer, label) => Mod::Dot(self.module_term(outer), label),
            ModuleKind::Struct(components) => {
                let arena = self.builder.arena();
                Mod::Struct(arena.alloc_slice_fill_iter(
                    components.iter().map(|&(label, own)| (label, self.component(own))),
                ))
            }
            ModuleKind::Ascribe(inner, signature) => {
                Mod::Ascribe(self.module_term(inner), self.closed_sig(signature))
            }
            ModuleKind::Seal(signature, decs, body) => {
                let sig = self.closed_sig(signature);
                match self.enclosed(decs, |this| this.module_term(body)) {
                    (body, decs) if decs.is_empty() => Mod::Seal(body, sig),
                    (body, decs) => Mod::Let(sig, self.builder.list(&decs), body),
                }
            }
            ModuleKind::Functor(definition) => self.functor_term(definition),
            ModuleKind::Apply(functor, argument, _) => {
                Mod::Apply(self.place_module(functor), self.module_term(argument))
            }
        };
        self.builder.shared_module(step)
    }

    fn enclosed(
        &mut self,
        decs: &[Dec<'a>],
        body: impl FnOnce(&mut Self) -> ModId,
    ) -> (ModId, Vec<il::DecId>) {
        self.with_decs(|this| {
            decs.iter().for_each(|dec| this.emit_dec(dec));
            body(this)
        })
    }

    fn component(&mut self, component: Component<'a>) -> il::Component {
        match component {
            Component::Type(tyfun) => il::Component::Con(self.tyfun_con(tyfun)),
            Component::Equality(tyfun) => il::Component::Val(self.equality_component(tyfun)),
            Component::Evidence(code) => {
                let fields: Vec<_> =
                    code.witnessed().map(|name| self.equality_component(TyFun::Name(name))).collect();
                il::Component::Val(self.tuple_term(&fields))
            }
            Component::Coercions(constructors) => il::Component::Val(self.coercions_term(constructors)),
            Component::Value(value) => il::Component::Val(self.value_term(value)),
            Component::Coerced(exp) => {
                // It may hold a binder, and the kernel then takes it only in the scope where it first stands.
                self.tables.depend_on(self.tables.current());
                il::Component::Val(self.term(exp))
            }
            Component::Module(module) => il::Component::Mod(self.module_term(module)),
        }
    }

    /// A functor's result, with the types that its body generates.
    fn with_hidden(&mut self, code: Code<'a>, result: ModId) -> ModId {
        let mut components: Vec<(Label, il::Component)> = Vec::new();
        for hidden in code.hidden() {
            let tyfun = TyFun::Name(hidden.name);
            components.extend(hidden.label.map(|label| (label, self.component(Component::Type(tyfun)))));
            components.extend(
                hidden.equality_label.map(|label| (label, self.component(Component::Equality(tyfun)))),
            );
        }
        components.push((self.statics.words.result_label(), il::Component::Mod(result)));
        self.builder.module(Mod::Struct(self.builder.list(&components)))
    }

    pub fn emit_claim(&mut self, exports: Module<'a>, shape: Structure<'a>) {
        self.assume_identities();
        let (exports, sig) = (self.module_term(exports), self.result_sig(None, &[], shape));
        if !self.statics.is_exhausted() {
            self.builder.claim(exports, sig);
        }
    }

    fn functor_term(&mut self, definition: &'a FunctorDefinition<'a>) -> Mod<'s> {
        let &FunctorDefinition { flavour, param, domain, decs, body, result, code } = definition;
        let generated: Vec<_> =
            code.iter().flat_map(Code::hidden).map(|hidden| TyFun::Name(hidden.name)).collect();
        let domain = Domain::Mod(self.closed_sig(domain));
        self.scoped(|this| {
            let param = this.builder.arena().alloc(Param { var: this.bind(param), domain });
            let (body, decs) = this.enclosed(decs, |this| {
                let body = this.module_term(body);
                code.filter(Code::hides).map_or(body, |code| this.with_hidden(code, body))
            });
            // Instances that need only the parameter come first.
            let decs = [this.tables.take_decs(), decs].concat();
            let (sig, builder) = (this.result_sig(code, &generated, result), &mut *this.builder);
            let body =
                if decs.is_empty() { body } else { builder.module(Mod::Let(sig, builder.list(&decs), body)) };
            Mod::Functor(flavour, param, sig, body)
        })
    }
}
