//! Writes the signature of a built-in library.

use std::collections::HashMap;

use signet_kernel::syntax::{Step, StepId};

use super::steps::{Operands, Writer};
use crate::Certificate;
use crate::library::{label, namespace};

/// Writes each operand in place.
struct Nested<'c> {
    derivation: &'c Certificate<'c>,
    /// That of the library being written.
    namespace: &'c str,
    /// The names of the entry's variables. A shared binder gets a new one each time that it is written.
    bound: HashMap<StepId, String>,
    binders: usize,
}

impl Operands for Nested<'_> {
    fn operand(writer: &mut Writer<'_, Self>, step: StepId) {
        let derivation = writer.operands.derivation;
        match derivation.steps.get(step.index()) {
            Some(Step::Assume(entry)) => {
                let (label, own) =
                    (label(entry.name, entry.spec).0, namespace(derivation.name(entry.library)));
                if own == writer.operands.namespace {
                    writer.label(label)
                } else {
                    writer.group(|w| w.word("from").string(own.as_bytes()).label(label))
                }
            }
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

/// The text of the library `name`, whose entries are what `derivation` assumes from it.
pub fn library(derivation: &Certificate, name: &str) -> String {
    let assumptions = derivation.steps.iter().filter_map(|step| match step {
        Step::Assume(entry) if derivation.name(entry.library) == name => Some(entry),
        _ => None,
    });
    let mut entries: Vec<_> = assumptions.collect();
    entries.sort_by_key(|entry| (derivation.name(entry.name), label(entry.name, entry.spec).1));
    let nested = Nested { derivation, namespace: namespace(name), bound: HashMap::new(), binders: 0 };
    let mut writer = Writer::new(&derivation.names, nested);
    for entry in entries {
        writer.operands.binders = 0;
        writer.record(|w| w.label(label(entry.name, entry.spec).0).spec(entry.spec));
    }
    String::from_utf8_lossy(&writer.text).into_owned()
}
