//! The refusals that every front end gives past [`Session::max_nesting`](crate::Session::max_nesting) and
//! [`Session::max_types`](crate::Session::max_types).

use crate::{Code, Diagnostic, Span};

const TOO_DEEP: Code = Code("E0010");
const TOO_LARGE: Code = Code("E0011");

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

    /// The budget for types ran out at `span`. `subject` ends in its verb, as "the types of this declaration are".
    #[doc(hidden)]
    pub fn too_large(span: Span, subject: &str) -> Self {
        Self::new(TOO_LARGE, span, format!("{subject} too large to check"))
            .help("raise the limit with `--max-types`")
    }
}
