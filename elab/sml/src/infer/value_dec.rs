//! Value declarations (rules 15, 25 and 26) and `fun`: where types are generalized.

mod closure;

use signet_common::{Diagnostic, Span};

use super::coverage::Construct;
use super::{Expected, Role};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::{Dialect, Level};
use crate::statics::Stamp;
use crate::statics::classes::split;
use crate::statics::env::{Item, Space, Status, Structure, Value};
use crate::statics::types::{Scheme, Type, position};
use crate::syntax::ast::{self, Clause, FunBind, Ident, TyVarScope, ValBind};
use crate::tree::{Arm, Exp, ExpKind, Pat, PatKind};

/// Where a value declaration began.
#[derive(Clone, Copy)]
struct Start {
    /// The last moment that is outside the declaration, and the first that is inside.
    before: Stamp,
    inside: Stamp,
    tyvars: usize,
    records: usize,
    goals: usize,
    matched: usize,
    uses: usize,
}

type Functions<'a> = Vec<(&'a Value<'a>, Exp<'a>)>;

/// The type that is written on a binding, and the instances that it names.
#[derive(Clone, Copy)]
struct Annotation<'a> {
    expected: Expected<'a>,
    instances: Option<Structure<'a>>,
}

impl<'a> Elaborator<'a, '_> {
    /// Section 4.6: a type variable is bound at the outermost declaration where it occurs unguarded.
    fn begin_values(&mut self, tyvars: &TyVarScope<'a>) -> Start {
        let start = Start {
            before: self.statics.tick(),
            inside: self.statics.tick(),
            tyvars: self.context.tyvars.len(),
            records: self.pending.records.len(),
            goals: self.resolver.goals.len(),
            matched: self.matched.len(),
            uses: self.resolver.uses.len(),
        };
        self.context.value_depth += 1;
        let may_shadow = matches!(self.context.dialect, Dialect::Smlnj | Dialect::Polyml);
        for &tyvar in tyvars.explicit {
            if !may_shadow && self.find_tyvar(tyvar).is_some() {
                let message = format!("the type variable `{}` is already in scope", self.text(tyvar.name));
                self.report(
                    Diagnostic::new(codes::REBOUND_TYVAR, tyvar.span, message)
                        .help("give this one another name"),
                );
            }
            self.bind_tyvar(tyvar);
        }
        for &tyvar in tyvars.unguarded {
            if self.find_tyvar(tyvar).is_none() {
                self.bind_tyvar(tyvar);
            }
        }
        start
    }

    /// Keeps from being generalized what only the text after the declaration can determine.
    fn hold_back_unresolved(&mut self, start: Start) {
        self.share_labels_early();
        self.solve_goals(start.goals);
        if self.context.dialect == Dialect::Sml97 {
            self.hold_back_records(start.records, start.before);
        }
        self.hold_back_goals(start.goals, start.before, start.inside);
    }

    fn end_values(&mut self, start: Start) {
        self.context.value_depth -= 1;
        self.context.tyvars.truncate(start.tyvars);
        if self.context.value_depth == 0 {
            for index in start.matched..self.matched.len() {
                let (name, value) = self.matched[index];
                self.note_weak(value.scheme.get().body, start.before, name.span);
            }
        }
        self.bind_matched(start.matched);
    }

    pub fn val_dec(
        &mut self,
        tyvars: &TyVarScope<'a>,
        plain: &'a [ValBind<'a>],
        recursive: &'a [ValBind<'a>],
        span: Span,
    ) {
        let start = self.begin_values(tyvars);
        let mut bindings = Vec::with_capacity(plain.len());
        for bind in plain {
            let first = self.matched.len();
            bindings.push((bind, self.plain_binding(bind), first..self.matched.len()));
        }
        let functions = self.recursive_bindings(recursive, start);
        self.hold_back_unresolved(start);
        for (bind, (arm, ty), variables) in bindings {
            let variables: Vec<_> = self.matched[variables].iter().map(|variable| variable.1).collect();
            self.close_binding(bind, (arm, ty), &variables, start, span);
        }
        self.close_functions(functions, start, span);
        self.end_values(start);
    }

    /// Rule 25. An annotated pattern is checked first, so that a mismatch is found in the expression.
    fn plain_binding(&mut self, bind: &'a ValBind<'a>) -> (&'a Arm<'a>, Type<'a>) {
        let (pat, body, ty, is_sound);
        if let ast::PatKind::Typed(inner, annotation) = bind.pat.kind {
            let (annotation, errors) = (self.binding_annotation(annotation), self.error_count());
            pat = self.pattern(inner, annotation.expected);
            is_sound = self.error_count() == errors;
            (body, ty) = (self.check_annotated(&bind.exp, annotation), annotation.expected.ty);
        } else {
            (body, ty) = self.infer(&bind.exp);
            let errors = self.error_count();
            pat = self.pattern(&bind.pat, Expected::new(ty, Role::Pattern, bind.exp.span));
            is_sound = self.error_count() == errors;
        }
        let arm = self.statics.alloc(Arm { pat, body });
        if is_sound {
            self.check_coverage(std::slice::from_ref(arm), Construct::Binding, bind.pat.span);
        }
        (arm, ty)
    }

    fn binding_annotation(&mut self, written: &'a ast::Ty<'a>) -> Annotation<'a> {
        let (ty, instances) = match written.kind {
            ast::TyKind::Constrained(parameters, body) => {
                let (ty, instances) = self.constrained_type(parameters, body);
                (ty, Some(instances))
            }
            _ => (self.ty(written), None),
        };
        Annotation { expected: Expected::new(ty, Role::Annotation, written.span), instances }
    }

    /// The instances of a constrained type are canonical in the expression, and in scope under their names.
    fn check_annotated(&mut self, exp: &'a ast::Exp<'a>, annotation: Annotation<'a>) -> Exp<'a> {
        let (Annotation { expected, instances }, mark) = (annotation, self.scope.mark());
        instances.into_iter().for_each(|instances| self.open(instances));
        let (constraints, ty) = split(expected.ty);
        let constraints: Vec<_> = constraints.into_iter().map(|constraint| constraint.0).collect();
        let checked = self.assuming(&constraints, expected.origin, |this| this.check(exp, expected.part(ty)));
        self.scope.restore(mark);
        checked
    }

    /// Rule 26.
    fn recursive_bindings(&mut self, binds: &'a [ValBind<'a>], start: Start) -> Functions<'a> {
        let (mark, first) = (self.scope.mark(), self.matched.len());
        let heads: Vec<_> = binds.iter().map(|bind| self.recursive_head(&bind.pat, start)).collect();
        self.bind_recursively(first);
        self.resolver.groups += u32::from(binds.len() > 1);
        let check = |(bind, &(value, annotation)): (&'a ValBind<'a>, &(&'a Value<'a>, _))| {
            let expected = Expected::new(value.scheme.get().body, Role::Binding, bind.pat.span);
            let plain = Annotation { expected, instances: None };
            (value, self.check_annotated(&bind.exp, Option::unwrap_or(annotation, plain)))
        };
        let functions = binds.iter().zip(&heads).map(check).collect();
        self.resolver.groups -= u32::from(binds.len() > 1);
        for (value, annotation) in heads {
            annotation.inspect(|annotation| value.scheme.set(Scheme::mono(annotation.expected.ty)));
        }
        self.scope.restore(mark);
        functions
    }

    /// Brings the functions of a group into scope for their own bodies. Duplicates are reported later.
    fn bind_recursively(&mut self, first: usize) {
        for index in first..self.matched.len() {
            let (name, value) = self.matched[index];
            self.check_hides_no_constructor(name);
            self.scope.bind((Space::Value, name.name), Item::Value(value));
        }
    }

    /// Rule 26 lets a recursive binding take a constructor's name, which is seldom meant.
    fn check_hides_no_constructor(&mut self, name: Ident) {
        let code = match self.context.annotations.valrec_constr {
            Level::Ignore => return,
            Level::Warn => codes::HIDDEN_CONSTRUCTOR,
            Level::Error => codes::HIDDEN_CONSTRUCTOR_ERROR,
        };
        if let Some(Item::Value(Value { status: Status::Constructor(..) | Status::Exception, .. })) =
            self.find((Space::Value, name.name))
        {
            let message = format!("this function hides the constructor `{}`", self.text(name.name));
            self.report(Diagnostic::new(code, name.span, message).help("give the function another name"));
        }
    }

    /// The one function that all the variables of a recursive binding's pattern name. One with a constrained type has
    /// its scheme from the start, so each recursive call has instances of its own.
    fn recursive_head(
        &mut self,
        pat: &'a ast::Pat<'a>,
        start: Start,
    ) -> (&'a Value<'a>, Option<Annotation<'a>>) {
        if let ast::PatKind::Typed(inner, written @ ast::Ty { kind: ast::TyKind::Constrained(..), .. }) =
            pat.kind
        {
            let ((value, _), annotation) =
                (self.recursive_head(inner, start), self.binding_annotation(written));
            value.scheme.set(self.statics.generalize_ahead(annotation.expected.ty, start.inside));
            return (value, Some(annotation));
        }
        let (ty, first) = (self.statics.unknown(), self.matched.len());
        let anonymous = Ident { name: self.statics.words.anonymous, span: pat.span };
        let mut names = Vec::new();
        self.recursive_pattern(pat, Expected::new(ty, Role::Pattern, Span::NONE), &mut names);
        self.matched.truncate(first);
        let name = names.first().copied().unwrap_or(anonymous);
        let value = self.new_value(name, ty, Status::Variable, self.statics.variable(name.name));
        self.matched.extend(names.into_iter().map(|name| (name, value)));
        (value, None)
    }

    /// Here an identifier is a variable, whatever its status was.
    fn recursive_pattern(&mut self, pat: &'a ast::Pat<'a>, expected: Expected<'a>, names: &mut Vec<Ident>) {
        let (name, ty, inner) = match pat.kind {
            ast::PatKind::Id(id) if id.qualifiers.is_empty() => (Some(id.last), None, None),
            ast::PatKind::Typed(inner, ty) => (None, Some(ty), Some(inner)),
            ast::PatKind::Layered(name, ty, inner) => (Some(name), ty, Some(inner)),
            _ => {
                self.pattern(pat, expected);
                return;
            }
        };
        names.extend(name);
        if let Some(ty) = ty {
            let annotation = self.ty(ty);
            self.expect_pattern(pat.span, annotation, expected);
        }
        inner.inspect(|inner| self.recursive_pattern(inner, expected, names));
    }

    pub(super) fn fun_dec(&mut self, tyvars: &TyVarScope<'a>, binds: &'a [FunBind<'a>], span: Span) {
        let start = self.begin_values(tyvars);
        let mark = self.scope.mark();
        let heads: Vec<_> = binds.iter().map(|bind| self.function_head(bind)).collect();
        self.bind_recursively(start.matched);
        self.resolver.groups += u32::from(binds.len() > 1);
        let functions = binds
            .iter()
            .zip(heads)
            .map(|(bind, (value, args, result))| (value, self.clauses(bind, args, result)));
        let functions = functions.collect();
        self.resolver.groups -= u32::from(binds.len() > 1);
        self.scope.restore(mark);
        self.hold_back_unresolved(start);
        self.close_functions(functions, start, span);
        self.end_values(start);
    }

    /// A function with unknown types for its arguments and its result.
    fn function_head(&mut self, bind: &FunBind<'a>) -> (&'a Value<'a>, &'a [Type<'a>], Type<'a>) {
        let arity = bind.clauses.first().map_or(0, |clause| clause.args.len());
        let args = &*self.statics.bump().alloc_slice_fill_with(arity, |_| self.statics.unknown());
        let result = self.statics.unknown();
        let ty = args.iter().rev().fold(result, |result, arg| self.statics.arrow(arg, result));
        let value = self.new_value(bind.name, ty, Status::Variable, self.statics.variable(bind.name.name));
        self.matched.push((bind.name, value));
        (value, args, result)
    }

    fn clauses(&mut self, bind: &'a FunBind<'a>, args: &'a [Type<'a>], result: Type<'a>) -> Exp<'a> {
        let tuple = if args.len() > 1 { self.statics.tuple(args) } else { self.statics.unit };
        let mut is_sound = true;
        let arms = self.statics.bump().alloc_slice_fill_iter(bind.clauses.iter().enumerate().map(
            |(index, clause)| {
                let (mark, start, errors) = (self.scope.mark(), self.matched.len(), self.error_count());
                let earlier = bind.clauses.first().filter(|_| index > 0);
                let pat = self.clause_patterns(clause, earlier, args, tuple);
                self.bind_matched(start);
                is_sound &= self.error_count() == errors;
                let mut expected =
                    Expected::new(result, Role::Result, earlier.map_or(Span::NONE, |first| first.body.span));
                if let Some(ty) = clause.result {
                    let annotation = Expected::new(self.ty(ty), Role::Annotation, ty.span);
                    self.expect(ty.span, annotation.ty, expected);
                    expected = annotation;
                }
                let body = self.check(&clause.body, expected);
                self.scope.restore(mark);
                Arm { pat, body }
            },
        ));
        if is_sound {
            self.check_coverage(
                arms,
                Construct::Clauses { name: bind.name.name, arity: args.len() },
                bind.name.span,
            );
        }
        Exp { span: bind.span, kind: ExpKind::Fn(args, arms) }
    }

    /// A clause's argument, or the tuple of its arguments if it has several.
    fn clause_patterns(
        &mut self,
        clause: &'a Clause<'a>,
        earlier: Option<&Clause<'a>>,
        args: &[Type<'a>],
        tuple: Type<'a>,
    ) -> Pat<'a> {
        let (bump, error) = (self.statics.bump(), self.statics.error);
        let mut pattern = |index: usize| {
            let origin = earlier.and_then(|first| first.args.get(index)).map_or(Span::NONE, |pat| pat.span);
            self.pattern(
                &clause.args[index],
                Expected::new(args.get(index).copied().unwrap_or(error), Role::Clause, origin),
            )
        };
        match clause.args {
            [first, .., last] => {
                let fields =
                    bump.alloc_slice_fill_with(clause.args.len(), |index| (position(index), pattern(index)));
                Pat { span: first.span.to(last.span), kind: PatKind::Record(fields, tuple) }
            }
            [_] => pattern(0),
            [] => Pat { span: clause.span, kind: PatKind::Wild },
        }
    }
}

/// Section 4.7.
pub(crate) fn is_non_expansive(exp: &Exp<'_>) -> bool {
    match exp.kind {
        ExpKind::Literal(..) | ExpKind::Var(..) | ExpKind::Selector(..) | ExpKind::Fn(..) => true,
        ExpKind::Constrained(..) | ExpKind::Gen(..) | ExpKind::Foreign(..) | ExpKind::Error => true,
        ExpKind::Record(fields) => fields.iter().all(|field| is_non_expansive(&field.1)),
        ExpKind::List(_, items) | ExpKind::Vector(_, items) => items.iter().all(is_non_expansive),
        ExpKind::App(Exp { kind: ExpKind::Var(constructor, _), .. }, arg) => {
            constructor.value.is_constructor() && !constructor.value.is_ref() && is_non_expansive(arg)
        }
        _ => false,
    }
}
