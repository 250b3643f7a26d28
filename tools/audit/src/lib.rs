//! Explains a derivation to a person: one phrase at a time, or all of it in a browsable report.
//!
//! Every rule and judgment that is shown comes from the kernel's own trace. Positions and names come from the
//! certificate, and nothing checks them.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod dependencies;
mod explain;
mod export;
mod insertions;
mod latex;
mod names;
mod outlines;
mod page;
mod phrases;
mod rules;
mod sealings;

use rustc_hash::FxHashMap;
use signet_certs::Certificate;
use signet_kernel::syntax::{Step, StepId};
use signet_print::{Derivation, Extent};

pub use explain::{Format, Target};
pub use rules::statement;

/// How much of a phrase stands for it in a judgment.
const SUBJECT: Extent = Extent { depth: 4, parts: 14, width: None };
/// How much of a type is shown on one line.
const BRIEF: Extent = Extent { depth: 8, parts: 40, width: None };
/// How much is shown of what was asked about.
const FULL: Extent = Extent { depth: 40, parts: 600, width: Some(96) };

/// A traced derivation, and the sources that it points into.
pub struct Audit<'a> {
    derivation: Derivation<'a>,
    /// The text of each source, where it is at hand.
    texts: Vec<Option<&'a str>>,
    /// Whether the certificate was read from a file, and not made in this run.
    second_hand: bool,
    phrases: phrases::Phrases,
    /// The declaration that binds each declared variable.
    binders: FxHashMap<StepId, StepId>,
}

impl<'a> Audit<'a> {
    /// `texts` has an entry for each source of the certificate. `second_hand` says that someone else may have made it.
    pub fn new(derivation: Derivation<'a>, texts: Vec<Option<&'a str>>, second_hand: bool) -> Self {
        let binders = names::declarations(&derivation.certificate.steps);
        Self { phrases: phrases::Phrases::of(&derivation), binders, derivation, texts, second_hand }
    }

    fn certificate(&self) -> &Certificate<'a> {
        &self.derivation.certificate
    }

    fn step(&self, id: StepId) -> Step<'a> {
        self.certificate().steps[id.index()]
    }

    fn show(&self, id: StepId, extent: Extent) -> String {
        signet_print::phrase(self.certificate(), id, extent)
    }

    /// The premises of a node, with each use of a shared step replaced by the node that checked it.
    fn premises(&self, node: usize) -> impl Iterator<Item = usize> {
        self.derivation.premises(node).map(|premise| self.phrases.origin(premise))
    }
}
