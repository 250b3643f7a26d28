//! The built-in libraries, as the members of a `.cm` file see them.

use signet_common::Span;

use super::skeleton::{self, Shape, Shapes, Surroundings};
use super::{Definition, Exports, Name};
use crate::basis::Entry;
use crate::project::loader::{Interface, Loader};
use crate::project::{BasDec, Library, Namespace, UnitId};
use crate::syntax::parse_builtin;

/// The unit that stands for a library.
pub fn unit(loader: &mut Loader<'_, '_, '_>, library: Library) -> UnitId {
    if let Some(&unit) = loader.cm.built_in.get(&library) {
        return unit;
    }
    let mut exports = Exports::default();
    for (space, text) in library.names() {
        let namespace = Namespace::ALL.into_iter().find(|namespace| namespace.space() == space);
        if let (Some(namespace), Some(entry)) = (namespace, library.entry(space, text)) {
            exports
                .names
                .insert((namespace, loader.session.symbols.intern(text)), Definition::BuiltIn(entry));
        }
    }
    let unit = loader.add_unit(&[BasDec::Library(library)], Interface::Cm(exports));
    *loader.cm.built_in.entry(library).or_insert(unit)
}

/// The modules inside the one that an entry declares. `open` and `include` bring them into scope, and knowing
/// them keeps a member of the same name from seeming to be needed.
pub fn shape(loader: &mut Loader<'_, '_, '_>, entry: Entry, name: Name) -> Shape {
    if let Some(&shape) = loader.cm.entry_shapes.get(&entry.text.as_ptr()) {
        return shape;
    }
    let program = parse_builtin(loader.session, loader.arena, &entry.program());
    let declared = skeleton::analyze(&mut Mentions { loader, entry }, program);
    let only = declared.into_values().next().unwrap_or_default();
    let shape = if entry.is_declaration() { only } else { loader.cm.shapes.component(only, name) };
    *loader.cm.entry_shapes.entry(entry.text.as_ptr()).or_insert(shape)
}

/// What lies outside one entry.
struct Mentions<'l, 's, 'd, 'a> {
    loader: &'l mut Loader<'s, 'd, 'a>,
    entry: Entry,
}

impl Surroundings for Mentions<'_, '_, '_, '_> {
    fn shapes(&mut self) -> &mut Shapes {
        &mut self.loader.cm.shapes
    }

    fn find(&mut self, name: Name, _: Span) -> Shape {
        let entry = self.entry.mentioned(name.0.space(), self.loader.session.symbols.text(name.1));
        entry.map(|entry| shape(self.loader, entry, name)).unwrap_or_default()
    }

    // The user's limit is for the user's files.
    fn enter(&mut self, _: Span) -> bool {
        true
    }

    fn leave(&mut self) {}
}
