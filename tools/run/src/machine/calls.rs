//! Calls of what has no code: primitives, erased generalizations and continuations.

use std::cell::RefCell;
use std::mem;
use std::rc::Rc;
use std::task::Poll;

use super::{Frame, Handler, Machine, RESUMPTION, operations};
use crate::Reason;
use crate::code::{CodeId, Sort};
use crate::heap::{Link, meter, read_meter};
use crate::names::Family;
use crate::primitives::{Progress, Request};
use crate::value::{Outcome, Value};

/// What a running primitive does next.
pub(super) enum Next {
    /// Its result is in register 0.
    Return,
    /// It calls register 1 on register 2, and waits.
    Call(Sort),
    /// It calls register 0 on register 1.
    TailCall(Sort),
}

/// A copy of the machine's stacks, as they were when a call was about to return.
pub(crate) struct Continuation {
    registers: Vec<Value>,
    frames: Vec<Frame>,
    handlers: Vec<Handler>,
}

fn take(register: &mut Value) -> Value {
    mem::replace(register, Value::Evidence)
}

impl Machine<'_, '_> {
    /// Makes the call whose window is at `base`. Gives the code to enter, or leaves the result in the window.
    #[inline(never)]
    pub(super) fn call_other(
        &mut self,
        sort: Sort,
        stack: &mut [Value],
        base: usize,
    ) -> Outcome<Option<CodeId>> {
        let window = &mut stack[base..];
        let (function, argument) = (take(&mut window[0]), take(&mut window[1]));
        if sort == Sort::Generalization
            && let Some(instance) = operations::instantiate(&function, &argument)
        {
            window[0] = instance;
            return Ok(None);
        }
        let progress = match &function {
            Value::Primitive(primitive) if sort != Sort::Functor => primitive.apply(&mut self.host, argument),
            _ => return Err(function.is_not(sort.description())),
        };
        self.burn(read_meter())?;
        match progress? {
            Progress::Done(value) => window[0] = value,
            Progress::Started(mut task) => {
                task.site = self.site;
                window[0] = Value::Task(0, Link::new(RefCell::new(task)));
                return Ok(Some(RESUMPTION));
            }
            Progress::Capture => {
                let (frames, handlers) = (self.frames.clone(), self.handlers.clone());
                let registers = stack[..base].to_vec();
                meter(registers.len());
                let continuation =
                    Value::Continuation(Link::new(Continuation { registers, frames, handlers }));
                stack[base] = Value::summand(Family::OPTION, 1, Some(continuation));
            }
            Progress::Throw(continuation) => {
                let Continuation { registers, frames, handlers } = &*continuation;
                meter(registers.len());
                stack[..registers.len()].clone_from_slice(registers);
                self.frames.clone_from(frames);
                self.handlers.clone_from(handlers);
                stack[registers.len()] = Value::summand(Family::OPTION, 0, None);
            }
        }
        Ok(None)
    }

    /// Runs the primitive in register 0 until it ends or calls a function.
    #[inline(never)]
    pub(super) fn resume(&mut self, window: &mut [Value]) -> Outcome<Next> {
        let Value::Task(turn, shared) = take(&mut window[0]) else {
            unreachable!("this code runs only a task")
        };
        let mut task = shared.borrow_mut();
        self.site = task.site;
        if turn != task.turns {
            return Err(Reason::Unsupported("a second return into a function of the library".into()).into());
        }
        task.turns = turn.wrapping_add(1);
        let mut reply = take(&mut window[1]);
        loop {
            let state = task.resume(reply);
            self.burn(read_meter())?;
            if let Poll::Ready(outcome) = state {
                window[0] = outcome?;
                return Ok(Next::Return);
            }
            let (sort, function, argument) = match Request::take() {
                Request::Call(function, argument) => (Sort::Function, function, argument),
                Request::Instantiate(poly, argument) => (Sort::Generalization, poly, argument),
                Request::TailCall(function, argument) => {
                    (window[0], window[1]) = (function, argument);
                    return Ok(Next::TailCall(Sort::Function));
                }
                Request::Names(row) => {
                    let mut names = self.names_of(row)?;
                    self.names.sort(&mut names);
                    reply = Value::Row(Rc::new(names));
                    continue;
                }
            };
            (window[0], window[1], window[2]) = (Value::Task(task.turns, shared.clone()), function, argument);
            return Ok(Next::Call(sort));
        }
    }
}
