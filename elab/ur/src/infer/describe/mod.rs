//! Words for what inference could not find, make equal or prove. Messages name the difference in the terms of the
//! source. Nothing here decides whether to report, or leaves an unknown solved.

mod instances;
mod mismatch;
mod names;
mod rows;
mod web;

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Sources, Span, Symbol, Symbols};
use signet_kernel::syntax::Label;

use crate::entity::{Module, name_of};
use crate::text::written;
use crate::types::{Con, Node, Printer, Purpose, Types, Var};
pub use names::{Missing, noun};
pub use web::{Landmarks, StrayTable, quoted};

/// How much of a type a message shows.
const WIDTH: usize = 240;

pub struct Describer<'d, 't> {
    pub types: &'d mut Types<'t>,
    pub symbols: &'d mut Symbols,
    pub sources: &'d Sources,
    /// The path of the enclosing structure, with a last dot, which names are printed without.
    pub qualifier: &'d str,
    pub basis: Module<'t>,
    /// The variables before this one are the library's.
    pub first_own: Var,
    pub landmarks: &'d Landmarks,
    /// Other names for the types that would print alike.
    pub renamed: FxHashMap<Con, Symbol>,
}

pub fn label_text(symbols: &Symbols, label: Label) -> String {
    match (label, name_of(label)) {
        (Label::Index(index), _) => index.to_string(),
        (_, name) => name.map_or("", |name| symbols.text(name)).to_owned(),
    }
}

/// The name of an abstract type or abbreviation.
fn own_name(types: &Types, con: Con) -> Option<Symbol> {
    match types.node(con) {
        Node::Var(var) => Some(types.var(var).name),
        Node::Alias { purpose: Purpose::Argument, .. } => None,
        Node::Alias { name, .. } => Some(name),
        _ => None,
    }
}

impl<'d, 't> Describer<'d, 't> {
    fn text(&self, symbol: Symbol) -> &str {
        self.symbols.text(symbol)
    }

    fn written(&self, span: Span) -> &'d str {
        written(self.sources, span)
    }

    fn printed(&mut self, con: Con, print: fn(Printer<'_, 't>, Con) -> String) -> String {
        let con = match self.renamed.is_empty() {
            true => self.types.tidy(con),
            false => self
                .types
                .renamed(con, &|types, con| self.renamed.get(&con).copied().or(own_name(types, con))),
        };
        print(Printer::new(self.types, self.symbols, self.qualifier, WIDTH), con)
    }

    pub fn show(&mut self, con: Con) -> String {
        format!("`{}`", self.printed(con, |printer, con| printer.con(con)))
    }

    pub fn show_kind(&mut self, kind: Con) -> String {
        format!("`{}`", self.printed(kind, |printer, kind| printer.kind(kind)))
    }

    pub fn plain_atom(&mut self, con: Con) -> String {
        self.printed(con, |printer, con| printer.atom(con))
    }

    pub fn field_text(&mut self, name: Con) -> String {
        self.printed(name, |printer, name| printer.field(name))
    }

    pub fn field_names(&mut self, row: Con) -> Vec<String> {
        self.types.row_parts(row).0.iter().map(|field| self.field_text(field.0)).collect()
    }

    /// The name of the abstract type that a type applies.
    fn head_name(&mut self, ty: Con) -> &str {
        let ty = self.types.whnf(ty);
        match self.types.node(self.types.root(ty).0) {
            Node::Var(var) => self.text(self.types.var(var).name),
            _ => "",
        }
    }

    /// The abstract types and abbreviations that the text of these constructors names, the oldest first.
    fn named_in(&mut self, cons: &[Con]) -> Vec<Con> {
        let mut pending: Vec<_> = cons.iter().map(|&con| self.types.tidy(con)).collect();
        let (mut named, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(con) = pending.pop().filter(|_| seen.len() < 4 * WIDTH) {
            match own_name(self.types, con) {
                _ if !seen.insert(con) => {}
                Some(_) => named.push(con),
                None => self.types.node(con).each_child(|child, _| pending.push(child)),
            }
        }
        named.sort_unstable();
        named
    }

    /// From here on, tells apart the types in `cons` that have one name. That of the library gets its module,
    /// and any other that is hidden a number, which the result explains.
    fn distinguish(&mut self, cons: &[Con]) -> Option<String> {
        let named: Vec<_> = self.named_in(cons).into_iter().map(|con| (con, self.plain_atom(con))).collect();
        let mut note = None;
        for (position, (con, name)) in named.iter().enumerate() {
            let differs = |other: &&(Con, String)| other.1 == *name;
            let later: Vec<_> = named[position + 1..].iter().filter(differs).map(|other| other.0).collect();
            if later.iter().all(|&other| self.types.normalize(other) == self.types.normalize(*con)) {
                continue;
            }
            let Some(own) = own_name(self.types, *con) else { continue };
            let is_library = !self.text(own).contains('.')
                && !matches!(self.types.node(*con), Node::Var(var) if var >= self.first_own);
            let text = match self.basis.items().iter().any(|item| item.label == Label::Type(own)) {
                true if is_library => format!("Basis.{name}"),
                false if is_library => format!("Top.{name}"),
                _ => {
                    let text = format!("{name}/{}", later.len() + 1);
                    note = Some(format!("`{text}` is an earlier type that is also called `{name}`"));
                    text
                }
            };
            self.renamed.insert(*con, self.symbols.intern(&text));
        }
        note
    }
}
