//! Why the kernel says no.

use std::fmt;

use crate::Rule;
use crate::syntax::{Label, StepId};

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

/// The first premise that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The step that was being checked.
    pub step: StepId,
    /// The rule that the premise belongs to.
    pub rule: Rule,
    /// What was wrong with it.
    pub reason: Reason,
}

macro_rules! reasons {
    ($($name:ident $(($label:ty))? = $text:literal,)*) => {
        /// What was wrong with a premise.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Reason {
            $(#[doc = $text] $name $(($label))?,)*
        }

        impl fmt::Display for Reason {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$name { .. } => $text,)* })
            }
        }
    };
}

reasons! {
    NotEarlier = "a premise is not an earlier step",
    WrongSort = "a premise is of the wrong sort",
    Unbound = "a variable is used outside its binder",
    BoundTwice = "a variable is bound a second time",
    NothingBound = "a binder has no parameter",
    NotClosed = "an assumption depends on the program",
    MisplacedClaim = "there must be one claim, after every declaration and assumption",
    DuplicateLabel(Label) = "a label occurs twice",
    MissingLabel(Label) = "a field or component is missing",
    MissingField = "the record does not have the field",
    KindMismatch = "a constructor is not of the kind required",
    SignatureMismatch = "a module or component is not of the form required",
    TypeMismatch = "a phrase is not of the type required",
    NotEqual = "two constructors are not equal",
    NotDisjoint = "two rows are not known to be disjoint",
    NotValuable = "a phrase that must be valuable may have effects",
    NotTransparent = "the result of a total functor hides a type",
    NotProjectible = "a module that is not projectible is used as a path or an argument",
    Generative = "a generative functor is applied in a type",
    FlavourMismatch = "a functor promises less than is required",
    NotAFunction = "a recursive definition is not a function",
    NoArms = "a match has no arm",
    ConstructorArity = "a constructor lacks its argument, or has one that it does not take",
    UnevenAlternatives = "the sides of an or-pattern bind different variables",
    BadDatatype = "the coercions are not those of the datatype at its own parameters",
    BadPath = "a `where` has an empty path, or two of its paths overlap",
    ForwardSharing = "a component is defined by one that does not precede it",
    TooDeep = "the limit on depth is reached",
    TooMuchWork = "the limit on work is reached",
}

impl Reason {
    /// Whether the kernel gave up, rather than found a fault.
    pub fn is_limit(self) -> bool {
        matches!(self, Self::TooDeep | Self::TooMuchWork)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "step {}, rule {}: {}", self.step.0, self.rule.name(), self.reason)
    }
}

impl std::error::Error for Refusal {}

/// Whether a judgment holds, for a rule that has something else to try or its own reason to give.
pub(crate) fn holds(result: Result<()>) -> Result<bool> {
    match result {
        Err(refusal) if refusal.reason.is_limit() => Err(refusal),
        _ => Ok(result.is_ok()),
    }
}
