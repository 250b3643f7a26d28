//! The parts of the initial basis that no signature can describe (appendices C and E), and the built-in
//! types that the typing rules themselves mention.

use std::cell::Cell;

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::Library;
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::env::{Constructor, Constructors, Datatype, Item, Key, Space, Status, TyStr, Value};
use crate::statics::names::{Dictionary, Equality, Home, Name, Origin};
use crate::statics::types::{Classes, Scheme, TyFun, Type};
use crate::tree::Instance;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Primitive {
    Int,
    Word,
    Real,
    Char,
    String,
    Exn,
    Bool,
    List,
    Vector,
}

impl Primitive {
    pub(super) const COUNT: usize = 9;
    const NAMES: [&str; Self::COUNT] =
        ["int", "word", "real", "char", "string", "exn", "bool", "list", "vector"];
}

/// The parts of the Basis that derived forms and equality functions are made of.
#[derive(Clone, Copy)]
pub(crate) struct Core<'a> {
    pub bool: &'a Name<'a>,
    pub list: &'a Name<'a>,
    pub vector: &'a Name<'a>,
    /// `false` and `true`.
    pub booleans: [&'a Value<'a>; 2],
    /// `nil` and `::`.
    pub list_constructors: [&'a Value<'a>; 2],
}

/// The form of an operator's type.
enum Operation {
    Unary,
    Binary,
    Comparison,
}

impl<'a> Elaborator<'a, '_> {
    fn basis_item(&mut self, space: Space, name: &str) -> Option<Item<'a>> {
        let name = self.intern(name);
        self.find_in(self.libraries.structure(Library::Basis), (space, name))
    }

    pub fn primitive(&mut self, primitive: Primitive) -> &'a Name<'a> {
        if let Some(name) = self.libraries.primitives[primitive as usize] {
            return name;
        }
        let Some(Item::Type(&TyStr { tyfun: TyFun::Name(name), .. })) =
            self.basis_item(Space::Type, Primitive::NAMES[primitive as usize])
        else {
            unreachable!("the Basis declares each primitive type")
        };
        self.libraries.primitives[primitive as usize].insert(name)
    }

    pub fn primitive_type(&mut self, primitive: Primitive, args: &[Type<'a>]) -> Type<'a> {
        let name = self.primitive(primitive);
        self.statics.apply_name(name, if args.is_empty() { &[] } else { self.statics.list(args) })
    }

    fn basis_constructors(&mut self, names: [&str; 2]) -> [&'a Value<'a>; 2] {
        names.map(|name| match self.basis_item(Space::Value, name) {
            Some(Item::Value(value)) => value,
            _ => unreachable!("the Basis declares the constructors of `bool` and `list`"),
        })
    }

    pub fn core(&mut self) -> Core<'a> {
        let core = self.libraries.core.unwrap_or_else(|| Core {
            bool: self.primitive(Primitive::Bool),
            list: self.primitive(Primitive::List),
            vector: self.primitive(Primitive::Vector),
            booleans: self.basis_constructors(["false", "true"]),
            list_constructors: self.basis_constructors(["nil", "::"]),
        });
        *self.libraries.core.insert(core)
    }

    pub fn boolean(&mut self, truth: bool) -> Instance<'a> {
        Instance { value: self.core().booleans[usize::from(truth)], args: &[] }
    }

    /// `nil` and `::`.
    pub fn list_constructors(&mut self) -> [&'a Value<'a>; 2] {
        self.core().list_constructors
    }

    pub(super) fn initial_item(&mut self, key @ (space, name): Key) -> Option<Item<'a>> {
        if let Some(&item) = self.libraries.initial.get(&key) {
            return Some(item);
        }
        let overloaded = |classes| Status::Overloaded(name, classes);
        let (status, operation) = match (space, self.text(name)) {
            (Space::Value | Space::Type, "ref") => {
                self.declare_ref(name);
                return self.initial_item(key);
            }
            (Space::Value, "=") => (Status::Equal, Operation::Comparison),
            (Space::Value, "<>") => (Status::NotEqual, Operation::Comparison),
            (Space::Value, "<" | ">" | "<=" | ">=") => (overloaded(Classes::ORDERED), Operation::Comparison),
            (Space::Value, "+" | "-") => (overloaded(Classes::ADDITIVE), Operation::Binary),
            (Space::Value, "*") => (overloaded(Classes::NUM), Operation::Binary),
            (Space::Value, "div" | "mod") => (overloaded(Classes::WORD_INT), Operation::Binary),
            (Space::Value, "/") => (overloaded(Classes::REAL), Operation::Binary),
            (Space::Value, "~") => (overloaded(Classes::NUM), Operation::Unary),
            (Space::Value, "abs") => (overloaded(Classes::REAL_INT), Operation::Unary),
            _ => return None,
        };
        let param = self.statics.bound(None, matches!(status, Status::Equal | Status::NotEqual));
        let pair = self.statics.tuple(&[param, param]);
        let (from, to) = match operation {
            Operation::Unary => (param, param),
            Operation::Binary => (pair, param),
            Operation::Comparison => (pair, self.primitive_type(Primitive::Bool, &[])),
        };
        let scheme =
            Cell::new(Scheme { params: self.statics.list(&[param]), body: self.statics.arrow(from, to) });
        let value = Value { scheme, status, slot: Label::Value(name), place: None, span: Span::NONE };
        Some(*self.libraries.initial.entry(key).or_insert(Item::Value(self.statics.alloc(value))))
    }

    /// `datatype 'a ref = ref of 'a`, which admits equality whatever its argument.
    fn declare_ref(&mut self, symbol: Symbol) {
        let name = self.at_path(Vec::new(), |this| {
            this.statics.name_born(Stamp::BUILT_IN, &[symbol], 1, Span::NONE, Origin::Datatype)
        });
        name.home.set(Home::Ref);
        name.equality.set(Equality::Always);
        name.dictionary.set(Dictionary::Assumed);
        let (tyfun, params) = (TyFun::Name(name), self.statics.list(&[self.statics.bound(None, false)]));
        let constructors =
            self.statics.list(&[Constructor { name: symbol, arg: Some(params[0]), span: Span::NONE }]);
        let datatype =
            self.statics.alloc(Datatype { tyfun, params, constructors, declared: None, is_ref: true });
        let constructors = Constructors { datatype, slot: Label::Value(symbol), place: None };
        let tystr = TyStr { tyfun, constructors: Some(constructors), equality_slot: None, span: Span::NONE };
        self.libraries.initial.insert((Space::Type, symbol), Item::Type(self.statics.alloc(tystr)));
        self.libraries.initial.extend(self.statics.constructor_values(constructors));
    }
}
