//! Phase splitting (*Higher-Order Modules Formal Semantics*, Figure 15).
//!
//! A module becomes a type, which holds its abstract types and no others, and a term, which holds its
//! values. Every functor has such a type: a function from its argument's to its result's.

mod coercion;
mod declarations;
mod eval;
mod expansion;
mod layout;
mod modules;
mod reify;
mod terms;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_certs::Certificate;
use signet_kernel::syntax::{Step, StepId, VarId};

use crate::omega::terms::{Dec, Program, Term, Var};
use crate::omega::types::{Type, TypeVar, Types};
use crate::{Result, ill_typed};
use eval::{Closure, Remembered, Statics, Value};
use expansion::Expansions;
use layout::Layouts;
use modules::Module;

pub fn program<'a>(
    certificate: &Certificate<'a>,
    arena: &'a Bump,
    types: &mut Types<'a>,
) -> Result<Program<'a>> {
    let mut splitter = Splitter {
        certificate,
        arena,
        types,
        layouts: Layouts::new(&certificate.steps),
        statics: Statics::default(),
        remembered: Remembered::default(),
        expansions: Expansions::default(),
        quantifiers: FxHashMap::default(),
        meanings: vec![None; certificate.steps.len()],
        variables: Vec::new(),
        functor_parameters: None,
    };
    let mut decs = Vec::new();
    // An assumption mentions only earlier assumptions, so they can all go first.
    for (id, step) in (0..).map(StepId).zip(&certificate.steps) {
        if let Step::Assume(assumption) = step {
            splitter.assume(VarId(id), assumption.spec, &mut decs)?;
        }
    }
    decs.sort_by_key(|dec| !matches!(dec, Dec::AssumeType(_)));
    for &step in &certificate.steps {
        match step {
            Step::Declare(dec) => splitter.dec(dec, &mut decs)?,
            Step::Claim(exports, sig) => {
                let exports = splitter.seal(sig, &[], exports, "exports", &mut decs)?;
                splitter.name_term(exports.term, "exports", &mut decs);
            }
            _ => {}
        }
    }
    Ok(Program { variables: splitter.variables, decs })
}

/// What a variable of the IL has become.
#[derive(Clone, Copy)]
enum Meaning<'a> {
    Con(Value),
    Term(Var, Type),
    Module(Module<'a>),
}

struct Splitter<'s, 'a> {
    certificate: &'s Certificate<'a>,
    arena: &'a Bump,
    types: &'s mut Types<'a>,
    layouts: Layouts<'a>,
    statics: Statics<'a>,
    remembered: Remembered<'a>,
    expansions: Expansions,
    /// A `forall` of the IL that became this type, which tells how to pass it a module.
    quantifiers: FxHashMap<Type, Closure<'a>>,
    /// By step.
    meanings: Vec<Option<Meaning<'a>>>,
    variables: Vec<&'a str>,
    /// While in the body of a functor whose static part must spell out the types that it makes: the
    /// parameters that those types may mention.
    functor_parameters: Option<Vec<TypeVar>>,
}

/// For a state that no derivation reaches if the kernel has accepted it.
fn unexpected<T>() -> Result<T> {
    ill_typed("a step does not have the form that its place requires")
}

impl<'a> Splitter<'_, 'a> {
    fn step(&self, id: StepId) -> Step<'a> {
        self.certificate.steps[id.index()]
    }

    fn name(&self, var: VarId) -> &'a str {
        match self.step(var.0) {
            Step::Var(name) => self.certificate.name(name),
            Step::Assume(assumption) => self.certificate.name(assumption.name),
            _ => "",
        }
    }

    fn bind(&mut self, var: VarId, meaning: Meaning<'a>) {
        // A shared step is translated at each use, so its variables may be bound again.
        let earlier = self.meanings[var.0.index()].replace(meaning);
        if matches!(earlier, Some(Meaning::Con(_) | Meaning::Module(_))) {
            self.remembered = Remembered::default();
        }
    }

    fn variable(&mut self, name: &'a str) -> Var {
        self.variables.push(name);
        Var(self.variables.len() - 1)
    }

    /// The sides of an or-pattern bind one variable, so it keeps its translation.
    fn bind_term(&mut self, var: VarId, ty: Type) -> Var {
        let target = match self.meanings[var.0.index()] {
            Some(Meaning::Term(target, _)) => target,
            _ => self.variable(self.name(var)),
        };
        self.bind(var, Meaning::Term(target, ty));
        target
    }

    fn boxed(&self, term: Term<'a>) -> &'a Term<'a> {
        self.arena.alloc(term)
    }
}
