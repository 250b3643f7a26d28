//! Type inference for the core language (section 4 of the Definition). Comments cite its rules by number.

mod coverage;
mod dec;
mod exp;
mod literal;
mod pat;
mod pending;
mod ty;
mod value_dec;

use signet_common::Span;
use signet_kernel::syntax::Label;

pub(crate) use self::pending::Pending;
pub(crate) use self::ty::{Definition, count};
pub(crate) use self::value_dec::is_non_expansive;
use crate::statics::types::Type;
use crate::syntax::ast::Lab;

/// The type that a phrase must have, and why.
#[derive(Clone, Copy)]
pub(crate) struct Expected<'a> {
    pub ty: Type<'a>,
    pub role: Role,
    /// The phrase that the requirement comes from.
    pub origin: Span,
}

/// Why a phrase must have a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Argument,
    Annotation,
    Condition,
    Branch,
    Element,
    Raised,
    /// A pattern, against the value that it matches.
    Pattern,
    /// A pattern, against the patterns before it.
    Clause,
    /// The right side of a binding, against its pattern.
    Binding,
    /// A function's body, against its other clauses and its recursive calls.
    Result,
    Alternative,
}

impl<'a> Expected<'a> {
    pub fn new(ty: Type<'a>, role: Role, origin: Span) -> Self {
        Self { ty, role, origin }
    }

    /// What the same reason requires of a part of the phrase.
    pub fn part(self, ty: Type<'a>) -> Self {
        Self { ty, ..self }
    }
}

pub(crate) fn label(lab: Lab) -> Label {
    match lab {
        Lab::Index(index) => Label::Index(index),
        Lab::Name(name) => Label::Value(name),
    }
}
