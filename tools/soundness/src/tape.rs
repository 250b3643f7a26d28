//! Random choices, kept as a tape that generators read.
//!
//! Every tape decodes to a valid case, and zeros decode to the simplest. So shrinking the tape shrinks the
//! case without breaking its types, and no generator needs a shrinker of its own.

use std::ops::Range;

use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    choices: Vec<u8>,
    /// The stretches that each made one phrase when the tape was last read, outermost first.
    phrases: Vec<Range<usize>>,
}

impl Tape {
    pub(crate) fn seeded(length: usize, seed: u64) -> Self {
        Self::arbitrary(&mut Gen::from_size_and_seed(length, seed))
    }

    fn with(&self, stretch: Range<usize>, replacement: &[u8]) -> Self {
        let choices = [&self.choices[..stretch.start], replacement, &self.choices[stretch.end..]].concat();
        Self { choices, phrases: Vec::new() }
    }

    /// The order in which shrinking makes progress.
    pub(crate) fn is_simpler_than(&self, other: &Self) -> bool {
        (self.choices.len(), &self.choices) < (other.choices.len(), &other.choices)
    }
}

impl Arbitrary for Tape {
    fn arbitrary(g: &mut Gen) -> Self {
        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        Self {
            choices: (0..g.size()).filter_map(|_| g.choose(&bytes).copied()).collect(),
            phrases: Vec::new(),
        }
    }

    /// Drops a phrase, makes it the simplest one, or puts one of its parts in its place. Then zeroes a choice.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let tape = self.clone();
        let by_phrase = (0..self.phrases.len()).flat_map(move |index| {
            let phrase = &tape.phrases[index];
            let parts = tape.phrases[index + 1..].iter().take_while(|part| part.end <= phrase.end).take(4);
            let parts = parts.map(|part| &tape.choices[part.clone()]);
            let replacements = [&[][..], &[0], &[0, 0]].into_iter().chain(parts);
            replacements.map(|replacement| tape.with(phrase.clone(), replacement)).collect::<Vec<_>>()
        });
        let tape = self.clone();
        let set: Vec<_> = (0..self.choices.len()).filter(|&at| self.choices[at] != 0).collect();
        let by_choice = set.into_iter().map(move |at| tape.with(at..at + 1, &[0]));
        Box::new(by_phrase.chain(by_choice))
    }
}

/// Reads a tape. Past its end every choice is zero.
pub(crate) struct Dice {
    tape: Tape,
    at: usize,
}

/// A phrase that is being generated.
#[must_use]
pub(crate) struct Phrase(usize);

impl Dice {
    pub(crate) fn new(tape: Tape) -> Self {
        Self { tape: Tape { phrases: Vec::new(), ..tape }, at: 0 }
    }

    /// The part of the tape that was read.
    pub(crate) fn into_tape(mut self) -> Tape {
        self.tape.choices.resize(self.at, 0);
        self.tape
    }

    /// Dice for the next `count` choices, which are then the same however the rest of the case shrinks.
    pub(crate) fn split_off(&mut self, count: usize) -> Self {
        Self::new(Tape { choices: (0..count).map(|_| self.byte()).collect(), phrases: Vec::new() })
    }

    fn byte(&mut self) -> u8 {
        self.at += 1;
        self.tape.choices.get(self.at - 1).copied().unwrap_or(0)
    }

    /// A number below `bound`, which is positive.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let high = if bound <= 256 { 0 } else { self.byte() };
        usize::from(u16::from_be_bytes([high, self.byte()])) % bound
    }

    pub(crate) fn chance(&mut self, percent: usize) -> bool {
        usize::from(self.byte()) >= 256 - 256 * percent / 100
    }

    /// Counts from the end, where the newest bindings are, so that dropping an old one disturbs little.
    pub(crate) fn any<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        items.iter().nth_back(self.below(items.len().max(1))).cloned()
    }

    pub(crate) fn one_of<T: Clone, const N: usize>(&mut self, items: [T; N]) -> T {
        items[self.below(N)].clone()
    }

    /// One of the items, in proportion to their weights.
    pub(crate) fn weighted<T: Copy>(&mut self, items: &[(usize, T)]) -> T {
        let mut all = items.iter().flat_map(|&(weight, item)| std::iter::repeat_n(item, weight));
        all.nth(self.below(items.iter().map(|item| item.0).sum())).expect("a positive weight")
    }

    pub(crate) fn open(&mut self) -> Phrase {
        self.tape.phrases.push(self.at..self.at);
        Phrase(self.tape.phrases.len() - 1)
    }

    pub(crate) fn close(&mut self, phrase: Phrase) {
        self.tape.phrases[phrase.0].end = self.at;
    }
}

/// What makes cases from dice.
pub(crate) trait Generator: Sized {
    fn dice(&mut self) -> &mut Dice;

    /// Makes something that shrinking may drop or replace as a whole.
    fn phrase<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let phrase = self.dice().open();
        let made = make(self);
        self.dice().close(phrase);
        made
    }

    /// Up to `most` phrases. After each there is another with this chance in a hundred.
    fn several<T>(&mut self, percent: usize, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let next = || self.phrase(|this| this.dice().chance(percent).then(|| make(this)));
        std::iter::from_fn(next).take(most).collect()
    }
}

impl Generator for Dice {
    fn dice(&mut self) -> &mut Dice {
        self
    }
}
