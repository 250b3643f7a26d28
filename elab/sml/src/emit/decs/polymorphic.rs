//! `val pat = exp`, where a variable inside the pattern is polymorphic. It has one form in the IL:
//!
//! ```text
//! val whole = gen 'a 'b => exp
//! val pat = whole[unit, unit]
//! val x = gen 'a => let val path = whole['a, unit] in x end
//! ```
//!
//! The second line is the one match. It raises `Bind`, reads any references, and binds the monomorphic variables.
//! A polymorphic one may have to wait for an equality function, so it has a line of the third kind. Its `path` holds
//! only the fields and constructors that lead to it, tests nothing, and so gives the same answer at any time.
//!
//! A variable inside an or-pattern has a path for each alternative. Then one more line, just after the match, keeps the
//! number of the alternative that matched, and each path is paired with its number.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Span;
use signet_kernel::syntax::{self as il, Dec, PatId, Term, TermId};

use crate::emit::Emitter;
use crate::statics::Statics;
use crate::statics::classes::split;
use crate::statics::env::Value;
use crate::statics::names::{Place, PlaceKind, PlaceNode};
use crate::statics::types::TypeKind;
use crate::tree::{Arm, Exp, ExpKind, Instance, Pat, PatKind};

fn built(kind: PatKind<'_>) -> Pat<'_> {
    Pat { span: Span::NONE, kind }
}

/// One choice among the alternatives that hold polymorphic variables.
#[derive(Clone)]
struct Alternative<'a, Test> {
    /// What it matches, with no variables.
    test: Test,
    paths: Vec<(Place<'a>, Pat<'a>)>,
}

struct Paths<'s, 'a> {
    statics: &'s Statics<'a>,
    polymorphic: FxHashSet<*const PlaceNode<'a>>,
}

impl<'a> Paths<'_, 'a> {
    /// The empty path, if the variable is polymorphic.
    fn variable(&self, mut place: Place<'a>) -> Option<(Place<'a>, Pat<'a>)> {
        while let PlaceKind::Same(first) = place.kind.get() {
            place = first;
        }
        (self.polymorphic.contains(&std::ptr::from_ref(place)))
            .then(|| (place, built(PatKind::Var(self.statics.place(PlaceKind::Same(place))))))
    }

    fn alternatives(&self, pat: &Pat<'a>) -> Vec<Alternative<'a, Pat<'a>>> {
        let statics = self.statics;
        match pat.kind {
            PatKind::Var(place) => {
                vec![Alternative { test: built(PatKind::Wild), paths: Vec::from_iter(self.variable(place)) }]
            }
            PatKind::Layered(place, inner) => {
                let mut all = self.alternatives(inner);
                all.iter_mut().for_each(|alternative| alternative.paths.extend(self.variable(place)));
                all
            }
            PatKind::Construct(constructor, Some(arg)) => {
                let around = |inner| PatKind::Construct(constructor, Some(statics.alloc(inner)));
                self.product(&[*arg], |_, path| around(path), |tests| around(tests[0]))
            }
            PatKind::Record(fields, ty) => self.product(
                &fields.iter().map(|field| field.1).collect::<Vec<_>>(),
                |index, path| PatKind::Record(statics.list(&[(fields[index].0, path)]), ty),
                |tests| {
                    let fields = fields.iter().zip(tests).map(|(field, &test)| (field.0, test));
                    PatKind::Record(statics.bump().alloc_slice_fill_iter(fields), ty)
                },
            ),
            PatKind::Vector(element, items) => self.product(
                items,
                |index, path| {
                    statics.spend(items.len());
                    let item = |other| if other == index { path } else { built(PatKind::Wild) };
                    let length = if statics.is_exhausted() { 0 } else { items.len() };
                    PatKind::Vector(element, statics.bump().alloc_slice_fill_with(length, item))
                },
                |tests| PatKind::Vector(element, statics.list(tests)),
            ),
            PatKind::Or(sides) => {
                let all: Vec<_> = sides.iter().flat_map(|side| self.alternatives(side)).collect();
                if all.iter().any(|alternative| !alternative.paths.is_empty()) {
                    return all;
                }
                let tests =
                    statics.bump().alloc_slice_fill_iter(all.iter().map(|alternative| alternative.test));
                vec![Alternative { test: built(PatKind::Or(tests)), paths: Vec::new() }]
            }
            kind => vec![Alternative { test: built(kind), paths: Vec::new() }],
        }
    }

    /// The alternatives of a pattern with these parts. `step` lengthens a path into one part, and `whole` joins
    /// the tests of all.
    fn product(
        &self,
        parts: &[Pat<'a>],
        step: impl Fn(usize, Pat<'a>) -> PatKind<'a>,
        whole: impl Fn(&[Pat<'a>]) -> PatKind<'a>,
    ) -> Vec<Alternative<'a, Pat<'a>>> {
        let mut all = vec![Alternative { test: Vec::new(), paths: Vec::new() }];
        for (index, part) in parts.iter().enumerate() {
            let (choices, mut longer) = (self.alternatives(part), Vec::new());
            for before in all {
                for (mut next, choice) in std::iter::repeat_n(before, choices.len()).zip(&choices) {
                    let copied = if choices.len() > 1 { next.test.len() + next.paths.len() } else { 0 };
                    self.statics.spend(1 + copied + choice.paths.len());
                    if self.statics.is_exhausted() {
                        return Vec::new();
                    }
                    next.test.push(choice.test);
                    next.paths
                        .extend(choice.paths.iter().map(|&(place, path)| (place, built(step(index, path)))));
                    longer.push(next);
                }
            }
            all = longer;
        }
        all.into_iter()
            .map(|Alternative { test, paths }| Alternative { test: built(whole(&test)), paths })
            .collect()
    }
}

impl<'a> Emitter<'_, 'a, '_> {
    pub(super) fn polymorphic_pattern(
        &mut self,
        arm: &'a Arm<'a>,
        whole: &'a Value<'a>,
        variables: &[&'a Value<'a>],
        span: Span,
    ) {
        let (monomorphic, polymorphic): (Vec<&Value<'a>>, Vec<_>) =
            variables.iter().partition(|variable| variable.scheme.get().is_mono());
        let places = polymorphic.iter().filter_map(|variable| variable.place).map(std::ptr::from_ref);
        let alternatives =
            Paths { statics: self.statics, polymorphic: places.collect() }.alternatives(&arm.pat);

        let value = self.generalized(whole.scheme.get(), |this| this.term(&arm.body));
        let binding = Dec::Val(self.bind_value(whole).into(), value);
        self.add_dec(binding, Span::NONE);
        // No instance of a class can be made up, but a pattern under constraints cannot fail and needs no match.
        if !matches!(whole.scheme.get().body.form(), TypeKind::Constrained(..)) {
            self.match_once(&arm.pat, whole, &monomorphic, span);
        }
        let chosen = (alternatives.len() > 1).then(|| self.keep_choice(&alternatives, whole));

        let mut paths: FxHashMap<*const PlaceNode<'a>, Vec<Pat<'a>>> = FxHashMap::default();
        for (place, path) in alternatives.into_iter().flat_map(|alternative| alternative.paths) {
            paths.entry(place).or_default().push(path);
        }
        for variable in polymorphic {
            self.statics.spend(whole.scheme.get().params.len());
            let own = variable.place.and_then(|place| paths.get(&std::ptr::from_ref(place)));
            let Some(own) = own.filter(|_| !self.statics.is_exhausted()) else { return };
            let part =
                self.generalized(variable.scheme.get(), |this| this.follow(own, chosen, whole, variable));
            let binding = Dec::Val(self.bind_value(variable).into(), part);
            self.add_dec(binding, Span::NONE);
        }
    }

    /// `whole` at those of its type variables that are in scope, and at `unit` for the others.
    fn whole_term(&mut self, whole: &'a Value<'a>) -> TermId {
        let kind = ExpKind::Var(Instance { value: whole, args: &[] }, whole.scheme.get().body);
        self.term(&Exp { span: Span::NONE, kind })
    }

    fn match_once(&mut self, pat: &Pat<'a>, whole: &'a Value<'a>, monomorphic: &[&'a Value<'a>], span: Span) {
        // The scope keeps the types that are written at `unit` from being remembered. The variables outlast it.
        let matched = self.scoped(|this| Dec::Val(this.pat(pat), this.whole_term(whole)));
        for place in monomorphic.iter().filter_map(|variable| variable.place) {
            if let PlaceKind::Variable { name, var, .. } = place.kind.get() {
                place.kind.set(PlaceKind::Variable { name, scope: self.tables.current(), var });
            }
        }
        self.add_dec(matched, span);
    }

    /// Declares the number of the first alternative that matches.
    fn keep_choice(&mut self, alternatives: &[Alternative<'a, Pat<'a>>], whole: &'a Value<'a>) -> TermId {
        let number = self.scoped(|this| {
            let arm = |(alternative, number): (&Alternative<'a, Pat<'a>>, i64)| {
                let number = this.builder.shared_term(Term::Literal(il::Literal::Int(number)));
                (this.pat(&alternative.test), number)
            };
            let arms: Vec<_> = alternatives.iter().zip(0..).map(arm).collect();
            let subject = this.whole_term(whole);
            this.builder.term(Term::Case(subject, this.builder.list(&arms)))
        });
        let name = self.symbols.intern("alternative");
        let var = self.builder.var(name);
        self.add_dec(Dec::Val(var.into(), number), Span::NONE);
        var.into()
    }

    /// `let val path = whole in variable end`.
    fn follow(
        &mut self,
        paths: &[Pat<'a>],
        chosen: Option<TermId>,
        whole: &'a Value<'a>,
        variable: &'a Value<'a>,
    ) -> TermId {
        let (_, ty) = split(variable.scheme.get().body);
        self.let_term(ty, &[], |this| {
            let (mut subject, part) = (this.whole_term(whole), this.bind_value(variable));
            let mut paths: Vec<PatId> = paths.iter().map(|path| this.pat(path)).collect();
            if let Some(chosen) = chosen {
                subject = this.tuple_term(&[chosen, subject]);
                for (path, number) in paths.iter_mut().zip(0..) {
                    let number = this.builder.shared_pat(il::Pat::Literal(il::Literal::Int(number)));
                    *path = this.tuple_pat(&[number, *path]);
                }
            }
            let either = paths.into_iter().reduce(|left, right| this.builder.pat(il::Pat::Or(left, right)));
            either.into_iter().for_each(|path| this.add_dec(Dec::Val(path, subject), Span::NONE));
            part.into()
        })
    }
}
