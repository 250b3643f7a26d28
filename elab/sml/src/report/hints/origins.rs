//! Where a demand on a type was made, when that is far from the phrase that fails it.

use signet_common::{Diagnostic, Edit, Span};

use super::application::Call;
use super::fits::{is_of, value_of};
use super::text::Text;
use super::{Advice, Mismatch, Operation, REACH, as_call, as_infix, contains};
use crate::elaborator::Elaborator;
use crate::infer::Role;
use crate::statics::Stamp;
use crate::statics::env::Value;
use crate::statics::names::{Name, Origin};
use crate::statics::types::{Classes, Constraint, Shape, Type, TypeKind};
use crate::statics::unify::Clash;
use crate::syntax::ast::{Dec, DecKind, Exp, ExpKind, FunctorExpKind, PatKind, SigExpKind, ValBind};

/// A use of `=` or of an overloaded operator.
#[derive(Clone, Copy)]
struct Demand<'a> {
    ty: Type<'a>,
    operator: Span,
    /// The application of the operator, or whatever else encloses it.
    parent: Option<&'a Exp<'a>>,
}

/// An unknown that a module-level value keeps in its type.
#[derive(Clone, Copy)]
struct OpenType<'a> {
    unknown: Type<'a>,
    value: Span,
    dec: &'a Dec<'a>,
    why: Openness,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Openness {
    Restricted,
    Overloaded,
    Defaulted,
}

#[derive(Default)]
pub(crate) struct Origins<'a> {
    demands: Vec<Demand<'a>>,
    open: Vec<OpenType<'a>>,
    /// How many of `open` are past the point where overloading takes its default.
    settled: usize,
    /// The explicit type variables of value declarations, each with its first occurrence.
    written: Vec<(Type<'a>, Span)>,
}

impl Origins<'_> {
    /// Called just before overloaded types take their defaults.
    pub fn note_defaults(&mut self) {
        for open in &mut self.open[self.settled..] {
            if open.why == Openness::Overloaded && matches!(open.unknown.form(), TypeKind::Unknown(_)) {
                open.why = Openness::Defaulted;
            }
        }
        self.settled = self.open.len();
    }
}

/// The current expression is an operator that works at the type `ty`.
pub(crate) fn note_demand<'a>(cx: &mut Elaborator<'a, '_>, ty: Type<'a>, operator: Span) {
    let parent = cx.hints.exps().nth(1);
    cx.hints.origins.demands.push(Demand { ty, operator, parent });
}

pub(crate) fn note_open_type<'a>(cx: &mut Elaborator<'a, '_>, unknown: Type<'a>, value: Span) {
    let why = match unknown.form() {
        TypeKind::Unknown(Constraint { shape: Shape::Any, .. }) => Openness::Restricted,
        TypeKind::Unknown(Constraint { shape: Shape::Overloaded(_), .. }) => Openness::Overloaded,
        _ => return,
    };
    let dec = cx.hints.decs().next();
    cx.hints.origins.open.extend(dec.map(|dec| OpenType { unknown, value, dec, why }));
}

pub(crate) fn note_written<'a>(cx: &mut Elaborator<'a, '_>, tyvar: Type<'a>, span: Span) {
    if cx.context.value_depth > 0 {
        cx.hints.origins.written.push((tyvar, span));
    }
}

/// The function or operator whose argument is at fault.
fn callee<'a>(cx: &Elaborator<'a, '_>, Mismatch { expected, .. }: Mismatch<'a>) -> Option<&'a Exp<'a>> {
    let function = cx.hints.exps().find_map(|exp| match exp.kind {
        ExpKind::App(function, _) if function.span == expected.origin => Some(function),
        _ => None,
    });
    function.filter(|_| expected.role == Role::Argument).map(|function| as_call(function).0)
}

fn mentions<'a>(cx: &mut Elaborator<'a, '_>, ty: Type<'a>, part: Type<'a>) -> bool {
    let mut found = false;
    cx.statics.each_young_node(ty, Stamp::BUILT_IN, &mut |node| found |= node.is(part));
    found
}

pub(super) fn explain<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    mismatch: Mismatch<'a>,
    diagnostic: &mut Diagnostic,
) -> Option<Advice> {
    let callee = callee(cx, mismatch).and_then(|callee| value_of(cx, callee));
    match mismatch.clash {
        Clash::NoEquality(_) => callee.and_then(|callee| equality(cx, callee)),
        Clash::Escape(ty) => escape(cx, mismatch, ty, diagnostic),
        Clash::Different(a, b) => (rigid(cx, text, [a, b], diagnostic))
            .or_else(|| sharing(cx, text, [a, b]))
            .or_else(|| open_type(cx, text, callee, mismatch, b, diagnostic)),
        Clash::Overloading(_, ty) => rigid(cx, text, [ty, ty], diagnostic)
            .or_else(|| open_type(cx, text, callee, mismatch, ty, diagnostic)),
        _ => None,
    }
}

/// The `=` inside a function that made its type variable one for equality types.
fn equality<'a>(cx: &mut Elaborator<'a, '_>, callee: &'a Value<'a>) -> Option<Advice> {
    let variables: Vec<_> =
        callee.scheme.get().params.iter().filter(|param| param.needs_equality()).collect();
    let demands = &cx.hints.origins.demands;
    let later =
        demands.iter().filter(|demand| demand.operator.start > callee.span.start && callee.span.start != 0);
    let later: Vec<_> = later.take(REACH).copied().collect();
    let demand = later
        .into_iter()
        .find(|demand| variables.iter().any(|variable| mentions(cx, demand.ty, variable)))?;
    let text = Text::at(&cx.session.sources, demand.operator)?;
    let (name, is_equal) = (text.quote(callee.span), text.of(demand.operator) == "=");
    let test = demand.parent.and_then(|parent| {
        let [_, left, right] = as_infix(parent)?;
        let operand = text.of(text.widen(left.span));
        let operand =
            if matches!(left.kind, ExpKind::Id(_)) { operand.to_owned() } else { format!("({operand})") };
        let (function, is_positive) = match text.of(right.span) {
            "[]" | "nil" => ("null", is_equal),
            "NONE" => ("isSome", !is_equal),
            _ => return None,
        };
        let test =
            if is_positive { format!("{function} {operand}") } else { format!("not ({function} {operand})") };
        Some(Advice::new(
            format!("test with `{function}`, which works for every type"),
            [Edit::replace(parent.span, test)],
        ))
    });
    let advice = test.unwrap_or_else(|| {
        Advice::new(format!("to use {name} at this type, pass it a comparison function"), [])
    });
    Some(advice.label(demand.operator, format!("{name} needs equality because of this comparison")))
}

/// A type variable that was written out stands for every type.
fn rigid<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    parts: [Type<'a>; 2],
    diagnostic: &mut Diagnostic,
) -> Option<Advice> {
    let written = cx.hints.origins.written.iter().rev().take(REACH);
    let mut spans: Vec<_> =
        written.filter(|tyvar| parts.iter().any(|part| part.is(tyvar.0))).map(|tyvar| tyvar.1).collect();
    spans.reverse();
    let name = text.quote(*spans.first()?);
    diagnostic
        .labels
        .extend(spans.iter().map(|&span| (span, format!("{} is written here", text.quote(span)))));
    diagnostic
        .notes
        .push(format!("an explicit type variable stands for every type: the caller chooses {name}"));
    let message = match spans.len() {
        1 => format!("write the type that is needed in place of {name}, or leave the annotation out"),
        _ => "if the two must be the same type, use one variable for both".to_owned(),
    };
    Some(Advice::new(message, []))
}

/// Two abstract types of one functor's parameter.
fn sharing<'a>(cx: &mut Elaborator<'a, '_>, text: &Text, parts: [Type<'a>; 2]) -> Option<Advice> {
    let parameter = |ty: Type<'a>| match ty.form() {
        TypeKind::App(name, _) if name.origin.get() == Origin::Parameter => Some(name),
        _ => None,
    };
    let names = [parameter(parts[0])?, parameter(parts[1])?];
    let param = cx.hints.decs().find_map(|dec| match dec.kind {
        DecKind::Functor([bind]) if let FunctorExpKind::Lambda([param], _) = bind.value.kind => Some(param),
        _ => None,
    })?;
    let skipped = usize::from(param.name.is_some());
    let [a, b] = names.map(|name: &Name<'a>| cx.dotted(name.path.iter().skip(skipped).copied()));
    let constraint = format!("sharing type {a} = {b}");
    let closer = if param.name.is_some() { "end" } else { ")" };
    let is_written_here =
        matches!(param.sig.kind, SigExpKind::Sig(_)) && text.of(param.sig.span).ends_with(closer);
    let edit = (is_written_here && names[0].arity == names[1].arity).then(|| {
        let end = param.sig.span.end;
        Edit::before(
            text.gap_before(Span { start: end - closer.len() as u32, end }),
            format!(" {constraint}"),
        )
    });
    let advice =
        Advice::new(format!("if they are meant to be one type, add `{constraint}` to the parameter"), edit);
    let start = Span { start: param.sig.span.start, end: param.sig.span.start + 1 };
    let span = if text.of(param.sig.span).contains('\n') { start } else { param.sig.span };
    Some(advice.label(span, "nothing in this parameter says that the two types are the same"))
}

fn restriction(text: &Text, open: OpenType<'_>, consequence: &str, diagnostic: &mut Diagnostic) {
    let caption = format!("{} is not bound to a value, so it is not polymorphic", text.quote(open.value));
    diagnostic.labels.push((open.value, caption));
    diagnostic.notes.push(format!("under the value restriction, {consequence}"));
}

/// A type that is younger than a value whose type it would have to be part of.
fn escape<'a>(
    cx: &mut Elaborator<'a, '_>,
    mismatch: Mismatch<'a>,
    ty: Type<'a>,
    diagnostic: &mut Diagnostic,
) -> Option<Advice> {
    let TypeKind::App(name, _) = ty.form() else { return None };
    let declared = format!("`{}` is declared here", cx.dotted(name.path.iter().copied()));
    let is_candidate = |open: &&OpenType<'a>| {
        open.why == Openness::Restricted && matches!(open.unknown.form(), TypeKind::Unknown(_))
    };
    let candidates: Vec<_> =
        cx.hints.origins.open.iter().rev().take(REACH).filter(is_candidate).copied().collect();
    let sides = [mismatch.expected.ty, mismatch.found];
    let Some(open) =
        candidates.into_iter().find(|open| sides.iter().any(|side| mentions(cx, side, open.unknown)))
    else {
        let is_local =
            cx.hints.exps().any(|exp| matches!(exp.kind, ExpKind::Let(..)) && contains(exp.span, name.span));
        return is_local
            .then(|| Advice::new("declare the type outside the `let`", []).label(name.span, declared));
    };
    let text = Text::at(&cx.session.sources, open.value)?;
    restriction(&text, open, "it has one type, which must exist where it is declared", diagnostic);
    Some(
        Advice::new(format!("move the type's declaration before {}", text.quote(open.value)), [])
            .label(name.span, declared),
    )
}

/// A value that is less general than it looks, whose type has `part` where the demand was made.
fn open_type<'a>(
    cx: &mut Elaborator<'a, '_>,
    here: &Text,
    callee: Option<&'a Value<'a>>,
    mismatch: Mismatch<'a>,
    part: Type<'a>,
    diagnostic: &mut Diagnostic,
) -> Option<Advice> {
    // In `cell := ["a"]`, the value is the other operand.
    let operand = Operation::around(&cx.hints).filter(|operation| here.of(operation.operator.span) == ":=");
    let value = operand.and_then(|operation| value_of(cx, operation.left)).or(callee)?;
    let is_cause = |open: &&OpenType<'a>| {
        open.value == value.span && (open.unknown.is(part) || open.unknown.is(mismatch.expected.ty))
    };
    let open = *cx.hints.origins.open.iter().rev().find(is_cause)?;
    let text = Text::at(&cx.session.sources, open.value)?;
    if open.why != Openness::Restricted {
        return overloading(cx, &text, open, mismatch.found);
    }
    // A flexible record also keeps a type open, in a binding that is of a value.
    let is_value = |bind: &ValBind<'_>| matches!(bind.exp.kind, ExpKind::Fn(_) | ExpKind::Selector(_));
    if !matches!(open.dec.kind, DecKind::Val { plain, .. } if !plain.iter().all(is_value)) {
        return None;
    }
    let is_undetermined =
        matches!(open.unknown.form(), TypeKind::App(name, _) if name.origin.get() == Origin::Undetermined);
    let consequence = if is_undetermined {
        "its type was fixed where its declaration ended"
    } else {
        "its first use fixed its type"
    };
    restriction(&text, open, consequence, diagnostic);
    if !matches!(value.scheme.get().body.form(), TypeKind::Arrow(..)) {
        return Some(Advice::new("it can have only one type; annotate it with the one that is meant", []));
    }
    let edits = match open.dec.kind {
        DecKind::Val { plain: [ValBind { pat, exp }], recursive: [], .. }
            if matches!(pat.kind, PatKind::Id(_)) =>
        {
            let keyword = Span { start: open.dec.span.start, end: open.dec.span.start + 3 };
            let words: Vec<_> = text.of(exp.span).split(|next: char| !next.is_alphanumeric()).collect();
            let argument = ["x", "y", "z", "arg"].into_iter().find(|name| !words.contains(name))?;
            let is_call = matches!(exp.kind, ExpKind::App(..)) && as_infix(exp).is_none();
            let (open, close) = if is_call { ("", "") } else { ("(", ")") };
            vec![
                Edit::replace(keyword, "fun"),
                Edit::after(pat.span, format!(" {argument}")),
                Edit::before(exp.span, open),
                Edit::after(exp.span, format!("{close} {argument}")),
            ]
        }
        _ => Vec::new(),
    };
    Some(Advice::new("bind it with `fun` and an explicit argument", edits))
}

fn overloading<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    open: OpenType<'a>,
    found: Type<'a>,
) -> Option<Advice> {
    let is_cause =
        |demand: &&Demand<'a>| contains(open.dec.span, demand.operator) && demand.ty.is(open.unknown);
    let demand = *cx.hints.origins.demands.iter().find(is_cause)?;
    let ([chosen, wanted], name) = (cx.show_types([open.unknown, found]), text.quote(open.value));
    let is_basic = [Classes::REAL, Classes::WORD, Classes::STRING, Classes::CHAR]
        .iter()
        .any(|&class| is_of(found, class));
    let is_comparison = text.of(demand.operator).starts_with(['<', '>']);
    if open.why == Openness::Overloaded {
        let message =
            format!("an overloaded operator works at one type, and the first use of {name} chose `{chosen}`");
        return Some(Advice::new(message, []).label(demand.operator, "this operator is overloaded"));
    }
    // A constant in the declaration may have had a say as well.
    let is_free = !text
        .of(open.dec.span)
        .split(|next: char| !next.is_alphanumeric())
        .any(|word| word.starts_with(|first: char| first.is_ascii_digit()));
    // Another use may need the default.
    let is_used_once = text.after(open.dec.span).matches(text.of(open.value)).take(2).count() <= 1;
    let operand = demand.parent.filter(|_| is_used_once).and_then(as_infix).map(|[_, left, _]| left.span);
    let operand = operand.filter(|_| is_free && (is_of(found, Classes::REAL) || is_comparison && is_basic));
    let edits = operand.map(|span| [Edit::before(span, "("), Edit::after(span, format!(" : {wanted})"))]);
    let advice = Advice::new(
        format!("to have {name} work on another type, annotate an operand"),
        edits.into_iter().flatten(),
    );
    is_free.then(|| {
        advice.label(
            demand.operator,
            format!("this operator is overloaded, and took its default type `{chosen}`"),
        )
    })
}

/// Points at the declaration of a value that the user wrote elsewhere, and gives its place.
pub(super) fn point_at<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    exp: &Exp<'a>,
    diagnostic: &mut Diagnostic,
) -> Option<Span> {
    let value = value_of(cx, exp).filter(|value| value.span.start != 0)?;
    if !text.on_one_line(value.span, diagnostic.span)
        && diagnostic.labels.iter().all(|label| label.0 != value.span)
    {
        diagnostic.labels.push((value.span, format!("{} gets its type here", text.quote(exp.span))));
    }
    Some(value.span)
}

/// Points at the declarations of the function that makes the demand and of the value that fails it. Gives the first.
pub(super) fn point_at_declarations<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    exp: Option<&'a Exp<'a>>,
    mismatch: Mismatch<'a>,
    diagnostic: &mut Diagnostic,
) -> Option<Span> {
    let demand = callee(cx, mismatch).and_then(|callee| point_at(cx, text, callee, diagnostic));
    // What a pattern is matched against has its type from the function that gave it.
    let subject = cx.hints.frames().find_map(|frame| match frame {
        super::Frame::Exp(&Exp { kind: ExpKind::Case(subject, _), .. }) => Some(subject),
        super::Frame::Dec(&Dec { kind: DecKind::Val { plain: [bind], .. }, .. }) => Some(&bind.exp),
        _ => None,
    });
    let source = exp.or(subject.filter(|subject| subject.span == mismatch.expected.origin));
    let supply = source.and_then(|source| point_at(cx, text, as_call(source).0, diagnostic));
    let is_passed = Call::around(&cx.hints, text, 0).is_some();
    demand.or(supply.filter(|_| !is_passed))
}
