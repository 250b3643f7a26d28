//! A parse that only finds out how far a text gets, and how well its layout agrees with its structure.

use std::ops::Range;

use rustc_hash::FxHashMap;
use signet_common::Diagnostic;

use crate::syntax::declarations::Place;
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::parser::Parser;
use crate::syntax::scoped::Mark;

/// The error that ended a trial.
pub(super) struct Stop {
    pub error: Diagnostic,
    pub token: Token,
    /// Where the innermost declaration starts.
    pub declaration: usize,
    /// Whether the error already says what the file lacks, so that no change to the text is the answer.
    pub is_explained: bool,
}

/// A declaration that has parsed, and so need not be read again while it is unchanged.
#[derive(Clone, Copy)]
pub(super) struct Parsed {
    place: Option<Place>,
    /// From its start to that of its last token, and to the end of the token after it.
    last: usize,
    next: usize,
    misalignments: u32,
}

/// By the start of each in the text without the change that is on trial.
pub(super) type Memo = FxHashMap<usize, Parsed>;

pub struct Trial {
    /// Errors before this offset are recovered from as usual.
    from: usize,
    /// The text that was changed, and the text that it replaced.
    change: [Range<usize>; 2],
    pub(super) memo: Memo,
    pub(super) stop: Option<Stop>,
    pub(super) tokens: u64,
    pub(super) misalignments: u32,
    /// The starts of the tokens that are misaligned.
    pub(super) misaligned: Vec<usize>,
    /// The column of the previous declaration of the current sequence, if that started a line.
    pub sibling: Option<usize>,
}

/// Where a declaration began.
pub struct Checkpoint {
    start: usize,
    column: Option<usize>,
    misalignments: u32,
    errors: usize,
    fixities: Mark,
}

impl Trial {
    pub(super) fn new(from: usize) -> Self {
        Self::of_change(from, [usize::MAX..usize::MAX, 0..0], Memo::default())
    }

    pub(super) fn of_change(from: usize, change: [Range<usize>; 2], memo: Memo) -> Self {
        Self {
            from,
            change,
            memo,
            stop: None,
            tokens: 0,
            misalignments: 0,
            misaligned: Vec::new(),
            sibling: None,
        }
    }

    /// Where a stretch of text starts without the change, if the change does not touch it.
    fn unchanged(&self, start: usize, length: usize) -> Option<usize> {
        let [new, old] = &self.change;
        if start > new.end {
            Some(start - new.end + old.end)
        } else {
            (start + length < new.start).then_some(start)
        }
    }

    fn misalign(&mut self, token: Token) {
        if !self.change[0].contains(&token.start) {
            self.misalignments += 1;
            self.misaligned.push(token.start);
        }
    }
}

impl Parser<'_, '_> {
    /// Ends a trial at an error. Gives the error back if there is no trial, or if it is to be recovered from.
    pub(in crate::syntax) fn stop_trial(
        &mut self,
        error: Diagnostic,
        is_explained: bool,
    ) -> Option<Diagnostic> {
        let (token, declaration, end) = (self.token, self.recovery.start, self.lexer.text.len());
        let Some(trial) = self.trial.as_mut().filter(|trial| token.start >= trial.from) else {
            return Some(error);
        };
        trial.stop.get_or_insert(Stop { error, token, declaration, is_explained });
        self.token = Token { kind: Kind::Eof, start: end, end };
        None
    }

    /// Notes the token that is about to be taken. An expression that goes on at its declaration's margin is misaligned.
    #[cold]
    pub(in crate::syntax) fn try_token(&mut self) {
        use Kind::*;
        let is_offside =
            matches!(self.token.kind, Alphanumeric | Qualified | LeftParen | Underscore | If | While)
                && self.token.start > self.recovery.start
                && self.column().is_some_and(|column| column <= self.margin());
        let Some(trial) = &mut self.trial else { return };
        trial.tokens += 1;
        if is_offside {
            trial.misalign(self.token);
        }
    }

    /// An `in` or an `end` that starts a line belongs under its opening word, or under the start of that word's line.
    #[cold]
    pub(in crate::syntax) fn try_closer(&mut self, opener: Token) {
        let columns = [self.lexer.column(opener.start), self.lexer.indentation(opener.start)];
        let is_misaligned = self.column().is_some_and(|column| !columns.contains(&column));
        if let Some(trial) = &mut self.trial
            && matches!(self.token.kind, Kind::In | Kind::End)
            && is_misaligned
            && !trial.change[0].contains(&opener.start)
        {
            trial.misalign(self.token);
        }
    }

    /// Starts a declaration of a trial, or skips it and gives nothing if it is known to parse.
    #[cold]
    pub(in crate::syntax) fn try_declaration(&mut self, place: Option<Place>) -> Option<Checkpoint> {
        let (token, column) = (self.token, self.column().or((self.previous.end == 0).then_some(0)));
        let (errors, fixities) = (self.diagnostics.errors(), self.fixities.mark());
        let trial = self.trial.as_mut()?;
        if trial.sibling.take().zip(column).is_some_and(|(sibling, own)| sibling != own) {
            trial.misalign(token);
        }
        let known = trial.unchanged(token.start, 0).and_then(|start| trial.memo.get(&start).copied());
        match known.filter(|known| known.place == place && trial.unchanged(token.start, known.next).is_some())
        {
            Some(known) => {
                (trial.misalignments, trial.sibling) = (trial.misalignments + known.misalignments, column);
                // The last token has been counted, so it is taken as one that has no place on a line.
                self.token = self.lexer.token(token.start + known.last);
                let counted = trial.misalignments;
                self.advance();
                self.trial.as_mut()?.misalignments = counted;
                None
            }
            None => Some(Checkpoint {
                start: token.start,
                column,
                misalignments: trial.misalignments,
                errors,
                fixities,
            }),
        }
    }

    #[cold]
    pub(in crate::syntax) fn end_tried_declaration(&mut self, place: Option<Place>, checkpoint: Checkpoint) {
        let Checkpoint { start, column, misalignments, errors, fixities } = checkpoint;
        let first = self.lexer.token(start).kind;
        let is_plain = errors == self.diagnostics.errors()
            && fixities == self.fixities.mark()
            && (first.starts_dec() || first.starts_spec());
        let Some(trial) = &mut self.trial else { return };
        trial.sibling = column;
        if let Some(key) = trial.unchanged(start, self.token.end - start)
            && is_plain
            && trial.stop.is_none()
            && self.previous.start >= start
        {
            let (last, next) = (self.previous.start - start, self.token.end - start);
            trial.memo.insert(
                key,
                Parsed { place, last, next, misalignments: trial.misalignments - misalignments },
            );
        }
    }
}
