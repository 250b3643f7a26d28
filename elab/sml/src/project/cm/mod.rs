//! Compilation Manager files, as "CM: The SML/NJ Compilation and Library Manager" defines them.
//!
//! A library or a group is lowered to `local basis imports sources in exports end`, with the sources in
//! the order of their dependencies.

pub mod built_in;
mod demand;
mod exports;
mod lower;
mod members;
mod options;
mod order;
mod preprocessor;
pub mod skeleton;
mod tokens;

use std::collections::BTreeMap;
use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{FileId, Span, Symbol};

use super::annotations::Settings;
use super::loader::{Interface, Loader, basis};
use super::text::{Cursor, Read};
use super::{BasDec, Dialect, Library, Namespace, UnitId};
use crate::basis::Entry;

use demand::Plan;
pub use demand::settle;
use preprocessor::{Facts, Preprocessor};
use skeleton::{Shape, Shapes};
use tokens::{Kind, Token, Tokens};

pub type Name = (Namespace, Symbol);

/// What all the `.cm` files of a run share.
#[derive(Default)]
pub struct Shared<'a> {
    /// The files that have been read, each after its imports.
    plans: Vec<(UnitId, Plan<'a>)>,
    /// The files that something other than a `.cm` file names, and so needs all the exports of.
    pub whole: FxHashSet<UnitId>,
    pub shapes: Shapes,
    /// The anchors that `bind:` gives to the files being read. A later one wins.
    anchors: Vec<(String, PathBuf)>,
    built_in: FxHashMap<Library, UnitId>,
    /// By the address of the entry's text.
    entry_shapes: FxHashMap<*const u8, Shape>,
}

/// What a library or a group gives its importers.
#[derive(Default)]
pub struct Exports {
    is_group: bool,
    /// A fault has been reported, so there might have been more.
    incomplete: bool,
    /// The fault is a member that could not be loaded, so no source that imports this is checked.
    pub lacks_member: bool,
    names: BTreeMap<Name, Definition>,
}

#[derive(Clone, Copy)]
enum Definition {
    Source(FileId, Shape),
    BuiltIn(Entry),
}

impl Definition {
    /// The compilers' own libraries never conflict, though one may repeat a module of another.
    fn conflicts(self, other: Self) -> bool {
        match (self, other) {
            (Self::Source(own, _), Self::Source(other, _)) => own != other,
            (Self::BuiltIn(_), Self::BuiltIn(_)) => false,
            _ => true,
        }
    }
}

/// A member that is ML source.
struct SourceMember<'a> {
    file: FileId,
    parse: lower::Parse<'a>,
    /// As the member list has it, which for a generated file is its tool's input.
    path: PathBuf,
    span: Span,
    defines: Vec<Name>,
    options: options::SourceOptions,
}

/// A member that is a library or a group.
struct Import {
    unit: UnitId,
    path: PathBuf,
    span: Span,
}

/// One `.cm` file, while it is read.
struct Description<'l, 's, 'd, 'a> {
    loader: &'l mut Loader<'s, 'd, 'a>,
    folder: PathBuf,
    settings: Settings,
    sources: Vec<SourceMember<'a>>,
    imports: Vec<Import>,
    /// For each name that a source defines, the source's index.
    defined: FxHashMap<Name, usize>,
    /// For each name that is imported, the import's index.
    imported: FxHashMap<Name, (usize, Definition)>,
    /// The names that two imports define differently, with the index of the second.
    ambiguous: Vec<(Name, usize)>,
    /// The members so far include the Basis Library.
    lists_basis: bool,
    /// Some member failed to load.
    failed: bool,
    /// As in [`Exports`].
    lacks_member: bool,
}

pub fn load(loader: &mut Loader<'_, '_, '_>, file: FileId) -> UnitId {
    let mut cursor = Cursor::new(loader.session.sources.file(file));
    let mut description = Description {
        settings: Settings::initial(loader.options.dialect.unwrap_or(Dialect::Smlnj), loader.options),
        loader,
        folder: cursor.folder.clone(),
        sources: Vec::new(),
        imports: Vec::new(),
        defined: FxHashMap::default(),
        imported: FxHashMap::default(),
        ambiguous: Vec::new(),
        lists_basis: false,
        failed: false,
        lacks_member: false,
    };
    let lowered = description.read(&mut cursor);
    let Some((plan, exports)) = loader.report(lowered) else {
        let exports = Exports { incomplete: true, lacks_member: true, ..Exports::default() };
        return loader.add_unit(&[BasDec::Error], Interface::Cm(exports));
    };
    let unit = loader.add_unit(&[], Interface::Cm(exports));
    loader.cm.plans.push((unit, plan));
    unit
}

impl<'a> Description<'_, '_, '_, 'a> {
    fn read(&mut self, cursor: &mut Cursor) -> Read<(Plan<'a>, Exports)> {
        let all = tokens::tokenize(cursor)?;
        let mut tokens = Tokens { rest: &all, end: cursor.since(cursor.at) };
        let (is_group, header) = header(&mut tokens)?;
        let length = tokens.rest.iter().position(|token| token.is_keyword("is")).unwrap_or(tokens.rest.len());
        let export_list;
        (export_list, tokens.rest) = tokens.rest.split_at(length);
        let mut export_list = Tokens { rest: export_list, end: tokens.span() };
        if !tokens.eat_keyword("is") {
            return Err(tokens.expected("`is` and the members"));
        }
        if !is_group && export_list.rest.is_empty() {
            return Err(export_list.expected("the exports of the library, such as `structure Main`"));
        }

        let mut preprocessor = Preprocessor::default();
        while self.preprocess(&mut preprocessor, &mut tokens)? {
            self.member(&mut tokens)?;
        }
        self.check_imports();

        // Conditions among the exports may ask what the members define, so they come second.
        let exported = if export_list.rest.is_empty() {
            self.default_exports(header)
        } else {
            let mut chosen = Vec::new();
            while self.preprocess(&mut preprocessor, &mut export_list)? {
                chosen.extend(export_list.rest.split_off_first().cloned());
            }
            self.export_list(&mut Tokens { rest: &chosen, end: export_list.end })?
        };
        Ok(self.lower(is_group, header, &exported))
    }

    /// Moves to the next token that counts, and tells whether there is one.
    fn preprocess(&self, preprocessor: &mut Preprocessor, tokens: &mut Tokens<'_>) -> Read<bool> {
        let session = &self.loader.session;
        let is_defined = |namespace, text: &str| {
            let mut names = self.defined.keys().chain(self.imported.keys());
            self.lists_basis
                && basis(self.settings.dialect).entry(Namespace::space(namespace), text).is_some()
                || names.any(|name| name.0 == namespace && session.symbols.text(name.1) == text)
        };
        let facts = Facts {
            defines: &self.loader.options.defines,
            is_defined: &is_defined,
            max_nesting: session.max_nesting,
        };
        preprocessor.skip(tokens, &facts)?;
        Ok(!tokens.rest.is_empty())
    }

    fn exports_of(&self, unit: UnitId) -> &Exports {
        match self.loader.interface(unit) {
            Interface::Cm(exports) => exports,
            Interface::Mlb(_) => {
                const {
                    &Exports {
                        is_group: false,
                        incomplete: false,
                        lacks_member: false,
                        names: BTreeMap::new(),
                    }
                }
            }
        }
    }

    /// As a message shows it.
    fn show(&self, (namespace, name): Name) -> String {
        format!("`{} {}`", namespace.keyword(), self.loader.session.symbols.text(name))
    }
}

/// `Group` or `Library`, with any privileges before it and any owner or version after it. Gives
/// whether it is a group, and the keyword's place.
fn header(tokens: &mut Tokens<'_>) -> Read<(bool, Span)> {
    let is_header = |token: &Token| token.is_keyword("group") || token.is_keyword("library");
    let is_privilege =
        |token: &&Token| !is_header(token) && !token.is_keyword("is") && token.kind != Kind::Directive;
    let privileges = tokens.rest.iter().take_while(is_privilege).count();
    let Some(keyword) = tokens.rest.get(privileges).filter(|token| is_header(token)) else {
        return Err(tokens.expected("`Group` or `Library`"));
    };
    tokens.rest = &tokens.rest[privileges + 1..];
    if tokens.rest.get(2).is_some_and(|token| token.is(")")) {
        tokens.parenthesized()?;
    }
    Ok((keyword.is_keyword("group"), keyword.span))
}
