//! Finding what identifiers stand for, through opened structures and the built-in libraries.

use rustc_hash::FxHashSet;
use signet_common::Symbol;

use crate::elaborator::Elaborator;
use crate::report::hints;
use crate::statics::env::{Form, Item, Key, Space, Structure, StructureNode, View};
use crate::statics::scope::Mark;
use crate::statics::words;
use crate::syntax::ast::{Ident, LongId};

/// With this many structures open, a small one is copied, so that look-ups do not slow down.
const MANY_OPENS: usize = 8;
const SMALL_STRUCTURE: usize = 64;
/// How many opened structures a look-up may pass for the price of one type.
const OPENS_PER_UNIT: usize = 16;

impl<'a> Elaborator<'a, '_> {
    pub fn find(&mut self, key: Key) -> Option<Item<'a>> {
        let bound = self.scope.bound(key);
        let mut age = 0;
        while let Some(structure) = self.scope.opened(age, bound.map(|(mark, _)| mark)) {
            if let Some(item) = self.find_in(structure, key) {
                return Some(item);
            }
            age += 1;
            self.statics.spend(usize::from(age % OPENS_PER_UNIT == 0));
        }
        bound.map(|(_, item)| item).or_else(|| self.load_for_entry(self.context.entry?, key))
    }

    pub fn find_in(&mut self, structure: Structure<'a>, key: Key) -> Option<Item<'a>> {
        match structure.form {
            Form::View(_) => self.statics.component(structure, key),
            Form::Literal(env) if env.opens.is_empty() => Some(env.items[env.position(key)?].1),
            Form::Error => None,
            Form::Literal(_) | Form::Library(_) => {
                if let Some(&found) = structure.found.borrow().get(&key) {
                    return found;
                }
                let found = self.search(structure, key);
                self.statics.spend(1);
                structure.found.borrow_mut().insert(key, found);
                found
            }
        }
    }

    fn search(&mut self, structure: Structure<'a>, key: Key) -> Option<Item<'a>> {
        let env = match structure.form {
            Form::Literal(env) => env,
            Form::Library(library) => return self.load(library, key),
            _ => return None,
        };
        let position = env.position(key);
        self.statics.spend(env.opens.len() / OPENS_PER_UNIT);
        let later =
            env.opens.iter().rev().take_while(|open| position.is_none_or(|position| position < open.0));
        later
            .into_iter()
            .find_map(|open| self.find_in(open.1, key))
            .or(position.map(|position| env.items[position].1))
    }

    /// Looks a long identifier up, and says nothing if it is unbound. With `within`, it starts there.
    pub fn find_path(
        &mut self,
        mut within: Option<Structure<'a>>,
        qualifiers: impl IntoIterator<Item = Symbol>,
        key: Key,
    ) -> Option<Item<'a>> {
        for qualifier in qualifiers {
            let Item::Structure(inner) = self.find_from(within, (Space::Structure, qualifier))? else {
                return None;
            };
            within = Some(inner);
        }
        self.find_from(within, key)
    }

    fn find_from(&mut self, within: Option<Structure<'a>>, key: Key) -> Option<Item<'a>> {
        match within {
            Some(structure) => self.find_in(structure, key),
            None => self.find(key),
        }
    }

    pub fn resolve(&mut self, space: Space, id: &LongId<'a>) -> Item<'a> {
        self.resolve_within(None, space, id)
    }

    pub fn resolve_short(&mut self, space: Space, id: Ident) -> Item<'a> {
        self.resolve(space, &LongId::short(id))
    }

    /// Looks a long identifier up, and reports it if it is unbound. With `within`, it starts there.
    pub fn resolve_within(
        &mut self,
        mut within: Option<Structure<'a>>,
        space: Space,
        id: &LongId<'a>,
    ) -> Item<'a> {
        for (index, &qualifier) in id.qualifiers.iter().enumerate() {
            match self.find_from(within, (Space::Structure, qualifier.name)) {
                Some(Item::Structure(inner)) => within = Some(inner),
                Some(_) => return self.excused(),
                None => return self.unbound(within, Space::Structure, &id.qualifiers[..index], qualifier),
            }
        }
        match self.find_from(within, (space, id.last.name)) {
            Some(Item::Error) => self.excused(),
            Some(item) => item,
            None => self.unbound(within, space, id.qualifiers, id.last),
        }
    }

    pub fn resolve_structure(&mut self, id: &LongId<'a>) -> Structure<'a> {
        let item = self.resolve(Space::Structure, id);
        self.as_structure(item)
    }

    pub fn as_structure(&self, item: Item<'a>) -> Structure<'a> {
        match item {
            Item::Structure(structure) => structure,
            _ => self.statics.structure(Form::Error),
        }
    }

    fn opened(&self) -> impl Iterator<Item = Structure<'a>> {
        (0..).map_while(|age| self.scope.opened(age, None))
    }

    /// Notes that a declaration with an error may have been meant to bind this name.
    pub fn lose(&mut self, name: Symbol) {
        self.scope.bind((Space::Lost, name), Item::Error);
    }

    /// Whether an earlier error may be why a name is not in scope.
    pub fn may_be_lost(&mut self, key: Key) -> bool {
        self.hints.repeats.missed.contains(&key)
            || self.find((Space::Lost, key.1)).is_some()
            || self.opened().any(StructureNode::is_incomplete)
    }

    /// Whether an earlier error may be why a structure lacks a component.
    pub fn may_be_lost_from(&mut self, structure: Structure<'a>, key: Key) -> bool {
        structure.is_incomplete() || self.find_in(structure, (Space::Lost, key.1)).is_some()
    }

    /// What a name stands for, if an error has left that unknown.
    fn excused(&mut self) -> Item<'a> {
        self.hints.repeats.withheld += 1;
        Item::Error
    }

    fn unbound(
        &mut self,
        within: Option<Structure<'a>>,
        space: Space,
        qualifiers: &[Ident],
        id: Ident,
    ) -> Item<'a> {
        let key = (space, id.name);
        let is_excused = match within {
            Some(structure) => {
                self.may_be_lost_from(structure, key) || self.hints.repeats.missed.contains(&key)
            }
            None => self.may_be_lost(key),
        };
        if is_excused {
            return self.excused();
        }
        hints::unbound(self, within, space, qualifiers, id);
        Item::Error
    }

    /// The names that the program has declared at this point, leaving opened structures aside.
    pub fn declared_keys(&self) -> Vec<Key> {
        self.scope.keys().collect()
    }

    /// The names of a structure, or those in scope, for a suggestion to choose from.
    pub fn visible_keys(&mut self, within: Option<Structure<'a>>) -> Vec<Key> {
        let mut keys: Vec<Key> = if within.is_none() { self.declared_keys() } else { Vec::new() };
        let structures: Vec<_> = within.map_or_else(|| self.opened().collect(), |structure| vec![structure]);
        let mut seen = FxHashSet::default();
        structures.into_iter().for_each(|structure| self.collect_keys(structure, &mut seen, &mut keys));
        keys
    }

    fn collect_keys(
        &mut self,
        structure: Structure<'a>,
        seen: &mut FxHashSet<*const StructureNode<'a>>,
        keys: &mut Vec<Key>,
    ) {
        match structure.form {
            _ if !seen.insert(structure) => {}
            Form::Literal(env) | Form::View(View { shape: env, .. }) => {
                keys.extend(env.items.iter().map(|item| item.0));
                env.opens.iter().for_each(|open| self.collect_keys(open.1, seen, keys));
            }
            Form::Library(library) => keys.extend(self.library_keys(library)),
            Form::Error => {}
        }
    }

    pub fn dotted(&self, path: impl IntoIterator<Item = Symbol>) -> String {
        words::dotted(&self.session.symbols, path)
    }

    pub fn long_text(&self, id: &LongId<'a>) -> String {
        self.dotted(id.qualifiers.iter().chain([&id.last]).map(|id| id.name))
    }

    /// Rule 22.
    pub fn open(&mut self, structure: Structure<'a>) {
        let is_small = match structure.form {
            Form::Literal(env) | Form::View(View { shape: env, .. }) => {
                env.opens.is_empty() && env.items.len() <= SMALL_STRUCTURE && !env.is_incomplete
            }
            _ => false,
        };
        if is_small && self.scope.opened(MANY_OPENS, None).is_some() {
            self.items(structure).into_iter().for_each(|(key, item)| self.scope.bind(key, item));
        } else {
            self.scope.open(structure);
        }
    }

    /// Rule 23.
    pub fn hide(&mut self, start: Mark, end: Mark) {
        let reopened = self.scope.hide(start, end);
        self.statics.spend(reopened);
    }

    /// The items of a structure that are not shadowed, in order of declaration. A built-in library that
    /// a project file passes on is not among them.
    pub fn items(&mut self, structure: Structure<'a>) -> Vec<(Key, Item<'a>)> {
        let (mut items, mut walked) = (Vec::new(), FxHashSet::default());
        self.latest_first(structure, &mut walked, &mut items);
        self.statics.spend((items.len() + walked.len()) / 4);
        let mut seen = FxHashSet::default();
        items.retain(|item| item.0.0.is_component() && seen.insert(item.0));
        items.reverse();
        if walked.len() > MANY_OPENS {
            structure.listed.get_or_init(|| self.statics.list(&items));
        }
        items
    }

    fn latest_first(
        &mut self,
        structure: Structure<'a>,
        seen: &mut FxHashSet<*const StructureNode<'a>>,
        items: &mut Vec<(Key, Item<'a>)>,
    ) {
        match structure.form {
            _ if !seen.insert(structure) => {}
            _ if let Some(listed) = structure.listed.get() => items.extend(listed.iter().rev()),
            Form::Literal(env) => {
                let mut end = env.items.len();
                for &(start, opened) in env.opens.iter().rev() {
                    items.extend(env.items[start..end].iter().rev());
                    self.latest_first(opened, seen, items);
                    end = start;
                }
                items.extend(env.items[..end].iter().rev());
            }
            _ => items.extend(self.statics.components(structure).into_iter().rev()),
        }
    }
}
