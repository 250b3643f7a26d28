//! The built-in libraries. An entry is parsed and elaborated when a program first mentions its name, so a
//! run pays only for what it touches.

mod catalog;
mod entries;
mod initial;
mod load;
mod target;

use rustc_hash::FxHashMap;
use signet_common::Symbol;

pub use self::catalog::Library;
pub(crate) use self::catalog::{LIBRARIES, SML_BASIS};
pub(crate) use self::entries::Entry;
pub(crate) use self::initial::{Core, Primitive};
pub use self::target::Target;
use crate::statics::Statics;
use crate::statics::env::{Form, FunctorItem, Item, Key, Structure, Value};
use crate::statics::names::{Name, Place, PlaceKind};
use crate::statics::types::{TyFun, Type};

pub(crate) struct Libraries<'a> {
    pub target: Target,
    /// What each entry declares, by the address of its text.
    loaded: FxHashMap<*const u8, Structure<'a>>,
    /// What the language itself provides.
    initial: FxHashMap<Key, Item<'a>>,
    /// Each library as a basis, and the root of the paths of its values.
    roots: Vec<(Structure<'a>, Place<'a>)>,
    /// The library of each built-in type and functor.
    owners: FxHashMap<*const Name<'a>, Library>,
    /// The identities that loaded entries rest on.
    pub identities: Vec<(&'static str, TyFun<'a>)>,
    primitives: [Option<&'a Name<'a>>; Primitive::COUNT],
    core: Option<Core<'a>>,
    functors: FxHashMap<(Library, Symbol), &'a FunctorItem<'a>>,
    /// The uses of overloaded operators whose meanings are not loaded yet, each with its type of operands.
    pub operator_uses: Vec<(Symbol, Type<'a>)>,
    /// By structure and name.
    operators: FxHashMap<(Symbol, Symbol), &'a Value<'a>>,
}

impl<'a> Libraries<'a> {
    pub fn new(statics: &Statics<'a>, target: Target) -> Self {
        let root = |&library| (statics.structure(Form::Library(library)), statics.place(PlaceKind::Library));
        Self {
            target,
            loaded: FxHashMap::default(),
            initial: FxHashMap::default(),
            roots: LIBRARIES.iter().map(root).collect(),
            owners: FxHashMap::default(),
            identities: Vec::new(),
            primitives: [None; Primitive::COUNT],
            core: None,
            functors: FxHashMap::default(),
            operator_uses: Vec::new(),
            operators: FxHashMap::default(),
        }
    }

    pub fn structure(&self, library: Library) -> Structure<'a> {
        self.roots[library as usize].0
    }

    /// The library whose paths start at `root`.
    pub fn rooted_at(&self, root: Place<'a>) -> Library {
        let index = self.roots.iter().position(|own| std::ptr::eq(own.1, root));
        index.map_or(Library::Basis, |index| LIBRARIES[index])
    }

    /// The functor of this name in the library at `root`, if it has been loaded.
    pub fn functor(&self, root: Place<'a>, name: Symbol) -> Option<&'a FunctorItem<'a>> {
        self.functors.get(&(self.rooted_at(root), name)).copied()
    }

    /// An overloaded operator at the type of `structure`, if it has been loaded.
    pub fn operator(&self, structure: Symbol, name: Symbol) -> Option<&'a Value<'a>> {
        self.operators.get(&(structure, name)).copied()
    }

    /// The library of a built-in type or functor.
    pub fn owner(&self, name: &Name<'a>) -> Library {
        self.owners.get(&std::ptr::from_ref(name)).copied().unwrap_or(Library::Basis)
    }
}
