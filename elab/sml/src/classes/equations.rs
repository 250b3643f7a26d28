//! The uses of associated type constructors whose instances are not known yet. Each is an unknown type, with an
//! equation that says what it must be once resolution has found the constructor.

use signet_common::{Diagnostic, Span};

use super::Goal;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::associated::Application;
use crate::statics::env::{Item, Space, Structure};
use crate::statics::types::{Type, TypeKind};

#[derive(Clone, Copy)]
pub(super) struct Equation<'a> {
    unknown: Type<'a>,
    application: Application<'a>,
    /// The phrase whose type holds it.
    span: Span,
}

impl<'a> Elaborator<'a, '_> {
    /// Gives an equation to each application that has got stuck since there were `first`.
    pub(super) fn add_equations(&mut self, first: usize, span: Span) {
        for (unknown, application) in self.statics.unknown_applications(first) {
            self.resolver.equations.push(Equation { unknown, application, span });
        }
    }

    /// Solves a goal's type constructors by those of the instance that meets it.
    pub(super) fn take_constructors(&mut self, goal: &Goal<'a>, instance: Structure<'a>) {
        for (name, image) in goal.constraint.class.signature.names.iter().zip(goal.constraint.images()) {
            if let (1.., TypeKind::Unknown(_), [qualifiers @ .., last]) =
                (name.arity, image.form(), name.path)
                && let Some(Item::Type(found)) =
                    self.find_path(Some(instance), qualifiers.iter().copied(), (Space::Type, *last))
            {
                // If this fails, so does the match of the instance to its class, which says why.
                if found.tyfun.arity() == name.arity {
                    _ = self.statics.unify(image, self.statics.as_type(found.tyfun));
                }
                self.statics.reduce_applications();
            }
        }
    }

    /// Solves the equations whose constructors are known. Says whether there were any.
    pub(super) fn solve_equations(&mut self) -> bool {
        if self.resolver.equations.is_empty() {
            return false;
        }
        self.statics.reduce_applications();
        self.statics.spend(self.resolver.equations.len() / 8);
        let known: Vec<_> = self.resolver.equations.extract_if(.., |it| !it.application.is_stuck()).collect();
        for &equation in &known {
            let first = self.statics.stuck_count();
            let ty = self.statics.reduct(equation.application);
            self.add_equations(first, equation.span);
            self.equate(equation, ty);
        }
        !known.is_empty()
    }

    /// Ends the equations of a declaration that began between `before` and `start`. If it can generalize the
    /// constructor, that stays abstract. Otherwise the equation waits, and its types are not generalized.
    /// Says whether any ended.
    pub(super) fn close_equations(&mut self, before: Stamp, start: Stamp) -> bool {
        let mut any = false;
        for equation in std::mem::take(&mut self.resolver.equations) {
            let Application { head, args } = equation.application;
            let mut types = args.iter().chain([&equation.unknown]);
            let can_wait = head.head().rank.get() < start
                && types.clone().all(|ty| self.statics.young_param(ty, start).is_none());
            if can_wait && types.all(|ty| self.statics.age(ty, before).is_ok()) {
                self.resolver.equations.push(equation);
            } else {
                let ty = self.statics.reduct(equation.application);
                self.equate(equation, ty);
                any = true;
            }
        }
        any
    }

    fn equate(&mut self, equation: Equation<'a>, ty: Type<'a>) {
        if self.statics.unify(ty, equation.unknown).is_ok() {
            return;
        }
        let [found, wanted] = self.show_types([ty, equation.unknown]);
        let diagnostic = |message| Diagnostic::new(codes::ASSOCIATED_TYPE, equation.span, message);
        self.report(match Application::of(ty.head()) {
            Some(_) => {
                diagnostic(format!("an associated type of this is abstract here, but is used as `{wanted}`"))
                    .help("use it only through its class, or fix the instance with a type annotation")
            }
            None => diagnostic(format!(
                "an associated type of this is `{found}` in its instance, but is used as `{wanted}`"
            )),
        });
        self.statics.poison(equation.unknown);
    }
}
