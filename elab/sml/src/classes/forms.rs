//! The phrases that speak of classes: constrained types, `overload`, `canon`, `implicit` and `explicit`.

use signet_common::{Diagnostic, Span};

use super::class::Composite;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::modules::Site;
use crate::statics::env::{Env, Item, Space, Status, Structure};
use crate::statics::types::Type;
use crate::syntax::ast::{
    Ascription, Bind, Exp, ExpKind, FunctorParam, Ident, LongId, Pat, PatKind, SigExp, SigExpKind, Spec,
    StrDesc, Ty, TyKind, TyVarScope, ValBind,
};
use crate::tree;

impl<'a> Elaborator<'a, '_> {
    fn class_of(&mut self, exp: &'a SigExp<'a>) -> Option<&'a Composite<'a>> {
        let signature = self.signature(exp);
        self.class(signature, exp.span)
    }

    /// `(X : C, …) => ty` (MTC 4). The classes' abstract types become type variables, which the
    /// enclosing specification or declaration generalizes. Also returns a structure that holds the instances.
    pub fn constrained_type(
        &mut self,
        parameters: &'a [StrDesc<'a>],
        ty: &'a Ty<'a>,
    ) -> (Type<'a>, Structure<'a>) {
        let (mark, mut constraints, mut variables) = (self.scope.mark(), Vec::new(), Vec::new());
        for Bind { name, value } in parameters {
            let class =
                self.class_of(value).filter(|class| self.require_abstract(class, value.span).is_some());
            let structure = class.map(|class| {
                let first = variables.len();
                for own in class.signature.names {
                    let spelling =
                        self.intern(&self.dotted([name.name].into_iter().chain(own.path.iter().copied())));
                    variables.push(self.statics.rigid(Some(spelling), own.admits_equality()));
                }
                let (own, structure) = self.assemble(class, &variables[first..], name.name);
                constraints.extend(own);
                structure
            });
            self.scope.bind((Space::Structure, name.name), structure.map_or(Item::Error, Item::Structure));
        }
        let body = self.ty(ty);
        let instances = self.statics.literal(self.scope.take(mark));
        let is_bound = |ty| variables.iter().any(|variable| variable.is(ty));
        (self.statics.constrain(&constraints, body, is_bound), instances)
    }

    /// MTC 18 and 19: a component of the canonical instance, at types that are then generalized.
    pub fn overload_exp(
        &mut self,
        component: &'a LongId<'a>,
        class: &'a SigExp<'a>,
        span: Span,
    ) -> (tree::ExpKind<'a>, Type<'a>) {
        let class = self.class_of(class).filter(|own| self.require_abstract(own, class.span).is_some());
        let first = self.resolver.goals.len();
        let instance = class.map(|class| self.demand(class, span));
        let item = instance
            .map_or(Item::Error, |instance| self.resolve_within(Some(instance), Space::Value, component));
        self.component_use(item, first, span)
    }

    /// A value of an instance that the goals after the first `first` are for.
    fn component_use(&mut self, item: Item<'a>, first: usize, span: Span) -> (tree::ExpKind<'a>, Type<'a>) {
        let Item::Value(value) = item else {
            self.resolver.goals.truncate(first);
            return (tree::ExpKind::Error, self.statics.error);
        };
        self.value_use(value, span)
    }

    /// `overload C` is `val x = overload x from C` for each value `x` of `C`.
    pub fn overload_dec(&mut self, exp: &'a SigExp<'a>, span: Span) {
        let methods =
            match self.class_of(exp).filter(|class| self.require_abstract(class, exp.span).is_some()) {
                Some(Composite { atoms: [atom], .. }) if atom.path.is_empty() => self.methods(atom),
                class => {
                    if class.is_some() {
                        let diagnostic = Diagnostic::new(
                            codes::NOT_A_CLASS,
                            exp.span,
                            "only an atomic class can be overloaded whole",
                        );
                        self.report(diagnostic.help(
                            "overload each value by its long name, as in `val lt = overload L.lt from ORD`",
                        ));
                    }
                    return self.open(self.as_structure(Item::Error));
                }
            };
        let bump = self.statics.bump();
        for (_, name) in methods {
            let id = LongId::short(Ident { name, span });
            let (pat, exp) = (
                Pat { span, kind: PatKind::Id(id) },
                Exp { span, kind: ExpKind::Overload(bump.alloc(id), exp) },
            );
            self.val_dec(
                &TyVarScope { explicit: &[], unguarded: &[] },
                bump.alloc([ValBind { pat, exp }]),
                &[],
                span,
            );
        }
    }

    /// `implicit (F)`: the value `it` of the functor at the canonical instance of its parameter.
    pub fn implicit_exp(&mut self, id: &'a LongId<'a>, span: Span) -> (tree::ExpKind<'a>, Type<'a>) {
        let first = self.resolver.goals.len();
        let item = self.implicit_value(id, span).unwrap_or(Item::Error);
        self.component_use(item, first, span)
    }

    fn implicit_value(&mut self, id: &'a LongId<'a>, span: Span) -> Option<Item<'a>> {
        let Item::Functor(item) = self.resolve(Space::Functor, id) else { return None };
        let subject = format!("cannot make `{}` implicit", self.long_text(id));
        self.require_total(item, &subject, id.span()).map_err(|diagnostic| self.report(diagnostic)).ok()?;
        let class = self.class(item.functor.param, id.span())?;
        self.require_abstract(class, id.span())?;
        let argument = self.demand(class, span);
        let result = self.apply_total(item, argument, span);
        match self.items(result)[..] {
            [((_, name), it @ Item::Value(value))]
                if self.text(name) == "it" && matches!(value.status, Status::Variable) =>
            {
                Some(it)
            }
            _ if result.is_incomplete() => None,
            _ => {
                let diagnostic = Diagnostic::new(
                    codes::NOT_AN_INSTANCE,
                    id.span(),
                    format!("{subject}: its result must be the one value `it`"),
                );
                self.report(diagnostic.label(item.span, "declared here"));
                None
            }
        }
    }

    /// `explicit (f : (X : C, …) => ty)` is a functor from those parameters to `val it : ty = f`, where
    /// the parameters are canonical.
    pub fn explicit_functor(&mut self, id: &'a LongId<'a>, ty: &'a Ty<'a>, name: Ident) -> Item<'a> {
        let (parameters, &body) = if let TyKind::Constrained(parameters, body) = ty.kind {
            (parameters, body)
        } else {
            (&[][..], ty)
        };
        let (bump, span) = (self.statics.bump(), ty.span);
        let sig = |specs: &mut dyn ExactSizeIterator<Item = Spec<'a>>| SigExp {
            span,
            kind: SigExpKind::Sig(bump.alloc_slice_fill_iter(specs)),
        };
        let param = bump.alloc(match parameters {
            [only] => FunctorParam { name: Some(only.name), sig: only.value },
            _ => FunctorParam { name: None, sig: sig(&mut parameters.chunks(1).map(Spec::Structure)) },
        });
        let it = Ident { name: self.intern("it"), span };
        let result =
            bump.alloc(sig(&mut [Spec::Val(bump.alloc([Bind { name: it, value: body }]))].into_iter()));
        let mut holder = Env::default();
        holder.bind((Space::Value, it.name), self.resolve(Space::Value, id));
        self.functor_with(param, name, |this, opened| {
            let class = this.class(opened, span).filter(|class| this.require_abstract(class, span).is_some());
            let Some(class) = class else { return this.as_structure(Item::Error) };
            let instances: Vec<_> = class.atoms.iter().map(|atom| (atom.structure, name.name)).collect();
            let (signature, holder) = (this.signature(result), this.statics.literal(holder));
            this.given(&instances, span, |this| {
                this.ascribe(
                    |_| holder,
                    Ascription::Transparent,
                    signature,
                    Site::ascription(id.span(), span),
                )
            })
        })
    }

    /// MTC 41.
    fn canonical(&mut self, exp: &'a SigExp<'a>) -> Option<(&'a Composite<'a>, Structure<'a>)> {
        let class = self.class_of(exp)?;
        if let Some(path) = self.abstract_parameter(class) {
            let path = self.dotted(path.iter().copied());
            let diagnostic = Diagnostic::new(
                codes::NOT_CONCRETE,
                exp.span,
                format!("`canon` needs to know the type `{path}` of this class"),
            );
            self.report(diagnostic.help(format!("add `where type {path} = ...`")));
            return None;
        }
        let (first, errors) = (self.resolver.goals.len(), self.error_count());
        let structure = self.demand(class, exp.span);
        self.require_instances(first);
        (self.error_count() == errors).then_some((class, structure))
    }

    pub fn canon_structure(&mut self, exp: &'a SigExp<'a>) -> Structure<'a> {
        let Some((class, structure)) = self.canonical(exp) else { return self.as_structure(Item::Error) };
        self.ascribe(|_| structure, Ascription::Transparent, class.signature, Site::instance(exp.span))
    }

    pub fn canon_tycon(&mut self, exp: &'a SigExp<'a>, tycon: &'a LongId<'a>) -> Item<'a> {
        self.canonical(exp)
            .map_or(Item::Error, |(_, structure)| self.resolve_within(Some(structure), Space::Type, tycon))
    }
}
