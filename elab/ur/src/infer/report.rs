//! Words for what inference could not make equal, find or prove. Messages name the difference in source terms.

use signet_common::{Diagnostic, Span, Symbol, nearest};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::goals::{Site, Usage};
use super::instances::Failure;
use super::row_errors::{Names, attribute_name, tag_name};
use crate::codes;
use crate::entity::name_of;
use crate::types::{Con, Equation, Mismatch, Node, Printer, Reason, Role};

/// How much of a type a message shows.
const WIDTH: usize = 240;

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

    pub(super) fn field_text(&mut self, name: Con) -> String {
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
    pub(super) fn report_at(&mut self, site: Site, describe: impl FnOnce(&mut Self) -> Diagnostic) {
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
                    _ if matches!(mismatch.reason, Reason::Cyclic) => {
                        "the kind of this would have to contain itself".into()
                    }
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
                diagnostic.code = codes::SIGNATURE_MISMATCH;
                diagnostic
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
            _ if matches!(site.usage, Usage::Statement) => {
                plain(format!("this statement gives {wanted}, and not `()`; to ignore that, write `_ <- …;`"))
            }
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
                    (Usage::Tag(tag), None) if self.head_name(whole.0) != "tag" => plain(format!(
                        "{} is hidden here by a value of the same name",
                        tag_name(self.text(tag))
                    )),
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
            let mut diagnostic = Diagnostic::new(code, site.span, message);
            (diagnostic.help, diagnostic.notes) = (help, notes);
            diagnostic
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
