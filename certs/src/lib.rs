//! The certificate format of signet.

pub mod text;
