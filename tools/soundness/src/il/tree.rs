//! Kinds, constructors and signatures as plain trees, with substitution. Nothing here is shared or delayed.

use std::cell::Cell;

use signet_kernel::syntax::{Base, Flavour};

pub(super) type Var = u32;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Type,
    Name,
    Row(Box<Kind>),
    Singleton(Box<Con>, Box<Kind>),
    Pi(Var, Box<Kind>, Box<Kind>),
    /// The self variable, and the fields, whose labels are their positions.
    Record(Var, Vec<Kind>),
}

/// What builds a constructor from others, and binds nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Former {
    /// An index into [`BASES`].
    Base(usize),
    Arrow,
    Ref,
    Tag,
    /// Coercions between its first operand and a sum of the others.
    Data,
    /// A tuple type.
    Product,
    RecordOf,
    Name(usize),
    Record,
    Dot(usize),
    App,
    Concat,
}

pub(super) const BASES: [Base; 3] = [Base::Int, Base::String, Base::Exn];

/// What builds a constructor from a kind and other constructors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Indexed {
    /// Names and contents, alternately.
    Row,
    Map,
    /// The kind-polymorphic identity function, applied.
    Identity,
    /// The assumed constant of kind `k --> k -> Type`, applied.
    Witness,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Con {
    Var(Var),
    Form(Former, Vec<Con>),
    Indexed(Indexed, Box<Kind>, Vec<Con>),
    Forall(Var, Box<Kind>, Box<Con>),
    /// The parameter, its kind, the kind of the body, and the body.
    Lam(Var, Box<Kind>, Box<Kind>, Box<Con>),
}

#[derive(Clone, Debug)]
pub(super) enum Sig {
    /// These two occur only as components.
    Con(Kind),
    Val(Con),
    /// The self variable, and the components, whose labels are their positions.
    Struct(Var, Vec<Sig>),
    Functor(Flavour, Var, Box<Sig>, Box<Sig>),
    /// A structure's signature, with a definition for the component at a path.
    Where(Box<Sig>, Vec<usize>, Con),
    Disjoint(Con, Con),
    Definition(Box<Sig>),
}

impl Con {
    pub(super) fn app(self, argument: Self) -> Self {
        Self::Form(Former::App, vec![self, argument])
    }

    pub(super) fn dot(self, label: usize) -> Self {
        Self::Form(Former::Dot(label), vec![self])
    }
}

impl Kind {
    pub(super) fn singleton(con: Con, kind: Self) -> Self {
        Self::Singleton(con.into(), kind.into())
    }

    pub(super) fn row(element: Self) -> Self {
        Self::Row(element.into())
    }

    /// Whether some record in it has a field of the unit kind.
    pub(super) fn has_unit_field(&self) -> bool {
        let is_unit = |kind: &Self| matches!(kind.shape(), Self::Record(_, fields) if fields.is_empty());
        match self {
            Self::Type | Self::Name => false,
            Self::Row(kind) | Self::Singleton(_, kind) => kind.has_unit_field(),
            Self::Pi(_, from, to) => from.has_unit_field() || to.has_unit_field(),
            Self::Record(_, fields) => fields.iter().any(|field| is_unit(field) || field.has_unit_field()),
        }
    }

    /// The kind without the singletons around it.
    pub(super) fn shape(&self) -> &Self {
        if let Self::Singleton(_, kind) = self { kind.shape() } else { self }
    }
}

impl Sig {
    /// The kind of static parts. A component that has none gets the unit kind. A generative functor's cannot
    /// be applied, so it gets a kind that the generator never asks for.
    pub(super) fn fst(&self) -> Kind {
        match self {
            Self::Con(kind) => kind.clone(),
            Self::Struct(this, components) => Kind::Record(*this, components.iter().map(Self::fst).collect()),
            Self::Functor(Flavour::Applicative, var, from, to) => {
                Kind::Pi(*var, from.fst().into(), to.fst().into())
            }
            Self::Functor(..) => Kind::row(Kind::row(Kind::Type)),
            _ => Kind::Record(0, Vec::new()),
        }
    }
}

/// The supply of variables.
#[derive(Default)]
pub(super) struct Names(Cell<Var>);

impl Names {
    pub(super) fn fresh(&self) -> Var {
        self.0.set(self.0.get() + 1);
        self.0.get()
    }

    /// `kind[value/var]`.
    pub(super) fn in_kind(&self, kind: &Kind, var: Var, value: &Con) -> Kind {
        Substitution { names: self, pairs: vec![(var, value.clone())] }.kind(kind)
    }

    /// `con[value/var]`.
    pub(super) fn in_con(&self, con: &Con, var: Var, value: &Con) -> Con {
        Substitution { names: self, pairs: vec![(var, value.clone())] }.con(con)
    }
}

/// It renames every binder that it passes, so nothing is captured.
struct Substitution<'n> {
    names: &'n Names,
    pairs: Vec<(Var, Con)>,
}

impl Substitution<'_> {
    fn under<T>(&mut self, var: Var, inside: impl FnOnce(&mut Self, Var) -> T) -> T {
        let renamed = self.names.fresh();
        self.pairs.push((var, Con::Var(renamed)));
        let result = inside(self, renamed);
        self.pairs.pop();
        result
    }

    fn kind(&mut self, kind: &Kind) -> Kind {
        match kind {
            Kind::Type | Kind::Name => kind.clone(),
            Kind::Row(element) => Kind::row(self.kind(element)),
            Kind::Singleton(con, kind) => Kind::singleton(self.con(con), self.kind(kind)),
            Kind::Pi(var, from, to) => {
                let from = self.kind(from).into();
                self.under(*var, |this, var| Kind::Pi(var, from, this.kind(to).into()))
            }
            Kind::Record(var, fields) => self.under(*var, |this, var| {
                Kind::Record(var, fields.iter().map(|field| this.kind(field)).collect())
            }),
        }
    }

    fn con(&mut self, con: &Con) -> Con {
        match con {
            Con::Var(var) => {
                self.pairs.iter().rfind(|pair| pair.0 == *var).map_or(con, |pair| &pair.1).clone()
            }
            Con::Form(former, parts) => Con::Form(*former, parts.iter().map(|part| self.con(part)).collect()),
            Con::Indexed(former, kind, parts) => Con::Indexed(
                *former,
                self.kind(kind).into(),
                parts.iter().map(|part| self.con(part)).collect(),
            ),
            Con::Forall(var, kind, body) => {
                let kind = self.kind(kind).into();
                self.under(*var, |this, var| Con::Forall(var, kind, this.con(body).into()))
            }
            Con::Lam(var, from, to, body) => {
                let from = self.kind(from).into();
                self.under(*var, |this, var| Con::Lam(var, from, this.kind(to).into(), this.con(body).into()))
            }
        }
    }
}
