//! The Standard ML front end of signet: parses programs and projects, infers their types, and writes the
//! derivation that the kernel rechecks. Nothing here is trusted.
//!
//! ```
//! use signet_certs::Certificate;
//! use signet_common::Session;
//! use signet_kernel::{Bump, Checker, Limits};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("twice.sml");
//! std::fs::write(&path, "fun twice f x = f (f x)")?;
//! let arena = Bump::new();
//! let mut session = Session::new(&arena);
//! signet_sml::elaborate(&mut session, &[path], &signet_sml::Options::default())?;
//! assert_eq!(session.diagnostics.errors(), 0);
//!
//! let steps = session.builder.finish();
//! let certificate = Certificate::new(session.symbols.table(), steps);
//! let assumed = signet_certs::verify(&certificate, &mut Checker::new(&arena, Limits::default()), &arena)?;
//! assert!(assumed.iter().all(|assumption| assumption.built_in));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(missing_docs)]

mod basis;
mod classes;
mod codes;
mod elaborator;
mod emit;
mod infer;
mod lookup;
mod modules;
mod project;
mod report;
mod statics;
mod syntax;
mod tree;

use std::path::{Path, PathBuf};

use signet_common::{Session, Unreadable};

use crate::basis::Target;
use crate::elaborator::Elaborator;
#[doc(hidden)]
pub use crate::project::GENERATED;
pub use crate::project::{DefaultType, Dialect, Options};
use crate::statics::Arenas;

/// What a run gives besides its diagnostics and its derivation, which are in the session.
#[derive(Debug)]
#[non_exhaustive]
pub struct Output {
    /// The program's signature in source syntax, if the options ask for it and there was no error.
    pub types: Option<String>,
}

/// Elaborates source files and project files as one program. Unless there is an error, the session's
/// derivation then ends with its claim.
pub fn elaborate(
    session: &mut Session<'_>,
    paths: &[PathBuf],
    options: &Options,
) -> Result<Output, Unreadable> {
    let arenas = Arenas::default();
    let mut project = project::load(session, &arenas.plain, paths, options)?;
    let derived = std::mem::take(&mut project.derived);
    let mut elaborator = Elaborator::new(session, &arenas, project.target.clone());
    let exports = elaborator.project(project);
    let prints = options.print_types && elaborator.error_count() == 0;
    let output = Output { types: prints.then(|| elaborator.print_signature(exports)) };
    project::blame(elaborator.session, &derived);
    Ok(output)
}

/// Whether the extension of `path` is that of a source or a project file.
#[doc(hidden)]
pub fn reads(path: &Path) -> bool {
    project::FileKind::of(path).is_some()
}

/// Adds an assumption for every constant of the built-in libraries to the session's derivation, as the
/// compiler of `options` has them.
#[doc(hidden)]
pub fn library(session: &mut Session<'_>, options: &Options) {
    let arenas = Arenas::default();
    let target = Target::chosen(options, Dialect::default());
    Elaborator::new(session, &arenas, target).assume_libraries();
}
