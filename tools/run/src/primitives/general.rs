//! `General`, `Bool`, `Option`, output, equality and comparison.

use std::cell::RefCell;

use signet_kernel::syntax::Label;

use super::convert::{FromValue, IntoValue, Ref, Text, uncons};
use super::list::find;
use super::native::{Function, Request, Stream, calling, partial, total};
use super::scan::{self, scanner};
use super::sequence::Slice;
use super::split;
use crate::heap::Link;
use crate::value::{Family, Outcome, Tag, Value, raise, stuck};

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

/// Equality at a type of the library, which first takes an instance of equality for each of `params`.
pub(super) fn equality(ty: &str, params: usize) -> Value {
    if params == 0 {
        return partial(|(a, b): (Value, Value)| same(&a, &b));
    }
    let is_list = ty == "list";
    calling(params + 1, async move |arguments: Value| {
        let argument = |index: usize| arguments.as_record()?.get(Label::Index(index as u32 + 1));
        let (mut a, mut b) = FromValue::from_value(argument(params)?)?;
        while is_list && let (Some(left), Some(right)) = (uncons(&a)?, uncons(&b)?) {
            if !instance(argument(0)?)?.call::<bool>((left.0, right.0)).await? {
                return Ok(false);
            }
            (a, b) = (left.1, right.1);
        }
        let (param, a, b) = match (&a, &b) {
            (Value::Vector(a), Value::Vector(b)) => (0, a.to_vec(), b.to_vec()),
            (Value::Data(a), Value::Data(b)) if a.tag != b.tag => return Ok(false),
            (Value::Data(a), Value::Data(b)) => {
                // Only `INR` holds a value of a second parameter.
                let param = usize::from(a.tag == Tag::Summand(Family::Either, Label::Index(1)));
                (param, a.argument.iter().cloned().collect(), b.argument.iter().cloned().collect())
            }
            _ => return Err(a.is_not("two values of one of the library's equality types")),
        };
        let equal = instance(argument(param)?)?;
        Ok(a.len() == b.len() && find(&equal, false, a.iter().zip(&b)).await?.is_none())
    })
}

/// The function of an instance of equality, which is its only value.
fn instance(module: &Value) -> Outcome<Function> {
    let found = module.as_structure()?.all().iter().find(|component| matches!(component.0, Label::Value(_)));
    Function::from_value(&found.ok_or_else(|| stuck("an instance of equality has no value"))?.1)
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
        (Value::Data(a), Value::Data(b)) if matches!(a.tag, Tag::Summand(..)) => {
            match (&a.argument, &b.argument) {
                (Some(left), Some(right)) if a.tag == b.tag => same(left, right)?,
                _ => a.tag == b.tag,
            }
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
