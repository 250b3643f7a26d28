//! What inference put into a phrase: the steps under its node that belong to no phrase inside it.

use rustc_hash::FxHashSet;
use signet_certs::text::printable;
use signet_kernel::Rule;
use signet_kernel::semantic::{Path, Shape};
use signet_kernel::syntax::{Arg, Component, Dec, Domain, Mod, Step, StepId, Term};
use signet_kernel::trace::{Conclusion, Goal};
use signet_print::Node;

use crate::{Audit, BRIEF, SUBJECT};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Choice {
    Annotation,
    Generalization,
    TypeArguments,
    Instance,
    Coercion,
    Disjointness,
}

impl Choice {
    pub fn caption(self) -> &'static str {
        match self {
            Self::Annotation => "annotation",
            Self::Generalization => "generalization",
            Self::TypeArguments => "type arguments",
            Self::Instance => "instance",
            Self::Coercion => "coercion",
            Self::Disjointness => "disjointness",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Insertion {
    pub choice: Choice,
    pub text: String,
}

impl Audit<'_> {
    /// The distinct insertions in the phrase that `root` checks, outermost first.
    pub(crate) fn insertions(&self, root: usize) -> Vec<Insertion> {
        let (nodes, root) = (&self.derivation.nodes, self.phrases.origin(root));
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut at = root;
        while at < nodes[root].end {
            let node = &nodes[at];
            let is_static = |step| matches!(self.step(step), Step::Kind(_) | Step::Con(_) | Step::Sig(_));
            let is_another_phrase =
                self.phrases.extent_of(at).is_some_and(|other| Some(other) != self.phrases.extent_of(root));
            if at != root && (is_another_phrase || node.step().is_some_and(is_static)) {
                at = node.end;
                continue;
            }
            let mut add = |choice, text| found.push(Insertion { choice, text });
            match node.goal {
                Goal::Step(step) if seen.insert(step) => {
                    self.choices(self.phrases.origin(at), step, &mut add)
                }
                Goal::Disjoint(..) if node.held => {
                    add(Choice::Disjointness, self.derivation.judgment(at, Some(SUBJECT), BRIEF))
                }
                _ => {}
            }
            at += 1;
        }
        let mut distinct = FxHashSet::default();
        found.retain(|insertion| distinct.insert(insertion.clone()));
        found
    }

    /// The premise of `node` that is about `step`, if no source phrase gave rise to any of it.
    fn inserted(&self, node: usize, step: StepId) -> Option<usize> {
        let nodes = &self.derivation.nodes;
        let premise = self.derivation.premises(node).filter(|&at| nodes[at].step() == Some(step)).last()?;
        let is_unlocated = self.phrases.located[premise..nodes[premise].end].iter().all(Option::is_none);
        (is_unlocated && !self.phrases.list.is_empty()).then_some(premise)
    }

    /// What a term applies or instantiates, under all its arguments.
    fn head(&self, mut term: StepId) -> StepId {
        while let Step::Term(Term::App(inner, _) | Term::Inst(inner, _)) = self.step(term) {
            term = inner.0;
        }
        term
    }

    /// Whether an argument that was inserted is an instance of one of Ur's classes. The IL does not mark those, but
    /// each is built from a variable, and a class takes a type. Derived forms insert other arguments.
    fn is_instance(&self, argument: usize) -> bool {
        let Node { goal: Goal::Step(step), conclusion: Some(Conclusion::Term(ty, _)), .. } =
            self.derivation.nodes[argument]
        else {
            return false;
        };
        let is_named =
            matches!(self.step(self.head(step)), Step::Var(_) | Step::Assume(_) | Step::Term(Term::Dot(..)));
        let is_record_of_them = matches!(self.step(step), Step::Term(Term::Record([_, ..])));
        is_record_of_them
            || is_named && !matches!(*ty, Shape::Base(_) | Shape::Neutral(Path::Var(_) | Path::Dot(..), _))
    }

    /// The name of the exported structure that `module` gathers its values from, if it has values and they are all from one.
    fn structure_behind(&self, module: StepId) -> Option<String> {
        let values = |module| {
            let components =
                if let Step::Mod(Mod::Struct(components)) = self.step(module) { components } else { &[] };
            components.iter().filter(|component| matches!(component.1, Component::Val(_)))
        };
        let &(_, Component::Val(first)) = values(module).next()? else { return None };
        let declaration = self.phrases.extent_of(self.phrases.node_of(*self.binders.get(&first.0)?)?)?;
        let around = &self.phrases.list[self.phrases.list[declaration].parent?];
        let name = printable(self.certificate().name(around.outline?));
        let own: FxHashSet<_> = values(around.position.step).collect();
        values(module).all(|value| own.contains(value)).then(|| name.into_owned())
    }

    /// An instance, in which each module that inference declared to share it is spelled out, up to `budget` of them.
    fn instance(&self, module: StepId, budget: &mut usize) -> String {
        if let Some(name) = self.structure_behind(module) {
            return name;
        }
        let declared = self.binders.get(&module).filter(|&&dec| {
            self.phrases.node_of(dec).is_some_and(|node| self.phrases.located[node].is_none())
        });
        match (declared.map_or(self.step(module), |&dec| self.step(dec)), budget.checked_sub(1)) {
            (Step::Dec(Dec::Mod(_, definition)), Some(left)) => {
                *budget = left;
                self.instance(definition.0, budget)
            }
            (Step::Mod(Mod::Apply(functor, arg)), Some(left)) => {
                *budget = left;
                format!("{}({})", self.show(functor.0, BRIEF), self.instance(arg.0, budget))
            }
            (Step::Mod(Mod::Struct(components)), Some(left))
                if !components.is_empty() && components.len() <= left =>
            {
                *budget = left;
                let parts = components.iter().map(|&(label, component)| {
                    let Component::Mod(module) = component else { return None };
                    Some(format!(
                        "module {} = {}",
                        self.certificate().label(label),
                        self.instance(module.0, budget)
                    ))
                });
                let parts: Option<Vec<_>> = parts.collect();
                parts.map_or_else(
                    || self.show(module, BRIEF),
                    |parts| format!("struct {} end", parts.join(" ")),
                )
            }
            _ => self.show(module, BRIEF),
        }
    }

    fn choices(&self, node: usize, step: StepId, add: &mut impl FnMut(Choice, String)) {
        let list = |steps: &[StepId]| {
            steps.iter().map(|&step| self.show(step, BRIEF)).collect::<Vec<_>>().join(", ")
        };
        match self.step(step) {
            Step::Term(Term::Fn(ty, _)) => {
                add(Choice::Annotation, format!("the argument has type {}", self.show(ty.0, BRIEF)))
            }
            Step::Term(Term::Gen(_, params, ..)) => {
                let params = params.iter().map(|param| match param.domain {
                    Domain::Mod(sig) => {
                        format!("{} : {}", self.show(param.var.0, BRIEF), self.show(sig.0, BRIEF))
                    }
                    _ => self.show(param.var.0, BRIEF),
                });
                add(Choice::Generalization, format!("over {}", params.collect::<Vec<_>>().join(", ")));
            }
            Step::Term(Term::Inst(term, args)) => {
                let (head, mut types) = (self.show(self.head(term.0), SUBJECT), Vec::new());
                for &arg in args {
                    match arg {
                        Arg::Kind(kind) => types.push(kind.0),
                        Arg::Con(con) => types.push(con.0),
                        // The kernel's own proof is reported instead.
                        Arg::Mod(module) if matches!(self.step(module.0), Step::Mod(Mod::Disjoint(..))) => {}
                        Arg::Mod(module) => {
                            add(Choice::Instance, format!("{} for {head}", self.instance(module.0, &mut 16)))
                        }
                    }
                }
                if !types.is_empty() {
                    add(Choice::TypeArguments, format!("{} for {head}", list(&types)));
                }
            }
            Step::Term(Term::App(function, arg))
                if self.inserted(node, arg.0).is_some_and(|at| self.is_instance(at)) =>
            {
                add(
                    Choice::Instance,
                    format!("{} for {}", self.show(arg.0, BRIEF), self.show(self.head(function.0), SUBJECT)),
                );
            }
            Step::Mod(Mod::Seal(module, _) | Mod::Ascribe(module, _) | Mod::Apply(_, module)) => {
                let is_built = matches!(Rule::of(&self.step(module.0)), Rule::ModStruct | Rule::ModFunctor);
                if is_built && self.inserted(node, module.0).is_some() {
                    add(Choice::Coercion, self.show(module.0, BRIEF));
                }
            }
            _ => {}
        }
    }
}
