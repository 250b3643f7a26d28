//! Typing of terms, patterns and declarations.

use signet_kernel::syntax::{Base, Label, Totality};

use super::kinding::{Checker, require};
use super::terms::{Arm, Dec, Pat, Program, Term, Var, base_of};
use super::types::{Binder, Labelled, Node, Type, Types};
use crate::intern::lookup;
use crate::{Failure, Result, ill_typed};

/// Checks a program. A failure says which variable was bound last before it.
pub fn check<'a>(program: &Program<'a>, types: &mut Types<'a>) -> Result<()> {
    let mut checker = Checker::new(types, program.variables.len());
    let checked = program.decs.iter().try_for_each(|dec| checker.dec(dec));
    checked.map_err(|failure| match (failure, checker.bound.last()) {
        (Failure::IllTyped(reason), Some(last)) => {
            Failure::IllTyped(format!("{reason}, after `{}`", program.variables[last.0].escape_debug()))
        }
        (failure, _) => failure,
    })
}

fn is_function(term: &Term) -> bool {
    match term {
        Term::Gen(_, body) => is_function(body),
        _ => matches!(term, Term::Fn(..)),
    }
}

impl<'a> Checker<'_, 'a> {
    fn base(&mut self, base: Base) -> Type {
        self.types.make(Node::Base(base))
    }

    fn same(&mut self, found: Type, wanted: Type) -> Result<()> {
        require(self.equal(found, wanted)?, "two types are not equal")
    }

    fn allowing<T>(&mut self, allowed: Totality, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = std::mem::replace(&mut self.allowed, allowed);
        let checked = check(self);
        self.allowed = outside;
        checked
    }

    /// The value restriction.
    fn performs(&self, effect: Totality) -> Result<()> {
        let is_allowed = effect == Totality::Total || self.allowed == Totality::Partial;
        require(is_allowed, "a term that must be valuable may have effects")
    }

    fn has_type(&mut self, term: &Term, wanted: Type) -> Result<Type> {
        let found = self.type_of(term)?;
        self.same(found, wanted)?;
        Ok(wanted)
    }

    fn head_of(&mut self, term: &Term) -> Result<Node<'a>> {
        self.type_of(term).and_then(|ty| self.head(ty))
    }

    fn type_of(&mut self, term: &Term) -> Result<Type> {
        match *term {
            Term::Var(var) => self.context[var.0].map_or_else(|| ill_typed("a variable is not in scope"), Ok),
            Term::Literal(literal) => Ok(self.base(base_of(literal))),
            Term::Fn(totality, domain, arms) => {
                self.proper(domain)?;
                let result = self.allowing(totality, |this| this.arms(domain, arms, None))?;
                Ok(self.types.make(Node::Arrow(totality, domain, result)))
            }
            Term::App(function, arg) => match self.head_of(function)? {
                Node::Arrow(totality, domain, result) => {
                    self.performs(totality)?;
                    self.has_type(arg, domain).map(|_| result)
                }
                _ => ill_typed("a term that is applied is not a function"),
            },
            Term::Case(subject, arms) => self.type_of(subject).and_then(|ty| self.arms(ty, arms, None)),
            Term::Let(decs, body) => self.let_type(decs, body),
            Term::Annotated(term, ty) => self.proper(ty).and_then(|ty| self.has_type(term, ty)),
            Term::Raise(ty, exception) => {
                let exn = self.base(Base::Exn);
                self.has_type(exception, exn).and_then(|_| self.proper(ty))
            }
            Term::Handle(body, arms) => {
                let (ty, exn) = (self.type_of(body)?, self.base(Base::Exn));
                self.arms(exn, arms, Some(ty))
            }
            Term::Gen(var, body) => {
                let ty = self.scoped(|this| {
                    this.bind_type(var)?;
                    this.allowing(Totality::Total, |this| this.type_of(body))
                })?;
                Ok(self.types.bind(Binder::Forall, var, ty))
            }
            Term::Inst(term, arg) => match self.head_of(term)? {
                Node::Bind(Binder::Forall, kind, body) => {
                    self.has_kind(arg, kind).map(|_| self.instance(body, arg))
                }
                _ => ill_typed("a term that is instantiated is not polymorphic"),
            },
            Term::Pack(witness, contents, ty) => self.pack(witness, contents, ty),
            Term::Constructors(ty, labels) => self.constructors(ty, labels),
            Term::Construct(tag, arg) => {
                let (takes, result) = self.tag(tag)?;
                self.has_type(arg, takes).map(|_| result)
            }
            Term::Record(fields) => self.record(fields),
            Term::Select(record, label) => self.type_of(record).and_then(|ty| self.field(ty, label)),
        }
    }

    fn let_type(&mut self, decs: &[Dec], body: &Term) -> Result<Type> {
        let ty = self.scoped(|this| {
            for dec in decs {
                require(!matches!(dec, Dec::AssumeType(_) | Dec::AssumeValue(..)), "an assumption is local")?;
                this.dec(dec)?;
            }
            this.type_of(body)
        })?;
        // Kinding it out here shows that no unpacked type escapes.
        if decs.iter().any(|dec| matches!(dec, Dec::Unpack(..))) { self.proper(ty) } else { Ok(ty) }
    }

    fn pack(&mut self, witness: Type, contents: &Term, ty: Type) -> Result<Type> {
        let Node::Bind(Binder::Exists, kind, body) = self.proper(ty).and_then(|ty| self.head(ty))? else {
            return ill_typed("the type of a package is not existential");
        };
        let wanted = self.has_kind(witness, kind).map(|_| self.instance(body, witness))?;
        self.has_type(contents, wanted).map(|_| ty)
    }

    fn constructors(&mut self, ty: Type, labels: &[Label]) -> Result<Type> {
        let reduced = self.proper(ty).and_then(|ty| self.reduce(ty))?;
        let unrolled = self.unroll(reduced).map(|unrolled| self.head(unrolled)).transpose()?;
        let Some(Node::Fields(Labelled::Sum, summands)) = unrolled else {
            return ill_typed("a type with constructors is not a recursive sum");
        };
        let tags = labels.iter().map(|&label| match lookup(summands, label) {
            Some(arg) => Ok((label, self.types.make(Node::Tag(arg, ty)))),
            None => ill_typed("a sum lacks a constructor"),
        });
        let tags = tags.collect::<Result<_>>()?;
        self.product(tags)
    }

    fn tag(&mut self, tag: &Term) -> Result<(Type, Type)> {
        let Node::Tag(takes, result) = self.head_of(tag)? else {
            return ill_typed("a term is not a constructor");
        };
        Ok((takes, result))
    }

    fn record(&mut self, fields: &[(Label, Term)]) -> Result<Type> {
        let typed = fields.iter().map(|(label, field)| Ok((*label, self.type_of(field)?)));
        let typed = typed.collect::<Result<_>>()?;
        self.product(typed)
    }

    fn product(&mut self, mut typed: Vec<(Label, Type)>) -> Result<Type> {
        typed.sort_unstable_by_key(|field| field.0);
        require(typed.is_sorted_by(|a, b| a.0 < b.0), "a label occurs twice")?;
        Ok(self.types.fields(Labelled::Product, typed))
    }

    fn field(&mut self, record: Type, label: Label) -> Result<Type> {
        match self.head(record)? {
            Node::Fields(Labelled::Product, fields) if let Some(ty) = lookup(fields, label) => Ok(ty),
            _ => ill_typed("a record lacks a field"),
        }
    }

    fn arms(&mut self, subject: Type, arms: &[Arm], mut result: Option<Type>) -> Result<Type> {
        for (pattern, body) in arms {
            let ty =
                self.scoped(|this| this.bind_pattern(pattern, subject).and_then(|()| this.type_of(body)))?;
            self.same(ty, *result.get_or_insert(ty))?;
        }
        result.map_or_else(|| ill_typed("a match has no arm"), Ok)
    }

    fn bind(&mut self, var: Var, ty: Type) -> Result<()> {
        self.bound.push(var);
        require(self.context[var.0].replace(ty).is_none(), "a variable is bound inside its own scope")
    }

    fn bind_pattern(&mut self, pattern: &Pat, ty: Type) -> Result<()> {
        let mut variables = Vec::new();
        self.pattern(pattern, ty, &mut variables)?;
        variables.into_iter().try_for_each(|(var, ty)| self.bind(var, ty))
    }

    fn pattern(&mut self, pattern: &Pat, ty: Type, variables: &mut Vec<(Var, Type)>) -> Result<()> {
        match *pattern {
            Pat::Wild => {}
            Pat::Var(var) => variables.push((var, ty)),
            Pat::Literal(literal) => drop(self.has_type(&Term::Literal(literal), ty)?),
            Pat::Record(fields) => {
                let is_record = matches!(self.head(ty)?, Node::Fields(Labelled::Product, _));
                require(is_record, "a record pattern is matched against another type")?;
                for (label, field) in fields {
                    self.field(ty, *label).and_then(|ty| self.pattern(field, ty, variables))?;
                }
            }
            Pat::Construct(tag, arg) => {
                let (takes, result) = self.allowing(Totality::Total, |this| this.tag(tag))?;
                self.same(result, ty)?;
                self.pattern(arg, takes, variables)?;
            }
            Pat::Ref(contents) => match self.head(ty)? {
                Node::Ref(ty) => self.pattern(contents, ty, variables)?,
                _ => return ill_typed("a reference pattern is matched against another type"),
            },
            Pat::And(left, right) => {
                [left, right].iter().try_for_each(|side| self.pattern(side, ty, variables))?
            }
            Pat::Or(left, right) => {
                let mut sides = [Vec::new(), Vec::new()];
                for (side, bound) in [left, right].iter().zip(&mut sides) {
                    self.pattern(side, ty, bound)?;
                    bound.sort_unstable_by_key(|variable| variable.0);
                }
                let [left, right] = sides;
                let are_even =
                    left.iter().map(|variable| variable.0).eq(right.iter().map(|variable| variable.0));
                require(are_even, "the sides of an or-pattern bind different variables")?;
                left.iter().zip(right).try_for_each(|(a, b)| self.same(a.1, b.1))?;
                variables.extend(left);
            }
        }
        Ok(())
    }

    fn dec(&mut self, dec: &Dec) -> Result<()> {
        match dec {
            Dec::Val(pattern, term) => self.type_of(term).and_then(|ty| self.bind_pattern(pattern, ty)),
            Dec::Rec(group) => {
                group
                    .iter()
                    .try_for_each(|&(var, ty, _)| self.proper(ty).and_then(|ty| self.bind(var, ty)))?;
                group.iter().try_for_each(|(_, ty, body)| {
                    require(is_function(body), "a recursive definition is not a function")?;
                    self.has_type(body, *ty).map(drop)
                })
            }
            Dec::Unpack(hidden, var, package) => match self.head_of(package)? {
                Node::Bind(Binder::Exists, kind, body) if kind == self.types.declared(*hidden).1 => {
                    let ty = self.bind_type(*hidden).map(|hidden| self.types.open(body, hidden))?;
                    self.bind(*var, ty)
                }
                _ => ill_typed("a term that is unpacked is not a package of that kind"),
            },
            &Dec::Exception(var, arg) => {
                self.performs(Totality::Partial)?;
                let tag = Node::Tag(self.proper(arg)?, self.base(Base::Exn));
                let tag = self.types.make(tag);
                self.bind(var, tag)
            }
            &Dec::AssumeType(var) => self.bind_type(var).map(drop),
            &Dec::AssumeValue(var, ty) => self.proper(ty).and_then(|ty| self.bind(var, ty)),
        }
    }
}
