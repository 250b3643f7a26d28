//! The kernel's account of its own work, kept only on request.

use crate::Rule;
use crate::semantic::{Class, Value};
use crate::syntax::{Label, StepId};
pub use crate::valuability::Effect;

/// Events nest: each `Enter` has its `Leave`, with the premises in between.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    Enter(Rule, Goal<'a>),
    /// What the step that was last entered, and not yet left, was found to be.
    Conclude(Conclusion<'a>),
    /// Whether the rule held.
    Leave(bool),
}

/// What a rule is asked.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    Step(StepId),
    /// The pattern matches values of this type.
    Pattern(StepId, Value<'a>),
    /// The two are equal at this kind.
    Equal(Value<'a>, Value<'a>, Class<'a>),
    /// What has the first class also has the second.
    Subsume(Class<'a>, Class<'a>),
    /// What has the first class meets the second's specification of this component.
    Component(Label, Class<'a>, Class<'a>),
    Disjoint(Value<'a>, Value<'a>),
    /// This constructor is applied, or projected from, or is what a path unfolds to.
    Reduce(Value<'a>),
}

/// What a step is.
#[derive(Clone, Copy)]
pub enum Conclusion<'a> {
    Kind(Class<'a>),
    Sig(Class<'a>),
    /// Its value and its kind.
    Con(Value<'a>, Class<'a>),
    /// Its type.
    Term(Value<'a>, Effect),
    /// Its static part, if it is projectible, and its signature.
    Mod(Option<Value<'a>>, Class<'a>, Effect),
}
