//! Says why a module that a file uses is not in scope there, from what the project lists and has beside it.

use std::path::Path;

use signet_common::{Diagnostic, Edit, Sources, Span};

use super::Project;
use super::plan::{Member, Role};
use crate::text::written;

/// The name of the file in `folder` that would be the module `name`, without its extension.
fn file_of(folder: &Path, name: &str) -> Option<String> {
    let lower = name.get(..1)?.to_lowercase() + &name[1..];
    [lower, name.to_owned()].into_iter().find(|stem| folder.join(format!("{stem}.ur")).is_file())
}

/// Adds the cause and the remedy to the error that the module `name` is unbound.
pub fn explain(project: &Project, sources: &Sources, name: &str, error: &mut Diagnostic) -> Option<()> {
    let file = &sources.file(sources.file_at(error.span.start)?).path;
    let position = project
        .members
        .iter()
        .position(|member| member.path.with_extension("") == file.with_extension(""))?;
    let user = &project.members[position];
    let is_named = |member: &&Member| member.name == name && member.role != Role::Signature;
    if user.name == name {
        error.message = format!("`{name}` is the module of this file, so it is not in scope here");
        (error.help, error.fixes) = (Some(format!("leave out `{name}.`")), Vec::new());
    } else if let Some(later) = project.members[position..].iter().find(is_named) {
        (error.help, error.fixes) = (None, Vec::new());
        listed_later(sources, user, later, error);
    } else {
        let beside = file_of(user.path.parent()?, name);
        let in_library = || file_of(project.library_folder.as_ref()?, name).map(|stem| format!("$/{stem}"));
        let line = match (beside, user.listed.map(|span| written(sources, span))) {
            (Some(stem), Some(own)) => {
                format!("{}{stem}", &own[..own.rfind('/').map_or(0, |slash| slash + 1)])
            }
            (Some(stem), None) => stem,
            (None, _) => in_library()?,
        };
        (error.help, error.fixes) = (None, Vec::new());
        match user.listed.filter(|_| user.role == Role::Module) {
            Some(span) => {
                error.message += &format!(", because the project does not list `{line}`");
                error.add_fix("list it before this module", [Edit::before(span, format!("{line}\n"))]);
            }
            None => error.help = Some(format!("check a `.urp` file that lists `{line}` before this module")),
        }
    }
    Some(())
}

fn listed_later(sources: &Sources, user: &Member, later: &Member, error: &mut Diagnostic) {
    error.message = format!(
        "the module `{}` is not in scope: {} comes after this file",
        later.name,
        later.path.display()
    );
    error.labels.extend(later.listed.map(|span| (span, format!("`{}` is listed here", later.name))));
    let same_file = |(a, b): &(Span, Span)| sources.file_at(a.start) == sources.file_at(b.start);
    match (user.role, later.role, user.listed.zip(later.listed).filter(same_file)) {
        (Role::Foreign, Role::Module, _) => error.help = Some("a foreign module can use only foreign modules".into()),
        (_, _, Some((own, other))) => {
            let line = written(sources, other);
            let edits = match user.role {
                Role::Foreign => [Edit::replace(own, line), Edit::replace(other, written(sources, own))],
                _ => [Edit::before(own, format!("{line}\n")), Edit::delete(other)],
            };
            error.add_fix(format!("list `{line}` before this module"), edits);
        }
        (Role::Foreign, ..) => {
            error.help = Some(
                "a project's `ffi` modules come before those of its libraries, and those of its last library come first"
                    .into(),
            )
        }
        _ => error.help = Some("a module sees only those before it, and a library comes before its project".into()),
    }
}
