//! Module typing (A.77 to A.83; MTC, Figure 1).
//!
//! A projectible module's principal signature is its signature selfified with its static part. The
//! kernel never builds that signature: it keeps the two side by side.

use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Form, Shape, Value};
use crate::subsumption::Phase;
use crate::syntax::{Component, ConId, DecId, Flavour, Label, Mod, ModId, Param, SigId};
use crate::trace::Conclusion;
use crate::valuability::Effect::{self, Valuable};

/// What the kernel knows of a module.
#[derive(Clone, Copy)]
pub(crate) struct Module<'a> {
    /// `Fst(M)`, if the module is projectible.
    pub value: Option<Value<'a>>,
    pub sig: Class<'a>,
    pub effect: Effect,
}

impl<'a> Checker<'a> {
    /// A.77.
    pub(crate) fn module(&mut self, id: ModId) -> Result<Module<'a>> {
        let Conclusion::Mod(value, sig, effect) = self.judge(id.0)? else {
            return self.refuse(Reason::WrongSort);
        };
        Ok(Module { value, sig, effect })
    }

    fn projectible(&mut self, id: ModId) -> Result<(Value<'a>, Class<'a>, Effect)> {
        match self.module(id)? {
            Module { value: Some(value), sig, effect } => Ok((value, sig, effect)),
            _ => self.refuse(Reason::NotProjectible),
        }
    }

    /// A.83.
    pub(crate) fn module_of(&mut self, id: ModId, wanted: Class<'a>) -> Result<Effect> {
        let module = self.module(id)?;
        let value = module.value.map_or_else(|| self.fresh(None, module.sig), Ok)?;
        self.subsume(value, module.sig, wanted, Phase::Dynamic)?;
        Ok(module.effect)
    }

    /// A.83 for a module whose static part the conclusion mentions.
    pub(crate) fn argument(&mut self, id: ModId, wanted: Class<'a>) -> Result<(Value<'a>, Effect)> {
        let (value, sig, effect) = self.projectible(id)?;
        self.subsume(value, sig, wanted, Phase::Dynamic)?;
        Ok((value, effect))
    }

    /// The static part of a structure, and the class of one of its components.
    pub(crate) fn component(&mut self, id: ModId, label: Label) -> Result<(Value<'a>, Class<'a>, Effect)> {
        let (value, sig, effect) = self.projectible(id)?;
        Ok((value, self.field(self.bare(sig), value, label)?, effect))
    }

    pub(crate) fn module_rule(&mut self, module: Mod<'a>) -> Result<Module<'a>> {
        match module {
            Mod::Struct(components) => self.structure(components),
            Mod::Dot(module, label) => self.module_component(module, label),
            Mod::Seal(module, sig) => self.seal(sig, &[], module),
            Mod::Let(sig, decs, body) => self.seal(sig, decs, body),
            Mod::Ascribe(module, sig) => self.ascribe(module, sig),
            Mod::Functor(flavour, param, result, body) => self.functor(flavour, param, result, body),
            Mod::Apply(functor, arg) => self.apply_functor(functor, arg),
            Mod::Disjoint(left, right) => self.evidence(left, right),
            Mod::Definition(sig) => {
                let sig = self.sig(sig)?;
                Ok(self.without_types(Form::Definition(sig)))
            }
        }
    }

    /// A.78, with distinct labels, and MTC's `[C]` and `[e]`.
    fn structure(&mut self, components: &[(Label, Component)]) -> Result<Module<'a>> {
        let (mut effect, mut holds_facts) = (Valuable, false);
        let checked = self.distinct(components, |this, component| {
            let (value, class, own) = match component {
                Component::Con(con) => {
                    let (value, kind) = this.con(con)?;
                    (value, this.alloc(Form::Con(this.bare_kind(kind))), Valuable)
                }
                Component::Val(term) => {
                    this.term(term).map(|(ty, own)| (this.values.unit, this.alloc(Form::Val(ty)), own))?
                }
                Component::Mod(module) => this.projectible(module)?,
            };
            effect = effect.max(own);
            holds_facts |= this.holds_facts(class);
            Ok((value, class))
        })?;
        let values = self.sorted(checked, |_, (value, _)| Ok(value))?;
        let classes = self.sorted(checked, |_, (_, class)| Ok(class))?;
        let sig = self.alloc(Form::Fields(classes, holds_facts));
        Ok(Module { value: Some(self.alloc(Shape::Record(values))), sig, effect })
    }

    /// A.79.
    fn module_component(&mut self, module: ModId, label: Label) -> Result<Module<'a>> {
        let (value, sig, effect) = self.component(module, label)?;
        self.require(!matches!(*self.bare(sig), Form::Con(_) | Form::Val(_)), Reason::SignatureMismatch)?;
        Ok(Module { value: Some(self.project(value, label)?), sig, effect })
    }

    /// A.80, and MTC's `let X = M1 in M2 :> S`. The signature is checked outside the declarations.
    fn seal(&mut self, sig: SigId, decs: &[DecId], body: ModId) -> Result<Module<'a>> {
        let sig = self.sig(sig)?;
        let effect = self.term_scope(|this| Ok(this.decs(decs)?.max(this.module_of(body, sig)?)))?;
        Ok(Module { value: None, sig, effect })
    }

    /// A.81 and A.82, all at once.
    fn ascribe(&mut self, module: ModId, sig: SigId) -> Result<Module<'a>> {
        let sig = self.sig(sig)?;
        let (value, effect) = self.argument(module, sig)?;
        Ok(Module { value: Some(value), sig, effect })
    }

    /// MTC's `λ(X:S1):>S2.M` and `ΛX:S1.V`.
    fn functor(
        &mut self,
        flavour: Flavour,
        param: &'a Param,
        result: SigId,
        body: ModId,
    ) -> Result<Module<'a>> {
        self.term_scope(|this| {
            let (closure, result) = this.functor_sig(flavour, param, result)?;
            let effect = this.module_of(body, result)?;
            this.at_most(effect, flavour.into())?;
            Ok(Module { value: None, sig: this.alloc(Form::Pi(flavour, closure)), effect: Valuable })
        })
    }

    /// MTC's `F(M)` and `F<M>`. Every functor has a static part, which counts when two modules that
    /// hold it are compared. A generative one only declines to relate its results to that part.
    fn apply_functor(&mut self, functor: ModId, arg: ModId) -> Result<Module<'a>> {
        let functor = self.module(functor)?;
        let Form::Pi(flavour, closure) = *self.bare(functor.sig) else {
            return self.refuse(Reason::SignatureMismatch);
        };
        let domain = self.domain(closure)?;
        let (arg, effect) = self.argument(arg, domain)?;
        let value = match functor.value {
            Some(function) if flavour != Flavour::Generative => Some(self.apply(function, arg)?),
            _ => None,
        };
        let effect = functor.effect.max(effect).max(flavour.into());
        Ok(Module { value, sig: self.codomain(flavour, closure, arg)?, effect })
    }

    /// Ur's `constraint` declaration, and the proof that discharges a guard.
    fn evidence(&mut self, left: ConId, right: ConId) -> Result<Module<'a>> {
        let (left, right) = (self.any_row(left)?.0, self.any_row(right)?.0);
        self.disjoint(left, right)?;
        Ok(self.without_types(Form::Disjoint(left, right)))
    }

    fn without_types(&self, form: Form<'a>) -> Module<'a> {
        Module { value: Some(self.values.unit), sig: self.alloc(form), effect: Valuable }
    }
}
