//! Expressions that are one step from the expected type: a conversion, another operator or another constant.

use signet_common::{Edit, Span};

use super::application::Call;
use super::fits::{content, fits, glance, is_of, is_open, parameters, result};
use super::text::Text;
use super::{Advice, Mismatch, Operation};
use crate::elaborator::Elaborator;
use crate::infer::{Role, count};
use crate::statics::types::{Classes, Type, TypeKind};
use crate::statics::unify::Clash;
use crate::syntax::ast::{Exp, ExpKind, Literal};

const APPEND: &str = "`::` puts one element in front; to join two lists, use `@`";
const NO_COERCION: &str = "an integer is never converted to a real by itself";

pub(super) fn convert<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    exp: &'a Exp<'a>,
    mismatch: Mismatch<'a>,
) -> Option<Advice> {
    // In `xs :: [x]`, it is the element that is at fault.
    if let Some(outer) =
        Operation::at_depth(&cx.hints, 1).filter(|outer| text.of(outer.operator.span) == "::")
        && matches!(outer.right.kind, ExpKind::List(_))
        && content(cx, mismatch.expected.ty, "list").is_some_and(|element| fits(element, mismatch.found))
    {
        return Some(
            Advice::new(APPEND, [Edit::replace(outer.operator.span, "@")]).misread(outer.whole.span),
        );
    }
    let operation = Operation::around(&cx.hints);
    (operation.and_then(|operation| other_operator(cx, text, operation, mismatch)))
        .or_else(|| other_constant(text, exp, mismatch))
        .or_else(|| conversion(cx, text, exp, mismatch))
}

fn other_operator<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    operation: Operation<'a>,
    Mismatch { found, expected, clash, .. }: Mismatch<'a>,
) -> Option<Advice> {
    let Operation { whole, operator, left, right, at_left } = operation;
    let (name, other) = (text.of(operator.span), glance(cx, operation.other()));
    let (left_type, right_type) = if at_left { (found, other) } else { (other, found) };
    let [left_element, right_element] = [left_type, right_type].map(|ty| content(cx, ty, "list"));
    let both = |class| is_of(found, class) && (is_of(other, class) || is_open(other));
    let are_lists = content(cx, found, "list").is_some() && fits(found, other);
    // `a + b + c` has one mistake.
    let links = cx.hints.exps().skip(2).step_by(2).map_while(super::as_infix);
    let links: Vec<_> = links.map(|link| link[0].span).take_while(|&span| text.of(span) == name).collect();
    let outermost = cx.hints.exps().nth(2 * links.len()).map_or(whole.span, |exp| exp.span);
    let write = |message: &str, new: &str| {
        Some(Advice::new(message, links.iter().map(|&span| Edit::replace(span, new))).misread(outermost))
    };
    let replace = |message: &str, edits: Vec<Edit>| Some(Advice::new(message, edits).misread(whole.span));
    let is_statement =
        cx.hints.exps().nth(3).is_none_or(|parent| matches!(parent.kind, ExpKind::Sequence(_)));
    match name {
        "+" | "@" if both(Classes::STRING) => write("strings are joined with `^`", "^"),
        "+" | "^" if are_lists => write("lists are joined with `@`", "@"),
        "/" if both(Classes::INT) && at_left => {
            write("`/` divides reals; integers are divided with `div`, or converted with `real`", "div")
        }
        "div" if both(Classes::REAL) => write("reals are divided with `/`", "/"),
        "@" if at_left
            && left_element.is_none()
            && right_element.is_none_or(|element| fits(found, element)) =>
        {
            replace(
                "`@` joins two lists; to put one element in front, use `::`",
                vec![Edit::replace(operator.span, "::")],
            )
        }
        "::" if left_element.is_some() && right_element.is_some() && fits(left_type, right_type) => {
            replace(APPEND, vec![Edit::replace(operator.span, "@")])
        }
        "::" if !at_left
            && left_element.is_some_and(|element| fits(element, found))
            && right_element.is_none() =>
        {
            let last = text.widen(right.span);
            let edits =
                vec![Edit::replace(operator.span, "@"), Edit::before(last, "["), Edit::after(last, "]")];
            replace("`::` adds at the front only; to add at the end, join a list of one element", edits)
        }
        "=" if !at_left
            && is_statement
            && content(cx, left_type, "ref").is_some_and(|held| fits(held, found)) =>
        {
            replace(
                "`=` compares; to assign to a reference, use `:=`",
                vec![Edit::replace(operator.span, ":=")],
            )
        }
        "=" | "<>" if !at_left && content(cx, left_type, "ref").is_some_and(|held| fits(held, found)) => {
            replace("a reference is read with `!`", text.apply("!", left, false).into())
        }
        "=" | "<>" if matches!(clash, Clash::NoEquality(_)) && is_of(found, Classes::REAL) => {
            let function = if name == "=" { "Real.== (" } else { "Real.!= (" };
            let between = Span { start: text.widen(left.span).end, end: text.widen(right.span).start };
            let edits = vec![
                Edit::before(whole.span, function),
                Edit::replace(between, ", "),
                Edit::after(whole.span, ")"),
            ];
            replace("reals have no `=`, as rounding makes it unreliable; compare them with `Real.==`", edits)
        }
        ":=" if at_left && !is_open(found) => replace(
            "only a reference can be assigned: declare it with `ref`, and read it with `!`",
            Vec::new(),
        ),
        "+" | "-" | "*" | "<" | ">" | "<=" | ">="
            if !at_left && is_of(found, Classes::REAL) && is_of(expected.ty, Classes::INT) =>
        {
            Some(to_real(text, left, false))
        }
        _ => None,
    }
}

fn is_decimal(constant: &str) -> bool {
    let digits = constant.trim_start_matches('~');
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn real_constant(text: &Text, span: Span) -> Advice {
    Advice::new(format!("{NO_COERCION}; write `{}.0`", text.of(span)), [Edit::after(span, ".0")])
}

fn to_real(text: &Text, exp: &Exp<'_>, is_argument: bool) -> Advice {
    if is_decimal(text.of(exp.span)) {
        return real_constant(text, exp.span);
    }
    Advice::new(format!("{NO_COERCION}; convert it with `real`"), text.apply("real ", exp, is_argument))
}

fn other_constant(
    text: &Text,
    exp: &Exp<'_>,
    Mismatch { found, expected, .. }: Mismatch<'_>,
) -> Option<Advice> {
    let is_by_example = matches!(expected.role, Role::Element | Role::Branch | Role::Result);
    match exp.kind {
        _ if is_by_example && is_of(found, Classes::REAL) && is_decimal(text.of(expected.origin)) => {
            Some(real_constant(text, expected.origin))
        }
        ExpKind::Literal(Literal::String([_])) if is_of(expected.ty, Classes::CHAR) => Some(Advice::new(
            "a character is written with `#` before the quotes",
            [Edit::before(exp.span, "#")],
        )),
        ExpKind::Literal(Literal::Char(_)) if is_of(expected.ty, Classes::STRING) => {
            let hash = Span { start: exp.span.start, end: exp.span.start + 1 };
            Some(Advice::new("a string is written without `#`", [Edit::delete(hash)]))
        }
        _ => None,
    }
}

fn conversion<'a>(
    cx: &mut Elaborator<'a, '_>,
    text: &Text,
    exp: &'a Exp<'a>,
    Mismatch { found, expected, clash, .. }: Mismatch<'a>,
) -> Option<Advice> {
    let (wanted, is_argument) = (expected.ty, Call::around(&cx.hints, text, 0).is_some());
    let apply =
        |message: &str, function: &str| Some(Advice::new(message, text.apply(function, exp, is_argument)));
    let advise = |message: &str| Some(Advice::new(message, []));
    let holds = |ty, tycon, other: Type<'a>| content(cx, ty, tycon).is_some_and(|held| fits(held, other));
    let is_bool = matches!(found.form(), TypeKind::App(name, []) if name.span.start == 0 && cx.dotted(name.path.iter().copied()) == "bool");
    let missing =
        (1..=parameters(found).len()).find(|&given| result(found, given).is_some_and(|ty| fits(ty, wanted)));
    match clash {
        Clash::Circular(..) if holds(wanted, "list", found) || holds(found, "list", wanted) => advise(
            "one value is used both as a list and as an element of it; `::` takes an element and a list, and `@` two lists",
        ),
        Clash::Circular(..) | Clash::NoEquality(_) | Clash::Escape(_) | Clash::MissingField(..) => None,
        _ if holds(found, "ref", wanted) => apply("a reference is read with `!`", "!"),
        _ if is_of(wanted, Classes::REAL) && is_of(found, Classes::INT) => {
            Some(to_real(text, exp, is_argument))
        }
        _ if is_of(wanted, Classes::INT) && is_of(found, Classes::REAL) => {
            apply("convert the real with `round`, or with `floor`, `ceil` or `trunc`", "round ")
        }
        _ if is_of(wanted, Classes::STRING)
            && expected.role == Role::Argument
            && let Some(function) = shower(found, is_bool) =>
        {
            apply(&format!("convert it to a string with `{function}`"), &format!("{function} "))
        }
        _ if expected.role == Role::Condition && is_of(found, Classes::INT) => {
            advise("a number is not a truth value; compare it, as in `n <> 0`")
        }
        _ if expected.role == Role::Raised && is_of(found, Classes::STRING) => {
            apply("to raise a message, put it in the exception `Fail`", "Fail ")
        }
        _ if holds(found, "option", wanted) => {
            advise("this may be `NONE`; take it apart with `case`, or give a default with `getOpt`")
        }
        _ if holds(wanted, "option", found) => apply("an optional value is made with `SOME`", "SOME "),
        _ if is_of(found, Classes::STRING)
            && content(cx, wanted, "list")
                .is_some_and(|held| is_of(held, Classes::CHAR) || is_open(held)) =>
        {
            apply("a string is not a list; `explode` gives its characters, and `size` its length", "explode ")
        }
        _ if is_of(wanted, Classes::STRING)
            && content(cx, found, "list").is_some_and(|held| is_of(held, Classes::CHAR)) =>
        {
            apply("a list of characters is made into a string with `implode`", "implode ")
        }
        _ if missing == Some(1) && matches!(parameters(found)[0].form(), TypeKind::Record([])) => {
            let (open, close) =
                if is_argument && !text.is_parenthesized(exp.span) { ("(", " ())") } else { ("", " ()") };
            let edits = [Edit::before(exp.span, open), Edit::after(exp.span, close)];
            let is_callable =
                matches!(exp.kind, ExpKind::Id(_) | ExpKind::App(..)) && super::as_infix(exp).is_none();
            Some(Advice::new(
                "this is a function; call it with `()`",
                edits.into_iter().filter(|_| is_callable),
            ))
        }
        _ if let Some(missing) = missing => {
            advise(&format!("the function may be missing {}", count(missing, "argument")))
        }
        _ if holds(wanted, "list", found) && content(cx, found, "list").is_none() => {
            let edits = [Edit::before(exp.span, "["), Edit::after(exp.span, "]")];
            Some(Advice::new("a list of one element is written in brackets", edits))
        }
        _ if matches!(wanted.form(), TypeKind::Record([])) && expected.role != Role::Argument => {
            apply("if its value is not needed, discard it with `ignore`", "ignore ")
        }
        _ => None,
    }
}

/// The function that writes a value of a basic type as a string.
fn shower(ty: Type<'_>, is_bool: bool) -> Option<&'static str> {
    let showers = [(Classes::INT, "Int.toString"), (Classes::REAL, "Real.toString"), (Classes::CHAR, "str")];
    let shower = showers.into_iter().find(|shower| is_of(ty, shower.0)).map(|shower| shower.1);
    shower.or(is_bool.then_some("Bool.toString"))
}
