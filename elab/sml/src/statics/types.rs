//! Types, type functions and type schemes. Types are graphs, which unification updates in place.

use std::cell::Cell;

use signet_common::Symbol;
use signet_kernel::syntax::{ConId, Label};

use super::classes::Premises;
use super::names::{Name, Numeric};
use super::row::Row;
use super::{Stamp, Statics};
use crate::statics::emitted::Emitted;
use crate::syntax::ast::LongId;

pub(crate) type Type<'a> = &'a TypeNode<'a>;
/// Sorted by label.
pub(crate) type Fields<'a> = &'a [(Label, Type<'a>)];

pub(crate) struct TypeNode<'a> {
    pub kind: Cell<TypeKind<'a>>,
    /// No variable or name inside is younger than this, so most walks stop at once. For an unknown it
    /// is the time of the oldest phrase whose type holds it.
    pub rank: Cell<Stamp>,
    /// Whether it holds a variable that a scheme or a type function binds.
    pub generic: Cell<bool>,
    /// False if it is known to hold no unknown.
    pub open: Cell<bool>,
    /// The last era in which it was found to admit equality.
    pub(super) admitted: Cell<u16>,
    /// The last walk that visited it, and what that walk made of it.
    pub(super) visit: Cell<u32>,
    pub(super) image: Cell<Option<Type<'a>>>,
    pub emitted: Cell<Option<Emitted<ConId>>>,
}

#[derive(Clone, Copy)]
pub(crate) enum TypeKind<'a> {
    Unknown(Constraint<'a>),
    /// An unknown that has been solved.
    Link(Type<'a>),
    /// A type variable that equals only itself: an explicit one, or one that has been generalized.
    Param {
        name: Option<Symbol>,
        equality: bool,
    },
    App(&'a Name<'a>, &'a [Type<'a>]),
    Arrow(Type<'a>, Type<'a>),
    Record(Fields<'a>),
    /// An abbreviation as the user wrote it, for messages, and its expansion.
    Alias(&'a Written<'a>, Type<'a>),
    /// `(X : C, …) => ty`, which is only ever the whole body of a scheme. The types are those of each
    /// constraint in turn, and last `ty`.
    Constrained(&'a Premises<'a>, &'a [Type<'a>]),
    /// Only ever a parameter of a scheme, where it stands for a variable for each field that this generalized
    /// flexible record turns out to have besides those of the row.
    Unlisted(Type<'a>, &'a Row<'a>),
    /// The type of a phrase whose fault has been reported. It equals every type.
    Error,
}

pub(crate) struct Written<'a> {
    pub name: &'a LongId<'a>,
    pub args: &'a [Type<'a>],
}

/// What is already known of an unknown type.
#[derive(Clone, Copy, Default)]
pub(crate) struct Constraint<'a> {
    pub equality: bool,
    pub shape: Shape<'a>,
}

#[derive(Clone, Copy, Default)]
pub(crate) enum Shape<'a> {
    #[default]
    Any,
    /// A type of one of these overloading classes (appendix E).
    Overloaded(Classes),
    /// A record with at least these fields.
    Record(&'a Row<'a>),
}

/// A set of overloading classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Classes(u8);

impl Classes {
    pub const INT: Self = Self(1);
    pub const WORD: Self = Self(2);
    pub const REAL: Self = Self(4);
    pub const CHAR: Self = Self(8);
    pub const STRING: Self = Self(16);
    /// `Time.time`, under Poly/ML alone.
    pub const TIME: Self = Self(32);
    pub const REAL_INT: Self = Self(1 | 4);
    pub const WORD_INT: Self = Self(1 | 2);
    pub const NUM: Self = Self(1 | 2 | 4);
    pub const ADDITIVE: Self = Self(1 | 2 | 4 | 32);
    pub const ORDERED: Self = Self(63);
    pub const EQUALITY: Self = Self(63 - 4);

    pub fn meet(self, other: Self) -> Option<Self> {
        (self.0 & other.0 != 0).then_some(Self(self.0 & other.0))
    }

    pub fn admits(self, numeric: Option<Numeric>) -> bool {
        numeric.is_some_and(|numeric| self.meet(numeric.class).is_some())
    }

    /// The class whose default type is the default of the set.
    pub fn preferred(self) -> Self {
        Self(1 << self.0.trailing_zeros())
    }
}

impl<'a> TypeNode<'a> {
    pub(super) fn new(kind: TypeKind<'a>, rank: Stamp) -> Self {
        Self {
            kind: Cell::new(kind),
            rank: Cell::new(rank),
            generic: Cell::new(false),
            open: Cell::new(matches!(kind, TypeKind::Unknown(_))),
            admitted: Cell::new(0),
            visit: Cell::new(0),
            image: Cell::new(None),
            emitted: Cell::new(None),
        }
    }

    /// The node that this one stands for, past any links.
    pub fn repr(&'a self) -> Type<'a> {
        let TypeKind::Link(mut target) = self.kind.get() else { return self };
        while let TypeKind::Link(next) = target.kind.get() {
            target = next;
        }
        let mut node = self;
        while let TypeKind::Link(next) = node.kind.get() {
            node.kind.set(TypeKind::Link(target));
            node = next;
        }
        target
    }

    /// The node that this one stands for, past any links and abbreviations.
    pub fn head(&'a self) -> Type<'a> {
        let mut node = self.repr();
        while let TypeKind::Alias(_, expansion) = node.kind.get() {
            node = expansion.repr();
        }
        node
    }

    /// The outermost form: never a link or an abbreviation.
    pub fn form(&'a self) -> TypeKind<'a> {
        self.head().kind.get()
    }

    pub fn is(&'a self, other: Type<'a>) -> bool {
        std::ptr::eq(self.head(), other.head())
    }

    /// Whether this is a variable that stands only for types that admit equality.
    pub fn needs_equality(&self) -> bool {
        matches!(
            self.kind.get(),
            TypeKind::Param { equality: true, .. } | TypeKind::Unknown(Constraint { equality: true, .. })
        )
    }

    /// Whether this is the first time that `walk` has come here.
    pub(super) fn first_visit(&self, walk: u32) -> bool {
        self.visit.replace(walk) != walk
    }

    /// The types directly inside this one, which is no link. A flexible record has its known fields.
    pub fn children(&self) -> impl Iterator<Item = Type<'a>> + use<'a> {
        let mut children = Children::default();
        match self.kind.get() {
            TypeKind::Arrow(from, to) => children.pair = [Some(from), Some(to)],
            TypeKind::Alias(_, expansion) => children.pair[0] = Some(expansion),
            TypeKind::App(_, args) | TypeKind::Constrained(_, args) => children.args = args,
            TypeKind::Record(fields) => children.fields = fields,
            TypeKind::Unknown(Constraint { shape: Shape::Record(row), .. }) => children.row = Some(row),
            _ => {}
        }
        children
    }
}

#[derive(Default)]
struct Children<'a> {
    pair: [Option<Type<'a>>; 2],
    args: &'a [Type<'a>],
    fields: Fields<'a>,
    row: Option<&'a Row<'a>>,
}

impl<'a> Iterator for Children<'a> {
    type Item = Type<'a>;

    fn next(&mut self) -> Option<Type<'a>> {
        if let [Some(first), second] = self.pair {
            self.pair = [second, None];
            return Some(first);
        }
        if let Some(arg) = self.args.split_off_first() {
            return Some(arg);
        }
        if self.fields.is_empty() {
            (self.fields, self.row) = self.row?.split();
        }
        self.fields.split_off_first().map(|field| field.1)
    }
}

/// `∀ params. body`, or as a type function `Λ params. body`.
#[derive(Clone, Copy)]
pub(crate) struct Scheme<'a> {
    pub params: &'a [Type<'a>],
    pub body: Type<'a>,
}

impl<'a> Scheme<'a> {
    pub fn mono(body: Type<'a>) -> Self {
        Self { params: &[], body }
    }

    pub fn is_mono(&self) -> bool {
        self.params.is_empty()
    }
}

/// What a type constructor stands for. As the image of a functor's name it is always a `Name`.
#[derive(Clone, Copy)]
pub(crate) enum TyFun<'a> {
    Name(&'a Name<'a>),
    /// Never just a name applied to the parameters.
    Lambda(&'a Scheme<'a>),
}

impl<'a> TyFun<'a> {
    pub fn arity(self) -> usize {
        match self {
            Self::Name(name) => name.arity,
            Self::Lambda(lambda) => lambda.params.len(),
        }
    }

    pub fn is_error(self) -> bool {
        matches!(self, Self::Lambda(lambda) if matches!(lambda.body.form(), TypeKind::Error))
    }

    pub fn name(self) -> Option<&'a Name<'a>> {
        match self {
            Self::Name(name) => Some(name),
            Self::Lambda(_) => None,
        }
    }
}

impl<'a> Statics<'a> {
    /// A type that has just been made from its children.
    pub fn compound(&self, kind: TypeKind<'a>) -> Type<'a> {
        let own = if let TypeKind::App(name, _) = kind { name.birth } else { Stamp::BUILT_IN };
        let node = self.leaf(kind, own);
        for child in node.children().map(TypeNode::repr) {
            node.rank.set(node.rank.get().max(child.rank.get()));
            node.generic.set(node.generic.get() | child.generic.get());
            node.open.set(node.open.get() | child.open.get());
        }
        self.associated.note(node);
        node
    }

    fn leaf(&self, kind: TypeKind<'a>, rank: Stamp) -> Type<'a> {
        self.spend(1);
        self.arenas.types.alloc(TypeNode::new(kind, rank))
    }

    pub fn unknown(&mut self) -> Type<'a> {
        self.constrained(Constraint::default())
    }

    pub fn constrained(&mut self, constraint: Constraint<'a>) -> Type<'a> {
        let now = self.tick();
        self.leaf(TypeKind::Unknown(constraint), now)
    }

    /// A type variable that is in scope from now on.
    pub fn rigid(&mut self, name: Option<Symbol>, equality: bool) -> Type<'a> {
        let now = self.tick();
        self.leaf(TypeKind::Param { name, equality }, now)
    }

    /// A type variable for a scheme or a type function to bind.
    pub fn bound(&self, name: Option<Symbol>, equality: bool) -> Type<'a> {
        let param = self.leaf(TypeKind::Param { name, equality }, Stamp::BUILT_IN);
        param.generic.set(true);
        param
    }

    pub fn rigids(&mut self, count: usize, equality: bool) -> &'a [Type<'a>] {
        self.bump().alloc_slice_fill_with(count, |_| self.rigid(None, equality))
    }

    pub fn arrow(&self, from: Type<'a>, to: Type<'a>) -> Type<'a> {
        self.compound(TypeKind::Arrow(from, to))
    }

    /// A record type, from fields in any order.
    pub fn record(&self, fields: &'a mut [(Label, Type<'a>)]) -> Type<'a> {
        fields.sort_unstable_by_key(|field| field.0);
        self.compound(TypeKind::Record(fields))
    }

    pub fn tuple(&self, factors: &[Type<'a>]) -> Type<'a> {
        self.record(self.bump().alloc_slice_fill_with(factors.len(), |i| (position(i), factors[i])))
    }

    pub fn apply_name(&self, name: &'a Name<'a>, args: &'a [Type<'a>]) -> Type<'a> {
        if !args.is_empty() {
            return self.compound(TypeKind::App(name, args));
        }
        name.as_type.get_or_init(|| self.compound(TypeKind::App(name, &[])))
    }

    pub fn apply(&mut self, tyfun: TyFun<'a>, args: &'a [Type<'a>]) -> Type<'a> {
        match tyfun {
            TyFun::Name(name) => self.apply_name(name, args),
            TyFun::Lambda(lambda) => self.substitute(*lambda, args),
        }
    }

    /// `Λ params. body`, eta-reduced, so that `type 'a u = 'a t` can be shared like `t` itself.
    pub fn lambda(&self, params: &'a [Type<'a>], body: Type<'a>) -> TyFun<'a> {
        match body.form() {
            TypeKind::App(name, args)
                if args.len() == params.len()
                    && args.iter().zip(params).all(|(arg, param)| arg.is(param)) =>
            {
                TyFun::Name(name)
            }
            _ => TyFun::Lambda(self.alloc(Scheme { params, body: body.head() })),
        }
    }

    pub fn error_tyfun(&self) -> TyFun<'a> {
        TyFun::Lambda(self.alloc(Scheme::mono(self.error)))
    }

    /// A copy of `node` with each child mapped, or `node` itself if none changes.
    pub(super) fn rebuild(
        &mut self,
        node: Type<'a>,
        mut map: impl FnMut(&mut Self, Type<'a>) -> Type<'a>,
    ) -> Type<'a> {
        if self.is_exhausted() {
            return self.error;
        }
        let (bump, mut changed) = (self.bump(), false);
        let mut child = |ty: Type<'a>| {
            let image = map(self, ty);
            changed |= !std::ptr::eq(image, ty.repr());
            image
        };
        let kind = match node.kind.get() {
            TypeKind::Arrow(from, to) => TypeKind::Arrow(child(from), child(to)),
            TypeKind::App(name, args) => {
                TypeKind::App(name, bump.alloc_slice_fill_with(args.len(), |i| child(args[i])))
            }
            TypeKind::Record(fields) => TypeKind::Record(
                bump.alloc_slice_fill_with(fields.len(), |i| (fields[i].0, child(fields[i].1))),
            ),
            TypeKind::Alias(&Written { name, args }, expansion) => {
                let expansion = child(expansion);
                let args = bump.alloc_slice_fill_with(args.len(), |i| child(args[i]));
                TypeKind::Alias(bump.alloc(Written { name, args }), expansion)
            }
            TypeKind::Constrained(premises, types) => {
                let types = bump.alloc_slice_fill_with(types.len(), |i| child(types[i]));
                return self.constrained_type(premises, types);
            }
            _ => return node,
        };
        if changed { self.compound(kind) } else { node }
    }
}

/// The label of a tuple's component at this index.
pub(crate) fn position(index: usize) -> Label {
    Label::Index(index as u32 + 1)
}

/// Whether a record's fields are those of a tuple.
pub(crate) fn is_tuple<T>(fields: &[(Label, T)]) -> bool {
    fields.len() != 1 && fields.iter().enumerate().all(|(index, field)| field.0 == position(index))
}

pub(crate) fn find_field<'a>(fields: Fields<'a>, label: Label) -> Option<Type<'a>> {
    fields.binary_search_by_key(&label, |field| field.0).ok().map(|index| fields[index].1)
}
