//! Which variables and facts are in scope, and which of them a step depends on.
//!
//! Each variable gets a new level when it is bound. Levels close in the reverse of the order in which
//! they opened, and never open again. So a step need only remember the deepest level that it used:
//! while that is open, so is all else that it used, and with the same meaning.

use std::collections::BinaryHeap;

use crate::Rule;
use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Closure, Form, Shape, Value};
use crate::syntax::{Domain, Param, Step, StepId, VarId};
use crate::trace::{Conclusion, Effect, Event, Goal};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(usize);

impl Level {
    /// The level of assumptions, which never closes.
    pub const GLOBAL: Level = Level(0);
}

/// A binder inside a kind, constructor or signature that is being checked.
struct Frame {
    first: Level,
    /// The levels outside the binder that have been used inside it.
    outside: BinaryHeap<Level>,
}

#[derive(Default)]
pub(crate) struct Scope {
    /// For each level but the global one, whether it is still open.
    open: Vec<bool>,
    stack: Vec<Level>,
    frames: Vec<Frame>,
    /// The deepest level that the current step has used so far.
    deepest: Level,
}

impl Scope {
    pub fn is_open(&self, level: Level) -> bool {
        level.0.checked_sub(1).is_none_or(|index| self.open.get(index) == Some(&true))
    }

    pub fn open_level(&mut self) -> Level {
        self.open.push(true);
        self.stack.push(Level(self.open.len()));
        Level(self.open.len())
    }

    /// The deepest level outside the innermost binder that it used. The next binder out inherits those
    /// that are outside it too.
    fn leave_frame(&mut self) -> Level {
        let mut used = self.frames.pop().map(|frame| frame.outside).unwrap_or_default();
        let deepest = used.peek().copied().unwrap_or(Level::GLOBAL);
        if let Some(next) = self.frames.last_mut() {
            while used.peek().is_some_and(|&level| level >= next.first) {
                used.pop();
            }
            next.outside.append(&mut used);
        }
        deepest
    }

    fn close_to(&mut self, height: usize) {
        for level in self.stack.drain(height..) {
            if let Some(open) = level.0.checked_sub(1).and_then(|index| self.open.get_mut(index)) {
                *open = false;
            }
        }
    }
}

impl<'a> Checker<'a> {
    /// Notes that the current step uses a variable or a fact of this level.
    pub(crate) fn depend_on(&mut self, level: Level) {
        self.scope.deepest = self.scope.deepest.max(level);
        self.spend(1);
        if let Some(frame) = self.scope.frames.last_mut()
            && Level::GLOBAL < level
            && level < frame.first
        {
            frame.outside.push(level);
        }
    }

    /// Runs `check`, and gives the deepest level that it used.
    pub(crate) fn measure<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Level)> {
        let outer = std::mem::take(&mut self.scope.deepest);
        let checked = check(self)?;
        let level = self.scope.deepest;
        self.scope.deepest = outer.max(level);
        Ok((checked, level))
    }

    /// The scope of a binder in a kind, constructor or signature. The step that holds it depends on
    /// exactly its free variables, so it can be reused wherever those are in scope.
    pub(crate) fn type_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (height, outer) = (self.scope.stack.len(), self.scope.deepest);
        let first = Level(self.scope.open.len().saturating_add(1));
        self.scope.frames.push(Frame { first, outside: BinaryHeap::new() });
        let checked = check(self)?;
        self.scope.close_to(height);
        self.scope.deepest = outer.max(self.scope.leave_frame());
        Ok(checked)
    }

    /// The scope of a binder in a term or module. These nest too deeply to track as closely, so a step
    /// that uses its own variables is taken to depend on the whole scope around it.
    pub(crate) fn term_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (height, innermost) = (self.scope.stack.len(), self.scope.stack.last().copied());
        let checked = check(self)?;
        self.scope.close_to(height);
        self.scope.deepest = self.scope.deepest.min(innermost.unwrap_or(Level::GLOBAL));
        Ok(checked)
    }

    /// Brings a variable into scope. The specifications' `α ∉ dom(Γ)` holds as none is bound twice.
    pub(crate) fn bind(&mut self, var: VarId, conclusion: Conclusion<'a>) -> Result<Level> {
        let entry = self.premise(var.0)?;
        self.require(matches!(entry.step, Step::Var(_)), Reason::WrongSort)?;
        self.require(entry.conclusion.is_none(), Reason::BoundTwice)?;
        let level = self.scope.open_level();
        self.conclude(var.0, conclusion, level);
        self.log(Event::Enter(Rule::Var, Goal::Step(var.0)));
        self.log(Event::Conclude(conclusion));
        self.log(Event::Leave(true));
        Ok(level)
    }

    pub(crate) fn bind_term(&mut self, var: VarId, ty: Value<'a>) -> Result<()> {
        self.bind(var, Conclusion::Term(ty, Effect::Valuable)).map(drop)
    }

    pub(crate) fn bind_module(&mut self, var: VarId, value: Value<'a>, sig: Class<'a>) -> Result<()> {
        let level = self.bind(var, Conclusion::Mod(Some(value), sig, Effect::Valuable))?;
        self.learn_facts(value, sig, level)
    }

    /// Checks the domain of each parameter and binds it, then makes the closure of `body` over them.
    /// The caller checks the body before it lets the closure out.
    pub(crate) fn bind_params(&mut self, params: &'a [Param], body: StepId) -> Result<Closure<'a>> {
        let Some((&param, later)) = params.split_first() else { return self.refuse(Reason::NothingBound) };
        for &Param { var, domain } in params {
            match domain {
                Domain::Kind => drop(self.bind(var, Conclusion::Kind(self.alloc(Form::Var(Some(var)))))?),
                Domain::Con(kind) => {
                    let kind = self.kind(kind)?;
                    let value = self.fresh(Some(var), kind)?;
                    self.bind(var, Conclusion::Con(value, kind))?;
                }
                Domain::Mod(sig) => {
                    let sig = self.sig(sig)?;
                    let value = self.fresh(Some(var), sig)?;
                    self.bind_module(var, value, sig)?;
                }
            }
        }
        Ok(Closure { param, later, body, env: None })
    }

    /// [`Self::bind_params`] for a function on constructors, which is given no module at run time.
    pub(crate) fn bind_static_params(&mut self, params: &'a [Param], body: StepId) -> Result<Closure<'a>> {
        let is_static = |param: &Param| !matches!(param.domain, Domain::Mod(_));
        self.require(params.iter().all(is_static), Reason::WrongSort)?;
        self.bind_params(params, body)
    }

    /// A value of this class about which nothing else is known.
    pub(crate) fn fresh(&mut self, name: Option<VarId>, class: Class<'a>) -> Result<Value<'a>> {
        match *class {
            Form::Universe => Ok(self.alloc(Shape::Kind(self.alloc(Form::Var(name))))),
            _ => self.reflect(crate::semantic::Path::Var(name), class),
        }
    }
}
