//! Source text as people save it. Digests are taken over the result, so a certificate outlives a change of
//! line ends, or from one encoding of Unicode to another.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The default limit on the size of one source file, in bytes.
pub const MAX_SOURCE_SIZE: u64 = 32 << 20;

/// What a character outside ASCII stands for in a string literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Its bytes in UTF-8. Files in UTF-16 and UTF-32 are read as this too.
    Utf8,
    /// One byte, as it did in the file.
    Latin1,
}

/// Why a file could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The system refused.
    Io(io::Error),
    /// It is a folder.
    Folder,
    /// It holds a NUL byte.
    Binary,
    /// It starts as this encoding does, and then breaks its rules.
    Malformed(&'static str),
    /// It holds more than `limit` bytes.
    TooLarge {
        /// In bytes.
        limit: u64,
    },
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) if error.kind() == io::ErrorKind::NotFound => {
                f.write_str("there is no such file")
            }
            Self::Io(error) => error.fmt(f),
            Self::Folder => f.write_str("it is a folder, not a file"),
            Self::Binary => f.write_str("it is a binary file, not text (it holds a NUL byte)"),
            Self::Malformed(encoding) => write!(f, "it starts as {encoding} but is not valid {encoding}"),
            Self::TooLarge { limit } => {
                write!(f, "it is larger than the limit of {limit} bytes, which --max-file-size raises")
            }
        }
    }
}

impl std::error::Error for ReadError {}

/// Reads a file of at most `limit` bytes.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, ReadError> {
    let metadata = std::fs::metadata(path).map_err(ReadError::Io)?;
    if metadata.is_dir() {
        return Err(ReadError::Folder);
    }
    if metadata.len() > limit {
        return Err(ReadError::TooLarge { limit });
    }
    let mut bytes = Vec::with_capacity(usize::try_from(metadata.len()).unwrap_or(0));
    // A pipe or a device has no length until it is read.
    let mut file = File::open(path).map_err(ReadError::Io)?.take(limit.saturating_add(1));
    file.read_to_end(&mut bytes).map_err(ReadError::Io)?;
    if file.limit() == 0 { Err(ReadError::TooLarge { limit }) } else { Ok(bytes) }
}

/// Decodes a file to text that has no byte-order mark, and `\n` for every line end.
///
/// UTF-16 is known by its mark, or by the NUL byte beside a first character in ASCII. What is not valid
/// UTF-8 is Latin-1, which keeps every byte.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Encoding), ReadError> {
    let (mut text, encoding) = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, rest @ ..] => (utf32(rest, u32::from_le_bytes)?, Encoding::Utf8),
        [0, 0, 0xFE, 0xFF, rest @ ..] => (utf32(rest, u32::from_be_bytes)?, Encoding::Utf8),
        [0xFF, 0xFE, rest @ ..] => (utf16(rest, u16::from_le_bytes)?, Encoding::Utf8),
        [0xFE, 0xFF, rest @ ..] => (utf16(rest, u16::from_be_bytes)?, Encoding::Utf8),
        all @ [b'\t'..=b'~', 0, ..] => (unmarked_utf16(all, u16::from_le_bytes)?, Encoding::Utf8),
        all @ [0, b'\t'..=b'~', ..] => (unmarked_utf16(all, u16::from_be_bytes)?, Encoding::Utf8),
        [0xEF, 0xBB, 0xBF, rest @ ..] => narrow(rest.to_vec()),
        _ => narrow(bytes),
    };
    if text.contains('\0') {
        return Err(ReadError::Binary);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // The end-of-file mark of DOS editors.
    if text.ends_with('\x1A') {
        text.pop();
    }
    Ok((text, encoding))
}

fn narrow(bytes: Vec<u8>) -> (String, Encoding) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, Encoding::Utf8),
        Err(error) => (error.as_bytes().iter().copied().map(char::from).collect(), Encoding::Latin1),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (units, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or(ReadError::Malformed("UTF-16"))
}

fn unmarked_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    utf16(bytes, unit).map_err(|_| ReadError::Binary)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, ReadError> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.filter(|_| rest.is_empty()).ok_or(ReadError::Malformed("UTF-32"))
}

/// Escapes the characters of `text` that would drive a terminal or reorder what it shows.
#[doc(hidden)]
pub fn printable(text: &str) -> Cow<'_, str> {
    let active = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(active) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|c| if active(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "(* caf\u{e9} *)\nval x = 1\n";

    fn wide(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        for bytes in [
            marked.clone().into_bytes(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(TEXT, u16::to_le_bytes),
            wide(&TEXT.replace('\n', "\r\n"), u16::to_be_bytes),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            TEXT.replace('\n', "\r\n").into_bytes(),
            TEXT.replace('\n', "\r").into_bytes(),
            format!("{TEXT}\x1A").into_bytes(),
        ] {
            assert_eq!(decode(bytes).unwrap(), (TEXT.to_owned(), Encoding::Utf8));
        }
        let latin1 = b"(* caf\xe9 *)\nval x = 1\n".to_vec();
        assert_eq!(decode(latin1).unwrap(), (TEXT.to_owned(), Encoding::Latin1));
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert!(matches!(decode(b"\x7fELF\x02\x01\x01\0".to_vec()), Err(ReadError::Binary)));
        assert!(matches!(decode(b"\xff\xfev\0a".to_vec()), Err(ReadError::Malformed("UTF-16"))));
        assert!(matches!(decode(b"\xff\xfe\0\xd8".to_vec()), Err(ReadError::Malformed("UTF-16"))));
    }

    #[test]
    fn folders_and_large_files_are_refused() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        assert!(matches!(read_bytes(root, 10), Err(ReadError::Folder)));
        assert!(matches!(read_bytes(&root.join("Cargo.toml"), 10), Err(ReadError::TooLarge { limit: 10 })));
    }
}
