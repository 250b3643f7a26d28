//! Tells which compiler some lone sources are for, by the modules that they use and do not define.

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbols};

use super::cm::Name;
use super::cm::skeleton::{self, Shape, Shapes, Surroundings};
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

#[derive(Default)]
struct Free {
    shapes: Shapes,
    declared: FxHashMap<Name, Shape>,
    used: Vec<Name>,
}

impl Surroundings for Free {
    fn shapes(&mut self) -> &mut Shapes {
        &mut self.shapes
    }

    fn find(&mut self, name: Name, _: Span) -> Shape {
        self.declared.get(&name).copied().unwrap_or_else(|| {
            self.used.push(name);
            *self.declared.entry(name).or_default()
        })
    }

    // The parser has held each source to the limit on nesting.
    fn enter(&mut self, _: Span) -> bool {
        true
    }

    fn leave(&mut self) {}
}

impl Free {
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
pub fn implied(decs: &[BasDec<'_>], symbols: &Symbols) -> Option<Dialect> {
    let mut free = Free::default();
    free.walk(decs);
    let has = |library: Library, name: &Name| library.entry(name.0.space(), symbols.text(name.1)).is_some();
    // Both MLton and SML/NJ have these, so they show neither.
    let common = [Library::Basis, Library::Unsafe, Library::SmlNj];
    free.used.retain(|name| !common.iter().any(|&library| has(library, name)));
    let count = |library| free.used.iter().filter(|name| has(library, name)).count();
    let counts = PROMPTS.into_iter().rev().map(|(dialect, library)| (count(library), dialect));
    counts.max_by_key(|entry| entry.0).filter(|entry| entry.0 > 0).map(|entry| entry.1)
}
