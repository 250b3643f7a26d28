//! The disjointness prover (Ur, "Record Disjointness"). Rows decompose into atoms, looking through `map`.
//! Two atoms are disjoint if they are different constant names, or if a fact in scope says so.

use rustc_hash::FxHashMap;
use signet_common::{Symbol, Symbols};
use signet_kernel::syntax::Label;

use super::scope::{Lifetime, Scope, Time};
use crate::entity::{Entity, Module};
use crate::types::{Con, Node, Types};

#[derive(Default)]
pub struct Facts {
    /// For a pair of atoms, the lesser first: when it was known, in order.
    known: FxHashMap<(Con, Con), Vec<Lifetime>>,
    /// Facts about rows that were partly unknown when they were assumed.
    incomplete: Vec<(Con, Con, Lifetime)>,
    lower_case: FxHashMap<Symbol, Symbol>,
}

/// The names and the neutral rows that a row is made of.
#[derive(Default)]
pub struct Atoms {
    pub constants: Vec<Con>,
    pub neutrals: Vec<Con>,
    pub has_unknowns: bool,
}

impl Atoms {
    fn all(&self) -> impl Iterator<Item = Con> {
        self.constants.iter().chain(&self.neutrals).copied()
    }

    fn is_empty(&self) -> bool {
        self.constants.is_empty() && self.neutrals.is_empty() && !self.has_unknowns
    }

    /// The pairs that only a fact can tell apart.
    fn pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (Con, Con)> {
        let from_left = self.neutrals.iter().flat_map(|&a| other.all().map(move |b| (a, b)));
        from_left.chain(other.neutrals.iter().flat_map(|&b| self.constants.iter().map(move |&a| (a, b))))
    }

    /// Whether the two may be statements about the same row, one perhaps leaving names out.
    pub fn resembles(&self, other: &Self) -> bool {
        [self, other].iter().any(|atoms| atoms.has_unknowns || atoms.is_empty())
            || other.all().any(|atom| self.all().any(|own| own == atom))
    }
}

pub struct Prover<'p, 't> {
    pub types: &'p mut Types<'t>,
    pub symbols: &'p mut Symbols,
    pub scope: &'p mut Scope<'t>,
    pub facts: &'p mut Facts,
}

impl<'t> Prover<'_, 't> {
    pub(super) fn atoms(&mut self, row: Con) -> Atoms {
        let (fields, parts) = self.types.row_parts(row);
        let parts: Vec<_> = parts.iter().map(|&part| self.types.unmapped(part)).collect();
        let mut atoms = Atoms::default();
        self.types.spend(fields.len() + parts.len());
        for atom in fields.iter().map(|field| field.0).chain(parts) {
            let atom = self.types.whnf(atom);
            match self.types.node(atom) {
                Node::Name(_) => atoms.constants.push(atom),
                Node::Error => {}
                Node::Meta(..) => atoms.has_unknowns = true,
                _ => match self.types.normalize(atom) {
                    atom if self.types.summary(atom).meta => atoms.has_unknowns = true,
                    atom => atoms.neutrals.push(atom),
                },
            }
        }
        atoms
    }

    /// Takes two rows to be disjoint for the rest of the scope.
    pub(super) fn assume_disjoint(&mut self, left: Con, right: Con) {
        let lifetime = self.scope.new_fact();
        self.learn(left, right, lifetime);
    }

    /// Assumes the constraints of a module and of its substructures.
    pub(super) fn assume_constraints(&mut self, module: Module<'t>) {
        if self.types.exhausted || !module.summary().has_constraints {
            return;
        }
        module.each_entity(&mut |entity| {
            self.types.spend(1);
            if let Entity::Constraint(left, right) = entity {
                self.assume_disjoint(left, right);
            }
        });
    }

    pub(super) fn learn(&mut self, left: Con, right: Con, lifetime: Lifetime) {
        let (a, b) = (self.atoms(left), self.atoms(right));
        for (a, b) in a.pairs(&b) {
            self.types.spend(16);
            let lifetimes = self.facts.known.entry((a.min(b), a.max(b))).or_default();
            let position = lifetimes.partition_point(|other| other.start <= lifetime.start);
            if !lifetimes[..position].last().is_some_and(|&last| self.scope.is_visible(last, lifetime.start))
            {
                lifetimes.insert(position, lifetime);
            }
        }
        if a.has_unknowns || b.has_unknowns {
            self.facts.incomplete.push((left, right, lifetime));
        }
    }

    pub(super) fn retry_facts(&mut self) {
        for (left, right, lifetime) in std::mem::take(&mut self.facts.incomplete) {
            self.learn(left, right, lifetime);
        }
    }

    fn is_known(&self, time: Time, a: Con, b: Con) -> bool {
        self.facts.known.get(&(a.min(b), a.max(b))).is_some_and(|lifetimes| {
            let earlier = &lifetimes[..lifetimes.partition_point(|lifetime| lifetime.start <= time)];
            earlier.iter().rev().any(|&lifetime| self.scope.is_visible(lifetime, time))
        })
    }

    /// SQL ignores case, so names that differ only in it count as the same.
    fn caseless(&mut self, name: Con) -> Option<Label> {
        let Node::Name(label) = self.types.node(name) else { return None };
        let Label::Value(name) = label else { return Some(label) };
        let lower = || self.symbols.intern(&self.symbols.text(name).to_ascii_lowercase());
        Some(Label::Value(*self.facts.lower_case.entry(name).or_insert_with(lower)))
    }

    /// The first of `later` that repeats a constant name of `earlier`, or of `later` if `within`, and that name.
    pub(super) fn repeated_name(
        &mut self,
        earlier: &[Con],
        later: &[Con],
        within: bool,
    ) -> Option<(Con, usize)> {
        let mut seen: FxHashMap<Label, Con> =
            earlier.iter().filter_map(|&name| Some((self.caseless(name)?, name))).collect();
        later.iter().enumerate().find_map(|(position, &name)| {
            let key = self.caseless(name)?;
            let other = if within { seen.insert(key, name) } else { seen.get(&key).copied() };
            Some((other?, position))
        })
    }

    /// Whether two rows are disjoint at `time`. If too little is known, that is `Ok(false)`. The error is a
    /// pair of atoms that cannot be told apart.
    pub(super) fn prove_disjoint(
        &mut self,
        time: Time,
        left: Con,
        right: Con,
        is_last: bool,
    ) -> Result<bool, (Con, Con)> {
        if [left, right].into_iter().any(|row| matches!(self.types.head(row), Node::Row(_, [], []))) {
            return Ok(true);
        }
        let (a, b) = (self.atoms(left), self.atoms(right));
        let (few, many) = if a.constants.len() <= b.constants.len() { (&a, &b) } else { (&b, &a) };
        if !few.constants.is_empty()
            && let Some((name, position)) = self.repeated_name(&few.constants, &many.constants, false)
        {
            return Err((name, many.constants[position]));
        }
        self.types.spend(a.neutrals.len() * b.all().count() + b.neutrals.len() * a.constants.len());
        let unproved = a.pairs(&b).find(|&(a, b)| !self.is_known(time, a, b));
        match unproved {
            None => Ok(a.is_empty() || b.is_empty() || !a.has_unknowns && !b.has_unknowns),
            Some(_) if !is_last && !self.facts.incomplete.is_empty() => Ok(false),
            Some(pair) => Err(pair),
        }
    }
}
