//! What is left of a declaration once the files that it loads stand in its place.

use bumpalo::Bump;
use signet_common::Symbols;

use super::values::{Key, Kind, Value};
use crate::syntax::ast::*;

/// Whether a declaration only applies the library's `use` to literals, so that it needs no checking.
pub fn is_plain(dec: &Dec<'_>, is_bound: impl Fn(Key) -> bool, symbols: &Symbols) -> bool {
    let is = |id: &LongId<'_>, path: &[&str]| {
        let first =
            id.qualifiers.first().map_or(Key::Value(id.last.name), |first| Key::Structure(first.name));
        let parts = id.qualifiers.iter().chain([&id.last]).map(|part| symbols.text(part.name));
        parts.eq(path.iter().copied()) && (path == ["it"] || !is_bound(first))
    };
    let names = |exp: &Exp<'_>, path: &[&str]| matches!(&exp.kind, ExpKind::Id(id) if is(id, path));
    let is_literal = |exp: &Exp<'_>| matches!(exp.kind, ExpKind::Literal(Literal::String(_)));
    let is_call = |exp: &Exp<'_>| match exp.kind {
        ExpKind::App(Exp { kind: ExpKind::App(app, each), .. }, Exp { kind: ExpKind::List(files), .. }) => {
            (names(app, &["app"]) || names(app, &["List", "app"]))
                && names(each, &["use"])
                && files.iter().all(is_literal)
        }
        ExpKind::App(function, file) => names(function, &["use"]) && is_literal(file),
        _ => false,
    };
    let DecKind::Val { plain: [ValBind { pat, exp }], recursive: [], .. } = dec.kind else { return false };
    let binds_nothing = match &pat.kind {
        PatKind::Id(id) => is(id, &["it"]),
        kind => matches!(kind, PatKind::Wildcard | PatKind::Tuple([])),
    };
    binds_nothing
        && if let ExpKind::Sequence(parts) = exp.kind { parts.iter().all(is_call) } else { is_call(exp) }
}

/// `val pat = exp` as `val pat = (fn () => exp; value)`, which is checked as before but calls nothing.
/// There is none if the value matters and is not a constant.
pub fn suspended<'a>(
    arena: &'a Bump,
    symbols: &mut Symbols,
    dec: &Dec<'a>,
    value: Value<'a>,
) -> Option<Dec<'a>> {
    let DecKind::Val { tyvars, plain: &[ValBind { pat, exp }], recursive: [] } = dec.kind else {
        return None;
    };
    let span = exp.span;
    let kind = match (value.kind, pat.kind) {
        (Kind::Record([]), _) | (_, PatKind::Wildcard) => ExpKind::Tuple(&[]),
        (Kind::Bool(truth), _) => {
            ExpKind::Id(LongId::short(Ident { name: symbols.intern(&truth.to_string()), span }))
        }
        (Kind::List(items), _)
            if !items.is_empty() && items.iter().all(|item| matches!(item.kind, Kind::Record([]))) =>
        {
            ExpKind::List(arena.alloc_slice_fill_copy(items.len(), Exp { span, kind: ExpKind::Tuple(&[]) }))
        }
        _ => return None,
    };
    let rule = Rule { pat: Pat { span, kind: PatKind::Tuple(&[]) }, body: exp };
    let parts = arena.alloc([Exp { span, kind: ExpKind::Fn(arena.alloc([rule])) }, Exp { span, kind }]);
    let plain = arena.alloc([ValBind { pat, exp: Exp { span, kind: ExpKind::Sequence(parts) } }]);
    Some(Dec { span: dec.span, kind: DecKind::Val { tyvars, plain, recursive: &[] } })
}
