//! Type names, and the places in the IL where things are found.

use std::cell::{Cell, OnceCell};

use signet_common::{Span, Symbol};
use signet_kernel::syntax::{Base, ConId, Label, VarId};

use super::env::{Datatype, Structure};
use super::functors::Functor;
use super::types::{Classes, TyFun, Type};
use super::{Stamp, Statics};
use crate::statics::emitted::{Emitted, ScopeId};
use crate::tree::Module;

/// A type name of the Definition, or the name of a functor's static part, which signatures bind and
/// realizations replace in just the same way.
pub(crate) struct Name<'a> {
    pub birth: Stamp,
    pub arity: usize,
    pub equality: Cell<Equality>,
    /// The long identifier that it was declared as. In a signature, that starts at the signature.
    pub path: &'a [Symbol],
    pub span: Span,
    pub origin: Cell<Origin>,
    /// Where the IL has the type, and where it has its equality function.
    pub home: Cell<Home<'a>>,
    pub dictionary: Cell<Dictionary<'a>>,
    /// Its definition, once `where type` or sharing has given it one.
    pub link: Cell<Option<TyFun<'a>>>,
    /// Set if this names a functor.
    pub functor: Cell<Option<&'a Functor<'a>>>,
    pub numeric: Cell<Option<Numeric>>,
    pub(super) as_type: OnceCell<Type<'a>>,
    pub emitted: Cell<Option<Emitted<ConId>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Equality {
    Never,
    IfArguments,
    /// As `ref` and `array` do.
    Always,
}

/// What made a name, for messages.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A datatype declaration or specification.
    Datatype,
    Specification,
    /// The opaque ascription here.
    Sealed(Span),
    /// The parameter of a functor.
    Parameter,
    /// A type that nothing determined.
    Undetermined,
    /// The evidence of a specified functor, which no source type mentions.
    Evidence,
}

/// A built-in type that belongs to an overloading class.
#[derive(Clone, Copy)]
pub(crate) struct Numeric {
    pub class: Classes,
    /// The structure that has its operators.
    pub structure: Symbol,
    /// None if it is unbounded.
    pub bits: Option<u32>,
}

#[derive(Clone, Copy)]
pub(crate) enum Home<'a> {
    /// It is bound by a signature, whose IL has not yet come to it.
    Unplaced,
    At(Place<'a>),
    /// In this module, at the path of this name of the module's signature.
    In(Place<'a>, &'a Name<'a>),
    Assumed,
    Base(Base),
    Ref,
    Unit,
    /// Inside evidence: at a type and then its parameters, the type of that type function's equality function.
    Predicate,
    /// At a type and then its parameters: that type function, as what a variable of higher kind stands for.
    Function,
    /// At such a variable and then its arguments: their application.
    Application,
}

#[derive(Clone, Copy)]
pub(crate) enum Dictionary<'a> {
    None,
    /// For a name that a signature binds: the path of the `eqtype` or `datatype` that comes with one.
    Specified(&'a [Symbol]),
    At(Place<'a>),
    /// In this module, beside the type at this path.
    In(Place<'a>, &'a [Symbol]),
    /// To be derived, when first needed, for the members of this recursive group that admit equality.
    Derived(&'a [&'a Datatype<'a>]),
    Assumed,
}

impl<'a> Name<'a> {
    pub fn is(&self, other: &Name<'a>) -> bool {
        std::ptr::eq(self, other)
    }

    pub fn admits_equality(&self) -> bool {
        self.equality.get() != Equality::Never
    }

    pub fn is_evidence(&self) -> bool {
        self.origin.get() == Origin::Evidence
    }

    /// Whether a value goes with it: its equality function, or for evidence, the evidence itself.
    pub fn has_dictionary(&self) -> bool {
        self.admits_equality() || self.is_evidence()
    }

    /// The path of the component that this name of a signature stands for.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = Label> + use<'a> {
        let last = if self.functor.get().is_some() { Label::Functor } else { Label::Type };
        let path = self.path;
        path.iter()
            .enumerate()
            .map(move |(i, &name)| if i + 1 == path.len() { last(name) } else { Label::Structure(name) })
    }
}

/// A variable of the IL, or a path from one.
pub(crate) type Place<'a> = &'a PlaceNode<'a>;

pub(crate) struct PlaceNode<'a> {
    pub kind: Cell<PlaceKind<'a>>,
    /// Whether the path starts at the built-in libraries, which are constants and not modules.
    pub is_built_in: bool,
    /// Whether an expression has mentioned it.
    pub used: Cell<bool>,
    pub emitted: Cell<Option<Emitted<ConId>>>,
}

#[derive(Clone, Copy)]
pub(crate) enum PlaceKind<'a> {
    /// Its scope is set when its binder is emitted, and its step when that is first needed.
    Variable {
        name: Symbol,
        scope: ScopeId,
        var: Option<VarId>,
    },
    Dot(Place<'a>, Label),
    /// A field of the record at this place.
    Field(Place<'a>, Label),
    /// What a self variable becomes once its signature has ended.
    Same(Place<'a>),
    /// The static part of a functor, applied to that of a structure.
    Apply(&'a Name<'a>, Structure<'a>),
    /// An instance of a class: a module expression, which is declared when it is first emitted.
    Instance(Module<'a>),
    Library,
}

impl<'a> Statics<'a> {
    /// A new type name that admits no equality, called `last` inside the current structure.
    pub fn name(&mut self, last: &[Symbol], arity: usize, span: Span, origin: Origin) -> &'a Name<'a> {
        let birth = self.tick();
        self.name_born(birth, last, arity, span, origin)
    }

    pub fn name_born(
        &self,
        birth: Stamp,
        last: &[Symbol],
        arity: usize,
        span: Span,
        origin: Origin,
    ) -> &'a Name<'a> {
        self.spend(3);
        self.arenas.names.alloc(Name {
            birth,
            arity,
            equality: Cell::new(Equality::Never),
            path: self.qualified(last),
            span,
            origin: Cell::new(origin),
            home: Cell::new(Home::Unplaced),
            dictionary: Cell::new(Dictionary::None),
            link: Cell::new(None),
            functor: Cell::new(None),
            numeric: Cell::new(None),
            as_type: OnceCell::new(),
            emitted: Cell::new(None),
        })
    }

    /// `last`, inside the current structure. Past the limit on types it is cut short, as types are.
    pub fn qualified(&self, last: &[Symbol]) -> &'a [Symbol] {
        if self.is_exhausted() {
            return self.list(&last[last.len().saturating_sub(1)..]);
        }
        let outer = self.path.len();
        self.spend((outer + last.len()) / 16);
        let symbol = |i: usize| if i < outer { self.path[i] } else { last[i - outer] };
        self.bump().alloc_slice_fill_with(outer + last.len(), symbol)
    }

    /// A new name with the attributes of `original`, and as yet no home.
    pub fn copy_name(&mut self, original: &'a Name<'a>) -> &'a Name<'a> {
        let name = self.name(original.path, original.arity, original.span, original.origin.get());
        name.equality.set(original.equality.get());
        name
    }

    pub fn place(&self, kind: PlaceKind<'a>) -> Place<'a> {
        let is_built_in = match kind {
            PlaceKind::Dot(outer, _) => outer.is_built_in,
            kind => matches!(kind, PlaceKind::Library),
        };
        self.alloc(PlaceNode {
            kind: Cell::new(kind),
            is_built_in,
            used: Cell::new(false),
            emitted: Cell::new(None),
        })
    }

    pub fn variable(&self, name: Symbol) -> Place<'a> {
        self.place(PlaceKind::Variable { name, scope: ScopeId::TOP, var: None })
    }

    pub fn dot(&self, outer: Place<'a>, label: Label) -> Place<'a> {
        self.place(PlaceKind::Dot(outer, label))
    }
}
