//! Faults that are planted on purpose, to show that the campaign would find a real one.
//!
//! A front end's fault is planted at its edge: in the text that it is given, or in the steps that it writes.

use bumpalo::Bump;
use signet_kernel::syntax::{Arg, Mod, Pat, Step, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    LaxKernel,
    ReversedTypeArguments,
    DroppedComponent,
    ForgottenEquality,
    StaleInstances,
    SwappedBranches,
}

pub(crate) struct Control {
    pub fault: Fault,
    pub description: &'static str,
    /// The property that must find it.
    pub property: &'static str,
    /// How the complaint must start, so that no other failure passes for this one.
    pub complaint: &'static str,
}

pub(crate) const CONTROLS: [Control; 6] = [
    Control {
        fault: Fault::LaxKernel,
        description: "the kernel accepts everything",
        property: "forgeries",
        complaint: "a certified program gets stuck",
    },
    Control {
        fault: Fault::ReversedTypeArguments,
        description: "the front end reverses type arguments",
        property: "programs",
        complaint: "the kernel refused",
    },
    Control {
        fault: Fault::DroppedComponent,
        description: "the front end drops a structure's last component",
        property: "programs",
        complaint: "the kernel refused",
    },
    Control {
        fault: Fault::ForgottenEquality,
        description: "the front end reads `eqtype` as `type`",
        property: "programs",
        complaint: "a well-typed program is rejected",
    },
    Control {
        fault: Fault::StaleInstances,
        description: "the front end keeps the first instances that were adopted",
        property: "classes",
        complaint: "resolution chose other instances",
    },
    // The result is well typed, so no kernel can see this one.
    Control {
        fault: Fault::SwappedBranches,
        description: "the front end swaps the branches of `if`",
        property: "against",
        complaint: "the peer prints something else",
    },
];

impl Fault {
    /// What the front end takes a source to be.
    pub(crate) fn misread(self, text: &str) -> String {
        let is_adoption = |line: &&str| line.starts_with("using ");
        match (self, text.split_inclusive('\n').find(is_adoption)) {
            (Self::ForgottenEquality, _) => text.replace("eqtype", "type"),
            (Self::StaleInstances, Some(first)) => {
                text.split_inclusive('\n').map(|line| if is_adoption(&line) { first } else { line }).collect()
            }
            _ => text.into(),
        }
    }

    /// Changes what the front end wrote.
    pub(crate) fn miswrite<'a>(self, steps: &mut [Step<'a>], arena: &'a Bump) {
        for index in 0..steps.len() {
            let is_constant = |step: Step| matches!(step, Step::Pat(Pat::Construct(_, None)));
            steps[index] = match (self, steps[index]) {
                (Self::ReversedTypeArguments, Step::Term(Term::Inst(poly, args)))
                    if args.iter().all(|arg| matches!(arg, Arg::Con(_))) =>
                {
                    Step::Term(Term::Inst(poly, arena.alloc_slice_fill_iter(args.iter().rev().copied())))
                }
                (Self::DroppedComponent, Step::Mod(Mod::Struct([kept @ .., _]))) => {
                    Step::Mod(Mod::Struct(kept))
                }
                (Self::SwappedBranches, Step::Term(Term::Case(test, &[(yes, first), (no, second)])))
                    if is_constant(steps[yes.0.index()]) && is_constant(steps[no.0.index()]) =>
                {
                    Step::Term(Term::Case(test, arena.alloc_slice_copy(&[(yes, second), (no, first)])))
                }
                (_, step) => step,
            };
        }
    }
}
