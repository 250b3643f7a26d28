//! The loop that carries out instructions. Its stacks are on the heap, and a tail call pushes nothing.

use std::mem;
use std::rc::Rc;

use super::calls::Next;
use super::operations::{self, clear, put};
use super::{Delayed, Frame, Handler, MAX_FRAMES, Machine};
use crate::Reason;
use crate::block::{Block, Labels};
use crate::code::{Code, Instruction, Operand, Register, Sort};
use crate::heap::{Link, read_meter};
use crate::primitives::{Arguments, Primitive};
use crate::value::{Exception, Outcome, Stop, Value, raise, stuck};

#[inline(always)]
fn peek<'v>(window: &'v [Value], code: &'v Code, operand: Operand) -> &'v Value {
    match operand {
        Operand::Local(register) | Operand::Temporary(register) => &window[register as usize],
        Operand::Constant(index) => &code.constants[index as usize],
        Operand::Captured(index) => &captures(window).items()[index as usize],
    }
}

#[inline(always)]
fn captures(window: &[Value]) -> &Link<Block> {
    let Value::Closure(.., captures) = &window[0] else { unreachable!("only a closure's code has captures") };
    captures
}

#[inline(always)]
fn fetch(window: &mut [Value], code: &Code, operand: Operand) -> Value {
    match operand {
        Operand::Temporary(register) => mem::replace(&mut window[register as usize], Value::Evidence),
        _ => peek(window, code, operand).clone(),
    }
}

/// The commonest values are copied field by field, as they were written, which spares the processor a stall.
#[inline(always)]
fn transfer(window: &mut [Value], code: &Code, from: Operand, to: Register) {
    match *peek(window, code, from) {
        Value::Int(n) => put(&mut window[to as usize], Value::Int(n)),
        Value::Code(sort, id) => put(&mut window[to as usize], Value::Code(sort, id)),
        _ => {
            let value = fetch(window, code, from);
            put(&mut window[to as usize], value);
        }
    }
}

impl Machine<'_, '_> {
    /// Runs until the code halts, or stops in a way that no handler takes.
    pub(super) fn execute(&mut self, stack: &mut Vec<Value>, start: Frame) -> Outcome {
        let mut next = start;
        loop {
            let packet = match self.advance(stack, next) {
                Err(Stop::Raise(packet)) => packet,
                outcome => return outcome,
            };
            let Some(Handler { frames, to, frame }) = self.handlers.pop() else {
                return Err(Stop::Raise(packet));
            };
            self.frames.truncate(frames);
            stack[(frame.base + to) as usize] = Value::Packet(packet);
            next = frame;
        }
    }

    fn advance(&mut self, stack: &mut Vec<Value>, mut at: Frame) -> Outcome {
        let mut code = self.compiled(at.code);
        loop {
            let window = &mut stack[at.base as usize..];
            macro_rules! attempt {
                ($outcome:expr) => {
                    match $outcome {
                        Ok(value) => value,
                        Err(stop) => return Err(self.blame(code, at.address, stop)),
                    }
                };
            }
            macro_rules! set {
                ($to:expr, $value:expr) => {{
                    let value = $value;
                    put(&mut window[$to as usize], value);
                }};
            }
            // This gives the sort of a call, whose window is ready at `at.base`, or nothing for a return.
            let call = loop {
                let instruction = &code.instructions[at.address as usize];
                at.address += 1;
                match *instruction {
                    Instruction::Move { to, from } => transfer(window, code, from, to),
                    Instruction::Select { to, from, label } => {
                        let field = peek(window, code, from).as_record().and_then(|record| record.get(label));
                        set!(to, attempt!(field).clone());
                    }
                    Instruction::Arithmetic { operation, spare_bits, to, left, right, ref primitive } => {
                        if let (&Value::Int(a), &Value::Int(b)) =
                            (peek(window, code, left), peek(window, code, right))
                            && operations::arithmetic(operation, spare_bits, a, b, &mut window[to as usize])
                        {
                            continue;
                        }
                        set!(to, attempt!(self.primitive(window, code, primitive, &[left, right])));
                    }
                    Instruction::Primitive { to, ref primitive, ref arguments } => {
                        set!(to, attempt!(self.primitive(window, code, primitive, arguments)));
                    }
                    Instruction::Construct { to, tag, argument } => {
                        let argument = fetch(window, code, argument);
                        set!(to, attempt!(operations::construct(peek(window, code, tag), argument)));
                    }
                    Instruction::Block { is_structure, to, ref labels, ref items } => {
                        let block = Block::build(labels.clone(), items.len(), |index| {
                            fetch(window, code, items[index])
                        });
                        set!(to, if is_structure { Value::Structure(block) } else { Value::Record(block) });
                    }
                    Instruction::Close { sort, to, code: id, ref captures } => {
                        let capture = |index: usize| fetch(window, code, captures[index]);
                        set!(
                            to,
                            Value::Closure(
                                sort,
                                id,
                                Block::build(Labels::default(), captures.len(), capture)
                            )
                        );
                    }
                    Instruction::Call { sort, to, function, argument } => {
                        // The argument may be in `to`, and the function is never in the register above.
                        if argument != Operand::Temporary(to + 1) {
                            transfer(window, code, argument, to + 1);
                        }
                        transfer(window, code, function, to);
                        self.frames.push(at);
                        at.base += to;
                        break Some(sort);
                    }
                    Instruction::TailCall { sort, used, function, argument } => {
                        let (function, argument) =
                            (fetch(window, code, function), fetch(window, code, argument));
                        window[..used as usize].iter_mut().for_each(clear);
                        set!(0, function);
                        set!(1, argument);
                        break Some(sort);
                    }
                    Instruction::Return { used, value } => {
                        transfer(window, code, value, 0);
                        window[1..used as usize].iter_mut().for_each(clear);
                        break None;
                    }
                    Instruction::Jump(target) => at.address = target,
                    Instruction::Test { value, tag, to, otherwise } => {
                        let (tag, value) = (peek(window, code, tag), peek(window, code, value));
                        if let (&Value::Tag(family, summand), Some(made)) = (tag, value.constructor())
                            && made.0 == family
                        {
                            match (value, to) {
                                _ if made.1 != summand => at.address = otherwise,
                                (Value::Constant(..), None) => {}
                                (Value::Fields(.., fields), Some(to)) => {
                                    set!(to, Value::Record(fields.clone()))
                                }
                                (Value::Boxed(.., argument), Some(to)) => set!(to, Value::clone(argument)),
                                _ => attempt!(Err(disagreement())),
                            }
                            continue;
                        }
                        match (attempt!(operations::deconstruct(tag, value)), to) {
                            (None, _) => at.address = otherwise,
                            (Some(None), None) => {}
                            (Some(Some(argument)), Some(to)) => set!(to, argument),
                            _ => attempt!(Err(disagreement())),
                        }
                    }
                    Instruction::TestLiteral { value, literal, otherwise } => {
                        if !attempt!(operations::is_literal(
                            peek(window, code, literal),
                            peek(window, code, value)
                        )) {
                            at.address = otherwise;
                        }
                    }
                    Instruction::Switch { value, ref arms, otherwise } => {
                        let arm = peek(window, code, value).constructor().and_then(|made| arms.get(&made.1));
                        at.address = arm.copied().unwrap_or(otherwise);
                    }
                    Instruction::Handle { to, handler } => {
                        let frame = Frame { address: handler, ..at };
                        self.handlers.push(Handler { frames: self.frames.len(), to, frame });
                    }
                    Instruction::Unhandle => _ = self.handlers.pop(),
                    Instruction::Reraise(packet) => {
                        return Err(Stop::Raise(peek(window, code, packet).as_packet()?.clone()));
                    }
                    Instruction::Resume => match self.resume(window)? {
                        Next::Return => break None,
                        Next::TailCall(sort) => break Some(sort),
                        Next::Call(sort) => {
                            self.frames.push(Frame { address: 0, ..at });
                            at.base += 1;
                            break Some(sort);
                        }
                    },
                    Instruction::Halt => return Ok(mem::replace(&mut window[0], Value::Evidence)),
                    _ => attempt!(self.uncommon(window, code, instruction)),
                }
            };

            if let Some(sort) = call {
                if self.fuel == 0 || self.frames.len() > MAX_FRAMES {
                    attempt!(Err(if self.fuel == 0 { Reason::OutOfFuel } else { Reason::TooDeep }.into()));
                }
                self.fuel -= 1;
                let callee = match stack[at.base as usize].code() {
                    Some((found, callee)) if found == sort => Some(callee),
                    _ => {
                        self.note(code, at.address);
                        self.call_other(sort, stack, at.base as usize)?
                    }
                };
                if let Some(callee) = callee {
                    let entered = self.compiled(callee);
                    if entered.sites.is_empty() {
                        self.note(code, at.address);
                    }
                    if stack.len() < at.base as usize + entered.registers {
                        attempt!(Self::grow(stack, at.base as usize + entered.registers));
                    }
                    (code, at.code, at.address) = (entered, callee, 0);
                    continue;
                }
            }
            at = self.frames.pop().expect("the lowest frame halts");
            code = self.compiled(at.code);
        }
    }

    #[inline(never)]
    fn primitive(
        &mut self,
        window: &[Value],
        code: &Code,
        primitive: &Primitive,
        operands: &[Operand],
    ) -> Outcome {
        let value = |operand| peek(window, code, operand);
        let result = match *operands {
            [a] => primitive.call(&mut self.host, Arguments::One(value(a))),
            [a, b] => primitive.call(&mut self.host, Arguments::Spread(&[value(a), value(b)])),
            [a, b, c] => primitive.call(&mut self.host, Arguments::Spread(&[value(a), value(b), value(c)])),
            _ => unreachable!("a larger tuple is built"),
        };
        self.burn(read_meter()).and(result)
    }

    /// The instructions that are kept out of the loop, so that it stays small.
    #[inline(never)]
    fn uncommon(&mut self, window: &mut [Value], code: &Code, instruction: &Instruction) -> Outcome<()> {
        let value = |operand| peek(window, code, operand);
        let (to, result) = match *instruction {
            Instruction::Unary { to, from, operation } => (to, operations::unary(operation, value(from))?),
            Instruction::Dereference { to, from } => match value(from) {
                Value::Ref(cell) => (to, cell.borrow().clone()),
                other => return Err(other.is_not("a reference")),
            },
            Instruction::Sibling { sort, to, code } => {
                (to, Value::Closure(sort, code, captures(window).clone()))
            }
            Instruction::Delay { to, con, ref variables } => {
                let variables =
                    variables.iter().map(|&(var, operand)| (var, value(operand).clone())).collect();
                (to, Value::Con(Link::new(Delayed { con, variables })))
            }
            Instruction::Rows { operation, to, left, right } => {
                (to, self.row_operation(operation, value(left), value(right))?)
            }
            Instruction::NewException { to, ref name } => {
                self.exceptions += 1;
                (to, Value::Exception(Rc::new(Exception { stamp: self.exceptions, name: name.to_string() })))
            }
            Instruction::Raise(packet) => return Err(Stop::Raise(value(packet).as_packet()?.clone())),
            Instruction::Fail(name) => return Err(raise(name)),
            Instruction::Stuck(why) => return Err(stuck(why)),
            _ => unreachable!("the loop carries out the other instructions"),
        };
        put(&mut window[to as usize], result);
        Ok(())
    }
}

fn disagreement() -> Stop {
    stuck("a constructor and its pattern disagree about an argument")
}

/// The code that calls register 0 on register 1, and halts.
pub(super) fn start() -> Code {
    let (function, argument) = (Operand::Temporary(0), Operand::Temporary(1));
    let call = Instruction::Call { sort: Sort::Function, to: 0, function, argument };
    Code { instructions: vec![call, Instruction::Halt], registers: 2, ..Code::default() }
}

/// The code of a running primitive.
pub(super) fn resumption() -> Code {
    Code { instructions: vec![Instruction::Resume], registers: 3, ..Code::default() }
}
