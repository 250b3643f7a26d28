//! Modules.

use signet_kernel::syntax::{Component, DecId, Flavour, Label, Mod, ModId, Param, SigId, Step};

use super::eval::{Class, ClassNode, Closure, Value, ValueNode, totality_of};
use super::layout::ShapeNode;
use super::{Meaning, Splitter, unexpected};
use crate::intern::sorted;
use crate::omega::terms::{Dec, Term};
use crate::omega::types::{Binder, Kind, Node, Type};
use crate::{Failure, Result};

/// A module, split in two.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    pub value: Value,
    pub class: Class,
    pub term: Term<'a>,
}

/// A module whose abstract types are about to be hidden, and the declarations that only it can see.
struct Exposed<'a> {
    name: &'a str,
    module: Module<'a>,
    kind: Option<Kind>,
    decs: Vec<Dec<'a>>,
}

/// Whether a term already says that it has this type.
fn states(term: &Term, ty: Type) -> bool {
    match *term {
        Term::Let(_, body) => states(body, ty),
        Term::Annotated(_, stated) => stated == ty,
        _ => false,
    }
}

impl<'a> Splitter<'_, 'a> {
    /// A module that makes new types adds the declaration that unpacks them, as `name`, to `decs`.
    pub fn module(&mut self, id: ModId, name: &'a str, decs: &mut Vec<Dec<'a>>) -> Result<Module<'a>> {
        self.types.spend()?;
        let Step::Mod(module) = self.step(id.0) else {
            let Some(Meaning::Module(module)) = self.meanings[id.0.index()] else { return unexpected() };
            return Ok(module);
        };
        match module {
            Mod::Struct(components) => self.structure(components),
            Mod::Definition(_) => self.structure(&[]),
            Mod::Dot(module, label) => {
                let (structure, class, term) = self.component(module, label)?;
                Ok(Module { value: self.project(structure, label)?, class, term })
            }
            Mod::Ascribe(module, sig) => {
                let (module, class) = (self.projectible(module)?, self.eval_class(sig.0, &[])?);
                Ok(Module { term: self.coerce(module, class)?, class, ..module })
            }
            Mod::Seal(body, sig) => self.seal(sig, &[], body, name, decs),
            Mod::Let(sig, local, body) => self.seal(sig, local, body, name, decs),
            Mod::Functor(flavour, param, result, body) => {
                self.functor(flavour, param, result, body, name, decs)
            }
            Mod::Apply(functor, arg) => self.application(functor, arg, name, decs),
            Mod::Disjoint(..) => Err(Failure::NotMl),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    /// A projectible module makes no types.
    pub fn projectible(&mut self, id: ModId) -> Result<Module<'a>> {
        self.module(id, "", &mut Vec::new())
    }

    /// The static part of a structure, and the class and the term of one of its components.
    pub fn component(&mut self, id: ModId, label: Label) -> Result<(Value, Class, Term<'a>)> {
        let module = self.projectible(id)?;
        let class = self.field(self.bare(module.class), module.value, label)?;
        Ok((module.value, class, Term::Select(self.boxed(module.term), label)))
    }

    fn structure(&mut self, components: &[(Label, Component)]) -> Result<Module<'a>> {
        let (mut values, mut classes, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        for &(label, component) in components {
            let (term, class) = match component {
                Component::Con(con) => {
                    values.push((label, self.eval(con, &[])?));
                    continue;
                }
                Component::Val(term) => {
                    self.term(term).map(|(term, ty)| (term, self.class(ClassNode::Val(ty))))?
                }
                Component::Mod(module) => {
                    let module = self.projectible(module)?;
                    values.push((label, module.value));
                    (module.term, module.class)
                }
            };
            terms.push((label, term));
            classes.push((label, class));
        }
        let shapes =
            classes.iter().map(|&(label, class)| Ok((label, self.shape(class)?))).collect::<Result<_>>()?;
        let shape = self.layouts.shape(ShapeNode::Structure(sorted(self.arena, shapes)));
        Ok(Module {
            value: self.value(ValueNode::Record(sorted(self.arena, values))),
            class: self.class(ClassNode::Inferred(sorted(self.arena, classes), shape)),
            term: Term::Record(self.arena.alloc_slice_copy(&terms)),
        })
    }

    pub fn seal(
        &mut self,
        sig: SigId,
        local: &[DecId],
        body: ModId,
        name: &'a str,
        decs: &mut Vec<Dec<'a>>,
    ) -> Result<Module<'a>> {
        let body = self.matched(sig, local, body, name)?;
        let class = body.module.class;
        self.hide(body, decs, |this, value| this.dynamic(class, value))
    }

    /// `let local in body end`, at a signature. If that has no abstract type then none that is made
    /// inside can get out, so those stay abstract even in a functor's body.
    fn matched(&mut self, sig: SigId, local: &[DecId], body: ModId, name: &'a str) -> Result<Exposed<'a>> {
        let (class, kind, mut decs) = (self.eval_class(sig.0, &[])?, self.abstract_kind(sig.0)?, Vec::new());
        let inside = self.functor_parameters.clone().filter(|_| kind.is_some());
        let outside = std::mem::replace(&mut self.functor_parameters, inside);
        local.iter().try_for_each(|&dec| self.dec(dec, &mut decs))?;
        let module = self.module(body, name, &mut decs)?;
        self.functor_parameters = outside;
        let module = Module { term: self.coerce(module, class)?, class, ..module };
        Ok(Exposed { name, module, kind, decs })
    }

    /// Packs a module's abstract types and unpacks them again. In a functor's body it defines them
    /// instead. `dynamic` gives the type of the module's term at any static part.
    fn hide(
        &mut self,
        Exposed { name, module, kind, decs: local }: Exposed<'a>,
        decs: &mut Vec<Dec<'a>>,
        dynamic: impl Fn(&mut Self, Value) -> Result<Type>,
    ) -> Result<Module<'a>> {
        let (contents, class) = (self.boxed(module.term), module.class);
        let witness = self.witness(module.value, class, kind)?;
        let (Some((witness, _)), None) = (witness, &self.functor_parameters) else {
            let witness = witness.map(|(ty, kind)| (self.define(name, ty), kind));
            let value = self.reflect(witness, class)?;
            let ty = dynamic(self, value)?;
            let term = if states(contents, ty) { *contents } else { Term::Annotated(contents, ty) };
            return Ok(Module { value, class, term: self.let_in(&local, term) });
        };
        let hidden = self.unknown(name, class, kind)?;
        let ty = dynamic(self, hidden.value)?;
        let package = Term::Pack(witness, contents, self.abstracted(Binder::Exists, hidden.var, ty));
        let var = self.variable(name);
        decs.extend(hidden.var.map(|hidden| Dec::Unpack(hidden, var, self.let_in(&local, package))));
        Ok(Module { value: hidden.value, class, term: Term::Var(var) })
    }

    fn functor(
        &mut self,
        flavour: Flavour,
        param: &'a Param,
        result: SigId,
        body: ModId,
        name: &'a str,
        decs: &mut Vec<Dec<'a>>,
    ) -> Result<Module<'a>> {
        let (params, totality) = (std::slice::from_ref(param), totality_of(flavour));
        let closure = Closure { params, body: result.0, env: &[], totality };
        let (outside, mut function) = (self.functor_parameters.clone(), None);
        let term = self.abstraction(closure, |this, arg| {
            this.bind(param.var, Meaning::Module(arg));
            let var = match this.value_node(arg.value) {
                ValueNode::Opaque(Some((ty, _)), _) if let Node::Free(var) = this.types.node(ty) => Some(var),
                _ => None,
            };
            this.functor_parameters.get_or_insert_default().extend(var);
            let body = this.matched(result, &[], body, name)?;
            let kind = body.kind;
            let body =
                this.hide(body, &mut Vec::new(), |this, result| this.result(closure, arg.value, result))?;
            function = this
                .witness(body.value, body.class, kind)?
                .map(|(ty, _)| this.abstracted(Binder::Lam, var, ty));
            Ok(body.term)
        })?;
        self.functor_parameters = outside;
        let (class, kind) =
            (self.class(ClassNode::Pi(flavour, closure)), self.function_kind(closure.params, result.0)?);
        let module = Module { value: self.reflect(function.zip(kind), class)?, class, term };
        self.hide(Exposed { name, module, kind, decs: Vec::new() }, decs, |this, value| {
            this.dynamic(class, value)
        })
    }

    fn application(
        &mut self,
        functor: ModId,
        arg: ModId,
        name: &'a str,
        decs: &mut Vec<Dec<'a>>,
    ) -> Result<Module<'a>> {
        let (functor, arg) = (self.module(functor, "F", decs)?, self.projectible(arg)?);
        let ClassNode::Pi(flavour, closure) = self.class_node(self.bare(functor.class)) else {
            return unexpected();
        };
        let module = Module {
            value: self.apply(functor.value, arg.value)?,
            class: self.codomain(closure, arg.value)?,
            term: self.pass(functor.term, closure, arg)?,
        };
        let kind = self.abstract_kind(closure.body)?;
        if flavour != Flavour::Generative || kind.is_none() {
            return Ok(module);
        }
        let module = Exposed { name, module, kind, decs: Vec::new() };
        self.hide(module, decs, |this, result| this.result(closure, arg.value, result))
    }
}
