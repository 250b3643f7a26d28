//! Finds instances of classes, builds folders, and fills records of either.

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Span, Symbol, Symbols};
use signet_kernel::syntax::Label;

use super::scope::{Lifetime, Scope, Time};
use crate::entity::{Entity, Module, Structure};
use crate::typed::{Argument, Place, Term, TermForm};
use crate::types::{Con, Context, Field, Mismatch, Node, Role, Types};

/// How many fields one chain of `Folder.cons` may have. Each link spells out the rest of the row.
const MAX_CHAIN: usize = 64;

/// How long a chain of instances may be.
const MAX_PREMISES: usize = 1000;

#[derive(Clone, Copy)]
struct Instance<'t> {
    place: Place<'t>,
    ty: Con,
    lifetime: Lifetime,
    /// The newest instance of the same chain that was visible when this one appeared.
    previous: Option<usize>,
    /// How it is declared and the class of its first premise, if Ur/Web may be unable to use it.
    unusable: Option<(Declared, Con)>,
}

/// A declaration whose type Ur/Web does not normalize, so that it misses a premise whose class was opened.
#[derive(Clone, Copy)]
pub enum Declared {
    Val(Span),
    InLet(Span),
}

/// Selects some of the instances of a class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// Those whose first argument has this head.
    Head(Con),
    /// Those whose first argument may have any head.
    Open,
    All,
}

#[derive(Default)]
pub struct Instances<'t> {
    /// For a class and a key: each instance that was ever in scope, in order.
    chains: FxHashMap<(Con, Key), Vec<Instance<'t>>>,
    holders: FxHashMap<*const Structure<'t>, &'t [Entity<'t>]>,
    /// The goals that the current one is a premise of.
    pursued: Vec<Con>,
    /// Those of the instances that were just used.
    pub unusable: Vec<(Declared, Con)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Patience {
    /// More may be learnt, so only a choice that cannot change is made.
    Early,
    /// The newest instance that fits is taken.
    Late,
}

#[derive(Clone, Copy)]
pub enum Failure {
    Stuck,
    /// Nothing has this type.
    Missing(Con),
    /// The one instance for this first argument has other ones.
    Differs(Mismatch),
}

type Found<'t> = Result<Term<'t>, Failure>;

pub struct Resolver<'r, 't> {
    pub arena: &'t Bump,
    pub types: &'r mut Types<'t>,
    pub symbols: &'r mut Symbols,
    pub scope: &'r mut Scope<'t>,
    pub instances: &'r mut Instances<'t>,
    /// The name of each variable. An instance needs one, though it may have been bound by `_`.
    pub locals: &'r mut [Option<Symbol>],
    pub top: Module<'t>,
}

impl<'t> Resolver<'_, 't> {
    fn list<T: Copy>(&self, items: &[T]) -> &'t [T] {
        self.arena.alloc_slice_copy(items)
    }

    /// A term that is not written anywhere.
    fn term(&self, form: TermForm<'t>) -> Term<'t> {
        self.arena.alloc((Span::NONE, form))
    }

    /// The class that a type concludes with and its arguments, if its premises are all classes.
    pub(super) fn conclusion(&mut self, mut ty: Con) -> Option<(Con, Vec<Con>)> {
        let mut has_premises = false;
        loop {
            let summary = self.types.summary(ty);
            if !summary.class && !summary.meta {
                return None;
            }
            if let Some((class, role, args)) = self.types.class_application(ty) {
                return (role == Role::Class).then_some((class, args));
            }
            ty = match self.types.head(ty) {
                Node::Forall { domain, body, .. } if domain != Con::SORT && !has_premises => body,
                Node::Arrow(premise, rest) if self.types.class_application(premise)?.1 == Role::Class => {
                    has_premises = true;
                    rest
                }
                _ => return None,
            };
        }
    }

    /// The class of an instance's first premise.
    fn first_premise(&mut self, ty: Con) -> Option<Con> {
        match self.types.head(ty) {
            Node::Forall { body, .. } => self.first_premise(body),
            Node::Arrow(premise, _) if self.types.class_application(ty).is_none() => {
                self.types.class_application(premise).map(|found| found.0)
            }
            _ => None,
        }
    }

    /// What must be identical in two arguments of a class for them to be equal.
    fn key(&mut self, args: &[Con]) -> Option<Con> {
        let first = self.types.whnf(*args.first()?);
        let root = self.types.root(first).0;
        match self.types.node(root) {
            Node::Var(_) => Some(root),
            Node::Record(_) | Node::Arrow(..) => Some(Con::TYPE),
            _ => None,
        }
    }

    /// Makes a value an instance if it has the type of one, and likewise the values of a structure.
    pub(super) fn add_instances(&mut self, entity: Entity<'t>, declared: Option<Declared>) {
        self.types.spend(1);
        match entity {
            Entity::Module(Module::Structure(structure)) if !self.types.exhausted => {
                self.instance_holders(structure).iter().for_each(|&entity| self.add_instances(entity, None));
            }
            Entity::Val { ty, place, .. } => {
                let Some((class, args)) = self.conclusion(ty) else { return };
                if let Place::Local(local) = place {
                    self.locals[local.0 as usize].get_or_insert_with(|| self.symbols.intern("instance"));
                }
                self.types.spend(32);
                let (key, lifetime) =
                    (self.key(&args).map_or(Key::Open, Key::Head), self.scope.new_instance());
                let unusable = declared.and_then(|declared| Some((declared, self.first_premise(ty)?)));
                for chain in [(class, key), (class, Key::All)] {
                    let previous = self.newest_instance(chain, lifetime.start);
                    self.instances.chains.entry(chain).or_default().push(Instance {
                        place,
                        ty,
                        lifetime,
                        previous,
                        unusable,
                    });
                }
            }
            _ => {}
        }
    }

    /// The items of a structure that are instances or hold some.
    fn instance_holders(&mut self, structure: &'t Structure<'t>) -> &'t [Entity<'t>] {
        if let Some(holders) = self.instances.holders.get(&std::ptr::from_ref(structure)) {
            return holders;
        }
        let may_hold = |entity: &Entity<'t>| match *entity {
            Entity::Val { ty, .. } => self.conclusion(ty).is_some(),
            Entity::Module(Module::Structure(inner)) => !self.instance_holders(inner).is_empty(),
            _ => false,
        };
        let holders: Vec<_> = structure.items.iter().map(|item| item.entity).filter(may_hold).collect();
        let holders = self.list(&holders);
        self.instances.holders.insert(structure, holders);
        holders
    }

    fn newest_instance(&self, chain: (Con, Key), time: Time) -> Option<usize> {
        let all = self.instances.chains.get(&chain)?;
        let mut position = all.partition_point(|instance| instance.lifetime.start <= time).checked_sub(1)?;
        while !self.scope.is_visible(all[position].lifetime, time) {
            position = all[position].previous?;
        }
        Some(position)
    }

    /// The visible instances that might fit, from the newest. Of those with one type, only the newest counts.
    fn candidates(&mut self, class: Con, head: Option<Con>, time: Time) -> Vec<Instance<'t>> {
        let mut candidates = Vec::new();
        for key in head
            .map_or([Some(Key::All), None], |head| [Some(Key::Head(head)), Some(Key::Open)])
            .into_iter()
            .flatten()
        {
            let instance = |position: usize| self.instances.chains[&(class, key)][position];
            let newest = self.newest_instance((class, key), time).map(instance);
            candidates.extend(std::iter::successors(newest, |newer| newer.previous.map(instance)));
        }
        self.types.spend(candidates.len());
        if candidates.len() > 1 {
            let mut types = FxHashSet::default();
            candidates.sort_by_key(|instance| std::cmp::Reverse(instance.lifetime.start));
            candidates.retain(|instance| types.insert(instance.ty));
        }
        candidates
    }

    pub(super) fn find(&mut self, time: Time, ty: Con, patience: Patience) -> Found<'t> {
        let attempt = self.types.begin_attempt();
        let found = self.instance(time, ty, patience);
        self.types.end_attempt(attempt, found.is_ok());
        found
    }

    fn instance(&mut self, time: Time, ty: Con, patience: Patience) -> Found<'t> {
        let ty = self.types.tidy(ty);
        if self.types.summary(ty).error || self.types.exhausted {
            return Ok(self.term(TermForm::Error));
        }
        if self.instances.pursued.len() > MAX_PREMISES || self.instances.pursued.contains(&ty) {
            return Err(Failure::Missing(self.instances.pursued[0]));
        }
        self.instances.pursued.push(ty);
        let found = match self.types.class_application(ty) {
            Some((_, Role::Folder, args)) if args.len() == 1 => self.folder(ty, args[0]),
            Some((class, _, args)) => self.class_instance(time, ty, class, &args, patience),
            None => self.record_instance(time, ty, patience),
        };
        self.instances.pursued.pop();
        found
    }

    /// Requires a row to have only known fields.
    fn known_fields(&mut self, ty: Con, row: Con) -> Result<&'t [(Con, Con)], Failure> {
        match self.types.row_parts(row) {
            (fields, []) => Ok(fields),
            (_, parts) if parts.iter().all(|&part| self.types.is_flexible(self.types.unmapped(part))) => {
                Err(Failure::Stuck)
            }
            _ => Err(Failure::Missing(ty)),
        }
    }

    fn record_instance(&mut self, time: Time, ty: Con, patience: Patience) -> Found<'t> {
        let normal = self.types.whnf(ty);
        let Node::Record(row) = self.types.node(normal) else {
            return Err(if self.types.is_flexible(normal) { Failure::Stuck } else { Failure::Missing(ty) });
        };
        let fields = self.known_fields(ty, row)?.iter();
        let fields = fields.map(|&(name, ty)| Ok((name, self.instance(time, ty, patience)?)));
        let fields = fields.collect::<Result<Vec<_>, _>>()?;
        Ok(self.term(TermForm::Record(self.list(&fields))))
    }

    fn folder(&mut self, ty: Con, row: Con) -> Found<'t> {
        let fields = self.known_fields(ty, row)?;
        let Node::Row(kind, ..) = self.types.head(row) else { return Err(Failure::Missing(ty)) };
        self.folder_of(kind, fields).ok_or(Failure::Missing(ty))
    }

    /// `Folder.cons` for each field in the order in which it was written, around `Folder.nil`. A wide row is
    /// halved with `Folder.concat`, which keeps that order.
    fn folder_of(&mut self, kind: Con, fields: &'t [Field]) -> Option<Term<'t>> {
        if fields.len() > MAX_CHAIN
            && let Some(concat) = self.folder_function("concat")
        {
            let (front, back) = fields.split_at(fields.len() / 2);
            let [left, right] = [front, back].map(|half| self.types.make(Node::Row(kind, half, &[])));
            let args = [
                Argument::Kind(kind),
                Argument::Con(left),
                Argument::Con(right),
                Argument::Disjoint(left, right),
            ];
            let (front, back) = (self.folder_of(kind, front)?, self.folder_of(kind, back)?);
            let concat = self.term(TermForm::Inst(concat, self.list(&args)));
            return Some(self.term(TermForm::App(self.term(TermForm::App(concat, front)), back)));
        }
        let (nil, cons) = (self.folder_function("nil")?, self.folder_function("cons")?);
        let mut folder = self.term(TermForm::Inst(nil, self.list(&[Argument::Kind(kind)])));
        let mut rest = self.types.row(kind, &[], &[]);
        for (position, &(name, contents)) in fields.iter().enumerate().rev() {
            let first = self.types.row(Con::UNIT, &[(name, Con::UNIT)], &[]);
            let cons_args = [rest, name, contents].map(Argument::Con);
            let args = [&[Argument::Kind(kind)], &cons_args[..], &[Argument::Disjoint(first, rest)]].concat();
            let cons = self.term(TermForm::Inst(cons, self.list(&args)));
            folder = self.term(TermForm::App(cons, folder));
            rest = self.types.make(Node::Row(kind, &fields[position..], &[]));
        }
        Some(folder)
    }

    fn folder_function(&mut self, name: &str) -> Option<Term<'t>> {
        let (folder, name) = (self.symbols.intern("Folder"), self.symbols.intern(name));
        let Module::Structure(top) = self.top else { return None };
        let Entity::Module(Module::Structure(folder)) = top.get(Label::Structure(folder))?.entity else {
            return None;
        };
        let Entity::Val { place, .. } = folder.get(Label::Value(name))?.entity else { return None };
        Some(self.term(TermForm::Place(place)))
    }

    /// The first argument of a class chooses the instance, which may then determine the others.
    fn class_instance(
        &mut self,
        time: Time,
        ty: Con,
        class: Con,
        args: &[Con],
        patience: Patience,
    ) -> Found<'t> {
        if args.first().is_some_and(|&first| self.types.has_unknowns(first)) {
            return Err(Failure::Stuck);
        }
        let key = self.key(args);
        let mut candidates = self.candidates(class, key, time);
        if patience == Patience::Early && candidates.len() > 1 && self.types.summary(ty).meta {
            candidates.retain(|&instance| {
                let attempt = self.types.begin_attempt();
                let found = self.apply_instance(time, instance, (ty, args), patience);
                self.types.end_attempt(attempt, false);
                matches!(found, Ok(_) | Err(Failure::Stuck))
            });
            if candidates.len() > 1 {
                return Err(Failure::Stuck);
            }
        }
        let mut failure = Failure::Missing(ty);
        for &instance in &candidates {
            let attempt = self.types.begin_attempt();
            let found = self.apply_instance(time, instance, (ty, args), patience);
            self.types.end_attempt(attempt, found.is_ok());
            match (found, failure) {
                (Ok(_), _) => return found,
                (Err(Failure::Stuck), _) if patience == Patience::Early => return found,
                (Err(Failure::Differs(_)), _) if candidates.len() > 1 => {}
                (Err(new @ Failure::Stuck), _) => failure = new,
                (Err(new), Failure::Missing(missing)) if missing == ty => failure = new,
                _ => {}
            }
        }
        Err(failure)
    }

    fn apply_instance(
        &mut self,
        time: Time,
        instance: Instance<'t>,
        goal: (Con, &[Con]),
        patience: Patience,
    ) -> Found<'t> {
        let (mut ty, mut params, mut premises) = (instance.ty, Vec::new(), Vec::new());
        // An instance whose own type is still being inferred must not take it from a use.
        let is_vague = self.types.summary(ty).meta
            && self
                .conclusion(ty)
                .is_some_and(|(_, args)| args.first().is_some_and(|&arg| self.types.has_unknowns(arg)));
        let (class, args) = loop {
            if let Some((class, _, args)) = self.types.class_application(ty) {
                break (class, args);
            }
            ty = match self.types.head(ty) {
                Node::Forall { domain, body, .. } => {
                    let param = self.types.unknown(domain);
                    params.push(Argument::Con(param));
                    self.types.instantiate(body, &[param])
                }
                Node::Arrow(premise, rest) => {
                    premises.push(premise);
                    rest
                }
                _ => return Err(Failure::Missing(goal.0)),
            };
        };
        let class = if let Node::Var(class) = self.types.node(class) { Some(class) } else { None };
        for ((&given, &wanted), position) in args.iter().zip(goal.1).zip(0..) {
            let context = Context { argument: class.map(|class| (class, position)), field: None };
            self.types.unify_in(context, given, wanted).map_err(|mismatch| match position {
                0 => Failure::Missing(goal.0),
                _ => Failure::Differs(self.types.frozen(mismatch)),
            })?;
        }
        if is_vague && !self.types.guessing {
            return Err(Failure::Stuck);
        }
        let mut term = self.term(TermForm::Place(instance.place));
        if !params.is_empty() {
            term = self.term(TermForm::Inst(term, self.list(&params)));
        }
        for premise in premises {
            let evidence = self.instance(time, premise, patience)?;
            term = self.term(TermForm::App(term, evidence));
        }
        self.instances.unusable.extend(instance.unusable);
        Ok(term)
    }
}
