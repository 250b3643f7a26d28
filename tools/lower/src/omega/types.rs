//! Kinds and types, hash-consed and locally nameless: types that differ only in the names of their bound
//! variables are one [`Type`].

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_kernel::Limits;
use signet_kernel::syntax::{Base, Label, Totality};

use crate::intern::{Fields, Interner};
use crate::{Failure, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum KindNode<'a> {
    Type,
    Arrow(Kind, Kind),
    Record(Fields<'a, Kind>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

/// A free type variable. One that is made later is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeVar(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Binder {
    Forall,
    Exists,
    Lam,
    /// A fixed point at any kind. It does not equal its unrolling.
    Mu,
}

impl Binder {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Forall => "forall",
            Self::Exists => "exists",
            Self::Lam => "lambda",
            Self::Mu => "mu",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Labelled {
    /// The type of a record of values.
    Product,
    Sum,
    /// A record of types, which has a record kind.
    Record,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    Base(Base),
    /// A de Bruijn index.
    Bound(u32),
    Free(TypeVar),
    /// A call of a total function allocates nothing, so it may be generalized.
    Arrow(Totality, Type, Type),
    Ref(Type),
    /// The type of a constructor, with its argument and its result.
    Tag(Type, Type),
    Fields(Labelled, Fields<'a, Type>),
    Bind(Binder, Kind, Type),
    App(Type, Type),
    Dot(Type, Label),
}

impl Node<'_> {
    pub fn children(self) -> impl Iterator<Item = Type> {
        let (pair, fields) = match self {
            Node::Base(_) | Node::Bound(_) | Node::Free(_) => ([None, None], &[][..]),
            Node::Arrow(_, a, b) | Node::Tag(a, b) | Node::App(a, b) => ([Some(a), Some(b)], &[][..]),
            Node::Ref(a) | Node::Bind(.., a) | Node::Dot(a, _) => ([Some(a), None], &[][..]),
            Node::Fields(_, fields) => ([None, None], fields),
        };
        pair.into_iter().flatten().chain(fields.iter().map(|field| field.1))
    }
}

/// What lets a substitution skip a type without walking it.
#[derive(Clone, Copy, Default)]
struct Summary {
    /// How many binders around it the type needs.
    loose: u32,
    newest: Option<TypeVar>,
    height: u32,
}

#[derive(Clone, Copy)]
enum Substitution {
    /// This type for the outermost loose index.
    Open(Type),
    /// A new outermost index for this variable.
    Close(TypeVar),
}

/// Every kind, type and type variable of one program, and what is left of the limits on making more.
pub struct Types<'a> {
    arena: &'a Bump,
    kinds: Interner<KindNode<'a>>,
    nodes: Interner<Node<'a>>,
    summaries: Vec<Summary>,
    variables: Vec<(&'a str, Kind)>,
    /// For the printer: the types that have names, and what binders called their variables.
    pub names: FxHashMap<Type, &'a str>,
    pub bound_names: FxHashMap<Type, &'a str>,
    limits: Limits,
    depth: u32,
}

impl<'a> Types<'a> {
    pub fn new(arena: &'a Bump, limits: Limits) -> Self {
        Self {
            arena,
            kinds: Interner::default(),
            nodes: Interner::default(),
            summaries: Vec::new(),
            variables: Vec::new(),
            names: FxHashMap::default(),
            bound_names: FxHashMap::default(),
            limits,
            depth: 0,
        }
    }

    /// Accounts for one unit of work.
    pub fn spend(&mut self) -> Result<()> {
        self.limits.work = self.limits.work.checked_sub(1).ok_or(Failure::TooLarge)?;
        Ok(())
    }

    /// Accounts for one level of a recursion that the kernel has not bounded, until [`Self::ascend`].
    pub fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > self.limits.depth { Err(Failure::TooLarge) } else { self.spend() }
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub fn kind(&mut self, node: KindNode<'a>) -> Kind {
        Kind(self.kinds.number(node))
    }

    pub fn kind_node(&self, kind: Kind) -> KindNode<'a> {
        self.kinds.get(kind.0)
    }

    pub fn record_kind(&mut self, fields: Vec<(Label, Kind)>) -> Kind {
        self.kind(KindNode::Record(crate::intern::sorted(self.arena, fields)))
    }

    pub fn variable(&mut self, name: &'a str, kind: Kind) -> TypeVar {
        self.variables.push((name, kind));
        TypeVar(self.variables.len() as u32 - 1)
    }

    /// The variable's name and kind.
    pub fn declared(&self, var: TypeVar) -> (&'a str, Kind) {
        self.variables[var.0 as usize]
    }

    pub fn make(&mut self, node: Node<'a>) -> Type {
        let ty = Type(self.nodes.number(node));
        if ty.0 as usize == self.summaries.len() {
            let mut summary =
                node.children().map(|child| self.summary(child)).fold(Summary::default(), |a, b| Summary {
                    loose: a.loose.max(b.loose),
                    newest: a.newest.max(b.newest),
                    height: a.height.max(b.height + 1),
                });
            match node {
                Node::Bound(index) => summary.loose = index + 1,
                Node::Free(var) => summary.newest = Some(var),
                Node::Bind(..) => summary.loose = summary.loose.saturating_sub(1),
                _ => {}
            }
            self.summaries.push(summary);
            let cost = if summary.height > self.limits.depth { u64::MAX } else { 1 };
            self.limits.work = self.limits.work.saturating_sub(cost);
        }
        ty
    }

    pub fn fields(&mut self, labelled: Labelled, fields: Vec<(Label, Type)>) -> Type {
        self.make(Node::Fields(labelled, crate::intern::sorted(self.arena, fields)))
    }

    pub fn unit(&mut self) -> Type {
        self.make(Node::Fields(Labelled::Product, &[]))
    }

    pub fn node(&self, ty: Type) -> Node<'a> {
        self.nodes.get(ty.0)
    }

    fn summary(&self, ty: Type) -> Summary {
        self.summaries[ty.0 as usize]
    }

    /// The greatest of the type's free variables.
    pub fn newest(&self, ty: Type) -> Option<TypeVar> {
        self.summary(ty).newest
    }

    /// Binds `var` in `body`. A function that only applies another is that other.
    pub fn bind(&mut self, binder: Binder, var: TypeVar, body: Type) -> Type {
        if let (Binder::Lam, Node::App(function, arg)) = (binder, self.node(body))
            && self.node(arg) == Node::Free(var)
            && self.newest(function) < Some(var)
        {
            return function;
        }
        self.bind_as_written(binder, var, body)
    }

    pub fn bind_as_written(&mut self, binder: Binder, var: TypeVar, body: Type) -> Type {
        let (name, kind) = self.declared(var);
        let body = self.substitute(body, Substitution::Close(var), 0, &mut FxHashMap::default());
        let bound = self.make(Node::Bind(binder, kind, body));
        self.bound_names.entry(bound).or_insert(name);
        bound
    }

    /// The body of a binder that has no loose index, with `arg` for its variable.
    pub fn open(&mut self, body: Type, arg: Type) -> Type {
        self.substitute(body, Substitution::Open(arg), 0, &mut FxHashMap::default())
    }

    fn substitute(
        &mut self,
        ty: Type,
        substitution: Substitution,
        depth: u32,
        done: &mut FxHashMap<(Type, u32), Type>,
    ) -> Type {
        let (node, summary) = (self.node(ty), self.summary(ty));
        match (substitution, node) {
            (Substitution::Open(_), _) if summary.loose <= depth => return ty,
            (Substitution::Close(var), _) if summary.newest < Some(var) => return ty,
            (Substitution::Open(arg), Node::Bound(_)) => return arg,
            (Substitution::Close(var), Node::Free(free)) if free == var => {
                return self.make(Node::Bound(depth));
            }
            _ if let Some(&result) = done.get(&(ty, depth)) => return result,
            _ => {}
        }
        let (arena, inside) = (self.arena, depth + u32::from(matches!(node, Node::Bind(..))));
        let mut go = |child| self.substitute(child, substitution, inside, done);
        let node = match node {
            Node::Base(_) | Node::Bound(_) | Node::Free(_) => node,
            Node::Arrow(totality, from, to) => Node::Arrow(totality, go(from), go(to)),
            Node::Ref(contents) => Node::Ref(go(contents)),
            Node::Tag(arg, result) => Node::Tag(go(arg), go(result)),
            Node::Fields(labelled, fields) => {
                Node::Fields(labelled, arena.alloc_slice_fill_iter(fields.iter().map(|&(l, ty)| (l, go(ty)))))
            }
            Node::Bind(binder, kind, body) => Node::Bind(binder, kind, go(body)),
            Node::App(function, arg) => Node::App(go(function), go(arg)),
            Node::Dot(record, label) => Node::Dot(go(record), label),
        };
        let result = self.make(node);
        if let Node::Bind(..) = node
            && let Some(&name) = self.bound_names.get(&ty)
        {
            self.bound_names.entry(result).or_insert(name);
        }
        done.insert((ty, depth), result);
        result
    }
}
