//! The checker's context, and kinding.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::Totality;

use super::terms::Var;
use super::types::{Binder, Kind, KindNode, Labelled, Node, Type, TypeVar, Types};
use crate::intern::lookup;
use crate::{Result, ill_typed};

pub struct Checker<'t, 'a> {
    pub types: &'t mut Types<'a>,
    /// The type variables in scope, which must be in increasing order.
    scope: Vec<TypeVar>,
    /// Whether each type variable that has been bound is still in scope.
    is_open: FxHashMap<TypeVar, bool>,
    /// A type's kind holds while its newest variable is in scope, since all the others outlast that one.
    kinds: FxHashMap<Type, Kind>,
    pub reduced: FxHashMap<Type, Type>,
    pub compared: FxHashMap<(Type, Type), bool>,
    pub instances: FxHashMap<(Type, Type), Type>,
    /// The type of each term variable that is in scope, and those variables in the order of their binding.
    pub context: Vec<Option<Type>>,
    pub bound: Vec<Var>,
    /// `Total` where the term at hand may allocate no reference and no exception.
    pub allowed: Totality,
}

pub fn require(condition: bool, reason: &str) -> Result<()> {
    if condition { Ok(()) } else { ill_typed(reason) }
}

impl<'t, 'a> Checker<'t, 'a> {
    pub fn new(types: &'t mut Types<'a>, term_variables: usize) -> Self {
        Self {
            types,
            scope: Vec::new(),
            is_open: FxHashMap::default(),
            kinds: FxHashMap::default(),
            reduced: FxHashMap::default(),
            compared: FxHashMap::default(),
            instances: FxHashMap::default(),
            context: vec![None; term_variables],
            bound: Vec::new(),
            allowed: Totality::Partial,
        }
    }

    pub fn bind_type(&mut self, var: TypeVar) -> Result<Type> {
        let is_new = self.is_open.insert(var, true).is_none() && self.scope.last() < Some(&var);
        require(is_new, "a type variable is bound twice, or inside a newer one")?;
        self.scope.push(var);
        Ok(self.types.make(Node::Free(var)))
    }

    /// What `check` binds goes out of scope when it returns.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (types, terms) = (self.scope.len(), self.bound.len());
        let checked = check(self)?;
        self.is_open.extend(self.scope.drain(types..).map(|var| (var, false)));
        self.bound.drain(terms..).for_each(|var| self.context[var.0] = None);
        Ok(checked)
    }

    pub fn has_kind(&mut self, ty: Type, kind: Kind) -> Result<Type> {
        require(self.kind_of(ty)? == kind, "a type has the wrong kind")?;
        Ok(ty)
    }

    /// Requires a type that values can have.
    pub fn proper(&mut self, ty: Type) -> Result<Type> {
        let kind = self.types.kind(KindNode::Type);
        self.has_kind(ty, kind)
    }

    fn kind_of(&mut self, ty: Type) -> Result<Kind> {
        let in_scope = self.types.newest(ty).is_none_or(|var| self.is_open.get(&var) == Some(&true));
        require(in_scope, "a type variable is used outside its scope")?;
        if let Some(&kind) = self.kinds.get(&ty) {
            return Ok(kind);
        }
        self.types.spend()?;
        let kind = match self.types.node(ty) {
            Node::Bound(_) => return ill_typed("an index has no binder"),
            Node::Free(var) => self.types.declared(var).1,
            Node::Bind(binder, domain, body) => self.binder_kind(binder, domain, body)?,
            Node::App(function, arg) => {
                let function = self.kind_of(function)?;
                let KindNode::Arrow(domain, result) = self.types.kind_node(function) else {
                    return ill_typed("a type that is applied is not a function");
                };
                self.has_kind(arg, domain)?;
                result
            }
            Node::Fields(Labelled::Record, fields) => {
                let kinds = fields.iter().map(|&(label, ty)| Ok((label, self.kind_of(ty)?)));
                let kinds = kinds.collect::<Result<_>>()?;
                self.types.record_kind(kinds)
            }
            Node::Dot(record, label) => {
                let record = self.kind_of(record)?;
                match self.types.kind_node(record) {
                    KindNode::Record(fields) if let Some(kind) = lookup(fields, label) => kind,
                    _ => return ill_typed("a type lacks the field that is projected"),
                }
            }
            node @ (Node::Base(_) | Node::Arrow(..) | Node::Ref(_) | Node::Tag(..) | Node::Fields(..)) => {
                node.children().try_for_each(|child| self.proper(child).map(drop))?;
                self.types.kind(KindNode::Type)
            }
        };
        self.kinds.insert(ty, kind);
        Ok(kind)
    }

    fn binder_kind(&mut self, binder: Binder, domain: Kind, body: Type) -> Result<Kind> {
        self.scoped(|this| {
            let var = this.types.variable("", domain);
            let arg = this.bind_type(var)?;
            let body = this.types.open(body, arg);
            match binder {
                Binder::Forall | Binder::Exists => this.proper(body).and_then(|body| this.kind_of(body)),
                Binder::Mu => this.has_kind(body, domain).map(|_| domain),
                Binder::Lam => {
                    this.kind_of(body).map(|result| this.types.kind(KindNode::Arrow(domain, result)))
                }
            }
        })
    }
}
