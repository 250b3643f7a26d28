//! Project files: directives, a blank line, then modules.

use std::path::{Path, PathBuf};

use signet_common::{Diagnostic, Span, Unreadable, nearest};

use super::{Loader, identity, with_extension};
use crate::codes;
use crate::infer::needs_library;
use crate::syntax::ast::{self, At, ConForm, DeclForm, ExpForm, Implicits, Library, Qualifier};

/// The directives that take no argument.
const SWITCHES: [&str; 7] =
    ["debug", "profile", "html5", "xhtml", "noMangleSql", "lessSafeFfi", "safeGetDefault"];

/// The directives that take one. Only the first four affect types.
#[rustfmt::skip]
const SETTINGS: [&str; 39] = [
    "library", "ffi", "path", "onError", "allow", "alwaysInline", "benignEffectful", "clientOnly", "clientToServer",
    "coreInline", "database", "dbms", "deny", "effectful", "exe", "file", "filecache", "include", "jsFile", "jsFunc",
    "jsModule", "limit", "link", "linker", "mimeTypes", "minHeap", "monoInline", "neverInline", "noXsrfProtection",
    "prefix", "protocol", "rewrite", "safeGet", "script", "serverOnly", "sigfile", "sql", "timeFormat", "timeout",
];

/// The lines that are not just a comment, without comments and surrounding space.
fn lines(text: &str, base: u32) -> Vec<At<&str>> {
    let (mut lines, mut start) = (Vec::new(), base);
    for line in text.split_inclusive('\n') {
        let (content, is_commented) = line.split_once('#').map_or((line, false), |parts| (parts.0, true));
        let first = start + (content.len() - content.trim_start().len()) as u32;
        let form = content.trim();
        if !is_commented || !form.is_empty() {
            lines.push(At { span: Span { start: first, end: first + form.len() as u32 }, form });
        }
        start += line.len() as u32;
    }
    lines
}

impl<'t> Loader<'_, '_, 't> {
    /// `depth` counts the projects that led to this one.
    pub(super) fn project_file(&mut self, path: &Path, depth: u32) -> Result<(), Unreadable> {
        if !self.seen.insert(identity(path)) {
            return Ok(());
        }
        let id = self.read(path)?;
        let (text, base) = (self.session.sources.file(id).text.clone(), self.whole(id).start);
        let (lines, directory) = (lines(&text, base), path.parent().unwrap_or(Path::new("")));
        let is_directive =
            |line: &At<&str>| line.form.contains(char::is_whitespace) || SWITCHES.contains(&line.form);
        let directives = match lines.iter().any(is_directive) {
            true => lines.iter().take_while(|line| !line.form.is_empty()).count(),
            false => 0,
        };
        for &line in &lines[..directives] {
            self.directive(line, directory, depth);
        }
        for line in lines[directives..].iter().filter(|line| !line.form.is_empty()) {
            let keyword = line.form.split_whitespace().next().unwrap_or_default();
            if is_directive(line)
                && (SETTINGS.contains(&keyword) || SWITCHES.contains(&keyword))
                && keyword != line.form
            {
                self.error(Diagnostic::new(
                    codes::BAD_PROJECT,
                    line.span,
                    "directives must come before the first blank line",
                ));
            } else {
                self.listed_module(*line, directory, false);
            }
        }
        Ok(())
    }

    /// The path that a project file means by `written`.
    fn locate(&mut self, written: At<&str>, directory: &Path) -> Option<PathBuf> {
        let Some(rest) = written.form.strip_prefix('$') else { return Some(directory.join(written.form)) };
        let (variable, rest) = rest.split_once('/').unwrap_or((rest, ""));
        let found = self.variables.get(variable).map(|root| root.join(rest.trim_start_matches('/')));
        if found.is_none() && variable.is_empty() {
            self.error(needs_library(written.span, &format!("`{}`", written.form)));
        } else if found.is_none() {
            let error = Diagnostic::new(
                codes::BAD_PROJECT,
                written.span,
                format!("the path `${variable}` is not defined"),
            );
            self.error(
                error.help(format!(
                    "pass `--path {variable}=DIR`, or add the directive `path {variable}=DIR`"
                )),
            );
        }
        found
    }

    fn listed_module(&mut self, written: At<&str>, directory: &Path, is_foreign: bool) {
        let Some(stem) = self.locate(written, directory) else { return };
        let name = stem.file_name().unwrap_or_default().to_string_lossy();
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || name.contains(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        {
            let error = Diagnostic::new(
                codes::BAD_PROJECT,
                written.span,
                format!("`{name}` cannot be the name of a module"),
            );
            return self.error(error.help(
                "list a file without its extension; its name must be a letter, then letters, digits and `_`",
            ));
        }
        let path = with_extension(&stem, if is_foreign { "urs" } else { "ur" });
        if let Err(unreadable) = self.add_module(&path, is_foreign, Some(written.span)) {
            self.missing(written.span, &unreadable);
        }
    }

    fn directive(&mut self, line: At<&str>, directory: &Path, depth: u32) {
        let (keyword, arg) = line.form.split_once(char::is_whitespace).unwrap_or((line.form, ""));
        let arg = arg.trim_start();
        let arg = At { span: Span { start: line.span.end - arg.len() as u32, ..line.span }, form: arg };
        let malformed = |message: String| Diagnostic::new(codes::BAD_PROJECT, line.span, message);
        match keyword {
            "lessSafeFfi" => self.allows_ffi = true,
            _ if SWITCHES.contains(&keyword) => {}
            _ if !SETTINGS.contains(&keyword) => {
                let help = match nearest(keyword, SETTINGS.into_iter().chain(SWITCHES)) {
                    Some(other) => format!("did you mean `{other}`?"),
                    None => "modules come after a blank line".into(),
                };
                self.error(malformed(format!("there is no directive `{keyword}`")).help(help));
            }
            "library" | "ffi" if arg.form.is_empty() => {
                self.error(malformed(format!("`{keyword}` needs a path")))
            }
            "library" if depth >= self.session.max_nesting => {
                self.error(Diagnostic::too_deep(line.span, depth))
            }
            "library" => self.library_project(arg, directory, depth + 1),
            "ffi" => self.listed_module(arg, directory, true),
            "path" => match arg.form.split_once('=') {
                Some((name, value)) => drop(self.variables.insert(name.into(), directory.join(value))),
                None => self.error(malformed("expected `path NAME=DIR`".into())),
            },
            "onError" if arg.form.contains('.') => self.error_handler(arg),
            "onError" => self.error(malformed("expected `onError Module.function`".into())),
            _ => {}
        }
    }

    /// `library p` is `p.urp`, or else `p/lib.urp`.
    fn library_project(&mut self, written: At<&str>, directory: &Path, depth: u32) {
        let Some(stem) = self.locate(written, directory) else { return };
        let (file, inside) = (with_extension(&stem, "urp"), stem.join("lib.urp"));
        if let Err(unreadable) =
            self.project_file(if !file.exists() && stem.is_dir() { &inside } else { &file }, depth)
        {
            self.missing(written.span, &unreadable);
        }
    }

    /// Requires the named function to have type `xbody -> transaction page`.
    fn error_handler(&mut self, At { span, form: written }: At<&str>) {
        let names: Vec<_> = written.split('.').map(|name| self.session.symbols.intern(name)).collect();
        let Some((&name, modules)) = names.split_last() else { return };
        let path = ast::Path { qualifier: Qualifier::Modules(self.arena.alloc_slice_copy(modules)), name };
        let [body, transaction, page] = ["xbody", "transaction", "page"].map(|name| {
            let name = self.session.symbols.intern(name);
            self.at(span, ConForm::Var(ast::Path { qualifier: Qualifier::Library(Library::Basis), name }))
        });
        let ty = self.at(span, ConForm::Arrow(body, self.at(span, ConForm::App(transaction, page))));
        let handler =
            self.at(span, ExpForm::Annotated(self.at(span, ExpForm::Var(path, Implicits::Kinds)), ty));
        self.checks.push(At { span, form: DeclForm::Check(handler) });
    }
}
