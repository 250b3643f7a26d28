//! Closure of types (section 4.8), and instantiation of schemes.

use super::flexible::{generalized_record, variables};
use super::types::{Constraint, Scheme, Shape, Type, TypeKind};
use super::{Stamp, Statics};

impl<'a> Statics<'a> {
    /// Binds the variables of `ty` that were made since `start`, in the order in which they occur.
    /// Overloaded unknowns wait for their context instead.
    pub fn generalize(&mut self, ty: Type<'a>, start: Stamp) -> Scheme<'a> {
        let mut params = Vec::new();
        close(ty, start, self.start_walk(), &mut params);
        for param in &mut params {
            if let TypeKind::Unknown(Constraint { shape: Shape::Record(row), .. }) = param.kind.get() {
                *param = self.compound(TypeKind::Unlisted(param, row));
            }
        }
        Scheme { params: self.list(&params), body: ty }
    }

    /// The scheme that `ty` will have, with variables of its own, so that `ty` is still to be generalized.
    pub fn generalize_ahead(&mut self, ty: Type<'a>, start: Stamp) -> Scheme<'a> {
        let scheme = self.generalize(ty, start);
        let params = scheme.params.iter().map(|param| self.bound(None, param.needs_equality()));
        let params = &*self.bump().alloc_slice_fill_iter(params);
        let body = self.substitute(scheme, params);
        scheme.params.iter().for_each(|param| param.generic.set(false));
        Scheme { params, body }
    }

    /// An explicit type variable in `ty` that has come into scope since `start`.
    pub fn young_param(&mut self, ty: Type<'a>, start: Stamp) -> Option<Type<'a>> {
        fn find<'a>(ty: Type<'a>, start: Stamp, walk: u32) -> Option<Type<'a>> {
            let node = ty.repr();
            if node.rank.get() < start || !node.first_visit(walk) {
                return None;
            }
            match node.kind.get() {
                TypeKind::Param { .. } => Some(node),
                _ => node.children().find_map(|child| find(child, start, walk)),
            }
        }
        find(ty, start, self.start_walk())
    }

    /// The unknowns of `ty` that are no older than `start`.
    pub fn unknowns(&mut self, ty: Type<'a>, start: Stamp) -> Vec<Type<'a>> {
        fn collect<'a>(ty: Type<'a>, start: Stamp, walk: u32, found: &mut Vec<Type<'a>>) -> bool {
            let node = ty.repr();
            if node.open.get() && node.rank.get() >= start && node.first_visit(walk) {
                let is_unknown = matches!(node.kind.get(), TypeKind::Unknown(_));
                found.extend(is_unknown.then_some(node));
                node.open.set(
                    node.children().fold(is_unknown, |open, child| collect(child, start, walk, found) | open),
                );
            }
            node.open.get()
        }
        let mut found = Vec::new();
        collect(ty, start, self.start_walk(), &mut found);
        found
    }

    /// Calls `visit` once on each node of `ty` that holds something made since `start`.
    pub fn each_young_node(&mut self, ty: Type<'a>, start: Stamp, visit: &mut impl FnMut(Type<'a>)) {
        fn each<'a>(ty: Type<'a>, start: Stamp, walk: u32, visit: &mut impl FnMut(Type<'a>)) {
            let node = ty.repr();
            if node.rank.get() >= start && node.first_visit(walk) {
                visit(node);
                node.children().for_each(|child| each(child, start, walk, visit));
            }
        }
        each(ty, start, self.start_walk(), visit);
    }

    /// Calls `visit` once on each type variable of `ty`.
    pub fn each_variable(&mut self, ty: Type<'a>, visit: &mut impl FnMut(Type<'a>)) {
        self.each_young_node(ty, Stamp::BUILT_IN, &mut |node| {
            if let TypeKind::Param { .. } = node.kind.get() {
                visit(node);
            }
        });
    }

    pub fn uses_every_param(&mut self, scheme: Scheme<'a>) -> bool {
        fn mark(ty: Type<'_>, walk: u32) {
            let node = ty.repr();
            if node.generic.get() && node.first_visit(walk) {
                node.children().for_each(|child| mark(child, walk));
            }
        }
        let walk = self.start_walk();
        mark(scheme.body, walk);
        scheme.params.iter().all(|param| param.visit.get() == walk)
    }

    /// New unknowns for the variables of a scheme, and its body at those.
    pub fn instantiate(&mut self, scheme: Scheme<'a>) -> (&'a [Type<'a>], Type<'a>) {
        if scheme.params.is_empty() {
            return (&[], scheme.body);
        }
        let walk = self.start_walk();
        for variable in variables(scheme.params).iter() {
            let unknown = Constraint { equality: variable.needs_equality(), shape: Shape::Any };
            variable.visit.set(walk);
            variable.image.set(Some(self.constrained(unknown)));
        }
        let body = self.copy(scheme.body, walk);
        let args = scheme.params.iter().map(|&param| generalized_record(param).unwrap_or(param));
        let bump = self.bump();
        (bump.alloc_slice_fill_iter(args.map(|param| self.copy(param, walk))), body)
    }

    /// New variables for those of a scheme, that equal nothing else, and its body at those.
    pub fn skolemize(&mut self, scheme: Scheme<'a>) -> Scheme<'a> {
        let params =
            self.bump().alloc_slice_fill_with(scheme.params.len(), |i| match scheme.params[i].kind.get() {
                TypeKind::Param { name, equality } => self.rigid(name, equality),
                _ => self.error,
            });
        Scheme { body: self.substitute(scheme, params), params }
    }

    pub fn substitute(&mut self, scheme: Scheme<'a>, args: &[Type<'a>]) -> Type<'a> {
        if scheme.params.is_empty() {
            return scheme.body;
        }
        let walk = self.start_walk();
        for (param, &arg) in scheme.params.iter().zip(args) {
            param.visit.set(walk);
            param.image.set(Some(arg.repr()));
        }
        self.copy(scheme.body, walk)
    }

    fn copy(&mut self, ty: Type<'a>, walk: u32) -> Type<'a> {
        let node = ty.repr();
        if !node.generic.get() {
            return node;
        }
        if node.first_visit(walk) {
            let copy = |this: &mut Self, child| this.copy(child, walk);
            node.image.set(Some(match node.kind.get() {
                TypeKind::Unknown(Constraint { equality, shape: Shape::Record(row) }) => {
                    self.copy_flexible(row, equality, copy)
                }
                _ => self.rebuild(node, copy),
            }));
        }
        node.image.get().unwrap_or(node)
    }
}

/// Whether `ty` holds a variable that is now bound.
fn close<'a>(ty: Type<'a>, start: Stamp, walk: u32, params: &mut Vec<Type<'a>>) -> bool {
    let node = ty.repr();
    if node.rank.get() < start || !node.first_visit(walk) {
        return node.generic.get();
    }
    let generic = match node.kind.get() {
        TypeKind::Unknown(Constraint { equality, shape: Shape::Any }) => {
            node.kind.set(TypeKind::Param { name: None, equality });
            node.open.set(false);
            params.push(node);
            true
        }
        TypeKind::Unknown(Constraint { shape: Shape::Record(_), .. }) => {
            for field in node.children() {
                close(field, start, walk, params);
            }
            params.push(node);
            true
        }
        TypeKind::Unknown(_) => false,
        TypeKind::Param { .. } => {
            params.push(node);
            true
        }
        kind => {
            let generic =
                node.children().fold(false, |generic, child| close(child, start, walk, params) | generic);
            if let TypeKind::Alias(written, _) = kind {
                for arg in written.args {
                    close(arg, start, walk, params);
                }
            }
            generic
        }
    };
    node.generic.set(generic);
    generic
}
