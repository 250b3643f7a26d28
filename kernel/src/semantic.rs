//! What steps evaluate to. Tools read these in a trace; no value can be given back to the kernel.
//!
//! A constructor evaluates to a [`Value`] in weak head normal form. Kinds and signatures both evaluate
//! to a [`Class`]: the kind `Fst(S)` is the class of `S`, read without its values.

use std::hash::{Hash, Hasher};
use std::ops::Deref;

use crate::scope::Level;
use crate::syntax::{Base, ConId, Definition, Flavour, Label, Param, Spec, StepId, Totality, VarId};

/// A reference into the kernel's arena, compared by address.
pub struct Ptr<'a, T>(pub(crate) &'a T);

impl<T> Clone for Ptr<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ptr<'_, T> {}

impl<T> PartialEq for Ptr<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> Eq for Ptr<'_, T> {}

impl<T> Hash for Ptr<'_, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl<T> Deref for Ptr<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}

/// An evaluated constructor. Those without closures are interned, so equal ones are mostly identical.
pub type Value<'a> = Ptr<'a, Shape<'a>>;
/// An evaluated kind or signature.
pub type Class<'a> = Ptr<'a, Form<'a>>;
/// The arguments that a closure's variables have been given, innermost first.
pub type Env<'a> = Option<Ptr<'a, Binding<'a>>>;

/// One entry of an [`Env`].
pub struct Binding<'a> {
    pub var: VarId,
    pub value: Value<'a>,
    pub outer: Env<'a>,
    /// The level of `var`, which is above all those in `outer`, and the least of them all.
    pub(crate) level: Level,
    pub(crate) oldest: Level,
    /// How many entries `outer` has, and a short cut into it: Myers's random-access stack.
    pub(crate) length: usize,
    pub(crate) jump: Env<'a>,
}

/// A step under parameters that still wait for their arguments.
#[derive(Clone, Copy)]
pub struct Closure<'a> {
    pub param: Param,
    pub later: &'a [Param],
    pub body: StepId,
    pub env: Env<'a>,
}

/// The outermost form of a [`Value`].
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Base(Base),
    Arrow(Value<'a>, Value<'a>),
    Ref(Value<'a>),
    RecordOf(Value<'a>),
    Forall(Totality, Closure<'a>),
    /// The summands are sorted, and evaluated one at a time as they are used.
    Data(Value<'a>, &'a [(Label, Option<ConId>)], Env<'a>),
    Tag(Option<Value<'a>>, Value<'a>),
    Lam(Closure<'a>),
    /// `f ∘ g`, which fusing two `map`s makes.
    Compose(Value<'a>, Value<'a>),
    /// Sorted by label.
    Record(&'a [(Label, Value<'a>)]),
    Name(Label),
    Row(Row<'a>),
    /// The argument for a kind variable.
    Kind(Class<'a>),
    /// A path with no definition, and its natural kind.
    Neutral(Path<'a>, Class<'a>),
}

/// How a neutral value came about.
#[derive(Clone, Copy)]
pub enum Path<'a> {
    /// Each is distinct from every other. The variable, if any, only gives it a name.
    Var(Option<VarId>),
    App(Value<'a>, Value<'a>),
    Dot(Value<'a>, Label),
}

/// A row in normal form: a bag of fields and of pieces that are not yet known.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Row<'a> {
    /// Sorted by label. A label may repeat in an assumption, under a false guard, or in what a functor's
    /// static part returns.
    pub fields: &'a [(Label, Value<'a>)],
    pub pieces: &'a [Piece<'a>],
}

impl Row<'_> {
    /// How many fields and pieces it has.
    pub(crate) fn size(self) -> usize {
        self.fields.len().saturating_add(self.pieces.len())
    }
}

/// A part of a [`Row`] whose names are not known.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Piece<'a> {
    /// A field with a neutral name.
    Field(Value<'a>, Value<'a>),
    /// A neutral row, under the function that is mapped over it, if any.
    Mapped(Option<Value<'a>>, Value<'a>),
}

/// The outermost form of a [`Class`].
#[derive(Clone, Copy)]
pub enum Form<'a> {
    Type,
    Name,
    Row(Class<'a>),
    /// A kind variable. Each is distinct from every other.
    Var(Option<VarId>),
    /// What a kind variable ranges over. It is no kind itself, so nothing can instantiate one with it.
    Universe,
    Singleton(Value<'a>, Class<'a>),
    /// A function kind, which is total, or a functor signature.
    Pi(Flavour, Closure<'a>),
    /// A record kind or structure signature as written.
    Record(Telescope<'a>),
    /// The class of a record or structure expression, sorted by label, and whether it holds facts.
    Fields(&'a [(Label, Class<'a>)], bool),
    /// A `where`, applied to a component only when that component is looked up.
    Refined(Class<'a>, Patches<'a>),
    /// `[[K]]`: a constructor component.
    Con(Class<'a>),
    /// `[[τ]]`: a value component.
    Val(Value<'a>),
    Disjoint(Value<'a>, Value<'a>),
    Definition(Class<'a>),
}

/// Components that depend on each other through one self variable.
#[derive(Clone, Copy)]
pub struct Telescope<'a> {
    pub this: Option<VarId>,
    /// In order. While a telescope is being checked, its self variable sees a prefix of them.
    pub items: &'a [(Label, Spec)],
    pub env: Env<'a>,
    /// The position of each label in `items`, sorted by label.
    pub(crate) positions: &'a [(Label, usize)],
    pub(crate) holds_facts: bool,
}

/// The clauses of a `where` that fall inside one structure.
#[derive(Clone, Copy)]
pub struct Patches<'a> {
    /// Sorted by label.
    pub fields: &'a [(Label, Patch<'a>)],
    pub env: Env<'a>,
    /// The structure that shared paths start from, unless it is this one.
    pub root: Option<Value<'a>>,
}

/// What a `where` does to one component.
#[derive(Clone, Copy)]
pub enum Patch<'a> {
    Defined(Definition<'a>),
    Inside(&'a [(Label, Patch<'a>)]),
}
