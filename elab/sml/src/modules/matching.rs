//! Signature matching (section 5.12): a realization, found and checked in one walk over the signature,
//! and the coercion that the IL needs.

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::mismatch::{Fault, Missing, Site};
use crate::elaborator::Elaborator;
use crate::statics::classes::split;
use crate::statics::env::{
    Datatype, FunctorItem, Item, Key, Named, Signature, Space, Status, Structure, StructureNode, TyStr, Value,
};
use crate::statics::realize::{Images, Realization};
use crate::statics::types::{Scheme, TyFun};
use crate::syntax::ast::Ident;
use crate::tree::{Component, Exp, ExpKind, Instance, Module, ModuleKind};

/// The matches that have succeeded and done nothing else, by structure and signature, so that a large
/// argument is not matched again for each application.
pub(crate) type Matches<'a> =
    FxHashMap<(*const StructureNode<'a>, *const StructureNode<'a>), (&'a Realization<'a>, Module<'a>)>;

/// One match, part of the way through.
pub(super) struct Matching<'a> {
    realization: &'a Realization<'a>,
    pub site: Site,
    errors_before: usize,
    /// The substructure that is being matched.
    pub path: Vec<Symbol>,
    pub missing: Vec<Missing<'a>>,
}

/// The components of a coercion, and whether each is just the structure's own component of that label.
struct Coercion<'a> {
    components: Vec<(Label, Component<'a>)>,
    is_identity: bool,
}

impl<'a> Coercion<'a> {
    fn add(&mut self, label: Label, component: Component<'a>, is_identity: bool) {
        self.components.push((label, component));
        self.is_identity &= is_identity;
    }
}

impl<'a> Elaborator<'a, '_> {
    pub fn match_signature(
        &mut self,
        actual: Structure<'a>,
        signature: Signature<'a>,
        site: Site,
    ) -> (&'a Realization<'a>, Module<'a>) {
        let key = (std::ptr::from_ref(actual), std::ptr::from_ref(signature.body));
        if let Some(&known) = self.matches.get(&key).filter(|_| !self.resolver.has_adopted()) {
            return known;
        }
        let (realization, errors_before) = (self.statics.realization(signature.names), self.error_count());
        let effects = |this: &Self| (this.error_count(), this.decs.len(), this.resolver.goals.len());
        let (before, mut matching) = (
            effects(self),
            Matching { realization, site, errors_before, path: Vec::new(), missing: Vec::new() },
        );
        let module = self.enrich(&mut matching, actual, signature.body);
        self.report_missing(&matching);
        if effects(self) == before && !self.resolver.has_adopted() {
            self.matches.insert(key, (realization, module));
        }
        (realization, module)
    }

    /// Section 5.5.
    fn enrich(
        &mut self,
        matching: &mut Matching<'a>,
        actual: Structure<'a>,
        spec: Structure<'a>,
    ) -> Module<'a> {
        if let (Some(module), Some((named, found)), Some((wanted_named, wanted))) =
            (actual.module(), actual.instance(), spec.instance())
            && std::ptr::eq(named, wanted_named)
        {
            self.match_instances(matching, named, found, wanted);
            return self.module(ModuleKind::Path(module));
        }
        let mut coercion = Coercion { components: Vec::new(), is_identity: true };
        let mut pairs = Vec::new();
        for (key, wanted) in self.statics.components(spec) {
            match self.find_in(actual, key) {
                _ if self.statics.is_exhausted() => break,
                // `match_functor` supplies it, once all the other types are known.
                _ if key.0 == Space::Evidence => coercion.is_identity = false,
                Some(found) => {
                    self.match_static(matching, key.1, found, wanted, &mut coercion);
                    pairs.push((key.1, found, wanted));
                }
                None => self.note_missing(matching, actual, spec, key, wanted),
            }
        }
        // Constructors may mention any type of their group, so they wait until all the types are known.
        for (name, found, wanted) in pairs {
            match (found, wanted) {
                (Item::Type(found), Item::Type(wanted)) => {
                    self.match_constructors(matching, name, found, wanted, &mut coercion)
                }
                (Item::Value(found), Item::Value(wanted)) => {
                    self.match_value(matching, name, found, wanted, &mut coercion)
                }
                _ => {}
            }
        }
        match actual.module() {
            Some(module) if coercion.is_identity => self.module(ModuleKind::Path(module)),
            _ => self.module(ModuleKind::Struct(self.statics.list(&coercion.components))),
        }
    }

    fn note_missing(
        &mut self,
        matching: &mut Matching<'a>,
        actual: Structure<'a>,
        spec: Structure<'a>,
        key: Key,
        wanted: Item<'a>,
    ) {
        // A constructor is missing because its datatype is missing or differs, which is reported.
        let is_constructor = matches!(wanted, Item::Value(Value { status: Status::Constructor(..), .. }));
        let type_is_at_fault = is_constructor && !self.constructor_is_shadowed(actual, key.1);
        if !(self.may_be_lost_from(actual, key)
            || self.hints.repeats.unbound.contains(&key)
            || type_is_at_fault
            || matches!(wanted, Item::Error))
        {
            let noun = match wanted {
                Item::Value(Value { status: Status::Exception, .. }) => "exception",
                Item::Value(_) if is_constructor => "constructor",
                _ => key.0.noun(),
            };
            let path = [&matching.path[..], &[key.1]].concat();
            matching.missing.push(Missing { path, key, noun, specified: wanted.span(), actual, spec });
        }
    }

    /// Whether a type of the structure has a constructor of this name, though no value has the name.
    fn constructor_is_shadowed(&mut self, actual: Structure<'a>, name: Symbol) -> bool {
        self.error_count() == 0
            && self.items(actual).into_iter().any(|(_, item)| match item {
                Item::Type(TyStr { constructors: Some(own), .. }) => {
                    own.datatype.constructors.iter().any(|c| c.name == name)
                }
                _ => false,
            })
    }

    /// Two instances of one signature match if the images of its names do.
    fn match_instances(
        &mut self,
        matching: &mut Matching<'a>,
        named: &'a Named<'a>,
        found: Images<'a>,
        wanted: Images<'a>,
    ) {
        for (name, (found, wanted)) in named.names.iter().zip(found.iter().zip(wanted)) {
            if let (Some(found), Some(wanted)) = (found.get(), wanted.get())
                && let Err(fault) = self.match_tyfun(matching, found, wanted, name.admits_equality())
            {
                self.report_fault(matching, name.path, fault, Span::NONE, name.span);
            }
        }
    }

    /// Realizes a flexible name where it first occurs, and otherwise compares.
    fn match_tyfun(
        &mut self,
        matching: &Matching<'a>,
        found: TyFun<'a>,
        wanted: TyFun<'a>,
        mut needs_equality: bool,
    ) -> Result<(), Fault<'a>> {
        let flexible = wanted.name().and_then(|name| Some((name, matching.realization.slot(name)?)));
        if let Some((name, slot)) = flexible.filter(|(_, slot)| slot.get().is_none()) {
            let fits = found.is_error() || found.arity() == name.arity;
            slot.set(Some(if fits { found } else { self.statics.error_tyfun() }));
            if !fits {
                return Err(Fault::Arity { found: found.arity(), wanted: name.arity });
            }
            needs_equality |= name.admits_equality();
        } else {
            let wanted = self.statics.realize_tyfun(wanted, &[matching.realization]);
            if !self.statics.same_tyfun(found, wanted) {
                return Err(Fault::Definition { found, wanted });
            }
            needs_equality &= self.error_count() == 0;
        }
        if needs_equality && !self.statics.tyfun_admits_equality(found) {
            Err(Fault::Equality(found))
        } else {
            Ok(())
        }
    }

    fn match_static(
        &mut self,
        matching: &mut Matching<'a>,
        name: Symbol,
        found: Item<'a>,
        wanted: Item<'a>,
        coercion: &mut Coercion<'a>,
    ) {
        match (found, wanted) {
            (Item::Type(found), Item::Type(wanted)) => {
                if let Err(fault) =
                    self.match_tyfun(matching, found.tyfun, wanted.tyfun, wanted.equality_slot.is_some())
                {
                    self.report_fault(matching, &[name], fault, found.span, wanted.span);
                }
                coercion.add(Label::Type(name), Component::Type(found.tyfun), true);
                if let Some(slot) = wanted.equality_slot {
                    coercion.add(slot, Component::Equality(found.tyfun), found.equality_slot == Some(slot));
                }
            }
            (Item::Structure(found), Item::Structure(wanted)) => {
                matching.path.push(name);
                let module = self.enrich(matching, found, wanted);
                matching.path.pop();
                coercion.add(
                    Label::Structure(name),
                    Component::Module(module),
                    matches!(module.kind, ModuleKind::Path(_)),
                );
            }
            (Item::Functor(found), Item::Functor(wanted)) => {
                let module = self.match_functor_spec(matching, name, found, wanted);
                coercion.add(Label::Functor(name), Component::Module(module), false);
            }
            _ => {}
        }
    }

    fn match_functor_spec(
        &mut self,
        matching: &Matching<'a>,
        name: Symbol,
        found: &'a FunctorItem<'a>,
        wanted: &'a FunctorItem<'a>,
    ) -> Module<'a> {
        let spec = self.statics.realize_functor(wanted.functor, &[matching.realization]);
        let (statics, place) =
            self.match_functor(found, spec, Ident { name, span: matching.site.actual }, matching.site);
        if let Some(slot) = wanted.statics.and_then(|name| matching.realization.slot(name)) {
            slot.set(Some(TyFun::Name(statics)));
        }
        self.module(ModuleKind::Path(place))
    }

    /// A datatype specification needs the same constructors, at the same types.
    fn match_constructors(
        &mut self,
        matching: &Matching<'a>,
        name: Symbol,
        found: &'a TyStr<'a>,
        wanted: &'a TyStr<'a>,
        coercion: &mut Coercion<'a>,
    ) {
        let Some(specified) = wanted.constructors else { return };
        let outcome = match found.constructors {
            Some(actual) => {
                if !actual.datatype.is_ref {
                    coercion.add(specified.slot, Component::Coercions(actual), actual.slot == specified.slot);
                }
                let specified = self.statics.realize_datatype(specified.datatype, &[matching.realization]);
                self.same_constructors(actual.datatype, specified)
            }
            None if found.tyfun.is_error() => Ok(()),
            None => Err(Fault::NotADatatype),
        };
        if let Err(fault) = outcome {
            self.report_fault(matching, &[name], fault, found.span, wanted.span);
        }
    }

    fn same_constructors(
        &mut self,
        found: &'a Datatype<'a>,
        wanted: &'a Datatype<'a>,
    ) -> Result<(), Fault<'a>> {
        if found.params.len() != wanted.params.len() {
            return Ok(());
        }
        let mut unmatched: FxHashMap<_, _> = found.constructors.iter().map(|c| (c.name, c.arg)).collect();
        let args = self.statics.skolemize(Scheme { params: wanted.params, body: self.statics.unit }).params;
        let (mut lacks, mut differs) = (Vec::new(), None);
        for constructor in wanted.constructors {
            let Some(found_arg) = unmatched.remove(&constructor.name) else {
                lacks.push(constructor.name);
                continue;
            };
            let found =
                found_arg.map(|body| self.statics.substitute(Scheme { params: found.params, body }, args));
            let wanted = constructor
                .arg
                .map(|body| self.statics.substitute(Scheme { params: wanted.params, body }, args));
            let agree = match (found, wanted) {
                (Some(found), Some(wanted)) => self.statics.unify(found, wanted).is_ok(),
                _ => found.is_none() && wanted.is_none(),
            };
            if !agree {
                differs.get_or_insert(Fault::ConstructorType { name: constructor.name, found, wanted });
            }
        }
        let extra: Vec<_> =
            found.constructors.iter().map(|c| c.name).filter(|name| unmatched.contains_key(name)).collect();
        if lacks.is_empty() && extra.is_empty() {
            differs.map_or(Ok(()), Err)
        } else {
            Err(Fault::Constructors { lacks, extra })
        }
    }

    /// HO (54), with the instantiation that it lacks.
    fn match_value(
        &mut self,
        matching: &Matching<'a>,
        name: Symbol,
        found: &'a Value<'a>,
        wanted: &'a Value<'a>,
        coercion: &mut Coercion<'a>,
    ) {
        let status_fault = match (wanted.status, found.status) {
            (Status::Exception, Status::Exception) | (Status::Variable, _) => None,
            // Whatever is wrong with a constructor has been said of its datatype.
            (Status::Constructor(..), _) if self.error_count() > matching.errors_before => return,
            (Status::Constructor(..), Status::Constructor(..)) => None,
            (Status::Exception, _) => Some(Fault::Status("an exception")),
            _ => Some(Fault::Status("a constructor")),
        };
        if let Some(fault) = status_fault {
            return self.report_fault(matching, &[name], fault, found.span, wanted.span);
        }
        let specified = self.statics.realize_scheme(wanted.scheme.get(), &[matching.realization]);
        let skolem = self.statics.skolemize(specified);
        let (constraints, body) = split(skolem.body);
        let constraints: Vec<_> = constraints.into_iter().map(|constraint| constraint.0).collect();
        let (span, goals) = (matching.site.required, self.resolver.goals.len());
        let (used, outcome) = self.assuming(&constraints, span, |this| {
            let (used, ty) = this.value_use(found, span);
            let (outcome, own) = (this.statics.unify(ty, body), this.resolver.goals[goals..].to_vec());
            if outcome.is_err() {
                this.resolver.goals.truncate(goals);
            } else if !own.is_empty() {
                this.solve_goals(goals);
                this.take_given_instances(&own);
            }
            (used, outcome)
        });
        if let Err(clash) = outcome {
            let fault = Fault::Value { found: found.scheme.get(), wanted: specified, clash };
            return self.report_fault(matching, &[name], fault, found.span, wanted.span);
        }
        self.solve_goals(goals);
        let is_same_scheme = constraints.is_empty()
            && matches!(used, ExpKind::Var(instance, _) if is_identity(instance, skolem));
        match (wanted.status, found.status) {
            (Status::Constructor(..), _) => {}
            (Status::Exception, _) | (_, Status::Variable) if is_same_scheme => {
                coercion.add(wanted.slot, Component::Value(found), true);
            }
            _ => {
                let built = |kind| self.statics.alloc(Exp { span: Span::NONE, kind });
                let exp = built(used);
                let exp = if skolem.is_mono() { exp } else { built(ExpKind::Gen(skolem, exp)) };
                coercion.add(wanted.slot, Component::Coerced(exp), false);
            }
        }
    }
}

/// Whether a value is used at just the variables of `wanted`, in order, and so needs no coercion.
fn is_identity<'a>(Instance { value, args }: Instance<'a>, wanted: Scheme<'a>) -> bool {
    let own = value.scheme.get().params;
    own.len() == wanted.params.len()
        && (own.iter().zip(args).zip(wanted.params))
            .all(|((own, arg), param)| arg.is(param) && own.needs_equality() == param.needs_equality())
}
