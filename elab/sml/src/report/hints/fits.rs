//! Rough types, to tell whether a guess would help. Nothing here solves an unknown.

use super::REACH;
use crate::basis::Primitive;
use crate::elaborator::Elaborator;
use crate::report::types::same_former;
use crate::statics::env::{Item, Space, Value};
use crate::statics::types::{Classes, Constraint, Shape, Type, TypeKind, is_tuple};
use crate::syntax::ast::{Exp, ExpKind, Literal};

/// Whether nothing is known of a type.
pub(super) fn is_open(ty: Type<'_>) -> bool {
    match ty.form() {
        TypeKind::Error | TypeKind::Unknown(Constraint { shape: Shape::Any, .. }) => true,
        TypeKind::Param { .. } => ty.head().generic.get(),
        _ => false,
    }
}

/// Whether two types might unify, if each occurrence of a variable were a new one.
pub(super) fn fits<'a>(a: Type<'a>, b: Type<'a>) -> bool {
    fn within<'a>(a: Type<'a>, b: Type<'a>, fuel: &mut usize) -> bool {
        *fuel = fuel.saturating_sub(1);
        let shape =
            |ty: Type<'a>| if let TypeKind::Unknown(known) = ty.form() { known.shape } else { Shape::Any };
        match (shape(a), shape(b)) {
            _ if *fuel == 0 || a.is(b) || is_open(a) || is_open(b) => true,
            (Shape::Overloaded(classes), _) => classes_of(b).and_then(|other| classes.meet(other)).is_some(),
            (Shape::Record(_), Shape::Record(_)) => true,
            (Shape::Record(_), _) => matches!(b.form(), TypeKind::Record(_)),
            (_, Shape::Overloaded(_) | Shape::Record(_)) => within(b, a, fuel),
            _ => {
                same_former(a, b)
                    && a.head().children().zip(b.head().children()).all(|(a, b)| within(a, b, fuel))
            }
        }
    }
    within(a, b, &mut { REACH })
}

fn classes_of(ty: Type<'_>) -> Option<Classes> {
    match ty.form() {
        TypeKind::App(name, _) => name.numeric.get().map(|numeric| numeric.class),
        TypeKind::Unknown(Constraint { shape: Shape::Overloaded(classes), .. }) => Some(classes),
        _ => None,
    }
}

/// Whether a type is known to be of this class.
pub(super) fn is_of(ty: Type<'_>, class: Classes) -> bool {
    classes_of(ty) == Some(class)
}

/// The argument of a built-in type constructor such as `list`, if that is what the type is.
pub(super) fn content<'a>(cx: &Elaborator<'a, '_>, ty: Type<'a>, tycon: &str) -> Option<Type<'a>> {
    let TypeKind::App(name, &[content]) = ty.form() else { return None };
    (name.span.start == 0 && cx.text(*name.path.last()?) == tycon).then_some(content)
}

/// What a function takes one by one.
pub(super) fn parameters(mut ty: Type<'_>) -> Vec<Type<'_>> {
    let mut parameters = Vec::new();
    while let TypeKind::Arrow(from, to) = ty.form()
        && parameters.len() < REACH
    {
        parameters.push(from);
        ty = to;
    }
    parameters
}

/// What a function gives after this many arguments, if it is known to take them.
pub(super) fn result(ty: Type<'_>, arguments: usize) -> Option<Type<'_>> {
    (0..arguments).try_fold(ty, |ty, _| if let TypeKind::Arrow(_, to) = ty.form() { Some(to) } else { None })
}

/// The components of a tuple of two or more.
pub(super) fn components(ty: Type<'_>) -> Option<Vec<Type<'_>>> {
    let TypeKind::Record(fields) = ty.form() else { return None };
    (fields.len() > 1 && is_tuple(fields)).then(|| fields.iter().map(|field| field.1).collect())
}

pub(super) fn value_of<'a>(cx: &mut Elaborator<'a, '_>, exp: &Exp<'a>) -> Option<&'a Value<'a>> {
    let ExpKind::Id(id) = exp.kind else { return None };
    match cx.find_path(None, id.qualifiers.iter().map(|id| id.name), (Space::Value, id.last.name))? {
        Item::Value(value) => Some(value),
        _ => None,
    }
}

/// The type of an expression as far as a glance shows it. The error type stands for what it does not.
pub(super) fn glance<'a>(cx: &mut Elaborator<'a, '_>, exp: &Exp<'a>) -> Type<'a> {
    glance_within(cx, exp, &mut { REACH }).unwrap_or(cx.statics.error)
}

fn glance_within<'a>(cx: &mut Elaborator<'a, '_>, exp: &Exp<'a>, fuel: &mut usize) -> Option<Type<'a>> {
    *fuel = fuel.checked_sub(1)?;
    let any = cx.statics.error;
    match exp.kind {
        ExpKind::Literal(literal) => Some(cx.default_type(match literal {
            Literal::Int { .. } => Classes::INT,
            Literal::Word(_) => Classes::WORD,
            Literal::Real(_) => Classes::REAL,
            Literal::Char(_) => Classes::CHAR,
            Literal::String(_) | Literal::WideString(_) => Classes::STRING,
        })),
        ExpKind::Id(_) => value_of(cx, exp).map(|value| value.scheme.get().body),
        ExpKind::Tuple(items) if items.len() < REACH => {
            let items: Vec<_> =
                items.iter().map(|item| glance_within(cx, item, fuel).unwrap_or(any)).collect();
            Some(cx.statics.tuple(&items))
        }
        ExpKind::List(items) => {
            let element = items.first().and_then(|first| glance_within(cx, first, fuel)).unwrap_or(any);
            Some(cx.primitive_type(Primitive::List, &[element]))
        }
        ExpKind::App(function, arg) => {
            let TypeKind::Arrow(from, to) = glance_within(cx, function, fuel)?.form() else { return None };
            match (components(from), arg.kind) {
                // As in `a + b`, which has the type of `a`.
                (Some(operands), ExpKind::Tuple([first, ..])) if operands[0].is(to) && is_open(to) => {
                    glance_within(cx, first, fuel)
                }
                _ => Some(to),
            }
        }
        ExpKind::Fn(_) | ExpKind::Selector(_) => Some(cx.statics.arrow(any, any)),
        _ => None,
    }
}

/// Whether these expressions might have these types, as far as there are both.
pub(super) fn all_fit<'a>(cx: &mut Elaborator<'a, '_>, exps: &[&'a Exp<'a>], types: &[Type<'a>]) -> bool {
    exps.iter().zip(types).all(|(exp, ty)| fits(glance(cx, exp), ty))
}
