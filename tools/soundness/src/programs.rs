//! The properties of source programs.

use bumpalo::Bump;

use crate::edit::Edit;
use crate::lab::{Ending, Lab, Language, Program, Rejected, Run, Verdict};
use crate::ml::{self, Features};
use crate::tape::Dice;
use crate::{Peer, classes, ur};

/// An ML program, which may go beyond Standard ML '97 if it is `extended`.
fn ml_program(dice: &mut Dice, extended: bool) -> Program {
    let features =
        Features { higher_order: dice.chance(50) && extended, or_patterns: dice.chance(20) && extended };
    let language = if features.or_patterns { Language::Smlnj } else { Language::Sml };
    Program { text: ml::program(dice, features), language }
}

/// A well-typed program in any language.
pub(crate) fn any_program(dice: &mut Dice) -> Program {
    match dice.below(10) {
        1 => classes::programs(dice).0,
        2 | 3 => ur::program(dice),
        _ => ml_program(dice, true),
    }
}

/// Certifies and runs a program that is well typed by construction, and whose primitives the evaluator must know.
fn run_generated(lab: &mut Lab, program: &Program) -> Verdict<Run> {
    let arena = Bump::new();
    let certificate = lab.accept(program, &arena)?;
    match lab.run(&certificate)? {
        Run { ending: Ending::Unsupported(name), .. } => {
            Err(lab.violation("the evaluator lacks a primitive", name))
        }
        run => lab.save(program, Some(&run)).map(|()| run),
    }
}

/// Runs a program that may be ill typed, unless the front end rejects it.
fn try_program(lab: &mut Lab, program: &Program) -> Verdict<Result<Run, Rejected>> {
    let outcome = match lab.certify(program, &Bump::new())? {
        Ok(certificate) => Ok(lab.run(&certificate)?),
        Err(rejected) => {
            lab.count("rejected by the front end");
            Err(rejected)
        }
    };
    lab.save(program, outcome.as_ref().ok()).map(|()| outcome)
}

/// A well-typed ML program is accepted, is certified and does not get stuck.
pub(crate) fn well_typed(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    run_generated(lab, &ml_program(dice, true)).map(drop)
}

/// After a random edit, a program is rejected by the front end, or is certified and does not get stuck.
pub(crate) fn edited(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let (edit, original) = (Edit::choose(dice), any_program(dice));
    try_program(lab, &Program { text: edit.apply(&original.text), ..original }).map(drop)
}

/// The peer gives the same verdict on an ML program, edited or not, and prints the same.
pub(crate) fn like_peer(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let peer = lab.peer.clone();
    // These programs are in Standard ML '97, so they are worth saving even with no peer.
    if peer.is_none() && lab.save_as.is_none() {
        return Ok(());
    }
    let (edit, is_edited) = (Edit::choose(dice), dice.chance(50));
    let mut program = ml_program(dice, peer == Some(Peer::Smlnj));
    if peer == Some(Peer::Smlnj) {
        program.language = Language::Smlnj;
    }
    if is_edited {
        program.text = edit.apply(&program.text);
    }
    let ours = try_program(lab, &program)?;
    peer.map_or(Ok(()), |peer| lab.consult(&peer, &program, ours.as_ref()))
}

/// A program with classes prints what it prints with its instances passed explicitly.
pub(crate) fn with_classes(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let (implicit, explicit) = classes::programs(dice);
    let expected = lab.unrecorded(|lab| run_generated(lab, &explicit))?;
    let found = run_generated(lab, &implicit)?;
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
    let ending = run_generated(lab, &ur::program(dice))?.ending;
    lab.require(ending != Ending::Uncaught, "a record has other fields than it should")
}

impl Run {
    /// Shows this run's output beside another.
    pub(crate) fn difference(&self, expected: &[u8]) -> String {
        format!("printed:  {}\nexpected: {}", self.output.escape_ascii(), expected.escape_ascii())
    }
}
