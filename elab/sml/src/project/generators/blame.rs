//! Points messages about generated code at the grammar.
//!
//! The generators copy the user's code as it is, and most do not say from where. So a place in the output is
//! found again by its text.

use std::ops::Range;
use std::path::Path;

use signet_common::{Diagnostic, FileId, Session, Severity, SourceFile, Sources, Span};

use super::{Derived, FOLDER};
use crate::project::codes;
use crate::project::text::{quote, quote_path};

/// How many bytes around a place are compared.
const CONTEXT: usize = 400;
/// How many must agree, if the place is not alone in the grammar with its text.
const LEAST_CONTEXT: usize = 2;
/// How many messages are moved. Each reads the whole grammar.
const MOST_MESSAGES: usize = 1000;

/// Moves each message about a generated source to the text that it came from.
pub fn blame(session: &mut Session<'_>, derived: &[Derived]) {
    if derived.is_empty() {
        return;
    }
    let mut left = MOST_MESSAGES;
    for diagnostic in std::mem::take(&mut session.diagnostics).found() {
        let output = session.sources.file_at(diagnostic.span.start);
        let derived = derived.iter().find(|derived| Some(derived.output) == output && left > 0);
        left -= usize::from(derived.is_some());
        let moved = derived.and_then(|derived| moved(&mut session.sources, diagnostic, derived));
        session.diagnostics.push(moved.unwrap_or_else(|| diagnostic.clone()));
    }
}

fn grammar_file(sources: &mut Sources, path: &Path, may_read: bool) -> Option<FileId> {
    let known = sources.files().iter().position(|file| file.path == path).map(|index| FileId(index as u32));
    known.or_else(|| (may_read && path.is_file()).then(|| sources.read(path).ok()).flatten())
}

fn moved(sources: &mut Sources, diagnostic: &Diagnostic, derived: &Derived) -> Option<Diagnostic> {
    // A grammar that was not needed joins the sources only when there will be no certificate to list it.
    let is_error = diagnostic.severity() == Severity::Error;
    let grammar = grammar_file(sources, &derived.grammar, is_error)?;
    let (output, grammar) = (sources.file(derived.output), sources.file(grammar));
    let range = |span: Span| {
        let [start, end] = [span.start, span.end].map(|offset| offset.wrapping_sub(output.base) as usize);
        output.text.get(start..end).map(|_| start..end)
    };
    let in_grammar = |range: Range<usize>| Span {
        start: grammar.base + range.start as u32,
        end: grammar.base + range.end as u32,
    };
    let copied = |span| copied(&output.text, range(span)?, &grammar.text).map(in_grammar);

    let mut moved = diagnostic.clone();
    moved.fixes.clear();
    moved.labels.iter_mut().for_each(|label| label.0 = copied(label.0).unwrap_or(label.0));
    match copied(diagnostic.span) {
        Some(span) => moved.span = span,
        None if is_error => {
            let action = action(&output.text, range(diagnostic.span)?, &grammar.text);
            // Without an action to blame, an output that the user can open is the better place.
            moved.span = in_grammar(action.or(output.path.starts_with(FOLDER).then_some(0..0))?);
            moved.labels.push((diagnostic.span, "in the code that was generated".to_owned()));
        }
        None => return None,
    }
    Some(moved)
}

/// Where the grammar has the text of `range`, with the most of its surroundings.
fn copied(output: &str, range: Range<usize>, grammar: &str) -> Option<Range<usize>> {
    fn shared(left: impl Iterator<Item = u8>, right: impl Iterator<Item = u8>) -> usize {
        left.zip(right).take(CONTEXT).take_while(|(left, right)| left == right).count()
    }
    let text = Some(&output[range.clone()]).filter(|text| !text.is_empty())?;
    let score = |at: usize| {
        shared(output[..range.start].bytes().rev(), grammar[..at].bytes().rev())
            + shared(output[range.end..].bytes(), grammar[at + text.len()..].bytes())
    };
    let (score, at) =
        grammar.rmatch_indices(text).map(|(at, _)| (score(at), at)).max_by_key(|found| found.0)?;
    (score >= LEAST_CONTEXT || grammar.matches(text).nth(1).is_none()).then_some(at..at + text.len())
}

/// The first action of the grammar that stands in the generated code of `range`, or soon after it.
fn action(output: &str, range: Range<usize>, grammar: &str) -> Option<Range<usize>> {
    let window = &output[range.start..output.floor_char_boundary(range.end + CONTEXT)];
    let opening = window.match_indices('(').take(CONTEXT).map(|(at, _)| range.start + at);
    opening.into_iter().find_map(|start| {
        let mut depth = 0;
        let length = output[start..].bytes().position(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0
        })?;
        let text = Some(&output[start..=start + length]).filter(|text| text.len() > "()".len())?;
        grammar.find(text).map(|at| at..at + text.len())
    })
}

/// What a generator said of a grammar that it refused, at the line that it names.
pub fn refusal(command: &str, log: &str, grammar: &SourceFile) -> Diagnostic {
    let is_fault = |line: &&str| line.to_ascii_lowercase().contains("error");
    let fault = log.lines().find(is_fault).or(log.lines().next_back()).unwrap_or("it failed").trim();
    // As in `input.grm, line 4: …` and `[input.lex:5.1] …`.
    let number = |text: &str| text.split(|next: char| !next.is_ascii_digit()).next()?.parse::<usize>().ok();
    let mut places = fault.match_indices("line ").chain(fault.match_indices(':'));
    let line = places.find_map(|(at, mark)| number(&fault[at + mark.len()..])).unwrap_or(1);
    let lines = grammar.text.split_inclusive('\n').scan(0, |start, line| {
        let start = std::mem::replace(start, *start + line.len());
        Some((start, start + line.trim_end().len()))
    });
    let (start, end) = lines.take(line.max(1)).last().unwrap_or_default();
    let span = Span { start: grammar.base + start as u32, end: grammar.base + end as u32 };
    let name = grammar.path.file_name().unwrap_or_default().to_string_lossy();
    let copy = fault.split([' ', ',', ':', '[']).find(|word| word.starts_with("input."));
    let fault = copy.map_or_else(|| fault.to_owned(), |copy| fault.replace(copy, &name));
    let message = format!("`{command}` refuses {}: {}", quote_path(&grammar.path), quote(&fault));
    Diagnostic::new(codes::NOT_GENERATED, span, message)
}
