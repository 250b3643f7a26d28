//! Signatures and modules.

use signet_kernel::syntax::{Component, Definition, Flavour, Kind, Mod, ModId, Param, Sig, Spec, Step};

use crate::layout::Sort;
use crate::operands::classifier;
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
    pub fn spec(&mut self, name: impl FnOnce(&mut Self) -> &mut Self, spec: Spec) -> &mut Self {
        match (spec, self.inline(classifier(spec))) {
            (Spec::Con(kind), _) if self.is_type(kind) => name(self.text("type ")),
            (Spec::Con(_), Some(Step::Kind(Kind::Singleton(con, _)))) => {
                name(self.text("type ")).text(" = ").any(con.0)
            }
            (Spec::Con(kind), _) => name(self.text("type ")).text(" :: ").any(kind.0),
            (Spec::Val(ty), _) => self.group(2, |p| name(p.text("val ")).text(" :").space().any(ty.0)),
            (Spec::Mod(sig), _) => name(self.text("module ")).text(" : ").any(sig.0),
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
                p.block(2, specs, |p, (label, spec)| p.spec(|p| p.label(label), spec)).space().text("end")
            }),
            Sig::Functor(flavour, param, result) => self.functor(flavour, *param).text(" -> ").any(result.0),
            Sig::Where(sig, clauses) => self.at(sig.0, Level::Infix).group(2, |p| {
                p.space().text("where ").separated(
                    clauses,
                    |p| p.space().text("and "),
                    |p, clause| {
                        if clause.path.is_empty() {
                            p.text("itself")
                        } else {
                            p.path(clause.path)
                        };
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
                    Component::Con(con) => p.text("type ").label(label).equals(con.0, Sort::Static),
                    Component::Val(term) => p.text("val ").label(label).equals(term.0, Sort::Value),
                    Component::Mod(module) => {
                        p.text("module ").label(label).text(" = ").module_at(module, Level::Open)
                    }
                });
                p.space().text("end")
            }),
            Mod::Dot(module, label) => self.module_at(module, Level::Atom).text(".").label(label),
            Mod::Seal(module, sig) => {
                self.module_at(module, Level::Infix).text(" :> ").at(sig.0, Level::Infix)
            }
            Mod::Ascribe(module, sig) => {
                self.module_at(module, Level::Infix).text(" : ").at(sig.0, Level::Infix)
            }
            Mod::Let(sig, decs, body) => {
                self.let_in(decs, |p| p.module_at(body, Level::Infix).text(" :> ").any(sig.0))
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
