//! Mistakes in written types.

use signet_common::{Diagnostic, Edit, Span};

use super::text::Text;
use super::{Advice, Cause, contains, report_once};
use crate::elaborator::Elaborator;
use crate::statics::env::{Item, Space};
use crate::syntax::ast::{DecKind, Ident, TyVar};

/// Reports a type variable that the type being declared does not have as a parameter.
pub(crate) fn unbound_tyvar(cx: &mut Elaborator<'_, '_>, mut diagnostic: Diagnostic) {
    let span = diagnostic.span;
    let (Some(text), Some(dec)) = (Text::at(&cx.session.sources, span), cx.hints.decs().next()) else {
        return cx.report(diagnostic);
    };
    let heads: Vec<(&[TyVar], Ident)> = match dec.kind {
        DecKind::Type(binds) => binds.iter().map(|bind| (bind.params, bind.name)).collect(),
        DecKind::Datatype(group) => group.binds.iter().map(|bind| (bind.params, bind.name)).collect(),
        _ => Vec::new(),
    };
    if let Some(&(params, name)) = heads.iter().rfind(|head| head.1.span.start < span.start) {
        let (tyvar, tycon) = (text.of(span), text.of(name.span));
        // Its other mentions would need the argument too.
        let is_recursive = text
            .of(dec.span)
            .split(|next: char| !next.is_alphanumeric() && next != '_')
            .filter(|&word| word == tycon)
            .count()
            > 1;
        let edit = (params.is_empty() && !is_recursive).then(|| Edit::before(name.span, format!("{tyvar} ")));
        let advice = Advice::new(format!("declare it as a parameter, as in `{tyvar} {tycon}`"), edit);
        advice.label(name.span, "this type has no such parameter").give(&mut cx.hints, &mut diagnostic);
        cx.hints.repeats.disputed.insert(name.span);
    }
    report_once(cx, Cause::Demand(dec.span, diagnostic.message.clone()), diagnostic);
}

/// Reports a type constructor, written at `tycon`, that is given the wrong number of arguments.
pub(crate) fn type_arity(
    cx: &mut Elaborator<'_, '_>,
    mut diagnostic: Diagnostic,
    tycon: Span,
    declared: Span,
    [takes, given]: [usize; 2],
) {
    if cx.hints.repeats.disputed.contains(&declared) {
        cx.hints.repeats.withheld += 1;
        return;
    }
    let Some(text) = Text::at(&cx.session.sources, tycon) else { return cx.report(diagnostic) };
    let (name, after) = (text.of(tycon), text.after(tycon));
    let next = after
        .trim_start_matches(' ')
        .split(|next: char| !next.is_alphanumeric() && next != '_')
        .next()
        .unwrap_or_default();
    let next_name = cx.intern(next);
    let is_plain_type =
        matches!(cx.find((Space::Type, next_name)), Some(Item::Type(next)) if next.tyfun.arity() == 0);
    let own_params = cx.hints.decs().next().and_then(|dec| match dec.kind {
        DecKind::Datatype(group) if contains(dec.span, declared) => {
            group.binds.iter().find(|bind| bind.name.span == declared)
        }
        _ => None,
    });
    let advice = match own_params.map(|bind| bind.params) {
        Some([param]) if given == 0 => {
            let param = text.of(param.span);
            Advice::new(format!("write `{param} {name}`"), [Edit::before(tycon, format!("{param} "))])
        }
        _ if (takes, given) == (1, 0) && is_plain_type => {
            let whole = Span {
                start: tycon.start,
                end: tycon.end + (after.find(next).unwrap_or(0) + next.len()) as u32,
            };
            Advice::new(
                "the argument of a type comes first",
                [Edit::replace(whole, format!("{next} {name}"))],
            )
            .misread(whole)
        }
        _ if (takes, given) == (1, 0) => Advice::new(format!("say what it holds, as in `int {name}`"), []),
        _ if takes == 1 => Advice::new(
            format!("for one of tuples, join the types with `*`, as in `(int * string) {name}`"),
            [],
        ),
        _ if takes > 1 && given == 1 => {
            Advice::new("several arguments are separated with commas, and not with `*`", [])
        }
        _ => return report_once(cx, Cause::Demand(declared, diagnostic.message.clone()), diagnostic),
    };
    advice.give(&mut cx.hints, &mut diagnostic);
    let demand = if declared.start == 0 { tycon } else { declared };
    report_once(cx, Cause::Demand(demand, diagnostic.message.clone()), diagnostic);
}
