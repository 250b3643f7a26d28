//! What is said when a phrase does not have the type that its context needs.

use signet_common::{Diagnostic, Span};
use signet_kernel::syntax::Label;

use super::Printer;
use super::hints::{self, Cause, Mismatch};
use super::types::{identical, same_former};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::{Expected, Role};
use crate::statics::Stamp;
use crate::statics::types::{Classes, Fields, Type, TypeKind, find_field, is_tuple};
use crate::statics::unify::Clash;

/// Two types that are longer than this together are shown only where they differ.
const SHORT_TYPES: usize = 70;

impl<'a> Elaborator<'a, '_> {
    pub fn expect(&mut self, span: Span, found: Type<'a>, expected: Expected<'a>) {
        if let Err(clash) = self.statics.unify(found, expected.ty) {
            self.type_error(Mismatch { span, found, expected, clash, is_pattern: false });
        }
    }

    pub fn expect_pattern(&mut self, span: Span, found: Type<'a>, expected: Expected<'a>) {
        if let Err(clash) = self.statics.unify(found, expected.ty) {
            self.type_error(Mismatch { span, found, expected, clash, is_pattern: true });
        }
    }

    #[cold]
    fn type_error(&mut self, failure: Mismatch<'a>) {
        let Mismatch { span, found, expected, clash, is_pattern } = failure;
        // To print a wide record for each of many such errors would take quadratic time.
        if let Clash::MissingField(label, _) = clash
            && !self.hints.may_guess()
        {
            self.error(
                codes::MISSING_FIELD,
                span,
                format!("this record has no field `{}`", self.label_text(label)),
            );
            return self.statics.poison(expected.ty);
        }
        let (mut printer, phrase) = (Printer::default(), if is_pattern { "pattern" } else { "expression" });
        let (found_text, expected_text) = self.contrast(&mut printer, found, expected.ty);
        let detail = self.describe_clash(&mut printer, clash);
        let mismatch = format!("this {phrase} has type `{found_text}`, but `{expected_text}` is expected");
        let is_whole = |a: Type<'a>, b: Type<'a>| a.is(found) && b.is(expected.ty);
        let (code, message, note) = match clash {
            Clash::Different(a, b) if is_whole(a, b) && self.record_difference(a, b).is_none() => {
                (codes::TYPE_MISMATCH, mismatch, None)
            }
            Clash::Different(..) => (codes::TYPE_MISMATCH, mismatch, Some(detail)),
            Clash::Overloading(classes, ty) if !ty.is(found) || classes == classes.preferred() => {
                (codes::TYPE_MISMATCH, mismatch, None)
            }
            Clash::Overloading(..) => (codes::OVERLOADING, detail, None),
            Clash::Circular(..) => (codes::CIRCULAR_TYPE, detail, Some(mismatch)),
            Clash::NoEquality(ty) => (codes::NO_EQUALITY, detail, (!ty.is(found)).then_some(mismatch)),
            Clash::Escape(_) => (codes::ESCAPE, detail, None),
            Clash::MissingField(..) => (codes::MISSING_FIELD, detail, None),
        };
        let mut diagnostic = Diagnostic::new(code, span, message);
        let is_attribute =
            code == codes::OVERLOADING || code == codes::NO_EQUALITY || code == codes::MISSING_FIELD;
        let caption = if is_attribute && expected.role == Role::Argument {
            "required by this".to_owned()
        } else {
            reason(expected.role, &expected_text)
        };
        match expected.origin {
            _ if code == codes::ESCAPE => {}
            Span::NONE if matches!(expected.role, Role::Condition | Role::Raised) => {
                diagnostic.notes.push(caption)
            }
            origin if origin != span => diagnostic.labels.push((origin, caption)),
            _ => {}
        }
        diagnostic.notes.extend(note);
        let demand = hints::explain_mismatch(self, failure, &mut diagnostic);
        if diagnostic.help.is_none() {
            diagnostic.help = self.advice(clash);
        }
        // Where only the labels of records differ, or another change is the answer, abstraction is not to blame.
        if diagnostic.fixes.is_empty()
            && !matches!(clash, Clash::Different(a, b) if self.record_difference(a, b).is_some())
        {
            printer.explain_names(self, &mut diagnostic);
        }
        let cause = match (clash, demand) {
            (Clash::Different(a, b), _) if let Some(cause) = hints::abstract_pair(a, b) => cause,
            (_, Some(demand)) => Cause::Demand(demand, diagnostic.message.clone()),
            _ if expected.origin.start == 0 => Cause::Demand(span, diagnostic.message.clone()),
            _ => Cause::Demand(expected.origin, diagnostic.message.clone()),
        };
        hints::report_once(self, cause, diagnostic);
        self.hints.repeats.mismatched = span;
        self.statics.poison(found);
        // An unknown that has refused one type would refuse the next for the same reason.
        let would_repeat = code != codes::TYPE_MISMATCH || expected.role == Role::Argument;
        if would_repeat && matches!(expected.ty.form(), TypeKind::Unknown(_)) {
            self.statics.poison(expected.ty);
        }
    }

    /// Both types in full if they are short, and otherwise with `_` for the parts that they share.
    fn contrast(&mut self, printer: &mut Printer<'a>, a: Type<'a>, b: Type<'a>) -> (String, String) {
        printer.reserve_written_names(self, b);
        let whole = (printer.ty(self, a), printer.ty(self, b));
        if whole.0.len() + whole.1.len() <= SHORT_TYPES {
            return whole;
        }
        let (mut pending, mut different, mut fuel) = (vec![(a, b)], Vec::new(), 10_000);
        while let Some((a, b)) = pending.pop().filter(|_| fuel > 0) {
            if identical(a, b, &mut fuel) {
                printer.elided.extend([a.repr(), b.repr()].map(std::ptr::from_ref));
            } else if let (TypeKind::Record(a), TypeKind::Record(b)) = (a.form(), b.form()) {
                pending.extend(a.iter().filter_map(|field| Some((field.1, find_field(b, field.0)?))));
            } else if same_former(a, b) {
                pending.extend(a.head().children().zip(b.head().children()));
            } else {
                different.extend([a, b]);
            }
        }
        // One node may stand both where the types agree and where they do not.
        for ty in different {
            self.statics.each_young_node(ty, Stamp::BUILT_IN, &mut |node| {
                printer.elided.remove(&std::ptr::from_ref(node));
            });
        }
        let parts = (printer.ty(self, a), printer.ty(self, b));
        printer.elided.clear();
        parts
    }

    pub fn describe_clash(&mut self, printer: &mut Printer<'a>, clash: Clash<'a>) -> String {
        match clash {
            Clash::Different(a, b) => self
                .record_difference(a, b)
                .unwrap_or_else(|| format!("`{}` is not `{}`", printer.ty(self, a), printer.ty(self, b))),
            Clash::Circular(unknown, ty) => {
                format!(
                    "this needs a type that contains itself: `{}` = `{}`",
                    printer.ty(self, unknown),
                    printer.ty(self, ty)
                )
            }
            Clash::NoEquality(ty) => format!("the type `{}` does not admit equality", printer.ty(self, ty)),
            Clash::Escape(ty) if matches!(ty.form(), TypeKind::Param { .. }) => {
                format!(
                    "the type variable `{}` would be used outside the declaration that binds it",
                    printer.ty(self, ty)
                )
            }
            Clash::Escape(ty) => format!(
                "the type `{}` would be used outside the scope of its declaration",
                printer.ty(self, ty)
            ),
            Clash::Overloading(classes, ty) if classes == classes.preferred() => {
                let default = self.default_type(classes);
                format!("`{}` is not `{}`", printer.ty(self, ty), printer.ty(self, default))
            }
            Clash::Overloading(classes, ty) => {
                let kinds = [
                    (Classes::INT, "integers"),
                    (Classes::WORD, "words"),
                    (Classes::REAL, "reals"),
                    (Classes::CHAR, "characters"),
                    (Classes::STRING, "strings"),
                ];
                let kinds: Vec<_> = kinds
                    .into_iter()
                    .filter(|kind| classes.meet(kind.0).is_some())
                    .map(|kind| kind.1)
                    .collect();
                let (ty, kinds) = (printer.ty(self, ty), kinds.join(", "));
                let kinds = kinds
                    .rsplit_once(", ")
                    .map_or(kinds.clone(), |(some, last)| format!("{some} and {last}"));
                format!("this has type `{ty}`, but the operator is overloaded only on {kinds}")
            }
            Clash::MissingField(label, record) => {
                format!("the type `{}` has no field `{}`", printer.ty(self, record), self.label_text(label))
            }
        }
    }

    /// How two record types differ in their labels.
    fn record_difference(&self, a: Type<'a>, b: Type<'a>) -> Option<String> {
        let (TypeKind::Record(found), TypeKind::Record(wanted)) = (a.form(), b.form()) else { return None };
        if is_tuple(found) && is_tuple(wanted) {
            return Some(format!("a tuple of {} is not a tuple of {}", found.len(), wanted.len()));
        }
        let only = |these: Fields<'a>, those: Fields<'a>, verdict: &str| {
            let labels = these.iter().filter(|field| find_field(those, field.0).is_none());
            let labels: Vec<_> =
                labels.take(12).map(|field| format!("`{}`", self.label_text(field.0))).collect();
            (!labels.is_empty()).then(|| format!("{verdict} {}", labels.join(", ")))
        };
        let differences = [only(wanted, found, "lacks"), only(found, wanted, "should not have")];
        Some(format!("the record {}", differences.into_iter().flatten().collect::<Vec<_>>().join(", and ")))
    }

    fn advice(&mut self, clash: Clash<'a>) -> Option<String> {
        match clash {
            Clash::MissingField(Label::Value(name), record)
                if let TypeKind::Record(fields) = record.form() =>
            {
                let labels: Vec<_> = fields.iter().map(|field| self.label_text(field.0)).collect();
                let nearest = signet_common::nearest(self.text(name), labels.iter().map(String::as_str))?;
                Some(format!("did you mean `{nearest}`?"))
            }
            Clash::NoEquality(ty) => match ty.form() {
                TypeKind::Param { .. } => Some(
                    "a type variable that admits equality is written with two primes, as `''a`".to_owned(),
                ),
                TypeKind::App(name, _) if !Classes::REAL.admits(name.numeric.get()) => None,
                TypeKind::App(..) | TypeKind::Unknown(_) => Some("compare reals with `Real.==`".to_owned()),
                TypeKind::Arrow(..) => {
                    Some("functions cannot be compared; an argument may be missing".to_owned())
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// The caption for the phrase that a requirement comes from.
fn reason(role: Role, expected: &str) -> String {
    match role {
        Role::Argument => format!("this needs `{expected}` there"),
        Role::Annotation => "expected because of this annotation".to_owned(),
        Role::Condition => "a condition is a `bool`".to_owned(),
        Role::Raised => "only an exception can be raised".to_owned(),
        Role::Branch => "all branches have one type, which this one decides".to_owned(),
        Role::Element => "the elements of a list have one type, which this one decides".to_owned(),
        Role::Pattern => "expected because of the value that is matched".to_owned(),
        Role::Clause => "expected because of this earlier pattern".to_owned(),
        Role::Binding => "expected because of how this function is declared and called".to_owned(),
        Role::Result => "expected because of this earlier clause".to_owned(),
        Role::Alternative => format!("it has type `{expected}` in this alternative"),
    }
}
