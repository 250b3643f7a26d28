//! Why a project's member cannot be read, and what to do about it.

use std::path::Path;

use signet_common::{Diagnostic, Span, similar_file};

use super::codes;
use super::text::quote_path;

/// What the help says of a folder that a checkout lacks.
pub const NOT_FETCHED: &str = "holds nothing";

/// The files that list a project's dependencies, each with the command that fetches them.
const FETCHERS: [(&str, &str); 3] = [
    ("sml.pkg", "smlpkg sync"),
    (".gitmodules", "git submodule update --init --recursive"),
    ("repoint-project.json", "./repoint install"),
];

/// The outermost folder of `path` that is missing or empty. All the files in it are missing for one reason.
fn absent_folder(path: &Path) -> Option<&Path> {
    let is_absent = |folder: &&Path| match folder.read_dir() {
        Ok(mut entries) => entries.next().is_none(),
        Err(_) => !folder.as_os_str().is_empty() && !folder.exists(),
    };
    path.ancestors().skip(1).take_while(is_absent).last()
}

pub fn unreadable(path: &Path, reason: &str, span: Span) -> Diagnostic {
    let error =
        Diagnostic::new(codes::UNREADABLE, span, format!("cannot read {}: {reason}", quote_path(path)));
    let help =
        similar_file(path).map(|similar| similar.help()).or_else(|| absent_folder(path).map(not_fetched));
    error.help(help.unwrap_or_else(|| {
        "correct the path, which starts from the folder of this file, or remove it".to_owned()
    }))
}

/// How to get a folder that a checkout lacks.
fn not_fetched(folder: &Path) -> String {
    let real = std::path::absolute(folder).unwrap_or_default();
    let has = |name: &str| real.ancestors().any(|above| above.join(name).is_file());
    let remedy = match FETCHERS.into_iter().find(|(list, _)| has(list)) {
        Some((_, command)) => format!("`{command}` may fetch it"),
        None => "supply it, or correct the path, which starts from the folder of this file".to_owned(),
    };
    format!("the folder {} {NOT_FETCHED}; {remedy}", quote_path(folder))
}
