//! Lines that were meant to stand alone, and were read as arguments of the line above.

use signet_common::{Edit, Span};

use super::text::Text;
use super::{Advice, REACH, as_call, as_infix};
use crate::elaborator::Elaborator;
use crate::statics::env::Space;
use crate::syntax::ast::{DecKind, Exp, ExpKind};
use crate::syntax::width;

const JOINED: &str = "this line is read as an argument of the line above";

/// Whether a phrase starts a line that is not indented past the phrase `outer`.
pub(super) fn is_offside(text: &Text, span: Span, outer: Span) -> bool {
    let column = text.column(span);
    text.starts_line(span) && (column == text.column(outer) || column <= width(text.indentation(outer)))
}

/// An argument that starts a line of its own, with the keyword that would make it a declaration if `=` follows.
struct Line<'a> {
    first: &'a Exp<'a>,
    keyword: Option<&'static str>,
}

/// The lines of the current declaration that start where a declaration would.
pub(super) fn joined_lines<'a>(cx: &mut Elaborator<'a, '_>, text: &Text) -> Option<Advice> {
    let dec = cx.hints.decs().next()?;
    let mut pending: Vec<_> = cx.hints.exps().last().map(|exp| (exp, false)).into_iter().collect();
    pending.extend(cx.hints.exps().filter(|exp| as_infix(exp).is_some()).last().map(|exp| (exp, false)));
    pending.extend(cx.hints.exps().take_while(|exp| as_infix(exp).is_none()).map(|exp| (exp, false)));
    pending.reverse();
    let functions = if let DecKind::Fun { binds, .. } = dec.kind { binds } else { &[] };
    let names: Vec<_> = functions.iter().take(REACH).map(|bind| text.of(bind.name.span)).collect();
    let mut lines = Vec::<Line>::new();
    for _ in 0..REACH {
        let Some((exp, precedes_equals)) = pending.pop() else { break };
        if let Some([operator, left, right]) = as_infix(exp) {
            pending.extend([(right, precedes_equals), (left, text.of(operator.span) == "=")]);
            continue;
        }
        let (_, args) = as_call(exp);
        let is_start = |span: Span| {
            let is_clause = precedes_equals && names.contains(&text.of(span));
            is_offside(text, span, dec.span) || is_clause && text.starts_line(span)
        };
        let starts: Vec<_> = (0..args.len()).filter(|&at| is_start(text.widen(args[at].span))).collect();
        for &at in &starts {
            let is_clause = names.contains(&text.of(args[at].span));
            let keyword = if is_clause {
                "|"
            } else if at + 1 == args.len() {
                "val"
            } else {
                "fun"
            };
            let keyword = (precedes_equals && starts.last() == Some(&at)).then_some(keyword);
            if lines.iter().all(|line| line.first.span != args[at].span) {
                lines.push(Line { first: args[at], keyword });
            }
        }
    }
    let first = lines.iter().min_by_key(|line| line.first.span.start)?;
    let rest = text.after(dec.span).trim_start();
    let ends_group = cx.hints.decs().nth(1).is_none() && (rest.is_empty() || rest.starts_with(';'));
    let message = match first.keyword {
        Some("|") => "the clauses of a function are separated with `|`".to_owned(),
        Some(keyword) => format!("if this line is a declaration, start it with `{keyword}`"),
        None if ends_group => "end the declaration above with `;`".to_owned(),
        None => "to run an expression among declarations, write `val _ =` before it".to_owned(),
    };
    let edit = |line: &Line| {
        let span = text.widen(line.first.span);
        match line.keyword {
            Some(keyword) => Edit::before(span, format!("{keyword} ")),
            None if ends_group => Edit::before(text.gap_before(span), ";"),
            None => Edit::before(span, "val _ = "),
        }
    };
    for line in lines.iter().filter(|line| line.keyword.is_some()) {
        if let ExpKind::Id(id) = line.first.kind {
            cx.hints.repeats.missed.insert((Space::Value, id.last.name));
        }
    }
    Some(Advice::new(message, lines.iter().map(edit)).label(first.first.span, JOINED).misread(dec.span))
}

/// `f a`, then `g b` with no `;` between them. The statement that starts at `args[next]` is the second.
pub(super) fn joined_statements(
    text: &Text,
    (call, parent): (&Exp<'_>, Option<&Exp<'_>>),
    args: &[&Exp<'_>],
    next: usize,
) -> Advice {
    let spans = args.iter().map(|arg| text.widen(arg.span)).enumerate().skip(next);
    let starts = spans.filter(|&(at, span)| at == next || is_offside(text, span, call.span));
    let mut edits: Vec<_> = starts.map(|(_, span)| Edit::before(text.gap_before(span), ";")).collect();
    let is_enclosed =
        parent.is_some_and(|parent| matches!(parent.kind, ExpKind::Sequence(_) | ExpKind::Let(..)));
    let mut message = "to run one expression after another, separate them with `;`".to_owned();
    if !is_enclosed && !text.is_parenthesized(call.span) {
        edits.extend(Edit::parenthesize(call.span));
        message += ", in parentheses";
    }
    Advice::new(message, edits).misread(call.span)
}
