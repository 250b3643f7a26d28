//! The entries of the built-in libraries that are written in Rust, found by name.

mod convert;
mod equality;
mod general;
mod host;
mod integer;
mod list;
mod native;
mod notation;
mod real;
mod rounding;
mod scan;
mod sequence;
#[cfg(unix)]
mod system;
mod text;
mod ur;
mod widths;
mod word;

#[cfg(not(unix))]
mod system {
    pub(super) fn entry(_: &str, _: &str) -> Option<super::Value> {
        None
    }

    pub(super) fn operation(_: &str) -> Option<super::Value> {
        None
    }
}

use signet_kernel::syntax::{Label, Literal};

pub(crate) use self::equality::{equality, ground_equality};
pub(crate) use self::general::Messages;
pub(crate) use self::host::Host;
pub(crate) use self::native::{Arguments, Primitive, Progress, Request, Task};
use self::native::{controlling, partial};
pub(crate) use self::notation::Notation;
use self::sequence::Shape;
pub(crate) use self::sequence::Slice;
pub(crate) use self::ur::prelude as ur_prelude;
pub(crate) use self::widths::is_one_shape;
use crate::Derivation;
use crate::names::Names;
use crate::value::{Exception, Value};

/// Sets what the primitives of this thread share, for a new run.
pub(crate) fn prepare(program: Derivation) {
    widths::adopt(program);
    rounding::Mode::Nearest.set();
}

pub(crate) fn literal(literal: Literal) -> Value {
    match literal {
        Literal::Int(n) => Value::Int(n),
        Literal::Word(n) => Value::Word(n & u64::MAX >> (64 - widths::current().word)),
        Literal::Real(bits) => Value::Real(widths::current().real.narrow(f64::from_bits(bits))),
        Literal::Char(c) => Value::Char(c),
        Literal::String(text) => Value::String(text.to_vec().into()),
    }
}

/// A value of the library `sml-basis`.
pub(crate) fn basis(names: &mut Names, name: &str) -> Option<Value> {
    if let Some(ty) = name.strip_suffix(".literal") {
        return Notation::of(ty).map(Value::Notation);
    }
    let (structure, member) = split(name.strip_prefix("Text.").unwrap_or(name));
    // In the library, only exceptions and the constants of `Syslog` start with a capital.
    if member.starts_with(char::is_uppercase) && structure != "MLton.Syslog" {
        return Some(Value::Exception(Exception::of_library(match (structure, member) {
            ("General" | "List" | "Option", _) => member,
            ("SML90", "Mod") => "Div",
            ("SML90", "Abs" | "Diff" | "Exp" | "Floor" | "Neg" | "Prod" | "Quot" | "Sum") => "Overflow",
            _ => name,
        })));
    }
    value(names, structure, member).or_else(|| system::entry(structure, member))
}

fn value(names: &mut Names, structure: &str, member: &str) -> Option<Value> {
    match structure {
        "" | "TextIO" if member == "print" => Some(host::print()),
        "" | "General" => general::general(names, member),
        "Bool" => general::boolean(member),
        "Option" => general::option(member),
        "List" => list::list(member),
        "ListPair" => list::list_pair(member),
        "Char" => text::character(member),
        "String" => text::string(member),
        "Substring" => text::substring(member),
        "StringCvt" => scan::string_cvt(member),
        "Byte" => sequence::byte(member),
        "CommandLine" => host::command_line(member),
        "OS.Process" => host::process(member),
        "Posix.Process" if member == "exit" => Some(host::posix_exit()),
        "IEEEReal" => rounding::ieee_real(member),
        "Math" => real::math(widths::current().real, member),
        _ if let Some(bits) = widths::of_int(structure) => integer::fixed(bits, member),
        "Int" | "Int64" | "IntInf" | "LargeInt" | "MLton.IntInf" | "MLton.IntInf.SmallInt" => {
            integer::large(member)
        }
        _ if let Some(bits) = widths::of_word(structure) => word::word(bits, member),
        _ if let Some(precision) = widths::of_real(structure) => real::real(names, precision, member),
        _ if let Some(outer) = structure.strip_suffix(".Math") => real::math(widths::of_real(outer)?, member),
        "MLton.Real64" => real::bits(widths::current().real, member),
        "MLton.Real32" => real::bits(rounding::Precision::Single, member),
        _ if let Some(inner) = structure.strip_prefix("MLton.") => {
            word::word(widths::of_word(inner)?, member)
        }
        // These are safe here: they check their bounds, and change no vector.
        _ if let Some(shape) = structure.strip_prefix("Unsafe.").and_then(Shape::of) => {
            sequence::operation(shape, member)
                .filter(|_| member == "sub" || member == "update" && shape.mutable)
        }
        _ => sequence::sequence(names, Shape::of(structure)?, member),
    }
}

/// What the library in ML names with `_prim`.
pub(crate) fn for_library(name: &str) -> Option<Value> {
    match name {
        "capture" => Some(controlling(1, |()| Ok(Progress::Capture))),
        "throw" => Some(controlling(1, |value: Value| match value {
            Value::Continuation(continuation) => Ok(Progress::Throw(continuation)),
            _ => Err(value.is_not("a continuation")),
        })),
        _ => host::operation(name).or_else(|| system::operation(name)),
    }
}

/// A function that gives a structure's component with this label, or else the structure itself.
pub(crate) fn component_or_whole(label: Label) -> Value {
    partial(move |structure: Value| Ok(structure.as_structure()?.find(label).unwrap_or(&structure).clone()))
}

/// The structure path and the last identifier of a long name.
pub(crate) fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}
