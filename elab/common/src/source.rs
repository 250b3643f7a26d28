//! Source files, and positions in them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use signet_certs::text::{self, Encoding, ReadError};

/// A range of bytes. All files of a run share one space of offsets, so a span names its file too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// Just past the last.
    pub end: u32,
}

impl Span {
    /// The span of what no file of the user's holds, such as the built-in libraries.
    pub const NONE: Span = Span { start: 0, end: 0 };

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.end) }
    }
}

/// An index into [`Sources::files`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(pub u32);

/// A file that was read.
#[derive(Debug)]
pub struct SourceFile {
    /// As it was named, or as a project file leads to it.
    pub path: PathBuf,
    /// The decoded text, with no byte-order mark and with `\n` for every line end.
    pub text: Arc<str>,
    /// How it was saved.
    pub encoding: Encoding,
    /// The offset of the text's first byte.
    pub base: u32,
    index: OnceLock<Index>,
}

/// How many bytes of text share one count of characters.
const BLOCK: usize = 256;

/// What turns an offset into a line and a column, however long the line.
#[derive(Debug)]
struct Index {
    line_starts: Vec<usize>,
    /// For each block, how many characters come before it.
    characters: Vec<usize>,
}

fn characters(utf8: &[u8]) -> usize {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

impl Index {
    fn of(text: &str) -> Self {
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += characters(block);
            Some(*total)
        });
        Self { line_starts, characters: std::iter::once(0).chain(totals).collect() }
    }

    fn characters_before(&self, text: &str, offset: usize) -> usize {
        self.characters[offset / BLOCK] + characters(&text.as_bytes()[offset - offset % BLOCK..offset])
    }
}

/// A position as people count it: from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// The line.
    pub line: usize,
    /// The column. A tab is one character.
    pub column: usize,
}

/// A file named on the command line that could not be taken as source text.
#[derive(Debug)]
pub struct Unreadable {
    /// The file.
    pub path: PathBuf,
    /// Why.
    pub error: ReadError,
}

impl std::fmt::Display for Unreadable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "cannot read {}: {}", self.path.display(), self.error)
    }
}

impl std::error::Error for Unreadable {}

/// The files of a run, in the order in which they were read.
#[derive(Debug)]
pub struct Sources {
    files: Vec<SourceFile>,
    /// The most bytes that one file may hold.
    pub max_file_size: u64,
}

impl Default for Sources {
    fn default() -> Self {
        Self { files: Vec::new(), max_file_size: text::MAX_SOURCE_SIZE }
    }
}

impl Sources {
    /// Reads and decodes a file.
    #[doc(hidden)]
    pub fn read(&mut self, path: &Path) -> Result<FileId, ReadError> {
        let (text, encoding) = text::decode(text::read_bytes(path, self.max_file_size)?)?;
        self.add(path, &text, encoding)
    }

    /// Adds text that is already decoded.
    #[doc(hidden)]
    pub fn add(&mut self, path: &Path, text: &str, encoding: Encoding) -> Result<FileId, ReadError> {
        // Offset 0 is `Span::NONE`, and a gap keeps the end of one file apart from the next.
        let base = self.files.last().map_or(1, |last| last.base + last.text.len() as u32 + 1);
        let limit = u64::from(u32::MAX - base);
        u32::try_from(base as usize + text.len() + 1).map_err(|_| ReadError::TooLarge { limit })?;
        let (path, text) = (path.to_owned(), text.into());
        self.files.push(SourceFile { path, text, encoding, base, index: OnceLock::new() });
        Ok(FileId(self.files.len() as u32 - 1))
    }

    /// One file.
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    /// Every file.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// The file that holds this offset, if any does.
    pub fn file_at(&self, offset: u32) -> Option<FileId> {
        let index = self.files.partition_point(|file| file.base <= offset).checked_sub(1)?;
        Some(FileId(index as u32))
    }

    /// The line and column of an offset, if a file holds it.
    pub fn locate(&self, offset: u32) -> Option<Location> {
        let id = self.file_at(offset)?;
        let file = self.file(id);
        let offset = file.text.floor_char_boundary((offset - file.base) as usize);
        let index = file.index.get_or_init(|| Index::of(&file.text));
        let line = index.line_starts.partition_point(|&start| start <= offset);
        let before = |offset| index.characters_before(&file.text, offset);
        let column = before(offset) - before(index.line_starts[line - 1]) + 1;
        Some(Location { file: id, line, column })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offset_is_located_by_characters() {
        let text = format!("\u{e9}\n{}\n\n{}", "a\u{20ac}".repeat(200), "b".repeat(219));
        assert_eq!(text.len() % BLOCK, 0);
        let mut sources = Sources::default();
        let file = sources.add(Path::new("a"), &text, Encoding::Utf8).unwrap();
        let (mut line, mut column) = (1, 1);
        for (offset, character) in text.char_indices().chain([(text.len(), ' ')]) {
            assert_eq!(sources.locate(offset as u32 + 1), Some(Location { file, line, column }));
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
    }
}
