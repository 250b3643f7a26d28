//! Functions, generalizations and functors: how they are closed, and how their bodies are entered.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{Domain, Mod, Recursive, Step, StepId, Term};

use super::{Binding, Compiler, Target};
use crate::code::{Code, CodeId, Instruction, Operand, Sort, Unary};
use crate::value::Value;

const ARGUMENT: Operand = Operand::Local(1);

/// What some code will be compiled from.
#[derive(Clone)]
pub(crate) struct Source {
    pub unit: usize,
    step: StepId,
    /// A generalization takes its arguments one at a time. This many have come before.
    taken: usize,
    captures: Rc<[StepId]>,
    group: Option<(Rc<Group>, usize)>,
}

/// Recursive functions, which all capture the same variables.
pub(super) struct Group {
    captures: Rc<[StepId]>,
    pub members: Vec<Member>,
}

pub(super) struct Member {
    var: StepId,
    /// The number of erased parameters around its function.
    pub types: u32,
    sort: Sort,
    code: CodeId,
}

/// All the code that has been given a number, whether or not it has been compiled.
#[derive(Default)]
pub(crate) struct Sources {
    /// Code that was made whole has none.
    all: Vec<Option<Source>>,
    /// By unit, step and the number of arguments taken.
    closures: FxHashMap<(usize, StepId, usize), CodeId>,
    /// By unit and declaration.
    groups: FxHashMap<(usize, StepId), Rc<Group>>,
}

impl Sources {
    pub(crate) fn add(&mut self, source: Option<Source>) -> CodeId {
        self.all.push(source);
        CodeId(self.all.len() as u32 - 1)
    }

    pub(crate) fn get(&self, code: CodeId) -> Source {
        self.all[code.0 as usize].clone().expect("code that is not compiled has a source")
    }
}

impl Compiler<'_, '_> {
    pub(crate) fn function(mut self, source: Source) -> Code {
        let Source { step: id, taken, captures, group, .. } = source;
        for (&var, index) in captures.iter().zip(0..) {
            self.enter(var, Binding::Operand(Operand::Captured(index)));
        }
        for (index, member) in group.iter().flat_map(|(group, _)| group.members.iter().enumerate()) {
            self.enter(member.var, Binding::Member(index));
        }
        self.group = group;
        match *self.unit.step(id) {
            _ if !self.unit.is_abstraction(id) => self.inline(id, Target::Return),
            Step::Term(Term::Fn(_, arms)) => self.match_value(id, ARGUMENT, arms, Target::Return),
            Step::Mod(Mod::Functor(_, param, _, body)) => {
                self.bind(param.var.0, ARGUMENT);
                self.phrase(body.0, Target::Return);
            }
            Step::Term(Term::Gen(_, params, _, body)) if let Some(param) = params.get(taken) => {
                let expectation = Unary::ExpectConstructor(matches!(param.domain, Domain::Con(_)));
                let argument = self.unary(id, self.top, expectation, ARGUMENT);
                self.bind(param.var.0, argument);
                if taken + 1 == params.len() {
                    self.phrase(body.0, Target::Return);
                } else {
                    let rest = self.closure(id, taken + 1);
                    self.deliver(id, rest, Target::Return);
                }
            }
            _ => self.refuse(id, "a generalization has no parameter"),
        }
        self.code
    }

    fn sort_of(&self, id: StepId) -> Sort {
        match self.unit.step(id) {
            Step::Mod(Mod::Functor(..)) => Sort::Functor,
            Step::Term(Term::Gen(..)) if self.unit.is_abstraction(id) => Sort::Generalization,
            _ => Sort::Function,
        }
    }

    /// Those of `variables` that are in scope and not constant. The rest are erased, or the phrase is ill formed.
    fn captures(&self, variables: impl Iterator<Item = StepId>) -> Rc<[StepId]> {
        variables
            .filter(|var| self.unit.constants[var.index()].is_none() && self.scope.contains_key(var))
            .collect()
    }

    /// The closure of an abstraction that has had `taken` of its arguments, or of an outlined phrase.
    #[inline(never)]
    pub(super) fn closure(&mut self, id: StepId, taken: usize) -> Operand {
        let known = self.sources.closures.get(&(self.home, id, taken)).copied();
        let code = known.unwrap_or_else(|| {
            let given = if let Step::Term(Term::Gen(_, params, ..)) = self.unit.step(id) {
                &params[..taken]
            } else {
                &[]
            };
            let free = self.unit.free_variables(id);
            let captures = self.captures(free.iter().copied().chain(given.iter().map(|param| param.var.0)));
            let code =
                self.sources.add(Some(Source { unit: self.home, step: id, taken, captures, group: None }));
            *self.sources.closures.entry((self.home, id, taken)).or_insert(code)
        });
        self.close(id, self.sort_of(id), code, &self.sources.get(code).captures)
    }

    fn close(&mut self, site: StepId, sort: Sort, code: CodeId, captures: &[StepId]) -> Operand {
        if captures.is_empty() {
            return self.constant(Value::Code(sort, code));
        }
        let to = self.top;
        let captures = captures.iter().map(|&var| self.variable(var)).collect();
        self.result(site, to, Instruction::Close { sort, to, code, captures })
    }

    fn erase(&mut self, site: StepId, types: u32, function: Operand) -> Operand {
        let to = if let Operand::Temporary(register) = function { register } else { self.top };
        if types == 0 { function } else { self.unary(site, to, Unary::Erase(types), function) }
    }

    /// A function of the group that is being compiled, at `given` of its erased parameters.
    pub(super) fn member(&mut self, site: StepId, index: usize, given: u32) -> Operand {
        let (group, own) = self.group.clone().expect("a member is in scope only within its group");
        let (Member { types, sort, code, .. }, to) = (&group.members[index], self.top);
        let function = if group.captures.is_empty() {
            self.constant(Value::Code(*sort, *code))
        } else if index == own {
            Operand::Local(0)
        } else {
            self.result(site, to, Instruction::Sibling { sort: *sort, to, code: *code })
        };
        self.erase(site, types - given, function)
    }

    #[inline(never)]
    pub(super) fn recursive(&mut self, id: StepId, members: &[Recursive]) {
        let known = self.sources.groups.get(&(self.home, id)).cloned();
        let Some(group) = known.or_else(|| self.group(id, members)) else {
            return self.refuse(id, "a recursive binding is not of a variable to a function");
        };
        for member in &group.members {
            let function = self.close(id, member.sort, member.code, &group.captures);
            let value = self.erase(id, member.types, function);
            self.bind(member.var, value);
        }
    }

    fn group(&mut self, id: StepId, recursives: &[Recursive]) -> Option<Rc<Group>> {
        let (mut members, mut functions) = (Vec::new(), Vec::new());
        for recursive in recursives {
            let (mut types, mut function) = (0, recursive.body.0);
            while let Some((count, body)) = self.unit.erased(function) {
                (types, function) = (types + count, body);
            }
            let parts = (self.unit.step(recursive.var.0), self.unit.step(function));
            matches!(parts, (Step::Var(_), Step::Term(Term::Fn(..) | Term::Gen(..)))).then_some(())?;
            let (sort, code) = (self.sort_of(function), self.sources.add(None));
            members.push(Member { var: recursive.var.0, types, sort, code });
            functions.push(function);
        }
        let free = self.unit.free_variables(id);
        let group = Rc::new(Group { captures: self.captures(free.iter().copied()), members });
        for (index, (member, step)) in group.members.iter().zip(functions).enumerate() {
            let (captures, group) = (group.captures.clone(), Some((group.clone(), index)));
            self.sources.all[member.code.0 as usize] =
                Some(Source { unit: self.home, step, taken: 0, captures, group });
        }
        Some(self.sources.groups.entry((self.home, id)).or_insert(group).clone())
    }
}
