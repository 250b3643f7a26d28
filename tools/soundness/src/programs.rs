//! The properties of source programs.

use bumpalo::Bump;
use signet_certs::Certificate;

use crate::lab::{Ending, Lab, Language, Program, Run, Verdict};
use crate::ml::{self, Features};
use crate::tape::Dice;
use crate::{Peer, classes, edit, ur};

/// An ML program in a dialect that the peer, if there is one, knows.
fn ml_program(dice: &mut Dice, peer: Option<Peer>) -> Program {
    let extended = peer != Some(Peer::Poly);
    let features =
        Features { higher_order: dice.chance(50) && extended, or_patterns: dice.chance(15) && extended };
    let language = if features.or_patterns { Language::Smlnj } else { Language::Sml };
    Program { text: ml::program(dice, features), language }
}

/// A well-typed program in any language.
pub(crate) fn any_program(dice: &mut Dice, peer: Option<Peer>) -> Program {
    match dice.below(10) {
        1 if peer.is_none() => classes::programs(dice).0,
        2 | 3 if peer.is_none() => ur::program(dice),
        _ => ml_program(dice, peer),
    }
}

/// Runs a generated program, whose primitives the evaluator must know.
fn run_generated(lab: &mut Lab, certificate: &Certificate) -> Verdict<Run> {
    match lab.run(certificate)? {
        Run { ending: Ending::Unsupported(name), .. } => {
            Err(lab.violation("the evaluator lacks a primitive", name))
        }
        run => Ok(run),
    }
}

/// A well-typed ML program is accepted, is certified and does not get stuck.
pub(crate) fn well_typed(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let (program, arena) = (ml_program(dice, lab.peer), Bump::new());
    let certificate = lab.accept(&program, &arena)?;
    let run = run_generated(lab, &certificate)?;
    lab.consult_peer(&program, Ok(&run))
}

/// After a random edit, a program is rejected by the front end, or is certified and does not get stuck.
pub(crate) fn edited(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let (edit, original, arena) = (edit::Edit::choose(dice), any_program(dice, lab.peer), Bump::new());
    let program = Program { text: edit.apply(&original.text), ..original };
    match lab.certify(&program, &arena)? {
        Ok(certificate) => {
            let run = lab.run(&certificate)?;
            lab.consult_peer(&program, Ok(&run))
        }
        Err(rejected) => {
            lab.count("rejected by the front end");
            lab.consult_peer(&program, Err(&rejected))
        }
    }
}

/// A program with classes prints what it prints with its instances passed explicitly.
pub(crate) fn with_classes(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let ((implicit, explicit), arena) = (classes::programs(dice), Bump::new());
    let expected = lab.unrecorded(|lab| {
        lab.accept(&explicit, &arena).and_then(|certificate| run_generated(lab, &certificate))
    })?;
    let certificate = lab.accept(&implicit, &arena)?;
    let found = run_generated(lab, &certificate)?;
    if found != expected && ![&found, &expected].iter().any(|run| run.ending == Ending::OutOfFuel) {
        return Err(lab.violation(
            "resolution chose other instances than the explicit program",
            found.difference(&expected.output),
        ));
    }
    Ok(())
}

/// An Ur program over abstract rows is accepted, is certified, and finds every field where it should be.
pub(crate) fn with_rows(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let arena = Bump::new();
    let certificate = lab.accept(&ur::program(dice), &arena)?;
    let ending = run_generated(lab, &certificate)?.ending;
    lab.require(ending != Ending::Uncaught, "a record has other fields than it should")
}

impl Run {
    /// Shows this run's output beside another.
    pub(crate) fn difference(&self, expected: &[u8]) -> String {
        format!("printed:  {}\nexpected: {}", self.output.escape_ascii(), expected.escape_ascii())
    }
}
