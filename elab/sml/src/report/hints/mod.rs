//! Guesses at the mistake behind a message, and the rules that keep one mistake to one message.
//!
//! Inference only leaves a trail of the phrases that it is in. All else happens once there is something to report,
//! and nothing here changes a verdict: a message is withheld only after an error has been given.

mod application;
mod conversion;
mod fits;
mod layout;
mod listing;
mod matching;
mod names;
mod origins;
mod outline;
mod patterns;
mod project;
mod repeats;
mod text;
mod types;

use signet_common::{Diagnostic, Edit, Span};

pub(crate) use self::application::not_a_function;
pub(crate) use self::matching::{has_broken_declaration, missing_components, point_at_specified_type};
use self::names::nearest_name;
pub(crate) use self::names::unbound;
pub(crate) use self::origins::{note_demand, note_open_type, note_written};
pub(crate) use self::patterns::{
    bare_constructor, explain_redundancy, has_lost_constructor, not_a_constructor, stray_constructors,
};
pub(crate) use self::repeats::{Cause, abstract_pair, report_once};
use self::text::Text;
pub(crate) use self::types::{type_arity, unbound_tyvar};
use crate::elaborator::Elaborator;
use crate::infer::Expected;
use crate::statics::types::Type;
use crate::statics::unify::Clash;
use crate::syntax::ast::{Dec, Exp, ExpKind, Program, Rule};

/// How many messages get a guess. Each may read the whole environment, and nobody reads past the first screens.
const GUESSES: usize = 100;

/// How many phrases, messages or characters of a line one guess may read.
const REACH: usize = 200;

/// A phrase that is being elaborated.
#[derive(Clone, Copy)]
pub(crate) enum Frame<'a> {
    Dec(&'a Dec<'a>),
    Exp(&'a Exp<'a>),
    /// One rule of a match, and the type that it matches.
    Rule(&'a [Rule<'a>], usize, Type<'a>),
}

#[derive(Default)]
pub(crate) struct Hints<'a> {
    /// The enclosing phrases, innermost last.
    pub trail: Vec<Frame<'a>>,
    pub repeats: repeats::Repeats,
    pub origins: origins::Origins<'a>,
    outline: outline::Outline<'a>,
    guesses: usize,
}

impl<'a> Hints<'a> {
    pub fn begin_file(&mut self, program: Program<'a>) {
        self.outline.unread.push(program);
    }

    /// Takes one of the run's guesses, if any is left.
    pub fn may_guess(&mut self) -> bool {
        self.guesses += 1;
        self.guesses <= GUESSES
    }

    fn frames(&self) -> impl Iterator<Item = Frame<'a>> + Clone {
        self.trail.iter().rev().take(REACH).copied()
    }

    /// The expressions that directly enclose each other here, innermost first.
    fn exps(&self) -> impl Iterator<Item = &'a Exp<'a>> + Clone {
        self.frames().map_while(|frame| if let Frame::Exp(exp) = frame { Some(exp) } else { None })
    }

    /// The enclosing declarations, innermost first.
    fn decs(&self) -> impl Iterator<Item = &'a Dec<'a>> {
        self.frames().filter_map(|frame| if let Frame::Dec(dec) = frame { Some(dec) } else { None })
    }
}

/// What was probably meant.
struct Advice {
    message: String,
    /// Empty if it takes a person to make the change.
    edits: Vec<Edit>,
    labels: Vec<(Span, String)>,
    /// A phrase that was not read as it was meant, so that its other errors say nothing new.
    misread: Option<Span>,
}

impl Advice {
    fn new(message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self { message: message.into(), edits: Vec::from_iter(edits), labels: Vec::new(), misread: None }
    }

    fn label(mut self, span: Span, caption: impl Into<String>) -> Self {
        self.labels.push((span, caption.into()));
        self
    }

    fn misread(self, span: Span) -> Self {
        Self { misread: Some(span), ..self }
    }

    fn give(self, hints: &mut Hints<'_>, diagnostic: &mut Diagnostic) {
        diagnostic.labels.extend(self.labels);
        diagnostic.add_fix(self.message, self.edits);
        hints.repeats.misread_next = self.misread;
    }
}

/// A phrase that does not have the type that its context needs.
#[derive(Clone, Copy)]
pub(crate) struct Mismatch<'a> {
    pub span: Span,
    pub found: Type<'a>,
    pub expected: Expected<'a>,
    pub clash: Clash<'a>,
    pub is_pattern: bool,
}

/// Adds what was probably meant, and where the types come from. Gives the declaration that made the demand, if any did.
pub(crate) fn explain_mismatch<'a>(
    cx: &mut Elaborator<'a, '_>,
    mismatch: Mismatch<'a>,
    diagnostic: &mut Diagnostic,
) -> Option<Span> {
    let text = Text::at(&cx.session.sources, mismatch.span).filter(|_| cx.hints.may_guess())?;
    let exp = cx.hints.exps().next().filter(|exp| exp.span == mismatch.span && !mismatch.is_pattern);
    let misreading = match exp {
        _ if mismatch.is_pattern => patterns::nested_match(cx, &text, mismatch),
        Some(exp) => {
            layout::joined_lines(cx, &text).or_else(|| application::regroup(cx, &text, exp, mismatch))
        }
        None => None,
    };
    if let Some(advice) = misreading {
        advice.give(&mut cx.hints, diagnostic);
        return None;
    }
    if let Clash::Different(a, b) = mismatch.clash {
        diagnostic.notes.extend(types::identity(cx, [a, b]));
    }
    let advice = origins::explain(cx, &text, mismatch, diagnostic)
        .or_else(|| conversion::convert(cx, &text, exp?, mismatch))
        .or_else(|| patterns::cons_of_list(cx, &text, mismatch));
    advice.into_iter().for_each(|advice| advice.give(&mut cx.hints, diagnostic));
    origins::point_at_declarations(cx, &text, exp, mismatch, diagnostic)
}

fn contains(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

/// The operator and the operands of an infix expression.
fn as_infix<'a>(exp: &'a Exp<'a>) -> Option<[&'a Exp<'a>; 3]> {
    match exp.kind {
        ExpKind::App(operator, &Exp { span, kind: ExpKind::Tuple([left, right]) }) if span == exp.span => {
            Some([operator, left, right])
        }
        _ => None,
    }
}

/// The function of `f a b`, and its arguments.
fn as_call<'a>(mut exp: &'a Exp<'a>) -> (&'a Exp<'a>, Vec<&'a Exp<'a>>) {
    let mut args = Vec::new();
    while let ExpKind::App(function, arg) = exp.kind
        && as_infix(exp).is_none()
        && args.len() < REACH
    {
        args.push(arg);
        exp = function;
    }
    args.reverse();
    (exp, args)
}

/// The infix expression that has the current expression as an operand.
#[derive(Clone, Copy)]
struct Operation<'a> {
    whole: &'a Exp<'a>,
    operator: &'a Exp<'a>,
    left: &'a Exp<'a>,
    right: &'a Exp<'a>,
    at_left: bool,
}

impl<'a> Operation<'a> {
    fn around(hints: &Hints<'a>) -> Option<Self> {
        Self::at_depth(hints, 0)
    }

    /// The same for the expression this far out.
    fn at_depth(hints: &Hints<'a>, depth: usize) -> Option<Self> {
        let mut exps = hints.exps().skip(depth);
        let (operand, whole) = (exps.next()?, exps.nth(1)?);
        let [operator, left, right] = as_infix(whole)?;
        let at_left = std::ptr::eq(operand, left);
        (at_left || std::ptr::eq(operand, right)).then_some(Self { whole, operator, left, right, at_left })
    }

    fn other(self) -> &'a Exp<'a> {
        if self.at_left { self.right } else { self.left }
    }
}
