//! Words for instances and folders that cannot be found.

use signet_common::{Diagnostic, Edit, Span};

use super::{Describer, label_text};
use crate::codes;
use crate::infer::instances::Declared;
use crate::infer::site::{Site, Usage};
use crate::text::occurrences;
use crate::types::{Con, Node, Role};

impl Describer<'_, '_> {
    /// `goal` needs `missing`, which may be itself.
    pub fn no_instance(&mut self, site: Site, goal: Con, missing: Con) -> Diagnostic {
        let (shown, whole) = (self.show(missing), self.show(goal));
        let error = |message: String| Diagnostic::new(codes::NO_INSTANCE, site.span, message);
        let mut error = match self.types.class_application(missing) {
            Some((_, Role::Folder, _)) => error(format!(
                "there is no {shown}: a folder is made only for a row whose fields are all known"
            ))
            .help("take a folder as a parameter, and pass it on by writing `@` before the function"),
            Some((class, _, args)) => {
                let mut error = error(match self.meaning(site.usage, class, &args) {
                    Some(meaning) => format!("{meaning}: there is no instance of {shown}"),
                    None => format!("there is no instance of {shown}"),
                });
                if args.first().is_some_and(|&arg| self.is_parameter(arg)) {
                    error.help = Some(format!("add a parameter `(_ : {})`", shown.trim_matches('`')));
                }
                error
            }
            None => error(format!("a value of type {shown} cannot be inferred"))
                .help("to pass such an argument yourself, write `@` before the function"),
        };
        if let Usage::Omitted(label) = site.usage {
            error.message = format!(
                "this structure leaves out `{}`, and {}",
                label_text(self.symbols, label),
                error.message
            );
        }
        if shown == whole { error } else { error.note(format!("it is needed for {whole}")) }
    }

    pub fn undetermined_instance(&mut self, site: Site, goal: Con) -> Diagnostic {
        let mut message = format!("too little is known to choose a value of type {}", self.show(goal));
        if let Usage::Omitted(label) = site.usage {
            message =
                format!("this structure leaves out `{}`, and {message}", label_text(self.symbols, label));
        }
        Diagnostic::new(codes::UNDETERMINED, site.span, message).help("add a type annotation")
    }

    /// The warning for an instance that is used at `used`, if the class of its premise is written without a module.
    pub fn unusable_instance(&mut self, declared: Declared, premise: Con, used: Span) -> Option<Diagnostic> {
        let (Declared::Val(span) | Declared::InLet(span)) = declared;
        let (text, class) = (self.written(span), self.plain_atom(premise));
        let first = occurrences(text, 0, class.rsplit('.').next()?).next()?;
        if text[..first.start as usize].ends_with('.') {
            return None;
        }
        let keyword = Span { end: span.start + "val".len() as u32, ..span };
        let warning = |place: &str| {
            let message =
                format!("Ur/Web cannot use this instance, because it has premises and is declared {place}");
            Diagnostic::new(codes::UNUSABLE_INSTANCE, keyword, message).label(used, "it is needed here")
        };
        let has_parameters = text.split(['=', ':']).next().is_some_and(|head| head.contains(['[', '(']));
        Some(match declared {
            Declared::Val(_) => warning("with `val`")
                .fix("declare it with `fun`", has_parameters.then(|| Edit::replace(keyword, "fun"))),
            Declared::InLet(_) => warning("inside `let`").help("declare it with `fun`, outside any `let`"),
        })
    }

    /// Whether a type is a parameter of the enclosing function.
    fn is_parameter(&mut self, ty: Con) -> bool {
        matches!(self.types.head(ty), Node::Var(var) if var >= self.first_own && !self.text(self.types.var(var).name).contains('.'))
    }

    /// What it means to lack an instance of a class that XML or SQL asks for without naming it.
    fn meaning(&mut self, usage: Usage, class: Con, args: &[Con]) -> Option<String> {
        let ty = self.show(*args.first()?);
        let other = args.get(1).map(|&other| self.show(other));
        let is_text = matches!(usage, Usage::Argument(name) if self.text(name) == "txt");
        Some(match self.head_name(class) {
            "show" if is_text => format!("a value of type {ty} cannot be shown as text"),
            "fieldsOf" => format!("this has type {ty}, so it is not a table or a view"),
            "sql_injectable" | "sql_injectable_prim" => format!("SQL has no type for values of {ty}"),
            "sql_arith" => format!("SQL has no arithmetic on {ty}"),
            "sql_summable" => format!("`SUM` and `AVG` need numbers, not {ty}"),
            "sql_maxable" => format!("`MIN` and `MAX` cannot compare values of {ty}"),
            "linkable" => format!("a column of type {ty} cannot refer to one of type {}", other?),
            _ => return None,
        })
    }
}
