//! The codes of syntax errors.

use signet_common::Code;

pub const UNEXPECTED_TOKEN: Code = Code("E0101");
pub const STRAY_CHARACTER: Code = Code("E0102");
pub const UNCLOSED: Code = Code("E0103");
pub const BAD_CONSTANT: Code = Code("E0104");
pub const EXTENSION: Code = Code("E0105");
pub const MISPLACED: Code = Code("E0106");
pub const MISUSED_INFIX: Code = Code("E0107");
pub const MIXED_ASSOCIATIVITY: Code = Code("E0108");
pub const DUPLICATE: Code = Code("E0109");
pub const SPECIAL_NAME: Code = Code("E0110");
pub const REAL_PATTERN: Code = Code("E0111");
pub const RECURSIVE_VALUE: Code = Code("E0112");
pub const CLAUSES_DISAGREE: Code = Code("E0113");
pub const BARE_INFIX: Code = Code("W0101");
