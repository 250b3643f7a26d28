//! The words of a `.mlb` or `.cm` file, to point at its members and to edit its lists. The loader keeps no places for them.

use std::path::{Component, Path, PathBuf};

use signet_common::{Edit, SourceFile, Span};

use crate::syntax::comment_end;

#[derive(Clone, Copy)]
pub(super) struct Word<'s> {
    pub text: &'s str,
    pub span: Span,
}

pub(super) struct Listing<'s> {
    pub file: &'s SourceFile,
    pub words: Vec<Word<'s>>,
}

/// The positions of `local`, its `in` and its `end` among the words.
#[derive(Clone, Copy)]
pub(super) struct Local {
    pub start: usize,
    pub middle: usize,
    pub end: usize,
}

pub(super) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|&extension| path.extension() == Some(extension.as_ref()))
}

/// A path without `.`, and without a `..` that a name before it cancels.
pub(super) fn normal(path: &Path) -> PathBuf {
    let mut parts = Vec::new();
    for part in path.components() {
        match (part, parts.last()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.into_iter().collect()
}

impl<'s> Listing<'s> {
    pub fn of(file: &'s SourceFile) -> Option<Self> {
        if !has_extension(&file.path, &["mlb", "cm"]) {
            return None;
        }
        let (text, mut at, mut words) = (&*file.text, 0, Vec::new());
        while let Some(skipped) = text[at..].find(|next: char| !next.is_whitespace()) {
            let (start, rest) = (at + skipped, &text[at + skipped..]);
            let upto = |end: Option<usize>| end.map_or(text.len(), |length| start + length);
            at = match rest.as_bytes() {
                [b'(', b'*', ..] => comment_end(text.as_bytes(), start, false).unwrap_or(text.len()),
                [b'"', ..] => upto(rest[1..].find('"').map(|length| length + 2)),
                _ => upto(rest.find(char::is_whitespace)),
            };
            let span = Span { start: file.base + start as u32, end: file.base + at as u32 };
            words.extend((!rest.starts_with("(*")).then_some(Word { text: &text[start..at], span }));
        }
        Some(Self { file, words })
    }

    pub fn is_mlb(&self) -> bool {
        has_extension(&self.file.path, &["mlb"])
    }

    pub fn folder(&self) -> &Path {
        self.file.path.parent().unwrap_or(Path::new(""))
    }

    /// The position of the word that names a file.
    pub fn position(&self, path: &Path) -> Option<usize> {
        // A `.cm` file lists a generated source by its tool's input.
        let input = path.with_extension("");
        self.position_of(path)
            .or_else(|| self.position_of(&input).filter(|_| has_extension(&input, &["grm", "lex"])))
    }

    fn position_of(&self, path: &Path) -> Option<usize> {
        let name = path.file_name()?.to_str()?;
        self.words.iter().position(|word| {
            let written = word.text.trim_matches(['"', ';']);
            let is_variable = || {
                written.starts_with('$')
                    && path.ends_with(written.split_once('/').map_or("", |parts| parts.1))
            };
            written.ends_with(name) && (normal(&self.folder().join(written)) == normal(path) || is_variable())
        })
    }

    /// How this file would name another, if a path from its folder leads there.
    pub fn path_to(&self, path: &Path) -> Option<String> {
        let (from, to) = (normal(self.folder()), normal(path));
        let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
        let ups =
            from.components().skip(shared).map(|part| matches!(part, Component::Normal(_)).then_some(".."));
        let downs = to
            .components()
            .skip(shared)
            .map(|part| part.as_os_str().to_str().filter(|_| part != Component::RootDir));
        let path = ups.chain(downs).collect::<Option<Vec<_>>>()?.join("/");
        path.chars().all(|next| next.is_ascii_alphanumeric() || "/._-".contains(next)).then_some(path)
    }

    /// The `local`s that have the word at `at` in their hidden part, innermost first.
    pub fn hiding(&self, at: usize) -> Vec<Local> {
        let (mut open, mut found) = (Vec::new(), Vec::new());
        for (index, word) in self.words.iter().enumerate().filter(|_| self.is_mlb()) {
            match word.text {
                "local" | "let" | "ann" | "bas" => {
                    open.push(Local { start: index, middle: index, end: index })
                }
                "in" => open.last_mut().into_iter().for_each(|local| local.middle = index),
                "end" | "end;" => found.extend(open.pop().map(|local| Local { end: index, ..local })),
                _ => {}
            }
        }
        found.retain(|local| {
            self.words[local.start].text == "local" && (local.start..local.middle).contains(&at)
        });
        found
    }

    /// The position of the `is` that ends the export list of a `.cm` file.
    pub fn export_list_end(&self) -> Option<usize> {
        self.words.iter().position(|word| !self.is_mlb() && word.text.eq_ignore_ascii_case("is"))
    }

    /// The white space before the word at `at`: a line's end and its indentation, or one space.
    fn separator(&self, at: usize) -> String {
        let before = &self.file.text[..(self.words[at].span.start - self.file.base) as usize];
        let line = before.rsplit('\n').next().unwrap_or_default();
        if line.trim().is_empty() { format!("\n{line}") } else { " ".to_owned() }
    }

    pub fn insert_before(&self, at: usize, item: &str) -> Edit {
        Edit::before(self.words[at].span, format!("{item}{}", self.separator(at)))
    }

    /// Puts an item after the word at `at`, laid out as the word at `like` is.
    pub fn insert_after(&self, at: usize, like: usize, item: &str) -> Edit {
        Edit::after(self.words[at].span, format!("{}{item}", self.separator(like.min(self.words.len() - 1))))
    }

    pub fn remove(&self, at: usize) -> Edit {
        let span = self.words[at].span;
        let before = self.file.text[..(span.start - self.file.base) as usize].trim_end();
        Edit::delete(Span { start: self.file.base + before.len() as u32, end: span.end })
    }
}
