//! The random campaign that `docs/soundness.md` describes.
//!
//! What a case tries depends only on the seed and the case's number.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod classes;
mod edit;
mod forge;
mod il;
mod lab;
mod ml;
mod peer;
mod programs;
mod proved;
mod round_trip;
mod specimens;
mod tape;
mod ur;

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use quickcheck::{Arbitrary, Gen};
use signet_kernel::Rule;

use crate::lab::{Lab, Verdict, Violation};
pub use crate::peer::Peer;
pub use crate::specimens::{Specimen, Specimens};
use crate::tape::{Dice, Tape};

/// The number of choices on a new tape, which bounds the size of a case.
const TAPE_LENGTH: usize = 3000;

/// How many simpler cases are tried for one counterexample. Another program is slow, so with one it is a quarter.
const MAX_SHRINKS: usize = 4000;

/// The first cases try every property, so that a short campaign reaches every rule. Later ones take turns.
const THOROUGH_CASES: u64 = 100;

type Property = fn(&mut Dice, &mut Lab) -> Verdict;

const PROPERTIES: &[(&str, Property)] = &[
    ("programs", programs::well_typed),
    ("edits", programs::edited),
    ("classes", programs::with_classes),
    ("rows", programs::with_rows),
    ("forgeries", forge::forged),
    ("equivalence", il::equivalence),
    ("subkinding", il::subkinding),
    ("subsignature", il::subsignature),
    ("round-trip", round_trip::round_trip),
];

/// Every case tries these two as well, if the campaign has the other program that they need.
const PROVED: (&str, Property) = ("proved", proved::same_verdicts);
const AGAINST: (&str, Property) = ("against", programs::like_peer);

/// What to try.
#[derive(Clone, Copy, Debug)]
pub struct Campaign {
    pub seed: u64,
    pub cases: u64,
    /// A compiler that must agree on the verdict and the output of each ML program.
    pub against: Option<Peer>,
}

/// What a campaign found.
pub struct Report {
    /// At most one for each property, which is not tried again after it fails.
    pub counterexamples: Vec<Counterexample>,
    /// How often each kernel rule was applied and held.
    pub rules: Vec<(Rule, u64)>,
    /// How often each outcome occurred, by property and description.
    pub counts: BTreeMap<(&'static str, &'static str), u64>,
}

impl Report {
    /// The rules that never held, so that the campaign says nothing about them.
    pub fn unreached(&self) -> Vec<Rule> {
        self.rules.iter().filter(|rule| rule.1 == 0).map(|rule| rule.0).collect()
    }
}

/// A case for which a property is false, shrunk.
#[derive(Debug)]
pub struct Counterexample {
    pub property: &'static str,
    /// The number of the case, from 1.
    pub case: u64,
    pub complaint: String,
    /// The program or the certificate.
    pub text: String,
    /// The extension of a file that holds it.
    pub extension: &'static str,
}

impl Campaign {
    /// Runs the campaign, and tells `progress` the number of each case that is done.
    ///
    /// It fails if it cannot write its scratch files or start the peer.
    pub fn run(self, progress: impl FnMut(u64)) -> io::Result<Report> {
        self.run_with_proved(None, progress)
    }

    /// Like [`Self::run`], but also compares with the program `signet-proved`, if it is given.
    pub fn run_with_proved(
        self,
        proved: Option<PathBuf>,
        mut progress: impl FnMut(u64),
    ) -> io::Result<Report> {
        let mut lab = Lab::new(self.against)?;
        lab.proved = proved;
        let mut counterexamples = Vec::<Counterexample>::new();
        for case in 1..=self.cases {
            let seed = self.seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(case);
            let tape = Tape::arbitrary(&mut Gen::from_size_and_seed(TAPE_LENGTH, seed));
            let turn = (case % PROPERTIES.len() as u64) as usize;
            let due = if case <= THOROUGH_CASES { PROPERTIES } else { &PROPERTIES[turn..=turn] };
            for &(name, property) in due.iter().chain([&AGAINST, &PROVED]) {
                lab.property = name;
                if counterexamples.iter().all(|found| found.property != name)
                    && let Some(found) = falsify(property, tape.clone(), &mut lab)
                {
                    let Violation { kind, details, text, extension } =
                        lab.unrecorded(|lab| shrink(property, found, lab));
                    let complaint = if details.is_empty() { kind } else { format!("{kind}\n{details}") };
                    counterexamples.push(Counterexample { property: name, case, complaint, text, extension });
                }
            }
            lab.trouble.take().map_or(Ok(()), Err)?;
            progress(case);
        }
        Ok(Report {
            counterexamples,
            rules: Rule::ALL.iter().copied().zip(lab.rules).collect(),
            counts: lab.counts,
        })
    }
}

/// Tries one tape. If the property is false, gives the part of the tape that it read.
fn falsify(property: Property, tape: Tape, lab: &mut Lab) -> Option<(Tape, Violation)> {
    let mut dice = Dice::new(tape);
    let verdict = catch_unwind(AssertUnwindSafe(|| property(&mut dice, lab)));
    let violation = verdict.unwrap_or_else(|_| Err(lab.violation("signet panicked", ""))).err()?;
    Some((dice.into_tape(), violation))
}

/// Goes on to simpler tapes for as long as they fail in the same way.
fn shrink(property: Property, (mut tape, mut violation): (Tape, Violation), lab: &mut Lab) -> Violation {
    let mut budget =
        if lab.property == AGAINST.0 || lab.proved.is_some() { MAX_SHRINKS / 4 } else { MAX_SHRINKS };
    // What has failed to help once seldom helps later, so each pass goes on from where it had got to.
    let (mut tried, mut improved) = (0, false);
    loop {
        let simpler = tape.shrink().skip(tried).take(budget).find_map(|candidate| {
            (tried, budget) = (tried + 1, budget - 1);
            let found = falsify(property, candidate, lab)?;
            (found.1.kind == violation.kind && found.0.is_simpler_than(&tape)).then_some(found)
        });
        match simpler {
            Some(found) => ((tape, violation), tried, improved) = (found, tried - 1, true),
            None if improved => (tried, improved) = (0, false),
            None => return violation,
        }
    }
}
