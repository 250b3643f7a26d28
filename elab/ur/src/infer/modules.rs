//! Modules (Ur, "Module Typing"). Functors are generative.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::decls::Target;
use super::{Elaborator, Frame};
use crate::codes;
use crate::entity::{Definition, Entity, Functor, HIDDEN, Item, Module, Structure};
use crate::syntax::ast::{self, ModuleForm};
use crate::typed::{Body, Component, DecForm, Local, ModuleTerm, Place};
use crate::types::{Node, Substitution, Var};

fn target_of(signature: Module) -> Option<Target> {
    if let Module::Structure(signature) = signature {
        Some(Target { signature, is_nested: false })
    } else {
        None
    }
}

impl<'t> Elaborator<'_, 't> {
    /// The module that will be called `name`. Its declarations join the enclosing ones.
    pub(super) fn module(
        &mut self,
        name: Symbol,
        module: ast::Module<'t>,
        target: Option<Target<'t>>,
    ) -> Module<'t> {
        let span = module.span;
        self.nested(span, Module::Error, |this| match module.form {
            ModuleForm::Struct(decls) => this.inside(name, |this| this.structure(span, decls, target)),
            ModuleForm::Var(path) => match this.lookup(span, path, Label::Structure) {
                Some(Entity::Module(module)) => module,
                _ => Module::Error,
            },
            ModuleForm::Functor { param, domain, result, body } => {
                this.inside(name, |this| this.functor(span, name, (param, domain), result, body))
            }
            ModuleForm::Apply(functor, arg) => {
                let anonymous = this.symbols.intern("");
                // What is opened or passed on has no name of its own, so the IL calls it after its functor.
                let variable = match functor.form {
                    ModuleForm::Var(path) if name == anonymous => path.name,
                    _ => name,
                };
                let functor = match this.module(anonymous, functor, None) {
                    Module::Functor(functor) => functor,
                    Module::Error => return Module::Error,
                    Module::Structure(_) => {
                        this.error(
                            codes::BAD_MODULE,
                            functor.span,
                            "this is a structure, so it cannot be applied",
                        );
                        return Module::Error;
                    }
                };
                let actual = this.module(anonymous, arg, target_of(functor.domain));
                this.inside(name, |this| this.apply_functor(span, variable, functor, (arg.span, actual)))
            }
        })
    }

    /// `structure name : sig = body`
    pub(super) fn ascribed(
        &mut self,
        name: Symbol,
        sig: Option<ast::Sig<'t>>,
        body: ast::Module<'t>,
    ) -> Module<'t> {
        let Some(sig) = sig else { return self.module(name, body, None) };
        let (signature, mark) = (self.inside(name, |this| this.closed_signature(sig)), self.mark());
        let first_var = self.types.next_var();
        let (exports, frame) = self.framed(|this| {
            let actual = this.module(name, body, target_of(signature));
            this.inside(name, |this| this.coerce(body.span, actual, signature))
        });
        self.solve(mark);
        let local = self.new_local(Some(name));
        let view = self.inside(name, |this| this.fresh_copy(signature, Place::Local(local)));
        let body = self.body(view, frame, exports, first_var);
        self.declare_module(self.declaration, local, ModuleTerm::Sealed(body), view);
        view
    }

    pub(super) fn body(
        &self,
        signature: Module<'t>,
        frame: Frame<'t>,
        exports: ModuleTerm<'t>,
        first_var: Var,
    ) -> &'t Body<'t> {
        self.arena.alloc(Body { signature, decs: self.list(&frame.decs), exports, first_var })
    }

    /// Declares a module whose signature is `view`.
    fn declare_module(&mut self, span: Span, local: Local, term: ModuleTerm<'t>, view: Module<'t>) {
        self.prover().assume_constraints(view);
        view.each_entity(&mut |entity| match entity {
            Entity::Con { definition: Definition::Abstract(var), .. } => self.frame.abstract_types.push(var),
            Entity::Constraint(left, right) => self.frame.facts.push((left, right)),
            _ => {}
        });
        self.declare(span, DecForm::Module(local, term, view));
    }

    fn functor(
        &mut self,
        span: Span,
        name: Symbol,
        (param, domain): (Symbol, ast::Sig<'t>),
        result: Option<ast::Sig<'t>>,
        body: ast::Module<'t>,
    ) -> Module<'t> {
        let (signature, argument) = (self.parameter_signature(param, domain), self.new_local(Some(param)));
        let domain = self.inside_parameter(param, |this| this.fresh_copy(signature, Place::Local(argument)));
        let (first_var, anonymous) = (self.types.next_var(), self.symbols.intern(""));
        let ((result, exports), frame) = self.framed(|this| {
            this.prover().assume_constraints(domain);
            this.bind(Label::Structure(param), Entity::Module(domain));
            let result = result.map(|result| this.signature(result));
            let actual = this.module(anonymous, body, None);
            match result {
                Some(result) => (result, this.coerce(body.span, actual, result)),
                None => this.principal(body.span, actual),
            }
        });
        let (local, body) = (self.new_local(Some(name)), self.body(result, frame, exports, first_var));
        self.declare(
            span,
            DecForm::Module(local, ModuleTerm::Functor(argument, domain, body), Module::Error),
        );
        Module::Functor(self.arena.alloc(Functor { param, domain, result, place: Place::Local(local) }))
    }

    /// The signature of a functor's body, and the body at it. The abstract types that the body made, and what
    /// it knows of their disjointness, come first as hidden components.
    fn principal(&mut self, span: Span, actual: Module<'t>) -> (Module<'t>, ModuleTerm<'t>) {
        let Module::Structure(structure) = actual else {
            if !self.frame.abstract_types.is_empty() {
                self.error(
                    codes::BAD_MODULE,
                    span,
                    "this gives a functor over new types, so it needs a signature",
                );
            }
            return self.reflect(actual);
        };
        let mut items = Vec::new();
        for &var in &self.frame.abstract_types {
            let (con, kind) = (self.types.make(Node::Var(var)), self.types.var(var).kind);
            items.push(Item {
                label: HIDDEN,
                span,
                entity: Entity::Con { con, kind, definition: Definition::Abstract(var) },
            });
        }
        let hidden = items.len();
        let facts = self.frame.facts.iter().map(|&(left, right)| Entity::Constraint(left, right));
        items.extend(facts.map(|entity| Item { label: HIDDEN, span, entity }));
        items.extend(structure.items);
        self.reflect_items(Structure::new(self.arena, &items, false), hidden)
    }

    /// A module's own signature, in which every type is manifest, and the module at it.
    pub(super) fn reflect(&mut self, module: Module<'t>) -> (Module<'t>, ModuleTerm<'t>) {
        match module {
            Module::Structure(structure) if !self.types.exhausted => self.reflect_items(structure, 0),
            Module::Functor(functor) => (module, ModuleTerm::Place(functor.place)),
            _ => (Module::Error, ModuleTerm::Struct(&[])),
        }
    }

    /// The first `abstract_count` items stay abstract.
    fn reflect_items(
        &mut self,
        structure: &Structure<'t>,
        abstract_count: usize,
    ) -> (Module<'t>, ModuleTerm<'t>) {
        let (mut items, mut components) = (structure.items.to_vec(), Vec::new());
        self.types.spend(16 * items.len());
        for (position, item) in items.iter_mut().enumerate() {
            let component = match &mut item.entity {
                Entity::Con { definition: Definition::Guarded, .. } | Entity::Constructor(..) => continue,
                Entity::Con { con, definition, .. } => {
                    if position >= abstract_count {
                        *definition = Definition::Manifest;
                    }
                    Component::Con(*con)
                }
                Entity::Val { place, .. } => Component::Val(*place),
                Entity::Data(datatype) => Component::Val(datatype.coercions),
                Entity::Module(module) => {
                    let term;
                    (*module, term) = self.reflect(*module);
                    Component::Module(term)
                }
                Entity::Signature(signature) => Component::Module(ModuleTerm::Definition(*signature)),
                Entity::Constraint(left, right) => Component::Module(ModuleTerm::Disjoint(*left, *right)),
            };
            components.push((item.label, component));
        }
        (
            Module::Structure(structure.with_items(self.arena, &items)),
            ModuleTerm::Struct(self.list(&components)),
        )
    }

    fn has_unknowns(&mut self, signature: Module<'t>) -> bool {
        let mut found = matches!(signature, Module::Functor(functor) if self.has_unknowns(functor.result));
        signature.each_entity(&mut |entity| match entity {
            Entity::Con { con, .. } | Entity::Val { ty: con, .. } => {
                found = found || self.types.has_unknowns(con)
            }
            Entity::Module(functor @ Module::Functor(_)) => found = found || self.has_unknowns(functor),
            _ => {}
        });
        found
    }

    pub(super) fn apply_functor(
        &mut self,
        span: Span,
        name: Symbol,
        functor: &Functor<'t>,
        (arg_span, actual): (Span, Module<'t>),
    ) -> Module<'t> {
        let (mut realization, mark) = (Substitution::new(&mut self.types), self.mark());
        let arg = self.match_module(arg_span, actual, functor.domain, &mut realization);
        self.solve(mark);
        if self.has_unknowns(functor.result) {
            self.types.mark_arguments(&mut realization);
        }
        let local = self.new_local(Some(name));
        let view = self.copy(functor.result, &mut realization, Place::Local(local), None);
        self.declare_module(span, local, ModuleTerm::Apply(functor.place, self.arena.alloc(arg)), view);
        view
    }
}
