//! Generates well-formed kinds and signatures, and constructors of a given kind.

use signet_kernel::syntax::Flavour;

use super::oracle::Context;
use super::tree::{BASES, Con, Former, Indexed, Kind, Sig, Var};
use crate::tape::{Dice, Generator};

/// How many labels rows are made of.
pub(super) const LABELS: usize = 3;

/// The first assumptions: a row of types, a row of names, and a name. They are assumed to be disjoint from
/// each other and from the labels, and only they are ever joined, so substitution keeps rows well formed.
pub(super) const ATOMS: usize = 3;

pub(super) struct Il<'d> {
    pub dice: &'d mut Dice,
    pub context: Context,
}

impl Generator for Il<'_> {
    fn dice(&mut self) -> &mut Dice {
        self.dice
    }
}

impl<'d> Il<'d> {
    /// Makes up some assumptions.
    pub(super) fn new(dice: &'d mut Dice) -> Self {
        let mut il = Self { dice, context: Context::default() };
        for kind in [Kind::row(Kind::Type), Kind::row(Kind::Name), Kind::Name, Kind::Type] {
            il.assume(kind);
        }
        il.several(85, 5, |this| {
            let kind = this.kind(2);
            this.assume(kind)
        });
        il
    }

    pub(super) fn assume(&mut self, kind: Kind) -> Var {
        let var = self.context.names.fresh();
        self.context.bindings.push((var, kind));
        var
    }

    /// Makes something in the scope of `var`.
    pub(super) fn under<T>(&mut self, var: Var, kind: &Kind, make: impl FnOnce(&mut Self) -> T) -> T {
        self.context.bindings.push((var, kind.clone()));
        let made = make(self);
        self.context.bindings.pop();
        made
    }

    fn element(&mut self) -> Kind {
        if self.dice.chance(25) { Kind::Name } else { Kind::Type }
    }

    pub(super) fn kind(&mut self, depth: u32) -> Kind {
        let (var, inner) = (self.context.names.fresh(), depth.saturating_sub(1));
        self.phrase(|this| match this.dice.below(if depth == 0 { 8 } else { 20 }) {
            0..4 => Kind::Type,
            4 => Kind::row(this.element()),
            5 => this.element(),
            6 | 7 => Kind::singleton(this.con(&Kind::Type, 0), Kind::Type),
            8..11 => {
                let kind = this.kind(inner);
                Kind::singleton(this.con(&kind, 1), kind)
            }
            11..16 => {
                let from = this.kind(inner);
                let to = this.under(var, &from, |this| this.kind(inner));
                Kind::Pi(var, from.into(), to.into())
            }
            _ => {
                let mut fields = Vec::new();
                this.several(80, 3, |this| {
                    fields.push(this.under(var, &Kind::Record(var, fields.clone()), |this| this.kind(inner)))
                });
                Kind::Record(var, fields)
            }
        })
    }

    pub(super) fn con(&mut self, kind: &Kind, depth: u32) -> Con {
        let (var, inner) = (self.context.names.fresh(), depth.saturating_sub(1));
        self.phrase(|this| match this.dice.below(if depth == 0 { 6 } else { 10 }) {
            2..6 if let Some(path) = (0..4).find_map(|_| this.path(kind, depth)) => path,
            6 => {
                let from = this.kind(1);
                let body = this.under(var, &from, |this| this.con(kind, inner));
                let argument = this.con(&from, inner);
                Con::Lam(var, from.into(), kind.clone().into(), body.into()).app(argument)
            }
            7 => Con::Form(Former::Record, vec![this.con(&Kind::Type, 0), this.con(kind, inner)]).dot(1),
            8 if this.dice.chance(40) => {
                Con::Indexed(Indexed::Identity, kind.clone().into(), vec![this.con(kind, inner)])
            }
            _ => this.introduction(kind, depth),
        })
    }

    /// A recent variable, applied and projected until it has the kind.
    fn path(&mut self, want: &Kind, depth: u32) -> Option<Con> {
        // `Sig::fst` gives a value such a field, which the kernel's static part lacks.
        if want.has_unit_field() {
            return None;
        }
        let recent = self.dice.one_of([1, 2, usize::MAX]).min(self.context.bindings.len());
        let (var, mut kind) =
            self.dice.any(&self.context.bindings[self.context.bindings.len() - recent..])?;
        let mut path = Con::Var(var);
        while !self.context.has_kind(&path, &kind, want) {
            let (former, parts) = match kind.shape() {
                Kind::Pi(_, from, _) if depth > 0 => (Former::App, vec![path, self.con(from, depth - 1)]),
                Kind::Pi(_, from, _) => (Former::App, vec![path, self.simplest(from)]),
                Kind::Record(_, fields) if !fields.is_empty() => {
                    (Former::Dot(self.dice.below(fields.len())), vec![path])
                }
                _ => return None,
            };
            (kind, path) = (self.context.eliminate(&kind, former, &parts), Con::Form(former, parts));
        }
        Some(path)
    }

    /// A constructor that takes no choices, and so no further recursion.
    fn simplest(&mut self, kind: &Kind) -> Con {
        let mut no_choices = self.dice.split_off(0);
        let mut plain = Il { dice: &mut no_choices, context: std::mem::take(&mut self.context) };
        let con = plain.introduction(kind, 0);
        self.context = plain.context;
        con
    }

    fn introduction(&mut self, kind: &Kind, depth: u32) -> Con {
        let (var, inner) = (self.context.names.fresh(), depth.saturating_sub(1));
        match kind {
            Kind::Type if depth == 0 => Con::Form(Former::Base(self.dice.below(BASES.len())), Vec::new()),
            Kind::Type => self.compound_type(inner),
            Kind::Name => Con::Form(Former::Name(self.dice.below(LABELS)), Vec::new()),
            Kind::Singleton(con, kind) if self.dice.chance(50) => self.context.normal(con, kind),
            Kind::Singleton(con, _) => Con::clone(con),
            Kind::Row(element) => {
                let atoms = (0..LABELS + ATOMS).filter(|_| self.dice.chance(35)).collect::<Vec<_>>();
                self.row(element, &atoms, depth)
            }
            Kind::Pi(param, from, to) => {
                let to = self.context.names.in_kind(to, *param, &Con::Var(var));
                let body = self.under(var, from, |this| this.con(&to, depth.saturating_sub(1)));
                Con::Lam(var, from.clone(), to.into(), body.into())
            }
            Kind::Record(this, kinds) => {
                let mut fields = Vec::new();
                for kind in kinds {
                    let kind =
                        self.context.names.in_kind(kind, *this, &Con::Form(Former::Record, fields.clone()));
                    fields.push(self.con(&kind, inner));
                }
                Con::Form(Former::Record, fields)
            }
        }
    }

    fn compound_type(&mut self, depth: u32) -> Con {
        let (former, arity) = match self.dice.below(10) {
            0 | 1 => (Former::Arrow, 2),
            2 => (Former::Ref, 1),
            3 => (Former::Product, 2),
            4 => (self.dice.one_of([Former::Tag, Former::Data]), 2),
            5 | 6 => return Con::Form(Former::RecordOf, vec![self.con(&Kind::row(Kind::Type), depth + 1)]),
            7 => {
                let kind = self.kind(1);
                return Con::Indexed(Indexed::Witness, kind.clone().into(), vec![self.con(&kind, depth)]);
            }
            _ => {
                let (var, kind) = (self.context.names.fresh(), self.kind(1));
                return Con::Forall(
                    var,
                    kind.clone().into(),
                    self.under(var, &kind, |this| this.con(&Kind::Type, depth)).into(),
                );
            }
        };
        Con::Form(former, (0..arity).map(|_| self.con(&Kind::Type, depth)).collect())
    }

    /// A row with exactly these atoms. The labels come after the [`ATOMS`] in their numbering.
    fn row(&mut self, element: &Kind, atoms: &[usize], depth: u32) -> Con {
        let inner = depth.saturating_sub(1);
        let is_field = |atom: &usize| *atom >= ATOMS - 1;
        let map = |this: &mut Self, from: Kind, row| {
            let function = Kind::Pi(this.context.names.fresh(), from.into(), element.clone().into());
            let function = if depth == 0 { this.simplest(&function) } else { this.con(&function, inner) };
            Con::Indexed(Indexed::Map, element.clone().into(), vec![function, row])
        };
        match atoms {
            _ if depth > 0 && self.dice.chance(30) => {
                let from = self.element();
                let row = self.row(&from, atoms, inner);
                map(self, from, row)
            }
            _ if atoms.iter().all(is_field) && (atoms.len() < 2 || self.dice.chance(50)) => {
                let field = |&atom: &usize| {
                    let label =
                        atom.checked_sub(ATOMS).map(|label| Con::Form(Former::Name(label), Vec::new()));
                    let contents = if depth == 0 { self.simplest(element) } else { self.con(element, inner) };
                    [label.unwrap_or(Con::Var(self.context.bindings[ATOMS - 1].0)), contents]
                };
                Con::Indexed(Indexed::Row, element.clone().into(), atoms.iter().flat_map(field).collect())
            }
            &[atom] => match self.context.bindings[atom].clone() {
                (var, Kind::Row(from)) if *from != *element => map(self, *from, Con::Var(var)),
                (var, _) => Con::Var(var),
            },
            _ => {
                let (left, right) = atoms.split_at(1 + self.dice.below(atoms.len() - 1));
                let sides = if self.dice.chance(50) { [right, left] } else { [left, right] };
                Con::Form(Former::Concat, sides.map(|side| self.row(element, side, depth)).into())
            }
        }
    }

    /// A subkind, or else a superkind.
    pub(super) fn relative(&mut self, kind: &Kind, smaller: bool) -> Kind {
        match kind {
            Kind::Singleton(_, inner) if !smaller => Kind::clone(inner),
            // A larger domain could make the codomain ill formed.
            Kind::Pi(var, from, to) if self.dice.chance(80) => {
                let from = if smaller { Kind::clone(from) } else { self.relative(from, true) };
                Kind::Pi(
                    *var,
                    from.clone().into(),
                    self.under(*var, &from, |this| this.relative(to, smaller)).into(),
                )
            }
            Kind::Record(var, fields) if !fields.is_empty() && self.dice.chance(80) => {
                let label = self.dice.below(fields.len());
                let prefix = Kind::Record(*var, fields[..label].to_vec());
                // Later fields may rest on what a larger one forgets.
                let mut fields = fields[..if smaller { fields.len() } else { label + 1 }].to_vec();
                fields[label] = self.under(*var, &prefix, |this| this.relative(&fields[label], smaller));
                Kind::Record(*var, fields)
            }
            _ if smaller => Kind::singleton(self.con(kind, 1), kind.clone()),
            _ => kind.clone(),
        }
    }

    /// The signature of a structure or a functor.
    pub(super) fn sig(&mut self, depth: u32) -> Sig {
        let var = self.context.names.fresh();
        if depth > 0 && self.dice.chance(25) {
            let (flavour, from) =
                (self.dice.one_of([Flavour::Generative, Flavour::Applicative]), self.sig(depth - 1));
            let to = self.under(var, &from.fst(), |this| this.sig(depth - 1));
            return Sig::Functor(flavour, var, from.into(), to.into());
        }
        let mut components = Vec::new();
        self.several(85, 4, |this| {
            let prefix = Sig::Struct(var, components.clone()).fst();
            components.push(this.under(var, &prefix, |this| this.component(depth)));
        });
        Sig::Struct(var, components)
    }

    fn component(&mut self, depth: u32) -> Sig {
        match self.dice.below(10) {
            3 | 4 if depth > 0 => self.sig(depth - 1),
            5 if depth > 0 => Sig::Definition(self.sig(depth - 1).into()),
            6 => Sig::Disjoint(self.con(&Kind::row(Kind::Type), 1), self.con(&Kind::row(Kind::Name), 1)),
            7.. => Sig::Val(self.con(&Kind::Type, 1)),
            _ => Sig::Con(self.kind(1)),
        }
    }

    /// A subsignature, or else a supersignature.
    pub(super) fn relative_sig(&mut self, sig: &Sig, smaller: bool) -> Sig {
        match sig {
            Sig::Con(kind) => Sig::Con(self.relative(kind, smaller)),
            Sig::Val(ty) => Sig::Val(self.context.normal(ty, &Kind::Type)),
            Sig::Functor(flavour, var, from, to) => {
                let from = if smaller { Sig::clone(from) } else { self.relative_sig(from, true) };
                let to = self.under(*var, &from.fst(), |this| this.relative_sig(to, smaller));
                let flavour = if !smaller && self.dice.chance(40) { Flavour::Generative } else { *flavour };
                Sig::Functor(flavour, *var, from.into(), to.into())
            }
            Sig::Struct(var, components) if !components.is_empty() => {
                let label = self.dice.below(components.len());
                let prefix = Sig::Struct(*var, components[..label].to_vec()).fst();
                let mut components =
                    components[..if smaller { components.len() } else { label + 1 }].to_vec();
                components[label] =
                    self.under(*var, &prefix, |this| this.relative_sig(&components[label], smaller));
                Sig::Struct(*var, components)
            }
            Sig::Definition(inner) => Sig::Definition(inner.clone()),
            _ => sig.clone(),
        }
    }
}
