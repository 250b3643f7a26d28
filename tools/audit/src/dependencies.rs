//! The top-level modules of a program, and which of them each one uses.

use std::collections::BTreeSet;

use signet_certs::text::printable;
use signet_kernel::syntax::{Dec, Mod, Step, StepId};
use signet_print::operands;

use crate::{Audit, SUBJECT};

pub(crate) struct Module {
    pub name: String,
    pub is_functor: bool,
    pub phrase: usize,
    /// Indices of earlier modules.
    pub uses: BTreeSet<usize>,
}

impl Audit<'_> {
    /// A structure's declarations are hoisted out of it, so only their positions tell whose they are.
    pub(crate) fn modules(&self) -> Vec<Module> {
        let steps = &self.certificate().steps;
        let mut is_top_level = vec![false; steps.len()];
        for step in steps {
            if let Step::Declare(dec) = step {
                is_top_level[dec.0.index()] = true;
            }
        }
        // Whether each phrase is a top-level declaration, or holds one.
        let mut holds: Vec<_> =
            self.phrases.list.iter().map(|phrase| is_top_level[phrase.position.step.index()]).collect();
        for (at, phrase) in self.phrases.list.iter().enumerate().rev() {
            if let Some(parent) = phrase.parent {
                holds[parent] |= holds[at];
            }
        }
        let mut modules = Vec::new();
        let mut owners: Vec<Option<usize>> = vec![None; steps.len()];
        let mut enclosing: Vec<Option<usize>> = Vec::with_capacity(self.phrases.list.len());
        for (at, phrase) in self.phrases.list.iter().enumerate() {
            let step = phrase.position.step;
            let owner = phrase.parent.and_then(|parent| enclosing[parent]).or_else(|| {
                let (name, is_functor) = match (phrase.outline, self.step(step)) {
                    _ if !holds[at] => return None,
                    (Some(name), _) => (printable(self.certificate().name(name)).into_owned(), false),
                    (_, Step::Dec(Dec::Mod(var, module))) => (
                        self.show(var.0, SUBJECT),
                        matches!(self.step(module.0), Step::Mod(Mod::Functor(..))),
                    ),
                    _ => return None,
                };
                modules.push(Module { name, is_functor, phrase: at, uses: BTreeSet::new() });
                Some(modules.len() - 1)
            });
            enclosing.push(owner);
            if matches!(self.step(step), Step::Dec(_)) {
                owners[step.index()] = owner;
            }
        }

        let mut visited = vec![None; steps.len()];
        for step in steps {
            let &Step::Declare(dec) = step else { continue };
            let Some(user) = owners[dec.0.index()] else { continue };
            let mut pending: Vec<StepId> = vec![dec.0];
            while let Some(step) = pending.pop() {
                if visited[step.index()].replace(user) == Some(user) {
                    continue;
                }
                let used = self.binders.get(&step).and_then(|dec| owners[dec.index()]);
                modules[user].uses.extend(used.filter(|&used| used < user));
                operands(&steps[step.index()], |operand| pending.push(operand.step()));
            }
        }
        modules
    }
}
