//! Structure expressions and bindings (rules 50 to 55, and 61).

use signet_common::{Span, Symbol};

use super::mismatch::Site;
use crate::classes::totality::is_matched_as_total;
use crate::elaborator::Elaborator;
use crate::statics::env::{Form, Item, Signature, Space, Structure};
use crate::statics::names::{Origin, Place};
use crate::syntax::ast::{Ascription, Bind, StrExp, StrExpKind};
use crate::tree::{DecKind, ModuleKind};

impl<'a> Elaborator<'a, '_> {
    pub fn structure_dec(&mut self, binds: &'a [Bind<StrExp<'a>>]) {
        self.end_overloading_context();
        self.bind_all(Space::Structure, binds, |this, bind| {
            if this.statics.path.is_empty() && this.context.value_depth == 0 {
                this.session.builder.outline(bind.name.name, bind.name.span.to(bind.value.span));
            }
            Item::Structure(this.inside(bind.name.name, |this| this.strexp(&bind.value)))
        });
    }

    pub fn strexp(&mut self, exp: &'a StrExp<'a>) -> Structure<'a> {
        let mark = self.scope.mark();
        match exp.kind {
            StrExpKind::Struct(decs) => {
                self.decs(decs);
                self.statics.literal(self.scope.take(mark))
            }
            StrExpKind::Id(id) => self.resolve_structure(&id),
            StrExpKind::Ascribe(inner, ascription, sig) => {
                let signature = self.signature(sig);
                self.ascribe_exp(inner, ascription, signature, sig.span)
            }
            StrExpKind::App(functor, args) => self.structure_application(functor, args, exp.span),
            StrExpKind::Let(decs, body) => {
                self.decs(decs);
                let structure = self.strexp(body);
                self.scope.restore(mark);
                structure
            }
            StrExpKind::Using(instances, body) => {
                self.check_structure_boundary(body, exp.span);
                self.using(instances, |this| this.strexp(body))
            }
            StrExpKind::Canon(class) => self.canon_structure(class),
            StrExpKind::Error => self.statics.structure(Form::Error),
        }
    }

    /// The signature of `(using I in exp) : sig` is the boundary of that scope, and matching sees `I`.
    fn ascribe_exp(
        &mut self,
        exp: &'a StrExp<'a>,
        ascription: Ascription,
        signature: Signature<'a>,
        span: Span,
    ) -> Structure<'a> {
        match exp.kind {
            StrExpKind::Using(instances, body) => {
                self.using(instances, |this| this.ascribe_exp(body, ascription, signature, span))
            }
            _ => {
                self.ascribe(|this| this.strexp(exp), ascription, signature, Site::ascription(exp.span, span))
            }
        }
    }

    /// Rules 52 and 53. A sealing encloses the declarations of the structure that it hides.
    pub fn ascribe(
        &mut self,
        structure: impl FnOnce(&mut Self) -> Structure<'a>,
        ascription: Ascription,
        signature: Signature<'a>,
        site: Site,
    ) -> Structure<'a> {
        let depth = u32::from(ascription == Ascription::Opaque);
        let (decs, generated) = (self.decs.len(), self.statics.generated.len());
        self.context.module_depth += depth;
        let structure = structure(self);
        self.context.module_depth -= depth;
        let start = self.statics.tick();
        let (realization, module) = self.match_signature(structure, signature, site);
        let span = site.actual.to(site.required);
        if ascription == Ascription::Transparent {
            let mut images = realization.images.iter().filter_map(|image| image.get()?.name());
            if images.any(|name| is_matched_as_total(name, start)) {
                let realized = self.statics.realize_structure(signature.body, &[realization], None);
                if let Some(body) = self.reveal_totality(realized, start) {
                    let signature = Signature { names: &[], body, subst: &[] };
                    let place = self.bind_module(ModuleKind::Ascribe(module, signature), span);
                    return self.statics.realize_structure(body, &[], Some(place));
                }
            }
            let place = self.bind_module(ModuleKind::Ascribe(module, signature), span);
            return self.statics.realize_structure(signature.body, &[realization], Some(place));
        }
        self.statics.generated.truncate(generated);
        let decs = self.take_decs(decs);
        let place = self.bind_module(ModuleKind::Seal(signature, decs, module), span);
        self.statics.abstract_module(signature, place, Origin::Sealed(site.required)).body
    }

    /// Declares a module of the IL, named after the structure that is being elaborated.
    pub(super) fn bind_module(&mut self, kind: ModuleKind<'a>, span: Span) -> Place<'a> {
        let name = self.statics.path.last().copied().unwrap_or(self.statics.words.result);
        self.bind_module_as(name, kind, span)
    }

    pub(super) fn bind_module_as(&mut self, name: Symbol, kind: ModuleKind<'a>, span: Span) -> Place<'a> {
        let place = self.statics.variable(name);
        self.declare(span, DecKind::Module(place, self.module(kind)));
        place
    }
}
