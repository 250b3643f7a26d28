//! Tells which compiler some lone sources are for, by the modules that they use and do not define.

use rustc_hash::FxHashMap;
use signet_common::Span;

use super::cm::skeleton::{self, Shape, Shapes, Surroundings};
use super::cm::{Name, built_in};
use super::loader::Loader;
use super::{BasDec, Dialect, Library};

/// The compilers, each with what it gives a lone source. If several have all that the sources use, the first wins.
const PROMPTS: [(Dialect, Library); 3] = [
    (Dialect::Mlton, Library::MltonPrompt),
    (Dialect::Polyml, Library::PolyMlPrompt),
    (Dialect::Smlnj, Library::SmlNjPrompt),
];

/// What a source that no project file lists may use.
pub fn prompt(dialect: Dialect) -> Library {
    match dialect {
        Dialect::Sml97 => Library::Basis,
        Dialect::HigherOrder | Dialect::Mlton => Library::MltonPrompt,
        Dialect::Smlnj => Library::SmlNjPrompt,
        Dialect::Polyml => Library::PolyMlPrompt,
    }
}

struct Free<'l, 's, 'd, 'a> {
    loader: &'l mut Loader<'s, 'd, 'a>,
    declared: FxHashMap<Name, Shape>,
    used: Vec<Name>,
}

impl Surroundings for Free<'_, '_, '_, '_> {
    fn shapes(&mut self) -> &mut Shapes {
        &mut self.loader.cm.shapes
    }

    fn find(&mut self, name: Name, _: Span) -> Shape {
        self.declared.get(&name).copied().unwrap_or_else(|| {
            self.used.push(name);
            // After `open Posix`, `Signal` is not Poly/ML's structure of that name.
            let text = self.loader.session.symbols.text(name.1);
            let entry = PROMPTS.iter().find_map(|prompt| prompt.1.entry(name.0.space(), text));
            let shape = entry.map(|entry| built_in::shape(self.loader, entry, name)).unwrap_or_default();
            *self.declared.entry(name).or_insert(shape)
        })
    }

    // The parser has held each source to the limit on nesting.
    fn enter(&mut self, _: Span) -> bool {
        true
    }

    fn leave(&mut self) {}
}

impl Free<'_, '_, '_, '_> {
    fn walk(&mut self, decs: &[BasDec<'_>]) {
        for dec in decs {
            if let BasDec::Group(_, loaded) = dec {
                loaded.iter().for_each(|loaded| self.walk(loaded.decs));
            }
            if let BasDec::Source(source) | BasDec::Group(source, _) = dec {
                let declared = skeleton::analyze(self, source.program);
                self.declared.extend(declared);
            }
        }
    }
}

/// The compiler that has the most of those modules, if the sources use one that shows it.
pub fn implied(loader: &mut Loader<'_, '_, '_>, decs: &[BasDec<'_>]) -> Option<Dialect> {
    let mut free = Free { loader, declared: FxHashMap::default(), used: Vec::new() };
    free.walk(decs);
    let symbols = &free.loader.session.symbols;
    let has = |library: Library, name: &Name| library.entry(name.0.space(), symbols.text(name.1)).is_some();
    // Both MLton and SML/NJ have these, so they show neither.
    let common = [Library::Basis, Library::Unsafe, Library::SmlNj];
    free.used.retain(|name| !common.iter().any(|&library| has(library, name)));
    let count = |library| free.used.iter().filter(|name| has(library, name)).count();
    let counts = PROMPTS.into_iter().rev().map(|(dialect, library)| (count(library), dialect));
    counts.max_by_key(|entry| entry.0).filter(|entry| entry.0 > 0).map(|entry| entry.1)
}
