//! Eta expansion, which spares the checkers an eta rule. With one, reduction on records is not confluent.
//!
//! Two proper types that are equal by eta can differ, once reduced, only in the arguments of an unknown
//! function: `F X` and `F {t = X.t}`. So those arguments are written eta-long, and substitution keeps them so.

use rustc_hash::FxHashMap;

use super::Splitter;
use crate::Result;
use crate::intern::lookup;
use crate::omega::types::{Binder, Kind, KindNode, Labelled, Node, Type};

/// A kind that is larger than this as a tree has a function that expands its types. A kind can be
/// exponentially larger than the signatures that it comes from, and those functions are not.
const SMALL: u32 = 16;

#[derive(Default)]
pub struct Expansions {
    expanded: FxHashMap<Type, Type>,
    expanders: FxHashMap<Kind, Type>,
    sizes: FxHashMap<Kind, u32>,
}

impl Splitter<'_, '_> {
    /// A type that reduces to the eta-long form of `ty`.
    pub fn expanded(&mut self, ty: Type, kind: Kind) -> Result<Type> {
        if self.types.kind_node(kind) == KindNode::Type {
            return Ok(ty);
        }
        if let Some(&expanded) = self.expansions.expanded.get(&ty) {
            return Ok(expanded);
        }
        self.types.descend()?;
        let expanded = if self.size(kind) <= SMALL || matches!(self.types.node(ty), Node::Fields(..)) {
            self.introduction(ty, kind)?
        } else {
            let expander = self.expander(kind)?;
            self.types.make(Node::App(expander, ty))
        };
        self.types.ascend();
        self.expansions.expanded.insert(ty, expanded);
        Ok(expanded)
    }

    /// `ty` as a function or a record, whose parts are expanded.
    fn introduction(&mut self, ty: Type, kind: Kind) -> Result<Type> {
        match self.types.kind_node(kind) {
            KindNode::Type => Ok(ty),
            KindNode::Arrow(domain, result) => {
                let var = self.types.variable("a", domain);
                let arg = self.types.make(Node::Free(var));
                let body = match self.types.node(ty) {
                    Node::Bind(Binder::Lam, _, body) => self.types.open(body, arg),
                    _ => self.expanded(arg, domain).map(|arg| self.types.make(Node::App(ty, arg)))?,
                };
                let body = self.expanded(body, result)?;
                Ok(self.types.bind_as_written(Binder::Lam, var, body))
            }
            KindNode::Record(kinds) => {
                let written = if let Node::Fields(_, fields) = self.types.node(ty) { fields } else { &[] };
                let fields = kinds.iter().map(|&(label, kind)| {
                    let field =
                        lookup(written, label).unwrap_or_else(|| self.types.make(Node::Dot(ty, label)));
                    Ok((label, self.expanded(field, kind)?))
                });
                let fields = fields.collect::<Result<_>>()?;
                Ok(self.types.fields(Labelled::Record, fields))
            }
        }
    }

    fn expander(&mut self, kind: Kind) -> Result<Type> {
        if let Some(&expander) = self.expansions.expanders.get(&kind) {
            return Ok(expander);
        }
        let var = self.types.variable("s", kind);
        let arg = self.types.make(Node::Free(var));
        let body = self.introduction(arg, kind)?;
        let expander = self.types.bind_as_written(Binder::Lam, var, body);
        self.types.names.insert(expander, "Eta");
        self.expansions.expanders.insert(kind, expander);
        Ok(expander)
    }

    fn size(&mut self, kind: Kind) -> u32 {
        if let Some(&size) = self.expansions.sizes.get(&kind) {
            return size;
        }
        let size = match self.types.kind_node(kind) {
            KindNode::Type => 1,
            KindNode::Arrow(domain, result) => self.size(domain).saturating_add(self.size(result)),
            KindNode::Record(fields) => {
                fields.iter().map(|field| self.size(field.1)).fold(1, u32::saturating_add)
            }
        };
        self.expansions.sizes.insert(kind, size);
        size
    }
}
