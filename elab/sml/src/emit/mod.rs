//! Writes the typed program out as steps of the IL, once its types are settled.
//!
//! Each type is written once for as long as the variables that it mentions stay in scope. The scopes
//! here mirror the IL's binders, and tell when a remembered step has to be written again.

mod assumptions;
mod decs;
mod equality;
mod instances;
mod modules;
mod patterns;
mod signatures;
mod terms;
mod types;

use std::cell::Cell;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use signet_common::{Builder, Symbol, Symbols};
use signet_kernel::syntax::{ConId, DecId, KindId, Label, ModId, SigId, TermId, VarId};

use crate::basis::{Core, Libraries};
use crate::statics::Statics;
use crate::statics::emitted::{Emitted, ScopeId};
use crate::statics::env::Identity;
use crate::statics::names::{Name, Place, PlaceKind};
use crate::statics::types::TypeNode;

/// Writes steps. It reads settled types and the library entries that inference has loaded. It cannot load, see the
/// environment or report.
pub(crate) struct Emitter<'e, 'a, 's> {
    pub tables: &'e mut Tables<'a>,
    /// For making the types of what it adds, such as equality functions.
    pub statics: &'e mut Statics<'a>,
    pub libraries: &'e Libraries<'a>,
    pub core: Core<'a>,
    pub symbols: &'e mut Symbols,
    pub builder: &'e mut Builder<'s>,
}

/// What the emitter keeps from one declaration to the next.
pub(crate) struct Tables<'a> {
    /// The open scopes but the top one, each with its declarations so far.
    scopes: Vec<(ScopeId, Vec<DecId>)>,
    is_open: Vec<bool>,
    /// The innermost scope that the step being written has used.
    deepest: ScopeId,
    /// How many names the signatures being written have placed.
    placed: usize,
    /// By the name of the constant, and whether it is a type.
    assumed: FxHashMap<(&'static str, Symbol, bool), VarId>,
    /// How many of the identities that the libraries have met are assumed.
    identities: usize,
    /// The coercions of the built-in datatypes.
    coercions: FxHashMap<*const Name<'a>, TermId>,
    /// The signatures that place no name.
    signatures: FxHashMap<Identity, Emitted<SigId>>,
    /// The kinds of type constructors, by arity.
    kinds: FxHashMap<usize, KindId>,
    /// The equality function of each type, and the instance that packs it with the type.
    equalities: FxHashMap<*const TypeNode<'a>, Emitted<TermId>>,
    instances: FxHashMap<*const TypeNode<'a>, Emitted<ModId>>,
    /// The variable that each instance has been declared as.
    declared: FxHashMap<ModId, Emitted<ModId>>,
    /// The equality functions that are being derived, and the scope inside their recursion. An instance
    /// that uses one cannot be declared further out.
    deriving: Option<(RangeInclusive<VarId>, ScopeId)>,
    record_equalities: FxHashMap<Vec<(Label, usize)>, VarId>,
    equality_class: Option<SigId>,
    not_equal: Option<VarId>,
    booleans: Option<[TermId; 2]>,
    /// By structure and operator.
    operators: FxHashMap<(Symbol, Symbol), TermId>,
    unit: Option<ConId>,
}

impl Tables<'_> {
    pub fn new() -> Self {
        Self {
            scopes: Vec::new(),
            is_open: vec![true],
            deepest: ScopeId::TOP,
            placed: 0,
            assumed: FxHashMap::default(),
            identities: 0,
            coercions: FxHashMap::default(),
            signatures: FxHashMap::default(),
            kinds: FxHashMap::default(),
            equalities: FxHashMap::default(),
            instances: FxHashMap::default(),
            declared: FxHashMap::default(),
            deriving: None,
            record_equalities: FxHashMap::default(),
            equality_class: None,
            not_equal: None,
            booleans: None,
            operators: FxHashMap::default(),
            unit: None,
        }
    }

    fn current(&self) -> ScopeId {
        self.scopes.last().map_or(ScopeId::TOP, |scope| scope.0)
    }

    /// A step that holds for as long as the current scope is open.
    fn here<T>(&self, step: T) -> Emitted<T> {
        Emitted { step, scope: self.current() }
    }

    /// The declarations that the current scope has been given.
    fn take_decs(&mut self) -> Vec<DecId> {
        self.scopes.last_mut().map(|scope| std::mem::take(&mut scope.1)).unwrap_or_default()
    }

    fn depend_on(&mut self, scope: ScopeId) {
        self.deepest = self.deepest.max(scope);
    }

    fn in_scope<T>(&self, emitted: Option<Emitted<T>>) -> Option<Emitted<T>> {
        emitted.filter(|emitted| self.is_open[emitted.scope.0 as usize])
    }

    /// A remembered step, if it can still be used.
    fn recall<T>(&mut self, emitted: Option<Emitted<T>>) -> Option<T> {
        let Emitted { step, scope } = self.in_scope(emitted)?;
        self.depend_on(scope);
        Some(step)
    }
}

impl<'a> Emitter<'_, 'a, '_> {
    /// The step in `memo` if it can still be used, or else the one that `emit` gives, which is kept there.
    fn remembered<T: Copy>(
        &mut self,
        memo: &Cell<Option<Emitted<T>>>,
        emit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if let Some(step) = self.tables.recall(memo.get()) {
            return step;
        }
        let emitted = self.measured(emit);
        memo.set(Some(emitted));
        emitted.step
    }

    /// Runs `emit`, and notes which scope its step depends on.
    fn measured<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> Emitted<T> {
        let outer = std::mem::replace(&mut self.tables.deepest, ScopeId::TOP);
        let step = emit(self);
        let scope = self.tables.deepest;
        self.tables.depend_on(outer);
        Emitted { step, scope }
    }

    /// Writes something that belongs to an outer scope, and that the current step does not contain.
    fn aside<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.tables.deepest, self.tables.placed);
        let result = emit(self);
        (self.tables.deepest, self.tables.placed) = outer;
        result
    }

    /// Runs `emit` in a new scope, and also returns the declarations that it made there.
    fn with_decs<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> (T, Vec<DecId>) {
        self.tables.scopes.push((ScopeId(self.tables.is_open.len() as u32), Vec::new()));
        self.tables.is_open.push(true);
        let result = emit(self);
        let (scope, decs) = self.tables.scopes.pop().expect("the scope that was just opened");
        self.tables.is_open[scope.0 as usize] = false;
        self.tables.deepest = self.tables.deepest.min(self.tables.current());
        (result, decs)
    }

    /// Runs `emit` under a binder.
    fn scoped<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> T {
        self.with_decs(emit).0
    }

    /// Adds a declaration to a scope, ahead of the one that is being written there.
    fn declare_in(&mut self, scope: ScopeId, dec: DecId) {
        match self.tables.scopes.binary_search_by_key(&scope, |open| open.0) {
            Ok(index) => self.tables.scopes[index].1.push(dec),
            Err(_) if self.statics.is_exhausted() => {}
            Err(_) => self.builder.declare(dec),
        }
    }

    /// Makes a variable stand for a new one of the IL, which a binder of this scope binds.
    fn bind_in(&mut self, scope: ScopeId, place: Place<'a>) -> VarId {
        if let PlaceKind::Variable { name, .. } = place.kind.get() {
            place.kind.set(PlaceKind::Variable { name, scope, var: None });
        }
        self.var(place)
    }

    fn bind(&mut self, place: Place<'a>) -> VarId {
        self.bind_in(self.tables.current(), place)
    }

    /// The IL's variable for a place that is one.
    fn var(&mut self, place: Place<'a>) -> VarId {
        match place.kind.get() {
            PlaceKind::Same(other) => self.var(other),
            PlaceKind::Variable { name, scope, var } => {
                let var = var.unwrap_or_else(|| self.builder.var(name));
                place.kind.set(PlaceKind::Variable { name, scope, var: Some(var) });
                self.tables.depend_on(scope);
                var
            }
            _ => self.unbound_var(),
        }
    }

    /// What is written for something that a program without errors cannot hold. No binder binds it, so
    /// if a bug ever leads here, the kernel refuses the program and says where.
    fn unbound_var(&mut self) -> VarId {
        self.builder.var(self.statics.words.anonymous)
    }
}
