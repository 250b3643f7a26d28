//! The path variables of `.mlb` files.

use std::path::{Path, PathBuf};

use signet_common::{Diagnostic, FileId, Span, Unreadable};

use super::loader::Loader;
use super::paths::{self, FileKind};
use super::text::{Cursor, Read, is_blank, quote, quote_path};
use super::{DefaultType, Library, codes};

/// The most variables that one path may expand, which ends any that are defined by themselves.
const MAX_EXPANSIONS: usize = 1000;

/// The variables that MLton defines for its target, as on a 64-bit Unix machine.
const TARGET: [(&str, &str); 4] =
    [("TARGET_ARCH", "amd64"), ("TARGET_OS", "linux"), ("OBJPTR_REP", "rep64"), ("SEQINDEX_INT", "int64")];

/// The spellings of the folder of MLton's libraries.
const SML_LIB: [&str; 2] = ["$(SML_LIB)/", "$(LIB_MLTON_DIR)/sml/"];

/// Where MLton installs that folder, under its prefix.
const INSTALLED: &str = "/lib/mlton/sml/";

#[derive(Default)]
pub struct Variables {
    /// What the path maps define. A later entry wins.
    mapped: Vec<(String, String)>,
    /// A path map that lies beside the project and that the user has not named, until it is read.
    spare: Option<PathBuf>,
}

/// What a path in an `.mlb` file means.
pub enum Member {
    File(PathBuf),
    /// With its path after `$(SML_LIB)/`.
    BuiltIn(Library, String),
}

impl Loader<'_, '_, '_> {
    pub fn read_path_maps(&mut self, roots: &[PathBuf]) -> Result<(), Unreadable> {
        for path in &self.options.path_maps {
            let file = self.read(path, FileKind::Source);
            self.path_map(file.map_err(|error| Unreadable { path: path.clone(), error })?);
        }
        let beside = roots.first().map(|root| root.with_file_name("mlb-path-map"));
        self.variables.spare = beside.filter(|_| self.options.path_maps.is_empty());
        Ok(())
    }

    /// Each line is blank, or has a name and a path.
    fn path_map(&mut self, file: FileId) {
        let mut cursor = Cursor::new(self.session.sources.file(file));
        while !cursor.rest().is_empty() {
            let start = cursor.at;
            let line = cursor.take_while(|next| next != '\n').trim_matches(is_blank);
            match line.split_once(is_blank) {
                Some((name, value)) => {
                    self.variables.mapped.push((name.to_owned(), value.trim_matches(is_blank).to_owned()));
                }
                None if line.is_empty() => {}
                None => self.session.diagnostics.push(*cursor.error(start, "expected a variable and a path")),
            }
            cursor.eat("\n");
        }
    }

    /// A variable's value, and whether the user gave it from the working folder.
    fn value(&self, name: &str) -> Option<(String, bool)> {
        let given = paths::given(self.options, name).map(|path| path.to_string_lossy().into_owned());
        let mapped = self.variables.mapped.iter().rev().find(|entry| entry.0 == name);
        let is_variable = !name.is_empty() && !name.contains(['=', '\0']);
        let exported = || is_variable.then(|| std::env::var(name).ok()).flatten();
        let predefined = || {
            let mut choices = self.options.default_types.iter().rev().chain(&DefaultType::USUAL);
            let chosen = choices.find(|choice| name == format!("DEFAULT_{}", choice.base().to_uppercase()));
            let target = TARGET.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
            chosen.map(|choice| choice.name()).or(target).map(|value| (value.to_owned(), false))
        };
        (given.map(|value| (value, true)))
            .or_else(|| mapped.map(|entry| (entry.1.clone(), false)))
            .or_else(|| exported().map(|value| (value, true)))
            .or_else(predefined)
    }

    /// The same, from the project's own path map if nothing else defines it.
    fn needed_value(&mut self, name: &str, span: Span) -> Read<(String, bool)> {
        if self.value(name).is_none()
            && let Some(path) = self.variables.spare.take().filter(|path| path.is_file())
        {
            let file = self.read_member(&path, FileKind::Source, span)?;
            self.path_map(file);
            if self.value(name).is_some() {
                let message =
                    format!("{} is not defined, so it is taken from {}", quote(name), quote_path(&path));
                let warning = Diagnostic::new(codes::GUESSED_PATH_MAP, span, message);
                self.session.diagnostics.push(warning.help("name that file with `--mlb-path-map`"));
            }
        }
        self.value(name).ok_or_else(|| {
            let flag = quote(&format!("--path {name}=DIR"));
            let message = format!(
                "the path variable {} is not defined; pass {flag}, or set it in the environment",
                quote(name)
            );
            Box::new(Diagnostic::new(codes::UNKNOWN_VARIABLE, span, message))
        })
    }

    /// What an `.mlb` file in `folder` means by `written`.
    pub fn expand(&mut self, folder: &Path, written: &str, span: Span) -> Read<Member> {
        let (mut path, mut is_from_here, mut shipped) = (written.to_owned(), false, None);
        for _ in 0..MAX_EXPANSIONS {
            // A path into another machine's MLton means the same library here.
            if let Some((_, rest)) =
                path.split_once(INSTALLED).filter(|_| path == written && is_elsewhere(&path))
            {
                path = format!("{}{rest}", SML_LIB[0]);
            }
            let in_lib = SML_LIB.iter().find_map(|start| path.strip_prefix(start));
            // The other variables come first, so that the rest of such a path is known.
            let skipped = in_lib.filter(|rest| rest.contains("$(")).map_or(0, |rest| path.len() - rest.len());
            if let Some(rest) = in_lib.filter(|_| skipped == 0) {
                let name = paths::resolve(Path::new(""), rest).to_string_lossy().into_owned();
                let library = Library::of_mlb(&name);
                let has_sources = ["SML_LIB", "LIB_MLTON_DIR"].iter().any(|name| self.value(name).is_some());
                // Only MLton can read the sources of its Basis Library.
                if name.starts_with("basis/") || !has_sources {
                    return Ok(Member::BuiltIn(library.ok_or_else(|| not_built_in(&name, span))?, name));
                }
                shipped = library.map(|library| Member::BuiltIn(library, name));
            }
            let Some((before, (name, after))) = path[skipped..]
                .split_once("$(")
                .and_then(|(before, rest)| Some((before, rest.split_once(')')?)))
            else {
                let from_here = paths::resolve(Path::new(""), &path);
                let file = if is_from_here && from_here.exists() {
                    from_here
                } else {
                    paths::resolve(folder, &path)
                };
                return Ok(shipped.filter(|_| !file.exists()).unwrap_or(Member::File(file)));
            };
            let (value, is_given) = self.needed_value(name, span)?;
            is_from_here |= is_given && skipped == 0 && before.is_empty();
            path = format!("{}{before}{value}{after}", &path[..skipped]);
        }
        let message = format!("a path variable in {} is defined in terms of itself", quote(written));
        Err(Box::new(Diagnostic::new(codes::CYCLE, span, message)))
    }
}

fn not_built_in(name: &str, span: Span) -> Box<Diagnostic> {
    let message = format!("there is no built-in library {}", quote(name));
    let known = crate::basis::LIBRARIES.iter().flat_map(|library| library.description().mlb).copied();
    let help = match signet_common::nearest(name, known) {
        Some(nearest) => format!("did you mean `$(SML_LIB)/{nearest}`?"),
        None if name.starts_with("basis/") => {
            "the main ones are basis.mlb, mlton.mlb, unsafe.mlb and sml-nj.mlb".to_owned()
        }
        None => "pass `--path SML_LIB=DIR`, with the folder of MLton's libraries".to_owned(),
    };
    let code = if name.starts_with("basis/") { codes::UNREADABLE } else { codes::UNKNOWN_VARIABLE };
    Box::new(Diagnostic::new(code, span, message).help(help))
}

fn is_elsewhere(path: &str) -> bool {
    path.starts_with('/') && !path.contains("$(") && !Path::new(path).exists()
}
