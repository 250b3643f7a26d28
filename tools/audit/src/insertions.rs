//! What inference put into a phrase: the steps under its node that belong to no phrase inside it.

use rustc_hash::FxHashSet;
use signet_kernel::Rule;
use signet_kernel::syntax::{Arg, Domain, Mod, Step, StepId, Term};
use signet_kernel::trace::Goal;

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
            if at != root && (self.phrases.located[at].is_some() || node.step().is_some_and(is_static)) {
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

    /// Whether `step` is a premise of `node`, and no source phrase gave rise to any of it.
    fn is_inserted(&self, node: usize, step: StepId) -> bool {
        let premise = self
            .derivation
            .premises(node)
            .filter(|&at| self.derivation.nodes[at].step() == Some(step))
            .last();
        premise.filter(|_| !self.phrases.list.is_empty()).is_some_and(|at| {
            self.phrases.located[at..self.derivation.nodes[at].end].iter().all(Option::is_none)
        })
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
                let (head, mut types) = (self.show(term.0, SUBJECT), Vec::new());
                for &arg in args {
                    match arg {
                        Arg::Kind(kind) => types.push(kind.0),
                        Arg::Con(con) => types.push(con.0),
                        // The kernel's own proof is reported instead.
                        Arg::Mod(module) if matches!(self.step(module.0), Step::Mod(Mod::Disjoint(..))) => {}
                        Arg::Mod(module) => {
                            add(Choice::Instance, format!("{} for {head}", self.show(module.0, BRIEF)))
                        }
                    }
                }
                if !types.is_empty() {
                    add(Choice::TypeArguments, format!("{} for {head}", list(&types)));
                }
            }
            Step::Term(Term::App(function, arg)) if self.is_inserted(node, arg.0) => {
                add(
                    Choice::Instance,
                    format!("{} for {}", self.show(arg.0, BRIEF), self.show(function.0, SUBJECT)),
                );
            }
            Step::Mod(Mod::Seal(module, _) | Mod::Ascribe(module, _) | Mod::Apply(_, module)) => {
                let is_built = matches!(Rule::of(&self.step(module.0)), Rule::ModStruct | Rule::ModFunctor);
                if is_built && self.is_inserted(node, module.0) {
                    add(Choice::Coercion, self.show(module.0, BRIEF));
                }
            }
            _ => {}
        }
    }
}
