//! The Ur and Ur/Web front end of signet. It reads a project, infers its types, and writes the derivation
//! that the kernel rechecks.

#![deny(missing_docs)]

mod codes;
mod emit;
mod entity;
mod infer;
mod interface;
mod project;
mod syntax;
mod typed;
mod types;

use std::path::PathBuf;

use bumpalo::Bump;
use signet_common::{Session, Unreadable};

/// The library that the built-in prelude's assumptions belong to.
const PRELUDE: &str = "ur-prelude";

/// Which version of the language to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The language of today's Ur/Web.
    #[default]
    Current,
    /// The language of the 2008 manual.
    Ur2008,
}

/// How to read a program.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The version of the language.
    pub dialect: Dialect,
    /// The directory of Ur/Web's library. Without one, the built-in prelude serves.
    pub library: Option<PathBuf>,
    /// Directories that project files may refer to as `$NAME`.
    pub paths: Vec<(String, PathBuf)>,
    /// Whether to give the program's signature as text.
    pub print_types: bool,
}

/// What elaboration gives, besides the diagnostics and steps in the session.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// The program's signature in Ur's syntax, if it was asked for and there was no error.
    pub types: Option<String>,
}

pub use project::installed_library;

/// Elaborates `.ur`, `.urs` and `.urp` files as one program. Unless there is an error, the derivation ends
/// with its claim.
pub fn elaborate(session: &mut Session, paths: &[PathBuf], options: &Options) -> Result<Output, Unreadable> {
    let arena = Bump::new();
    let project = project::load(session, &arena, paths, options)?;
    let Some(mut program) = project.and_then(|project| infer::infer(session, &arena, &project)) else {
        return Ok(Output::default());
    };
    emit::program(session, &mut program);
    let wanted = options.print_types && session.diagnostics.errors() == 0;
    Ok(Output { types: wanted.then(|| interface::print(&mut program, &mut session.symbols)) })
}

/// Writes every assumption of the built-in prelude.
#[doc(hidden)]
pub fn library(session: &mut Session) {
    let arena = Bump::new();
    if let Ok(Some(project)) = project::load(session, &arena, &[], &Options::default())
        && let Some(mut program) = infer::infer(session, &arena, &project)
    {
        emit::builtins(session, &mut program);
    }
}
