//! Unification, with the attributes of unknowns: equality, overloading and flexible records.

use signet_kernel::syntax::Label;

use super::names::{Equality, Name};
use super::types::{Classes, Constraint, Fields, Shape, TyFun, Type, TypeKind, find_field};
use super::{Stamp, Statics};

/// After this many pairs, one unification starts to merge the nodes that it has found equal. That
/// keeps it linear on shared graphs, and leaves ordinary types as the user wrote them.
const MERGE_AFTER: u32 = 64;

/// How many fields of a flexible record may be walked for the price of one type.
const FIELDS_PER_UNIT: usize = 8;

/// The innermost reason that two types do not unify.
#[derive(Clone, Copy)]
pub(crate) enum Clash<'a> {
    /// The parts that differ, of the first type and of the second.
    Different(Type<'a>, Type<'a>),
    /// An unknown, and a type that holds it.
    Circular(Type<'a>, Type<'a>),
    NoEquality(Type<'a>),
    /// A type name or type variable that would leave its scope.
    Escape(Type<'a>),
    /// An overloaded unknown, and a type outside its classes.
    Overloading(Classes, Type<'a>),
    /// A field, and the record type that lacks it.
    MissingField(Label, Type<'a>),
}

type Outcome<'a> = Result<(), Clash<'a>>;

impl<'a> Statics<'a> {
    pub fn unify(&mut self, a: Type<'a>, b: Type<'a>) -> Outcome<'a> {
        self.unify_counting(a, b, &mut 0)
    }

    fn unify_counting(&mut self, written_a: Type<'a>, written_b: Type<'a>, pairs: &mut u32) -> Outcome<'a> {
        let (a, b) = (written_a.head(), written_b.head());
        if std::ptr::eq(a, b) || self.is_exhausted() {
            return Ok(());
        }
        *pairs = pairs.saturating_add(1);
        let different = Err(Clash::Different(written_a, written_b));
        match (a.kind.get(), b.kind.get()) {
            (TypeKind::Unknown(first), TypeKind::Unknown(second)) => {
                return self.merge((a, first), (b, second), pairs);
            }
            (TypeKind::Unknown(constraint), _) => return self.solve(a, constraint, written_b, false, pairs),
            (_, TypeKind::Unknown(constraint)) => return self.solve(b, constraint, written_a, true, pairs),
            (TypeKind::Error, _) | (_, TypeKind::Error) => {
                self.poison(a);
                self.poison(b);
                return Ok(());
            }
            (TypeKind::Arrow(a_from, a_to), TypeKind::Arrow(b_from, b_to)) => {
                self.unify_counting(a_from, b_from, pairs)?;
                self.unify_counting(a_to, b_to, pairs)?;
            }
            (TypeKind::App(name, a_args), TypeKind::App(other, b_args)) if name.is(other) => {
                a_args.iter().zip(b_args).try_for_each(|(a, b)| self.unify_counting(a, b, pairs))?;
            }
            (TypeKind::Record(a_fields), TypeKind::Record(b_fields)) => {
                if !a_fields.iter().map(|field| field.0).eq(b_fields.iter().map(|field| field.0)) {
                    return different;
                }
                a_fields.iter().zip(b_fields).try_for_each(|(a, b)| self.unify_counting(a.1, b.1, pairs))?;
            }
            _ => return different,
        }
        let (a, b) = (a.head(), b.head());
        if *pairs > MERGE_AFTER && !std::ptr::eq(a, b) {
            let (older, younger) = if a.rank.get() <= b.rank.get() { (a, b) } else { (b, a) };
            younger.kind.set(TypeKind::Link(older));
        }
        Ok(())
    }

    /// Solves every unknown in a type by the error type, so that no later message complains of them.
    pub fn poison(&mut self, ty: Type<'a>) {
        self.unknowns(ty, Stamp::BUILT_IN)
            .iter()
            .for_each(|unknown| unknown.kind.set(TypeKind::Link(self.error)));
    }

    /// Unifies two unknowns. The older one stays.
    fn merge(
        &mut self,
        a: (Type<'a>, Constraint<'a>),
        b: (Type<'a>, Constraint<'a>),
        pairs: &mut u32,
    ) -> Outcome<'a> {
        let (older, younger) = if a.0.rank.get() <= b.0.rank.get() { (a.0, b.0) } else { (b.0, a.0) };
        let equality = a.1.equality || b.1.equality;
        let mut common = Vec::new();
        let mut shape = match (a.1.shape, b.1.shape) {
            (shape, Shape::Any) | (Shape::Any, shape) => shape,
            (Shape::Overloaded(first), Shape::Overloaded(second)) => {
                Shape::Overloaded(first.meet(second).ok_or(Clash::Different(a.0, b.0))?)
            }
            (Shape::Record(first), Shape::Record(second)) => {
                Shape::Record(self.union(first, second, &mut common))
            }
            _ => return Err(Clash::Different(a.0, b.0)),
        };
        if equality && let Shape::Overloaded(classes) = shape {
            let overloaded = if matches!(a.1.shape, Shape::Any) { b.0 } else { a.0 };
            shape = Shape::Overloaded(classes.meet(Classes::EQUALITY).ok_or(Clash::NoEquality(overloaded))?);
        }
        for (unknown, other) in [(a.0, b.0), (b.0, a.0)] {
            // No field is younger than its record, so those of an older one cannot hold the unknown.
            if other.rank.get() >= unknown.rank.get() {
                let walk = self.start_walk();
                for (index, field) in other.children().enumerate() {
                    self.spend(usize::from(index % FIELDS_PER_UNIT == FIELDS_PER_UNIT - 1));
                    adjust(field, Some(unknown), older.rank.get(), walk)
                        .map_err(|clash| circular(clash, other))?;
                }
            }
        }
        let unchecked =
            [a, b].into_iter().find(|side| equality && !side.1.equality).map(|side| side.0.children());
        younger.kind.set(TypeKind::Link(older));
        older.kind.set(TypeKind::Unknown(Constraint { equality, shape }));
        unchecked.into_iter().flatten().try_for_each(|field| self.require_equality(field))?;
        common.into_iter().try_for_each(|(a, b)| self.unify_counting(a, b, pairs))
    }

    /// Solves an unknown by a type that is not one. `swapped` says that the unknown was the second type.
    fn solve(
        &mut self,
        unknown: Type<'a>,
        constraint: Constraint<'a>,
        ty: Type<'a>,
        swapped: bool,
        pairs: &mut u32,
    ) -> Outcome<'a> {
        let ordered = |own, other| if swapped { (other, own) } else { (own, other) };
        let mut fields: (Vec<_>, Fields<'a>) = (Vec::new(), &[]);
        match (constraint.shape, ty.form()) {
            (_, TypeKind::Error) => {
                self.poison(unknown);
                return Ok(());
            }
            (Shape::Any, _) => {}
            (Shape::Overloaded(classes), TypeKind::App(name, _)) if classes.admits(name.numeric.get()) => {}
            (Shape::Overloaded(classes), _) => return Err(Clash::Overloading(classes, ty)),
            (Shape::Record(wanted), TypeKind::Record(all)) => fields = (wanted.sorted(), all),
            (Shape::Record(_), _) => {
                let (a, b) = ordered(unknown, ty);
                return Err(Clash::Different(a, b));
            }
        }
        let walk = self.start_walk();
        adjust(ty, Some(unknown), unknown.rank.get(), walk).map_err(|clash| circular(clash, ty))?;
        for (label, own) in fields.0 {
            let (a, b) = ordered(own, find_field(fields.1, label).ok_or(Clash::MissingField(label, ty))?);
            self.unify_counting(a, b, pairs)?;
        }
        if constraint.equality {
            self.require_equality(ty)?;
        }
        unknown.kind.set(TypeKind::Link(ty.repr()));
        Ok(())
    }

    /// Makes the unknowns in a type as old as `rank`, so that no declaration since then generalizes them.
    pub fn age(&mut self, ty: Type<'a>, rank: Stamp) -> Outcome<'a> {
        adjust(ty, None, rank, self.start_walk())
    }

    /// Requires a type to admit equality (section 4.4), and so the unknowns in it that matter.
    pub fn require_equality(&mut self, ty: Type<'a>) -> Outcome<'a> {
        equality(ty, self.start_walk(), self.era, Mode::Require)
    }

    /// Whether a type admits equality when the variables of its type function do.
    pub fn admits_equality(&mut self, ty: Type<'a>) -> bool {
        equality(ty, self.start_walk(), self.era, Mode::Test).is_ok()
    }

    /// Takes equality away from a name that had it.
    pub fn revoke_equality(&mut self, name: &Name<'a>) {
        name.equality.set(Equality::Never);
        self.era = self.era.saturating_add(1);
    }

    pub fn tyfun_admits_equality(&mut self, tyfun: TyFun<'a>) -> bool {
        match tyfun {
            TyFun::Name(name) => name.admits_equality(),
            TyFun::Lambda(lambda) => self.admits_equality(lambda.body),
        }
    }

    pub fn same_tyfun(&mut self, a: TyFun<'a>, b: TyFun<'a>) -> bool {
        if let (TyFun::Name(a), TyFun::Name(b)) = (a, b) {
            return a.is(b);
        }
        if a.is_error() || b.is_error() {
            return true;
        }
        a.arity() == b.arity() && {
            let args = self.rigids(a.arity(), false);
            let (a, b) = (self.apply(a, args), self.apply(b, args));
            self.unify(a, b).is_ok()
        }
    }
}

fn circular<'a>(clash: Clash<'a>, whole: Type<'a>) -> Clash<'a> {
    match clash {
        Clash::Circular(unknown, _) => Clash::Circular(unknown, whole),
        other => other,
    }
}

/// The occurs check and the scope check, which also lowers the ranks in `ty` to at most `rank`.
fn adjust<'a>(ty: Type<'a>, unknown: Option<Type<'a>>, rank: Stamp, walk: u32) -> Outcome<'a> {
    let node = ty.repr();
    if node.rank.get() < rank || !node.first_visit(walk) {
        return Ok(());
    }
    let mut youngest = match node.kind.get() {
        TypeKind::Unknown(_) if unknown.is_some_and(|unknown| std::ptr::eq(unknown, node)) => {
            return Err(Clash::Circular(node, node));
        }
        TypeKind::Unknown(_) => rank,
        TypeKind::Param { .. } => node.rank.get(),
        TypeKind::App(name, _) => name.birth,
        _ => Stamp::BUILT_IN,
    };
    if youngest > rank {
        return Err(Clash::Escape(node));
    }
    for child in node.children() {
        adjust(child, unknown, rank, walk)?;
        youngest = youngest.max(child.repr().rank.get());
    }
    node.rank.set(youngest);
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Require,
    Test,
}

fn equality<'a>(ty: Type<'a>, walk: u32, era: u16, mode: Mode) -> Outcome<'a> {
    let node = ty.head();
    if node.admitted.get() == era || !node.first_visit(walk) {
        return Ok(());
    }
    let lacks = Err(Clash::NoEquality(ty));
    match node.kind.get() {
        TypeKind::Param { equality: false, .. } if mode == Mode::Require || !node.generic.get() => {
            return lacks;
        }
        TypeKind::Arrow(..) => return lacks,
        TypeKind::App(name, _) => match name.equality.get() {
            Equality::Never => return lacks,
            Equality::Always => return Ok(()),
            Equality::IfArguments => {}
        },
        TypeKind::Unknown(Constraint { mut shape, .. }) => {
            if let Shape::Overloaded(classes) = shape {
                shape = Shape::Overloaded(classes.meet(Classes::EQUALITY).ok_or(Clash::NoEquality(ty))?);
            }
            node.kind.set(TypeKind::Unknown(Constraint { equality: true, shape }));
        }
        _ => {}
    }
    node.children().try_for_each(|child| equality(child, walk, era, mode))?;
    if !node.generic.get() && era < u16::MAX {
        node.admitted.set(era);
    }
    Ok(())
}
