//! Associated type constructors, such as `type 'v map` in a class.
//!
//! A constraint has a variable for each abstract type of its class. For one that takes arguments, the variable is of
//! higher kind: it is applied with [`Home::Application`], and solved by a [`Home::Function`]. Only resolution
//! solves it, so unification stays first-order. An application is reduced in place once its variable is solved.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use signet_common::Span;

use super::names::{Home, Name, Origin};
use super::types::{Constraint, TyFun, Type, TypeKind, TypeNode};
use super::{Stamp, Statics};

#[derive(Default)]
pub(super) struct Associated<'a> {
    /// By arity: the name that makes a function, and the name that applies one.
    formers: RefCell<FxHashMap<usize, [&'a Name<'a>; 2]>>,
    /// The applications whose variables may yet be solved, oldest first.
    stuck: RefCell<Vec<Type<'a>>>,
}

/// `args head`.
#[derive(Clone, Copy)]
pub(crate) struct Application<'a> {
    pub head: Type<'a>,
    pub args: &'a [Type<'a>],
}

impl<'a> Application<'a> {
    /// If this very node is one.
    pub fn of(node: Type<'a>) -> Option<Self> {
        match node.kind.get() {
            TypeKind::App(name, [head, args @ ..]) if matches!(name.home.get(), Home::Application) => {
                Some(Self { head, args })
            }
            _ => None,
        }
    }

    pub fn is_stuck(&self) -> bool {
        matches!(self.head.form(), TypeKind::Unknown(_))
    }

    fn is_abstract(&self) -> bool {
        matches!(self.head.form(), TypeKind::Param { .. })
    }
}

impl<'a> Associated<'a> {
    pub(super) fn note(&self, node: Type<'a>) {
        if Application::of(node).is_some_and(|application| !application.is_abstract()) {
            self.stuck.borrow_mut().push(node);
        }
    }
}

impl<'a> Statics<'a> {
    fn formers(&self, arity: usize) -> [&'a Name<'a>; 2] {
        *self.associated.formers.borrow_mut().entry(arity).or_insert_with(|| {
            [Home::Function, Home::Application].map(|home| {
                let name = self.name_born(Stamp::BUILT_IN, &[], arity + 1, Span::NONE, Origin::Specification);
                name.home.set(home);
                name
            })
        })
    }

    fn new_params(&self, arity: usize) -> &'a [Type<'a>] {
        self.bump().alloc_slice_fill_with(arity, |_| self.bound(None, false))
    }

    fn former_at(&self, former: &'a Name<'a>, first: Type<'a>, rest: &[Type<'a>]) -> Type<'a> {
        self.apply_name(former, self.list(&[&[first], rest].concat()))
    }

    /// A type function, as what a constraint's variable can stand for.
    pub fn as_type(&self, tyfun: TyFun<'a>) -> Type<'a> {
        let (params, body) = match tyfun {
            TyFun::Lambda(lambda) => (lambda.params, lambda.body),
            TyFun::Name(name) => {
                let params = self.new_params(name.arity);
                (params, self.apply_name(name, params))
            }
        };
        let is_at_params = |args: &[Type<'a>]| {
            args.len() == params.len() && args.iter().zip(params).all(|(arg, param)| arg.is(param))
        };
        match Application::of(body.head()) {
            _ if params.is_empty() => body,
            Some(Application { head, args }) if is_at_params(args) => head,
            _ => self.former_at(self.formers(params.len())[0], body, params),
        }
    }

    /// The type function that a type made by [`Self::as_type`] is, if it takes arguments and is no variable.
    pub fn function(&self, ty: Type<'a>) -> Option<TyFun<'a>> {
        match ty.form() {
            TypeKind::App(name, [body, params @ ..]) if matches!(name.home.get(), Home::Function) => {
                Some(self.lambda(params, body))
            }
            _ => None,
        }
    }

    /// The inverse of [`Self::as_type`].
    pub fn as_tyfun(&self, ty: Type<'a>, arity: usize) -> TyFun<'a> {
        if arity == 0 || matches!(ty.form(), TypeKind::Error) {
            return self.lambda(&[], ty);
        }
        self.function(ty).unwrap_or_else(|| {
            let params = self.new_params(arity);
            self.lambda(params, self.former_at(self.formers(arity)[1], ty, params))
        })
    }

    /// What an application stands for, as far as its variable is known.
    pub fn reduct(&mut self, Application { head, args }: Application<'a>) -> Type<'a> {
        match self.function(head) {
            Some(tyfun) => self.apply(tyfun, args),
            None if matches!(head.form(), TypeKind::Error) => self.error,
            None => self.former_at(self.formers(args.len())[1], head, args),
        }
    }

    /// Reduces the applications whose variables have been solved.
    pub fn reduce_applications(&mut self) {
        let mut waiting = Vec::new();
        while let Some(node) = { self.associated.stuck.borrow_mut().pop() } {
            self.spend(usize::from(waiting.len() % 8 == 7));
            match Application::of(node).filter(|application| !application.is_abstract()) {
                Some(application) if application.is_stuck() => waiting.push(node),
                Some(application) => node.kind.set(TypeKind::Link(self.reduct(application))),
                None => {}
            }
        }
        *self.associated.stuck.borrow_mut() = waiting;
    }

    pub fn stuck_count(&self) -> usize {
        self.associated.stuck.borrow().len()
    }

    /// Turns each application that has got stuck since there were `first` into an unknown, which can meet any type
    /// until the variable is solved. Returns the unknowns, with what they stand for.
    pub fn unknown_applications(&self, first: usize) -> Vec<(Type<'a>, Application<'a>)> {
        let replace = |node: Type<'a>| {
            let application = Application::of(node)?;
            node.kind.set(TypeKind::Unknown(Constraint::default()));
            Some((node, application))
        };
        let mut stuck = self.associated.stuck.borrow_mut();
        stuck.extract_if(first.., |node| !node.generic.get() && node.open.get()).filter_map(replace).collect()
    }

    /// The variables of higher kind in a type, with their arities.
    pub fn applied_variables(&mut self, ty: Type<'a>) -> FxHashMap<*const TypeNode<'a>, usize> {
        let mut arities = FxHashMap::default();
        if !self.associated.formers.borrow().is_empty() {
            self.each_young_node(ty, Stamp::BUILT_IN, &mut |node| {
                arities.extend(
                    Application::of(node).map(|it| (std::ptr::from_ref(it.head.head()), it.args.len())),
                );
            });
        }
        arities
    }
}
