//! Kinds and constructors in Ur's own syntax. What is still unknown prints as `_`.

use std::fmt::Write;

use signet_common::{Symbol, Symbols};
use signet_kernel::syntax::Label;

use super::store::{Con, Field, Node, Purpose, Types};

/// How tightly a phrase binds, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Arrow,
    Concat,
    Product,
    App,
    Atom,
}

/// Prints tidy constructors, up to a length: a shared graph can be a very large tree.
pub struct Printer<'p, 't> {
    types: &'p Types<'t>,
    symbols: &'p Symbols,
    /// The path of the structure that names are relative to, with its last dot.
    prefix: &'p str,
    limit: usize,
    bound: Vec<String>,
    text: String,
}

impl<'p, 't> Printer<'p, 't> {
    pub fn new(types: &'p Types<'t>, symbols: &'p Symbols, prefix: &'p str, limit: usize) -> Self {
        Self { types, symbols, prefix, limit, bound: Vec::new(), text: String::new() }
    }

    /// Names the loose indices.
    pub fn under(mut self, params: &[Symbol]) -> Self {
        self.bound = params.iter().map(|&name| self.symbols.text(name).to_owned()).collect();
        self
    }

    pub fn con(self, con: Con) -> String {
        self.finish(|this| this.write(con, Level::Arrow))
    }

    /// In parentheses, unless it is a single word or has brackets of its own.
    pub fn atom(self, con: Con) -> String {
        self.finish(|this| this.write(con, Level::Atom))
    }

    pub fn kind(self, kind: Con) -> String {
        self.finish(|this| this.write_kind(kind, false))
    }

    /// A name as it is written for a field, without `#`.
    pub fn field(self, name: Con) -> String {
        self.finish(|this| this.write_name(name))
    }

    fn finish(mut self, write: impl FnOnce(&mut Self)) -> String {
        write(&mut self);
        if self.is_full() {
            self.text.push_str(" …");
        }
        self.text
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.limit
    }

    fn put(&mut self, text: &str) {
        if !self.is_full() {
            self.text.push_str(text);
        }
    }

    fn put_name(&mut self, name: Symbol) {
        let (mut name, mut prefix) = (self.symbols.text(name), self.prefix);
        while let (Some((first, rest)), Some((outer, inner))) = (name.split_once('.'), prefix.split_once('.'))
            && first == outer
        {
            (name, prefix) = (rest, inner);
        }
        self.put(name);
    }

    fn separated<T: Copy>(&mut self, items: &[T], separator: &str, mut write: impl FnMut(&mut Self, T)) {
        for (index, &item) in items.iter().enumerate() {
            self.put(if index > 0 { separator } else { "" });
            write(self, item);
        }
    }

    fn bracketed(&mut self, open: &str, close: &str, write: impl FnOnce(&mut Self)) {
        self.put(open);
        write(self);
        self.put(close);
    }

    fn parenthesized_if(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        if needed { self.bracketed("(", ")", write) } else { write(self) }
    }

    /// Writes a binder's variable, primed until it shadows nothing, then `middle`, then `body` in its scope.
    fn binder(&mut self, name: Symbol, middle: impl FnOnce(&mut Self), body: impl FnOnce(&mut Self)) {
        let mut name = self.symbols.text(name).to_owned();
        while name != "_" && self.bound.contains(&name) {
            name.push('\'');
        }
        self.put(&name);
        middle(self);
        self.bound.push(name);
        body(self);
        self.bound.pop();
    }

    fn write_kind(&mut self, kind: Con, atomic: bool) {
        match self.types.node(kind) {
            _ if self.is_full() => {}
            Node::TypeKind => self.put("Type"),
            Node::NameKind => self.put("Name"),
            Node::Tuple([]) => self.put("Unit"),
            Node::Tuple(kinds) => {
                self.bracketed("(", ")", |this| {
                    this.separated(kinds, " * ", |this, kind| this.write_kind(kind, true))
                });
            }
            Node::RowKind(kind) => self.bracketed("{", "}", |this| this.write_kind(kind, false)),
            Node::Arrow(domain, range) => self.parenthesized_if(atomic, |this| {
                this.write_kind(domain, true);
                this.put(" -> ");
                this.write_kind(range, false);
            }),
            Node::Forall { name, body, .. } => self.parenthesized_if(atomic, |this| {
                this.binder(name, |this| this.put(" --> "), |this| this.write_kind(body, false));
            }),
            Node::Var(_) | Node::Bound(_) => self.write(kind, Level::Atom),
            _ => self.put("__"),
        }
    }

    fn write_name(&mut self, name: Con) {
        match self.types.node(name) {
            _ if self.is_full() => {}
            Node::Name(Label::Value(name)) => self.put(self.symbols.text(name)),
            Node::Name(Label::Index(index)) => drop(write!(self.text, "{index}")),
            _ => self.write(name, Level::Atom),
        }
    }

    fn write_fields(&mut self, fields: &[Field], sign: &str) {
        let names_only = fields.iter().all(|field| field.1 == Con::UNIT);
        self.separated(fields, ", ", |this, (name, contents)| {
            this.write_name(name);
            if !names_only {
                this.put(sign);
                this.write(contents, Level::Arrow);
            }
        });
    }

    /// Whether these are the fields of a tuple, in order.
    fn is_product(&self, fields: &[Field]) -> bool {
        let is_numbered =
            |(field, index): (&Field, u32)| self.types.node(field.0) == Node::Name(Label::Index(index));
        fields.len() > 1 && fields.iter().zip(1..).all(is_numbered)
    }

    fn level(&self, con: Con) -> Level {
        match self.types.node(con) {
            Node::Arrow(..)
            | Node::Forall { .. }
            | Node::Guard(..)
            | Node::Lam { .. }
            | Node::KindLam { .. } => Level::Arrow,
            Node::Alias { purpose: Purpose::Argument, body, .. } => self.level(body),
            Node::Row(_, _, [_, ..]) => Level::Concat,
            Node::Record(row) if matches!(self.types.node(row), Node::Row(_, fields, []) if self.is_product(fields)) => {
                Level::Product
            }
            Node::App(..) | Node::Map { .. } => Level::App,
            _ => Level::Atom,
        }
    }

    fn write(&mut self, con: Con, level: Level) {
        if !self.is_full() {
            self.parenthesized_if(self.level(con) < level, |this| this.write_bare(con));
        }
    }

    fn write_bare(&mut self, con: Con) {
        match self.types.node(con) {
            Node::Error | Node::Meta(..) => self.put("_"),
            Node::Sort | Node::TypeKind | Node::NameKind | Node::RowKind(_) => self.write_kind(con, true),
            Node::Var(var) => self.put_name(self.types.var(var).name),
            Node::Alias { purpose: Purpose::Argument, body, .. } => self.write_bare(body),
            Node::Alias { name, .. } => self.put_name(name),
            Node::Bound(index) => {
                let name = self.bound.iter().nth_back(index as usize).cloned();
                self.put(name.as_deref().unwrap_or("_"));
            }
            Node::Arrow(domain, range) => {
                self.write(domain, Level::Concat);
                self.put(" -> ");
                self.write(range, Level::Arrow);
            }
            Node::Forall { name, domain: Con::SORT, body, .. } => {
                self.binder(name, |this| this.put(" --> "), |this| this.write(body, Level::Arrow));
            }
            Node::Forall { name, implicit, domain, body } => {
                let colons = if implicit { " ::: " } else { " :: " };
                let middle =
                    |this: &mut Self| this.bracketed(colons, " -> ", |this| this.write_kind(domain, true));
                self.binder(name, middle, |this| this.write(body, Level::Arrow));
            }
            Node::Guard(left, right, body) => {
                self.bracketed("[", "] => ", |this| {
                    this.separated(&[left, right], " ~ ", |this, row| this.write(row, Level::Arrow));
                });
                self.write(body, Level::Arrow);
            }
            Node::Lam { name, domain, body, .. } => {
                self.put("fn ");
                let middle =
                    |this: &mut Self| this.bracketed(" :: ", " => ", |this| this.write_kind(domain, false));
                self.binder(name, middle, |this| this.write(body, Level::Arrow));
            }
            Node::KindLam { name, body, .. } => {
                self.binder(name, |this| this.put(" ==> "), |this| this.write(body, Level::Arrow));
            }
            Node::App(function, arg) => {
                self.write(function, Level::App);
                self.put(" ");
                self.write(arg, Level::Atom);
            }
            Node::KindApp(function, _) => self.write(function, Level::Atom),
            Node::Map { function, row, .. } => {
                self.put("map ");
                self.separated(&[function, row], " ", |this, arg| this.write(arg, Level::Atom));
            }
            Node::Name(_) => self.bracketed("#", "", |this| this.write_name(con)),
            Node::Tuple(components) => self.bracketed("(", ")", |this| {
                this.separated(components, ", ", |this, component| this.write(component, Level::Arrow));
            }),
            Node::Proj(tuple, index) => {
                self.write(tuple, Level::Atom);
                self.put(&format!(".{index}"));
            }
            Node::Record(row) => match self.types.node(row) {
                Node::Row(_, fields, []) if self.is_product(fields) => {
                    self.separated(fields, " * ", |this, field| this.write(field.1, Level::App));
                }
                Node::Row(_, fields, []) => self.bracketed("{", "}", |this| this.write_fields(fields, " : ")),
                _ => self.bracketed("$", "", |this| this.write(row, Level::Atom)),
            },
            Node::Row(_, fields, rows) => {
                if !fields.is_empty() || rows.is_empty() {
                    let close = if rows.is_empty() { "]" } else { "] ++ " };
                    self.bracketed("[", close, |this| this.write_fields(fields, " = "));
                }
                self.separated(rows, " ++ ", |this, row| this.write(row, Level::Product));
            }
        }
    }
}
