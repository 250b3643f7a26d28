//! Modular type classes. Comments cite the rules of the paper of that name as "MTC n".
//!
//! A class is a signature and an instance is a module, so resolution ends in ordinary signature
//! matching, and leaves an ordinary module expression in the IL.

mod adoption;
mod boundary;
mod class;
mod equations;
mod explain;
mod forms;
mod generalize;
mod resolve;
pub(crate) mod totality;

use std::cell::Cell;

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbol};

use self::class::Composite;
use self::equations::Equation;
pub(crate) use self::generalize::encloses;
use crate::statics::Stamp;
use crate::statics::classes::{Constraint, Head};
use crate::statics::env::{FunctorItem, Structure, Value};
use crate::statics::types::{Type, TypeNode};

/// The canonical instances at some phrase, innermost first: the paper's Θ.
pub(crate) type Adopted<'a> = Option<&'a Adoption<'a>>;

pub(crate) struct Adoption<'a> {
    shape: Symbol,
    /// Its type `t`. A functor's is in terms of its parameter.
    subject: Type<'a>,
    instance: Instance<'a>,
    /// How the source names it, and where.
    name: Symbol,
    span: Span,
    outer: Adopted<'a>,
}

#[derive(Clone, Copy)]
enum Instance<'a> {
    Structure(Structure<'a>),
    /// With its parameter's class, and for each argument of its head, which of that class's names it is.
    Functor(&'a FunctorItem<'a>, &'a Composite<'a>, &'a [usize]),
}

/// A demand for an instance.
pub(crate) struct Goal<'a> {
    constraint: Constraint<'a>,
    /// The phrase that needs the instance.
    span: Span,
    /// The goal that this is a premise of, and the functor that made it one.
    parent: Option<(&'a Goal<'a>, &'a Adoption<'a>)>,
    /// What was adopted where the goal arose, and when the innermost `using` around that began.
    adopted: Adopted<'a>,
    using: Stamp,
    /// Whether it is met, generalized or reported.
    is_settled: Cell<bool>,
}

/// The state of resolution.
pub(crate) struct Resolver<'a> {
    adopted: Adopted<'a>,
    using: Stamp,
    /// The goals that are waiting for their types, oldest first.
    pub goals: Vec<&'a Goal<'a>>,
    equations: Vec<Equation<'a>>,
    /// The shape and the type `t` of each instance that the innermost constrained type lists.
    given: Vec<(Symbol, Type<'a>)>,
    /// How many groups of several recursive functions enclose the phrase, and the uses of values in them.
    pub groups: u32,
    pub uses: Vec<(&'a Value<'a>, Span)>,
    /// The first goal for each class at each type, under each set of instances. Later ones share its
    /// instance, so a type costs no more than its size as a graph.
    met: FxHashMap<(Symbol, *const TypeNode<'a>, Option<*const Adoption<'a>>), &'a Goal<'a>>,
    /// The instances that are adopted now, by class and head, to find overlaps.
    by_head: FxHashMap<(Symbol, Head), &'a Adoption<'a>>,
}

impl Resolver<'_> {
    pub fn has_adopted(&self) -> bool {
        self.adopted.is_some()
    }
}

impl Default for Resolver<'_> {
    fn default() -> Self {
        Self {
            adopted: None,
            using: Stamp::BUILT_IN,
            goals: Vec::new(),
            equations: Vec::new(),
            given: Vec::new(),
            groups: 0,
            uses: Vec::new(),
            met: FxHashMap::default(),
            by_head: FxHashMap::default(),
        }
    }
}
