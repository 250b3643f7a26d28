//! Words for rows that differ or overlap. Their names may be fields, columns, tables, attributes or contexts.

use signet_common::{Diagnostic, Edit, Span, nearest};

use super::Describer;
use super::web::{attribute_name, quoted, tag_name};
use crate::codes;
use crate::infer::site::{Site, Usage};
use crate::types::{Con, Equation, Node};

/// What the names of a row are, judging by the type that it is an argument of.
#[derive(Clone, Copy, PartialEq)]
pub enum Names {
    Fields,
    /// Those that a form has, against those that its handler takes.
    Inputs,
    Contexts,
    Attributes,
    Columns,
    Tables,
    Keys,
}

/// The two sides of a failed equation between rows.
struct RowDifference {
    /// The names that only the found row has, if the wanted one can have no more.
    extra: Vec<String>,
    missing: Vec<String>,
    found: Vec<String>,
    wanted: Vec<String>,
}

/// A tag is in a context other than its own.
fn misplaced(span: Span, tag: &str, difference: &RowDifference) -> Diagnostic {
    // These two only say what else is allowed in a context.
    let telling = |names: &[String]| {
        let mut names: Vec<_> =
            names.iter().filter(|name| !matches!(name.as_str(), "Dyn" | "MakeForm")).collect();
        names.sort();
        if names.is_empty() { "plain text".into() } else { quoted(&names) }
    };
    let (needed, here) = (telling(&difference.found), telling(&difference.wanted));
    let error = |message| Diagnostic::new(codes::MISPLACED_TAG, span, message);
    if needed == here
        || difference.missing.iter().chain(&difference.extra).any(|name| name == "MakeForm")
            && here.contains("`Form`")
    {
        return error(format!("{tag} is not allowed here, in the context {}", quoted(&difference.wanted)));
    }
    let error =
        error(format!("{tag} is not allowed here: it belongs in the context {needed}, not in {here}"));
    match needed.as_str() {
        "`Body`" if here == "`Html`" => error.help("put the content of a page inside `<body>`"),
        "`Form`" | "`Head`" | "`Table`" | "`Tr`" => {
            error.help(format!("put it inside `<{}>`", needed.trim_matches('`').to_lowercase()))
        }
        _ => error,
    }
}

impl Describer<'_, '_> {
    pub(super) fn names_in(&mut self, equation: Equation) -> Names {
        let Some((var, position)) = equation.context.argument else { return Names::Fields };
        let kind = self.types.kind_of(equation.found);
        let is_nested = matches!(self.types.head(kind), Node::RowKind(inner) if matches!(self.types.head(inner), Node::RowKind(_)));
        match (self.text(self.types.var(var).name), position) {
            ("xml", 0) | ("tag", 1 | 2) => Names::Contexts,
            ("tag", 0) => Names::Attributes,
            ("xml", 1) | ("tag", 3) => Names::Inputs,
            ("sql_table" | "primary_key" | "sql_constraints", 1) => Names::Keys,
            (name, _) if name.starts_with("sql_") && is_nested => Names::Tables,
            (name, _)
                if name.starts_with("sql_") || matches!(name, "fieldsOf" | "primary_key" | "matching") =>
            {
                Names::Columns
            }
            _ => Names::Fields,
        }
    }

    /// A table's keys map the name of each constraint to the columns that it makes unique.
    pub(super) fn describe_keys(&mut self, span: Span, equation: Equation) -> Diagnostic {
        let [found, wanted] = [equation.found, equation.wanted].map(|keys| {
            let keys = self.types.row_parts(keys).0.iter().map(|key| self.field_names(key.1).join(", "));
            keys.filter(|columns| !columns.is_empty())
                .map(|columns| format!("({columns})"))
                .collect::<Vec<_>>()
        });
        let message = match (wanted.iter().find(|key| !found.contains(key)), &found[..]) {
            (Some(key), []) => format!("`{key}` is not a key of this table"),
            (Some(key), _) => format!("`{key}` is not a key of this table, which has {}", quoted(&found)),
            (None, _) => {
                format!("the keys {} and {} differ", self.show(equation.found), self.show(equation.wanted))
            }
        };
        Diagnostic::new(codes::FIELD_MISMATCH, span, message)
            .note("a key is a `PRIMARY KEY` or a `UNIQUE` constraint")
    }

    fn row_difference(&mut self, equation: Equation, extra: Con, missing: Con) -> RowDifference {
        let mut surplus = |own: Con, other: Con| {
            let parts = self.types.row_parts(other).1;
            let is_open = parts.iter().any(|&part| self.types.is_flexible(self.types.unmapped(part)));
            if is_open { Vec::new() } else { self.field_names(own) }
        };
        let (extra, missing) = (surplus(extra, missing), surplus(missing, extra));
        RowDifference {
            extra,
            missing,
            found: self.field_names(equation.found),
            wanted: self.field_names(equation.wanted),
        }
    }

    pub(super) fn describe_rows(
        &mut self,
        site: Site,
        equation: Equation,
        extra: Con,
        missing: Con,
    ) -> Diagnostic {
        let names = match (self.names_in(equation), site.usage) {
            (Names::Fields, Usage::Argument(name)) if matches!(self.text(name), "insert" | "update") => {
                Names::Columns
            }
            (names, _) => names,
        };
        if names == Names::Keys {
            return self.describe_keys(site.span, equation);
        }
        let (found, wanted) = (self.show(equation.found), self.show(equation.wanted));
        let mut difference = self.row_difference(equation, extra, missing);
        let tag = if let Usage::Tag(tag) = site.usage { tag_name(self.text(tag)) } else { "this XML".into() };
        if names == Names::Contexts {
            return misplaced(site.span, &tag, &difference);
        } else if names == Names::Inputs
            && let Some(error) = self.form_difference(site, equation, &difference.extra, &difference.missing)
        {
            return error;
        } else if names == Names::Attributes {
            for names in [&mut difference.missing, &mut difference.found] {
                names.iter_mut().for_each(|name| *name = attribute_name(name));
            }
        }
        let error = |span, message| Diagnostic::new(codes::FIELD_MISMATCH, span, message);
        // The name at fault, and those that it could have been.
        let (name, known, is_extra) = match (difference.extra.first(), difference.missing.first()) {
            (Some(name), _) => (name, &difference.wanted, true),
            (None, Some(name)) => (name, &difference.found, false),
            (None, None) => return error(site.span, format!("the rows {found} and {wanted} differ")),
        };
        if matches!(site.usage, Usage::Argument(function) if self.text(function) == "sql_relop") {
            return error(
                site.span,
                format!("the two queries must select the same columns, but only one has `{name}`"),
            );
        } else if names == Names::Tables {
            return self.stray_table(site, name).unwrap_or_else(|| {
                let [found, wanted] =
                    [&difference.found, &difference.wanted].map(|names| match names.is_empty() {
                        true => "no table".into(),
                        false => quoted(names),
                    });
                error(site.span, format!("this query gives {found}, but {wanted} is expected"))
                    .note("a query gives a record for each table that it selects columns from")
            });
        }
        let suggestion = match (nearest(name, known.iter().map(String::as_str)), &difference.missing[..]) {
            (Some(suggestion), _) => Some(suggestion.to_owned()),
            (None, [only]) if is_extra && names == Names::Columns => Some(only.clone()),
            (None, _) if matches!(site.usage, Usage::Record) => self.path_to_field(equation.found, name),
            (None, _) => None,
        };
        let mut message = match (names, site.usage) {
            (Names::Attributes, _) => format!("{tag} has no attribute `{name}`"),
            (Names::Columns, Usage::Argument(function)) if !is_extra && self.text(function) == "insert" => {
                return error(
                    site.span,
                    format!("this `INSERT` gives no value for {}", quoted(&difference.missing)),
                );
            }
            (Names::Columns, _) => format!("there is no column `{name}`"),

            (_, Usage::Record) => format!("this record has no field `{name}`"),
            (_, Usage::Pattern) if is_extra => format!("the value that is matched has no field `{name}`"),
            (_, Usage::Pattern) => format!("this pattern leaves out the field `{name}`; add it, or `...`"),
            _ if is_extra => format!("the field `{name}` is not expected here"),
            _ => format!("the field `{name}` is missing"),
        };
        let suggestion =
            suggestion.filter(|_| is_extra || names != Names::Fields || matches!(site.usage, Usage::Record));
        if let Some(suggestion) = &suggestion {
            message += &format!("; did you mean `{suggestion}`?");
        } else if names == Names::Columns && !known.is_empty() {
            message += &format!(", only {}", quoted(known));
        }
        let span = if matches!(names, Names::Columns | Names::Attributes) {
            self.occurrence(site, name)
        } else {
            site.span
        };
        let mut error = error(span, message);
        if let Some(other) = suggestion.filter(|_| self.written(span) == name) {
            error.add_fix(format!("write `{other}`"), [Edit::replace(span, other)]);
        }
        match names {
            _ if known.is_empty() => error,
            Names::Fields if !matches!(site.usage, Usage::Record) => error,
            Names::Columns => error,
            _ => error.note(format!("it has {}", quoted(known))),
        }
    }

    /// `T.name`, if a field `T` of a row is a record with that field, as in a row that a query gives.
    fn path_to_field(&mut self, row: Con, name: &str) -> Option<String> {
        self.types.row_parts(row).0.iter().find_map(|&(outer, ty)| {
            let Node::Record(inner) = self.types.head(ty) else { return None };
            self.field_names(inner)
                .iter()
                .any(|field| field == name)
                .then(|| format!("{}.{name}", self.field_text(outer)))
        })
    }

    fn same_names(&mut self, a: Con, b: Con) -> String {
        match (self.field_text(a), self.field_text(b)) {
            (a, b) if a == b => format!("`{a}`"),
            (a, b) => format!("`{a}`, or `{b}` which differs only in case,"),
        }
    }

    pub fn repeated_name(&mut self, span: Span, earlier: Con, later: Con) -> Diagnostic {
        Diagnostic::new(
            codes::NOT_DISJOINT,
            span,
            format!("the field {} appears twice", self.same_names(earlier, later)),
        )
    }

    /// Two rows are not known to be disjoint, because of these two parts of them.
    pub fn overlap(&mut self, site: Site, rows: (Con, Con), (a, b): (Con, Con)) -> Diagnostic {
        let (left, right) = (self.show(rows.0), self.show(rows.1));
        let note = match site.usage {
            Usage::Inferred if rows.0 == rows.1 => {
                format!("a type that is inferred here has the row {left}")
            }
            Usage::Inferred => format!("a type that is inferred here joins the rows {left} and {right}"),
            _ => format!("the rows are {left} and {right}"),
        };
        let error = |message| Diagnostic::new(codes::NOT_DISJOINT, site.span, message);
        if let [Node::Name(_), Node::Name(_)] = [a, b].map(|atom| self.types.node(atom)) {
            let names = self.same_names(a, b);
            return match site.usage {
                Usage::Argument(name) if matches!(self.text(name), "join" | "tag") => {
                    let name = self.field_text(b);
                    Diagnostic::new(
                        codes::NOT_DISJOINT,
                        self.last_input(site, &name),
                        format!("the name {names} is used twice in this XML"),
                    )
                }
                _ => error(
                    format!("two rows that must be disjoint both have the field {names}")
                        .trim_end_matches(',')
                        .into(),
                )
                .note(note),
            };
        }
        let [a, b] = [a, b].map(|atom| {
            let kind = self.types.kind_of(atom);
            if self.types.whnf(kind) == Con::NAME {
                format!("[{}]", self.field_text(atom))
            } else {
                self.plain_atom(atom)
            }
        });
        match a == b {
            true => error(format!("`{a}` is on both sides of rows that must be disjoint")).note(note),
            false => {
                error(format!("`{a}` and `{b}` are not known to be disjoint; add the guard `[{a} ~ {b}]`"))
                    .note(note)
                    .help(format!("in a signature, the same fact is written `constraint {a} ~ {b}`"))
            }
        }
    }

    pub fn undetermined_rows(&mut self, site: Site, left: Con, right: Con) -> Diagnostic {
        let message = format!(
            "too little is known to tell whether {} and {} are disjoint",
            self.show(left),
            self.show(right)
        );
        Diagnostic::new(codes::UNDETERMINED, site.span, message).help("add a type annotation")
    }
}
