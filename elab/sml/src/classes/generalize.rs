//! Generalization over constraints (MTC 39), with the ambiguity check that the paper leaves out.

use rustc_hash::{FxHashMap, FxHashSet};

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

impl<'a> Elaborator<'a, '_> {
    /// Normalizes the goals of a declaration that began between `before` and `start`. A goal on a type
    /// that it cannot bind waits, and then so must that goal's associated types.
    pub fn hold_back_goals(&mut self, first: usize, before: Stamp, start: Stamp) {
        self.solve_goals(first);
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

    /// Generalizes the variables of one binding or one recursive group, which share their constraints.
    /// With `takes_all`, as for `overload`, a constraint joins them even if no use could determine it.
    pub fn generalize_values(
        &mut self,
        values: &[&'a Value<'a>],
        first: usize,
        start: Stamp,
        takes_all: bool,
    ) {
        let mut goals = Vec::new();
        if self.resolver.goals.len() > first {
            let mut types: Vec<_> = values.iter().map(|value| value.scheme.get().body).collect();
            if takes_all {
                types.extend(self.resolver.goals[first..].iter().map(|goal| goal.constraint.subject()));
            }
            goals = self.determined(first, &types, start);
            if values.len() > 1 && !goals.is_empty() {
                values.iter().for_each(|value| self.require_determined(value, &goals, first, start));
            }
            goals.iter().for_each(|goal| goal.is_settled.set(true));
            self.solve_goals(first);
        }
        let constraints: Vec<_> = goals.iter().map(|goal| goal.constraint).collect();
        for value in values {
            let Scheme { body, .. } = value.scheme.get();
            let body = self.statics.constrain(&constraints, body, |ty| is_generalizable(ty, start));
            value.scheme.set(self.statics.generalize(body, start));
        }
    }

    fn require_determined(
        &mut self,
        value: &'a Value<'a>,
        shared: &[&'a Goal<'a>],
        first: usize,
        start: Stamp,
    ) {
        self.statics.spend(shared.len());
        let own: FxHashSet<_> = self
            .determined(first, &[value.scheme.get().body], start)
            .into_iter()
            .map(std::ptr::from_ref)
            .collect();
        if let Some(goal) = shared.iter().find(|&&goal| !own.contains(&std::ptr::from_ref(goal))) {
            self.ambiguous_in_group(goal, value);
        }
    }
}
