//! Terms and modules.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use signet_kernel::syntax::{Arg, Con, DecId, Label, Mod, Step, StepId, Term};

use super::{Binding, Compiler, Target};
use crate::block::{Block, Labels};
use crate::code::{Instruction, Operand, Register, RowOperation, Sort, Unary};
use crate::machine::operations;
use crate::primitives;
use crate::unit::{Part, part_of, parts};
use crate::value::Value;

/// A phrase that has been compiled but for its last step, which may be a tail call.
enum Pending {
    Done(Operand),
    Call(Sort, Operand, Operand),
}

impl Compiler<'_, '_> {
    /// Evaluates a phrase. A result that needs a register takes the first that was free.
    pub(super) fn operand(&mut self, id: StepId) -> Operand {
        let to = self.top;
        if self.branches(id) && !self.unit.facts(id).is_outlined {
            self.fresh();
            self.phrase(id, Target::Register(to));
            return Operand::Temporary(to);
        }
        let pending = self.pending(id);
        self.finish(id, to, pending)
    }

    pub(super) fn phrase(&mut self, id: StepId, target: Target) {
        if self.unit.facts(id).is_outlined {
            self.straight(id, target, Self::pending)
        } else {
            self.inline(id, target)
        }
    }

    /// Compiles the phrase itself, even if its mentions call it.
    pub(super) fn inline(&mut self, id: StepId, target: Target) {
        let mark = self.mark();
        match *self.unit.step(id) {
            Step::Term(Term::Let(_, decs, body)) => self.scoped(decs, body.0, target),
            Step::Mod(Mod::Let(_, decs, body)) => self.scoped(decs, body.0, target),
            Step::Mod(Mod::Seal(body, _) | Mod::Ascribe(body, _)) => self.phrase(body.0, target),
            Step::Term(Term::Case(subject, arms)) => self.case(id, subject.0, arms, target),
            Step::Term(Term::Handle(body, arms)) => self.handle(id, body.0, arms, target),
            _ => self.straight(id, target, Self::operation),
        }
        self.leave(mark);
    }

    fn branches(&self, id: StepId) -> bool {
        matches!(
            self.unit.step(id),
            Step::Term(Term::Let(..) | Term::Case(..) | Term::Handle(..)) | Step::Mod(Mod::Let(..))
        )
    }

    fn scoped(&mut self, decs: &[DecId], body: StepId, target: Target) {
        decs.iter().for_each(|dec| self.declare(dec.0));
        self.phrase(body, target);
    }

    fn straight(&mut self, id: StepId, target: Target, compile: fn(&mut Self, StepId) -> Pending) {
        let top = self.top;
        match (compile(self, id), target) {
            (Pending::Call(sort, function, argument), Target::Return) => {
                self.emit(id, Instruction::TailCall { sort, used: self.used().max(2), function, argument });
            }
            (pending, _) => {
                let value = self.finish(id, top, pending);
                self.deliver(id, value, target);
            }
        }
        self.top = top;
    }

    fn finish(&mut self, id: StepId, to: Register, pending: Pending) -> Operand {
        match pending {
            Pending::Done(value) => value,
            Pending::Call(sort, function, argument) => {
                self.result(id, to, Instruction::Call { sort, to, function, argument })
            }
        }
    }

    fn pending(&mut self, id: StepId) -> Pending {
        if !self.unit.facts(id).is_outlined {
            return self.operation(id);
        }
        Pending::Call(Sort::Function, self.closure(id, 0), self.constant(Value::Evidence))
    }

    fn operation(&mut self, id: StepId) -> Pending {
        Pending::Done(match *self.unit.step(id) {
            Step::Var(_) | Step::Assume(_) => self.variable(id),
            _ if self.unit.is_abstraction(id) => self.closure(id, 0),
            Step::Term(Term::App(function, argument)) => return self.application(id, function.0, argument.0),
            Step::Term(Term::Inst(poly, args)) => return self.instantiation(id, poly.0, args),
            Step::Term(Term::Record(_)) | Step::Mod(Mod::Struct(_)) => self.block(id),
            Step::Term(Term::Construct(tag, Some(argument))) => self.construct(id, tag.0, argument.0),
            Step::Term(term) => self.term(id, term),
            Step::Mod(Mod::Apply(functor, argument)) => {
                return Pending::Call(Sort::Functor, self.operand(functor.0), self.operand(argument.0));
            }
            Step::Mod(Mod::Seal(body, _) | Mod::Ascribe(body, _)) => self.operand(body.0),
            Step::Mod(Mod::Dot(module, label)) => {
                self.unary_of(id, Unary::Dot(self.unit.label(label)), module.0)
            }
            Step::Mod(Mod::Disjoint(..) | Mod::Definition(_)) => self.constant(Value::Evidence),
            _ => self.stuck(id, "a step that is no term or module is evaluated"),
        })
    }

    /// It is kept apart so that the frames of the commonest recursions stay small.
    #[inline(never)]
    fn term(&mut self, id: StepId, term: Term) -> Operand {
        let to = self.top;
        let (operation, left, right) = match term {
            Term::Literal(literal) => return self.constant(primitives::literal(literal)),
            Term::Gen(_, params, _, body) => {
                return self.unary_of(id, Unary::Erase(params.len() as u32), body.0);
            }
            Term::Dot(module, label) => {
                return self.unary_of(id, Unary::Dot(self.unit.label(label)), module.0);
            }
            Term::Construct(tag, _) => return self.unary_of(id, Unary::Construct, tag.0),
            Term::Constructor(coercions, label) => {
                let summand = self.names.summand(self.unit.label(label));
                return self.unary_of(id, Unary::Constructor(summand), coercions.0);
            }
            Term::Select(record, label) => {
                let record = self.operand(record.0);
                return self.select(id, to, record, label);
            }
            Term::Raise(_, exception) => {
                let exception = self.operand(exception.0);
                return self.result(id, to, Instruction::Raise(exception));
            }
            Term::Field(name, field) => (RowOperation::Field, self.operand(field.0), self.delay(name.0)),
            Term::Project(record, name) => {
                (RowOperation::Project, self.operand(record.0), self.delay(name.0))
            }
            Term::Cut(record, row) => (RowOperation::Cut, self.operand(record.0), self.delay(row.0)),
            Term::Join(left, right) => (RowOperation::Join, self.operand(left.0), self.operand(right.0)),
            _ => unreachable!("a form of a later kernel"),
        };
        self.result(id, to, Instruction::Rows { operation, to, left, right })
    }

    fn unary_of(&mut self, id: StepId, operation: Unary, phrase: StepId) -> Operand {
        let (to, from) = (self.top, self.operand(phrase));
        self.unary(id, to, operation, from)
    }

    pub(super) fn unary(&mut self, id: StepId, to: Register, operation: Unary, from: Operand) -> Operand {
        match self.value_of(from).and_then(|value| operations::unary(operation, value).ok()) {
            Some(value) => self.constant(value),
            None => self.result(id, to, Instruction::Unary { to, from, operation }),
        }
    }

    pub(super) fn select(&mut self, id: StepId, to: Register, from: Operand, label: Label) -> Operand {
        let label = self.unit.label(label);
        match self.value_of(from) {
            Some(Value::Record(fields)) if let Some(field) = fields.find(label) => {
                self.constant(field.clone())
            }
            _ => self.result(id, to, Instruction::Select { to, from, label }),
        }
    }

    fn construct(&mut self, id: StepId, tag: StepId, argument: StepId) -> Operand {
        let (to, tag, argument) = (self.top, self.operand(tag), self.operand(argument));
        let constants = self.value_of(tag).zip(self.value_of(argument));
        match constants.and_then(|(tag, argument)| operations::construct(tag, argument.clone()).ok()) {
            Some(value) => self.constant(value),
            None => self.result(id, to, Instruction::Construct { to, tag, argument }),
        }
    }

    /// A known primitive is given the fields of a small tuple, which is never built.
    fn application(&mut self, id: StepId, function: StepId, argument: StepId) -> Pending {
        let (to, function) = (self.top, self.operand(function));
        let primitive = match self.value_of(function) {
            Some(Value::Primitive(primitive)) if primitive.is_direct() => primitive.clone(),
            _ => return Pending::Call(Sort::Function, function, self.operand(argument)),
        };
        let is_tuple = |fields: &[(Label, _)]| {
            fields.iter().zip(1..).all(|(field, index)| field.0 == Label::Index(index))
        };
        let arguments: Box<[_]> = match *self.unit.step(argument) {
            Step::Term(Term::Record(fields @ ([_, _] | [_, _, _])))
                if is_tuple(fields) && !self.unit.facts(argument).is_outlined =>
            {
                fields.iter().map(|field| self.operand(field.1.0)).collect()
            }
            _ => Box::new([self.operand(argument)]),
        };
        let instruction = match (primitive.arithmetic, &*arguments) {
            (Some((operation, bits)), &[left, right]) => Instruction::Arithmetic {
                operation,
                spare_bits: (64 - bits) as u8,
                to,
                left,
                right,
                primitive,
            },
            _ => Instruction::Primitive { to, primitive, arguments },
        };
        Pending::Done(self.result(id, to, instruction))
    }

    fn instantiation(&mut self, id: StepId, poly: StepId, mut args: &[Arg]) -> Pending {
        let to = self.top;
        let mut pending = Pending::Done(match (self.scope.get(&poly), &self.group) {
            (Some(&Binding::Member(index)), Some((group, _))) => {
                let types = args.iter().take_while(|arg| matches!(arg, Arg::Con(_))).count();
                let given = group.members[index].types.min(types as u32);
                args = &args[given as usize..];
                self.member(id, index, given)
            }
            _ => self.operand(poly),
        });
        for arg in args {
            let poly = self.finish(id, to, pending);
            let argument = match *arg {
                Arg::Kind(_) => self.constant(Value::Kind),
                Arg::Con(con) => self.delay(con.0),
                Arg::Mod(module) => self.operand(module.0),
            };
            let constants = self.value_of(poly).zip(self.value_of(argument));
            pending = match constants.and_then(|(poly, argument)| operations::instantiate(poly, argument)) {
                Some(value) => Pending::Done(self.constant(value)),
                None => Pending::Call(Sort::Generalization, poly, argument),
            };
        }
        pending
    }

    /// A constructor, closed over the variables that a name or a row could come from.
    pub(super) fn delay(&mut self, con: StepId) -> Operand {
        let is_type = matches!(
            self.unit.step(con),
            Step::Con(
                Con::Base(_)
                    | Con::Arrow(..)
                    | Con::Ref(_)
                    | Con::Product(_)
                    | Con::RecordOf(_)
                    | Con::Forall(..)
            )
        );
        if is_type || !self.unit.has_rows {
            return self.constant(Value::Type);
        }
        if let Step::Con(Con::Name(label)) = *self.unit.step(con) {
            return self.constant(Value::Name(Rc::new(label)));
        }
        let (to, free) = (self.top, self.unit.free_variables(con));
        let variables = free.iter().filter_map(|&var| Some((var, self.look_up(var)?))).collect();
        self.result(con, to, Instruction::Delay { to, con, variables })
    }

    /// A record or a structure. The blocks that it mentions more than once are built first, and once each.
    fn block(&mut self, id: StepId) -> Operand {
        if let Some(built) = self.look_up(id) {
            return built;
        }
        let mark = self.mark();
        for shared in self.shared_blocks(id) {
            let built = self.build(shared, self.top);
            self.bind(shared, built);
        }
        let built = self.build(id, mark.top);
        let top = self.top;
        self.leave(mark);
        self.top = top;
        built
    }

    /// The shared blocks among the fields of `root`, and among theirs, that are not built yet. The innermost is first.
    fn shared_blocks(&self, root: StepId) -> Vec<StepId> {
        let (mut found, mut pending) = (FxHashSet::default(), Vec::new());
        let mut next = Some(root);
        while let Some(block) = next {
            parts(self.unit.step(block), |part| {
                let Part::Phrase(mut field) = part else { return };
                while let Step::Mod(Mod::Seal(inner, _) | Mod::Ascribe(inner, _)) = self.unit.step(field) {
                    field = inner.0;
                }
                let is_built =
                    || self.unit.constants[field.index()].is_some() || self.scope.contains_key(&field);
                let is_new = match self.unit.is_shared(field) {
                    true => self.unit.is_shared_block(field) && !is_built() && found.insert(field),
                    false => matches!(self.unit.step(field), Step::Mod(Mod::Struct(_))),
                };
                pending.extend(is_new.then_some(field));
            });
            next = pending.pop();
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    fn build(&mut self, id: StepId, to: Register) -> Operand {
        let (start, mut fields) = (self.here(), Vec::new());
        match *self.unit.step(id) {
            Step::Term(Term::Record(terms)) => {
                for &(label, term) in terms {
                    fields.push((self.unit.label(label), self.operand(term.0)));
                }
            }
            Step::Mod(Mod::Struct(components)) => {
                for &(label, component) in components {
                    let value = match part_of(component) {
                        Part::Phrase(phrase) => self.operand(phrase),
                        Part::Con(con) | Part::Pattern(con) | Part::Binder(con) => self.delay(con),
                    };
                    fields.push((self.unit.label(label), value));
                }
            }
            _ => unreachable!("only records and structures are blocks"),
        }
        let is_constant = start == self.here() && fields.iter().all(|field| self.value_of(field.1).is_some());
        self.assemble(id, to, fields, is_constant)
    }

    #[inline(never)]
    fn assemble(
        &mut self,
        id: StepId,
        to: Register,
        fields: Vec<(Label, Operand)>,
        is_constant: bool,
    ) -> Operand {
        let Ok((labels, items)) = Labels::split(fields) else {
            return self.stuck(id, "a label occurs twice");
        };
        let is_structure = matches!(self.unit.step(id), Step::Mod(_));
        if !is_constant {
            return self.result(id, to, Instruction::Block { is_structure, to, labels, items: items.into() });
        }
        let item = |index: usize| self.value_of(items[index]).expect("a constant").clone();
        let block = Block::build(labels, items.len(), item);
        self.constant(if is_structure { Value::Structure(block) } else { Value::Record(block) })
    }
}
