//! The environment at the current phrase: a table by symbol, with a log that undoes it.

use super::env::{Env, Item, Key, Space, Structure};

#[derive(Clone, Copy)]
enum Entry<'a> {
    /// With the entry that it shadows, as in `Scope::latest`.
    Bind(Key, Item<'a>, u32),
    /// With the earlier opening of the same structure that it replaced in `Scope::opens`, and where that was.
    Open(Structure<'a>, Option<(usize, Mark)>),
}

/// How far back an earlier opening of a structure is looked for.
const RECENT_OPENS: usize = 16;

/// A point in the log to return to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark(usize);

#[derive(Default)]
pub(crate) struct Scope<'a> {
    log: Vec<Entry<'a>>,
    /// For each symbol and namespace, the length of the log just after its latest binding, or 0.
    latest: Vec<[u32; Space::COUNT]>,
    /// Opening only adds to this list, so it costs the same for a structure of any size.
    opens: Vec<(Mark, Structure<'a>)>,
    /// Entries below this are out of sight, as a project file or a library starts from nothing.
    floor: usize,
}

impl<'a> Scope<'a> {
    pub fn mark(&self) -> Mark {
        Mark(self.log.len())
    }

    fn slot(&mut self, (space, symbol): Key) -> &mut u32 {
        let index = symbol.0 as usize;
        if index >= self.latest.len() {
            self.latest.resize(index + 256, [0; Space::COUNT]);
        }
        &mut self.latest[index][space as usize]
    }

    pub fn bind(&mut self, key: Key, item: Item<'a>) {
        let length = self.log.len() as u32 + 1;
        let shadowed = std::mem::replace(self.slot(key), length);
        self.log.push(Entry::Bind(key, item, shadowed));
    }

    pub fn open(&mut self, structure: Structure<'a>) {
        let mut recent = (0..self.opens.len()).rev().take(RECENT_OPENS);
        let earlier = recent.find(|&index| std::ptr::eq(self.opens[index].1, structure));
        let replaced = earlier.map(|index| (index, self.opens.remove(index).0));
        self.opens.push((self.mark(), structure));
        self.log.push(Entry::Open(structure, replaced));
    }

    /// The latest binding of `key`, leaving opened structures aside, and the mark just before it.
    pub fn bound(&self, (space, symbol): Key) -> Option<(Mark, Item<'a>)> {
        let index = (self.latest.get(symbol.0 as usize)?[space as usize] as usize).checked_sub(1)?;
        match self.log[index] {
            Entry::Bind(_, item, _) if index >= self.floor => Some((Mark(index), item)),
            _ => None,
        }
    }

    /// The structure that was opened `age` openings ago, if that is in sight and came after `since`.
    pub fn opened(&self, age: usize, since: Option<Mark>) -> Option<Structure<'a>> {
        let &(mark, structure) = self.opens.get(self.opens.len().checked_sub(age + 1)?)?;
        (mark >= since.unwrap_or(Mark(self.floor))).then_some(structure)
    }

    /// Every key that is bound and in sight, leaving opened structures aside.
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.log[self.floor..].iter().filter_map(|entry| match *entry {
            Entry::Bind(key, ..) => Some(key),
            Entry::Open(..) => None,
        })
    }

    /// Forgets what was declared since `mark`.
    pub fn restore(&mut self, mark: Mark) {
        while self.log.len() > mark.0 {
            match self.log.pop() {
                Some(Entry::Bind(key, _, shadowed)) => *self.slot(key) = shadowed,
                Some(Entry::Open(structure, replaced)) => {
                    self.opens.pop();
                    replaced
                        .into_iter()
                        .for_each(|(index, mark)| self.opens.insert(index, (mark, structure)));
                }
                None => {}
            }
        }
    }

    /// What was declared since `mark`.
    pub fn since(&self, mark: Mark) -> Env<'a> {
        let mut env = Env::default();
        for entry in &self.log[mark.0..] {
            match *entry {
                Entry::Bind(key, item, _) => env.bind(key, item),
                Entry::Open(structure, _) => env.open(structure),
            }
        }
        env
    }

    /// Forgets what was declared since `mark`, and returns it.
    pub fn take(&mut self, mark: Mark) -> Env<'a> {
        let env = self.since(mark);
        self.restore(mark);
        env
    }

    /// Forgets what was declared from `start` to `end`, and keeps what came after, as `local` does.
    pub fn hide(&mut self, start: Mark, end: Mark) {
        let kept = self.log[end.0..].to_vec();
        self.restore(start);
        for entry in kept {
            match entry {
                Entry::Bind(key, item, _) => self.bind(key, item),
                Entry::Open(structure, _) => self.open(structure),
            }
        }
    }

    /// Puts everything out of sight. Give the result to [`Self::leave_isolation`].
    pub fn isolate(&mut self) -> Mark {
        Mark(std::mem::replace(&mut self.floor, self.log.len()))
    }

    /// Returns what was declared in isolation, and brings back what was in sight before.
    pub fn leave_isolation(&mut self, floor: Mark) -> Env<'a> {
        let start = Mark(std::mem::replace(&mut self.floor, floor.0));
        self.take(start)
    }
}
