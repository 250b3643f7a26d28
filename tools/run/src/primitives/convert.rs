//! Conversions between values and the Rust types of primitives. Reading a value checks its shape.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use signet_kernel::syntax::Label;

use super::native::{Function, Stream};
use crate::heap::{Link, meter};
use crate::value::{Family, Outcome, Value, stuck};

pub(super) trait FromValue: Sized {
    fn from_value(value: &Value) -> Outcome<Self>;
}

pub(super) trait IntoValue {
    fn into_value(self) -> Value;
}

pub(super) type Text = Rc<[u8]>;
pub(super) type Ref = Link<RefCell<Value>>;

macro_rules! variants {
    ($($ty:ty: $variant:ident $what:literal),*) => {$(
        impl FromValue for $ty {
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
    i64: Int "an integer", u64: Word "a word", f64: Real "a real", u8: Char "a character",
    Text: String "a string", Ref: Ref "a reference", Stream: Stream "an output stream"
}

macro_rules! tuples {
    ($(($($part:ident $index:literal),*))*) => {$(
        impl<$($part: FromValue),*> FromValue for ($($part,)*) {
            fn from_value(value: &Value) -> Outcome<Self> {
                let record = value.as_record()?;
                if record.all().len() != <[u32]>::len(&[$($index),*]) {
                    return Err(stuck("a tuple has the wrong length"));
                }
                Ok(($($part::from_value(record.get(Label::Index($index))?)?,)*))
            }
        }

        impl<$($part: IntoValue),*> IntoValue for ($($part,)*) {
            #[allow(non_snake_case)]
            fn into_value(self) -> Value {
                let ($($part,)*) = self;
                Value::tuple([$($part.into_value()),*])
            }
        }
    )*};
}

tuples! { () (A 1, B 2) (A 1, B 2, C 3) (A 1, B 2, C 3, D 4, E 5) }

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
            Value::Function(_) | Value::Primitive(_) | Value::Missing(_) => Ok(Self(value.clone())),
            _ => Err(value.is_not("a function")),
        }
    }
}

impl FromValue for BigInt {
    fn from_value(value: &Value) -> Outcome<Self> {
        if let Value::BigInt(n) = value { Ok(Self::clone(n)) } else { Err(value.is_not("a large integer")) }
    }
}

impl IntoValue for BigInt {
    fn into_value(self) -> Value {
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
        Value::string(self.as_bytes())
    }
}

impl FromValue for bool {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(value.as_summand(Family::Bool)?.0 == 1)
    }
}

impl IntoValue for bool {
    fn into_value(self) -> Value {
        Value::summand(Family::Bool, self.into(), None)
    }
}

impl FromValue for Ordering {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(value.as_summand(Family::Order)?.0.cmp(&1))
    }
}

impl IntoValue for Ordering {
    fn into_value(self) -> Value {
        Value::summand(Family::Order, (self as i32 + 1) as u32, None)
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value) -> Outcome<Self> {
        value.as_summand(Family::Option)?.1.map(T::from_value).transpose()
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self) -> Value {
        Value::summand(Family::Option, self.is_some().into(), self.map(T::into_value))
    }
}

/// The head and the tail of a list, unless it is empty.
pub(super) fn uncons(list: &Value) -> Outcome<Option<(Value, Value)>> {
    list.as_summand(Family::List)?.1.map(FromValue::from_value).transpose()
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: &Value) -> Outcome<Self> {
        let (mut items, mut rest) = (Vec::new(), value.clone());
        while let Some((head, tail)) = uncons(&rest)? {
            items.push(T::from_value(&head)?);
            rest = tail;
        }
        meter(items.len());
        Ok(items)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self) -> Value {
        Value::prepend(self.into_iter().map(T::into_value).collect(), Value::summand(Family::List, 0, None))
    }
}
