//! Changes to a file's text, and the way back from offsets in the changed text to those in the file.

use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Change {
    pub start: usize,
    pub end: usize,
    pub text: String,
}

/// How far the text around a change can be taken as what was meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trust {
    /// It stands for lines that are lost, which may have declared anything that the phrases around it use.
    Blind,
    /// It lets the parser go on, but its declaration may mean something else.
    Doubtful,
    Sure,
}

#[derive(Clone, Debug)]
struct Mend {
    /// In the file.
    change: Change,
    /// In the changed text. It is never empty.
    new: Range<usize>,
    trust: Trust,
    /// Whether some declaration has been counted as broken for it.
    is_charged: bool,
}

/// In order, and without overlap.
#[derive(Clone, Debug, Default)]
pub struct Mends(Vec<Mend>);

impl Mends {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds changes that are given by offsets in the changed text, unless one overlaps another.
    pub(super) fn add(&mut self, changes: &[Change], trust: Trust) -> bool {
        let mut all = self.0.clone();
        for change in changes {
            if self.0.iter().any(|mend| change.start < mend.new.end && mend.new.start < change.end) {
                return false;
            }
            let text = if change.text.is_empty() { " " } else { &change.text }.to_owned();
            let change = Change { start: self.original(change.start), end: self.original(change.end), text };
            all.push(Mend { change, new: 0..0, trust, is_charged: false });
        }
        all.sort_by_key(|mend| (mend.change.start, mend.change.end));
        let (mut old_end, mut new_end) = (0, 0);
        for mend in &mut all {
            let Some(kept) = mend.change.start.checked_sub(old_end) else { return false };
            mend.new = new_end + kept..new_end + kept + mend.change.text.len();
            (old_end, new_end) = (mend.change.end, mend.new.end);
        }
        self.0 = all;
        true
    }

    pub fn apply(&self, text: &str) -> String {
        let (mut changed, mut end) = (String::with_capacity(text.len() + 64), 0);
        for Mend { change, .. } in &self.0 {
            changed.extend([&text[end..change.start], &change.text]);
            end = change.end;
        }
        changed + &text[end..]
    }

    /// The offset in the file of one in the changed text.
    pub fn original(&self, offset: usize) -> usize {
        match self.0.iter().rfind(|mend| mend.new.start < offset) {
            Some(mend) => mend.change.end + offset.saturating_sub(mend.new.end),
            None => offset,
        }
    }

    /// What the changes span together: in the changed text, and in the file.
    pub(super) fn extent(&self) -> [Range<usize>; 2] {
        let Some((first, last)) = self.0.first().zip(self.0.last()) else { return [0..0, 0..0] };
        [first.new.start..last.new.end, first.change.start..last.change.end]
    }

    /// The least trust among the changes in a range that no declaration has been charged with.
    pub fn within(&self, range: Range<usize>) -> Option<Trust> {
        let open = self
            .0
            .iter()
            .filter(|mend| !mend.is_charged && mend.new.start < range.end && range.start < mend.new.end);
        open.map(|mend| mend.trust).min()
    }

    /// Charges a declaration with the changes in its range that have at least this trust.
    pub fn charge(&mut self, range: Range<usize>, least: Trust) {
        let inside =
            self.0.iter_mut().filter(|mend| mend.new.start < range.end && range.start < mend.new.end);
        inside.for_each(|mend| mend.is_charged |= mend.trust >= least);
    }
}
