//! What the user wrote, for messages that quote it.

use signet_common::{Sources, Span};

/// The text at a span, which is empty if no file holds it.
pub fn written(sources: &Sources, span: Span) -> &str {
    let Some(file) = sources.file_at(span.start).map(|file| sources.file(file)) else { return "" };
    file.text.get((span.start - file.base) as usize..(span.end - file.base) as usize).unwrap_or_default()
}

/// Whether a phrase is short enough to quote inside a message.
pub fn is_brief(text: &str) -> bool {
    !text.is_empty() && text.len() <= 40 && !text.contains('\n')
}

pub fn capitalize(text: &str) -> String {
    let mut text = text.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// Where a name is written as a whole word in a text that starts at the offset `start`.
pub fn occurrences<'a>(text: &'a str, start: u32, name: &'a str) -> impl Iterator<Item = Span> + 'a {
    let in_word = |next: char| next.is_alphanumeric() || "_'".contains(next);
    let positions = text.match_indices(name).map(|found| found.0);
    positions
        .filter(move |&at| !text[..at].ends_with(in_word) && !text[at + name.len()..].starts_with(in_word))
        .map(move |at| Span { start: start + at as u32, end: start + (at + name.len()) as u32 })
}
