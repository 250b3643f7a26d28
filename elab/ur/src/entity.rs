//! What names stand for. Structures and signatures share one form: a signature binds the abstract types
//! that its items introduce, and has its values nowhere.

use bumpalo::Bump;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use crate::typed::Place;
use crate::types::{Con, Var};

#[derive(Clone, Copy)]
pub struct Datatype<'t> {
    pub name: Symbol,
    pub con: Con,
    pub params: &'t [Symbol],
    /// The types of the arguments refer to the parameters by index.
    pub constructors: &'t [(Symbol, Option<Con>)],
    pub coercions: Place<'t>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    /// The item introduces this abstract type.
    Abstract(Var),
    Manifest,
    /// A function of 2008 with a guard inside. The IL has no kind for it, so it is expanded where it is used.
    Guarded,
}

#[derive(Clone, Copy)]
pub enum Entity<'t> {
    /// A constructor, or a kind variable if its kind is `SORT`.
    Con {
        con: Con,
        kind: Con,
        definition: Definition,
    },
    /// A parameter whose type is not written gets no implicit arguments, and is not `declared`.
    Val {
        ty: Con,
        place: Place<'t>,
        declared: bool,
    },
    /// Comes after the item for its type, and just before those for its constructors.
    Data(&'t Datatype<'t>),
    Constructor(&'t Datatype<'t>, usize),
    Module(Module<'t>),
    Signature(Module<'t>),
    Constraint(Con, Con),
}

impl Entity<'_> {
    pub fn manifest(con: Con, kind: Con) -> Self {
        Self::Con { con, kind, definition: Definition::Manifest }
    }
}

/// The label of an item that has no name. A structure numbers them.
pub const HIDDEN: Label = Label::Index(0);

#[derive(Clone, Copy)]
pub struct Item<'t> {
    pub label: Label,
    pub span: Span,
    pub entity: Entity<'t>,
}

impl Item<'_> {
    /// Stands for the items that an error has hidden.
    pub fn gap(span: Span) -> Self {
        Self { label: HIDDEN, span, entity: Entity::Module(Module::Error) }
    }

    pub fn is_gap(&self) -> bool {
        matches!((self.label, self.entity), (Label::Index(_), Entity::Module(Module::Error)))
    }
}

#[derive(Clone, Copy)]
pub struct Structure<'t> {
    /// Their labels are distinct.
    pub items: &'t [Item<'t>],
    /// Positions in `items`, sorted by label.
    index: &'t [u32],
    /// Whether it was written for a signature, and may leave that signature's constraints unsaid.
    pub completed: bool,
    /// Whether an error may have cost it some items. It then holds a nameless module that had an error.
    pub has_gaps: bool,
    summary: Summary,
}

/// What a structure holds at any depth, so that each level of a nest need not search those inside it.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    /// The oldest of the abstract types that it binds.
    pub first_abstract: Option<Var>,
    pub has_constraints: bool,
}

impl Summary {
    fn of(items: &[Item]) -> Self {
        let each = items.iter().map(|item| match item.entity {
            Entity::Con { definition: Definition::Abstract(var), .. } => {
                Self { first_abstract: Some(var), has_constraints: false }
            }
            Entity::Constraint(..) => Self { first_abstract: None, has_constraints: true },
            Entity::Module(module) => module.summary(),
            _ => Self::default(),
        });
        each.fold(Self::default(), |a, b| Self {
            first_abstract: a.first_abstract.into_iter().chain(b.first_abstract).min(),
            has_constraints: a.has_constraints || b.has_constraints,
        })
    }
}

impl<'t> Structure<'t> {
    pub fn new(arena: &'t Bump, items: &[Item<'t>], completed: bool) -> &'t Self {
        let items = arena.alloc_slice_copy(items);
        let hidden = items.iter_mut().filter(|item| matches!(item.label, Label::Index(_)));
        hidden.zip(1..).for_each(|(item, number)| item.label = Label::Index(number));
        let index = arena.alloc_slice_fill_iter(0..items.len() as u32);
        index.sort_unstable_by_key(|&position| items[position as usize].label);
        let has_gaps = items.iter().any(Item::is_gap);
        arena.alloc(Self { summary: Summary::of(items), items, index, completed, has_gaps })
    }

    /// The same structure with other entities under the same labels.
    pub fn with_items(&self, arena: &'t Bump, items: &[Item<'t>]) -> &'t Self {
        arena.alloc(Self { summary: Summary::of(items), items: arena.alloc_slice_copy(items), ..*self })
    }

    pub fn get(&self, label: Label) -> Option<&'t Item<'t>> {
        let items = self.items;
        let found = self.index.binary_search_by_key(&label, |&position| items[position as usize].label);
        found.ok().map(|found| &items[self.index[found] as usize])
    }
}

#[derive(Clone, Copy)]
pub struct Functor<'t> {
    pub param: Symbol,
    /// Its abstract types are bound in `result` too.
    pub domain: Module<'t>,
    pub result: Module<'t>,
    pub place: Place<'t>,
}

#[derive(Clone, Copy)]
pub enum Module<'t> {
    /// Stands for what had an error. It has every component.
    Error,
    Structure(&'t Structure<'t>),
    Functor(&'t Functor<'t>),
}

impl<'t> Module<'t> {
    pub fn items(self) -> &'t [Item<'t>] {
        if let Self::Structure(structure) = self { structure.items } else { &[] }
    }

    pub fn summary(self) -> Summary {
        if let Self::Structure(structure) = self { structure.summary } else { Summary::default() }
    }

    /// Visits the entities of a structure and of its substructures.
    pub fn each_entity(self, visit: &mut impl FnMut(Entity<'t>)) {
        for item in self.items() {
            visit(item.entity);
            if let Entity::Module(module) = item.entity {
                module.each_entity(visit);
            }
        }
    }
}

/// The name in a label, unless it is hidden.
pub fn name_of(label: Label) -> Option<Symbol> {
    match label {
        Label::Index(_) => None,
        Label::Value(name) | Label::Type(name) | Label::Structure(name) => Some(name),
        Label::Functor(name) | Label::Signature(name) => Some(name),
    }
}
