//! What is said of a name that is unbound.

use signet_common::{Diagnostic, Edit, Span, Symbol};

use super::fits::{fits, glance, parameters};
use super::outline::{Declaration, Home, latest};
use super::text::Text;
use super::{Advice, Cause, REACH, contains, layout, patterns, project, report_once};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::Library;
use crate::statics::env::{Item, Key, Space, Status, Structure};
use crate::statics::types::TypeKind;
use crate::syntax::Extension;
use crate::syntax::ast::{DecKind, ExpKind, Ident, PatKind};

/// What other languages call things, and what Standard ML does.
const FOREIGN_VALUES: &[(&str, &str)] = &[
    ("!=", "<>"),
    ("/=", "<>"),
    ("==", "="),
    ("=<", "<="),
    ("&&", "andalso"),
    ("||", "orelse"),
    ("or", "orelse"),
    ("%", "mod"),
    ("//", "div"),
    ("++", "@"),
    ("+.", "+"),
    ("<-", ":="),
    ("True", "true"),
    ("False", "false"),
    ("None", "NONE"),
    ("Nothing", "NONE"),
    ("Some", "SOME"),
    ("Just", "SOME"),
    ("head", "hd"),
    ("tail", "tl"),
    ("len", "length"),
    ("reverse", "rev"),
    ("fst", "#1"),
    ("snd", "#2"),
    ("float", "real"),
    ("print_string", "print"),
    ("string_of_int", "Int.toString"),
    ("failwith", "raise Fail"),
];

const FOREIGN_TYPES: &[(&str, &str)] = &[
    ("integer", "int"),
    ("Integer", "int"),
    ("float", "real"),
    ("Float", "real"),
    ("double", "real"),
    ("Double", "real"),
    ("boolean", "bool"),
    ("Boolean", "bool"),
    ("str", "string"),
    ("void", "unit"),
];

/// The structures whose values people write without a qualifier.
const FAMILIAR: [&str; 10] =
    ["List", "Int", "Real", "Math", "String", "Char", "Bool", "Option", "ListPair", "TextIO"];

const BASIS_HELP: &str = "this is in the Basis Library: import `$(SML_LIB)/basis/basis.mlb` in the .mlb file";

/// Reports that `id` is unbound, in the structure `within` that `qualifiers` name or else in the current scope.
pub(crate) fn unbound<'a>(
    cx: &mut Elaborator<'a, '_>,
    within: Option<Structure<'a>>,
    space: Space,
    qualifiers: &[Ident],
    id: Ident,
) {
    let (key, noun, name) = ((space, id.name), space.noun(), cx.text(id.name));
    let message = match (qualifiers, within) {
        ([], None) => format!("unbound {noun} `{name}`"),
        ([], Some(_)) => format!("the signature has no {noun} `{name}`"),
        _ => format!("`{}` has no {noun} `{name}`", cx.dotted(qualifiers.iter().map(|id| id.name))),
    };
    let mut diagnostic = Diagnostic::new(codes::UNBOUND, id.span, message);
    let Some(text) = Text::at(&cx.session.sources, id.span) else { return cx.report(diagnostic) };
    if is_argument_of_val(cx, &text, id.span) {
        cx.hints.repeats.withheld += 1;
        return;
    }
    cx.hints.repeats.unbound.insert(key);
    if let Some(help) = missing_feature(cx, &text, key, id.span).filter(|_| within.is_none()) {
        // The parser may have said it already.
        let mut recent = cx.session.diagnostics.found().iter().rev().take(REACH);
        if recent.any(|earlier| earlier.code != codes::UNBOUND && earlier.help.as_deref() == Some(help)) {
            cx.hints.repeats.withheld += 1;
            return;
        }
        return report_once(cx, Cause::Demand(Span::NONE, help.to_owned()), diagnostic.help(help));
    }
    if let Some(advice) = within.is_none().then(|| field_selection(cx, &text, key, id.span)).flatten() {
        advice.give(&mut cx.hints, &mut diagnostic);
        return cx.report(diagnostic);
    }
    // A module is missed once in a run, and a name of the core once in a file.
    let cause = Cause::Unbound(
        key,
        match qualifiers.last() {
            Some(last) => cx.text(last.name).to_owned(),
            None if matches!(space, Space::Value | Space::Type) => text.base.to_string(),
            None => String::new(),
        },
    );
    if let Some(first) = cx.hints.repeats.first(&cause) {
        let first = cx.session.diagnostics.found()[first].clone();
        return match repeat(cx, within, space, &first, diagnostic) {
            Ok(diagnostic) => report_once(cx, cause, diagnostic),
            Err(diagnostic) => cx.report(*diagnostic),
        };
    }
    if !cx.hints.may_guess() {
        return report_once(cx, cause, diagnostic);
    }
    let module =
        if within.is_none() { key } else { (Space::Structure, qualifiers.first().unwrap_or(&id).name) };
    let absence = match within {
        None if let Some(advice) = misplaced(cx, &text, key, id.span) => Err(Some(advice)),
        None if matches!(space, Space::Value | Space::Type | Space::Basis) => Err(None),
        None => project::absence(&cx.session.sources, (space, cx.text(id.name)), id.span).ok_or(None),
        Some(_) => {
            project::shadower(&cx.session.sources, cx.text(module.1), cx.text(id.name), id.span).ok_or(None)
        }
    };
    match absence {
        Ok(project::Absence::Broken) => cx.hints.repeats.withheld += 1,
        Ok(project::Absence::Explained { advice, note, shared }) => {
            advice.give(&mut cx.hints, &mut diagnostic);
            diagnostic.notes.extend(note);
            let root = shared.unwrap_or_else(|| cause.clone());
            if let Some(first) = cx.hints.repeats.first(&root) {
                diagnostic.fixes = cx.session.diagnostics.found()[first].fixes.clone();
            }
            report_once(cx, root.clone(), diagnostic);
            cx.hints.repeats.identify(cause, &root);
        }
        Err(advice) => {
            let advice = advice
                .map_or_else(|| guess(cx, &text, within, qualifiers, key, id.span), |advice| vec![advice]);
            advice.into_iter().for_each(|advice| advice.give(&mut cx.hints, &mut diagnostic));
            report_once(cx, cause, diagnostic);
        }
    }
}

/// Whether this is the `x` of `val f x = … x …`. The right side is inferred first, but the error is at `f`.
fn is_argument_of_val(cx: &mut Elaborator<'_, '_>, text: &Text, used: Span) -> bool {
    let function = cx.hints.decs().find_map(|dec| match dec.kind {
        DecKind::Val { plain: [bind], .. } if let PatKind::Con(function, arg) = bind.pat.kind => {
            let is_bound = text
                .of(arg.span)
                .split(|next: char| !next.is_alphanumeric())
                .any(|word| word == text.of(used));
            (is_bound && contains(bind.exp.span, used) && function.qualifiers.is_empty())
                .then_some(function.last.name)
        }
        _ => None,
    });
    function.is_some_and(|name| {
        let key = (Space::Value, name);
        !matches!(cx.find(key), Some(Item::Value(value)) if value.is_constructor()) && !cx.may_be_lost(key)
    })
}

/// Gives a further use of an unbound name the fixes of the first. It is a mistake of its own if they do not apply here.
fn repeat<'a>(
    cx: &mut Elaborator<'a, '_>,
    within: Option<Structure<'a>>,
    space: Space,
    first: &Diagnostic,
    mut diagnostic: Diagnostic,
) -> Result<Diagnostic, Box<Diagnostic>> {
    for fix in &first.fixes {
        let Some(respelling) = fix.edits.iter().find(|edit| edit.span == first.span) else {
            diagnostic.fixes.push(fix.clone());
            continue;
        };
        let name = cx.intern(&respelling.replacement);
        let is_word =
            respelling.replacement.chars().all(|next| next.is_alphanumeric() || "_'".contains(next));
        let is_foreign = FOREIGN_VALUES.iter().any(|entry| entry.1 == respelling.replacement);
        if is_word && !is_foreign && cx.find_path(within, [], (space, name)).is_none() {
            diagnostic.fixes.clear();
            return Err(Box::new(diagnostic));
        }
        diagnostic.add_fix(&fix.message, [Edit::replace(diagnostic.span, &respelling.replacement)]);
    }
    Ok(diagnostic)
}

/// What the whole file lacks, if that is why a name is unbound.
fn missing_feature(cx: &mut Elaborator<'_, '_>, text: &Text, key: Key, span: Span) -> Option<&'static str> {
    if let Some(hint) = Extension::class_hint(cx.text(key.1)) {
        let line: String = text.after(span).chars().take(REACH).take_while(|&next| next != '\n').collect();
        for word in line.split(|next: char| !next.is_alphanumeric() && !matches!(next, '_' | '\'')) {
            let name = cx.intern(word);
            cx.hints.repeats.missed.extend(
                [Space::Value, Space::Type, Space::Structure, Space::Functor].map(|space| (space, name)),
            );
        }
        return Some(hint);
    }
    let basis = cx.libraries.structure(Library::Basis);
    if cx.find(key).is_some() {
        return None;
    }
    cx.find_in(basis, key)?;
    // Its constructors are missing too, and patterns take them for variables.
    let keys = cx.library_keys(Library::Basis);
    cx.hints.repeats.missed.extend(keys);
    Some(BASIS_HELP)
}

/// `r.x`, where `r` is a value.
fn field_selection(
    cx: &mut Elaborator<'_, '_>,
    text: &Text,
    (space, name): Key,
    span: Span,
) -> Option<Advice> {
    let exp =
        cx.hints.exps().next().filter(|exp| exp.span.start == span.start && space == Space::Structure)?;
    let ExpKind::Id(id) = exp.kind else { return None };
    let Item::Value(value) = cx.find((Space::Value, name))? else { return None };
    let (record, field) = (text.of(span), text.of(id.last.span));
    if value.is_constructor() || value.span.start == 0 || id.qualifiers.len() > 1 {
        return None;
    }
    let is_record = matches!(value.scheme.get().body.form(), TypeKind::Record(_) | TypeKind::Unknown(_));
    let is_argument =
        super::application::Call::around(&cx.hints, text, 0).is_some() && !text.is_parenthesized(exp.span);
    let (message, call) = match is_record {
        true => (
            "a dot reaches into a structure; a field of a record is selected with `#`",
            format!("#{field} {record}"),
        ),
        false => ("a value has no methods; apply a function to it", format!("{field} {record}")),
    };
    let applies = is_record || cx.find((Space::Value, id.last.name)).is_some();
    let edit = Edit::replace(exp.span, if is_argument { format!("({call})") } else { call });
    Some(Advice::new(message, applies.then_some(edit)))
}

/// A name that this file declares, but too late or in a scope that has ended.
fn misplaced<'a>(cx: &mut Elaborator<'a, '_>, text: &Text, key: Key, used: Span) -> Option<Advice> {
    let is_comment = ["//", "--", "/*"].contains(&text.of(used));
    if !is_comment
        && let Some(advice) =
            patterns::curried_pattern(cx, text, used).or_else(|| layout::joined_lines(cx, text))
    {
        return Some(advice);
    }
    // `x = 1;` and `f x = x;` at the top level are comparisons.
    if let Some(whole) = cx.hints.exps().last()
        && let Some([operator, left, _]) = super::as_infix(whole)
        && cx.hints.decs().next().is_some_and(|dec| dec.span.start == used.start)
        && text.of(operator.span) == "="
    {
        let keyword = if left.span == used { "val" } else { "fun" };
        cx.hints.repeats.missed.insert(key);
        let edit = Edit::before(used, format!("{keyword} "));
        return Some(
            Advice::new(format!("to declare it, start with `{keyword}`"), [edit]).misread(whole.span),
        );
    }
    let mut declarations = cx.hints.outline.declarations(key);
    declarations.retain(|declaration| {
        !text.of(declaration.span).is_empty() && !matches!(declaration.home, Home::Signature(Some(_)))
    });
    let name = text.quote(used);
    let is_around =
        |declaration: &&Declaration| declaration.upto.last().is_some_and(|dec| contains(dec.span, used));
    if let Some(own) = declarations.iter().rfind(is_around) {
        let dec = own.upto.last()?;
        let advice = match dec.kind {
            DecKind::Val { plain: [bind], recursive: [], .. } if matches!(bind.exp.kind, ExpKind::Fn(_)) => {
                let is_variable = matches!(bind.pat.kind, PatKind::Id(_) | PatKind::Typed(..));
                Advice::new(
                    "a `val` cannot use itself; write `val rec`, or `fun`",
                    is_variable.then(|| Edit::before(text.widen(bind.pat.span), "rec ")),
                )
            }
            DecKind::Type(_) => {
                Advice::new("a `type` cannot use itself; a recursive type is declared with `datatype`", [])
            }
            _ => Advice::new(format!("{name} is in scope only after its declaration"), []),
        };
        return Some(advice.label(own.span, "it is being declared here"));
    }
    let is_later =
        |declaration: &&Declaration| contains(declaration.scope, used) && declaration.span.start > used.start;
    if let Some(later) = declarations.iter().find(is_later) {
        let advice = recursive_group(cx, text, later).unwrap_or_else(|| {
            Advice::new(format!("a name must be declared before it is used; move {name} up"), [])
        });
        return Some(advice.label(later.span, format!("{name} is declared here, after the use")));
    }
    // A block is to blame only if nothing but its end lies between.
    let top = cx.hints.decs().find(|dec| matches!(dec.kind, DecKind::Val { .. } | DecKind::Fun { .. }));
    let ended = declarations.iter().rfind(|declaration| declaration.scope.end <= used.start)?;
    let between = text.of(Span { start: ended.scope.end, end: top.map_or(used, |dec| dec.span).start });
    let Home::Block(keyword @ ("let" | "local")) = ended.home else { return None };
    let end = Span { start: ended.scope.end - 3, end: ended.scope.end };
    (keyword == "local"
        || between.trim().len() < 3
            && top.is_none_or(|dec| dec.span.start >= ended.scope.end || dec.span.end - ended.scope.end < 80))
    .then(|| {
        Advice::new(format!("to use {name} here, declare it outside the `{keyword}`"), [])
            .label(ended.span, format!("{name} is declared here, inside a `{keyword}`"))
            .label(end, "its scope ends here")
    })
}

/// Joins a function or a datatype to the one before it, which uses it.
fn recursive_group<'a>(cx: &Elaborator<'a, '_>, text: &Text, later: &Declaration<'a>) -> Option<Advice> {
    let second = later.upto.last()?;
    let keyword = match second.kind {
        DecKind::Fun { .. } => "fun",
        DecKind::Datatype(_) => "datatype",
        _ => return None,
    };
    let first = cx.hints.decs().filter(|dec| contains(later.scope, dec.span)).last()?;
    let between = Span { start: first.span.end, end: second.span.start };
    let is_next = later.upto.iter().rev().nth(1).is_some_and(|dec| dec.span == first.span);
    let semicolon = text.of(between).trim().eq(";").then(|| text.of(between).find(';')).flatten();
    let semicolon = semicolon.map(|at| {
        Edit::delete(Span { start: between.start + at as u32, end: between.start + at as u32 + 1 })
    });
    let span = Span { start: second.span.start, end: second.span.start + keyword.len() as u32 };
    (std::mem::discriminant(&first.kind) == std::mem::discriminant(&second.kind)).then(|| {
        let is_adjacent = is_next || semicolon.is_some();
        let edits = semicolon.into_iter().chain([Edit::replace(span, "and")]).filter(|_| is_adjacent);
        Advice::new(
            "declare it earlier or, if each needs the other, join the two declarations with `and`",
            edits,
        )
    })
}

/// Other names that may have been meant, the likeliest first.
fn guess<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    within: Option<Structure<'a>>,
    qualifiers: &[Ident],
    key: Key,
    span: Span,
) -> Vec<Advice> {
    let keys = cx.visible_keys(within);
    let respelling =
        unused_near_miss(cx, within, key).or_else(|| nearest_name(cx, &keys, key)).map(|nearest| {
            let declared = cx.find_path(within, [], (key.0, nearest)).map_or(Span::NONE, Item::span);
            let declared = Some(declared).filter(|span| span.start != 0);
            (nearest, declared.or_else(|| latest(&cx.hints.outline.declarations((key.0, nearest)), span)))
        });
    let is_own = respelling.is_some_and(|respelling| respelling.1.is_some());
    // It may be the declaration that is misspelt, and then a structure lacks that name in vain.
    cx.hints.repeats.unbound.extend(respelling.filter(|_| is_own).map(|respelling| (key.0, respelling.0)));
    let better = match qualifiers.last() {
        Some(&structure) => Vec::from_iter(within.and_then(|within| hidden(cx, within, structure, key))),
        None if within.is_some() => Vec::new(),
        None => match foreign(cx, text, key, span) {
            Some(advice) => vec![advice],
            None if is_own => Vec::new(),
            None => qualified(cx, &keys, key, span),
        },
    };
    let near_miss = respelling.map(|(nearest, declared)| {
        let nearest = cx.text(nearest);
        let advice = Advice::new(format!("did you mean `{nearest}`?"), [Edit::replace(span, nearest)]);
        let declared = declared.filter(|&declared| !text.on_one_line(declared, span));
        advice.label(declared.unwrap_or(Span::NONE), format!("`{nearest}` is declared here"))
    });
    let other = || other_space(&keys, key).map(|help| Advice::new(help, []));
    if better.is_empty() { Vec::from_iter(near_miss.or_else(other)) } else { better }
}

/// The name among `keys` that is spelt most like this one, in its namespace.
pub(super) fn nearest_name(cx: &Elaborator<'_, '_>, keys: &[Key], (space, name): Key) -> Option<Symbol> {
    let mut names = keys.iter().filter(|key| key.0 == space).map(|key| key.1);
    let nearest = signet_common::nearest(cx.text(name), names.clone().map(|name| cx.text(name)))?;
    names.find(|&name| cx.text(name) == nearest)
}

/// A hint, if `keys` has this name in another namespace.
pub(super) fn other_space(keys: &[Key], (space, name): Key) -> Option<String> {
    let other = keys.iter().find(|key| key.1 == name && key.0 != space && key.0 != Space::Lost)?;
    Some(format!("there is a {} of that name, but no {}", other.0.noun(), space.noun()))
}

/// A recent variable that nothing has used, and that is one slip of the keyboard away. That is evidence even for a short name.
fn unused_near_miss<'a>(
    cx: &mut Elaborator<'a, '_>,
    within: Option<Structure<'a>>,
    (space, name): Key,
) -> Option<Symbol> {
    let recent =
        cx.declared_keys().into_iter().rev().take(REACH).filter(|key| key.0 == space && within.is_none());
    let near: Vec<_> = recent.filter(|key| is_one_slip(cx.text(key.1), cx.text(name))).collect();
    let is_unused = |item| matches!(item, Item::Value(value) if matches!(value.status, Status::Variable) && value.place.is_some_and(|place| !place.used.get()));
    near.into_iter().find(|&key| cx.find(key).is_some_and(is_unused)).map(|key| key.1)
}

/// Whether one character is dropped, added or changed, or two are exchanged.
pub(super) fn is_one_slip(a: &str, b: &str) -> bool {
    let start = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let (a_rest, b_rest) = (&a.as_bytes()[start..], &b.as_bytes()[start..]);
    let end = a_rest.iter().rev().zip(b_rest.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&a_rest[..a_rest.len() - end], &b_rest[..b_rest.len() - end]) {
        ([_], []) | ([], [_]) => true,
        ([_], [_]) => a.len() > 1,
        ([a, b], [c, d]) => a == d && b == c,
        _ => false,
    }
}

/// A name that means something in other languages, or two tokens that have run together.
fn foreign(cx: &mut Elaborator<'_, '_>, text: &Text, (space, _): Key, span: Span) -> Option<Advice> {
    let name = text.of(span);
    let table = if space == Space::Type {
        FOREIGN_TYPES
    } else if space == Space::Value {
        FOREIGN_VALUES
    } else {
        return None;
    };
    let line = text.after(span).lines().next().unwrap_or_default();
    if ["//", "--", "/*"].contains(&name)
        && line.starts_with(' ')
        && (text.starts_line(span) || line.trim_start().starts_with(char::is_alphabetic))
    {
        let whole = Span { start: span.start, end: span.end + line.len() as u32 };
        let edit = Edit::replace(whole, format!("(* {} *)", line.trim_end_matches("*/").trim()));
        let misread = cx.hints.decs().next().map_or(whole, |dec| dec.span);
        return Some(Advice::new("a comment is written `(* … *)`", [edit]).misread(misread));
    }
    if let Some(&(_, own)) = table.iter().find(|entry| entry.0 == name) {
        let is_text =
            text.after(span).trim_start().starts_with('"') || text.before(span).trim_end().ends_with('"');
        let own = if own == "@" && is_text { "^" } else { own };
        return Some(Advice::new(format!("Standard ML writes this as `{own}`"), [Edit::replace(span, own)]));
    }
    if name == "return" {
        let gap = text.after(span).len() - text.after(span).trim_start().len();
        let edit = Edit::delete(Span { start: span.start, end: span.end + gap as u32 });
        return Some(Advice::new("there is no `return`: a function gives the value of its body", [edit]));
    }
    if let Some(first) = name.strip_suffix(['~', '!', '#']).filter(|first| !first.is_empty())
        && let first = cx.intern(first)
        && cx.find((Space::Value, first)).is_some()
    {
        let last = Span { start: span.end - 1, end: span.end };
        return Some(Advice::new(
            "symbols that touch are read as one name; put a space between them",
            [Edit::before(last, " ")],
        ));
    }
    // Without the extension, `0b101` is `0` and a name.
    let digits = name.strip_prefix('w').unwrap_or(name).strip_prefix('b')?;
    (digits.starts_with(['0', '1']) && text.before(span).ends_with('0'))
        .then(|| Advice::new(format!("for a binary constant, {}", Extension::ExtendedNumConsts.help()), []))
}

/// The structures in scope that have this name: those of this file, and the best known of the Basis Library.
fn qualified<'a>(cx: &mut Elaborator<'a, '_>, keys: &[Key], key: Key, span: Span) -> Vec<Advice> {
    let own = cx
        .declared_keys()
        .into_iter()
        .rev()
        .filter(|key| key.0 == Space::Structure)
        .take(20)
        .map(|key| key.1);
    let mut structures: Vec<_> = own.collect();
    let familiar = FAMILIAR.map(|name| cx.intern(name));
    structures.extend(familiar.into_iter().filter(|&name| keys.contains(&(Space::Structure, name))));
    let argument = cx.hints.exps().nth(1).and_then(|parent| match parent.kind {
        ExpKind::App(function, arg) if function.span == span => Some(arg),
        _ => None,
    });
    let argument = argument.map_or(cx.statics.error, |arg| glance(cx, arg));
    let structure = structures.into_iter().find(|&structure| match cx.find_path(None, [structure], key) {
        Some(Item::Value(value)) => {
            parameters(value.scheme.get().body).first().is_none_or(|first| fits(first, argument))
        }
        found => found.is_some(),
    });
    let path = structure.map(|structure| (cx.text(structure), cx.dotted([structure, key.1])));
    Vec::from_iter(path.map(|(structure, path)| {
        Advice::new(
            format!("the structure `{structure}` has it; did you mean `{path}`?"),
            [Edit::replace(span, &path)],
        )
    }))
}

/// A name that the body of a structure declares, and that its signature or a `local` keeps in.
fn hidden<'a>(
    cx: &mut Elaborator<'a, '_>,
    within: Structure<'a>,
    structure: Ident,
    key: Key,
) -> Option<Advice> {
    let declarations = cx.hints.outline.declarations(key);
    let (&Declaration { span: declared, upto, .. }, signature) =
        declarations.iter().rev().find_map(|declaration| match declaration.home {
            Home::Module(name, Some(signature)) if name == structure.name => Some((declaration, signature)),
            _ => None,
        })?;
    let earlier = upto.iter().rev().skip(1).take(REACH).filter_map(|dec| match dec.kind {
        DecKind::Fun { binds, .. } => binds.last().map(|bind| bind.name.name),
        DecKind::Val { plain: [bind], .. } if let PatKind::Id(id) = bind.pat.kind => Some(id.last.name),
        _ => None,
    });
    let neighbour = earlier
        .into_iter()
        .find_map(|name| cx.find_in(within, (Space::Value, name)))
        .map_or(Span::NONE, Item::span);
    let (name, text) = (cx.text(key.1), Text::at(&cx.session.sources, signature)?);
    let first_line = text.of(signature).lines().next().unwrap_or_default().len() as u32;
    let advice =
        Advice::new(format!("to use `{name}` outside the structure, specify it in the signature"), [])
            .label(neighbour, format!("in the structure's order, `{name}` comes next"));
    let signature = Span { start: signature.start, end: signature.start + first_line };
    Some(
        advice
            .label(declared, format!("`{name}` is declared here"))
            .label(signature, "but this signature does not have it"),
    )
}
