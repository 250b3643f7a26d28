//! Follows a long name such as `A.B.x` from a program's exports to its definition.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_kernel::syntax::{Component, Dec, Label, Mod, Step, StepId, Term};
use signet_print::{Operand, operands};

use crate::Audit;

/// For each declared variable, the declaration that binds it.
pub(crate) fn declarations(steps: &[Step]) -> FxHashMap<StepId, StepId> {
    let mut binders = FxHashMap::default();
    for (step, id) in steps.iter().zip((0..).map(StepId)) {
        let (mut patterns, mut seen) = (Vec::new(), FxHashSet::default());
        match step {
            Step::Dec(Dec::Val(pat, _)) => patterns.push(pat.0),
            Step::Dec(_) => operands(step, |operand| {
                if let Operand::Binder(var) = operand {
                    binders.insert(var.0, id);
                }
            }),
            _ => {}
        }
        while let Some(pat) = patterns.pop() {
            match &steps[pat.index()] {
                Step::Var(_) => drop(binders.entry(pat).or_insert(id)),
                step @ Step::Pat(_) if seen.insert(pat) => {
                    operands(step, |operand| patterns.push(operand.step()))
                }
                _ => {}
            }
        }
    }
    binders
}

/// Where a name leads.
pub(crate) struct Definition {
    /// A variable, or the phrase that is exported in place of one.
    pub step: StepId,
    /// The declaration of that variable, or its own function if it is declared in a group.
    pub declaration: Option<StepId>,
    /// The sealings and functor applications that stand between it and its users, outermost first.
    pub through: Vec<StepId>,
}

impl Audit<'_> {
    /// The exported component at this path, or else the last variable of this name that is declared anywhere.
    pub(crate) fn definition(&self, name: &str) -> Option<Definition> {
        let (steps, mut through) = (&self.certificate().steps, Vec::new());
        let binders = &self.binders;
        let exports = steps
            .iter()
            .rev()
            .find_map(|step| if let Step::Claim(exports, _) = step { Some(exports.0) } else { None });
        let exported = exports.and_then(|exports| self.follow(exports, name, &mut through));
        let step = exported.or_else(|| {
            through.clear();
            let is_named = |var: &&StepId| matches!(self.step(**var), Step::Var(own) if self.certificate().name(own) == name);
            binders.keys().filter(is_named).max().copied()
        })?;
        let declaration = binders.get(&step).map(|&dec| match self.step(dec) {
            Step::Dec(Dec::Rec(group @ [_, _, ..])) => {
                group.iter().find(|member| member.var.0 == step).map_or(dec, |member| member.body.0)
            }
            _ => dec,
        });
        Some(Definition { step, declaration, through })
    }

    fn follow(&self, mut at: StepId, name: &str, through: &mut Vec<StepId>) -> Option<StepId> {
        /// What is left to do, last first.
        enum Next<'n> {
            Named(&'n str),
            Labelled(Label),
        }
        let mut path: Vec<_> = name.rsplit('.').map(Next::Named).collect();
        // Each move goes to an earlier step or takes a label, but a forged certificate could still go round.
        for _ in 0..self.certificate().steps.len() * 2 {
            let before = at;
            at = match (self.step(at), path.last()) {
                (Step::Term(Term::Dot(module, label)) | Step::Mod(Mod::Dot(module, label)), _) => {
                    path.push(Next::Labelled(label));
                    module.0
                }
                // What a signature's coercion put around a value.
                (Step::Term(Term::Gen(.., inner) | Term::Inst(inner, _)), None) => inner.0,
                (_, None) => return Some(at),
                (Step::Var(_), _) => match self.step(*self.binders.get(&at)?) {
                    Step::Dec(Dec::Mod(_, module)) => module.0,
                    _ => return None,
                },
                (Step::Mod(Mod::Ascribe(body, _)), _) => body.0,
                (Step::Mod(Mod::Functor(.., body)), _) => match self.step(body.0) {
                    Step::Mod(Mod::Let(.., body)) => body.0,
                    _ => body.0,
                },
                (Step::Mod(Mod::Seal(body, _) | Mod::Let(.., body) | Mod::Apply(body, _)), _) => {
                    through.push(before);
                    body.0
                }
                (Step::Mod(Mod::Struct(components)), Some(next)) => {
                    let matching = components.iter().filter(|component| match next {
                        Next::Named(name) => self.certificate().label(component.0) == *name,
                        Next::Labelled(label) => component.0 == *label,
                    });
                    // Where a value, a type and a module share a name: a module on the way, and a value at the end.
                    let is_last = path.len() == 1;
                    let chosen = matching.max_by_key(|component| match component.1 {
                        Component::Val(_) => is_last,
                        Component::Mod(_) => !is_last,
                        Component::Con(_) => false,
                    })?;
                    path.pop();
                    match chosen.1 {
                        Component::Con(con) => con.0,
                        Component::Val(term) => term.0,
                        Component::Mod(module) => module.0,
                    }
                }
                _ => return None,
            };
        }
        None
    }
}
