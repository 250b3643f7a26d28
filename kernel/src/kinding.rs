//! Constructor kinding (A.14 to A.32; Ur, "Kinding").
//!
//! Each rule gives a value and a kind. The principal kind is the singleton of that value at that kind.

use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Closure, Form, Shape, Value};
use crate::subsumption::Phase;
use crate::syntax::{Con, ConId, Domain, Flavour, KindId, Label, Param, Step};
use crate::trace::Conclusion;

impl<'a> Checker<'a> {
    /// A.14. A module variable stands for its static part, `Fst(X)`.
    pub(crate) fn con(&mut self, id: ConId) -> Result<(Value<'a>, Class<'a>)> {
        let is_variable = matches!(self.premise(id.0)?.step, Step::Var(_) | Step::Assume(_));
        match self.judge(id.0)? {
            Conclusion::Con(value, kind) => Ok((value, kind)),
            Conclusion::Mod(Some(value), sig, _) if is_variable => Ok((value, sig)),
            _ => self.refuse(Reason::WrongSort),
        }
    }

    /// A.32.
    pub(crate) fn con_of(&mut self, id: ConId, wanted: Class<'a>) -> Result<Value<'a>> {
        let (value, kind) = self.con(id)?;
        self.subsume(value, kind, wanted, Phase::Static)?;
        Ok(value)
    }

    pub(crate) fn ty(&mut self, id: ConId) -> Result<Value<'a>> {
        let (value, kind) = self.con(id)?;
        self.require(matches!(*self.bare_kind(kind), Form::Type), Reason::KindMismatch)?;
        Ok(value)
    }

    pub(crate) fn optional_ty(&mut self, id: Option<ConId>) -> Result<Option<Value<'a>>> {
        id.map(|id| self.ty(id)).transpose()
    }

    /// A row, and the kind of its fields.
    pub(crate) fn any_row(&mut self, id: ConId) -> Result<(Value<'a>, Class<'a>)> {
        let (value, kind) = self.con(id)?;
        let Form::Row(element) = *self.bare_kind(kind) else { return self.refuse(Reason::KindMismatch) };
        Ok((value, element))
    }

    pub(crate) fn type_row(&mut self, id: ConId) -> Result<Value<'a>> {
        self.con_of(id, self.alloc(Form::Row(self.values.ty)))
    }

    pub(crate) fn con_rule(&mut self, mut con: Con<'a>) -> Result<(Value<'a>, Class<'a>)> {
        let ty = self.values.ty;
        let kind = match con {
            Con::Base(_) => ty,
            Con::Arrow(from, to) => self.ty(from).and_then(|_| self.ty(to)).map(|_| ty)?,
            Con::Ref(contents) => self.ty(contents).map(|_| ty)?,
            Con::Product(fields) => {
                let fields = self.distinct(fields, Self::ty)?;
                return Ok((self.product(fields), ty));
            }
            Con::RecordOf(row) => self.type_row(row).map(|_| ty)?,
            Con::Forall(_, params, body) => self.forall(params, body)?,
            Con::Data(datatype, sum) => {
                con =
                    Con::Data(datatype, self.distinct(sum, |this, arg| this.optional_ty(arg).map(|_| arg))?);
                self.ty(datatype).map(|_| ty)?
            }
            Con::Tag(arg, result) => self.optional_ty(arg).and_then(|_| self.ty(result)).map(|_| ty)?,
            Con::Lam(params, kind, body) => self.lam(params, kind, body)?,
            Con::App(function, arg) => self.con_app(function, arg)?,
            Con::KindApp(function, kind) => self.kind_app(function, kind)?,
            Con::Record(fields) => self.con_record(fields)?,
            Con::Dot(record, label) => {
                let (record, kind) = self.con(record)?;
                self.static_field(self.bare_kind(kind), record, label)?
            }
            Con::Name(_) => self.values.name,
            Con::Row(kind, fields) => self.con_row(kind, fields)?,
            Con::Concat(left, right) => self.con_concat(left, right)?,
            Con::Map(kind, function, row) => self.con_map(kind, function, row)?,
        };
        Ok((self.eval_con(con, None)?, kind))
    }

    /// A.23, and MTC's `∀X:S.[[τ]]`.
    fn forall(&mut self, params: &'a [Param], body: ConId) -> Result<Class<'a>> {
        self.type_scope(|this| {
            this.bind_params(params, body.0)?;
            this.ty(body).map(|_| this.values.ty)
        })
    }

    /// A.24.
    fn lam(&mut self, params: &'a [Param], kind: KindId, body: ConId) -> Result<Class<'a>> {
        self.type_scope(|this| {
            let closure = this.bind_static_params(params, kind.0)?;
            let kind = this.kind(kind)?;
            this.con_of(body, kind)?;
            Ok(this.alloc(Form::Pi(Flavour::Total, closure)))
        })
    }

    /// A function that a constructor may apply, to a kind or else to a constructor.
    fn function(&mut self, id: ConId, takes_kind: bool) -> Result<(Flavour, Closure<'a>)> {
        let (_, kind) = self.con(id)?;
        let Form::Pi(flavour, closure) = *self.bare_kind(kind) else {
            return self.refuse(Reason::KindMismatch);
        };
        self.require(flavour != Flavour::Generative, Reason::Generative)?;
        self.require((closure.param.domain == Domain::Kind) == takes_kind, Reason::WrongSort)?;
        Ok((flavour, closure))
    }

    /// A.25.
    fn con_app(&mut self, function: ConId, arg: ConId) -> Result<Class<'a>> {
        let (flavour, closure) = self.function(function, false)?;
        let domain = self.domain(closure)?;
        let arg = self.con_of(arg, domain)?;
        self.codomain(flavour, closure, arg)
    }

    fn kind_app(&mut self, function: ConId, kind: KindId) -> Result<Class<'a>> {
        let (flavour, closure) = self.function(function, true)?;
        let kind = self.kind(kind)?;
        self.codomain(flavour, closure, self.alloc(Shape::Kind(kind)))
    }

    /// A.26.
    fn con_record(&mut self, fields: &[(Label, ConId)]) -> Result<Class<'a>> {
        let kinds = self.distinct(fields, |this, con| Ok(this.con(con)?.1))?;
        Ok(self.alloc(Form::Fields(kinds, false)))
    }

    /// A.27 and A.28. A value has no static part.
    pub(crate) fn static_field(
        &mut self,
        class: Class<'a>,
        record: Value<'a>,
        label: Label,
    ) -> Result<Class<'a>> {
        let field = self.field(class, record, label)?;
        self.require(!matches!(*self.bare_kind(field), Form::Val(_)), Reason::MissingLabel(label))?;
        Ok(field)
    }

    fn con_row(&mut self, kind: KindId, fields: &[(ConId, ConId)]) -> Result<Class<'a>> {
        let kind = self.kind(kind)?;
        let mut named = Vec::with_capacity(fields.len());
        for &(name, contents) in fields {
            named.push((self.con_of(name, self.values.name)?, self.con_of(contents, kind)?));
        }
        self.pairwise_disjoint(&named)?;
        Ok(self.alloc(Form::Row(kind)))
    }

    /// Halving keeps a wide row from costing the square of its width.
    fn pairwise_disjoint(&mut self, named: &[(Value<'a>, Value<'a>)]) -> Result<()> {
        if named.len() < 2 {
            return Ok(());
        }
        let (left, right) = named.split_at(named.len() / 2);
        let rows = (self.literal_row(left), self.literal_row(right));
        self.disjoint(rows.0, rows.1)?;
        self.pairwise_disjoint(left)?;
        self.pairwise_disjoint(right)
    }

    fn con_concat(&mut self, left: ConId, right: ConId) -> Result<Class<'a>> {
        let (left, element) = self.any_row(left)?;
        let kind = self.alloc(Form::Row(element));
        let right = self.con_of(right, kind)?;
        self.disjoint(left, right)?;
        Ok(kind)
    }

    fn con_map(&mut self, kind: KindId, function: ConId, row: ConId) -> Result<Class<'a>> {
        let (to, (_, from)) = (self.kind(kind)?, self.any_row(row)?);
        let (flavour, closure) = self.function(function, false)?;
        let (function, domain) = (self.eval(function, None)?, self.domain(closure)?);
        let field = self.fresh(None, from)?;
        self.subsume(field, from, domain, Phase::Static)?;
        let (mapped, mapped_kind) = (self.apply(function, field)?, self.codomain(flavour, closure, field)?);
        self.subsume(mapped, mapped_kind, to, Phase::Static)?;
        Ok(self.alloc(Form::Row(to)))
    }
}
