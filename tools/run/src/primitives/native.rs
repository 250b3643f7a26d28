//! How Rust functions become primitives.
//!
//! A primitive that calls the program's functions is an `async` closure. Awaiting a call hands a [`Request`]
//! to the machine, which keeps the primitive on its own stack, so such calls nest as deeply as any others.

use std::cell::Cell;
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::convert::{FromValue, IntoValue};
use crate::heap::Link;
use crate::value::{Outcome, Value};

thread_local! {
    static REQUEST: Cell<Option<Request>> = const { Cell::new(None) };
    static REPLY: Cell<Option<Value>> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Out,
    Err,
}

/// What a running primitive asks of the machine.
pub(crate) enum Request {
    Call(Value, Value),
    /// A call whose result is the primitive's own.
    TailCall(Value, Value),
    Instantiate(Value, Value),
    /// The names of the row that a constructor stands for, in order.
    Names(Value),
    Write(Stream, Rc<[u8]>),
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
pub(crate) struct Task(Pin<Box<dyn Future<Output = Outcome>>>);

impl Task {
    pub(crate) fn resume(&mut self, reply: Option<Value>) -> Poll<Outcome> {
        REPLY.set(reply);
        self.0.as_mut().poll(&mut Context::from_waker(Waker::noop()))
    }
}

pub(crate) enum Progress {
    Done(Value),
    Started(Task),
}

type Body = Rc<dyn Fn(&Value) -> Outcome<Progress>>;

/// A primitive, with the curried arguments that it has so far.
pub(crate) struct Partial {
    body: Body,
    arity: usize,
    arguments: Vec<Value>,
    /// Whether kinds and constructors count among its arguments. Most primitives are the same at every type.
    pub takes_constructors: bool,
}

impl Partial {
    pub(crate) fn apply(&self, argument: Value) -> Outcome<Progress> {
        if self.arity == 1 {
            return (self.body)(&argument);
        }
        let arguments: Vec<_> = self.arguments.iter().cloned().chain([argument]).collect();
        if arguments.len() == self.arity {
            return (self.body)(&Value::tuple(arguments));
        }
        let partial = Self { body: self.body.clone(), arguments, ..*self };
        Ok(Progress::Done(Value::Primitive(Link::new(partial))))
    }
}

fn primitive(arity: usize, body: impl Fn(&Value) -> Outcome<Progress> + 'static) -> Value {
    Value::Primitive(Link::new(Partial {
        body: Rc::new(body),
        arity,
        arguments: Vec::new(),
        takes_constructors: false,
    }))
}

pub(super) fn taking_constructors(primitive: Value) -> Value {
    let Value::Primitive(partial) = primitive else { return primitive };
    let (body, arguments) = (partial.body.clone(), Vec::new());
    Value::Primitive(Link::new(Partial { body, arguments, takes_constructors: true, ..*partial }))
}

/// A primitive that takes `arity` curried arguments. Several reach `body` as one tuple.
pub(super) fn curried<A: FromValue, R: IntoValue>(
    arity: usize,
    body: impl Fn(A) -> Outcome<R> + 'static,
) -> Value {
    primitive(arity, move |argument| Ok(Progress::Done(body(A::from_value(argument)?)?.into_value())))
}

/// A primitive of one argument that may raise an exception.
pub(super) fn partial<A: FromValue, R: IntoValue>(body: impl Fn(A) -> Outcome<R> + 'static) -> Value {
    curried(1, body)
}

/// A primitive of one argument that raises none.
pub(super) fn total<A: FromValue, R: IntoValue>(body: impl Fn(A) -> R + 'static) -> Value {
    curried(1, move |argument| Ok(body(argument)))
}

/// As [`curried`], for a primitive that makes requests.
pub(super) fn calling<A: FromValue + 'static, R: IntoValue>(
    arity: usize,
    body: impl AsyncFn(A) -> Outcome<R> + 'static,
) -> Value {
    let body = Rc::new(body);
    primitive(arity, move |argument| {
        let (body, argument) = (body.clone(), A::from_value(argument)?);
        Ok(Progress::Started(Task(Box::pin(async move { Ok(body(argument).await?.into_value()) }))))
    })
}
