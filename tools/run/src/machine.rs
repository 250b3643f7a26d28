//! A CEK machine over terms, modules and declarations. Its stack is on the heap, and a tail call pushes nothing.

use std::collections::HashMap;
use std::task::Poll;

use signet_kernel::syntax::{
    Arg, Arm, Component, Dec, DecId, Domain, Kind, Label, Mod, Param, Recursive, Step, StepId, Term, Totality,
};

use crate::env::Env;
use crate::heap::{Link, read_meter};
use crate::primitives::{self, Library, Progress, Request, Stream, Task};
use crate::value::{Closure, Family, Fields, Outcome, Stop, Tag, Value, raise, stuck};
use crate::{Console, Failure, Reason};

/// Ends a runaway recursion at about 3 GiB, short of the limit on memory.
const MAX_FRAMES: usize = 16_000_000;

/// How deeply the evaluation of or-patterns, their constructors and rows may nest on the host's stack.
const MAX_NESTING: u32 = 20_000;

/// What the machine does next.
enum Control<'a> {
    Eval(StepId, Env),
    Return(Value),
    /// Evaluates declarations, then the body that they scope over.
    Declare(&'a [DecId], StepId, Env),
}

/// What waits for a value.
enum Frame<'a> {
    /// A phrase, for its first operand.
    First(StepId, Env),
    /// A phrase with its first operand, for the second.
    Second(StepId, Value),
    /// A record or a structure with its fields so far, for the next.
    Fields(StepId, Env, Vec<(Label, Value)>),
    Handler(&'a [Arm], Env),
    /// Arguments, for the polymorphic value that takes them.
    Instantiate(&'a [Arg], Env),
    /// A polymorphic value, for its module argument.
    Pass(Value),
    /// A function that a primitive calls, for its argument.
    Call(Value),
    /// A generalization over this many types, for its body.
    Erase(u32),
    /// The first of these declarations, for its right-hand side.
    Bind(&'a [DecId], StepId, Env),
    /// A primitive, for the result of a function that it called.
    Primitive(StepId, Task),
}

/// What is known of a variable apart from any environment.
#[derive(Clone)]
enum Slot {
    /// It was last bound at this depth.
    Bound(u32),
    /// It is this function of the group that this declaration binds.
    Recursive(DecId, StepId),
    Assumed(Value),
}

pub(crate) struct Machine<'a, 'io> {
    steps: &'a [Step<'a>],
    library: Library<'a>,
    slots: Vec<Slot>,
    console: Console<'io>,
    fuel: u64,
    nesting: u32,
    exceptions: u64,
    /// The phrase being evaluated, to which a failure is attributed.
    at: StepId,
}

impl<'a, 'io> Machine<'a, 'io> {
    pub(crate) fn new(steps: &'a [Step<'a>], names: &'a [&'a str], fuel: u64, console: Console<'io>) -> Self {
        let mut library = Library { names, families: HashMap::new() };
        let slot = |(index, step): (u32, &Step)| match step {
            Step::Assume(assumption) => Slot::Assumed(library.meaning(StepId(index), assumption)),
            _ => Slot::Bound(0),
        };
        let slots = (0..).zip(steps).map(slot).collect();
        read_meter();
        Self { steps, library, slots, console, fuel, nesting: 0, exceptions: 0, at: StepId(0) }
    }

    /// Evaluates the top-level declarations, then the module that the program exports.
    pub(crate) fn run_program(mut self, decs: &'a [DecId], exports: Option<StepId>) -> Result<(), Failure> {
        let outcome = match exports {
            Some(exports) => self.run(Control::Declare(decs, exports, Env::default())),
            None => Err(stuck("the derivation has no claim")),
        };
        let reason = match outcome {
            Ok(_) => return Ok(()),
            Err(Stop::Fail(reason)) => reason,
            Err(Stop::Raise(exception)) => match primitives::exception_message(&exception) {
                Ok(message) => Reason::Uncaught(String::from_utf8_lossy(&message).into_owned()),
                Err(_) => Reason::Stuck("a value that is no exception was raised".into()),
            },
        };
        Err(Failure { step: self.at, reason })
    }

    pub(crate) fn step(&self, id: StepId) -> Outcome<Step<'a>> {
        self.steps.get(id.index()).copied().ok_or_else(|| stuck("a step is absent"))
    }

    pub(crate) fn burn(&mut self, fuel: u64) -> Outcome<()> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or(Stop::Fail(Reason::OutOfFuel))?;
        Ok(())
    }

    /// Does `work`, which recurses on the host's stack.
    pub(crate) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.nesting == MAX_NESTING {
            return Err(Stop::Fail(Reason::TooDeep));
        }
        self.nesting += 1;
        let outcome = work(self);
        self.nesting -= 1;
        outcome
    }

    /// Evaluates a valuable term on a stack of its own.
    pub(crate) fn evaluate(&mut self, term: StepId, env: &Env) -> Outcome {
        let at = self.at;
        let value = self.nested(|machine| machine.run(Control::Eval(term, env.clone())))?;
        self.at = at;
        Ok(value)
    }

    pub(crate) fn bind(&mut self, env: Env, key: StepId, value: Option<Value>) -> Env {
        if let Some(slot @ (Slot::Bound(_) | Slot::Recursive(..))) = self.slots.get_mut(key.index()) {
            *slot = Slot::Bound(env.depth() + 1);
        }
        env.push(key, value)
    }

    fn find<'e>(&self, key: StepId, env: &'e Env) -> Outcome<&'e Env> {
        let found = match self.slots.get(key.index()) {
            Some(&Slot::Bound(depth)) => env.find(key, depth),
            _ => None,
        };
        found.ok_or_else(|| stuck("a variable is unbound"))
    }

    /// The value of an assumption, or of a variable that no recursive group binds.
    pub(crate) fn lookup(&self, var: StepId, env: &Env) -> Outcome {
        if let Some(Slot::Assumed(value)) = self.slots.get(var.index()) {
            return Ok(value.clone());
        }
        self.find(var, env)?.value().cloned().ok_or_else(|| stuck("a declaration is used as a variable"))
    }

    fn run(&mut self, mut control: Control<'a>) -> Outcome {
        let mut stack = Vec::new();
        loop {
            self.burn(1)?;
            if stack.len() > MAX_FRAMES {
                return Err(Stop::Fail(Reason::TooDeep));
            }
            let next = match control {
                Control::Eval(step, env) => self.eval(step, env, &mut stack),
                Control::Declare(decs, body, env) => self.declare(decs, body, env, &mut stack),
                Control::Return(value) => match stack.pop() {
                    Some(frame) => self.resume(frame, value, &mut stack),
                    None => return Ok(value),
                },
            };
            control = match next {
                Ok(control) => control,
                Err(Stop::Raise(exception)) => self.unwind(exception, &mut stack)?,
                Err(failure) => return Err(failure),
            };
        }
    }

    fn unwind(&mut self, exception: Value, stack: &mut Vec<Frame<'a>>) -> Outcome<Control<'a>> {
        while let Some(frame) = stack.pop() {
            if let Frame::Handler(arms, env) = frame
                && let Some((body, env)) = self.select(arms, &exception, &env)?
            {
                return Ok(Control::Eval(body, env));
            }
        }
        Err(Stop::Raise(exception))
    }

    fn eval(&mut self, id: StepId, env: Env, stack: &mut Vec<Frame<'a>>) -> Outcome<Control<'a>> {
        let close = |env| Link::new(Closure { step: id, env });
        let (frame, operand) = match self.step(id)? {
            Step::Var(_) | Step::Assume(_) => {
                return Ok(match self.slots[id.index()] {
                    Slot::Recursive(group, body) => Control::Eval(body, self.find(group.0, &env)?.clone()),
                    _ => Control::Return(self.lookup(id, &env)?),
                });
            }
            Step::Term(term) => match term {
                Term::Literal(literal) => return Ok(Control::Return(Value::literal(literal))),
                Term::Fn(..) => return Ok(Control::Return(Value::Function(close(env)))),
                Term::Let(_, decs, body) => return Ok(Control::Declare(decs, body.0, env)),
                Term::Record(_) => return self.next_field(id, env, Vec::new(), stack),
                Term::Gen(Totality::Total, params, _, body) if self.are_types(params) => {
                    (Frame::Erase(params.len() as u32), body.0)
                }
                Term::Gen(..) => return Ok(Control::Return(Value::Suspended(0, close(env)))),
                Term::Inst(poly, args) => (Frame::Instantiate(args, env.clone()), poly.0),
                Term::Handle(body, arms) => (Frame::Handler(arms, env.clone()), body.0),
                Term::Dot(module, _) => (Frame::First(id, env.clone()), module.0),
                Term::App(first, _)
                | Term::Case(first, _)
                | Term::Raise(_, first)
                | Term::Constructor(first, _)
                | Term::Construct(first, _)
                | Term::Select(first, _)
                | Term::Field(_, first)
                | Term::Project(first, _)
                | Term::Join(first, _)
                | Term::Cut(first, _) => (Frame::First(id, env.clone()), first.0),
                _ => unreachable!("a form of a later kernel"),
            },
            Step::Mod(module) => match module {
                Mod::Struct(_) => return self.next_field(id, env, Vec::new(), stack),
                Mod::Seal(body, _) | Mod::Ascribe(body, _) => return Ok(Control::Eval(body.0, env)),
                Mod::Let(_, decs, body) => return Ok(Control::Declare(decs, body.0, env)),
                Mod::Functor(..) => return Ok(Control::Return(Value::Functor(close(env)))),
                Mod::Disjoint(..) | Mod::Definition(_) => return Ok(Control::Return(Value::Evidence)),
                Mod::Dot(first, _) | Mod::Apply(first, _) => (Frame::First(id, env.clone()), first.0),
                _ => unreachable!("a form of a later kernel"),
            },
            _ => return Err(stuck("a step that is no term or module is evaluated")),
        };
        stack.push(frame);
        Ok(Control::Eval(operand, env))
    }

    fn are_types(&self, params: &[Param]) -> bool {
        let is_type = |kind: StepId| self.steps.get(kind.index()) == Some(&Step::Kind(Kind::Type));
        params.iter().all(|param| matches!(param.domain, Domain::Con(kind) if is_type(kind.0)))
    }

    /// The label and the phrase of a record's or a structure's field, and whether it is a constructor.
    fn field(&self, id: StepId, index: usize) -> Outcome<Option<(Label, StepId, bool)>> {
        Ok(match self.step(id)? {
            Step::Term(Term::Record(fields)) => {
                fields.get(index).map(|&(label, term)| (label, term.0, false))
            }
            Step::Mod(Mod::Struct(components)) => {
                components.get(index).map(|&(label, component)| match component {
                    Component::Con(con) => (label, con.0, true),
                    Component::Val(term) => (label, term.0, false),
                    Component::Mod(module) => (label, module.0, false),
                })
            }
            _ => None,
        })
    }

    fn next_field(
        &mut self,
        id: StepId,
        env: Env,
        mut done: Vec<(Label, Value)>,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        while let Some((label, step, is_constructor)) = self.field(id, done.len())? {
            if is_constructor {
                done.push((label, delay(step, &env)));
                continue;
            }
            // A placeholder, until the field's value returns.
            done.push((label, Value::Evidence));
            stack.push(Frame::Fields(id, env.clone(), done));
            return Ok(Control::Eval(step, env));
        }
        let fields = Fields::new(done)?;
        let is_record = matches!(self.step(id)?, Step::Term(_));
        Ok(Control::Return(if is_record { Value::Record(fields) } else { Value::Structure(fields) }))
    }

    fn declare(
        &mut self,
        decs: &'a [DecId],
        body: StepId,
        mut env: Env,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        let Some((&id, rest)) = decs.split_first() else { return Ok(Control::Eval(body, env)) };
        let Step::Dec(dec) = self.step(id.0)? else { return Err(stuck("expected a declaration")) };
        let mut await_value = |phrase, env: Env| {
            stack.push(Frame::Bind(decs, body, env.clone()));
            Ok(Control::Eval(phrase, env))
        };
        match dec {
            Dec::Val(_, term) => return await_value(term.0, env),
            Dec::Mod(_, module) => return await_value(module.0, env),
            Dec::Rec(group) => {
                group.iter().try_for_each(|member| self.declare_recursive(id, member))?;
                env = self.bind(env, id.0, None);
            }
            Dec::Con(var, con) => env = self.bind(env.clone(), var.0, Some(delay(con.0, &env))),
            Dec::Data(group) => {
                for coercions in group.iter().map(|datatype| datatype.coercions.0) {
                    let value = Value::Coercions(Family::Program(coercions));
                    env = self.bind(env, coercions, Some(value));
                }
            }
            Dec::Exception(var, _) => {
                let Step::Var(name) = self.step(var.0)? else { return Err(stuck("expected a variable")) };
                self.exceptions += 1;
                let tag = Tag::Exception(self.library.name(name).into(), self.exceptions);
                env = self.bind(env, var.0, Some(Value::Tag(tag)));
            }
            _ => unreachable!("a form of a later kernel"),
        }
        Ok(Control::Declare(rest, body, env))
    }

    fn declare_recursive(&mut self, group: DecId, member: &Recursive) -> Outcome<()> {
        let mut body = member.body.0;
        while let Step::Term(Term::Gen(Totality::Total, _, _, inner)) = self.step(body)? {
            self.burn(1)?;
            body = inner.0;
        }
        if !matches!(
            (self.step(member.var.0)?, self.step(body)?),
            (Step::Var(_), Step::Term(Term::Fn(..) | Term::Gen(..)))
        ) {
            return Err(stuck("a recursive binding is not of a variable to a function"));
        }
        self.slots[member.var.0.index()] = Slot::Recursive(group, member.body.0);
        Ok(())
    }

    fn resume(&mut self, frame: Frame<'a>, value: Value, stack: &mut Vec<Frame<'a>>) -> Outcome<Control<'a>> {
        match frame {
            Frame::First(id, env) => self.with_first(id, value, env, stack),
            Frame::Second(id, first) => self.with_both(id, first, value, stack),
            Frame::Fields(id, env, mut done) => {
                done.last_mut().expect("a placeholder").1 = value;
                self.next_field(id, env, done, stack)
            }
            Frame::Handler(..) => Ok(Control::Return(value)),
            Frame::Instantiate(args, env) => self.instantiate(value, args, env, stack),
            Frame::Pass(poly) => self.pass(poly, value, stack),
            Frame::Call(function) => self.apply(&function, value, stack),
            Frame::Erase(count) => Ok(Control::Return(Value::Erased(count, Link::new(value)))),
            Frame::Bind(decs, body, env) => {
                self.at = decs[0].0;
                let env = match self.step(decs[0].0)? {
                    Step::Dec(Dec::Val(pat, _)) => {
                        self.matches(pat, &value, env)?.ok_or_else(|| raise("Bind"))?
                    }
                    Step::Dec(Dec::Mod(var, _)) => self.bind(env, var.0, Some(value)),
                    _ => unreachable!("no other declaration has a right-hand side"),
                };
                Ok(Control::Declare(&decs[1..], body, env))
            }
            Frame::Primitive(id, task) => {
                self.at = id;
                self.drive(task, Some(value), stack)
            }
        }
    }

    fn with_first(
        &mut self,
        id: StepId,
        value: Value,
        env: Env,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        self.at = id;
        let mut then = |second, value, env| {
            stack.push(Frame::Second(id, value));
            Ok(Control::Eval(second, env))
        };
        Ok(Control::Return(match self.step(id)? {
            Step::Term(Term::App(_, second) | Term::Join(_, second) | Term::Construct(_, Some(second))) => {
                return then(second.0, value, env);
            }
            Step::Mod(Mod::Apply(_, second)) => return then(second.0, value, env),
            Step::Term(Term::Case(_, arms)) => return self.branch(arms, &value, &env),
            Step::Term(Term::Raise(..)) => {
                value.as_exception()?;
                return Err(Stop::Raise(value));
            }
            Step::Term(Term::Constructor(_, label)) => match value {
                Value::Coercions(family) => Value::Tag(self.library.summand(family, label)),
                _ => return Err(value.is_not("a datatype's coercions")),
            },
            Step::Term(Term::Construct(_, None)) => Value::data(value.as_tag()?.clone(), None),
            Step::Term(Term::Dot(_, label)) | Step::Mod(Mod::Dot(_, label)) => match value {
                Value::Missing(_) => value,
                _ => value.as_structure()?.get(label)?.clone(),
            },
            Step::Term(Term::Select(_, label)) => value.as_record()?.get(label)?.clone(),
            Step::Term(Term::Field(name, _)) => {
                Value::Record(Fields::new(vec![(self.name(name, env)?, value)])?)
            }
            Step::Term(Term::Project(_, name)) => value.as_record()?.get(self.name(name, env)?)?.clone(),
            Step::Term(Term::Cut(_, row)) => {
                let (record, cut) = (value.as_record()?, self.row(row, env)?);
                cut.iter().try_for_each(|&label| record.get(label).map(drop))?;
                let kept = record.all().iter().filter(|field| !cut.contains(&field.0));
                Value::Record(Fields::new(kept.cloned().collect())?)
            }
            _ => unreachable!("no other phrase waits for its first operand"),
        }))
    }

    fn with_both(
        &mut self,
        id: StepId,
        first: Value,
        second: Value,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        self.at = id;
        Ok(Control::Return(match self.step(id)? {
            Step::Term(Term::App(..)) => return self.apply(&first, second, stack),
            Step::Term(Term::Construct(..)) => match first.as_tag()? {
                Tag::Literal(notation) => notation.read(&second)?,
                tag => Value::data(tag.clone(), Some(second)),
            },
            Step::Term(Term::Join(..)) => {
                Value::Record(Fields::new([first.as_record()?.all(), second.as_record()?.all()].concat())?)
            }
            _ => {
                let Value::Functor(functor) = &first else { return Err(first.is_not("a functor")) };
                let Step::Mod(Mod::Functor(_, param, _, body)) = self.step(functor.step)? else {
                    unreachable!("a functor value closes a functor")
                };
                return Ok(Control::Eval(body.0, self.bind(functor.env.clone(), param.var.0, Some(second))));
            }
        }))
    }

    fn branch(&mut self, arms: &[Arm], value: &Value, env: &Env) -> Outcome<Control<'a>> {
        let (body, env) = self.select(arms, value, env)?.ok_or_else(|| raise("Match"))?;
        Ok(Control::Eval(body, env))
    }

    fn apply(
        &mut self,
        function: &Value,
        argument: Value,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        match function {
            Value::Function(closure) => {
                let Step::Term(Term::Fn(_, arms)) = self.step(closure.step)? else {
                    unreachable!("a function value closes a function")
                };
                self.branch(arms, &argument, &closure.env)
            }
            Value::Primitive(partial) => match partial.apply(argument)? {
                Progress::Done(value) => self.burn(read_meter()).map(|()| Control::Return(value)),
                Progress::Started(task) => self.drive(task, None, stack),
            },
            _ => Err(function.is_not("a function")),
        }
    }

    /// Runs a primitive until it ends or calls a function.
    fn drive(
        &mut self,
        mut task: Task,
        reply: Option<Value>,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        let state = task.resume(reply);
        self.burn(read_meter())?;
        if let Poll::Ready(outcome) = state {
            return outcome.map(Control::Return);
        }
        let request = Request::take();
        if !matches!(request, Request::TailCall(..)) {
            stack.push(Frame::Primitive(self.at, task));
        }
        match request {
            // Going through the stack keeps a chain of primitives off the host's.
            Request::Call(function, argument) | Request::TailCall(function, argument) => {
                stack.push(Frame::Call(function));
                Ok(Control::Return(argument))
            }
            Request::Instantiate(poly, argument) => {
                stack.push(Frame::Pass(poly));
                Ok(Control::Return(argument))
            }
            Request::Names(row) => {
                let mut names = self.names_of(row)?;
                self.library.sort(&mut names);
                Ok(Control::Return(Value::Row(names.into())))
            }
            Request::Write(stream, text) => {
                let written = match stream {
                    Stream::Out => self.console.out.write_all(&text),
                    Stream::Err => self.console.out.flush().and_then(|()| self.console.err.write_all(&text)),
                };
                written.map_err(|error| Stop::Fail(Reason::Output(error)))?;
                Ok(Control::Return(Value::tuple([])))
            }
        }
    }

    fn instantiate(
        &mut self,
        poly: Value,
        args: &'a [Arg],
        env: Env,
        stack: &mut Vec<Frame<'a>>,
    ) -> Outcome<Control<'a>> {
        let types = args.iter().take_while(|arg| matches!(arg, Arg::Con(_))).count();
        let mut leave = |taken: usize| {
            if taken < args.len() {
                stack.push(Frame::Instantiate(&args[taken..], env.clone()));
            }
        };
        match (&poly, args.first()) {
            (_, None) | (Value::Missing(_), _) => Ok(Control::Return(poly)),
            (&Value::Erased(count, ref body), _) if types > 0 => {
                leave(types.min(count as usize));
                Ok(Control::Return(match count.saturating_sub(types as u32) {
                    0 => Value::clone(body),
                    rest => Value::Erased(rest, body.clone()),
                }))
            }
            (_, Some(Arg::Con(_) | Arg::Kind(_))) if poly.ignores_types() => {
                leave(types.max(1));
                Ok(Control::Return(poly))
            }
            (_, Some(&arg)) => {
                leave(1);
                stack.push(Frame::Pass(poly));
                Ok(match arg {
                    Arg::Kind(_) => Control::Return(Value::Evidence),
                    Arg::Con(con) => Control::Return(delay(con.0, &env)),
                    Arg::Mod(module) => Control::Eval(module.0, env),
                })
            }
        }
    }

    /// Gives a polymorphic value its next argument.
    fn pass(&mut self, poly: Value, argument: Value, stack: &mut Vec<Frame<'a>>) -> Outcome<Control<'a>> {
        let (taken, closure) = match &poly {
            Value::Suspended(taken, closure) => (*taken as usize, closure),
            Value::Primitive(_) => return self.apply(&poly, argument, stack),
            _ => return Err(poly.is_not("a polymorphic value that takes this argument")),
        };
        let Step::Term(Term::Gen(_, params, _, body)) = self.step(closure.step)? else {
            unreachable!("a suspended value closes a generalization")
        };
        let param = params.get(taken).ok_or_else(|| stuck("a generalization has no parameter"))?;
        let is_constructor = matches!(argument, Value::Con(_) | Value::Name(_) | Value::Row(_));
        if matches!(param.domain, Domain::Con(_)) != is_constructor && !matches!(argument, Value::Missing(_))
        {
            return Err(argument.is_not("another sort of argument"));
        }
        let env = self.bind(closure.env.clone(), param.var.0, Some(argument));
        Ok(if taken + 1 == params.len() {
            Control::Eval(body.0, env)
        } else {
            Control::Return(Value::Suspended(
                taken as u32 + 1,
                Link::new(Closure { step: closure.step, env }),
            ))
        })
    }
}

pub(crate) fn delay(con: StepId, env: &Env) -> Value {
    Value::Con(Link::new(Closure { step: con, env: env.clone() }))
}
