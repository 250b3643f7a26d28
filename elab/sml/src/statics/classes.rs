//! Classes and constraints (*Modular Type Classes*, section 2).

use rustc_hash::FxHashSet;
use signet_common::Symbol;
use signet_kernel::syntax::Label;

use super::env::{Signature, Structure};
use super::names::Place;
use super::realize::Realization;
use super::types::{Type, TypeKind};
use super::{Stamp, Statics};

/// An atomic class: a signature whose first component is the type `t`.
pub(crate) struct Class<'a> {
    /// It binds no functor's name.
    pub signature: Signature<'a>,
    /// The names of its components, in order, as one symbol. They decide which instances it has.
    pub shape: Symbol,
}

/// `X : class`, where the class's `t` and its names stand for the given types.
#[derive(Clone, Copy)]
pub(crate) struct Constraint<'a> {
    pub class: &'a Class<'a>,
    /// The type `t`, then one type for each of the class's names.
    pub types: &'a [Type<'a>],
    /// The instance: a parameter, or once a demand is met, a module expression.
    pub place: Place<'a>,
}

impl<'a> Constraint<'a> {
    pub fn subject(&self) -> Type<'a> {
        self.types[0]
    }

    pub fn images(&self) -> &'a [Type<'a>] {
        &self.types[1..]
    }
}

/// One constraint of a constrained type, less its types, which are among the type's children.
#[derive(Clone, Copy)]
pub(crate) struct Premise<'a> {
    pub class: &'a Class<'a>,
    pub place: Place<'a>,
    /// For each of the class's names: whether it is a type variable that nothing before mentions. The
    /// IL then has that variable as a component of the instance, as in `(X : EQ) => X.t`.
    pub introduces: &'a [bool],
}

pub(crate) type Premises<'a> = &'a [Premise<'a>];

/// The constraints of a scheme's body, if it has any, and the type that they constrain.
pub(crate) fn split<'a>(ty: Type<'a>) -> (Vec<(Constraint<'a>, &'a [bool])>, Type<'a>) {
    let TypeKind::Constrained(premises, mut types) = ty.form() else { return (Vec::new(), ty) };
    let constraints = premises.iter().map(|&Premise { class, place, introduces }| {
        let (own, rest) = types.split_at(introduces.len() + 1);
        types = rest;
        (Constraint { class, types: own, place }, introduces)
    });
    (constraints.collect(), types[0])
}

impl<'a> Statics<'a> {
    /// `constraints => body`, for a scheme that will bind the variables for which `is_bound` holds.
    pub fn constrain(
        &mut self,
        constraints: &[Constraint<'a>],
        body: Type<'a>,
        is_bound: impl Fn(Type<'a>) -> bool,
    ) -> Type<'a> {
        if constraints.is_empty() {
            return body;
        }
        let mut mentioned = FxHashSet::default();
        let premises = constraints.iter().map(|constraint| {
            let is_variable = |ty: Type<'a>| ty.head().children().next().is_none() && is_bound(ty.head());
            for &compound in constraint.images().iter().filter(|ty| !is_variable(ty)) {
                self.each_young_node(compound, Stamp::BUILT_IN, &mut |node| {
                    mentioned.insert(std::ptr::from_ref(node));
                });
            }
            let introduces = constraint
                .images()
                .iter()
                .map(|ty| is_variable(ty) && !ty.head().needs_equality() && mentioned.insert(ty.head()));
            Premise {
                class: constraint.class,
                place: constraint.place,
                introduces: self.bump().alloc_slice_fill_iter(introduces),
            }
        });
        let premises: Vec<_> = premises.collect();
        let types: Vec<_> =
            constraints.iter().flat_map(|constraint| constraint.types).copied().chain([body]).collect();
        self.constrained_type(self.list(&premises), self.list(&types))
    }

    /// The classes may mention any name made so far, so the type counts as new.
    pub(super) fn constrained_type(&mut self, premises: Premises<'a>, types: &'a [Type<'a>]) -> Type<'a> {
        let ty = self.compound(TypeKind::Constrained(self.alloc(premises), types));
        ty.rank.set(self.tick());
        ty
    }

    pub(super) fn realize_premises(
        &mut self,
        premises: Premises<'a>,
        realization: &'a Realization<'a>,
    ) -> Premises<'a> {
        self.bump().alloc_slice_fill_iter(premises.iter().map(|premise| {
            let signature = self.realize_signature(premise.class.signature, &[realization]);
            Premise { class: self.alloc(Class { signature, shape: premise.class.shape }), ..*premise }
        }))
    }

    /// The realization of a class's names by these types.
    pub fn at_types(&self, signature: Signature<'a>, types: &[Type<'a>]) -> &'a Realization<'a> {
        self.mapping(
            signature.names,
            types.iter().zip(signature.names).map(|(ty, name)| self.as_tyfun(ty, name.arity)),
        )
    }

    /// A constraint's instance, as a structure.
    pub fn instance_structure(&mut self, constraint: Constraint<'a>) -> Structure<'a> {
        let signature = constraint.class.signature;
        self.realize_structure(
            signature.body,
            &[self.at_types(signature, constraint.images())],
            Some(constraint.place),
        )
    }
}

/// What an instance is chosen by: the outermost form of its type `t`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    /// The address of a type name or of a type variable.
    Atom(usize),
    Arrow,
    Record(Vec<Label>),
}

impl Head {
    /// None if the type is not known.
    pub fn of(ty: Type<'_>) -> Option<Self> {
        Some(match ty.form() {
            TypeKind::App(name, _) => Self::Atom(std::ptr::from_ref(name).addr()),
            TypeKind::Param { .. } => Self::Atom(std::ptr::from_ref(ty.head()).addr()),
            TypeKind::Arrow(..) => Self::Arrow,
            TypeKind::Record(fields) => Self::Record(fields.iter().map(|field| field.0).collect()),
            _ => return None,
        })
    }
}
