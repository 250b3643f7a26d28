//! The front end of signet that reads the IL itself, in the notation of `docs/il.md`.
//!
//! It resolves names and writes steps. It infers nothing and checks no type, so a derivation that it gives may
//! well be one that the kernel refuses.

#![deny(missing_docs)]

mod codes;
mod cons;
mod declarations;
mod lexer;
mod library;
mod literals;
mod modules;
mod names;
mod parser;
mod patterns;
mod refusal;
mod scope;
mod terms;

use std::path::PathBuf;

use bumpalo::Bump;
use signet_common::{FileId, Session, Unreadable};

#[doc(hidden)]
pub use refusal::refusal;

/// Reads `.il` files, in order, as one program. Unless there is an error, the derivation ends with its claim.
pub fn elaborate(session: &mut Session, paths: &[PathBuf]) -> Result<(), Unreadable> {
    let read =
        |path: &PathBuf| session.sources.read(path).map_err(|error| Unreadable { path: path.clone(), error });
    let files = paths.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    elaborate_files(session, &files);
    Ok(())
}

/// [`elaborate`], for files that the session holds already.
#[doc(hidden)]
pub fn elaborate_files(session: &mut Session, files: &[FileId]) {
    let files: Vec<_> = files.iter().map(|&id| session.sources.file(id)).collect();
    let texts: Vec<_> = files.into_iter().map(|file| (file.text.clone(), file.base)).collect();
    let arena = Bump::new();
    let mut parser = parser::Parser::new(session, &arena);
    let read = texts.iter().zip(1..).try_for_each(|((text, base), number)| {
        parser.start(text, *base)?;
        declarations::file(&mut parser, number == texts.len())
    });
    if let Err(error) = read {
        session.diagnostics.push(*error);
    }
}
