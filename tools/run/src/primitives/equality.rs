//! Equality at the libraries' types.

use signet_kernel::syntax::Label;

use self::Part::{Fields, Ground, List, Own, Param};
use super::convert::{FromValue, uncons};
use super::native::{Function, calling, inlined, partial};
use crate::heap::meter;
use crate::names::{Names, Summand};
use crate::value::{Outcome, Value, stuck};

/// The type of a constructor's argument, as far as equality needs to know it.
#[derive(Clone, Copy)]
enum Part {
    /// A type that holds no parameter.
    Ground,
    Param(u32),
    /// The type itself.
    Own,
    List(&'static Part),
    /// A tuple, or a record whose fields have one type.
    Fields(&'static [Part]),
}

/// If values of a type hold its parameters: how many it has, and the constructors that hold them.
fn constructors(ty: &str) -> Option<(usize, &'static [(&'static str, Part)])> {
    const ITEM: Part = Param(1);
    const ITEMS: Part = List(&ITEM);
    Some(match ty {
        "vector" => (1, &[]),
        "list" => (1, &[("::", Fields(&[ITEM, Own]))]),
        "option" => (1, &[("SOME", ITEM)]),
        "Either.either" => (2, &[("INL", ITEM), ("INR", Param(2))]),
        "SMLofNJ.frag" => (1, &[("ANTIQUOTE", ITEM)]),
        "Lazy.susp" => (1, &[("$", ITEM)]),
        "MatchTree.match_tree" => (1, &[("Match", Fields(&[ITEM, List(&Own)]))]),
        "LrTable.pairlist" | "LrParser.LrTable.pairlist" => (2, &[("PAIR", Fields(&[ITEM, Param(2), Own]))]),
        "LrParser.Token.token" => (2, &[("TOKEN", Fields(&[Ground, Fields(&[ITEM, Param(2), Param(2)])]))]),
        "AntlrRepair.repair_action" => (
            1,
            &[("Delete", ITEMS), ("Insert", ITEMS), ("FailureAt", ITEM), ("Subst", Fields(&[ITEMS, ITEMS]))],
        ),
        _ => return None,
    })
}

/// The entry `T.=` of a type whose values hold none of its parameters.
pub(crate) fn ground_equality(ty: &str) -> Value {
    let same = partial(|(a, b): (Value, Value)| same(&a, &b));
    if ty.ends_with("int") { inlined(same, "=", i64::BITS) } else { same }
}

/// The entry `T.=` of any other type. It first takes an instance of equality for each parameter.
pub(crate) fn equality(names: &mut Names, ty: &str) -> Option<Value> {
    let (params, constructors) = constructors(ty)?;
    let mut number = |&(name, part): &(&'static str, Part)| {
        let label = names.label(name);
        (names.summand(label), part)
    };
    let constructors: Vec<(Summand, Part)> = constructors.iter().map(&mut number).collect();
    let eq = names.label("eq");
    Some(calling(params + 1, async move |arguments: Value| {
        let argument = |index| arguments.as_record()?.get(Label::Index(index));
        let (a, b): (Value, Value) = FromValue::from_value(argument(params as u32 + 1)?)?;
        // The comparisons that remain, with the leftmost on top.
        let mut pending = vec![(Own, a, b)];
        while let Some((part, a, b)) = pending.pop() {
            let mut later = |parts: &mut dyn Iterator<Item = Part>, a: &[Value], b: &[Value]| {
                let start = pending.len();
                pending.extend(parts.zip(a).zip(b).map(|((part, a), b)| (part, a.clone(), b.clone())));
                pending[start..].reverse();
                a.len() == b.len()
            };
            let is_equal = match (part, &a, &b) {
                (Ground, ..) => same(&a, &b)?,
                // The module may have more components than the entry asks for.
                (Param(index), ..) => {
                    Function::from_value(argument(index)?.as_structure()?.get(eq)?)?.call((a, b)).await?
                }
                (Fields(parts), ..) => {
                    later(&mut parts.iter().copied(), a.as_record()?.items(), b.as_record()?.items())
                }
                (List(&item), ..) => match (uncons(&a)?, uncons(&b)?) {
                    (Some(a), Some(b)) => later(&mut [item, part].into_iter(), &[a.0, a.1], &[b.0, b.1]),
                    (a, b) => a.is_none() == b.is_none(),
                },
                (Own, Value::Vector(a), Value::Vector(b)) => later(&mut std::iter::repeat(Param(1)), a, b),
                (Own, ..) => {
                    let made = |value: &Value| {
                        value.constructor().ok_or_else(|| value.is_not("a constructed value"))
                    };
                    let (left, right) = (made(&a)?, made(&b)?);
                    if left.0 != right.0 {
                        return Err(stuck("values of two datatypes are compared"));
                    }
                    let part =
                        constructors.iter().find(|known| known.0 == left.1).map_or(Ground, |known| known.1);
                    left == right
                        && later(&mut [part].into_iter(), a.argument().as_slice(), b.argument().as_slice())
                }
            };
            if !is_equal {
                return Ok(false);
            }
        }
        Ok(true)
    }))
}

/// Structural equality, at a type that holds none of the program's.
fn same(a: &Value, b: &Value) -> Outcome<bool> {
    let all = |a: &[Value], b: &[Value]| -> Outcome<bool> {
        meter(a.len());
        a.iter().zip(b).try_fold(a.len() == b.len(), |all, (a, b)| Ok(all && same(a, b)?))
    };
    Ok(match (a, b) {
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::BigInt(a), Value::BigInt(b)) => a == b,
        (Value::Int(_), Value::BigInt(_)) | (Value::BigInt(_), Value::Int(_)) if super::is_one_shape() => {
            false
        }
        (Value::Word(a), Value::Word(b)) => a == b,
        (Value::Char(a), Value::Char(b)) => a == b,
        (Value::String(a), Value::String(b)) => a == b,
        (Value::Ref(a), Value::Ref(b)) => a.is(b),
        (Value::Array(a), Value::Array(b)) => a.is(b),
        (Value::Vector(a), Value::Vector(b)) => all(a, b)?,
        (Value::Record(a), Value::Record(b)) if a.labels() == b.labels() => all(a.items(), b.items())?,
        _ if let Some((left, right)) = a.constructor().zip(b.constructor()).filter(|(a, b)| a.0 == b.0) => {
            left == right && a.argument().zip(b.argument()).map_or(Ok(true), |(a, b)| same(&a, &b))?
        }
        (Value::Missing(_), _) => return Err(a.is_not("a value")),
        _ => return Err(b.is_not("two values of one primitive equality type")),
    })
}
