//! The meanings of the built-in libraries' assumptions, found by name.

mod convert;
mod general;
mod integer;
mod list;
mod native;
mod notation;
mod real;
mod scan;
mod sequence;
mod text;
mod ur;
mod word;

use std::collections::HashMap;

use signet_kernel::syntax::{Assumption, Label, Spec, StepId, Symbol};

pub(crate) use self::general::exception_message;
pub(crate) use self::native::{Partial, Progress, Request, Stream, Task};
pub(crate) use self::notation::Notation;
use self::sequence::Shape;
pub(crate) use self::sequence::Slice;
use crate::value::{Family, Tag, Value};

/// The datatypes that primitives use: the name of each, and those of its summands in their numbering.
const DATATYPES: [(Family, &str, &[&str]); 10] = [
    (Family::Bool, "bool", &["false", "true"]),
    (Family::List, "list", &["nil", "::"]),
    (Family::Option, "option", &["NONE", "SOME"]),
    (Family::Either, "either", &["INL", "INR"]),
    (Family::Order, "order", &["LESS", "EQUAL", "GREATER"]),
    (Family::Radix, "radix", &["BIN", "OCT", "DEC", "HEX"]),
    (Family::RealFormat, "realfmt", &["SCI", "FIX", "GEN", "EXACT"]),
    (Family::RealOrder, "real_order", &["LESS", "EQUAL", "GREATER", "UNORDERED"]),
    (Family::FloatClass, "float_class", &["NAN", "INF", "ZERO", "NORMAL", "SUBNORMAL"]),
    (Family::Rounding, "rounding_mode", &["TO_NEAREST", "TO_NEGINF", "TO_POSINF", "TO_ZERO"]),
];

/// The precision of ML's `int` and `word`.
const DEFAULT_BITS: u32 = 63;

/// Resolves the assumptions of one derivation.
pub(crate) struct Library<'a> {
    pub names: &'a [&'a str],
    /// The other assumed datatypes, by their short names, since the library gives some of them two paths.
    pub families: HashMap<&'a str, Family>,
}

impl<'a> Library<'a> {
    pub(crate) fn name(&self, symbol: Symbol) -> &'a str {
        self.names.get(symbol.0 as usize).copied().unwrap_or_default()
    }

    /// Orders labels as a source does: numbers first, then names by their text.
    pub(crate) fn sort(&self, labels: &mut [Label]) {
        labels
            .sort_by_key(|&label| (if let Label::Value(name) = label { self.name(name) } else { "" }, label));
    }

    /// The label of a record field that a primitive's type mentions.
    fn label(&self, name: &str) -> Label {
        let index = self.names.iter().position(|known| *known == name).unwrap_or(self.names.len());
        Label::Value(Symbol(index as u32))
    }

    pub(crate) fn summand(&self, family: Family, label: Label) -> Tag {
        let numbered = || {
            let Label::Value(symbol) = label else { return None };
            let (_, _, summands) = DATATYPES.iter().find(|datatype| datatype.0 == family)?;
            let name = self.name(symbol);
            summands.iter().position(|summand| *summand == name)
        };
        Tag::Summand(family, numbered().map_or(label, |index| Label::Index(index as u32)))
    }

    pub(crate) fn meaning(&mut self, id: StepId, assumption: &Assumption) -> Value {
        let (library, name) = (self.name(assumption.library), self.name(assumption.name));
        let known = match assumption.spec {
            Spec::Val(_) => self.value(id, library, name),
            Spec::Con(_) | Spec::Mod(_) => None,
        };
        known.unwrap_or_else(|| Value::Missing(name.into()))
    }

    /// The name alone decides. A certificate may write the type in any form that equals the library's.
    fn value(&mut self, id: StepId, library: &str, name: &'a str) -> Option<Value> {
        if let Some(path) = name.strip_suffix(".datatype") {
            let short = split(path).1;
            let known = DATATYPES.iter().find(|datatype| datatype.1 == short).map(|datatype| datatype.0);
            return Some(Value::Coercions(
                known.unwrap_or(*self.families.entry(short).or_insert(Family::Program(id))),
            ));
        }
        if library != "sml-basis" {
            return if library == "ur-prelude" { ur::prelude(name) } else { None };
        }
        if let Some(ty) = name.strip_suffix(".literal") {
            return Some(Value::Tag(Tag::Literal(Notation::of(ty)?)));
        }

        if let Some(name) = name.strip_suffix(".=") {
            let instances = match name {
                "Either.either" => 2,
                "list" | "option" | "vector" | "SMLofNJ.frag" => 1,
                _ => 0,
            };
            return Some(general::equality(name, instances));
        }
        let (structure, member) = split(name.strip_prefix("Text.").unwrap_or(name));
        // In the library, only exceptions and the constants of `Syslog` start with a capital.
        if member.starts_with(char::is_uppercase) && structure != "MLton.Syslog" {
            let is_top_level = matches!(structure, "General" | "List" | "Option");
            return Some(Value::Tag(Tag::Exception(if is_top_level { member } else { name }.into(), 0)));
        }
        self.basis(structure, member)
    }

    fn basis(&self, structure: &str, member: &str) -> Option<Value> {
        match structure {
            "" | "General" => general::general(member),
            "Bool" => general::boolean(member),
            "Option" => general::option(member),
            "TextIO" => general::text_io(member),
            "List" => list::list(member),
            "ListPair" => list::list_pair(member),
            "Char" => text::character(member),
            "String" => text::string(member),
            "Substring" => text::substring(member),
            "StringCvt" => scan::string_cvt(member),
            "Byte" => sequence::byte(member),
            "IntInf" | "LargeInt" => integer::large(member),
            "Real" => real::real(self, member),
            "Math" | "Real.Math" => real::math(member),
            _ if let Some(bits) = precision(structure, "Int") => integer::fixed(bits, member),
            _ if let Some(bits) = precision(structure, "Word") => word::word(bits, member),
            _ => sequence::sequence(self, Shape::of(structure)?, member),
        }
    }
}

/// The structure path and the last identifier of a long name.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}

/// The number of bits of a structure such as `Int` or `Word8`.
fn precision(structure: &str, prefix: &str) -> Option<u32> {
    match structure.strip_prefix(prefix)? {
        "" => Some(DEFAULT_BITS),
        digits => digits.parse().ok().filter(|bits| (1..=64).contains(bits)),
    }
}
