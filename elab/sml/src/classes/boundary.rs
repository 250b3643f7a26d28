//! The boundary of a `using` scope (MTC, section 3.1): what it exports has a declared type, so that no
//! choice of inference can change which instance runs.

use signet_common::{Diagnostic, Span};

use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::env::{Item, Space};
use crate::syntax::ast::{
    Dec, DecKind, Exp, ExpKind, FunBind, FunctorExp, FunctorExpKind, Ident, Pat, PatKind, StrExp, StrExpKind,
    ValBind,
};

/// Whether an expression is a path, or one of the forms that make a value from a class or a functor.
fn needs_no_type(exp: &Exp<'_>) -> bool {
    matches!(exp.kind, ExpKind::Id(_) | ExpKind::Overload(..) | ExpKind::Implicit(_) | ExpKind::Error)
}

/// Whether a pattern's whole type is written in it.
fn is_annotated(pat: &Pat<'_>) -> bool {
    match pat.kind {
        PatKind::Typed(..) | PatKind::Layered(_, Some(_), _) | PatKind::Error => true,
        PatKind::Layered(_, None, inner) => is_annotated(inner),
        PatKind::Tuple(items) => items.iter().all(is_annotated),
        PatKind::Record { rows, flexible } => !flexible && rows.iter().all(|row| is_annotated(&row.value)),
        _ => false,
    }
}

fn has_whole_type(function: &FunBind<'_>) -> bool {
    let arity = function.clauses.first().map_or(0, |clause| clause.args.len());
    let mut clauses = function.clauses.iter();
    (0..arity).all(|index| clauses.clone().any(|clause| clause.args.get(index).is_some_and(is_annotated)))
        && clauses.any(|clause| clause.result.is_some() || matches!(clause.body.kind, ExpKind::Typed(..)))
}

/// The first declaration of an expression that a structure exports with no signature around it.
fn unascribed(exp: &StrExp<'_>) -> Option<Span> {
    match exp.kind {
        StrExpKind::Struct(decs) => decs.iter().find_map(unascribed_dec),
        StrExpKind::Let(_, body) => unascribed(body),
        _ => None,
    }
}

fn unascribed_functor(exp: &FunctorExp<'_>) -> Option<Span> {
    match exp.kind {
        FunctorExpKind::Lambda(_, body) => unascribed(body),
        FunctorExpKind::Let(_, body) => unascribed_functor(body),
        _ => None,
    }
}

fn unascribed_dec(dec: &Dec<'_>) -> Option<Span> {
    match dec.kind {
        DecKind::Val { plain, recursive: [], .. } if plain.iter().all(|bind| needs_no_type(&bind.exp)) => {
            None
        }
        DecKind::Val { .. } | DecKind::Fun { .. } => Some(dec.span),
        DecKind::Local(_, decs) | DecKind::Abstype(_, decs) => decs.iter().find_map(unascribed_dec),
        DecKind::Structure(binds) => binds.iter().find_map(|bind| unascribed(&bind.value)),
        DecKind::Functor(binds) => binds.iter().find_map(|bind| unascribed_functor(&bind.value)),
        _ => None,
    }
}

impl<'a> Elaborator<'a, '_> {
    /// Checks what `using … in decs end` exports, while its declarations are still in scope.
    pub fn check_boundary(&mut self, decs: &[Dec<'a>]) {
        for dec in decs {
            match dec.kind {
                DecKind::Val { plain, recursive, .. } => {
                    plain.iter().chain(recursive).for_each(|bind| self.check_exported_value(bind))
                }
                DecKind::Fun { binds, .. } => binds
                    .iter()
                    .filter(|bind| !has_whole_type(bind))
                    .for_each(|bind| self.undeclared_value(bind.name)),
                DecKind::Local(_, decs) | DecKind::Abstype(_, decs) => self.check_boundary(decs),
                DecKind::Structure(binds) => binds
                    .iter()
                    .for_each(|bind| self.undeclared_module(bind.name.span, unascribed(&bind.value))),
                DecKind::Functor(binds) => binds
                    .iter()
                    .for_each(|bind| self.undeclared_module(bind.name.span, unascribed_functor(&bind.value))),
                _ => {}
            }
        }
    }

    /// Checks `using … in body`.
    pub fn check_structure_boundary(&mut self, body: &StrExp<'a>, span: Span) {
        self.undeclared_module(Span { end: span.start + "using".len() as u32, ..span }, unascribed(body));
    }

    fn check_exported_value(&mut self, bind: &ValBind<'a>) {
        let is_typed = matches!(bind.exp.kind, ExpKind::Typed(..));
        if let Some(name) =
            self.untyped_variable(&bind.pat).filter(|_| !is_typed && !needs_no_type(&bind.exp))
        {
            self.undeclared_value(name);
        }
    }

    fn untyped_variable(&mut self, pat: &Pat<'a>) -> Option<Ident> {
        match pat.kind {
            PatKind::Id(id) if id.qualifiers.is_empty() => {
                let is_constructor = matches!(self.find((Space::Value, id.last.name)), Some(Item::Value(value)) if value.is_constructor());
                (!is_constructor).then_some(id.last)
            }
            PatKind::Layered(name, None, inner) if !is_annotated(inner) => Some(name),
            PatKind::Con(_, inner) => self.untyped_variable(inner),
            PatKind::Record { rows, .. } => rows.iter().find_map(|row| self.untyped_variable(&row.value)),
            PatKind::Tuple(items) | PatKind::List(items) | PatKind::Vector(items) | PatKind::Or(items) => {
                items.iter().find_map(|item| self.untyped_variable(item))
            }
            _ => None,
        }
    }

    fn undeclared_value(&mut self, name: Ident) {
        let message = format!(
            "`{}` is exported from a `using` scope, so its whole type must be written out",
            self.text(name.name)
        );
        self.report(
            Diagnostic::new(codes::BOUNDARY, name.span, message).help("annotate it, or hide it with `local`"),
        );
    }

    fn undeclared_module(&mut self, span: Span, expression: Option<Span>) {
        let Some(expression) = expression else { return };
        let message =
            "a module that holds expressions is exported from a `using` scope, so it needs a signature";
        self.report(
            Diagnostic::new(codes::BOUNDARY, span, message)
                .label(expression, "the signature decides which instances this uses"),
        );
    }
}
