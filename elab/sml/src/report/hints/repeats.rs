//! One mistake, one message: what has been reported, so that its consequences are not.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Code, Diagnostic, Diagnostics, Severity, Span};

use super::{Hints, contains};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::env::Key;
use crate::statics::names::Origin;
use crate::statics::types::{Type, TypeKind};
use crate::syntax::ast::DecKind;

/// How many further places of one mistake its message points at.
const LABELS: usize = 3;

/// A fix that would take more edits than this is left to a person.
const EDITS: usize = 200;

/// The warning that no export of a `.cm` file needs a member. An error can hide the need.
const UNNEEDED: Code = Code("W0202");

/// What two errors have in common if they come from one mistake.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    /// A name that is unbound, and where: in which structure or which file.
    Unbound(Key, String),
    /// A phrase that makes a demand, and how it is not met.
    Demand(Span, String),
    /// Two abstract types that were taken to be one, by the places that specify them.
    Types([u32; 2]),
}

/// The cause of a clash, if it is between two abstract types of the user's.
pub(crate) fn abstract_pair<'a>(a: Type<'a>, b: Type<'a>) -> Option<Cause> {
    let specified = |ty: Type<'a>| match ty.form() {
        TypeKind::App(name, _) if name.span.start != 0 && name.origin.get() != Origin::Datatype => {
            Some(name.span.start)
        }
        _ => None,
    };
    let (a, b) = (specified(a)?, specified(b)?);
    Some(Cause::Types([a.min(b), a.max(b)]))
}

struct Reported {
    index: usize,
    repeats: usize,
}

#[derive(Default)]
pub(crate) struct Repeats {
    causes: FxHashMap<Cause, Reported>,
    /// A file may be elaborated more than once.
    given: FxHashSet<(Span, String)>,
    /// The latest phrase that was not read as it was meant. It is set by the message that says so.
    misread: Option<Span>,
    misread_by_error: bool,
    pub(super) misread_next: Option<Span>,
    /// How many errors have gone unreported as consequences of others.
    pub withheld: usize,
    /// The names that a message has found missing from a structure or a declaration.
    pub missed: FxHashSet<Key>,
    /// The names that a message has found unbound.
    pub unbound: FxHashSet<Key>,
    /// The declarations whose types are in doubt: a function with a type error in it, or a specification that a structure
    /// has failed to meet. Their uses are not checked.
    pub disputed: FxHashSet<Span>,
    /// The latest signature whose types a structure did not match.
    pub faulty_match: Option<Span>,
    /// The latest phrase that did not have its expected type.
    pub mismatched: Span,
}

impl Hints<'_> {
    /// Whether a diagnostic says something new. It must be given if it does.
    pub fn admits(&mut self, diagnostic: &Diagnostic, follows_error: bool) -> bool {
        let is_new = self.repeats.admits(diagnostic, follows_error);
        if is_new
            && [codes::TYPE_MISMATCH, codes::CIRCULAR_TYPE, codes::NOT_A_FUNCTION].contains(&diagnostic.code)
        {
            let groups = self
                .decs()
                .filter_map(|dec| if let DecKind::Fun { binds, .. } = dec.kind { Some(binds) } else { None });
            let enclosing = groups.filter_map(|binds| {
                binds.get(binds.partition_point(|bind| bind.span.end <= diagnostic.span.start))
            });
            let names: Vec<_> = enclosing.map(|bind| bind.name.span).filter(|name| name.start != 0).collect();
            self.repeats.disputed.extend(names);
        }
        is_new
    }
}

impl Repeats {
    /// Whether an error has shown that the types in this phrase are not those that were meant.
    pub fn is_misread(&self, span: Span) -> bool {
        self.misread_by_error && self.misread.is_some_and(|misread| contains(misread, span))
    }

    fn admits(&mut self, diagnostic: &Diagnostic, follows_error: bool) -> bool {
        let (is_error, span) = (diagnostic.severity() == Severity::Error, diagnostic.span);
        let follows = self.misread.is_some_and(|misread| contains(misread, span))
            && (self.misread_by_error || !is_error);
        let follows = follows
            || !is_error && self.disputed.contains(&span)
            || diagnostic.code == codes::UNRESOLVED_RECORD
                && follows_error
                && (self.withheld > 0 || !self.unbound.is_empty());
        let is_new = !follows && self.given.insert((span, diagnostic.message.clone()));
        if let Some(misread) = self.misread_next.take().filter(|_| is_new) {
            (self.misread, self.misread_by_error) = (Some(misread), is_error);
        }
        self.withheld += usize::from(is_error && !is_new);
        is_new
    }

    pub(super) fn first(&self, cause: &Cause) -> Option<usize> {
        self.causes.get(cause).map(|reported| reported.index)
    }

    /// Has `cause` stand for the same mistake as `other` does.
    pub(super) fn identify(&mut self, cause: Cause, other: &Cause) {
        if let Some(index) = self.first(other) {
            self.causes.entry(cause).or_insert(Reported { index, repeats: 0 });
        }
    }

    /// Ends a run.
    pub fn finish(&self, diagnostics: &mut Diagnostics) {
        if diagnostics.errors() > 0 {
            diagnostics.withdraw_warnings(UNNEEDED);
        }
    }
}

/// Reports a diagnostic, unless one with the same cause has been. That one then points here too, and its fix covers both.
pub(crate) fn report_once(cx: &mut Elaborator<'_, '_>, cause: Cause, diagnostic: Diagnostic) {
    let Some(reported) = cx.hints.repeats.causes.get_mut(&cause) else {
        let index = cx.session.diagnostics.found().len();
        cx.report(diagnostic);
        if cx.session.diagnostics.found().len() > index {
            cx.hints.repeats.causes.insert(cause, Reported { index, repeats: 0 });
        }
        return;
    };
    let first = cx.session.diagnostics.amend(reported.index);
    let is_elsewhere =
        diagnostic.span != first.span && first.labels.iter().all(|label| label.0 != diagnostic.span);
    if is_elsewhere {
        reported.repeats += 1;
        if reported.repeats <= LABELS {
            first.labels.push((diagnostic.span, "the same problem shows here".to_owned()));
        } else if reported.repeats == LABELS + 1 {
            first.notes.push("it shows in further places too".to_owned());
        }
    }
    let earlier = std::mem::take(&mut first.fixes);
    for (mut fix, further) in earlier.into_iter().zip(diagnostic.fixes) {
        let new: Vec<_> = further.edits.into_iter().filter(|edit| !fix.edits.contains(edit)).collect();
        fix.edits.extend(new);
        if fix.edits.len() <= EDITS {
            first.add_fix(fix.message, fix.edits);
        }
    }
    cx.hints.repeats.misread_next = None;
    cx.hints.repeats.withheld += 1;
}
