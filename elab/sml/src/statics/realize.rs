//! Realizations (section 5.2): maps from names to type functions, applied as late as possible.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;
use signet_common::Symbol;
use signet_kernel::syntax::Label;

use super::env::{
    Constructor, Constructors, Datatype, Form, FunctorItem, Item, Signature, Status, Structure, TyStr, Value,
    View,
};
use super::functors::Generation;
use super::names::{Dictionary, Home, Name, Origin, Place};
use super::types::{Scheme, TyFun, Type, TypeKind, TypeNode};
use super::{Stamp, Statics};

/// Realizations to apply one after the other.
pub(crate) type Subst<'a> = &'a [&'a Realization<'a>];

/// What each name of a realization stands for.
pub(crate) type Images<'a> = &'a [Cell<Option<TyFun<'a>>>];

pub(crate) struct Realization<'a> {
    /// Oldest first.
    pub names: &'a [&'a Name<'a>],
    /// Filled in as matching or an application comes to each name. One stays empty only after an error.
    pub images: Images<'a>,
    /// It leaves whatever is older than this alone.
    oldest: Stamp,
    /// Whether it is not a map of `names`, but gives each name the definition that it is linked to.
    follows_links: bool,
    types: RefCell<FxHashMap<*const TypeNode<'a>, Type<'a>>>,
    datatypes: RefCell<FxHashMap<*const Datatype<'a>, &'a Datatype<'a>>>,
}

impl<'a> Realization<'a> {
    /// Where the image of a name goes, if the name is in the domain.
    pub fn slot(&self, name: &Name<'a>) -> Option<&'a Cell<Option<TyFun<'a>>>> {
        if name.birth < self.oldest {
            return None;
        }
        let index = self.names.binary_search_by_key(&name.birth, |name| name.birth).ok()?;
        Some(&self.images[index])
    }
}

impl<'a> Statics<'a> {
    /// A realization of these names, whose images have yet to be set.
    pub fn realization(&self, names: &'a [&'a Name<'a>]) -> &'a Realization<'a> {
        self.new_realization(names, names.first().map_or(Stamp(u32::MAX), |name| name.birth), false)
    }

    pub fn mapping(
        &self,
        names: &'a [&'a Name<'a>],
        images: impl IntoIterator<Item = TyFun<'a>>,
    ) -> &'a Realization<'a> {
        let realization = self.realization(names);
        realization.images.iter().zip(images).for_each(|(slot, image)| slot.set(Some(image)));
        realization
    }

    /// The realization that `where type` and sharing have made so far, of names born since `start`.
    pub fn links(&self, start: Stamp) -> &'a Realization<'a> {
        self.new_realization(&[], start, true)
    }

    fn new_realization(
        &self,
        names: &'a [&'a Name<'a>],
        oldest: Stamp,
        follows_links: bool,
    ) -> &'a Realization<'a> {
        self.spend(names.len() / 4 + 2);
        let images = self.bump().alloc_slice_fill_default(names.len());
        let (types, datatypes) = (RefCell::default(), RefCell::default());
        self.arenas.realizations.alloc(Realization { names, images, oldest, follows_links, types, datatypes })
    }

    pub fn images(&self, realization: &Realization<'a>) -> &'a [TyFun<'a>] {
        let images = realization.images.iter().map(|image| image.get().unwrap_or_else(|| self.error_tyfun()));
        self.bump().alloc_slice_fill_iter(images)
    }

    /// `first`, then `second`.
    pub fn then(&self, first: Subst<'a>, second: &[&'a Realization<'a>]) -> Subst<'a> {
        self.spend(first.len() / 8);
        let pick = |i: usize| if i < first.len() { first[i] } else { second[i - first.len()] };
        self.bump().alloc_slice_fill_with(first.len() + second.len(), pick)
    }

    fn image(&mut self, name: &'a Name<'a>, realization: &'a Realization<'a>) -> Option<TyFun<'a>> {
        if realization.follows_links {
            let link = name.link.get().filter(|_| name.birth >= realization.oldest)?;
            let definition = self.realize_tyfun(link, &[realization]);
            name.link.set(Some(definition));
            return Some(definition);
        }
        Some(realization.slot(name)?.get().unwrap_or_else(|| self.error_tyfun()))
    }

    fn realize_once(&mut self, ty: Type<'a>, realization: &'a Realization<'a>) -> Type<'a> {
        let node = ty.repr();
        if node.rank.get() < realization.oldest {
            return node;
        }
        if let TypeKind::App(name, []) = node.kind.get() {
            return self.image(name, realization).map_or(node, |image| self.apply(image, &[]).repr());
        }
        if let Some(&known) = realization.types.borrow().get(&std::ptr::from_ref(node)) {
            return known.repr();
        }
        let realized = match node.kind.get() {
            TypeKind::App(name, args) if let Some(image) = self.image(name, realization) => {
                let args = self
                    .bump()
                    .alloc_slice_fill_with(args.len(), |i| self.realize_once(args[i], realization));
                self.apply(image, args)
            }
            TypeKind::Constrained(premises, types) => {
                let types = self
                    .bump()
                    .alloc_slice_fill_with(types.len(), |i| self.realize_once(types[i], realization));
                let premises = self.realize_premises(premises, realization);
                self.constrained_type(premises, types)
            }
            // What the user wrote may no longer name the type, which printing checks. It is worth keeping for a
            // compound type, since abbreviations can be exponentially shorter than their expansions.
            TypeKind::Alias(_, expansion) => match self.realize_once(expansion, realization) {
                realized if realized.is(expansion) => node,
                realized if expansion.head().children().next().is_none() => realized,
                _ => self.rebuild(node, |this, child| this.realize_once(child, realization)),
            },
            _ => self.rebuild(node, |this, child| this.realize_once(child, realization)),
        };
        realization.types.borrow_mut().insert(node, realized);
        realized.repr()
    }

    pub fn realize(&mut self, ty: Type<'a>, subst: &[&'a Realization<'a>]) -> Type<'a> {
        subst.iter().fold(ty, |ty, realization| self.realize_once(ty, realization))
    }

    pub fn realize_scheme(&mut self, scheme: Scheme<'a>, subst: &[&'a Realization<'a>]) -> Scheme<'a> {
        Scheme { params: scheme.params, body: self.realize(scheme.body, subst) }
    }

    pub fn realize_tyfun(&mut self, tyfun: TyFun<'a>, subst: &[&'a Realization<'a>]) -> TyFun<'a> {
        subst.iter().fold(tyfun, |tyfun, realization| match tyfun {
            TyFun::Name(name) => self.image(name, realization).unwrap_or(tyfun),
            TyFun::Lambda(lambda) => {
                let body = self.realize_once(lambda.body, realization);
                if body.is(lambda.body) { tyfun } else { self.lambda(lambda.params, body) }
            }
        })
    }

    /// The image of a functor's name, which after an error may be none.
    pub fn realize_name(&mut self, name: &'a Name<'a>, subst: &[&'a Realization<'a>]) -> &'a Name<'a> {
        self.realize_tyfun(TyFun::Name(name), subst).name().unwrap_or(name)
    }

    pub fn realize_datatype(
        &mut self,
        datatype: &'a Datatype<'a>,
        subst: &[&'a Realization<'a>],
    ) -> &'a Datatype<'a> {
        subst.iter().fold(datatype, |datatype, &realization| {
            if let Some(&known) = realization.datatypes.borrow().get(&std::ptr::from_ref(datatype)) {
                return known;
            }
            let constructors =
                self.bump().alloc_slice_fill_iter(datatype.constructors.iter().map(|constructor| {
                    Constructor {
                        arg: constructor.arg.map(|arg| self.realize_once(arg, realization)),
                        ..*constructor
                    }
                }));
            let tyfun = self.realize_tyfun(datatype.tyfun, &[realization]);
            let realized = self.alloc(Datatype { tyfun, constructors, ..*datatype });
            realization.datatypes.borrow_mut().insert(datatype, realized);
            realized
        })
    }

    /// A view under more realizations, as the module at `place`.
    pub fn realize_structure(
        &mut self,
        structure: Structure<'a>,
        subst: &[&'a Realization<'a>],
        place: Option<Place<'a>>,
    ) -> Structure<'a> {
        let Form::View(view) = structure.form else { return structure };
        let subst = match structure.instance() {
            _ if subst.is_empty() => view.subst,
            Some((named, images)) => {
                let composed = self.realization(named.names);
                for (slot, image) in composed.images.iter().zip(images) {
                    slot.set(image.get().map(|image| self.realize_tyfun(image, subst)));
                }
                self.list(&[composed])
            }
            None => self.then(view.subst, subst),
        };
        self.structure(Form::View(View { shape: view.shape, subst, place }))
    }

    pub fn realize_signature(
        &mut self,
        signature: Signature<'a>,
        subst: &[&'a Realization<'a>],
    ) -> Signature<'a> {
        let body = self.realize_structure(signature.body, subst, None);
        Signature { names: signature.names, body, subst: self.then(signature.subst, subst) }
    }

    /// The item called `name` of a shape, as a component of the module at `outer`.
    pub fn realize_item(
        &mut self,
        name: Symbol,
        item: Item<'a>,
        subst: Subst<'a>,
        outer: Option<Place<'a>>,
    ) -> Item<'a> {
        let at = |this: &Self, label| outer.map(|outer| this.dot(outer, label));
        match item {
            Item::Value(value) => {
                let status = match value.status {
                    Status::Constructor(datatype, index) => {
                        Status::Constructor(self.realize_datatype(datatype, subst), index)
                    }
                    status => status,
                };
                let scheme = Cell::new(self.realize_scheme(value.scheme.get(), subst));
                Item::Value(self.alloc(Value { scheme, status, place: at(self, value.slot), ..*value }))
            }
            Item::Type(tystr) => {
                let constructors =
                    tystr.constructors.map(|Constructors { datatype, slot, .. }| Constructors {
                        datatype: self.realize_datatype(datatype, subst),
                        slot,
                        place: at(self, slot),
                    });
                let tyfun = self.realize_tyfun(tystr.tyfun, subst);
                Item::Type(self.alloc(TyStr { tyfun, constructors, ..*tystr }))
            }
            Item::Structure(structure) => {
                let place = at(self, Label::Structure(name));
                Item::Structure(match structure.form {
                    // Keeping the very list gives two names for one structure the same identity.
                    Form::View(View { shape, subst: [], .. }) => {
                        self.structure(Form::View(View { shape, subst, place }))
                    }
                    _ => self.realize_structure(structure, subst, place),
                })
            }
            Item::Functor(item) => {
                let functor = self.realize_functor(item.functor, subst);
                let statics = item.statics.map(|statics| self.realize_name(statics, subst));
                Item::Functor(self.alloc(FunctorItem {
                    functor,
                    statics,
                    place: at(self, Label::Functor(name)),
                    ..*item
                }))
            }
            Item::Signature(&signature) => {
                let signature = self.realize_signature(signature, subst);
                Item::Signature(self.alloc(signature))
            }
            Item::Funsig(functor) => Item::Funsig(self.realize_functor(functor, subst)),
            Item::Error => Item::Error,
        }
    }

    /// The same signature with new names for those that it binds, as the module at `place`.
    pub fn rename(
        &mut self,
        signature: Signature<'a>,
        place: Option<Place<'a>>,
        mut copy: impl FnMut(&mut Self, &'a Name<'a>) -> &'a Name<'a>,
    ) -> Signature<'a> {
        if self.is_exhausted() {
            return self.error_signature();
        }
        let names = &*self.bump().alloc_slice_fill_iter(signature.names.iter().map(|name| copy(self, name)));
        let renaming = self.mapping(signature.names, names.iter().map(|&name| TyFun::Name(name)));
        for (old, new) in signature.names.iter().zip(names) {
            if let Some(functor) = old.functor.get() {
                new.functor.set(Some(self.realize_functor(functor, self.then(signature.subst, &[renaming]))));
            }
        }
        Signature { names, body: self.realize_structure(signature.body, &[renaming], place), subst: &[] }
    }

    /// A copy of a signature whose names are new, and are specified under the current path.
    pub fn respecify(&mut self, signature: Signature<'a>) -> Signature<'a> {
        self.rename(signature, None, |statics, original| {
            let name = statics.copy_name(original);
            if let Dictionary::Specified(path) = original.dictionary.get() {
                let is_own = std::ptr::eq(path, original.path);
                name.dictionary.set(Dictionary::Specified(if is_own {
                    name.path
                } else {
                    statics.qualified(path)
                }));
            }
            name
        })
    }

    /// The module at `place`, of which nothing is known but its signature.
    pub fn abstract_module(
        &mut self,
        signature: Signature<'a>,
        place: Place<'a>,
        origin: Origin,
    ) -> Signature<'a> {
        self.rename(signature, Some(place), |this, spec| {
            let name = this.copy_name(spec);
            name.origin.set(origin);
            name.home.set(Home::In(place, spec));
            if let Dictionary::Specified(path) = spec.dictionary.get() {
                name.dictionary.set(Dictionary::In(place, path));
            }
            if origin != Origin::Parameter {
                this.generated.push(Generation::Fresh(name));
            }
            name
        })
    }
}
