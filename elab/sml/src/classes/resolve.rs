//! Constraint normalization (MTC 42 to 48): backchaining through instance functors, and improvement.

use std::cell::Cell;

use rustc_hash::FxHashMap;
use signet_common::Span;

use super::class::Composite;
use super::{Adoption, Goal, Instance};
use crate::elaborator::Elaborator;
use crate::modules::Site;
use crate::statics::classes::{Constraint, Head, split};
use crate::statics::env::{FunctorItem, Item, Signature, Structure, Value};
use crate::statics::names::PlaceKind;
use crate::statics::types::{self, Shape, Type, TypeKind};
use crate::tree::{ExpKind, ModuleKind};

impl<'a> Elaborator<'a, '_> {
    /// Rule 2 of the Definition, and MTC 37: a use of a value demands an instance for each constraint.
    pub fn value_use(&mut self, value: &'a Value<'a>, span: Span) -> (ExpKind<'a>, Type<'a>) {
        self.share_labels_early();
        let stuck = self.statics.stuck_count();
        let (instance, ty) = self.instance(value);
        self.add_equations(stuck, span);
        if self.resolver.groups > 0 {
            self.resolver.uses.push((value, span));
        }
        self.pending.note_copies(instance, span);
        if !matches!(ty.form(), TypeKind::Constrained(..)) {
            return (ExpKind::Var(instance, ty), ty);
        }
        let (constraints, ty) = split(ty);
        let places =
            self.statics.bump().alloc_slice_fill_iter(constraints.into_iter().map(|(constraint, _)| {
                let place = self.statics.variable(self.statics.words.instance);
                self.add_goal(Constraint { place, ..constraint }, span, None);
                place
            }));
        (ExpKind::Constrained(self.statics.alloc(instance), places), ty)
    }

    fn add_goal(
        &mut self,
        constraint: Constraint<'a>,
        span: Span,
        parent: Option<(&'a Goal<'a>, &'a Adoption<'a>)>,
    ) {
        let (adopted, using) = parent.map_or((self.resolver.adopted, self.resolver.using), |(parent, _)| {
            (parent.adopted, parent.using)
        });
        self.statics.spend(4);
        self.resolver.goals.push(self.statics.alloc(Goal {
            constraint,
            span,
            parent,
            adopted,
            using,
            is_settled: Cell::new(false),
        }));
    }

    fn unknowns_for(&mut self, class: &Composite<'a>) -> Vec<Type<'a>> {
        let unknown = |equality| self.statics.constrained(types::Constraint { equality, shape: Shape::Any });
        class.signature.names.iter().map(|name| name.admits_equality()).map(unknown).collect()
    }

    /// The canonical instance of a class whose abstract types are yet to be found.
    pub(super) fn demand(&mut self, class: &Composite<'a>, span: Span) -> Structure<'a> {
        let types = self.unknowns_for(class);
        let (constraints, structure) = self.assemble(class, &types, self.statics.words.instance);
        constraints.into_iter().for_each(|constraint| self.add_goal(constraint, span, None));
        structure
    }

    /// Normalizes the goals after the first `first`. Those that remain are about unknown types, and no
    /// two of them ask for one class at one type.
    pub fn solve_goals(&mut self, first: usize) {
        let first = first.min(self.resolver.goals.len());
        let mut is_done = first == self.resolver.goals.len() && self.resolver.equations.is_empty();
        while !is_done && !self.statics.is_exhausted() {
            is_done = true;
            let (mut waiting, mut next) = (FxHashMap::default(), first);
            while let Some(&goal) = self.resolver.goals.get(next).filter(|_| !self.statics.is_exhausted()) {
                next += 1;
                self.statics.spend(usize::from(next % 8 == 0));
                let (subject, shape) = (goal.constraint.subject().head(), goal.constraint.class.shape);
                match subject.kind.get() {
                    _ if goal.is_settled.get() => continue,
                    TypeKind::Error => self.abandon(goal),
                    TypeKind::Unknown(_) => {
                        match *waiting.entry((shape, std::ptr::from_ref(subject), goal.using)).or_insert(goal)
                        {
                            earlier if std::ptr::eq(earlier, goal) => continue,
                            earlier => self.share_instance(goal, earlier),
                        }
                    }
                    _ => match *self
                        .resolver
                        .met
                        .entry((shape, subject, goal.adopted.map(std::ptr::from_ref)))
                        .or_insert(goal)
                    {
                        earlier if std::ptr::eq(earlier, goal) => self.reduce(goal),
                        earlier => self.share_instance(goal, earlier),
                    },
                }
                goal.is_settled.set(true);
                is_done = false;
            }
            let mut rest = self.resolver.goals.split_off(first);
            rest.retain(|goal| !goal.is_settled.get());
            self.resolver.goals.append(&mut rest);
            is_done &= !self.solve_equations();
        }
    }

    /// After an error, nothing more is said of a goal's types.
    pub(super) fn abandon(&mut self, goal: &Goal<'a>) {
        goal.is_settled.set(true);
        goal.constraint.types.iter().for_each(|ty| self.statics.poison(ty));
    }

    /// MTC 48: two goals for one class at one type have one instance, and so the same associated types.
    fn share_instance(&mut self, goal: &'a Goal<'a>, earlier: &'a Goal<'a>) {
        let instance = self.statics.instance_structure(earlier.constraint);
        self.meet(goal, instance, Err(earlier.span));
    }

    /// MTC 44 to 47.
    fn reduce(&mut self, goal: &'a Goal<'a>) {
        let (subject, shape) = (goal.constraint.subject(), goal.constraint.class.shape);
        let (head, mut adopted) =
            (Head::of(subject), std::iter::successors(goal.adopted, |adoption| adoption.outer));
        let found = adopted.find(|adoption| adoption.shape == shape && Head::of(adoption.subject) == head);
        let instance = found.and_then(|adoption| match adoption.instance {
            Instance::Structure(structure) => {
                self.statics.unify(adoption.subject, subject).is_ok().then_some(structure)
            }
            Instance::Functor(functor, class, arguments) => {
                self.backchain(goal, adoption, (functor, class, arguments))
            }
        });
        match found.zip(instance) {
            Some((adoption, instance)) => self.meet(goal, instance, Ok(adoption)),
            None => self.no_instance(goal, found),
        }
    }

    /// Applies an instance functor to the canonical instance of its parameter.
    fn backchain(
        &mut self,
        goal: &'a Goal<'a>,
        adoption: &'a Adoption<'a>,
        (functor, class, arguments): (&'a FunctorItem<'a>, &'a Composite<'a>, &[usize]),
    ) -> Option<Structure<'a>> {
        let types = self.unknowns_for(class);
        let mut pairs = arguments.iter().zip(goal.constraint.subject().head().children());
        pairs.try_for_each(|(&index, argument)| self.statics.unify(types[index], argument)).ok()?;
        let (premises, argument) = self.assemble(class, &types, self.statics.words.instance);
        premises.into_iter().for_each(|premise| self.add_goal(premise, goal.span, Some((goal, adoption))));
        Some(self.apply_total(functor, argument, goal.span))
    }

    /// Applies a total functor inside a term, where there is no declaration to bind its result.
    pub(super) fn apply_total(
        &mut self,
        functor: &'a FunctorItem<'a>,
        argument: Structure<'a>,
        span: Span,
    ) -> Structure<'a> {
        let (realization, module) =
            self.match_signature(argument, functor.functor.param, Site::instance(span));
        let Some(place) = functor.place else { return self.as_structure(Item::Error) };
        let application =
            self.statics.place(PlaceKind::Instance(self.module(ModuleKind::Apply(place, module, true))));
        self.functor_result(functor, realization, application)
    }

    /// Meets a goal by an instance of its shape at its type: an adopted one, or that of an earlier goal.
    fn meet(&mut self, goal: &'a Goal<'a>, instance: Structure<'a>, source: Result<&Adoption<'a>, Span>) {
        self.take_constructors(goal, instance);
        let wanted = self.statics.instance_structure(goal.constraint);
        for (key, item) in self.statics.static_components(wanted) {
            if let (Item::Type(wanted), Some(Item::Type(found))) = (item, self.find_in(instance, key))
                && !self.statics.same_tyfun(found.tyfun, wanted.tyfun)
            {
                return self.associated_type_differs(goal, key.1, (found.tyfun, wanted.tyfun), source);
            }
        }
        let (_, module) = self.match_signature(
            instance,
            Signature { names: &[], body: wanted, subst: &[] },
            Site::instance(goal.span),
        );
        goal.constraint.place.kind.set(PlaceKind::Instance(module));
    }

    /// A value that is matched to a constrained type may have constraints that its own type does not determine, as
    /// `(X : STORABLE) => int` does. Each of these `goals` takes the instance of its class in the same position.
    pub fn take_given_instances(&mut self, goals: &[&'a Goal<'a>]) {
        for (index, goal) in goals.iter().enumerate() {
            let (shape, subject) = (goal.constraint.class.shape, goal.constraint.subject());
            if matches!(subject.form(), TypeKind::Unknown(_)) {
                let count = |goals: &[&Goal<'a>]| {
                    goals.iter().filter(|goal| goal.constraint.class.shape == shape).count()
                };
                let given: Vec<_> = self.resolver.given.iter().filter(|given| given.0 == shape).collect();
                self.statics.spend((goals.len() + given.len()) / 8);
                if given.len() == count(goals) {
                    // If this fails, the goal is reported as ambiguous.
                    _ = self.statics.unify(subject, given[count(&goals[..index])].1);
                }
            }
        }
    }

    /// Ends the scope of the goals after the first `first`. Overloading takes its defaults if they need it to.
    pub fn end_goals(&mut self, first: usize) {
        self.solve_goals(first);
        if self.resolver.goals.len() > first {
            self.share_labels();
            self.default_overloading();
            self.require_instances(first);
        }
    }

    /// Any goal after the first `first` that still waits is ambiguous.
    pub(super) fn require_instances(&mut self, first: usize) {
        self.solve_goals(first);
        let waiting = self.resolver.goals.split_off(first.min(self.resolver.goals.len()));
        // An associated type is unknown only because its class's own type is, so that is reported first.
        let associated: Vec<_> = waiting
            .iter()
            .flat_map(|goal| goal.constraint.images().iter().filter(|ty| !ty.is(goal.constraint.subject())))
            .collect();
        let is_associated =
            |goal: &&Goal<'a>| associated.iter().take(1000).any(|ty| ty.is(goal.constraint.subject()));
        let (later, first): (Vec<_>, Vec<_>) = waiting.iter().copied().partition(is_associated);
        for goal in first.into_iter().chain(later) {
            if !matches!(goal.constraint.subject().form(), TypeKind::Error) {
                self.ambiguous(goal);
            }
        }
    }
}
