//! Environments: persistent stacks of bindings with skew-binary jumps (Myers, "An applicative random-access
//! stack"), so that binding takes constant time and look-up logarithmic time.

use signet_kernel::syntax::StepId;

use crate::heap::Link;
use crate::value::Value;

#[derive(Clone, Default)]
pub(crate) struct Env(Option<Link<Entry>>);

struct Entry {
    /// A variable, or the declaration of a recursive group.
    key: StepId,
    /// A recursive group has none: its functions are closed when they are looked up, which avoids a cycle.
    value: Option<Value>,
    depth: u32,
    parent: Env,
    jump: Env,
}

impl Env {
    pub(crate) fn depth(&self) -> u32 {
        self.0.as_ref().map_or(0, |entry| entry.depth)
    }

    fn jump(&self) -> &Self {
        self.0.as_ref().map_or(self, |entry| &entry.jump)
    }

    pub(crate) fn push(self, key: StepId, value: Option<Value>) -> Self {
        let (near, far) = (self.jump(), self.jump().jump());
        let balanced = self.depth() - near.depth() == near.depth() - far.depth();
        let jump = if balanced { far.clone() } else { self.clone() };
        Self(Some(Link::new(Entry { key, value, depth: self.depth() + 1, parent: self, jump })))
    }

    /// The value of the newest entry.
    pub(crate) fn value(&self) -> Option<&Value> {
        self.0.as_ref()?.value.as_ref()
    }

    /// The part of the environment that ends with `key`. It is at depth `hint` unless its binder is shared.
    pub(crate) fn find(&self, key: StepId, hint: u32) -> Option<&Self> {
        let mut env = self;
        while let Some(entry) = env.0.as_ref().filter(|entry| entry.depth > hint) {
            env = if entry.jump.depth() >= hint { &entry.jump } else { &entry.parent };
        }
        let has_key = |env: &&Self| env.0.as_ref().is_some_and(|entry| entry.key == key);
        let mut all = std::iter::successors(Some(self), |env| Some(&env.0.as_ref()?.parent));
        Some(env).filter(has_key).or_else(|| all.find(has_key))
    }
}
