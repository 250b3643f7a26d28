//! The tokens of a record. The syntax is a strict subset of s-expressions: printable ASCII, one space
//! between items, one spelling for each number, and `%XX` as the only escape.

use std::borrow::Cow;

use super::Fault;

/// A cursor that stands at the start of an item or at a closing parenthesis.
pub(crate) struct Tokens<'t> {
    rest: &'t [u8],
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t [u8]) -> Self {
        Self { rest: text }
    }

    pub fn rest(&self) -> &'t [u8] {
        self.rest
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    pub fn at_close(&self) -> bool {
        self.peek() == Some(b')')
    }

    fn expect(&mut self, text: &[u8], what: &'static str) -> Result<(), Fault> {
        self.rest = self.rest.strip_prefix(text).ok_or(Fault::Expected(what))?;
        Ok(())
    }

    /// Moves to `rest`, which follows an item, and over the space before the next.
    #[inline]
    fn after_item(&mut self, rest: &'t [u8]) -> Result<(), Fault> {
        self.rest = match rest {
            [b')', ..] => rest,
            [b' ', next @ ..] if next.first() != Some(&b')') => next,
            _ => return Err(Fault::Expected("one space between items, or `)`")),
        };
        Ok(())
    }

    pub fn start_record(&mut self) -> Result<(), Fault> {
        self.open()
    }

    pub fn end_record(&mut self) -> Result<(), Fault> {
        self.expect(b")\n", "`)` and the end of the line")
    }

    pub fn open(&mut self) -> Result<(), Fault> {
        self.expect(b"(", "`(`")
    }

    pub fn close(&mut self) -> Result<(), Fault> {
        self.expect(b")", "`)`")?;
        self.after_item(self.rest)
    }

    #[inline]
    fn split(text: &'t [u8], holds: impl Fn(u8) -> bool) -> (&'t [u8], &'t [u8]) {
        let length = text.iter().position(|&byte| !holds(byte)).unwrap_or(text.len());
        text.split_at_checked(length).unwrap_or_default()
    }

    /// An atom without quotes.
    pub fn word(&mut self) -> Result<&'t [u8], Fault> {
        let (word, rest) = Self::split(self.rest, in_word);
        if word.is_empty() {
            return Err(Fault::Expected("a word"));
        }
        self.after_item(rest)?;
        Ok(word)
    }

    /// Takes this word if it is next.
    #[inline]
    pub fn keyword(&mut self, word: &str) -> bool {
        self.rest.strip_prefix(word.as_bytes()).is_some_and(|rest| self.after_item(rest).is_ok())
    }

    /// A natural number in decimal.
    #[inline]
    pub fn number<T: TryFrom<u64>>(&mut self) -> Result<T, Fault> {
        let (mut rest, mut value) = (self.rest, 0u64);
        match rest {
            [b'0', after @ ..] => rest = after,
            [b'1'..=b'9', ..] => {
                while let [digit @ b'0'..=b'9', after @ ..] = rest {
                    let next =
                        value.checked_mul(10).and_then(|tens| tens.checked_add(u64::from(digit & 0xF)));
                    let Some(next) = next else { return Err(Fault::OutOfRange) };
                    (rest, value) = (after, next);
                }
            }
            _ => return Err(Fault::Expected("a number")),
        }
        self.after_item(rest)?;
        T::try_from(value).map_err(|_| Fault::OutOfRange)
    }

    #[inline]
    pub fn integer(&mut self) -> Result<i64, Fault> {
        if let [b'-', b'1'..=b'9', ..] = self.rest {
            self.expect(b"-", "a number")?;
            return 0i64.checked_sub_unsigned(self.number()?).ok_or(Fault::OutOfRange);
        }
        self.number()
    }

    /// 64 bits, as `0x` and hexadecimal digits.
    pub fn bits(&mut self) -> Result<u64, Fault> {
        let word = self.word()?;
        let digits = word.strip_prefix(b"0x").and_then(|digits| str::from_utf8(digits).ok());
        let bits = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok());
        bits.filter(|bits| format!("{bits:#x}").as_bytes() == word)
            .ok_or(Fault::Expected("64 bits in hexadecimal"))
    }

    /// The bytes of a quoted string.
    pub fn string(&mut self) -> Result<Cow<'t, [u8]>, Fault> {
        self.expect(b"\"", "a string")?;
        let (escaped, rest) = Self::split(self.rest, in_string);
        self.after_item(rest.strip_prefix(b"\"").ok_or(Fault::Expected("printable ASCII or `\"`"))?)?;
        unescape(escaped)
    }
}

/// Whether a byte may stand in a quoted string.
pub(crate) fn in_string(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\'
}

/// Whether a byte may stand in an atom without quotes.
pub(crate) fn in_word(byte: u8) -> bool {
    in_string(byte) && !matches!(byte, b' ' | b'(' | b')' | b';')
}

pub(crate) fn unescape(escaped: &[u8]) -> Result<Cow<'_, [u8]>, Fault> {
    if !escaped.contains(&b'%') {
        return Ok(Cow::Borrowed(escaped));
    }
    let digit = |byte: Option<&u8>| match byte {
        Some(byte @ b'0'..=b'9') => Ok(byte & 0xF),
        Some(byte @ b'A'..=b'F') => Ok(byte.saturating_sub(b'A' - 10)),
        _ => Err(Fault::Expected("two hexadecimal digits after `%`")),
    };
    let (mut bytes, mut rest) = (Vec::new(), escaped.iter());
    while let Some(&byte) = rest.next() {
        bytes.push(if byte == b'%' { digit(rest.next())? << 4 | digit(rest.next())? } else { byte });
    }
    Ok(Cow::Owned(bytes))
}

/// The start of a word, to quote in a message.
pub(crate) fn excerpt(word: &[u8]) -> Box<str> {
    word.iter().take(40).copied().map(char::from).collect()
}
