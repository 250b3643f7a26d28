//! What the evaluator knows of a script's values, and its environments.

use bumpalo::Bump;
use signet_common::Symbol;

use super::primitives::Primitive;
use crate::syntax::ast::{Clause, FunBind, Lab, Rule};

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub kind: Kind<'a>,
    /// Whether it is, or holds, a function that may load a file.
    pub loads: bool,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Unknown,
    Bool(bool),
    String(&'a str),
    /// Also a tuple.
    Record(&'a [(Lab, Value<'a>)]),
    List(&'a [Value<'a>]),
    Option(Option<&'a Value<'a>>),
    /// With the curried arguments that it has had so far.
    Function(&'a Function<'a>, &'a [Value<'a>]),
    /// A structure of the script.
    Structure(&'a [(Key, Value<'a>)]),
    /// A structure of the library, by the start of its components' names, such as `OS.Path.`.
    Library(&'static str),
}

pub enum Function<'a> {
    Primitive(Primitive),
    Selector(Lab),
    Fn(&'a [Rule<'a>], Env<'a>),
    /// With all the functions of its declaration, which a call binds again.
    Fun {
        clauses: &'a [Clause<'a>],
        binds: &'a [FunBind<'a>],
        env: Env<'a>,
        loads: bool,
    },
}

impl<'a> Value<'a> {
    pub const UNKNOWN: Self = Self::of(Kind::Unknown);
    pub const UNIT: Self = Self::of(Kind::Record(&[]));

    pub const fn of(kind: Kind<'a>) -> Self {
        Self { kind, loads: false }
    }

    pub fn function(arena: &'a Bump, function: Function<'a>, loads: bool) -> Self {
        Self { kind: Kind::Function(arena.alloc(function), &[]), loads }
    }

    pub fn record(arena: &'a Bump, fields: &[(Lab, Self)]) -> Self {
        let loads = fields.iter().any(|field| field.1.loads);
        Self { kind: Kind::Record(arena.alloc_slice_copy(fields)), loads }
    }

    pub fn list(arena: &'a Bump, items: &[Self]) -> Self {
        Self { kind: Kind::List(arena.alloc_slice_copy(items)), loads: items.iter().any(|item| item.loads) }
    }

    pub fn option(arena: &'a Bump, content: Option<Self>) -> Self {
        let loads = content.is_some_and(|content| content.loads);
        Self { kind: Kind::Option(content.map(|content| &*arena.alloc(content))), loads }
    }

    pub fn field(self, label: Lab) -> Self {
        let Kind::Record(fields) = self.kind else { return Self::UNKNOWN };
        fields.iter().find(|field| field.0 == label).map_or(Self::UNKNOWN, |field| field.1)
    }

    pub fn pair(self) -> (Self, Self) {
        (self.field(Lab::Index(1)), self.field(Lab::Index(2)))
    }

    pub fn as_str(self) -> Option<&'a str> {
        if let Kind::String(text) = self.kind { Some(text) } else { None }
    }

    pub fn as_list(self) -> Option<&'a [Self]> {
        if let Kind::List(items) = self.kind { Some(items) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    Value(Symbol),
    Structure(Symbol),
}

/// One of the constructors of [`Key`].
pub type Space = fn(Symbol) -> Key;

impl Key {
    pub fn name(self) -> Symbol {
        let (Self::Value(name) | Self::Structure(name)) = self;
        name
    }
}

/// Bindings, the latest first.
#[derive(Clone, Copy, Default)]
pub struct Env<'a>(Option<&'a Binding<'a>>);

struct Binding<'a> {
    key: Key,
    value: Value<'a>,
    earlier: Env<'a>,
}

impl<'a> Env<'a> {
    pub fn with(self, arena: &'a Bump, key: Key, value: Value<'a>) -> Self {
        Self(Some(arena.alloc(Binding { key, value, earlier: self })))
    }

    fn bindings(self) -> impl Iterator<Item = &'a Binding<'a>> {
        std::iter::successors(self.0, |binding| binding.earlier.0)
    }

    /// The latest binding of `key`, and how many were looked at.
    pub fn find(self, key: Key) -> (Option<Value<'a>>, usize) {
        let mut steps = 0;
        let found = self.bindings().inspect(|_| steps += 1).find(|binding| binding.key == key);
        (found.map(|binding| binding.value), steps)
    }

    /// What has been added to `start`, the earliest first.
    pub fn since(self, start: Self) -> Vec<(Key, Value<'a>)> {
        let is_new = |binding: &&Binding<'a>| start.0.is_none_or(|start| !std::ptr::eq(*binding, start));
        let mut added: Vec<_> = self.bindings().take_while(is_new).map(|new| (new.key, new.value)).collect();
        added.reverse();
        added
    }
}
