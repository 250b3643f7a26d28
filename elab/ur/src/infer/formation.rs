//! Inferred types must be well formed too. Unification can move a row out from under the guard that makes
//! its parts disjoint, and the types in `basis.urs` can build one whose parts never were.

use rustc_hash::FxHashSet;

use super::disjoint::Prover;
use super::scope::Time;
use super::site::Site;
use crate::types::{Con, Field, Node};

/// A constructor that was not written, and the facts that were in scope for it.
pub struct Inferred {
    pub con: Con,
    pub site: Site,
    pub facts: Time,
}

/// Two parts of one row, and two atoms of them that cannot be told apart.
pub struct Overlap {
    pub rows: (Con, Con),
    pub atoms: (Con, Con),
}

impl Prover<'_, '_> {
    /// The first inferred row whose parts are not disjoint.
    pub(super) fn ill_formed(&mut self, inferred: Vec<Inferred>) -> Option<(Site, Overlap)> {
        let (mut checked, mut pending) = (FxHashSet::default(), Vec::new());
        for Inferred { con, site, facts } in inferred {
            pending.push(self.types.tidy(con));
            while let Some(con) = pending.pop() {
                if !self.types.summary(con).concatenation || !checked.insert((con, facts)) {
                    continue;
                }
                match self.types.node(con) {
                    // What is in an abbreviation or under a binder was checked where it was written.
                    Node::Alias { .. } | Node::Guard(..) | Node::Forall { .. } | Node::Lam { .. } => continue,
                    Node::KindLam { .. } => continue,
                    Node::Row(_, fields, rows)
                        if let Err(overlap) = self.check_row(site.time, fields, rows) =>
                    {
                        return Some((site, overlap));
                    }
                    _ => {}
                }
                self.types.node(con).each_child(|child, _| pending.push(child));
            }
        }
        None
    }

    /// Whether the facts at `time` are sure to make every row in a constructor well formed.
    pub(super) fn is_well_formed(&mut self, time: Time, con: Con) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![self.types.tidy(con)]);
        while let Some(con) = pending.pop() {
            match self.types.node(con) {
                _ if !self.types.summary(con).concatenation || !seen.insert(con) => {}
                Node::Row(_, fields, rows) if self.check_row(time, fields, rows).is_err() => return false,
                node => node.each_child(|child, _| pending.push(child)),
            }
        }
        true
    }

    /// Compares each part with those before it. The constant names count as one part.
    fn check_row(&mut self, time: Time, fields: &[Field], rows: &[Con]) -> Result<(), Overlap> {
        let (constants, variables): (Vec<Field>, Vec<Field>) =
            fields.iter().partition(|field| matches!(self.types.node(field.0), Node::Name(_)));
        let names: Vec<_> = constants.iter().map(|field| field.0).collect();
        if let Some((earlier, position)) = self.repeated_name(&[], &names, true) {
            let row = self.types.row(Con::ERROR, &constants, &[]);
            return Err(Overlap { rows: (row, row), atoms: (earlier, names[position]) });
        }
        let mut parts: Vec<_> =
            variables.iter().map(|&field| self.types.row(Con::ERROR, &[field], &[])).collect();
        parts.extend(rows);
        for (position, &part) in parts.iter().enumerate() {
            let earlier = self.types.row(Con::ERROR, &constants, &parts[..position]);
            self.prove_disjoint(time, earlier, part, true)
                .map_err(|atoms| Overlap { rows: (earlier, part), atoms })?;
        }
        Ok(())
    }
}
