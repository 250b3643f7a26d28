//! A table of names whose changes can be undone when a scope ends.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Symbol;

/// Binds a name, or with `None` unbinds it.
pub type Entry<V> = (Symbol, Option<V>);

/// A point in the history of a [`Scoped`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(usize);

#[derive(Debug)]
struct Change<V> {
    name: Symbol,
    value: Option<V>,
    /// The index of the change that was in force for the name before this one.
    shadowed: Option<usize>,
    /// Whether a `local` has hidden it where it stands.
    is_hidden: bool,
}

#[derive(Debug)]
pub struct Scoped<V> {
    /// For each name, the index of the change that is in force.
    current: FxHashMap<Symbol, usize>,
    log: Vec<Change<V>>,
}

impl<V> Default for Scoped<V> {
    fn default() -> Self {
        Self { current: FxHashMap::default(), log: Vec::new() }
    }
}

impl<V: Copy> Scoped<V> {
    pub fn get(&self, name: Symbol) -> Option<V> {
        self.log[*self.current.get(&name)?].value
    }

    pub fn declare(&mut self, entries: &[Entry<V>]) {
        for &(name, value) in entries {
            let shadowed = self.current.insert(name, self.log.len());
            self.log.push(Change { name, value, shadowed, is_hidden: false });
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.log.len())
    }

    /// Ends the scope that began at `mark`, and gives what it declared, with each name once.
    pub fn take_since(&mut self, mark: Mark) -> Vec<Entry<V>> {
        let mut seen = FxHashSet::default();
        let names = self.log[mark.0..].iter().filter(|change| !change.is_hidden).map(|change| change.name);
        let declared = names.filter(|&name| seen.insert(name)).map(|name| (name, self.get(name))).collect();
        self.restore(mark);
        declared
    }

    pub fn restore(&mut self, mark: Mark) {
        (mark.0..self.log.len()).rev().for_each(|index| self.undo(index));
        self.log.truncate(mark.0);
    }

    /// Ends a `local`, whose parts began at `hidden` and `exported`. It visits only the shorter of them.
    pub fn end_local(&mut self, hidden: Mark, exported: Mark) {
        if self.log.len() - exported.0 > exported.0 - hidden.0 {
            return (hidden.0..exported.0).rev().for_each(|index| self.undo(index));
        }
        let kept = self.take_since(exported);
        self.restore(hidden);
        self.declare(&kept);
    }

    /// Hides a change, and if it is in force, brings back the one before.
    fn undo(&mut self, index: usize) {
        let change = &mut self.log[index];
        change.is_hidden = true;
        if self.current.get(&change.name) == Some(&index) {
            match change.shadowed {
                Some(shadowed) => self.current.insert(change.name, shadowed),
                None => self.current.remove(&change.name),
            };
        }
    }
}
