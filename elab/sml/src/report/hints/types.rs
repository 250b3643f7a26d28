//! Mistakes in written types.

use signet_common::{Diagnostic, Edit, Span};

use super::text::Text;
use super::{Advice, Cause, contains, report_once};
use crate::elaborator::Elaborator;
use crate::project::Library;
use crate::statics::env::{Item, Space};
use crate::statics::types::{Type, TypeKind};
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

/// Pairs of types of the Basis that some compiler makes one, and the flags that assume it.
const IDENTITIES: [(&str, &str, &str); 11] = [
    ("int", "Int32.int", "--dialect mlton"),
    ("int", "Int64.int", "--dialect mlton --default-type int64"),
    ("int", "IntInf.int", "--dialect mlton --default-type intinf"),
    ("word", "Word32.word", "--dialect mlton"),
    ("word", "Word64.word", "--dialect mlton --default-type word64"),
    ("real", "Real32.real", "--dialect mlton --default-type real32"),
    ("int", "FixedInt.int", "--dialect polyml"),
    ("int", "Posix.Signal.signal", "--dialect polyml"),
    ("int", "OS.syserror", "--dialect smlnj"),
    ("int", "OS.Process.status", "--dialect smlnj"),
    ("int", "StringCvt.cs", "--dialect smlnj"),
];

/// A note for two built-in types that differ here, and that one compiler takes to be the same.
pub(super) fn identity<'a>(cx: &mut Elaborator<'a, '_>, types: [Type<'a>; 2]) -> Option<String> {
    let mut is = |ty: Type<'a>, path: &str| {
        let mut names: Vec<_> = path.split('.').map(|name| cx.intern(name)).collect();
        let (last, basis) = (names.pop()?, cx.libraries.structure(Library::Basis));
        let (TypeKind::App(name, []), Item::Type(known)) =
            (ty.form(), cx.find_path(Some(basis), names, (Space::Type, last))?)
        else {
            return None;
        };
        known.tyfun.name().filter(|known| known.is(name)).map(|_| ())
    };
    let is_built_in = |ty: &Type<'a>| matches!(ty.form(), TypeKind::App(name, []) if name.span.start == 0);
    let mut pairs = IDENTITIES.iter().filter(|_| types.iter().all(is_built_in));
    let (a, b, flags) = pairs.find(|(a, b, _)| {
        (0..2).any(|first| is(types[first], a).and_then(|()| is(types[1 - first], b)).is_some())
    })?;
    Some(format!(
        "`{a}` and `{b}` are one type only for some compilers; if the program is for one of those, use `{flags}`"
    ))
}
