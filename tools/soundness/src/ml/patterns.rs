//! Patterns of a given type, which bind their variables in the current scope.

use super::types::{Head, LABELS, Ty, aggregate};
use super::{Binding, Ml};
use crate::tape::Generator;

/// The names that a program may bind more than once.
pub(super) const REPEATED: [&str; 2] = ["u", "v"];

impl Ml<'_> {
    /// A match, whose last rule almost always catches everything.
    pub(super) fn rules(&mut self, subject: &Ty, result: &Ty, depth: u32) -> String {
        let rule = |this: &mut Self, refutable| {
            this.scoped(|this| {
                format!("{} => {}", this.pattern(subject, refutable, 2), this.expression(result, depth))
            })
        };
        let mut rules = self.several(55, 2, |this| rule(this, true));
        let refutable = self.dice.chance(3);
        rules.push(rule(self, refutable));
        rules.join(" | ")
    }

    /// Binds a variable. The few names that repeat, and so hide each other, are never seeds.
    pub(super) fn variable(&mut self, ty: &Ty, may_repeat: bool) -> String {
        let name = if may_repeat && self.dice.chance(20) {
            self.dice.one_of(REPEATED).into()
        } else {
            self.fresh("x")
        };
        self.bind(&name, Vec::new(), ty.clone());
        name
    }

    /// An atomic pattern.
    pub(super) fn pattern(&mut self, ty: &Ty, refutable: bool, depth: u32) -> String {
        self.phrase(|this| {
            let inner = depth.saturating_sub(1);
            let taken_apart = if depth == 0 {
                0
            } else if refutable {
                24
            } else {
                5
            };
            match this.dice.weighted(&[(4, 0), (1, 1), (1, 2), (depth as usize, 3), (taken_apart, 4)]) {
                1 => "_".into(),
                2 => format!("({} : {})", this.variable(ty, false), this.write(ty)),
                3 => format!("({} as {})", this.variable(ty, false), this.pattern(ty, refutable, inner)),
                4 if let Some(pattern) = this.take_apart(ty, refutable, inner) => pattern,
                _ => this.variable(ty, depth == 2),
            }
        })
    }

    fn take_apart(&mut self, ty: &Ty, refutable: bool, depth: u32) -> Option<String> {
        let part = |this: &mut Self, ty: &Ty| this.pattern(ty, refutable, depth);
        Some(match ty.head {
            Head::Record if self.dice.chance(40) => {
                format!("({{{} = {}, ...}} : {})", LABELS[1], part(self, &ty.args[1]), self.write(ty))
            }
            Head::Tuple | Head::Record => {
                aggregate(ty.head, &ty.args.iter().map(|arg| part(self, arg)).collect::<Vec<_>>())
            }
            Head::Basis("ref") => format!("(ref {})", part(self, &ty.args[0])),
            _ if !refutable => return None,
            Head::Basis("int" | "bool" | "string" | "char" | "word") => {
                let constant = self.constant(ty);
                if self.features.or_patterns {
                    format!("({constant} | {})", self.constant(ty))
                } else {
                    constant
                }
            }
            Head::Basis("list") if self.features.or_patterns => {
                format!("([{0}] | [_, {0}])", part(self, &ty.args[0]))
            }
            Head::Basis("list") if self.dice.chance(60) => {
                format!("({} :: {})", part(self, &ty.args[0]), part(self, ty))
            }
            Head::Basis("list") => {
                format!("[{}]", self.several(50, 2, |this| part(this, &ty.args[0])).join(", "))
            }
            Head::Basis("option") if self.dice.chance(70) => format!("(SOME {})", part(self, &ty.args[0])),
            Head::Basis("option") => "NONE".into(),
            _ => {
                let makes = |_: &Self, binding: &Binding| {
                    binding.is_constructor && binding.ty.as_constructor().1.head == ty.head
                };
                let constructor = self.any_binding(makes)?;
                let (argument, result) = constructor.ty.as_constructor();
                let Some(argument) = argument else { return Some(constructor.name) };
                let mut found = Vec::new();
                self.unify(&constructor.vars, result, ty, &mut found);
                let argument = self.substitute(argument, &found);
                format!("({} {})", constructor.name, part(self, &argument))
            }
        })
    }
}
