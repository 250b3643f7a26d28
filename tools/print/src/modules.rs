//! Signatures and modules.

use signet_kernel::syntax::{Component, Definition, Flavour, Kind, Mod, ModId, Param, Sig, Spec, Step};

use crate::lexicon::Role;
use crate::names::Sort;
use crate::printer::{Level, Printer};

pub(crate) fn sig_level(sig: Sig) -> Level {
    match sig {
        Sig::Functor(..) => Level::Open,
        Sig::Where(..) | Sig::Disjoint(..) => Level::Infix,
        Sig::Definition(_) => Level::Applied,
        Sig::Struct(..) | Sig::Named(..) => Level::Atom,
        _ => unreachable!("a form of a later kernel"),
    }
}

pub(crate) fn module_level(module: Mod) -> Level {
    match module {
        Mod::Functor(..) => Level::Open,
        Mod::Seal(..) | Mod::Ascribe(..) | Mod::Disjoint(..) => Level::Infix,
        Mod::Definition(_) => Level::Applied,
        Mod::Struct(_) | Mod::Dot(..) | Mod::Let(..) | Mod::Apply(..) => Level::Atom,
        _ => unreachable!("a form of a later kernel"),
    }
}

impl<'c> Printer<'c> {
    pub fn module_at(&mut self, module: ModId, level: Level) -> &mut Self {
        self.show(module.0, level, Sort::Module)
    }

    /// A component or an assumption, whose name `name` writes.
    pub fn spec(&mut self, name: impl FnOnce(&mut Self, Role) -> &mut Self, spec: Spec) -> &mut Self {
        match spec {
            Spec::Con(kind) => {
                let (definition, kind) = match self.inline(kind.0) {
                    Some(Step::Kind(Kind::Singleton(con, kind))) => (Some(con), kind),
                    _ => (None, kind),
                };
                name(self.text("type "), Role::Static);
                if !self.is_type(kind) {
                    self.text(" :: ").any(kind.0);
                }
                definition.into_iter().fold(self, |p, con| p.text(" = ").any(con.0))
            }
            Spec::Val(ty) => {
                self.group(2, |p| name(p.text("val "), Role::Value).text(" :").space().any(ty.0))
            }
            Spec::Mod(sig) => name(self.text("module "), Role::Static).text(" : ").any(sig.0),
        }
    }

    /// Whether a module is written as a variable and projections from it.
    pub fn is_path(&self, mut module: ModId) -> bool {
        loop {
            match self.inline(module.0) {
                Some(Step::Mod(Mod::Dot(outer, _))) => module = outer,
                step => return matches!(step, Some(Step::Var(_) | Step::Assume(_))),
            }
        }
    }

    fn functor(&mut self, flavour: Flavour, param: Param) -> &mut Self {
        let heading = match flavour {
            Flavour::Total => "total functor ",
            Flavour::Applicative => "applicative functor ",
            Flavour::Generative => "functor ",
        };
        self.text(heading).param(param)
    }

    pub fn sig(&mut self, sig: Sig<'c>) -> &mut Self {
        match sig {
            Sig::Struct(var, specs) => self.group(0, |p| {
                p.text("sig");
                if let Some(var) = var {
                    p.text(" (").parameter(var, Sort::Static).text(")");
                }
                p.block(2, specs, |p, (label, spec)| p.spec(|p, role| p.label(label, role), spec))
                    .space()
                    .text("end")
            }),
            Sig::Functor(flavour, param, result) => self.functor(flavour, *param).text(" -> ").any(result.0),
            Sig::Where(sig, clauses) => self.at(sig.0, Level::Infix).group(2, |p| {
                p.space().text("where ").separated(
                    clauses,
                    |p| p.space().text("and "),
                    |p, clause| {
                        p.path(clause.path);
                        match clause.definition {
                            Definition::Con(con) => p.text(" = ").at(con.0, Level::Infix),
                            Definition::Shared(other) => p.text(" shares ").path(other),
                        }
                    },
                )
            }),
            Sig::Named(_, sig) => self.at(sig.0, Level::Open),
            Sig::Disjoint(left, right) => self.infix("~ ", [left.0, right.0], Level::Applied, Sort::Static),
            Sig::Definition(sig) => self.text("signature ").at(sig.0, Level::Atom),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    pub fn module(&mut self, module: Mod<'c>) -> &mut Self {
        match module {
            Mod::Struct(components) => self.group(0, |p| {
                p.text("struct").block(2, components, |p, (label, component)| match component {
                    Component::Con(con) => {
                        p.text("type ").label(label, Role::Static).equals(con.0, Sort::Static)
                    }
                    Component::Val(term) => {
                        p.text("val ").label(label, Role::Value).equals(term.0, Sort::Value)
                    }
                    Component::Mod(module) => p
                        .text("module ")
                        .label(label, Role::Static)
                        .text(" = ")
                        .module_at(module, Level::Open),
                });
                p.space().text("end")
            }),
            Mod::Dot(module, label) => self.module_at(module, Level::Atom).dot(label, Role::Static),
            Mod::Seal(module, sig) => {
                self.module_at(module, Level::Infix).text(" :> ").at(sig.0, Level::Infix)
            }
            Mod::Ascribe(module, sig) => {
                self.module_at(module, Level::Infix).text(" : ").at(sig.0, Level::Infix)
            }
            Mod::Let(sig, decs, body) => {
                self.let_in(decs, |p| p.module_at(body, Level::Applied).text(" :> ").any(sig.0))
            }
            Mod::Functor(flavour, param, sig, body) => {
                self.functor(flavour, *param).text(" :> ").at(sig.0, Level::Infix).text(" =>");
                self.group(2, |p| p.space().module_at(body, Level::Open))
            }
            Mod::Apply(functor, arg) => {
                self.module_at(functor, Level::Atom).text("(").module_at(arg, Level::Open).text(")")
            }
            Mod::Disjoint(left, right) => {
                self.text("prove ").infix("~ ", [left.0, right.0], Level::Applied, Sort::Static)
            }
            Mod::Definition(sig) => self.text("signature ").at(sig.0, Level::Atom),
            _ => unreachable!("a form of a later kernel"),
        }
    }
}
