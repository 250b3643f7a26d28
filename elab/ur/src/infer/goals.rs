//! What inference has put off, and the rounds in which it is tried again.

use std::cell::Cell;

use signet_common::Span;

use super::Elaborator;
use super::instances::{Failure, Patience};
use super::late_constraints::{self, Needy};
use super::site::{Site, Usage};
use crate::entity::Item;
use crate::typed::{Term, TermForm};
use crate::types::{Con, Context, Equation, Mismatch, Node, Reason, Var};

#[derive(Clone, Copy)]
enum Claim<'t> {
    /// With the two whole types that it is part of.
    Equal(Equation, (Con, Con)),
    Instance(Con, &'t Cell<Option<Term<'t>>>),
    /// A tuple kind, a position in it, and the kind there.
    Component(Con, u32, Con),
}

#[derive(Clone, Copy)]
struct Goal<'t> {
    site: Site,
    claim: Claim<'t>,
    /// How far inference had come when this was last tried.
    tried: Option<u64>,
}

#[derive(Default)]
pub struct Goals<'t> {
    open: Vec<Goal<'t>>,
    /// These solve no unknown, so they wait until the others have been tried.
    disjoint: Vec<(Site, Con, Con)>,
    /// In a signature, the keys of a table need no instances.
    pub skips_instances: bool,
    /// In a signature, a later `constraint` may yet prove what fails.
    pub awaits_constraints: bool,
}

/// Separates older goals from newer ones.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    open: usize,
    disjoint: usize,
}

impl<'t> Elaborator<'_, 't> {
    pub(super) fn site(&self, span: Span, usage: Usage) -> Site {
        Site { span, usage, phrase: self.phrase, declaration: self.declaration, time: self.scope.now }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { open: self.goals.open.len(), disjoint: self.goals.disjoint.len() }
    }

    /// Requires two constructors of the same kind to be equal. Says whether they may be.
    pub(super) fn equate(&mut self, span: Span, usage: Usage, found: Con, wanted: Con) -> bool {
        found == wanted
            || self.settle(
                self.site(span, usage),
                Equation { found, wanted, context: Context::default() },
                (found, wanted),
            )
    }

    /// Requires two rows to be equal, as the argument at a position of an abstract type.
    pub(super) fn equate_argument(
        &mut self,
        span: Span,
        usage: Usage,
        argument: (Var, u32),
        found: Con,
        wanted: Con,
    ) {
        let context = Context { argument: Some(argument), field: None };
        self.settle(self.site(span, usage), Equation { found, wanted, context }, (found, wanted));
    }

    pub(super) fn same_kind(&mut self, span: Span, found: Con, wanted: Con) -> bool {
        self.equate(span, Usage::Kind, found, wanted)
    }

    fn settle(&mut self, site: Site, equation: Equation, whole: (Con, Con)) -> bool {
        self.types.origin = site.span;
        let result = self.types.unify_in(equation.context, equation.found, equation.wanted);
        self.take_postponed(site, whole);
        result.map_err(|mismatch| self.report_mismatch(site, whole, mismatch)).is_ok()
    }

    fn report_mismatch(&mut self, site: Site, whole: (Con, Con), mismatch: Mismatch) {
        self.report_at(site, |describer| describer.mismatch(site, whole, mismatch));
    }

    fn report_instance(&mut self, site: Site, goal: Con, failure: Failure) {
        match failure {
            Failure::Differs(mismatch) => self.report_mismatch(site, (goal, goal), mismatch),
            Failure::Missing(missing) if self.may_have_been_lost(missing) => {}
            Failure::Missing(missing) => {
                self.report_at(site, |describer| describer.no_instance(site, goal, missing))
            }
            Failure::Stuck => self.report_at(site, |describer| describer.undetermined_instance(site, goal)),
        }
    }

    fn may_have_been_lost(&mut self, instance: Con) -> bool {
        let Some((class, ..)) = self.types.class_application(instance) else { return false };
        let class = self.describer().plain_atom(class);
        self.errors.may_have_lost_instance(self.sources, &class)
    }

    fn find_instance(&mut self, site: Site, ty: Con, patience: Patience) -> Result<Term<'t>, Failure> {
        self.types.origin = site.span;
        let found = self.resolver().find(site.time, ty, patience);
        self.take_postponed(site, (ty, ty));
        for (declared, premise) in
            std::mem::take(&mut self.instances.unusable).into_iter().filter(|_| found.is_ok())
        {
            if let Some(warning) = self.describer().unusable_instance(declared, premise, site.span) {
                self.errors.add(warning);
            }
        }
        found
    }

    /// Whether a disjointness goal since `mark` is false, as far as is known.
    pub(super) fn lacks_constraint(&mut self, mark: Mark) -> bool {
        (mark.disjoint..self.goals.disjoint.len()).any(|position| {
            let (site, left, right) = self.goals.disjoint[position];
            self.prover().prove_disjoint(site.time, left, right, true).is_err()
        })
    }

    /// Lets the constraints of a signature prove the goals that it has posed since `mark`.
    pub(super) fn hoist_constraints(&mut self, mark: Mark, needy: Needy, items: &mut Vec<Item<'t>>) {
        let goals = self.goals.disjoint[mark.disjoint..].to_vec();
        late_constraints::hoist(&mut self.prover(), items, needy, &goals);
    }

    fn take_postponed(&mut self, site: Site, whole: (Con, Con)) {
        let goals = self.types.postponed.drain(..).map(|equation| Claim::Equal(equation, whole));
        self.goals.open.extend(goals.map(|claim| Goal { site, claim, tried: None }));
    }

    /// Requires a tuple kind to have this component.
    pub(super) fn require_component(&mut self, span: Span, tuple: Con, index: u32) -> Con {
        if let Node::Tuple(kinds) = self.types.head(tuple)
            && let Some(&kind) = (index as usize).checked_sub(1).and_then(|position| kinds.get(position))
        {
            return kind;
        }
        let (site, kind) = (self.site(span, Usage::Kind), self.unknown(span, Con::SORT));
        let goal = Goal { site, claim: Claim::Component(tuple, index, kind), tried: None };
        if self.try_goal(goal, Patience::Early) { kind } else { Con::ERROR }
    }

    pub(super) fn require_disjoint(&mut self, span: Span, left: Con, right: Con) {
        self.require_disjoint_as(span, Usage::Expression, left, right);
    }

    pub(super) fn require_disjoint_as(&mut self, span: Span, usage: Usage, left: Con, right: Con) {
        if self.reading != super::Reading::Basis {
            self.goals.disjoint.push((self.site(span, usage), left, right));
        }
    }

    /// The instance, folder or record of them that has this type, once it is found.
    pub(super) fn require_instance(&mut self, span: Span, usage: Usage, ty: Con) -> Term<'t> {
        let hole = &*self.arena.alloc(Cell::new(None));
        if !self.goals.skips_instances {
            let site = self.site(span, usage);
            self.goals.open.push(Goal { site, claim: Claim::Instance(ty, hole), tried: None });
        }
        self.term(Span::NONE, TermForm::Hole(hole))
    }

    /// Tries the instances that were asked for between two marks, so that what they determine is known early.
    pub(super) fn try_instances(&mut self, from: Mark, to: Mark) {
        for position in from.open..to.open {
            let Goal { site, claim: Claim::Instance(ty, hole), .. } = self.goals.open[position] else {
                continue;
            };
            if hole.get().is_none() {
                hole.set(self.find_instance(site, ty, Patience::Early).ok());
            }
        }
    }

    /// Tries a goal, and keeps it if it is stuck. Says whether it may hold.
    fn try_goal(&mut self, goal: Goal<'t>, patience: Patience) -> bool {
        let (site, count) = (goal.site, self.goals.open.len());
        let tried = Some(self.types.progress);
        let holds = match goal.claim {
            Claim::Equal(equation, whole) => self.settle(site, equation, whole),
            Claim::Instance(_, hole) if hole.get().is_some() => true,
            Claim::Instance(ty, hole) => match self.find_instance(site, ty, patience) {
                Ok(term) => hole.replace(Some(term)).is_none(),
                Err(Failure::Stuck) => {
                    self.goals.open.push(goal);
                    true
                }
                Err(failure) => {
                    self.report_instance(site, ty, failure);
                    false
                }
            },
            Claim::Component(tuple, index, kind) => match self.types.head(tuple) {
                Node::Error => true,
                Node::Meta(..) if index > 0 => {
                    self.goals.open.push(goal);
                    true
                }
                Node::Tuple(kinds) if (1..=kinds.len()).contains(&(index as usize)) => {
                    let equation = Equation {
                        found: kinds[index as usize - 1],
                        wanted: kind,
                        context: Context::default(),
                    };
                    self.settle(site, equation, (equation.found, kind))
                }
                _ => {
                    self.report_at(site, |describer| describer.no_component(site.span, tuple, index));
                    false
                }
            },
        };
        self.goals.open[count..].iter_mut().for_each(|goal| goal.tried = tried);
        holds
    }

    /// Tries each goal since `mark`, unless nothing has been learnt since it was last tried.
    fn round(&mut self, mark: Mark, patience: Patience, backwards: bool) {
        let mut goals = self.goals.open.split_off(mark.open);
        if backwards {
            goals.reverse();
        }
        for goal in goals {
            self.types.spend(1);
            if goal.tried == Some(self.types.progress) {
                self.goals.open.push(goal);
            } else {
                self.try_goal(goal, patience);
            }
        }
        if backwards {
            self.goals.open[mark.open..].reverse();
        }
    }

    /// Rounds alternate in direction, since a chain of goals may be unblocked from either end.
    fn rounds(&mut self, mark: Mark, patience: Patience) {
        for backwards in [false, true].into_iter().cycle() {
            let progress = self.types.progress;
            self.round(mark, patience, backwards);
            if self.types.progress == progress || self.types.exhausted {
                break;
            }
        }
    }

    /// Tries the kinds of projections since `mark`, which an application may have settled.
    pub(super) fn solve_kinds(&mut self, mark: Mark) {
        if self.goals.open.len() > mark.open {
            self.rounds(mark, Patience::Early);
        }
    }

    fn forget_tries(&mut self, mark: Mark) {
        self.goals.open[mark.open..].iter_mut().for_each(|goal| goal.tried = None);
    }

    /// Solves what it can of the goals since `mark`.
    pub(super) fn solve(&mut self, mark: Mark) {
        self.rounds(mark, Patience::Early);
        // What the declaration has not taught about an unknown function is not waited for.
        self.types.impatient = true;
        self.forget_tries(mark);
        self.rounds(mark, Patience::Early);
        self.types.impatient = false;
        self.solve_disjointness(mark, false);
        self.check_limits();
    }

    fn are_constants(&self, atoms: (Con, Con)) -> bool {
        matches!((self.types.node(atoms.0), self.types.node(atoms.1)), (Node::Name(_), Node::Name(_)))
    }

    fn solve_disjointness(&mut self, mark: Mark, is_last: bool) {
        self.prover().retry_facts();
        for (site, left, right) in self.goals.disjoint.split_off(mark.disjoint) {
            match self.prover().prove_disjoint(site.time, left, right, is_last) {
                Ok(true) => {}
                Ok(false) => self.goals.disjoint.push((site, left, right)),
                Err(_) if self.goals.awaits_constraints => self.goals.disjoint.push((site, left, right)),
                Err(atoms) if self.errors.has_lost_constraint && !self.are_constants(atoms) => {}
                Err(atoms) => self.report_at(site, |describer| describer.overlap(site, (left, right), atoms)),
            }
        }
    }

    /// Once the whole program has been read: solves the rest, by ever bolder means, and reports what is left.
    pub(super) fn finish_goals(&mut self) {
        let all = Mark::default();
        while !self.types.exhausted {
            self.types.default_units();
            self.forget_tries(all);
            self.rounds(all, Patience::Late);
            let progress = self.types.progress;
            self.types.default_units();
            if self.types.progress == progress && !self.errors.any {
                self.types.guessing = true;
                self.forget_tries(all);
                self.round(all, Patience::Late, false);
                self.types.guessing = false;
            }
            if self.types.progress == progress {
                break;
            }
        }
        self.solve_disjointness(all, true);
        // After an error, what is undetermined is most likely a consequence.
        if self.errors.any {
            return;
        }
        for Goal { site, claim, .. } in std::mem::take(&mut self.goals.open) {
            match claim {
                Claim::Equal(equation, whole) => {
                    self.report_mismatch(site, whole, Mismatch { equation, reason: Reason::Stuck });
                }
                Claim::Instance(ty, _) => self.report_instance(site, ty, Failure::Stuck),
                Claim::Component(tuple, index, _) => {
                    self.report_at(site, |describer| describer.no_component(site.span, tuple, index))
                }
            }
        }
        for (site, left, right) in std::mem::take(&mut self.goals.disjoint) {
            self.report_at(site, |describer| describer.undetermined_rows(site, left, right));
        }
        let inferred = std::mem::take(&mut self.inferred);
        if !self.errors.any
            && let Some((site, overlap)) = self.prover().ill_formed(inferred)
        {
            self.report_at(site, |describer| describer.overlap(site, overlap.rows, overlap.atoms));
        }
    }
}
