//! Signature matching (Ur, "Signature Compatibility", in the text of 2014).
//!
//! Matching finds what each abstract type of the signature stands for, and builds a module with just the
//! signature's components. The kernel checks that module against the signature.

use signet_common::{Diagnostic, Span};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::describe::{label_text, noun};
use super::site::Usage;
use crate::codes;
use crate::entity::{Datatype, Definition, Entity, Functor, Item, Module, Structure};
use crate::typed::{Component, DecForm, ModuleTerm, Place};
use crate::types::{Con, Role, Substitution};

impl<'t> Elaborator<'_, 't> {
    /// `actual`, which is written at `span`, as a module of this signature.
    pub(super) fn coerce(&mut self, span: Span, actual: Module<'t>, signature: Module<'t>) -> ModuleTerm<'t> {
        let mut realization = Substitution::new(&mut self.types);
        self.match_module(span, actual, signature, &mut realization)
    }

    pub(super) fn match_module(
        &mut self,
        span: Span,
        actual: Module<'t>,
        wanted: Module<'t>,
        by: &mut Substitution,
    ) -> ModuleTerm<'t> {
        let problem = match (actual, wanted) {
            _ if self.types.exhausted => None,
            (Module::Structure(actual), Module::Structure(wanted)) => {
                self.types.spend(16 * wanted.items.len());
                let component =
                    |item: &Item<'t>| Some((item.label, self.match_item(span, actual, item, by)?));
                let components: Vec<_> = wanted.items.iter().filter_map(component).collect();
                return ModuleTerm::Struct(self.list(&components));
            }
            (Module::Functor(actual), Module::Functor(wanted)) => {
                return self.match_functor(span, actual, wanted, by);
            }
            (Module::Functor(_), Module::Structure(_)) => {
                Some("this is a functor, but a structure is wanted")
            }
            (Module::Structure(_), Module::Functor(_)) => {
                Some("this is a structure, but a functor is wanted")
            }
            _ => None,
        };
        if let Some(problem) = problem {
            self.error(codes::SIGNATURE_MISMATCH, span, problem);
        }
        self.abandon(Entity::Module(wanted), by);
        ModuleTerm::Struct(&[])
    }

    /// Lets the abstract types of what could not be matched equal anything.
    fn abandon(&mut self, wanted: Entity<'t>, by: &mut Substitution) {
        match wanted {
            Entity::Con { definition: Definition::Abstract(var), .. } => {
                self.types.extend(by, var, Con::ERROR)
            }
            Entity::Module(module) => module.items().iter().for_each(|item| self.abandon(item.entity, by)),
            _ => {}
        }
    }

    fn mismatched(&mut self, span: Span, wanted: &Item, message: String) {
        let mut diagnostic = Diagnostic::new(codes::SIGNATURE_MISMATCH, span, message);
        // A file has no one place where something is missing from it.
        if self.sources.file_at(span.start).is_some_and(|file| self.sources.file(file).base == span.start) {
            diagnostic.span = wanted.span;
        } else if wanted.span != Span::NONE {
            diagnostic = diagnostic.label(wanted.span, "the signature asks for it here");
        }
        self.errors.fail(self.phrase);
        if !self.types.exhausted {
            self.errors.push(diagnostic);
        }
    }

    fn match_item(
        &mut self,
        module: Span,
        actual: &Structure<'t>,
        wanted: &Item<'t>,
        by: &mut Substitution,
    ) -> Option<Component<'t>> {
        let label = wanted.label;
        let found = match wanted.entity {
            Entity::Constructor(..) => return None,
            Entity::Constraint(left, right) => {
                let (left, right) = (self.substitute(left, by), self.substitute(right, by));
                return Some(self.match_constraint(module, actual, wanted, (left, right)));
            }
            _ => actual.get(label),
        };
        let Some(found) = found else {
            let is_excused = match wanted.entity {
                Entity::Con { con, .. } | Entity::Val { ty: con, .. } => con == Con::ERROR,
                Entity::Module(module) | Entity::Signature(module) => matches!(module, Module::Error),
                Entity::Data(datatype) => {
                    let own = actual.get(Label::Type(datatype.name)).map(|item| item.entity);
                    matches!(own, None | Some(Entity::Con { con: Con::ERROR, .. }))
                }
                _ => false,
            };
            self.abandon(wanted.entity, by);
            let message = match wanted.entity {
                _ if is_excused || actual.has_gaps => return None,

                Entity::Data(datatype) => {
                    format!("the signature wants `{}` to be a datatype", self.text(datatype.name))
                }
                _ => format!(
                    "the {} `{}` is in the signature, but is not defined",
                    noun(label),
                    label_text(self.symbols, label)
                ),
            };
            self.mismatched(module, wanted, message);
            return None;
        };
        let span = if module.start <= found.span.start && found.span.end <= module.end {
            found.span
        } else {
            module
        };
        let usage = Usage::Component(label);
        Some(match (found.entity, wanted.entity) {
            (
                Entity::Con { con, kind, definition: own },
                Entity::Con { con: wanted_con, kind: wanted_kind, definition },
            ) => {
                let mut con = con;
                if !self.types.succeeds(|types| types.unify(kind, wanted_kind)) {
                    let (name, found, kind) = (
                        label_text(self.symbols, label),
                        self.describer().show_kind(kind),
                        self.describer().show_kind(wanted_kind),
                    );
                    self.mismatched(
                        span,
                        wanted,
                        format!("`{name}` has kind {found}, but the signature says {kind}"),
                    );
                    con = Con::ERROR;
                } else if own == Definition::Guarded && definition != own {
                    let message = format!(
                        "`{}` has a guard, so the signature must define it too",
                        label_text(self.symbols, label)
                    );
                    self.mismatched(span, wanted, message);
                }
                if let Definition::Abstract(var) = definition {
                    self.types.extend(by, var, con);
                } else {
                    let wanted_con = self.substitute(wanted_con, by);
                    self.equate(span, usage, con, wanted_con);
                }
                (definition != Definition::Guarded).then_some(Component::Con(con))?
            }
            (Entity::Val { ty, place, .. }, Entity::Val { ty: wanted_ty, .. }) => {
                let wanted_ty = self.substitute(wanted_ty, by);
                // Each value that differs is an error of its own.
                self.independently(span, |this| this.equate(span, usage, ty, wanted_ty));
                Component::Val(place)
            }
            (Entity::Data(datatype), Entity::Data(wanted_datatype)) => {
                self.match_datatype(span, datatype, wanted, wanted_datatype, by);
                Component::Val(datatype.coercions)
            }
            (Entity::Module(actual), Entity::Module(wanted)) => {
                Component::Module(self.match_module(span, actual, wanted, by))
            }
            (Entity::Signature(actual), Entity::Signature(wanted)) => {
                let wanted = self.copy(wanted, by, Place::Unplaced, None);
                self.subsignature(span, actual, wanted);
                self.subsignature(span, wanted, actual);
                Component::Module(ModuleTerm::Definition(wanted))
            }
            _ => return None,
        })
    }

    /// A structure must have a constraint item to match one, unless it was written for this signature. Real
    /// programs leave names out of that item, as Ur/Web lets them, so it is the signature's that is proved.
    fn match_constraint(
        &mut self,
        span: Span,
        actual: &Structure<'t>,
        wanted: &Item,
        (left, right): (Con, Con),
    ) -> Component<'t> {
        let (wanted_left, wanted_right) = (self.prover().atoms(left), self.prover().atoms(right));
        let is_excused = actual.completed || actual.has_gaps || self.errors.has_lost_constraint;
        let states_it = |item: &Item| match item.entity {
            Entity::Constraint(left, right) => {
                self.prover().atoms(left).resembles(&wanted_left)
                    && self.prover().atoms(right).resembles(&wanted_right)
            }
            _ => false,
        };
        if is_excused || actual.items.iter().any(states_it) {
            self.require_disjoint_as(span, Usage::Component(wanted.label), left, right);
        } else {
            let (left, right) = (self.describer().plain_atom(left), self.describer().plain_atom(right));
            self.mismatched(
                span,
                wanted,
                format!("`constraint {left} ~ {right}` is in the signature, but is not declared"),
            );
        }
        Component::Module(ModuleTerm::Disjoint(left, right))
    }

    fn match_datatype(
        &mut self,
        span: Span,
        actual: &Datatype<'t>,
        item: &Item,
        wanted: &Datatype<'t>,
        by: &Substitution,
    ) {
        let shape = |constructor: &(_, Option<Con>)| (constructor.0, constructor.1.is_some());
        let (usage, con) = (Usage::Component(Label::Type(wanted.name)), self.substitute(wanted.con, by));
        if actual.params.len() != wanted.params.len()
            || con == Con::ERROR
            || !self.equate(span, usage, actual.con, con)
        {
            return;
        }
        if !actual.constructors.iter().map(shape).eq(wanted.constructors.iter().map(shape)) {
            let [found, listed] = [actual, wanted].map(|datatype| {
                let text = |&(name, arg): &(_, Option<Con>)| {
                    format!("{}{}", self.text(name), arg.map_or("", |_| " of …"))
                };
                datatype.constructors.iter().map(text).collect::<Vec<_>>().join(" | ")
            });
            let message = format!(
                "the datatype `{}` is `{found}`, but the signature says `{listed}`",
                self.text(wanted.name)
            );
            return self.mismatched(span, item, message);
        }
        let params: Vec<_> =
            actual.params.iter().map(|&name| self.types.new_var(name, Con::TYPE, Role::Plain).1).collect();
        for (found, listed) in actual.constructors.iter().zip(wanted.constructors) {
            if let (Some(found_arg), Some(listed_arg)) = (found.1, listed.1) {
                let listed_arg = self.substitute(listed_arg, by);
                let [found_arg, listed_arg] =
                    [found_arg, listed_arg].map(|arg| self.types.instantiate(arg, &params));
                self.equate(span, Usage::Component(Label::Value(found.0)), found_arg, listed_arg);
            }
        }
    }

    /// Requires every module of one signature to have another.
    fn subsignature(&mut self, span: Span, lower: Module<'t>, upper: Module<'t>) {
        self.framed(|this| {
            let module = this.fresh_copy(lower, Place::Unplaced);
            this.prover().assume_constraints(module);
            this.coerce(span, module, upper);
        });
    }

    /// Wraps a functor in one that takes the wanted parameter, applies it, and coerces its result.
    fn match_functor(
        &mut self,
        span: Span,
        actual: &Functor<'t>,
        wanted: &Functor<'t>,
        by: &mut Substitution,
    ) -> ModuleTerm<'t> {
        let argument = self.new_local(Some(wanted.param));
        let domain = self.inside_parameter(wanted.param, |this| {
            this.copy(wanted.domain, by, Place::Local(argument), None)
        });
        let (result, name) =
            (self.copy(wanted.result, by, Place::Unplaced, None), self.symbols.intern("Result"));
        let first_var = self.types.next_var();
        let (exports, frame) = self.framed(|this| {
            this.prover().assume_constraints(domain);
            let applied = this.apply_functor(span, name, actual, (span, domain));
            this.coerce(span, applied, result)
        });
        let name = self.symbols.intern("Coerced");
        let (local, body) = (self.new_local(Some(name)), self.body(result, frame, exports, first_var));
        self.declare(
            span,
            DecForm::Module(local, ModuleTerm::Functor(argument, domain, body), Module::Error),
        );
        ModuleTerm::Place(Place::Local(local))
    }
}
