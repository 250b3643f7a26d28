//! Signatures (Ur, "Signature Item Typing"). `where` and `include` are expanded, and each use of a signature
//! gets abstract types of its own.

use rustc_hash::FxHashSet;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::describe::{label_text, noun};
use super::late_constraints::Needy;
use super::{Elaborator, Reading};
use crate::codes;
use crate::entity::{Datatype, Definition, Entity, Functor, Item, Module, Structure, name_of};
use crate::syntax::ast::{self, SigForm, SpecForm};
use crate::typed::{Foreign, ForeignType, Place};
use crate::types::{Con, Role, Substitution, Var};

impl<'t> Elaborator<'_, 't> {
    /// A signature in which nothing may be left to inference.
    pub(super) fn closed_signature(&mut self, sig: ast::Sig<'t>) -> Module<'t> {
        let outer = std::mem::replace(&mut self.in_signature, true);
        let signature = self.signature(sig);
        self.in_signature = outer;
        signature
    }

    pub(super) fn signature(&mut self, sig: ast::Sig<'t>) -> Module<'t> {
        self.nested(sig.span, Module::Error, |this| match sig.form {
            SigForm::Specs(specs) => this.scoped(|this| this.specs(specs)),
            SigForm::Var(path) => match this.lookup(sig.span, path, Label::Signature) {
                Some(Entity::Signature(signature)) => this.fresh_copy(signature, Place::Unplaced),
                _ => Module::Error,
            },
            SigForm::Functor(param, domain, result) => this.scoped(|this| {
                let domain = this.parameter_signature(param, domain);
                this.prover().assume_constraints(domain);
                this.bind(Label::Structure(param), Entity::Module(domain));
                let result = this.signature(result);
                Module::Functor(this.arena.alloc(Functor { param, domain, result, place: Place::Unplaced }))
            }),
            SigForm::Where(inner, modules, name, definition) => {
                let signature = this.signature(inner);
                this.refine(sig.span, signature, modules, name, definition)
            }
        })
    }

    /// Reads what belongs to a functor's parameter, whose types are named by it alone.
    pub(super) fn inside_parameter<T>(&mut self, param: Symbol, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.qualifier);
        let result = self.inside(param, read);
        self.qualifier = outer;
        result
    }

    pub(super) fn parameter_signature(&mut self, param: Symbol, domain: ast::Sig<'t>) -> Module<'t> {
        self.inside_parameter(param, |this| this.signature(domain))
    }

    fn specs(&mut self, specs: &[ast::Spec<'t>]) -> Module<'t> {
        let (mut items, mut seen) = (Vec::new(), FxHashSet::default());
        let states_facts = |spec: &ast::Spec| {
            matches!(spec.form, SpecForm::Constraint(..) | SpecForm::Include(_) | SpecForm::Gap(_))
        };
        let (last_fact, outer) =
            (specs.iter().rposition(states_facts).unwrap_or(0), self.goals.awaits_constraints);
        let (start, mut needy) = (self.mark(), None);
        for (position, spec) in specs.iter().enumerate() {
            let (count, mark) = (items.len(), self.mark());
            let here =
                Needy { position: count, lifetime: self.scope.next_fact(), first_var: self.types.next_var() };
            self.goals.awaits_constraints = outer || position < last_fact;
            self.declaration(spec.span, |this| this.spec(spec, &mut items));
            needy = needy.or_else(|| self.lacks_constraint(mark).then_some(here));
            if matches!(spec.form, SpecForm::Gap(_)) {
                let mut own = items.split_off(count);
                own.retain(|item| item.is_gap() || seen.insert(item.label));
                items.append(&mut own);
                continue;
            }
            let mut labels = items[count..].iter().map(|item| item.label);
            if let Some(label) = labels.find(|&label| name_of(label).is_some() && !seen.insert(label)) {
                let message = format!(
                    "this signature already has a {} `{}`",
                    noun(label),
                    label_text(self.symbols, label)
                );
                self.error(codes::DUPLICATE, spec.span, message);
                items.truncate(count);
            }
        }
        self.goals.awaits_constraints = outer;
        if let Some(needy) = needy {
            self.hoist_constraints(start, needy, &mut items);
        }
        Module::Structure(Structure::new(self.arena, &items, false))
    }

    fn spec(&mut self, spec: &ast::Spec<'t>, items: &mut Vec<Item<'t>>) {
        let span = spec.span;
        let (label, entity) = match spec.form {
            SpecForm::Abstract { name, class, kind } => {
                let is_folder =
                    matches!(self.reading, Reading::Top | Reading::Prelude) && self.text(name) == "folder";
                let role = if is_folder {
                    Role::Folder
                } else if class {
                    Role::Class
                } else {
                    Role::Plain
                };
                let (kind, qualified) = (self.kind(kind), self.qualified(name));
                let (var, con) = self.types.new_var(qualified, kind, role);
                (Some(Label::Type(name)), Entity::Con { con, kind, definition: Definition::Abstract(var) })
            }
            SpecForm::Manifest { name, class, definition } => {
                (Some(Label::Type(name)), self.abbreviation(name, class, definition))
            }
            SpecForm::Datatypes(datatypes) => return self.datatypes(span, datatypes, false, items),
            SpecForm::Val(name, ty) => (
                Some(Label::Value(name)),
                Entity::Val { ty: self.ty(ty), place: Place::Unplaced, declared: true },
            ),
            SpecForm::Gap(gap) => return self.gap(span, gap, items),
            SpecForm::Table(table) => return self.table_spec(span, table, items),
            SpecForm::Module(name, sig) => {
                let module = self.inside(name, |this| this.signature(sig));
                self.prover().assume_constraints(module);
                (Some(Label::Structure(name)), Entity::Module(module))
            }
            SpecForm::Signature(name, sig) => {
                (Some(Label::Signature(name)), Entity::Signature(self.signature(sig)))
            }
            SpecForm::Include(sig) => {
                let included = self.signature(sig);
                match included {
                    Module::Functor(_) => self.error(
                        codes::BAD_MODULE,
                        sig.span,
                        "the signature of a functor cannot be included",
                    ),
                    Module::Error => self.lose_names(span, items),
                    Module::Structure(structure) => {
                        self.scope.is_incomplete |= structure.has_gaps;
                        self.prover().assume_constraints(included)
                    }
                }
                return included
                    .items()
                    .iter()
                    .for_each(|item| self.export(items, Some(item.label), item.span, item.entity));
            }
            SpecForm::Constraint(left, right) => {
                let (left, right) = (self.any_row(left).0, self.any_row(right).0);
                self.prover().assume_disjoint(left, right);
                (None, Entity::Constraint(left, right))
            }
        };
        self.export(items, label, span, entity);
    }

    /// `signature where con modules.name = definition`
    fn refine(
        &mut self,
        span: Span,
        signature: Module<'t>,
        modules: &[Symbol],
        name: Symbol,
        definition: ast::Con<'t>,
    ) -> Module<'t> {
        let component = |module: Option<Entity<'t>>, label| match module? {
            Entity::Module(Module::Structure(structure)) => structure.get(label).map(|item| item.entity),
            broken @ Entity::Module(Module::Error) => Some(broken),
            _ => None,
        };
        let holder = modules.iter().try_fold(Entity::Module(signature), |module, &name| {
            component(Some(module), Label::Structure(name))
        });
        let is_datatype = matches!(component(holder, self.data_label(name)), Some(Entity::Data(_)));
        let problem = match component(holder, Label::Type(name)) {
            Some(Entity::Con { kind, definition: Definition::Abstract(var), .. }) if !is_datatype => {
                let con = self.con_of(definition, kind);
                let con = self.types.tidy(con);
                let mut substitution = Substitution::new(&mut self.types);
                self.types.extend(&mut substitution, var, con);
                return self.copy(signature, &mut substitution, Place::Unplaced, Some(var));
            }
            Some(Entity::Module(_) | Entity::Con { con: Con::ERROR, .. }) => return Module::Error,
            Some(_) => "is already defined there",
            None => "is not in the signature",
        };
        let message =
            format!("`where` can only define an abstract type, and `{}` {problem}", self.text(name));
        self.error(codes::BAD_MODULE, span, message);
        signature
    }

    /// A module of this signature, at `place`, with new abstract types.
    pub(super) fn fresh_copy(&mut self, signature: Module<'t>, place: Place<'t>) -> Module<'t> {
        let mut substitution = Substitution::new(&mut self.types);
        self.copy(signature, &mut substitution, place, None)
    }

    /// Applies a substitution to a signature and puts it at `place`. Each abstract type that it binds is replaced
    /// by a new one, except `defined`, which the substitution already defines.
    pub(super) fn copy(
        &mut self,
        signature: Module<'t>,
        by: &mut Substitution,
        place: Place<'t>,
        defined: Option<Var>,
    ) -> Module<'t> {
        match signature {
            _ if self.types.exhausted => Module::Error,
            Module::Error => Module::Error,
            Module::Functor(&Functor { param, domain, result, .. }) => {
                let domain =
                    self.inside_parameter(param, |this| this.copy(domain, by, Place::Unplaced, None));
                let result = self.copy(result, by, Place::Unplaced, None);
                Module::Functor(self.arena.alloc(Functor { param, domain, result, place }))
            }
            Module::Structure(structure) => {
                self.types.spend(16 * structure.items.len());
                let holder = (!matches!(place, Place::Unplaced)).then(|| &*self.arena.alloc(place));
                let mut items = structure.items.to_vec();
                let mut last_datatype = None;
                for item in &mut items {
                    let place = holder.map_or(Place::Unplaced, |holder| Place::Dot(holder, item.label));
                    item.entity = match (item.entity, last_datatype) {
                        (Entity::Constructor(_, index), Some(datatype)) => {
                            Entity::Constructor(datatype, index)
                        }
                        _ => self.copy_entity(*item, by, place, defined),
                    };
                    if let Entity::Data(datatype) = item.entity {
                        last_datatype = Some(datatype);
                    }
                }
                Module::Structure(structure.with_items(self.arena, &items))
            }
        }
    }

    fn copy_entity(
        &mut self,
        item: Item<'t>,
        by: &mut Substitution,
        place: Place<'t>,
        defined: Option<Var>,
    ) -> Entity<'t> {
        match item.entity {
            Entity::Con { kind, definition: Definition::Abstract(old), .. } if defined != Some(old) => {
                let info = self.types.var(old);
                let last = self.text(info.name).rsplit('.').next().unwrap_or_default().to_owned();
                let name = self.symbols.intern(&last);
                let name = self.qualified(name);
                let (var, con) = self.types.new_var(name, kind, info.role);
                self.types.extend(by, old, con);
                Entity::Con { con, kind, definition: Definition::Abstract(var) }
            }
            Entity::Con { con, kind, definition: Definition::Abstract(_) } => {
                Entity::manifest(self.substitute(con, by), kind)
            }
            Entity::Con { con, kind, definition } => {
                Entity::Con { con: self.substitute(con, by), kind, definition }
            }
            Entity::Val { ty, .. } => Entity::Val { ty: self.substitute(ty, by), place, declared: true },
            Entity::Data(datatype) => {
                let constructor =
                    |&(name, arg): &(Symbol, Option<Con>)| (name, arg.map(|arg| self.substitute(arg, by)));
                let constructors: Vec<_> = datatype.constructors.iter().map(constructor).collect();
                let (con, constructors) = (self.substitute(datatype.con, by), self.list(&constructors));
                Entity::Data(self.arena.alloc(Datatype { con, constructors, coercions: place, ..*datatype }))
            }
            Entity::Module(module) => {
                let name = name_of(item.label).unwrap_or_else(|| self.symbols.intern(""));
                Entity::Module(self.inside(name, |this| this.copy(module, by, place, defined)))
            }
            Entity::Signature(signature) => {
                Entity::Signature(self.copy(signature, by, Place::Unplaced, None))
            }
            Entity::Constraint(left, right) => {
                Entity::Constraint(self.substitute(left, by), self.substitute(right, by))
            }
            constructor @ Entity::Constructor(..) => constructor,
        }
    }

    pub(super) fn substitute(&mut self, con: Con, by: &Substitution) -> Con {
        let con = self.types.substitute(con, by);
        self.types.tidy(con)
    }

    /// A module that nothing defines. Each of its types and values is an assumption of `library`.
    pub(super) fn foreign_module(&mut self, library: Symbol, specs: &[ast::Spec<'t>]) -> Module<'t> {
        let outer = std::mem::replace(&mut self.in_signature, self.reading == Reading::Program);
        let signature = self.scoped(|this| this.specs(specs));
        self.in_signature = outer;
        let Module::Structure(structure) = signature else { return signature };
        let (mut items, mut last_datatype) = (structure.items.to_vec(), None);
        for item in &mut items {
            let foreign = Foreign { library, name: name_of(item.label).unwrap_or(library) };
            match &mut item.entity {
                Entity::Con { definition: Definition::Abstract(var), .. } => {
                    self.foreign_types.insert(*var, ForeignType::Assumed(foreign));
                }
                Entity::Con { .. } | Entity::Module(Module::Error) => {}
                Entity::Val { ty, place, .. } => {
                    self.require_foreign(item.span, *ty);
                    *place = Place::Foreign(self.arena.alloc((foreign, *ty)));
                }
                Entity::Data(datatype) => {
                    datatype
                        .constructors
                        .iter()
                        .filter_map(|c| c.1)
                        .for_each(|arg| self.require_foreign(item.span, arg));
                    let coercions = Place::ForeignData(self.arena.alloc((foreign, **datatype)));
                    *datatype = self.arena.alloc(Datatype { coercions, ..**datatype });
                    last_datatype = Some(*datatype);
                }
                Entity::Constructor(datatype, _) => *datatype = last_datatype.unwrap_or(datatype),
                _ => self.error(
                    codes::BAD_FOREIGN,
                    item.span,
                    "a foreign module can only have types, datatypes and values",
                ),
            }
        }
        Module::Structure(structure.with_items(self.arena, &items))
    }

    /// An assumption can mention only assumptions.
    fn require_foreign(&mut self, span: Span, ty: Con) {
        if self.reading == Reading::Program
            && let Some(&var) = self.own_types(ty).first()
        {
            let name = self.text(self.types.var(var).name);
            self.error(
                codes::BAD_FOREIGN,
                span,
                format!("a foreign module cannot mention `{name}`, which is defined in Ur"),
            );
        }
    }
}
