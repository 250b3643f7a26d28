//! Why a structure lacks a component that its signature has.

use rustc_hash::FxHashSet;
use signet_common::{Diagnostic, Edit, Span, Symbol};

use super::names::{nearest_name, other_space};
use super::outline::{Declaration, Home, latest};
use super::text::Text;
use super::{Advice, REACH};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::env::{Item, Key, Space, Structure};

/// Explains the first of the components that `actual`, which is written at `written`, lacks.
pub(crate) fn missing_components<'a>(
    cx: &mut Elaborator<'a, '_>,
    diagnostic: &mut Diagnostic,
    [actual, spec]: [Structure<'a>; 2],
    key: Key,
    (written, is_argument): (Span, bool),
) {
    let Some(text) = Text::at(&cx.session.sources, written).filter(|_| cx.hints.may_guess()) else { return };
    let (keys, specified) = (cx.visible_keys(Some(actual)), cx.visible_keys(Some(spec)));
    let advice =
        (is_argument.then(|| other_form(cx, &text, written, [actual, spec], [&keys, &specified])).flatten())
            .or_else(|| near_miss(cx, actual, key, written, [&keys, &specified]))
            .or_else(|| kept_local(cx, key, written))
            .or_else(|| other_space(&keys, key).map(|help| Advice::new(help, [])));
    if advice.as_ref().is_none_or(|advice| advice.edits.is_empty()) {
        diagnostic.labels.extend(place_by_order(cx, key, written, &specified));
    }
    advice.into_iter().for_each(|advice| advice.give(&mut cx.hints, diagnostic));
}

/// Whether a structure has an error of a kind that swallows declarations: a syntax error, or a line read as an argument.
pub(crate) fn has_broken_declaration(cx: &Elaborator<'_, '_>, written: Span) -> bool {
    let swallows = |error: &Diagnostic| {
        ["E0101", "E0103", "E0113"].contains(&error.code.0) || error.code == codes::NOT_A_FUNCTION
    };
    cx.session
        .diagnostics
        .found()
        .iter()
        .take(REACH)
        .any(|error| swallows(error) && super::contains(written, error.span))
}

/// Points at the type of the value that is specified at `specified`, if that goes on past the line of its name.
pub(crate) fn point_at_specified_type(
    cx: &mut Elaborator<'_, '_>,
    diagnostic: &mut Diagnostic,
    name: Symbol,
    specified: Span,
) {
    let Some(text) = Text::at(&cx.session.sources, specified).filter(|_| cx.hints.may_guess()) else {
        return;
    };
    let declarations = cx.hints.outline.declarations((Space::Value, name));
    let ty = declarations.iter().find_map(|declaration| match declaration.home {
        Home::Signature(Some(ty)) if declaration.span == specified => Some(ty),
        _ => None,
    });
    let ty = ty.filter(|&ty| text.of(specified.to(ty)).contains('\n'));
    diagnostic.labels.extend(ty.map(|ty| (ty, "with this type".to_owned())));
}

/// The end of the declaration of the component that the signature lists before the missing one.
fn place_by_order(
    cx: &mut Elaborator<'_, '_>,
    key: Key,
    written: Span,
    specified: &[Key],
) -> Option<(Span, String)> {
    let previous = *specified[..specified.iter().position(|&other| other == key)?].last()?;
    let declarations = cx.hints.outline.declarations(previous);
    let is_component = |declaration: &&Declaration| {
        matches!(declaration.home, Home::Module(..)) && super::contains(written, declaration.span)
    };
    let end = declarations.iter().rfind(is_component)?.upto.last()?.span.end;
    Some((Span { start: end, end }, format!("in the signature's order, `{}` comes next", cx.text(key.1))))
}

/// Whether a structure has every one of these names.
fn covers<'a>(cx: &mut Elaborator<'a, '_>, structure: Structure<'a>, keys: &[Key]) -> bool {
    keys.iter().all(|&key| cx.find_in(structure, key).is_some())
}

/// `F (A)` for `F (structure X = A)`, or the reverse.
fn other_form<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    written: Span,
    [actual, spec]: [Structure<'a>; 2],
    [keys, specified]: [&[Key]; 2],
) -> Option<Advice> {
    let is_declarations = text.of(written).starts_with('(');
    if let &[key @ (Space::Structure, name)] = specified
        && let Item::Structure(inner) = cx.find_in(spec, key)?
        && let wanted = cx.visible_keys(Some(inner))
        && covers(cx, actual, &wanted)
        && !is_declarations
    {
        let binding = format!("structure {} =", cx.text(name));
        let message =
            format!("the parameter is a list of specifications, so name the argument with `{binding}`");
        return Some(Advice::new(message, [Edit::before(written, format!("{binding} "))]));
    }
    let &[key @ (Space::Structure, _)] = keys else { return None };
    let Item::Structure(inner) = cx.find_in(actual, key)? else { return None };
    let (_, value) = text.of(written).split_once('=').filter(|_| is_declarations)?;
    let binding = Span { start: written.start + 1, end: written.end - value.trim_start().len() as u32 };
    covers(cx, inner, specified).then(|| {
        Advice::new(
            "the parameter is one structure, so pass the structure itself, and no declaration",
            [Edit::delete(binding)],
        )
    })
}

/// A component that the signature does not ask for, and that is spelt nearly as the missing one.
fn near_miss<'a>(
    cx: &mut Elaborator<'a, '_>,
    actual: Structure<'a>,
    key: Key,
    written: Span,
    [keys, specified]: [&[Key]; 2],
) -> Option<Advice> {
    let specified: FxHashSet<_> = specified.iter().collect();
    let spare: Vec<_> = keys.iter().copied().filter(|key| !specified.contains(key)).collect();
    let is_slip =
        |other: &&Key| other.0 == key.0 && super::names::is_one_slip(cx.text(other.1), cx.text(key.1));
    let nearest =
        (key.0, spare.iter().find(is_slip).map(|key| key.1).or_else(|| nearest_name(cx, &spare, key))?);
    // The signature may have the misspelling, and then its clients use this name in vain.
    cx.hints.repeats.missed.insert(nearest);
    let item = cx.find_in(actual, nearest)?;
    let end = Span { start: written.end, end: written.end };
    let declared = Some(item.span())
        .filter(|span| span.start != 0)
        .or_else(|| latest(&cx.hints.outline.declarations(nearest), end));
    let (found, wanted, declared) = (cx.text(nearest.1), cx.text(key.1), declared.unwrap_or(Span::NONE));
    let is_unused = matches!(item, Item::Value(value) if value.place.is_some_and(|place| !place.used.get()));
    let is_once = Text::at(&cx.session.sources, written)
        .is_some_and(|text| text.of(written).matches(found).count() == 1);
    let edit =
        (is_unused && is_once && super::contains(written, declared)).then(|| Edit::replace(declared, wanted));
    let advice = Advice::new(format!("there is a `{found}`, which may be meant as `{wanted}`"), edit);
    Some(advice.label(declared, format!("`{found}` is declared here")))
}

/// A declaration of the missing name that a `local` or a `let` in the structure keeps in.
fn kept_local(cx: &mut Elaborator<'_, '_>, key: Key, written: Span) -> Option<Advice> {
    let declarations = cx.hints.outline.declarations(key);
    declarations.iter().find_map(|declaration| match declaration.home {
        Home::Block(keyword @ "local") if super::contains(written, declaration.scope) => {
            let advice = Advice::new(format!("declare it outside the `{keyword}`, or after its `in`"), []);
            Some(advice.label(declaration.span, format!("it is declared here, but the `{keyword}` hides it")))
        }
        _ => None,
    })
}
