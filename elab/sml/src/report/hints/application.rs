//! Applications that do not group as they were meant to.

use signet_common::{Diagnostic, Edit, Span};

use super::fits::{all_fit, components, content, fits, glance, is_of, is_open, parameters, result};
use super::text::Text;
use super::{Advice, Hints, Mismatch, Operation, as_call, as_infix, layout, origins};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::count;
use crate::statics::types::{Classes, Type, TypeKind};
use crate::syntax::ast::{Exp, ExpKind};

/// `f a b c`, seen from one of its arguments.
pub(super) struct Call<'a> {
    whole: &'a Exp<'a>,
    /// How many expressions enclose the current one, up to the whole.
    depth: usize,
    pub function: &'a Exp<'a>,
    args: Vec<&'a Exp<'a>>,
    at: usize,
}

impl<'a> Call<'a> {
    /// The call that the application this far out from the current expression is a part of.
    fn from(hints: &Hints<'a>, text: &Text, mut depth: usize) -> Option<Self> {
        let mut whole = hints.exps().nth(depth)?;
        let at = as_call(whole).1.len().checked_sub(1)?;
        for outer in hints.exps().skip(depth + 1) {
            match outer.kind {
                ExpKind::App(function, _)
                    if std::ptr::eq(function, whole) && !text.is_parenthesized(whole.span) =>
                {
                    (whole, depth) = (outer, depth + 1);
                }
                _ => break,
            }
        }
        let (function, args) = as_call(whole);
        (at < args.len()).then_some(Self { whole, depth, function, args, at })
    }

    /// The call that has the expression this far out as an argument.
    pub fn around(hints: &Hints<'a>, text: &Text, depth: usize) -> Option<Self> {
        let call = Self::from(hints, text, depth + 1)?;
        std::ptr::eq(call.args[call.at], hints.exps().nth(depth)?).then_some(call)
    }

    /// The arguments from `first` to `last`, with their parentheses.
    fn span(&self, text: &Text, first: usize, last: usize) -> Span {
        text.widen(self.args[first].span).to(text.widen(self.args[last].span))
    }
}

/// Another way to group the phrases around `exp`, which would give it the expected type.
pub(super) fn regroup<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    exp: &'a Exp<'a>,
    mismatch: Mismatch<'a>,
) -> Option<Advice> {
    let (found, expected) = (mismatch.found, mismatch.expected.ty);
    if let Some(operation) = Operation::around(&cx.hints) {
        return negation(text, operation, found)
            .or_else(|| passed_operator(text, operation, found))
            .or_else(|| loose_operator(cx, text, operation, expected));
    }
    if let Some(call) = Call::around(&cx.hints, text, 0) {
        let advice = nested_call(cx, text, &call, call.at)
            .or_else(|| tuple_wanted(cx, text, &call, expected))
            .or_else(|| curried_wanted(cx, text, call.whole, call.at))
            .or_else(|| cons_argument(cx, text, &call, found, expected))
            .or_else(|| {
                let ty = glance(cx, call.function);
                swapped(cx, text, &call.args, &parameters(ty), call.at)
                    .map(|advice| advice.misread(call.whole.span))
            });
        if advice.is_some() {
            return advice;
        }
    }
    let parent = cx.hints.exps().nth(1);
    if let Some(tuple @ &Exp { kind: ExpKind::Tuple(items), .. }) = parent
        && let Some(call) = Call::around(&cx.hints, text, 1)
    {
        let wanted = components(parameters(glance(cx, call.function)).get(call.at)?)?;
        let items: Vec<_> = items.iter().collect();
        let at = items.iter().position(|&item| std::ptr::eq(item, exp))?;
        return swapped(cx, text, &items, &wanted, at).map(|advice| advice.misread(tuple.span));
    }
    // A function whose first parameter has any type takes the tuple for that, and then waits for more.
    let last = as_call(exp).1.len().checked_sub(1)?;
    curried_wanted(cx, text, exp, last).filter(|_| matches!(found.form(), TypeKind::Arrow(..)))
}

/// `f -1`, which subtracts from `f`.
fn negation(text: &Text, operation: Operation<'_>, found: Type<'_>) -> Option<Advice> {
    let Operation { whole, operator, right, at_left, .. } = operation;
    if !at_left || text.of(operator.span) != "-" || parameters(found).is_empty() {
        return None;
    }
    let operand = text.widen(as_call(right).0.span);
    let sign = Span { start: operator.span.start, end: operand.start };
    let edits = match as_call(right).0.kind {
        ExpKind::Literal(_) => vec![Edit::replace(sign, "~")],
        _ => vec![Edit::replace(sign, "(~"), Edit::after(operand, ")")],
    };
    let advice = Advice::new("`-` always subtracts; a negative number is written with `~`", edits);
    Some(advice.misread(whole.span))
}

/// `foldl + 0 xs`, where `foldl` was meant to take the operator.
fn passed_operator(text: &Text, operation: Operation<'_>, found: Type<'_>) -> Option<Advice> {
    let Operation { whole, operator, at_left, .. } = operation;
    let takes_operator = components(parameters(parameters(found).first()?).first()?)?.len() == 2;
    (at_left && takes_operator).then(|| {
        let (name, span) = (text.of(operator.span), operator.span);
        let edit = Edit::replace(span, format!("(op {name}{})", if name.ends_with('*') { " " } else { "" }));
        Advice::new(format!("to pass the infix `{name}` as a function, write `op` before it"), [edit])
            .misread(whole.span)
    })
}

/// From `first` to the end of the chain of operators that it starts, as far as they go with `operator`.
fn chain(hints: &Hints<'_>, text: &Text, first: Span, operator: &str) -> Span {
    let is_kin =
        |other: &str| other == operator || [other, operator].iter().all(|name| "+-*/ div mod".contains(name));
    let links = hints.exps().skip(2).step_by(2).map_while(|exp| Some((exp, as_infix(exp)?)));
    let mut span = first;
    for (exp, [other, left, _]) in links {
        if !is_kin(text.of(other.span)) || !super::contains(left.span, first) {
            break;
        }
        span = first.to(exp.span);
        if text.is_parenthesized(exp.span) {
            break;
        }
    }
    span
}

/// `f a ^ b`, where `f` was meant to take `a ^ b`.
fn loose_operator<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    operation: Operation<'a>,
    expected: Type<'a>,
) -> Option<Advice> {
    let Operation { operator, left, right, at_left, .. } = operation;
    let (function, args) = as_call(left);
    let arg = *args.last().filter(|_| at_left && !text.is_parenthesized(left.span))?;
    let parameter = *parameters(glance(cx, function)).get(args.len() - 1)?;
    let operator_type = glance(cx, operator);
    let (operands, outcome) = (components(parameters(operator_type).first()?)?, result(operator_type, 1)?);
    let (arg_type, right_type) = (glance(cx, arg), glance(cx, right));
    let is_better = fits(arg_type, expected)
        && fits(outcome, parameter)
        && !(is_open(arg_type) && is_open(parameter))
        && fits(right_type, operands[1])
        && (!operands[0].is(operands[1]) || fits(arg_type, right_type));
    is_better.then(|| {
        let name = text.of(operator.span);
        let span = chain(&cx.hints, text, text.widen(arg.span), name);
        let message = format!(
            "a function takes its argument before `{name}` does; put the whole argument in parentheses"
        );
        Advice::new(message, Edit::parenthesize(span)).misread(left.span.to(span))
    })
}

/// `f x :: xs`, where `f` was meant to take `x :: xs`.
fn cons_argument<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    call: &Call<'a>,
    found: Type<'a>,
    expected: Type<'a>,
) -> Option<Advice> {
    let whole = cx.hints.exps().nth(call.depth + 2)?;
    let [operator, left, _] = as_infix(whole)?;
    let is_head =
        std::ptr::eq(left, call.whole) && call.at + 1 == call.args.len() && !text.is_parenthesized(left.span);
    (is_head && text.of(operator.span) == "::" && fits(found, content(cx, expected, "list")?)).then(|| {
        let message = "a function takes its argument before `::` does; put the whole list in parentheses";
        let list = text.widen(call.args[call.at].span).to(whole.span);
        Advice::new(message, Edit::parenthesize(list)).misread(whole.span)
    })
}

/// `f g x`, where `f` was meant to take `g x`, and `g` is the argument at `at`.
fn nested_call<'a>(cx: &mut Elaborator<'a, '_>, text: &Text, call: &Call<'a>, at: usize) -> Option<Advice> {
    let (outer, inner) = (parameters(glance(cx, call.function)), glance(cx, call.args[at]));
    let (wanted, taken) = (*outer.get(at)?, parameters(inner));
    let spare = call.args.len().checked_sub(outer.len()).filter(|&spare| spare > 0)?;
    let mut edits = Vec::from(Edit::parenthesize(call.span(text, at, at + spare)));
    // In `f g h x`, each takes the call of the next.
    let (mut first, mut ty, mut taken) = (at, inner, taken);
    while taken.len() == 1 && first + 1 < at + spare {
        if !fits(result(ty, 1)?, wanted) && first == at {
            return None;
        }
        first += 1;
        ty = glance(cx, call.args[first]);
        taken = parameters(ty);
        edits.extend(Edit::parenthesize(call.span(text, first, at + spare)));
    }
    let rest = &call.args[first + 1..=at + spare];
    let outcome = result(ty, rest.len())?;
    (all_fit(cx, rest, &taken) && (first > at || fits(outcome, wanted))).then(|| {
        let (function, arg) = (text.quote(call.function.span), text.quote(call.args[at].span));
        let message =
            format!("{function} is given the function {arg} itself; to give it the result, add parentheses");
        Advice::new(message, edits).misread(call.whole.span)
    })
}

/// `f a b`, where `f` takes `(a, b)`.
fn tuple_wanted<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    call: &Call<'a>,
    wanted: Type<'a>,
) -> Option<Advice> {
    let wanted = components(wanted)?;
    let args = call.args.get(call.at..call.at + wanted.len())?;
    let is_surplus = call.args.len() > parameters(glance(cx, call.function)).len();
    (is_surplus && all_fit(cx, args, &wanted)).then(|| {
        let commas = args[1..].iter().map(|arg| Edit::before(text.gap_before(text.widen(arg.span)), ","));
        let parentheses = Edit::parenthesize(call.span(text, call.at, call.at + wanted.len() - 1));
        let function = text.quote(call.function.span);
        let message = format!("{function} takes one tuple of {}, and not curried arguments", wanted.len());
        Advice::new(message, commas.chain(parentheses)).misread(call.whole.span)
    })
}

/// `f (a, b)`, where `f` takes `a` and then `b`.
fn curried_wanted<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    call: &'a Exp<'a>,
    at: usize,
) -> Option<Advice> {
    let (function, args) = as_call(call);
    let &Exp { span, kind: ExpKind::Tuple(items @ [_, _, ..]) } = args[at] else { return None };
    let (items, wanted): (Vec<_>, _) = (items.iter().collect(), parameters(glance(cx, function)));
    let has_room = wanted.len() + 1 >= args.len() + items.len();
    (has_room && all_fit(cx, &items, &wanted[at..])).then(|| {
        let separate = items.iter().map(|item| match item.kind {
            ExpKind::Id(_) | ExpKind::Literal(_) | ExpKind::List(_) | ExpKind::Tuple(_) => {
                text.of(item.span).to_owned()
            }
            _ => format!("({})", text.of(item.span)),
        });
        let space = if text.gap_before(span).start == span.start { " " } else { "" };
        let message = format!(
            "{} is curried: it takes its arguments one by one, and not as a tuple",
            text.quote(function.span)
        );
        let edit = Edit::replace(span, format!("{space}{}", separate.collect::<Vec<_>>().join(" ")));
        Advice::new(message, [edit]).misread(call.span)
    })
}

/// The argument at `at` and one other are in each other's places.
fn swapped<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    args: &[&'a Exp<'a>],
    wanted: &[Type<'a>],
    at: usize,
) -> Option<Advice> {
    let other = (0..args.len().min(wanted.len()).min(8)).find(|&other| {
        let mut order = args.to_vec();
        order.swap(at, other);
        let is_known = [at, other].iter().all(|&index| !is_open(glance(cx, args[index])));
        other != at && at < wanted.len() && is_known && all_fit(cx, &order, wanted)
    })?;
    let [a, b] = [at, other].map(|index| text.widen(args[index].span));
    let space = |span: Span| if text.before(span).ends_with(char::is_alphanumeric) { " " } else { "" };
    let edits =
        [(a, b), (b, a)].map(|(old, new)| Edit::replace(old, format!("{}{}", space(old), text.of(new))));
    Some(Advice::new("these two arguments may be the wrong way round", edits))
}

/// Reports the current application, whose function has the type `ty`.
pub(crate) fn not_a_function<'a>(
    cx: &mut Elaborator<'a, '_>,
    function: &'a Exp<'a>,
    ty: Type<'a>,
    arg: Span,
) {
    let [shown] = cx.show_types([ty]);
    let message =
        format!("this has type `{shown}`, which is not a function, but it is applied to an argument");
    let mut diagnostic = Diagnostic::new(codes::NOT_A_FUNCTION, function.span, message);
    if let Some(text) = Text::at(&cx.session.sources, function.span)
        && cx.hints.may_guess()
    {
        let call = Call::from(&cx.hints, &text, 0);
        let advice = layout::joined_lines(cx, &text).or_else(|| surplus(cx, &text, call.as_ref()?, ty));
        advice.into_iter().for_each(|advice| advice.give(&mut cx.hints, &mut diagnostic));
        if let Some(call) = call.filter(|_| diagnostic.fixes.is_empty()) {
            origins::point_at(cx, &text, call.function, &mut diagnostic);
        }
    }
    if diagnostic.labels.iter().all(|label| label.0 != arg) {
        diagnostic.labels.insert(0, (arg, "the argument".to_owned()));
    }
    cx.report(diagnostic);
}

/// What is missing before the argument at `call.at`, which is one too many.
fn surplus<'a>(cx: &mut Elaborator<'a, '_>, text: &Text, call: &Call<'a>, ty: Type<'a>) -> Option<Advice> {
    let (arg, parent) = (call.args[call.at], cx.hints.exps().nth(call.depth + 1));
    let (span, arg_type) = (text.widen(arg.span), glance(cx, arg));
    let is_last = call.at + 1 == call.args.len();
    let insert = |message: &str, token: &str| {
        let gaps = call.args[call.at..].iter().map(|arg| text.gap_before(text.widen(arg.span)));
        Some(Advice::new(message, gaps.map(|gap| Edit::replace(gap, token))).misread(call.whole.span))
    };
    let is_item = parent.is_some_and(|parent| match parent.kind {
        ExpKind::List(_) => true,
        ExpKind::Tuple(_) => text.of(parent.span).starts_with('(') && !text.is_parenthesized(call.whole.span),
        _ => false,
    });
    let is_statement =
        matches!(ty.form(), TypeKind::Record([])) && !is_last && !parameters(arg_type).is_empty();
    if is_statement || !is_item && layout::is_offside(text, span, call.whole.span) {
        return Some(layout::joined_statements(text, (call.whole, parent), &call.args, call.at));
    }
    if let Some(advice) = (0..call.at).rev().take(4).find_map(|at| nested_call(cx, text, call, at)) {
        return Some(advice);
    }
    let rest_fits = call.args[call.at..].iter().all(|arg| fits(glance(cx, arg), ty));
    match arg.kind {
        ExpKind::List([index]) if is_last && call.at == 0 && content(cx, ty, "list").is_some() => {
            let lookup =
                format!("List.nth ({}, {})", text.of(text.widen(call.function.span)), text.of(index.span));
            Some(Advice::new("a list is indexed with `List.nth`", [Edit::replace(call.whole.span, lookup)]))
        }
        _ if is_item && rest_fits => insert("a `,` may be missing", ", "),
        _ if rest_fits && is_of(ty, Classes::STRING) => insert("strings are joined with `^`", " ^ "),
        _ if rest_fits && call.at == 0 && (is_of(ty, Classes::INT) || is_of(ty, Classes::REAL)) => {
            Some(Advice::new("an operator such as `*`, or a `,`, may be missing between them", []))
        }
        _ if call.at > 0 => {
            let (function, takes) = (text.quote(call.function.span), count(call.at, "argument"));
            Some(Advice::new(format!("{function} takes {takes}, but is given {}", call.args.len()), []))
        }
        _ => None,
    }
}
