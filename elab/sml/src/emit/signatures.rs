//! Signatures of the IL.
//!
//! A signature `(T)E` lists `E` in order. Each name of `T` is *placed* at the first component that stands
//! for it, which is abstract, and every later mention is a path to there. That turns sharing and
//! `where type` into singletons. An instance of a named signature is that name with a `where`.

use rustc_hash::FxHashSet;
use signet_kernel::syntax::{
    Definition, Domain, Flavour, Kind, KindId, Label, Param, Refinement, Sig, SigId, Spec,
};

use crate::emit::Emitter;
use crate::statics::env::{
    Datatype, Form, FunctorItem, Item, Named, Signature, Space, Status, Structure, View,
};
use crate::statics::functors::{Behaviour, Code, Functor};
use crate::statics::names::{Home, Name, Place, PlaceKind};
use crate::statics::realize::Images;
use crate::statics::types::TyFun;

fn unplaced(tyfun: TyFun<'_>) -> Option<&Name<'_>> {
    tyfun.name().filter(|name| matches!(name.home.get(), Home::Unplaced))
}

/// The components of one structure signature, while it is being written.
struct Telescope<'a, 's> {
    this: Place<'a>,
    items: Vec<(Label, Spec)>,
    /// Definitions of the static parts of its functors, which only a `where` can give.
    functors: Vec<Refinement<'s>>,
    coercions: FxHashSet<Label>,
}

impl<'a, 's> Emitter<'_, 'a, 's> {
    /// A signature whose names nothing mentions after it.
    pub(super) fn closed_sig(&mut self, signature: Signature<'a>) -> SigId {
        let module = self.statics.variable(self.statics.words.this);
        let sig = self.structure_sig(signature.body, module);
        forget(signature.names);
        sig
    }

    /// Once the signature has ended, the names that it placed are found in the module at `module`.
    pub(super) fn structure_sig(&mut self, structure: Structure<'a>, module: Place<'a>) -> SigId {
        if let Some(sig) = self.tables.recall(self.tables.signatures.get(&structure.identity()).copied()) {
            return sig;
        }
        let placed = self.tables.placed;
        let sig = match (structure.form, structure.instance()) {
            (Form::View(view), Some((named, images))) => {
                let base = self.named_sig(named, view);
                self.instance_sig(base, named, images, module)
            }
            _ => self.telescope(module, |this, telescope| this.shape_items(structure, telescope)),
        };
        if self.tables.placed == placed {
            self.tables.signatures.insert(structure.identity(), self.tables.here(sig));
        }
        sig
    }

    fn place(&mut self, name: &'a Name<'a>, home: Home<'a>) {
        name.home.set(home);
        name.emitted.set(None);
        self.tables.placed += 1;
    }

    fn named_sig(&mut self, named: &'a Named<'a>, view: View<'a>) -> SigId {
        if let Some(&sig) = named.emitted.get() {
            return sig;
        }
        let body = self.statics.structure(Form::View(View { shape: view.shape, subst: &[], place: None }));
        let sig = self.aside(|this| this.closed_sig(Signature { names: named.names, body, subst: &[] }));
        *named.emitted.get_or_init(|| self.builder.sig(Sig::Named(named.name, sig)))
    }

    fn instance_sig(
        &mut self,
        base: SigId,
        named: &'a Named<'a>,
        images: Images<'a>,
        module: Place<'a>,
    ) -> SigId {
        let arena = self.builder.arena();
        let path = |name: &Name<'a>| &*arena.alloc_slice_fill_iter(name.labels());
        let (mut types, mut functors) = (Vec::new(), Vec::new());
        self.statics.spend(images.len() / 4);
        for (&name, image) in
            named.names.iter().zip(images).filter_map(|(name, image)| Some((name, image.get()?)))
        {
            self.statics.spend(name.path.len() / 8);
            let definition = match image.name().map(|own| (own, own.home.get())) {
                _ if self.statics.is_exhausted() => break,
                Some((own, Home::Unplaced)) => {
                    self.place(own, Home::In(module, name));
                    continue;
                }
                Some((_, Home::In(place, first))) if std::ptr::eq(place, module) => {
                    Definition::Shared(path(first))
                }
                _ => Definition::Con(self.tyfun_con(image)),
            };
            let refinements = if name.functor.get().is_some() { &mut functors } else { &mut types };
            refinements.push(Refinement { path: path(name), definition });
        }
        // The kind of a functor depends on the types before it, so those must be defined first.
        let with_types = self.refined(base, &types);
        self.refined(with_types, &functors)
    }

    fn refined(&mut self, sig: SigId, refinements: &[Refinement<'s>]) -> SigId {
        let builder = &mut *self.builder;
        if refinements.is_empty() { sig } else { builder.sig(Sig::Where(sig, builder.list(refinements))) }
    }

    /// A structure signature. Its self variable exists only if a component mentions it.
    fn telescope(
        &mut self,
        module: Place<'a>,
        fill: impl FnOnce(&mut Self, &mut Telescope<'a, 's>),
    ) -> SigId {
        let (name, this) = (self.statics.words.this, self.statics.variable(self.statics.words.this));
        let mut telescope =
            Telescope { this, items: Vec::new(), functors: Vec::new(), coercions: FxHashSet::default() };
        self.scoped(|emitter| {
            this.kind.set(PlaceKind::Variable { name, scope: emitter.tables.current(), var: None });
            fill(emitter, &mut telescope);
        });
        let var = if let PlaceKind::Variable { var, .. } = this.kind.replace(PlaceKind::Same(module)) {
            var
        } else {
            None
        };
        let sig = self.builder.sig(Sig::Struct(var, self.builder.list(&telescope.items)));
        self.refined(sig, &telescope.functors)
    }

    fn shape_items(&mut self, structure: Structure<'a>, telescope: &mut Telescope<'a, 's>) {
        let mut datatypes = Vec::new();
        for ((space, name), item) in self.statics.components(structure) {
            // A datatype's coercions wait for all the types of its group.
            if !matches!(item, Item::Type(_)) {
                datatypes
                    .drain(..)
                    .for_each(|(slot, datatype)| self.coercions_item(slot, datatype, telescope));
            }
            let (label, spec) = match item {
                _ if self.statics.is_exhausted() => return,
                Item::Type(tystr) => {
                    let kind =
                        self.type_item(tystr.tyfun, self.statics.dot(telescope.this, Label::Type(name)));
                    telescope.items.push((Label::Type(name), Spec::Con(kind)));
                    datatypes.extend(tystr.constructors.map(|own| (own.slot, own.datatype)));
                    match tystr.equality_slot {
                        Some(slot) => (slot, Spec::Val(self.equality_component_con(tystr.tyfun))),
                        None if space == Space::Evidence => {
                            (Label::Value(name), Spec::Val(self.tyfun_con(tystr.tyfun)))
                        }
                        None => continue,
                    }
                }
                Item::Value(value) => match value.status {
                    Status::Constructor(datatype, _) => {
                        self.coercions_item(value.slot, datatype, telescope);
                        continue;
                    }
                    Status::Exception => (value.slot, Spec::Val(self.exception_con(value.scheme.get().body))),
                    _ => (value.slot, Spec::Val(self.scheme_con(value.scheme.get()))),
                },
                Item::Structure(inner) => {
                    let label = Label::Structure(name);
                    (label, Spec::Mod(self.structure_sig(inner, self.statics.dot(telescope.this, label))))
                }
                Item::Functor(functor) => {
                    (Label::Functor(name), self.functor_item(functor, Label::Functor(name), telescope))
                }
                Item::Signature(_) | Item::Funsig(_) | Item::Error => continue,
            };
            self.statics.spend(1);
            telescope.items.push((label, spec));
        }
        datatypes.into_iter().for_each(|(slot, datatype)| self.coercions_item(slot, datatype, telescope));
    }

    fn coercions_item(&mut self, slot: Label, datatype: &'a Datatype<'a>, telescope: &mut Telescope<'a, 's>) {
        if !datatype.is_ref && telescope.coercions.insert(slot) {
            telescope.items.push((slot, Spec::Val(self.coercions_con(datatype))));
        }
    }

    /// The kind of the type component at `place`.
    fn type_item(&mut self, tyfun: TyFun<'a>, place: Place<'a>) -> KindId {
        let kind = self.kind(tyfun.arity());
        if let Some(name) = unplaced(tyfun) {
            self.place(name, Home::At(place));
            return kind;
        }
        let definition = self.tyfun_con(tyfun);
        self.builder.kind(Kind::Singleton(definition, kind))
    }

    fn functor_item(
        &mut self,
        item: &'a FunctorItem<'a>,
        label: Label,
        telescope: &mut Telescope<'a, 's>,
    ) -> Spec {
        let Some(statics) = item.statics else {
            return Spec::Mod(self.functor_sig(item.functor, None, item.functor.flavour()));
        };
        let sig = self.functor_sig(item.functor, None, item.functor.specified_flavour());
        if unplaced(TyFun::Name(statics)).is_some() {
            self.place(statics, Home::At(self.statics.dot(telescope.this, label)));
        } else {
            let definition = Definition::Con(self.name_con(statics));
            telescope.functors.push(Refinement { path: self.builder.list(&[label]), definition });
        }
        Spec::Mod(sig)
    }

    /// `Π X : param. result`. A functor that has been matched needs its name, to say what it returns.
    pub(super) fn functor_sig(
        &mut self,
        functor: &'a Functor<'a>,
        name: Option<&'a Name<'a>>,
        flavour: Flavour,
    ) -> SigId {
        let (generated, placed) = (self.statics.generated.len(), self.tables.placed);
        let param = self.statics.respecify(functor.param);
        let args =
            &*self.statics.bump().alloc_slice_fill_iter(param.names.iter().map(|&name| TyFun::Name(name)));
        let place = self.statics.variable(functor.param_name.unwrap_or(self.statics.words.argument));
        let (param, result) = self.under_parameter(param, place, |this| match (functor.behaviour, name) {
            (Behaviour::Defined(code), _) => {
                let given = this.statics.mapping(code.params, args.iter().copied());
                let made = this.statics.replay(code, given, None);
                let result = this.statics.realize_structure(functor.result.body, &[given, made], None);
                this.result_sig(Some(code), this.statics.images(made), result)
            }
            (Behaviour::Matched { .. }, Some(name)) => {
                let (result, _) = this.statics.specified_result(functor, name, args, None);
                this.result_sig(None, &[], result)
            }
            _ => {
                let given = this.statics.mapping(functor.param.names, args.iter().copied());
                let result = this.statics.realize_signature(functor.result, &[given]);
                let result = this.statics.respecify(result);
                this.closed_sig(result)
            }
        });
        self.statics.generated.truncate(generated);
        self.tables.placed = placed;
        self.builder.sig(Sig::Functor(flavour, param, result))
    }

    /// Runs `emit` in the scope of a functor's parameter, which the names of `domain` are placed in.
    fn under_parameter<T>(
        &mut self,
        domain: Signature<'a>,
        place: Place<'a>,
        emit: impl FnOnce(&mut Self) -> T,
    ) -> (&'s Param, T) {
        self.scoped(|this| {
            let sig = this.structure_sig(domain.body, place);
            let param = Param { var: this.bind(place), domain: Domain::Mod(sig) };
            (&*this.builder.arena().alloc(param), emit(this))
        })
    }

    /// The signature of a functor's body: the types that `code` generates, which stand for `images` here,
    /// and their equality functions, as hidden components beside the result.
    pub(super) fn result_sig(
        &mut self,
        code: Option<Code<'a>>,
        images: &[TyFun<'a>],
        result: Structure<'a>,
    ) -> SigId {
        let module = self.statics.variable(self.statics.words.result);
        let Some(code) = code.filter(Code::hides) else { return self.structure_sig(result, module) };
        self.telescope(module, |this, telescope| {
            for (hidden, &image) in code.hidden().zip(images) {
                if let (Some(label), Some(name)) = (hidden.label, image.name()) {
                    let kind = match name.functor.get() {
                        Some(functor) => {
                            let sig = this.functor_sig(functor, Some(name), Flavour::Applicative);
                            this.builder.kind(Kind::Static(sig))
                        }
                        None => this.kind(name.arity),
                    };
                    telescope.items.push((label, Spec::Con(kind)));
                    this.place(name, Home::At(this.statics.dot(telescope.this, label)));
                }
                if let Some(label) = hidden.equality_label {
                    let is_evidence = hidden.name.is_evidence();
                    let ty =
                        if is_evidence { this.tyfun_con(image) } else { this.equality_component_con(image) };
                    telescope.items.push((label, Spec::Val(ty)));
                }
            }
            let label = this.statics.words.result_label();
            let sig = this.structure_sig(result, this.statics.dot(telescope.this, label));
            telescope.items.push((label, Spec::Mod(sig)));
        })
    }
}

/// Leaves a signature's names as they were before it was written, so that it can be written again.
fn forget(names: &[&Name<'_>]) {
    for name in names {
        name.home.set(Home::Unplaced);
        name.emitted.set(None);
    }
}
