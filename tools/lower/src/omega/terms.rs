//! Terms. They are evaluated from left to right, and a type abstraction runs its body once, when it is reached.

use signet_kernel::syntax::{Base, Label, Literal, Totality};

use super::types::{Type, TypeVar};

/// An index into [`Program::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub usize);

pub type Arm<'a> = (Pat<'a>, Term<'a>);

#[derive(Clone, Copy)]
pub enum Term<'a> {
    Var(Var),
    Literal(Literal<'a>),
    Fn(Totality, Type, &'a [Arm<'a>]),
    App(&'a Term<'a>, &'a Term<'a>),
    Case(&'a Term<'a>, &'a [Arm<'a>]),
    Let(&'a [Dec<'a>], &'a Term<'a>),
    Annotated(&'a Term<'a>, Type),
    Raise(Type, &'a Term<'a>),
    Handle(&'a Term<'a>, &'a [Arm<'a>]),
    Gen(TypeVar, &'a Term<'a>),
    Inst(&'a Term<'a>, Type),
    /// The witness, the contents, and the existential type.
    Pack(Type, &'a Term<'a>, Type),
    /// The record of these constructors of a recursive sum. Each injects, then folds.
    Constructors(Type, &'a [Label]),
    Construct(&'a Term<'a>, &'a Term<'a>),
    Record(&'a [(Label, Term<'a>)]),
    Select(&'a Term<'a>, Label),
}

#[derive(Clone, Copy)]
pub enum Pat<'a> {
    Wild,
    Var(Var),
    Literal(Literal<'a>),
    /// Some or all of the fields.
    Record(&'a [(Label, Pat<'a>)]),
    Construct(&'a Term<'a>, &'a Pat<'a>),
    Ref(&'a Pat<'a>),
    And(&'a Pat<'a>, &'a Pat<'a>),
    Or(&'a Pat<'a>, &'a Pat<'a>),
}

#[derive(Clone, Copy)]
pub enum Dec<'a> {
    Val(Pat<'a>, Term<'a>),
    Rec(&'a [(Var, Type, Term<'a>)]),
    Unpack(TypeVar, Var, Term<'a>),
    /// A new exception constructor, with the type of its argument.
    Exception(Var, Type),
    AssumeType(TypeVar),
    AssumeValue(Var, Type),
}

pub struct Program<'a> {
    /// The name of each term variable.
    pub variables: Vec<&'a str>,
    /// Assumed types come first, then assumed values. The last declaration binds what the program exports.
    pub decs: Vec<Dec<'a>>,
}

pub fn base_of(literal: Literal) -> Base {
    match literal {
        Literal::Int(_) => Base::Int,
        Literal::Word(_) => Base::Word,
        Literal::Real(_) => Base::Real,
        Literal::Char(_) => Base::Char,
        Literal::String(_) => Base::String,
    }
}
