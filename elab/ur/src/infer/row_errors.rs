//! Words for rows that differ or overlap. Their names may be fields, columns, tables, attributes or contexts.

use signet_common::{Diagnostic, Span, nearest};

use super::Elaborator;
use super::goals::{Site, Usage};
use crate::codes;
use crate::types::{Con, Equation, Node};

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

fn quoted(names: &[String]) -> String {
    const MOST: usize = 12;
    let shown: Vec<_> = names.iter().take(MOST).map(|name| format!("`{name}`")).collect();
    shown.join(", ") + if names.len() > MOST { ", …" } else { "" }
}

/// What the names of a row are, judging by the type that it is an argument of.
#[derive(Clone, Copy, PartialEq)]
pub enum Names {
    Fields,
    FormFields,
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

impl Elaborator<'_, '_> {
    pub(super) fn names_in(&mut self, equation: Equation) -> Names {
        let Some((var, position)) = equation.context.argument else { return Names::Fields };
        let kind = self.types.kind_of(equation.found);
        let is_nested = matches!(self.types.head(kind), Node::RowKind(inner) if matches!(self.types.head(inner), Node::RowKind(_)));
        match (self.text(self.types.var(var).name), position) {
            ("xml", 0) | ("tag", 1 | 2) => Names::Contexts,
            ("tag", 0) => Names::Attributes,
            ("xml" | "tag", _) => Names::FormFields,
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

    fn field_names(&mut self, row: Con) -> Vec<String> {
        self.types.row_parts(row).0.iter().map(|field| self.field_text(field.0)).collect()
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
            difference.wanted.sort();
            let (needed, here) = (quoted(&difference.found), quoted(&difference.wanted));
            let [needed, here] =
                [needed, here].map(|names| if names.is_empty() { "plain text".into() } else { names });
            let message =
                format!("{tag} is not allowed here: it belongs in the context {needed}, not in {here}");
            return Diagnostic::new(codes::MISPLACED_TAG, site.span, message);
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
            (Names::Tables, _) => format!("there is no table `{name}` in this query"),
            (Names::FormFields, _) => {
                format!("the inputs of this form and its handler disagree about the field `{name}`")
            }
            (_, Usage::Record) => format!("this record has no field `{name}`"),
            (_, Usage::Pattern) if is_extra => format!("the value that is matched has no field `{name}`"),
            (_, Usage::Pattern) => format!("this pattern leaves out the field `{name}`; add it, or `...`"),
            _ if is_extra => format!("the field `{name}` is not expected here"),
            _ => format!("the field `{name}` is missing"),
        };
        if let Some(suggestion) =
            suggestion.filter(|_| is_extra || names != Names::Fields || matches!(site.usage, Usage::Record))
        {
            message += &format!("; did you mean `{suggestion}`?");
        } else if matches!(names, Names::Columns | Names::Tables) && !known.is_empty() {
            message += &format!(", only {}", quoted(known));
        }
        let span = if matches!(names, Names::Columns | Names::Attributes) {
            self.occurrence(site, name)
        } else {
            site.span
        };
        match (known.is_empty(), names) {
            (true, _) => error(span, message),
            (_, Names::Fields) if !matches!(site.usage, Usage::Record) => error(span, message),
            (_, Names::Columns | Names::Tables) => error(span, message),
            _ => error(span, message).note(format!("it has {}", quoted(known))),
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

    /// Where `word` is written in the declaration of a site, as near to the site as can be.
    fn occurrence(&self, site: Site, word: &str) -> Span {
        let Some(file) = self.sources.file_at(site.declaration.start).map(|file| self.sources.file(file))
        else {
            return site.span;
        };
        let Span { start, end } = site.declaration;
        let text =
            file.text.get((start - file.base) as usize..(end - file.base) as usize).unwrap_or_default();
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let whole_words = text.match_indices(word).filter(|&(at, _)| {
            !text[..at].ends_with(in_word) && !text[at + word.len()..].starts_with(in_word)
        });
        let spans = whole_words
            .map(|(at, _)| Span { start: start + at as u32, end: start + (at + word.len()) as u32 });
        let distance = |span: &Span| {
            site.span.start.saturating_sub(span.end).max(span.start.saturating_sub(site.span.end))
        };
        spans.min_by_key(distance).unwrap_or(site.span)
    }

    fn same_names(&mut self, a: Con, b: Con) -> String {
        match (self.field_text(a), self.field_text(b)) {
            (a, b) if a == b => format!("`{a}`"),
            (a, b) => format!("`{a}`, or `{b}` which differs only in case,"),
        }
    }

    pub(super) fn report_repeated_name(&mut self, span: Span, earlier: Con, later: Con) {
        let message = format!("the field {} appears twice", self.same_names(earlier, later));
        self.error(codes::NOT_DISJOINT, span, message);
    }

    pub(super) fn report_overlap(&mut self, site: Site, rows: (Con, Con), (a, b): (Con, Con)) {
        self.report_at(site, |this| {
            let (left, right) = (this.show(rows.0), this.show(rows.1));
            let note = match site.usage {
                Usage::Inferred if rows.0 == rows.1 => {
                    format!("a type that is inferred here has the row {left}")
                }
                Usage::Inferred => format!("a type that is inferred here joins the rows {left} and {right}"),
                _ => format!("the rows are {left} and {right}"),
            };
            let error = |message| Diagnostic::new(codes::NOT_DISJOINT, site.span, message);
            if let [Node::Name(_), Node::Name(_)] = [a, b].map(|atom| this.types.node(atom)) {
                let names = this.same_names(a, b);
                return match site.usage {
                    Usage::Argument(name) if matches!(this.text(name), "join" | "tag") => {
                        error(format!("the name {names} is used twice in this XML"))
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
                let kind = this.types.kind_of(atom);
                if this.types.whnf(kind) == Con::NAME {
                    format!("[{}]", this.field_text(atom))
                } else {
                    this.plain_atom(atom)
                }
            });
            match a == b {
                true => error(format!("`{a}` is on both sides of rows that must be disjoint")).note(note),
                false => error(format!(
                    "`{a}` and `{b}` are not known to be disjoint; add the guard `[{a} ~ {b}]`"
                ))
                .note(note)
                .help(format!("in a signature, the same fact is written `constraint {a} ~ {b}`")),
            }
        });
    }

    pub(super) fn report_undetermined_rows(&mut self, site: Site, left: Con, right: Con) {
        self.report_at(site, |this| {
            let message = format!(
                "too little is known to tell whether {} and {} are disjoint",
                this.show(left),
                this.show(right)
            );
            Diagnostic::new(codes::UNDETERMINED, site.span, message).help("add a type annotation")
        });
    }
}
