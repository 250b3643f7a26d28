//! The program's signature in source syntax, as `signet types` prints it.
//!
//! The program matches what is printed, and a client can do with that all that it can do with the program, wherever
//! Standard ML can say so. The items are bound again as they are printed, so that each type is spelt as it could be
//! there. An abstract type is introduced by the first component that stands for it, whatever that is called.

mod datatypes;
mod modules;
mod order;
mod repeated;

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Symbol;

use self::order::Siblings;
use self::repeated::Repeated;
use super::Printer;
use super::types::spelling::Subject;
use crate::basis::LIBRARIES;
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::classes::split;
use crate::statics::env::{Item, Named, Space, Status, Structure, Value};
use crate::statics::flexible::variables;
use crate::statics::names::Name;
use crate::statics::types::{Scheme, TyFun, Type, TypeKind};

/// How many nodes of one type are printed, besides some for each edge of its graph, and how many bytes in all.
/// Written out, a type or a signature can be exponentially larger than its program.
const TYPE_NODES: usize = 10_000;
const NODES_PER_EDGE: usize = 8;
const TOTAL_BYTES: usize = 16 << 20;

struct Listing<'e, 'a, 's> {
    cx: &'e mut Elaborator<'a, 's>,
    printer: Printer<'a>,
    text: String,
    /// How many bytes have been printed and taken back.
    retracted: usize,
    depth: usize,
    /// The structures that enclose the current line, from the innermost signature or functor on.
    path: Vec<Symbol>,
    /// The names that the innermost signature or functor binds. Outside of those, all the program's own are bound.
    bound: Option<FxHashSet<*const Name<'a>>>,
    /// The name that each signature has been printed under.
    signatures: FxHashMap<*const Named<'a>, Symbol>,
    repeated: Repeated<'a>,
    /// The abstract types in scope, each with the path of the component that introduced it.
    introduced: Vec<(&'a Name<'a>, &'a [Symbol])>,
    /// How many functors have been printed.
    functors: usize,
    /// Whether the line is inside a constraint, and so shares its type variables with the value around it.
    in_constraint: bool,
    has_classes: bool,
}

impl<'a> Elaborator<'a, '_> {
    pub fn print_signature(&mut self, exports: Structure<'a>) -> String {
        self.statics.lift_limit();
        for &library in LIBRARIES.iter().rev().filter(|library| library.is_imported()) {
            self.scope.open(self.libraries.structure(library));
        }
        let has_classes =
            self.session.sources.files().iter().any(|file| file.path.extension() == Some("mtc".as_ref()));
        let mut listing = Listing {
            cx: self,
            printer: Printer::for_listing(),
            text: String::new(),
            retracted: 0,
            depth: 0,
            path: Vec::new(),
            bound: None,
            signatures: FxHashMap::default(),
            repeated: Repeated::default(),
            introduced: Vec::new(),
            functors: 0,
            in_constraint: false,
            has_classes,
        };
        listing.items(exports);
        listing.text.trim_start().to_owned() + if listing.text.is_empty() { "" } else { "\n" }
    }
}

impl<'a> Listing<'_, 'a, '_> {
    fn line(&mut self, text: &str) {
        let _ = write!(self.text, "\n{:indent$}{text}", "", indent = 2 * self.depth.min(40));
    }

    /// Starts a specification that binds these type variables.
    fn begin(&mut self, params: &[Type<'a>]) {
        if !self.in_constraint {
            self.printer.forget_names();
        }
        self.printer.reserve(self.cx, &variables(params));
    }

    fn ty(&mut self, ty: Type<'a>) -> String {
        self.printer.within_limit(self.cx, ty, TYPE_NODES).unwrap_or_else(|_| {
            let mut edges = 0;
            self.cx
                .statics
                .each_young_node(ty, Stamp::BUILT_IN, &mut |node| edges += node.children().count());
            self.printer
                .within_limit(self.cx, ty, TYPE_NODES + NODES_PER_EDGE * edges)
                .unwrap_or_else(|cut| cut)
        })
    }

    /// `('a, 'b) name = ty`.
    fn definition(&mut self, name: String, tyfun: TyFun<'a>) -> String {
        let Scheme { params, body } = self.cx.expand(tyfun);
        format!("{} = {}", self.head(name, params), self.ty(body))
    }

    /// `('a, 'b) name`, which starts a specification.
    fn head(&mut self, name: String, params: &[Type<'a>]) -> String {
        self.begin(params);
        self.printer.head(self.cx, params, name)
    }

    /// Whether a component that stands for this name would be the first to do so, and may leave it abstract.
    fn is_new(&self, name: &'a Name<'a>) -> bool {
        self.may_introduce(name) && !self.printer.spellings.knows(name)
    }

    fn may_introduce(&self, name: &'a Name<'a>) -> bool {
        let is_bound = |bound: &FxHashSet<_>| bound.contains(&std::ptr::from_ref(name));
        self.bound.as_ref().map_or(name.birth > Stamp::BUILT_IN, is_bound)
    }

    /// Notes that the component at `path`, from the current structure, stands for something.
    fn record(&mut self, subject: Subject, path: &[Symbol]) {
        self.printer.spellings.add(subject, self.cx.statics.list(&[&self.path, path].concat()));
    }

    fn record_name(&mut self, name: &'a Name<'a>, path: &[Symbol]) {
        if self.is_new(name) && name.functor.get().is_none() {
            self.introduced.push((name, self.cx.statics.list(&[&self.path, path].concat())));
        }
        self.record(Subject::name(name), path);
    }

    /// Prints one item and binds it. Returns the items that it has printed, which for a datatype are its group.
    fn item(&mut self, siblings: &Siblings<'a>, index: usize) -> Vec<usize> {
        let (key @ (_, symbol), item) = siblings.items[index];
        let name = self.cx.text(symbol).to_owned();
        match item {
            Item::Value(_) if siblings.constructors.covers(symbol) => {}
            Item::Value(value) => self.value(&name, value),
            Item::Type(tystr) => return self.type_item(siblings, index, tystr),
            Item::Structure(inner) => {
                self.line(&format!("structure {name} :"));
                self.path.push(symbol);
                self.sigexp(inner);
                self.path.pop();
            }
            Item::Functor(item) => self.functor_item(&name, item),
            Item::Signature(signature) => self.signature_item(symbol, signature),
            Item::Funsig(functor) => {
                self.line(&format!("funsig {name}"));
                self.functor(functor, None, "=", Vec::new());
            }
            Item::Error => {}
        }
        self.cx.scope.bind(key, item);
        vec![index]
    }

    fn value(&mut self, name: &str, value: &'a Value<'a>) {
        let scheme = value.scheme.get();
        self.begin(scheme.params);
        let line = match (value.status, scheme.body.form()) {
            (Status::Exception, TypeKind::Arrow(arg, _)) => format!("exception {name} of {}", self.ty(arg)),
            (Status::Exception, _) => format!("exception {name}"),
            (Status::Constructor(..), _) => {
                format!("val {name} : {} (* a constructor *)", self.ty(scheme.body))
            }
            (_, TypeKind::Constrained(..)) => format!("val {name} : {}", self.constrained(scheme.body)),
            _ => format!("val {name} : {}", self.ty(scheme.body)),
        };
        self.line(&line);
    }

    /// `(X : C, …) => ty`. The variables that an instance introduces become its abstract types.
    fn constrained(&mut self, ty: Type<'a>) -> String {
        let (mut params, mut args, mut introduced) = (Vec::new(), Vec::new(), Vec::new());
        for (constraint, introduces) in split(ty).0 {
            let mut own = Vec::new();
            let images = constraint.images().iter().zip(constraint.class.signature.names).zip(introduces);
            for ((image, name), _) in images.filter(|image| *image.1) {
                let name = self.cx.statics.copy_name(name);
                params.push(image.head());
                args.push(self.cx.statics.as_type(TyFun::Name(name)));
                own.push(name);
            }
            introduced.push(own);
        }
        let ty =
            self.cx.statics.substitute(Scheme { params: self.cx.statics.list(&params), body: ty }, &args);
        self.cx.statics.reduce_applications();

        let ((constraints, body), start) = (split(ty), self.checkpoint());
        let outer = (std::mem::take(&mut self.text), std::mem::replace(&mut self.in_constraint, true));
        let mut candidates =
            (0..).map(|n| ["X", "Y", "Z"].get(n).map_or_else(|| format!("X{}", n + 1), |&it| it.into()));
        for ((constraint, _), names) in constraints.into_iter().zip(introduced) {
            // The type may mention a structure that is in scope.
            let key = loop {
                let key = (Space::Structure, self.cx.intern(&candidates.next().unwrap_or_default()));
                if self.cx.find(key).is_none() {
                    break key;
                }
            };
            let _ = write!(
                self.text,
                "{}{} :",
                if self.text.is_empty() { "" } else { ", " },
                self.cx.text(key.1)
            );
            let instance = self.cx.statics.instance_structure(constraint);
            self.binding(&names, &[key.1], |this| this.sigexp(instance));
            self.cx.scope.bind(key, Item::Structure(instance));
        }
        let constraints = self.text.split_whitespace().collect::<Vec<_>>().join(" ");
        let body = self.ty(body);
        (self.text, self.in_constraint) = outer;
        self.leave(start);
        format!("({constraints}) => {body}")
    }

    /// Runs `print` on what binds these names, with paths that start from `path`.
    fn binding<T>(
        &mut self,
        names: &[&'a Name<'a>],
        path: &[Symbol],
        print: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let bound = self.bound.replace(names.iter().copied().map(std::ptr::from_ref).collect());
        let path = std::mem::replace(&mut self.path, path.to_vec());
        let result = print(self);
        (self.bound, self.path) = (bound, path);
        result
    }
}
