//! Source files, and positions in them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A range of bytes. All files of a run share one space of offsets, so a span names its file too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(pub u32);

/// How a file's text was stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    /// Each character stood for one byte, and does so in a string literal.
    Latin1,
}

/// A file that was read.
#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// The decoded text, with no byte-order mark and with `\n` for every line end.
    pub text: Arc<str>,
    pub encoding: Encoding,
    /// The offset of the text's first byte.
    pub base: u32,
    line_starts: OnceLock<Vec<usize>>,
}

/// A position as people count it: from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: FileId,
    pub line: usize,
    pub column: usize,
}

/// Why a file could not be taken as source text.
#[derive(Debug)]
pub enum ReadError {
    Io(std::io::Error),
    TooLarge,
}

impl std::fmt::Display for ReadError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::TooLarge => f.write_str("it is too large"),
        }
    }
}

/// The files of a run, in the order in which they were read.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    /// Reads and decodes a file.
    pub fn read(&mut self, path: &Path) -> Result<FileId, ReadError> {
        let bytes = std::fs::read(path).map_err(ReadError::Io)?;
        match String::from_utf8(bytes) {
            Ok(text) => self.add(path, &text, Encoding::Utf8),
            Err(error) => {
                let text: String = error.as_bytes().iter().copied().map(char::from).collect();
                self.add(path, &text, Encoding::Latin1)
            }
        }
    }

    /// Adds text that is already decoded.
    pub fn add(&mut self, path: &Path, text: &str, encoding: Encoding) -> Result<FileId, ReadError> {
        // Offset 0 is `Span::NONE`, and a gap keeps the end of one file apart from the next.
        let base = self.files.last().map_or(1, |last| last.base + last.text.len() as u32 + 1);
        u32::try_from(base as usize + text.len() + 1).map_err(|_| ReadError::TooLarge)?;
        let (path, text) = (path.to_owned(), text.into());
        self.files.push(SourceFile { path, text, encoding, base, line_starts: OnceLock::new() });
        Ok(FileId(self.files.len() as u32 - 1))
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// The file that holds this offset, if any does.
    pub fn file_at(&self, offset: u32) -> Option<FileId> {
        let index = self.files.partition_point(|file| file.base <= offset).checked_sub(1)?;
        Some(FileId(index as u32))
    }

    pub fn locate(&self, offset: u32) -> Option<Location> {
        let id = self.file_at(offset)?;
        let file = self.file(id);
        let offset = file.text.floor_char_boundary((offset - file.base) as usize);
        let starts = file.line_starts.get_or_init(|| {
            std::iter::once(0).chain(file.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        let column = file.text[starts[line - 1]..offset].chars().count() + 1;
        Some(Location { file: id, line, column })
    }
}
