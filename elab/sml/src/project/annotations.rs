//! The annotations of ML Basis files, as MLton defines them.

use signet_common::nearest;

use super::{Annotations, Dialect, Level, Options, ResolveScope};
use crate::syntax::{Extension, Extensions};

/// MLton's annotations that do not bear on checking.
const INERT: [&str; 5] = ["allowOverload", "deadCode", "ffiStr", "forceUsed", "warnUnused"];

/// A part of [`Annotations`] that an annotation sets.
#[derive(Clone, Copy)]
enum Field {
    Level(fn(&mut Annotations) -> &mut Level),
    IgnoresExceptions(fn(&mut Annotations) -> &mut bool),
    ResolveScope,
}

const FIELDS: [(&str, Field); 12] = [
    ("nonexhaustiveMatch", Field::Level(|all| &mut all.matches.nonexhaustive)),
    ("nonexhaustiveBind", Field::Level(|all| &mut all.bindings.nonexhaustive)),
    ("nonexhaustiveRaise", Field::Level(|all| &mut all.handlers.nonexhaustive)),
    ("nonexhaustiveExnMatch", Field::IgnoresExceptions(|all| &mut all.matches.ignores_exceptions)),
    ("nonexhaustiveExnBind", Field::IgnoresExceptions(|all| &mut all.bindings.ignores_exceptions)),
    ("nonexhaustiveExnRaise", Field::IgnoresExceptions(|all| &mut all.handlers.ignores_exceptions)),
    ("redundantMatch", Field::Level(|all| &mut all.matches.redundant)),
    ("redundantBind", Field::Level(|all| &mut all.bindings.redundant)),
    ("redundantRaise", Field::Level(|all| &mut all.handlers.redundant)),
    ("sequenceNonUnit", Field::Level(|all| &mut all.sequence_non_unit)),
    ("valrecConstr", Field::Level(|all| &mut all.valrec_constr)),
    ("resolveScope", Field::ResolveScope),
];

/// How a source file is read and checked.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub dialect: Dialect,
    pub extensions: Extensions,
    pub annotations: Annotations,
}

impl Settings {
    /// Those of a dialect, after the user's default annotations.
    pub fn initial(dialect: Dialect, options: &Options) -> Self {
        let valrec_constr = if dialect == Dialect::Mlton { Level::Warn } else { Level::Ignore };
        let annotations = Annotations { valrec_constr, ..Annotations::default() };
        let mut settings = Self { dialect, extensions: Extensions::of(dialect), annotations };
        // The loader reports the bad ones, once.
        options.default_annotations.iter().for_each(|annotation| _ = settings.annotate(annotation));
        settings
    }

    /// Obeys an annotation. The error says why it could not.
    pub fn annotate(&mut self, annotation: &str) -> Result<(), String> {
        let annotation = match annotation.split_once(':') {
            Some((compiler, rest)) if compiler.trim() == "mlton" => rest.trim(),
            // It is meant for another compiler.
            Some(_) => return Ok(()),
            None => annotation.trim(),
        };
        let (name, argument) = annotation.split_once(char::is_whitespace).unwrap_or((annotation, ""));
        let argument = argument.trim_start();
        if let Some(extensions) = Extension::annotated(name) {
            let on = choose(argument, &[("true", true), ("false", false)])?;
            self.extensions = self.extensions.set(extensions, on);
            return Ok(());
        }
        let annotations = &mut self.annotations;
        match FIELDS.iter().find(|entry| entry.0 == name).map(|entry| entry.1) {
            Some(Field::Level(field)) => {
                let levels = [("ignore", Level::Ignore), ("warn", Level::Warn), ("error", Level::Error)];
                *field(annotations) = choose(argument, &levels)?;
            }
            Some(Field::IgnoresExceptions(field)) => {
                *field(annotations) = choose(argument, &[("default", false), ("ignore", true)])?;
            }
            Some(Field::ResolveScope) => {
                use ResolveScope::{Dec, Program, Strdec, Topdec};
                let scopes = [("dec", Dec), ("strdec", Strdec), ("topdec", Topdec), ("program", Program)];
                annotations.resolve_scope = choose(argument, &scopes)?;
            }
            None if INERT.contains(&name) => {}
            None => {
                let guess = nearest(name, names()).map(|known| format!("; did you mean `{known}`?"));
                return Err(format!("MLton has none of that name{}", guess.unwrap_or_default()));
            }
        }
        Ok(())
    }
}

/// The names of all of MLton's annotations.
pub fn names<'n>() -> impl Iterator<Item = &'n str> {
    let names = FIELDS.into_iter().map(|entry| entry.0).chain(INERT).chain(Extension::annotations());
    names.map(|name| name as &'n str)
}

fn choose<T: Copy>(argument: &str, choices: &[(&str, T)]) -> Result<T, String> {
    choices.iter().find(|choice| choice.0 == argument).map(|choice| choice.1).ok_or_else(|| {
        let mut words: Vec<_> = choices.iter().map(|choice| format!("`{}`", choice.0)).collect();
        let last = words.pop().unwrap_or_default();
        format!("its argument must be {} or {last}", words.join(", "))
    })
}
