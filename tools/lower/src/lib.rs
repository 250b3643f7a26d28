//! Phase-splits a certified ML program into System F-omega with records, and rechecks it there.
//!
//! `docs/lowering.md` describes the translation. Of the kernel, this crate uses only the syntax.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod intern;
mod omega;
mod split;

use std::fmt;

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_kernel::Limits;

use omega::terms::Program;
use omega::types::Types;

/// Why a program was not lowered.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// It has rows, names, guards or kind variables, which System F-omega lacks.
    NotMl,
    /// Its types outgrow the limits.
    TooLarge,
    /// The translation went wrong in this way. Unless the kernel would refuse the program, this is a bug.
    IllTyped(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotMl => f.write_str(
                "Ur cannot be lowered: System F-omega has no rows, names, guards or kind variables",
            ),
            Self::TooLarge => f.write_str("the program's types in System F-omega outgrow the limits"),
            Self::IllTyped(reason) => write!(f, "the lowered program is not well typed: {reason}"),
        }
    }
}

impl std::error::Error for Failure {}

type Result<T> = std::result::Result<T, Failure>;

fn ill_typed<T>(reason: &str) -> Result<T> {
    Err(Failure::IllTyped(reason.to_owned()))
}

/// The text of the program in System F-omega, once a checker for that language has accepted it.
///
/// The kernel must have accepted the certificate under `limits`. They bound this too, and it needs the
/// stack that the kernel does.
pub fn lower(certificate: &Certificate<'_>, limits: Limits) -> Result<String> {
    let arena = Bump::new();
    let (program, mut types) = translate(certificate, limits, &arena)?;
    omega::check(&program, &mut types)?;
    Ok(omega::print(&program, &mut types, certificate))
}

/// Like [`lower`], but in the s-expressions that the proved checker reads.
pub fn lower_to_sexp(certificate: &Certificate<'_>, limits: Limits) -> Result<String> {
    let arena = Bump::new();
    let (program, mut types) = translate(certificate, limits, &arena)?;
    omega::check(&program, &mut types)?;
    Ok(omega::sexp(&program, &mut types, certificate))
}

/// A lowered program with one random change.
pub struct Forgery {
    /// What the proved checker would be given.
    pub sexp: String,
    /// What this crate's checker says.
    pub verdict: Result<()>,
}

/// Lowers a program and changes it, by choices that `below(n)` makes among the numbers less than `n`.
pub fn forge(
    certificate: &Certificate<'_>,
    limits: Limits,
    below: &mut dyn FnMut(usize) -> usize,
) -> Result<Forgery> {
    let arena = Bump::new();
    let (mut program, mut types) = translate(certificate, limits, &arena)?;
    omega::forge(&mut program, &mut types, &arena, below);
    let verdict = omega::check(&program, &mut types);
    Ok(Forgery { sexp: omega::sexp(&program, &mut types, certificate), verdict })
}

fn translate<'a>(
    certificate: &Certificate<'a>,
    limits: Limits,
    arena: &'a Bump,
) -> Result<(Program<'a>, Types<'a>)> {
    let work = limits.work.saturating_add(64 * certificate.steps.len() as u64);
    let mut types = Types::new(arena, Limits::new(limits.depth, work));
    Ok((split::program(certificate, arena, &mut types)?, types))
}
