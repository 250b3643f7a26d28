//! Constructor equivalence (A.33 to A.50), by Stone and Harper's kind-directed algorithm. Evaluation
//! has done the beta rules and unfolded singletons; extensionality and congruence are here.

use crate::Rule;
use crate::checker::Checker;
use crate::refusal::{Reason, Result, holds};
use crate::semantic::{Class, Closure, Form, Path, Shape, Value};
use crate::subsumption::Phase;
use crate::syntax::{Flavour, Label, Spec, Totality};
use crate::trace::Goal;

impl<'a> Checker<'a> {
    /// A.73: the current rule needs two types to be equal.
    pub(crate) fn same_type(&mut self, found: Value<'a>, wanted: Value<'a>) -> Result<()> {
        let equal = holds(self.equivalent(found, wanted, self.values.ty))?;
        self.require(equal, Reason::TypeMismatch)
    }

    /// The current rule needs two constructors to be equal.
    pub(crate) fn same_con(&mut self, found: Value<'a>, wanted: Value<'a>, kind: Class<'a>) -> Result<()> {
        let equal = holds(self.equivalent(found, wanted, kind))?;
        self.require(equal, Reason::NotEqual)
    }

    /// Both values are known to have kind `kind`.
    pub(crate) fn equivalent(&mut self, a: Value<'a>, b: Value<'a>, kind: Class<'a>) -> Result<()> {
        let goal = Goal::Equal(a, b, kind);
        if a == b {
            return self.by(Rule::EqSame, goal, |_| Ok(()));
        }
        match *kind {
            Form::Con(kind) | Form::Refined(kind, _) => self.deeper(|this| this.equivalent(a, b, kind)),
            // These kinds have one inhabitant (A.47).
            Form::Singleton(..) | Form::Val(_) | Form::Disjoint(..) | Form::Definition(_) => {
                self.by(Rule::EqTrivial, goal, |_| Ok(()))
            }
            Form::Pi(flavour, closure) => {
                self.by(Rule::EqPi, goal, |this| this.eq_pi(a, b, flavour, closure))
            }
            Form::Record(telescope) => self.by(Rule::EqRecord, goal, |this| {
                this.spend(telescope.items.len());
                let mut fields = telescope.items.iter().filter(|item| !matches!(item.1, Spec::Val(_)));
                fields.try_for_each(|&(label, _)| this.eq_field(a, b, kind, label))
            }),
            Form::Universe => self.by(Rule::EqKind, goal, |this| match (*a, *b) {
                (Shape::Kind(a), Shape::Kind(b)) => this.same_class(a, b, Phase::Static),
                _ => this.refuse(Reason::NotEqual),
            }),
            Form::Row(element) => self.by(Rule::EqRow, goal, |this| {
                let rest = this.subtract(a, b, element)?;
                let rest = this.row(rest);
                this.require(rest.fields.is_empty() && rest.pieces.is_empty(), Reason::NotEqual)
            }),
            // Only here is the answer the same at every kind that both values have, and so remembered.
            Form::Type | Form::Name | Form::Var(_) => {
                if self.equal.contains(&(a, b)) {
                    return self.by(Rule::EqKnown, goal, |_| Ok(()));
                }
                self.structural(a, b, goal)?;
                self.equal.insert((a, b));
                Ok(())
            }
            // No written kind has this form, and every comparison is at a written kind.
            Form::Fields(..) => self.refuse(Reason::KindMismatch),
        }
    }

    /// A.48, which subsumes A.40.
    fn eq_pi(&mut self, a: Value<'a>, b: Value<'a>, flavour: Flavour, closure: Closure<'a>) -> Result<()> {
        let (arg, _) = self.fresh_argument(closure)?;
        let (a, b) = (self.apply(a, arg)?, self.apply(b, arg)?);
        let result = self.codomain(flavour, closure, arg)?;
        self.equivalent(a, b, result)
    }

    /// A.49, which subsumes A.42.
    fn eq_field(&mut self, a: Value<'a>, b: Value<'a>, kind: Class<'a>, label: Label) -> Result<()> {
        let field = self.field(kind, a, label)?;
        let (a, b) = (self.project(a, label)?, self.project(b, label)?);
        self.equivalent(a, b, field)
    }

    fn structural(&mut self, a: Value<'a>, b: Value<'a>, goal: Goal<'a>) -> Result<()> {
        match (*a, *b) {
            (Shape::Neutral(..), Shape::Neutral(..)) => {
                self.by(Rule::EqPath, goal, |this| this.same_path(a, b).map(drop))
            }
            (Shape::Forall(s, a), Shape::Forall(t, b)) => {
                self.by(Rule::EqForall, goal, |this| this.eq_forall((s, a), (t, b)))
            }
            (Shape::Data(..), Shape::Data(..)) => self.by(Rule::EqData, goal, |this| this.eq_data(a, b)),
            _ => self.by(Rule::EqFormer, goal, |this| this.eq_former(a, b)),
        }
    }

    /// A.36 to A.38. Base types and names are interned, so two that are not identical differ.
    fn eq_former(&mut self, a: Value<'a>, b: Value<'a>) -> Result<()> {
        match (*a, *b) {
            (Shape::Arrow(a_from, a), Shape::Arrow(b_from, b)) => {
                self.eq_types(Some(a_from), Some(b_from)).and_then(|()| self.eq_types(Some(a), Some(b)))
            }
            (Shape::Tag(a_arg, a), Shape::Tag(b_arg, b)) => {
                self.eq_types(a_arg, b_arg).and_then(|()| self.eq_types(Some(a), Some(b)))
            }
            (Shape::Ref(a), Shape::Ref(b)) => self.eq_types(Some(a), Some(b)),
            (Shape::RecordOf(a), Shape::RecordOf(b)) => {
                self.equivalent(a, b, self.alloc(Form::Row(self.values.ty)))
            }
            _ => self.refuse(Reason::NotEqual),
        }
    }

    fn eq_types(&mut self, a: Option<Value<'a>>, b: Option<Value<'a>>) -> Result<()> {
        match (a, b) {
            (Some(a), Some(b)) => self.equivalent(a, b, self.values.ty),
            _ => self.require(a.is_none() && b.is_none(), Reason::NotEqual),
        }
    }

    /// A.39.
    fn eq_forall(&mut self, (s, a): (Totality, Closure<'a>), (t, b): (Totality, Closure<'a>)) -> Result<()> {
        let phase = Phase::of(a.param.domain);
        self.require(s == t && phase == Phase::of(b.param.domain), Reason::NotEqual)?;
        let ((arg, domain), other) = (self.fresh_argument(a)?, self.domain(b)?);
        self.same_class(domain, other, phase)?;
        let a = self.enter(a, arg, |rest| Shape::Forall(s, rest))?;
        let b = self.enter(b, arg, |rest| Shape::Forall(t, rest))?;
        self.equivalent(a, b, self.values.ty)
    }

    /// The sums mention the datatype by its opaque name, so no recursive type is ever unrolled.
    fn eq_data(&mut self, a: Value<'a>, b: Value<'a>) -> Result<()> {
        let (Shape::Data(a, a_sum, a_env), Shape::Data(b, b_sum, b_env)) = (*a, *b) else {
            return self.refuse(Reason::NotEqual);
        };
        self.equivalent(a, b, self.values.ty)?;
        self.spend(a_sum.len());
        self.require(a_sum.iter().map(|arm| arm.0).eq(b_sum.iter().map(|arm| arm.0)), Reason::NotEqual)?;
        a_sum.iter().zip(b_sum).try_for_each(|(a, b)| {
            let (a, b) = (self.eval_optional(a.1, a_env)?, self.eval_optional(b.1, b_env)?);
            self.eq_types(a, b)
        })
    }

    /// A.41 and A.43: equal neutral paths, and their natural kind.
    pub(crate) fn same_path(&mut self, a: Value<'a>, b: Value<'a>) -> Result<Class<'a>> {
        let (Shape::Neutral(a_path, kind), Shape::Neutral(b_path, _)) = (*a, *b) else {
            return self.refuse(Reason::NotEqual);
        };
        self.deeper(|this| match (a_path, b_path) {
            _ if a == b => Ok(()),
            (Path::Dot(a, a_label), Path::Dot(b, b_label)) if a_label == b_label => {
                this.same_path(a, b).map(drop)
            }
            (Path::App(f, a), Path::App(g, b)) => {
                let Form::Pi(_, closure) = *this.same_path(f, g)? else {
                    return this.refuse(Reason::KindMismatch);
                };
                let domain = this.domain(closure)?;
                this.equivalent(a, b, domain)
            }
            _ => this.refuse(Reason::NotEqual),
        })?;
        Ok(self.bare_kind(kind))
    }
}
