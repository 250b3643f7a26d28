//! Matches that do not test what they seem to.

use signet_common::{Diagnostic, Edit, Span, Symbol};

use super::fits::{content, fits};
use super::text::Text;
use super::{Advice, Cause, Frame, Hints, Mismatch, REACH, contains, report_once};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::env::{Item, Space, Status};
use crate::statics::names::PlaceKind;
use crate::statics::types::{Type, TypeKind};
use crate::syntax::ast::{self, DecKind, ExpKind, Rule};
use crate::tree::{Arm, Pat, PatKind};

/// How many variables of a match are compared with every name in scope.
const VARIABLES: usize = 8;

/// A match that ends the last rule of another, with no parentheses to close it.
struct Nesting<'a> {
    inner: &'a ast::Exp<'a>,
    rules: &'a [Rule<'a>],
    outer: Span,
    outer_rule: &'a Rule<'a>,
    outer_subject: Type<'a>,
}

impl<'a> Nesting<'a> {
    fn current(hints: &Hints<'a>, text: &Text) -> Option<Self> {
        let mut frames = hints.frames().skip_while(|frame| matches!(frame, Frame::Rule(..)));
        let Frame::Exp(inner) = frames.next()? else { return None };
        let (ExpKind::Case(_, rules) | ExpKind::Handle(_, rules) | ExpKind::Fn(rules)) = inner.kind else {
            return None;
        };
        let mut body = inner;
        loop {
            match frames.next()? {
                _ if text.is_parenthesized(body.span) => return None,
                Frame::Exp(exp) if exp.span.end == inner.span.end => body = exp,
                Frame::Rule(outer_rules, index, outer_subject) => {
                    let Frame::Exp(outer) = frames.next()? else { return None };
                    return Some(Self {
                        inner,
                        rules,
                        outer: outer.span,
                        outer_rule: &outer_rules[index],
                        outer_subject,
                    });
                }
                _ => return None,
            }
        }
    }

    /// Whether the rule at `index` is laid out as one of the outer match.
    fn is_outdented(&self, text: &Text, index: usize) -> bool {
        let [own, outer] =
            [&self.rules[index], self.outer_rule].map(|rule| text.column(text.widen(rule.pat.span)));
        own <= outer && !text.on_one_line(self.rules[index].pat.span, self.rules[0].pat.span)
    }

    fn close_before(&self, text: &Text, index: usize) -> Option<Advice> {
        let last = self.rules.get(index.checked_sub(1)?)?;
        let keyword = match self.inner.kind {
            ExpKind::Case(..) => "case",
            ExpKind::Fn(_) => "fn",
            _ => "handle",
        };
        let span = Span { start: self.inner.span.start, end: text.widen(last.body.span).end };
        let message = format!("the inner `{keyword}` takes all the rules after it; put it in parentheses");
        Some(Advice::new(message, Edit::parenthesize(span)))
    }
}

/// A rule of an outer match that an inner one has taken.
pub(super) fn nested_match<'a>(
    cx: &Elaborator<'a, '_>,
    text: &Text,
    mismatch: Mismatch<'a>,
) -> Option<Advice> {
    let Frame::Rule(rules, index, _) = cx.hints.frames().next()? else { return None };
    let (nesting, pat) = (Nesting::current(&cx.hints, text)?, rules[index].pat.span);
    let is_outer = if pat == mismatch.span {
        fits(mismatch.found, nesting.outer_subject)
    } else {
        nesting.is_outdented(text, index)
    };
    let first = (1..index).find(|&earlier| nesting.is_outdented(text, earlier)).unwrap_or(index);
    Some(nesting.close_before(text, first).filter(|_| is_outer)?.misread(nesting.outer))
}

/// `[x :: xs]`, where the list is one of elements.
pub(super) fn cons_of_list<'a>(
    cx: &Elaborator<'a, '_>,
    text: &Text,
    mismatch: Mismatch<'a>,
) -> Option<Advice> {
    let Span { start, end } = mismatch.span;
    let is_bracketed =
        text.before(mismatch.span).ends_with('[') && text.after(mismatch.span).starts_with(']');
    let is_cons = content(cx, mismatch.found, "list").is_some() && text.of(mismatch.span).contains("::");
    (mismatch.is_pattern && is_bracketed && is_cons).then(|| {
        let edits = [
            Edit::replace(Span { start: start - 1, end: start }, "("),
            Edit::replace(Span { start: end, end: end + 1 }, ")"),
        ];
        Advice::new("brackets make a list of one element; a pattern with `::` goes in parentheses", edits)
    })
}

/// Reports a constructor that lacks its argument, and that was declared at `declared`.
pub(crate) fn bare_constructor(cx: &mut Elaborator<'_, '_>, mut diagnostic: Diagnostic, declared: Span) {
    let span = diagnostic.span;
    let next_argument = cx.hints.decs().next().and_then(|dec| {
        let DecKind::Fun { binds, .. } = dec.kind else { return None };
        let clause = binds.iter().flat_map(|bind| bind.clauses).find(|clause| contains(clause.span, span))?;
        Some((dec.span, clause.args.windows(2).find(|pair| pair[0].span == span)?[1].span))
    });
    if let Some(text) = Text::at(&cx.session.sources, span) {
        let advice = match next_argument {
            Some((dec, next)) if !text.is_parenthesized(span) => {
                let message = "in a clause, a constructor and its argument go in parentheses together";
                Advice::new(message, Edit::parenthesize(span.to(text.widen(next)))).misread(dec)
            }
            _ => {
                let is_argument =
                    cx.hints.frames().next().is_some_and(|frame| !matches!(frame, Frame::Rule(..)));
                let (open, close) =
                    if is_argument && !text.is_parenthesized(span) { ("(", " _)") } else { ("", " _") };
                let edits = [Edit::before(span, open), Edit::after(span, close)];
                Advice::new(format!("write `{} _` to match any", text.of(span)), edits)
            }
        };
        advice.give(&mut cx.hints, &mut diagnostic);
    }
    report_once(cx, Cause::Demand(declared, diagnostic.message.clone()), diagnostic);
}

/// `val f x = …` and `fn x y => …`, where the first name, at `span`, is read as a constructor.
pub(super) fn curried_pattern(cx: &mut Elaborator<'_, '_>, text: &Text, span: Span) -> Option<Advice> {
    let applied = |pat: &ast::Pat<'_>| match pat.kind {
        ast::PatKind::Con(id, arg) if id.span() == span && pat.span.start == span.start => {
            Some((id.last.name, text.widen(arg.span)))
        }
        _ => None,
    };
    let mut frames = cx.hints.frames();
    let (innermost, outer) = (frames.next()?, frames.next());
    match (innermost, outer) {
        _ if !text.of(span).starts_with(char::is_lowercase) => None,
        (Frame::Dec(dec @ &ast::Dec { kind: DecKind::Val { plain: [bind], recursive: [], .. }, .. }), _) => {
            applied(&bind.pat)?;
            let keyword = Span { start: dec.span.start, end: dec.span.start + 3 };
            Some(
                Advice::new(
                    "a function with arguments is declared with `fun`",
                    [Edit::replace(keyword, "fun")],
                )
                .misread(dec.span),
            )
        }
        (Frame::Rule([rule], ..), Some(Frame::Exp(exp @ &ast::Exp { kind: ExpKind::Fn(_), .. }))) => {
            let (_, second) = applied(&rule.pat)?;
            let message = "`fn` takes one argument; write one `fn` for each, or take a tuple";
            Some(Advice::new(message, [Edit::replace(text.gap_before(second), " => fn ")]).misread(exp.span))
        }
        _ => None,
    }
}

/// Reports a pattern that applies an ordinary value.
pub(crate) fn not_a_constructor(cx: &mut Elaborator<'_, '_>, mut diagnostic: Diagnostic) {
    let advice = Text::at(&cx.session.sources, diagnostic.span)
        .and_then(|text| curried_pattern(cx, &text, diagnostic.span));
    let advice = advice.unwrap_or_else(|| {
        Advice::new("a pattern only takes values apart; bind a variable, and test it with `if`", [])
    });
    advice.give(&mut cx.hints, &mut diagnostic);
    let declared = diagnostic.labels.first().map_or(diagnostic.span, |label| label.0);
    report_once(cx, Cause::Demand(declared, diagnostic.message.clone()), diagnostic);
}

/// Calls `visit` on each variable of a pattern, with whether it is used.
fn each_variable(pat: &Pat<'_>, visit: &mut impl FnMut(Symbol, Span, bool)) {
    match pat.kind {
        PatKind::Var(place) if let PlaceKind::Variable { name, .. } = place.kind.get() => {
            visit(name, pat.span, place.used.get());
        }
        PatKind::Layered(_, inner) | PatKind::Construct(_, Some(inner)) => each_variable(inner, visit),
        PatKind::Record(fields, _) => fields.iter().for_each(|field| each_variable(&field.1, visit)),
        PatKind::Vector(_, items) | PatKind::Or(items) => {
            items.iter().for_each(|item| each_variable(item, visit))
        }
        _ => {}
    }
}

fn variables(arms: &[Arm<'_>]) -> Vec<(Symbol, Span)> {
    let mut found = Vec::new();
    arms.iter().for_each(|arm| each_variable(&arm.pat, &mut |name, span, _| found.push((name, span))));
    found
}

/// Whether an earlier error may have lost a constructor, which these patterns then take for a variable.
pub(crate) fn has_lost_constructor(cx: &mut Elaborator<'_, '_>, arms: &[Arm<'_>]) -> bool {
    cx.error_count() > 0 && variables(arms).into_iter().any(|(name, _)| cx.may_be_lost((Space::Value, name)))
}

/// A constructor with no argument that is spelt nearly as this variable is.
fn meant_constructor(
    cx: &mut Elaborator<'_, '_>,
    name: Symbol,
    span: Span,
    is_handler: bool,
) -> Option<Advice> {
    let mut keys = cx.visible_keys(None);
    keys.retain(|key| cx.text(key.1).len().abs_diff(cx.text(name).len()) <= 2);
    keys.retain(|&key| {
        matches!(cx.find(key), Some(Item::Value(value)) if value.is_constructor()
            && (is_handler || !matches!(value.status, Status::Exception))
            && !matches!(value.scheme.get().body.form(), TypeKind::Arrow(..)))
    });
    let nearest = super::nearest_name(cx, &keys, (Space::Value, name)).filter(|_| cx.text(name).len() > 1)?;
    let nearest = cx.text(nearest);
    Some(Advice::new(format!("did you mean the constructor `{nearest}`?"), [Edit::replace(span, nearest)]))
}

/// Says why the rule after `earlier` is never reached.
pub(crate) fn explain_redundancy(
    cx: &mut Elaborator<'_, '_>,
    diagnostic: &mut Diagnostic,
    earlier: &[Arm<'_>],
    is_handler: bool,
) {
    let Some(text) = Text::at(&cx.session.sources, diagnostic.span).filter(|_| cx.hints.may_guess()) else {
        return;
    };
    let nesting = Nesting::current(&cx.hints, &text).and_then(|nesting| {
        let first = (1..nesting.rules.len().min(earlier.len() + 1))
            .find(|&index| nesting.is_outdented(&text, index))?;
        Some(nesting.close_before(&text, first)?.misread(nesting.outer))
    });
    let recent = &earlier[earlier.len().saturating_sub(REACH)..];
    let catch_all = || {
        variables(recent).into_iter().rev().take(VARIABLES).find_map(|(name, span)| {
            let caption = format!("`{}` is a variable, which matches anything", cx.text(name));
            let is_whole = recent.iter().any(|arm| arm.pat.span == span);
            let advice = meant_constructor(cx, name, span, is_handler).or_else(|| {
                match cx.find((Space::Value, name)) {
                    Some(Item::Value(value)) if value.span.start != 0 && !contains(value.span, span) => {
                        let message =
                            format!("to compare with the value of `{}`, use `if` and `=`", cx.text(name));
                        Some(
                            Advice::new(message, [])
                                .label(value.span, "the pattern shadows this, and does not compare with it"),
                        )
                    }
                    _ => is_whole
                        .then(|| Advice::new("rules are tried in order, so the most general goes last", [])),
                }
            });
            Some(advice?.label(span, caption))
        })
    };
    nesting.or_else(catch_all).into_iter().for_each(|advice| advice.give(&mut cx.hints, diagnostic));
}

/// Whether `other` tests for a constructor in the place where `pat` has the variable at `span`.
fn tests_at(pat: &Pat<'_>, other: &Pat<'_>, span: Span) -> bool {
    match (pat.kind, other.kind) {
        (PatKind::Var(_), PatKind::Construct(..)) => pat.span == span,
        (PatKind::Construct(own, Some(inner)), PatKind::Construct(theirs, Some(other))) => {
            own.value.span == theirs.value.span && tests_at(inner, other, span)
        }
        (PatKind::Record(fields, _), PatKind::Record(others, _)) => fields
            .iter()
            .zip(others)
            .any(|(field, other)| field.0 == other.0 && tests_at(&field.1, &other.1, span)),
        _ => false,
    }
}

/// Warns of an unused variable that is spelt as constructors are, and stands where constructors do.
pub(crate) fn stray_constructors(cx: &mut Elaborator<'_, '_>, arms: &[Arm<'_>], is_handler: bool) {
    let Some((last, earlier)) = arms.split_last().filter(|_| arms.len() > 1 || is_handler) else { return };
    let mut strays = Vec::new();
    each_variable(&last.pat, &mut |name, span, is_used| {
        let is_capitalized =
            |name: &str| name.len() > 2 && name.starts_with(|first: char| first.is_ascii_uppercase());
        if !is_used && is_capitalized(cx.text(name)) {
            strays.push((name, span));
        }
    });
    for (name, span) in strays.into_iter().take(VARIABLES) {
        if is_handler && last.pat.span == span
            || earlier.iter().any(|arm| tests_at(&last.pat, &arm.pat, span))
        {
            let message =
                format!("`{}` is not a constructor, so this pattern matches anything", cx.text(name));
            let mut diagnostic = Diagnostic::new(codes::STRAY_CONSTRUCTOR, span, message);
            let meant = cx.hints.may_guess().then(|| meant_constructor(cx, name, span, is_handler)).flatten();
            let advice = meant.unwrap_or_else(|| {
                Advice::new(
                    "if that is meant, write `_`; if not, correct or qualify the name",
                    [Edit::replace(span, "_")],
                )
            });
            advice.give(&mut cx.hints, &mut diagnostic);
            cx.report(diagnostic);
        }
    }
}
