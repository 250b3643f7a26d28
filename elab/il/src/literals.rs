//! What the text of a constant or of a quoted name stands for.

use std::borrow::Cow;

use signet_common::Encoding;
use signet_kernel::syntax::Literal;

use crate::lexer::Kind;
use crate::parser::{Parsed, Parser};

/// The constant that is next, if one is.
pub(crate) fn literal<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<Option<Literal<'a>>> {
    if !matches!(p.kind(), Kind::Natural | Kind::Literal) {
        return Ok(None);
    }
    let sources = &p.session.sources;
    let encoding = sources.file_at(p.span().start).map_or(Encoding::Utf8, |file| sources.file(file).encoding);
    let inside = |opening: &str| p.text().strip_prefix(opening)?.strip_suffix('"');
    let literal = if let Some(text) = inside("\"") {
        bytes(text, encoding).map(|bytes| Literal::String(p.list(&bytes)))
    } else if let Some(text) = inside("#\"") {
        bytes(text, encoding).and_then(|bytes| match bytes[..] {
            [byte] => Ok(Literal::Char(byte)),
            _ => Err("a character is exactly one byte"),
        })
    } else {
        number(p.text())
    };
    let literal = literal.or_else(|message| p.error(message))?;
    p.advance();
    Ok(Some(literal))
}

fn number(text: &str) -> Result<Literal<'static>, &'static str> {
    const TOO_LARGE: &str = "this number does not fit in 64 bits";
    let digits = |prefix: &str, radix| {
        let digits = text.strip_prefix(prefix)?;
        let is_numeral = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
        is_numeral.then(|| u64::from_str_radix(digits, radix).map_err(|_| TOO_LARGE))
    };
    if let Some(word) = digits("0w", 10).or_else(|| digits("0wx", 16)) {
        return word.map(Literal::Word);
    } else if let Some(bits) = digits("0r", 16) {
        return bits.map(Literal::Real);
    }
    let signed = text.replace('~', "-");
    if digits("", 10).or_else(|| digits("~", 10)).is_some() {
        return signed.parse().map(Literal::Int).map_err(|_| TOO_LARGE);
    }
    match signed.parse::<f64>() {
        Ok(real) if real.is_finite() => Ok(Literal::Real(real.to_bits())),
        Ok(_) => Err("this number is too large for a real"),
        Err(_) => Err(
            "this is not a number: the forms are `7`, `~7`, `0w7`, `0wx1f`, `7.0`, `7e~3` and `0r7ff0000000000000`",
        ),
    }
}

/// The bytes of a string, from the text between its quotes.
fn bytes(text: &str, encoding: Encoding) -> Result<Vec<u8>, &'static str> {
    const ESCAPES: &str = r#"the escapes of a string are `\n`, `\t`, `\"`, `\\`, and `\000` to `\255`"#;
    let (mut bytes, mut rest) = (Vec::new(), text.chars());
    while let Some(c) = rest.next() {
        match c {
            '\\' => bytes.push(match rest.next() {
                Some('n') => b'\n',
                Some('t') => b'\t',
                Some(c @ ('"' | '\\')) => c as u8,
                first => {
                    let digits = [first, rest.next(), rest.next()];
                    let code =
                        digits.into_iter().try_fold(0, |code, digit| Some(code * 10 + digit?.to_digit(10)?));
                    code.and_then(|code| u8::try_from(code).ok()).ok_or(ESCAPES)?
                }
            }),
            _ if encoding == Encoding::Latin1 => bytes.push(c as u8),
            _ => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    Ok(bytes)
}

/// A name, from its text with its backquotes.
pub(crate) fn unquoted(text: &str) -> Result<Cow<'_, str>, &'static str> {
    const ESCAPES: &str = r"in a quoted name, `\` comes before a backquote, another `\`, or `u{HEX}`";
    let mut rest = &text[1..text.len() - 1];
    if !rest.contains('\\') {
        return Ok(rest.into());
    }
    let mut name = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, after) = match after.strip_prefix("u{").and_then(|code| code.split_once('}')) {
            Some((code, after)) => (u32::from_str_radix(code, 16).ok().and_then(char::from_u32), after),
            None => {
                (after.chars().next().filter(|c| matches!(c, '`' | '\\')), after.get(1..).unwrap_or_default())
            }
        };
        name.extend(before.chars().chain([c.ok_or(ESCAPES)?]));
        rest = after;
    }
    Ok((name + rest).into())
}
