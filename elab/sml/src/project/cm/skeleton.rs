//! Finds the modules that a source uses and does not define.
//!
//! After `open A`, the `B` of `B.x` may be `A.B`. So the walk works out the shape of each module: the
//! modules inside it, and nothing else.

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbol};

use super::Name;
use crate::project::Namespace::{self, Functor, Funsig, Signature, Structure};
use crate::syntax::ast::*;
use crate::syntax::scoped::{Mark, Scoped};

/// The modules inside a structure or a signature, or inside the result of a functor. The default has none.
#[derive(Clone, Copy, Default)]
pub struct Shape(Option<usize>);

#[derive(Default)]
pub struct Shapes(Vec<FxHashMap<Name, Shape>>);

impl Shapes {
    pub fn component(&self, shape: Shape, name: Name) -> Shape {
        self.components(shape).and_then(|components| components.get(&name)).copied().unwrap_or_default()
    }

    fn add(&mut self, components: FxHashMap<Name, Shape>) -> Shape {
        Shape((!components.is_empty()).then(|| {
            self.0.push(components);
            self.0.len() - 1
        }))
    }

    fn components(&self, shape: Shape) -> Option<&FxHashMap<Name, Shape>> {
        shape.0.map(|index| &self.0[index])
    }
}

/// What lies outside the source being walked.
pub trait Surroundings {
    fn shapes(&mut self) -> &mut Shapes;
    /// Notes a use of a module that the source does not define.
    fn find(&mut self, name: Name, span: Span) -> Shape;
    /// Goes one level deeper, unless that is past the limit. Finding a module walks its source, so the
    /// depths of several sources add up.
    fn enter(&mut self, span: Span) -> bool;
    fn leave(&mut self);
}

/// Walks a source, and gives the modules that it declares.
pub fn analyze(surroundings: &mut dyn Surroundings, program: Program<'_>) -> FxHashMap<Name, Shape> {
    let mut walk = Walk { surroundings, scopes: Default::default() };
    let start = walk.mark();
    program.groups.iter().for_each(|group| walk.decs(group));
    walk.take_since(start)
}

struct Walk<'w> {
    surroundings: &'w mut dyn Surroundings,
    /// One for each namespace.
    scopes: [Scoped<Shape>; 4],
}

impl Walk<'_> {
    fn mark(&self) -> [Mark; 4] {
        self.scopes.each_ref().map(Scoped::mark)
    }

    fn take_since(&mut self, marks: [Mark; 4]) -> FxHashMap<Name, Shape> {
        let mut declared = FxHashMap::default();
        for namespace in Namespace::ALL {
            let entries = self.scopes[namespace as usize].take_since(marks[namespace as usize]);
            declared
                .extend(entries.into_iter().filter_map(|(name, shape)| Some(((namespace, name), shape?))));
        }
        declared
    }

    /// Walks a phrase whose declarations end with it.
    fn scoped<T>(&mut self, phrase: impl FnOnce(&mut Self) -> T) -> T {
        let marks = self.mark();
        let result = phrase(self);
        self.scopes.iter_mut().zip(marks).for_each(|(scope, mark)| scope.restore(mark));
        result
    }

    /// Walks declarations or specifications, and gives the shape that they make.
    fn collect(&mut self, items: impl FnOnce(&mut Self)) -> Shape {
        let marks = self.mark();
        items(self);
        let components = self.take_since(marks);
        self.surroundings.shapes().add(components)
    }

    fn nested<T: Default>(&mut self, span: Span, phrase: impl FnOnce(&mut Self) -> T) -> T {
        if !self.surroundings.enter(span) {
            return T::default();
        }
        let result = phrase(self);
        self.surroundings.leave();
        result
    }

    fn declare(&mut self, namespace: Namespace, name: Symbol, shape: Shape) {
        self.scopes[namespace as usize].declare(&[(name, Some(shape))]);
    }

    fn bind<T>(&mut self, namespace: Namespace, binds: &[Bind<T>], walk: impl Fn(&mut Self, &T) -> Shape) {
        let entries: Vec<_> =
            binds.iter().map(|bind| (bind.name.name, Some(walk(self, &bind.value)))).collect();
        self.scopes[namespace as usize].declare(&entries);
    }

    fn open(&mut self, shape: Shape) {
        for (&(namespace, name), &shape) in self.surroundings.shapes().components(shape).into_iter().flatten()
        {
            self.scopes[namespace as usize].declare(&[(name, Some(shape))]);
        }
    }

    fn find(&mut self, namespace: Namespace, ident: Ident) -> Shape {
        let local = self.scopes[namespace as usize].get(ident.name);
        local.unwrap_or_else(|| self.surroundings.find((namespace, ident.name), ident.span))
    }

    fn path(&mut self, namespace: Namespace, path: &LongId<'_>) -> Shape {
        let Some((&first, inner)) = path.qualifiers.split_first() else {
            return self.find(namespace, path.last);
        };
        let root = self.find(Structure, first);
        let shapes = self.surroundings.shapes();
        let mut names =
            inner.iter().map(|ident| (Structure, ident.name)).chain([(namespace, path.last.name)]);
        names.try_fold(root, |shape, name| shapes.components(shape)?.get(&name).copied()).unwrap_or_default()
    }

    /// The name of a value or a type.
    fn core_path(&mut self, path: &LongId<'_>) {
        if let Some(&first) = path.qualifiers.first() {
            self.find(Structure, first);
        }
    }

    /// An instance may be a structure or a functor.
    fn instances(&mut self, instances: &[LongId<'_>]) {
        for instance in instances {
            let namespaces = [Structure, Functor];
            let local =
                |&namespace: &Namespace| self.scopes[namespace as usize].get(instance.last.name).is_some();
            if !instance.qualifiers.is_empty() || !namespaces.iter().any(local) {
                namespaces.into_iter().for_each(|namespace| _ = self.path(namespace, instance));
            }
        }
    }

    fn ty(&mut self, ty: &Ty<'_>) {
        self.nested(ty.span, |walk| match ty.kind {
            TyKind::Var(_) | TyKind::Error => {}
            TyKind::Record(rows) => rows.iter().for_each(|row| walk.ty(&row.value)),
            TyKind::Tuple(factors) => walk.tys(factors),
            TyKind::Con(args, tycon) => {
                walk.tys(args);
                walk.core_path(tycon);
            }
            TyKind::Arrow(domain, range) => walk.tys([domain, range]),
            TyKind::Canon { args, class, .. } => {
                walk.tys(args);
                walk.sigexp(class);
            }
            TyKind::Constrained(constraints, body) => walk.scoped(|walk| {
                constraints.chunks(1).for_each(|constraint| walk.bind(Structure, constraint, Self::sigexp));
                walk.ty(body);
            }),
        });
    }

    fn tys<'t>(&mut self, tys: impl IntoIterator<Item = &'t Ty<'t>>) {
        tys.into_iter().for_each(|ty| self.ty(ty));
    }

    fn pat(&mut self, pat: &Pat<'_>) {
        self.nested(pat.span, |walk| match pat.kind {
            PatKind::Wildcard | PatKind::Literal(_) | PatKind::Error => {}
            PatKind::Id(id) => walk.core_path(&id),
            PatKind::Record { rows, .. } => rows.iter().for_each(|row| walk.pat(&row.value)),
            PatKind::Tuple(pats) | PatKind::List(pats) | PatKind::Vector(pats) | PatKind::Or(pats) => {
                pats.iter().for_each(|pat| walk.pat(pat));
            }
            PatKind::Con(constructor, arg) => {
                walk.core_path(constructor);
                walk.pat(arg);
            }
            PatKind::Typed(pat, ty) => {
                walk.pat(pat);
                walk.ty(ty);
            }
            PatKind::Layered(_, ty, pat) => {
                walk.tys(ty);
                walk.pat(pat);
            }
        });
    }

    fn exp(&mut self, exp: &Exp<'_>) {
        use ExpKind::*;
        self.nested(exp.span, |walk| match exp.kind {
            Literal(_) | Selector(_) | Error => {}
            Id(id) => walk.core_path(&id),
            Record(rows) => walk.exps(rows.iter().map(|row| &row.value)),
            Tuple(exps) | List(exps) | Vector(exps) | Sequence(exps) => walk.exps(exps),
            Let(decs, body) => walk.scoped(|walk| {
                walk.decs(decs);
                walk.exp(body);
            }),
            App(left, right) | Andalso(left, right) | Orelse(left, right) | While(left, right) => {
                walk.exps([left, right]);
            }
            Typed(exp, ty) => {
                walk.exp(exp);
                walk.ty(ty);
            }
            Handle(exp, rules) | Case(exp, rules) => {
                walk.exp(exp);
                walk.rules(rules);
            }
            Raise(exp) => walk.exp(exp),
            If(condition, yes, no) => walk.exps([condition, yes, no]),
            Fn(rules) => walk.rules(rules),
            Foreign(foreign) => walk.ty(&foreign.ty),
            Overload(_, class) => _ = walk.sigexp(class),
            Implicit(functor) => _ = walk.path(Functor, functor),
        });
    }

    fn exps<'e>(&mut self, exps: impl IntoIterator<Item = &'e Exp<'e>>) {
        exps.into_iter().for_each(|exp| self.exp(exp));
    }

    fn rules(&mut self, rules: &[Rule<'_>]) {
        for rule in rules {
            self.pat(&rule.pat);
            self.exp(&rule.body);
        }
    }

    fn datatypes(&mut self, datatypes: Datatypes<'_>) {
        self.tys(
            datatypes
                .binds
                .iter()
                .flat_map(|bind| bind.constructors)
                .filter_map(|constructor| constructor.arg),
        );
        self.tys(datatypes.withtype.iter().map(|bind| &bind.ty));
    }

    fn decs(&mut self, decs: &[Dec<'_>]) {
        decs.iter().for_each(|dec| self.nested(dec.span, |walk| walk.dec(dec)));
    }

    fn dec(&mut self, dec: &Dec<'_>) {
        match dec.kind {
            DecKind::Val { plain, recursive, .. } => {
                for bind in plain.iter().chain(recursive) {
                    // The constraints of a constrained type are in scope in the right side.
                    self.scoped(|walk| {
                        walk.pat(&bind.pat);
                        if let PatKind::Typed(_, &Ty { kind: TyKind::Constrained(constraints, _), .. }) =
                            bind.pat.kind
                        {
                            constraints
                                .iter()
                                .for_each(|bind| walk.declare(Structure, bind.name.name, Shape::default()));
                        }
                        walk.exp(&bind.exp);
                    });
                }
            }
            DecKind::Fun { binds, .. } => {
                for clause in binds.iter().flat_map(|bind| bind.clauses) {
                    clause.args.iter().for_each(|arg| self.pat(arg));
                    self.tys(clause.result);
                    self.exp(&clause.body);
                }
            }
            DecKind::Type(binds) => self.tys(binds.iter().map(|bind| &bind.ty)),
            DecKind::Datatype(datatypes) => self.datatypes(datatypes),
            DecKind::Replication(_, original) => self.core_path(&original),
            DecKind::Abstype(datatypes, decs) => {
                self.datatypes(datatypes);
                self.decs(decs);
            }
            DecKind::Exception(binds) => binds.iter().for_each(|bind| match bind {
                ExBind::New(new) => self.tys(new.arg),
                ExBind::Alias(_, original) => self.core_path(original),
            }),
            DecKind::Local(hidden, exported) => {
                let start = self.mark();
                self.decs(hidden);
                let end = self.mark();
                self.decs(exported);
                for (scope, (start, end)) in self.scopes.iter_mut().zip(start.into_iter().zip(end)) {
                    scope.end_local(start, end);
                }
            }
            DecKind::Open(paths) => {
                let shapes: Vec<_> = paths.iter().map(|path| self.path(Structure, path)).collect();
                shapes.into_iter().for_each(|shape| self.open(shape));
            }
            DecKind::Structure(binds) => self.bind(Structure, binds, Self::strexp),
            DecKind::Signature(binds) => self.bind(Signature, binds, Self::sigexp),
            DecKind::Functor(binds) => self.bind(Functor, binds, Self::functor_exp),
            DecKind::Funsig(binds) => self.bind(Funsig, binds, Self::funsig_exp),
            DecKind::Overload(class) => _ = self.sigexp(class),
            DecKind::Using(instances, decs) => {
                self.instances(instances);
                self.decs(decs);
            }
            DecKind::Error(_) => {}
        }
    }

    fn strexp(&mut self, strexp: &StrExp<'_>) -> Shape {
        self.nested(strexp.span, |walk| match strexp.kind {
            StrExpKind::Struct(decs) => walk.collect(|walk| walk.decs(decs)),
            StrExpKind::Id(path) => walk.path(Structure, &path),
            StrExpKind::Ascribe(body, _, sig) => {
                walk.strexp(body);
                walk.sigexp(sig)
            }
            StrExpKind::App(functor, args) => walk.application(functor, args),
            StrExpKind::Let(decs, body) => walk.scoped(|walk| {
                walk.decs(decs);
                walk.strexp(body)
            }),
            StrExpKind::Using(instances, body) => {
                walk.instances(instances);
                walk.strexp(body)
            }
            StrExpKind::Canon(class) => walk.sigexp(class),
            StrExpKind::Error => Shape::default(),
        })
    }

    fn application(&mut self, functor: &LongId<'_>, args: &[FunctorArg<'_>]) -> Shape {
        for arg in args {
            match arg {
                FunctorArg::Structure(arg) => _ = self.strexp(arg),
                FunctorArg::Positional(_, args) => args.iter().for_each(|arg| _ = self.strexp(arg)),
            }
        }
        self.path(Functor, functor)
    }

    fn under_params(
        &mut self,
        params: &[FunctorParam<'_>],
        result: impl FnOnce(&mut Self) -> Shape,
    ) -> Shape {
        self.scoped(|walk| {
            for param in params {
                let shape = walk.sigexp(&param.sig);
                match param.name {
                    Some(name) => walk.declare(Structure, name.name, shape),
                    None => walk.open(shape),
                }
            }
            result(walk)
        })
    }

    fn functor_exp(&mut self, functor: &FunctorExp<'_>) -> Shape {
        self.nested(functor.span, |walk| match functor.kind {
            FunctorExpKind::Lambda(params, body) => walk.under_params(params, |walk| walk.strexp(body)),
            FunctorExpKind::Id(path) => walk.path(Functor, &path),
            FunctorExpKind::App(functor, args) => walk.application(functor, args),
            FunctorExpKind::Let(decs, body) => walk.scoped(|walk| {
                walk.decs(decs);
                walk.functor_exp(body)
            }),
            FunctorExpKind::Ascribe(body, _, sig) => {
                walk.functor_exp(body);
                walk.funsig_exp(sig)
            }
            FunctorExpKind::Explicit(value, ty) => {
                walk.core_path(value);
                walk.ty(ty);
                Shape::default()
            }
            FunctorExpKind::Error => Shape::default(),
        })
    }

    fn funsig_exp(&mut self, funsig: &FunsigExp<'_>) -> Shape {
        match *funsig {
            FunsigExp::Id(name) => self.find(Funsig, name),
            FunsigExp::Arrow(params, result) => self.under_params(params, |walk| walk.sigexp(result)),
            FunsigExp::Total(_, inner) => self.funsig_exp(inner),
        }
    }

    fn sigexp(&mut self, sig: &SigExp<'_>) -> Shape {
        self.nested(sig.span, |walk| match sig.kind {
            SigExpKind::Sig(specs) => walk.collect(|walk| specs.iter().for_each(|spec| walk.spec(spec))),
            SigExpKind::Id(name) => walk.find(Signature, name),
            SigExpKind::Where(sig, refinements) => {
                for refinement in refinements {
                    match refinement {
                        Refinement::Type { ty, .. } => walk.ty(ty),
                        Refinement::Structure { outer, .. } => _ = walk.path(Structure, outer),
                    }
                }
                walk.sigexp(sig)
            }
            SigExpKind::Error => Shape::default(),
        })
    }

    fn spec(&mut self, spec: &Spec<'_>) {
        match *spec {
            Spec::Val(descriptions) => self.tys(descriptions.iter().map(|description| &description.value)),
            Spec::Type(descriptions) => {
                self.tys(descriptions.iter().filter_map(|description| description.definition))
            }
            Spec::Datatype(datatypes) => self.datatypes(datatypes),
            Spec::Replication(_, original) => self.core_path(&original),
            Spec::Exception(descriptions) => {
                self.tys(descriptions.iter().filter_map(|description| description.arg))
            }
            Spec::Structure(descriptions) => self.bind(Structure, descriptions, Self::sigexp),
            Spec::StructureDefinition(description, path) => {
                self.path(Structure, &path);
                self.bind(Structure, std::slice::from_ref(description), Self::sigexp);
            }
            Spec::Functor(descriptions) => self.bind(Functor, descriptions, Self::funsig_exp),
            Spec::Include(sigs) => {
                for sig in sigs {
                    let shape = self.sigexp(sig);
                    self.open(shape);
                }
            }
            Spec::Eqtype(_) | Spec::SharingType(_) | Spec::Sharing(_) | Spec::Error => {}
        }
    }
}
