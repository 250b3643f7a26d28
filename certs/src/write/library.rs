//! Writes the signature of a built-in library.

use std::collections::HashMap;

use signet_kernel::syntax::{Step, StepId};

use super::steps::{Operands, Writer};
use crate::Certificate;
use crate::library::label;

/// Writes each operand in place.
struct Nested<'c> {
    steps: &'c [Step<'c>],
    /// The names of the entry's variables. A shared binder gets a new one each time that it is written.
    bound: HashMap<StepId, String>,
    binders: usize,
}

impl Operands for Nested<'_> {
    fn operand(writer: &mut Writer<'_, Self>, step: StepId) {
        match writer.operands.steps.get(step.index()) {
            Some(Step::Assume(entry)) => writer.label(label(entry.name, entry.spec).0),
            Some(Step::Var(_)) | None => {
                let name = writer.operands.bound.get(&step).cloned();
                writer.word(name.as_deref().unwrap_or("'unbound"))
            }
            Some(step) => writer.group(|w| w.step(step)),
        };
    }

    fn binder(writer: &mut Writer<'_, Self>, var: StepId) {
        let count = writer.operands.binders;
        let name = ('a'..='z').nth(count).map_or_else(|| format!("'x{count}"), |letter| format!("'{letter}"));
        writer.word(&name);
        writer.operands.bound.insert(var, name);
        writer.operands.binders += 1;
    }
}

/// The text of a library whose entries are the assumptions of `derivation`.
pub fn library(derivation: &Certificate) -> String {
    let assumptions = derivation.steps.iter().filter_map(|step| match step {
        Step::Assume(entry) => Some(entry),
        _ => None,
    });
    let mut entries: Vec<_> = assumptions.collect();
    entries.sort_by_key(|entry| (derivation.name(entry.name), label(entry.name, entry.spec).1));
    let nested = Nested { steps: &derivation.steps, bound: HashMap::new(), binders: 0 };
    let mut writer = Writer::new(&derivation.names, nested);
    for entry in entries {
        writer.operands.binders = 0;
        writer.record(|w| w.label(label(entry.name, entry.spec).0).spec(entry.spec));
    }
    String::from_utf8_lossy(&writer.text).into_owned()
}
