//! The codes of Ur's diagnostics. Each has a page in `docs/errors`.

use signet_common::{Code, Diagnostic, Span};

pub const BAD_TOKEN: Code = Code("E0601");
pub const SYNTAX: Code = Code("E0602");
pub const BAD_XML: Code = Code("E0603");
pub const BAD_SQL: Code = Code("E0604");

pub const BAD_PROJECT: Code = Code("E0610");
pub const MISSING_FILE: Code = Code("E0611");
pub const NEEDS_LIBRARY: Code = Code("E0612");
pub const BAD_FOREIGN: Code = Code("E0613");

pub const UNBOUND: Code = Code("E0701");
pub const DUPLICATE: Code = Code("E0702");
pub const KIND_MISMATCH: Code = Code("E0703");
pub const TYPE_MISMATCH: Code = Code("E0704");
pub const FIELD_MISMATCH: Code = Code("E0705");
pub const NOT_DISJOINT: Code = Code("E0706");
pub const NO_INSTANCE: Code = Code("E0707");
pub const UNDETERMINED: Code = Code("E0708");
pub const BAD_PATTERN: Code = Code("E0709");
pub const INEXHAUSTIVE: Code = Code("E0710");
pub const BAD_RECURSION: Code = Code("E0711");
pub const MISPLACED_TAG: Code = Code("E0712");
pub const SIGNATURE_MISMATCH: Code = Code("E0713");
pub const BAD_MODULE: Code = Code("E0714");
pub const WILDCARD_IN_SIGNATURE: Code = Code("E0715");
pub const FOLD_IS_NOT_A_MAP: Code = Code("E0716");

pub const UNUSABLE_INSTANCE: Code = Code("W0701");

pub fn needs_library(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(NEEDS_LIBRARY, span, format!("{what} needs Ur/Web's library, which was not found")).help(
        "install Ur/Web, or name the folder that holds its `basis.urs` with `--ur-lib DIR` or `SIGNET_UR_LIB`",
    )
}

pub fn too_large(span: Span) -> Diagnostic {
    Diagnostic::too_large(span, "the types of this declaration are")
}
