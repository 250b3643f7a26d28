//! Names for the large signatures that a listing repeats. Without them, structures that each hold the one before
//! twice would print as a tree.

use rustc_hash::FxHashMap;
use signet_common::Symbol;

use super::Listing;
use crate::report::types::spelling::Missing;
use crate::statics::env::{Identity, Item, Key, Structure};
use crate::statics::names::Name;
use crate::statics::types::TyFun;

/// In bytes.
const LARGE: usize = 4 << 10;

#[derive(Clone, Copy)]
enum Naming<'a> {
    /// It has been printed once.
    Unnamed,
    /// With the names that the signature binds, and the structure's own for each.
    Named(Symbol, &'a [(&'a Name<'a>, TyFun<'a>)]),
    /// It mentions a type that is neither its own nor in scope at the top level.
    Unnameable,
}

#[derive(Default)]
pub(super) struct Repeated<'a> {
    namings: FxHashMap<Identity, Naming<'a>>,
    /// Those that have been found large, in order.
    large: Vec<Identity>,
    named: usize,
    /// Those that the current top-level item repeats, and that must be named before it is printed again.
    pub wanted: Vec<Structure<'a>>,
}

impl Repeated<'_> {
    pub fn len(&self) -> usize {
        self.large.len()
    }

    /// Forgets that the structures after the first `length` have been printed.
    pub fn truncate(&mut self, length: usize) {
        for identity in self.large.drain(length..) {
            if matches!(self.namings.get(&identity), Some(Naming::Unnamed)) {
                self.namings.remove(&identity);
            }
        }
    }
}

impl<'a> Listing<'_, 'a, '_> {
    /// The signature of a structure that no signature of the program describes.
    pub(super) fn unnamed_sigexp(&mut self, structure: Structure<'a>) {
        let (identity, start) = (structure.identity(), self.text.len());
        match self.repeated.namings.get(&identity).copied() {
            // It may hold functors.
            Some(Naming::Named(symbol, images)) if self.refined(symbol, images) => self.functors += 1,
            Some(Naming::Unnamed) => self.repeated.wanted.push(structure),
            naming => {
                self.expanded(structure);
                if naming.is_none() && self.text.len() - start > LARGE {
                    self.repeated.namings.insert(identity, Naming::Unnamed);
                    self.repeated.large.push(identity);
                }
            }
        }
    }

    /// Declares a signature for a structure, under a name that none of the top-level `items` has.
    pub(super) fn name_repeated(&mut self, structure: Structure<'a>, items: &[(Key, Item<'a>)]) {
        if !matches!(self.repeated.namings.get(&structure.identity()), None | Some(Naming::Unnamed)) {
            return;
        }
        let mut text = format!("REPEATED{}", self.repeated.named + 1);
        while items.iter().any(|item| self.cx.text(item.0.1) == text) {
            text.push('\'');
        }
        let (start, first) = (self.checkpoint(), self.introduced.len());
        self.line(&format!("signature {text} ="));
        self.expanded(structure);
        if !self.repeated.wanted.is_empty() {
            return;
        }
        let naming = if self.missing_since(start).iter().any(|missing| matches!(missing, Missing::Type(_))) {
            self.retract(start);
            Naming::Unnameable
        } else {
            let statics = &mut self.cx.statics;
            let images =
                statics.bump().alloc_slice_fill_iter(self.introduced[first..].iter().map(|&(name, path)| {
                    let bound = statics.name(path, name.arity, name.span, name.origin.get());
                    bound.equality.set(name.equality.get());
                    (bound, TyFun::Name(name))
                }));
            self.leave(start);
            self.forget_missing(start);
            self.repeated.named += 1;
            Naming::Named(self.cx.intern(&text), images)
        };
        self.repeated.namings.insert(structure.identity(), naming);
    }
}
