//! Which functors are total: those whose bodies are valuable and hide no type (MTC 15).

use signet_common::{Diagnostic, Span};

use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::{is_irrefutable, is_non_expansive};
use crate::statics::env::FunctorItem;
use crate::statics::functors::{Code, Partiality};
use crate::statics::names::Origin;
use crate::tree::{Dec, DecKind, ModuleKind};

/// The first thing that keeps a functor with this body from being total.
pub(crate) fn partiality(decs: &[Dec<'_>], code: Code<'_>) -> Option<Partiality> {
    effect(decs).or_else(|| {
        let name = code.hidden().next()?.name;
        Some(match name.origin.get() {
            Origin::Sealed(span) => {
                Partiality { span, reason: "this ascription makes a type of its result abstract" }
            }
            _ => Partiality { span: name.span, reason: "each application makes this type anew" },
        })
    })
}

fn effect(decs: &[Dec<'_>]) -> Option<Partiality> {
    decs.iter().find_map(|dec| {
        let (span, reason) = match dec.kind {
            DecKind::Val(arm) | DecKind::Polymorphic(arm, ..) if !is_non_expansive(&arm.body) => {
                (arm.body.span, "this expression is not a value")
            }
            DecKind::Val(arm) | DecKind::Polymorphic(arm, ..) if !is_irrefutable(&arm.pat) => {
                (arm.pat.span, "this pattern may fail")
            }
            DecKind::Exception(..) => (dec.span, "each application makes this exception anew"),
            DecKind::Module(_, module) => match module.kind {
                ModuleKind::Seal(_, decs, _) => return effect(decs),
                ModuleKind::Apply(_, _, false) => (dec.span, "this applies a functor that is not total"),
                _ => return None,
            },
            _ => return None,
        };
        Some(Partiality { span, reason })
    })
}

impl<'a> Elaborator<'a, '_> {
    pub(super) fn require_total(
        &self,
        item: &FunctorItem<'a>,
        subject: &str,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let Some(Partiality { span: cause, reason }) = item.functor.partiality else { return Ok(()) };
        let diagnostic =
            Diagnostic::new(codes::NOT_TOTAL, span, format!("{subject}: the functor is not total"));
        Err(diagnostic
            .label(cause, reason)
            .note("an instance is built wherever it is needed, so building it must have no effect"))
    }
}
