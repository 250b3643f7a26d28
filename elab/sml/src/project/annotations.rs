//! The annotations of ML Basis files, as MLton defines them.

use super::{Annotations, Dialect, Level, ResolveScope};
use crate::syntax::{Extension, Extensions};

/// How a source file is read and checked.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub dialect: Dialect,
    pub extensions: Extensions,
    pub annotations: Annotations,
}

impl Settings {
    pub fn of(dialect: Dialect) -> Self {
        Self { dialect, extensions: Extensions::of(dialect), annotations: Annotations::default() }
    }

    /// Obeys an annotation, or ignores one that does not bear on checking. The error lists the
    /// arguments that it could have had.
    pub fn annotate(&mut self, annotation: &str) -> Result<(), &'static str> {
        let annotation = annotation.trim();
        let annotation = annotation.strip_prefix("mlton:").unwrap_or(annotation).trim_start();
        let (name, argument) = annotation.split_once(char::is_whitespace).unwrap_or((annotation, ""));
        let argument = argument.trim_start();
        if let Some(extensions) = Extension::annotated(name) {
            let on = argument.parse().map_err(|_| "`true` or `false`")?;
            self.extensions = self.extensions.set(extensions, on);
            return Ok(());
        }
        let annotations = &mut self.annotations;
        let level = match name {
            "nonexhaustiveMatch" => &mut annotations.nonexhaustive_match,
            "redundantMatch" => &mut annotations.redundant_match,
            "nonexhaustiveBind" => &mut annotations.nonexhaustive_bind,
            "redundantBind" => &mut annotations.redundant_bind,
            "nonexhaustiveRaise" => &mut annotations.nonexhaustive_raise,
            "redundantRaise" => &mut annotations.redundant_raise,
            "sequenceNonUnit" => &mut annotations.sequence_non_unit,
            "resolveScope" => {
                annotations.resolve_scope = match argument {
                    "dec" => ResolveScope::Dec,
                    "strdec" => ResolveScope::Strdec,
                    "topdec" => ResolveScope::Topdec,
                    "program" => ResolveScope::Program,
                    _ => return Err("`dec`, `strdec`, `topdec` or `program`"),
                };
                return Ok(());
            }
            _ => return Ok(()),
        };
        *level = match argument {
            "ignore" => Level::Ignore,
            "warn" => Level::Warn,
            "error" => Level::Error,
            _ => return Err("`ignore`, `warn` or `error`"),
        };
        Ok(())
    }
}
