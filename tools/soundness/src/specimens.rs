//! The campaign's certificates, honest and forged, for other verifiers to judge.

use std::io;

use bumpalo::Bump;
use signet_certs::write;

use crate::forge::Forger;
use crate::il::judgments;
use crate::lab::{Lab, Verdict};
use crate::programs::any_program;
use crate::tape::{Dice, Tape};
use crate::{Property, il};

/// A short tape makes a small program, which a slow verifier gets through and a person can read.
const TAPE_LENGTHS: [usize; 4] = [100, 200, 400, 800];

const LAWS: [Property; 6] = [
    il::equivalence,
    il::subkinding,
    il::subsignature,
    judgments::congruence,
    judgments::substitution,
    judgments::selfification,
];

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
        let program = program(&mut self.dice(choices.one_of(TAPE_LENGTHS)), &mut self.lab);
        let program = self.settled(program)?;
        made.extend(forgeries(&program, "forged-program", 4, &mut choices));
        made.push(Specimen { origin: "program", text: program });

        let questions =
            questions(choices.one_of(LAWS), &mut self.dice(choices.one_of(TAPE_LENGTHS)), &mut self.lab);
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

    /// A counterexample is a bug in signet, whose verdicts are then no standard for another verifier.
    fn settled<T>(&mut self, verdict: Verdict<T>) -> io::Result<T> {
        verdict.map_err(|violation| {
            let bug =
                || io::Error::other(format!("{}: {}\n{}", violation.kind, violation.details, violation.text));
            self.lab.trouble.take().unwrap_or_else(bug)
        })
    }
}

fn program(dice: &mut Dice, lab: &mut Lab) -> Verdict<String> {
    lab.accept(&any_program(dice), &Bump::new()).map(|certificate| write::to_string(&certificate))
}

fn questions(laws: Property, dice: &mut Dice, lab: &mut Lab) -> Verdict<Vec<String>> {
    lab.questions = Some(Vec::new());
    let verdict = laws(dice, lab);
    let questions = lab.questions.take().unwrap_or_default();
    verdict.map(|()| questions)
}

/// A program or a question that `dice` make, and forgeries of it that `choices` make.
pub(crate) fn sample(dice: &mut Dice, choices: &mut Dice, lab: &mut Lab) -> Verdict<Vec<String>> {
    let original = if choices.chance(30) {
        let questions = questions(choices.one_of(LAWS), dice, lab)?;
        choices.any(&questions).unwrap_or_default()
    } else {
        program(dice, lab)?
    };
    let forged = forgeries(&original, "forged", 3, choices).into_iter().map(|forgery| forgery.text);
    Ok([original].into_iter().chain(forged).collect())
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
