//! The codes of this front end's errors. Each has a page in `docs/errors`.

use signet_common::Code;

pub(crate) const SYNTAX: Code = Code("E0921");
pub(crate) const UNBOUND: Code = Code("E0922");
pub(crate) const CLAIM: Code = Code("E0923");
