//! Finds and parses the files of a program, and the library that it is read against.

mod urp;

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Diagnostic, FileId, ReadError, Session, Span, Symbol, Unreadable};

use crate::syntax::ast::{self, At, Decl, DeclForm, ModuleForm, SigForm, Spec};
use crate::syntax::{self, Input, capitalize};
use crate::{Dialect, Options, codes};

#[derive(Clone, Copy)]
pub enum BasisSource<'t> {
    /// The user's `basis.urs`.
    Foreign(&'t [Spec<'t>]),
    Builtin {
        primitives: &'t [Spec<'t>],
        definitions: ast::Module<'t>,
    },
}

/// A structure, and the interface that seals it.
pub type Unit<'t> = (Option<ast::Sig<'t>>, ast::Module<'t>);

pub struct Project<'t> {
    pub dialect: Dialect,
    pub basis: BasisSource<'t>,
    pub top: Unit<'t>,
    /// The foreign modules, then the others in order, then any check of an error handler.
    pub modules: Vec<Decl<'t>>,
    pub allows_ffi: bool,
}

/// Ur/Web's library: the directory that `SIGNET_UR_LIB` names, or else the one where Ur/Web installs it.
pub fn installed_library() -> Option<PathBuf> {
    const PLACES: [&str; 4] = [
        "/usr/local/lib/urweb/ur",
        "/usr/lib/urweb/ur",
        "/opt/homebrew/lib/urweb/ur",
        "/opt/local/lib/urweb/ur",
    ];
    let named = std::env::var_os("SIGNET_UR_LIB").filter(|value| !value.is_empty()).map(PathBuf::from);
    named.or_else(|| PLACES.into_iter().map(PathBuf::from).find(|place| place.join("basis.urs").is_file()))
}

/// `stem.extension`, where the stem may have dots of its own.
fn with_extension(stem: &Path, extension: &str) -> PathBuf {
    let mut path = stem.as_os_str().to_owned();
    path.extend([".".as_ref(), std::ffi::OsStr::new(extension)]);
    path.into()
}

/// What is the same for two paths to one file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

struct Loader<'l, 'a, 't> {
    session: &'l mut Session<'a>,
    arena: &'t Bump,
    dialect: Dialect,
    /// What `$NAME` stands for. The empty name is the library.
    variables: FxHashMap<String, PathBuf>,
    /// The files that have been listed, each of which counts once.
    seen: FxHashSet<PathBuf>,
    names: FxHashSet<Symbol>,
    foreign: Vec<Decl<'t>>,
    modules: Vec<Decl<'t>>,
    checks: Vec<Decl<'t>>,
    allows_ffi: bool,
}

/// Reads a program. If a file that it refers to is missing or has a syntax error, there is no project.
pub fn load<'t>(
    session: &mut Session,
    arena: &'t Bump,
    paths: &[PathBuf],
    options: &Options,
) -> Result<Option<Project<'t>>, Unreadable> {
    // The directory may also be one that the library was installed or unpacked under.
    let library = options.library.as_ref().map(|root| {
        let mut places = ["", "ur", "lib/ur", "lib"].into_iter().map(|place| root.join(place));
        places.find(|place| place.join("basis.urs").is_file()).unwrap_or_else(|| root.clone())
    });
    let variables =
        options.paths.iter().cloned().chain(library.clone().map(|library| (String::new(), library)));
    let (seen, names, foreign, modules, checks, allows_ffi) = Default::default();
    let (dialect, variables) = (options.dialect, variables.collect());
    let mut loader =
        Loader { session, arena, dialect, variables, seen, names, foreign, modules, checks, allows_ffi };
    for path in paths {
        loader.named_file(path)?;
    }
    let libraries = match library {
        Some(library) => loader.library(&library)?,
        None => loader.prelude(),
    };
    let Some((basis, top)) = libraries.filter(|_| loader.session.diagnostics.errors() == 0) else {
        return Ok(None);
    };
    let modules = [loader.foreign, loader.modules, loader.checks].concat();
    Ok(Some(Project { dialect, basis, top, modules, allows_ffi: loader.allows_ffi }))
}

impl<'t> Loader<'_, '_, 't> {
    fn at<T>(&self, span: Span, form: T) -> &'t At<T> {
        self.arena.alloc(At { span, form })
    }

    fn read(&mut self, path: &Path) -> Result<FileId, Unreadable> {
        self.session.sources.read(path).map_err(|error| Unreadable { path: path.to_owned(), error })
    }

    fn whole(&self, id: FileId) -> Span {
        let file = self.session.sources.file(id);
        Span { start: file.base, end: file.base + file.text.len() as u32 }
    }

    fn error(&mut self, diagnostic: Diagnostic) {
        self.session.diagnostics.push(diagnostic);
    }

    fn structure(&mut self, input: Input, span: Span) -> Option<ast::Module<'t>> {
        let decls = syntax::implementation(self.session, self.arena, input)?;
        Some(self.at(span, ModuleForm::Struct(decls)))
    }

    fn interface(&mut self, path: &Path) -> Result<Option<(Span, &'t [Spec<'t>])>, Unreadable> {
        let file = self.read(path)?;
        Ok(syntax::interface(self.session, self.arena, Input::File(file, self.dialect))
            .map(|specs| (self.whole(file), specs)))
    }

    /// An implementation file, with the interface file beside it if there is one.
    fn unit(&mut self, path: &Path) -> Result<Option<Unit<'t>>, Unreadable> {
        let file = self.read(path)?;
        let body = self.structure(Input::File(file, self.dialect), self.whole(file));
        let interface = path.with_extension("urs");
        if !interface.exists() {
            return Ok(body.map(|body| (None, body)));
        }
        let sig = self.interface(&interface)?.map(|(span, specs)| self.at(span, SigForm::Specs(specs)));
        Ok(sig.zip(body).map(|(sig, body)| (Some(sig), body)))
    }

    fn library(&mut self, directory: &Path) -> Result<Option<(BasisSource<'t>, Unit<'t>)>, Unreadable> {
        let basis =
            self.interface(&directory.join("basis.urs"))?.map(|(_, specs)| BasisSource::Foreign(specs));
        Ok(basis.zip(self.unit(&directory.join("top.ur"))?))
    }

    fn prelude(&mut self) -> Option<(BasisSource<'t>, Unit<'t>)> {
        let primitives = Input::Builtin(include_str!("../../prelude/primitives.urs"));
        let primitives = syntax::interface(self.session, self.arena, primitives)?;
        let definitions =
            self.structure(Input::Builtin(include_str!("../../prelude/basis.ur")), Span::NONE)?;
        let top = self.structure(Input::Builtin(include_str!("../../prelude/top.ur")), Span::NONE)?;
        Some((BasisSource::Builtin { primitives, definitions }, (None, top)))
    }

    /// The module that a file defines. A lone file may have any name, so this makes one that is legal.
    fn module_name(&mut self, path: &Path) -> Symbol {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let name = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let prefix = if name.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "M" };
        self.session.symbols.intern(&capitalize(&format!("{prefix}{name}")))
    }

    /// Adds the module in a file, which is listed at `listed` if a project file lists it.
    fn add_module(&mut self, path: &Path, is_foreign: bool, listed: Option<Span>) -> Result<(), Unreadable> {
        if !self.seen.insert(identity(path)) {
            return Ok(());
        }
        let name = self.module_name(path);
        let decl = match is_foreign {
            true => {
                self.interface(path)?.map(|(span, specs)| At { span, form: DeclForm::Foreign(name, specs) })
            }
            false => self
                .unit(path)?
                .map(|(sig, body)| At { span: body.span, form: DeclForm::Module(name, sig, body) }),
        };
        let Some(decl) = decl else { return Ok(()) };
        if !self.names.insert(name) {
            let message = format!("the program already has a module `{}`", self.session.symbols.text(name));
            self.error(Diagnostic::new(codes::BAD_PROJECT, listed.unwrap_or(decl.span), message));
        }
        if is_foreign { &mut self.foreign } else { &mut self.modules }.push(decl);
        Ok(())
    }

    /// A file that the command line names. An interface stands for its module, or is checked as a signature.
    fn named_file(&mut self, path: &Path) -> Result<(), Unreadable> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if extension == "urp" {
            return self.project_file(path, 0);
        } else if extension != "urs" {
            return self.add_module(path, false, None);
        } else if path.is_file() && path.with_extension("ur").exists() {
            return self.add_module(&path.with_extension("ur"), false, None);
        }
        if let Some((span, specs)) = self.interface(path)? {
            let form = DeclForm::Signature(self.module_name(path), self.at(span, SigForm::Specs(specs)));
            self.modules.push(At { span, form });
        }
        Ok(())
    }

    /// Reports that a file which a project lists at `span` cannot be read.
    fn missing(&mut self, span: Span, unreadable: &Unreadable) {
        let is_absent =
            matches!(&unreadable.error, ReadError::Io(error) if error.kind() == std::io::ErrorKind::NotFound);
        let message = match is_absent {
            true => format!("there is no file {}", unreadable.path.display()),
            false => unreadable.to_string(),
        };
        self.error(Diagnostic::new(codes::MISSING_FILE, span, message));
    }
}
