//! Words for what inference could not make equal, find or prove. Messages name the difference in source terms.

use signet_common::{Diagnostic, Span, Symbol, nearest};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::goals::{Site, Usage};
use super::instances::Failure;
use crate::codes;
use crate::entity::name_of;
use crate::types::{Con, Equation, Mismatch, Node, Printer, Reason, Role};

/// How much of a type a message shows.
const WIDTH: usize = 240;

/// The tag that a variable of the library stands for.
fn tag_name(variable: &str) -> String {
    let name = match variable {
        "tabl" => "table",
        "url_" => "url",
        other => other,
    };
    format!("`<{}>`", name.replace('_', "-"))
}

fn attribute_name(field: &str) -> String {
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
enum Names {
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

impl<'t> Elaborator<'_, 't> {
    fn printed(&mut self, con: Con, print: fn(Printer<'_, 't>, Con) -> String) -> String {
        let con = self.types.tidy(con);
        print(Printer::new(&self.types, self.symbols, &self.qualifier, WIDTH), con)
    }

    pub(super) fn show(&mut self, con: Con) -> String {
        format!("`{}`", self.printed(con, |printer, con| printer.con(con)))
    }

    pub(super) fn show_kind(&mut self, kind: Con) -> String {
        format!("`{}`", self.printed(kind, |printer, kind| printer.kind(kind)))
    }

    pub(super) fn plain_atom(&mut self, con: Con) -> String {
        self.printed(con, |printer, con| printer.atom(con))
    }

    fn field_text(&mut self, name: Con) -> String {
        self.printed(name, |printer, name| printer.field(name))
    }

    pub(super) fn label_text(&self, label: Label) -> String {
        match (label, name_of(label)) {
            (Label::Index(index), _) => index.to_string(),
            (_, name) => name.map_or("", |name| self.text(name)).to_owned(),
        }
    }

    /// A mismatch that reads the same after the attempt that found it is taken back.
    pub(super) fn frozen(&mut self, mut mismatch: Mismatch) -> Mismatch {
        for side in [&mut mismatch.equation.found, &mut mismatch.equation.wanted] {
            *side = self.types.tidy(*side);
        }
        if let Reason::Rows(extra, missing) = mismatch.reason {
            mismatch.reason = Reason::Rows(self.types.tidy(extra), self.types.tidy(missing));
        }
        mismatch
    }

    /// Reports the first error about the types of a declaration.
    fn report_at(&mut self, site: Site, describe: impl FnOnce(&mut Self) -> Diagnostic) {
        if self.failed.insert(site.declaration) {
            let diagnostic = describe(self);
            let outer = std::mem::replace(&mut self.declaration, site.declaration);
            self.report(diagnostic);
            self.declaration = outer;
        }
    }

    /// The name of the abstract type that a type applies.
    fn head_name(&mut self, ty: Con) -> &str {
        let ty = self.types.whnf(ty);
        match self.types.node(self.types.root(ty).0) {
            Node::Var(var) => self.text(self.types.var(var).name),
            _ => "",
        }
    }

    pub(super) fn report_mismatch(&mut self, site: Site, whole: (Con, Con), mismatch: Mismatch) {
        self.report_at(site, |this| match site.usage {
            Usage::Kind => {
                let (found, wanted) = (this.show_kind(whole.0), this.show_kind(whole.1));
                let message = match this.types.head(whole.1) {
                    Node::Arrow(domain, _) if this.types.has_unknowns(domain) => {
                        format!("this has kind {found}, so it cannot be applied to an argument")
                    }
                    _ => format!("this has kind {found}, but {wanted} is expected"),
                };
                Diagnostic::new(codes::KIND_MISMATCH, site.span, message)
            }
            Usage::Component(label) => {
                let mut diagnostic = this.describe_mismatch(site, whole, mismatch);
                let name = this.label_text(label);
                diagnostic.message = format!("`{name}` does not match its signature: {}", diagnostic.message);
                Diagnostic { code: codes::SIGNATURE_MISMATCH, ..diagnostic }
            }
            _ => this.describe_mismatch(site, whole, mismatch),
        });
    }

    fn describe_mismatch(
        &mut self,
        site: Site,
        whole: (Con, Con),
        Mismatch { equation, reason }: Mismatch,
    ) -> Diagnostic {
        let (found, wanted) = (self.show(whole.0), self.show(whole.1));
        let (found_part, wanted_part) = (self.show(equation.found), self.show(equation.wanted));
        let summary = match site.usage {
            Usage::Pattern => {
                format!("this pattern has type {found}, but the value that it matches has type {wanted}")
            }
            Usage::Component(Label::Type(_)) => format!("it is {found}, but {wanted} is specified"),
            Usage::Component(_) => format!("it has type {found}, but {wanted} is specified"),
            _ => format!("this has type {found}, but {wanted} is expected"),
        };
        let plain = |message| Diagnostic::new(codes::TYPE_MISMATCH, site.span, message);
        match reason {
            Reason::Rows(extra, missing) => match self.describe_rows(site, equation, extra, missing) {
                diagnostic if whole.0 == whole.1 || diagnostic.code == codes::MISPLACED_TAG => diagnostic,
                diagnostic if matches!(site.usage, Usage::Record | Usage::Tag(_)) => diagnostic,
                diagnostic => diagnostic.note(summary),
            },
            Reason::Cyclic => plain("the type of this would have to contain itself".into()).note(summary),
            Reason::OutOfScope(var) => {
                let name = self.text(self.types.var(var).name);
                plain(format!("`{name}` would be used outside its scope")).note(summary)
            }
            Reason::Stuck if self.names_in(equation) == Names::Keys => {
                self.describe_keys(site.span, equation)
            }
            Reason::Stuck => {
                let message = format!("too little is known to tell whether {found_part} is {wanted_part}");
                Diagnostic::new(codes::UNDETERMINED, site.span, message).help("add a type annotation")
            }
            Reason::Clash => {
                let is_whole =
                    self.types.whnf(whole.0) == equation.found && self.types.whnf(whole.1) == equation.wanted;
                let field = equation.context.field.map(|name| self.field_text(name));
                match (site.usage, field) {
                    (Usage::Function, _) => self.describe_non_function(site.span, whole.0),
                    (Usage::Record, _) if is_whole => {
                        plain(format!("a record is needed here, but this has type {found}"))
                    }
                    (Usage::Tag(tag), Some(field)) if self.names_in(equation) == Names::Attributes => {
                        plain(format!(
                            "the attribute `{}` of {} has type {found_part}, but is given {wanted_part}",
                            attribute_name(&field),
                            tag_name(self.text(tag))
                        ))
                    }
                    (_, Some(field)) => {
                        let noun = if self.names_in(equation) == Names::Columns { "column" } else { "field" };
                        let diagnostic =
                            plain(format!("in the {noun} `{field}`, {found_part} is not {wanted_part}"));
                        if whole.0 == whole.1 { diagnostic } else { diagnostic.note(summary) }
                    }
                    _ if is_whole => self.advise(plain(summary), site.usage, equation),
                    _ => self.advise(
                        plain(format!("{summary}: {found_part} is not {wanted_part}")),
                        site.usage,
                        equation,
                    ),
                }
            }
        }
    }

    fn describe_non_function(&mut self, span: Span, ty: Con) -> Diagnostic {
        let shown = self.show(ty);
        let message = match self.types.head(ty) {
            Node::Forall { .. } => {
                format!("this needs a constructor in brackets before any value: its type is {shown}")
            }
            Node::Guard(..) => {
                format!("this needs `!` to prove its guard before any value: its type is {shown}")
            }
            _ => format!("this is applied to an argument, but is not a function: its type is {shown}"),
        };
        Diagnostic::new(codes::TYPE_MISMATCH, span, message)
    }

    /// Adds the mend for mistakes that are easy to recognize.
    fn advise(
        &mut self,
        mut diagnostic: Diagnostic,
        usage: Usage,
        Equation { found, wanted, .. }: Equation,
    ) -> Diagnostic {
        // Whether `action` is a transaction or signal that could give `result`.
        let gives = |this: &mut Self, action: Con, result: Con| {
            let Node::App(_, contents) = this.types.head(action) else { return false };
            let attempt = this.types.begin_attempt();
            let fits = matches!(this.head_name(action), "transaction" | "signal")
                && this.types.unify(result, contents).is_ok();
            this.types.end_attempt(attempt, false);
            fits
        };
        let is_function = |this: &mut Self, ty: Con| matches!(this.types.head(ty), Node::Arrow(..));
        let is_markup =
            matches!(usage, Usage::Argument(name) if matches!(self.text(name), "join" | "tag" | "form"));
        let advice = if matches!(usage, Usage::Pattern) {
            return diagnostic;
        } else if is_function(self, found) && !is_function(self, wanted) {
            "is an argument missing?"
        } else if gives(self, found, wanted) {
            "run it first with `x <- …;`, and use `x`"
        } else if gives(self, wanted, found) && !matches!(self.head_name(found), "transaction" | "signal") {
            "is `return` missing?"
        } else if self.head_name(wanted) == "xml" && (is_markup || self.head_name(found) == "string") {
            "to show a value as text, write `{[…]}`"
        } else if self.head_name(wanted) == "sql_exp" {
            "to use a value in SQL, write `{[…]}`"
        } else {
            return diagnostic;
        };
        diagnostic.message = format!("{}; {advice}", diagnostic.message);
        diagnostic
    }

    fn names_in(&mut self, equation: Equation) -> Names {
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
    fn describe_keys(&mut self, span: Span, equation: Equation) -> Diagnostic {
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

    fn describe_rows(&mut self, site: Site, equation: Equation, extra: Con, missing: Con) -> Diagnostic {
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
            let (needed, here) = (quoted(&difference.found), quoted(&difference.wanted));
            let [needed, here] =
                [needed, here].map(|names| if names.is_empty() { "plain text".into() } else { names });
            let message =
                format!("{tag} is not allowed here: it belongs in the context {needed}, and this is {here}");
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
        let suggestion = nearest(name, known.iter().map(String::as_str));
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
        }
        let span = if matches!(names, Names::Columns | Names::Attributes) {
            self.occurrence(site, name)
        } else {
            site.span
        };
        match (known.is_empty(), names) {
            (true, _) => error(span, message),
            (_, Names::Fields) if !matches!(site.usage, Usage::Record) => error(span, message),
            _ => error(span, message).note(format!("there is {}", quoted(known))),
        }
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

    pub(super) fn report_instance(&mut self, site: Site, goal: Con, failure: Failure) {
        let missing = match failure {
            Failure::Differs(mismatch) => return self.report_mismatch(site, (goal, goal), mismatch),
            Failure::Missing(missing) => missing,
            Failure::Stuck => goal,
        };
        self.report_at(site, |this| {
            let (shown, whole) = (this.show(missing), this.show(goal));
            let application = this.types.class_application(missing);
            let is_variable = application.as_ref().and_then(|found| found.2.first()).is_some_and(|&arg| {
                matches!(this.types.head(arg), Node::Var(var) if this.own_types(arg) == [var] && !this.text(this.types.var(var).name).contains('.'))
            });
            let (code, mut message, help) = match (failure, application.map(|found| found.1)) {
                (Failure::Stuck, _) => {
                    (codes::UNDETERMINED, format!("too little is known to choose a value of type {shown}"), Some("add a type annotation".into()))
                }
                (_, Some(Role::Folder)) => (
                    codes::NO_INSTANCE,
                    format!("there is no {shown}: a folder is made only for a row whose fields are all known"),
                    Some("take a folder as a parameter, and pass it on by writing `@` before the function".into()),
                ),
                (_, Some(_)) => {
                    let help = is_variable.then(|| format!("add a parameter `(_ : {})`", shown.trim_matches('`')));
                    (codes::NO_INSTANCE, format!("there is no instance of {shown}"), help)
                }
                (_, None) => (
                    codes::NO_INSTANCE,
                    format!("a value of type {shown} cannot be inferred"),
                    Some("to pass such an argument yourself, write `@` before the function".into()),
                ),
            };
            if let Usage::Omitted(label) = site.usage {
                message = format!("this structure leaves out `{}`, and {message}", this.label_text(label));
            }
            let notes = if shown == whole { Vec::new() } else { vec![format!("it is needed for {whole}")] };
            Diagnostic { help, notes, ..Diagnostic::new(code, site.span, message) }
        });
    }

    pub(super) fn report_component(&mut self, site: Site, tuple: Con, index: u32) {
        self.report_at(site, |this| match this.types.head(tuple) {
            Node::Meta(..) if index > 0 => {
                Diagnostic::new(codes::UNDETERMINED, site.span, "the kind of this tuple is not determined")
                    .help("annotate it, as in `fn p :: (Type * Type) => …`")
            }
            _ => {
                let message =
                    format!("a constructor of kind {} has no component {index}", this.show_kind(tuple));
                Diagnostic::new(codes::KIND_MISMATCH, site.span, message)
            }
        });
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

    pub(super) fn report_unknown_tag(&mut self, span: Span, tag: Symbol) {
        let names =
            self.basis.items().iter().filter_map(|item| name_of(item.label)).map(|name| self.text(name));
        let mut diagnostic =
            Diagnostic::new(codes::UNBOUND, span, format!("there is no tag {}", tag_name(self.text(tag))));
        diagnostic.help =
            nearest(self.text(tag), names).map(|other| format!("did you mean {}?", tag_name(other)));
        self.report(diagnostic);
    }
}
