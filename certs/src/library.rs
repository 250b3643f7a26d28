//! The signatures of the built-in libraries.
//!
//! Each is a file of one entry a line, `(LABEL SPEC)`, sorted by name and then by sort. An entry is in the
//! syntax of steps, with operands nested in place of numbers. `'a` is a bound variable, `t:list` is another
//! entry, and `(from "sml-basis" t:list)` is one of another library. Only the entries that a certificate uses
//! are ever parsed.

use std::cmp::Ordering;
use std::collections::HashMap;

use signet_kernel::syntax::{Label, Spec, Step, StepId, Symbol};

use crate::read::{Fault, Operands, Parser, Tokens, unescape};

macro_rules! libraries {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../library/", $name, ".sexp")))),*] };
}

/// The name and the text of each built-in library.
pub const LIBRARIES: &[(&str, &str)] = libraries! {
    "ur-prelude"
    "sml-basis"
    "mlton"
    "polyml"
    "smlnj"
    "smlnj-lib"
    "cml"
    "ml-lpt-lib"
    "ml-yacc-lib"
    "mlton-internals"
    "polyml-lib"
    "smlnj-tools"
};

/// The libraries that name a compiler. An entry of one takes the place of any in `sml-basis` with its label.
const COMPILERS: [(&str, &str); 3] = [("mlton", "MLton"), ("polyml", "Poly/ML"), ("smlnj", "SML/NJ")];

/// The identities of `mlton` that `-default-type` chooses among. Only one of a list holds at a time.
const CHOICES: [&[&str]; 2] = [
    &["Int8.int", "Int16.int", "Int32.int", "Int64.int", "IntInf.int"],
    &["Word8.word", "Word16.word", "Word32.word", "Word64.word"],
];

/// The text of the built-in library of this name.
pub(crate) fn built_in(library: &str) -> Option<&'static str> {
    LIBRARIES.iter().find(|entry| entry.0 == library).map(|entry| entry.1)
}

/// The compiler that a library of assumptions names, as people write it.
pub fn compiler(library: &str) -> Option<&'static str> {
    COMPILERS.iter().find(|entry| entry.0 == library).map(|entry| entry.1)
}

/// The library among whose entries those of this one count.
pub(crate) fn namespace(library: &str) -> &str {
    compiler(library).map_or(library, |_| "sml-basis")
}

/// Whether two entries of compilers' libraries cannot both hold. Each is a library and a name.
pub(crate) fn conflict(first: (&str, &str), second: (&str, &str)) -> bool {
    first.0 != second.0 || CHOICES.iter().any(|names| names.contains(&first.1) && names.contains(&second.1))
}

/// How the names of unsafe values start.
const UNSAFE_PREFIXES: [&str; 7] = [
    "Unsafe.",
    "MLton.Pointer.",
    "C_Pointer.",
    "Foreign.",
    "RunCall.",
    "PolyML.CodeTree.",
    "PolyML.SaveState.load",
];

/// Whether an entry of a built-in library has a type that running it need not respect, as `Unsafe.cast` has.
pub(crate) fn is_unsafe(name: &str, spec: Spec) -> bool {
    // MLton's inner arrays may be left uninitialized, or be read without a check of the bounds.
    let last = name.rsplit('.').next().unwrap_or(name);
    let is_unchecked = last.starts_with("unsafe") || matches!(last, "alloc" | "uninit");
    matches!(spec, Spec::Val(_))
        && (is_unchecked || UNSAFE_PREFIXES.iter().any(|prefix| name.starts_with(prefix)))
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
    /// The namespace of the entry being read.
    pub namespace: &'a str,
    /// The certificate's assumptions so far, by namespace and label. They stand for the entries of those names.
    pub assumed: HashMap<(&'a str, Label), StepId>,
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

    /// The assumption that stands for the entry of `namespace` whose label comes next.
    fn mention(parser: &mut Parser<'a, '_, Self>, namespace: &'a str) -> Result<StepId, Fault> {
        let key = (namespace, parser.label()?);
        parser.operands.assumed.get(&key).copied().ok_or(Fault::Expected("an earlier assumption"))
    }
}

// This recursion is bounded by the built-in text, never by a certificate.
impl<'a> Operands<'a> for Nested<'a> {
    fn operand(parser: &mut Parser<'a, '_, Self>) -> Result<StepId, Fault> {
        match parser.tokens.peek() {
            Some(b'(') => parser.group(|parser| {
                if parser.tokens.keyword("from") {
                    let name = parser.tokens.string()?;
                    let library = LIBRARIES.iter().find(|entry| entry.0.as_bytes() == &*name);
                    return Self::mention(parser, library.ok_or(Fault::Expected("a built-in library"))?.0);
                }
                let step = parser.step()?;
                parser.operands.push(step)
            }),
            Some(b'\'') => {
                let word = parser.tokens.word()?;
                let name = parser.intern(word)?;
                parser.operands.bound.get(&name).copied().ok_or(Fault::Expected("a bound variable"))
            }
            _ => Self::mention(parser, parser.operands.namespace),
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
