//! Finds which of some names a structure mentions, so that a functor hides and replays only those.

use rustc_hash::{FxHashMap, FxHashSet};

use super::env::{Identity, Item, Signature, Status, Structure};
use super::functors::{Behaviour, Functor, Generation};
use super::names::Name;
use super::realize::Subst;
use super::types::{TyFun, Type, TypeKind};
use super::{Stamp, Statics};

impl<'a> Statics<'a> {
    /// Keeps the steps that `structure` or `tyfuns` depend on.
    pub(super) fn retain_reached(
        &mut self,
        steps: &mut Vec<Generation<'a>>,
        structure: Structure<'a>,
        tyfuns: &[TyFun<'a>],
    ) {
        let Some(oldest) = steps.iter().flat_map(Generation::names).next().map(|name| name.birth) else {
            return steps.clear();
        };
        let pairs = steps.iter().flat_map(|step| step.names().iter().map(|name| (name.birth, *step)));
        let mut reach =
            Reach { oldest, unreached: pairs.collect(), seen: FxHashSet::default(), pending: Vec::new() };
        tyfuns.iter().for_each(|&tyfun| reach.tyfun(self, tyfun));
        reach.structure(self, structure);
        reach.finish(self);
        steps.retain(|step| step.names().iter().any(|name| !reach.unreached.contains_key(&name.birth)));
    }

    /// Those of `names` that `structure` mentions.
    pub fn mentioned(&mut self, names: &[&'a Name<'a>], structure: Structure<'a>) -> &'a [&'a Name<'a>] {
        let mut steps: Vec<_> = names.iter().map(|name| Generation::Fresh(name)).collect();
        self.retain_reached(&mut steps, structure, &[]);
        self.list(&steps.iter().flat_map(Generation::names).copied().collect::<Vec<_>>())
    }
}

struct Reach<'a> {
    oldest: Stamp,
    /// By birth.
    unreached: FxHashMap<Stamp, Generation<'a>>,
    seen: FxHashSet<Identity>,
    pending: Vec<Generation<'a>>,
}

impl<'a> Reach<'a> {
    fn name(&mut self, name: &Name<'a>) {
        self.pending.extend(self.unreached.remove(&name.birth));
    }

    fn ty(&mut self, statics: &mut Statics<'a>, ty: Type<'a>) {
        let mut classes = Vec::new();
        statics.each_young_node(ty, self.oldest, &mut |node| match node.kind.get() {
            TypeKind::App(name, _) => self.name(name),
            TypeKind::Constrained(premises, _) => {
                classes.extend(premises.iter().map(|premise| premise.class))
            }
            _ => {}
        });
        classes.into_iter().for_each(|class| self.structure(statics, class.signature.body));
    }

    fn tyfun(&mut self, statics: &mut Statics<'a>, tyfun: TyFun<'a>) {
        match tyfun {
            TyFun::Name(name) => self.name(name),
            TyFun::Lambda(lambda) => self.ty(statics, lambda.body),
        }
    }

    fn structure(&mut self, statics: &mut Statics<'a>, structure: Structure<'a>) {
        if !self.seen.insert(structure.identity()) || statics.is_exhausted() {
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
