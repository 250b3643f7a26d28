//! Sources that load others with `use`, as they would at the prompt of Poly/ML or SML/NJ.
//!
//! A call is followed if it is a whole top-level declaration, and its files are literals that can be found. They are
//! read after the `;` that ends it, which is when a compiler runs it, and may declare fixities for what comes next.

use std::path::{Path, PathBuf};

use signet_common::{Diagnostic, FileId, Span, Symbols};

use super::annotations::Settings;
use super::loader::Loader;
use super::paths::FileKind;
use super::text::{Read, quote_path};
use super::{BasDec, Source, codes};
use crate::syntax::Fixities;
use crate::syntax::ast::{Dec, DecKind, Exp, ExpKind, Literal, LongId, PatKind, Program, ValBind};

/// The least that reading a file again counts for, in bytes.
const LEAST_COST: u64 = 1024;

#[derive(Default)]
pub struct Scripts {
    /// The files being read, outermost first, each with its real path.
    open: Vec<(FileId, Option<PathBuf>)>,
    /// Whether the program has declared a `use` of its own.
    is_rebound: bool,
    /// How many bytes `use` has led to. Files that each use the next twice would otherwise take exponential time.
    bytes: u64,
}

fn is(id: &LongId, path: &[&str], symbols: &Symbols) -> bool {
    id.qualifiers.iter().chain([&id.last]).map(|part| symbols.text(part.name)).eq(path.iter().copied())
}

/// The literals in `use "a"` or in `app use ["a", "b"]`.
fn arguments<'a>(exp: &Exp<'a>, symbols: &Symbols) -> Option<Vec<(&'a str, Span)>> {
    let names = |exp: &Exp, path: &[&str]| matches!(&exp.kind, ExpKind::Id(id) if is(id, path, symbols));
    let ExpKind::App(function, argument) = exp.kind else { return None };
    let files = match (function.kind, argument.kind) {
        _ if names(function, &["use"]) => std::slice::from_ref(argument),
        (ExpKind::App(app, each), ExpKind::List(files))
            if names(each, &["use"]) && (names(app, &["app"]) || names(app, &["List", "app"])) =>
        {
            files
        }
        _ => return None,
    };
    let literal = |file: &Exp<'a>| match file.kind {
        ExpKind::Literal(Literal::String(name)) => Some((str::from_utf8(name).ok()?, file.span)),
        _ => None,
    };
    files.iter().map(literal).collect()
}

/// The files that a declaration loads, if that is all that it does.
fn loads<'a>(dec: &Dec<'a>, symbols: &Symbols) -> Option<Vec<(&'a str, Span)>> {
    let DecKind::Val { plain: [ValBind { pat, exp }], recursive: [], .. } = dec.kind else { return None };
    match &pat.kind {
        PatKind::Wildcard | PatKind::Tuple([]) => arguments(exp, symbols),
        PatKind::Id(id) if is(id, &["it"], symbols) => arguments(exp, symbols),
        _ => None,
    }
}

fn binds_use(dec: &Dec, symbols: &Symbols) -> bool {
    match dec.kind {
        DecKind::Fun { binds, .. } => binds.iter().any(|bind| symbols.text(bind.name.name) == "use"),
        DecKind::Val { plain, recursive, .. } => {
            let mut patterns = plain.iter().chain(recursive).map(|bind| &bind.pat.kind);
            patterns.any(|pat| matches!(pat, PatKind::Id(id) if is(id, &["use"], symbols)))
        }
        _ => false,
    }
}

impl<'a> Loader<'_, '_, 'a> {
    /// Adds to `decs` a source that no project file lists, with the sources that it uses.
    pub fn script(
        &mut self,
        file: FileId,
        settings: Settings,
        fixities: &mut Fixities,
        decs: &mut Vec<BasDec<'a>>,
    ) {
        self.scripts.open.push((file, self.path(file).canonicalize().ok()));
        let mut next = Some(0);
        while let Some(start) = next {
            let pauses = |dec: &Dec, symbols: &Symbols| loads(dec, symbols).is_some();
            let Some((source, rest)) = self.source_from(file, start, pauses, settings, fixities) else {
                decs.push(BasDec::Error);
                break;
            };
            let (source, used) = self.without_calls(source);
            decs.push(BasDec::Source(self.arena.alloc(source)));
            for (path, span) in used {
                let included = self.used(&path, span).and_then(|file| {
                    self.nested(span, |loader| {
                        loader.script(file, settings, fixities, decs);
                        Ok(())
                    })
                });
                if self.report(included).is_none() {
                    decs.push(BasDec::Error);
                }
            }
            next = rest;
        }
        self.scripts.open.pop();
    }

    /// Takes the calls that can be followed out of a source, and gives their files. They are all in its last group.
    fn without_calls(&mut self, source: Source<'a>) -> (Source<'a>, Vec<(PathBuf, Span)>) {
        let Some((last, earlier)) = source.program.groups.split_last() else { return (source, Vec::new()) };
        let symbols = &self.session.symbols;
        self.scripts.is_rebound |= earlier.iter().copied().flatten().any(|dec| binds_use(dec, symbols));
        let (mut kept, mut used) = (Vec::new(), Vec::new());
        for dec in *last {
            let found = loads(dec, symbols).filter(|_| !self.scripts.is_rebound).and_then(|files| {
                files
                    .into_iter()
                    .map(|(name, span)| Some((self.find(name)?, span)))
                    .collect::<Option<Vec<_>>>()
            });
            match found {
                Some(files) => used.extend(files),
                None => kept.push(*dec),
            }
            self.scripts.is_rebound |= binds_use(dec, symbols);
        }
        if kept.len() == last.len() {
            return (source, used);
        }
        let groups = self.arena.alloc_slice_copy(&[earlier, &[self.arena.alloc_slice_copy(&kept)]].concat());
        (Source { program: Program { groups }, ..source }, used)
    }

    /// Compilers look in the working folder, which is most often that of the first file. Poly/ML also tries these extensions.
    fn find(&self, name: &str) -> Option<PathBuf> {
        let users = self.scripts.open.first().into_iter().chain(self.scripts.open.last());
        let folders = [Path::new("")].into_iter().chain(users.filter_map(|user| self.path(user.0).parent()));
        let mut paths =
            folders.flat_map(|folder| ["", ".ML", ".sml"].map(|end| folder.join(format!("{name}{end}"))));
        paths.find(|path| path.is_file())
    }

    fn used(&mut self, path: &Path, span: Span) -> Read<FileId> {
        let real = path.canonicalize().ok();
        if real.is_some() && self.scripts.open.iter().any(|open| open.1 == real) {
            let message = format!("{} uses itself, here or through other files", quote_path(path));
            return Err(Box::new(Diagnostic::new(codes::CYCLE, span, message)));
        }
        let file = self.read_member(path, FileKind::Source, span)?;
        let (sources, before) = (&self.session.sources, self.scripts.bytes);
        self.scripts.bytes += LEAST_COST.max(sources.file(file).text.len() as u64);
        if before > sources.max_file_size {
            let limit = sources.max_file_size;
            let message = format!(
                "the files that `use` loads pass the limit of {limit} bytes, which --max-file-size raises"
            );
            return Err(Box::new(Diagnostic::new(codes::TOO_LARGE, span, message)));
        }
        Ok(file)
    }
}
