//! The static behaviour of functors, after the entity calculus of *Higher-Order Modules Formal Semantics*.
//!
//! While a functor's body is elaborated, each type that it generates and each call of an unknown
//! functor is logged. An application replays that log, and never looks at the body again.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Symbol;
use signet_kernel::syntax::Label;

use super::env::{Item, Signature, Status, Structure, StructureNode};
use super::names::{Dictionary, Equality, Home, Name, Place, PlaceKind};
use super::realize::{Realization, Subst};
use super::types::{TyFun, Type, TypeKind};
use super::{Stamp, Statics};

/// A functor signature `Π X : param. result`, and what is known of a functor that has it.
pub(crate) struct Functor<'a> {
    /// Absent if the parameter is a list of specifications.
    pub param_name: Option<Symbol>,
    pub param: Signature<'a>,
    pub result: Signature<'a>,
    pub behaviour: Behaviour<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Behaviour<'a> {
    /// A parameter, or a functor that a sealing hides. Each application gives new names.
    Unknown,
    /// A functor expression. Its result binds no names, but mentions those that the code generates.
    Defined(Code<'a>),
    /// A functor that has been matched to a specification. The code leads from the names of the
    /// parameter to those of the result. If it generates any, the IL has them as the hidden components
    /// of the applicative functor that `generator` names.
    Matched { code: Code<'a>, results: &'a [TyFun<'a>], generator: Option<&'a Name<'a>> },
}

/// An entity expression, closed over the realizations that have been applied to it.
#[derive(Clone, Copy)]
pub(crate) struct Code<'a> {
    /// The parameter's names, then those that the steps generate.
    pub names: &'a [&'a Name<'a>],
    pub param_count: usize,
    pub steps: &'a [Generation<'a>],
    pub subst: Subst<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Generation<'a> {
    /// A datatype, a sealed type or the like.
    Fresh(&'a Name<'a>),
    /// The application of an unknown functor to these images of its parameter's names.
    Call { functor: &'a Name<'a>, args: &'a [TyFun<'a>], results: &'a [&'a Name<'a>] },
}

/// A component of a functor's result in the IL that the source cannot name.
#[derive(Clone, Copy)]
pub(crate) struct Hidden<'a> {
    pub name: &'a Name<'a>,
    /// Where the type itself is. The result of a call has a path of its own, and needs no component.
    pub label: Option<Label>,
    pub equality_label: Option<Label>,
}

impl<'a> Generation<'a> {
    fn names(&self) -> &[&'a Name<'a>] {
        match self {
            Self::Fresh(name) => std::slice::from_ref(name),
            Self::Call { results, .. } => results,
        }
    }
}

impl<'a> Code<'a> {
    /// One entry for each generated name, in order.
    pub fn hidden(&self) -> impl Iterator<Item = Hidden<'a>> + use<'a> {
        let count = (self.names.len() - self.param_count) as u32;
        let names = self.steps.iter().flat_map(|step| step.names().iter().map(move |&name| (name, step)));
        names.zip(1..).map(move |((name, step), index)| Hidden {
            name,
            label: matches!(step, Generation::Fresh(_)).then_some(Label::Index(index)),
            equality_label: name.admits_equality().then_some(Label::Index(count + index)),
        })
    }

    /// Whether the IL's result is a structure of hidden components around the real one.
    pub fn hides(&self) -> bool {
        self.hidden().any(|hidden| hidden.label.or(hidden.equality_label).is_some())
    }
}

impl<'a> Statics<'a> {
    pub fn realize_functor(
        &mut self,
        functor: &'a Functor<'a>,
        subst: &[&'a Realization<'a>],
    ) -> &'a Functor<'a> {
        if subst.is_empty() {
            return functor;
        }
        let mut behaviour = functor.behaviour;
        if let Behaviour::Defined(code) | Behaviour::Matched { code, .. } = &mut behaviour {
            code.subst = self.then(code.subst, subst);
        }
        let param = self.realize_signature(functor.param, subst);
        let result = self.realize_signature(functor.result, subst);
        self.alloc(Functor { param, result, behaviour, ..*functor })
    }

    /// Runs code on the images of its parameter's names. The IL has what it generates at `module`.
    pub fn replay(
        &mut self,
        code: Code<'a>,
        args: &[TyFun<'a>],
        module: Option<Place<'a>>,
    ) -> &'a Realization<'a> {
        let realization = self.mapping(code.names, args.iter().copied());
        let subst = self.then(code.subst, &[realization]);
        let mut slots = realization.images[code.param_count..].iter().zip(code.hidden());
        for &step in code.steps {
            match step {
                _ if self.is_exhausted() => break,
                Generation::Fresh(original) => {
                    let Some((slot, hidden)) = slots.next() else { break };
                    let name = self.copy_name(original);
                    slot.set(Some(TyFun::Name(name)));
                    name.functor
                        .set(original.functor.get().map(|functor| self.realize_functor(functor, subst)));
                    if let (Some(module), Some(label)) = (module, hidden.label) {
                        name.home.set(Home::At(self.dot(module, label)));
                    }
                    self.generated.push(Generation::Fresh(name));
                }
                Generation::Call { functor, args, results } => {
                    let functor = self.realize_name(functor, subst);
                    let args =
                        self.bump().alloc_slice_fill_with(args.len(), |i| self.realize_tyfun(args[i], subst));
                    let images = self.invoke(functor, args);
                    for (index, (slot, _)) in slots.by_ref().take(results.len()).enumerate() {
                        slot.set(images.get(index).copied());
                    }
                }
            }
        }
        realization
    }

    /// What the functor with this static part makes of its result's names, given its parameter's.
    pub fn invoke(&mut self, name: &'a Name<'a>, args: &'a [TyFun<'a>]) -> &'a [TyFun<'a>] {
        let Some(functor) = name.functor.get().filter(|_| !self.is_exhausted()) else { return &[] };
        let given = self.mapping(functor.param.names, args.iter().copied());
        let argument = self.realize_structure(functor.param.body, &[given], None);
        if let Behaviour::Matched { code, results, generator } = functor.behaviour {
            let generator = generator.map(|generator| self.realize_name(generator, code.subst));
            let module = generator.map(|generator| self.place(PlaceKind::Apply(generator, argument)));
            let realization = self.replay(code, args, module);
            let subst = self.then(code.subst, &[realization]);
            return self
                .bump()
                .alloc_slice_fill_with(results.len(), |i| self.realize_tyfun(results[i], subst));
        }
        let module = self.place(PlaceKind::Apply(name, argument));
        let result = self.realize_signature(functor.result, &[given]);
        let results = self.rename(result, None, |this, spec| {
            let result = this.copy_name(spec);
            result.home.set(Home::In(module, spec));
            result
        });
        self.generated.push(Generation::Call { functor: name, args, results: results.names });
        self.bump().alloc_slice_fill_iter(results.names.iter().map(|&name| TyFun::Name(name)))
    }

    /// The result of a specified functor, whose static part is `name`, and the images of its names.
    pub fn specified_result(
        &mut self,
        functor: &'a Functor<'a>,
        name: &'a Name<'a>,
        args: &'a [TyFun<'a>],
        module: Option<Place<'a>>,
    ) -> (Structure<'a>, &'a [TyFun<'a>]) {
        let results = self.invoke(name, args);
        let given = self.mapping(functor.param.names, args.iter().copied());
        let made = self.mapping(functor.result.names, results.iter().copied());
        (self.realize_structure(functor.result.body, &[given, made], module), results)
    }

    /// Gives the names that an application has generated since `start` the equality functions that its
    /// result offers. A type made inside an actual functor is out of reach unless the formal one
    /// promised equality for it, and so loses that attribute.
    pub fn adopt_dictionaries(&mut self, start: usize, offered: &[(TyFun<'a>, Dictionary<'a>)]) {
        let generated = || self.generated[start..].iter().flat_map(Generation::names);
        let Some(oldest) = generated().next().map(|name| name.birth) else { return };
        for &(tyfun, dictionary) in offered {
            if let Some(name) = tyfun.name().filter(|name| name.birth >= oldest) {
                name.dictionary.set(dictionary);
            }
        }
        for name in generated().filter(|name| matches!(name.dictionary.get(), Dictionary::None)) {
            name.equality.set(Equality::Never);
        }
    }

    /// Ends a functor's body, which began at `start` in the log. Only the steps that its result depends
    /// on are kept.
    pub fn close_code(
        &mut self,
        start: usize,
        params: &'a [&'a Name<'a>],
        result: Structure<'a>,
        results: &[TyFun<'a>],
    ) -> Code<'a> {
        let mut steps = self.generated.split_off(start);
        if let Some(oldest) = steps.iter().flat_map(Generation::names).next().map(|name| name.birth) {
            let pairs = steps.iter().flat_map(|step| step.names().iter().map(|name| (name.birth.0, *step)));
            let mut reach =
                Reach { oldest, unreached: pairs.collect(), seen: FxHashSet::default(), pending: Vec::new() };
            results.iter().for_each(|&tyfun| reach.tyfun(self, tyfun));
            reach.structure(self, result);
            reach.finish(self);
            steps.retain(|step| step.names().iter().any(|name| !reach.unreached.contains_key(&name.birth.0)));
        } else {
            steps.clear();
        }
        let names: Vec<_> = params.iter().chain(steps.iter().flat_map(Generation::names)).copied().collect();
        Code { names: self.list(&names), param_count: params.len(), steps: self.list(&steps), subst: &[] }
    }
}

/// Finds the generated names that a functor's result mentions.
struct Reach<'a> {
    oldest: Stamp,
    /// By birth.
    unreached: FxHashMap<u32, Generation<'a>>,
    seen: FxHashSet<*const StructureNode<'a>>,
    pending: Vec<Generation<'a>>,
}

impl<'a> Reach<'a> {
    fn name(&mut self, name: &Name<'a>) {
        self.pending.extend(self.unreached.remove(&name.birth.0));
    }

    fn ty(&mut self, statics: &mut Statics<'a>, ty: Type<'a>) {
        statics.each_young_node(ty, self.oldest, &mut |node| {
            if let TypeKind::App(name, _) = node.kind.get() {
                self.name(name);
            }
        });
    }

    fn tyfun(&mut self, statics: &mut Statics<'a>, tyfun: TyFun<'a>) {
        match tyfun {
            TyFun::Name(name) => self.name(name),
            TyFun::Lambda(lambda) => self.ty(statics, lambda.body),
        }
    }

    fn structure(&mut self, statics: &mut Statics<'a>, structure: Structure<'a>) {
        if !self.seen.insert(structure) || statics.is_exhausted() {
            return;
        }
        if let Some((_, images)) = structure.instance() {
            return images
                .iter()
                .filter_map(|image| image.get())
                .for_each(|image| self.tyfun(statics, image));
        }
        let mut datatypes = FxHashSet::default();
        for (_, item) in statics.components(structure) {
            let datatype = match item {
                Item::Value(value) => {
                    self.ty(statics, value.scheme.get().body);
                    match value.status {
                        Status::Constructor(datatype, _) => Some(datatype),
                        _ => None,
                    }
                }
                Item::Type(tystr) => {
                    self.tyfun(statics, tystr.tyfun);
                    tystr.constructors.map(|constructors| constructors.datatype)
                }
                Item::Structure(inner) | Item::Signature(&Signature { body: inner, .. }) => {
                    self.structure(statics, inner);
                    None
                }
                Item::Functor(item) => {
                    item.statics.into_iter().for_each(|name| self.name(name));
                    self.functor(statics, item.functor, &[]);
                    None
                }
                Item::Funsig(functor) => {
                    self.functor(statics, functor, &[]);
                    None
                }
                Item::Error => None,
            };
            if let Some(datatype) =
                datatype.filter(|&datatype| datatypes.insert(std::ptr::from_ref(datatype)))
            {
                datatype.constructors.iter().filter_map(|c| c.arg).for_each(|arg| self.ty(statics, arg));
            }
        }
    }

    fn functor(&mut self, statics: &mut Statics<'a>, functor: &'a Functor<'a>, subst: Subst<'a>) {
        let functor = statics.realize_functor(functor, subst);
        self.structure(statics, functor.param.body);
        self.structure(statics, functor.result.body);
        let (code, results, generator) = match functor.behaviour {
            Behaviour::Unknown => return,
            Behaviour::Defined(code) => (code, &[][..], None),
            Behaviour::Matched { code, results, generator } => (code, results, generator),
        };
        self.images(statics, results.iter().copied().chain(generator.map(TyFun::Name)), code.subst);
        code.steps.iter().for_each(|&step| self.step(statics, step, code.subst));
    }

    fn images(
        &mut self,
        statics: &mut Statics<'a>,
        tyfuns: impl Iterator<Item = TyFun<'a>>,
        subst: Subst<'a>,
    ) {
        for tyfun in tyfuns {
            let tyfun = statics.realize_tyfun(tyfun, subst);
            self.tyfun(statics, tyfun);
        }
    }

    fn step(&mut self, statics: &mut Statics<'a>, step: Generation<'a>, subst: Subst<'a>) {
        match step {
            Generation::Fresh(name) => {
                name.functor.get().into_iter().for_each(|f| self.functor(statics, f, subst))
            }
            Generation::Call { functor, args, .. } => {
                self.images(statics, args.iter().copied().chain([TyFun::Name(functor)]), subst);
            }
        }
    }

    fn finish(&mut self, statics: &mut Statics<'a>) {
        while let Some(step) = self.pending.pop() {
            self.step(statics, step, &[]);
        }
    }
}
