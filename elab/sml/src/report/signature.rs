//! The program's signature in source syntax, as `signet types` prints it.
//!
//! The items are bound again as they are printed, so that each type is spelt as it could be there.

use std::fmt::Write;

use rustc_hash::FxHashSet;
use signet_common::Symbol;

use super::Printer;
use crate::elaborator::Elaborator;
use crate::project::Library;
use crate::statics::Stamp;
use crate::statics::env::{Item, Key, Signature, Space, Status, Structure, TyStr, Value};
use crate::statics::functors::{Behaviour, Functor};
use crate::statics::names::{Name, Origin};
use crate::statics::types::{Scheme, TyFun, TypeKind};

/// How many nodes of one type are printed, and how many bytes in all. Both can be exponential.
const TYPE_NODES: usize = 2_000;
const TOTAL_BYTES: usize = 16 << 20;

struct Listing<'e, 'a, 's> {
    cx: &'e mut Elaborator<'a, 's>,
    text: String,
    depth: usize,
    /// The type names that an earlier line has introduced.
    introduced: FxHashSet<*const Name<'a>>,
    /// The datatypes that have been mentioned ahead of their lines, which `and` must therefore join.
    awaited: Vec<&'a Name<'a>>,
}

impl<'a> Elaborator<'a, '_> {
    pub fn print_signature(&mut self, exports: Structure<'a>) -> String {
        self.statics.lift_limit();
        self.scope.open(self.libraries.structure(Library::Basis));
        let mut listing = Listing {
            cx: self,
            text: String::new(),
            depth: 0,
            introduced: FxHashSet::default(),
            awaited: Vec::new(),
        };
        listing.items(exports);
        listing.text.trim_start().to_owned() + if listing.text.is_empty() { "" } else { "\n" }
    }
}

impl<'a> Listing<'_, 'a, '_> {
    fn line(&mut self, text: &str) {
        let _ = write!(self.text, "\n{:indent$}{text}", "", indent = 2 * self.depth.min(40));
    }

    fn items(&mut self, structure: Structure<'a>) {
        let (mark, items) = (self.cx.scope.mark(), self.cx.items(structure));
        for (index, &(key, item)) in items.iter().enumerate() {
            if self.text.len() > TOTAL_BYTES {
                self.line("...");
                break;
            }
            self.item(key, item, &items[index + 1..]);
            self.cx.scope.bind(key, item);
        }
        self.cx.scope.restore(mark);
    }

    fn item(&mut self, key @ (_, symbol): Key, item: Item<'a>, later: &[(Key, Item<'a>)]) {
        if !matches!(
            item,
            Item::Type(TyStr { constructors: Some(_), .. })
                | Item::Value(Value { status: Status::Constructor(..), .. })
        ) {
            self.awaited.clear();
        }
        let (name, mut printer) = (self.cx.text(symbol).to_owned(), Printer::with_limit(TYPE_NODES));
        match item {
            Item::Value(value) => match (value.status, value.scheme.get().body.form()) {
                (Status::Constructor(..), _) => {}
                (Status::Exception, TypeKind::Arrow(arg, _)) => {
                    let arg = printer.ty(self.cx, arg);
                    self.line(&format!("exception {name} of {arg}"));
                }
                (Status::Exception, _) => self.line(&format!("exception {name}")),
                _ => {
                    let scheme = printer.scheme(self.cx, value.scheme.get());
                    self.line(&format!("val {name} : {scheme}"));
                }
            },
            Item::Type(tystr) => {
                let line = self.type_line(key, tystr, later, &mut printer);
                self.line(&line);
            }
            Item::Structure(inner) => {
                self.line(&format!("structure {name} :"));
                self.sigexp(inner);
            }
            Item::Functor(item) => {
                self.line(&format!("functor {name}"));
                self.functor(item.functor, ":");
            }
            Item::Signature(signature) => {
                self.line(&format!("signature {name} ="));
                self.forget(signature);
                if signature.body.instance().is_some_and(|(named, _)| named.name == symbol) {
                    self.expanded(signature.body);
                } else {
                    self.sigexp(signature.body);
                }
            }
            Item::Funsig(functor) => {
                self.line(&format!("funsig {name}"));
                self.functor(functor, "=");
            }
            Item::Error => {}
        }
    }

    fn forget(&mut self, signature: &Signature<'a>) {
        for &name in signature.names {
            self.introduced.remove(&std::ptr::from_ref(name));
        }
    }

    /// Whether this is where a type is first seen, under the name that it was declared with.
    fn introduces(&mut self, tyfun: TyFun<'a>, tycon: Symbol) -> bool {
        let is_own = |name: &&Name<'a>| name.birth > Stamp::BUILT_IN && name.path.last() == Some(&tycon);
        tyfun.name().filter(is_own).is_some_and(|name| self.introduced.insert(name))
    }

    /// `('a, 'b) name`, and the definition that goes with those variables.
    fn definition(
        &mut self,
        scheme: Scheme<'a>,
        name: String,
        printer: &mut Printer<'a>,
    ) -> (String, String) {
        scheme.params.iter().for_each(|param| printer.reserve_written_names(self.cx, param));
        (printer.application(self.cx, scheme.params, name), printer.ty(self.cx, scheme.body))
    }

    fn type_line(
        &mut self,
        key @ (_, symbol): Key,
        tystr: &'a TyStr<'a>,
        later: &[(Key, Item<'a>)],
        printer: &mut Printer<'a>,
    ) -> String {
        let (name, is_new) = (self.cx.text(symbol).to_owned(), self.introduces(tystr.tyfun, symbol));
        let scheme = self.cx.expand(tystr.tyfun);
        match (tystr.constructors, tystr.tyfun.name()) {
            (Some(own), _) if is_new => {
                // A datatype may mention itself, and the later ones of its group.
                let mark = self.cx.scope.mark();
                let datatypes = later
                    .iter()
                    .take(256)
                    .filter(|item| matches!(item.1, Item::Type(TyStr { constructors: Some(_), .. })));
                let datatypes: Vec<_> = datatypes.collect();
                datatypes
                    .iter()
                    .copied()
                    .chain([&(key, Item::Type(tystr))])
                    .for_each(|&(key, item)| self.cx.scope.bind(key, item));
                let (head, _) = self.definition(
                    Scheme { params: own.datatype.params, body: self.cx.statics.unit },
                    name,
                    printer,
                );
                let constructors = own.datatype.constructors.iter().map(|constructor| {
                    let arg = constructor.arg.map(|arg| format!(" of {}", printer.ty(self.cx, arg)));
                    format!("{}{}", self.cx.text(constructor.name), arg.unwrap_or_default())
                });
                let keyword = if self.awaited.is_empty() { "datatype" } else { "and" };
                let line = format!("{keyword} {head} = {}", constructors.collect::<Vec<_>>().join(" | "));
                let later = datatypes.iter().filter_map(|item| {
                    if let Item::Type(tystr) = item.1 { tystr.tyfun.name() } else { None }
                });
                self.awaited.extend(later.filter(|&name| printer.has_printed(name)));
                self.awaited.retain(|&name| {
                    !self.introduced.contains(&std::ptr::from_ref(name)) && name.path.last() != Some(&symbol)
                });
                self.cx.scope.restore(mark);
                line
            }
            (Some(_), Some(original)) => {
                format!("datatype {name} = datatype {}", printer.name(self.cx, original))
            }
            (_, own) => match (self.definition(scheme, name, printer), own) {
                ((head, _), Some(own)) if is_new => {
                    format!("{} {head}", if own.admits_equality() { "eqtype" } else { "type" })
                }
                ((head, body), _) => format!("type {head} = {body}"),
            },
        }
    }

    /// A signature's name with what is known of its types, or else its specifications.
    fn sigexp(&mut self, structure: Structure<'a>) {
        let Some((named, images)) = structure.instance() else { return self.expanded(structure) };
        let _ = write!(self.text, " {}", self.cx.text(named.name));
        self.depth += 1;
        for (name, image) in named.names.iter().zip(images) {
            let (Some(image), Some(&tycon), None) = (image.get(), name.path.last(), name.functor.get())
            else {
                continue;
            };
            if !self.introduces(image, tycon) && self.text.len() < TOTAL_BYTES {
                let (scheme, path) = (self.cx.expand(image), self.cx.dotted(name.path.iter().copied()));
                let (head, body) = self.definition(scheme, path, &mut Printer::with_limit(TYPE_NODES));
                self.line(&format!("where type {head} = {body}"));
            }
        }
        self.depth -= 1;
    }

    fn expanded(&mut self, structure: Structure<'a>) {
        self.text.push_str(" sig");
        let empty = self.text.len();
        self.depth += 1;
        self.items(structure);
        self.depth -= 1;
        if self.text.len() == empty { self.text.push_str(" end") } else { self.line("end") }
    }

    /// A specification's parameter has the names of its signature, which do not start with its own.
    fn with_qualified_parameter(&mut self, functor: &'a Functor<'a>) -> &'a Functor<'a> {
        let Some(name) = functor.param_name.filter(|_| !matches!(functor.behaviour, Behaviour::Defined(_)))
        else {
            return functor;
        };
        let place = self.cx.statics.variable(name);
        let param = self
            .cx
            .at_path(vec![name], |cx| cx.statics.abstract_module(functor.param, place, Origin::Parameter));
        let statics = &mut self.cx.statics;
        let given = statics.mapping(functor.param.names, param.names.iter().map(|&name| TyFun::Name(name)));
        let result = statics.realize_signature(functor.result, &[given]);
        statics.alloc(Functor { param, result, ..*functor })
    }

    fn functor(&mut self, functor: &'a Functor<'a>, separator: &str) {
        let (mark, functor) = (self.cx.scope.mark(), self.with_qualified_parameter(functor));
        self.forget(&functor.param);
        match functor.param_name {
            Some(name) => {
                let _ = write!(self.text, " ({} :", self.cx.text(name));
                self.sigexp(functor.param.body);
                self.cx.scope.bind((Space::Structure, name), Item::Structure(functor.param.body));
            }
            None => {
                self.text.push_str(" (");
                self.depth += 2;
                self.items(functor.param.body);
                self.depth -= 2;
                self.cx.scope.open(functor.param.body);
            }
        }
        self.text.push(')');
        self.forget(&functor.result);
        if let Some(Item::Functor(rest)) = self.cx.held_functor(functor.result.body) {
            self.functor(rest.functor, separator);
        } else {
            let _ = write!(self.text, " {separator}");
            self.sigexp(functor.result.body);
        }
        self.cx.scope.restore(mark);
    }
}
