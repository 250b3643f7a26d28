//! Which functors are total: those whose bodies are valuable and hide no type (MTC 15).

use signet_common::{Diagnostic, Span};

use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::is_non_expansive;
use crate::statics::Stamp;
use crate::statics::env::{FunctorItem, Item, Signature, Structure};
use crate::statics::functors::{Code, Functor, Partiality};
use crate::statics::names::{Name, Origin};
use crate::statics::types::TyFun;
use crate::tree::is_irrefutable;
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

/// Whether this names a functor that has been matched to a specification since `start`, and found total.
pub(crate) fn is_matched_as_total(name: &Name<'_>, start: Stamp) -> bool {
    name.birth > start && name.functor.get().is_some_and(|functor| functor.partiality.is_none())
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
    /// The specification of a total functor, whose result must hide no type (MTC, Figure 2).
    pub fn total_funsig(&mut self, functor: &'a Functor<'a>, span: Span) -> Option<&'a Functor<'a>> {
        let Some(name) = functor.result.names.first() else {
            return Some(self.statics.alloc(Functor { partiality: None, ..*functor }));
        };
        let (path, message) = (self.dotted(name.path.iter().copied()), "the result of a total functor");
        self.report(if name.functor.get().is_some() {
            Diagnostic::new(codes::NOT_TOTAL, span, format!("{message} cannot hold a functor"))
                .help("take all the parameters at once, as in `(X : C, Y : D)`")
        } else {
            Diagnostic::new(codes::NOT_TOTAL, span, format!("{message} cannot leave `{path}` abstract"))
                .label(name.span, "specified here")
                .help(format!("define it, as in `where type {path} = ...`"))
        });
        None
    }

    /// Whether totality is of any use to a functor with this result: it could be adopted or made implicit.
    pub fn may_be_canonical(&mut self, result: Structure<'a>) -> bool {
        self.atomic(result).is_some()
            || matches!(self.items(result)[..], [((_, name), _)] if self.text(name) == "it")
    }

    /// The result of a transparent ascription, with those functors specified as total whose matches since `start`
    /// have found them so. None if there is none.
    pub fn reveal_totality(&mut self, structure: Structure<'a>, start: Stamp) -> Option<Structure<'a>> {
        let (mut shape, mut is_changed) = (self.statics.shape_of(structure), false);
        for (_, item) in &mut shape.items {
            let revealed = match *item {
                _ if self.statics.is_exhausted() => None,
                Item::Structure(inner) => self.reveal_totality(inner, start).map(Item::Structure),
                Item::Functor(own @ &FunctorItem { functor, statics: Some(name), .. })
                    if functor.partiality.is_some() && is_matched_as_total(name, start) =>
                {
                    let args = functor.param.names.iter().map(|&name| TyFun::Name(name));
                    let args = self.statics.bump().alloc_slice_fill_iter(args);
                    let (body, _) = self.statics.specified_result(functor, name, args, None);
                    let result = Signature { names: &[], body, subst: &[] };
                    let functor = self.statics.alloc(Functor { result, partiality: None, ..*functor });
                    Some(Item::Functor(self.statics.alloc(FunctorItem { functor, ..*own })))
                }
                _ => None,
            };
            is_changed |= revealed.is_some();
            *item = revealed.unwrap_or(*item);
        }
        is_changed.then(|| self.statics.view(shape, &[]))
    }

    #[allow(clippy::result_large_err, reason = "the error is on its way to the user")]
    pub fn require_total(&self, item: &FunctorItem<'a>, subject: &str, span: Span) -> Result<(), Diagnostic> {
        let Some(Partiality { span: cause, reason }) = item.functor.partiality else { return Ok(()) };
        let diagnostic =
            Diagnostic::new(codes::NOT_TOTAL, span, format!("{subject}: the functor is not total"));
        Err(diagnostic
            .label(cause, reason)
            .note("an instance is built wherever it is needed, so building it must have no effect"))
    }
}
