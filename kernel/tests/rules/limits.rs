//! The limits on work and depth, and the derivations that their tests are made of.

mod depth;
mod sharing;
mod work;

use bumpalo::Bump;
use signet_kernel::{Limits, Reason};

use crate::support::check;
use crate::support::notation::certificate;

const LIMITS: Limits = Limits::new(1000, 100_000);

fn reason(text: &str, limits: Limits) -> Option<Reason> {
    check(&certificate(&Bump::new(), text).steps, limits).err().map(|refusal| refusal.reason)
}

fn numbered(n: usize, item: impl Fn(usize) -> String) -> String {
    (0..n).map(item).collect()
}

/// Defines `wide`, a row of `n` types.
fn wide_row(n: usize) -> String {
    format!("(con wide (row Type {}))", numbered(n, |i| format!("('{i} int)")))
}

/// Defines `T`, a signature of `n` values.
fn wide_signature(n: usize) -> String {
    format!("(def T (sig _ {}))", numbered(n, |i| format!("(val {i} int)")))
}

/// Wraps the signature `T` in `n` empty `where`s. Each is checked alone, so that checking does not nest.
fn where_chain(n: usize) -> String {
    "(mod _ (define (def T (where T))))".repeat(n)
}

/// Wraps the kind `K` in `n` records of one field `a`, likewise.
fn nested_records(n: usize) -> String {
    "(assume (con _ (def K (Sigma _ (a K)))))".repeat(n)
}
