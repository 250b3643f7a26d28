//! Chooses the sources to check. CM compiles only those that the root's exports need, also inside the libraries
//! that it imports, so real projects list some that no longer check.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span};

use super::Name;
use super::lower::filter;
use crate::project::loader::Loader;
use crate::project::text::quote_path;
use crate::project::{BasDec, UnitId, codes};

/// How many sources a warning names.
const NAMED: usize = 3;

/// A `.cm` file that has been read, before it is known what its importers need of it.
pub struct Plan<'a> {
    /// The place of its first word.
    pub header: Span,
    /// What its sources see of the Basis Library and of its imports.
    pub imports: Vec<BasDec<'a>>,
    /// In the order of their dependencies.
    pub members: Vec<Member<'a>>,
    pub exports: BTreeMap<Name, (Span, Option<Provider>)>,
    /// A fault has been reported, so there might have been more exports and more uses.
    pub failed: bool,
}

pub struct Member<'a> {
    pub path: PathBuf,
    pub span: Span,
    pub decs: Vec<BasDec<'a>>,
    pub uses: Vec<Provider>,
    /// A source that defines no module can only be there to be checked.
    pub defines_nothing: bool,
}

/// Where a module comes from.
#[derive(Clone, Copy)]
pub enum Provider {
    /// An index into [`Plan::members`].
    Member(usize),
    Import(UnitId, Name),
}

/// Gives each `.cm` file its declarations, from its importers down.
pub fn settle(loader: &mut Loader<'_, '_, '_>) {
    let mut demands: FxHashMap<UnitId, BTreeSet<Name>> = FxHashMap::default();
    while let Some((unit, plan)) = loader.cm.plans.pop() {
        let is_whole = loader.cm.whole.contains(&unit) || plan.failed;
        // What a file with a fault needs of its imports is not known.
        for import in plan.imports.iter().filter(|_| plan.failed) {
            if let BasDec::Import(import) = import {
                loader.cm.whole.insert(*import);
            }
        }
        let demanded = demands.remove(&unit).unwrap_or_default();
        let mut exports = plan.exports.clone();
        exports.retain(|name, (_, provider)| is_whole || provider.is_none() || demanded.contains(name));

        let roots =
            plan.members.iter().enumerate().filter(|(_, member)| plan.failed || member.defines_nothing);
        let mut pending: Vec<_> = roots.map(|(index, _)| Provider::Member(index)).collect();
        pending.extend(exports.values().filter_map(|export| export.1));
        let mut needed = vec![false; plan.members.len()];
        while let Some(provider) = pending.pop() {
            match provider {
                Provider::Member(index) if !std::mem::replace(&mut needed[index], true) => {
                    pending.extend(&plan.members[index].uses);
                }
                Provider::Member(_) => {}
                Provider::Import(unit, name) => _ = demands.entry(unit).or_default().insert(name),
            }
        }

        let (mut hidden, mut unneeded) = (plan.imports.clone(), Vec::new());
        for (member, is_needed) in plan.members.iter().zip(needed) {
            if is_needed { hidden.extend(&member.decs) } else { unneeded.push(member) }
        }
        warnings(&unneeded, is_whole, plan.header)
            .for_each(|warning| loader.session.diagnostics.push(warning));
        let mut public = filter(loader.arena, exports.iter().map(|(&name, export)| (name, export.0)));
        public.extend(plan.failed.then_some(BasDec::Error));
        let [hidden, public] = [hidden, public].map(|decs| &*loader.arena.alloc_slice_copy(&decs));
        loader.define_unit(unit, &[BasDec::Local(hidden, public)]);
    }
}

/// A project seldom needs all of a library that it imports, so that gets one warning.
fn warnings(unneeded: &[&Member<'_>], is_whole: bool, header: Span) -> impl Iterator<Item = Diagnostic> {
    let help = if is_whole {
        "to have it checked, export one of its modules"
    } else {
        "to check all that this file exports, name it on the command line"
    };
    let warn = |span, message| Diagnostic::new(codes::UNNEEDED, span, message).help(help);
    let warnings: Vec<_> = if is_whole || unneeded.len() <= 1 {
        let message = |path| format!("no export needs {}, so it is not checked", quote_path(path));
        unneeded.iter().map(|member| warn(member.span, message(&member.path))).collect()
    } else {
        let named: Vec<_> = unneeded.iter().take(NAMED).map(|member| quote_path(&member.path)).collect();
        let (count, more) = (unneeded.len(), if unneeded.len() > NAMED { ", …" } else { "" });
        let named = named.join(", ");
        vec![warn(
            header,
            format!(
                "the project does not need {count} of these sources, so they are not checked: {named}{more}"
            ),
        )]
    };
    warnings.into_iter()
}
