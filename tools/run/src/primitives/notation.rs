//! Literals of the types that have none in the IL: a constructor applied to a numeral or a list.

use num_bigint::BigInt;

use super::convert::{FromValue, IntoValue, Text};
use super::rounding::Precision;
use super::{is_one_shape, split, widths};
use crate::heap::Link;
use crate::value::{Outcome, Value, raise};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    Int,
    BigInt,
    Word,
    Real32,
    Vector,
}

impl Notation {
    /// The notation for the type with this long name.
    pub(super) fn of(ty: &str) -> Option<Self> {
        match split(ty) {
            ("", "vector") => Some(Self::Vector),
            ("IntInf" | "LargeInt", _) => Some(Self::BigInt),
            ("Real32", _) => Some(Self::Real32),
            (_, "int") if is_one_shape() => Some(Self::BigInt),
            ("", "int") => Some(Self::Int),
            (structure, "int") => widths::of_int(structure).map(|_| Self::Int),
            (structure, "word") => widths::of_word(structure).map(|_| Self::Word),
            _ => None,
        }
    }

    pub(crate) fn read(self, argument: &Value) -> Outcome {
        fn parse<T: std::str::FromStr + IntoValue>(numeral: &Value) -> Outcome {
            let parsed = str::from_utf8(&Text::from_value(numeral)?).ok().and_then(|text| text.parse().ok());
            parsed.map(T::into_value).ok_or_else(|| raise("Domain"))
        }
        match self {
            Self::Int => parse::<i64>(argument),
            Self::BigInt => parse::<BigInt>(argument),
            Self::Word => parse::<u64>(argument),
            Self::Real32 => {
                let numeral = String::from_utf8_lossy(&Text::from_value(argument)?).replace('~', "-");
                Precision::Single.nearest(&numeral).map(Value::Real).ok_or_else(|| raise("Domain"))
            }
            Self::Vector => Ok(Value::Vector(Link::new(Vec::from_value(argument)?))),
        }
    }

    pub(crate) fn write(self, value: &Value) -> Outcome {
        Ok(match (self, value) {
            (Self::Int, _) => i64::from_value(value)?.to_string().into_value(),
            (Self::BigInt, _) => BigInt::from_value(value)?.to_string().into_value(),
            (Self::Word, _) => u64::from_value(value)?.to_string().into_value(),
            (Self::Real32, _) => f64::from_value(value)?.to_string().into_value(),
            (Self::Vector, Value::Vector(items)) => items.to_vec().into_value(),
            (Self::Vector, _) => return Err(value.is_not("a vector")),
        })
    }
}
