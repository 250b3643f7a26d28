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
mod text;
mod typed;
mod types;

use std::path::PathBuf;

use bumpalo::Bump;
use signet_common::{Session, Unreadable};

use infer::{Findings, Limits};
use project::{Library, Project};
use typed::Program;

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
    /// Whether to look for Ur/Web's library if `library` is not given. The one that `SIGNET_UR_LIB` names is then
    /// used, or else that of an installed Ur/Web or of the checkout around the input, if the prelude is not enough.
    pub finds_library: bool,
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
    let Some(project) = project::load(session, &arena, paths, options)? else { return Ok(Output::default()) };
    let program = infer_project(session, &arena, &project)?;
    let Some(mut program) = program.filter(|_| session.diagnostics.errors() == 0) else {
        return Ok(Output::default());
    };
    if let Err(emit::TooLarge(span)) = emit::program(&program, &mut session.builder, &mut session.symbols) {
        session.diagnostics.push(codes::too_large(span));
    }
    let wanted = options.print_types && session.diagnostics.errors() == 0;
    Ok(Output { types: wanted.then(|| interface::print(&mut program, &mut session.symbols)) })
}

/// Infers a project against the built-in prelude, and against Ur/Web's library if that fails or is not allowed.
fn infer_project<'t>(
    session: &mut Session,
    arena: &'t Bump,
    project: &Project<'t>,
) -> Result<Option<Program<'t>>, Unreadable> {
    let (mut program, mut findings) = Default::default();
    if project.may_use_prelude {
        let prelude = project::prelude(session, arena);
        (program, findings) = infer_with(session, arena, &prelude, project);
    }
    if let Some(folder) = project.library_folder.as_ref().filter(|_| program.is_none()) {
        let Some(library) = project::library(session, arena, folder, project.dialect)? else {
            return Ok(None);
        };
        (program, findings) = infer_with(session, arena, &library, project);
    }
    let Findings { mut diagnostics, absent_modules } = findings;
    for (name, position) in absent_modules {
        project::explain_absence(
            project,
            &session.sources,
            session.symbols.text(name),
            &mut diagnostics[position],
        );
    }
    diagnostics.into_iter().for_each(|diagnostic| session.diagnostics.push(diagnostic));
    Ok(program)
}

fn infer_with<'t>(
    session: &mut Session,
    arena: &'t Bump,
    library: &Library<'t>,
    project: &Project<'t>,
) -> (Option<Program<'t>>, Findings) {
    let limits = Limits { max_nesting: session.max_nesting, max_types: session.max_types };
    infer::infer((library, project), &session.sources, &mut session.symbols, arena, limits)
}

/// Writes every assumption of the built-in prelude.
#[doc(hidden)]
pub fn library(session: &mut Session) {
    let arena = Bump::new();
    let prelude = project::prelude(session, &arena);
    if let (Some(program), _) = infer_with(session, &arena, &prelude, &Project::default()) {
        emit::builtins(&program, &mut session.builder, &mut session.symbols);
    }
}
