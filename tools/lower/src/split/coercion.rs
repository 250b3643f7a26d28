//! F-omega has no subtyping, so a module that matches a signature is rebuilt to have just its shape.

use signet_kernel::syntax::Spec;

use super::eval::{Class, ClassNode, Closure, Value};
use super::layout::{Shape, ShapeNode};
use super::modules::Module;
use super::{Splitter, unexpected};
use crate::Result;
use crate::intern::{lookup, sorted};
use crate::omega::terms::{Dec, Pat, Term};

/// Whether a term may be dropped, or evaluated out of its turn.
fn is_inert(term: &Term) -> bool {
    match term {
        Term::Var(_) | Term::Literal(_) | Term::Fn(..) => true,
        Term::Select(inner, _) | Term::Gen(_, inner) | Term::Inst(inner, _) => is_inert(inner),
        Term::Record(fields) => fields.iter().all(|field| is_inert(&field.1)),
        _ => false,
    }
}

impl<'a> Splitter<'_, 'a> {
    pub fn shape(&mut self, class: Class) -> Result<Shape> {
        match self.class_node(self.bare(class)) {
            ClassNode::Val(_) => Ok(self.layouts.shape(ShapeNode::Value)),
            ClassNode::Inferred(_, shape) => Ok(shape),
            ClassNode::Written(id, _) => self.signature_shape(id),
            ClassNode::Pi(_, closure) => {
                self.functor_shape(closure.totality, closure.params[0], closure.body)
            }
            _ => unexpected(),
        }
    }

    /// A variable for a term, which is declared unless the term is one.
    pub fn name_term(&mut self, term: Term<'a>, name: &'a str, decs: &mut Vec<Dec<'a>>) -> Term<'a> {
        if let Term::Var(_) = term {
            return term;
        }
        let var = self.variable(name);
        decs.push(Dec::Val(Pat::Var(var), term));
        Term::Var(var)
    }

    pub fn let_in(&self, decs: &[Dec<'a>], body: Term<'a>) -> Term<'a> {
        if decs.is_empty() { body } else { Term::Let(self.arena.alloc_slice_copy(decs), self.boxed(body)) }
    }

    /// The term of a module, at a signature that it matches.
    pub fn coerce(&mut self, module: Module<'a>, wanted: Class) -> Result<Term<'a>> {
        if self.shape(module.class)? == self.shape(wanted)? {
            return Ok(module.term);
        }
        self.types.descend()?;
        let (mut decs, class, wanted) = (Vec::new(), self.bare(module.class), self.bare(wanted));
        let term = match module.term {
            Term::Record(_) if is_inert(&module.term) => module.term,
            term => self.name_term(term, "m", &mut decs),
        };
        let coerced = match (self.class_node(class), self.class_node(wanted)) {
            (ClassNode::Pi(_, have), ClassNode::Pi(_, want)) => {
                self.coerce_functor(term, module.value, have, want)?
            }
            _ => self.coerce_structure(Module { term, class, ..module }, wanted)?,
        };
        self.types.ascend();
        Ok(self.let_in(&decs, coerced))
    }

    fn coerce_structure(&mut self, module: Module<'a>, wanted: Class) -> Result<Term<'a>> {
        let ClassNode::Written(id, _) = self.class_node(wanted) else { return unexpected() };
        let written =
            if let Term::Record(fields) = module.term { sorted(self.arena, fields.to_vec()) } else { &[] };
        let (whole, mut fields) = (self.boxed(module.term), Vec::new());
        for &(label, spec) in self.items(id).1.iter().filter(|item| !matches!(item.1, Spec::Con(_))) {
            self.types.spend()?;
            let mut term = lookup(written, label).unwrap_or(Term::Select(whole, label));
            if let Spec::Mod(_) = spec {
                let (value, class) =
                    (self.project(module.value, label)?, self.field(module.class, module.value, label)?);
                let wanted = self.field(wanted, module.value, label)?;
                term = self.coerce(Module { value, class, term }, wanted)?;
            }
            fields.push((label, term));
        }
        Ok(Term::Record(self.arena.alloc_slice_copy(&fields)))
    }

    fn coerce_functor(
        &mut self,
        functor: Term<'a>,
        value: Value,
        have: Closure<'a>,
        want: Closure<'a>,
    ) -> Result<Term<'a>> {
        self.abstraction(want, |this, arg| {
            let term = this.pass(functor, have, arg)?;
            let result =
                Module { value: this.apply(value, arg.value)?, class: this.codomain(have, arg.value)?, term };
            let wanted = this.codomain(want, arg.value)?;
            this.coerce(result, wanted)
        })
    }

    /// A type abstraction over a value abstraction, for the closure's next parameter.
    pub fn abstraction(
        &mut self,
        closure: Closure<'a>,
        body: impl FnOnce(&mut Self, Module<'a>) -> Result<Term<'a>>,
    ) -> Result<Term<'a>> {
        let (param, arg) = (closure.params[0], self.unknown_argument(closure)?);
        let (passed, var) = (self.passed(closure, arg)?, self.variable(self.name(param.var)));
        let mut term = body(self, Module { value: arg.value, class: arg.class, term: Term::Var(var) })?;
        if let Some(ty) = passed {
            term = Term::Fn(closure.totality, ty, self.arena.alloc([(Pat::Var(var), term)]));
        }
        Ok(arg.var.map_or(term, |var| Term::Gen(var, self.boxed(term))))
    }

    /// Instantiates `function` at the abstract types of `arg`, if the closure's next parameter has any.
    pub fn instantiated(
        &mut self,
        function: Term<'a>,
        closure: Closure<'a>,
        arg: Value,
    ) -> Result<Option<Term<'a>>> {
        let (domain, kind) = self.domain(closure)?;
        Ok(self.witness(arg, domain, kind)?.map(|(ty, _)| Term::Inst(self.boxed(function), ty)))
    }

    /// Passes a module for the closure's next parameter: first its types, then its values.
    pub fn pass(&mut self, function: Term<'a>, closure: Closure<'a>, arg: Module<'a>) -> Result<Term<'a>> {
        let function = self.instantiated(function, closure, arg.value)?.unwrap_or(function);
        let arg = self.domain(closure).and_then(|(domain, _)| self.coerce(arg, domain))?;
        Ok(Term::App(self.boxed(function), self.boxed(arg)))
    }
}
