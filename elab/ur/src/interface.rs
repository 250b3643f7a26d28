//! A program's signature, in the syntax of an interface file.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Symbol, Symbols};
use signet_kernel::syntax::Label;

use crate::entity::{Datatype, Definition, Entity, Item, Module, name_of};
use crate::typed::{ForeignType, Program};
use crate::types::{Con, Node, Printer, Purpose, Role, Types, Var};

/// How much of one type is printed. A small program can have a type that is astronomically long as text.
const MAX_TYPE_LENGTH: usize = 100_000;
const MAX_INDENT: usize = 40;

struct Interface<'i, 't> {
    types: &'i mut Types<'t>,
    symbols: &'i mut Symbols,
    foreign_types: &'i FxHashMap<Var, ForeignType>,
    /// What the items so far call abstract types and abbreviations.
    names: FxHashMap<Con, Symbol>,
    /// The keys of `names`, in order, each with the name that it had before.
    introduced: Vec<(Con, Option<Symbol>)>,
    /// The path of the structure that is being printed, with its last dot.
    prefix: String,
    depth: usize,
    text: String,
}

/// The items of a lone module, or else a `structure` item for each module.
pub fn print(program: &mut Program, symbols: &mut Symbols) -> String {
    let (types, foreign_types) = (&mut program.types, &program.foreign_types);
    let (names, introduced, prefix, depth, text) = Default::default();
    let mut interface = Interface { types, symbols, foreign_types, names, introduced, prefix, depth, text };
    match program.signature.items() {
        &[Item { label: Label::Structure(name), entity: Entity::Module(module), .. }] => {
            interface.prefix = format!("{}.", interface.symbols.text(name));
            interface.items(module);
        }
        _ => interface.items(program.signature),
    }
    interface.text
}

/// The name of a type of `Basis` or `Top`. Only these have no structure in their names.
fn library_name(types: &Types, symbols: &Symbols, con: Con) -> Option<Symbol> {
    let name = match types.node(con) {
        Node::Var(var) => types.var(var).name,
        Node::Alias { name, .. } => name,
        _ => return None,
    };
    (!symbols.text(name).contains('.')).then_some(name)
}

impl<'t> Interface<'_, 't> {
    fn show(&mut self, con: Con, params: &[Symbol], print: fn(Printer<'_, 't>, Con) -> String) -> String {
        let name_of = |types: &Types, con| {
            self.names.get(&con).copied().or_else(|| library_name(types, self.symbols, con))
        };
        let con = self.types.renamed(con, &name_of);
        print(Printer::new(self.types, self.symbols, &self.prefix, MAX_TYPE_LENGTH).under(params), con)
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("  ", self.depth.min(MAX_INDENT)));
    }

    fn items(&mut self, module: Module<'t>) {
        let named = || module.items().iter().filter(|item| name_of(item.label).is_some());
        let datatype =
            |item: &Item<'t>| if let Entity::Data(datatype) = item.entity { Some(datatype) } else { None };
        let datatypes: FxHashMap<_, _> =
            named().filter_map(datatype).map(|datatype| (datatype.name, datatype)).collect();
        // A group of datatypes has an item for each type, and only then those that define them.
        let (mut group, mut keyword) = (FxHashSet::default(), "datatype");
        for item in module.items() {
            let line = match (item.entity, name_of(item.label)) {
                (Entity::Constraint(left, right), _) => {
                    let [left, right] =
                        [left, right].map(|row| self.show(row, &[], |printer, row| printer.atom(row)));
                    format!("constraint {left} ~ {right}")
                }
                (_, None) | (Entity::Constructor(..), _) => continue,
                (Entity::Con { con, kind, definition }, Some(name)) => {
                    let is_new = self.introduces(name, con, definition);
                    match datatypes.get(&name).filter(|datatype| datatype.con == con) {
                        None => self.con(name, con, kind, is_new),
                        Some(_) if is_new => {
                            group.insert(name);
                            keyword = "datatype";
                            continue;
                        }
                        Some(_) => {
                            let original = self.show(con, &[], |printer, con| printer.con(con));
                            let library = if library_name(self.types, self.symbols, con).is_some() {
                                "Basis."
                            } else {
                                ""
                            };
                            format!("datatype {} = datatype {library}{original}", self.symbols.text(name))
                        }
                    }
                }
                (Entity::Data(datatype), _) if group.remove(&datatype.name) => {
                    self.datatype(std::mem::replace(&mut keyword, "and"), datatype)
                }
                (Entity::Data(_), _) => continue,
                (Entity::Val { ty, .. }, Some(name)) => {
                    let ty = self.show(ty, &[], |printer, ty| printer.con(ty));
                    format!("val {} : {ty}", self.symbols.text(name))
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

    /// Whether this is the first item to name an abstract type or an abbreviation of the program. If so, later
    /// types use its name.
    fn introduces(&mut self, name: Symbol, con: Con, definition: Definition) -> bool {
        let con = self.types.tidy(con);
        let is_new = match self.types.node(con) {
            _ if matches!(definition, Definition::Abstract(_)) => true,
            Node::Var(var) if self.foreign_types.contains_key(&var) => false,
            Node::Var(_) | Node::Alias { .. } => {
                library_name(self.types, self.symbols, con).is_none() && !self.names.contains_key(&con)
            }
            _ => false,
        };
        if is_new {
            let name = self.symbols.intern(&format!("{}{}", self.prefix, self.symbols.text(name)));
            self.introduced.push((con, self.names.insert(con, name)));
        }
        is_new
    }

    fn con(&mut self, name: Symbol, con: Con, kind: Con, is_new: bool) -> String {
        let (text, con, kind) =
            (self.symbols.text(name).to_owned(), self.types.tidy(con), self.types.tidy(kind));
        let (keyword, definition) = match self.types.node(con) {
            Node::Var(var) if is_new => {
                (if self.types.var(var).role == Role::Class { "class" } else { "con" }, None)
            }
            Node::Alias { purpose, body, .. } if is_new => {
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

    fn datatype(&mut self, keyword: &str, datatype: &Datatype) -> String {
        let constructor = |&(name, arg): &(Symbol, Option<Con>)| {
            let arg = arg.map(|arg| self.show(arg, datatype.params, |printer, arg| printer.con(arg)));
            self.symbols.text(name).to_owned() + &arg.map_or(String::new(), |arg| format!(" of {arg}"))
        };
        let constructors: Vec<_> = datatype.constructors.iter().map(constructor).collect();
        let params: String =
            datatype.params.iter().flat_map(|&param| [" ", self.symbols.text(param)]).collect();
        format!("{keyword} {}{params} = {}", self.symbols.text(datatype.name), constructors.join(" | "))
    }

    fn module_item(&mut self, name: Symbol, module: Module<'t>, is_signature: bool) {
        let (name, length) = (&*self.symbols.text(name).to_owned(), self.prefix.len());
        self.indent();
        match module {
            _ if is_signature => self.text.extend(["signature ", name, " = "]),
            Module::Functor(_) => self.text.extend(["functor ", name]),
            _ => self.text.extend(["structure ", name, " : "]),
        }
        if !is_signature {
            self.prefix.extend([name, "."]);
        }
        let mark = self.introduced.len();
        self.signature(module, is_signature);
        // Only the items of a structure can be named from outside it.
        if is_signature || matches!(module, Module::Functor(_)) {
            for (con, earlier) in self.introduced.drain(mark..).rev() {
                match earlier {
                    Some(name) => self.names.insert(con, name),
                    None => self.names.remove(&con),
                };
            }
        }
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
