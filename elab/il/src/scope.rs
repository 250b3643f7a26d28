//! What each name stands for.

use rustc_hash::FxHashMap;
use signet_common::Span;
use signet_kernel::syntax::StepId;

/// The sorts of phrase that a name can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Kind,
    Con,
    Sig,
    Term,
    Pat,
    Mod,
}

impl Sort {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Kind => "kind",
            Self::Con => "constructor",
            Self::Sig => "signature",
            Self::Term => "value",
            Self::Pat => "pattern",
            Self::Mod => "module",
        }
    }

    pub fn namespace(self) -> Namespace {
        match self {
            Self::Kind | Self::Con | Self::Mod => Namespace::Static,
            Self::Sig => Namespace::Signature,
            Self::Term | Self::Pat => Namespace::Value,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    /// Kinds, constructors and modules, since a module may stand for its static part.
    Static,
    Value,
    Signature,
    /// `%3`, of any sort.
    Abbreviation,
}

/// `x#2` has the text `x` and the suffix `#2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name<'t> {
    pub text: &'t str,
    pub suffix: &'t str,
}

#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub step: StepId,
    pub sort: Sort,
    /// Its binder.
    pub span: Span,
}

type Key<'t> = (Namespace, Name<'t>);

#[derive(Default)]
pub(crate) struct Scope<'t> {
    current: FxHashMap<Key<'t>, Binding>,
    /// The variables in scope, in order, each with the binding that it hides.
    trail: Vec<(Key<'t>, Option<Binding>)>,
    /// Where each name that has gone out of scope was last bound.
    ended: FxHashMap<Key<'t>, Span>,
}

/// Where a scope began.
#[must_use]
pub(crate) struct Mark(usize);

impl<'t> Scope<'t> {
    pub fn get(&self, namespace: Namespace, name: Name<'t>) -> Option<Binding> {
        self.current.get(&(namespace, name)).copied()
    }

    pub fn ended(&self, namespace: Namespace, name: Name<'t>) -> Option<Span> {
        self.ended.get(&(namespace, name)).copied()
    }

    pub fn names(&self, namespace: Namespace) -> impl Iterator<Item = &'t str> {
        self.current
            .keys()
            .filter(move |key| key.0 == namespace && key.1.suffix.is_empty())
            .map(|key| key.1.text)
    }

    /// Binds a variable, to the end of the innermost scope.
    pub fn bind(&mut self, name: Name<'t>, binding: Binding) {
        let key = (binding.sort.namespace(), name);
        self.trail.push((key, self.current.insert(key, binding)));
    }

    /// Names a step for the rest of the text. The kernel sees to it that the step's variables are in scope at each use.
    pub fn define(&mut self, namespace: Namespace, name: Name<'t>, binding: Binding) {
        self.current.insert((namespace, name), binding);
    }

    pub fn open(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub fn close(&mut self, mark: Mark) {
        for (key, hidden) in self.trail.drain(mark.0..).rev() {
            match hidden {
                Some(binding) => drop(self.current.insert(key, binding)),
                None => self.ended.extend(self.current.remove(&key).map(|binding| (key, binding.span))),
            }
        }
    }
}
