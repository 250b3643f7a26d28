//! The campaign's certificates, honest and forged, for other verifiers to judge.

use std::io;

use bumpalo::Bump;
use signet_certs::write;

use crate::forge::Forger;
use crate::lab::{Lab, Verdict};
use crate::programs::any_program;
use crate::tape::{Dice, Tape};
use crate::{Property, il};

/// A short tape makes a small program, which a slow verifier gets through and a person can read.
const TAPE_LENGTHS: [usize; 4] = [100, 200, 400, 800];

const LAWS: [Property; 3] = [il::equivalence, il::subkinding, il::subsignature];

/// The text of a certificate, which may be invalid.
pub struct Specimen {
    /// How it was made.
    pub origin: &'static str,
    pub text: String,
}

/// An endless supply of specimens, which depends only on the seed and the originals.
pub struct Specimens {
    /// The seed of the last tape.
    seed: u64,
    /// Certificates to forge, beside the generated ones.
    originals: Vec<String>,
    lab: Lab,
}

impl Specimens {
    pub fn new(seed: u64, originals: Vec<String>) -> io::Result<Self> {
        Ok(Self { seed: seed.wrapping_mul(0x9E37_79B9_7F4A_7C15), originals, lab: Lab::new(None)? })
    }

    /// The next few: a program, some questions about equivalence or subsumption, and forgeries of both and of
    /// the originals.
    pub fn more(&mut self) -> io::Result<Vec<Specimen>> {
        let (mut choices, mut made) = (self.dice(2000), Vec::new());
        let program = self.program(choices.one_of(TAPE_LENGTHS));
        let program = self.settled(program)?;
        made.extend(forgeries(&program, "forged-program", 4, &mut choices));
        made.push(Specimen { origin: "program", text: program });

        let questions = self.questions(choices.one_of(LAWS), choices.one_of(TAPE_LENGTHS));
        let mut questions = self.settled(questions)?;
        for _ in 0..questions.len().min(3) {
            let question = questions.swap_remove(choices.below(questions.len()));
            made.extend(forgeries(&question, "forged-question", 1, &mut choices));
            made.push(Specimen { origin: "question", text: question });
        }

        for _ in 0..self.originals.len().min(8) {
            let original = &self.originals[choices.below(self.originals.len())];
            made.extend(forgeries(original, "forged-case", 1, &mut choices));
        }
        Ok(made)
    }

    fn dice(&mut self, length: usize) -> Dice {
        self.seed = self.seed.wrapping_add(1);
        Dice::new(Tape::seeded(length, self.seed))
    }

    fn program(&mut self, length: usize) -> Verdict<String> {
        let program = any_program(&mut self.dice(length));
        self.lab.accept(&program, &Bump::new()).map(|certificate| write::to_string(&certificate))
    }

    fn questions(&mut self, laws: Property, length: usize) -> Verdict<Vec<String>> {
        self.lab.questions = Some(Vec::new());
        laws(&mut self.dice(length), &mut self.lab)?;
        Ok(self.lab.questions.take().unwrap_or_default())
    }

    /// A counterexample is a bug in signet, whose verdicts are then no standard for another verifier.
    fn settled<T>(&mut self, verdict: Verdict<T>) -> io::Result<T> {
        verdict.map_err(|violation| {
            let bug =
                || io::Error::other(format!("{}: {}\n{}", violation.kind, violation.details, violation.text));
            self.lab.trouble.take().unwrap_or_else(bug)
        })
    }
}

/// Up to `count` copies of a certificate, each with one record changed.
fn forgeries(text: &str, origin: &'static str, count: usize, dice: &mut Dice) -> Vec<Specimen> {
    let arena = Bump::new();
    let Ok(certificate) = signet_certs::read(text, &arena) else { return Vec::new() };
    let forger = Forger::new(&certificate, text);
    (0..6 * count)
        .filter_map(|_| forger.forge(dice))
        .take(count)
        .map(|text| Specimen { origin, text })
        .collect()
}
