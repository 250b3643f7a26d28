//! `General`, `Bool`, `Option` and comparison.

use std::cell::RefCell;

use signet_kernel::syntax::Label;

use super::convert::{FromValue, IntoValue, Ref};
use super::native::{Function, calling, partial, total};
use super::scan::{self, scanner};
use super::split;
use crate::heap::Link;
use crate::names::Names;
use crate::value::{Outcome, Packet, Value, raise};

pub(super) fn general(names: &mut Names, member: &str) -> Option<Value> {
    Some(match member {
        "ref" => total(|contents: Value| Link::new(RefCell::new(contents))),
        "!" => total(|cell: Ref| cell.borrow().clone()),
        ":=" => total(|(cell, contents): (Ref, Value)| drop(cell.replace(contents))),
        "o" => calling(2, async |((f, g), x): ((Function, Function), Value)| {
            f.tail_call(g.call::<Value>(x).await?).await
        }),
        "before" => total(|(value, ()): (Value, ())| value),
        "ignore" => total(|_: Value| ()),
        "exnName" => {
            partial(|exception: Value| Ok(split(&exception.as_packet()?.exception.name).1.to_owned()))
        }
        "exnMessage" => {
            let messages = Messages::new(names);
            partial(move |exception: Value| Ok(Value::string(messages.of(exception.as_packet()?))))
        }
        _ => return None,
    })
}

/// Describes exceptions. It holds the labels of `IO.Io`: the function, the stream's name and the cause.
pub(crate) struct Messages([Label; 3]);

impl Messages {
    pub(crate) fn new(names: &mut Names) -> Self {
        Self(["function", "name", "cause"].map(|name| names.label(name)))
    }

    /// An exception's name, and its argument if that is a string or tells of a failure of the system.
    pub(crate) fn of(&self, mut packet: &Packet) -> Vec<u8> {
        let mut message = Vec::new();
        while let ("IO.Io", Some(Value::Record(fields))) = (&*packet.exception.name, &packet.argument)
            && let [Some(Value::String(function)), Some(Value::String(name)), Some(Value::Packet(cause))] =
                self.0.map(|label| fields.find(label))
        {
            message.extend([b"Io: ", &function[..], b" \"", name, b"\" failed with "].concat());
            packet = cause;
        }
        message.extend(split(&packet.exception.name).1.as_bytes());
        let argument = match &packet.argument {
            Some(Value::Record(fields)) if packet.exception.name == "OS.SysErr" => fields.items().first(),
            argument => argument.as_ref(),
        };
        if let Some(Value::String(text)) = argument {
            message.extend([b": ", &text[..]].concat());
        }
        message
    }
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
