//! The module language (section 5 of the Definition), with higher-order functors. Comments cite the
//! Definition's rules by number, and those of *Higher-Order Modules Formal Semantics* as "HO (n)".

mod export;
mod functor;
mod matching;
mod mismatch;
mod refinement;
mod signature;
mod structure;

use std::cell::Cell;

use signet_common::Symbol;

pub(crate) use self::matching::Matches;
pub(crate) use self::mismatch::Site;
use crate::elaborator::Elaborator;
use crate::tree::{Module, ModuleKind, ModuleNode};

impl<'a> Elaborator<'a, '_> {
    pub fn module(&self, kind: ModuleKind<'a>) -> Module<'a> {
        self.statics.alloc(ModuleNode { kind, emitted: Cell::new(None) })
    }

    /// Runs `elaborate` with the names that it makes starting from `path`.
    pub fn at_path<T>(&mut self, path: Vec<Symbol>, elaborate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.statics.path, path);
        let result = elaborate(self);
        self.statics.path = outer;
        result
    }

    /// Runs `elaborate` with the names that it makes belonging to the substructure `name`.
    pub fn inside<T>(&mut self, name: Symbol, elaborate: impl FnOnce(&mut Self) -> T) -> T {
        self.statics.path.push(name);
        self.statics.spend(self.statics.path.len() / 16);
        let result = elaborate(self);
        self.statics.path.pop();
        result
    }
}
