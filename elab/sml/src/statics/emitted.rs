//! What a semantic object remembers of how it was last written out. Only the emitter reads it.

/// A scope of the IL. Scopes are numbered in the order in which they open, so that of two open scopes the greater is the inner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ScopeId(pub u32);

impl ScopeId {
    pub const TOP: ScopeId = ScopeId(0);
}

/// A step, and the innermost scope that it depends on.
#[derive(Clone, Copy)]
pub(crate) struct Emitted<T> {
    pub step: T,
    pub scope: ScopeId,
}
