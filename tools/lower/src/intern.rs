//! Tables that number their entries, and lists sorted by label.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use signet_kernel::syntax::Label;

/// Gives equal items the same number, counting from 0.
pub struct Interner<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.items.len() as u32 - 1
        })
    }

    pub fn get(&self, number: u32) -> T {
        self.items[number as usize]
    }
}

/// A list that is sorted by label.
pub type Fields<'a, T> = &'a [(Label, T)];

pub fn sorted<T: Copy>(arena: &bumpalo::Bump, mut fields: Vec<(Label, T)>) -> Fields<'_, T> {
    fields.sort_unstable_by_key(|field| field.0);
    arena.alloc_slice_copy(&fields)
}

pub fn lookup<T: Copy>(fields: Fields<'_, T>, label: Label) -> Option<T> {
    fields.binary_search_by_key(&label, |field| field.0).ok().map(|position| fields[position].1)
}
