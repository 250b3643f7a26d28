//! Finds, reads and parses the files of a project, each project file once.

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Diagnostic, Encoding, FileId, ReadError, Session, Span, Unreadable};

use super::annotations::Settings;
use super::generators::Generated;
use super::paths::{self, FileKind};
use super::script::Scripts;
use super::text::{Read, is_invisible, quote_path};
use super::variables::Variables;
use super::{
    BasDec, Dialect, Library, Options, Project, Source, Unit, UnitId, cm, codes, compiler, missing, mlb,
};
use crate::basis::Target;
use crate::syntax::scoped::{Entry, Mark, Scoped};
use crate::syntax::{self, Extension, Fixities, Infix, Pause};

/// Reads the files at `paths`, and those that they name, as one program. Faults go to the session,
/// unless one of `paths` itself cannot be read.
pub fn load<'a>(
    session: &mut Session<'_>,
    arena: &'a Bump,
    paths: &[PathBuf],
    options: &Options,
) -> Result<Project<'a>, Unreadable> {
    let basis_fixities = syntax::basis_fixities(&mut session.symbols);
    let mut loader = Loader {
        session,
        arena,
        options,
        basis_fixities,
        files: FxHashMap::default(),
        identities: FxHashMap::default(),
        loaded: FxHashMap::default(),
        importers: Vec::new(),
        depth: 0,
        units: Vec::new(),
        interfaces: Vec::new(),
        bases: Vec::new(),
        cm: cm::Shared::default(),
        scripts: Scripts::default(),
        variables: Variables::default(),
        generated: Generated::default(),
        causes: FxHashSet::default(),
    };
    loader.check_default_annotations();
    loader.read_path_maps(paths)?;
    let (main, target) = loader.program(paths)?;
    cm::settle(&mut loader);
    let derived = loader.generated.derived;
    Ok(Project { units: loader.units, main: arena.alloc_slice_copy(&main), target, derived })
}

/// An index into [`Loader::bases`].
#[derive(Clone, Copy, Debug)]
pub struct BasisId(pub usize);

/// The part of a basis that loading needs: infix identifiers, and the names of bases.
#[derive(Default)]
pub struct Scope {
    pub fixities: Fixities,
    pub bases: Scoped<BasisId>,
    /// A member could not be loaded. What it declares is unknown, even its fixity, so no later source is checked.
    pub lacks_member: bool,
}

/// What some declarations added to a [`Scope`].
#[derive(Default)]
pub struct Declared {
    fixities: Vec<Entry<Infix>>,
    bases: Vec<Entry<BasisId>>,
    lacks_member: bool,
}

impl Scope {
    pub fn mark(&self) -> (Mark, Mark) {
        (self.fixities.mark(), self.bases.mark())
    }

    pub fn take_since(&mut self, mark: (Mark, Mark)) -> Declared {
        Declared {
            fixities: self.fixities.take_since(mark.0),
            bases: self.bases.take_since(mark.1),
            lacks_member: self.lacks_member,
        }
    }

    pub fn declare(&mut self, declared: &Declared) {
        self.fixities.declare(&declared.fixities);
        self.bases.declare(&declared.bases);
        self.lacks_member |= declared.lacks_member;
    }
}

/// What the importers of a unit need to know of it.
pub enum Interface {
    Mlb(Declared),
    Cm(cm::Exports),
}

#[derive(Clone, Copy)]
enum Progress {
    /// It is the file of `importers[index]`.
    Loading(usize),
    Loaded(UnitId),
}

pub struct Loader<'s, 'd, 'a> {
    pub session: &'s mut Session<'d>,
    pub arena: &'a Bump,
    pub options: &'s Options,
    pub basis_fixities: Vec<Entry<Infix>>,
    files: FxHashMap<PathBuf, FileId>,
    /// The project files by their real paths, since links give a file several names.
    identities: FxHashMap<PathBuf, FileId>,
    loaded: FxHashMap<FileId, Progress>,
    /// The project files being read, each with the place that named it.
    importers: Vec<(FileId, Span)>,
    depth: u32,
    units: Vec<Unit<'a>>,
    interfaces: Vec<Interface>,
    pub bases: Vec<Declared>,
    pub cm: cm::Shared<'a>,
    pub scripts: Scripts<'a>,
    pub variables: Variables,
    pub generated: Generated,
    /// The reasons for which members could not be loaded. Each is reported once.
    causes: FxHashSet<String>,
}

impl<'a> Loader<'_, '_, 'a> {
    fn check_default_annotations(&mut self) {
        for annotation in &self.options.default_annotations {
            if let Err(reason) = Settings::initial(Dialect::Mlton, self.options).annotate(annotation) {
                let message =
                    format!("the default annotation {} is wrong: {reason}", super::text::quote(annotation));
                self.session.diagnostics.push(Diagnostic::new(
                    codes::BAD_DEFAULT_ANNOTATION,
                    Span::NONE,
                    message,
                ));
            }
        }
    }

    /// What the command line names, and the compiler that it is for.
    fn program(&mut self, paths: &[PathBuf]) -> Result<(Vec<BasDec<'a>>, Target), Unreadable> {
        let implied = paths.iter().find_map(|path| FileKind::of(path)?.dialect());
        let mut target = Target::chosen(self.options, implied.unwrap_or_default());
        if !self.options.default_types.is_empty() && target.dialect == Dialect::HigherOrder {
            target.dialect = Dialect::Mlton;
        }
        if target.dialect != Dialect::HigherOrder || target.is_named {
            return Ok((self.main(paths, target.dialect)?, target));
        }
        // The sources show their compiler once they are parsed, and it may parse them otherwise.
        let earlier = std::mem::take(&mut self.session.diagnostics);
        let draft = self.main(paths, target.dialect);
        let found = std::mem::replace(&mut self.session.diagnostics, earlier);
        if let Some(dialect) = draft.as_ref().ok().and_then(|draft| compiler::implied(self, draft)) {
            (target.dialect, self.scripts) = (dialect, Scripts::default());
            // MLton reads them as the draft has.
            if dialect != Dialect::Mlton {
                return Ok((self.main(paths, dialect)?, target));
            }
        }
        found.found().iter().for_each(|diagnostic| self.session.diagnostics.push(diagnostic.clone()));
        Ok((draft?, target))
    }

    fn main(&mut self, paths: &[PathBuf], dialect: Dialect) -> Result<Vec<BasDec<'a>>, Unreadable> {
        let settings = Settings::initial(dialect, self.options);
        let kind = |path: &PathBuf| FileKind::of(path).unwrap_or(FileKind::Source);
        let (mut decs, mut scope) = (Vec::new(), Scope::default());
        if paths.iter().any(|path| kind(path) == FileKind::Source) {
            decs.push(BasDec::Library(compiler::prompt(dialect)));
            scope.fixities.declare(&self.basis_fixities);
        }
        for path in paths {
            let file =
                self.read(path, kind(path)).map_err(|error| Unreadable { path: path.clone(), error })?;
            match kind(path) {
                FileKind::Source => self.script(file, settings, &mut scope.fixities, &mut decs),
                kind => decs.push(self.include(file, kind, Span::NONE, settings, &mut scope)),
            }
        }
        Ok(decs)
    }

    pub fn read(&mut self, path: &Path, kind: FileKind) -> Result<FileId, ReadError> {
        if let Some(&file) = self.files.get(path) {
            return Ok(file);
        }
        let identity = (kind != FileKind::Source).then(|| path.canonicalize().ok()).flatten();
        let file = match identity.as_ref().and_then(|identity| self.identities.get(identity)) {
            Some(&file) => file,
            None => match self.options.texts.iter().find(|text| text.0 == path) {
                Some((_, text)) => self.session.sources.add(path, text, Encoding::Utf8)?,
                None => self.session.sources.read(path)?,
            },
        };
        self.identities.extend(identity.map(|identity| (identity, file)));
        self.files.insert(path.to_owned(), file);
        Ok(file)
    }

    /// Reads a file that a project file names at `span`.
    pub fn read_member(&mut self, path: &Path, kind: FileKind, span: Span) -> Read<FileId> {
        // Reading a pipe or a terminal might never end.
        let special = path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir());
        let reason = match (!special).then(|| self.read(path, kind)) {
            Some(Ok(file)) => return Ok(file),
            Some(Err(reason)) => reason.to_string(),
            None => "it is not a regular file".to_owned(),
        };
        Err(Box::new(missing::unreadable(path, &reason, span)))
    }

    /// Declares what a file declares, in `scope`.
    pub fn include(
        &mut self,
        file: FileId,
        kind: FileKind,
        span: Span,
        settings: Settings,
        scope: &mut Scope,
    ) -> BasDec<'a> {
        if kind == FileKind::Source {
            let source = (!scope.lacks_member).then(|| self.source(file, settings, &mut scope.fixities));
            return source.flatten().map_or(BasDec::Error, BasDec::Source);
        }
        let unit = self.unit(file, kind, span);
        self.report(unit).map_or(BasDec::Error, |unit| {
            match self.interface(unit) {
                Interface::Mlb(declared) => scope.declare(declared),
                Interface::Cm(exports) => scope.lacks_member |= exports.lacks_member,
            }
            self.cm.whole.insert(unit);
            BasDec::Import(unit)
        })
    }

    pub fn source(
        &mut self,
        file: FileId,
        settings: Settings,
        fixities: &mut Fixities,
    ) -> Option<&'a Source<'a>> {
        let (source, _) = self.source_from(file, 0, |_, _| false, settings, fixities)?;
        Some(self.arena.alloc(source))
    }

    /// A part of a source, and where the next one starts, as [`syntax::parse`] gives them.
    pub fn source_from(
        &mut self,
        file: FileId,
        start: usize,
        pauses: Pause,
        settings: Settings,
        fixities: &mut Fixities,
    ) -> Option<(Source<'a>, Option<usize>)> {
        let Settings { dialect, mut extensions, annotations } = settings;
        if paths::extension(self.path(file)) == "mtc" {
            extensions = extensions.set(&[Extension::Classes, Extension::HigherOrderFunctors], true);
        }
        let (program, rest) =
            syntax::parse(self.session, self.arena, (file, start), pauses, extensions, fixities)?;
        Some((Source { program, dialect, annotations, is_script: false }, rest))
    }

    /// Loads a project file that is named at `span`, unless that has been done.
    pub fn unit(&mut self, file: FileId, kind: FileKind, span: Span) -> Read<UnitId> {
        match self.loaded.get(&file) {
            Some(&Progress::Loaded(unit)) => return Ok(unit),
            Some(&Progress::Loading(index)) => return Err(self.cycle(&self.importers[index..], span)),
            None => {}
        }
        let unit = self.nested(span, |loader| {
            loader.loaded.insert(file, Progress::Loading(loader.importers.len()));
            loader.importers.push((file, span));
            let unit = if kind == FileKind::Cm { cm::load(loader, file) } else { mlb::load(loader, file) };
            loader.importers.pop();
            Ok(unit)
        })?;
        self.loaded.insert(file, Progress::Loaded(unit));
        Ok(unit)
    }

    pub fn add_unit(&mut self, decs: &[BasDec<'a>], interface: Interface) -> UnitId {
        self.units.push(Unit { decs: self.arena.alloc_slice_copy(decs) });
        self.interfaces.push(interface);
        UnitId(self.units.len() as u32 - 1)
    }

    pub fn define_unit(&mut self, unit: UnitId, decs: &[BasDec<'a>]) {
        self.units[unit.0 as usize].decs = self.arena.alloc_slice_copy(decs);
    }

    fn cycle(&self, importers: &[(FileId, Span)], span: Span) -> Box<Diagnostic> {
        let files: Vec<_> =
            importers.iter().chain(&importers[..1]).map(|entry| quote_path(self.path(entry.0))).collect();
        let message = format!("project files import each other: {}", files.join(" imports "));
        let error =
            Diagnostic::new(codes::CYCLE, span, message).help("move what they share into a file of its own");
        Box::new(importers[1..].iter().fold(error, |error, entry| error.label(entry.1, "imported here")))
    }

    pub fn interface(&self, unit: UnitId) -> &Interface {
        &self.interfaces[unit.0 as usize]
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.session.sources.file(file).path
    }

    /// Reads a phrase or a file one level deeper.
    pub fn nested<T>(&mut self, span: Span, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.enter(span)?;
        let result = read(self);
        self.leave();
        result
    }

    pub fn enter(&mut self, span: Span) -> Read<()> {
        if self.depth >= self.session.max_nesting {
            return Err(Box::new(Diagnostic::too_deep(span, self.session.max_nesting)));
        }
        self.depth += 1;
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Reports a fault, if there is one.
    pub fn report<T>(&mut self, result: Read<T>) -> Option<T> {
        result.map_err(|error| self.report_fault(*error)).ok()
    }

    fn report_fault(&mut self, mut fault: Diagnostic) {
        // An undefined variable or a folder that was never fetched stops every member that goes through it.
        let cause = match fault.code {
            codes::UNKNOWN_VARIABLE => Some(&fault.message),
            codes::UNREADABLE => fault.help.as_ref().filter(|help| help.contains(missing::NOT_FETCHED)),
            _ => None,
        };
        if cause.is_some_and(|cause| !self.causes.insert(cause.clone())) {
            return;
        }
        if let Some(odd) = self.invisible_beside(fault.span) {
            let code = u32::from(odd);
            fault = fault.note(format!(
                "the invisible character U+{code:04X} stands here, and is read as white space"
            ));
        }
        self.session.diagnostics.push(fault);
    }

    fn invisible_beside(&self, span: Span) -> Option<char> {
        let file = self.session.sources.file(self.session.sources.file_at(span.start)?);
        let [start, end] = [span.start, span.end].map(|offset| (offset - file.base) as usize);
        let (before, after) =
            (file.text.get(..start)?.chars().next_back(), file.text.get(end..)?.chars().next());
        before.into_iter().chain(after).find(|&next| is_invisible(next))
    }
}

/// The Basis Library of a dialect.
pub fn basis(dialect: Dialect) -> Library {
    match dialect {
        Dialect::Smlnj => Library::SmlNjBasis,
        Dialect::Polyml => Library::PolyMlPrompt,
        Dialect::HigherOrder | Dialect::Sml97 | Dialect::Mlton => Library::Basis,
    }
}
