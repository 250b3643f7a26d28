//! The diagnostic codes of the command line itself. Those for files and certificates are the verifier's.

use signet_common::Code;

pub const UNKNOWN_EXTENSION: Code = Code("E0002");
pub const MIXED_INPUTS: Code = Code("E0003");
pub const UNWRITABLE: Code = Code("E0005");
pub const NO_ROOT: Code = Code("E0006");
pub const BAD_SETTINGS: Code = Code("E0007");
pub const INTERNAL: Code = Code("E0999");
