//! The precisions of the numeric structures.
//!
//! A compiler's library may say that a sized type is `int`, `word` or `real`. The base type then has that size.
//! Poly/ML's says instead that `Int64.int`, which is also `Position.int`, is `IntInf.int`.

use std::cell::Cell;

use signet_kernel::syntax::{Kind, Spec, Step};

use super::rounding::Precision;
use super::split;
use crate::Derivation;

#[derive(Clone, Copy)]
pub(super) struct Widths {
    /// It is absent if `int` is `IntInf.int`.
    pub int: Option<u32>,
    /// It is absent if `Int64.int` is.
    int64: Option<u32>,
    pub word: u32,
    pub real: Precision,
}

const DEFAULT: Widths = Widths { int: Some(63), int64: Some(64), word: 63, real: Precision::Double };

thread_local! {
    static CURRENT: Cell<Widths> = const { Cell::new(DEFAULT) };
}

pub(super) fn current() -> Widths {
    CURRENT.get()
}

/// Whether a type of small integers is also `IntInf.int`. If so, every integer that fits in 64 bits is small.
pub(crate) fn is_one_shape() -> bool {
    current().int.and(current().int64).is_none()
}

/// Takes the widths from the types that a program assumes. The Basis's own are all abstract.
pub(super) fn adopt(Derivation { steps, names }: Derivation) {
    let mut widths = DEFAULT;
    for step in steps {
        let Step::Assume(assumption) = step else { continue };
        let Spec::Con(kind) = assumption.spec else { continue };
        let library = names[assumption.library.0 as usize];
        if steps[kind.0.index()] == Step::Kind(Kind::Type) || signet_certs::compiler(library).is_none() {
            continue;
        }
        match split(names[assumption.name.0 as usize]) {
            ("Int64", "int") if library == "polyml" => widths.int64 = None,
            ("IntInf", "int") => widths.int = None,
            ("Real32", "real") => widths.real = Precision::Single,
            (structure, "int") => widths.int = sized(structure, "Int").or(widths.int),
            (structure, "word") => widths.word = sized(structure, "Word").unwrap_or(widths.word),
            _ => {}
        }
    }
    CURRENT.set(widths);
}

fn sized(structure: &str, prefix: &str) -> Option<u32> {
    structure.strip_prefix(prefix)?.parse().ok().filter(|bits| (1..=64).contains(bits))
}

/// The number of bits of a structure of integers, unless it is unbounded.
pub(super) fn of_int(structure: &str) -> Option<u32> {
    match structure {
        "Int" => current().int,
        "Int64" | "FixedInt" | "Position" | "MLton.IntInf.SmallInt" => current().int64,
        _ => sized(structure, "Int"),
    }
}

pub(super) fn of_word(structure: &str) -> Option<u32> {
    match structure {
        "Word" => Some(current().word),
        "LargeWord" | "SysWord" | "MLton.IntInf.BigWord" => Some(64),
        _ => sized(structure, "Word"),
    }
}

pub(super) fn of_real(structure: &str) -> Option<Precision> {
    match structure {
        "Real" => Some(current().real),
        "Real32" => Some(Precision::Single),
        "Real64" | "LargeReal" => Some(Precision::Double),
        _ => None,
    }
}
