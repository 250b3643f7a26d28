//! A derivation that is being run, and what is known of its steps: their parts, sharing and free variables.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use signet_kernel::syntax::{
    Arg, Arm, Component, Con, Dec, DecId, Domain, Kind, Label, Mod, Param, Pat, Spec, Step, StepId, Symbol,
    Term, Totality,
};

use crate::Derivation;
use crate::names::Names;
use crate::value::Value;

/// A shared phrase of more steps than this is compiled once and called, so that code grows with the derivation.
const MAX_COPIED: u32 = 64;

/// How a step rests on another when it is evaluated.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    /// A term, a module or a declaration.
    Phrase(StepId),
    Pattern(StepId),
    Con(StepId),
    Binder(StepId),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Facts {
    /// How many steps rest on it, up to two.
    uses: u8,
    /// Whether it has no effect, so that evaluating it once is as good as evaluating it at each mention.
    is_inert: bool,
    /// Whether it is called like a function at each mention.
    pub is_outlined: bool,
}

pub(crate) struct Unit<'a> {
    steps: &'a [Step<'a>],
    /// The program's number for each of a library unit's symbols. The program has none.
    symbols: Option<Vec<Symbol>>,
    /// Whether the name or the row that a constructor stands for can matter.
    pub has_rows: bool,
    facts: Vec<Facts>,
    /// The value of each variable or structure that has only ever one, once that is known.
    pub constants: Vec<Option<Value>>,
    free: FxHashMap<StepId, Rc<[StepId]>>,
}

impl<'a> Unit<'a> {
    pub(crate) fn program(derivation: Derivation<'a>) -> Self {
        let Derivation { steps, names } = derivation;
        let has_rows = steps.iter().any(|step| match step {
            Step::Term(term) => matches!(term, Term::Field(..) | Term::Project(..) | Term::Cut(..)),
            Step::Assume(assumption) => names.get(assumption.name.0 as usize) == Some(&"fold"),
            _ => false,
        });
        let (facts, constants) = (vec![Facts::default(); steps.len()], vec![None; steps.len()]);
        let mut unit = Self { steps, symbols: None, has_rows, facts, constants, free: FxHashMap::default() };
        unit.find_sharing();
        unit
    }

    pub(crate) fn library(derivation: Derivation<'a>, names: &mut Names<'a>) -> Self {
        let symbols = derivation.names.iter().map(|name| names.intern(name)).collect();
        Self { symbols: Some(symbols), ..Self::program(derivation) }
    }

    pub(crate) fn is_library(&self) -> bool {
        self.symbols.is_some()
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = (StepId, &'a Step<'a>)> + use<'a> {
        (0..).map(StepId).zip(self.steps)
    }

    pub(crate) fn step(&self, id: StepId) -> &'a Step<'a> {
        &self.steps[id.index()]
    }

    pub(crate) fn facts(&self, id: StepId) -> Facts {
        self.facts[id.index()]
    }

    pub(crate) fn is_shared(&self, id: StepId) -> bool {
        self.facts(id).uses > 1
    }

    /// Whether it is a structure or a record that is built once for all its mentions in a larger one.
    pub(crate) fn is_shared_block(&self, id: StepId) -> bool {
        let is_block = matches!(self.step(id), Step::Mod(Mod::Struct(_)) | Step::Term(Term::Record(_)));
        is_block && self.is_shared(id) && self.facts(id).is_inert
    }

    pub(crate) fn symbol(&self, symbol: Symbol) -> Symbol {
        self.symbols.as_ref().map_or(symbol, |symbols| symbols[symbol.0 as usize])
    }

    pub(crate) fn label(&self, label: Label) -> Label {
        match label {
            Label::Index(_) => label,
            Label::Value(name) => Label::Value(self.symbol(name)),
            Label::Type(name) => Label::Type(self.symbol(name)),
            Label::Structure(name) => Label::Structure(self.symbol(name)),
            Label::Functor(name) => Label::Functor(self.symbol(name)),
            Label::Signature(name) => Label::Signature(self.symbol(name)),
        }
    }

    /// The number of parameters and the body of a total generalization over types alone, which is erased.
    pub(crate) fn erased(&self, id: StepId) -> Option<(u32, StepId)> {
        let Step::Term(Term::Gen(Totality::Total, params, _, body)) = self.step(id) else { return None };
        let is_type = |param: &Param| matches!(param.domain, Domain::Con(kind) if *self.step(kind.0) == Step::Kind(Kind::Type));
        params.iter().all(is_type).then_some((params.len() as u32, body.0))
    }

    /// Whether it is written as the type of a function, at most under parameters that are not modules.
    pub(crate) fn takes_no_module(&self, spec: Spec) -> bool {
        let Spec::Val(ty) = spec else { return false };
        match self.step(ty.0) {
            Step::Con(Con::Forall(_, params, body)) => {
                !params.iter().any(|param| matches!(param.domain, Domain::Mod(_)))
                    && self.takes_no_module(Spec::Val(*body))
            }
            step => matches!(step, Step::Con(Con::Arrow(..))),
        }
    }

    /// Whether it has code of its own, which runs when it is called.
    pub(crate) fn is_abstraction(&self, id: StepId) -> bool {
        match self.step(id) {
            Step::Term(Term::Fn(..)) | Step::Mod(Mod::Functor(..)) => true,
            Step::Term(Term::Gen(..)) => self.erased(id).is_none(),
            _ => false,
        }
    }

    fn find_sharing(&mut self) {
        let mut facts = std::mem::take(&mut self.facts);
        for (_, step) in self.steps() {
            parts(step, |part| {
                if let Part::Phrase(part) = part {
                    facts[part.index()].uses = (facts[part.index()].uses + 1).min(2);
                }
            });
        }
        self.facts = facts;
        let mut sizes = vec![1u32; self.steps.len()];
        for (id, step) in self.steps().filter(|(_, step)| !matches!(step, Step::Con(_))) {
            let (mut size, mut has_inert_parts) = (1u32, true);
            parts(step, |part| {
                if let Part::Phrase(part) | Part::Pattern(part) = part {
                    size = size.saturating_add(sizes[part.index()]);
                    has_inert_parts &= self.facts(part).is_inert;
                }
            });
            self.facts[id.index()].is_inert = self.is_inert(id, has_inert_parts);
            let is_phrase = matches!(step, Step::Term(_) | Step::Mod(_));
            if self.is_abstraction(id) || self.is_shared_block(id) {
                continue;
            }
            if is_phrase && size > MAX_COPIED && self.is_shared(id) {
                self.facts[id.index()].is_outlined = true;
            } else {
                sizes[id.index()] = size;
            }
        }
    }

    fn is_inert(&self, id: StepId, has_inert_parts: bool) -> bool {
        match self.step(id) {
            Step::Var(_) | Step::Assume(_) | Step::Mod(Mod::Functor(..)) => true,
            Step::Term(Term::Fn(..) | Term::Gen(..)) => true,
            Step::Term(Term::Inst(poly, _)) => {
                has_inert_parts && matches!(self.step(poly.0), Step::Assume(_))
            }
            Step::Term(
                Term::App(..) | Term::Case(..) | Term::Let(..) | Term::Raise(..) | Term::Handle(..),
            ) => false,
            Step::Mod(Mod::Let(..) | Mod::Apply(..)) => false,
            _ => has_inert_parts,
        }
    }

    /// The variables that `root` mentions and does not bind, in order, less some that are known to be constant.
    pub(crate) fn free_variables(&mut self, root: StepId) -> Rc<[StepId]> {
        if let Some(free) = self.free.get(&root) {
            return free.clone();
        }
        let (mut mentioned, mut bound, mut seen) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![Part::Phrase(root)];
        while let Some(part) = pending.pop() {
            let (Part::Phrase(id) | Part::Pattern(id) | Part::Con(id) | Part::Binder(id)) = part;
            match (part, self.step(id)) {
                (Part::Con(_), _) if !self.has_rows => {}
                (Part::Binder(_), _) | (Part::Pattern(_), Step::Var(_)) => _ = bound.insert(id),
                (_, Step::Var(_)) => mentioned.push(id),
                _ if self.is_visited_before(id, &mut seen) => {}
                _ if id != root && (self.is_abstraction(id) || self.facts(id).is_outlined) => {
                    mentioned.extend(self.free_variables(id).iter());
                }
                (_, step) => parts(step, |part| pending.push(part)),
            }
        }
        mentioned.retain(|var| !bound.contains(var) && self.constants[var.index()].is_none());
        mentioned.sort_unstable();
        mentioned.dedup();
        self.free.entry(root).or_insert(mentioned.into()).clone()
    }

    fn is_visited_before(&self, id: StepId, seen: &mut FxHashSet<StepId>) -> bool {
        (self.is_shared(id) || matches!(self.step(id), Step::Con(_))) && !seen.insert(id)
    }
}

/// Gives `visit` the parts of `step` that evaluation may need. No type is among them.
pub(crate) fn parts(step: &Step, mut visit: impl FnMut(Part)) {
    use Part::{Binder, Con as Static, Pattern, Phrase};
    let arms = |arms: &[Arm], visit: &mut dyn FnMut(Part)| {
        arms.iter().flat_map(|(pat, body)| [Pattern(pat.0), Phrase(body.0)]).for_each(visit);
    };
    let scope = |decs: &[DecId], body: StepId, visit: &mut dyn FnMut(Part)| {
        decs.iter().map(|dec| dec.0).chain([body]).map(Phrase).for_each(visit);
    };
    let binders = |params: &[Param], body: Part, visit: &mut dyn FnMut(Part)| {
        params.iter().map(|param| Binder(param.var.0)).chain([body]).for_each(visit);
    };
    let two =
        |first: Part, second: Part, visit: &mut dyn FnMut(Part)| [first, second].into_iter().for_each(visit);
    match *step {
        Step::Term(term) => match term {
            Term::Fn(_, rules) => arms(rules, &mut visit),
            Term::Case(first, rules) | Term::Handle(first, rules) => {
                visit(Phrase(first.0));
                arms(rules, &mut visit);
            }
            Term::App(first, second) | Term::Join(first, second) | Term::Construct(first, Some(second)) => {
                two(Phrase(first.0), Phrase(second.0), &mut visit);
            }
            Term::Let(_, decs, body) => scope(decs, body.0, &mut visit),
            Term::Gen(_, params, _, body) => binders(params, Phrase(body.0), &mut visit),
            Term::Inst(poly, args) => {
                visit(Phrase(poly.0));
                for arg in args {
                    match arg {
                        Arg::Kind(_) => {}
                        Arg::Con(con) => visit(Static(con.0)),
                        Arg::Mod(module) => visit(Phrase(module.0)),
                    }
                }
            }
            Term::Raise(_, only)
            | Term::Constructor(only, _)
            | Term::Construct(only, None)
            | Term::Select(only, _) => {
                visit(Phrase(only.0));
            }
            Term::Dot(module, _) => visit(Phrase(module.0)),
            Term::Record(fields) => fields.iter().for_each(|field| visit(Phrase(field.1.0))),
            Term::Field(con, term) | Term::Project(term, con) | Term::Cut(term, con) => {
                two(Phrase(term.0), Static(con.0), &mut visit);
            }
            _ => {}
        },
        Step::Mod(module) => match module {
            Mod::Struct(components) => components.iter().for_each(|component| visit(part_of(component.1))),
            Mod::Dot(only, _) | Mod::Seal(only, _) | Mod::Ascribe(only, _) => visit(Phrase(only.0)),
            Mod::Let(_, decs, body) => scope(decs, body.0, &mut visit),
            Mod::Functor(_, param, _, body) => two(Binder(param.var.0), Phrase(body.0), &mut visit),
            Mod::Apply(functor, argument) => two(Phrase(functor.0), Phrase(argument.0), &mut visit),
            _ => {}
        },
        Step::Pat(pat) => match pat {
            Pat::Record(fields) => fields.iter().for_each(|field| visit(Pattern(field.1.0))),
            Pat::Construct(tag, Some(argument)) => two(Phrase(tag.0), Pattern(argument.0), &mut visit),
            Pat::Construct(tag, None) => visit(Phrase(tag.0)),
            Pat::Ref(contents) => visit(Pattern(contents.0)),
            Pat::And(first, second) | Pat::Or(first, second) => {
                two(Pattern(first.0), Pattern(second.0), &mut visit)
            }
            _ => {}
        },
        Step::Dec(dec) => match dec {
            Dec::Val(pat, term) => two(Pattern(pat.0), Phrase(term.0), &mut visit),
            Dec::Rec(group) => {
                group.iter().for_each(|member| two(Binder(member.var.0), Phrase(member.body.0), &mut visit));
            }
            Dec::Con(var, con) => two(Binder(var.0), Static(con.0), &mut visit),
            Dec::Data(group) => group.iter().for_each(|datatype| visit(Binder(datatype.coercions.0))),
            Dec::Exception(var, _) => visit(Binder(var.0)),
            Dec::Mod(var, module) => two(Binder(var.0), Phrase(module.0), &mut visit),
            _ => {}
        },
        Step::Con(con) => match con {
            Con::Row(_, fields) => fields.iter().for_each(|field| visit(Static(field.0.0))),
            Con::Record(fields) => fields.iter().for_each(|field| visit(Static(field.1.0))),
            Con::Concat(first, second) | Con::App(first, second) => {
                two(Static(first.0), Static(second.0), &mut visit)
            }
            Con::Map(_, _, only) | Con::KindApp(only, _) | Con::Dot(only, _) => visit(Static(only.0)),
            Con::Lam(params, _, body) => binders(params, Static(body.0), &mut visit),
            _ => {}
        },
        Step::Declare(dec) => visit(Phrase(dec.0)),
        Step::Claim(exports, _) => visit(Phrase(exports.0)),
        _ => {}
    }
}

pub(crate) fn part_of(component: Component) -> Part {
    match component {
        Component::Con(con) => Part::Con(con.0),
        Component::Val(term) => Part::Phrase(term.0),
        Component::Mod(module) => Part::Phrase(module.0),
    }
}
