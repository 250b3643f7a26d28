//! The members of a library or a group: their paths, their classes and what they define.

use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use signet_common::{Diagnostic, FileId, Span};

use super::options::{self, SourceOptions};
use super::tokens::{Kind, Token, Tokens};
use super::{Description, Import, Name, SourceMember, built_in};
use crate::project::generators::Generator;
use crate::project::paths::{self, FileKind};
use crate::project::text::{Read, quote, quote_path};
use crate::project::{Library, Namespace, UnitId, codes};

use crate::syntax::ast::{Bind, Dec, DecKind};

impl Description<'_, '_, '_, '_> {
    /// `path : class (options)`. A member that cannot be loaded is reported, and reading goes on.
    pub(super) fn member(&mut self, tokens: &mut Tokens<'_>) -> Read<()> {
        let path = tokens.path()?;
        let class = if tokens.eat(":") { Some(tokens.word("the class of the member")?) } else { None };
        let options = tokens.parenthesized()?;
        let class = class.map(|class| class.text.to_ascii_lowercase());
        // These extend CM itself, and add nothing to the program.
        if matches!(class.as_deref(), Some("tool" | "suffix")) {
            return Ok(());
        }
        // Every member sees the Basis Library, whether it is listed or not.
        if self.is_basis(path) {
            self.lists_basis = true;
            return Ok(());
        }
        if let Some(library) = self.built_in(path) {
            let unit = built_in::unit(self.loader, library);
            self.add_import(unit, Path::new(&path.text), path.span);
            return Ok(());
        }
        let loaded =
            self.resolve(path).and_then(|file| self.load(&file, class.as_deref(), options, path.span));
        if let Err(fault) = &loaded {
            self.failed = true;
            // With two definitions of a name, all the sources are still there.
            self.lacks_member |= fault.code != codes::DUPLICATE;
        }
        self.loader.report(loaded);
        Ok(())
    }

    pub(super) fn is_basis(&self, path: &Token) -> bool {
        self.shipped(path) == Some(Library::SmlNjBasis)
    }

    /// The library that SML/NJ ships at this path.
    fn shipped(&self, path: &Token) -> Option<Library> {
        let anchored = || Library::of_cm(&path.text).filter(|_| path.kind == Kind::Word);
        Library::of_cm(&format!("$/{}", path.text)).filter(|_| self.is_installed(path)).or_else(anchored)
    }

    /// The same, unless the user has pointed at its sources.
    pub(super) fn built_in(&self, path: &Token) -> Option<Library> {
        self.shipped(path).filter(|_| !self.resolve(path).is_ok_and(|file| file.exists()))
    }

    /// Early versions of CM found an installed library by its name alone.
    fn is_installed(&self, path: &Token) -> bool {
        path.text.ends_with(".cm") && !self.folder.join(&path.text).exists()
    }

    /// `$anchor/rest` starts at the anchor, and `$/file` is short for `$file/file`.
    pub(super) fn resolve(&self, path: &Token) -> Read<PathBuf> {
        let Some(anchored) = path.text.strip_prefix('$').filter(|_| path.kind == Kind::Word) else {
            let installed = paths::given(self.loader.options, &path.text).filter(|_| self.is_installed(path));
            return Ok(paths::resolve(installed.unwrap_or(&self.folder), &path.text));
        };
        let (anchor, rest) = match anchored.split_once('/') {
            Some(("", rest)) => (rest.split('/').next().unwrap_or(rest), rest),
            Some(parts) => parts,
            None => (anchored, ""),
        };
        let bound = self.loader.cm.anchors.iter().rev().find(|entry| entry.0 == anchor);
        match bound.map(|entry| entry.1.as_path()).or_else(|| paths::given(self.loader.options, anchor)) {
            Some(folder) => Ok(paths::resolve(folder, rest)),
            None => {
                let flag = quote(&format!("--path {anchor}=DIR"));
                let message = format!("the anchor {} is not defined; pass {flag}", quote(anchor));
                let help = format!("DIR is the folder that holds {}, which is not built in", quote(rest));
                Err(Box::new(Diagnostic::new(codes::UNKNOWN_VARIABLE, path.span, message).help(help)))
            }
        }
    }

    fn load(&mut self, path: &Path, class: Option<&str>, options: &[Token], span: Span) -> Read<()> {
        if let Some(generator) = class.map_or_else(|| Generator::of(path), Generator::of_class) {
            return generator.outputs(path).iter().try_for_each(|output| {
                // Without the grammar and its output, it is the grammar that the user has to supply.
                let missing = Some(path).filter(|_| !path.exists() && !output.exists());
                let file = self.loader.output(generator, path, missing.unwrap_or(output), span)?;
                self.source(file, path, SourceOptions::default(), span)
            });
        }
        match (class, FileKind::of(path)) {
            (Some("sml" | "succ-ml"), _) | (None, Some(FileKind::Source)) => {
                let mut options = SourceOptions::of(options);
                options.is_successor_ml |= class == Some("succ-ml");
                let file = self.loader.read_source(path, span)?;
                self.source(file, path, options, span)
            }
            (Some("cm" | "cmfile"), _) | (None, Some(FileKind::Cm)) => self.import(path, options, span),
            // The member is the tool's output, unless an option names another.
            (Some("make" | "shell"), _) => {
                let target =
                    options::word(options, "target").map(|target| self.resolve(target)).transpose()?;
                self.load_as(target.as_deref().unwrap_or(path), options, span)
            }
            (Some("dir"), _) => self.directory(path, options, span),
            (None, None) if path.is_dir() => self.directory(path, options, span),
            _ => {
                let message = match class {
                    Some(class) => {
                        format!("signet does not know the class {} of {}", quote(class), quote_path(path))
                    }
                    None => format!("the extension of {} does not tell what it holds", quote_path(path)),
                };
                let help =
                    "for ML source, write `: sml` after it; for a tool's input, list the tool's output";
                Err(Box::new(Diagnostic::new(codes::UNKNOWN_KIND, span, message).help(help)))
            }
        }
    }

    /// Loads a member whose class and options are given by `class:` and `options:` among those of a tool.
    fn load_as(&mut self, path: &Path, tool: &[Token], span: Span) -> Read<()> {
        let class = options::word(tool, "class").map(|class| class.text.to_ascii_lowercase());
        let options = options::values(tool, "options").next().unwrap_or_default();
        self.loader.enter(span)?;
        let loaded = self.load(path, class.as_deref(), options, span);
        self.loader.leave();
        loaded
    }

    /// The members of a folder that the options list, or else all its ML sources.
    fn directory(&mut self, folder: &Path, options: &[Token], span: Span) -> Read<()> {
        for option in options::parse(options) {
            let member = option.value.unwrap_or(std::slice::from_ref(option.name));
            let Some((name, tool)) =
                member.split_first().filter(|_| option.value.is_none() || option.name.is("member"))
            else {
                let message = "expected a file, or `member:(file class:name options:(…))`";
                return Err(Box::new(Diagnostic::new(codes::SYNTAX, option.name.span, message)));
            };
            self.load_as(&paths::resolve(folder, &name.text), tool, name.span)?;
        }
        if !options.is_empty() {
            return Ok(());
        }
        let listing = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut sources: Vec<PathBuf> = listing.map_err(|error| {
            let message = format!("cannot list the folder {}: {error}", quote_path(folder));
            Diagnostic::new(codes::UNREADABLE, span, message)
        })?;
        sources
            .retain(|path| path.extension().is_some_and(|own| own == "sml" || own == "sig" || own == "fun"));
        sources.sort_unstable();
        sources.iter().try_for_each(|source| self.load(source, Some("sml"), &[], span))
    }

    /// Adds a source, unless a fault has been reported in its place.
    fn source(
        &mut self,
        file: Option<FileId>,
        listed: &Path,
        options: SourceOptions,
        span: Span,
    ) -> Read<()> {
        let Some(file) = file else {
            (self.failed, self.lacks_member) = (true, true);
            return Ok(());
        };
        let parse = self.parse(file, options, &[]);
        let (index, mut defines, mut duplicate) = (self.sources.len(), Vec::new(), None);
        for name in parse.top_level().into_iter().flat_map(modules) {
            match self.defined.entry(name) {
                Entry::Vacant(entry) => {
                    entry.insert(index);
                    defines.push(name);
                }
                Entry::Occupied(entry) if *entry.get() != index => {
                    _ = duplicate.get_or_insert((name, *entry.get()))
                }
                Entry::Occupied(_) => {}
            }
        }
        self.sources.push(SourceMember { file, parse, path: listed.to_owned(), span, defines, options });
        let Some((name, first)) = duplicate else { return Ok(()) };
        let (name, first) = (self.show(name), &self.sources[first]);
        let message = if first.file == file {
            format!("{} is listed twice; remove one", quote_path(listed))
        } else {
            let files = format!("{} and {}", quote_path(&first.path), quote_path(listed));
            format!("{name} is defined by both {files}; rename one, or move it to a group that hides it")
        };
        Err(Box::new(Diagnostic::new(codes::DUPLICATE, span, message).label(first.span, "the first is here")))
    }

    /// Loads another `.cm` file, under the anchors that `options` bind.
    pub(super) fn description(&mut self, path: &Path, options: &[Token], span: Span) -> Read<UnitId> {
        let file = self.loader.read_member(path, FileKind::Cm, span)?;
        let mut anchors = Vec::new();
        for binding in options::values(options, "bind") {
            if let (Some(anchor), Some(value)) =
                (options::word(binding, "anchor"), options::word(binding, "value"))
            {
                anchors.push((anchor.text.clone(), self.resolve(value)?));
            }
        }
        let outer = self.loader.cm.anchors.len();
        self.loader.cm.anchors.extend(anchors);
        let unit = self.loader.unit(file, FileKind::Cm, span);
        self.loader.cm.anchors.truncate(outer);
        unit
    }

    fn import(&mut self, path: &Path, options: &[Token], span: Span) -> Read<()> {
        let unit = self.description(path, options, span)?;
        self.add_import(unit, path, span);
        Ok(())
    }

    fn add_import(&mut self, unit: UnitId, path: &Path, span: Span) {
        let (exports, index) = (self.exports_of(unit), self.imports.len());
        let names = exports.names.clone();
        (self.failed, self.lacks_member) =
            (self.failed || exports.incomplete, self.lacks_member || exports.lacks_member);
        for (name, definition) in names {
            if self.imported.entry(name).or_insert((index, definition)).1.conflicts(definition) {
                self.ambiguous.push((name, index));
            }
        }
        self.imports.push(Import { unit, path: path.to_owned(), span });
    }

    /// Two imports may export one name only if they mean the same by it, or if a source overrides it.
    pub(super) fn check_imports(&mut self) {
        self.ambiguous.retain(|entry| !self.defined.contains_key(&entry.0));
        self.failed |= !self.ambiguous.is_empty();
        for &(name, second) in &self.ambiguous {
            let (first, second) = (&self.imports[self.imported[&name].0], &self.imports[second]);
            let message = format!(
                "{} is exported by both {} and {}; leave it out of one export list",
                self.show(name),
                quote_path(&first.path),
                quote_path(&second.path)
            );
            let error = Diagnostic::new(codes::DUPLICATE, second.span, message);
            self.loader.session.diagnostics.push(error.label(first.span, "the first is here"));
        }
    }
}

/// The modules that a declaration binds.
fn modules(dec: &Dec<'_>) -> Vec<Name> {
    fn names<T>(namespace: Namespace, binds: &[Bind<T>]) -> Vec<Name> {
        binds.iter().map(|bind| (namespace, bind.name.name)).collect()
    }
    match dec.kind {
        DecKind::Structure(binds) => names(Namespace::Structure, binds),
        DecKind::Signature(binds) => names(Namespace::Signature, binds),
        DecKind::Functor(binds) => names(Namespace::Functor, binds),
        DecKind::Funsig(binds) => names(Namespace::Funsig, binds),
        _ => Vec::new(),
    }
}
