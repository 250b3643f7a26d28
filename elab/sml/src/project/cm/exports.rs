//! Export lists, with their unions, differences and intersections.

use std::collections::BTreeMap;

use signet_common::{Diagnostic, Span};

use super::members::is_basis;
use super::tokens::Tokens;
use super::{Description, Name};
use crate::project::codes;
use crate::project::text::{Read, quote_path};

/// Names, each with the place that exports it.
pub type Set = BTreeMap<Name, Span>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Category {
    Source,
    Group,
    Library,
}

const CATEGORIES: [(&str, Category); 3] =
    [("source", Category::Source), ("group", Category::Group), ("library", Category::Library)];

impl Description<'_, '_, '_, '_> {
    /// A group with no export list exports its sources and its subgroups.
    pub(super) fn default_exports(&self, span: Span) -> Set {
        let members = self.members(Category::Source).into_iter().chain(self.members(Category::Group));
        members.flat_map(|member| member.1).map(|name| (name, span)).collect()
    }

    pub(super) fn export_list(&mut self, tokens: &mut Tokens<'_>) -> Read<Set> {
        let set = self.union(tokens)?;
        if tokens.rest.is_empty() { Ok(set) } else { Err(tokens.expected("an export or `is`")) }
    }

    fn union(&mut self, tokens: &mut Tokens<'_>) -> Read<Set> {
        let mut union = Set::new();
        while !tokens.rest.is_empty() && !tokens.at(")") {
            let mut set = self.intersection(tokens)?;
            while tokens.eat("-") {
                for name in self.intersection(tokens)?.keys() {
                    set.remove(name);
                }
            }
            union.extend(set);
        }
        Ok(union)
    }

    fn intersection(&mut self, tokens: &mut Tokens<'_>) -> Read<Set> {
        let mut set = self.atomic_set(tokens)?;
        while tokens.eat("*") {
            let other = self.atomic_set(tokens)?;
            set.retain(|name, _| other.contains_key(name));
        }
        Ok(set)
    }

    fn atomic_set(&mut self, tokens: &mut Tokens<'_>) -> Read<Set> {
        let span = tokens.span();
        if let Some((namespace, name)) = tokens.module_name()? {
            return Ok(Set::from([((namespace, self.loader.session.symbols.intern(&name.text)), name.span)]));
        }
        if tokens.eat("(") {
            self.loader.enter(span)?;
            let set = self.union(tokens);
            self.loader.leave();
            return set.and_then(|set| tokens.expect(")").map(|()| set));
        }
        let Some((keyword, category)) = CATEGORIES.into_iter().find(|entry| tokens.eat_keyword(entry.0))
        else {
            return Err(tokens.expected("an export, such as `structure Main`, or `is`"));
        };
        tokens.expect("(")?;
        let mut members = self.members(category);
        if !tokens.eat("-") {
            let written = tokens.path()?;
            tokens.parenthesized()?;
            // A path that does not resolve has been reported among the members, if it is one.
            let path = self.resolve(written).unwrap_or_else(|_| written.text.clone().into());
            members.retain(|member| member.0 == path);
            if members.is_empty() && !is_basis(written) && self.failed.is_none() {
                let message =
                    format!("{} is not a {keyword} among the members; list it after `is`", quote_path(&path));
                return Err(Box::new(Diagnostic::new(codes::UNBOUND, written.span, message)));
            }
        }
        tokens.expect(")")?;
        Ok(members.into_iter().flat_map(|member| member.1).map(|name| (name, span)).collect())
    }

    /// The members of a category, each with what it defines.
    fn members(&self, category: Category) -> Vec<(&std::path::Path, Box<dyn Iterator<Item = Name> + '_>)> {
        let mut members: Vec<(_, Box<dyn Iterator<Item = Name>>)> = Vec::new();
        if category == Category::Source {
            for source in &self.sources {
                members.push((source.path.as_path(), Box::new(source.defines.iter().copied())));
            }
            return members;
        }
        for import in &self.imports {
            let exports = self.exports_of(import.unit);
            if exports.is_group == (category == Category::Group) {
                members.push((import.path.as_path(), Box::new(exports.names.keys().copied())));
            }
        }
        members
    }
}
