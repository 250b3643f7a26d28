//! The typed program, as inference leaves it. It is written out as IL once its types are settled.
//!
//! The declarations of a structure are hoisted into the enclosing functor body, sealing or program, so
//! a structure is only built, as a record, where a module is needed.

use std::cell::Cell;

use signet_common::Span;
use signet_kernel::syntax::{Flavour, Label, ModId};

use crate::statics::emitted::Emitted;
use crate::statics::env::{Constructors, Datatype, Signature, Structure, Value};
use crate::statics::functors::Code;
use crate::statics::names::Place;
use crate::statics::types::{Scheme, TyFun, Type};
use crate::syntax::ast::{Foreign, Literal};

#[derive(Clone, Copy)]
pub(crate) struct Exp<'a> {
    pub span: Span,
    pub kind: ExpKind<'a>,
}

/// A value at an instance of its scheme. Inside its own recursive declaration it has no arguments,
/// and stands at its own variables.
#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub value: &'a Value<'a>,
    pub args: &'a [Type<'a>],
}

#[derive(Clone, Copy)]
pub(crate) enum ExpKind<'a> {
    Literal(&'a Literal<'a>, Type<'a>),
    /// With its type at this instance.
    Var(Instance<'a>, Type<'a>),
    /// A value whose type has constraints, with an instance for each.
    Constrained(&'a Instance<'a>, &'a [Place<'a>]),
    /// In the order of evaluation.
    Record(&'a [(Label, Exp<'a>)]),
    /// `#label`, on this record type.
    Selector(Label, Type<'a>),
    /// With the type of the elements.
    List(Type<'a>, &'a [Exp<'a>]),
    Vector(Type<'a>, &'a [Exp<'a>]),
    Let(Type<'a>, &'a [Dec<'a>], &'a Exp<'a>),
    App(&'a Exp<'a>, &'a Exp<'a>),
    /// The condition and the two branches.
    If(&'a [Exp<'a>; 3]),
    While(&'a Exp<'a>, &'a Exp<'a>),
    Case(&'a Exp<'a>, &'a [Arm<'a>]),
    /// A function of one or more curried arguments of these types. If there are several, each arm's
    /// pattern is a tuple of as many.
    Fn(&'a [Type<'a>], &'a [Arm<'a>]),
    Raise(Type<'a>, &'a Exp<'a>),
    Handle(&'a Exp<'a>, &'a [Arm<'a>]),
    Gen(Scheme<'a>, &'a Exp<'a>),
    Foreign(&'a Foreign<'a>, Type<'a>),
    Error,
}

#[derive(Clone, Copy)]
pub(crate) struct Arm<'a> {
    pub pat: Pat<'a>,
    pub body: Exp<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Pat<'a> {
    pub span: Span,
    pub kind: PatKind<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum PatKind<'a> {
    Wild,
    Var(Place<'a>),
    Literal(&'a Literal<'a>, Type<'a>),
    /// Some or all of the fields, with the record's type.
    Record(&'a [(Label, Pat<'a>)], Type<'a>),
    Construct(Instance<'a>, Option<&'a Pat<'a>>),
    /// With the type of the elements.
    Vector(Type<'a>, &'a [Pat<'a>]),
    Layered(Place<'a>, &'a Pat<'a>),
    Or(&'a [Pat<'a>]),
}

#[derive(Clone, Copy)]
pub(crate) struct Dec<'a> {
    pub span: Span,
    pub kind: DecKind<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum DecKind<'a> {
    Val(&'a Arm<'a>),
    /// A pattern other than a variable, some of whose variables are polymorphic. It comes with a variable for
    /// the whole value, and then with its own.
    Polymorphic(&'a Arm<'a>, &'a Value<'a>, &'a [&'a Value<'a>]),
    /// Each function is generalized over its own scheme.
    Rec(&'a [(&'a Value<'a>, Exp<'a>)]),
    Datatypes(&'a [&'a Datatype<'a>]),
    Exception(Place<'a>, Option<Type<'a>>),
    Module(Place<'a>, Module<'a>),
}

pub(crate) type Module<'a> = &'a ModuleNode<'a>;

pub(crate) struct ModuleNode<'a> {
    pub kind: ModuleKind<'a>,
    /// A structure that is exported under two names is built once.
    pub emitted: Cell<Option<Emitted<ModId>>>,
}

pub(crate) enum ModuleKind<'a> {
    Path(Place<'a>),
    Dot(Module<'a>, Label),
    Struct(&'a [(Label, Component<'a>)]),
    Ascribe(Module<'a>, Signature<'a>),
    Seal(Signature<'a>, &'a [Dec<'a>], Module<'a>),
    Functor(&'a FunctorDefinition<'a>),
    /// With whether the functor is total.
    Apply(Place<'a>, Module<'a>, bool),
}

pub(crate) struct FunctorDefinition<'a> {
    pub flavour: Flavour,
    pub param: Place<'a>,
    pub domain: Signature<'a>,
    pub decs: &'a [Dec<'a>],
    pub body: Module<'a>,
    /// The body's signature, and the code that says which of its types become hidden components.
    pub result: Structure<'a>,
    pub code: Option<Code<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Component<'a> {
    Type(TyFun<'a>),
    /// The equality function of a type.
    Equality(TyFun<'a>),
    /// The dictionaries of what this code generates, as a record.
    Evidence(Code<'a>),
    Coercions(Constructors<'a>),
    /// A variable or an exception constructor, just as it is.
    Value(&'a Value<'a>),
    Coerced(&'a Exp<'a>),
    Module(Module<'a>),
}

pub(crate) fn is_irrefutable(pat: &Pat<'_>) -> bool {
    match pat.kind {
        PatKind::Wild | PatKind::Var(_) => true,
        PatKind::Layered(_, inner) => is_irrefutable(inner),
        PatKind::Record(fields, _) => fields.iter().all(|field| is_irrefutable(&field.1)),
        _ => false,
    }
}
