//! The checker's state, its entry points, and what every rule does on the way in and out.

use std::cell::Cell;

use bumpalo::Bump;

use crate::Rule;
use crate::disjointness::Facts;
use crate::eval::Values;
use crate::refusal::{Reason, Refusal, Result};
use crate::scope::{Level, Scope};
use crate::semantic::{Class, Form, Ptr, Value};
use crate::subsumption::Phase;
use crate::syntax::{Assumption, ModId, SigId, Spec, Step, StepId, VarId};
use crate::table::{Map, Set};
use crate::trace::{Conclusion, Effect, Event, Goal};

/// The work that each step of a derivation may cost without drawing on [`Limits::work`].
const WORK_PER_STEP: u64 = 16;

/// Where the kernel gives up, so that it ends on any input, in bounded space.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply rules may nest. The calling thread needs 2 KiB of stack for each, and more if
    /// this crate is not optimized.
    pub depth: u32,
    /// How many rules may be applied and list elements visited, beyond 16 for each step.
    pub work: u64,
}

impl Limits {
    /// Limits on depth and work.
    pub const fn new(depth: u32, work: u64) -> Self {
        Self { depth, work }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new(350_000, 8_000_000)
    }
}

/// A step, and what is known of it.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub step: Step<'a>,
    /// Set once the step is checked, or the variable bound.
    pub conclusion: Option<Conclusion<'a>>,
    /// The conclusion holds for as long as this level stays open.
    pub level: Level,
}

/// Checks one derivation. After a refusal it gives that same refusal to every call.
pub struct Checker<'a> {
    pub(crate) arena: &'a Bump,
    pub(crate) entries: Vec<Entry<'a>>,
    pub(crate) scope: Scope,
    pub(crate) facts: Facts<'a>,
    pub(crate) values: Values<'a>,
    /// Equivalence and subsumption use no fact, and a neutral value carries its own kind and is never
    /// reused for another variable. So what these two remember holds in every scope.
    pub(crate) equal: Set<(Value<'a>, Value<'a>)>,
    pub(crate) subsumed: Set<(Value<'a>, Class<'a>, Class<'a>, Phase)>,
    /// The variables of the patterns being checked, with their types.
    pub(crate) matched: Vec<(VarId, Value<'a>)>,
    /// Each assumption's specification, and whether that holds an unguarded `++`.
    assumptions: Map<VarId, (Class<'a>, bool)>,
    at: StepId,
    rule: Rule,
    /// What is left of the limits.
    depth: u32,
    work: Cell<u64>,
    claimed: bool,
    refusal: Option<Refusal>,
    trace: Option<Vec<Event<'a>>>,
}

impl<'a> Checker<'a> {
    /// A checker that has seen no step, and keeps its values in `arena`.
    pub fn new(arena: &'a Bump, limits: Limits) -> Self {
        Self {
            arena,
            entries: Vec::new(),
            scope: Scope::default(),
            facts: Facts::default(),
            values: Values::new(arena),
            equal: Set::default(),
            subsumed: Set::default(),
            matched: Vec::new(),
            assumptions: Map::default(),
            at: StepId(0),
            rule: Rule::Claim,
            depth: limits.depth,
            work: Cell::new(limits.work),
            claimed: false,
            refusal: None,
            trace: None,
        }
    }

    /// Takes the next steps of the derivation. It checks each assumption, top-level declaration and
    /// claim among them, and through those the steps that they rest on.
    pub fn check(&mut self, steps: &[Step<'a>]) -> Result<()> {
        self.entries.reserve(steps.len());
        self.unless_refused(|this| steps.iter().try_for_each(|&step| this.take(step)))
    }

    /// Confirms that the derivation is whole: it has made its claim.
    pub fn finish(&mut self) -> Result<()> {
        self.unless_refused(|this| this.require(this.claimed, Reason::MisplacedClaim))
    }

    /// Confirms that any constant with the specification `library` can stand for `assumption`.
    pub fn entails(&mut self, library: Spec, assumption: VarId) -> Result<()> {
        self.unless_refused(|this| {
            this.at = this.next_id()?;
            this.by(Rule::Entail, Goal::Step(assumption.0), |this| {
                let Some(&(assumed, _)) = this.assumptions.get(&assumption) else {
                    return this.refuse(Reason::WrongSort);
                };
                let (given, _) = this.closed_spec(library)?;
                let value = this.fresh(None, given)?;
                this.subsume(value, given, assumed, Phase::Dynamic)
            })
            .map_err(|refusal| Refusal { step: assumption.0, ..refusal })
        })
    }

    /// Whether the assumption's specification concatenates rows that are not known to be disjoint.
    pub fn is_unguarded(&self, assumption: VarId) -> bool {
        self.assumptions.get(&assumption).is_some_and(|&(_, unguarded)| unguarded)
    }

    /// Starts to keep a trace.
    #[doc(hidden)]
    pub fn record_trace(&mut self) {
        self.trace.get_or_insert_default();
    }

    /// The events since the trace began or was last taken.
    #[doc(hidden)]
    pub fn take_trace(&mut self) -> Vec<Event<'a>> {
        self.trace.as_mut().map(std::mem::take).unwrap_or_default()
    }

    fn unless_refused(&mut self, check: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.refusal.is_none() {
            self.refusal = check(self).err();
        }
        self.refusal.map_or(Ok(()), Err)
    }

    fn next_id(&self) -> Result<StepId> {
        u32::try_from(self.entries.len()).map(StepId).or(self.refuse(Reason::TooMuchWork))
    }

    fn take(&mut self, step: Step<'a>) -> Result<()> {
        let id = self.next_id()?;
        self.entries.push(Entry { step, conclusion: None, level: Level::GLOBAL });
        self.work.set(self.work.get().saturating_add(WORK_PER_STEP));
        if !matches!(step, Step::Assume(_) | Step::Declare(_) | Step::Claim(..)) {
            return Ok(());
        }
        self.at = id;
        self.by(Rule::of(&step), Goal::Step(id), |this| {
            this.require(!this.claimed, Reason::MisplacedClaim)?;
            match step {
                Step::Assume(assumption) => this.assume(VarId(id), assumption),
                Step::Declare(dec) => this.dec(dec).map(drop),
                Step::Claim(exports, sig) => this.claim(exports, sig),
                _ => Ok(()),
            }
        })
    }

    fn assume(&mut self, var: VarId, assumption: Assumption) -> Result<()> {
        let (class, unguarded) = self.closed_spec(assumption.spec)?;
        self.assumptions.insert(var, (class, unguarded));
        let value = self.fresh(Some(var), class)?;
        let conclusion = match *class {
            Form::Con(kind) => Conclusion::Con(value, kind),
            Form::Val(ty) => Conclusion::Term(ty, Effect::Valuable),
            _ => Conclusion::Mod(Some(value), class, Effect::Valuable),
        };
        self.conclude(var.0, conclusion, Level::GLOBAL);
        self.learn_facts(value, class, Level::GLOBAL)
    }

    /// A specification that depends on assumptions alone, and whether it holds an unguarded `++`.
    fn closed_spec(&mut self, spec: Spec) -> Result<(Class<'a>, bool)> {
        let (checked, level) = self.measure(|this| this.type_scope(|this| this.unguarded(spec)))?;
        self.require(level == Level::GLOBAL, Reason::NotClosed)?;
        Ok(checked)
    }

    fn claim(&mut self, exports: ModId, sig: SigId) -> Result<()> {
        let claimed = self.sig(sig)?;
        self.module_of(exports, claimed)?;
        self.claimed = true;
        Ok(())
    }

    /// Checks a kind, constructor, signature, term or module, or recalls that it has.
    pub(crate) fn judge(&mut self, id: StepId) -> Result<Conclusion<'a>> {
        let Entry { step, conclusion, level } = *self.premise(id)?;
        if let Some(conclusion) = conclusion
            && self.scope.is_open(level)
        {
            self.has_work()?;
            self.depend_on(level);
            let rule = if matches!(step, Step::Var(_) | Step::Assume(_)) { Rule::Var } else { Rule::Shared };
            self.log(Event::Enter(rule, Goal::Step(id)));
            self.log(Event::Conclude(conclusion));
            self.log(Event::Leave(true));
            return Ok(conclusion);
        }
        self.at_step(id, Rule::of(&step), Goal::Step(id), |this| {
            let (conclusion, level) = this.measure(|this| match step {
                Step::Kind(kind) => this.kind_rule(kind).map(Conclusion::Kind),
                Step::Sig(sig) => this.sig_rule(sig).map(Conclusion::Sig),
                Step::Con(con) => this.con_rule(con).map(|(value, kind)| Conclusion::Con(value, kind)),
                Step::Term(term) => this.term_rule(term).map(|(ty, effect)| Conclusion::Term(ty, effect)),
                Step::Mod(module) => {
                    this.module_rule(module).map(|m| Conclusion::Mod(m.value, m.sig, m.effect))
                }
                Step::Var(_) => this.refuse(Reason::Unbound),
                _ => this.refuse(Reason::WrongSort),
            })?;
            this.conclude(id, conclusion, level);
            this.log(Event::Conclude(conclusion));
            Ok(conclusion)
        })
    }

    /// A step that the current one refers to. It comes earlier, so no derivation is circular.
    pub(crate) fn premise(&self, id: StepId) -> Result<&Entry<'a>> {
        match self.entries.get(id.index()) {
            Some(entry) if id < self.at => Ok(entry),
            _ => self.refuse(Reason::NotEarlier),
        }
    }

    pub(crate) fn conclude(&mut self, id: StepId, conclusion: Conclusion<'a>, level: Level) {
        if let Some(entry) = self.entries.get_mut(id.index()) {
            (entry.conclusion, entry.level) = (Some(conclusion), level);
        }
    }

    /// Applies the rule of step `id`.
    pub(crate) fn at_step<T>(
        &mut self,
        id: StepId,
        rule: Rule,
        goal: Goal<'a>,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.at, id);
        let result = self.by(rule, goal, premises);
        self.at = outer;
        result
    }

    /// Applies a rule.
    pub(crate) fn by<T>(
        &mut self,
        rule: Rule,
        goal: Goal<'a>,
        premises: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.rule, rule);
        self.log(Event::Enter(rule, goal));
        let result = self.deeper(premises);
        self.log(Event::Leave(result.is_ok()));
        self.rule = outer;
        result
    }

    /// Every recursion in the kernel passes through here. Work is checked on the way out too, since a
    /// result can double at each return.
    pub(crate) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        self.require(depth > 0, Reason::TooDeep)?;
        self.has_work()?;
        self.spend(1);
        self.depth = depth.saturating_sub(1);
        let result = work(self);
        self.depth = depth;
        let result = result?;
        self.has_work()?;
        Ok(result)
    }

    /// A loop whose turns cost more than a constant passes through here, if not through [`Self::deeper`].
    pub(crate) fn has_work(&self) -> Result<()> {
        self.require(self.work.get() > 0, Reason::TooMuchWork)
    }

    /// Accounts for a loop. The next rule notices if the limit is reached.
    pub(crate) fn spend(&self, work: usize) {
        self.work.set(self.work.get().saturating_sub(work as u64));
    }

    pub(crate) fn log(&mut self, event: Event<'a>) {
        if let Some(trace) = &mut self.trace {
            trace.push(event);
        }
    }

    pub(crate) fn refuse<T>(&self, reason: Reason) -> Result<T> {
        Err(Refusal { step: self.at, rule: self.rule, reason })
    }

    pub(crate) fn require(&self, condition: bool, reason: Reason) -> Result<()> {
        if condition { Ok(()) } else { self.refuse(reason) }
    }

    pub(crate) fn alloc<T>(&self, item: T) -> Ptr<'a, T> {
        Ptr(self.arena.alloc(item))
    }
}
