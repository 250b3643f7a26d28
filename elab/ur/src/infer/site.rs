//! Where a demand was made, and why.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::scope::Time;

/// What a phrase was being used as, which decides how an error about it is worded.
#[derive(Clone, Copy)]
pub enum Usage {
    Expression,
    /// An argument of the function with this name.
    Argument(Symbol),
    /// It is applied to the argument that is written here.
    Function(Span),
    /// A field is taken from it.
    Record,
    Pattern,
    /// It is run for its effect, before a `;`.
    Statement,
    /// The start tag of an element.
    Tag(Symbol),
    /// The value of this tag's attribute, whose name is written here.
    Attribute(Symbol, Span),
    /// What an SQL command gives the column that is written here.
    Column(Span),
    /// An SQL operand, which must have the type of the one that is written here.
    Operand(Span),
    /// It must match this item of a signature.
    Component(Label),
    /// A structure left this item to be inferred.
    Omitted(Label),
    /// A type was inferred for it.
    Inferred,
    /// The two types are kinds.
    Kind,
}

/// Where a goal was posed.
#[derive(Clone, Copy)]
pub struct Site {
    pub span: Span,
    pub usage: Usage,
    /// The innermost phrase around it whose errors are independent of those outside it.
    pub phrase: Span,
    pub declaration: Span,
    pub time: Time,
}
