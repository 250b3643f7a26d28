//! Run-time values, and the checks of their shapes.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use signet_kernel::syntax::Label;

use crate::Reason;
use crate::block::{Block, Labels};
use crate::code::{CodeId, Sort};
use crate::heap::{Link, meter};
use crate::machine::{Continuation, Delayed};
use crate::names::{Family, Summand};
use crate::primitives::{Notation, Primitive, Slice, Task};

pub(crate) type Text = Rc<Vec<u8>>;

/// Two words. The variants that own nothing come first, so that one comparison tells them apart.
#[derive(Clone)]
pub(crate) enum Value {
    /// An integer of any fixed precision.
    Int(i64),
    Word(u64),
    /// A real of either precision.
    Real(f64),
    Char(u8),
    /// A value of a datatype whose constructor takes no argument.
    Constant(Family, Summand),
    /// A function, a generalization or a functor that captures nothing.
    Code(Sort, CodeId),
    Coercions(Family),
    /// A value constructor.
    Tag(Family, Summand),
    /// The constructor that makes the literals of a type that the IL has none for.
    Notation(Notation),
    /// A constructor from which no name or row can come.
    Type,
    Kind,
    /// Evidence of disjointness, a signature definition, or an empty register.
    Evidence,

    BigInt(Rc<BigInt>),
    String(Text),
    Record(Link<Block>),
    /// A value of a datatype whose argument is a record. It shares that record's block.
    Fields(Family, Summand, Link<Block>),
    /// A value of a datatype with any other argument.
    Boxed(Family, Summand, Link<Value>),
    Ref(Link<RefCell<Value>>),
    Vector(Link<Vec<Value>>),
    Array(Link<RefCell<Vec<Value>>>),
    Slice(Link<Slice>),
    /// Code, with the variables that it captures.
    Closure(Sort, CodeId, Link<Block>),
    Primitive(Link<Primitive>),
    /// The value of a generalization over this many types, whose body has already run.
    Erased(u32, Link<Value>),
    /// An exception constructor.
    Exception(Rc<Exception>),
    /// A value of type `exn`.
    Packet(Link<Packet>),
    Structure(Link<Block>),
    /// A constructor, which is evaluated only if a name or a row is needed from it.
    Con(Link<Delayed>),
    /// Constructors that have been evaluated.
    Name(Rc<Label>),
    Row(Rc<Vec<Label>>),
    /// A running primitive, and how often it had been resumed when this value was made.
    Task(u32, Link<RefCell<Task>>),
    Continuation(Link<Continuation>),
    /// An assumption that has no implementation.
    Missing(Rc<String>),
}

const _: () = assert!(size_of::<Value>() == 16);

#[derive(PartialEq)]
pub(crate) struct Exception {
    /// Which evaluation of a declaration made it: 0 for the library's, which their long names tell apart.
    pub stamp: u64,
    pub name: String,
}

pub(crate) struct Packet {
    pub exception: Rc<Exception>,
    pub argument: Option<Value>,
}

/// Why evaluation left the normal path.
pub(crate) enum Stop {
    Raise(Link<Packet>),
    /// The program ends with this status, after the actions of `OS.Process.atExit`.
    Exit(u8),
    Fail(Box<Reason>),
}

impl From<Reason> for Stop {
    #[cold]
    fn from(reason: Reason) -> Self {
        Self::Fail(Box::new(reason))
    }
}

pub(crate) type Outcome<T = Value> = Result<T, Stop>;

#[cold]
pub(crate) fn stuck(why: impl Into<String>) -> Stop {
    Reason::Stuck(why.into()).into()
}

impl Exception {
    pub(crate) fn of_library(name: &str) -> Rc<Self> {
        Rc::new(Self { stamp: 0, name: name.into() })
    }
}

/// Raises one of the library's exceptions.
#[cold]
pub(crate) fn raise(name: &str) -> Stop {
    Stop::Raise(Link::new(Packet { exception: Exception::of_library(name), argument: None }))
}

impl Value {
    pub(crate) fn string(text: impl Into<Vec<u8>>) -> Self {
        let text = text.into();
        meter(text.len());
        Self::String(Rc::new(text))
    }

    pub(crate) fn missing(name: &str) -> Self {
        Self::Missing(Rc::new(name.into()))
    }

    #[inline]
    pub(crate) fn tuple(items: impl IntoIterator<Item = Self, IntoIter: ExactSizeIterator>) -> Self {
        Self::Record(Block::of(Labels::default(), items.into_iter()))
    }

    #[inline]
    pub(crate) fn data(family: Family, summand: Summand, argument: Option<Self>) -> Self {
        match argument {
            None => Self::Constant(family, summand),
            Some(Self::Record(fields)) => Self::Fields(family, summand, fields),
            Some(argument) => Self::Boxed(family, summand, Link::new(argument)),
        }
    }

    /// A value of one of the datatypes that primitives use.
    #[inline]
    pub(crate) fn summand(family: Family, index: u32, argument: Option<Self>) -> Self {
        Self::data(family, family.summand(index), argument)
    }

    /// The list of `items` followed by `tail`.
    pub(crate) fn prepend(items: Vec<Self>, tail: Self) -> Self {
        meter(items.len());
        let cons = |tail, head| Self::summand(Family::LIST, 1, Some(Self::tuple([head, tail])));
        items.into_iter().rev().fold(tail, cons)
    }

    /// Whether dropping it frees nothing.
    #[inline(always)]
    pub(crate) fn owns_nothing(&self) -> bool {
        use Value::{Char, Code, Coercions, Constant, Evidence, Int, Kind, Notation, Real, Tag, Type, Word};
        matches!(self, Int(_) | Word(_) | Real(_) | Char(_) | Constant(..) | Code(..))
            || matches!(self, Coercions(_) | Tag(..) | Notation(_) | Type | Kind | Evidence)
    }

    /// The constructor that made it, if it is a value of a datatype.
    #[inline]
    pub(crate) fn constructor(&self) -> Option<(Family, Summand)> {
        match *self {
            Self::Constant(family, summand)
            | Self::Fields(family, summand, _)
            | Self::Boxed(family, summand, _) => Some((family, summand)),
            _ => None,
        }
    }

    /// What that constructor was applied to.
    #[inline]
    pub(crate) fn argument(&self) -> Option<Self> {
        match self {
            Self::Fields(.., fields) => Some(Self::Record(fields.clone())),
            Self::Boxed(.., argument) => Some(Self::clone(argument)),
            _ => None,
        }
    }

    /// The number of this value's constructor, which belongs to one of the datatypes that primitives use.
    #[inline]
    pub(crate) fn index_in(&self, family: Family) -> Outcome<u32> {
        match self.constructor() {
            Some((actual, summand)) if actual == family => Ok(family.index(summand)),
            _ => Err(self.is_not("a value of a primitive's datatype")),
        }
    }

    pub(crate) fn as_packet(&self) -> Outcome<&Link<Packet>> {
        if let Self::Packet(packet) = self { Ok(packet) } else { Err(self.is_not("an exception")) }
    }

    #[inline]
    pub(crate) fn as_record(&self) -> Outcome<&Block> {
        if let Self::Record(fields) = self { Ok(fields) } else { Err(self.is_not("a record")) }
    }

    pub(crate) fn as_structure(&self) -> Outcome<&Block> {
        if let Self::Structure(fields) = self { Ok(fields) } else { Err(self.is_not("a structure")) }
    }

    /// Its code, if it has any, and how that is called.
    #[inline]
    pub(crate) fn code(&self) -> Option<(Sort, CodeId)> {
        match *self {
            Self::Code(sort, code) | Self::Closure(sort, code, _) => Some((sort, code)),
            _ => None,
        }
    }

    pub(crate) fn is_constructor(&self) -> bool {
        matches!(self, Self::Type | Self::Con(_) | Self::Name(_) | Self::Row(_))
    }

    /// The failure to find `expected` here.
    #[cold]
    pub(crate) fn is_not(&self, expected: &str) -> Stop {
        let found = match self {
            Self::Missing(name) => return Reason::Unsupported(name.to_string()).into(),
            Self::Int(_) => "an integer",
            Self::BigInt(_) => "a large integer",
            Self::Word(_) => "a word",
            Self::Real(_) => "a real",
            Self::Char(_) => "a character",
            Self::String(_) => "a string",
            Self::Record(_) => "a record",
            Self::Constant(..) | Self::Fields(..) | Self::Boxed(..) => "a constructed value",
            Self::Packet(_) => "an exception",
            Self::Ref(_) => "a reference",
            Self::Vector(_) => "a vector",
            Self::Array(_) => "an array",
            Self::Slice(_) => "a slice",
            Self::Code(sort, _) | Self::Closure(sort, ..) => sort.description(),
            Self::Primitive(_) | Self::Task(..) => Sort::Function.description(),
            Self::Erased(..) => Sort::Generalization.description(),
            Self::Continuation(_) => "a continuation",
            Self::Coercions(_) => "a datatype's coercions",
            Self::Tag(..) | Self::Exception(_) | Self::Notation(_) => "a constructor",
            Self::Structure(_) => "a structure",
            Self::Type | Self::Con(_) | Self::Name(_) | Self::Row(_) => "a type",
            Self::Kind => "a kind",
            Self::Evidence => "evidence",
        };
        stuck(format!("expected {expected}, found {found}"))
    }
}
