//! Edits certificates and makes their digests right again, as a forger would.

use std::mem::discriminant;

use bumpalo::Bump;
use signet_certs::{Certificate, write};
use signet_kernel::Rule;
use signet_kernel::syntax::{Step, StepId};

use crate::lab::{Ending, Lab, Verdict, evaluate};
use crate::programs::any_program;
use crate::tape::Dice;

/// How many forgeries are made of each certificate.
const FORGERIES: usize = 6;

/// Words of the format that may stand for each other.
const ALTERNATIVES: &[&[&str]] = &[
    &["total", "partial"],
    &["total", "applicative", "generative"],
    &["seal", "ascribe"],
    &["int", "string", "exn"],
    &["Type", "Name"],
    &["case", "handle"],
    &["pand", "por"],
    &["app", "make", "join"],
    &["->", "tag", "*"],
];

/// The rules that the forger aims at, by what they record. Every other step is a target now and then.
const TARGETS: [&[Rule]; 4] = [
    // Annotations.
    &[
        Rule::TermFn,
        Rule::TermLet,
        Rule::TermRaise,
        Rule::TermGen,
        Rule::DecRec,
        Rule::DecException,
        Rule::DecData,
        Rule::ConData,
    ],
    // Type arguments.
    &[Rule::TermInst, Rule::ConApp, Rule::TermProject, Rule::TermCut, Rule::TermField],
    // Sealing.
    &[
        Rule::ModSeal,
        Rule::ModAscribe,
        Rule::ModLet,
        Rule::ModFunctor,
        Rule::ModApply,
        Rule::ModStruct,
        Rule::SigWhere,
        Rule::SigStruct,
    ],
    // Premises.
    &[
        Rule::TermApp,
        Rule::TermCase,
        Rule::TermConstruct,
        Rule::TermConstructor,
        Rule::TermDot,
        Rule::PatConstruct,
        Rule::DecVal,
        Rule::Assume,
    ],
];

fn operands(step: &Step) -> Vec<StepId> {
    let mut found = Vec::new();
    signet_print::operands(step, |operand| found.push(operand.step()));
    found
}

pub(crate) struct Forger<'c> {
    steps: &'c [Step<'c>],
    /// The rule of each step or, for a variable, that of the first step to mention it.
    roles: Vec<Rule>,
    /// The lines of the certificate up to its last step.
    lines: Vec<&'c str>,
}

impl<'c> Forger<'c> {
    pub(crate) fn new(certificate: &'c Certificate, text: &'c str) -> Self {
        let steps = &certificate.steps[..];
        let mut roles: Vec<_> = steps.iter().map(Rule::of).collect();
        for step in steps.iter().rev() {
            let variables =
                operands(step).into_iter().filter(|operand| matches!(steps[operand.index()], Step::Var(_)));
            variables.for_each(|var| roles[var.index()] = Rule::of(step));
        }
        let count = certificate.line_of(StepId(steps.len() as u32 - 1));
        Self { steps, roles, lines: text.split_inclusive('\n').take(count).collect() }
    }

    /// An earlier step than `at` that could plausibly stand for `old`.
    fn substitute(&self, dice: &mut Dice, at: usize, old: usize) -> Option<usize> {
        let like = |other: usize, by_role: bool| {
            discriminant(&self.steps[other]) == discriminant(&self.steps[old])
                && (!by_role || self.roles[other] == self.roles[old])
        };
        if dice.chance(20) {
            return dice.any(&operands(&self.steps[old])).map(StepId::index);
        }
        let by_role = dice.chance(70);
        let reach = dice.one_of([3, 10, 250]);
        dice.any(
            &(0..at)
                .rev()
                .filter(|&other| other != old && like(other, by_role))
                .take(reach)
                .collect::<Vec<_>>(),
        )
    }

    /// The record of step `at`, changed in one way.
    fn edit(&self, dice: &mut Dice, at: usize, line: &str) -> Option<String> {
        let spaced = line.replace('(', "( ").replace(')', " )");
        let mut words: Vec<String> = spaced.split(' ').map(String::from).collect();
        let numbers: Vec<_> = operands(&self.steps[at]).iter().map(|operand| operand.0.to_string()).collect();
        let places = |test: &dyn Fn(&str) -> bool| {
            (2..words.len()).filter(|&place| test(&words[place])).collect::<Vec<_>>()
        };
        let premises = places(&|word| numbers.iter().any(|number| number == word));
        let is_label = |word: &str| word.get(1..2) == Some(":");
        match dice.below(10) {
            0..6 => {
                let place = dice.any(&premises)?;
                words[place] = self.substitute(dice, at, words[place].parse().ok()?)?.to_string();
            }
            6 => words.swap(dice.any(&premises)?, dice.any(&premises)?),
            7 => {
                let place = dice.any(&premises)?;
                words.drain(place - usize::from(dice.chance(50))..=place);
            }
            8 => {
                let place = dice.any(&places(&is_label))?;
                let nearby = self.lines.iter().flat_map(|line| line.split([' ', '(', ')']));
                let labels: Vec<_> = nearby.filter(|word| word.get(..2) == words[place].get(..2)).collect();
                words[place] = dice.any(&labels)?.into();
            }
            _ => {
                let place = dice.any(&places(&|word| ALTERNATIVES.iter().any(|set| set.contains(&word))))?;
                let sets = ALTERNATIVES.iter().filter(|set| set.contains(&words[place].as_str()));
                words[place] = dice.any(&sets.copied().collect::<Vec<_>>().concat())?.into();
            }
        }
        Some(words.join(" ").replace("( ", "(").replace(" )", ")")).filter(|edited| edited != line)
    }

    /// A certificate with one record changed, and a right digest.
    pub(crate) fn forge(&self, dice: &mut Dice) -> Option<String> {
        let aim = TARGETS.get(dice.below(TARGETS.len() + 1));
        let is_target = |at: &usize| aim.is_none_or(|rules| rules.contains(&Rule::of(&self.steps[*at])));
        let at = dice.any(&(0..self.steps.len()).filter(is_target).collect::<Vec<_>>())?;
        let (before, rest) = self.lines.split_at(self.lines.len() - self.steps.len() + at);
        Some(write::seal(&[before.concat(), self.edit(dice, at, rest[0])?, rest[1..].concat()].concat()))
    }
}

/// A forged certificate is refused, or does not get stuck.
pub(crate) fn forged(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let (mut choices, program, arena) = (dice.split_off(FORGERIES * 32), any_program(dice), Bump::new());
    let honest = lab.accept(&program, &arena)?;
    let text = write::to_string(&honest);
    let forger = Forger::new(&honest, &text);
    for forgery in (0..4 * FORGERIES).filter_map(|_| forger.forge(&mut choices)).take(FORGERIES) {
        lab.exhibit(&forgery, "cert");
        lab.count("made");
        let arena = Bump::new();
        let Ok(certificate) = signet_certs::read(&forgery, &arena) else { continue };
        lab.count("got past the reader");
        if lab.verify(&certificate, &arena) == Ok(true) {
            lab.count("got past the kernel");
            lab.run(&certificate)?;
        } else if matches!(evaluate(&certificate).ending, Ending::Stuck(_)) {
            // This shows that the property could fail: only the kernel stood in the way.
            lab.count("were refused, and would have got stuck");
        }
    }
    Ok(())
}
