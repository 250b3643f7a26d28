//! Finds the small change that would make a file parse, in the manner of Burke and Fisher.
//!
//! At a syntax error, each guess is tried on a copy of the text. The one that gets furthest wins, and of those the
//! likeliest whose layout agrees with its structure. It becomes the error's fix, and the parser reads the mended text,
//! so that it resumes in the right place. The declaration that was mended still counts as broken.

mod guesses;
mod habits;
mod mends;
mod trial;

use std::cmp::Reverse;

use bumpalo::Bump;
use signet_common::{Diagnostic, Diagnostics, Edit, Session};

use self::guesses::{Guess, Scene};
pub(super) use self::mends::{Mends, Trust};
pub(super) use self::trial::Trial;
use self::trial::{Memo, Stop};
use super::lexer::Kind;
use super::{Fixities, Input, parser};

/// How many errors of one file are searched for a repair.
const ERRORS: usize = 12;

/// How many tokens the search for one repair may read.
const TOKENS: u64 = 1_000_000;

/// How many places of one declaration one habit may be corrected in.
const REPEATS: usize = 12;

/// What a line that is indented against its structure costs, and any other error, in the units of a guess's cost.
const MISALIGNMENT: u32 = 5;
const OTHER_ERROR: u32 = 10;

/// What came of parsing a text as far as its next error.
struct Outcome {
    trial: Trial,
    penalty: u32,
}

struct Search<'r, 's> {
    session: &'r mut Session<'s>,
    fixities: &'r mut Fixities,
    arena: Bump,
    /// The errors before this offset have no repair.
    from: usize,
}

/// The changes that repair a file, and the errors that they stand for.
pub(super) fn repair(
    session: &mut Session<'_>,
    input: Input<'_>,
    fixities: &mut Fixities,
) -> (Mends, Vec<Diagnostic>) {
    let (mut mends, mut errors) = (Mends::default(), Vec::new());
    let mut search = Search { session, fixities, arena: Bump::new(), from: 0 };
    for _ in 0..ERRORS {
        if search.session.repair_budget == 0 {
            break;
        }
        let text = mends.apply(input.lexer.text);
        let input = input.with_text(&text);
        let Trial { stop: Some(stop), memo, misaligned, .. } =
            search.run(input, &mends, Trial::new(search.from)).trial
        else {
            break;
        };
        let scene = Scene::new(input, &stop, &misaligned);
        let best = if stop.is_explained { None } else { search.best(input, &scene, &stop, memo) };
        let before = mends.clone();
        match best.filter(|guess| mends.add(&guess.changes, guess.trust)) {
            Some(guess) => errors.push(explain(stop.error, &guess, input, &before)),
            None => search.from = stop.token.end.max(stop.token.start + 1),
        }
    }
    (mends, errors)
}

impl Search<'_, '_> {
    fn run(&mut self, input: Input<'_>, mends: &Mends, trial: Trial) -> Outcome {
        let (mark, mut diagnostics) = (self.fixities.mark(), Diagnostics::default());
        self.arena.reset();
        let mut parser = parser(self.session, &mut diagnostics, &self.arena, input, self.fixities);
        (parser.mends, parser.trial) = (mends.clone(), Some(Box::new(trial)));
        parser.program(input.start, input.pauses);
        let trial = *parser.trial.expect("the parser keeps its trial");
        self.fixities.restore(mark);
        let work = trial.tokens + input.lexer.text.len() as u64 / 256;
        self.session.repair_budget = self.session.repair_budget.saturating_sub(work);
        Outcome {
            penalty: MISALIGNMENT * trial.misalignments + OTHER_ERROR * diagnostics.errors() as u32,
            trial,
        }
    }

    /// Tries a guess, which grows to take in the further places of its mistake. Gives how far it gets, and its score.
    fn attempt(
        &mut self,
        input: Input<'_>,
        guess: &mut Guess,
        failure: &Stop,
        memo: &mut Memo,
    ) -> Option<(usize, u32)> {
        loop {
            let mut mends = Mends::default();
            mends.add(&guess.changes, guess.trust).then_some(())?;
            let text = mends.apply(input.lexer.text);
            let trial = Trial::of_change(self.from, mends.extent(), std::mem::take(memo));
            let Outcome { trial, penalty } = self.run(input.with_text(&text), &Mends::default(), trial);
            *memo = trial.memo;
            let Some(stop) = trial.stop else { return Some((usize::MAX, guess.cost + penalty)) };
            let [start, end, declaration] =
                [stop.token.start, stop.token.end, stop.declaration].map(|offset| mends.original(offset));
            let (first, last) = (&guess.changes[0], &guess.changes[guess.changes.len() - 1]);
            let is_again = start >= last.end
                && start < end
                && input.lexer.text[start..end] == input.lexer.text[first.start..first.end];
            if is_again
                && guess.changes.len() < REPEATS
                && (declaration <= failure.token.start || guess.is_renaming)
            {
                guess.changes.push(mends::Change { start, end, text: first.text.clone() });
                continue;
            }
            // A later declaration may have a fault of its own, but a stray `end` shows that the guess is wrong.
            let is_stray = matches!(stop.token.kind, Kind::End | Kind::In) && start == declaration;
            return (declaration >= failure.token.start
                && start > last.end.max(failure.token.end)
                && !is_stray)
                .then_some((declaration, guess.cost + penalty));
        }
    }

    fn best(&mut self, input: Input<'_>, scene: &Scene<'_>, failure: &Stop, mut memo: Memo) -> Option<Guess> {
        let mut guesses = scene.guesses();
        guesses.retain(|guess| guess.changes.iter().all(|change| change.start >= self.from.max(input.start)));
        guesses.sort_by_key(|guess| guess.cost);
        let floor = self.session.repair_budget.saturating_sub(TOKENS);
        let mut found = Vec::new();
        let mut limit = u32::MAX;
        for mut guess in guesses {
            if guess.cost > limit || self.session.repair_budget <= floor {
                break;
            }
            if let Some((reach, score)) = self.attempt(input, &mut guess, failure, &mut memo) {
                if reach == usize::MAX {
                    limit = limit.min(guess.cost + 2 * MISALIGNMENT);
                }
                found.push(((Reverse(reach), score), guess));
            }
        }
        found.sort_by_key(|entry| entry.0);
        // To swallow two mistakes blindly is not to get further.
        if found.first().is_some_and(|(_, guess)| guess.advice.is_none())
            && let Some(advised) =
                found.iter().position(|(_, guess)| guess.advice.is_some() && guess.cost <= 2)
            && found[advised].0.0 != found[0].0.0
        {
            found.drain(..advised);
        }
        let mut found = found.into_iter();
        let ((reach, score), mut best) = found.next()?;
        // A token that would do as well in another place is only advised.
        let mut rivals = found.filter(|((other, rival), _)| *other == reach && *rival < score + MISALIGNMENT);
        if !best.is_anchored && rivals.any(|(_, rival)| rival.advice == best.advice) {
            best.trust = best.trust.min(Trust::Doubtful);
        }
        Some(best)
    }
}

fn explain(mut error: Diagnostic, guess: &Guess, input: Input<'_>, mends: &Mends) -> Diagnostic {
    let span = |start, end| input.span(mends.original(start), mends.original(end));
    let (first, text) = (&guess.changes[0], input.lexer.text);
    let is_elsewhere = {
        let [a, b] = [span(first.start, first.start).start, error.span.start].map(|offset| offset as usize);
        let between = first.start.saturating_sub(a.saturating_sub(b))..first.start + b.saturating_sub(a);
        text.get(between).is_some_and(|between| between.contains('\n'))
    };
    if let Some(caption) = guess.caption.filter(|_| is_elsewhere) {
        error.labels.push((span(first.start, first.end), caption.to_owned()));
    }
    if let Some(advice) = &guess.advice {
        let other_reading = error.help.take().filter(|_| error.code == super::codes::UNCLOSED);
        error.notes.extend(other_reading);
        let edits =
            guess.changes.iter().map(|change| Edit::replace(span(change.start, change.end), &change.text));
        error.add_fix(advice, edits.filter(|_| guess.trust == Trust::Sure));
    }
    error
}
