//! Decides which files make up a program, and in what order. No module is read until all have been found.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Diagnostic, Edit, Sources, Span, Unreadable, similar_file};

use super::urp::{self, Directive};
use crate::codes::{self, needs_library};
use crate::syntax::ast::At;
use crate::text::capitalize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A `.ur` file, and the `.urs` beside it if there is one.
    Module,
    /// The `.urs` of an `ffi` directive.
    Foreign,
    /// A `.urs` that the command line names, with no `.ur`.
    Signature,
}

pub struct Member {
    pub name: String,
    pub path: PathBuf,
    pub role: Role,
    /// Its line, if a project file lists it.
    pub listed: Option<Span>,
}

#[derive(Default)]
pub struct Plan {
    /// The foreign modules, then the others.
    pub members: Vec<Member>,
    pub error_handlers: Vec<At<String>>,
    pub allows_ffi: bool,
    /// Whether some path starts with `$/`.
    pub uses_library: bool,
    pub errors: Vec<Diagnostic>,
}

/// What a project and its libraries settle between them (`merge` in Ur/Web's `compiler.sml`).
#[derive(Default)]
struct Merged {
    foreign: Vec<Member>,
    error_handler: Option<At<String>>,
    prefix: Option<At<String>>,
}

struct Planner<'p> {
    sources: &'p mut Sources,
    max_nesting: u32,
    /// What `$NAME` stands for. The empty name is the library.
    variables: FxHashMap<String, PathBuf>,
    /// The project files and modules that have been met, each of which counts once.
    seen: FxHashSet<PathBuf>,
    /// Where each module is first listed.
    names: FxHashMap<String, Option<Span>>,
    /// The variables and folders that were reported missing. Nothing more is said of what is under them.
    lost: FxHashSet<PathBuf>,
    /// Whether a library could not be read, which might have defined any variable.
    lacks_library: bool,
    plan: Plan,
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

/// The module that a file defines. A lone file may have any name, so this makes one that is legal.
fn module_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let prefix = if name.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "M" };
    capitalize(&format!("{prefix}{name}"))
}

fn is_module_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

fn owned(text: At<&str>) -> At<String> {
    At { span: text.span, form: text.form.to_owned() }
}

/// Reading a pipe or a device might never end.
pub fn refuse_special(span: Span, path: &Path) -> Option<Diagnostic> {
    let message = || format!("cannot read {}: it is not a regular file", path.display());
    (path.exists() && !path.is_file()).then(|| Diagnostic::new(codes::MISSING_FILE, span, message()))
}

pub fn plan(
    sources: &mut Sources,
    paths: &[PathBuf],
    variables: FxHashMap<String, PathBuf>,
    max_nesting: u32,
) -> Result<Plan, Unreadable> {
    let (seen, names, lost, lacks_library, plan) = Default::default();
    let mut planner = Planner { sources, max_nesting, variables, seen, names, lost, lacks_library, plan };
    let mut foreign = Vec::new();
    for path in paths {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if extension == "urp" {
            let merged = planner.project_file(path, 0)?;
            foreign.extend(merged.foreign);
            planner.plan.error_handlers.extend(merged.error_handler);
        } else if extension != "urs" {
            planner.add_module(path.clone(), None);
        } else if path.is_file() && path.with_extension("ur").exists() {
            planner.add_module(path.with_extension("ur"), None);
        } else {
            let (name, path) = (module_name(path), path.clone());
            planner.plan.members.push(Member { name, path, role: Role::Signature, listed: None });
        }
    }
    let mut seen = FxHashSet::default();
    foreign.retain(|member| seen.insert(identity(&member.path)));
    planner.plan.members.splice(..0, foreign);
    Ok(planner.plan)
}

/// A path as a project file writes it, and the folder that it starts from.
struct Located<'s> {
    written: At<&'s str>,
    root: PathBuf,
    /// What follows `$NAME/`, or else all that is written.
    relative: &'s str,
}

impl Located<'_> {
    fn stem(&self) -> PathBuf {
        self.root.join(self.relative)
    }

    /// The edit after which this is the path of `stem`.
    fn respelt(&self, stem: &Path) -> Option<Edit> {
        let span = Span { start: self.written.span.end - self.relative.len() as u32, ..self.written.span };
        Some(Edit::replace(span, stem.strip_prefix(&self.root).ok()?.to_str()?))
    }
}

impl Planner<'_> {
    fn malformed(&mut self, span: Span, message: String) -> &mut Diagnostic {
        self.plan.errors.push_mut(Diagnostic::new(codes::BAD_PROJECT, span, message))
    }

    /// `depth` counts the projects that led to this one.
    fn project_file(&mut self, path: &Path, depth: u32) -> Result<Merged, Unreadable> {
        let (mut merged, mut libraries) = (Merged::default(), Vec::new());
        if !self.seen.insert(identity(path)) {
            return Ok(merged);
        }
        let id = self.sources.read(path).map_err(|error| Unreadable { path: path.to_owned(), error })?;
        let (text, folder) = (self.sources.file(id).text.clone(), path.parent().unwrap_or(Path::new("")));
        let file = urp::parse(&text, self.sources.file(id).base);
        self.lacks_library |= !file.errors.is_empty();
        self.plan.errors.extend(file.errors);
        for directive in file.directives {
            match directive {
                Directive::Library(written) if depth >= self.max_nesting => {
                    self.plan.errors.push(Diagnostic::too_deep(written.span, depth))
                }
                Directive::Library(written) => match self.library(written, folder, depth + 1) {
                    Some(library) => libraries.push(library),
                    None => self.lacks_library = true,
                },
                Directive::Ffi(written) => {
                    let member = |path: PathBuf| Member {
                        name: module_name(&path),
                        path,
                        role: Role::Foreign,
                        listed: Some(written.span),
                    };
                    merged.foreign.extend(self.module_file(written, folder, "urs").map(member));
                }
                Directive::Path { name, folder: value } => {
                    self.variables.insert(name.into(), folder.join(value));
                }
                Directive::OnError(handler) => merged.error_handler = Some(owned(handler)),
                Directive::Prefix(prefix) => merged.prefix = (prefix.form != "/").then(|| owned(prefix)),
                Directive::LessSafeFfi => self.plan.allows_ffi = true,
            }
        }
        let mut own = FxHashSet::default();
        for written in file.modules {
            let Some(path) = self.module_file(written, folder, "ur") else { continue };
            let (name, file) = (module_name(&path), identity(&path));
            if matches!(name.as_str(), "Basis" | "Top") {
                self.malformed(
                    written.span,
                    format!("`{name}` is a module of every program, so none can be listed"),
                )
                .help = Some("rename the file, or remove this line".into());
            } else if own.contains(&file) {
                let earlier = self.names[&name];
                let error = self.malformed(written.span, format!("`{}` is listed twice", written.form));
                error.labels.extend(earlier.map(|span| (span, "it is first listed here".into())));
                error.add_fix("remove this line", [Edit::delete(written.span)]);
            } else if self.add_module(path, Some(written.span)) {
                own.insert(file);
            }
        }
        libraries.into_iter().rev().for_each(|library| self.merge(&mut merged, library));
        Ok(merged)
    }

    /// Ur/Web merges the last library first. So a project's foreign modules come before those of its libraries,
    /// and the error handler that counts is that of the first library that has one.
    fn merge(&mut self, merged: &mut Merged, library: Merged) {
        merged.foreign.extend(library.foreign);
        merged.error_handler = library.error_handler.or(merged.error_handler.take());
        match (&merged.prefix, library.prefix) {
            (Some(own), Some(other)) if own.form != other.form => {
                let message = format!("the prefix is `{}` here, but `{}` in a library", own.form, other.form);
                self.malformed(own.span, message)
                    .labels
                    .push((other.span, "the library sets it here".into()));
            }
            (None, prefix) => merged.prefix = prefix,
            _ => {}
        }
    }

    /// Says whether the file is new to the program.
    fn add_module(&mut self, path: PathBuf, listed: Option<Span>) -> bool {
        if !self.seen.insert(identity(&path)) {
            return false;
        }
        let name = module_name(&path);
        if let (Some(earlier), Some(span)) = (self.names.insert(name.clone(), listed), listed) {
            let error = self.malformed(span, format!("the program already has a module `{name}`"));
            error.labels.extend(earlier.map(|span| (span, "the other is listed here".into())));
            error.help = Some("a module is named after its file, whatever its folder; rename one".into());
        }
        self.plan.members.push(Member { name, path, role: Role::Module, listed });
        true
    }

    fn locate<'s>(&mut self, written: At<&'s str>, folder: &Path) -> Option<Located<'s>> {
        let Some(rest) = written.form.strip_prefix('$') else {
            return Some(Located { written, root: folder.to_owned(), relative: written.form });
        };
        let variable = rest.split(['/', '\\']).next().unwrap_or_default();
        let relative = rest[variable.len()..].trim_start_matches(['/', '\\']);
        self.plan.uses_library |= variable.is_empty();
        if let Some(root) = self.variables.get(variable) {
            return Some(Located { written, root: root.clone(), relative });
        } else if !self.lost.insert(format!("${variable}").into()) {
            return None;
        }
        if variable.is_empty() {
            self.plan.errors.push(needs_library(written.span, &format!("`{}`", written.form)));
        } else if !self.lacks_library {
            self.malformed(written.span, format!("the path `${variable}` is not defined")).help =
                Some(format!("pass `--path {variable}=DIR`, or add the directive `path {variable}=DIR`"));
        }
        None
    }

    /// The file of a module that is listed, if it can be read.
    fn module_file(&mut self, written: At<&str>, folder: &Path, extension: &str) -> Option<PathBuf> {
        let located = self.locate(written, folder)?;
        let path = with_extension(&located.stem(), extension);
        let name = located.relative.rsplit(['/', '\\']).next().unwrap_or_default();
        if is_module_name(name) {
            return self.require(&located, path);
        } else if let Some(hidden) = urp::invisible(written) {
            let error = self.malformed(hidden.span, format!("this name has {} inside it", hidden.form));
            error.add_fix("remove it", [Edit::delete(hidden.span)]);
            return None;
        }
        let error = self.malformed(written.span, format!("`{name}` cannot be the name of a module"));
        match name.rsplit_once('.') {
            Some((_, own @ ("ur" | "urs"))) => {
                let span = Span { start: written.span.end - own.len() as u32 - 1, ..written.span };
                error.add_fix("list a file without its extension", [Edit::delete(span)]);
            }
            _ => {
                error.help =
                    Some("list one file a line; its name is a letter, then letters, digits and `_`".into())
            }
        }
        None
    }

    /// `library p` is `p.urp`, or else `p/lib.urp`.
    fn library(&mut self, written: At<&str>, folder: &Path, depth: u32) -> Option<Merged> {
        let located = self.locate(written, folder)?;
        let (file, inside) = (with_extension(&located.stem(), "urp"), located.stem().join("lib.urp"));
        let is_inside = !file.exists() && (located.stem().is_dir() || similar_file(&inside).is_some());
        let path = self.require(&located, if is_inside { inside } else { file })?;
        let unreadable =
            |error: Unreadable| Diagnostic::new(codes::MISSING_FILE, written.span, error.to_string());
        self.project_file(&path, depth).map_err(|error| self.plan.errors.push(unreadable(error))).ok()
    }

    /// Gives back `path` if it is a file, and otherwise says what is wrong with the line that led to it.
    fn require(&mut self, located: &Located, path: PathBuf) -> Option<PathBuf> {
        if path.is_file() {
            return Some(path);
        }
        let span = located.written.span;
        let error = refuse_special(span, &path).or_else(|| self.missing(located, &path));
        self.plan.errors.extend(error);
        None
    }

    fn missing(&mut self, located: &Located, path: &Path) -> Option<Diagnostic> {
        let (span, stem) = (located.written.span, located.stem());
        let mut error =
            Diagnostic::new(codes::MISSING_FILE, span, format!("there is no file {}", path.display()));
        let is_inside = path.parent() == Some(&stem);
        if let Some(hidden) = urp::invisible(located.written) {
            error.message += &format!(": the path has {} inside it", hidden.form);
            return Some(error.fix("remove it", [Edit::delete(hidden.span)]));
        } else if stem.extension() == Some("urp".as_ref()) && stem.is_file() {
            let edit = located.respelt(&stem.with_extension(""));
            return Some(error.fix("name a library without its extension", edit));
        } else if let Some(similar) = similar_file(path) {
            let stem =
                if is_inside { similar.path.parent()?.to_owned() } else { similar.path.with_extension("") };
            return Some(error.fix(similar.help(), located.respelt(&stem)));
        }
        let is_void = |folder: &&Path| {
            !folder.as_os_str().is_empty()
                && folder.read_dir().map_or(true, |mut entries| entries.next().is_none())
        };
        if let Some(folder) = path.ancestors().skip(1).take_while(is_void).last() {
            if !self.lost.insert(folder.to_owned()) {
                return None;
            }
            let state = if folder.is_dir() { "is empty" } else { "does not exist" };
            error.message += &format!(": the folder {} {state}", folder.display());
        }
        Some(error.help(if located.written.form.starts_with("$/") {
            format!("install it in Ur/Web's library, which is {}", located.root.display())
        } else if path.extension() == Some("ur".as_ref()) && path.with_extension("urs").is_file() {
            format!("a module that has only an interface is declared with `ffi {}`", located.written.form)
        } else {
            "correct the path, or get the file: it may be generated by a build, or be in a git submodule"
                .into()
        }))
    }
}
