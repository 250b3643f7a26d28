//! The text of kinds and types. A type that is large and used twice gets a name, whose definition goes
//! just inside the binder of its newest variable.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use signet_certs::Certificate;
use signet_certs::text::printable;
use signet_kernel::syntax::{Label, Totality};

use super::types::{Binder, Kind, KindNode, Labelled, Node, Type, TypeVar, Types};
use crate::intern::Fields;

/// A shared type that is no longer than this is written out each time.
const SHORT: usize = 32;
/// A record that is longer than this has a line for each field.
const WIDE: usize = 100;
/// A type that nests deeper than this is named, even if it is used once.
const DEEP: u32 = 40;

/// How tightly a phrase holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tightness {
    Open,
    Application,
    Atom,
}

#[derive(Clone)]
struct Text {
    text: String,
    tightness: Tightness,
    height: u32,
}

/// A place in the output that collects definitions, each after `separator`.
pub struct Slot {
    pub separator: String,
    pub text: String,
}

/// Keeps names apart by numbering those that are taken: `x`, `x#2`, `x#3`.
#[derive(Default)]
pub struct Namer<'a>(FxHashMap<&'a str, usize>);

impl<'a> Namer<'a> {
    pub fn take(&mut self, name: &'a str) -> String {
        let uses = self.0.entry(name).or_default();
        *uses += 1;
        if *uses == 1 { printable(name).into_owned() } else { format!("{}#{uses}", printable(name)) }
    }

    /// Frees the last name that was made from `name`.
    pub fn release(&mut self, name: &'a str) {
        self.0.entry(name).and_modify(|uses| *uses -= 1);
    }
}

pub struct TypePrinter<'t, 'a> {
    pub types: &'t mut Types<'a>,
    certificate: &'t Certificate<'a>,
    uses: FxHashMap<Type, u32>,
    /// Each binder is opened once, so that its body is the same graph when counted and when printed.
    opened: FxHashMap<Type, (TypeVar, Type)>,
    printed: FxHashMap<Type, Text>,
    printed_kinds: FxHashMap<Kind, String>,
    /// The name of each variable, and its slot unless it is a top-level one.
    variables: FxHashMap<TypeVar, (String, Option<usize>)>,
    /// Constants keep their names to the end. Parameters, which start with a quote, give theirs back.
    constants: Namer<'a>,
    parameters: Namer<'a>,
    pub slots: Vec<Slot>,
    /// The slot before the current top-level declaration.
    pub top: usize,
}

pub fn is_tuple<T>(fields: Fields<T>) -> bool {
    fields.len() > 1 && fields.iter().zip(1..).all(|(field, index)| field.0 == Label::Index(index))
}

fn enclose(open: &str, items: &[String], separator: &str, close: &str) -> String {
    if items.iter().map(String::len).sum::<usize>() <= WIDE {
        return format!("{open}{}{close}", items.join(separator));
    }
    let lines = items.join(&format!("{}\n", separator.trim_end()));
    format!("{open}\n  {}\n{close}", lines.replace('\n', "\n  "))
}

impl<'t, 'a> TypePrinter<'t, 'a> {
    pub fn new(types: &'t mut Types<'a>, certificate: &'t Certificate<'a>) -> Self {
        let mut constants = Namer::default();
        for name in ["int", "word", "real", "char", "string", "exn", "ref", "tag"] {
            constants.take(name);
        }
        Self {
            types,
            certificate,
            uses: FxHashMap::default(),
            opened: FxHashMap::default(),
            printed: FxHashMap::default(),
            printed_kinds: FxHashMap::default(),
            variables: FxHashMap::default(),
            constants,
            parameters: Namer::default(),
            slots: Vec::new(),
            top: 0,
        }
    }

    /// Counts one use of a type. All are counted before any is printed.
    pub fn count(&mut self, ty: Type) {
        let uses = self.uses.entry(ty).or_default();
        *uses += 1;
        match self.types.node(ty) {
            _ if *uses > 1 => {}
            Node::Bind(_, kind, body) => {
                let var = self.types.variable(self.types.bound_names.get(&ty).unwrap_or(&"a"), kind);
                let arg = self.types.make(Node::Free(var));
                let body = self.types.open(body, arg);
                self.opened.insert(ty, (var, body));
                self.count(body);
            }
            node => node.children().for_each(|child| self.count(child)),
        }
    }

    pub fn slot(&mut self, separator: String) -> usize {
        self.slots.push(Slot { separator, text: String::new() });
        self.slots.len() - 1
    }

    /// The namespace shows in a sigil, since one record may hold `A` as a value and as a structure.
    pub fn label(&self, label: Label) -> String {
        let sigil = match label {
            Label::Structure(_) => "$",
            Label::Functor(_) => "@",
            Label::Signature(_) => "%",
            Label::Index(_) | Label::Value(_) | Label::Type(_) => "",
        };
        format!("{sigil}{}", self.certificate.label(label))
    }

    /// Names a variable that is assumed or unpacked, and gives it with its kind.
    pub fn constant(&mut self, var: TypeVar, slot: Option<usize>) -> String {
        let name = self.constants.take(self.types.declared(var).0);
        self.declare(var, name, slot)
    }

    /// Names a variable until [`Self::release`], and gives it with its kind.
    pub fn parameter(&mut self, var: TypeVar, slot: usize) -> String {
        let name = self.parameters.take(self.types.declared(var).0.trim_start_matches('\''));
        self.declare(var, format!("'{name}"), Some(slot))
    }

    pub fn release(&mut self, var: TypeVar) {
        self.parameters.release(self.types.declared(var).0.trim_start_matches('\''));
    }

    fn declare(&mut self, var: TypeVar, name: String, slot: Option<usize>) -> String {
        self.variables.insert(var, (name.clone(), slot));
        let kind = self.types.declared(var).1;
        if self.types.kind_node(kind) == KindNode::Type {
            name
        } else {
            format!("{name} : {}", self.kind(kind))
        }
    }

    fn define(&mut self, slot: usize, keyword: &str, name: &'a str, text: &str) -> String {
        let (name, slot) = (self.constants.take(name), &mut self.slots[slot]);
        let text = if slot.separator.starts_with('\n') { &text.replace('\n', &slot.separator) } else { text };
        write!(slot.text, "{}{keyword} {name} = {text};", slot.separator).ok();
        name
    }

    fn kind(&mut self, kind: Kind) -> String {
        if let Some(text) = self.printed_kinds.get(&kind) {
            return text.clone();
        }
        let mut text = match self.types.kind_node(kind) {
            KindNode::Type => "*".to_owned(),
            KindNode::Arrow(from, to) if let KindNode::Arrow(..) = self.types.kind_node(from) => {
                format!("({}) -> {}", self.kind(from), self.kind(to))
            }
            KindNode::Arrow(from, to) => format!("{} -> {}", self.kind(from), self.kind(to)),
            KindNode::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|&(label, kind)| format!("{} : {}", self.label(label), self.kind(kind)));
                enclose("{", &fields.collect::<Vec<_>>(), ", ", "}")
            }
        };
        if text.len() > SHORT {
            text = self.define(self.top, "kind", "K", &text);
        }
        self.printed_kinds.insert(kind, text.clone());
        text
    }

    pub fn print(&mut self, ty: Type, wanted: Tightness) -> String {
        self.operand(ty, wanted, &mut 0)
    }

    fn operand(&mut self, ty: Type, wanted: Tightness, height: &mut u32) -> String {
        let text = self.text(ty);
        *height = (*height).max(text.height + 1);
        if text.tightness < wanted { format!("({})", text.text) } else { text.text }
    }

    fn text(&mut self, ty: Type) -> Text {
        if let Some(text) = self.printed.get(&ty) {
            return text.clone();
        }
        let mut height = 0;
        let (text, tightness) = self.former(ty, &mut height);
        let mut text = Text { text, tightness, height };
        let (name, is_shared) = (self.types.names.get(&ty).copied(), self.uses[&ty] > 1);
        if height > 0 && (name.is_some() || is_shared && text.text.len() > SHORT || height > DEEP) {
            let slot = self.types.newest(ty).and_then(|var| self.variables[&var].1).unwrap_or(self.top);
            let name = self.define(slot, "type", name.unwrap_or("T"), &text.text);
            text = Text { text: name, tightness: Tightness::Atom, height: 0 };
        }
        if is_shared {
            self.printed.insert(ty, text.clone());
        }
        text
    }

    fn former(&mut self, ty: Type, height: &mut u32) -> (String, Tightness) {
        use Tightness::{Application, Atom, Open};
        let node = self.types.node(ty);
        let mut operand = |ty, wanted| self.operand(ty, wanted, height);
        match node {
            Node::Base(base) => (base.name().to_owned(), Atom),
            Node::Bound(index) => (format!("#{index}"), Atom),
            Node::Free(var) => (self.variables[&var].0.clone(), Atom),
            Node::Arrow(totality, from, to) => {
                let arrow = if totality == Totality::Total { "=>" } else { "->" };
                (format!("{} {arrow} {}", operand(from, Application), operand(to, Open)), Open)
            }
            Node::Ref(contents) => (format!("ref {}", operand(contents, Atom)), Application),
            Node::Tag(arg, result) => {
                (format!("tag {} {}", operand(arg, Atom), operand(result, Atom)), Application)
            }
            Node::App(function, arg) => {
                (format!("{} {}", operand(function, Application), operand(arg, Atom)), Application)
            }
            Node::Dot(record, label) => (operand(record, Atom) + "." + &self.label(label), Atom),
            Node::Fields(labelled, fields) => (self.fields(labelled, fields, height), Atom),
            Node::Bind(binder, ..) => (self.binder(binder, ty, height), Open),
        }
    }

    fn fields(&mut self, labelled: Labelled, fields: Fields<Type>, height: &mut u32) -> String {
        if labelled == Labelled::Product && is_tuple(fields) {
            let items: Vec<_> =
                fields.iter().map(|field| self.operand(field.1, Tightness::Application, height)).collect();
            return enclose("(", &items, " * ", ")");
        }
        let (open, link, separator, close) = match labelled {
            Labelled::Product => ("{", ":", ", ", "}"),
            Labelled::Record => ("{", "=", ", ", "}"),
            Labelled::Sum => ("<", "of", " | ", ">"),
        };
        let item = |&(label, ty)| {
            format!("{} {link} {}", self.label(label), self.operand(ty, Tightness::Open, height))
        };
        enclose(open, &fields.iter().map(item).collect::<Vec<_>>(), separator, close)
    }

    fn binder(&mut self, binder: Binder, ty: Type, height: &mut u32) -> String {
        let keyword = binder.keyword();
        // A type that mentions no parameter may use their names for its own.
        let is_closed = self.types.newest(ty).is_none_or(|var| self.variables[&var].1.is_none());
        let outer = is_closed.then(|| std::mem::take(&mut self.parameters));
        let ((var, body), slot) = (self.opened[&ty], self.slot("\n  ".to_owned()));
        let (declared, body) = (self.parameter(var, slot), self.operand(body, Tightness::Open, height));
        self.release(var);
        if let Some(outer) = outer {
            self.parameters = outer;
        }
        match std::mem::take(&mut self.slots[slot].text) {
            definitions if definitions.is_empty() => format!("{keyword} {declared}. {body}"),
            definitions => format!("{keyword} {declared}.{definitions}\n  {}", body.replace('\n', "\n  ")),
        }
    }
}
