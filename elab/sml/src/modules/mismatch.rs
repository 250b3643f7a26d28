//! What is said when a structure does not match a signature.

use signet_common::{Code, Diagnostic, Span, Symbol};

use super::matching::Matching;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::count;
use crate::report::Printer;
use crate::report::hints::{self, Cause};
use crate::statics::env::{Key, Structure};
use crate::statics::types::TypeKind::{Arrow, Param, Record};
use crate::statics::types::{Scheme, TyFun, Type, is_tuple};
use crate::statics::unify::Clash;

/// The phrase that asks for a match.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub actual: Span,
    /// The signature, or the name of the functor that is applied.
    pub required: Span,
    purpose: Purpose,
}

#[derive(Clone, Copy)]
enum Purpose {
    Ascription,
    Argument,
    Instance,
    /// A functor of this name is matched to its specification, on the side of the parameter or the result.
    FunctorParameter(Symbol),
    FunctorResult(Symbol),
}

impl Site {
    pub fn ascription(actual: Span, required: Span) -> Self {
        Self { actual, required, purpose: Purpose::Ascription }
    }

    pub fn argument(actual: Span, functor: Span) -> Self {
        Self { actual, required: functor, purpose: Purpose::Argument }
    }

    pub fn instance(span: Span) -> Self {
        Self { actual: span, required: span, purpose: Purpose::Instance }
    }

    pub(super) fn in_functor(self, name: Symbol, is_parameter: bool) -> Self {
        let purpose =
            if is_parameter { Purpose::FunctorParameter(name) } else { Purpose::FunctorResult(name) };
        Self { purpose, ..self }
    }
}

/// A component that `spec` has and `actual` lacks.
pub(super) struct Missing<'a> {
    /// From the structure that is being matched.
    pub path: Vec<Symbol>,
    pub key: Key,
    pub noun: &'static str,
    pub specified: Span,
    pub actual: Structure<'a>,
    pub spec: Structure<'a>,
}

/// How a component fails its specification.
pub(super) enum Fault<'a> {
    Arity {
        found: usize,
        wanted: usize,
    },
    Definition {
        found: TyFun<'a>,
        wanted: TyFun<'a>,
    },
    Equality(TyFun<'a>),
    NotADatatype,
    Constructors {
        lacks: Vec<Symbol>,
        extra: Vec<Symbol>,
    },
    ConstructorType {
        name: Symbol,
        found: Option<Type<'a>>,
        wanted: Option<Type<'a>>,
    },
    /// What the value is specified as, and is not.
    Status(&'static str),
    Value {
        found: Scheme<'a>,
        wanted: Scheme<'a>,
        clash: Clash<'a>,
    },
}

impl<'a> Elaborator<'a, '_> {
    /// What the two sides of a match are called.
    fn parties(&self, site: Site) -> (String, String) {
        let functor = |name| {
            if name == self.statics.words.curried {
                "the functor".to_owned()
            } else {
                format!("functor `{}`", self.text(name))
            }
        };
        match site.purpose {
            Purpose::Ascription => ("the structure".into(), "the signature".into()),
            Purpose::Argument => ("the argument".into(), "the functor's parameter".into()),
            Purpose::Instance => ("the instance".into(), "its class".into()),
            Purpose::FunctorParameter(name) => {
                ("the specified parameter".into(), format!("the actual parameter of {}", functor(name)))
            }
            Purpose::FunctorResult(name) => {
                (format!("the result of {}", functor(name)), "its specification".into())
            }
        }
    }

    /// The error stands at the signature or the functor's name, which is short, unlike the structure.
    fn mismatch(&self, code: Code, site: Site, message: String) -> Diagnostic {
        Diagnostic::new(code, site.required, message)
    }

    pub(super) fn report_missing(&mut self, matching: &Matching<'a>) {
        let Some(first) = matching.missing.first() else { return };
        if hints::has_broken_declaration(self, matching.site.actual) {
            self.hints.repeats.withheld += 1;
            return;
        }
        let (actual, required) = self.parties(matching.site);
        let describe = |Missing { path, noun, .. }: &Missing<'a>| match path.last() {
            Some(&last) if last == self.statics.words.curried => "a further parameter".to_owned(),
            _ => format!("{noun} `{}`", self.dotted(path.iter().copied())),
        };
        let all: Vec<_> = matching.missing.iter().map(describe).collect();
        let message = format!("{actual} lacks what {required} requires: {}", all.join(", "));
        let mut diagnostic = self.mismatch(codes::MISSING_COMPONENTS, matching.site, message);
        diagnostic.labels.extend(
            matching.missing.iter().take(8).map(|missing| (missing.specified, "specified here".to_owned())),
        );
        let written = (
            matching.site.actual,
            matches!(matching.site.purpose, Purpose::Argument) && first.path.len() == 1,
        );
        hints::missing_components(self, &mut diagnostic, [first.actual, first.spec], first.key, written);
        // A use of one of these would be the same mistake, and so would another match.
        self.hints.repeats.missed.extend(matching.missing.iter().map(|missing| missing.key));
        let cause = Cause::Unbound(first.key, format!("specified at {}", first.specified.start));
        hints::report_once(self, cause, diagnostic);
    }

    pub(super) fn report_fault(
        &mut self,
        matching: &Matching<'a>,
        last: &[Symbol],
        fault: Fault<'a>,
        declared: Span,
        specified: Span,
    ) {
        let (actual, required) = self.parties(matching.site);
        let name = self.dotted(matching.path.iter().chain(last).copied());
        let quoted = |this: &Self, names: &[Symbol]| {
            names.iter().map(|&name| format!("`{}`", this.text(name))).collect::<Vec<_>>().join(", ")
        };
        let mut printer = Printer::default();
        let (mut code, mut note) = (codes::TYPE_SPEC_MISMATCH, None);
        // Once a type is not the specified one, the types of the values tell nothing new.
        let is_type = !matches!(fault, Fault::Value { .. } | Fault::Status(_));
        if (self.hints.repeats.faulty_match == Some(matching.site.required)
            || self.hints.repeats.disputed.contains(&declared))
            && matches!(fault, Fault::Value { .. } | Fault::ConstructorType { .. })
        {
            self.hints.repeats.withheld += 1;
            return;
        }
        if matches!(fault, Fault::Arity { .. } | Fault::Definition { .. }) {
            self.hints.repeats.faulty_match = Some(matching.site.required);
        }
        let cause = match fault {
            Fault::Value { clash: Clash::Different(a, b), .. } => hints::abstract_pair(a, b),
            _ => None,
        };
        if !is_type && specified.start != 0 {
            self.hints.repeats.disputed.insert(specified);
        }
        let message = match fault {
            Fault::Arity { found, wanted } => {
                format!(
                    "type `{name}` takes {} in {actual}, but {wanted} in {required}",
                    count(found, "argument")
                )
            }
            Fault::Definition { found, wanted } => {
                let (found, wanted) = (printer.tyfun(self, found), printer.tyfun(self, wanted));
                format!("type `{name}` is `{found}` in {actual}, but {required} requires `{wanted}`")
            }
            Fault::Equality(found) => {
                format!(
                    "{required} requires type `{name}` to admit equality, and `{}` does not",
                    printer.tyfun(self, found)
                )
            }
            Fault::NotADatatype => format!(
                "{required} requires `{name}` to be a datatype, but in {actual} it has no constructors"
            ),
            Fault::Constructors { lacks, extra } => {
                let lacks = (!lacks.is_empty()).then(|| format!("lacks {}", quoted(self, &lacks)));
                let extra = (!extra.is_empty()).then(|| format!("also has {}", quoted(self, &extra)));
                let difference = lacks.into_iter().chain(extra).collect::<Vec<_>>().join(" and ");
                format!(
                    "datatype `{name}` does not have the constructors that {required} lists: it {difference}"
                )
            }
            Fault::ConstructorType { name: constructor, found, wanted } => {
                let mut arg = |ty: Option<Type<'a>>| {
                    ty.map_or("no argument".to_owned(), |ty| format!("`{}`", printer.ty(self, ty)))
                };
                let (found, wanted) = (arg(found), arg(wanted));
                format!(
                    "constructor `{}` of `{name}` takes {found} in {actual}, but {wanted} in {required}",
                    self.text(constructor)
                )
            }
            Fault::Status(wanted) => {
                code = codes::STATUS_MISMATCH;
                format!("{required} requires `{name}` to be {wanted}, but in {actual} it is not")
            }
            Fault::Value { found, wanted, clash } => {
                code = codes::VALUE_MISMATCH;
                let (found_text, wanted_text) = (printer.scheme(self, found), printer.scheme(self, wanted));
                note = self.explain_value_clash(&mut printer, clash, found, wanted);
                format!(
                    "value `{name}` has type `{found_text}` in {actual}, but {required} requires `{wanted_text}`"
                )
            }
        };
        let mut diagnostic = self
            .mismatch(code, matching.site, message)
            .label(declared, "declared here")
            .label(specified, "specified here");
        diagnostic.notes.extend(note);
        if let Some(&last) = last.last().filter(|_| !is_type) {
            hints::point_at_specified_type(self, &mut diagnostic, last, specified);
        }
        printer.explain_names(self, &mut diagnostic);
        let demand = if specified.start == 0 { matching.site.required } else { specified };
        hints::report_once(
            self,
            cause.unwrap_or(Cause::Demand(demand, name.rsplit('.').next().unwrap_or_default().to_owned())),
            diagnostic,
        );
    }

    fn explain_value_clash(
        &mut self,
        printer: &mut Printer<'a>,
        clash: Clash<'a>,
        found: Scheme<'a>,
        wanted: Scheme<'a>,
    ) -> Option<String> {
        match clash {
            _ if curries(found.body, wanted.body) => {
                Some("it is curried, but is specified to take its arguments as a tuple".to_owned())
            }
            _ if curries(wanted.body, found.body) => {
                Some("it takes its arguments as a tuple, but is specified as curried".to_owned())
            }
            Clash::Escape(ty) if matches!(ty.form(), Param { .. }) => {
                Some("the value restriction kept its type from being generalized".to_owned())
            }
            Clash::NoEquality(ty) if matches!(ty.form(), Param { .. }) => {
                Some("it needs equality on a type variable that is specified without it".to_owned())
            }
            Clash::Different(a, b)
                if matches!(a.form(), Param { .. }) || matches!(b.form(), Param { .. }) =>
            {
                Some("its type is less general than the specified one".to_owned())
            }
            Clash::Different(a, b) if a.is(found.body) && b.is(wanted.body) => None,
            _ => Some(self.describe_clash(printer, clash)),
        }
    }
}

/// Whether `curried` takes one by one as many arguments as `tupled` takes in a tuple.
fn curries<'a>(curried: Type<'a>, tupled: Type<'a>) -> bool {
    let arguments = |mut ty: Type<'a>| {
        std::iter::from_fn(move || {
            let Arrow(from, to) = ty.form() else { return None };
            ty = to;
            Some(from)
        })
    };
    let width = |ty| match arguments(ty).next().map(|first| first.form()) {
        Some(Record(fields)) if is_tuple(fields) => fields.len(),
        _ => 0,
    };
    width(tupled) > 1
        && width(curried) != width(tupled)
        && arguments(curried).count() + 1 == arguments(tupled).count() + width(tupled)
}
