//! A program as the s-expression that the proved checker reads. `docs/proof.md` has the grammar.

use std::fmt::{Display, Write};

use rustc_hash::FxHashMap;
use signet_certs::Certificate;
use signet_kernel::syntax::{Label, Literal, Totality};

use super::terms::{Arm, Dec, Pat, Program, Term, Var, base_of};
use super::types::{Binder, Kind, KindNode, Labelled, Node, Type, TypeVar, Types};
use crate::intern::Interner;

/// A name is only a hint to the reader, so it is cut to this many characters.
const MAX_NAME: usize = 24;

/// Writes a program, well typed or not, as one function of a package that holds its assumptions.
pub fn sexp<'a>(program: &Program<'a>, types: &mut Types<'a>, certificate: &Certificate<'a>) -> String {
    let (mut hidden, mut values, mut decs) = (Vec::new(), Vec::new(), &program.decs[..]);
    while let [Dec::AssumeType(var), rest @ ..] = decs {
        hidden.push(*var);
        decs = rest;
    }
    while let [Dec::AssumeValue(var, ty), rest @ ..] = decs {
        values.push((Label::Index(values.len() as u32 + 1), *var, *ty));
        decs = rest;
    }
    let record = types.fields(Labelled::Product, values.iter().map(|&(label, _, ty)| (label, ty)).collect());
    let assumed = hidden.iter().rev().fold(record, |body, &var| types.bind(Binder::Exists, var, body));

    let packages: Vec<_> = (0..=hidden.len()).map(|index| Var(program.variables.len() + index)).collect();
    let unpacks = hidden.iter().zip(packages.windows(2));
    let unpacks = unpacks.map(|(&var, pair)| Dec::Unpack(var, pair[1], Term::Var(pair[0])));
    let fields: Vec<_> = values.iter().map(|&(label, var, _)| (label, Pat::Var(var))).collect();
    let opened = Dec::Val(Pat::Record(&fields), Term::Var(packages[hidden.len()]));
    let decs: Vec<_> = unpacks.chain([opened]).chain(decs.iter().copied()).collect();
    let main = [(Pat::Var(packages[0]), Term::Let(&decs, &Term::Record(&[])))];

    let mut table = Table::new(types, certificate);
    let assumed_entry = table.ty(assumed);
    let mut writer = Writer { table, variables: &program.variables, out: String::new() };
    writer.term(&Term::Fn(Totality::Partial, assumed, &main));
    format!(
        "(fomega 1\n(types{})\n(assume {assumed_entry})\n{})\n",
        writer.table.text,
        writer.out.trim_start()
    )
}

/// `NAME.NUMBER`. The number alone identifies it, and the name is made safe for any reader.
fn identifier(name: &str, number: impl Display) -> String {
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).take(MAX_NAME).collect();
    let prefix = if name.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "_" };
    format!("{prefix}{name}.{number}")
}

/// The kinds and types that have been written, each once. Everything is numbered from 1, in order of use.
struct Table<'t, 'a> {
    types: &'t Types<'a>,
    certificate: &'t Certificate<'a>,
    text: String,
    entries: FxHashMap<String, usize>,
    written_types: FxHashMap<Type, usize>,
    written_kinds: FxHashMap<Kind, usize>,
    labels: Interner<Label>,
    type_variables: Interner<TypeVar>,
}

impl<'t, 'a> Table<'t, 'a> {
    fn new(types: &'t Types<'a>, certificate: &'t Certificate<'a>) -> Self {
        Self {
            types,
            certificate,
            text: String::new(),
            entries: FxHashMap::default(),
            written_types: FxHashMap::default(),
            written_kinds: FxHashMap::default(),
            labels: Interner::default(),
            type_variables: Interner::default(),
        }
    }

    fn entry(&mut self, entry: String) -> usize {
        let next = self.entries.len() + 1;
        *self.entries.entry(entry).or_insert_with_key(|entry| {
            write!(self.text, "\n({next} {entry})").ok();
            next
        })
    }

    fn label(&mut self, label: Label) -> String {
        identifier(&self.certificate.label(label), self.labels.number(label) + 1)
    }

    fn type_variable(&mut self, var: TypeVar) -> String {
        identifier(self.types.declared(var).0, self.type_variables.number(var) + 1)
    }

    /// A chain of fields, in the order of their labels' numbers.
    fn row<T: Copy>(&mut self, fields: &[(Label, T)], item: fn(&mut Self, T) -> usize) -> usize {
        let mut fields: Vec<_> = fields
            .iter()
            .map(|&(label, field)| (self.labels.number(label), label, item(self, field)))
            .collect();
        fields.sort_unstable();
        let end = self.entry("empty".to_owned());
        fields.into_iter().rev().fold(end, |rest, (_, label, field)| {
            let label = self.label(label);
            self.entry(format!("field {label} {field} {rest}"))
        })
    }

    fn kind(&mut self, kind: Kind) -> usize {
        if let Some(&number) = self.written_kinds.get(&kind) {
            return number;
        }
        let number = match self.types.kind_node(kind) {
            KindNode::Type => self.entry("star".to_owned()),
            KindNode::Arrow(from, to) => {
                let entry = format!("kind-arrow {} {}", self.kind(from), self.kind(to));
                self.entry(entry)
            }
            KindNode::Record(fields) => self.row(fields, Self::kind),
        };
        self.written_kinds.insert(kind, number);
        number
    }

    fn ty(&mut self, ty: Type) -> usize {
        if let Some(&number) = self.written_types.get(&ty) {
            return number;
        }
        let number = self.node(self.types.node(ty));
        self.written_types.insert(ty, number);
        number
    }

    fn node(&mut self, node: Node) -> usize {
        let entry = match node {
            Node::Base(base) => base.name().to_owned(),
            Node::Bound(index) => format!("bound {index}"),
            Node::Free(var) => format!("free {}", self.type_variable(var)),
            Node::Arrow(totality, from, to) => {
                format!("arrow {} {} {}", totality_word(totality), self.ty(from), self.ty(to))
            }
            Node::Ref(contents) => format!("ref {}", self.ty(contents)),
            Node::Tag(arg, result) => format!("tag {} {}", self.ty(arg), self.ty(result)),
            Node::Fields(Labelled::Record, fields) => return self.row(fields, Self::ty),
            Node::Fields(Labelled::Product, fields) => format!("product {}", self.row(fields, Self::ty)),
            Node::Fields(Labelled::Sum, fields) => format!("sum {}", self.row(fields, Self::ty)),
            Node::Bind(binder, kind, body) => {
                format!("{} {} {}", binder.keyword(), self.kind(kind), self.ty(body))
            }
            Node::App(function, arg) => format!("apply {} {}", self.ty(function), self.ty(arg)),
            Node::Dot(record, label) => format!("dot {} {}", self.ty(record), self.label(label)),
        };
        self.entry(entry)
    }
}

fn totality_word(totality: Totality) -> &'static str {
    if totality == Totality::Total { "total" } else { "partial" }
}

struct Writer<'t, 'a> {
    table: Table<'t, 'a>,
    variables: &'t [&'a str],
    out: String,
}

impl Writer<'_, '_> {
    fn atom(&mut self, atom: impl Display) -> &mut Self {
        let space = if self.out.ends_with(['(', '\n']) { "" } else { " " };
        write!(self.out, "{space}{atom}").ok();
        self
    }

    fn open(&mut self, keyword: &str) -> &mut Self {
        self.atom(format_args!("({keyword}"))
    }

    fn close(&mut self) -> &mut Self {
        self.out.push(')');
        self
    }

    fn each<T>(
        &mut self,
        items: &[T],
        write: impl for<'s> Fn(&'s mut Self, &T) -> &'s mut Self,
    ) -> &mut Self {
        items.iter().fold(self, write)
    }

    fn var(&mut self, var: Var) -> &mut Self {
        self.atom(identifier(self.variables.get(var.0).unwrap_or(&"library"), var.0 + 1))
    }

    fn label(&mut self, label: Label) -> &mut Self {
        let label = self.table.label(label);
        self.atom(label)
    }

    fn ty(&mut self, ty: Type) -> &mut Self {
        let entry = self.table.ty(ty);
        self.atom(entry)
    }

    /// A type variable where it is bound, with its kind.
    fn binder(&mut self, var: TypeVar) -> &mut Self {
        let (name, kind) = (self.table.type_variable(var), self.table.kind(self.table.types.declared(var).1));
        self.atom(name).atom(kind)
    }

    fn literal(&mut self, literal: Literal) -> &mut Self {
        self.open("literal").atom(base_of(literal).name());
        match literal {
            Literal::Int(int) => self.atom(int),
            Literal::Word(bits) | Literal::Real(bits) => self.atom(bits),
            Literal::Char(byte) => self.atom(byte),
            Literal::String(bytes) => self.each(bytes, |this, byte| this.atom(byte)),
        }
    }

    fn arms(&mut self, arms: &[Arm]) -> &mut Self {
        self.each(arms, |this, (pattern, body)| this.open("").pattern(pattern).term(body).close())
    }

    fn term(&mut self, term: &Term) -> &mut Self {
        match *term {
            Term::Var(var) => return self.var(var),
            Term::Literal(literal) => self.literal(literal),
            Term::Fn(totality, domain, arms) => {
                self.open("fn").atom(totality_word(totality)).ty(domain).arms(arms)
            }
            Term::App(function, arg) => self.open("app").term(function).term(arg),
            Term::Case(subject, arms) => self.open("case").term(subject).arms(arms),
            Term::Let(decs, body) => self.open("let").open("").each(decs, Self::dec).close().term(body),
            Term::Annotated(term, ty) => self.open("the").ty(ty).term(term),
            Term::Raise(ty, exception) => self.open("raise").ty(ty).term(exception),
            Term::Handle(body, arms) => self.open("handle").term(body).arms(arms),
            Term::Gen(var, body) => self.open("gen").binder(var).term(body),
            Term::Inst(term, arg) => self.open("inst").term(term).ty(arg),
            Term::Pack(witness, contents, ty) => self.open("pack").ty(witness).term(contents).ty(ty),
            Term::Constructors(ty, labels) => self.open("record").each(labels, |this, &label| {
                this.open("").label(label).open("constructor").ty(ty).label(label).close().close()
            }),
            Term::Construct(tag, arg) => self.open("construct").term(tag).term(arg),
            Term::Record(fields) => self
                .open("record")
                .each(fields, |this, (label, field)| this.open("").label(*label).term(field).close()),
            Term::Select(record, label) => self.open("select").term(record).label(label),
        }
        .close()
    }

    fn pattern(&mut self, pattern: &Pat) -> &mut Self {
        match *pattern {
            Pat::Wild => return self.atom("_"),
            Pat::Var(var) => return self.var(var),
            Pat::Literal(literal) => self.literal(literal),
            Pat::Record(fields) => self
                .open("record")
                .each(fields, |this, (label, field)| this.open("").label(*label).pattern(field).close()),
            Pat::Construct(tag, arg) => self.open("construct").term(tag).pattern(arg),
            Pat::Ref(contents) => self.open("ref").pattern(contents),
            Pat::And(left, right) => self.open("and").pattern(left).pattern(right),
            Pat::Or(left, right) => self.open("or").pattern(left).pattern(right),
        }
        .close()
    }

    fn dec(&mut self, dec: &Dec) -> &mut Self {
        self.out.push('\n');
        match dec {
            Dec::Val(pattern, term) => self.open("val").pattern(pattern).term(term),
            Dec::Rec(group) => self
                .open("rec")
                .each(group, |this, (var, ty, body)| this.open("").var(*var).ty(*ty).term(body).close()),
            Dec::Unpack(hidden, var, package) => self.open("unpack").binder(*hidden).var(*var).term(package),
            Dec::Exception(var, arg) => self.open("exception").var(*var).ty(*arg),
            // No reader takes this, as no checker takes an assumption after a declaration.
            Dec::AssumeType(_) | Dec::AssumeValue(..) => self.open("assume"),
        }
        .close()
    }
}
