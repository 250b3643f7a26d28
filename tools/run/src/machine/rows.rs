//! Ur's record operations. They evaluate constructors as far as they need to: to a name, or to the names of a row.
//!
//! Nothing takes a type or the contents of a row apart, so neither is ever evaluated.

use signet_kernel::syntax::{Con, ConId, Label, Param, Step, StepId};

use super::{Machine, PROGRAM};
use crate::Reason;
use crate::block::Block;
use crate::code::{RowOperation, Sort};
use crate::heap::Link;
use crate::value::{Outcome, Stop, Value, stuck};

/// How deeply the evaluation of a constructor may nest on the host's stack.
const MAX_NESTING: u32 = 20_000;

/// The variables of a constructor that are not constants. The innermost is last.
type Variables = Vec<(StepId, Value)>;

/// A constructor of the program, with its variables.
pub(crate) struct Delayed {
    pub con: StepId,
    pub variables: Variables,
}

fn delay(con: ConId, variables: &Variables) -> Value {
    Value::Con(Link::new(Delayed { con: con.0, variables: variables.clone() }))
}

/// A constructor in weak head normal form.
enum Head<'a> {
    Name(Label),
    Row(Vec<Label>),
    /// The parameters that remain, and the body.
    Lam(&'a [Param], ConId, Variables),
    Record(&'a [(Label, ConId)], Variables),
    /// The static part of a module, or a type.
    Other(Value),
}

impl<'a> Machine<'a, '_> {
    pub(super) fn row_operation(&mut self, operation: RowOperation, left: &Value, right: &Value) -> Outcome {
        let fields = match operation {
            RowOperation::Field => vec![(self.force(right.clone())?.into_name()?, left.clone())],
            RowOperation::Project => {
                return left.as_record()?.get(self.force(right.clone())?.into_name()?).cloned();
            }
            RowOperation::Join => left.as_record()?.fields().chain(right.as_record()?.fields()).collect(),
            RowOperation::Cut => {
                let (record, cut) = (left.as_record()?, self.names_of(right.clone())?);
                cut.iter().try_for_each(|&label| record.get(label).map(drop))?;
                record.fields().filter(|field| !cut.contains(&field.0)).collect()
            }
        };
        self.burn(fields.len() as u64)?;
        Block::labelled(fields).map(Value::Record)
    }

    pub(super) fn names_of(&mut self, row: Value) -> Outcome<Vec<Label>> {
        self.force(row)?.into_row()
    }

    fn head(&mut self, con: ConId, variables: &Variables) -> Outcome<Head<'a>> {
        self.burn(1)?;
        if self.nesting == MAX_NESTING {
            return Err(Reason::TooDeep.into());
        }
        self.nesting += 1;
        let head = match *self.units[PROGRAM].step(con.0) {
            Step::Con(con) => self.reduce(con, variables),
            _ => {
                let local =
                    variables.iter().rfind(|variable| variable.0 == con.0).map(|variable| &variable.1);
                let value = local.or(self.units[PROGRAM].constants[con.0.index()].as_ref()).cloned();
                value.ok_or_else(|| stuck("a variable is unbound")).and_then(|value| self.force(value))
            }
        };
        self.nesting -= 1;
        head
    }

    fn force(&mut self, value: Value) -> Outcome<Head<'a>> {
        match value {
            Value::Con(delayed) => self.head(ConId(delayed.con), &delayed.variables),
            Value::Name(label) => Ok(Head::Name(*label)),
            Value::Row(labels) => Ok(Head::Row(labels.to_vec())),
            other => Ok(Head::Other(other)),
        }
    }

    fn reduce(&mut self, con: Con<'a>, variables: &Variables) -> Outcome<Head<'a>> {
        Ok(match con {
            Con::Name(label) => Head::Name(label),
            Con::Row(_, fields) => Head::Row(
                fields
                    .iter()
                    .map(|field| self.head(field.0, variables)?.into_name())
                    .collect::<Outcome<_>>()?,
            ),
            Con::Concat(left, right) => Head::Row(
                [self.head(left, variables)?.into_row()?, self.head(right, variables)?.into_row()?].concat(),
            ),
            Con::Map(_, _, row) => Head::Row(self.head(row, variables)?.into_row()?),
            Con::Lam(params, _, body) => Head::Lam(params, body, variables.clone()),
            Con::Record(fields) => Head::Record(fields, variables.clone()),
            Con::App(function, argument) => {
                return self.apply(function, delay(argument, variables), variables);
            }
            Con::KindApp(function, _) => return self.apply(function, Value::Kind, variables),
            Con::Dot(record, label) => match self.head(record, variables)? {
                Head::Record(fields, variables)
                    if let Some(field) = fields.iter().find(|field| field.0 == label) =>
                {
                    self.head(field.1, &variables)?
                }
                Head::Other(module) => self.force(module.as_structure()?.get(label)?.clone())?,
                other => return Err(other.is_not("a record of constructors with this field")),
            },
            _ => Head::Other(Value::Type),
        })
    }

    fn apply(&mut self, function: ConId, argument: Value, variables: &Variables) -> Outcome<Head<'a>> {
        match self.head(function, variables)? {
            Head::Lam([param, rest @ ..], body, mut variables) => {
                variables.push((param.var.0, argument));
                if rest.is_empty() {
                    self.head(body, &variables)
                } else {
                    Ok(Head::Lam(rest, body, variables))
                }
            }
            Head::Other(functor) if functor.code().is_some_and(|code| code.0 == Sort::Functor) => {
                Err(Reason::Unsupported("a name or a row from a functor's static part".into()).into())
            }
            other => Err(other.is_not("a function on constructors")),
        }
    }
}

impl Head<'_> {
    fn into_name(self) -> Outcome<Label> {
        if let Self::Name(label) = self { Ok(label) } else { Err(self.is_not("a name")) }
    }

    fn into_row(self) -> Outcome<Vec<Label>> {
        if let Self::Row(labels) = self { Ok(labels) } else { Err(self.is_not("a row")) }
    }

    fn is_not(&self, expected: &str) -> Stop {
        match self {
            Self::Other(value) => value.is_not(expected),
            _ => stuck(format!("expected {expected}, found another constructor")),
        }
    }
}
