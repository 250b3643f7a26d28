//! Kind formation (A.1 to A.4) and signature formation (A.74 to A.76; MTC, Figure 5).

use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Closure, Form, Telescope};
use crate::syntax::{ConId, Domain, Flavour, Kind, KindId, Label, Param, Sig, SigId, Spec, VarId};
use crate::table::repeated;
use crate::trace::Conclusion;

impl<'a> Checker<'a> {
    pub(crate) fn kind(&mut self, id: KindId) -> Result<Class<'a>> {
        let Conclusion::Kind(kind) = self.judge(id.0)? else { return self.refuse(Reason::WrongSort) };
        Ok(kind)
    }

    pub(crate) fn sig(&mut self, id: SigId) -> Result<Class<'a>> {
        let Conclusion::Sig(sig) = self.judge(id.0)? else { return self.refuse(Reason::WrongSort) };
        Ok(sig)
    }

    /// Checks the declaration itself, which A.76 forgets to.
    pub(crate) fn spec(&mut self, spec: Spec) -> Result<Class<'a>> {
        let form = match spec {
            Spec::Con(kind) => Form::Con(self.kind(kind)?),
            Spec::Val(ty) => Form::Val(self.ty(ty)?),
            Spec::Mod(sig) => return self.sig(sig),
        };
        Ok(self.alloc(form))
    }

    pub(crate) fn kind_rule(&mut self, kind: Kind<'a>) -> Result<Class<'a>> {
        let form = match kind {
            Kind::Type => return Ok(self.values.ty),
            Kind::Name => return Ok(self.values.name),
            Kind::Static(sig) => return self.sig(sig),
            Kind::Row(element) => Form::Row(self.kind(element)?),
            Kind::Singleton(con, kind) => self.singleton(con, kind)?,
            Kind::Pi(params, result) => self.pi(params, result)?,
            Kind::Record(this, fields) => {
                let items = fields.iter().map(|&(label, kind)| (label, Spec::Con(kind)));
                self.telescope(this, self.arena.alloc_slice_fill_iter(items))?
            }
        };
        Ok(self.alloc(form))
    }

    pub(crate) fn sig_rule(&mut self, sig: Sig<'a>) -> Result<Class<'a>> {
        let form = match sig {
            Sig::Named(_, sig) => return self.sig(sig),
            Sig::Struct(this, items) => self.telescope(this, items)?,
            Sig::Functor(flavour, param, result) => {
                Form::Pi(flavour, self.type_scope(|this| this.functor_sig(flavour, param, result))?.0)
            }
            Sig::Where(sig, refinements) => self.refine(sig, refinements)?,
            Sig::Disjoint(left, right) => Form::Disjoint(self.any_row(left)?.0, self.any_row(right)?.0),
            Sig::Definition(sig) => Form::Definition(self.sig(sig)?),
        };
        Ok(self.alloc(form))
    }

    /// A.4, at any kind.
    fn singleton(&mut self, con: ConId, kind: KindId) -> Result<Form<'a>> {
        let kind = self.kind(kind)?;
        Ok(Form::Singleton(self.con_of(con, kind)?, kind))
    }

    /// A.2.
    fn pi(&mut self, params: &'a [Param], result: KindId) -> Result<Form<'a>> {
        self.type_scope(|this| {
            let closure = this.bind_static_params(params, result.0)?;
            this.kind(result)?;
            Ok(Form::Pi(Flavour::Total, closure))
        })
    }

    /// Binds a functor's parameter and checks its result signature, which it also returns.
    pub(crate) fn functor_sig(
        &mut self,
        flavour: Flavour,
        param: &'a Param,
        result: SigId,
    ) -> Result<(Closure<'a>, Class<'a>)> {
        self.require(matches!(param.domain, Domain::Mod(_)), Reason::WrongSort)?;
        let closure = self.bind_params(std::slice::from_ref(param), result.0)?;
        let result = self.sig(result)?;
        if flavour == Flavour::Total {
            self.transparent(result)?;
        }
        Ok((closure, result))
    }

    /// A.3 and A.76, with distinct labels. The self variable's kind grows by one component at a time,
    /// so none can depend on itself or on a later one.
    fn telescope(&mut self, var: Option<VarId>, items: &'a [(Label, Spec)]) -> Result<Form<'a>> {
        let mut next = 0..;
        let positions = self.distinct(items, |_, _| Ok(next.next().unwrap_or(0)))?;
        let mut whole = Telescope { this: var, items, env: None, positions, holds_facts: false };
        self.type_scope(|this| {
            let record = this.fresh(var, this.alloc(Form::Record(whole)))?;
            let prefix = |this: &Self, length| {
                let items = items.get(..length).unwrap_or_default();
                Conclusion::Con(record, this.alloc(Form::Record(Telescope { items, ..whole })))
            };
            let bound = var.map(|var| Ok((var, this.bind(var, prefix(this, 0))?))).transpose()?;
            let mut any_facts = false;
            for (position, &(label, spec)) in items.iter().enumerate() {
                let class = this.spec(spec)?;
                if let Some((var, level)) = bound {
                    this.conclude(var.0, prefix(this, position.saturating_add(1)), level);
                }
                if this.holds_facts(class) {
                    any_facts = true;
                    let (component, level) = (this.project(record, label)?, this.scope.open_level());
                    this.learn_facts(component, class, level)?;
                }
            }
            whole.holds_facts = any_facts;
            Ok(Form::Record(whole))
        })
    }

    /// [`Self::sorted`], for labels that must be distinct.
    pub(crate) fn distinct<T: Copy, U: Copy>(
        &mut self,
        items: &[(Label, T)],
        map: impl FnMut(&mut Self, T) -> Result<U>,
    ) -> Result<&'a [(Label, U)]> {
        let sorted = self.sorted(items, map)?;
        repeated(sorted).map_or(Ok(sorted), |label| self.refuse(Reason::DuplicateLabel(label)))
    }
}
