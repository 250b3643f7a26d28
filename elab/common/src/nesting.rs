//! The refusal that every front end gives past [`Session::max_nesting`](crate::Session::max_nesting).

use crate::{Code, Diagnostic, Span};

const TOO_DEEP: Code = Code("E0010");

impl Diagnostic {
    /// What is at `span` nests more than `limit` levels deep.
    #[doc(hidden)]
    pub fn too_deep(span: Span, limit: u32) -> Self {
        Self::new(
            TOO_DEEP,
            span,
            format!("nesting is deeper than the limit of {limit}, which --max-nesting raises"),
        )
    }
}
