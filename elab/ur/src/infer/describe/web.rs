//! Words for errors in XML and SQL, which speak of attributes, inputs and columns and not of the calls that those
//! expand to.

use signet_common::{Diagnostic, Edit, Span, Symbol, nearest};

use super::Describer;
use crate::codes;
use crate::infer::site::{Site, Usage};
use crate::text::{is_brief, occurrences};
use crate::types::{Con, Equation, Node};

/// Places that an error may turn out to be about, though it is found at a phrase around them.
#[derive(Default)]
pub struct Landmarks {
    /// The name that each input of a form is given.
    pub inputs: Vec<(Con, Span)>,
    /// The value of each `action` attribute.
    pub handlers: Vec<Span>,
    pub stray_tables: Vec<StrayTable>,
}

/// A table that a column names, and that its query does not have. That is no error in a subquery.
pub struct StrayTable {
    pub name: Con,
    pub span: Span,
    /// Where the query names its own tables.
    pub known: Vec<Span>,
}

/// The tag that a variable of the library stands for.
pub fn tag_name(variable: &str) -> String {
    let name = match variable {
        "tabl" => "table",
        "url_" => "url",
        other => other,
    };
    format!("`<{}>`", name.replace('_', "-"))
}

pub fn attribute_name(field: &str) -> String {
    match field {
        "Typ" => "type".into(),
        "Nam" => "name".into(),
        _ => {
            field.get(..1).unwrap_or_default().to_lowercase()
                + &field.get(1..).unwrap_or_default().replace('_', "-")
        }
    }
}

pub fn quoted(names: &[impl AsRef<str>]) -> String {
    const MOST: usize = 12;
    let shown: Vec<_> = names.iter().take(MOST).map(|name| format!("`{}`", name.as_ref())).collect();
    shown.join(", ") + if names.len() > MOST { ", …" } else { "" }
}

/// How far apart two phrases of one declaration are.
fn distance(site: Site, span: Span) -> Option<u32> {
    (site.declaration.start <= span.start && span.end <= site.declaration.end)
        .then(|| site.span.start.saturating_sub(span.end).max(span.start.saturating_sub(site.span.end)))
}

fn closest(site: Site, spans: impl Iterator<Item = Span>) -> Option<Span> {
    spans
        .filter_map(|span| Some((distance(site, span)?, span)))
        .min_by_key(|found| found.0)
        .map(|found| found.1)
}

impl Describer<'_, '_> {
    pub fn unknown_attribute(&mut self, tag: Symbol, span: Span, attributes: Con) -> Diagnostic {
        let known: Vec<_> = self.field_names(attributes).iter().map(|field| attribute_name(field)).collect();
        let (name, tag) = (self.written(span), tag_name(self.text(tag)));
        let error = |message| Diagnostic::new(codes::FIELD_MISMATCH, span, message);
        match nearest(name, known.iter().map(String::as_str)) {
            Some(other) => error(format!("{tag} has no attribute `{name}`; did you mean `{other}`?"))
                .fix(format!("write `{other}`"), [Edit::replace(span, other)]),
            None if known.is_empty() => error(format!("{tag} has no attribute `{name}`")),
            None => {
                error(format!("{tag} has no attribute `{name}`")).note(format!("it has {}", quoted(&known)))
            }
        }
    }

    /// The attribute whose name is at `name` is given a value of the wrong type.
    pub(super) fn attribute_mismatch(
        &mut self,
        span: Span,
        tag: Symbol,
        name: Span,
        (found, wanted): (Con, Con),
    ) -> Diagnostic {
        let (attribute, given, own) = (self.written(name), self.show(found), self.show(wanted));
        let message = format!(
            "the attribute `{attribute}` of {} has type {own}, but is given {given}",
            tag_name(self.text(tag))
        );
        let error = Diagnostic::new(codes::TYPE_MISMATCH, span, message);
        let number = self.written(span).trim_matches('"');
        let is_function = |this: &mut Self, ty| matches!(this.types.head(ty), Node::Arrow(..));
        match (given.as_str(), own.as_str()) {
            ("`string`", "`int`") if number.parse::<u32>().is_ok() => {
                error.fix("write the number without quotation marks", [Edit::replace(span, number)])
            }
            ("`string`", "`url`") => error.help("`bless` makes a `url` of a string"),
            ("`string`", "`id`") => error.help("an `id` is not a string: make one with `fresh`"),
            ("`string`", "`css_class`") => {
                error.help("a class is declared with `style`, and is not a string")
            }
            _ if is_function(self, wanted) && self.head_name(found) == "transaction" => {
                error.fix("a handler is a function of its event", [Edit::before(span, "fn _ => ")])
            }
            _ if is_function(self, found) && !is_function(self, wanted) => {
                error.help("is an argument missing?")
            }
            _ => error,
        }
    }

    /// The fields that a form's handler takes are `equation.found`, and its inputs are `equation.wanted`.
    pub(super) fn form_difference(
        &mut self,
        site: Site,
        equation: Equation,
        needed: &[String],
        unused: &[String],
    ) -> Option<Diagnostic> {
        let handler = closest(site, self.landmarks.handlers.iter().copied());
        let error = |span, message| Diagnostic::new(codes::FIELD_MISMATCH, span, message);
        let Some(name) = unused.first() else {
            let message = format!(
                "the handler takes the field `{}`, but this form has no input of that name",
                needed.first()?
            );
            return Some(error(handler.unwrap_or(site.span), message));
        };
        let (span, taken) = (self.input(site, name), self.field_names(equation.found));
        let mut error = error(
            span.unwrap_or(site.span),
            format!("the handler of this form has no field for the input `{name}`"),
        );
        error.labels.extend(handler.map(|span| match taken.is_empty() {
            true => (span, "it takes no fields".into()),
            false => (span, format!("it takes {}", quoted(&taken))),
        }));
        let unfilled: Vec<_> =
            taken.iter().map(String::as_str).filter(|field| self.input(site, field).is_none()).collect();
        let meant = nearest(name, unfilled.iter().copied())
            .or(unfilled.first().copied().filter(|_| unfilled.len() == 1));
        Some(match span.zip(meant) {
            Some((span, other)) => {
                error.fix(format!("did you mean `{other}`?"), [Edit::replace(span, format!("#{other}"))])
            }
            None => error,
        })
    }

    pub(super) fn input_mismatch(&mut self, site: Site, name: &str, equation: Equation) -> Diagnostic {
        let (taken, given) = (self.show(equation.found), self.show(equation.wanted));
        let message =
            format!("the input `{name}` gives {given}, but the handler of this form takes {taken} for it");
        let mut error =
            Diagnostic::new(codes::TYPE_MISMATCH, self.input(site, name).unwrap_or(site.span), message);
        let handler = closest(site, self.landmarks.handlers.iter().copied());
        error.labels.extend(handler.map(|span| (span, "this is the handler".into())));
        error
    }

    /// Where the input called `name` is.
    fn input(&mut self, site: Site, name: &str) -> Option<Span> {
        let inputs = self.landmarks.inputs.iter().filter(|input| distance(site, input.1).is_some());
        closest(site, inputs.filter(|input| self.field_text(input.0) == name).map(|input| input.1))
    }

    /// Where an input repeats the name of one that is at the site.
    pub(super) fn last_input(&mut self, site: Site, name: &str) -> Span {
        let later = self
            .landmarks
            .inputs
            .iter()
            .filter(|input| distance(site, input.1).is_some() && input.1.start >= site.span.start);
        later.filter(|input| self.field_text(input.0) == name).nth(1).map_or(site.span, |input| input.1)
    }

    /// The type of an SQL expression's value.
    fn sql_value(&mut self, ty: Con) -> Option<Con> {
        let args = self.types.arguments(ty);
        let ty = self.types.whnf(ty);
        // After `ORDER BY`, the family is still to be chosen by an instance.
        let is_sql = self.types.is_flexible(ty) && args.len() == 4
            || matches!(self.head_name(ty), "sql_exp" | "sql_expw");
        args.last().copied().filter(|_| is_sql)
    }

    /// An SQL expression has the wrong type.
    pub(super) fn sql_mismatch(&mut self, site: Site, whole: (Con, Con)) -> Option<Diagnostic> {
        let (found, wanted) = (self.sql_value(whole.0)?, self.sql_value(whole.1)?);
        let (given, own) = (self.show(found), self.show(wanted));
        let subject =
            |text: &str, otherwise: &str| if is_brief(text) { format!("`{text}`") } else { otherwise.into() };
        let this = subject(self.written(site.span), "this");
        let error = |message| Diagnostic::new(codes::TYPE_MISMATCH, site.span, message);
        let error = match site.usage {
            Usage::Column(column) => {
                error(format!("the column `{}` has type {own}, but is given {given}", self.written(column)))
                    .label(column, "the column is named here")
            }
            Usage::Operand(left) => {
                let other = subject(self.written(left), "the left operand");
                error(format!("{other} has type {own}, but {this} has type {given}"))
                    .label(left, format!("this has type {own}"))
            }
            _ => error(format!("{this} has type {given} in SQL, but {own} is expected")),
        };
        let is_optional = [found, wanted].map(|ty| self.head_name(ty) == "option");
        Some(match is_optional {
            [false, true] => error
                .help("only a value of an `option` type may be NULL; write `{[Some …]}` for one that is not"),
            [true, false] => error.help("only a column of an `option` type may be NULL"),
            _ => error,
        })
    }

    /// A column is not among those of its table, which is written at `table`.
    pub fn unknown_column(
        &mut self,
        span: Span,
        table: Span,
        known: &[String],
        likeliest: Option<&str>,
    ) -> Diagnostic {
        let name = self.written(span);
        let message = format!("there is no column `{name}` in `{}`", self.written(table));
        let error = |message| Diagnostic::new(codes::FIELD_MISMATCH, span, message);
        match nearest(name, known.iter().map(String::as_str)).or(likeliest) {
            Some(other) => error(format!("{message}; did you mean `{other}`?"))
                .fix(format!("write `{other}`"), [Edit::replace(span, other)]),
            None if known.is_empty() => error(message),
            None => error(format!("{message}, only {}", quoted(known))),
        }
    }

    /// A column names a table that no query around it has.
    pub(super) fn stray_table(&mut self, site: Site, name: &str) -> Option<Diagnostic> {
        let strays =
            self.landmarks.stray_tables.iter().filter_map(|stray| Some((distance(site, stray.span)?, stray)));
        let (_, stray) =
            strays.filter(|stray| self.field_text(stray.1.name) == name).min_by_key(|stray| stray.0)?;
        let (name, known) =
            (self.written(stray.span), Vec::from_iter(stray.known.iter().map(|&span| self.written(span))));
        let message =
            format!("there is no table `{name}` in this query; its `FROM` names {}", quoted(&known));
        let error = Diagnostic::new(codes::FIELD_MISMATCH, stray.span, message);
        Some(
            match nearest(name, known.iter().copied()).or(known.first().copied().filter(|_| known.len() == 1))
            {
                Some(other) => {
                    error.fix(format!("did you mean `{other}`?"), [Edit::replace(stray.span, other)])
                }
                None => error,
            },
        )
    }

    /// Where `word` is written in the declaration of a site, as near to the site as can be.
    pub(super) fn occurrence(&self, site: Site, word: &str) -> Span {
        closest(site, occurrences(self.written(site.declaration), site.declaration.start, word))
            .unwrap_or(site.span)
    }
}
