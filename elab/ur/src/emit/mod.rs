//! Writes an inferred program as steps of the IL.
//!
//! Abbreviations are expanded, as shared steps, so only abstract types need paths. An assumption, or a
//! declaration of the built-in prelude, is written when it is first used.

mod cons;
mod modules;
mod terms;

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Builder, Diagnostic, Diagnostics, Session, Span, Symbol, Symbols};
use signet_kernel::syntax::{Assumption, ConId, Spec, StepId, VarId};

use crate::codes::{self, too_large};
use crate::infer::{Deferred, Program};
use crate::typed::{Component, Dec, Foreign, Local};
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
    program: &'e mut Program<'t>,
    builder: &'e mut Builder<'a>,
    symbols: &'e mut Symbols,
    diagnostics: &'e mut Diagnostics,
    /// For a kind variable, this is its `Var` step.
    paths: FxHashMap<Var, ConId>,
    locals: Vec<Option<VarId>>,
    /// The variables of the binders around the node that is being written.
    bound: Vec<VarId>,
    written: FxHashMap<Written, StepId>,
    /// The entries of `written` that may have to be forgotten when an abstract type changes its path.
    provisional: Vec<Written>,
    assumed: FxHashMap<(Foreign, Identity), VarId>,
    /// The innermost declaration of a module, and those that have been found to hold an unknown.
    declaration: Span,
    undetermined: FxHashSet<Span>,
}

pub fn program(session: &mut Session, program: &mut Program) {
    let mut emitter = Emitter::new(session, program);
    for dec in std::mem::take(&mut emitter.program.decs) {
        emitter.declare(dec);
    }
    // Otherwise it would report again the unknowns in the types of values.
    if emitter.diagnostics.errors() == 0 {
        let signature = emitter.signature(emitter.program.signature);
        let exports = emitter.module(emitter.program.exports);
        if emitter.is_sound() {
            emitter.builder.claim(exports, signature);
        }
    }
}

pub fn builtins(session: &mut Session, program: &mut Program) {
    let mut emitter = Emitter::new(session, program);
    for builtin in std::mem::take(&mut emitter.program.builtins) {
        match builtin {
            Component::Con(con) => drop(emitter.con(con)),
            Component::Val(place) => drop(emitter.value(place)),
            Component::Module(_) => {}
        }
    }
}

impl<'e, 'a, 't> Emitter<'e, 'a, 't> {
    fn new(session: &'e mut Session<'a>, program: &'e mut Program<'t>) -> Self {
        let Session { builder, symbols, diagnostics, .. } = session;
        let locals = vec![None; program.locals.len()];
        let (paths, bound, written, provisional, assumed, declaration, undetermined) = Default::default();
        Self {
            program,
            builder,
            symbols,
            diagnostics,
            paths,
            locals,
            bound,
            written,
            provisional,
            assumed,
            declaration,
            undetermined,
        }
    }

    /// Whether what has been written so far is fit for the kernel.
    fn is_sound(&mut self) -> bool {
        if self.program.types.exhausted && self.diagnostics.errors() == 0 {
            self.diagnostics.push(too_large(self.declaration));
        }
        self.diagnostics.errors() == 0
    }

    fn declare(&mut self, dec: Dec<'t>) {
        let dec = self.module_dec(dec);
        if self.is_sound() {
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

    /// Reports the first unknown that is left in a declaration.
    fn report_unknown(&mut self, origin: Span, is_kind: bool) {
        let span = if origin == Span::NONE { self.declaration } else { origin };
        if self.undetermined.insert(self.declaration)
            && (span == self.declaration || self.undetermined.insert(span))
        {
            let what = if is_kind { "kind" } else { "type" };
            let error = Diagnostic::new(
                codes::UNDETERMINED,
                span,
                format!("nothing determines a {what} that is needed here"),
            );
            self.diagnostics
                .push(error.note("Ur neither generalizes nor chooses a default").help("add an annotation"));
        }
    }
}
