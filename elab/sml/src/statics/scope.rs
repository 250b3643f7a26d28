//! The environment at the current phrase: a table by symbol, with a log that undoes it.

use rustc_hash::FxHashSet;

use super::env::{Env, Item, Key, Space, Structure};

#[derive(Clone, Copy)]
struct Entry<'a> {
    declared: Declared<'a>,
    /// Whether a `local` has hidden it where it stands.
    is_hidden: bool,
}

#[derive(Clone, Copy)]
enum Declared<'a> {
    /// With the entry that it shadows, as in `Scope::latest`.
    Bind(Key, Item<'a>, u32),
    Open(Structure<'a>),
}

/// An opening that is not hidden.
struct Opening<'a> {
    mark: Mark,
    structure: Structure<'a>,
    /// The earlier opening of the same structure that it replaced in `Scope::opens`, and where that was.
    replaced: Option<(usize, Mark)>,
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
    /// The log that undoes `opens`.
    openings: Vec<Opening<'a>>,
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
        self.log.push(Entry { declared: Declared::Bind(key, item, shadowed), is_hidden: false });
    }

    pub fn open(&mut self, structure: Structure<'a>) {
        self.open_at(self.mark(), structure);
        self.log.push(Entry { declared: Declared::Open(structure), is_hidden: false });
    }

    fn open_at(&mut self, mark: Mark, structure: Structure<'a>) {
        let mut recent = (0..self.opens.len()).rev().take(RECENT_OPENS);
        let earlier = recent.find(|&index| std::ptr::eq(self.opens[index].1, structure));
        let replaced = earlier.map(|index| (index, self.opens.remove(index).0));
        self.opens.push((mark, structure));
        self.openings.push(Opening { mark, structure, replaced });
    }

    /// Undoes the latest opening, if it came after `since`.
    fn close(&mut self, since: Mark) -> Option<Opening<'a>> {
        let opening = self.openings.pop_if(|opening| opening.mark >= since)?;
        self.opens.pop();
        opening
            .replaced
            .into_iter()
            .for_each(|(index, mark)| self.opens.insert(index, (mark, opening.structure)));
        Some(opening)
    }

    fn declared_since(&self, mark: Mark) -> impl Iterator<Item = Declared<'a>> {
        self.log[mark.0..].iter().filter(|entry| !entry.is_hidden).map(|entry| entry.declared)
    }

    /// The latest binding of `key`, leaving opened structures aside, and the mark just before it.
    pub fn bound(&self, (space, symbol): Key) -> Option<(Mark, Item<'a>)> {
        let index = (self.latest.get(symbol.0 as usize)?[space as usize] as usize).checked_sub(1)?;
        match self.log[index].declared {
            Declared::Bind(_, item, _) if index >= self.floor => Some((Mark(index), item)),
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
        self.declared_since(Mark(self.floor)).filter_map(|declared| match declared {
            Declared::Bind(key, ..) => Some(key),
            Declared::Open(_) => None,
        })
    }

    /// Forgets what was declared since `mark`.
    pub fn restore(&mut self, mark: Mark) {
        while self.log.len() > mark.0 {
            if let Some(Entry { declared: Declared::Bind(key, _, shadowed), .. }) = self.log.pop() {
                *self.slot(key) = shadowed;
            }
        }
        while self.close(mark).is_some() {}
    }

    /// What was declared since `mark`.
    pub fn since(&self, mark: Mark) -> Env<'a> {
        let mut env = Env::default();
        for declared in self.declared_since(mark) {
            match declared {
                Declared::Bind(key, item, _) => env.bind(key, item),
                Declared::Open(structure) => env.open(structure),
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
    /// It visits only the shorter of the two parts, and gives the number of openings that it had to repeat.
    pub fn hide(&mut self, start: Mark, end: Mark) -> usize {
        if self.log.len() - end.0 > end.0 - start.0 {
            return self.hide_in_place(start, end);
        }
        let kept: Vec<_> = self.declared_since(end).collect();
        self.restore(start);
        for declared in kept {
            match declared {
                Declared::Bind(key, item, _) => self.bind(key, item),
                Declared::Open(structure) => self.open(structure),
            }
        }
        0
    }

    fn hide_in_place(&mut self, start: Mark, end: Mark) -> usize {
        let mut hides_opening = false;
        for index in (start.0..end.0).rev() {
            self.log[index].is_hidden = true;
            let declared = self.log[index].declared;
            match declared {
                Declared::Bind(key, _, shadowed) if *self.slot(key) as usize == index + 1 => {
                    *self.slot(key) = shadowed
                }
                Declared::Bind(..) => {}
                Declared::Open(_) => hides_opening = true,
            }
        }
        if !hides_opening {
            return 0;
        }
        let mut seen = FxHashSet::default();
        let latest_first = std::iter::from_fn(|| self.close(end));
        let kept: Vec<_> =
            latest_first.filter(|opening| seen.insert(std::ptr::from_ref(opening.structure))).collect();
        while self.close(start).is_some() {}
        kept.iter().rev().for_each(|opening| self.open_at(opening.mark, opening.structure));
        kept.len()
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
