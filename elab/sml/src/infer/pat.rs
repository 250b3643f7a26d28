//! Patterns (rules 32 to 43).

use std::cell::Cell;

use signet_common::{Diagnostic, Span};
use signet_kernel::syntax::Label;

use super::exp::fields_labelled;
use super::{Expected, Role, label};
use crate::basis::Primitive;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::report::hints;
use crate::statics::env::{Item, Space, Status, Value};
use crate::statics::names::{Place, PlaceKind};
use crate::statics::types::{Scheme, Type, TypeKind, find_field, position};
use crate::syntax::ast::{self, Ident, LongId};
use crate::tree::{Instance, Pat, PatKind};

impl<'a> Elaborator<'a, '_> {
    /// Adds the pattern's variables to `self.matched`.
    pub fn pattern(&mut self, pat: &'a ast::Pat<'a>, expected: Expected<'a>) -> Pat<'a> {
        let span = pat.span;
        let kind = match &pat.kind {
            ast::PatKind::Wildcard => PatKind::Wild,
            ast::PatKind::Literal(literal) => {
                let ty = self.literal(literal, span, Some(expected.ty));
                self.expect_pattern(span, ty, expected);
                PatKind::Literal(literal, ty)
            }
            ast::PatKind::Id(id) => self.identifier_pattern(id, expected),
            ast::PatKind::Record { rows, flexible } => self.record_pattern(
                rows.iter().map(|row| (label(row.label), &row.value)),
                *flexible,
                span,
                expected,
            ),
            ast::PatKind::Tuple(items) => self.record_pattern(
                items.iter().enumerate().map(|(i, item)| (position(i), item)),
                false,
                span,
                expected,
            ),
            ast::PatKind::List(items) => self.list_pattern(items, span, expected),
            ast::PatKind::Vector(items) => {
                let (element, items) = self.element_patterns(Primitive::Vector, items, span, expected);
                PatKind::Vector(element, items)
            }
            ast::PatKind::Con(id, arg) => self.constructor_pattern(id, arg, span, expected),
            ast::PatKind::Typed(inner, ty) => {
                let annotation = self.annotation(ty, span, expected);
                return self.pattern(inner, annotation);
            }
            ast::PatKind::Layered(name, ty, inner) => {
                let expected = ty.map_or(expected, |ty| self.annotation(ty, span, expected));
                if let Some(Item::Value(value)) = self.find((Space::Value, name.name))
                    && value.is_constructor()
                {
                    let message =
                        format!("`{}` is a constructor, but `as` needs a variable", self.text(name.name));
                    self.error(codes::NOT_A_CONSTRUCTOR, name.span, message);
                }
                let place = self.match_variable(*name, expected.ty);
                let inner = self.pattern(inner, expected);
                PatKind::Layered(place, self.statics.alloc(inner))
            }
            ast::PatKind::Or(alternatives) => self.or_pattern(alternatives, expected),
            ast::PatKind::Error => {
                self.statics.poison(expected.ty);
                PatKind::Wild
            }
        };
        Pat { span, kind }
    }

    /// Rule 42.
    fn annotation(&mut self, ty: &'a ast::Ty<'a>, span: Span, expected: Expected<'a>) -> Expected<'a> {
        let annotation = Expected::new(self.ty(ty), Role::Annotation, ty.span);
        self.expect_pattern(span, annotation.ty, expected);
        annotation
    }

    /// A new variable of this type, which is not yet in scope.
    pub fn new_value(
        &self,
        name: Ident,
        ty: Type<'a>,
        status: Status<'a>,
        place: Place<'a>,
    ) -> &'a Value<'a> {
        let (scheme, slot) = (Cell::new(Scheme::mono(ty)), Label::Value(name.name));
        self.statics.alloc(Value { scheme, status, slot, place: Some(place), span: name.span })
    }

    fn match_variable(&mut self, name: Ident, ty: Type<'a>) -> Place<'a> {
        let place = self.statics.variable(name.name);
        self.matched.push((name, self.new_value(name, ty, Status::Variable, place)));
        place
    }

    /// Brings the variables matched since there were `start` into scope. They must be distinct.
    pub fn bind_matched(&mut self, start: usize) {
        let mark = self.scope.mark();
        for index in start..self.matched.len() {
            let (name, value) = self.matched[index];
            let key = (Space::Value, name.name);
            if let Some((bound, Item::Value(first))) = self.scope.bound(key)
                && bound >= mark
                && !(self.error_count() > 0 && self.may_be_lost(key))
            {
                let message = format!("the variable `{}` is bound twice", self.text(name.name));
                let diagnostic = Diagnostic::new(codes::DUPLICATE_VARIABLE, name.span, message);
                let help =
                    "a pattern cannot test two parts for equality; use two names, and compare them with `=`";
                self.report(diagnostic.label(first.span, "first here").help(help));
            }
            self.scope.bind(key, Item::Value(value));
        }
        self.matched.truncate(start);
    }

    /// Rules 34 and 35.
    fn identifier_pattern(&mut self, id: &LongId<'a>, expected: Expected<'a>) -> PatKind<'a> {
        let value = match id.qualifiers {
            [] => match self.find((Space::Value, id.last.name)) {
                Some(Item::Value(value)) if value.is_constructor() => value,
                _ => return PatKind::Var(self.match_variable(id.last, expected.ty)),
            },
            _ => match self.constructor(id) {
                Some(value) => value,
                None => return PatKind::Wild,
            },
        };
        if self.hints.repeats.disputed.contains(&value.span) {
            self.hints.repeats.withheld += 1;
            return PatKind::Wild;
        }
        let (instance, ty) = self.instance(value);
        if let TypeKind::Arrow(..) = ty.form() {
            let name = self.long_text(id);
            let message =
                format!("the constructor `{name}` takes an argument, but this pattern gives it none");
            let diagnostic = Diagnostic::new(codes::CONSTRUCTOR_ARITY, id.span(), message);
            hints::bare_constructor(self, diagnostic.label(value.span, "declared here"), value.span);
            return PatKind::Wild;
        }
        self.expect_pattern(id.span(), ty, expected);
        PatKind::Construct(instance, None)
    }

    fn constructor(&mut self, id: &LongId<'a>) -> Option<&'a Value<'a>> {
        let Item::Value(value) = self.resolve(Space::Value, id) else { return None };
        if self.hints.repeats.disputed.contains(&value.span) {
            self.hints.repeats.withheld += 1;
            return None;
        }
        if !value.is_constructor() {
            let message =
                format!("`{}` is not a constructor, so a pattern cannot test for it", self.long_text(id));
            let diagnostic = Diagnostic::new(codes::NOT_A_CONSTRUCTOR, id.span(), message);
            hints::not_a_constructor(self, diagnostic.label(value.span, "it is an ordinary value here"));
        }
        value.is_constructor().then_some(value)
    }

    /// Rule 41.
    fn constructor_pattern(
        &mut self,
        id: &LongId<'a>,
        arg: &'a ast::Pat<'a>,
        span: Span,
        expected: Expected<'a>,
    ) -> PatKind<'a> {
        let constructor = self.constructor(id).map(|value| self.instance(value));
        let Some((instance, TypeKind::Arrow(from, to))) =
            constructor.map(|(instance, ty)| (instance, ty.form()))
        else {
            if let Some((instance, _)) = constructor {
                let message = format!("the constructor `{}` takes no argument", self.long_text(id));
                let (declared, diagnostic) =
                    (instance.value.span, Diagnostic::new(codes::CONSTRUCTOR_ARITY, span, message));
                let cause = hints::Cause::Demand(declared, diagnostic.message.clone());
                hints::report_once(self, cause, diagnostic.label(declared, "declared here"));
            }
            self.statics.poison(expected.ty);
            self.pattern(arg, expected.part(self.statics.error));
            return PatKind::Wild;
        };
        self.expect_pattern(span, to, expected);
        let arg = self.pattern(arg, Expected::new(from, Role::Argument, id.span()));
        PatKind::Construct(instance, Some(self.statics.alloc(arg)))
    }

    /// Rules 36, 38 and 39.
    fn record_pattern(
        &mut self,
        rows: impl ExactSizeIterator<Item = (Label, &'a ast::Pat<'a>)> + Clone,
        is_flexible: bool,
        span: Span,
        expected: Expected<'a>,
    ) -> PatKind<'a> {
        let (bump, labels) = (self.statics.bump(), rows.clone().map(|row| row.0));
        let fields = fields_labelled(expected.ty, labels.clone()).unwrap_or_else(|| {
            let fields = bump.alloc_slice_fill_iter(labels.map(|label| (label, self.statics.unknown())));
            fields.sort_unstable_by_key(|field| field.0);
            let ty = if is_flexible {
                self.flexible_record(fields, span)
            } else {
                self.statics.compound(TypeKind::Record(fields))
            };
            self.expect_pattern(span, ty, expected);
            fields
        });
        let rows = bump.alloc_slice_fill_iter(rows.map(|(label, pat)| {
            (label, self.pattern(pat, expected.part(find_field(fields, label).unwrap_or(self.statics.error))))
        }));
        PatKind::Record(rows, expected.ty)
    }

    fn element_patterns(
        &mut self,
        container: Primitive,
        items: &'a [ast::Pat<'a>],
        span: Span,
        expected: Expected<'a>,
    ) -> (Type<'a>, &'a [Pat<'a>]) {
        let element = self.expected_element(container, Some(expected)).unwrap_or_else(|| {
            let element = self.statics.unknown();
            let ty = self.primitive_type(container, &[element]);
            self.expect_pattern(span, ty, expected);
            Expected::new(element, Role::Element, items.first().map_or(Span::NONE, |first| first.span))
        });
        let bump = self.statics.bump();
        (element.ty, bump.alloc_slice_fill_iter(items.iter().map(|item| self.pattern(item, element))))
    }

    fn list_pattern(&mut self, items: &'a [ast::Pat<'a>], span: Span, expected: Expected<'a>) -> PatKind<'a> {
        let (element, items) = self.element_patterns(Primitive::List, items, span, expected);
        let (args, [nil, cons]) = (self.statics.list(&[element]), self.list_constructors());
        let pair = self.statics.tuple(&[element, expected.ty]);
        let built = |kind| Pat { span: Span::NONE, kind };
        items.iter().rev().fold(PatKind::Construct(Instance { value: nil, args }, None), |tail, &head| {
            let fields = self.statics.list(&[(position(0), head), (position(1), built(tail))]);
            PatKind::Construct(
                Instance { value: cons, args },
                Some(self.statics.alloc(built(PatKind::Record(fields, pair)))),
            )
        })
    }

    fn or_pattern(&mut self, alternatives: &'a [ast::Pat<'a>], expected: Expected<'a>) -> PatKind<'a> {
        let start = self.matched.len();
        let mut first_end = None;
        PatKind::Or(self.statics.bump().alloc_slice_fill_iter(alternatives.iter().map(|alternative| {
            let pat = self.pattern(alternative, expected);
            match first_end {
                None => first_end = Some(self.matched.len()),
                Some(end) => self.join_alternative(start, end, alternative.span),
            }
            pat
        })))
    }

    /// Identifies the variables from `end` on with those of the first alternative, from `start` to `end`.
    fn join_alternative(&mut self, start: usize, end: usize, span: Span) {
        let mut later = self.matched.split_off(end);
        let mut uneven = None;
        for index in start..end {
            let (name, first) = self.matched[index];
            let Some(found) = later.iter().position(|other| other.0.name == name.name) else {
                uneven = Some(name);
                continue;
            };
            let (_, other) = later.remove(found);
            let expected = Expected::new(first.scheme.get().body, Role::Alternative, first.span);
            self.expect_pattern(other.span, other.scheme.get().body, expected);
            other.place.zip(first.place).inspect(|(other, first)| other.kind.set(PlaceKind::Same(first)));
        }
        if let Some(name) = uneven.or(later.first().map(|other| other.0)) {
            let message =
                format!("`{}` must be bound once in each alternative of this pattern", self.text(name.name));
            self.report(
                Diagnostic::new(codes::UNEVEN_ALTERNATIVES, span, message).label(name.span, "bound here"),
            );
            later.retain(|other| self.matched[start..].iter().all(|first| first.0.name != other.0.name));
            later.iter().for_each(|other| self.lose(other.0.name));
        }
    }
}
