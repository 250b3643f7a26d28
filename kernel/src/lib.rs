//! The trusted kernel of signet.

pub mod syntax;
