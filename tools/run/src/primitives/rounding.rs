//! The two precisions of reals, and the rounding modes.
//!
//! A single is kept as the double that equals it. The processor always rounds to nearest, so in any other mode a result
//! is compared with the exact one, and moved to its neighbour if it lies on the wrong side.

use std::cell::Cell;
use std::num::FpCategory;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::convert::FromValue;
use super::native::total;
use crate::names::Family;
use crate::value::{Outcome, Value};

/// Past this power of ten, every real has overflowed or underflowed.
const MAX_EXPONENT: i64 = 400;

thread_local! {
    static MODE: Cell<Mode> = const { Cell::new(Mode::Nearest) };
}

/// An `IEEEReal.rounding_mode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Nearest,
    Down,
    Up,
    TowardZero,
}

impl FromValue for Mode {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok([Self::Nearest, Self::Down, Self::Up, Self::TowardZero]
            [value.index_in(Family::ROUNDING)? as usize % 4])
    }
}

impl Mode {
    pub(super) fn current() -> Self {
        MODE.get()
    }

    pub(super) fn set(self) {
        MODE.set(self);
    }

    pub(super) fn whole(self, x: f64) -> f64 {
        [f64::round_ties_even, f64::floor, f64::ceil, f64::trunc][self as usize](x)
    }
}

pub(super) fn ieee_real(member: &str) -> Option<Value> {
    Some(match member {
        "getRoundingMode" => total(|()| Value::summand(Family::ROUNDING, Mode::current() as u32, None)),
        "setRoundingMode" => total(Mode::set),
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Precision {
    Single,
    Double,
}

fn exact(x: f64) -> Option<BigRational> {
    BigRational::from_float(x)
}

impl Precision {
    pub(super) fn digits(self) -> u32 {
        if self == Self::Single { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS }
    }

    /// The nearest real of this precision.
    pub(super) fn narrow(self, x: f64) -> f64 {
        if self == Self::Single { f64::from(x as f32) } else { x }
    }

    pub(super) fn classify(self, x: f64) -> FpCategory {
        if self == Self::Single { (x as f32).classify() } else { x.classify() }
    }

    /// The fewest digits that read back as `x`, in Rust's scientific notation.
    pub(super) fn shortest(self, x: f64) -> String {
        if self == Self::Single { format!("{:e}", x as f32) } else { format!("{x:e}") }
    }

    pub(super) fn next_after(self, x: f64, toward: f64) -> f64 {
        if self == Self::Single {
            libm::nextafterf(x as f32, toward as f32).into()
        } else {
            libm::nextafter(x, toward)
        }
    }

    /// Rounds a result, given the double that is nearest to it. An infinity or a NaN has no exact value.
    #[inline]
    pub(super) fn round(
        self,
        mode: Mode,
        nearest: f64,
        exactly: impl FnOnce() -> Option<BigRational>,
    ) -> f64 {
        let nearest = self.narrow(nearest);
        let Some(result) = (mode != Mode::Nearest).then(exactly).flatten() else { return nearest };
        let rounds_up = mode == Mode::Up || mode == Mode::TowardZero && result < BigRational::zero();
        let side = exact(nearest).map_or(nearest.total_cmp(&0.0), |nearest| nearest.cmp(&result));
        match rounds_up {
            true if side.is_lt() => self.next_after(nearest, f64::INFINITY),
            false if side.is_gt() => self.next_after(nearest, f64::NEG_INFINITY),
            _ => nearest,
        }
    }

    pub(super) fn add(self, a: f64, b: f64) -> f64 {
        let mode = Mode::current();
        // Only when rounding down is the sum of opposites a negative zero.
        let nearest = if mode == Mode::Down { -(-a - b) } else { a + b };
        self.round(mode, nearest, || Some(exact(a)? + exact(b)?))
    }

    pub(super) fn multiply(self, a: f64, b: f64) -> f64 {
        self.round(Mode::current(), a * b, || Some(exact(a)? * exact(b)?))
    }

    pub(super) fn divide(self, a: f64, b: f64) -> f64 {
        self.round(Mode::current(), a / b, || Some(exact(a)? / exact(b).filter(|b| !b.is_zero())?))
    }

    pub(super) fn square_root(self, x: f64) -> f64 {
        // This quotient lies on the same side of the nearest root as the exact one.
        let root = self.narrow(x.sqrt());
        self.round(Mode::current(), root, || Some(exact(x)? / exact(root).filter(|root| !root.is_zero())?))
    }

    /// The real that is nearest to a numeral in Rust's syntax.
    pub(super) fn nearest(self, numeral: &str) -> Option<f64> {
        if self == Self::Single { numeral.parse::<f32>().ok().map(f64::from) } else { numeral.parse().ok() }
    }

    /// Reads digits with an optional point and exponent, and rounds in the current mode.
    pub(super) fn parse(self, is_negative: bool, numeral: &str) -> Option<f64> {
        let magnitude = self.nearest(numeral)?;
        Some(self.round(Mode::current(), if is_negative { -magnitude } else { magnitude }, || {
            let (mantissa, exponent) = numeral.split_once('e').unwrap_or((numeral, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let limit = BigInt::from(MAX_EXPONENT + mantissa.len() as i64);
            let exponent = exponent.parse::<BigInt>().ok()?.clamp(-&limit, limit) - fraction.len();
            let digits: BigInt = [whole, fraction].concat().parse().ok()?;
            let scale = BigRational::from_integer(10.into()).pow(exponent.try_into().ok()?);
            Some(scale * if is_negative { -digits } else { digits })
        }))
    }
}
