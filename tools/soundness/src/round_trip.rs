//! Reading inverts writing, and the `sexp` crate agrees with the reader about every record.

use bumpalo::Bump;
use sexp::{Atom, Sexp};
use signet_certs::{Certificate, write};

use crate::lab::{Lab, Verdict};
use crate::programs::any_program;
use crate::tape::Dice;

/// Names that a careless writer would let a reader take for something else.
const AWKWARD_NAMES: [&str; 12] =
    ["nan", "inf", "1e5", "-0", "", "a b", "(", ";)", "\"\\", "%41", "\n\u{1b}", "naïve→"];

/// The steps, with each symbol spelt out. The reader numbers symbols in its own way.
fn spelt_out(certificate: &Certificate) -> Vec<String> {
    let spell = |piece: &str| {
        let (number, rest) = piece.split_once(')')?;
        Some(format!("{:?}{rest}", certificate.names.get(number.parse::<usize>().ok()?)?))
    };
    let step = |text: String| {
        text.split("Symbol(").map(|piece| spell(piece).unwrap_or_else(|| piece.into())).collect()
    };
    certificate.steps.iter().map(|each| step(format!("{each:?}"))).collect()
}

/// Takes the text of `tree` off the front of `record`. The crate forgets whether an atom was quoted.
fn strip<'r>(record: &'r str, tree: &Sexp) -> Option<&'r str> {
    match tree {
        Sexp::Atom(Atom::I(number)) => record.strip_prefix(&number.to_string()),
        Sexp::Atom(Atom::S(text)) => match record.strip_prefix('"') {
            Some(quoted) => quoted.strip_prefix(text)?.strip_prefix('"'),
            None => record.strip_prefix(text),
        },
        Sexp::Atom(Atom::F(_)) => None,
        Sexp::List(items) => {
            let mut items = items.iter().enumerate();
            let item = |rest: &'r str, (index, item)| {
                strip(if index == 0 { rest } else { rest.strip_prefix(' ')? }, item)
            };
            items.try_fold(record.strip_prefix('(')?, item)?.strip_prefix(')')
        }
    }
}

pub(crate) fn round_trip(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let (program, arena) = (any_program(dice), Bump::new());
    let mut original = lab.accept(&program, &arena)?;
    for name in AWKWARD_NAMES {
        let index = original.names.len() - 1 - dice.below(original.names.len());
        if !original.names.contains(&name) {
            original.names[index] = name;
        }
    }
    let text = write::to_string(&original);
    lab.exhibit(&text, "cert");
    let read = signet_certs::read(&text, &arena)
        .map_err(|fault| lab.violation("a written certificate cannot be read", fault))?;
    let is_same = (&read.sources, &read.positions) == (&original.sources, &original.positions);
    lab.require(
        is_same && spelt_out(&read) == spelt_out(&original),
        "reading gives another certificate than was written",
    )?;
    lab.require(write::to_string(&read) == text, "writing what was read gives other bytes")?;
    for record in text.lines() {
        if sexp::parse(record).ok().and_then(|tree| strip(record, &tree)) != Some("") {
            return Err(lab.violation("the sexp crate reads a record as another tree", record));
        }
    }
    lab.count("certificates read back");
    Ok(())
}
