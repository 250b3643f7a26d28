//! Writes diagnostics to standard error, in the three formats.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};
use clap::{ColorChoice, ValueEnum};
use serde_json::{Value, json};
use signet_certs::text::printable;
use signet_common::{Code, Diagnostic, Edit, FileId, Fix, Severity, Sources, Span};
use signet_verify::Failure;

use crate::output::Exit;

/// A line longer than this is not quoted.
const LONGEST_LINE: usize = 4096;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// With an excerpt of the source
    #[default]
    Human,
    #[value(help = "FILE:LINE:COL: error[CODE]: message")]
    Short,
    /// One object a line
    Json,
}

/// A range of a file, in lines and characters from 1.
struct Place {
    file: String,
    start: (usize, usize),
    end: (usize, usize),
}

impl Place {
    fn of(sources: &Sources, span: Span) -> Option<Self> {
        let (start, end) = (sources.locate(span.start)?, sources.locate(span.end)?);
        let end = if end.file == start.file { end } else { start };
        let file = sources.file(start.file).path.to_string_lossy().into_owned();
        Some(Self { file, start: (start.line, start.column), end: (end.line, end.column) })
    }

    fn line(path: &Path, line: usize) -> Self {
        Self { file: path.to_string_lossy().into_owned(), start: (line, 1), end: (line, 1) }
    }

    /// The fields of a place, and one more.
    fn json(&self, field: &str, text: &str) -> Value {
        let Self { file, start: (line, column), end: (end_line, end_column) } = self;
        json!({
            "file": file, "line": line, "column": column, "end_line": end_line, "end_column": end_column,
            field: text,
        })
    }
}

/// The writer of diagnostics.
#[derive(Clone, Copy)]
pub struct Messages {
    format: Format,
    color: ColorChoice,
}

impl Messages {
    pub fn new(format: Format, color: ColorChoice) -> Self {
        Self { format, color }
    }

    /// Reports diagnostics. One that has no place in `sources` is put at the start of `program`.
    pub fn report<'d>(
        self,
        diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
        sources: &Sources,
        program: &Path,
    ) {
        let mut stderr = io::BufWriter::new(io::stderr().lock());
        for diagnostic in diagnostics {
            let place = Place::of(sources, diagnostic.span).unwrap_or_else(|| Place::line(program, 1));
            if writeln!(stderr, "{}", self.render(diagnostic, &place, sources)).is_err() {
                return;
            }
        }
    }

    /// Reports an error in a file that is not quoted.
    pub fn report_at(self, diagnostic: &Diagnostic, path: &Path, line: usize) {
        crate::output::remark(self.render(diagnostic, &Place::line(path, line), &Sources::default()));
    }

    /// The lines that say what the verifier found.
    pub fn describe(self, failure: &Failure) -> String {
        let mut diagnostic = Diagnostic::new(Code(failure.cause.code()), Span::NONE, &failure.message);
        diagnostic
            .notes
            .extend(Some(failure.details.trim_end().to_owned()).filter(|details| !details.is_empty()));
        diagnostic.help = failure.cause.help().map(str::to_owned);
        self.render(&diagnostic, &Place::line(&failure.path, failure.line), &Sources::default())
    }

    /// Reports what the verifier found.
    pub fn failure(self, failure: &Failure) -> Exit {
        crate::output::remark(self.describe(failure));
        Exit::from_status(failure.cause.status()).err().unwrap_or(Exit::Rejected)
    }

    fn render(self, diagnostic: &Diagnostic, place: &Place, sources: &Sources) -> String {
        let severity = if diagnostic.severity() == Severity::Error { "error" } else { "warning" };
        let Diagnostic { code: Code(code), message, labels, notes, help, fixes, .. } = diagnostic;
        match self.format {
            Format::Human => human(diagnostic, place, sources, &self.renderer()) + "\n",
            Format::Short => {
                let (line, column) = place.start;
                format!(
                    "{}:{line}:{column}: {severity}[{code}]: {}",
                    printable(&place.file),
                    printable(message)
                )
            }
            Format::Json => {
                let labels = labels
                    .iter()
                    .filter_map(|(span, caption)| Some(Place::of(sources, *span)?.json("message", caption)));
                let mut object = place.json("message", message);
                object["severity"] = severity.into();
                object["code"] = (*code).into();
                object["labels"] = labels.collect();
                object["notes"] = notes.as_slice().into();
                object["help"] = help.as_deref().into();
                object["fixes"] = fixes.iter().filter_map(|fix| fix_json(fix, sources)).collect();
                object.to_string()
            }
        }
    }

    fn renderer(self) -> Renderer {
        let coloured = match self.color {
            ColorChoice::Auto => anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        if coloured { Renderer::styled() } else { Renderer::plain() }
    }
}

fn fix_json(fix: &Fix, sources: &Sources) -> Option<Value> {
    let edits = fix
        .edits
        .iter()
        .map(|edit| Some(Place::of(sources, edit.span)?.json("replacement", &edit.replacement)));
    Some(json!({ "message": fix.message, "edits": edits.collect::<Option<Vec<_>>>()? }))
}

/// The whole lines of a file that hold some spans, with where each span is in them. None if a line is too long.
fn quote<T: Clone>(
    sources: &Sources,
    file: FileId,
    spans: &[Span],
) -> Option<(Snippet<'static, T>, Vec<Range<usize>>)> {
    let file = sources.file(file);
    let offset = |at: u32| file.text.floor_char_boundary(at.saturating_sub(file.base) as usize);
    let ranges = spans.iter().map(|span| offset(span.start)..offset(span.end.max(span.start)));
    let first = ranges.clone().map(|range| range.start).min()?;
    let last = ranges.clone().map(|range| range.end).max()?;
    // Looking no further than this for the ends of lines still shows whether they are too long.
    let near = file.text.floor_char_boundary(first.saturating_sub(2 * LONGEST_LINE))
        ..file.text.floor_char_boundary(last + 2 * LONGEST_LINE);
    let start = file.text[near.start..first].rfind('\n').map_or(near.start, |at| near.start + at + 1);
    let end = file.text[last..near.end].find('\n').map_or(near.end, |at| last + at);
    let lines = &file.text[start..end];
    if lines.lines().any(|line| line.len() > LONGEST_LINE) {
        return None;
    }
    // The renderer shows the other control characters as pictures. This stand-in is as long as these.
    let lines = lines.replace(|c| matches!(c, '\u{80}'..='\u{9f}'), "¿");
    let snippet = Snippet::source(lines)
        .line_start(sources.locate(file.base + start as u32)?.line)
        .path(printable(&file.path.to_string_lossy()).into_owned());
    Some((snippet, ranges.map(|range| range.start - start..range.end - start).collect()))
}

/// Those of a diagnostic's spans that are in one file.
struct Excerpt<'d> {
    file: FileId,
    marks: Vec<(Span, AnnotationKind, Option<&'d str>)>,
}

impl Excerpt<'_> {
    fn snippet(&self, sources: &Sources) -> Option<Snippet<'static, annotate_snippets::Annotation<'static>>> {
        let spans: Vec<_> = self.marks.iter().map(|mark| mark.0).collect();
        let (snippet, ranges) = quote(sources, self.file, &spans)?;
        let annotations = (self.marks.iter().zip(ranges))
            .map(|(&(_, kind, caption), range)| kind.span(range).label(caption.map(printable_lines)));
        Some(snippet.annotations(annotations))
    }
}

/// A fix's message, and the lines as they are after it.
fn patched(fix: &Fix, sources: &Sources) -> Group<'static> {
    let file_of = |edit: &Edit| sources.file_at(edit.span.start);
    let snippets = fix.edits.chunk_by(|a, b| file_of(a) == file_of(b)).filter_map(|edits| {
        let spans: Vec<_> = edits.iter().map(|edit| edit.span).collect();
        let (snippet, ranges) = quote(sources, file_of(&edits[0])?, &spans)?;
        let patches = edits.iter().zip(ranges);
        Some(
            snippet
                .patches(patches.map(|(edit, range)| Patch::new(range, printable_lines(&edit.replacement)))),
        )
    });
    Group::with_title(Level::HELP.secondary_title(printable_lines(&fix.message))).elements(snippets)
}

fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

fn human(diagnostic: &Diagnostic, place: &Place, sources: &Sources, renderer: &Renderer) -> String {
    let own_caption = diagnostic.labels.iter().position(|label| label.0 == diagnostic.span);
    let primary = (diagnostic.span, AnnotationKind::Primary, own_caption.map(|at| &*diagnostic.labels[at].1));
    let others = diagnostic.labels.iter().enumerate().filter(|&(at, _)| Some(at) != own_caption);
    let others = others.map(|(_, (span, caption))| (*span, AnnotationKind::Context, Some(caption.as_str())));
    let (mut excerpts, mut unquoted) = (Vec::<Excerpt>::new(), Vec::new());
    for mark in std::iter::once(primary).chain(others) {
        let Some(file) = sources.file_at(mark.0.start) else { continue };
        match excerpts.iter_mut().find(|excerpt| excerpt.file == file) {
            Some(excerpt) => excerpt.marks.push(mark),
            None => excerpts.push(Excerpt { file, marks: vec![mark] }),
        }
    }

    let level = if diagnostic.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let mut group =
        Group::with_title(level.primary_title(printable(&diagnostic.message)).id(diagnostic.code.0));
    let snippets: Vec<_> = excerpts.iter().map(|excerpt| excerpt.snippet(sources)).collect();
    if sources.file_at(diagnostic.span.start).is_none() || matches!(snippets.first(), Some(None)) {
        group = group
            .element(Origin::path(printable(&place.file)).line(place.start.0).char_column(place.start.1));
    }
    for (excerpt, snippet) in excerpts.iter().zip(snippets) {
        match snippet {
            Some(snippet) => group = group.element(snippet),
            None => unquoted.extend(excerpt.marks.iter().filter_map(|&(span, _, caption)| {
                let Place { file, start: (line, column), .. } = Place::of(sources, span)?;
                Some(format!("{file}:{line}:{column}: {}", caption?))
            })),
        }
    }
    let notes =
        unquoted.iter().chain(&diagnostic.notes).map(|note| Level::NOTE.message(printable_lines(note)));
    let help = diagnostic.help.iter().filter(|&help| diagnostic.fixes.iter().all(|fix| fix.message != *help));
    let help = help.map(|help| Level::HELP.message(printable_lines(help)));
    let mut groups = vec![group.elements(notes).elements(help)];
    groups.extend(diagnostic.fixes.iter().map(|fix| patched(fix, sources)));
    renderer.render(&groups)
}
