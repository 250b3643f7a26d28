//! Decides which steps are printed once and named, so that the text grows only as the derivation does.

use signet_kernel::syntax::{Sig, Step};

use crate::{Operand, operands};

/// A shared step with more parts than this is named.
const LARGE: u32 = 24;

/// Where a step's text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Wherever it is used.
    Inline,
    /// At its first use, which gives it a name for the others.
    FirstUse,
    /// In a definition between the top-level declarations, since it mentions no local variable.
    TopLevel,
}

pub(crate) fn places(steps: &[Step]) -> Vec<Place> {
    let mut uses = vec![0u32; steps.len()];
    // For a variable, and for a declaration, the step that gives it its scope.
    let mut scope = vec![0; steps.len()];
    for (at, step) in steps.iter().enumerate().rev() {
        if uses[at] == 0 && !matches!(step, Step::Assume(_) | Step::Declare(_) | Step::Claim(..)) {
            continue;
        }
        let given = if matches!(step, Step::Dec(_)) { scope[at] } else { at };
        operands(step, |operand| match operand {
            Operand::Binder(var) => scope[var.0.index()] = given,
            Operand::Premise(premise) => {
                uses[premise.index()] = uses[premise.index()].saturating_add(1);
                if matches!(steps[premise.index()], Step::Dec(_)) {
                    scope[premise.index()] = at;
                }
            }
        });
    }

    let mut places = Vec::with_capacity(steps.len());
    let mut sizes: Vec<u32> = Vec::with_capacity(steps.len());
    for (at, step) in steps.iter().enumerate() {
        // From here on `scope` holds, for each step, the last scope that any variable in it belongs to.
        let (mut size, mut last) = (1u32, scope[at]);
        operands(step, |operand| {
            size = size.saturating_add(sizes[operand.step().index()]);
            last = last.max(scope[operand.step().index()]);
        });
        scope[at] = last;
        let named = uses[at] > 0 && matches!(step, Step::Sig(Sig::Named(..)));
        let place = match step {
            Step::Assume(_) => Place::Inline,
            _ if !named && (uses[at] < 2 || size <= LARGE) => Place::Inline,
            Step::Kind(_) | Step::Con(_) | Step::Sig(_) if last <= at => Place::TopLevel,
            _ => Place::FirstUse,
        };
        sizes.push(if place == Place::Inline && !matches!(step, Step::Assume(_)) { size } else { 1 });
        places.push(place);
    }
    places
}
