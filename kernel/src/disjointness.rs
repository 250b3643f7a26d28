//! Disjointness (Ur, "Record Disjointness"). Rows decompose into atoms, looking through `map`. Two
//! atoms are disjoint if they are different labels, or if a fact in scope says so.

use crate::Rule;
use crate::checker::Checker;
use crate::refusal::{Reason, Result, holds};
use crate::scope::Level;
use crate::semantic::{Class, Form, Path, Piece, Row, Shape, Value};
use crate::syntax::{Label, Spec};
use crate::table::{Map, Set, lookup};
use crate::trace::Goal;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom<'a> {
    Label(Label),
    /// A neutral name or row.
    Neutral(Value<'a>),
}

#[derive(Default)]
pub(crate) struct Facts<'a> {
    /// A fact holds while its level is open.
    known: Map<(Atom<'a>, Atom<'a>), Level>,
    /// For each variable, one of each class of equal atoms that apply it or its components.
    representatives: Map<Value<'a>, Vec<Value<'a>>>,
    /// Inside an assumption's specification: the level that an unguarded `++` depends on, so that its
    /// step is not reused elsewhere, and whether there has been one.
    licence: Option<(Level, bool)>,
}

fn neutrals<'a>(row: Row<'a>) -> impl Iterator<Item = Atom<'a>> + Clone {
    row.pieces.iter().map(|&(Piece::Field(path, _) | Piece::Mapped(_, path))| Atom::Neutral(path))
}

fn labels<'a>(row: Row<'a>) -> impl Iterator<Item = Atom<'a>> + Clone {
    row.fields.iter().map(|field| Atom::Label(field.0))
}

/// The pairs of atoms that only a fact can tell apart: all but those of two different labels.
fn obligations<'a>(left: Row<'a>, right: Row<'a>) -> impl Iterator<Item = (Atom<'a>, Atom<'a>)> {
    let common = left.fields.iter().filter(move |field| lookup(right.fields, field.0).is_some());
    let from_left =
        neutrals(left).flat_map(move |a| labels(right).chain(neutrals(right)).map(move |b| (a, b)));
    let from_right = neutrals(right).flat_map(move |b| labels(left).map(move |a| (a, b)));
    common.map(|field| (Atom::Label(field.0), Atom::Label(field.0))).chain(from_left).chain(from_right)
}

impl<'a> Checker<'a> {
    pub(crate) fn holds_facts(&self, sig: Class<'a>) -> bool {
        match *self.bare(sig) {
            Form::Disjoint(..) => true,
            Form::Record(telescope) => telescope.holds_facts,
            Form::Fields(_, holds_facts) => holds_facts,
            _ => false,
        }
    }

    fn each_obligation(
        &mut self,
        (left, right): (Value<'a>, Value<'a>),
        mut visit: impl FnMut(&mut Self, Atom<'a>, Atom<'a>) -> Result<()>,
    ) -> Result<()> {
        let (left, right) = (self.row(left), self.row(right));
        self.spend(left.size().saturating_add(right.pieces.len()));
        obligations(left, right).try_for_each(|(a, b)| {
            let (a, b) = (self.representative(a)?, self.representative(b)?);
            self.deeper(|this| visit(this, a, b))
        })
    }

    /// Equal atoms have the same representative. Projections are interned, so only a path with an
    /// argument can equal another.
    fn representative(&mut self, atom: Atom<'a>) -> Result<Atom<'a>> {
        let Atom::Neutral(path) = atom else { return Ok(atom) };
        self.has_work()?;
        let (mut head, mut has_argument) = (path, false);
        while let Shape::Neutral(step @ (Path::App(inner, _) | Path::Dot(inner, _)), _) = *head {
            self.spend(1);
            (head, has_argument) = (inner, has_argument || matches!(step, Path::App(..)));
        }
        if !has_argument {
            return Ok(atom);
        }
        let known = self.facts.representatives.entry(head).or_default().clone();
        self.spend(known.len());
        for other in known {
            if holds(self.same_path(path, other).map(drop))? {
                return Ok(Atom::Neutral(other));
            }
        }
        self.facts.representatives.entry(head).or_default().push(path);
        Ok(atom)
    }

    /// Takes what a module's signature says about disjointness to hold while `level` is open.
    pub(crate) fn learn_facts(&mut self, module: Value<'a>, sig: Class<'a>, level: Level) -> Result<()> {
        if !self.holds_facts(sig) {
            return Ok(());
        }
        let labels: Vec<Label> = match *self.bare(sig) {
            Form::Record(telescope) => telescope.items.iter().map(|item| item.0).collect(),
            Form::Fields(fields, _) => fields.iter().map(|field| field.0).collect(),
            Form::Disjoint(left, right) => {
                return self.each_obligation((left, right), |this, a, b| {
                    if this.fact(a, b).is_none() {
                        this.facts.known.insert((a, b), level);
                    }
                    Ok(())
                });
            }
            _ => Vec::new(),
        };
        for label in labels {
            let field = self.field(self.bare(sig), module, label)?;
            if self.holds_facts(field) {
                let component = self.project(module, label)?;
                self.deeper(|this| this.learn_facts(component, field, level))?;
            }
        }
        Ok(())
    }

    fn fact(&self, a: Atom<'a>, b: Atom<'a>) -> Option<Level> {
        let levels = [(a, b), (b, a)].into_iter().filter_map(|pair| self.facts.known.get(&pair).copied());
        levels.filter(|&level| self.scope.is_open(level)).min()
    }

    /// Proves that two rows share no name.
    pub(crate) fn disjoint(&mut self, left: Value<'a>, right: Value<'a>) -> Result<()> {
        let mut used = Vec::new();
        let proved = holds(self.by(Rule::Disjoint, Goal::Disjoint(left, right), |this| {
            this.each_obligation((left, right), |this, a, b| {
                let Some(level) = this.fact(a, b) else { return this.refuse(Reason::NotDisjoint) };
                used.push(level);
                Ok(())
            })
        }))?;
        // A proof that fails depends on no fact, whichever pair of atoms it came to first.
        if proved {
            used.into_iter().for_each(|level| self.depend_on(level));
        }
        match self.facts.licence {
            Some((level, _)) if !proved => {
                self.facts.licence = Some((level, true));
                self.depend_on(level);
                Ok(())
            }
            _ => self.require(proved, Reason::NotDisjoint),
        }
    }

    /// Checks an assumption's specification, the one place where rows need not be disjoint. No term
    /// can occur there, and each rule for records proves what it needs, so safety does not rest on it.
    pub(crate) fn unguarded(&mut self, spec: Spec) -> Result<(Class<'a>, bool)> {
        self.facts.licence = Some((self.scope.open_level(), false));
        let class = self.spec(spec)?;
        Ok((class, self.facts.licence.take().is_some_and(|(_, used)| used)))
    }

    /// Requires that one disjointness fact implies another, whatever else is known.
    pub(crate) fn implies(
        &mut self,
        have: (Value<'a>, Value<'a>),
        want: (Value<'a>, Value<'a>),
    ) -> Result<()> {
        let mut atoms = |side| {
            let row = self.row(side);
            self.spend(row.size());
            labels(row).chain(neutrals(row)).map(|atom| self.representative(atom)).collect::<Result<Set<_>>>()
        };
        let (left, right) = (atoms(have.0)?, atoms(have.1)?);
        self.each_obligation(want, |this, a, b| {
            let implied = left.contains(&a) && right.contains(&b) || left.contains(&b) && right.contains(&a);
            this.require(implied, Reason::NotDisjoint)
        })
    }
}
