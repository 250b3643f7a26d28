//! Decides which steps are printed once and named, so that the text grows only as the derivation does.

use signet_kernel::syntax::{Mod, Sig, Step, StepId, Term};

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

/// What printing a step in full would print.
#[derive(Clone, Copy, Default)]
struct Text {
    parts: u32,
    /// Whether it opens a scope in a term or module. A copy would be checked where it stands, and could so come to
    /// depend on more than the original does.
    has_scope: bool,
    has_binder: bool,
    /// Whether it holds a name for a phrase with local variables. A copy of their binder would not bind them.
    has_local_name: bool,
}

impl Text {
    const NAME: Self = Self { parts: 1, has_scope: false, has_binder: false, has_local_name: false };

    fn add(&mut self, part: Self) {
        self.parts = self.parts.saturating_add(part.parts);
        self.has_scope |= part.has_scope;
        self.has_binder |= part.has_binder;
        self.has_local_name |= part.has_local_name;
    }

    fn may_be_copied(self) -> bool {
        self.parts <= LARGE && !self.has_scope && !(self.has_binder && self.has_local_name)
    }
}

fn opens_scope(step: &Step) -> bool {
    matches!(
        step,
        Step::Term(Term::Fn(..) | Term::Case(..) | Term::Handle(..) | Term::Let(..) | Term::Gen(..))
            | Step::Mod(Mod::Let(..) | Mod::Functor(..))
    )
}

/// The place of each step, if `roots` are printed.
pub(crate) fn places(steps: &[Step], roots: impl IntoIterator<Item = StepId>) -> Vec<Place> {
    let (mut uses, mut is_root) = (vec![0u32; steps.len()], vec![false; steps.len()]);
    roots.into_iter().for_each(|root| is_root[root.index()] = true);
    // For a variable, and for a declaration, the step that gives it its scope.
    let mut scope = vec![0; steps.len()];
    for (at, step) in steps.iter().enumerate().rev() {
        if !is_root[at] && (uses[at] == 0 || matches!(step, Step::Assume(_))) {
            continue;
        }
        // A declaration has no name, so each use of it prints its operands.
        let (given, copies) = if matches!(step, Step::Dec(_)) { (scope[at], uses[at]) } else { (at, 1) };
        operands(step, |operand| match operand {
            Operand::Binder(var) => scope[var.0.index()] = given,
            Operand::Premise(premise) => {
                uses[premise.index()] = uses[premise.index()].saturating_add(copies);
                if matches!(steps[premise.index()], Step::Dec(_)) {
                    scope[premise.index()] = at;
                }
            }
        });
    }

    let mut places = Vec::with_capacity(steps.len());
    let mut texts: Vec<Text> = Vec::with_capacity(steps.len());
    for (at, step) in steps.iter().enumerate() {
        // From here on `scope` holds, for each step, the last scope that any variable in it belongs to.
        let (mut text, mut last) = (Text { has_scope: opens_scope(step), ..Text::NAME }, scope[at]);
        operands(step, |operand| {
            text.add(texts[operand.step().index()]);
            text.has_binder |= matches!(operand, Operand::Binder(_));
            last = last.max(scope[operand.step().index()]);
        });
        scope[at] = last;
        let named = (uses[at] > 0 || is_root[at]) && matches!(step, Step::Sig(Sig::Named(..)));
        let (place, text) = match step {
            Step::Assume(_) => (Place::Inline, Text::NAME),
            Step::Dec(_) | Step::Declare(_) | Step::Claim(..) => (Place::Inline, text),
            _ if !named && (uses[at] < 2 || text.may_be_copied()) => (Place::Inline, text),
            Step::Kind(_) | Step::Con(_) | Step::Sig(_) if last <= at => (Place::TopLevel, Text::NAME),
            _ => (Place::FirstUse, Text { has_local_name: true, ..Text::NAME }),
        };
        texts.push(text);
        places.push(place);
    }
    places
}
