//! Evaluates constructors as far as Ur's record operations need them: to a name, or to the names of a row.
//!
//! Nothing takes a type or the contents of a row apart, so neither is ever evaluated.

use signet_kernel::syntax::{Con, ConId, Label, Param, Step};

use crate::Reason;
use crate::env::Env;
use crate::machine::{Machine, delay};
use crate::value::{Outcome, Stop, Value, stuck};

/// A constructor in weak head normal form.
enum Head<'a> {
    Name(Label),
    Row(Vec<Label>),
    /// The parameters that remain, and the body.
    Lam(&'a [Param], ConId, Env),
    Record(&'a [(Label, ConId)], Env),
    /// The static part of a module.
    Module(Value),
}

impl<'a> Machine<'a, '_> {
    pub(crate) fn name(&mut self, con: ConId, env: Env) -> Outcome<Label> {
        match self.head(con, env)? {
            Head::Name(label) => Ok(label),
            other => Err(is_not(&other, "a name")),
        }
    }

    pub(crate) fn row(&mut self, con: ConId, env: Env) -> Outcome<Vec<Label>> {
        self.names_of(delay(con.0, &env))
    }

    pub(crate) fn names_of(&mut self, row: Value) -> Outcome<Vec<Label>> {
        match self.force(row)? {
            Head::Row(labels) => Ok(labels),
            other => Err(is_not(&other, "a row")),
        }
    }

    fn head(&mut self, con: ConId, env: Env) -> Outcome<Head<'a>> {
        self.burn(1)?;
        self.nested(|machine| match machine.step(con.0)? {
            Step::Con(con) => machine.reduce(con, env),
            _ => machine.force(machine.lookup(con.0, &env)?),
        })
    }

    fn force(&mut self, value: Value) -> Outcome<Head<'a>> {
        match value {
            Value::Con(delayed) => self.head(ConId(delayed.step), delayed.env.clone()),
            Value::Name(label) => Ok(Head::Name(label)),
            Value::Row(labels) => Ok(Head::Row(labels.to_vec())),
            module => Ok(Head::Module(module)),
        }
    }

    fn reduce(&mut self, con: Con<'a>, env: Env) -> Outcome<Head<'a>> {
        Ok(match con {
            Con::Name(label) => Head::Name(label),
            Con::Row(_, fields) => {
                Head::Row(fields.iter().map(|field| self.name(field.0, env.clone())).collect::<Outcome<_>>()?)
            }
            Con::Concat(left, right) => {
                Head::Row([self.row(left, env.clone())?, self.row(right, env)?].concat())
            }
            Con::Map(_, _, row) => Head::Row(self.row(row, env)?),
            Con::Lam(params, _, body) => Head::Lam(params, body, env),
            Con::Record(fields) => Head::Record(fields, env),
            Con::App(function, argument) => return self.call(function, delay(argument.0, &env), env),
            Con::KindApp(function, _) => return self.call(function, Value::Evidence, env),
            Con::Dot(record, label) => match self.head(record, env)? {
                Head::Record(fields, env)
                    if let Some(field) = fields.iter().find(|field| field.0 == label) =>
                {
                    self.head(field.1, env)?
                }
                Head::Module(module) => self.force(module.as_structure()?.get(label)?.clone())?,
                other => return Err(is_not(&other, "a record of constructors with this field")),
            },
            _ => return Err(stuck("a type is used as a name or a row")),
        })
    }

    fn call(&mut self, function: ConId, argument: Value, env: Env) -> Outcome<Head<'a>> {
        match self.head(function, env)? {
            Head::Lam([param, rest @ ..], body, env) => {
                let env = self.bind(env, param.var.0, Some(argument));
                if rest.is_empty() { self.head(body, env) } else { Ok(Head::Lam(rest, body, env)) }
            }
            Head::Module(Value::Functor(_)) => {
                Err(Stop::Fail(Reason::Unsupported("a name or a row from a functor's static part".into())))
            }
            other => Err(is_not(&other, "a function on constructors")),
        }
    }
}

fn is_not(head: &Head, expected: &str) -> Stop {
    match head {
        Head::Module(module) => module.is_not(expected),
        _ => stuck(format!("expected {expected}, found another constructor")),
    }
}
