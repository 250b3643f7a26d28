//! Poly/ML's `PolyML.make`, which finds each module in a file or a folder of its name.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Span;

use super::Reader;
use crate::project::cm::Name;
use crate::project::cm::skeleton::{self, Shape, Shapes, Surroundings};
use crate::project::{BasDec, Namespace, paths};
use crate::syntax::ast::Program;

/// The file that stands for a folder.
pub const BIND_FILE: &str = "ml_bind";

#[derive(Default)]
pub struct Made {
    shapes: Shapes,
    declared: FxHashMap<Name, Shape>,
    /// The real paths of the files that have been read, or are being read. None is made again.
    pub files: FxHashSet<PathBuf>,
}

/// A file to make, with the folders that its modules are looked for in, the first last.
pub struct Target {
    pub file: PathBuf,
    pub search: Vec<PathBuf>,
}

/// `name` in `folder`, under each name that Poly/ML tries on this architecture.
fn present(folder: &Path, name: &str, namespace: Option<Namespace>) -> Option<PathBuf> {
    let kind = namespace.map(|namespace| format!(".{}", namespace.keyword()));
    let infixes = kind.iter().flat_map(|kind| [format!("{kind}.x86_64"), kind.clone()]);
    let infixes: Vec<_> = infixes.chain([".x86_64".to_owned(), String::new()]).collect();
    let first = (namespace == Some(Namespace::Signature)).then_some(".sig");
    let ends = first.into_iter().chain(["", ".ML", ".sml", ".sig"]);
    let mut paths =
        ends.flat_map(|end| infixes.iter().map(move |infix| folder.join(format!("{name}{infix}{end}"))));
    paths.find(|path| path.exists())
}

impl Target {
    fn at(path: PathBuf, namespace: Option<Namespace>, outer: &[PathBuf]) -> Option<Self> {
        if !path.is_dir() {
            return Some(Self { file: path, search: outer.to_vec() });
        }
        Some(Self { file: present(&path, BIND_FILE, namespace)?, search: [outer, &[path]].concat() })
    }

    /// What `PolyML.make path` makes.
    pub fn named(path: &Path) -> Option<Self> {
        let path = paths::resolve(Path::new(""), path);
        let folder = path.parent().map_or_else(|| "..".into(), Path::to_owned);
        let found = if path.as_os_str().is_empty() {
            ".".into()
        } else {
            present(Path::new(""), path.to_str()?, None)?
        };
        Self::at(found, None, &[folder])
    }
}

/// One source that is being made.
struct Maker<'m, 'r, 'l, 's, 'd, 'a> {
    reader: &'m mut Reader<'r, 'l, 's, 'd, 'a>,
    search: &'m [PathBuf],
    decs: &'m mut Vec<BasDec<'a>>,
}

/// Adds to `decs` the files in `search` that are named after the modules that `program` uses.
pub fn dependencies<'a>(
    reader: &mut Reader<'_, '_, '_, '_, 'a>,
    program: Program<'a>,
    search: &[PathBuf],
    decs: &mut Vec<BasDec<'a>>,
) {
    let declared = skeleton::analyze(&mut Maker { reader, search, decs }, program);
    reader.state.made.declared.extend(declared);
}

impl Surroundings for Maker<'_, '_, '_, '_, '_, '_> {
    fn shapes(&mut self) -> &mut Shapes {
        &mut self.reader.state.made.shapes
    }

    fn find(&mut self, name: Name, span: Span) -> Shape {
        let text = self.reader.loader.session.symbols.text(name.1);
        let found = self.search.iter().rev().find_map(|folder| present(folder, text, Some(name.0)));
        if let Some(target) = found.and_then(|path| Target::at(path, Some(name.0), self.search)) {
            self.reader.make(&target, span, self.decs);
        }
        self.reader.state.made.declared.get(&name).copied().unwrap_or_default()
    }

    fn enter(&mut self, span: Span) -> bool {
        let entered = self.reader.loader.enter(span);
        self.reader.loader.report(entered).is_some()
    }

    fn leave(&mut self) {
        self.reader.loader.leave();
    }
}
