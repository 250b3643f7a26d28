//! Export lists, with their unions, differences and intersections.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span};

use super::tokens::Tokens;
use super::{Description, Name, built_in};
use crate::project::codes;
use crate::project::text::{Read, quote_path};

/// Names, each with the place that exports it.
pub type Set = BTreeMap<Name, Span>;

/// What each member defines, by its path.
type Category = FxHashMap<PathBuf, Vec<Name>>;

#[derive(Default)]
struct Members {
    sources: Category,
    /// The sources with the option `local`, which `source(-)` leaves out.
    local_sources: Category,
    groups: Category,
    libraries: Category,
}

impl Description<'_, '_, '_, '_> {
    /// A group with no export list exports its subgroups, and its sources that are not local.
    pub(super) fn default_exports(&self, span: Span) -> Set {
        let Members { sources, groups, .. } = self.members();
        sources.values().chain(groups.values()).flatten().map(|&name| (name, span)).collect()
    }

    pub(super) fn export_list(&mut self, tokens: &mut Tokens<'_>) -> Read<Set> {
        let set = self.union(tokens, &self.members())?;
        if tokens.rest.is_empty() { Ok(set) } else { Err(tokens.expected("an export or `is`")) }
    }

    fn union(&mut self, tokens: &mut Tokens<'_>, members: &Members) -> Read<Set> {
        let mut union = Set::new();
        while !tokens.rest.is_empty() && !tokens.at(")") {
            let mut set = self.intersection(tokens, members)?;
            while tokens.eat("-") {
                for name in self.intersection(tokens, members)?.keys() {
                    set.remove(name);
                }
            }
            union.extend(set);
        }
        Ok(union)
    }

    fn intersection(&mut self, tokens: &mut Tokens<'_>, members: &Members) -> Read<Set> {
        let mut set = self.atomic_set(tokens, members)?;
        while tokens.eat("*") {
            let other = self.atomic_set(tokens, members)?;
            set.retain(|name, _| other.contains_key(name));
        }
        Ok(set)
    }

    fn atomic_set(&mut self, tokens: &mut Tokens<'_>, members: &Members) -> Read<Set> {
        let span = tokens.span();
        if let Some((namespace, name)) = tokens.module_name()? {
            return Ok(Set::from([((namespace, self.loader.session.symbols.intern(&name.text)), name.span)]));
        }
        if tokens.eat("(") {
            self.loader.enter(span)?;
            let set = self.union(tokens, members);
            self.loader.leave();
            return set.and_then(|set| tokens.expect(")").map(|()| set));
        }
        let categories =
            [("source", &members.sources), ("group", &members.groups), ("library", &members.libraries)];
        let Some((keyword, category)) = categories.into_iter().find(|entry| tokens.eat_keyword(entry.0))
        else {
            return Err(tokens.expected("an export, such as `structure Main`, or `is`"));
        };
        tokens.expect("(")?;
        let chosen: Vec<_> = if tokens.eat("-") {
            category.values().collect()
        } else {
            let written = tokens.path()?;
            let options = tokens.parenthesized()?;
            // A path that does not resolve has been reported among the members, if it is one.
            let library = self.built_in(written);
            let path = self.resolve(written).ok().filter(|_| library.is_none());
            let path = path.unwrap_or_else(|| written.text.clone().into());
            let local = members.local_sources.get(&path).filter(|_| keyword == "source");
            let names = category.get(&path).or(local);
            if names.is_none() && !self.is_basis(written) && !self.failed {
                // A library need not be a member: it then only lends its list of names.
                if keyword == "library" {
                    let unit = match library {
                        Some(library) => built_in::unit(self.loader, library),
                        None => self.description(&self.resolve(written)?, options, written.span)?,
                    };
                    tokens.expect(")")?;
                    return Ok(self.exports_of(unit).names.keys().map(|&name| (name, span)).collect());
                }
                let message =
                    format!("{} is not a {keyword} among the members; list it after `is`", quote_path(&path));
                return Err(Box::new(Diagnostic::new(codes::UNBOUND, written.span, message)));
            }
            names.into_iter().collect()
        };
        tokens.expect(")")?;
        Ok(chosen.into_iter().flatten().map(|&name| (name, span)).collect())
    }

    fn members(&self) -> Members {
        let mut members = Members::default();
        for source in &self.sources {
            let category =
                if source.options.is_local { &mut members.local_sources } else { &mut members.sources };
            category.entry(source.path.clone()).or_default().extend(&source.defines);
        }
        for import in &self.imports {
            let exports = self.exports_of(import.unit);
            let category = if exports.is_group { &mut members.groups } else { &mut members.libraries };
            category.insert(import.path.clone(), exports.names.keys().copied().collect());
        }
        members
    }
}
