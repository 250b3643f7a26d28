//! What `signet il` prints reads back as the same program.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_common::{Encoding, Session};
use signet_kernel::syntax::{Step, StepId, Symbol};
use signet_kernel::{Checker, Limits};
use signet_print::{Operand, operands};

use crate::lab::{Lab, Verdict};
use crate::specimens;
use crate::tape::Dice;

/// Names that a careless printer would let the reader take for something else.
#[rustfmt::skip]
const AWKWARD_NAMES: [&str; 32] = [
    "x", "X", "_", "", "*", "(*", "*)", "end", "and", "make", "int", "ref", "map", "Type", "S", "X.x", "X.t", "x.=", "x.*", "X.",
    "x#2", "%1", "1", "1.5", "`", "\\", "\"", "a b", "T@type", "\n\u{1b}", "naïve→", "a.b.c.d.e.f.g.h.i",
];

/// The IL of a program, or of a question or forgery that the kernel accepts, reads back whatever its names are.
pub(crate) fn notation(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let mut choices = dice.split_off(600);
    for text in lab.unrecorded(|lab| specimens::sample(dice, &mut choices, lab))? {
        let arena = Bump::new();
        let Some(mut certificate) = signet_certs::read(&text, &arena).ok().filter(|read| check(read).is_ok())
        else {
            continue;
        };
        if choices.chance(70) {
            rename(&mut certificate, &mut choices);
        }
        lab.exhibit(&signet_certs::write::to_string(&certificate), "cert");
        reads_back(&certificate).map_err(|(kind, details)| lab.violation(kind, details))?;
        lab.count("programs printed and read back");
    }
    Ok(())
}

/// Gives awkward names to some labels and assumptions, and a few of the same names to most variables.
fn rename(certificate: &mut Certificate, dice: &mut Dice) {
    for name in AWKWARD_NAMES {
        if !certificate.names.contains(&name) {
            let index = dice.below(certificate.names.len() + 1);
            match certificate.names.get_mut(index) {
                Some(old) => *old = name,
                None => certificate.names.push(name),
            }
        }
    }
    let symbols = certificate.names.iter().zip(0..).filter(|(name, _)| AWKWARD_NAMES.contains(name));
    let symbols: Vec<_> = symbols.map(|(_, number)| Symbol(number)).collect();
    let few: Vec<_> = (0..=dice.below(4)).filter_map(|_| dice.any(&symbols)).collect();
    for step in &mut certificate.steps {
        if let Step::Var(name) = step {
            *name = dice.any(&few).unwrap_or(*name);
        }
    }
}

fn check(certificate: &Certificate) -> Result<(), signet_kernel::Refusal> {
    let arena = Bump::new();
    let mut checker = Checker::new(&arena, Limits::default());
    checker.check(&certificate.steps).and_then(|()| checker.finish())
}

/// Requires that a derivation which the kernel accepts is printed as text that reads back, as the same program up to
/// sharing and the names of variables, and that the kernel accepts that too. A failure has its kind and its details.
pub fn reads_back(original: &Certificate) -> Result<(), (&'static str, String)> {
    let (text, arena) = (signet_print::program(original, Limits::default().depth).text, Bump::new());
    let mut session = Session::new(&arena);
    let file = session.sources.add(Path::new("printed.il"), &text, Encoding::Utf8);
    signet_il::elaborate_files(
        &mut session,
        &[file.map_err(|error| ("the IL is too large", error.to_string()))?],
    );
    if let Some(error) = session.diagnostics.sorted().first() {
        let line = session.sources.locate(error.span.start).and_then(|at| text.lines().nth(at.line - 1));
        return Err((
            "the printed IL cannot be read",
            format!("{}\n{}", error.message, line.unwrap_or_default()),
        ));
    }
    let read = Certificate::new(session.symbols.table(), session.builder.steps().to_vec());
    compare(original, &read)
        .map_err(|step| ("the printed IL reads back as another program", format!("at step {}", step.0)))?;
    check(&read).map_err(|refusal| ("the kernel refuses the IL that was read back", refusal.to_string()))
}

/// A step without its operands, and with its names spelt out. A variable's name does not count.
fn outline(certificate: &Certificate, id: StepId) -> String {
    let step = certificate.steps[id.index()];
    let text = format!("{:?}", if let Step::Var(_) = step { Step::Var(Symbol(u32::MAX)) } else { step });
    let text: String =
        text.split("StepId(").map(|piece| piece.trim_start_matches(|c: char| c.is_ascii_digit())).collect();
    let spell = |piece: &str| {
        let (number, rest) = piece.split_once(')')?;
        Some(format!("{:?}{rest}", certificate.name(Symbol(number.parse().ok()?))))
    };
    text.split("Symbol(").map(|piece| spell(piece).unwrap_or_else(|| piece.into())).collect()
}

/// Walks two programs together. It fails with the first step of the original at which they differ.
fn compare(original: &Certificate, read: &Certificate) -> Result<(), StepId> {
    let roots = |certificate: &Certificate| {
        let is_root = |step: &Step| matches!(step, Step::Assume(_) | Step::Declare(_) | Step::Claim(..));
        certificate
            .steps
            .iter()
            .zip(0..)
            .filter(|(step, _)| is_root(step))
            .map(|(_, at)| StepId(at))
            .collect::<Vec<_>>()
    };
    let operands_of = |step: &Step| {
        let mut found = Vec::new();
        operands(step, |operand| found.push(operand));
        found
    };
    // Each ends with its only claim, so lists of unequal length differ somewhere.
    let mut pending: Vec<_> = roots(original).into_iter().zip(roots(read)).rev().collect();
    // For each variable that was read, the one that it is a copy of.
    let (mut variables, mut seen) = (HashMap::new(), HashSet::new());
    while let Some((old, new)) = pending.pop() {
        let is_variable = matches!(read.steps[new.index()], Step::Var(_) | Step::Assume(_));
        if is_variable && *variables.entry(new).or_insert(old) != old
            || outline(original, old) != outline(read, new)
        {
            return Err(old);
        }
        if seen.insert((old, new)) {
            let pairs = operands_of(&original.steps[old.index()])
                .into_iter()
                .zip(operands_of(&read.steps[new.index()]));
            for (old, new) in pairs.rev() {
                match new {
                    Operand::Binder(var) => drop(variables.insert(var.0, old.step())),
                    Operand::Premise(premise) => pending.push((old.step(), premise)),
                }
            }
        }
    }
    Ok(())
}

#[test]
fn a_captured_variable_is_a_difference() {
    let program = |body: u32| {
        let steps = format!(
            "(0 var \"a\")\n(1 var \"a\")\n(2 Type)\n(3 forall total ((0 2) (1 2)) {body})\n(4 assume \"l\" \"x\" 3)\n"
        );
        signet_certs::write::seal(&format!(
            "(signet-certificate 1)\n{steps}(5 struct)\n(6 sig -)\n(7 claim 5 6)\n"
        ))
    };
    let arena = Bump::new();
    let [outer, inner] = [0, 1].map(|body| signet_certs::read(&program(body), &arena).unwrap());
    assert_eq!((compare(&outer, &outer), compare(&outer, &inner)), (Ok(()), Err(StepId(0))));
    assert_eq!(reads_back(&outer), Ok(()));
}
