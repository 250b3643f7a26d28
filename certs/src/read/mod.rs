//! The reader: from text to a [`Certificate`], in one pass and without recursion.

mod steps;
mod tokens;

use std::fmt;

use bumpalo::Bump;
use signet_kernel::syntax::{Step, StepId};

pub(crate) use steps::{Names, Operands, Parser};
pub(crate) use tokens::{Tokens, unescape};
#[cfg(feature = "write")]
pub(crate) use tokens::{in_string, in_word};

use crate::{Certificate, Digest, Position, Source, VERSION};

/// Why text is not a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Malformed {
    /// From 1.
    pub line: usize,
    /// What is wrong there.
    pub fault: Fault,
}

/// What is wrong with a record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The text does not start as a certificate does.
    NotACertificate,
    /// It is in this version of the format, which this release does not know.
    UnknownVersion(Box<str>),
    /// There is no closing record.
    Truncated,
    /// A record follows the closing one, or a step follows the claim.
    Trailing,
    /// The closing digest is not that of the text before it.
    Altered,
    /// The last step is not a claim.
    NoClaim,
    /// A step names this rule, and the format has none such.
    UnknownRule(Box<str>),
    /// The step does not bear the number of its place.
    Misnumbered,
    /// A reference to this step, from one that is not after it.
    NotBackward(u32),
    /// A number is too large for its place.
    OutOfRange,
    /// A source path that could lead out of the folder of sources.
    BadPath,
    /// The record needs this next, and has something else.
    Expected(&'static str),
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.fault {
            Fault::NotACertificate => f.write_str("this is not a signet certificate"),
            Fault::UnknownVersion(version) => write!(
                f,
                "the certificate is in format {}, and this verifier reads format {VERSION}",
                version.escape_debug()
            ),
            Fault::Truncated => f.write_str("the certificate is cut short: it has no closing record"),
            Fault::Trailing => f.write_str("this record comes after the end of the derivation"),
            Fault::Altered => f.write_str("the closing digest does not match: the certificate was altered"),
            Fault::NoClaim => f.write_str("the derivation does not end with a claim"),
            Fault::UnknownRule(rule) => write!(f, "there is no rule `{}`", rule.escape_debug()),
            Fault::Misnumbered => f.write_str("steps must be numbered in order from 0"),
            Fault::NotBackward(step) => write!(f, "step {step} is referred to before it is made"),
            Fault::OutOfRange => f.write_str("a number is out of range"),
            Fault::BadPath => f.write_str("a source path must be relative, and hold no `.` or `..`"),
            Fault::Expected(what) => write!(f, "malformed record: expected {what}"),
        }
    }
}

impl std::error::Error for Malformed {}

/// In a certificate, an operand is the number of an earlier step.
struct Numbered {
    /// The number of the step being read.
    current: u32,
}

impl<'a> Operands<'a> for Numbered {
    fn operand(parser: &mut Parser<'a, '_, Self>) -> Result<StepId, Fault> {
        let step = parser.tokens.number()?;
        if step < parser.operands.current { Ok(StepId(step)) } else { Err(Fault::NotBackward(step)) }
    }

    fn binder(parser: &mut Parser<'a, '_, Self>) -> Result<StepId, Fault> {
        Self::operand(parser)
    }
}

/// Reads a certificate from text that [`crate::text::decode`] gave. Its lists and names live in `arena`.
pub fn read<'a>(text: &str, arena: &'a Bump) -> Result<Certificate<'a>, Malformed> {
    let text = text.as_bytes();
    let at = |rest: usize, fault| {
        let before = text.iter().take(text.len().saturating_sub(rest));
        Malformed { line: before.filter(|&&byte| byte == b'\n').count().saturating_add(1), fault }
    };
    let mut tokens = Tokens::new(text);
    header(&mut tokens).map_err(|fault| Malformed { line: 1, fault })?;
    let (body, closing) = unseal(text).map_err(|(rest, fault)| at(rest, fault))?;
    let body = body.get(text.len().saturating_sub(tokens.rest().len())..).unwrap_or_default();
    let mut parser = Parser::new(Tokens::new(body), arena, Names::default(), Numbered { current: 0 });
    records(&mut parser).map_err(|fault| at(parser.tokens.rest().len().saturating_add(closing), fault))
}

fn header(tokens: &mut Tokens) -> Result<(), Fault> {
    if tokens.start_record().is_err() || !tokens.keyword("signet-certificate") {
        return Err(Fault::NotACertificate);
    }
    let version = tokens.word()?;
    if version != VERSION.to_string().as_bytes() {
        return Err(Fault::UnknownVersion(tokens::excerpt(version)));
    }
    tokens.end_record()
}

/// Checks the closing record. Gives the text before it and its length, or a fault and its distance from the end.
fn unseal(text: &[u8]) -> Result<(&[u8], usize), (usize, Fault)> {
    const END: &[u8] = b"(end ";
    let lines = text.trim_ascii_end();
    let last = lines.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at.saturating_add(1));
    let (body, closing) = text.split_at_checked(last).unwrap_or_default();
    let digest = closing.trim_ascii_end().strip_prefix(END).and_then(|rest| rest.strip_prefix(b"\""));
    let digest = digest.and_then(|rest| rest.strip_suffix(b"\")")).and_then(Digest::parse);
    if digest == Some(Digest::of(body)) {
        return Ok((body, closing.len()));
    }
    let closed_before = body.split(|&byte| byte == b'\n').any(|line| line.starts_with(END));
    let fault = match digest {
        _ if closed_before => Fault::Trailing,
        Some(_) => Fault::Altered,
        None => Fault::Truncated,
    };
    Err((closing.len(), fault))
}

fn records<'a>(parser: &mut Parser<'a, '_, Numbered>) -> Result<Certificate<'a>, Fault> {
    let mut sources = Vec::new();
    while parser.tokens.rest().starts_with(b"(source ") {
        parser.tokens.start_record()?;
        parser.tokens.word()?;
        sources.push(source(&mut parser.tokens)?);
        parser.tokens.end_record()?;
    }
    let mut steps = Vec::new();
    while !matches!(steps.last(), Some(Step::Claim(..))) {
        if parser.tokens.rest().is_empty() || parser.tokens.rest().starts_with(b"(at ") {
            return Err(Fault::NoClaim);
        }
        parser.tokens.start_record()?;
        if parser.tokens.number::<u32>()? != parser.operands.current {
            return Err(Fault::Misnumbered);
        }
        steps.push(parser.step()?);
        parser.operands.current = parser.operands.current.checked_add(1).ok_or(Fault::OutOfRange)?;
        parser.tokens.end_record()?;
    }
    let mut positions = Vec::new();
    while !parser.tokens.rest().is_empty() {
        parser.tokens.start_record()?;
        if !parser.tokens.keyword("at") {
            return Err(Fault::Trailing);
        }
        run_of_positions(&mut parser.tokens, sources.len(), steps.len(), &mut positions)?;
        parser.tokens.end_record()?;
    }
    Ok(Certificate { sources, names: std::mem::take(&mut parser.names.table), steps, positions })
}

fn source(tokens: &mut Tokens) -> Result<Source, Fault> {
    let path = String::from_utf8(tokens.string()?.into_owned()).map_err(|_| Fault::Expected("UTF-8"))?;
    if path.split('/').any(|part| matches!(part, "" | "." | "..")) {
        return Err(Fault::BadPath);
    }
    let digest = Digest::parse(&tokens.string()?).ok_or(Fault::Expected("a digest"))?;
    Ok(Source { path, digest })
}

/// A source, then for each phrase the change of step, the change of start, and the length.
fn run_of_positions(
    tokens: &mut Tokens,
    sources: usize,
    steps: usize,
    positions: &mut Vec<Position>,
) -> Result<(), Fault> {
    let source: u32 = tokens.number()?;
    let (mut step, mut start) = (0u32, 0u32);
    let moved = |from: u32, by: i64| {
        i64::from(from).checked_add(by).and_then(|to| u32::try_from(to).ok()).ok_or(Fault::OutOfRange)
    };
    loop {
        step = moved(step, tokens.integer()?)?;
        start = moved(start, tokens.integer()?)?;
        let end = start.checked_add(tokens.number()?).ok_or(Fault::OutOfRange)?;
        if source as usize >= sources || step as usize >= steps {
            return Err(Fault::OutOfRange);
        }
        positions.push(Position { step: StepId(step), source, start, end });
        if tokens.at_close() {
            return Ok(());
        }
    }
}
