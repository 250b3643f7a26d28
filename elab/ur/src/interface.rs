//! A program's signature, in the syntax of an interface file.

use signet_common::{Symbol, Symbols};
use signet_kernel::syntax::Label;

use crate::entity::{Datatype, Entity, Item, Module, name_of};
use crate::infer::Program;
use crate::types::{Con, Node, Printer, Purpose, Role, Types};

/// How much of one type is printed. A small program can have a type that is astronomically long as text.
const MAX_TYPE_LENGTH: usize = 100_000;
const MAX_INDENT: usize = 40;

struct Interface<'i, 't> {
    types: &'i mut Types<'t>,
    symbols: &'i Symbols,
    /// The path of the structure that is being printed, with its last dot.
    prefix: String,
    depth: usize,
    text: String,
}

/// The items of a lone module, or else a `structure` item for each module.
pub fn print(program: &mut Program, symbols: &Symbols) -> String {
    let mut interface = Interface {
        types: &mut program.types,
        symbols,
        prefix: String::new(),
        depth: 0,
        text: String::new(),
    };
    match program.signature.items() {
        &[Item { label: Label::Structure(name), entity: Entity::Module(module), .. }] => {
            interface.prefix = format!("{}.", symbols.text(name));
            interface.items(module);
        }
        _ => interface.items(program.signature),
    }
    interface.text
}

impl<'t> Interface<'_, 't> {
    fn show(&mut self, con: Con, params: &[Symbol], print: fn(Printer<'_, 't>, Con) -> String) -> String {
        let con = self.types.tidy(con);
        print(Printer::new(self.types, self.symbols, &self.prefix, MAX_TYPE_LENGTH).under(params), con)
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("  ", self.depth.min(MAX_INDENT)));
    }

    fn items(&mut self, module: Module<'t>) {
        let datatype = |item: &Item<'t>| match item.entity {
            Entity::Data(datatype) if name_of(item.label).is_some() => Some((datatype.name, datatype)),
            _ => None,
        };
        let datatypes: rustc_hash::FxHashMap<_, _> = module.items().iter().filter_map(datatype).collect();
        let mut last_datatype = None;
        for item in module.items() {
            let line = match (item.entity, name_of(item.label)) {
                (Entity::Constraint(left, right), _) => {
                    let [left, right] =
                        [left, right].map(|row| self.show(row, &[], |printer, row| printer.atom(row)));
                    format!("constraint {left} ~ {right}")
                }
                (_, None) | (Entity::Data(_) | Entity::Constructor(..), _) => continue,
                (Entity::Con { con, kind, .. }, Some(name)) => {
                    match datatypes.get(&name).filter(|datatype| datatype.con == con) {
                        Some(datatype) => {
                            self.datatype(datatype, last_datatype.replace(item.span) == Some(item.span))
                        }
                        None => self.con(name, con, kind),
                    }
                }
                (Entity::Val { ty, .. }, Some(name)) => {
                    format!(
                        "val {} : {}",
                        self.symbols.text(name),
                        self.show(ty, &[], |printer, ty| printer.con(ty))
                    )
                }
                (Entity::Module(module) | Entity::Signature(module), Some(name)) => {
                    self.module_item(name, module, matches!(item.entity, Entity::Signature(_)));
                    continue;
                }
            };
            self.indent();
            self.text.extend([&line, "\n"]);
        }
    }

    /// Whether an abstract type or an abbreviation is the one that the item `name` introduces.
    fn is_own(&self, name: Symbol, full_name: Symbol) -> bool {
        let (name, full_name) = (self.symbols.text(name), self.symbols.text(full_name));
        full_name.strip_suffix(name).is_some_and(|path| !path.is_empty() && self.prefix.starts_with(path))
    }

    fn con(&mut self, name: Symbol, con: Con, kind: Con) -> String {
        let (text, con, kind) = (self.symbols.text(name), self.types.tidy(con), self.types.tidy(kind));
        let (keyword, definition) = match self.types.node(con) {
            Node::Var(var) if self.is_own(name, self.types.var(var).name) => {
                (if self.types.var(var).role == Role::Class { "class" } else { "con" }, None)
            }
            Node::Alias { name: own, purpose, body } if self.is_own(name, own) => {
                (if purpose == Purpose::Class { "class" } else { "con" }, Some(body))
            }
            _ => ("con", Some(con)),
        };
        let head = match (keyword, kind) {
            ("con", Con::TYPE) => format!("type {text}"),
            _ => format!("{keyword} {text} :: {}", self.show(kind, &[], |printer, kind| printer.kind(kind))),
        };
        definition.map_or(head.clone(), |body| {
            format!("{head} = {}", self.show(body, &[], |printer, body| printer.con(body)))
        })
    }

    /// `is_mutual` if it was declared together with the one before.
    fn datatype(&mut self, datatype: &Datatype, is_mutual: bool) -> String {
        let name = self.symbols.text(datatype.name);
        if !matches!(self.types.node(datatype.con), Node::Var(var) if self.is_own(datatype.name, self.types.var(var).name))
        {
            let original = self.show(datatype.con, &[], |printer, con| printer.con(con));
            return format!(
                "datatype {name} = datatype {}{original}",
                if original.contains('.') { "" } else { "Basis." }
            );
        }
        let constructor = |&(name, arg): &(Symbol, Option<Con>)| match arg {
            Some(arg) => format!(
                "{} of {}",
                self.symbols.text(name),
                self.show(arg, datatype.params, |printer, arg| printer.con(arg))
            ),
            None => self.symbols.text(name).to_owned(),
        };
        let constructors: Vec<_> = datatype.constructors.iter().map(constructor).collect();
        let params: String =
            datatype.params.iter().flat_map(|&param| [" ", self.symbols.text(param)]).collect();
        format!(
            "{} {name}{params} = {}",
            if is_mutual { "and" } else { "datatype" },
            constructors.join(" | ")
        )
    }

    fn module_item(&mut self, name: Symbol, module: Module<'t>, is_signature: bool) {
        let (name, length) = (self.symbols.text(name), self.prefix.len());
        self.indent();
        match module {
            _ if is_signature => self.text.extend(["signature ", name, " = "]),
            Module::Functor(_) => self.text.extend(["functor ", name]),
            _ => self.text.extend(["structure ", name, " : "]),
        }
        if !is_signature {
            self.prefix.extend([name, "."]);
        }
        self.signature(module, is_signature);
        self.prefix.truncate(length);
        self.text.push('\n');
    }

    fn signature(&mut self, module: Module<'t>, needs_keyword: bool) {
        if let Module::Functor(functor) = module {
            let param = self.symbols.text(functor.param);
            self.text.extend([if needs_keyword { "functor" } else { "" }, " (", param, " : "]);
            let outer = std::mem::replace(&mut self.prefix, format!("{param}."));
            self.signature(functor.domain, true);
            self.prefix = outer;
            self.text.push_str(") : ");
            return self.signature(functor.result, true);
        }
        self.text.push_str("sig\n");
        self.depth += 1;
        self.items(module);
        self.depth -= 1;
        self.indent();
        self.text.push_str("end");
    }
}
