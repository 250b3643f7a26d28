//! Valuability (MTC, Figure 1), which each typing rule computes beside its type.
//!
//! A valuable phrase allocates no reference or exception, and calls no function. That is all that
//! generalization needs to be sound: it may still fail to match, as `val SOME f = NONE` does, or loop.

use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Form};
use crate::syntax::{Flavour, Spec, Totality};

/// What evaluating a phrase may do. That of a compound phrase is the greatest among its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It allocates nothing, and so may be generalized.
    Valuable,
    /// It may do anything.
    Effectful,
}

impl From<Totality> for Effect {
    fn from(totality: Totality) -> Self {
        if totality == Totality::Total { Self::Valuable } else { Self::Effectful }
    }
}

impl From<Flavour> for Effect {
    fn from(flavour: Flavour) -> Self {
        if flavour == Flavour::Total { Self::Valuable } else { Self::Effectful }
    }
}

impl<'a> Checker<'a> {
    /// The value restriction, which A.69 lacks: a body does no more than its abstraction promises.
    pub(crate) fn at_most(&self, effect: Effect, promised: Effect) -> Result<()> {
        self.require(effect <= promised, Reason::NotValuable)
    }

    /// Hiding a type counts as an effect, so the result of a total functor hides none.
    pub(crate) fn transparent(&mut self, class: Class<'a>) -> Result<()> {
        self.deeper(|this| {
            let mut unwrapped = class;
            while let Form::Con(inner) | Form::Refined(inner, _) = *unwrapped {
                this.spend(1);
                unwrapped = inner;
            }
            match *unwrapped {
                Form::Singleton(..) | Form::Disjoint(..) | Form::Definition(_) => Ok(()),
                Form::Pi(Flavour::Generative, _) => Ok(()),
                Form::Pi(flavour, closure) => {
                    let (arg, _) = this.fresh_argument(closure)?;
                    let result = this.codomain(flavour, closure, arg)?;
                    this.transparent(result)
                }
                Form::Record(telescope) => {
                    this.spend(telescope.items.len());
                    let value = this.fresh(None, class)?;
                    for &(label, spec) in telescope.items {
                        if !matches!(spec, Spec::Val(_)) {
                            let field = this.field(class, value, label)?;
                            this.transparent(field)?;
                        }
                    }
                    Ok(())
                }
                _ => this.refuse(Reason::NotTransparent),
            }
        })
    }
}
