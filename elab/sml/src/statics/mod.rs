//! The semantic objects of the Definition (sections 4.2 and 5.1), and the operations on them.

pub(crate) mod associated;
pub(crate) mod classes;
pub(crate) mod emitted;
pub(crate) mod env;
mod evidence;
pub(crate) mod flexible;
pub(crate) mod functors;
pub(crate) mod generalize;
pub(crate) mod names;
mod reach;
pub(crate) mod realize;
pub(crate) mod row;
pub(crate) mod scope;
pub(crate) mod types;
pub(crate) mod unify;
pub(crate) mod words;

use std::cell::Cell;

use bumpalo::Bump;
use signet_common::Symbol;
use typed_arena::Arena;

use self::associated::Associated;
use self::env::{Env, StructureNode};
use self::functors::Generation;
use self::names::Name;
use self::realize::Realization;
use self::types::{Type, TypeKind, TypeNode};
use self::words::Words;

/// A moment of elaboration. Type variables and type names record when they were made, which decides
/// both what may be generalized and what is in scope where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stamp(u32);

impl Stamp {
    /// Before everything in the program: the time of the built-in types.
    pub const BUILT_IN: Stamp = Stamp(0);
}

/// Where semantic objects live until the run ends.
#[derive(Default)]
pub(crate) struct Arenas<'a> {
    /// Syntax trees, lists and all else that needs no destructor.
    pub plain: Bump,
    types: Arena<TypeNode<'a>>,
    names: Arena<Name<'a>>,
    envs: Arena<Env<'a>>,
    structures: Arena<StructureNode<'a>>,
    realizations: Arena<Realization<'a>>,
}

/// Makes and transforms semantic objects.
pub(crate) struct Statics<'a> {
    arenas: &'a Arenas<'a>,
    pub words: Words,
    clock: u32,
    /// Identifies the current walk over a graph of types, so that shared nodes are visited once.
    walk: u32,
    /// Advances when a type name loses equality, which voids what was known of types that hold it.
    era: u16,
    /// How many more types and names may be made. At zero, every copy gives the error type.
    budget: Cell<u64>,
    pub error: Type<'a>,
    pub unit: Type<'a>,
    /// The structures that enclose the current phrase, for naming the types that it makes.
    pub path: Vec<Symbol>,
    /// What the enclosing functor bodies have generated so far.
    pub generated: Vec<Generation<'a>>,
    associated: Associated<'a>,
}

impl<'a> Statics<'a> {
    pub fn new(arenas: &'a Arenas<'a>, words: Words, budget: u64) -> Self {
        let constant = |kind| &*arenas.types.alloc(TypeNode::new(kind, Stamp::BUILT_IN));
        Self {
            arenas,
            words,
            clock: 0,
            walk: 0,
            era: 1,
            budget: Cell::new(budget),
            error: constant(TypeKind::Error),
            unit: constant(TypeKind::Record(&[])),
            path: Vec::new(),
            generated: Vec::new(),
            associated: Associated::default(),
        }
    }

    /// A moment later than all before it.
    pub fn tick(&mut self) -> Stamp {
        self.clock = self.clock.saturating_add(1);
        Stamp(self.clock)
    }

    fn start_walk(&mut self) -> u32 {
        self.walk = self.walk.wrapping_add(1);
        self.walk
    }

    pub fn spend(&self, amount: usize) {
        self.budget.set(self.budget.get().saturating_sub(amount as u64));
    }

    /// For work that has a bound of its own.
    pub fn lift_limit(&self) {
        self.budget.set(u64::MAX);
    }

    /// Whether the program has made more types than the limit allows.
    pub fn is_exhausted(&self) -> bool {
        self.budget.get() == 0
    }

    pub fn bump(&self) -> &'a Bump {
        &self.arenas.plain
    }

    pub fn alloc<T>(&self, item: T) -> &'a T {
        self.bump().alloc(item)
    }

    pub fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.bump().alloc_slice_copy(items)
    }
}
