//! Declarations (A.84 to A.88). Each brings its variables into the current scope.

use crate::Rule;
use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Form, Shape};
use crate::syntax::{
    Base, ConId, Datatype, Dec, DecId, ModId, PatId, Recursive, Step, Term, TermId, Totality, VarId,
};
use crate::trace::{Conclusion, Goal};
use crate::valuability::Effect::{self, Effectful, Valuable};

impl Checker<'_> {
    /// A.85.
    pub(crate) fn decs(&mut self, decs: &[DecId]) -> Result<Effect> {
        decs.iter().try_fold(Valuable, |effect, &dec| Ok(effect.max(self.dec(dec)?)))
    }

    pub(crate) fn dec(&mut self, id: DecId) -> Result<Effect> {
        let step = self.premise(id.0)?.step;
        let Step::Dec(dec) = step else { return self.refuse(Reason::WrongSort) };
        self.at_step(id.0, Rule::of(&step), Goal::Step(id.0), |this| match dec {
            Dec::Val(pattern, term) => this.val(pattern, term),
            Dec::Rec(group) => this.recursive(group),
            Dec::Con(var, con) => this.definition(var, con),
            Dec::Data(group) => this.datatypes(group),
            Dec::Exception(var, arg) => this.exception(var, arg),
            Dec::Mod(var, module) => this.module_binding(var, module),
        })
    }

    /// A.86.
    fn val(&mut self, pattern: PatId, term: TermId) -> Result<Effect> {
        let (ty, effect) = self.term(term)?;
        self.bind_pattern(pattern, ty)?;
        Ok(effect)
    }

    /// The recursion of A.67, for a group of functions that may be polymorphic.
    fn recursive(&mut self, group: &[Recursive]) -> Result<Effect> {
        let types = group.iter().map(|member| self.ty(member.ty)).collect::<Result<Vec<_>>>()?;
        group.iter().zip(&types).try_for_each(|(member, &ty)| self.bind_term(member.var, ty))?;
        for (member, &ty) in group.iter().zip(&types) {
            self.term_of(member.body, ty)?;
            self.suspended(member.body)?;
        }
        Ok(Valuable)
    }

    /// Requires that a term runs no code until it is called.
    fn suspended(&mut self, term: TermId) -> Result<()> {
        match self.premise(term.0)?.step {
            Step::Term(Term::Fn(..) | Term::Gen(Totality::Partial, ..)) => Ok(()),
            Step::Term(Term::Gen(Totality::Total, .., body)) => self.deeper(|this| this.suspended(body)),
            _ => self.refuse(Reason::NotAFunction),
        }
    }

    /// A.87.
    fn definition(&mut self, var: VarId, con: ConId) -> Result<Effect> {
        let (value, kind) = self.con(con)?;
        self.bind(var, Conclusion::Con(value, kind))?;
        Ok(Valuable)
    }

    fn datatypes(&mut self, group: &[Datatype]) -> Result<Effect> {
        let kinds = group.iter().map(|member| self.kind(member.kind)).collect::<Result<Vec<_>>>()?;
        for (member, kind) in group.iter().zip(kinds) {
            let value = self.fresh(Some(member.var), kind)?;
            self.bind(member.var, Conclusion::Con(value, kind))?;
        }
        group.iter().try_for_each(|&member| self.coercions(member))?;
        Ok(Valuable)
    }

    /// A datatype has one sum at each choice of its parameters. So its coercions are for the new
    /// constructor itself, at distinct variables of exactly the kind `Type`, where equal applications
    /// have equal arguments.
    fn coercions(&mut self, member: Datatype) -> Result<()> {
        let ((mut applied, mut kind), whole) = (self.con(member.var.into())?, self.ty(member.ty)?);
        let mut ty = whole;
        while let Form::Pi(flavour, parameter) = *kind {
            let Shape::Forall(Totality::Total, closure) = *ty else {
                return self.refuse(Reason::BadDatatype);
            };
            let (arg, domain) = self.fresh_argument(parameter)?;
            let at_types = domain == self.values.ty && self.domain(closure)? == self.values.ty;
            self.require(at_types, Reason::BadDatatype)?;
            (applied, kind) = (self.apply(applied, arg)?, self.codomain(flavour, parameter, arg)?);
            ty = self.enter(closure, arg, |rest| Shape::Forall(Totality::Total, rest))?;
        }
        let is_own = matches!(*ty, Shape::Data(datatype, ..) if datatype == applied);
        self.require(kind == self.values.ty && is_own, Reason::BadDatatype)?;
        self.bind_term(member.coercions, whole)
    }

    fn exception(&mut self, var: VarId, arg: Option<ConId>) -> Result<Effect> {
        let (arg, exn) = (self.optional_ty(arg)?, self.base(Base::Exn));
        let tag = self.tag(arg, exn);
        self.bind_term(var, tag)?;
        Ok(Effectful)
    }

    /// A.88. A module that is not projectible gets a new static part: this is where types are generated.
    fn module_binding(&mut self, var: VarId, module: ModId) -> Result<Effect> {
        let module = self.module(module)?;
        let value = module.value.map_or_else(|| self.fresh(Some(var), module.sig), Ok)?;
        self.bind_module(var, value, module.sig)?;
        Ok(module.effect)
    }
}
