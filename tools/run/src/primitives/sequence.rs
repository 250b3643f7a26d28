//! Vectors, arrays and their slices, polymorphic and monomorphic. A vector of characters is a string.

use std::cell::RefCell;

use super::convert::{FromValue, IntoValue, Text};
use super::list::{app, collate, find, fold, map};
use super::native::{Function, calling, partial, total};
use crate::heap::{Link, meter};
use crate::names::Names;
use crate::value::{Outcome, Value, raise};

/// The longest vector, array or string.
pub(super) const MAX_LENGTH: usize = (1 << 27) - 1;

/// Part of a string, a vector or an array.
#[derive(Clone)]
pub(crate) struct Slice {
    pub base: Value,
    pub start: usize,
    pub len: usize,
}

pub(super) fn length(count: impl TryInto<usize>) -> Outcome<usize> {
    count.try_into().ok().filter(|&count| count <= MAX_LENGTH).ok_or_else(|| raise("Size"))
}

/// `index`, if it is at most `limit`.
pub(super) fn up_to(index: i64, limit: usize) -> Outcome<usize> {
    usize::try_from(index).ok().filter(|&index| index <= limit).ok_or_else(|| raise("Subscript"))
}

impl Slice {
    pub(super) fn whole(base: &Value) -> Outcome<Self> {
        let len = match base {
            Value::String(text) => text.len(),
            Value::Vector(items) => items.len(),
            Value::Array(items) => items.borrow().len(),
            _ => return Err(base.is_not("a string, a vector or an array")),
        };
        Ok(Self { base: base.clone(), start: 0, len })
    }

    pub(super) fn part(&self, start: usize, len: usize) -> Self {
        Self { base: self.base.clone(), start: self.start + start, len }
    }

    pub(super) fn split_at(&self, index: usize) -> (Self, Self) {
        (self.part(0, index), self.part(index, self.len - index))
    }

    pub(super) fn slice(&self, start: i64, len: Option<i64>) -> Outcome<Self> {
        let start = up_to(start, self.len)?;
        Ok(self.part(start, len.map_or(Ok(self.len - start), |len| up_to(len, self.len - start))?))
    }

    pub(super) fn get(&self, index: usize) -> Value {
        match &self.base {
            Value::String(text) => Value::Char(text[self.start + index]),
            Value::Vector(items) => items[self.start + index].clone(),
            Value::Array(items) => items.borrow()[self.start + index].clone(),
            _ => unreachable!("a slice's base is a sequence"),
        }
    }

    fn set(&self, index: usize, item: Value) -> Outcome<()> {
        let Value::Array(items) = &self.base else { return Err(self.base.is_not("an array")) };
        items.borrow_mut()[self.start + index] = item;
        Ok(())
    }

    fn index(&self, index: i64) -> Outcome<usize> {
        Some(up_to(index, self.len)?).filter(|&index| index < self.len).ok_or_else(|| raise("Subscript"))
    }

    /// Reads each item when it is reached, so a traversal sees updates that it makes itself.
    pub(super) fn items(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len).map(|index| self.get(index))
    }

    pub(super) fn bytes(&self) -> Outcome<&[u8]> {
        let Value::String(text) = &self.base else { return Err(self.base.is_not("a string")) };
        Ok(&text[self.start..][..self.len])
    }
}

/// Any sequence, as a slice of itself or of its base.
impl FromValue for Slice {
    fn from_value(value: &Value) -> Outcome<Self> {
        if let Value::Slice(slice) = value { Ok(Self::clone(slice)) } else { Self::whole(value) }
    }
}

impl IntoValue for Slice {
    fn into_value(self) -> Value {
        Value::Slice(Link::new(self))
    }
}

/// Which sequence structure a primitive belongs to.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub of_chars: bool,
    pub mutable: bool,
}

impl Shape {
    pub(super) const STRING: Self = Self { of_chars: true, mutable: false };

    pub(super) fn of(structure: &str) -> Option<Self> {
        let base = structure.strip_suffix("Slice").unwrap_or(structure);
        let element = base.strip_suffix("Array").or(base.strip_suffix("Vector"))?;
        let is_covered = !element.contains('.') && !element.starts_with("Wide");
        is_covered.then_some(Self { of_chars: element == "Char", mutable: base.ends_with("Array") })
    }

    fn vector(self, items: impl IntoIterator<Item = Value>) -> Outcome {
        let items: Vec<_> = items.into_iter().collect();
        meter(length(items.len())?);
        if self.of_chars {
            return Ok(Value::String(items.iter().map(u8::from_value).collect::<Outcome<Vec<_>>>()?.into()));
        }
        Ok(Value::Vector(Link::new(items)))
    }

    fn make(self, items: Vec<Value>) -> Outcome {
        if !self.mutable {
            return self.vector(items);
        }
        meter(length(items.len())?);
        Ok(Value::Array(Link::new(RefCell::new(items))))
    }
}

pub(super) fn sequence(names: &mut Names, shape: Shape, member: &str) -> Option<Value> {
    if !matches!(member, "copy" | "copyVec") {
        return operation(shape, member);
    }
    let [source, target, offset] = ["src", "dst", "di"].map(|name| names.label(name));
    Some(partial(move |record: Value| {
        let record = record.as_record()?;
        let items: Vec<_> = Slice::from_value(record.get(source)?)?.items().collect();
        let offset = i64::from_value(record.get(offset)?)?;
        let target = Slice::whole(record.get(target)?)?.slice(offset, Some(items.len() as i64))?;
        meter(items.len());
        items.into_iter().enumerate().try_for_each(|(index, item)| target.set(index, item))
    }))
}

/// The members that take no record.
pub(super) fn operation(shape: Shape, member: &str) -> Option<Value> {
    Some(match member {
        "maxLen" => MAX_LENGTH.into_value(),
        "fromList" => partial(move |items| shape.make(items)),
        "array" => partial(move |(count, item): (i64, Value)| shape.make(vec![item; length(count)?])),
        "tabulate" => {
            calling(1, async move |(count, f): (i64, _)| shape.make(map(&f, 0..length(count)?).await?))
        }
        "length" => total(|s: Slice| s.len),
        "isEmpty" => total(|s: Slice| s.len == 0),
        "sub" => partial(|(s, index): (Slice, i64)| Ok(s.get(s.index(index)?))),
        "update" if shape.mutable => {
            partial(|(s, index, item): (Slice, i64, _)| s.set(s.index(index)?, item))
        }
        "update" => partial(move |(s, index, item): (Slice, i64, Value)| {
            let mut items: Vec<_> = s.items().collect();
            items[s.index(index)?] = item;
            shape.vector(items)
        }),
        "vector" | "toVector" => partial(move |s: Slice| shape.vector(s.items())),
        "fromVector" => partial(move |s: Slice| shape.make(s.items().collect())),
        "append" => partial(move |(s, item): (Slice, Value)| shape.vector(s.items().chain([item]))),
        "prepend" => {
            partial(move |(item, s): (Value, Slice)| shape.vector([item].into_iter().chain(s.items())))
        }
        "splitAt" => partial(|(s, index): (Slice, i64)| Ok(s.split_at(up_to(index, s.len)?))),
        "getVec" => partial(move |(s, count): (Slice, i64)| {
            let count = up_to(count, usize::MAX)?;
            let (front, rest) = s.split_at(count.min(s.len));
            (count <= s.len).then(|| Ok((shape.vector(front.items())?, rest))).transpose()
        }),
        "triml" | "trimr" => {
            let from_left = member == "triml";
            partial(move |count: i64| {
                let count = up_to(count, usize::MAX)?;
                Ok(total(move |s: Slice| {
                    s.part(if from_left { count.min(s.len) } else { 0 }, s.len.saturating_sub(count))
                }))
            })
        }
        "toList" => total(|s: Slice| s.items().collect::<Vec<_>>()),
        "concat" => partial(move |parts: Vec<Slice>| {
            length(parts.iter().map(|part| part.len).sum::<usize>())?;
            shape.vector(parts.iter().flat_map(Slice::items))
        }),
        "full" => partial(|base: Value| Slice::whole(&base)),
        "slice" | "subslice" => partial(|(s, start, len): (Slice, _, _)| s.slice(start, len)),
        "base" => total(|s: Slice| (s.base, s.start, s.len)),
        "getItem" => total(|s: Slice| (s.len > 0).then(|| (s.get(0), s.part(1, s.len - 1)))),
        "collate" => calling(2, async |(f, (a, b)): (_, (Slice, Slice))| {
            collate(&f, a.items().collect(), b.items().collect()).await
        }),
        _ => return traversal(shape, member),
    })
}

/// The members that visit each item, and their variants that also pass its index.
fn traversal(shape: Shape, member: &str) -> Option<Value> {
    let (base, indexed) = member.strip_suffix('i').map_or((member, false), |base| (base, true));
    let backwards = base == "foldr";
    let spread = move |(index, item): (usize, Value)| (indexed.then(|| index.into_value()), item);
    let argument = move |pair: (usize, Value)| if indexed { pair.into_value() } else { pair.1 };
    Some(match base {
        "app" => {
            calling(2, async move |(f, s): (_, Slice)| app(&f, s.items().enumerate().map(argument)).await)
        }
        "map" => calling(2, async move |(f, s): (_, Slice)| {
            shape.vector(map(&f, s.items().enumerate().map(argument)).await?)
        }),
        "modify" => calling(2, async move |(f, s): (Function, Slice)| {
            for (index, item) in s.items().enumerate() {
                s.set(index, f.call(argument((index, item))).await?)?;
            }
            Ok(())
        }),
        "foldl" | "foldr" => calling(3, async move |(f, start, s): (_, _, Slice)| {
            let items = s.items().enumerate().map(spread);
            if backwards { fold(&f, start, items.rev()).await } else { fold(&f, start, items).await }
        }),
        "find" => calling(2, async move |(f, s): (_, Slice)| {
            find(&f, true, s.items().enumerate().map(argument)).await
        }),
        "exists" => calling(2, async |(f, s): (_, Slice)| Ok(find(&f, true, s.items()).await?.is_some())),
        "all" => calling(2, async |(f, s): (_, Slice)| Ok(find(&f, false, s.items()).await?.is_none())),
        _ => return None,
    })
}

pub(super) fn byte(member: &str) -> Option<Value> {
    Some(match member {
        "byteToChar" => total(|byte: u64| byte as u8),
        "charToByte" => total(|c: u8| u64::from(c)),
        "stringToBytes" => partial(|text: Text| {
            Shape { of_chars: false, mutable: false }.vector(text.iter().map(|&c| Value::Word(c.into())))
        }),
        "packString" => partial(|(array, start, text): (Slice, i64, Slice)| {
            let target = array.slice(start, Some(text.len as i64))?;
            text.bytes()?
                .iter()
                .enumerate()
                .try_for_each(|(index, &c)| target.set(index, Value::Word(c.into())))
        }),
        "bytesToString" | "unpackString" | "unpackStringVec" => partial(|bytes: Slice| {
            let text = bytes.items().map(|byte| Ok(u64::from_value(&byte)? as u8));
            Ok(Value::string(text.collect::<Outcome<Vec<_>>>()?))
        }),
        _ => return None,
    })
}
