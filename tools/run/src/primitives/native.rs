//! How Rust functions become primitives.
//!
//! A primitive that calls the program's functions is an `async` closure. Awaiting a call hands a [`Request`]
//! to the machine, which keeps the primitive on its own stack, so such calls nest as deeply as any others.

use std::cell::Cell;
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use signet_kernel::syntax::StepId;

use super::Host;
use super::convert::{FromValue, IntoValue};
use crate::code::Arithmetic;
use crate::heap::Link;
use crate::machine::Continuation;
use crate::value::{Outcome, Value};

thread_local! {
    static REQUEST: Cell<Option<Request>> = const { Cell::new(None) };
    static REPLY: Cell<Option<Value>> = const { Cell::new(None) };
}

/// What a running primitive asks of the machine.
pub(crate) enum Request {
    Call(Value, Value),
    /// A call whose result is the primitive's own.
    TailCall(Value, Value),
    Instantiate(Value, Value),
    /// The names of the row that a constructor stands for, in order.
    Names(Value),
}

impl Request {
    /// The request of the task that has just paused.
    pub(crate) fn take() -> Self {
        REQUEST.take().expect("a task pauses only to make a request")
    }

    pub(super) async fn send(self) -> Value {
        REQUEST.set(Some(self));
        poll_fn(|_| REPLY.take().map_or(Poll::Pending, Poll::Ready)).await
    }
}

/// A function of the program, as a primitive's argument.
#[derive(Clone)]
pub(super) struct Function(pub Value);

impl Function {
    pub(super) async fn call<R: FromValue>(&self, argument: impl IntoValue) -> Outcome<R> {
        R::from_value(&Request::Call(self.0.clone(), argument.into_value()).send().await)
    }

    pub(super) async fn tail_call(self, argument: impl IntoValue) -> Outcome {
        Ok(Request::TailCall(self.0, argument.into_value()).send().await)
    }
}

/// A primitive that has started to run.
pub(crate) struct Task {
    future: Pin<Box<dyn Future<Output = Outcome>>>,
    is_waiting: bool,
    /// The phrase that called it.
    pub site: StepId,
    /// How often the machine has come back to it.
    pub turns: u32,
}

impl Task {
    /// The first reply answers nothing, and is ignored.
    pub(crate) fn resume(&mut self, reply: Value) -> Poll<Outcome> {
        REPLY.set(std::mem::replace(&mut self.is_waiting, true).then_some(reply));
        self.future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
    }
}

pub(crate) enum Progress {
    Done(Value),
    Started(Task),
    /// Return `SOME k`, where `k` is the continuation of this call.
    Capture,
    /// Have the call that captured this return again, with `NONE`.
    Throw(Link<Continuation>),
}

/// What a primitive is applied to.
#[derive(Clone, Copy)]
pub(crate) enum Arguments<'v> {
    One(&'v Value),
    /// The fields of a tuple that has not been built.
    Spread(&'v [&'v Value]),
}

impl Arguments<'_> {
    #[inline]
    fn read<A: FromValue>(self) -> Outcome<A> {
        match self {
            Self::One(value) => A::from_value(value),
            Self::Spread(fields) => A::from_fields(fields),
        }
    }
}

type Direct = dyn Fn(&mut Host, Arguments) -> Outcome;

#[derive(Clone)]
enum Body {
    /// It gives its result at once.
    Direct(Rc<Direct>),
    Controlling(Rc<dyn Fn(Arguments) -> Outcome<Progress>>),
}

/// A primitive, with the curried arguments that it has so far.
#[derive(Clone)]
pub(crate) struct Primitive {
    body: Body,
    arity: usize,
    arguments: Vec<Value>,
    /// Whether kinds and constructors count among its arguments. Most primitives are the same at every type.
    pub takes_constructors: bool,
    /// What it does to two small integers, and the number of bits of its result.
    pub arithmetic: Option<(Arithmetic, u32)>,
}

impl Primitive {
    /// Whether [`Self::call`] applies.
    pub(crate) fn is_direct(&self) -> bool {
        self.arity == 1 && matches!(self.body, Body::Direct(_))
    }

    #[inline]
    pub(crate) fn call(&self, host: &mut Host, arguments: Arguments) -> Outcome {
        let Body::Direct(body) = &self.body else { unreachable!("it is direct") };
        body(host, arguments)
    }

    pub(crate) fn apply(&self, host: &mut Host, argument: Value) -> Outcome<Progress> {
        let mut all = [&argument; MAX_ARITY];
        all.iter_mut().zip(&self.arguments).for_each(|(place, earlier)| *place = earlier);
        let all = &all[..=self.arguments.len()];
        if all.len() < self.arity {
            let arguments = all.iter().copied().cloned().collect();
            let partial = Self { body: self.body.clone(), arguments, ..*self };
            return Ok(Progress::Done(Value::Primitive(Link::new(partial))));
        }
        let arguments = if self.arity == 1 { Arguments::One(&argument) } else { Arguments::Spread(all) };
        match &self.body {
            Body::Direct(body) => body(host, arguments).map(Progress::Done),
            Body::Controlling(body) => body(arguments),
        }
    }
}

const MAX_ARITY: usize = 5;

fn primitive(arity: usize, body: Body) -> Value {
    Value::Primitive(Link::new(Primitive {
        body,
        arity,
        arguments: Vec::new(),
        takes_constructors: false,
        arithmetic: None,
    }))
}

fn altered(value: Value, alter: impl FnOnce(&mut Primitive)) -> Value {
    let Value::Primitive(primitive) = value else { return value };
    let mut primitive = Primitive::clone(&primitive);
    alter(&mut primitive);
    Value::Primitive(Link::new(primitive))
}

pub(super) fn taking_constructors(value: Value) -> Value {
    altered(value, |primitive| primitive.takes_constructors = true)
}

/// Lets the machine do the primitive itself, if it is the operator `member` on integers of this many bits.
pub(super) fn inlined(value: Value, member: &str, bits: u32) -> Value {
    let operation = match member {
        "+" => Arithmetic::Add,
        "-" => Arithmetic::Subtract,
        "*" => Arithmetic::Multiply,
        "<" => Arithmetic::Less,
        "<=" => Arithmetic::LessOrEqual,
        ">" => Arithmetic::Greater,
        ">=" => Arithmetic::GreaterOrEqual,
        "=" => Arithmetic::Equal,
        _ => return value,
    };
    altered(value, |primitive| primitive.arithmetic = Some((operation, bits)))
}

/// A primitive that takes `arity` curried arguments. Several reach `body` as one tuple.
pub(super) fn curried<A: FromValue, R: IntoValue>(
    arity: usize,
    body: impl Fn(A) -> Outcome<R> + 'static,
) -> Value {
    primitive(arity, Body::Direct(Rc::new(move |_, arguments| Ok(body(arguments.read()?)?.into_value()))))
}

/// A primitive of one argument that may raise an exception.
pub(super) fn partial<A: FromValue, R: IntoValue>(body: impl Fn(A) -> Outcome<R> + 'static) -> Value {
    curried(1, body)
}

/// A primitive of one argument that raises none.
pub(super) fn total<A: FromValue, R: IntoValue>(body: impl Fn(A) -> R + 'static) -> Value {
    curried(1, move |argument| Ok(body(argument)))
}

/// A primitive of one argument that reaches outside the program.
pub(super) fn effect<A: FromValue, R: IntoValue>(
    body: impl Fn(&mut Host, A) -> Outcome<R> + 'static,
) -> Value {
    primitive(
        1,
        Body::Direct(Rc::new(move |host, arguments| Ok(body(host, arguments.read()?)?.into_value()))),
    )
}

/// A primitive that tells the machine what to do.
pub(super) fn controlling<A: FromValue>(
    arity: usize,
    body: impl Fn(A) -> Outcome<Progress> + 'static,
) -> Value {
    primitive(arity, Body::Controlling(Rc::new(move |arguments| body(arguments.read()?))))
}

/// As [`curried`], for a primitive that makes requests.
pub(super) fn calling<A: FromValue + 'static, R: IntoValue>(
    arity: usize,
    body: impl AsyncFn(A) -> Outcome<R> + 'static,
) -> Value {
    let body = Rc::new(body);
    controlling(arity, move |argument: A| {
        let body = body.clone();
        let future = Box::pin(async move { Ok(body(argument).await?.into_value()) });
        Ok(Progress::Started(Task { future, is_waiting: false, site: StepId(0), turns: 0 }))
    })
}
