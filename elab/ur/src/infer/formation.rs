//! Inferred types must be well formed too. Unification can move a row out from under the guard that makes
//! its parts disjoint, and the types in `basis.urs` can build one whose parts never were.

use rustc_hash::FxHashSet;
use signet_common::Span;

use super::goals::{Site, Usage};
use super::scope::Time;
use super::{Elaborator, Reading};
use crate::types::{Con, Field, Node};

/// A constructor that was not written, and the facts that were in scope for it.
pub struct Inferred {
    con: Con,
    site: Site,
    facts: Time,
}

impl Elaborator<'_, '_> {
    pub(super) fn require_well_formed(&mut self, span: Span, con: Con) {
        if matches!(self.reading, Reading::Top | Reading::Program) && !self.goals.skips_instances {
            let site = self.site(span, Usage::Inferred);
            self.inferred.push(Inferred { con, site, facts: self.scope.facts_since });
        }
    }

    pub(super) fn check_inferred_rows(&mut self) {
        let (mut checked, mut pending) = (FxHashSet::default(), Vec::new());
        for Inferred { con, site, facts } in std::mem::take(&mut self.inferred) {
            pending.push(self.types.tidy(con));
            while let Some(con) = pending.pop() {
                if self.diagnostics.errors() > 0 {
                    return;
                } else if !self.types.summary(con).concatenation || !checked.insert((con, facts)) {
                    continue;
                }
                match self.types.node(con) {
                    // What is in an abbreviation or under a binder was checked where it was written.
                    Node::Alias { .. } | Node::Guard(..) | Node::Forall { .. } | Node::Lam { .. } => continue,
                    Node::KindLam { .. } => continue,
                    Node::Row(_, fields, rows) => self.check_row(site, fields, rows),
                    _ => {}
                }
                self.types.node(con).each_child(|child, _| pending.push(child));
            }
        }
    }

    /// Compares each part with those before it. The constant names count as one part.
    fn check_row(&mut self, site: Site, fields: &[Field], rows: &[Con]) {
        let (constants, variables): (Vec<Field>, Vec<Field>) =
            fields.iter().partition(|field| matches!(self.types.node(field.0), Node::Name(_)));
        let names: Vec<_> = constants.iter().map(|field| field.0).collect();
        if let Some((earlier, position)) = self.repeated_name(&[], &names, true) {
            let row = self.types.row(Con::ERROR, &constants, &[]);
            return self.report_overlap(site, (row, row), (earlier, names[position]));
        } else if variables.is_empty() && rows.is_empty() {
            return;
        }
        let mut parts: Vec<_> =
            variables.iter().map(|&field| self.types.row(Con::ERROR, &[field], &[])).collect();
        parts.extend(rows);
        for (position, &part) in parts.iter().enumerate() {
            let earlier = self.types.row(Con::ERROR, &constants, &parts[..position]);
            if let Err(atoms) = self.prove_disjoint(site.time, earlier, part, true) {
                return self.report_overlap(site, (earlier, part), atoms);
            }
        }
    }
}
