//! Generalization over constraints (MTC 39), with the ambiguity check that the paper leaves out.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Span;

use super::Goal;
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::env::Value;
use crate::statics::types::{Constraint, Scheme, Shape, Type, TypeKind, TypeNode};

/// Whether a type is a variable that a declaration which began at `start` can bind.
fn is_generalizable(ty: Type<'_>, start: Stamp) -> bool {
    let is_variable =
        matches!(ty.form(), TypeKind::Unknown(Constraint { shape: Shape::Any, .. }) | TypeKind::Param { .. });
    is_variable && ty.head().rank.get() >= start
}

pub(crate) fn encloses(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl<'a> Elaborator<'a, '_> {
    /// Normalizes the goals of a declaration that began between `before` and `start`. A goal on a type
    /// that it cannot bind waits, and then so must that goal's associated types.
    pub fn hold_back_goals(&mut self, first: usize, before: Stamp, start: Stamp) {
        self.solve_goals(first);
        self.hold_back_waiting(first, before, start);
        while self.close_equations(before, start) {
            self.solve_goals(first);
            self.hold_back_waiting(first, before, start);
        }
    }

    fn hold_back_waiting(&mut self, first: usize, before: Stamp, start: Stamp) {
        let mut free: Vec<_> = self.resolver.goals.iter().skip(first).copied().collect();
        loop {
            let waiting: Vec<_> =
                free.extract_if(.., |goal| !is_generalizable(goal.constraint.subject(), start)).collect();
            if waiting.is_empty() {
                return;
            }
            waiting.into_iter().for_each(|goal| self.hold_back(goal, before));
        }
    }

    fn hold_back(&mut self, goal: &'a Goal<'a>, before: Stamp) {
        if goal.constraint.types.iter().any(|ty| self.statics.age(ty, before).is_err()) {
            self.ambiguous(goal);
        }
    }

    /// Keeps every constrained type of a declaration from being generalized.
    pub fn hold_back_all_goals(&mut self, first: usize, types: &[Type<'a>], before: Stamp, start: Stamp) {
        self.determined(first, types, start).into_iter().for_each(|goal| self.hold_back(goal, before));
    }

    /// The goals whose types are fixed once `types` are: directly, or as associated types of others.
    fn determined(&mut self, first: usize, types: &[Type<'a>], start: Stamp) -> Vec<&'a Goal<'a>> {
        let mut by_subject: FxHashMap<*const TypeNode<'a>, Vec<&'a Goal<'a>>> = FxHashMap::default();
        for &goal in self
            .resolver
            .goals
            .iter()
            .skip(first)
            .filter(|goal| is_generalizable(goal.constraint.subject(), start))
        {
            by_subject.entry(goal.constraint.subject().head()).or_default().push(goal);
        }
        let (mut determined, mut next) = (Vec::new(), 0);
        let mut fixed = types;
        while !by_subject.is_empty() {
            for ty in fixed {
                self.statics.each_young_node(ty, start, &mut |node| {
                    determined.extend(by_subject.remove(&std::ptr::from_ref(node)).into_iter().flatten())
                });
            }
            let Some(goal): Option<&&Goal<'a>> = determined.get(next) else { break };
            (fixed, next) = (goal.constraint.types, next + 1);
        }
        determined
    }

    /// How many constraints a value of this type would be generalized over.
    pub fn constraint_count(&mut self, first: usize, ty: Type<'a>, start: Stamp) -> usize {
        self.statics.spend(self.resolver.goals.len().saturating_sub(first) / 8);
        self.determined(first, &[ty], start).len()
    }

    /// A function of a recursive group calls the others at its own instances, so it must have all of theirs.
    /// Each call has its caller, its callee and its span.
    pub fn require_instances_of_callees(
        &mut self,
        calls: &[(&'a Value<'a>, &'a Value<'a>, Span)],
        first: usize,
        start: Stamp,
    ) {
        let mut seen = FxHashSet::default();
        for &(caller, callee, span) in calls {
            if !seen.insert([caller, callee].map(std::ptr::from_ref)) || self.statics.is_exhausted() {
                continue;
            }
            self.statics.spend(self.resolver.goals.len().saturating_sub(first) / 8);
            let [own, needed] =
                [caller, callee].map(|value| self.determined(first, &[value.scheme.get().body], start));
            let own: FxHashSet<_> = own.into_iter().map(std::ptr::from_ref).collect();
            if let Some(goal) = needed.into_iter().find(|&goal| !own.contains(&std::ptr::from_ref(goal))) {
                self.ambiguous_in_group(goal, caller, span);
            }
        }
    }

    /// Generalizes the variables of one binding or one recursive group, each over the constraints that its type
    /// determines. The constraints that arise in `takes_all`, which is a path or an `overload`, join them even if no
    /// use could determine them.
    pub fn generalize_values(
        &mut self,
        values: &[&'a Value<'a>],
        first: usize,
        start: Stamp,
        takes_all: Option<Span>,
    ) {
        let mut goals = Vec::new();
        if self.resolver.goals.len() > first {
            for value in values {
                let mut types = vec![value.scheme.get().body];
                let taken = self.resolver.goals[first..]
                    .iter()
                    .filter(|goal| takes_all.is_some_and(|span| encloses(span, goal.span)));
                types.extend(taken.map(|goal| goal.constraint.subject()));
                self.statics.spend((self.resolver.goals.len() - first) / 8);
                goals.push(if self.statics.is_exhausted() {
                    Vec::new()
                } else {
                    self.determined(first, &types, start)
                });
            }
            goals.iter().flatten().for_each(|goal| goal.is_settled.set(true));
            self.solve_goals(first);
        }
        for (index, value) in values.iter().enumerate() {
            let constraints: Vec<_> =
                goals.get(index).into_iter().flatten().map(|goal| goal.constraint).collect();
            let Scheme { body, .. } = value.scheme.get();
            let body = self.statics.constrain(&constraints, body, |ty| is_generalizable(ty, start));
            value.scheme.set(self.statics.generalize(body, start));
        }
    }
}
