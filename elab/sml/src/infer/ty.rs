//! Type expressions (rules 44 to 49), type bindings (27) and datatype bindings (28, 29).

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span};

use super::label;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::Dialect;
use crate::report::hints;
use crate::statics::Stamp;
use crate::statics::classes::Head;
use crate::statics::env::{Constructor, Datatype, Item, Space, TyStr};
use crate::statics::names::{Equality, Name, Origin};
use crate::statics::types::{Scheme, TyFun, Type, TypeKind, TypeNode, Written};
use crate::syntax::ast::{DatBind, Datatypes, Ident, LongId, Ty, TyKind, TyVar, TypBind};

/// A recursive group of datatypes, and the abbreviations of its `withtype`.
pub(crate) struct Group<'a> {
    pub datatypes: &'a [&'a Datatype<'a>],
    pub names: Vec<&'a Name<'a>>,
    pub abbreviations: Vec<(Ident, Item<'a>)>,
}

/// The types that have been written so far in one definition, by what they are made of.
#[derive(Default)]
pub(crate) struct Definition<'a> {
    nodes: FxHashMap<(Head, Vec<*const TypeNode<'a>>), Type<'a>>,
    expansions: FxHashMap<(*const Scheme<'a>, Vec<*const TypeNode<'a>>), Type<'a>>,
}

fn addresses<'a>(types: impl Iterator<Item = Type<'a>>) -> Vec<*const TypeNode<'a>> {
    types.map(|ty| std::ptr::from_ref(ty.head())).collect()
}

impl<'a> Elaborator<'a, '_> {
    pub fn ty(&mut self, ty: &'a Ty<'a>) -> Type<'a> {
        let ty = self.new_ty(ty);
        self.share_in_definition(ty)
    }

    /// In the definition of a type constructor with parameters, equal types are one node. Otherwise each
    /// `type 'a u = 'a t * 'a t` would double the size of what its uses expand to.
    fn share_in_definition(&mut self, ty: Type<'a>) -> Type<'a> {
        let Some(shared) = &mut self.context.definition else { return ty };
        let Some(head) = Head::of(ty) else { return ty };
        shared.nodes.entry((head, addresses(ty.head().children()))).or_insert(ty)
    }

    fn new_ty(&mut self, ty: &'a Ty<'a>) -> Type<'a> {
        let bump = self.statics.bump();
        match ty.kind {
            TyKind::Var(tyvar) => self.tyvar(tyvar),
            TyKind::Record(rows) => {
                let fields = bump
                    .alloc_slice_fill_iter(rows.iter().map(|row| (label(row.label), self.ty(&row.value))));
                self.statics.record(fields)
            }
            TyKind::Tuple(factors) => {
                let factors = bump.alloc_slice_fill_iter(factors.iter().map(|factor| self.ty(factor)));
                self.statics.tuple(factors)
            }
            TyKind::Con(args, tycon) => {
                let args = bump.alloc_slice_fill_iter(args.iter().map(|arg| self.ty(arg)));
                let item = self.resolve(Space::Type, tycon);
                self.type_application(item, tycon, args, ty.span)
            }
            TyKind::Arrow(from, to) => {
                let (from, to) = (self.ty(from), self.ty(to));
                self.statics.arrow(from, to)
            }
            TyKind::Canon { args, class, tycon } => {
                let args = bump.alloc_slice_fill_iter(args.iter().map(|arg| self.ty(arg)));
                let item = self.canon_tycon(class, tycon);
                self.type_application(item, tycon, args, ty.span)
            }
            TyKind::Constrained(parameters, body) => self.constrained_type(parameters, body).0,
            TyKind::Error => self.statics.error,
        }
    }

    pub fn find_tyvar(&self, tyvar: TyVar) -> Option<Type<'a>> {
        self.context.tyvars.iter().rev().find(|bound| bound.0 == tyvar.name).map(|bound| bound.1)
    }

    /// Brings an explicit type variable into scope.
    pub fn bind_tyvar(&mut self, tyvar: TyVar) -> Type<'a> {
        let ty = self.statics.rigid(Some(tyvar.name), tyvar.equality);
        self.context.tyvars.push((tyvar.name, ty));
        hints::note_written(self, ty, tyvar.span);
        ty
    }

    fn tyvar(&mut self, tyvar: TyVar) -> Type<'a> {
        match self.find_tyvar(tyvar) {
            Some(ty) => ty,
            None if self.context.binds_tyvars => self.bind_tyvar(tyvar),
            None => {
                let message = format!("unbound type variable `{}`", self.text(tyvar.name));
                hints::unbound_tyvar(self, Diagnostic::new(codes::UNBOUND_TYVAR, tyvar.span, message));
                self.statics.error
            }
        }
    }

    pub fn type_application(
        &mut self,
        item: Item<'a>,
        tycon: &'a LongId<'a>,
        args: &'a [Type<'a>],
        span: Span,
    ) -> Type<'a> {
        let Item::Type(&TyStr { tyfun, span: declared, .. }) = item else { return self.statics.error };
        if tyfun.is_error() {
            return self.statics.error;
        }
        if tyfun.arity() != args.len() {
            let (name, takes) = (self.long_text(tycon), count(tyfun.arity(), "type argument"));
            let message = format!("`{name}` takes {takes}, but is given {}", args.len());
            let diagnostic =
                Diagnostic::new(codes::TYPE_ARITY, span, message).label(declared, "declared here");
            hints::type_arity(self, diagnostic, tycon.span(), declared, [tyfun.arity(), args.len()]);
            return self.statics.error;
        }
        let expansion = self.expand_once(tyfun, args);
        // The arguments are kept for messages, which is safe only if the expansion holds them too.
        let keeps_name = match tyfun {
            TyFun::Name(name) => name.path.last() != Some(&tycon.last.name),
            TyFun::Lambda(lambda) => self.statics.uses_every_param(*lambda),
        };
        if keeps_name {
            return self
                .statics
                .compound(TypeKind::Alias(self.statics.alloc(Written { name: tycon, args }), expansion));
        }
        expansion
    }

    fn expand_once(&mut self, tyfun: TyFun<'a>, args: &'a [Type<'a>]) -> Type<'a> {
        match (&mut self.context.definition, tyfun) {
            (Some(shared), TyFun::Lambda(lambda)) => {
                let expansion = shared.expansions.entry((lambda, addresses(args.iter().copied())));
                expansion.or_insert_with(|| self.statics.apply(tyfun, args))
            }
            _ => self.statics.apply(tyfun, args),
        }
    }

    /// Runs `body` with the parameters of a type constructor in scope.
    fn with_params<T>(&mut self, params: &[TyVar], body: impl FnOnce(&mut Self) -> T) -> (&'a [Type<'a>], T) {
        let bound = params.iter().map(|param| self.statics.bound(Some(param.name), param.equality));
        let bound = &*self.statics.bump().alloc_slice_fill_iter(bound);
        let outer = self.context.tyvars.len();
        self.context.tyvars.extend(params.iter().zip(bound).map(|(param, &ty)| (param.name, ty)));
        let result = body(self);
        // In a value specification, the others that `body` has bound last to the end of that.
        self.context.tyvars.drain(outer..outer + params.len());
        (bound, result)
    }

    pub fn tyfun(&mut self, params: &[TyVar], body: &'a Ty<'a>) -> TyFun<'a> {
        let outer =
            std::mem::replace(&mut self.context.definition, (!params.is_empty()).then(Definition::default));
        let (params, body) = self.with_params(params, |this| this.ty(body));
        self.context.definition = outer;
        self.statics.lambda(params, body)
    }

    /// The scheme of a value specification (rule 79).
    pub fn specified_scheme(&mut self, ty: &'a Ty<'a>) -> Scheme<'a> {
        let (start, outer) = (self.statics.tick(), self.context.tyvars.len());
        let was_binding = std::mem::replace(&mut self.context.binds_tyvars, true);
        let body = self.ty(ty);
        self.context.binds_tyvars = was_binding;
        self.context.tyvars.truncate(outer);
        let scheme = self.statics.generalize(body, start);
        if self.context.entry.is_none() {
            return scheme;
        }
        // The order of a record's fields depends on the program, and a library's types must not.
        let params = self.statics.bump().alloc_slice_copy(scheme.params);
        params.sort_by_key(|param| param.rank.get());
        Scheme { params, ..scheme }
    }

    /// A type constructor that has no value constructors.
    pub fn plain_type(&self, tyfun: TyFun<'a>, span: Span) -> Item<'a> {
        Item::Type(self.statics.alloc(TyStr { tyfun, constructors: None, equality_slot: None, span }))
    }

    pub fn type_binding(&mut self, bind: &'a TypBind<'a>) -> (Ident, Item<'a>) {
        let tyfun = self.tyfun(bind.params, &bind.ty);
        (bind.name, self.plain_type(tyfun, bind.name.span))
    }

    pub fn bind_types(&mut self, types: &[(Ident, Item<'a>)]) {
        types.iter().for_each(|&(name, item)| self.scope.bind((Space::Type, name.name), item));
    }

    /// Makes the datatypes of a declaration or a specification, and leaves the environment as it was.
    pub fn datatype_group(&mut self, group: Datatypes<'a>, is_declaration: bool) -> Group<'a> {
        let (mark, start) = (self.scope.mark(), self.statics.tick());
        let mut names = Vec::with_capacity(group.binds.len());
        for bind in group.binds {
            let name =
                self.statics.name(&[bind.name.name], bind.params.len(), bind.name.span, Origin::Datatype);
            self.bind_types(&[(bind.name, self.plain_type(TyFun::Name(name), bind.name.span))]);
            names.push(name);
        }
        let mut abbreviations = Vec::with_capacity(group.withtype.len());
        for bind in group.withtype {
            abbreviations.push(self.type_binding(bind));
            if self.context.dialect == Dialect::Smlnj {
                self.bind_types(&abbreviations[abbreviations.len() - 1..]);
            }
        }
        self.bind_types(&abbreviations);
        let datatypes = group.binds.iter().zip(&names);
        let bump = self.statics.bump();
        let datatypes = bump
            .alloc_slice_fill_iter(datatypes.map(|(bind, name)| self.datatype(bind, name, is_declaration)));
        self.scope.restore(mark);
        self.maximize_equality(datatypes, &names, start);
        Group { datatypes, names, abbreviations }
    }

    fn datatype(
        &mut self,
        bind: &'a DatBind<'a>,
        name: &'a Name<'a>,
        is_declaration: bool,
    ) -> &'a Datatype<'a> {
        let bump = self.statics.bump();
        let (params, constructors) = self.with_params(bind.params, |this| {
            &*bump.alloc_slice_fill_iter(bind.constructors.iter().map(|constructor| Constructor {
                name: constructor.name.name,
                arg: constructor.arg.map(|arg| this.ty(arg)),
                span: constructor.name.span,
            }))
        });
        let declared = is_declaration.then(|| self.statics.variable(bind.name.name));
        bump.alloc(Datatype { tyfun: TyFun::Name(name), params, constructors, declared, is_ref: false })
    }

    /// Section 4.9: as many of the group as possible admit equality.
    fn maximize_equality(&mut self, datatypes: &[&'a Datatype<'a>], names: &[&'a Name<'a>], start: Stamp) {
        names.iter().for_each(|name| name.equality.set(Equality::IfArguments));
        let args =
            |index: usize| datatypes[index].constructors.iter().filter_map(|constructor| constructor.arg);
        let mut users: FxHashMap<*const Name<'a>, Vec<usize>> = FxHashMap::default();
        for index in (0..names.len()).filter(|_| names.len() > 1) {
            for arg in args(index) {
                self.statics.each_young_node(arg, start, &mut |node| {
                    if let TypeKind::App(name, _) = node.kind.get() {
                        users.entry(name).or_default().push(index);
                    }
                });
            }
        }
        let mut doubtful: Vec<usize> = (0..names.len()).collect();
        while let Some(index) = doubtful.pop() {
            if names[index].admits_equality() && !args(index).all(|arg| self.statics.admits_equality(arg)) {
                self.statics.revoke_equality(names[index]);
                doubtful.extend(users.remove(&std::ptr::from_ref(names[index])).unwrap_or_default());
            }
        }
    }
}

/// "no arguments", "1 argument", "2 arguments".
pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
