//! `Real` and `Math`.

use std::num::FpCategory;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive};

use super::convert::{FromValue, Int, IntoValue};
use super::general::comparison;
use super::integer;
use super::native::{curried, partial, total};
use super::rounding::{Mode, Precision};
use super::scan::{self, scanner};
use crate::block::Block;
use crate::names::{Family, Names};
use crate::value::{Outcome, Value, raise};

/// More digits than any double has, and fewer than Rust's formatting allows.
const MAX_DIGITS: i64 = 60_000;

/// A `StringCvt.realfmt`, with its number of digits.
#[derive(Clone, Copy)]
enum Format {
    Scientific(usize),
    Fixed(usize),
    General(usize),
    Exact,
}

impl FromValue for Format {
    fn from_value(value: &Value) -> Outcome<Self> {
        let (index, Some(digits)) = (value.index_in(Family::REAL_FORMAT)?, value.argument()) else {
            return Ok(Self::Exact);
        };
        let (make, default, least): (fn(usize) -> Self, _, _) = match index {
            0 => (Self::Scientific, 6, 0),
            1 => (Self::Fixed, 6, 0),
            _ => (Self::General, 12, 1),
        };
        let digits = Option::from_value(&digits)?.unwrap_or(default);
        if (least..=MAX_DIGITS).contains(&digits) { Ok(make(digits as usize)) } else { Err(raise("Size")) }
    }
}

/// The significant digits in Rust's scientific notation, less trailing zeros, and the exponent of the first.
fn decompose(scientific: &str) -> (String, i64) {
    let (mantissa, exponent) = scientific.split_once('e').expect("an exponent");
    (mantissa.replace('.', "").trim_end_matches('0').into(), exponent.parse().expect("a numeral"))
}

fn general(x: f64, precision: usize) -> String {
    let (digits, exponent) = decompose(&format!("{x:.*e}", precision - 1));
    if exponent < -6 || exponent >= precision as i64 {
        let (first, rest) = digits.split_at(1);
        return format!("{first}{}{rest}E{exponent}", if rest.is_empty() { "" } else { "." });
    }
    let Ok(whole) = usize::try_from(exponent).map(|exponent| exponent + 1) else {
        return format!("0.{}{digits}", "0".repeat((-exponent - 1) as usize));
    };
    let padded = format!("{digits:0<0$}", whole + 1);
    format!("{}.{}", &padded[..whole], &padded[whole..])
}

fn format(precision: Precision, format: Format, x: f64) -> String {
    let magnitude = x.abs();
    let text = match format {
        _ if x.is_nan() => return "nan".into(),
        _ if x.is_infinite() => "inf".into(),
        Format::Scientific(digits) => format!("{magnitude:.digits$E}"),
        Format::Fixed(digits) => format!("{magnitude:.digits$}"),
        Format::General(digits) => general(magnitude, digits),
        Format::Exact => match decompose(&precision.shortest(magnitude)) {
            _ if x == 0.0 => "0.0".into(),
            (digits, -1) => format!("0.{digits}"),
            (digits, exponent) => format!("0.{digits}E{}", exponent + 1),
        },
    };
    format!("{}{}", if x.is_sign_negative() { "~" } else { "" }, text.replace('-', "~"))
}

fn to_large(whole: f64) -> Outcome<BigInt> {
    BigInt::from_f64(whole).ok_or_else(|| raise(if whole.is_nan() { "Domain" } else { "Overflow" }))
}

fn to_int(whole: f64) -> Outcome {
    whole.to_i64().map_or_else(|| integer::to_int(to_large(whole)?), integer::to_int)
}

fn fraction(x: f64) -> f64 {
    if x.is_infinite() { 0.0 } else { x.fract() }.copysign(x)
}

/// The summands of `IEEEReal.float_class`.
const CLASSES: [FpCategory; 5] =
    [FpCategory::Nan, FpCategory::Infinite, FpCategory::Zero, FpCategory::Normal, FpCategory::Subnormal];

fn class(precision: Precision, x: f64) -> Value {
    let index = CLASSES.iter().take_while(|&&class| class != precision.classify(x)).count();
    Value::summand(Family::FLOAT_CLASS, index as u32, None)
}

fn unary(op: fn(f64) -> f64) -> Value {
    total(op)
}

fn binary<R: IntoValue + 'static>(op: fn(f64, f64) -> R) -> Value {
    total(move |(a, b)| op(a, b))
}

pub(super) fn real(names: &mut Names, precision: Precision, member: &str) -> Option<Value> {
    let either = |single: f32, double: f64| {
        Value::Real(if precision == Precision::Single { single.into() } else { double })
    };
    let from_large = move |n: BigInt| {
        let nearest = if precision == Precision::Single { n.to_f32().map(f64::from) } else { n.to_f64() };
        precision.round(Mode::current(), nearest.expect("a finite or an infinite real"), || Some(n.into()))
    };
    let rounded = |round: fn(f64) -> f64| partial(move |x| to_int(round(x)));
    Some(match member {
        "radix" => Value::Int(2),
        "precision" => Value::Int(precision.digits().into()),
        "maxFinite" => either(f32::MAX, f64::MAX),
        "minPos" => either(0f32.next_up(), 0f64.next_up()),
        "minNormalPos" => either(f32::MIN_POSITIVE, f64::MIN_POSITIVE),
        "posInf" => Value::Real(f64::INFINITY),
        "negInf" => Value::Real(f64::NEG_INFINITY),
        "+" => total(move |(a, b)| precision.add(a, b)),
        "-" => total(move |(a, b): (f64, f64)| precision.add(a, -b)),
        "*" => total(move |(a, b)| precision.multiply(a, b)),
        "/" => total(move |(a, b)| precision.divide(a, b)),
        "rem" => binary(|a, b| a % b),
        "min" => binary(f64::min),
        "max" => binary(f64::max),
        "copySign" => binary(f64::copysign),
        "nextAfter" => total(move |(a, b)| precision.next_after(a, b)),
        "*+" => total(move |(a, b, c)| precision.add(precision.multiply(a, b), c)),
        "*-" => total(move |(a, b, c): (f64, f64, f64)| precision.add(precision.multiply(a, b), -c)),
        "==" => binary(|a, b| a == b),
        "!=" => binary(|a, b| a != b),
        "?=" => binary(|a, b| a == b || a.is_nan() || b.is_nan()),
        "unordered" => binary(|a, b| a.is_nan() || b.is_nan()),
        "sameSign" => binary(|a, b| a.is_sign_negative() == b.is_sign_negative()),
        "compareReal" => binary(|a, b| {
            Value::summand(
                Family::REAL_ORDER,
                a.partial_cmp(&b).map_or(3, |order| (order as i32 + 1) as u32),
                None,
            )
        }),
        "~" => unary(|x| -x),
        "abs" => unary(f64::abs),
        "realFloor" => unary(f64::floor),
        "realCeil" => unary(f64::ceil),
        "realTrunc" => unary(f64::trunc),
        "realRound" => unary(f64::round_ties_even),
        "realMod" => unary(fraction),
        "floor" => rounded(f64::floor),
        "ceil" => rounded(f64::ceil),
        "trunc" => rounded(f64::trunc),
        "round" => rounded(f64::round_ties_even),
        "sign" => rounded(|x| if x == 0.0 { x } else { x.signum() }),
        "signBit" => total(f64::is_sign_negative),
        "isFinite" => total(f64::is_finite),
        "isNan" => total(f64::is_nan),
        "isNormal" => total(move |x| precision.classify(x) == FpCategory::Normal),
        "class" => total(move |x| class(precision, x)),
        "checkFloat" => partial(|x: f64| {
            if x.is_finite() { Ok(x) } else { Err(raise(if x.is_nan() { "Div" } else { "Overflow" })) }
        }),
        "fromInt" => total(move |n: Int| match n {
            Int::Small(n) if n.unsigned_abs() >> precision.digits() == 0 => n as f64,
            Int::Small(n) => from_large(n.into()),
            Int::Large(n) => from_large(n),
        }),
        "toInt" => curried(2, |(mode, x): (Mode, f64)| to_int(mode.whole(x))),
        "fromLargeInt" => total(from_large),
        "toLargeInt" => curried(2, |(mode, x): (Mode, f64)| to_large(mode.whole(x))),
        "toLarge" => unary(|x| x),
        "fromLarge" => curried(2, move |(mode, x): (Mode, f64)| {
            Ok(precision.round(mode, x, || BigRational::from_float(x)))
        }),
        "toString" => total(move |x| format(precision, Format::General(12), x)),
        "fmt" => total(move |spec: Format| total(move |x| format(precision, spec, x))),
        "scan" | "fromString" => scanner(member, async move |input| scan::real(precision, input).await)?,
        "toDecimal" | "fromDecimal" => decimal(names, precision, member),
        _ => return with_record(names, precision, member).or_else(|| comparison::<f64>(member)),
    })
}

/// The members whose types hold records.
fn with_record(names: &mut Names, precision: Precision, member: &str) -> Option<Value> {
    let [whole, frac, man, exp] = ["whole", "frac", "man", "exp"].map(|name| names.label(name));
    let record = |fields| Ok(Value::Record(Block::labelled(fields)?));
    Some(match member {
        "split" => partial(move |x: f64| {
            record(vec![(whole, Value::Real(x.trunc())), (frac, Value::Real(fraction(x)))])
        }),
        "toManExp" => partial(move |x: f64| {
            let (mantissa, exponent) = libm::frexp(x);
            record(vec![(man, Value::Real(mantissa)), (exp, Value::Int(exponent.into()))])
        }),
        "fromManExp" => partial(move |parts: Value| {
            let parts = parts.as_record()?;
            let exponent = i64::from_value(parts.get(exp)?)?.clamp(i32::MIN.into(), i32::MAX.into());
            Ok(precision.narrow(libm::ldexp(f64::from_value(parts.get(man)?)?, exponent as i32)))
        }),
        _ => return None,
    })
}

/// The conversions to and from an `IEEEReal.decimal_approx`, which stands for `0.digits` times ten to the `exp`.
fn decimal(names: &mut Names, precision: Precision, member: &str) -> Value {
    let [kind, digits, exp, sign] = ["class", "digits", "exp", "sign"].map(|name| names.label(name));
    if member == "toDecimal" {
        return partial(move |x: f64| {
            let has_digits = x.is_finite() && x != 0.0;
            let (text, first) =
                if has_digits { decompose(&precision.shortest(x.abs())) } else { (String::new(), -1) };
            let numbers: Vec<_> = text.bytes().map(|digit| i64::from(digit - b'0')).collect();
            Ok(Value::Record(Block::labelled(vec![
                (kind, class(precision, x)),
                (digits, numbers.into_value()),
                (exp, Value::Int(first + 1)),
                (sign, x.is_sign_negative().into_value()),
            ])?))
        });
    }
    partial(move |parts: Value| {
        let parts = parts.as_record()?;
        let numbers = Vec::<i64>::from_value(parts.get(digits)?)?;
        let text: Option<String> =
            numbers.iter().map(|&n| char::from_digit(n.try_into().ok()?, 10)).collect();
        let exponent = i64::from_value(parts.get(exp)?)?;
        let is_negative = bool::from_value(parts.get(sign)?)?;
        let magnitude = match CLASSES.get(parts.get(kind)?.index_in(Family::FLOAT_CLASS)? as usize) {
            Some(FpCategory::Nan) => Some(f64::NAN),
            Some(FpCategory::Infinite) => Some(f64::INFINITY),
            Some(FpCategory::Zero) => Some(0.0),
            _ => text.and_then(|text| precision.parse(is_negative, &format!("0.{text}e{exponent}"))),
        };
        Ok(magnitude.map(|x| x.copysign(if is_negative { -1.0 } else { 1.0 })))
    })
}

/// `MLton.Real32` and `MLton.Real64`, as far as they give a real's bits.
pub(super) fn bits(precision: Precision, member: &str) -> Option<Value> {
    Some(match (precision, member) {
        (Precision::Single, "castToWord") => total(|x: f64| u64::from((x as f32).to_bits())),
        (Precision::Single, "castFromWord") => total(|w: u64| f64::from(f32::from_bits(w as u32))),
        (Precision::Double, "castToWord") => total(f64::to_bits),
        (Precision::Double, "castFromWord") => total(f64::from_bits),
        _ => return None,
    })
}

pub(super) fn math(precision: Precision, member: &str) -> Option<Value> {
    let unary = |op: fn(f64) -> f64| total(move |x| precision.narrow(op(x)));
    let binary = |op: fn(f64, f64) -> f64| total(move |(a, b)| precision.narrow(op(a, b)));
    Some(match member {
        "pi" => Value::Real(precision.narrow(std::f64::consts::PI)),
        "tau" => Value::Real(precision.narrow(std::f64::consts::TAU)),
        "e" => Value::Real(precision.narrow(std::f64::consts::E)),
        "sqrt" => total(move |x| precision.square_root(x)),
        "sin" => unary(f64::sin),
        "cos" => unary(f64::cos),
        "tan" => unary(f64::tan),
        "asin" => unary(f64::asin),
        "acos" => unary(f64::acos),
        "atan" => unary(f64::atan),
        "sinh" => unary(f64::sinh),
        "cosh" => unary(f64::cosh),
        "tanh" => unary(f64::tanh),
        "exp" => unary(f64::exp),
        "ln" => unary(f64::ln),
        "log10" => unary(f64::log10),
        "atan2" => binary(f64::atan2),
        // Here the standard differs from IEEE 754, for which the answer is 1.
        "pow" => binary(|x, y| if x.abs() == 1.0 && !y.is_finite() { f64::NAN } else { x.powf(y) }),
        _ => return None,
    })
}
