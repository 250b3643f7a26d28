//! The built-in libraries. An entry is parsed and elaborated when a program first mentions its name, so a
//! run pays only for what it touches.

mod files;
mod initial;
mod load;

use rustc_hash::FxHashMap;

pub(crate) use self::initial::Primitive;
use crate::project::Library;
use crate::statics::Statics;
use crate::statics::env::{Form, Item, Key, Space, Structure, Value};
use crate::statics::names::{Name, Place, PlaceKind};

/// One entry of a library's text.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    library: files::Library,
    text: &'static str,
}

pub(crate) struct Libraries<'a> {
    /// Each library's entry for each name.
    index: FxHashMap<(files::Library, Space, &'static str), Entry>,
    /// What each entry declares, by the address of its text.
    loaded: FxHashMap<*const u8, Structure<'a>>,
    /// What the language itself provides.
    initial: FxHashMap<Key, Item<'a>>,
    structures: FxHashMap<Library, Structure<'a>>,
    /// The root of the paths of built-in values.
    root: Place<'a>,
    primitives: [Option<&'a Name<'a>>; Primitive::COUNT],
    booleans: Option<[&'a Value<'a>; 2]>,
    lists: Option<[&'a Value<'a>; 2]>,
}

const LIBRARIES: [Library; 7] = [
    Library::Basis,
    Library::Pervasive,
    Library::Mlton,
    Library::Unsafe,
    Library::CTypes,
    Library::SmlNj,
    Library::SmlNjBasis,
];

impl<'a> Libraries<'a> {
    pub fn new(statics: &Statics<'a>) -> Self {
        let mut index = FxHashMap::with_capacity_and_hasher(600, rustc_hash::FxBuildHasher);
        for &(library, file) in files::FILES {
            for text in entries(file) {
                declared_names(text, |space, name| {
                    index.insert((library, space, name), Entry { library, text });
                });
            }
        }
        Self {
            index,
            loaded: FxHashMap::default(),
            initial: FxHashMap::default(),
            structures: LIBRARIES
                .into_iter()
                .map(|library| (library, statics.structure(Form::Library(library))))
                .collect(),
            root: statics.place(PlaceKind::Library),
            primitives: [None; Primitive::COUNT],
            booleans: None,
            lists: None,
        }
    }

    pub fn structure(&self, library: Library) -> Structure<'a> {
        self.structures[&library]
    }

    /// The entry that a program gets for this name from this library.
    fn entry(&self, library: Library, space: Space, name: &str) -> Option<Entry> {
        let sources: &[files::Library] = match library {
            Library::Basis => &[files::Library::Basis],
            Library::Pervasive if matches!(space, Space::Value | Space::Type) => &[files::Library::Basis],
            Library::Mlton => &[files::Library::MLton],
            Library::Unsafe => &[files::Library::Unsafe],
            Library::CTypes => &[files::Library::CTypes],
            Library::SmlNj if matches!(name, "SMLofNJ" | "SML_OF_NJ") => &[files::Library::SmlNj],
            Library::SmlNjBasis => &[files::Library::SmlNj, files::Library::Unsafe],
            Library::Pervasive | Library::SmlNj => &[],
        };
        let index: &FxHashMap<(files::Library, Space, &str), Entry> = &self.index;
        sources.iter().find_map(|&source| index.get(&(source, space, name)).copied())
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
