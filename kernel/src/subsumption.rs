//! Subkinding (A.9 to A.13) and subsignature (A.89 to A.93; MTC, Figure 5; Ur, "Signature
//! Compatibility"), as one judgment: a value that has one class also has another.
//!
//! Asking about a value, and not about the two classes alone, is what makes the judgment complete for
//! singletons. Kind and signature equivalence (A.5 to A.8) are subsumption both ways.

use crate::Rule;
use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Closure, Form, Telescope, Value};
use crate::syntax::{Domain, Flavour, Spec};
use crate::trace::Goal;

/// How much of a class counts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Phase {
    /// Its constructors alone: it is read as a kind.
    Static,
    /// Its values and facts too: it is read as a signature.
    Dynamic,
}

impl Phase {
    pub fn of(domain: Domain) -> Self {
        if matches!(domain, Domain::Mod(_)) { Self::Dynamic } else { Self::Static }
    }
}

impl<'a> Checker<'a> {
    /// A class without its outermost definitions. A judgment about a value loses nothing by this, since
    /// the value carries its own identity: that is selfification (A.29 to A.31, A.81, A.82), done lazily.
    pub(crate) fn bare(&self, mut class: Class<'a>) -> Class<'a> {
        while let Form::Singleton(_, inner) | Form::Refined(inner, _) = *class {
            self.spend(1);
            class = inner;
        }
        class
    }

    /// [`Self::bare`], read as a kind.
    pub(crate) fn bare_kind(&self, mut class: Class<'a>) -> Class<'a> {
        while let Form::Singleton(_, inner) | Form::Refined(inner, _) | Form::Con(inner) = *class {
            self.spend(1);
            class = inner;
        }
        class
    }

    pub(crate) fn same_class(&mut self, a: Class<'a>, b: Class<'a>, phase: Phase) -> Result<()> {
        for (have, want) in [(a, b), (b, a)] {
            let value = self.fresh(None, have)?;
            self.subsume(value, have, want, phase)?;
        }
        Ok(())
    }

    /// `value` is known to have class `have`, and must have class `want`.
    pub(crate) fn subsume(
        &mut self,
        value: Value<'a>,
        have: Class<'a>,
        want: Class<'a>,
        phase: Phase,
    ) -> Result<()> {
        let goal = Goal::Subsume(have, want);
        let bare = if phase == Phase::Static { self.bare_kind(have) } else { self.bare(have) };
        if have == want || bare == want {
            return self.by(Rule::SubSame, goal, |_| Ok(()));
        }
        match (*bare, *want) {
            // A.10, and with A.29 to A.31 at higher kinds.
            (_, Form::Singleton(definition, class)) => self.by(Rule::SubSingleton, goal, |this| {
                this.subsume(value, bare, class, phase)?;
                this.same_con(value, definition, class)
            }),
            (_, Form::Refined(class, patches)) => self.by(Rule::SubWhere, goal, |this| {
                this.subsume(value, bare, class, phase)?;
                this.satisfies(value, class, patches)
            }),
            // A.92.
            (_, Form::Con(kind)) => self.by(Rule::SubCon, goal, |this| {
                this.require(
                    phase == Phase::Static || matches!(*bare, Form::Con(_)),
                    Reason::SignatureMismatch,
                )?;
                this.subsume(value, bare, kind, Phase::Static)
            }),
            (_, Form::Disjoint(..) | Form::Definition(_)) if phase == Phase::Static => {
                self.by(Rule::SubBase, goal, |_| Ok(()))
            }
            // A.91.
            (Form::Val(found), Form::Val(wanted)) => {
                self.by(Rule::SubVal, goal, |this| this.same_type(found, wanted))
            }
            (Form::Disjoint(a, b), Form::Disjoint(c, d)) => {
                self.by(Rule::SubDisjoint, goal, |this| this.implies((a, b), (c, d)))
            }
            (Form::Definition(a), Form::Definition(b)) => {
                self.by(Rule::SubDefinition, goal, |this| this.same_class(a, b, Phase::Dynamic))
            }
            (Form::Pi(f, have), Form::Pi(g, want)) => {
                self.by(Rule::SubPi, goal, |this| this.sub_pi(value, (f, have), (g, want), phase))
            }
            (Form::Record(_) | Form::Fields(..), Form::Record(telescope)) => {
                if self.subsumed.contains(&(value, bare, want, phase)) {
                    return self.by(Rule::SubKnown, goal, |_| Ok(()));
                }
                self.by(Rule::SubRecord, goal, |this| {
                    this.sub_record(value, bare, (want, telescope), phase)
                })?;
                self.subsumed.insert((value, bare, want, phase));
                Ok(())
            }
            (Form::Row(a), Form::Row(b)) => {
                self.by(Rule::SubBase, goal, |this| this.same_class(a, b, Phase::Static))
            }
            // `Type`, `Name` and each kind variable exist once, so A.9 and A.11 were settled above.
            _ => self.by(Rule::SubBase, goal, |this| {
                this.refuse(if phase == Phase::Static {
                    Reason::KindMismatch
                } else {
                    Reason::SignatureMismatch
                })
            }),
        }
    }

    /// A.12, and functors: contravariant in the parameter, and promising at least as much.
    fn sub_pi(
        &mut self,
        function: Value<'a>,
        (have_flavour, have): (Flavour, Closure<'a>),
        (want_flavour, want): (Flavour, Closure<'a>),
        phase: Phase,
    ) -> Result<()> {
        let promised =
            if phase == Phase::Static { want_flavour.max(Flavour::Applicative) } else { want_flavour };
        self.require(have_flavour <= promised, Reason::FlavourMismatch)?;
        let takes_kind = |closure: Closure<'a>| closure.param.domain == Domain::Kind;
        self.require(takes_kind(have) == takes_kind(want), Reason::KindMismatch)?;
        let ((arg, given), needed) = (self.fresh_argument(want)?, self.domain(have)?);
        self.subsume(arg, given, needed, phase)?;
        let result = self.apply(function, arg)?;
        let (have, want) = (self.codomain(have_flavour, have, arg)?, self.codomain(want_flavour, want, arg)?);
        self.subsume(result, have, want, phase)
    }

    /// A.13 and A.89, but components may be dropped and reordered. Each wanted one is read with the
    /// value's own earlier components, so none is weakened behind the back of a later one.
    fn sub_record(
        &mut self,
        record: Value<'a>,
        have: Class<'a>,
        (want, telescope): (Class<'a>, Telescope<'a>),
        phase: Phase,
    ) -> Result<()> {
        self.spend(telescope.items.len());
        for &(label, spec) in telescope.items {
            let is_value = matches!(spec, Spec::Val(_));
            if is_value && phase == Phase::Static {
                continue;
            }
            self.by(Rule::SubComponent, Goal::Component(label, have, want), |this| {
                let (found, component) = if is_value {
                    (this.field(have, record, label)?, this.values.unit)
                } else {
                    (this.static_field(have, record, label)?, this.project(record, label)?)
                };
                let wanted = this.field(want, record, label)?;
                this.subsume(component, found, wanted, phase)
            })?;
        }
        Ok(())
    }
}
