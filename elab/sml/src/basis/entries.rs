//! The text of the built-in libraries.
//!
//! A file is a list of entries, each of which binds one name and starts in column 0, so that an entry can
//! be found without parsing its file. Continuation lines are indented, and comments sit between entries.
//! An entry is a signature declaration, a specification, or an alias (`structure A = B`, `val x = A.x`,
//! `exception E = A.E`). Its names resolve in its own library, then in those that its library mentions, then
//! in [`Library::Basis`], in any order but never in a cycle. Its own name means the entry that it hides.
//!
//! A name that holds a prime is private to the libraries. A private abstract type stands for the one that
//! its name spells with dots: `Word8'word` is `Word8.word`. Such names break the standard's cycles, and
//! let a signature mention a type without loading the structure that holds it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::catalog::{LIBRARIES, Library};
use crate::statics::env::Space;

/// One entry of a library's text.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub library: Library,
    pub text: &'static str,
}

type Index = FxHashMap<(Space, &'static str), &'static str>;

/// Each library's entries by name. A run reads only the libraries that it asks about.
static INDEXES: [OnceLock<Index>; LIBRARIES.len()] = [const { OnceLock::new() }; LIBRARIES.len()];

impl Library {
    fn index(self) -> &'static Index {
        INDEXES[self as usize].get_or_init(|| {
            let mut index = Index::default();
            for text in self.description().files.iter().flat_map(|file| entries(file)) {
                declared_names(text, |space, name| _ = index.insert((space, name), text));
            }
            index
        })
    }

    /// The entries for a name, private or not, in this library and in those that it passes on.
    fn entries(self, space: Space, name: &str, found: &mut impl FnMut(Entry) -> bool) -> Option<Entry> {
        let description = self.description();
        if !(description.shows)(space, name) {
            return None;
        }
        let index: &FxHashMap<(Space, &str), &str> = self.index();
        let own = index.get(&(space, name)).map(|&text| Entry { library: self, text });
        own.filter(|&entry| found(entry))
            .or_else(|| description.passes_on.iter().find_map(|inner| inner.entries(space, name, found)))
    }

    /// The entry that a program gets for this name.
    pub(crate) fn entry(self, space: Space, name: &str) -> Option<Entry> {
        if name.contains('\'') { None } else { self.entries(space, name, &mut |_| true) }
    }

    /// The names that a program can get, in a fixed order.
    pub(crate) fn names(self) -> Vec<(Space, &'static str)> {
        let description = self.description();
        let mut names: Vec<_> = self.index().keys().copied().collect();
        names.extend(description.passes_on.iter().flat_map(|inner| inner.names()));
        names.retain(|&(space, name)| !name.contains('\'') && (description.shows)(space, name));
        names.sort_unstable_by_key(|&(space, name)| (space as u8, name));
        names.dedup();
        names
    }
}

impl Entry {
    pub fn is(self, other: Entry) -> bool {
        std::ptr::eq(self.text, other.text)
    }

    /// What this entry means by a name.
    pub fn mentioned(self, space: Space, name: &str) -> Option<Entry> {
        let libraries = [&self.library].into_iter().chain(self.library.description().mentions);
        let mut is_other = |entry: Entry| !entry.is(self);
        libraries.chain([&Library::Basis]).find_map(|library| library.entries(space, name, &mut is_other))
    }

    /// The entry of `changes` that takes the place of this one, which has that name.
    pub fn changed(self, changes: Library, space: Space, name: &str) -> Option<Entry> {
        changes.entries(space, name, &mut |_| true).filter(|_| self.library == Library::Basis)
    }

    /// Whether it is a signature or an alias, and not a specification.
    pub fn is_declaration(self) -> bool {
        let head = self.text.split_once(" : ").map_or(self.text, |(head, _)| head);
        !self.text.starts_with(['d', 't']) && head.contains(" = ")
    }

    /// As a program. A specification becomes the body of a signature.
    pub fn program(self) -> String {
        if self.is_declaration() {
            self.text.to_owned()
        } else {
            format!("signature Entry = sig {} end", self.text)
        }
    }
}

/// The entries of a file: each runs from a word in column 0 to the next line that starts there.
fn entries(file: &str) -> impl Iterator<Item = &str> {
    let starts =
        file.match_indices('\n').map(|(at, _)| at + 1).filter(|&at| !file[at..].starts_with([' ', '\n']));
    let mut start = 0;
    let pieces = starts.map(move |end| &file[std::mem::replace(&mut start, end)..end]);
    pieces.filter(|piece| !piece.starts_with("(*"))
}

fn declared_names(entry: &'static str, mut declare: impl FnMut(Space, &'static str)) {
    let mut words = entry.split_ascii_whitespace();
    let keyword = words.next();
    let mut words = words.filter(|word| *word != "op" && !word.starts_with(['\'', '(']));
    let space = match keyword {
        Some("signature") => Space::Signature,
        Some("structure") => Space::Structure,
        Some("functor") => Space::Functor,
        Some("val" | "exception") => Space::Value,
        _ => Space::Type,
    };
    words.next().into_iter().for_each(|name| declare(space, name));
    while keyword == Some("datatype")
        && words.any(|word| word == "=" || word == "|")
        && let Some(constructor) = words.next().filter(|&word| word != "datatype")
    {
        declare(Space::Value, constructor);
    }
}
