//! What is said when a goal cannot be met.

use signet_common::{Diagnostic, Span, Symbol};

use super::{Adoption, Goal};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::count;
use crate::report::Printer;
use crate::statics::classes::Head;
use crate::statics::env::{Space, Value};
use crate::statics::names::Origin;
use crate::statics::types::{TyFun, TypeKind};

/// How many links of a chain of goals a message shows.
const CHAIN: usize = 8;

impl<'a> Elaborator<'a, '_> {
    /// "`SHOW` at `int list`".
    fn goal_text(&mut self, goal: &Goal<'a>, printer: &mut Printer<'a>) -> String {
        format!(
            "`{}` at `{}`",
            self.class_name(goal.constraint.class),
            printer.ty(self, goal.constraint.subject())
        )
    }

    /// Reports a fault of `goal`, with the goals that led to it.
    fn report_goal(&mut self, mut diagnostic: Diagnostic, goal: &'a Goal<'a>, printer: &mut Printer<'a>) {
        let chain: Vec<_> = std::iter::successors(goal.parent, |(parent, _)| parent.parent).collect();
        for &(parent, functor) in chain.iter().take(CHAIN) {
            let parent = self.goal_text(parent, printer);
            diagnostic
                .notes
                .push(format!("`{}` needs that to give the instance of {parent}", self.text(functor.name)));
        }
        if chain.len() > CHAIN {
            diagnostic.notes.push(format!("and so on, for {} more types", chain.len() - CHAIN));
        }
        printer.explain_names(self, &mut diagnostic);
        self.report(diagnostic);
        self.abandon(goal);
    }

    /// `nearest` is an adopted instance with the right head that does not fit.
    pub(super) fn no_instance(&mut self, goal: &'a Goal<'a>, nearest: Option<&Adoption<'a>>) {
        let mut adopted = std::iter::successors(goal.adopted, |adoption| adoption.outer);
        if adopted.clone().any(|adoption| matches!(adoption.subject.form(), TypeKind::Error)) {
            return self.abandon(goal);
        }
        let (mut printer, subject) = (Printer::default(), goal.constraint.subject());
        let message = format!("no instance of {} is adopted here", self.goal_text(goal, &mut printer));
        let mut diagnostic = Diagnostic::new(codes::NO_INSTANCE, goal.span, message);
        if let Some(nearest) = nearest {
            let caption = format!("this one is only for `{}`", printer.ty(self, nearest.subject));
            diagnostic = diagnostic.label(nearest.span, caption);
        } else if let TypeKind::Param { .. } = subject.form() {
            let class = self.class_name(goal.constraint.class);
            diagnostic = diagnostic.help(format!(
                "a written type has only the constraints that it lists: add one, as in `(X : {class}) => ...`"
            ));
        } else if let Some(other) = adopted.clone().find(|adoption| self.is_near_miss(adoption, goal)) {
            let (own, wanted) = (self.text(other.shape), self.text(goal.constraint.class.shape));
            diagnostic = diagnostic
                .label(other.span, format!("this has the components `{own}`, and the class has `{wanted}`"));
        } else if let Some(sealed) = adopted.find(|adoption| self.is_sealed_instance(adoption, goal)) {
            let caption = format!("this one is only for `{}`", printer.ty(self, sealed.subject));
            diagnostic = diagnostic.label(sealed.span, caption).note(
                "an instance keeps its type `t` if it is ascribed with `:`, or with `where type t = ...`",
            );
        }
        if nearest.is_none()
            && diagnostic.help.is_none()
            && let Some(name) = self.unadopted(goal)
        {
            diagnostic = diagnostic.help(format!(
                "`{0}` is such an instance: adopt it with `using {0} in ... end`",
                self.text(name)
            ));
        }
        self.report_goal(diagnostic, goal, &mut printer);
    }

    /// Whether an instance at the goal's type has all of its class's components, but misspelt, or with others,
    /// or in another order.
    fn is_near_miss(&self, adoption: &Adoption<'a>, goal: &Goal<'a>) -> bool {
        let names = |shape| self.text(shape).split(", ").filter_map(|component| component.rsplit(' ').next());
        let is_there = |name| {
            names(adoption.shape).any(|own| own == name)
                || signet_common::nearest(name, names(adoption.shape)).is_some()
        };
        Head::of(adoption.subject) == Head::of(goal.constraint.subject())
            && names(goal.constraint.class.shape).all(is_there)
    }

    /// Whether an instance of the goal's class has a type `t` that its own ascription made abstract.
    fn is_sealed_instance(&self, adoption: &Adoption<'a>, goal: &Goal<'a>) -> bool {
        let TypeKind::App(name, _) = adoption.subject.form() else { return false };
        adoption.shape == goal.constraint.class.shape
            && matches!(name.origin.get(), Origin::Sealed(_))
            && matches!(name.path, &[.., owner, _] if self.text(adoption.name).rsplit('.').next() == Some(self.text(owner)))
    }

    /// A module in scope that would meet the goal.
    fn unadopted(&mut self, goal: &Goal<'a>) -> Option<Symbol> {
        let wanted = (goal.constraint.class.shape, Head::of(goal.constraint.subject()));
        let modules =
            self.declared_keys().into_iter().filter(|key| matches!(key.0, Space::Structure | Space::Functor));
        let found = modules.rev().take(if self.error_count() > 100 { 0 } else { 2000 }).find(|&key| {
            let candidate = self.find(key).and_then(|item| self.candidate(item, "", Span::NONE).ok());
            candidate.is_some_and(|(subject, shape, _)| (shape, Head::of(subject)) == wanted)
        });
        found.map(|key| key.1)
    }

    pub(super) fn associated_type_differs(
        &mut self,
        goal: &'a Goal<'a>,
        name: Symbol,
        (found, wanted): (TyFun<'a>, TyFun<'a>),
        source: Result<&Adoption<'a>, Span>,
    ) {
        let mut printer = Printer::default();
        let instance = self.goal_text(goal, &mut printer);
        let arities = [found.arity(), wanted.arity()];
        let [found, wanted] = [found, wanted].map(|tyfun| {
            let ty = self.expand(tyfun).body;
            printer.ty(self, ty)
        });
        let name = self.text(name);
        let message = if arities[0] == arities[1] {
            format!("the instance of {instance} has `{name}` = `{found}`, but this needs `{wanted}`")
        } else {
            let takes = count(arities[0], "argument");
            format!("`{name}` takes {takes} in the instance of {instance}, but {} in its class", arities[1])
        };
        let diagnostic = Diagnostic::new(codes::ASSOCIATED_TYPE, goal.span, message);
        let diagnostic = match source {
            Ok(adoption) => diagnostic.label(adoption.span, "the instance comes from here"),
            Err(earlier) => diagnostic.label(earlier, "this needs the same instance"),
        };
        self.report_goal(diagnostic, goal, &mut printer);
    }

    pub(super) fn ambiguous(&mut self, goal: &'a Goal<'a>) {
        let mut printer = Printer::default();
        let (class, variable) =
            (self.class_name(goal.constraint.class), printer.ty(self, goal.constraint.subject()));
        let message = format!(
            "this needs an instance of `{class}` at `{variable}`, and nothing determines which type that is"
        );
        let diagnostic = Diagnostic::new(codes::AMBIGUOUS, goal.span, message);
        self.report_goal(
            diagnostic.help(format!("add a type annotation that fixes `{variable}`, as in `(... : int)`")),
            goal,
            &mut printer,
        );
    }

    pub(super) fn ambiguous_in_group(&mut self, goal: &'a Goal<'a>, caller: &'a Value<'a>, call: Span) {
        let mut printer = Printer::default();
        let (ty, instance) = (printer.ty(self, caller.scheme.get().body), self.goal_text(goal, &mut printer));
        let message = format!(
            "this needs an instance of {instance}, which the type `{ty}` of its caller does not determine"
        );
        let diagnostic = Diagnostic::new(codes::AMBIGUOUS, call, message)
            .label(caller.span, "the caller")
            .note("inside a recursive group, a function has only one type");
        self.report(
            diagnostic.help("give the function its whole type, as in `val rec f : (X : C) => ... = fn ...`"),
        );
    }
}
