//! `General`, `Bool`, `Option`, output, equality and comparison.

use std::cell::RefCell;

use super::convert::{FromValue, IntoValue, Ref, Text};
use super::native::{Function, Request, Stream, calling, partial, total};
use super::scan::{self, scanner};
use super::sequence::Slice;
use super::split;
use crate::heap::Link;
use crate::value::{Outcome, Value, raise, stuck};

pub(super) fn general(member: &str) -> Option<Value> {
    Some(match member {
        "ref" => total(|contents: Value| Link::new(RefCell::new(contents))),
        "!" => total(|cell: Ref| cell.borrow().clone()),
        ":=" => total(|(cell, contents): (Ref, Value)| drop(cell.replace(contents))),
        "o" => calling(2, async |((f, g), x): ((Function, Function), Value)| {
            f.tail_call(g.call::<Value>(x).await?).await
        }),
        "before" => total(|(value, ()): (Value, ())| value),
        "ignore" => total(|_: Value| ()),
        "exnName" => partial(|exception: Value| Ok(split(exception.as_exception()?.0).1.to_owned())),
        "exnMessage" => partial(|exception: Value| Ok(Value::string(&exception_message(&exception)?))),
        "print" => return text_io(member),
        _ => return None,
    })
}

/// An exception's name, and its argument if that is a string.
pub(crate) fn exception_message(exception: &Value) -> Outcome<Vec<u8>> {
    let (name, argument) = exception.as_exception()?;
    let name = split(name).1.as_bytes();
    Ok(match argument {
        Some(Value::String(text)) => [name, b": ", text].concat(),
        _ => name.to_vec(),
    })
}

pub(super) fn boolean(member: &str) -> Option<Value> {
    Some(match member {
        "not" => total(|b: bool| !b),
        "toString" => total(|b: bool| b.to_string()),
        _ => return scanner(member, scan::boolean),
    })
}

pub(super) fn option(member: &str) -> Option<Value> {
    type Maybe = Option<Value>;
    async fn map<R: FromValue>(f: &Function, option: Maybe) -> Outcome<Option<R>> {
        Ok(if let Some(x) = option { Some(f.call(x).await?) } else { None })
    }
    Some(match member {
        "getOpt" => total(|(option, default): (Maybe, Value)| option.unwrap_or(default)),
        "isSome" => total(|option: Maybe| option.is_some()),
        "isNone" => total(|option: Maybe| option.is_none()),
        "valOf" => partial(|option: Maybe| option.ok_or_else(|| raise("Option"))),
        "join" => total(|option: Option<Maybe>| option.flatten()),
        "filter" => calling(2, async |(f, x): (Function, Value)| Ok(f.call::<bool>(&x).await?.then_some(x))),
        "app" => calling(2, async |(f, x): (Function, Maybe)| map::<()>(&f, x).await.map(drop)),
        "map" => calling(2, async |(f, x): (Function, Maybe)| map::<Value>(&f, x).await),
        "mapPartial" => {
            calling(2, async |(f, x): (Function, Maybe)| Ok(map::<Maybe>(&f, x).await?.flatten()))
        }
        "compose" => calling(2, async |((f, g), x): ((Function, Function), Value)| {
            map::<Value>(&f, g.call(x).await?).await
        }),
        "composePartial" => calling(2, async |((f, g), x): ((Function, Function), Value)| {
            Ok(map::<Maybe>(&f, g.call(x).await?).await?.flatten())
        }),
        _ => return None,
    })
}

pub(super) fn text_io(member: &str) -> Option<Value> {
    async fn write(stream: Stream, text: Text) -> Outcome {
        Ok(Request::Write(stream, text).send().await)
    }
    Some(match member {
        "stdOut" => Value::Stream(Stream::Out),
        "stdErr" => Value::Stream(Stream::Err),
        "print" => calling(1, async |text| write(Stream::Out, text).await),
        "output" => calling(1, async |(stream, text)| write(stream, text).await),
        "output1" => calling(1, async |(stream, c): (Stream, u8)| write(stream, [c].into()).await),
        "outputSubstr" => {
            calling(1, async |(stream, s): (Stream, Slice)| write(stream, s.bytes()?.into()).await)
        }
        "flushOut" => total(|_: Stream| ()),
        _ => return None,
    })
}

/// Equality at the library's type with this long name.
pub(super) fn equality(ty: &str) -> Value {
    if ty != "vector" {
        return partial(|(a, b): (Value, Value)| same(&a, &b));
    }
    calling(2, async |(instance, (a, b)): (Value, (Value, Value))| {
        let mut components = instance.as_structure()?.all().iter().map(|component| &component.1);
        let equal = components.find(|component| !matches!(component, Value::Con(_)));
        let equal = Function::from_value(equal.ok_or_else(|| stuck("an equality instance has no value"))?)?;
        let (Value::Vector(a), Value::Vector(b)) = (&a, &b) else {
            return Err(a.is_not("a pair of vectors"));
        };
        for pair in a.iter().zip(b.iter()) {
            if !equal.call::<bool>(pair).await? {
                return Ok(false);
            }
        }
        Ok(a.len() == b.len())
    })
}

fn same(a: &Value, b: &Value) -> Outcome<bool> {
    Ok(match (a, b) {
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::BigInt(a), Value::BigInt(b)) => a == b,
        (Value::Word(a), Value::Word(b)) => a == b,
        (Value::Char(a), Value::Char(b)) => a == b,
        (Value::String(a), Value::String(b)) => a == b,
        (Value::Ref(a), Value::Ref(b)) => a.is(b),
        (Value::Array(a), Value::Array(b)) => a.is(b),
        (Value::Vector(a), Value::Vector(b)) => {
            a.iter().zip(b.iter()).try_fold(a.len() == b.len(), |all, (a, b)| Ok(all && same(a, b)?))?
        }
        (Value::Missing(_), _) => return Err(a.is_not("a value")),
        _ => return Err(b.is_not("two values of one primitive equality type")),
    })
}

/// The comparisons that every ordered type has. `T` is what its values are compared as.
pub(super) fn comparison<T: FromValue + IntoValue + PartialOrd>(member: &str) -> Option<Value> {
    Some(match member {
        "<" => total(|(a, b): (T, T)| a < b),
        "<=" => total(|(a, b): (T, T)| a <= b),
        ">" => total(|(a, b): (T, T)| a > b),
        ">=" => total(|(a, b): (T, T)| a >= b),
        "min" => total(|(a, b): (T, T)| if a < b { a } else { b }),
        "max" => total(|(a, b): (T, T)| if a > b { a } else { b }),
        "compare" => partial(|(a, b): (T, T)| a.partial_cmp(&b).ok_or_else(|| raise("IEEEReal.Unordered"))),
        _ => return None,
    })
}
