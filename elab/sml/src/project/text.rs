//! The text of a project file, and the lexical rules that `.mlb` and `.cm` files share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use signet_common::{Diagnostic, SourceFile, Span};

use super::codes;
use crate::syntax::{comment_end, is_space};

/// A fault that ends the reading of a project file.
pub type Read<T> = Result<T, Box<Diagnostic>>;

/// A position in a project file.
#[derive(Clone)]
pub struct Cursor {
    text: Arc<str>,
    base: u32,
    pub at: usize,
    /// The folder that the file's paths start from.
    pub folder: PathBuf,
    /// Whether `(*)` starts a comment that ends with its line.
    pub has_line_comments: bool,
}

impl Cursor {
    pub fn new(file: &SourceFile) -> Self {
        let folder = file.path.parent().map(Path::to_owned).unwrap_or_default();
        Self { text: file.text.clone(), base: file.base, at: 0, folder, has_line_comments: false }
    }

    pub fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    /// From `start` to here.
    pub fn since(&self, start: usize) -> Span {
        Span { start: self.base + start as u32, end: self.base + self.at as u32 }
    }

    pub fn error(&self, start: usize, message: impl Into<String>) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(codes::SYNTAX, self.since(start), message))
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &str {
        let start = self.at;
        self.at += self.rest().find(|next| !wanted(next)).unwrap_or(self.rest().len());
        &self.text[start..self.at]
    }

    /// Skips a comment, if one starts here.
    pub fn skip_comment(&mut self) -> Read<bool> {
        let start = self.at;
        if !self.eat("(*") {
            return Ok(false);
        }
        let end = comment_end(self.text.as_bytes(), start, self.has_line_comments);
        self.at = end.ok_or_else(|| self.error(start, "this comment is never closed"))?;
        Ok(true)
    }

    /// Skips white space and comments.
    pub fn skip_blanks(&mut self) -> Read<()> {
        loop {
            self.take_while(is_blank);
            if !self.skip_comment()? {
                return Ok(());
            }
        }
    }

    /// A string, if one starts here. It has the escapes of ML, and its bytes are read as UTF-8.
    pub fn string(&mut self) -> Read<Option<String>> {
        let start = self.at;
        if !self.eat("\"") {
            return Ok(None);
        }
        let mut bytes = Vec::new();
        loop {
            bytes.extend(self.take_while(|next| !matches!(next, '"' | '\\' | '\n')).bytes());
            let escape = self.at;
            if self.eat("\"") {
                return Ok(Some(String::from_utf8_lossy(&bytes).into_owned()));
            } else if !self.eat("\\") {
                return Err(self.error(start, "this string is not closed on its line"));
            }
            let decoded = crate::syntax::escape(self.rest().as_bytes());
            let (code, length) = decoded.map_err(|message| self.error(escape, message))?;
            self.at = escape + length;
            match code.map(|code| (u8::try_from(code), char::from_u32(code))) {
                Some((Ok(byte), _)) => bytes.push(byte),
                Some((_, wide)) => {
                    bytes.extend(wide.unwrap_or(char::REPLACEMENT_CHARACTER).to_string().bytes())
                }
                None => {}
            }
        }
    }
}

pub fn is_blank(next: char) -> bool {
    u8::try_from(next).is_ok_and(is_space) || is_invisible(next)
}

/// The spaces outside ASCII, and the characters of no width, which come with text from a web page or from joined files.
pub fn is_invisible(next: char) -> bool {
    !next.is_ascii() && next.is_whitespace()
        || matches!(next, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub fn is_alphanumeric(next: char) -> bool {
    next.is_ascii_alphanumeric() || next == '_' || next == '\''
}

pub fn is_identifier(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_alphabetic()) && word.chars().all(is_alphanumeric)
}

/// Text from a project file, as a message shows it.
pub fn quote(text: &str) -> String {
    let shown = |next: char| {
        if next.is_control() || is_invisible(next) {
            next.escape_default().collect()
        } else {
            next.to_string()
        }
    };
    format!("`{}`", text.chars().map(shown).collect::<String>())
}

pub fn quote_path(path: &Path) -> String {
    quote(&path.to_string_lossy())
}
