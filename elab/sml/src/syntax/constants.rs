//! The values of special constants (section 2.2).

use num_bigint::BigUint;
use signet_common::Encoding;

use super::ast::{Literal, Magnitude};
use super::codes;
use super::extensions::Extension;
use super::lexer::{Kind, is_space};
use super::parser::Parser;

/// The most digits in a hexadecimal or binary constant, since conversion takes more than linear time.
const MAX_DIGITS: usize = 100_000;

impl<'a> Parser<'_, 'a> {
    pub(super) fn at_constant(&self) -> bool {
        matches!(self.token.kind, Kind::Int | Kind::Word | Kind::Real | Kind::String | Kind::Char)
    }

    /// Takes the constant that the parser is at.
    pub(super) fn constant(&mut self) -> Literal<'a> {
        let text = self.text();
        let literal = match self.token.kind {
            Kind::Int => {
                let magnitude = self.magnitude(text.trim_start_matches('~'));
                Literal::Int {
                    negative: text.starts_with('~') && magnitude != Magnitude::Small(0),
                    magnitude,
                }
            }
            Kind::Word => Literal::Word(self.magnitude(&text[2..])),
            Kind::Real => Literal::Real(self.arena.alloc_str(&text.replace('~', "-").replace('_', ""))),
            Kind::Char => Literal::Char(self.character()),
            _ => self.string(),
        };
        self.advance();
        literal
    }

    fn magnitude(&mut self, text: &str) -> Magnitude<'a> {
        let (radix, digits) = match text.as_bytes() {
            [b'x', ..] => (16, &text[1..]),
            [b'b', ..] => (2, &text[1..]),
            [b'0', b'x', ..] => (16, &text[2..]),
            [b'0', b'b', ..] => (2, &text[2..]),
            _ => (10, text),
        };
        if let Ok(value) = u64::from_str_radix(digits, radix) {
            return Magnitude::Small(value);
        }
        let digits = digits.replace('_', "");
        if let Ok(value) = u64::from_str_radix(&digits, radix) {
            return Magnitude::Small(value);
        }
        if radix == 10 {
            return Magnitude::Big(self.arena.alloc_str(digits.trim_start_matches('0')));
        }
        if digits.len() > MAX_DIGITS {
            let message = format!("this constant has more than {MAX_DIGITS} digits; write it in decimal");
            self.error(codes::BAD_CONSTANT, self.span(), message);
            return Magnitude::Small(0);
        }
        let value = BigUint::parse_bytes(digits.as_bytes(), radix).expect("the lexer found digits");
        Magnitude::Big(self.arena.alloc_str(&value.to_string()))
    }

    fn string(&mut self) -> Literal<'a> {
        let body = &self.text().as_bytes()[1..self.text().len() - 1];
        if body.iter().all(|&byte| matches!(byte, b' '..=b'~') && byte != b'\\') {
            return Literal::String(self.arena.alloc_slice_copy(body));
        }
        let codes = self.characters(self.token.start + 1).unwrap_or_default();
        match codes.iter().map(|&code| u8::try_from(code)).collect::<Result<Vec<u8>, _>>() {
            Ok(bytes) => Literal::String(self.slice(&bytes)),
            Err(_) => Literal::WideString(self.slice(&codes)),
        }
    }

    fn character(&mut self) -> u32 {
        match self.characters(self.token.start + 2).as_deref() {
            Some(&[code]) => code,
            Some(codes) => {
                let unit = if self.text().is_ascii() { "characters" } else { "bytes of UTF-8" };
                let message =
                    format!("a character constant holds one character, but this has {} {unit}", codes.len());
                self.error(codes::BAD_CONSTANT, self.span(), message);
                0
            }
            None => 0,
        }
    }

    /// Decodes from `at` to the token's closing quote, or reports the first fault.
    fn characters(&mut self, mut at: usize) -> Option<Vec<u32>> {
        let text = &self.lexer.text[..self.token.end - 1];
        let mut codes = Vec::new();
        while let Some(next) = text[at..].chars().next() {
            let decoded = match next {
                '\\' => {
                    if text[at..].starts_with("\\U") {
                        self.require(
                            Extension::ExtendedTextConsts,
                            self.between(at, at + 2),
                            "the escape `\\U`",
                        );
                    }
                    escape(&text.as_bytes()[at + 1..])
                }
                _ if next.is_ascii_control() => {
                    Err(format!("a control character in a string must be escaped, as `\\{:03}`", next as u32))
                }
                _ if self.encoding == Encoding::Latin1 => Ok((Some(next.into()), next.len_utf8())),
                _ => {
                    codes.extend(next.encode_utf8(&mut [0; 4]).bytes().map(u32::from));
                    Ok((None, next.len_utf8()))
                }
            };
            match decoded {
                Ok((code, length)) => {
                    codes.extend(code);
                    at += length;
                }
                Err(message) => {
                    let end = text.ceil_char_boundary(at + if next == '\\' { 2 } else { 1 });
                    self.error(codes::BAD_CONSTANT, self.between(at, end), message);
                    return None;
                }
            }
        }
        Some(codes)
    }
}

/// The character, if it is no gap, and the length of the escape whose backslash precedes `rest`.
pub fn escape(rest: &[u8]) -> Result<(Option<u32>, usize), String> {
    let number = |skip: usize, count: usize, radix: u32| {
        let digits = rest.get(skip..skip + count)?;
        let code =
            digits.iter().try_fold(0, |code, &digit| Some(code * radix + char::from(digit).to_digit(radix)?));
        code.map(|code| (Some(code), 1 + skip + count))
    };
    let simple = |code: u8| Ok((Some(code.into()), 2));
    match *rest {
        [b'a', ..] => simple(7),
        [b'b', ..] => simple(8),
        [b't', ..] => simple(9),
        [b'n', ..] => simple(10),
        [b'v', ..] => simple(11),
        [b'f', ..] => simple(12),
        [b'r', ..] => simple(13),
        [quoted @ (b'"' | b'\\'), ..] => simple(quoted),
        [b'^', control @ b'@'..=b'_', ..] => Ok((Some(u32::from(control - b'@')), 3)),
        [b'^', ..] => Err("`\\^` must be followed by a character from `@` to `_`".into()),
        [b'0'..=b'9', ..] => number(0, 3, 10).ok_or_else(|| "a decimal escape has three digits".into()),
        [b'u', ..] => number(1, 4, 16).ok_or_else(|| "`\\u` takes four hexadecimal digits".into()),
        [b'U', ..] => number(1, 8, 16).ok_or_else(|| "`\\U` takes eight hexadecimal digits".into()),
        [first, ..] if is_space(first) => match rest.iter().position(|&byte| !is_space(byte)) {
            Some(end) if rest[end] == b'\\' => Ok((None, end + 2)),
            _ => Err("a gap in a string holds only white space, and ends with `\\`".into()),
        },
        _ => Err("unknown escape sequence; a backslash itself is written `\\\\`".into()),
    }
}
