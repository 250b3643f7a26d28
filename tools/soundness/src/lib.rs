//! The random campaign that `docs/soundness.md` describes.
//!
//! What a case tries depends only on the seed and the case's number.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod classes;
mod controls;
mod edit;
mod entries;
mod forge;
mod il;
mod lab;
mod ml;
mod notation;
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

use quickcheck::Arbitrary;
use signet_kernel::Rule;

use crate::controls::{CONTROLS, Control};
use crate::lab::{Lab, Verdict, Violation};
pub use crate::notation::reads_back;
pub use crate::peer::Peer;
pub use crate::specimens::{Specimen, Specimens};
use crate::tape::{Dice, Tape};

/// The number of choices on a new tape, which bounds the size of a case.
const TAPE_LENGTH: usize = 3000;

/// How many simpler cases are tried for one counterexample. Another program is slow, so with one it is a quarter.
const MAX_SHRINKS: usize = 4000;

/// The first cases try every property, so that a short campaign reaches every rule. Later ones take turns.
const THOROUGH_CASES: u64 = 100;

/// How many cases a control may take. Another program is slow, so with one it is a tenth.
const MAX_CONTROL_CASES: u64 = 2000;

/// A campaign ends here if its peer has not yet given a verdict.
const PATIENCE: u64 = 20;

type Property = fn(&mut Dice, &mut Lab) -> Verdict;

const PROPERTIES: &[(&str, Property)] = &[
    ("programs", programs::well_typed),
    ("edits", programs::edited),
    ("classes", programs::with_classes),
    ("rows", programs::with_rows),
    ("entries", entries::called),
    ("forgeries", forge::forged),
    ("equivalence", il::equivalence),
    ("subkinding", il::subkinding),
    ("subsignature", il::subsignature),
    ("congruence", il::judgments::congruence),
    ("substitution", il::judgments::substitution),
    ("selfification", il::judgments::selfification),
    ("round-trip", round_trip::round_trip),
    ("notation", notation::notation),
];

/// Every case tries these two as well, if the campaign has the other program that they need.
const PROVED: (&str, Property) = ("proved", proved::same_verdicts);
const AGAINST: (&str, Property) = ("against", programs::like_peer);

/// What to try.
#[derive(Clone, Debug)]
pub struct Campaign {
    pub seed: u64,
    pub cases: u64,
    /// A compiler that must agree on the verdict and the output of each ML program.
    pub against: Option<Peer>,
    /// The program `signet-proved`, which must agree on what is well typed in System F-omega.
    pub proved: Option<PathBuf>,
    /// A folder in which to save the generated programs.
    pub programs: Option<PathBuf>,
}

/// What a campaign found.
pub struct Report {
    /// At most one for each property, which is not tried again after it fails.
    pub counterexamples: Vec<Counterexample>,
    /// How often each kernel rule was applied and held.
    pub rules: Vec<(Rule, u64)>,
    /// How often each outcome occurred, by property and description.
    pub counts: BTreeMap<(&'static str, &'static str), u64>,
    /// How many entries of the built-in libraries were drawn, and how many there are.
    pub entries: (usize, usize),
    /// Each planted fault, and the first case that found it. They are tried only if the campaign is otherwise clean.
    pub controls: Vec<(&'static str, Option<u64>)>,
    /// Why the lack of a counterexample would show too little.
    pub shortfalls: Vec<Shortfall>,
}

pub struct Shortfall {
    pub complaint: String,
    pub help: String,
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
    pub fn run(&self, mut progress: impl FnMut(u64)) -> io::Result<Report> {
        let mut lab = Lab::new(self.against.clone())?;
        lab.proved.clone_from(&self.proved);
        let mut counterexamples = Vec::<Counterexample>::new();
        for case in 1..=self.cases {
            let tape = self.tape(case);
            let turn = (case % PROPERTIES.len() as u64) as usize;
            let due = if case <= THOROUGH_CASES { PROPERTIES } else { &PROPERTIES[turn..=turn] };
            for &(name, property) in due.iter().chain([&AGAINST, &PROVED]) {
                lab.property = name;
                lab.save_as = self
                    .programs
                    .as_ref()
                    .map(|folder| (folder.clone(), format!("{name}-{}-{case}", self.seed)));
                if counterexamples.iter().all(|found| found.property != name)
                    && let Some(found) = falsify(property, tape.clone(), &mut lab)
                {
                    lab.trouble.take().map_or(Ok(()), Err)?;
                    let Violation { kind, details, text, extension } =
                        lab.unrecorded(|lab| shrink(property, found, lab));
                    let complaint = if details.is_empty() { kind } else { format!("{kind}\n{details}") };
                    counterexamples.push(Counterexample { property: name, case, complaint, text, extension });
                }
            }
            lab.trouble.take().map_or(Ok(()), Err)?;
            progress(case);
            if case == PATIENCE && lab.comparison.silences == PATIENCE {
                break;
            }
        }
        self.report(lab, counterexamples)
    }

    fn tape(&self, case: u64) -> Tape {
        Tape::seeded(TAPE_LENGTH, self.seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(case))
    }

    fn report(&self, lab: Lab, counterexamples: Vec<Counterexample>) -> io::Result<Report> {
        let rules: Vec<_> = Rule::ALL.iter().copied().zip(lab.rules).collect();
        let is_compared =
            self.against.is_some() && counterexamples.iter().all(|found| found.property != AGAINST.0);
        let mut shortfalls = Vec::from_iter(is_compared.then(|| lab.comparison.shortfall()).flatten());
        let unreached: Vec<_> = rules.iter().filter(|rule| rule.1 == 0).map(|rule| rule.0.name()).collect();
        if !unreached.is_empty() {
            shortfalls.push(Shortfall {
                complaint: format!("these rules were never reached: {}", unreached.join(", ")),
                help: "a small campaign may miss rules by chance, so try more --cases".into(),
            });
        }
        let mut controls = Vec::new();
        if counterexamples.is_empty() && shortfalls.is_empty() {
            for control in CONTROLS.iter().filter(|control| control.property != AGAINST.0 || is_compared) {
                controls.push((control.description, self.find(control)?));
            }
        }
        shortfalls.extend(controls.iter().filter(|control| control.1.is_none()).map(|control| Shortfall {
            complaint: format!("no counterexample was found when {}", control.0),
            help: "the campaign would miss such a fault, so please report this with the seed".into(),
        }));
        let entries = (lab.drawn.len(), entries::count());
        Ok(Report { counterexamples, rules, counts: lab.counts, entries, controls, shortfalls })
    }

    /// The first case in which a planted fault is found.
    fn find(&self, control: &Control) -> io::Result<Option<u64>> {
        let mut lab = Lab::new(self.against.clone())?;
        lab.fault = Some(control.fault);
        let property = PROPERTIES.iter().chain([&AGAINST]).find(|property| property.0 == control.property);
        let &(name, property) = property.expect("a control names a property");
        for case in 1..=if name == AGAINST.0 { MAX_CONTROL_CASES / 10 } else { MAX_CONTROL_CASES } {
            let found = falsify(property, self.tape(case), &mut lab);
            lab.trouble.take().map_or(Ok(()), Err)?;
            if found.is_some_and(|found| found.1.kind.starts_with(control.complaint)) {
                return Ok(Some(case));
            }
        }
        Ok(None)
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
