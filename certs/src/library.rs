//! The signatures of the built-in libraries.
//!
//! Each is a file of one entry a line, `(LABEL SPEC)`, sorted by name and then by sort. An entry is in the
//! syntax of steps, with operands nested in place of numbers. `'a` is a bound variable and `t:list` is another
//! entry. Only the entries that a certificate uses are ever parsed.

use std::cmp::Ordering;
use std::collections::HashMap;

use signet_kernel::syntax::{Label, Spec, Step, StepId, Symbol};

use crate::read::{Fault, Operands, Parser, Tokens, unescape};

/// The text of the built-in library of this name.
pub(crate) fn built_in(library: &str) -> Option<&'static str> {
    match library {
        "sml-basis" => Some(include_str!("../library/sml-basis.sexp")),
        "ur-prelude" => Some(include_str!("../library/ur-prelude.sexp")),
        _ => None,
    }
}

/// Whether an entry of a built-in library has a type that running it need not respect, as `Unsafe.cast` has.
pub(crate) fn is_unsafe(name: &str, spec: Spec) -> bool {
    matches!(spec, Spec::Val(_)) && (name.starts_with("Unsafe.") || name.starts_with("MLton.Pointer."))
}

/// An entry's label, and the letter that starts it. Types, values and modules have separate names.
pub(crate) fn label(name: Symbol, spec: Spec) -> (Label, u8) {
    match spec {
        Spec::Con(_) => (Label::Type(name), b't'),
        Spec::Val(_) => (Label::Value(name), b'v'),
        Spec::Mod(_) => (Label::Structure(name), b's'),
    }
}

/// The text from the spec of an entry on, by binary search.
pub(crate) fn find<'t>(library: &'t str, name: &str, sort: u8) -> Option<Tokens<'t>> {
    let mut lines = library.as_bytes();
    while !lines.is_empty() {
        let middle = lines.get(..lines.len() / 2)?.iter().rposition(|&byte| byte == b'\n');
        let (before, from) = lines.split_at_checked(middle.map_or(0, |at| at.saturating_add(1)))?;
        let mut tokens = Tokens::new(from);
        tokens.start_record().ok()?;
        let [letter, b':', escaped @ ..] = tokens.word().ok()? else { return None };
        lines = match (name.as_bytes(), sort).cmp(&(&unescape(escaped).ok()?, *letter)) {
            Ordering::Equal => return Some(tokens),
            Ordering::Less => before,
            Ordering::Greater => {
                from.get(from.iter().position(|&byte| byte == b'\n')?.saturating_add(1)..)?
            }
        };
    }
    None
}

/// Turns entries into steps that go on from a certificate's own.
pub(crate) struct Nested<'a> {
    /// The number of the first of `steps`.
    pub first: usize,
    pub steps: Vec<Step<'a>>,
    /// The library of the entry being read.
    pub library: Option<Symbol>,
    /// The certificate's assumptions so far, by library and label. They stand for the entries of those names.
    pub assumed: HashMap<(Option<Symbol>, Label), StepId>,
    /// The variables of the entry being read.
    pub bound: HashMap<Symbol, StepId>,
}

impl<'a> Nested<'a> {
    fn push(&mut self, step: Step<'a>) -> Result<StepId, Fault> {
        let number =
            u32::try_from(self.first.saturating_add(self.steps.len())).map_err(|_| Fault::OutOfRange)?;
        self.steps.push(step);
        Ok(StepId(number))
    }
}

// This recursion is bounded by the built-in text, never by a certificate.
impl<'a> Operands<'a> for Nested<'a> {
    fn operand(parser: &mut Parser<'a, '_, Self>) -> Result<StepId, Fault> {
        match parser.tokens.peek() {
            Some(b'(') => {
                let step = parser.group(Parser::step)?;
                parser.operands.push(step)
            }
            Some(b'\'') => {
                let word = parser.tokens.word()?;
                let name = parser.intern(word)?;
                parser.operands.bound.get(&name).copied().ok_or(Fault::Expected("a bound variable"))
            }
            _ => {
                let key = (parser.operands.library, parser.label()?);
                parser.operands.assumed.get(&key).copied().ok_or(Fault::Expected("an earlier assumption"))
            }
        }
    }

    fn binder(parser: &mut Parser<'a, '_, Self>) -> Result<StepId, Fault> {
        let word = parser.tokens.word()?;
        let name = parser.intern(word)?;
        let var = parser.operands.push(Step::Var(name))?;
        parser.operands.bound.insert(name, var);
        Ok(var)
    }
}
