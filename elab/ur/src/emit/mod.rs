//! Emission: from a settled program to steps of the IL. It only reads the program, so it cannot unify, and it
//! reports nothing.
//!
//! Abbreviations are expanded, as shared steps, so only abstract types need paths. An assumption, or a
//! declaration of the built-in prelude, is written when it is first used.

mod cons;
mod modules;
mod terms;

use rustc_hash::FxHashMap;
use signet_common::{Builder, Span, Symbol, Symbols};
use signet_kernel::syntax::{Assumption, ConId, Spec, StepId, VarId};

use crate::typed::{Component, Dec, Deferred, Foreign, Local, Program};
use crate::types::{Con, Var};

/// What a step was written for: a node, whether as a kind, and the innermost binder if it has loose indices.
type Written = (Con, bool, Option<VarId>);

/// Tells apart assumptions that have one name: a type by its variable, and a value by its type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Type(Var),
    Value(Con),
}

struct Emitter<'e, 'a, 't> {
    program: &'e Program<'t>,
    builder: &'e mut Builder<'a>,
    symbols: &'e mut Symbols,

    /// For a kind variable, this is its `Var` step.
    paths: FxHashMap<Var, ConId>,
    locals: Vec<Option<VarId>>,
    /// The variables of the binders around the node that is being written.
    bound: Vec<VarId>,
    written: FxHashMap<Written, StepId>,
    /// The entries of `written` that may have to be forgotten when an abstract type changes its path.
    provisional: Vec<Written>,
    assumed: FxHashMap<(Foreign, Identity), VarId>,
    /// The innermost declaration of a module.
    declaration: Span,
    /// What inference left of its limits. A shared type is written again wherever its paths differ.
    depth_left: u32,
    work_left: u64,
    /// The declaration in which one of them was passed. Nothing is declared from then on.
    overflow: Option<Span>,
}

/// The types of the declaration at this span are too large to write.
pub struct TooLarge(pub Span);

/// Writes a program, and ends the derivation with its claim.
pub fn program(program: &Program, builder: &mut Builder, symbols: &mut Symbols) -> Result<(), TooLarge> {
    let mut emitter = Emitter::new(program, builder, symbols);
    program.decs.iter().for_each(|&dec| emitter.declare(dec));
    let (signature, exports) = (emitter.signature(program.signature), emitter.module(program.exports));
    if let Some(declaration) = emitter.overflow {
        return Err(TooLarge(declaration));
    }
    builder.claim(exports, signature);
    Ok(())
}

/// Writes every assumption of the built-in prelude.
pub fn builtins(program: &Program, builder: &mut Builder, symbols: &mut Symbols) {
    let mut emitter = Emitter::new(program, builder, symbols);
    for &builtin in &program.builtins {
        match builtin {
            Component::Con(con) => drop(emitter.con(con)),
            Component::Val(place) => drop(emitter.value(place)),
            Component::Module(_) => {}
        }
    }
}

impl<'e, 'a, 't> Emitter<'e, 'a, 't> {
    fn new(program: &'e Program<'t>, builder: &'e mut Builder<'a>, symbols: &'e mut Symbols) -> Self {
        let (locals, (depth_left, work_left)) = (vec![None; program.locals.len()], program.types.budget());
        let (paths, bound, written, provisional, assumed, declaration, overflow) = Default::default();
        Self {
            program,
            builder,
            symbols,
            paths,
            locals,
            bound,
            written,
            provisional,
            assumed,
            declaration,
            depth_left,
            work_left,
            overflow,
        }
    }

    fn declare(&mut self, dec: Dec<'t>) {
        let dec = self.module_dec(dec);
        if self.overflow.is_none() {
            self.builder.declare(dec);
        }
    }

    /// Writes the declaration of the prelude that binds a variable, given which ones come too early for that.
    fn declare_deferred(&mut self, is_earlier: impl FnMut(&Deferred) -> bool) {
        let prelude = &self.program.prelude;
        if let Some(deferred) = prelude.get(prelude.partition_point(is_earlier)) {
            let outer = self.declaration;
            self.declare(deferred.dec);
            self.declaration = outer;
        }
    }

    fn new_var(&mut self, name: Option<Symbol>) -> VarId {
        let name = name.unwrap_or_else(|| self.symbols.intern("_"));
        self.builder.var(name)
    }

    fn bind_local(&mut self, local: Local) -> VarId {
        let var = self.new_var(self.program.locals[local.0 as usize]);
        *self.locals[local.0 as usize].insert(var)
    }

    fn local(&mut self, local: Local) -> VarId {
        if self.locals[local.0 as usize].is_none() {
            self.declare_deferred(|deferred| deferred.locals_end <= local);
        }
        self.locals[local.0 as usize].unwrap_or_else(|| self.new_var(None))
    }

    fn assume(&mut self, foreign: Foreign, key: Identity, spec: impl FnOnce(&mut Self) -> Spec) -> VarId {
        if let Some(&var) = self.assumed.get(&(foreign, key)) {
            return var;
        }
        let spec = spec(self);
        let var = self.builder.assume(Assumption { library: foreign.library, name: foreign.name, spec });
        self.assumed.insert((foreign, key), var);
        var
    }
}
