//! Declarations of the IL.

mod polymorphic;

use signet_common::Span;
use signet_kernel::syntax::{self as il, Dec, Recursive};

use crate::emit::Emitter;
use crate::statics::env::{Datatype, Value};
use crate::statics::names::Home;
use crate::tree::{self, DecKind, Exp};

impl<'a, 's> Emitter<'_, 'a, 's> {
    /// Adds a declaration to the current scope.
    pub fn emit_dec(&mut self, dec: &tree::Dec<'a>) {
        let emitted = match dec.kind {
            DecKind::Val(arm) => {
                let body = self.term(&arm.body);
                Dec::Val(self.pat(&arm.pat), body)
            }
            DecKind::Polymorphic(arm, whole, variables) => {
                return self.polymorphic_pattern(arm, whole, variables, dec.span);
            }
            DecKind::Rec(functions) => self.recursive(functions),
            DecKind::Datatypes(group) => self.datatypes(group),
            DecKind::Exception(place, arg) => Dec::Exception(self.bind(place), arg.map(|arg| self.con(arg))),
            DecKind::Module(place, module) => {
                let module = self.module_term(module);
                self.builder.locate(module.0, dec.span);
                Dec::Mod(self.bind(place), module)
            }
        };
        self.add_dec(emitted, dec.span);
    }

    fn add_dec(&mut self, dec: Dec<'s>, span: Span) {
        let dec = self.builder.dec(dec);
        self.builder.locate(dec.0, span);
        self.declare_in(self.tables.current(), dec);
    }

    fn bind_value(&mut self, value: &'a Value<'a>) -> il::VarId {
        let Some(place) = value.place else { return self.unbound_var() };
        let var = self.bind(place);
        self.builder.locate(var.0, value.span);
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
        Dec::Rec(self.builder.list(&members))
    }

    fn datatypes(&mut self, group: &[&'a Datatype<'a>]) -> Dec<'s> {
        let mut vars = Vec::with_capacity(group.len());
        for datatype in group {
            vars.push(match (datatype.tyfun.name().map(|name| name.home.get()), datatype.declared) {
                (Some(Home::At(own)), Some(coercions)) => (self.bind(own), self.bind(coercions)),
                _ => (self.unbound_var(), self.unbound_var()),
            });
        }
        let arena = self.builder.arena();
        Dec::Data(arena.alloc_slice_fill_iter(group.iter().zip(vars).map(|(datatype, (var, coercions))| {
            il::Datatype {
                var,
                kind: self.kind(datatype.params.len()),
                coercions,
                ty: self.coercions_con(datatype),
            }
        })))
    }
}
