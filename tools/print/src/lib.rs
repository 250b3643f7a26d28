//! Prints the IL in the notation that `docs/il.md` describes, and that `signet-il` reads back.
//!
//! A derivation need not be well typed to be printed, but its steps must refer backwards.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod complaint;
mod derivation;
mod layout;
pub mod lexicon;
mod modules;
mod names;
mod operands;
mod printer;
mod sharing;
mod terms;
mod types;
mod values;

use std::ops::Range;

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_kernel::syntax::{Step, StepId};

pub use derivation::{Derivation, Node};
pub use operands::{Operand, operands};
use printer::Printer;

/// The width of a line of the program.
const WIDTH: usize = 88;

/// Text, and where each step stands in it.
#[derive(Debug, Default)]
pub struct Printed {
    pub text: String,
    /// By their starts. A phrase comes before those inside it.
    pub phrases: Vec<Phrase>,
}

/// One place at which a step was printed.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub step: StepId,
    pub range: Range<usize>,
}

/// The whole program: its assumptions, its declarations, and what it claims to export.
///
/// Phrases that nest more than `depth` deep are left out, which bounds the stack that this needs.
pub fn program(certificate: &Certificate, depth: u32) -> Printed {
    let arena = Bump::new();
    let is_root = |step: &Step| matches!(step, Step::Assume(_) | Step::Declare(_) | Step::Claim(..));
    let roots = certificate.steps.iter().zip(0..).filter(|(step, _)| is_root(step)).map(|(_, at)| StepId(at));
    let mut printer = Printer::new(certificate, &arena, sharing::places(&certificate.steps, roots), depth);
    printer.items(is_root);
    printer.stream.lay_out(WIDTH)
}

/// The signature that the program claims, after the abbreviations that it uses.
pub fn signature(certificate: &Certificate, depth: u32) -> String {
    let (arena, Some((_, sig))) = (Bump::new(), certificate.claim()) else { return String::new() };
    let mut printer = Printer::new(certificate, &arena, sharing::places(&certificate.steps, [sig.0]), depth);
    printer.items(|_| false);
    printer.any(sig.0).token(layout::Token::Line).stream.lay_out(WIDTH).text
}

/// How much of a phrase to show. The rest is written `…`.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    /// The most levels of nesting.
    pub depth: u32,
    /// The most parts in all.
    pub parts: usize,
    /// The width of a line, or none for one line of any length.
    pub width: Option<usize>,
}

/// One step, without its context. Named signatures are shown by name.
pub fn phrase(certificate: &Certificate, step: StepId, extent: Extent) -> String {
    excerpt(certificate, &Bump::new(), extent, |p| p.any(step))
}

/// What `contents` prints, without abbreviations.
fn excerpt<'c>(
    certificate: &'c Certificate<'c>,
    arena: &'c Bump,
    extent: Extent,
    contents: impl for<'p> FnOnce(&'p mut Printer<'c>) -> &'p mut Printer<'c>,
) -> String {
    let mut printer = Printer::new(certificate, arena, Vec::new(), extent.depth);
    printer.within(extent, contents);
    printer.stream.lay_out(extent.width.unwrap_or(usize::MAX)).text
}
