//! The static behaviour of functors, after the entity calculus of *Higher-Order Modules Formal Semantics*.
//!
//! While a functor's body is elaborated, each type that it generates and each call of an unknown
//! functor is logged. An application replays that log, and never looks at the body again.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::{Flavour, Label};

use super::Statics;
use super::env::{Signature, Structure};
use super::names::{Home, Name, Place, PlaceKind};
use super::realize::{Realization, Subst};
use super::types::TyFun;

/// A functor signature `Π X : param. result`, and what is known of a functor that has it.
pub(crate) struct Functor<'a> {
    /// Absent if the parameter is a list of specifications.
    pub param_name: Option<Symbol>,
    pub param: Signature<'a>,
    pub result: Signature<'a>,
    pub behaviour: Behaviour<'a>,
    /// Absent if it is total.
    pub partiality: Option<Partiality>,
}

/// A phrase that keeps a functor from being total.
#[derive(Clone, Copy)]
pub(crate) struct Partiality {
    pub span: Span,
    pub reason: &'static str,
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
    pub params: &'a [&'a Name<'a>],
    /// The names that the steps generate.
    pub generated: &'a [&'a Name<'a>],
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

impl Functor<'_> {
    /// What the IL says of a functor expression.
    pub fn flavour(&self) -> Flavour {
        if self.partiality.is_none() { Flavour::Total } else { Flavour::Generative }
    }

    /// What the IL says of a functor in a signature.
    pub fn specified_flavour(&self) -> Flavour {
        if self.partiality.is_none() { Flavour::Total } else { Flavour::Applicative }
    }
}

impl<'a> Generation<'a> {
    pub fn names(&self) -> &[&'a Name<'a>] {
        match self {
            Self::Fresh(name) => std::slice::from_ref(name),
            Self::Call { results, .. } => results,
        }
    }
}

impl<'a> Code<'a> {
    /// One entry for each generated name, in order.
    pub fn hidden(&self) -> impl Iterator<Item = Hidden<'a>> + use<'a> {
        let count = self.generated.len() as u32;
        let names = self.steps.iter().flat_map(|step| step.names().iter().map(move |&name| (name, step)));
        names.zip(1..).map(move |((name, step), index)| Hidden {
            name,
            label: matches!(step, Generation::Fresh(_)).then_some(Label::Index(index)),
            equality_label: name.has_dictionary().then_some(Label::Index(count + index)),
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

    /// Runs code on a realization of its parameter's names, and gives one of the names that it generates.
    /// The IL has those at `module`.
    pub fn replay(
        &mut self,
        code: Code<'a>,
        given: &'a Realization<'a>,
        module: Option<Place<'a>>,
    ) -> &'a Realization<'a> {
        let realization = self.realization(code.generated);
        let subst = self.then(code.subst, &[given, realization]);
        let mut slots = realization.images.iter().zip(code.hidden());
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
            let given = self.mapping(code.params, args.iter().copied());
            let made = self.replay(code, given, module);
            let subst = self.then(code.subst, &[given, made]);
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
        self.retain_reached(&mut steps, result, results);
        let generated: Vec<_> = steps.iter().flat_map(Generation::names).copied().collect();
        Code { params, generated: self.list(&generated), steps: self.list(&steps), subst: &[] }
    }
}
