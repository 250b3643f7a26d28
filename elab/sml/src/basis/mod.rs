//! The built-in libraries. An entry is parsed and elaborated when a program first mentions its name, so a
//! run pays only for what it touches.

mod catalog;
mod entries;
mod initial;
mod load;
mod target;

use rustc_hash::FxHashMap;

pub use self::catalog::Library;
pub(crate) use self::catalog::{LIBRARIES, SML_BASIS};
pub(crate) use self::entries::Entry;
pub(crate) use self::initial::Primitive;
pub use self::target::Target;
use crate::statics::Statics;
use crate::statics::env::{Form, Item, Key, Structure, Value};
use crate::statics::names::{Name, Place, PlaceKind};
use crate::statics::types::TyFun;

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
    /// The identities that loaded entries rest on, and that the derivation has yet to assume.
    pub identities: Vec<(&'static str, TyFun<'a>)>,
    primitives: [Option<&'a Name<'a>>; Primitive::COUNT],
    booleans: Option<[&'a Value<'a>; 2]>,
    lists: Option<[&'a Value<'a>; 2]>,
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
            booleans: None,
            lists: None,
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

    /// The library of a built-in type or functor.
    pub fn owner(&self, name: &Name<'a>) -> Library {
        self.owners.get(&std::ptr::from_ref(name)).copied().unwrap_or(Library::Basis)
    }
}
