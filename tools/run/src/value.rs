//! Run-time values, and the checks of their shapes.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use signet_kernel::syntax::{Label, Literal, StepId};

use crate::Reason;
use crate::env::Env;
use crate::heap::{Link, meter};
use crate::primitives::{Notation, Partial, Slice, Stream};

#[derive(Clone)]
pub(crate) enum Value {
    /// An integer of any fixed precision.
    Int(i64),
    BigInt(Rc<BigInt>),
    Word(u64),
    Real(f64),
    Char(u8),
    String(Rc<[u8]>),
    Record(Link<Fields>),
    /// A value of a datatype, or an exception.
    Data(Link<Data>),
    Ref(Link<RefCell<Value>>),
    Vector(Link<Vec<Value>>),
    Array(Link<RefCell<Vec<Value>>>),
    Slice(Link<Slice>),
    Stream(Stream),
    Function(Link<Closure>),
    Primitive(Link<Partial>),
    /// The value of a generalization over this many types, whose body has already run.
    Erased(u32, Link<Value>),
    /// Any other generalization, which has received this many of its arguments.
    Suspended(u32, Link<Closure>),
    Coercions(Family),
    Tag(Tag),
    Structure(Link<Fields>),
    Functor(Link<Closure>),
    /// A constructor, which is evaluated only if a name or a row is needed from it.
    Con(Link<Closure>),
    /// Constructors that have been evaluated.
    Name(Label),
    Row(Rc<[Label]>),
    /// Evidence of disjointness, or a signature definition.
    Evidence,
    /// An assumption that has no implementation.
    Missing(Rc<str>),
}

pub(crate) struct Closure {
    pub step: StepId,
    pub env: Env,
}

pub(crate) struct Data {
    pub tag: Tag,
    pub argument: Option<Value>,
}

/// Which datatype a constructor belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    /// The step that declares or first assumes its coercions.
    Program(StepId),
    Bool,
    List,
    Option,
    Either,
    Order,
    Radix,
    RealFormat,
    RealOrder,
    FloatClass,
    Rounding,
}

/// A value constructor or an exception constructor.
#[derive(Clone, PartialEq)]
pub(crate) enum Tag {
    /// The summands of the datatypes that primitives use are numbered.
    Summand(Family, Label),
    /// An exception's name, and which evaluation of a declaration made it: 0 for the library's.
    Exception(Rc<str>, u64),
    /// Makes a literal of a type that the IL has none for.
    Literal(Notation),
}

/// Why evaluation left the normal path.
pub(crate) enum Stop {
    Raise(Value),
    Fail(Reason),
}

pub(crate) type Outcome<T = Value> = Result<T, Stop>;

pub(crate) fn stuck(why: impl Into<String>) -> Stop {
    Stop::Fail(Reason::Stuck(why.into()))
}

/// Raises one of the library's exceptions.
pub(crate) fn raise(name: &str) -> Stop {
    Stop::Raise(Value::data(Tag::Exception(name.into(), 0), None))
}

/// The fields of a record or the components of a structure, sorted by label.
pub(crate) struct Fields(Vec<(Label, Value)>);

impl Fields {
    pub(crate) fn new(mut fields: Vec<(Label, Value)>) -> Outcome<Link<Self>> {
        fields.sort_unstable_by_key(|field| field.0);
        if fields.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(stuck("a label occurs twice"));
        }
        Ok(Link::new(Self(fields)))
    }

    pub(crate) fn all(&self) -> &[(Label, Value)] {
        &self.0
    }

    pub(crate) fn get(&self, label: Label) -> Outcome<&Value> {
        match self.0.binary_search_by_key(&label, |field| field.0) {
            Ok(index) => Ok(&self.0[index].1),
            Err(_) => Err(stuck("a field or a component is absent")),
        }
    }
}

impl Value {
    pub(crate) fn literal(literal: Literal) -> Self {
        match literal {
            Literal::Int(n) => Self::Int(n),
            Literal::Word(n) => Self::Word(n),
            Literal::Real(bits) => Self::Real(f64::from_bits(bits)),
            Literal::Char(c) => Self::Char(c),
            Literal::String(text) => Self::String(text.into()),
        }
    }

    pub(crate) fn string(text: &[u8]) -> Self {
        meter(text.len());
        Self::String(text.into())
    }

    pub(crate) fn tuple(items: impl IntoIterator<Item = Self>) -> Self {
        Self::Record(Link::new(Fields((1..).map(Label::Index).zip(items).collect())))
    }

    pub(crate) fn data(tag: Tag, argument: Option<Self>) -> Self {
        Self::Data(Link::new(Data { tag, argument }))
    }

    pub(crate) fn summand(family: Family, index: u32, argument: Option<Self>) -> Self {
        Self::data(Tag::Summand(family, Label::Index(index)), argument)
    }

    /// The list of `items` followed by `tail`.
    pub(crate) fn prepend(items: Vec<Self>, tail: Self) -> Self {
        meter(items.len());
        let cons = |tail, head| Self::summand(Family::List, 1, Some(Self::tuple([head, tail])));
        items.into_iter().rev().fold(tail, cons)
    }

    /// The number and the argument of this value's constructor, which belongs to `family`.
    pub(crate) fn as_summand(&self, family: Family) -> Outcome<(u32, Option<&Self>)> {
        if let Self::Data(data) = self
            && let Tag::Summand(actual, Label::Index(index)) = data.tag
            && actual == family
        {
            return Ok((index, data.argument.as_ref()));
        }
        Err(self.is_not("a value of a primitive's datatype"))
    }

    pub(crate) fn as_exception(&self) -> Outcome<(&str, Option<&Self>)> {
        match self {
            Self::Data(data) if let Tag::Exception(name, _) = &data.tag => Ok((name, data.argument.as_ref())),
            _ => Err(self.is_not("an exception")),
        }
    }

    pub(crate) fn as_record(&self) -> Outcome<&Fields> {
        if let Self::Record(fields) = self { Ok(fields) } else { Err(self.is_not("a record")) }
    }

    pub(crate) fn as_structure(&self) -> Outcome<&Fields> {
        if let Self::Structure(fields) = self { Ok(fields) } else { Err(self.is_not("a structure")) }
    }

    pub(crate) fn as_tag(&self) -> Outcome<&Tag> {
        if let Self::Tag(tag) = self { Ok(tag) } else { Err(self.is_not("a constructor")) }
    }

    /// Whether it is the same at every type, however many type arguments it takes.
    pub(crate) fn ignores_types(&self) -> bool {
        match self {
            Self::Primitive(partial) => !partial.takes_constructors,
            _ => matches!(self, Self::Coercions(_) | Self::Tag(_)),
        }
    }

    /// The failure to find `expected` here.
    pub(crate) fn is_not(&self, expected: &str) -> Stop {
        let found = match self {
            Self::Missing(name) => return Stop::Fail(Reason::Unsupported(name.to_string())),
            Self::Int(_) => "an integer",
            Self::BigInt(_) => "a large integer",
            Self::Word(_) => "a word",
            Self::Real(_) => "a real",
            Self::Char(_) => "a character",
            Self::String(_) => "a string",
            Self::Record(_) => "a record",
            Self::Data(_) => "a constructed value",
            Self::Ref(_) => "a reference",
            Self::Vector(_) => "a vector",
            Self::Array(_) => "an array",
            Self::Slice(_) => "a slice",
            Self::Stream(_) => "a stream",
            Self::Function(_) | Self::Primitive(_) => "a function",
            Self::Erased(..) | Self::Suspended(..) => "a polymorphic value",
            Self::Coercions(_) => "a datatype's coercions",
            Self::Tag(_) => "a constructor",
            Self::Structure(_) => "a structure",
            Self::Functor(_) => "a functor",
            Self::Con(_) | Self::Name(_) | Self::Row(_) => "a type",
            Self::Evidence => "evidence",
        };
        stuck(format!("expected {expected}, found {found}"))
    }
}
