//! What the simple instructions do. A value of another shape than an instruction expects is stuck.

use crate::code::{Arithmetic, Unary};
use crate::heap::Link;
use crate::names::Family;
use crate::primitives::is_one_shape;
use crate::value::{Outcome, Packet, Value, stuck};

pub(crate) fn unary(operation: Unary, value: &Value) -> Outcome {
    Ok(match (operation, value) {
        (Unary::Dot(_) | Unary::ExpectConstructor(_), Value::Missing(_)) | (Unary::Erase(0), _) => {
            value.clone()
        }
        (Unary::Dot(label), _) => value.as_structure()?.get(label)?.clone(),
        (Unary::Constructor(summand), &Value::Coercions(family)) => Value::Tag(family, summand),
        (Unary::Constructor(_), _) => return Err(value.is_not("a datatype's coercions")),
        (Unary::Construct, &Value::Tag(family, summand)) => Value::Constant(family, summand),
        (Unary::Construct, _) => packet(value, None)?,
        (Unary::Erase(types), _) => Value::Erased(types, Link::new(value.clone())),
        (Unary::ExpectRecord, _) => value.as_record().map(|_| value.clone())?,
        (Unary::ExpectConstructor(expected), _) if value.is_constructor() == expected => value.clone(),
        (Unary::ExpectConstructor(_), _) => return Err(value.is_not("another sort of argument")),
    })
}

fn packet(tag: &Value, argument: Option<Value>) -> Outcome {
    let Value::Exception(exception) = tag else { return Err(tag.is_not("a constructor")) };
    Ok(Value::Packet(Link::new(Packet { exception: exception.clone(), argument })))
}

#[inline]
pub(crate) fn construct(tag: &Value, argument: Value) -> Outcome {
    match *tag {
        Value::Tag(family, summand) => Ok(Value::data(family, summand, Some(argument))),
        Value::Notation(notation) => notation.read(&argument),
        _ => packet(tag, Some(argument)),
    }
}

/// The instance of a polymorphic value, if no code has to run to make it.
pub(crate) fn instantiate(poly: &Value, argument: &Value) -> Option<Value> {
    let is_static = argument.is_constructor() || matches!(argument, Value::Kind);
    match poly {
        Value::Erased(1, body) if argument.is_constructor() => Some(Value::clone(body)),
        Value::Erased(types, body) if argument.is_constructor() => {
            Some(Value::Erased(types - 1, body.clone()))
        }
        // These are the same at every type, however many type arguments they take.
        Value::Primitive(primitive) if is_static && !primitive.takes_constructors => Some(poly.clone()),
        Value::Coercions(_) | Value::Tag(..) | Value::Exception(_) | Value::Notation(_) if is_static => {
            Some(poly.clone())
        }
        Value::Missing(_) => Some(poly.clone()),
        _ => None,
    }
}

/// If the constructor `tag` made `value`, the argument that it was given.
pub(super) fn deconstruct(tag: &Value, value: &Value) -> Outcome<Option<Option<Value>>> {
    match (tag, value, value.constructor()) {
        (&Value::Tag(family, summand), _, Some(made)) if made.0 == family => {
            Ok((made.1 == summand).then(|| value.argument()))
        }
        (Value::Exception(exception), Value::Packet(packet), _) => {
            Ok((*exception == packet.exception).then(|| packet.argument.clone()))
        }
        (Value::Notation(notation), ..) => Ok(Some(Some(notation.write(value)?))),
        (Value::Tag(..), Value::Packet(_), _) | (Value::Tag(..) | Value::Exception(_), _, Some(_)) => {
            Err(stuck("a constructor is matched against a value of another type"))
        }
        (Value::Tag(..) | Value::Exception(_), ..) => Err(value.is_not("a constructed value")),
        _ => Err(tag.is_not("a constructor")),
    }
}

#[inline]
pub(super) fn is_literal(literal: &Value, value: &Value) -> Outcome<bool> {
    match (literal, value) {
        (Value::Int(a), Value::Int(b)) => Ok(a == b),
        (Value::Word(a), Value::Word(b)) => Ok(a == b),
        (Value::Real(a), Value::Real(b)) => Ok(a == b),
        (Value::Char(a), Value::Char(b)) => Ok(a == b),
        (Value::String(a), Value::String(b)) => Ok(a == b),
        (Value::Int(_), Value::BigInt(_)) if is_one_shape() => Ok(false),
        _ => Err(value.is_not("a value of the literal's type")),
    }
}

/// Writes the result to `to`, unless it needs more than `64 - spare_bits` bits.
#[inline(always)]
pub(super) fn arithmetic(operation: Arithmetic, spare_bits: u8, a: i64, b: i64, to: &mut Value) -> bool {
    let number = |result: Option<i64>, to: &mut Value| {
        let fits = |n: &i64| n.wrapping_shl(spare_bits.into()).wrapping_shr(spare_bits.into()) == *n;
        result.filter(fits).map(|n| put(to, Value::Int(n))).is_some()
    };
    let truth = match operation {
        Arithmetic::Add => return number(a.checked_add(b), to),
        Arithmetic::Subtract => return number(a.checked_sub(b), to),
        Arithmetic::Multiply => return number(a.checked_mul(b), to),
        Arithmetic::Less => a < b,
        Arithmetic::LessOrEqual => a <= b,
        Arithmetic::Greater => a > b,
        Arithmetic::GreaterOrEqual => a >= b,
        Arithmetic::Equal => a == b,
    };
    put(to, Value::Constant(Family::BOOL, Family::BOOL.summand(truth.into())));
    true
}

/// An assignment that calls no destructor in the common case.
#[inline(always)]
pub(super) fn put(register: &mut Value, value: Value) {
    clear(register);
    std::mem::forget(std::mem::replace(register, value));
}

/// Lets go of what a register holds.
#[inline(always)]
pub(super) fn clear(register: &mut Value) {
    if !register.owns_nothing() {
        *register = Value::Evidence;
    }
}
