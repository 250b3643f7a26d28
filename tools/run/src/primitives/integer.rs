//! The integer structures. Those of fixed precision compute in `i128` and then check the range.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::convert::{FromValue, Int, IntoValue};
use super::general::comparison;
use super::native::{curried, inlined, partial, total};
use super::scan::{Radix, numeral_scanner};
use super::sequence::length;
use super::widths::{self, is_one_shape};
use crate::value::{Outcome, Value, raise};

/// `n` as an integer of this many bits.
pub(super) fn fit(bits: u32, n: &impl ToPrimitive) -> Outcome<i64> {
    n.to_i64().filter(|n| matches!(n >> (bits - 1), 0 | -1)).ok_or_else(|| raise("Overflow"))
}

/// `n` as an `int`.
pub(super) fn to_int(n: impl ToPrimitive + Into<BigInt>) -> Outcome {
    match widths::current().int {
        Some(bits) => fit(bits, &n).map(Value::Int),
        None => Ok(n.into().into_value()),
    }
}

pub(super) fn numeral(n: impl Into<BigInt>, radix: u32) -> String {
    n.into().to_str_radix(radix).to_uppercase().replace('-', "~")
}

fn divisor<T: Integer>(n: T) -> Outcome<T> {
    if n.is_zero() { Err(raise("Div")) } else { Ok(n) }
}

/// The members of `INTEGER`, for values of type `S` whose exact results are of type `T`.
fn integer<S, T>(member: &str, narrow: impl Fn(T) -> Outcome<S> + Copy + 'static) -> Option<Value>
where
    S: FromValue + IntoValue + Into<T> + Into<BigInt> + Signed + ToPrimitive + Ord + 'static,
    T: Integer + Signed + TryFrom<BigInt> + From<i64> + 'static,
{
    let binary = |op: fn(T, T) -> Outcome<T>| partial(move |(a, b): (S, S)| narrow(op(a.into(), b.into())?));
    let from_large = move |n: BigInt| narrow(T::try_from(n).map_err(|_| raise("Overflow"))?);
    Some(match member {
        "+" => binary(|a, b| Ok(a + b)),
        "-" => binary(|a, b| Ok(a - b)),
        "*" => binary(|a, b| Ok(a * b)),
        "div" => binary(|a, b| Ok(a.div_floor(&divisor(b)?))),
        "mod" => binary(|a, b| Ok(a.mod_floor(&divisor(b)?))),
        "quot" => binary(|a, b| Ok(a / divisor(b)?)),
        "rem" => binary(|a, b| Ok(a % divisor(b)?)),
        "~" => partial(move |n: S| narrow(-Into::<T>::into(n))),
        "abs" => partial(move |n: S| narrow(Into::<T>::into(n).abs())),
        "sign" => partial(|n: S| to_int(n.signum())),
        "sameSign" => total(|(a, b): (S, S)| a.signum() == b.signum()),
        "toInt" => partial(|n: S| to_int(n)),
        "fromInt" => partial(move |n: Int| match n {
            Int::Small(n) => narrow(n.into()),
            Int::Large(n) => from_large(n),
        }),
        "toLarge" => total(|n: S| Into::<BigInt>::into(n)),
        "fromLarge" => partial(from_large),
        "toString" => total(|n: S| numeral(n, 10)),
        "fmt" => curried(2, |(Radix(radix), n): (Radix, S)| Ok(numeral(n, radix))),
        "scan" | "fromString" => numeral_scanner(member, false, move |n| Ok(from_large(n)?.into_value()))?,
        _ => return comparison::<S>(member),
    })
}

pub(super) fn fixed(bits: u32, member: &str) -> Option<Value> {
    Some(match member {
        "precision" => Some(i64::from(bits)).into_value(),
        "minInt" => Some(i64::MIN >> (64 - bits)).into_value(),
        "maxInt" => Some(i64::MAX >> (64 - bits)).into_value(),
        _ => inlined(integer::<i64, i128>(member, move |n| fit(bits, &n))?, member, bits),
    })
}

fn power((base, exponent): (BigInt, Int)) -> Outcome<BigInt> {
    let exponent = match exponent {
        Int::Small(n) => n,
        // Only the sign and the parity of so large an exponent can matter.
        Int::Large(n) => (if n.is_negative() { i64::MIN } else { i64::MAX - 1 }) + i64::from(n.is_odd()),
    };
    if base.magnitude().bits() <= 1 {
        let base = if exponent < 0 { divisor(base)? } else { base };
        return Ok(base.pow(if exponent == 0 { 0 } else { 2 + u32::from(exponent.is_odd()) }));
    }
    if exponent < 0 {
        return Ok(BigInt::ZERO);
    }
    length(i128::from(base.bits()) * i128::from(exponent))?;
    Ok(base.pow(exponent as u32))
}

pub(super) fn large(member: &str) -> Option<Value> {
    type Pair = (BigInt, BigInt);
    Some(match member {
        "precision" | "minInt" | "maxInt" => None::<i64>.into_value(),
        "divMod" => partial(|(a, b): Pair| Ok(a.div_mod_floor(&divisor(b)?))),
        "quotRem" => partial(|(a, b): Pair| Ok(a.div_rem(&divisor(b)?))),
        "pow" => partial(power),
        "log2" => {
            partial(|n: BigInt| if n.is_positive() { Ok(n.bits() as i64 - 1) } else { Err(raise("Domain")) })
        }
        "gcd" => total(|(a, b): Pair| a.gcd(&b)),
        "andb" => total(|(a, b): Pair| a & b),
        "orb" => total(|(a, b): Pair| a | b),
        "xorb" => total(|(a, b): Pair| a ^ b),
        "notb" => total(|n: BigInt| !n),
        "<<" => partial(|(n, shift): (BigInt, u64)| Ok(n << length(shift)?)),
        "~>>" => total(|(n, shift): (BigInt, u64)| n >> shift),
        _ if is_one_shape() => inlined(integer::<BigInt, BigInt>(member, Ok)?, member, i64::BITS),
        _ => return integer::<BigInt, BigInt>(member, Ok),
    })
}
