//! Finds a free occurrence of a value or a structure in a phrase.

use signet_common::{Span, Symbol};

use super::values::{Key, Space};
use crate::syntax::ast::*;

#[derive(Clone, Copy)]
pub enum Phrase<'p> {
    Exp(&'p Exp<'p>),
    Rules(&'p [Rule<'p>]),
    Clauses(&'p [Clause<'p>]),
    Dec(&'p Dec<'p>),
    StrExp(&'p StrExp<'p>),
}

/// The first mention of a wanted name that the phrase does not itself bind, and the size of the phrase.
pub fn search(phrase: Phrase<'_>, is_wanted: &dyn Fn(&LongId<'_>, Space) -> bool) -> (Option<Span>, usize) {
    let mut search = Search { is_wanted, bound: Vec::new(), found: None, size: 0 };
    match phrase {
        Phrase::Exp(exp) => search.exp(exp),
        Phrase::Rules(rules) => search.rules(rules),
        Phrase::Clauses(clauses) => search.clauses(clauses),
        Phrase::Dec(dec) => search.dec(dec),
        Phrase::StrExp(strexp) => search.strexp(strexp),
    }
    (search.found, search.size)
}

/// Adds the variables of a pattern to `names`. Its constant constructors are among them.
pub fn variables(pat: &Pat<'_>, names: &mut Vec<Symbol>) {
    match pat.kind {
        PatKind::Wildcard | PatKind::Literal(_) | PatKind::Error => {}
        PatKind::Id(id) => names.extend(id.qualifiers.is_empty().then_some(id.last.name)),
        PatKind::Record { rows, .. } => rows.iter().for_each(|row| variables(&row.value, names)),
        PatKind::Tuple(parts) | PatKind::List(parts) | PatKind::Vector(parts) | PatKind::Or(parts) => {
            parts.iter().for_each(|part| variables(part, names));
        }
        PatKind::Con(_, inner) | PatKind::Typed(inner, _) => variables(inner, names),
        PatKind::Layered(name, _, inner) => {
            names.push(name.name);
            variables(inner, names);
        }
    }
}

struct Search<'s> {
    is_wanted: &'s dyn Fn(&LongId<'_>, Space) -> bool,
    bound: Vec<Symbol>,
    found: Option<Span>,
    size: usize,
}

impl Search<'_> {
    fn scoped(&mut self, phrase: impl FnOnce(&mut Self)) {
        let mark = self.bound.len();
        phrase(self);
        self.bound.truncate(mark);
    }

    fn exp(&mut self, exp: &Exp<'_>) {
        self.size += 1;
        match exp.kind {
            _ if self.found.is_some() => {}
            ExpKind::Id(id) => {
                let is_bound =
                    || id.qualifiers.is_empty() && self.bound.iter().rev().any(|&n| n == id.last.name);
                self.found = ((self.is_wanted)(&id, Key::Value) && !is_bound()).then(|| id.span());
            }
            ExpKind::Record(rows) => rows.iter().for_each(|row| self.exp(&row.value)),
            ExpKind::Tuple(parts)
            | ExpKind::List(parts)
            | ExpKind::Vector(parts)
            | ExpKind::Sequence(parts) => {
                parts.iter().for_each(|part| self.exp(part));
            }
            ExpKind::Let(decs, body) => self.scoped(|this| {
                this.decs(decs);
                this.exp(body);
            }),
            ExpKind::App(a, b) | ExpKind::Andalso(a, b) | ExpKind::Orelse(a, b) | ExpKind::While(a, b) => {
                [a, b].into_iter().for_each(|part| self.exp(part));
            }
            ExpKind::If(a, b, c) => [a, b, c].into_iter().for_each(|part| self.exp(part)),
            ExpKind::Typed(inner, _) | ExpKind::Raise(inner) => self.exp(inner),
            ExpKind::Handle(inner, rules) | ExpKind::Case(inner, rules) => {
                self.exp(inner);
                self.rules(rules);
            }
            ExpKind::Fn(rules) => self.rules(rules),
            ExpKind::Literal(_)
            | ExpKind::Selector(_)
            | ExpKind::Foreign(_)
            | ExpKind::Overload(..)
            | ExpKind::Implicit(_)
            | ExpKind::Error => {}
        }
    }

    fn arm(&mut self, patterns: &[Pat<'_>], body: &Exp<'_>) {
        self.scoped(|this| {
            patterns.iter().for_each(|pat| variables(pat, &mut this.bound));
            this.exp(body);
        });
    }

    fn rules(&mut self, rules: &[Rule<'_>]) {
        rules.iter().for_each(|rule| self.arm(&[rule.pat], &rule.body));
    }

    fn clauses(&mut self, clauses: &[Clause<'_>]) {
        clauses.iter().for_each(|clause| self.arm(clause.args, &clause.body));
    }

    fn decs(&mut self, decs: &[Dec<'_>]) {
        decs.iter().for_each(|dec| self.dec(dec));
    }

    fn dec(&mut self, dec: &Dec<'_>) {
        self.size += 1;
        match dec.kind {
            DecKind::Val { plain, recursive, .. } => {
                plain.iter().for_each(|bind| self.exp(&bind.exp));
                plain.iter().chain(recursive).for_each(|bind| variables(&bind.pat, &mut self.bound));
                recursive.iter().for_each(|bind| self.exp(&bind.exp));
            }
            DecKind::Fun { binds, .. } => {
                self.bound.extend(binds.iter().map(|bind| bind.name.name));
                binds.iter().for_each(|bind| self.clauses(bind.clauses));
            }
            DecKind::Local(hidden, visible) => {
                let start = self.bound.len();
                self.decs(hidden);
                let end = self.bound.len();
                self.decs(visible);
                self.bound.drain(start..end);
            }
            DecKind::Abstype(_, decs) | DecKind::Using(_, decs) => self.decs(decs),
            DecKind::Open(ids) => ids.iter().for_each(|id| self.structure(id)),
            DecKind::Structure(binds) => binds.iter().for_each(|bind| self.strexp(&bind.value)),
            DecKind::Functor(binds) => binds.iter().for_each(|bind| self.functor(&bind.value)),
            _ => {}
        }
    }

    fn structure(&mut self, id: &LongId<'_>) {
        self.found = self.found.or_else(|| (self.is_wanted)(id, Key::Structure).then(|| id.span()));
    }

    fn strexp(&mut self, strexp: &StrExp<'_>) {
        self.scoped(|this| match strexp.kind {
            StrExpKind::Struct(decs) => this.decs(decs),
            StrExpKind::Ascribe(inner, ..) | StrExpKind::Using(_, inner) => this.strexp(inner),
            StrExpKind::App(_, args) => this.arguments(args),
            StrExpKind::Let(decs, body) => {
                this.decs(decs);
                this.strexp(body);
            }
            StrExpKind::Id(id) => this.structure(&id),
            StrExpKind::Canon(_) | StrExpKind::Error => {}
        });
    }

    fn arguments(&mut self, args: &[FunctorArg<'_>]) {
        for arg in args {
            match arg {
                FunctorArg::Structure(strexp) => self.strexp(strexp),
                FunctorArg::Positional(_, strexps) => strexps.iter().for_each(|strexp| self.strexp(strexp)),
            }
        }
    }

    fn functor(&mut self, functor: &FunctorExp<'_>) {
        self.scoped(|this| match functor.kind {
            FunctorExpKind::Lambda(_, body) => this.strexp(body),
            FunctorExpKind::App(_, args) => this.arguments(args),
            FunctorExpKind::Let(decs, body) => {
                this.decs(decs);
                this.functor(body);
            }
            FunctorExpKind::Ascribe(inner, ..) => this.functor(inner),
            _ => {}
        });
    }
}
