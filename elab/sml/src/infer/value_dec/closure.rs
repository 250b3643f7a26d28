//! The closure of a value declaration (section 4.8): which of its types and constraints each binding generalizes.

use rustc_hash::FxHashSet;
use signet_common::{Diagnostic, Span};

use super::{Functions, Start, is_non_expansive};
use crate::classes::encloses;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::env::{Status, Value};
use crate::statics::types::{Scheme, Type, TypeKind, find_field};
use crate::syntax::ast::{self, Ident, ValBind};
use crate::tree::is_irrefutable;
use crate::tree::{Arm, DecKind, Exp, ExpKind, Pat, PatKind};

/// Whether these are one constructor, given that they are of one datatype.
fn is_same_constructor(a: &Value<'_>, b: &Value<'_>) -> bool {
    let name = |value: &Value<'_>| match value.status {
        Status::Constructor(datatype, index) => Some(datatype.constructors[index].name),
        _ => None,
    };
    name(a).is_some() && name(a) == name(b)
}

impl<'a> Elaborator<'a, '_> {
    /// Section 4.8: only a non-expansive expression is generalized.
    pub(super) fn close_binding(
        &mut self,
        bind: &ValBind<'a>,
        (arm, ty): (&'a Arm<'a>, Type<'a>),
        variables: &[&'a Value<'a>],
        start: Start,
        span: Span,
    ) {
        if is_non_expansive(&arm.body) {
            let is_path = matches!(
                bind.exp.kind,
                ast::ExpKind::Id(_) | ast::ExpKind::Overload(..) | ast::ExpKind::Implicit(_)
            );
            let takes_all =
                (is_path && matches!(bind.pat.kind, ast::PatKind::Id(_))).then_some(bind.exp.span);
            return self.close_value((arm, ty), variables, takes_all, start, span);
        }
        for variable in variables {
            if let Some(tyvar) = self.statics.young_param(variable.scheme.get().body, start.inside) {
                self.not_generalizable(variable, tyvar, arm.body.span);
            }
        }
        self.declare(span, DecKind::Val(arm));
    }

    fn close_value(
        &mut self,
        (arm, ty): (&'a Arm<'a>, Type<'a>),
        variables: &[&'a Value<'a>],
        takes_all: Option<Span>,
        start: Start,
        span: Span,
    ) {
        let kind = match (arm.pat.kind, variables, arm.body.kind, ty.form()) {
            (PatKind::Var(_), [variable], ..) => {
                self.generalize_values(variables, start.goals, start.inside, takes_all);
                DecKind::Val(
                    self.statics.alloc(Arm { pat: arm.pat, body: self.abstracted(variable, arm.body) }),
                )
            }
            // Each field is a binding of its own, so that none waits for the instances of another.
            (PatKind::Record(pats, _), _, ExpKind::Record(fields), TypeKind::Record(types))
                if self.has_separate_constraints(ty, start) =>
            {
                for &(label, body) in fields {
                    self.statics.spend((pats.len() + variables.len()) / 16);
                    let wild = Pat { span: Span::NONE, kind: PatKind::Wild };
                    let pat = pats.iter().find(|pat| pat.0 == label).map_or(wild, |pat| pat.1);
                    let own: Vec<_> =
                        variables.iter().copied().filter(|it| encloses(pat.span, it.span)).collect();
                    let ty = find_field(types, label).unwrap_or(self.statics.error);
                    self.close_value((self.statics.alloc(Arm { pat, body }), ty), &own, None, start, span);
                }
                return;
            }
            (
                PatKind::Construct(tested, Some(&pat)),
                _,
                ExpKind::App(Exp { kind: ExpKind::Var(applied, own), .. }, &body),
                _,
            ) if let TypeKind::Arrow(arg, _) = own.form()
                && is_same_constructor(tested.value, applied.value)
                && self.constraint_count(start.goals, ty, start.inside) > 0 =>
            {
                return self.close_value(
                    (self.statics.alloc(Arm { pat, body }), arg),
                    variables,
                    None,
                    start,
                    span,
                );
            }
            _ => self.close_pattern(arm, ty, variables, start),
        };
        self.declare(span, kind);
    }

    /// Whether a record type has constraints, each on just one of its fields.
    fn has_separate_constraints(&mut self, record: Type<'a>, start: Start) -> bool {
        let mut count = |ty| self.constraint_count(start.goals, ty, start.inside);
        let all = count(record);
        all > 0 && record.head().children().map(count).sum::<usize>() == all
    }

    /// The whole value waits for all its instances. So it is generalized over them only if no match need come first,
    /// and each variable's type determines them all.
    fn close_pattern(
        &mut self,
        arm: &'a Arm<'a>,
        ty: Type<'a>,
        variables: &[&'a Value<'a>],
        start: Start,
    ) -> DecKind<'a> {
        if variables.is_empty() {
            return DecKind::Val(arm);
        }
        let all = self.constraint_count(start.goals, ty, start.inside);
        let mut has_all =
            |it: &&Value<'a>| self.constraint_count(start.goals, it.scheme.get().body, start.inside) == all;
        if all > 0 && !(is_irrefutable(&arm.pat) && variables.iter().all(&mut has_all)) {
            self.hold_back_all_goals(start.goals, &[ty], start.before, start.inside);
        }
        let name = Ident { name: self.statics.words.anonymous, span: Span::NONE };
        let whole = self.new_value(name, ty, Status::Variable, self.statics.variable(name.name));
        self.generalize_values(&[variables, &[whole]].concat(), start.goals, start.inside, None);
        if variables.iter().all(|variable| variable.scheme.get().is_mono()) {
            return DecKind::Val(arm);
        }
        DecKind::Polymorphic(arm, whole, self.statics.list(variables))
    }

    fn not_generalizable(&mut self, variable: &'a Value<'a>, tyvar: Type<'a>, exp: Span) {
        let [shown] = self.show_types([tyvar]);
        let message =
            format!("the type variable `{shown}` cannot be generalized, as this binding is not of a value");
        let diagnostic = Diagnostic::new(codes::NOT_GENERALIZABLE, variable.span, message)
            .label(exp, "evaluating this might allocate a reference")
            .help("if it is a function, bind it with `fun` and an explicit argument");
        self.report(diagnostic);
        variable.scheme.set(Scheme::mono(self.statics.error));
    }

    fn abstracted(&self, variable: &'a Value<'a>, body: Exp<'a>) -> Exp<'a> {
        match variable.scheme.get() {
            scheme if scheme.is_mono() => body,
            scheme => Exp { span: Span::NONE, kind: ExpKind::Gen(scheme, self.statics.alloc(body)) },
        }
    }

    /// Generalizes a recursive group. A lone function that never calls itself needs no recursion in the IL.
    pub(super) fn close_functions(&mut self, functions: Functions<'a>, start: Start, span: Span) {
        let values: Vec<_> = functions.iter().map(|function| function.0).collect();
        if values.len() > 1 && self.resolver.goals.len() > start.goals {
            let group: FxHashSet<_> = values.iter().copied().map(std::ptr::from_ref).collect();
            let uses = self.resolver.uses[start.uses..]
                .iter()
                .filter(|it| group.contains(&std::ptr::from_ref(it.0)));
            let call = |&(callee, span): &(&'a Value<'a>, Span)| {
                let (caller, body) =
                    functions.get(functions.partition_point(|it| it.1.span.end < span.end))?;
                encloses(body.span, span).then_some((*caller, callee, span))
            };
            let calls: Vec<_> = uses.filter_map(call).collect();
            self.require_instances_of_callees(&calls, start.goals, start.inside);
        }
        if self.resolver.groups == 0 {
            self.resolver.uses.clear();
        }
        if !values.is_empty() {
            self.generalize_values(&values, start.goals, start.inside, None);
        }
        match functions[..] {
            [] => {}
            [(value @ &Value { place: Some(place), span: name, .. }, body)] if !place.used.get() => {
                let (pat, body) =
                    (Pat { span: name, kind: PatKind::Var(place) }, self.abstracted(value, body));
                self.declare(span, DecKind::Val(self.statics.alloc(Arm { pat, body })));
            }
            _ => self.declare(span, DecKind::Rec(self.statics.list(&functions))),
        }
    }
}
