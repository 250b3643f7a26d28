//! Conversions between values and the Rust types of primitives. Reading a value checks its shape.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::native::Function;
use super::widths::is_one_shape;
use crate::code::Sort;
use crate::heap::{Link, meter};
use crate::names::Family;
pub(super) use crate::value::Text;
use crate::value::{Outcome, Value, stuck};

pub(super) trait FromValue: Sized {
    fn from_value(value: &Value) -> Outcome<Self>;

    /// Reads the tuple of these fields.
    fn from_fields(fields: &[&Value]) -> Outcome<Self> {
        Self::from_value(&Value::tuple(fields.iter().copied().cloned()))
    }
}

pub(super) trait IntoValue {
    fn into_value(self) -> Value;
}

pub(super) type Ref = Link<RefCell<Value>>;

macro_rules! variants {
    ($($ty:ty: $variant:ident $what:literal),*) => {$(
        impl FromValue for $ty {
            #[inline]
            fn from_value(value: &Value) -> Outcome<Self> {
                if let Value::$variant(contents) = value { Ok(contents.clone()) } else { Err(value.is_not($what)) }
            }
        }

        impl IntoValue for $ty {
            fn into_value(self) -> Value {
                Value::$variant(self)
            }
        }
    )*};
}

variants! {
    u64: Word "a word", f64: Real "a real", u8: Char "a character",
    Text: String "a string", Ref: Ref "a reference"
}

macro_rules! tuples {
    ($(($($part:ident),*))*) => {$(
        #[allow(non_snake_case)]
        impl<$($part: FromValue),*> FromValue for ($($part,)*) {
            #[inline]
            fn from_value(value: &Value) -> Outcome<Self> {
                let Some([$($part),*]) = value.as_record()?.as_tuple() else { return Err(wrong_length()) };
                Ok(($($part::from_value($part)?,)*))
            }

            #[inline]
            fn from_fields(fields: &[&Value]) -> Outcome<Self> {
                let [$($part),*] = fields else { return Err(wrong_length()) };
                Ok(($($part::from_value($part)?,)*))
            }
        }
    )*};
}

tuples! { () (A, B) (A, B, C) (A, B, C, D, E) }

fn wrong_length() -> crate::value::Stop {
    stuck("a tuple has the wrong length")
}

thread_local! {
    static UNIT: Value = Value::tuple([]);
}

impl IntoValue for () {
    fn into_value(self) -> Value {
        UNIT.with(Value::clone)
    }
}

impl<A: IntoValue, B: IntoValue> IntoValue for (A, B) {
    fn into_value(self) -> Value {
        Value::tuple([self.0.into_value(), self.1.into_value()])
    }
}

impl<A: IntoValue, B: IntoValue, C: IntoValue> IntoValue for (A, B, C) {
    fn into_value(self) -> Value {
        Value::tuple([self.0.into_value(), self.1.into_value(), self.2.into_value()])
    }
}

/// Where integers have one shape, a size or an index of more than 64 bits is as far out of range as one of 64.
impl FromValue for i64 {
    #[inline]
    fn from_value(value: &Value) -> Outcome<Self> {
        match value {
            Value::Int(n) => Ok(*n),
            Value::BigInt(n) if is_one_shape() => Ok(if n.is_negative() { Self::MIN } else { Self::MAX }),
            _ => Err(value.is_not("an integer")),
        }
    }
}

impl IntoValue for i64 {
    fn into_value(self) -> Value {
        Value::Int(self)
    }
}

/// An `int`, whatever its precision.
pub(super) enum Int {
    Small(i64),
    Large(BigInt),
}

impl FromValue for Int {
    #[inline]
    fn from_value(value: &Value) -> Outcome<Self> {
        match value {
            Value::BigInt(n) if is_one_shape() => Ok(Self::Large(BigInt::clone(n))),
            _ => i64::from_value(value).map(Self::Small),
        }
    }
}

impl FromValue for Value {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(value.clone())
    }
}

impl IntoValue for Value {
    fn into_value(self) -> Value {
        self
    }
}

impl IntoValue for &Value {
    fn into_value(self) -> Value {
        self.clone()
    }
}

impl FromValue for Function {
    fn from_value(value: &Value) -> Outcome<Self> {
        match value {
            Value::Code(Sort::Function, _)
            | Value::Closure(Sort::Function, ..)
            | Value::Primitive(_)
            | Value::Missing(_) => Ok(Self(value.clone())),
            _ => Err(value.is_not("a function")),
        }
    }
}

/// A small integer is no `IntInf.int`, unless integers have one shape.
impl FromValue for BigInt {
    fn from_value(value: &Value) -> Outcome<Self> {
        match value {
            Value::BigInt(n) => Ok(Self::clone(n)),
            &Value::Int(n) if is_one_shape() => Ok(n.into()),
            _ => Err(value.is_not("a large integer")),
        }
    }
}

impl IntoValue for BigInt {
    fn into_value(self) -> Value {
        if is_one_shape()
            && let Some(n) = self.to_i64()
        {
            return Value::Int(n);
        }
        meter(self.bits() as usize / 8);
        Value::BigInt(Rc::new(self))
    }
}

impl IntoValue for usize {
    fn into_value(self) -> Value {
        Value::Int(self as i64)
    }
}

impl IntoValue for String {
    fn into_value(self) -> Value {
        Value::string(self)
    }
}

impl FromValue for bool {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(value.index_in(Family::BOOL)? == 1)
    }
}

impl IntoValue for bool {
    fn into_value(self) -> Value {
        Value::summand(Family::BOOL, self.into(), None)
    }
}

impl FromValue for Ordering {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(value.index_in(Family::ORDER)?.cmp(&1))
    }
}

impl IntoValue for Ordering {
    fn into_value(self) -> Value {
        Value::summand(Family::ORDER, (self as i32 + 1) as u32, None)
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value) -> Outcome<Self> {
        value.index_in(Family::OPTION)?;
        value.argument().as_ref().map(T::from_value).transpose()
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self) -> Value {
        Value::summand(Family::OPTION, self.is_some().into(), self.map(T::into_value))
    }
}

/// The head and the tail of a list, unless it is empty.
#[inline]
fn parts(list: &Value) -> Outcome<Option<(&Value, &Value)>> {
    list.index_in(Family::LIST)?;
    match list {
        Value::Constant(..) => Ok(None),
        Value::Fields(.., fields) if let Some([head, tail]) = fields.as_tuple() => Ok(Some((head, tail))),
        _ => Err(stuck("a list is not made of pairs")),
    }
}

pub(super) fn uncons(list: &Value) -> Outcome<Option<(Value, Value)>> {
    Ok(parts(list)?.map(|(head, tail)| (head.clone(), tail.clone())))
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(mut rest: &Value) -> Outcome<Self> {
        let mut items = Vec::new();
        while let Some((head, tail)) = parts(rest)? {
            items.push(T::from_value(head)?);
            rest = tail;
        }
        meter(items.len());
        Ok(items)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self) -> Value {
        Value::prepend(self.into_iter().map(T::into_value).collect(), Value::summand(Family::LIST, 0, None))
    }
}
