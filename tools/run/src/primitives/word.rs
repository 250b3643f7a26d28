//! The word structures.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::convert::Int;
use super::general::comparison;
use super::integer::{numeral, to_int};
use super::native::{curried, partial, total};
use super::scan::{Radix, numeral_scanner};
use crate::value::{Value, raise};

pub(super) fn word(bits: u32, member: &str) -> Option<Value> {
    let mask = u64::MAX >> (64 - bits);
    let signed = move |w: u64| ((w << (64 - bits)) as i64) >> (64 - bits);
    let low_bits = move |n: BigInt| (n & BigInt::from(mask)).to_u64().expect("at most 64 bits");
    let rotate = move |w: u64, left: u32| (w.unbounded_shl(left) | w.unbounded_shr(bits - left)) & mask;
    let binary = |op: fn(u64, u64) -> u64| total(move |(a, b)| op(a, b) & mask);
    let division =
        |op: fn(u64, u64) -> Option<u64>| partial(move |(a, b)| op(a, b).ok_or_else(|| raise("Div")));
    Some(match member {
        "wordSize" => Value::Int(bits.into()),
        "+" => binary(u64::wrapping_add),
        "-" => binary(u64::wrapping_sub),
        "*" => binary(u64::wrapping_mul),
        "div" => division(u64::checked_div),
        "mod" => division(u64::checked_rem),
        "andb" => binary(|a, b| a & b),
        "orb" => binary(|a, b| a | b),
        "xorb" => binary(|a, b| a ^ b),
        "<<" => binary(|w, shift| w.unbounded_shl(shift.min(64) as u32)),
        ">>" => binary(|w, shift| w.unbounded_shr(shift.min(64) as u32)),
        "~>>" => total(move |(w, shift): (u64, u64)| (signed(w) >> shift.min(63)) as u64 & mask),
        "notb" => total(move |w: u64| !w & mask),
        "~" => total(move |w: u64| w.wrapping_neg() & mask),
        "rol" => total(move |(w, n): (u64, u64)| rotate(w, (n % u64::from(bits)) as u32)),
        "ror" => total(move |(w, n): (u64, u64)| rotate(w, bits - (n % u64::from(bits)) as u32)),
        "bswap" if bits.is_multiple_of(8) => total(move |w: u64| w.swap_bytes() >> (64 - bits)),
        "popCount" => total(|w: u64| i64::from(w.count_ones())),
        "fromInt" => total(move |n: Int| match n {
            Int::Small(n) => n as u64 & mask,
            Int::Large(n) => low_bits(n),
        }),
        "toInt" => partial(|w: u64| to_int(w)),
        "toIntX" => partial(move |w: u64| to_int(signed(w))),
        "fromLarge" | "fromLargeWord" => total(move |w: u64| w & mask),
        "toLarge" | "toLargeWord" => total(|w: u64| w),
        "toLargeX" | "toLargeWordX" => total(move |w: u64| signed(w) as u64),
        "fromLargeInt" => total(low_bits),
        "toLargeInt" => total(|w: u64| BigInt::from(w)),
        "toLargeIntX" => total(move |w: u64| BigInt::from(signed(w))),
        "toString" => total(|w: u64| numeral(w, 16)),
        "fmt" => curried(2, |(Radix(radix), w): (Radix, u64)| Ok(numeral(w, radix))),
        "scan" | "fromString" => numeral_scanner(member, true, move |n| {
            n.to_u64().filter(|&w| w <= mask).map(Value::Word).ok_or_else(|| raise("Overflow"))
        })?,
        _ => return comparison::<u64>(member),
    })
}
