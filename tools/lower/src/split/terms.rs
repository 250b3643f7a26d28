//! Terms and patterns, which keep their form. Their types are followed only to learn how each `forall`
//! takes its arguments.

use signet_kernel::syntax::{
    self as il, Arg, ConId, DecId, Domain, Label, PatId, Step, TermId, Totality, VarId,
};

use super::eval::{ClassNode, Closure};
use super::reify::RESUME;
use super::{Meaning, Splitter, unexpected};
use crate::intern::lookup;
use crate::omega::terms::{Arm, Dec, Pat, Term, base_of};
use crate::omega::types::{Labelled, Node, Type};
use crate::{Failure, Result};

type Typed<'a> = (Term<'a>, Type);

const UNIT: Term<'static> = Term::Record(&[]);

impl<'a> Splitter<'_, 'a> {
    pub fn term(&mut self, id: TermId) -> Result<Typed<'a>> {
        self.types.spend()?;
        let Step::Term(term) = self.step(id.0) else {
            let Some(Meaning::Term(var, ty)) = self.meanings[id.0.index()] else { return unexpected() };
            return Ok((Term::Var(var), ty));
        };
        match term {
            il::Term::Literal(literal) => {
                Ok((Term::Literal(literal), self.types.make(Node::Base(base_of(literal)))))
            }
            il::Term::Fn(domain, arms) => {
                let domain = self.ty(domain, &[])?;
                let (arms, result) = self.arms(domain, arms, None)?;
                Ok((
                    Term::Fn(Totality::Partial, domain, arms),
                    self.types.make(Node::Arrow(Totality::Partial, domain, result)),
                ))
            }
            il::Term::App(function, arg) => {
                let (function, ty) = self.operand(function)?;
                let Node::Arrow(.., result) = self.types.node(ty) else { return unexpected() };
                Ok((Term::App(function, self.operand(arg)?.0), result))
            }
            il::Term::Case(subject, arms) => {
                let (subject, ty) = self.operand(subject)?;
                self.arms(ty, arms, None).map(|(arms, ty)| (Term::Case(subject, arms), ty))
            }
            il::Term::Let(ty, decs, body) => self.let_term(ty, decs, body),
            il::Term::Raise(ty, exception) => {
                let ty = self.ty(ty, &[])?;
                Ok((Term::Raise(ty, self.operand(exception)?.0), ty))
            }
            il::Term::Handle(body, arms) => {
                let ((body, ty), exn) = (self.operand(body)?, self.types.make(Node::Base(il::Base::Exn)));
                Ok((Term::Handle(body, self.arms(exn, arms, Some(ty))?.0), ty))
            }
            il::Term::Gen(totality, params, ty, body) => {
                let closure = Closure { params, body: ty.0, env: &[], totality };
                Ok((self.generalize(closure, body)?, self.forall(closure)?))
            }
            il::Term::Inst(term, args) => self.instantiate(term, args),
            il::Term::Constructor(record, label) | il::Term::Select(record, label) => {
                let (record, ty) = self.operand(record)?;
                Ok((Term::Select(record, label), self.field_type(ty, label)?))
            }
            il::Term::Construct(tag, arg) => {
                let (tag, _, result) = self.tag(tag)?;
                let arg = arg.map_or(Ok(&UNIT), |arg| self.operand(arg).map(|arg| arg.0))?;
                Ok((Term::Construct(tag, arg), result))
            }
            il::Term::Dot(module, label) => {
                let (_, class, term) = self.component(module, label)?;
                let ClassNode::Val(ty) = self.class_node(class) else { return unexpected() };
                Ok((term, ty))
            }
            il::Term::Record(fields) => self.record(fields),
            il::Term::Field(..) | il::Term::Project(..) | il::Term::Join(..) | il::Term::Cut(..) => {
                Err(Failure::NotMl)
            }
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn operand(&mut self, id: TermId) -> Result<(&'a Term<'a>, Type)> {
        self.term(id).map(|(term, ty)| (self.boxed(term), ty))
    }

    /// A constructor, with the types of its argument and its result.
    fn tag(&mut self, id: TermId) -> Result<(&'a Term<'a>, Type, Type)> {
        let (tag, ty) = self.operand(id)?;
        let Node::Tag(arg, result) = self.types.node(ty) else { return unexpected() };
        Ok((tag, arg, result))
    }

    fn field_type(&self, record: Type, label: Label) -> Result<Type> {
        let Node::Fields(_, fields) = self.types.node(record) else { return unexpected() };
        lookup(fields, label).map_or_else(unexpected, Ok)
    }

    fn record(&mut self, fields: &[(Label, TermId)]) -> Result<Typed<'a>> {
        let typed = fields
            .iter()
            .map(|&(label, field)| self.term(field).map(|(term, ty)| ((label, term), (label, ty))));
        let (terms, types): (Vec<_>, _) = typed.collect::<Result<_>>()?;
        Ok((Term::Record(self.arena.alloc_slice_copy(&terms)), self.types.fields(Labelled::Product, types)))
    }

    fn arms(
        &mut self,
        subject: Type,
        arms: &[il::Arm],
        mut result: Option<Type>,
    ) -> Result<(&'a [Arm<'a>], Type)> {
        let mut translated = Vec::with_capacity(arms.len());
        for &(pattern, body) in arms {
            let (pattern, (body, ty)) = (self.pattern(pattern, subject)?, self.term(body)?);
            translated.push((pattern, body));
            result.get_or_insert(ty);
        }
        result.map_or_else(unexpected, |ty| Ok((&*self.arena.alloc_slice_copy(&translated), ty)))
    }

    /// No type that a term declares gets out of it, so those stay abstract even in a functor's body.
    fn let_term(&mut self, ty: ConId, local: &[DecId], body: TermId) -> Result<Typed<'a>> {
        let (ty, outside, mut decs) = (self.ty(ty, &[])?, self.functor_parameters.take(), Vec::new());
        local.iter().try_for_each(|&dec| self.dec(dec, &mut decs))?;
        let (mut body, _) = self.term(body)?;
        self.functor_parameters = outside;
        if decs.iter().any(|dec| matches!(dec, Dec::Unpack(..))) {
            body = Term::Annotated(self.boxed(body), ty);
        }
        Ok((self.let_in(&decs, body), ty))
    }

    fn generalize(&mut self, closure: Closure<'a>, body: TermId) -> Result<Term<'a>> {
        let [param, later @ ..] = closure.params else { return Ok(self.term(body)?.0) };
        self.types.descend()?;
        let term = self.abstraction(closure, |this, arg| {
            let is_module = matches!(param.domain, Domain::Mod(_));
            this.bind(param.var, if is_module { Meaning::Module(arg) } else { Meaning::Con(arg.value) });
            this.generalize(Closure { params: later, ..closure }, body)
        });
        self.types.ascend();
        term
    }

    fn instantiate(&mut self, term: TermId, mut args: &[Arg]) -> Result<Typed<'a>> {
        let (mut term, mut ty) = self.term(term)?;
        while !args.is_empty() {
            let Some(mut closure) = self.quantifiers.get(&ty).copied() else { return unexpected() };
            let (now, later) = args.split_at(args.len().min(closure.params.len()));
            for &arg in now {
                let value = match arg {
                    Arg::Con(con) => {
                        let value = self.eval(con, &[])?;
                        term = match (self.instantiated(term, closure, value)?, closure.totality) {
                            (Some(instance), Totality::Total) => instance,
                            (None, Totality::Total) => Term::App(self.boxed(term), &UNIT),
                            (instance, Totality::Partial) => Term::App(
                                self.boxed(instance.unwrap_or(term)),
                                &Term::Record(&[(RESUME, UNIT)]),
                            ),
                        };
                        value
                    }
                    Arg::Mod(module) => {
                        let module = self.projectible(module)?;
                        term = self.pass(term, closure, module)?;
                        module.value
                    }
                    Arg::Kind(_) => return Err(Failure::NotMl),
                };
                closure = self.enter(closure, value);
            }
            (ty, args) = (self.forall(closure)?, later);
        }
        Ok((term, ty))
    }

    pub fn pattern(&mut self, id: PatId, ty: Type) -> Result<Pat<'a>> {
        self.types.spend()?;
        let Step::Pat(pattern) = self.step(id.0) else {
            return Ok(Pat::Var(self.bind_term(VarId(id.0), ty)));
        };
        Ok(match pattern {
            il::Pat::Wild => Pat::Wild,
            il::Pat::Literal(literal) => Pat::Literal(literal),
            il::Pat::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|&(label, field)| Ok((label, self.pattern(field, self.field_type(ty, label)?)?)));
                let fields = fields.collect::<Result<Vec<_>>>()?;
                Pat::Record(self.arena.alloc_slice_copy(&fields))
            }
            il::Pat::Construct(tag, arg) => {
                let (tag, takes, _) = self.tag(tag)?;
                Pat::Construct(tag, arg.map_or(Ok(&Pat::Record(&[])), |arg| self.subpattern(arg, takes))?)
            }
            il::Pat::Ref(contents) => {
                let Node::Ref(ty) = self.types.node(ty) else { return unexpected() };
                Pat::Ref(self.subpattern(contents, ty)?)
            }
            il::Pat::And(left, right) => Pat::And(self.subpattern(left, ty)?, self.subpattern(right, ty)?),
            il::Pat::Or(left, right) => Pat::Or(self.subpattern(left, ty)?, self.subpattern(right, ty)?),
            _ => unreachable!("a form of a later kernel"),
        })
    }

    fn subpattern(&mut self, id: PatId, ty: Type) -> Result<&'a Pat<'a>> {
        self.pattern(id, ty).map(|pattern| &*self.arena.alloc(pattern))
    }
}
