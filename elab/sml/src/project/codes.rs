//! The codes of faults in project files.

use signet_common::Code;

pub const TOO_LARGE: Code = Code("E0004");
pub const SYNTAX: Code = Code("E0201");
pub const UNREADABLE: Code = Code("E0202");
pub const UNKNOWN_VARIABLE: Code = Code("E0203");
pub const CYCLE: Code = Code("E0204");
pub const DUPLICATE: Code = Code("E0205");
pub const UNKNOWN_KIND: Code = Code("E0206");
pub const NOT_GENERATED: Code = Code("E0207");
pub const UNBOUND: Code = Code("E0208");
pub const PREPROCESSOR: Code = Code("E0209");
pub const BAD_DEFAULT_ANNOTATION: Code = Code("E0210");
pub const BAD_ANNOTATION: Code = Code("W0201");
pub const UNNEEDED: Code = Code("W0202");
pub const GUESSED_PATH_MAP: Code = Code("W0205");
pub const STALE: Code = Code("W0206");
