//! Term typing (A.51 to A.73). Booleans, lists and operators are datatypes and constants here, so
//! their rules are those for `Construct`, `Case` and `App`.

use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Form, Shape, Value};
use crate::syntax::{
    Arg, Arm, Base, ConId, DecId, Domain, Label, Literal, ModId, Param, Term, TermId, Totality,
};
use crate::table::lookup;
use crate::trace::Conclusion;
use crate::valuability::Effect::{self, Effectful, Valuable};

/// A term's type, and whether it is valuable.
pub(crate) type Typed<'a> = (Value<'a>, Effect);

impl<'a> Checker<'a> {
    /// A.51.
    pub(crate) fn term(&mut self, id: TermId) -> Result<Typed<'a>> {
        let Conclusion::Term(ty, effect) = self.judge(id.0)? else { return self.refuse(Reason::WrongSort) };
        Ok((ty, effect))
    }

    /// A.73.
    pub(crate) fn term_of(&mut self, id: TermId, wanted: Value<'a>) -> Result<Effect> {
        let (ty, effect) = self.term(id)?;
        self.same_type(ty, wanted)?;
        Ok(effect)
    }

    pub(crate) fn term_rule(&mut self, term: Term<'a>) -> Result<Typed<'a>> {
        match term {
            Term::Literal(literal) => Ok((self.literal(literal), Valuable)),
            Term::Fn(domain, arms) => self.function_term(domain, arms),
            Term::App(function, arg) => self.app(function, arg),
            Term::Case(subject, arms) => self.case(subject, arms),
            Term::Let(ty, decs, body) => self.let_term(ty, decs, body),
            Term::Raise(ty, exception) => self.raise(ty, exception),
            Term::Handle(body, arms) => self.handle(body, arms),
            Term::Gen(totality, params, ty, body) => self.generalize(totality, params, ty, body),
            Term::Inst(term, args) => self.instantiate(term, args),
            Term::Constructor(coercions, label) => self.constructor(coercions, label),
            Term::Construct(tag, arg) => self.construct(tag, arg),
            Term::Dot(module, label) => self.value_component(module, label),
            Term::Record(fields) => self.record(fields),
            Term::Select(record, label) => self.select(record, label),
            Term::Field(name, contents) => self.one_field(name, contents),
            Term::Project(record, name) => self.project_field(record, name),
            Term::Join(left, right) => self.join(left, right),
            Term::Cut(record, row) => self.cut(record, row),
        }
    }

    /// A.56 to A.58.
    pub(crate) fn literal(&mut self, literal: Literal<'a>) -> Value<'a> {
        self.base(match literal {
            Literal::Int(_) => Base::Int,
            Literal::Word(_) => Base::Word,
            Literal::Real(_) => Base::Real,
            Literal::Char(_) => Base::Char,
            Literal::String(_) => Base::String,
        })
    }

    /// The one type of all the arms' terms, which is `result` if that is given. Patterns bind no
    /// constructor, so that type cannot mention what an arm binds.
    fn arms(&mut self, subject: Value<'a>, arms: &[Arm], mut result: Option<Value<'a>>) -> Result<Value<'a>> {
        for &(pattern, body) in arms {
            let (ty, _) = self.term_scope(|this| {
                this.bind_pattern(pattern, subject)?;
                this.term(body)
            })?;
            self.same_type(ty, *result.get_or_insert(ty))?;
        }
        result.map_or(self.refuse(Reason::NoArms), Ok)
    }

    /// A.67, with its annotation checked. Recursion is a declaration.
    fn function_term(&mut self, domain: ConId, arms: &[Arm]) -> Result<Typed<'a>> {
        let domain = self.ty(domain)?;
        let result = self.arms(domain, arms, None)?;
        Ok((self.arrow(domain, result), Valuable))
    }

    /// A.68.
    fn app(&mut self, function: TermId, arg: TermId) -> Result<Typed<'a>> {
        let Shape::Arrow(domain, result) = *self.term(function)?.0 else {
            return self.refuse(Reason::TypeMismatch);
        };
        self.term_of(arg, domain)?;
        Ok((result, Effectful))
    }

    /// A.54 and A.66.
    fn case(&mut self, subject: TermId, arms: &[Arm]) -> Result<Typed<'a>> {
        let (subject, _) = self.term(subject)?;
        Ok((self.arms(subject, arms, None)?, Effectful))
    }

    /// A.71. The type is checked outside the declarations, so it mentions none of them.
    fn let_term(&mut self, ty: ConId, decs: &[DecId], body: TermId) -> Result<Typed<'a>> {
        let ty = self.ty(ty)?;
        self.term_scope(|this| Ok((ty, this.decs(decs)?.max(this.term_of(body, ty)?))))
    }

    fn raise(&mut self, ty: ConId, exception: TermId) -> Result<Typed<'a>> {
        let exn = self.base(Base::Exn);
        self.term_of(exception, exn)?;
        Ok((self.ty(ty)?, Effectful))
    }

    fn handle(&mut self, body: TermId, arms: &[Arm]) -> Result<Typed<'a>> {
        let ((ty, _), exn) = (self.term(body)?, self.base(Base::Exn));
        Ok((self.arms(exn, arms, Some(ty))?, Effectful))
    }

    /// A.69 with the value restriction, and MTC's `ΛX:S.[v]`.
    fn generalize(
        &mut self,
        totality: Totality,
        params: &'a [Param],
        ty: ConId,
        body: TermId,
    ) -> Result<Typed<'a>> {
        self.term_scope(|this| {
            let closure = this.bind_params(params, ty.0)?;
            let ty = this.ty(ty)?;
            let effect = this.term_of(body, ty)?;
            this.at_most(effect, totality.into())?;
            Ok((this.alloc(Shape::Forall(totality, closure)), Valuable))
        })
    }

    /// A.70.
    fn instantiate(&mut self, term: TermId, args: &[Arg]) -> Result<Typed<'a>> {
        let (mut ty, mut effect) = self.term(term)?;
        for &arg in args {
            let Shape::Forall(totality, closure) = *ty else { return self.refuse(Reason::TypeMismatch) };
            let domain = self.domain(closure)?;
            let value = match (arg, closure.param.domain) {
                (Arg::Kind(kind), Domain::Kind) => {
                    let kind = self.kind(kind)?;
                    self.alloc(Shape::Kind(kind))
                }
                (Arg::Con(con), Domain::Con(_)) => self.con_of(con, domain)?,
                (Arg::Mod(module), Domain::Mod(_)) => {
                    let (value, module_effect) = self.argument(module, domain)?;
                    effect = effect.max(module_effect);
                    value
                }
                _ => return self.refuse(Reason::WrongSort),
            };
            effect = effect.max(totality.into());
            ty = self.enter(closure, value, |rest| Shape::Forall(totality, rest))?;
        }
        Ok((ty, effect))
    }

    /// A.52, A.53 and A.64, for any datatype.
    fn constructor(&mut self, coercions: TermId, label: Label) -> Result<Typed<'a>> {
        let (ty, effect) = self.term(coercions)?;
        let Shape::Data(datatype, sum, env) = *ty else { return self.refuse(Reason::TypeMismatch) };
        let Some(arg) = lookup(sum, label) else { return self.refuse(Reason::MissingLabel(label)) };
        let arg = self.eval_optional(arg, env)?;
        Ok((self.tag(arg, datatype), effect))
    }

    /// A.65, for any constructor.
    fn construct(&mut self, tag: TermId, arg: Option<TermId>) -> Result<Typed<'a>> {
        let (ty, effect) = self.term(tag)?;
        let Shape::Tag(takes, result) = *ty else { return self.refuse(Reason::TypeMismatch) };
        match (arg, takes) {
            (Some(arg), Some(wanted)) => Ok((result, effect.max(self.term_of(arg, wanted)?))),
            (None, None) => Ok((result, effect)),
            _ => self.refuse(Reason::ConstructorArity),
        }
    }

    /// A.72, and MTC's `Val(M)`.
    fn value_component(&mut self, module: ModId, label: Label) -> Result<Typed<'a>> {
        let (_, class, effect) = self.component(module, label)?;
        let Form::Val(ty) = *self.bare(class) else { return self.refuse(Reason::SignatureMismatch) };
        Ok((ty, effect))
    }
}
