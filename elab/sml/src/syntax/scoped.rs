//! A table of names whose changes can be undone when a scope ends.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Symbol;

/// Binds a name, or with `None` unbinds it.
pub type Entry<V> = (Symbol, Option<V>);

/// A point in the history of a [`Scoped`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(usize);

#[derive(Debug)]
pub struct Scoped<V> {
    current: FxHashMap<Symbol, V>,
    replaced: Vec<Entry<V>>,
}

impl<V> Default for Scoped<V> {
    fn default() -> Self {
        Self { current: FxHashMap::default(), replaced: Vec::new() }
    }
}

impl<V: Copy> Scoped<V> {
    pub fn get(&self, name: Symbol) -> Option<V> {
        self.current.get(&name).copied()
    }

    pub fn declare(&mut self, entries: &[Entry<V>]) {
        for &(name, value) in entries {
            let old = self.put(name, value);
            self.replaced.push((name, old));
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.replaced.len())
    }

    /// Ends the scope that began at `mark`, and gives what it declared, with each name once.
    pub fn take_since(&mut self, mark: Mark) -> Vec<Entry<V>> {
        let mut seen = FxHashSet::default();
        let names = self.replaced[mark.0..].iter().map(|entry| entry.0);
        let declared = names.filter(|&name| seen.insert(name)).map(|name| (name, self.get(name))).collect();
        self.restore(mark);
        declared
    }

    pub fn restore(&mut self, mark: Mark) {
        while self.replaced.len() > mark.0
            && let Some((name, value)) = self.replaced.pop()
        {
            self.put(name, value);
        }
    }

    /// Ends a `local`, whose parts began at `hidden` and `exported`.
    pub fn end_local(&mut self, hidden: Mark, exported: Mark) {
        if hidden != exported {
            let kept = self.take_since(exported);
            self.restore(hidden);
            self.declare(&kept);
        }
    }

    fn put(&mut self, name: Symbol, value: Option<V>) -> Option<V> {
        match value {
            Some(value) => self.current.insert(name, value),
            None => self.current.remove(&name),
        }
    }
}
