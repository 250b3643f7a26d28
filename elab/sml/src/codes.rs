//! The codes of the elaborator's diagnostics. Each has a page in `docs/errors`.

use signet_common::Code;

pub(crate) const UNBOUND: Code = Code("E0301");
pub(crate) const TYPE_MISMATCH: Code = Code("E0302");
pub(crate) const CIRCULAR_TYPE: Code = Code("E0303");
pub(crate) const NO_EQUALITY: Code = Code("E0304");
pub(crate) const ESCAPE: Code = Code("E0305");
pub(crate) const OVERLOADING: Code = Code("E0306");
pub(crate) const MISSING_FIELD: Code = Code("E0307");
pub(crate) const NOT_A_FUNCTION: Code = Code("E0308");
pub(crate) const UNRESOLVED_RECORD: Code = Code("E0309");
pub(crate) const TYPE_ARITY: Code = Code("E0310");
pub(crate) const NOT_A_CONSTRUCTOR: Code = Code("E0311");
pub(crate) const CONSTRUCTOR_ARITY: Code = Code("E0312");
pub(crate) const DUPLICATE_VARIABLE: Code = Code("E0313");
pub(crate) const UNBOUND_TYVAR: Code = Code("E0314");
pub(crate) const REBOUND_TYVAR: Code = Code("E0315");
pub(crate) const NOT_GENERALIZABLE: Code = Code("E0316");
pub(crate) const LITERAL_RANGE: Code = Code("E0317");
pub(crate) const UNEVEN_ALTERNATIVES: Code = Code("E0318");
pub(crate) const INEXHAUSTIVE_ERROR: Code = Code("E0319");
pub(crate) const REDUNDANT_ERROR: Code = Code("E0320");
pub(crate) const DISCARDED_ERROR: Code = Code("E0321");
pub(crate) const HIDDEN_CONSTRUCTOR_ERROR: Code = Code("E0322");

pub(crate) const MISSING_COMPONENTS: Code = Code("E0401");
pub(crate) const VALUE_MISMATCH: Code = Code("E0402");
pub(crate) const TYPE_SPEC_MISMATCH: Code = Code("E0403");
pub(crate) const STATUS_MISMATCH: Code = Code("E0404");
pub(crate) const DUPLICATE_SPEC: Code = Code("E0405");
pub(crate) const BAD_WHERE: Code = Code("E0406");
pub(crate) const BAD_SHARING: Code = Code("E0407");
pub(crate) const FUNCTOR_ARITY: Code = Code("E0408");

pub(crate) const NO_INSTANCE: Code = Code("E0501");
pub(crate) const AMBIGUOUS: Code = Code("E0502");
pub(crate) const OVERLAP: Code = Code("E0503");
pub(crate) const NOT_TOTAL: Code = Code("E0504");
pub(crate) const NOT_AN_INSTANCE: Code = Code("E0505");
pub(crate) const NOT_A_CLASS: Code = Code("E0506");
pub(crate) const ASSOCIATED_TYPE: Code = Code("E0507");
pub(crate) const BOUNDARY: Code = Code("E0508");
pub(crate) const NOT_CONCRETE: Code = Code("E0509");

pub(crate) const NOT_FOLLOWED: Code = Code("W0203");
pub(crate) const WIDE_LITERAL: Code = Code("W0204");
pub(crate) const INEXHAUSTIVE: Code = Code("W0301");
pub(crate) const REDUNDANT: Code = Code("W0302");
pub(crate) const DISCARDED: Code = Code("W0303");
pub(crate) const STRAY_CONSTRUCTOR: Code = Code("W0304");
pub(crate) const HIDDEN_CONSTRUCTOR: Code = Code("W0305");
