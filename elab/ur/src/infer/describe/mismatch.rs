//! Words for two types or kinds that differ.

use signet_common::{Diagnostic, Edit, Span};
use signet_kernel::syntax::Label;

use super::rows::Names;
use super::web::{attribute_name, tag_name};
use super::{Describer, label_text};
use crate::codes;
use crate::infer::site::{Site, Usage};
use crate::types::{Con, Equation, Mismatch, Node, Reason};

impl Describer<'_, '_> {
    /// `whole` is the type that was found and the one that was wanted, and `mismatch` the parts of them that differ.
    pub fn mismatch(&mut self, site: Site, whole: (Con, Con), mismatch: Mismatch) -> Diagnostic {
        if matches!(site.usage, Usage::Kind) {
            return self.kind_mismatch(site.span, whole, mismatch.reason);
        }
        let note = self.distinguish(&[whole.0, whole.1, mismatch.equation.found, mismatch.equation.wanted]);
        let mut error = self.describe_mismatch(site, whole, mismatch);
        error.notes.extend(note);
        if let Usage::Component(label) = site.usage {
            error.message = format!(
                "`{}` does not match its signature: {}",
                label_text(self.symbols, label),
                error.message
            );
            (error.code, error.fixes) = (codes::SIGNATURE_MISMATCH, Vec::new());
        }
        error
    }

    fn kind_mismatch(&mut self, span: Span, whole: (Con, Con), reason: Reason) -> Diagnostic {
        let (found, wanted) = (self.show_kind(whole.0), self.show_kind(whole.1));
        let error = |message: String| Diagnostic::new(codes::KIND_MISMATCH, span, message);
        match self.types.head(whole.1) {
            _ if matches!(reason, Reason::Cyclic) => {
                error("the kind of this would have to contain itself".into())
            }
            Node::Arrow(domain, _) if self.types.has_unknowns(domain) => {
                error(format!("this has kind {found}, so it cannot be applied to an argument"))
                    .help("a type constructor comes before its argument, as in `list int`")
            }
            Node::TypeKind if self.types.whnf(whole.0) == Con::TYPE_ROW => {
                error(format!("this has kind {found}, but {wanted} is expected"))
                    .help("`$r` is the type of records with the row `r`")
            }
            _ => error(format!("this has kind {found}, but {wanted} is expected")),
        }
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
                diagnostic if self.names_in(equation) != Names::Fields => diagnostic,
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
                    (Usage::Function(arg), _) => self.describe_non_function(site.span, arg, whole.0),
                    (Usage::Attribute(tag, name), _) => self.attribute_mismatch(site.span, tag, name, whole),
                    (_, None) if let Some(error) = self.sql_mismatch(site, whole) => error,
                    (_, Some(field)) if self.names_in(equation) == Names::Inputs => {
                        self.input_mismatch(site, &field, equation)
                    }
                    (Usage::Record, _) if is_whole => {
                        plain(format!("a record is needed here, but this has type {found}"))
                    }
                    (Usage::Tag(tag), None) if self.head_name(whole.0) != "tag" => {
                        self.hidden_tag(site.span, tag)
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

    fn describe_non_function(&mut self, span: Span, arg: Span, ty: Con) -> Diagnostic {
        let shown = self.show(ty);
        let between = self.written(Span { start: span.end, end: arg.start.max(span.end) });
        if between.contains('\n') && matches!(self.head_name(ty), "transaction" | "signal") {
            return Diagnostic::new(codes::TYPE_MISMATCH, span, "this statement lacks its `;`")
                .label(arg, "so this is read as an argument")
                .fix("add `;`", [Edit::after(span, ";")]);
        } else if let (Some(tag), Node::Forall { .. }) =
            (self.written(span).strip_prefix('<'), self.types.head(ty))
        {
            let message =
                format!("`<{tag}>` needs the name of the field that it fills, as in `<{tag}{{#Name}}>`");
            return Diagnostic::new(codes::TYPE_MISMATCH, span, message);
        }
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

    /// Whether a type is that of a tag of the library.
    fn is_tag(&mut self, ty: Con) -> bool {
        matches!(self.types.head(ty), Node::Arrow(_, range) if self.head_name(range) == "tag")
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
        let name = self.written(diagnostic.span);
        let advice = if matches!(usage, Usage::Pattern) {
            return diagnostic;
        } else if self.is_tag(found) && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return diagnostic
                .help(format!("no variable `{name}` is declared here, so this is the tag `<{name}>`"));
        } else if is_function(self, found) && !is_function(self, wanted) {
            "is an argument missing?"
        } else if self.head_name(found) == "dml" && self.head_name(wanted) == "transaction" {
            let span = diagnostic.span;
            let opener = Span { start: span.start - 1, end: span.start };
            let edit = (self.written(opener) == "(").then(|| Edit::before(opener, "dml "));
            return diagnostic.fix("a command is run by `dml`", edit);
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

    /// A tuple kind lacks the component at `index`, or is not known.
    pub fn no_component(&mut self, span: Span, tuple: Con, index: u32) -> Diagnostic {
        match self.types.head(tuple) {
            Node::Meta(..) if index > 0 => {
                Diagnostic::new(codes::UNDETERMINED, span, "the kind of this tuple is not determined")
                    .help("annotate it, as in `fn p :: (Type * Type) => …`")
            }
            _ => {
                let message =
                    format!("a constructor of kind {} has no component {index}", self.show_kind(tuple));
                Diagnostic::new(codes::KIND_MISMATCH, span, message)
            }
        }
    }
}
