//! Hash tables for keys that are addresses and small numbers, and lists sorted by label.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

use crate::syntax::Label;

pub(crate) type Map<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;
pub(crate) type Set<K> = HashSet<K, BuildHasherDefault<WordHasher>>;

/// Hashing by folded multiplication, here because a crate for it would have to be trusted too.
pub(crate) struct WordHasher(u64);

impl Default for WordHasher {
    /// A certificate chooses its labels, so the seed is something that it cannot know: where this run was loaded.
    fn default() -> Self {
        static ANCHOR: u8 = 0;
        Self(std::ptr::from_ref(&ANCHOR).addr() as u64)
    }
}

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        let (low, high) = (self.0 ^ word).carrying_mul(0x9e37_79b9_7f4a_7c15, 0);
        self.0 = low ^ high;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// The first entry for `label` in a list that is sorted by label.
pub(crate) fn lookup<T: Copy>(sorted: &[(Label, T)], label: Label) -> Option<T> {
    let first = sorted.get(sorted.partition_point(|entry| entry.0 < label))?;
    (first.0 == label).then_some(first.1)
}

/// A label that occurs twice in a list that is sorted by label.
pub(crate) fn repeated<T>(sorted: &[(Label, T)]) -> Option<Label> {
    sorted.iter().zip(sorted.iter().skip(1)).find(|(a, b)| a.0 == b.0).map(|(a, _)| a.0)
}
