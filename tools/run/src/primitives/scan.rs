//! `StringCvt`, and the scanners behind each type's `scan` and `fromString`.

use num_bigint::BigInt;

use super::convert::{FromValue, IntoValue, Text};
use super::native::{Function, calling, curried, total};
use super::rounding::Precision;
use super::sequence::{Slice, length};
use super::text::is_space;
use crate::names::Family;
use crate::value::{Outcome, Value};

/// The letters that escape the characters 7 to 13.
pub(super) const CONTROL_ESCAPES: &[u8] = b"abtnvfr";

/// Whose escape sequences to use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    Ml,
    C,
}

#[derive(Clone, Copy)]
pub(super) struct Radix(pub u32);

impl FromValue for Radix {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(Self([2, 8, 10, 16][value.index_in(Family::RADIX)? as usize % 4]))
    }
}

/// A position in a functional stream of characters. A clone is a point to go back to.
#[derive(Clone)]
pub(super) struct Input {
    reader: Function,
    state: Value,
}

/// What a scanner found, and the input after it.
pub(super) type Scanned<T> = Outcome<Option<(T, Input)>>;

impl Input {
    fn of(text: Text) -> Self {
        let reader = total(move |index: i64| text.get(index as usize).map(|&c| (c, index + 1)));
        Self { reader: Function(reader), state: Value::Int(0) }
    }

    /// Takes the next character if it passes `test`.
    async fn take(&mut self, test: impl Fn(u8) -> bool) -> Outcome<Option<u8>> {
        let next: Option<(u8, Value)> = self.reader.call(&self.state).await?;
        let Some((c, state)) = next.filter(|next| test(next.0)) else { return Ok(None) };
        self.state = state;
        Ok(Some(c))
    }

    async fn take_while(&mut self, most: usize, test: impl Fn(u8) -> bool) -> Outcome<String> {
        let mut taken = String::new();
        while taken.len() < most
            && let Some(c) = self.take(&test).await?
        {
            taken.push(c.into());
        }
        Ok(taken)
    }

    async fn digits(&mut self, radix: u32, most: usize) -> Outcome<String> {
        self.take_while(most, |c| char::from(c).is_digit(radix)).await
    }

    async fn skip_space(&mut self) -> Outcome<()> {
        self.take_while(usize::MAX, is_space).await.map(drop)
    }

    /// Takes `word`, in either case, or nothing. Only the `w` of `0w` must be small.
    async fn word(&mut self, word: &str) -> Outcome<bool> {
        let mut ahead = self.clone();
        for letter in word.bytes() {
            if ahead.take(|c| c.to_ascii_lowercase() == letter && c != b'W').await?.is_none() {
                return Ok(false);
            }
        }
        *self = ahead;
        Ok(true)
    }

    /// Takes a sign, if there is one, and tells whether it was negative.
    async fn sign(&mut self) -> Outcome<bool> {
        Ok(self.take(|c| b"+-~".contains(&c)).await?.is_some_and(|c| c != b'+'))
    }

    /// Takes digits, after the first of `prefixes` that has some after it.
    async fn prefixed_digits(&mut self, radix: u32, prefixes: &[&str]) -> Outcome<Option<BigInt>> {
        for prefix in prefixes {
            let mut ahead = self.clone();
            if ahead.word(prefix).await?
                && let Some(n) = BigInt::parse_bytes(ahead.digits(radix, usize::MAX).await?.as_bytes(), radix)
            {
                *self = ahead;
                return Ok(Some(n));
            }
        }
        Ok(None)
    }

    /// Skips the gaps, such as `\ \`, that may interrupt an ML string, and tells whether there was one.
    async fn skip_gaps(&mut self, syntax: Syntax) -> Outcome<bool> {
        let (mut ahead, mut skipped) = (self.clone(), false);
        while syntax == Syntax::Ml
            && ahead.word("\\").await?
            && !ahead.take_while(usize::MAX, is_space).await?.is_empty()
            && ahead.word("\\").await?
        {
            (*self, skipped) = (ahead.clone(), true);
        }
        Ok(skipped)
    }

    /// The character that the escape sequence after a backslash stands for.
    async fn escape(&mut self, syntax: Syntax) -> Outcome<Option<u8>> {
        if let Some(letter) = self.take(|c| CONTROL_ESCAPES.contains(&c)).await? {
            return Ok(CONTROL_ESCAPES.iter().zip(7..).find(|pair| *pair.0 == letter).map(|pair| pair.1));
        }
        let quoted: &[u8] = if syntax == Syntax::C { b"\\\"'?" } else { b"\\\"" };
        if let Some(c) = self.take(|c| quoted.contains(&c)).await? {
            return Ok(Some(c));
        }
        if self.word("^").await? {
            return Ok(self.take(|c| (64..96).contains(&c)).await?.map(|c| c - 64));
        }
        let hexadecimal = self.take(|c| c == if syntax == Syntax::C { b'x' } else { b'u' }).await?.is_some();
        let (radix, least, most) = match (syntax, hexadecimal) {
            (Syntax::Ml, true) => (16, 4, 4),
            (Syntax::Ml, false) => (10, 3, 3),
            (Syntax::C, true) => (16, 1, usize::MAX),
            (Syntax::C, false) => (8, 1, 3),
        };
        let digits = self.digits(radix, most).await?;
        Ok(u8::from_str_radix(&digits, radix).ok().filter(|_| digits.len() >= least))
    }
}

fn as_reader_result<T: IntoValue>(scanned: Option<(T, Input)>) -> Option<(T, Value)> {
    scanned.map(|(found, input)| (found, input.state))
}

/// `scan` or `fromString`, for a type that `scan` reads.
pub(super) fn scanner<T: IntoValue>(
    member: &str,
    scan: impl AsyncFn(Input) -> Scanned<T> + 'static,
) -> Option<Value> {
    Some(match member {
        "scan" => calling(2, async move |(reader, state)| {
            Ok(as_reader_result(scan(Input { reader, state }).await?))
        }),
        "fromString" => calling(1, async move |text| Ok(scan(Input::of(text)).await?.map(|found| found.0))),
        _ => return None,
    })
}

/// `scan` or `fromString` for integers, or for words. `fit` makes a value of the type.
pub(super) fn numeral_scanner(
    member: &str,
    is_word: bool,
    fit: impl Fn(BigInt) -> Outcome + 'static,
) -> Option<Value> {
    let scan = async move |radix: u32, mut input: Input| {
        input.skip_space().await?;
        let negative = !is_word && input.sign().await?;
        let prefixes: &[&str] = match (is_word, radix) {
            (true, 16) => &["0wx", "0x", ""],
            (true, _) => &["0w", ""],
            (false, 16) => &["0x", ""],
            (false, _) => &[""],
        };
        let Some(n) = input.prefixed_digits(radix, prefixes).await? else { return Ok(None) };
        Ok(Some((fit(if negative { -n } else { n })?, input)))
    };
    if member != "scan" {
        return scanner(member, async move |input| scan(if is_word { 16 } else { 10 }, input).await);
    }
    Some(calling(3, async move |(Radix(radix), reader, state)| {
        Ok(as_reader_result(scan(radix, Input { reader, state }).await?))
    }))
}

pub(super) async fn boolean(mut input: Input) -> Scanned<bool> {
    input.skip_space().await?;
    let truth = input.word("true").await?;
    Ok((truth || input.word("false").await?).then_some((truth, input)))
}

pub(super) async fn real(precision: Precision, mut input: Input) -> Scanned<f64> {
    input.skip_space().await?;
    let is_negative = input.sign().await?;
    for (word, value) in [("infinity", f64::INFINITY), ("inf", f64::INFINITY), ("nan", f64::NAN)] {
        if input.word(word).await? {
            return Ok(Some((if is_negative { -value } else { value }, input)));
        }
    }
    let mut numeral = input.digits(10, usize::MAX).await?;
    let mut ahead = input.clone();
    if ahead.word(".").await? {
        let fraction = ahead.digits(10, usize::MAX).await?;
        if !fraction.is_empty() {
            (numeral, input) = (format!("{numeral}.{fraction}"), ahead);
        }
    }
    ahead = input.clone();
    if ahead.word("e").await? {
        let sign = if ahead.sign().await? { "-" } else { "" };
        let exponent = ahead.digits(10, usize::MAX).await?;
        if !exponent.is_empty() {
            (numeral, input) = (format!("{numeral}e{sign}{exponent}"), ahead);
        }
    }
    Ok(precision.parse(is_negative, &numeral).map(|x| (x, input)))
}

pub(super) async fn character(syntax: Syntax, mut input: Input) -> Scanned<u8> {
    input.skip_gaps(syntax).await?;
    let found = match input.take(|c| (b' '..=b'~').contains(&c)).await? {
        Some(b'\\') => input.escape(syntax).await?,
        Some(b'"') if syntax == Syntax::Ml => None,
        plain => plain,
    };
    input.skip_gaps(syntax).await?;
    Ok(found.map(|c| (c, input)))
}

/// The longest prefix that is a string's contents. It fails only if input remains and none could be taken.
pub(super) async fn string(syntax: Syntax, mut input: Input) -> Scanned<Value> {
    let mut text = Vec::new();
    while let Some((c, rest)) = character(syntax, input.clone()).await? {
        text.push(c);
        input = rest;
    }
    if text.is_empty() && !input.skip_gaps(syntax).await? && input.clone().take(|_| true).await?.is_some() {
        return Ok(None);
    }
    Ok(Some((Value::string(text), input)))
}

async fn split((test, reader, mut state): (Function, Function, Value)) -> Outcome<(Value, Value)> {
    let mut taken = Vec::new();
    while let Some((c, next)) = reader.call::<Option<(u8, Value)>>(&state).await?
        && test.call(c).await?
    {
        taken.push(c);
        state = next;
    }
    Ok((Value::string(taken), state))
}

pub(super) fn string_cvt(member: &str) -> Option<Value> {
    let on_left = member == "padLeft";
    Some(match member {
        "padLeft" | "padRight" => curried(3, move |(c, width, s): (u8, i64, Slice)| {
            let padding = vec![c; length(width.max(0))?.saturating_sub(s.len)];
            let parts = if on_left { [&padding, s.bytes()?] } else { [s.bytes()?, &padding] };
            Ok(Value::string(parts.concat()))
        }),
        "splitl" => calling(3, split),
        "takel" => calling(3, async |arguments| Ok(split(arguments).await?.0)),
        "dropl" => calling(3, async |arguments| Ok(split(arguments).await?.1)),
        "skipWS" => calling(2, async |(reader, state)| {
            let mut input = Input { reader, state };
            input.skip_space().await.map(|()| input.state)
        }),
        "scanString" => calling(2, async |(scan, text): (Function, Text)| {
            let Input { reader, state } = Input::of(text);
            let found: Option<(Value, Value)> = scan.call::<Function>(reader.0).await?.call(state).await?;
            Ok(found.map(|found| found.0))
        }),
        _ => return None,
    })
}
