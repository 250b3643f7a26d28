//! Pattern matching. A pattern that meets a value of another shape is stuck, not merely unmatched.

use signet_kernel::syntax::{Arm, Literal, Pat, PatId, Step, StepId};

use crate::env::Env;
use crate::machine::Machine;
use crate::value::{Outcome, Tag, Value, stuck};

impl Machine<'_, '_> {
    /// The body of the first arm that matches, and its environment.
    pub(crate) fn select(
        &mut self,
        arms: &[Arm],
        value: &Value,
        env: &Env,
    ) -> Outcome<Option<(StepId, Env)>> {
        for &(pat, body) in arms {
            if let Some(env) = self.matches(pat, value, env.clone())? {
                return Ok(Some((body.0, env)));
            }
        }
        Ok(None)
    }

    /// `env` with the variables of `pat`, if it matches.
    pub(crate) fn matches(&mut self, pat: PatId, value: &Value, mut env: Env) -> Outcome<Option<Env>> {
        let (mut next, mut later) = (Some((pat, value.clone())), Vec::new());
        while let Some((pat, value)) = next.take().or_else(|| later.pop()) {
            self.burn(1)?;
            let pat = match self.step(pat.0)? {
                Step::Var(_) => {
                    env = self.bind(env, pat.0, Some(value));
                    continue;
                }
                Step::Pat(pat) => pat,
                _ => return Err(stuck("expected a pattern")),
            };
            match pat {
                Pat::Wild => {}
                Pat::Literal(literal) if is_literal(literal, &value)? => {}
                Pat::Literal(_) => return Ok(None),
                Pat::Record(fields) => {
                    let record = value.as_record()?;
                    for &(label, pat) in fields.iter().rev() {
                        later.push((pat, record.get(label)?.clone()));
                    }
                }
                Pat::Construct(tag, pat) => {
                    let tag = self.evaluate(tag.0, &env)?;
                    let Some(argument) = deconstruct(tag.as_tag()?, &value)? else { return Ok(None) };
                    if pat.is_some() != argument.is_some() {
                        return Err(stuck("a constructor and its pattern disagree about an argument"));
                    }
                    next = pat.zip(argument);
                }
                Pat::Ref(pat) => {
                    let Value::Ref(cell) = &value else { return Err(value.is_not("a reference")) };
                    next = Some((pat, cell.borrow().clone()));
                }
                Pat::And(first, second) => {
                    later.push((second, value.clone()));
                    next = Some((first, value));
                }
                Pat::Or(first, second) => {
                    match self.nested(|machine| machine.matches(first, &value, env.clone()))? {
                        Some(extended) => env = extended,
                        None => next = Some((second, value)),
                    }
                }
                _ => unreachable!("a form of a later kernel"),
            }
        }
        Ok(Some(env))
    }
}

fn is_literal(literal: Literal, value: &Value) -> Outcome<bool> {
    match (literal, value) {
        (Literal::Int(a), Value::Int(b)) => Ok(a == *b),
        (Literal::Word(a), Value::Word(b)) => Ok(a == *b),
        (Literal::Real(a), Value::Real(b)) => Ok(f64::from_bits(a) == *b),
        (Literal::Char(a), Value::Char(b)) => Ok(a == *b),
        (Literal::String(a), Value::String(b)) => Ok(*a == **b),
        _ => Err(value.is_not("a value of the literal's type")),
    }
}

/// If `tag` made `value`, the argument that it was given.
fn deconstruct(tag: &Tag, value: &Value) -> Outcome<Option<Option<Value>>> {
    let data = match (tag, value) {
        (Tag::Literal(notation), _) => return Ok(Some(Some(notation.write(value)?))),
        (_, Value::Data(data)) => data,
        _ => return Err(value.is_not("a constructed value")),
    };
    match (tag, &data.tag) {
        (Tag::Summand(expected, _), Tag::Summand(actual, _)) if expected == actual => {}
        (Tag::Exception(..), Tag::Exception(..)) => {}
        _ => return Err(stuck("a constructor is matched against a value of another type")),
    }
    Ok((*tag == data.tag).then(|| data.argument.clone()))
}
