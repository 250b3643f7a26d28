//! Expressions and matches (rules 1 to 14), with the derived forms of appendix A.
//!
//! What the context expects is passed down, so that an error is found at the smallest phrase at fault.

use signet_common::{Diagnostic, Span};
use signet_kernel::syntax::Label;

use super::coverage::Construct;
use super::{Expected, Role, label};
use crate::basis::Primitive;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::report::hints::{self, Frame};
use crate::statics::env::{Item, Space, Status, Value};
use crate::statics::row::Row;
use crate::statics::types::{Constraint, Fields, Shape, Type, TypeKind, find_field, position};
use crate::syntax::ast::{self, ExpKind, Foreign, LongId, Rule};
use crate::tree::{self, Arm, DecKind, Exp, Instance, Pat, PatKind};

type Inferred<'a> = (tree::ExpKind<'a>, Type<'a>);

impl<'a> Elaborator<'a, '_> {
    pub fn infer(&mut self, exp: &'a ast::Exp<'a>) -> (Exp<'a>, Type<'a>) {
        self.exp(exp, None)
    }

    pub fn check(&mut self, exp: &'a ast::Exp<'a>, expected: Expected<'a>) -> Exp<'a> {
        self.exp(exp, Some(expected)).0
    }

    fn boxed(&mut self, exp: &'a ast::Exp<'a>, expected: Expected<'a>) -> &'a Exp<'a> {
        let exp = self.check(exp, expected);
        self.statics.alloc(exp)
    }

    pub fn exp(&mut self, exp: &'a ast::Exp<'a>, expected: Option<Expected<'a>>) -> (Exp<'a>, Type<'a>) {
        let span = exp.span;
        self.hints.trail.push(Frame::Exp(exp));
        let (kind, ty) = match &exp.kind {
            ExpKind::Literal(literal) => {
                let ty = self.literal(literal, span, expected.map(|expected| expected.ty));
                (tree::ExpKind::Literal(literal, ty), ty)
            }
            ExpKind::Id(id) => self.variable(id),
            ExpKind::Record(rows) => {
                self.record(rows.iter().map(|row| (label(row.label), &row.value)), expected)
            }
            ExpKind::Tuple(items) => {
                self.record(items.iter().enumerate().map(|(i, item)| (position(i), item)), expected)
            }
            ExpKind::Selector(lab) => self.selector(label(*lab), span),
            ExpKind::List(items) => self.sequence_literal(Primitive::List, items, expected),
            ExpKind::Vector(items) => self.sequence_literal(Primitive::Vector, items, expected),
            ExpKind::Sequence(items) => self.sequence(items, expected),
            ExpKind::Let(decs, body) => self.let_exp(decs, body, expected),
            ExpKind::App(function, arg) => self.application(function, arg),
            ExpKind::Typed(inner, ty) => {
                let annotation = Expected::new(self.ty(ty), Role::Annotation, ty.span);
                (self.check(inner, annotation).kind, annotation.ty)
            }
            ExpKind::Andalso(left, right) => self.connective(left, right, false),
            ExpKind::Orelse(left, right) => self.connective(left, right, true),
            ExpKind::Handle(body, rules) => self.handle(body, rules, span, expected),
            ExpKind::Raise(exception) => self.raise(exception, expected),
            ExpKind::If(condition, yes, no) => self.conditional(condition, yes, no, expected),
            ExpKind::While(condition, body) => self.while_loop(condition, body),
            ExpKind::Case(subject, rules) => self.case(subject, rules, span, expected),
            ExpKind::Fn(rules) => self.function(rules, span, expected),
            ExpKind::Foreign(foreign) => self.foreign(foreign),
            ExpKind::Overload(component, class) => self.overload_exp(component, class, span),
            ExpKind::Implicit(functor) => self.implicit_exp(functor, span),
            ExpKind::Error => (tree::ExpKind::Error, self.statics.error),
        };
        let ty = if self.hints.repeats.is_misread(span) { self.statics.error } else { ty };
        expected.into_iter().for_each(|expected| self.expect(span, ty, expected));
        self.hints.trail.pop();
        (Exp { span, kind }, expected.map_or(ty, |expected| expected.ty))
    }

    /// Rule 2.
    fn variable(&mut self, id: &LongId<'a>) -> Inferred<'a> {
        let Item::Value(value) = self.resolve(Space::Value, id) else {
            return (tree::ExpKind::Error, self.statics.error);
        };
        if !self.context.is_script
            && value.place.is_some_and(|place| place.is_built_in)
            && self.text(id.last.name) == "use"
        {
            let warning =
                Diagnostic::new(codes::NOT_FOLLOWED, id.span(), "what this `use` loads is not checked");
            self.report(warning.help("list the file in the project; signet follows `use` only in a script"));
        }
        if self.hints.repeats.disputed.contains(&value.span) {
            return (tree::ExpKind::Error, self.statics.error);
        }
        let (kind, ty) = self.value_use(value, id.span());
        if let tree::ExpKind::Var(Instance { args: &[operand], .. }, _) = kind
            && matches!(value.status, Status::Overloaded(..) | Status::Equal | Status::NotEqual)
        {
            hints::note_demand(self, operand, id.span());
        }
        (kind, ty)
    }

    pub fn instance(&mut self, value: &'a Value<'a>) -> (Instance<'a>, Type<'a>) {
        value.place.inspect(|place| place.used.set(true));
        let (args, ty) = match value.status {
            Status::Overloaded(operator, classes) => {
                let args = self.statics.bump().alloc([self.overloaded(classes)]);
                self.libraries.operator_uses.push((operator, args[0]));
                (&args[..], self.statics.substitute(value.scheme.get(), args))
            }
            _ => self.statics.instantiate(value.scheme.get()),
        };
        (Instance { value, args }, ty)
    }

    /// Rules 3 and 6.
    fn record(
        &mut self,
        rows: impl ExactSizeIterator<Item = (Label, &'a ast::Exp<'a>)> + Clone,
        expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let bump = self.statics.bump();
        if let Some(expected) = expected
            && let Some(fields) = fields_labelled(expected.ty, rows.clone().map(|row| row.0))
        {
            let check = |(label, value)| {
                (label, self.exp(value, find_field(fields, label).map(|ty| expected.part(ty))).0)
            };
            return (tree::ExpKind::Record(bump.alloc_slice_fill_iter(rows.map(check))), expected.ty);
        }
        let types = bump.alloc_slice_fill_copy(rows.len(), (position(0), self.statics.unit));
        let fields = bump.alloc_slice_fill_iter(rows.zip(types.iter_mut()).map(|((label, value), slot)| {
            let (exp, ty) = self.infer(value);
            *slot = (label, ty);
            (label, exp)
        }));
        (tree::ExpKind::Record(fields), self.statics.record(types))
    }

    fn selector(&mut self, label: Label, span: Span) -> Inferred<'a> {
        let field = self.statics.unknown();
        let record = self.flexible_record(self.statics.list(&[(label, field)]), span);
        (tree::ExpKind::Selector(label, record), self.statics.arrow(record, field))
    }

    /// An unknown record type with at least these fields, which the context must determine.
    pub fn flexible_record(&mut self, fields: Fields<'a>, span: Span) -> Type<'a> {
        let shape = Shape::Record(self.statics.alloc(Row::new(fields)));
        let record = self.statics.constrained(Constraint { equality: false, shape });
        self.pending.records.push((record, span));
        record
    }

    /// The element type that `expected` asks of a list or a vector.
    pub fn expected_element(
        &mut self,
        container: Primitive,
        expected: Option<Expected<'a>>,
    ) -> Option<Expected<'a>> {
        match expected?.ty.form() {
            TypeKind::App(name, &[element]) if name.is(self.primitive(container)) => {
                Some(expected?.part(element))
            }
            _ => None,
        }
    }

    fn sequence_literal(
        &mut self,
        container: Primitive,
        items: &'a [ast::Exp<'a>],
        expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let mut element = self.expected_element(container, expected);
        let bump = self.statics.bump();
        let items = bump
            .alloc_slice_fill_iter(items.iter().map(|item| self.branch(item, &mut element, Role::Element)));
        let element = element.map_or_else(|| self.statics.unknown(), |element| element.ty);
        let kind = if container == Primitive::List { tree::ExpKind::List } else { tree::ExpKind::Vector };
        (kind(element, items), self.primitive_type(container, &[element]))
    }

    /// One of several phrases of the same type. If the context has not decided that type, the first does.
    fn branch(&mut self, exp: &'a ast::Exp<'a>, expected: &mut Option<Expected<'a>>, role: Role) -> Exp<'a> {
        let is_open =
            |ty: Type<'a>| matches!(ty.form(), TypeKind::Unknown(Constraint { shape: Shape::Any, .. }));
        let decides = expected.is_none_or(|expected| is_open(expected.ty));
        let (checked, ty) = self.exp(exp, *expected);
        if decides {
            *expected = Some(Expected::new(ty, role, exp.span));
        }
        checked
    }

    fn sequence(&mut self, items: &'a [ast::Exp<'a>], expected: Option<Expected<'a>>) -> Inferred<'a> {
        let Some((last, effects)) = items.split_last() else {
            return (tree::ExpKind::Error, self.statics.error);
        };
        let start = self.decs.len();
        for effect in effects {
            let (body, ty) = self.infer(effect);
            self.note_discarded(ty, effect.span);
            let pat = Pat { span: Span::NONE, kind: PatKind::Wild };
            self.declare(effect.span, DecKind::Val(self.statics.alloc(Arm { pat, body })));
        }
        let decs = self.take_decs(start);
        let (body, ty) = self.exp(last, expected);
        (tree::ExpKind::Let(ty, decs, self.statics.alloc(body)), ty)
    }

    /// Rule 4. The result's type is older than the declarations, so it cannot hold their type names.
    fn let_exp(
        &mut self,
        decs: &'a [ast::Dec<'a>],
        body: &'a ast::Exp<'a>,
        expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let expected =
            expected.unwrap_or_else(|| Expected::new(self.statics.unknown(), Role::Result, Span::NONE));
        let (mark, start, generated) = (self.scope.mark(), self.decs.len(), self.statics.generated.len());
        self.decs(decs);
        let decs = self.take_decs(start);
        let body = self.boxed(body, expected);
        self.scope.restore(mark);
        self.statics.generated.truncate(generated);
        (tree::ExpKind::Let(expected.ty, decs, body), expected.ty)
    }

    /// Rule 8.
    fn application(&mut self, function: &'a ast::Exp<'a>, arg: &'a ast::Exp<'a>) -> Inferred<'a> {
        if let ExpKind::Selector(lab) = function.kind {
            return self.selection(label(lab), function.span, arg);
        }
        let (checked, ty) = self.infer(function);
        let (arg, to) = match ty.form() {
            TypeKind::Arrow(from, to) => {
                let (errors, written) = (self.error_count(), arg.span);
                let arg = self.boxed(arg, Expected::new(from, Role::Argument, function.span));
                // An argument may be missing, or the operands may group wrongly, as in `x > 0 && y > 0`.
                let is_lost = self.error_count() > errors
                    && (is_operator(&checked) || self.hints.repeats.mismatched == written);
                (arg, if is_lost { self.statics.error } else { to })
            }
            TypeKind::Error => (self.boxed(arg, Expected::new(ty, Role::Argument, function.span)), ty),
            _ => self.doubtful_application(function, ty, arg),
        };
        (tree::ExpKind::App(self.statics.alloc(checked), arg), to)
    }

    /// The argument and the result's type, where `ty` is not yet known to be a function's. An unbound
    /// argument may have been meant as an infix operator, as in `x != 2`, and so says nothing of `ty`.
    fn doubtful_application(
        &mut self,
        function: &'a ast::Exp<'a>,
        ty: Type<'a>,
        arg: &'a ast::Exp<'a>,
    ) -> (&'a Exp<'a>, Type<'a>) {
        let (head, error) = (ty.head(), self.statics.error);
        let (from, to) = (self.statics.unknown(), self.statics.unknown());
        let is_function = self.statics.unify(ty, self.statics.arrow(from, to)).is_ok();
        let from = if is_function { from } else { error };
        let checked = self.boxed(arg, Expected::new(from, Role::Argument, function.span));
        match (is_function, matches!(checked.kind, tree::ExpKind::Error)) {
            (true, false) => return (checked, to),
            (true, true) => head.kind.set(TypeKind::Link(error)),
            (false, false) => hints::not_a_function(self, function, ty, arg.span),
            (false, true) => {}
        }
        (checked, error)
    }

    /// `#label exp`. Most such records are known already, and need no flexible type.
    fn selection(&mut self, label: Label, span: Span, arg: &'a ast::Exp<'a>) -> Inferred<'a> {
        let (record, ty) = self.infer(arg);
        let known = match ty.form() {
            TypeKind::Record(fields) => find_field(fields, label),
            TypeKind::Unknown(Constraint { shape: Shape::Record(row), .. }) => row.find(label),
            _ => None,
        };
        let field = known.unwrap_or_else(|| {
            let field = self.statics.unknown();
            let wanted = self.flexible_record(self.statics.list(&[(label, field)]), span);
            self.expect(arg.span, ty, Expected::new(wanted, Role::Argument, span));
            field
        });
        let selector = Exp { span, kind: tree::ExpKind::Selector(label, ty) };
        (tree::ExpKind::App(self.statics.alloc(selector), self.statics.alloc(record)), field)
    }

    fn condition(&mut self, exp: &'a ast::Exp<'a>) -> (Exp<'a>, Type<'a>) {
        let bool = self.primitive_type(Primitive::Bool, &[]);
        (self.check(exp, Expected::new(bool, Role::Condition, Span::NONE)), bool)
    }

    /// `andalso` and `orelse`, which stop at `decisive`.
    fn connective(
        &mut self,
        left: &'a ast::Exp<'a>,
        right: &'a ast::Exp<'a>,
        decisive: bool,
    ) -> Inferred<'a> {
        let ((left, bool), (right, _)) = (self.condition(left), self.condition(right));
        let constant = Exp { span: Span::NONE, kind: tree::ExpKind::Var(self.boolean(decisive), bool) };
        let parts = if decisive { [left, constant, right] } else { [left, right, constant] };
        (tree::ExpKind::If(self.statics.alloc(parts)), bool)
    }

    fn conditional(
        &mut self,
        condition: &'a ast::Exp<'a>,
        yes: &'a ast::Exp<'a>,
        no: &'a ast::Exp<'a>,
        mut expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let (condition, _) = self.condition(condition);
        let yes = self.branch(yes, &mut expected, Role::Branch);
        let (no, ty) = self.exp(no, expected);
        (tree::ExpKind::If(self.statics.alloc([condition, yes, no])), ty)
    }

    fn while_loop(&mut self, condition: &'a ast::Exp<'a>, body: &'a ast::Exp<'a>) -> Inferred<'a> {
        let ((condition, _), (checked, ty)) = (self.condition(condition), self.infer(body));
        self.note_discarded(ty, body.span);
        (tree::ExpKind::While(self.statics.alloc(condition), self.statics.alloc(checked)), self.statics.unit)
    }

    /// Rule 11.
    fn raise(&mut self, exception: &'a ast::Exp<'a>, expected: Option<Expected<'a>>) -> Inferred<'a> {
        let exn = self.primitive_type(Primitive::Exn, &[]);
        let exception = self.boxed(exception, Expected::new(exn, Role::Raised, Span::NONE));
        let ty = expected.map_or_else(|| self.statics.unknown(), |expected| expected.ty);
        (tree::ExpKind::Raise(ty, exception), ty)
    }

    /// Rule 10.
    fn handle(
        &mut self,
        body: &'a ast::Exp<'a>,
        rules: &'a [Rule<'a>],
        span: Span,
        mut expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let body = self.branch(body, &mut expected, Role::Branch);
        let exn = Expected::new(self.primitive_type(Primitive::Exn, &[]), Role::Pattern, Span::NONE);
        let (arms, ty) = self.rules(rules, exn, expected, Construct::Handler, span);
        (tree::ExpKind::Handle(self.statics.alloc(body), arms), ty)
    }

    fn case(
        &mut self,
        subject: &'a ast::Exp<'a>,
        rules: &'a [Rule<'a>],
        span: Span,
        expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let (checked, ty) = self.infer(subject);
        let head = Span { start: span.start, end: subject.span.end };
        let (arms, ty) = self.rules(
            rules,
            Expected::new(ty, Role::Pattern, subject.span),
            expected,
            Construct::Match,
            head,
        );
        (tree::ExpKind::Case(self.statics.alloc(checked), arms), ty)
    }

    /// Rule 12.
    fn function(
        &mut self,
        rules: &'a [Rule<'a>],
        span: Span,
        expected: Option<Expected<'a>>,
    ) -> Inferred<'a> {
        let (from, to) = match expected.map(|expected| (expected, expected.ty.form())) {
            Some((expected, TypeKind::Arrow(from, to))) => (expected.part(from), Some(expected.part(to))),
            _ => {
                let first = rules.first().map_or(Span::NONE, |rule| rule.pat.span);
                (Expected::new(self.statics.unknown(), Role::Clause, first), None)
            }
        };
        let (arms, to) = self.rules(rules, from, to, Construct::Match, span);
        (tree::ExpKind::Fn(self.statics.list(&[from.ty]), arms), self.statics.arrow(from.ty, to))
    }

    /// Rules 13 and 14.
    fn rules(
        &mut self,
        rules: &'a [Rule<'a>],
        subject: Expected<'a>,
        mut result: Option<Expected<'a>>,
        construct: Construct,
        span: Span,
    ) -> (&'a [Arm<'a>], Type<'a>) {
        let mut is_sound = true;
        let arms =
            self.statics.bump().alloc_slice_fill_iter(rules.iter().enumerate().map(|(index, rule)| {
                self.hints.trail.push(Frame::Rule(rules, index, subject.ty));
                let (mark, start, errors) = (self.scope.mark(), self.matched.len(), self.error_count());
                let pat = self.pattern(&rule.pat, subject);
                self.bind_matched(start);
                is_sound &= self.error_count() == errors;
                let body = self.branch(&rule.body, &mut result, Role::Branch);
                self.scope.restore(mark);
                self.hints.trail.pop();
                Arm { pat, body }
            }));
        if is_sound {
            self.check_coverage(arms, construct, span);
        }
        (arms, result.map_or(self.statics.error, |result| result.ty))
    }

    fn foreign(&mut self, foreign: &'a Foreign<'a>) -> Inferred<'a> {
        let ty = self.ty(&foreign.ty);
        (tree::ExpKind::Foreign(foreign, ty), ty)
    }
}

/// Whether this is one of the operators that the language itself provides.
fn is_operator(exp: &Exp<'_>) -> bool {
    matches!(exp.kind, tree::ExpKind::Var(Instance { value, .. }, _)
        if matches!(value.status, Status::Overloaded(..) | Status::Equal | Status::NotEqual))
}

/// The fields of `ty`, if it is a record type with exactly these distinct labels.
pub(super) fn fields_labelled<'a>(
    ty: Type<'a>,
    mut labels: impl ExactSizeIterator<Item = Label>,
) -> Option<Fields<'a>> {
    let TypeKind::Record(fields) = ty.form() else { return None };
    (fields.len() == labels.len() && labels.all(|label| find_field(fields, label).is_some()))
        .then_some(fields)
}
