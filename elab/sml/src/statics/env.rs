//! Environments, structures and signatures.
//!
//! A structure is either a `Literal`, whose items say for themselves where the IL has them, or a `View`
//! of a shape: the items of a signature, to be realized and given places as they are looked up. So
//! instantiating a signature or applying a functor copies nothing.

use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::{Label, SigId};

use super::Statics;
use super::functors::Functor;
use super::names::{Name, Place};
use super::realize::{Images, Subst};
use super::types::{Classes, Scheme, TyFun, Type};

use crate::project::Library;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    Value,
    Type,
    Structure,
    Functor,
    Signature,
    Funsig,
    /// The named bases of project files.
    Basis,
    /// In the result of a specified functor: the type that carries its equality functions out.
    Evidence,
    /// The names that a declaration with an error may have been meant to bind, in any other space.
    Lost,
}

impl Space {
    pub const COUNT: usize = 9;

    /// Whether a structure's source can name items of this space.
    pub fn is_component(self) -> bool {
        !matches!(self, Self::Basis | Self::Evidence)
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Value => "val",
            Self::Funsig => "funsig",
            _ => self.noun(),
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Value => "value",
            Self::Type => "type",
            Self::Structure => "structure",
            Self::Functor => "functor",
            Self::Signature => "signature",
            Self::Funsig => "functor signature",
            Self::Basis => "basis",
            Self::Evidence => "evidence",
            Self::Lost => "name",
        }
    }
}

pub(crate) type Key = (Space, Symbol);

/// What an identifier stands for.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    Value(&'a Value<'a>),
    Type(&'a TyStr<'a>),
    Structure(Structure<'a>),
    Functor(&'a FunctorItem<'a>),
    Signature(&'a Signature<'a>),
    Funsig(&'a Functor<'a>),
    /// Its declaration was at fault, and that has been reported.
    Error,
}

impl Item<'_> {
    /// Where it was declared or specified, if that is kept.
    pub fn span(self) -> Span {
        match self {
            Self::Value(value) => value.span,
            Self::Type(tystr) => tystr.span,
            Self::Functor(functor) => functor.span,
            _ => Span::NONE,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Value<'a> {
    /// A recursive function is monomorphic until its declaration ends.
    pub scheme: Cell<Scheme<'a>>,
    pub status: Status<'a>,
    /// The component of its structure that holds it. A constructor's holds its datatype's coercions.
    pub slot: Label,
    /// Absent in a signature, and for what the language itself provides.
    pub place: Option<Place<'a>>,
    pub span: Span,
}

/// An identifier status (section 4.1), or a meaning that only the initial basis can give.
#[derive(Clone, Copy)]
pub(crate) enum Status<'a> {
    Variable,
    /// With its position in its datatype.
    Constructor(&'a Datatype<'a>, usize),
    Exception,
    /// The operator of this name, at any type of these classes.
    Overloaded(Symbol, Classes),
    Equal,
    NotEqual,
}

impl Value<'_> {
    pub fn is_constructor(&self) -> bool {
        matches!(self.status, Status::Constructor(..) | Status::Exception)
    }

    pub fn is_ref(&self) -> bool {
        matches!(self.status, Status::Constructor(datatype, _) if datatype.is_ref)
    }
}

/// A type structure (section 4.2).
#[derive(Clone, Copy)]
pub(crate) struct TyStr<'a> {
    pub tyfun: TyFun<'a>,
    pub constructors: Option<Constructors<'a>>,
    /// In a signature: the component that holds its equality function, if it comes with one.
    pub equality_slot: Option<Label>,
    pub span: Span,
}

/// A datatype, and where its coercions are, as for a [`Value`].
#[derive(Clone, Copy)]
pub(crate) struct Constructors<'a> {
    pub datatype: &'a Datatype<'a>,
    pub slot: Label,
    pub place: Option<Place<'a>>,
}

pub(crate) struct Datatype<'a> {
    pub tyfun: TyFun<'a>,
    pub params: &'a [Type<'a>],
    pub constructors: &'a [Constructor<'a>],
    /// Where the declaration that made it has its coercions.
    pub declared: Option<Place<'a>>,
    /// `ref` is a constructor, but the IL has no coercions for it.
    pub is_ref: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Constructor<'a> {
    pub name: Symbol,
    pub arg: Option<Type<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct FunctorItem<'a> {
    pub functor: &'a Functor<'a>,
    /// For a functor that is known by a specification: the name of its static part.
    pub statics: Option<&'a Name<'a>>,
    pub place: Option<Place<'a>>,
    pub span: Span,
}

/// `(T)E`.
#[derive(Clone, Copy)]
pub(crate) struct Signature<'a> {
    /// Oldest first, which is the order in which the body first mentions them.
    pub names: &'a [&'a Name<'a>],
    pub body: Structure<'a>,
    /// What has been applied to the body, and has yet to be applied to the functors of the names.
    pub subst: Subst<'a>,
}

/// A signature that is declared at the top level. No realization touches the types that it does not
/// bind, so two views of its shape differ only in the images of its names.
pub(crate) struct Named<'a> {
    pub name: Symbol,
    pub names: &'a [&'a Name<'a>],
    pub emitted: OnceCell<SigId>,
}

#[derive(Default)]
pub(crate) struct Env<'a> {
    /// In order of declaration. Some may be shadowed.
    pub items: Vec<(Key, Item<'a>)>,
    index: FxHashMap<Key, usize>,
    /// Opened structures, each with the number of items before it.
    pub opens: Vec<(usize, Structure<'a>)>,
    /// Whether a fault that has been reported may have kept names out of it.
    pub is_incomplete: bool,
    pub named: OnceCell<Named<'a>>,
}

impl<'a> Env<'a> {
    pub fn bind(&mut self, key: Key, item: Item<'a>) {
        self.index.insert(key, self.items.len());
        self.items.push((key, item));
    }

    pub fn open(&mut self, structure: Structure<'a>) {
        self.is_incomplete |= structure.is_incomplete();
        self.opens.push((self.items.len(), structure));
    }

    /// The position of the last item with this key.
    pub fn position(&self, key: Key) -> Option<usize> {
        self.index.get(&key).copied()
    }
}

pub(crate) type Structure<'a> = &'a StructureNode<'a>;

pub(crate) type Identity = (usize, usize);

pub(crate) struct StructureNode<'a> {
    pub form: Form<'a>,
    /// Answers to look-ups that took more than one step.
    pub found: RefCell<FxHashMap<Key, Option<Item<'a>>>>,
    /// Its items, if they took a walk through many opened structures to list.
    pub listed: OnceCell<&'a [(Key, Item<'a>)]>,
}

#[derive(Clone, Copy)]
pub(crate) enum Form<'a> {
    Literal(&'a Env<'a>),
    View(View<'a>),
    Library(Library),
    /// Its expression was at fault, and that has been reported.
    Error,
}

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    /// It opens nothing and shadows nothing.
    pub shape: &'a Env<'a>,
    /// For a [`Named`] shape: exactly one realization, of exactly its names.
    pub subst: Subst<'a>,
    /// The module of the IL, whose components are those that the shape's slots name.
    pub place: Option<Place<'a>>,
}

impl<'a> StructureNode<'a> {
    pub fn is_incomplete(&self) -> bool {
        match self.form {
            Form::Literal(env) | Form::View(View { shape: env, .. }) => env.is_incomplete,
            Form::Library(_) => false,
            Form::Error => true,
        }
    }

    /// Views with one identity have the same items, but for their places.
    pub fn identity(&self) -> Identity {
        match self.form {
            Form::View(View { shape, subst: [], .. }) => (std::ptr::from_ref(shape).addr(), 0),
            Form::View(view) => (std::ptr::from_ref(view.shape).addr(), view.subst.as_ptr().addr()),
            _ => (std::ptr::from_ref(self).addr(), 0),
        }
    }

    /// The module of the IL that this structure is, if there is one.
    pub fn module(&self) -> Option<Place<'a>> {
        match self.form {
            Form::View(view) => view.place.filter(|place| !place.is_built_in),
            _ => None,
        }
    }

    /// The signature that this is an instance of, and what its names stand for here.
    pub fn instance(&self) -> Option<(&'a Named<'a>, Images<'a>)> {
        let Form::View(View { shape, subst: [realization], .. }) = self.form else { return None };
        Some((shape.named.get()?, realization.images))
    }
}

impl<'a> Statics<'a> {
    pub fn structure(&self, form: Form<'a>) -> Structure<'a> {
        self.spend(1);
        self.arenas.structures.alloc(StructureNode {
            form,
            found: RefCell::default(),
            listed: OnceCell::new(),
        })
    }

    pub fn literal(&self, env: Env<'a>) -> Structure<'a> {
        self.structure(Form::Literal(self.arenas.envs.alloc(env)))
    }

    /// A view of a new shape, with no place.
    pub fn view(&self, shape: Env<'a>, subst: Subst<'a>) -> Structure<'a> {
        self.structure(Form::View(View { shape: self.arenas.envs.alloc(shape), subst, place: None }))
    }

    /// The named signature that a structure is an instance of, and what its names stand for there.
    pub fn named_signature(&self, structure: Structure<'a>) -> Option<(Signature<'a>, Vec<TyFun<'a>>)> {
        let (Form::View(View { shape, .. }), (Named { names, .. }, images)) =
            (structure.form, structure.instance()?)
        else {
            return None;
        };
        let subst = self.list(&[self.mapping(names, names.iter().map(|&name| TyFun::Name(name)))]);
        let body = self.structure(Form::View(View { shape, subst, place: None }));
        Some((Signature { names, body, subst: &[] }, images.iter().map(Cell::get).collect::<Option<_>>()?))
    }

    pub fn error_signature(&self) -> Signature<'a> {
        Signature { names: &[], body: self.structure(Form::Error), subst: &[] }
    }

    /// A component of a view.
    pub fn component(&mut self, structure: Structure<'a>, key: Key) -> Option<Item<'a>> {
        let Form::View(view) = structure.form else { return None };
        if let Some(&found) = structure.found.borrow().get(&key) {
            return found;
        }
        let (_, item) = view.shape.items[view.shape.position(key)?];
        if view.subst.is_empty() && view.place.is_none() {
            return Some(item);
        }
        self.spend(2);
        let item = self.realize_item(key.1, item, view.subst, view.place);
        structure.found.borrow_mut().insert(key, Some(item));
        Some(item)
    }

    /// A view's components, as a shape of their own.
    pub fn shape_of(&mut self, structure: Structure<'a>) -> Env<'a> {
        let mut shape = Env { is_incomplete: structure.is_incomplete(), ..Env::default() };
        self.components(structure).into_iter().for_each(|(key, item)| shape.bind(key, item));
        shape
    }

    /// The same view, with its realizations applied now if they have piled up, as they do when each of
    /// many functors returns an application of the one before.
    pub fn flatten(&mut self, structure: Structure<'a>) -> Structure<'a> {
        const LONG_CHAIN: usize = 8;
        if !matches!(structure.form, Form::View(view) if view.subst.len() > LONG_CHAIN) || self.is_exhausted()
        {
            return structure;
        }
        let mut shape = self.shape_of(structure);
        for (_, item) in &mut shape.items {
            if let Item::Structure(inner) = item {
                *inner = self.flatten(inner);
            }
        }
        self.view(shape, &[])
    }

    /// The components of a view, in order.
    pub fn components(&mut self, structure: Structure<'a>) -> Vec<(Key, Item<'a>)> {
        let Form::View(view) = structure.form else { return Vec::new() };
        self.spend(view.shape.items.len() / 4);
        if view.subst.is_empty() && view.place.is_none() {
            return view.shape.items.clone();
        }
        view.shape.items.iter().filter_map(|&(key, _)| Some((key, self.component(structure, key)?))).collect()
    }

    /// The types, structures and functors of a view, in order.
    pub fn static_components(&mut self, structure: Structure<'a>) -> Vec<(Key, Item<'a>)> {
        let Form::View(view) = structure.form else { return Vec::new() };
        self.spend(view.shape.items.len() / 16);
        let keys = view.shape.items.iter().map(|item| item.0);
        let keys = keys.filter(|key| matches!(key.0, Space::Type | Space::Structure | Space::Functor));
        keys.filter_map(|key| Some((key, self.component(structure, key)?))).collect()
    }

    /// The values of a datatype's constructors.
    pub fn constructor_values(&mut self, constructors: Constructors<'a>) -> Vec<(Key, Item<'a>)> {
        let Constructors { datatype, slot, place } = constructors;
        let result = self.apply(datatype.tyfun, datatype.params);
        let value = |(index, constructor): (usize, &Constructor<'a>)| {
            let body = constructor.arg.map_or(result, |arg| self.arrow(arg, result));
            let scheme = Cell::new(Scheme { params: datatype.params, body });
            let value = Value {
                scheme,
                status: Status::Constructor(datatype, index),
                slot,
                place,
                span: constructor.span,
            };
            ((Space::Value, constructor.name), Item::Value(self.alloc(value)))
        };
        datatype.constructors.iter().enumerate().map(value).collect()
    }
}
