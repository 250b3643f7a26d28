//! The order of a signature's items: that of their declarations, except that an item moves up if an earlier one
//! needs its name. That happens when a type is exported only under a later name, or a project file lists its exports
//! in an order of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::datatypes::Constructors;
use super::modules::declared;
use super::{Listing, TOTAL_BYTES};
use crate::report::types::spelling::Missing;
use crate::statics::env::{Identity, Item, Key, Structure};
use crate::statics::scope::Mark;
use crate::statics::types::TyFun;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    Started,
    Printed,
}

/// The items of one structure.
pub(super) struct Siblings<'a> {
    pub items: Vec<(Key, Item<'a>)>,
    pub constructors: Constructors<'a>,
    progress: Vec<Progress>,
    /// The first item that can give a name to each type and signature, once something has been missed.
    providers: Option<FxHashMap<Missing, usize>>,
}

#[derive(Clone, Copy)]
enum Task<'a> {
    Item(usize),
    /// To give a name to the signature of this structure.
    Name(Structure<'a>),
}

/// A point in the listing to return to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    text: usize,
    scope: Mark,
    spellings: usize,
    missing: usize,
    introduced: usize,
    repeated: usize,
}

impl<'a> Listing<'_, 'a, '_> {
    pub(super) fn checkpoint(&self) -> Checkpoint {
        let spellings = &self.printer.spellings;
        Checkpoint {
            text: self.text.len(),
            scope: self.cx.scope.mark(),
            spellings: spellings.len(),
            missing: spellings.missing.len(),
            introduced: self.introduced.len(),
            repeated: self.repeated.len(),
        }
    }

    /// What the lines since a checkpoint have had no name for.
    pub(super) fn missing_since(&self, start: Checkpoint) -> &[Missing] {
        &self.printer.spellings.missing[start.missing..]
    }

    /// Ends the scope of what has been printed since a checkpoint.
    pub(super) fn leave(&mut self, start: Checkpoint) {
        self.cx.scope.restore(start.scope);
        self.printer.spellings.truncate(start.spellings);
        self.introduced.truncate(start.introduced);
    }

    /// Takes back what has been printed since a checkpoint.
    pub(super) fn retract(&mut self, start: Checkpoint) {
        self.leave(start);
        self.retracted += self.text.len() - start.text;
        self.text.truncate(start.text);
        self.repeated.truncate(start.repeated);
        self.forget_missing(start);
    }

    pub(super) fn forget_missing(&mut self, start: Checkpoint) {
        self.printer.spellings.missing.truncate(start.missing);
    }

    pub(super) fn is_full(&self) -> bool {
        self.text.len() > TOTAL_BYTES || self.retracted > 4 * TOTAL_BYTES
    }

    pub(super) fn items(&mut self, structure: Structure<'a>) {
        let (mark, items, is_top) = (self.cx.scope.mark(), self.cx.items(structure), self.depth == 0);
        let mut tasks: Vec<_> = (0..items.len()).rev().map(Task::Item).collect();
        let (constructors, progress) = (Constructors::new(&items), vec![Progress::Waiting; items.len()]);
        let mut siblings = Siblings { items, constructors, progress, providers: None };
        while let Some(task) = tasks.pop() {
            if self.is_full() {
                self.line("...");
                break;
            }
            let start = self.checkpoint();
            let printed = match task {
                Task::Item(index) if siblings.progress[index] == Progress::Printed => continue,
                Task::Item(index) => {
                    siblings.progress[index] = Progress::Started;
                    self.item(&siblings, index)
                }
                Task::Name(structure) => {
                    self.name_repeated(structure, &siblings.items);
                    Vec::new()
                }
            };
            let mut first: Vec<_> =
                self.providers(&mut siblings, start).into_iter().map(Task::Item).collect();
            if is_top {
                first.extend(self.repeated.wanted.drain(..).map(Task::Name));
            }
            if first.is_empty() {
                printed.into_iter().for_each(|index| siblings.progress[index] = Progress::Printed);
            } else {
                self.retract(start);
                tasks.push(task);
                tasks.extend(first);
            }
        }
        self.cx.scope.restore(mark);
    }

    /// The items yet to be printed that have names for what has been missed since a checkpoint, the last first.
    fn providers(&mut self, siblings: &mut Siblings<'a>, start: Checkpoint) -> Vec<usize> {
        if self.missing_since(start).is_empty() || self.retracted > TOTAL_BYTES {
            return Vec::new();
        }
        let providers = siblings.providers.get_or_insert_with(|| {
            let (mut providers, mut seen) = (FxHashMap::default(), FxHashSet::default());
            for (index, &(_, item)) in siblings.items.iter().enumerate() {
                self.offers(item, &mut seen, &mut |offer| _ = providers.entry(offer).or_insert(index));
            }
            providers
        });
        let mut found: Vec<_> =
            self.missing_since(start).iter().filter_map(|it| providers.get(it).copied()).collect();
        found.retain(|&index| siblings.progress[index] == Progress::Waiting);
        found.sort_unstable_by(|a, b| b.cmp(a));
        found.dedup();
        found
    }

    /// Calls `offer` on what an item could introduce.
    fn offers(&mut self, item: Item<'a>, seen: &mut FxHashSet<Identity>, offer: &mut impl FnMut(Missing)) {
        let mut offer_type = |this: &Self, tyfun: TyFun<'a>| {
            tyfun
                .name()
                .filter(|name| this.may_introduce(name))
                .into_iter()
                .for_each(|name| offer(Missing::name(name)));
        };
        match item {
            Item::Type(tystr) => offer_type(self, tystr.tyfun),
            Item::Structure(inner) if !seen.insert(inner.identity()) => {}
            Item::Structure(inner) => match inner.instance() {
                Some((_, images)) => {
                    images.iter().filter_map(|image| image.get()).for_each(|it| offer_type(self, it))
                }
                None => self.cx.items(inner).into_iter().for_each(|(_, item)| self.offers(item, seen, offer)),
            },
            Item::Signature(signature) => {
                declared(signature).into_iter().for_each(|it| offer(Missing::signature(it)))
            }
            _ => {}
        }
    }
}
