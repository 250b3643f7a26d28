//! Special constants (rules 1 and 33), which are overloaded and must fit their types (appendix E.1).

use signet_common::{Diagnostic, Span};

use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::DefaultType;
use crate::statics::types::{Classes, Type, TypeKind};
use crate::syntax::ast::{Literal, Magnitude};

impl<'a> Elaborator<'a, '_> {
    pub(super) fn literal(
        &mut self,
        literal: &'a Literal<'a>,
        span: Span,
        expected: Option<Type<'a>>,
    ) -> Type<'a> {
        let class = match literal {
            Literal::Int { .. } => Classes::INT,
            Literal::Word(_) => Classes::WORD,
            Literal::Real(_) => Classes::REAL,
            Literal::Char(_) => Classes::CHAR,
            Literal::String(_) | Literal::WideString(_) => Classes::STRING,
        };
        let in_class =
            |ty: &Type<'a>| matches!(ty.form(), TypeKind::App(name, _) if class.admits(name.numeric.get()));
        let ty = expected.filter(in_class).unwrap_or_else(|| self.overloaded(class));
        if !fits(literal, 8) {
            self.pending.literals.push((literal, ty, span));
        }
        ty
    }

    /// Checks the constants whose types are now known.
    pub fn check_literals(&mut self) {
        for (literal, ty, span) in std::mem::take(&mut self.pending.literals) {
            if let TypeKind::App(name, _) = ty.form()
                && let Some(bits) = name.numeric.get().and_then(|numeric| numeric.bits)
                && !fits(literal, bits)
            {
                let [shown] = self.show_types([ty]);
                let choice = self.libraries.target.default_type(&self.dotted(name.path.iter().copied()));
                self.report(out_of_range(literal, span, &shown, choice));
            }
        }
        self.check_discarded();
    }
}

/// An `.mlb` file does not say which `-default-type` its project is built with. So unless the user has said, a
/// constant that MLton would take with a wider one only gets a warning.
fn out_of_range(
    literal: &Literal<'_>,
    span: Span,
    ty: &str,
    choice: Option<(DefaultType, bool)>,
) -> Diagnostic {
    let message = format!("this constant is too large for the type `{ty}`");
    let Some((choice, is_given)) = choice.filter(|(choice, _)| matches!(choice.base(), "int" | "word"))
    else {
        return Diagnostic::new(codes::LITERAL_RANGE, span, message);
    };
    let code = if !is_given && fits(literal, 63) { codes::WIDE_LITERAL } else { codes::LITERAL_RANGE };
    let diagnostic =
        Diagnostic::new(code, span, format!("{message}, which is {} under MLton", choice.name()));
    if is_given || !fits(literal, 64) {
        return diagnostic;
    }
    diagnostic
        .help(format!("if the project is built with a wider one, pass `--default-type {}64`", choice.base()))
}

fn fits(literal: &Literal<'_>, bits: u32) -> bool {
    let is_char = |code: u32| code < 256 || bits > 8 && char::from_u32(code).is_some();
    match *literal {
        Literal::Int { negative, magnitude: Magnitude::Small(n) } => {
            u128::from(n) < (1 << (bits - 1)) + u128::from(negative)
        }
        Literal::Word(Magnitude::Small(n)) => u128::from(n) < 1 << bits,
        Literal::Int { .. } | Literal::Word(_) => false,
        Literal::Real(text) if bits == 64 => text.parse().is_ok_and(f64::is_finite),
        Literal::Real(text) => text.parse().is_ok_and(f32::is_finite),
        Literal::Char(code) => is_char(code),
        Literal::String(_) => true,
        Literal::WideString(codes) => codes.iter().copied().all(is_char),
    }
}
