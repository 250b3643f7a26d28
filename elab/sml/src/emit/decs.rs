//! Declarations of the IL.

use rustc_hash::FxHashSet;
use signet_common::Span;
use signet_kernel::syntax::{self as il, Dec, Recursive, Term};

use super::types::Evidence;
use crate::elaborator::Elaborator;
use crate::statics::env::{Datatype, Value};
use crate::statics::names::Home;
use crate::statics::types::{Scheme, position};
use crate::tree::{self, Arm, DecKind, Exp};

impl<'a, 's> Elaborator<'a, 's> {
    /// Adds a declaration to the current scope.
    pub fn emit_dec(&mut self, dec: &tree::Dec<'a>) {
        let emitted = match dec.kind {
            DecKind::Val(arm) => {
                let body = self.term(&arm.body);
                Dec::Val(self.pat(&arm.pat), body)
            }
            DecKind::Polymorphic(arm, variables) => {
                return self.polymorphic_pattern(arm, variables, dec.span);
            }
            DecKind::Rec(functions) => self.recursive(functions),
            DecKind::Datatypes(group) => self.datatypes(group),
            DecKind::Exception(place, arg) => Dec::Exception(self.bind(place), arg.map(|arg| self.con(arg))),
            DecKind::Module(place, module) => {
                let module = self.module_term(module);
                self.session.builder.locate(module.0, dec.span);
                Dec::Mod(self.bind(place), module)
            }
        };
        self.add_dec(emitted, dec.span);
    }

    fn add_dec(&mut self, dec: Dec<'s>, span: Span) {
        let dec = self.session.builder.dec(dec);
        self.session.builder.locate(dec.0, span);
        self.declare_in(self.emitter.current(), dec);
    }

    fn bind_value(&mut self, value: &'a Value<'a>) -> il::VarId {
        let Some(place) = value.place else { return self.unbound_var() };
        let var = self.bind(place);
        self.session.builder.locate(var.0, value.span);
        var
    }

    /// Each function binds only the variables of its own scheme. In its body, those of the others are `unit`.
    fn recursive(&mut self, functions: &[(&'a Value<'a>, Exp<'a>)]) -> Dec<'s> {
        let vars: Vec<_> = functions.iter().map(|(value, _)| self.bind_value(value)).collect();
        let member = |((value, body), var): (&(&'a Value<'a>, Exp<'a>), _)| {
            let ty = self.scheme_con(value.scheme.get());
            Recursive { var, ty, body: self.generalized(value.scheme.get(), |this| this.term(body)) }
        };
        let members: Vec<_> = functions.iter().zip(vars).map(member).collect();
        Dec::Rec(self.session.builder.list(&members))
    }

    fn datatypes(&mut self, group: &[&'a Datatype<'a>]) -> Dec<'s> {
        let mut vars = Vec::with_capacity(group.len());
        for datatype in group {
            vars.push(match (datatype.tyfun.name().map(|name| name.home.get()), datatype.declared) {
                (Some(Home::At(own)), Some(coercions)) => (self.bind(own), self.bind(coercions)),
                _ => (self.unbound_var(), self.unbound_var()),
            });
        }
        let arena = self.session.builder.arena();
        Dec::Data(arena.alloc_slice_fill_iter(group.iter().zip(vars).map(|(datatype, (var, coercions))| {
            il::Datatype {
                var,
                kind: self.kind(datatype.params.len()),
                coercions,
                ty: self.coercions_con(datatype),
            }
        })))
    }

    /// The pattern is matched once, under all the variables' type variables, to give a tuple. Each
    /// variable then takes its component, under its own.
    fn polymorphic_pattern(&mut self, arm: &'a Arm<'a>, variables: &[&'a Value<'a>], span: Span) {
        let mut seen = FxHashSet::default();
        let mut params: Vec<_> =
            variables.iter().flat_map(|variable| variable.scheme.get().params).copied().collect();
        params.retain(|&param| seen.insert(std::ptr::from_ref(param)));
        let types: Vec<_> = variables.iter().map(|variable| variable.scheme.get().body).collect();
        let whole = Scheme { params: self.statics.list(&params), body: self.statics.tuple(&types) };
        let matched = self.generalized(whole, |this| {
            this.let_term(whole.body, &[tree::Dec { span: Span::NONE, kind: DecKind::Val(arm) }], |this| {
                let items: Vec<_> = variables.iter().map(|variable| this.value_term(variable)).collect();
                this.tuple_term(&items)
            })
        });
        let tuple = self.session.builder.var(self.emitter.words.x);
        self.add_dec(Dec::Val(tuple.into(), matched), span);
        let instance = |this: &mut Self| this.instantiated(tuple.into(), &params, &params, Evidence::Passed);
        // An abstraction over an equality function waits for it, but `Bind` must be raised here.
        if params.iter().any(|param| param.needs_equality()) {
            let forced = self.generalized(Scheme::mono(whole.body), instance);
            let forced = Dec::Val(self.session.builder.shared_pat(il::Pat::Wild), forced);
            self.add_dec(forced, Span::NONE);
        }
        for (index, variable) in variables.iter().enumerate() {
            self.statics.spend(params.len());
            if self.statics.is_exhausted() {
                return;
            }
            let component = self.generalized(variable.scheme.get(), |this| {
                let tuple = instance(this);
                this.session.builder.term(Term::Select(tuple, position(index)))
            });
            let binding = Dec::Val(self.bind_value(variable).into(), component);
            self.add_dec(binding, Span::NONE);
        }
    }
}
