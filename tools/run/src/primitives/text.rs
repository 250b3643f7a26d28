//! `Char`, `String` and `Substring`.

use super::convert::{IntoValue, Text};
use super::general::comparison;
use super::list::map;
use super::native::{Function, calling, curried, partial, total};
use super::scan::{self, Syntax, scanner};
use super::sequence::{MAX_LENGTH, Shape, Slice, length, operation};
use crate::value::{Outcome, Value, raise};

pub(super) fn is_space(c: u8) -> bool {
    matches!(c, b' ' | b'\t'..=b'\r')
}

fn class(member: &str) -> Option<fn(&u8) -> bool> {
    Some(match member {
        "isAlpha" => u8::is_ascii_alphabetic,
        "isAlphaNum" => u8::is_ascii_alphanumeric,
        "isAscii" => u8::is_ascii,
        "isCntrl" => u8::is_ascii_control,
        "isDigit" => u8::is_ascii_digit,
        "isGraph" => u8::is_ascii_graphic,
        "isHexDigit" => u8::is_ascii_hexdigit,
        "isLower" => u8::is_ascii_lowercase,
        "isPrint" => |c| (b' '..=b'~').contains(c),
        "isPunct" => u8::is_ascii_punctuation,
        "isSpace" => |&c| is_space(c),
        "isUpper" => u8::is_ascii_uppercase,
        _ => return None,
    })
}

fn escape(syntax: Syntax, text: &[u8]) -> String {
    let one = |&c: &u8| match (c, syntax) {
        (b'\\' | b'"', _) | (b'?' | b'\'', Syntax::C) => format!("\\{}", c as char),
        (b' '..=b'~', _) => (c as char).to_string(),
        (7..=13, _) => format!("\\{}", scan::CONTROL_ESCAPES[usize::from(c) - 7] as char),
        (_, Syntax::C) => format!("\\{c:03o}"),
        (..32, Syntax::Ml) => format!("\\^{}", (c + 64) as char),
        (_, Syntax::Ml) => format!("\\{c:03}"),
    };
    text.iter().map(one).collect()
}

pub(super) fn character(member: &str) -> Option<Value> {
    let chr = |code: i64| u8::try_from(code).map_err(|_| raise("Chr"));
    Some(match member {
        "minChar" => Value::Char(0),
        "maxChar" => Value::Char(u8::MAX),
        "maxOrd" => Value::Int(u8::MAX.into()),
        "chr" => partial(chr),
        "ord" => total(|c: u8| i64::from(c)),
        "succ" => partial(move |c: u8| chr(i64::from(c) + 1)),
        "pred" => partial(move |c: u8| chr(i64::from(c) - 1)),
        "toLower" => total(|c: u8| c.to_ascii_lowercase()),
        "toUpper" => total(|c: u8| c.to_ascii_uppercase()),
        "contains" => curried(2, |(text, c): (Text, u8)| Ok(text.contains(&c))),
        "notContains" => curried(2, |(text, c): (Text, u8)| Ok(!text.contains(&c))),
        "toString" => total(|c: u8| escape(Syntax::Ml, &[c])),
        "toCString" => total(|c: u8| escape(Syntax::C, &[c])),
        "fromCString" => scanner("fromString", async |input| scan::character(Syntax::C, input).await)?,
        "scan" | "fromString" => scanner(member, async |input| scan::character(Syntax::Ml, input).await)?,
        _ if let Some(test) = class(member) => total(move |c: u8| test(&c)),
        _ => return comparison::<u8>(member),
    })
}

fn join(separator: &[u8], parts: &[Slice]) -> Outcome {
    length(
        parts.iter().map(|part| part.len + separator.len()).sum::<usize>().saturating_sub(separator.len()),
    )?;
    Ok(Value::string(parts.iter().map(Slice::bytes).collect::<Outcome<Vec<_>>>()?.join(separator)))
}

/// Where `pattern` first occurs in `text`.
fn position(pattern: &[u8], text: &[u8]) -> Option<usize> {
    (0..=text.len()).find(|&start| text[start..].starts_with(pattern))
}

/// The parts between the delimiters, with the empty ones or without.
async fn fields(is_delimiter: &Function, s: &Slice, keep_empty: bool) -> Outcome<Vec<Slice>> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for end in 0..=s.len {
        if end == s.len || is_delimiter.call(s.get(end)).await? {
            parts.extend((keep_empty || start < end).then(|| s.part(start, end - start)));
            start = end + 1;
        }
    }
    Ok(parts)
}

/// The members that treat strings and substrings alike.
fn shared(member: &str) -> Option<Value> {
    let test =
        |test: fn(&[u8], &[u8]) -> bool| curried(2, move |(a, b): (Text, Slice)| Ok(test(&a, b.bytes()?)));
    Some(match member {
        "size" => total(|s: Slice| s.len),
        "explode" => total(|s: Slice| s.items().collect::<Vec<_>>()),
        "concat" => partial(|parts: Vec<Slice>| join(b"", &parts)),
        "concatWith" => curried(2, |(separator, parts): (Text, Vec<Slice>)| join(&separator, &parts)),
        "translate" => calling(2, async |(f, s): (_, Slice)| join(b"", &map(&f, s.items()).await?)),
        "isPrefix" => test(|part, text| text.starts_with(part)),
        "isSuffix" => test(|part, text| text.ends_with(part)),
        "isSubstring" => test(|part, text| position(part, text).is_some()),
        "compare" => partial(|(a, b): (Slice, Slice)| Ok(a.bytes()?.cmp(b.bytes()?))),
        _ => return operation(Shape::STRING, member),
    })
}

pub(super) fn string(member: &str) -> Option<Value> {
    let copy = |s: Slice| Ok(Value::string(s.bytes()?));
    let keep_empty = member == "fields";
    Some(match member {
        "maxSize" => MAX_LENGTH.into_value(),
        "str" => total(|c: u8| Value::string([c])),
        "implode" => total(|text: Vec<u8>| Value::string(text)),
        "^" => partial(|(a, b): (Text, Text)| {
            length(a.len() + b.len()).map(|_| Value::string([&a[..], &b].concat()))
        }),
        "extract" => partial(move |(s, start, len): (Slice, _, _)| copy(s.slice(start, len)?)),
        "substring" => partial(move |(s, start, len): (Slice, _, _)| copy(s.slice(start, Some(len))?)),
        "fields" | "tokens" => calling(2, async move |(f, s)| {
            fields(&f, &s, keep_empty).await?.into_iter().map(copy).collect::<Outcome<Vec<_>>>()
        }),
        "toString" => total(|text: Text| escape(Syntax::Ml, &text)),
        "toCString" => total(|text: Text| escape(Syntax::C, &text)),
        "fromCString" => scanner("fromString", async |input| scan::string(Syntax::C, input).await)?,
        "scan" | "fromString" => scanner(member, async |input| scan::string(Syntax::Ml, input).await)?,
        _ => return comparison::<Text>(member).or_else(|| shared(member)),
    })
}

/// Splits `s` where the characters at one end stop satisfying `f`.
async fn split(f: &Function, s: &Slice, from_left: bool) -> Outcome<(Slice, Slice)> {
    let mut count = 0;
    while count < s.len && f.call(s.get(if from_left { count } else { s.len - 1 - count })).await? {
        count += 1;
    }
    Ok(s.split_at(if from_left { count } else { s.len - count }))
}

pub(super) fn substring(member: &str) -> Option<Value> {
    let (keep_empty, from_left) = (member == "fields", member.ends_with('l'));
    Some(match member {
        "extract" => operation(Shape::STRING, "slice")?,
        "getc" => operation(Shape::STRING, "getItem")?,
        "substring" => partial(|(s, start, len): (Slice, _, _)| s.slice(start, Some(len))),
        "string" => partial(|s: Slice| Ok(Value::string(s.bytes()?))),
        "first" => total(|s: Slice| s.items().next()),
        "splitl" | "splitr" => calling(2, async move |(f, s)| split(&f, &s, from_left).await),
        "takel" | "dropr" => calling(2, async move |(f, s)| Ok(split(&f, &s, from_left).await?.0)),
        "dropl" | "taker" => calling(2, async move |(f, s)| Ok(split(&f, &s, from_left).await?.1)),
        "position" => curried(2, |(pattern, s): (Text, Slice)| {
            Ok(s.split_at(position(&pattern, s.bytes()?).unwrap_or(s.len)))
        }),
        "span" => partial(|(a, b): (Slice, Slice)| {
            let (left, right) = (Slice::whole(&a.base)?, Slice::whole(&b.base)?);
            if left.bytes()? != right.bytes()? || a.start > b.start + b.len {
                return Err(raise("Span"));
            }
            Ok(left.part(a.start, b.start + b.len - a.start))
        }),
        "fields" | "tokens" => calling(2, async move |(f, s)| fields(&f, &s, keep_empty).await),
        _ => return shared(member),
    })
}
