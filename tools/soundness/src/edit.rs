//! Random edits of source text, most of which keep it parsable, so that the type checker has to answer.

use std::ops::Range;

use crate::tape::Dice;

/// Words that may stand for each other.
const ALTERNATIVES: &[&[&str]] = &[
    &[":", ":>"],
    &["type", "eqtype"],
    &["int", "bool", "string", "real", "exn", "unit"],
    &["list", "option", "ref", "vector"],
    &["0", "1", "7", "true", "NONE", "1.0", "0w5", "_"],
    &["+", "<", "^", "::", "<>", ":=", "++", "--"],
    &["*", "->"],
];

/// An edit, chosen before the text is known so that it stays the same while the text shrinks.
pub(crate) struct Edit {
    form: usize,
    /// Where to edit, and where to take the new text from, as fractions of 65,536.
    target: usize,
    source: usize,
}

/// The identifiers, numerals, operators and brackets outside string literals.
fn tokens(text: &str) -> Vec<Range<usize>> {
    let is_word = |c: u8| c.is_ascii_alphanumeric() || b"_'.".contains(&c);
    let is_operator = |c: u8| b":>=<+-*^|".contains(&c);
    let (mut at, mut found, mut in_string) = (0, Vec::new(), false);
    for run in text.as_bytes().chunk_by(|&a, &b| is_word(a) && is_word(b) || is_operator(a) && is_operator(b))
    {
        in_string ^= run == b"\"";
        found.extend((!in_string && !b"\" \n".contains(&run[0])).then_some(at..at + run.len()));
        at += run.len();
    }
    found
}

/// The phrases in parentheses, with them.
fn groups(text: &str) -> Vec<Range<usize>> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for token in tokens(text) {
        match &text[token.clone()] {
            "(" => open.push(token.start),
            ")" => found.extend(open.pop().map(|start| start..token.end)),
            _ => {}
        }
    }
    found
}

/// What sort of name a generated identifier is: the letters before its number.
fn sort(word: &str) -> Option<&str> {
    let last = word.rsplit('.').next()?.trim_start_matches("''").trim_start_matches('\'');
    let letters = last.trim_end_matches(|c: char| c.is_ascii_digit());
    (letters != last && letters.starts_with(char::is_alphabetic)).then_some(letters)
}

fn pick<T>(items: impl IntoIterator<Item = T>, fraction: usize) -> Option<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    (!items.is_empty()).then(|| items.swap_remove((items.len() * fraction) >> 16))
}

impl Edit {
    pub(crate) fn choose(dice: &mut Dice) -> Self {
        Self { form: dice.below(10), target: dice.below(1 << 16), source: dice.below(1 << 16) }
    }

    pub(crate) fn apply(&self, text: &str) -> String {
        let (range, replacement) = self.replacement(text).unwrap_or((0..0, String::new()));
        [&text[..range.start], &replacement, &text[range.end..]].concat()
    }

    fn replacement(&self, text: &str) -> Option<(Range<usize>, String)> {
        let words: Vec<_> = tokens(text).into_iter().map(|range| (range.clone(), &text[range])).collect();
        let target = |test: &dyn Fn(&str) -> bool| {
            pick(words.iter().filter(|word| test(word.1)).cloned(), self.target)
        };
        match self.form {
            0..4 => {
                let (range, word) = target(&|word| sort(word).is_some())?;
                let earlier = words.iter().rev().skip_while(|other| other.0.start >= range.start);
                let like = earlier.filter(|other| other.1 != word && sort(other.1) == sort(word)).take(8);
                Some((range.clone(), pick(like, self.source)?.1.into()))
            }
            4 | 5 => {
                let set = pick(ALTERNATIVES, self.source % 256 * 256)?;
                let (range, word) = target(&|word| set.contains(&word))?;
                Some((range, (*pick(set.iter().filter(|other| **other != word), self.source)?).into()))
            }
            6 => {
                let groups = groups(text);
                let range = pick(groups.iter().cloned(), self.target)?;
                let near =
                    groups.iter().filter(|other| **other != range && other.start.abs_diff(range.start) < 200);
                Some((range.clone(), text[pick(near, self.source)?.clone()].into()))
            }
            7 => {
                // Takes the annotation off `(phrase : type)`.
                let annotated = groups(text).into_iter().filter_map(|group| {
                    let colon = group.start + text[group.clone()].rfind(" : ")?;
                    let ty = &text[colon..group.end - 1];
                    (ty.matches(['(', '{']).count() == ty.matches([')', '}']).count())
                        .then_some(colon..group.end - 1)
                });
                Some((pick(annotated, self.target)?, String::new()))
            }
            _ => {
                // Drops a line, or repeats it.
                let starts = text.match_indices('\n').map(|found| found.0 + 1);
                let lines = starts.clone().zip(starts.skip(1)).map(|(start, end)| start..end);
                let line = pick(lines, self.target)?;
                Some((line.clone(), text[line].repeat(self.form % 2 * 2)))
            }
        }
    }
}
