//! Pattern typing (Ur, "Pattern Typing", and ML's forms). A pattern is checked against a type that is
//! already known to be well formed, and gives its variables their types.

use crate::Rule;
use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Shape, Value};
use crate::syntax::{Label, Pat, PatId, Step, TermId, VarId};
use crate::trace::Goal;
use crate::valuability::Effect;

impl<'a> Checker<'a> {
    /// Checks a pattern, and only then brings its variables into scope.
    pub(crate) fn bind_pattern(&mut self, id: PatId, ty: Value<'a>) -> Result<()> {
        let start = self.matched.len();
        self.pattern(id, ty)?;
        while self.matched.len() > start
            && let Some((var, ty)) = self.matched.pop()
        {
            self.bind_term(var, ty)?;
        }
        Ok(())
    }

    fn pattern(&mut self, id: PatId, ty: Value<'a>) -> Result<()> {
        let step = self.premise(id.0)?.step;
        let pat = match step {
            Step::Var(_) => {
                self.matched.push((VarId(id.0), ty));
                return Ok(());
            }
            Step::Pat(pat) => pat,
            _ => return self.refuse(Reason::WrongSort),
        };
        self.at_step(id.0, Rule::of(&step), Goal::Pattern(id.0, ty), |this| match pat {
            Pat::Wild => Ok(()),
            Pat::Literal(literal) => {
                let found = this.literal(literal);
                this.same_type(found, ty)
            }
            Pat::Record(fields) => this.record_pattern(fields, ty),
            Pat::Construct(tag, arg) => this.construct_pattern(tag, arg, ty),
            Pat::Ref(contents) => match *ty {
                Shape::Ref(ty) => this.pattern(contents, ty),
                _ => this.refuse(Reason::TypeMismatch),
            },
            Pat::And(left, right) => this.pattern(left, ty).and_then(|()| this.pattern(right, ty)),
            Pat::Or(left, right) => this.or_pattern(left, right, ty),
        })
    }

    fn record_pattern(&mut self, fields: &[(Label, PatId)], ty: Value<'a>) -> Result<()> {
        let row = self.row_of(ty)?;
        self.spend(fields.len());
        fields.iter().try_for_each(|&(label, field)| {
            let ty = self.labelled_field(row, label)?;
            self.pattern(field, ty)
        })
    }

    fn construct_pattern(&mut self, tag: TermId, arg: Option<PatId>, ty: Value<'a>) -> Result<()> {
        let (tag, effect) = self.term(tag)?;
        self.at_most(effect, Effect::Valuable)?;
        let Shape::Tag(takes, result) = *tag else { return self.refuse(Reason::TypeMismatch) };
        self.same_type(result, ty)?;
        match (arg, takes) {
            (Some(arg), Some(ty)) => self.pattern(arg, ty),
            _ => self.require(arg.is_none() && takes.is_none(), Reason::ConstructorArity),
        }
    }

    fn or_pattern(&mut self, left: PatId, right: PatId, ty: Value<'a>) -> Result<()> {
        let start = self.matched.len();
        let mut variables = |side| {
            self.pattern(side, ty)?;
            let mut variables = self.matched.split_off(start);
            self.spend(variables.len());
            variables.sort_unstable_by_key(|&(var, _)| var);
            Ok(variables)
        };
        let (left, right) = (variables(left)?, variables(right)?);
        self.require(
            left.iter().map(|var| var.0).eq(right.iter().map(|var| var.0)),
            Reason::UnevenAlternatives,
        )?;
        left.iter().zip(&right).try_for_each(|(a, b)| self.same_type(b.1, a.1))?;
        self.matched.extend(left);
        Ok(())
    }
}
