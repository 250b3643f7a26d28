//! Unification. What cannot be decided yet is postponed. Rows have a file of their own.

use super::store::{Con, Node, Role, Types, Var};
use super::subst::Obstacle;

/// Where in a type two parts are being compared, so that a message can speak of columns or attributes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    /// The innermost abstract type around them, and which of its arguments they are in.
    pub argument: Option<(Var, u32)>,
    /// The name of the innermost field around them, inside that argument.
    pub field: Option<Con>,
}

/// What was found must equal what is wanted. Both have the same kind.
#[derive(Clone, Copy, Debug)]
pub struct Equation {
    pub found: Con,
    pub wanted: Con,
    pub context: Context,
}

#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Clash,
    /// Two rows differ by these parts of them, the first found and the second wanted.
    Rows(Con, Con),
    Cyclic,
    OutOfScope(Var),
    /// Too little is known.
    Stuck,
}

/// The innermost equation that failed.
#[derive(Clone, Copy, Debug)]
pub struct Mismatch {
    pub equation: Equation,
    pub reason: Reason,
}

pub type Unified = Result<(), Mismatch>;

impl<'t> Types<'t> {
    pub(super) fn mismatch(&self, found: Con, wanted: Con, reason: Reason) -> Unified {
        Err(Mismatch { equation: Equation { found, wanted, context: self.context }, reason })
    }

    pub(super) fn postpone(&mut self, found: Con, wanted: Con) -> Unified {
        if self.strict {
            return self.mismatch(found, wanted, Reason::Stuck);
        }
        self.postponed.push(Equation { found, wanted, context: self.context });
        Ok(())
    }

    pub fn unify_in(&mut self, context: Context, found: Con, wanted: Con) -> Unified {
        let outer = std::mem::replace(&mut self.context, context);
        let result = self.unify(found, wanted);
        self.context = outer;
        result
    }

    /// Whether `action` succeeds without postponing anything. If not, it has no effect.
    pub fn succeeds(&mut self, action: impl FnOnce(&mut Self) -> Unified) -> bool {
        let outer = std::mem::replace(&mut self.strict, true);
        let result = self.attempt(action);
        self.strict = outer;
        result.is_ok()
    }

    /// A mismatch that reads the same after the attempt that found it is taken back.
    pub fn frozen(&mut self, mut mismatch: Mismatch) -> Mismatch {
        for side in [&mut mismatch.equation.found, &mut mismatch.equation.wanted] {
            *side = self.tidy(*side);
        }
        if let Reason::Rows(extra, missing) = mismatch.reason {
            mismatch.reason = Reason::Rows(self.tidy(extra), self.tidy(missing));
        }
        mismatch
    }

    pub fn unify(&mut self, found: Con, wanted: Con) -> Unified {
        let (found, wanted) = (self.resolve(found), self.resolve(wanted));
        if found == wanted {
            return Ok(());
        }
        // Solving before unfolding keeps abbreviations in what is inferred.
        let obstacle = match self.solve_either(found, wanted) {
            Some(Ok(())) => return Ok(()),
            Some(Err(obstacle)) => Some(obstacle),
            None => None,
        };
        let (a, b) = (self.whnf(found), self.whnf(wanted));
        if (a, b) != (found, wanted) && (self.is_unknown(a) || self.is_unknown(b)) {
            return self.unify(a, b);
        }
        let is_ground = !self.summary(a).meta && !self.summary(b).meta;
        if a == b || a == Con::ERROR || b == Con::ERROR || is_ground && self.equal.contains(&(a, b)) {
            return Ok(());
        }
        self.deeper(Ok(()), |this| match obstacle {
            _ if this.element_kind(a).or(this.element_kind(b)).is_some() => this.unify_rows(a, b),
            Some(obstacle) => this.obstructed(a, b, obstacle),
            None => this.unify_heads(a, b),
        })?;
        if is_ground {
            self.equal.insert((a, b));
        }
        Ok(())
    }

    pub(super) fn is_unknown(&self, con: Con) -> bool {
        matches!(self.node(con), Node::Meta(..))
    }

    /// Solves whichever side is an unknown: the younger, if both are.
    pub(super) fn solve_either(&mut self, a: Con, b: Con) -> Option<Result<(), Obstacle>> {
        let (meta, args, value) = match (self.node(a), self.node(b)) {
            (Node::Meta(first, first_args), Node::Meta(second, second_args)) => {
                if first == second {
                    let guessing = self.guessing;
                    let same = first_args.iter().zip(second_args).all(|(&a, &b)| {
                        self.whnf(a) == self.whnf(b) || guessing && self.succeeds(|this| this.unify(a, b))
                    });
                    return Some(if same { Ok(()) } else { Err(Obstacle::Ambiguous) });
                }
                let mut sides = [(first, first_args, b), (second, second_args, a)];
                sides.sort_by_key(|side| std::cmp::Reverse((side.1.len(), self.meta(side.0).scope)));
                if self.assign(sides[0].0, sides[0].1, sides[0].2).is_ok() {
                    return Some(Ok(()));
                }
                // The attempt may have replaced the other unknown.
                if self.meta(sides[1].0).solution.is_some() {
                    return Some(Err(Obstacle::Ambiguous));
                }
                sides[1]
            }
            (Node::Meta(meta, args), _) => (meta, args, b),
            (_, Node::Meta(meta, args)) => (meta, args, a),
            _ => return None,
        };
        let value = if matches!(self.node(value), Node::Row(..)) { self.tidy(value) } else { value };
        Some(self.assign(meta, args, value))
    }

    pub(super) fn obstructed(&mut self, found: Con, wanted: Con, obstacle: Obstacle) -> Unified {
        let value = if self.is_unknown(found) { wanted } else { found };
        match obstacle {
            Obstacle::Cyclic if !self.is_flexible(value) => self.mismatch(found, wanted, Reason::Cyclic),
            Obstacle::OutOfScope(var) if self.guessing || !self.has_unknowns(value) => {
                self.mismatch(found, wanted, Reason::OutOfScope(var))
            }
            _ => self.postpone(found, wanted),
        }
    }

    /// Makes an unknown that is projected from into a tuple of unknowns, if its kind says how long.
    pub(super) fn split_tuple(&mut self, con: Con) -> bool {
        let Node::Proj(tuple, _) = self.node(con) else { return false };
        let Node::Meta(meta, args) = self.node(tuple) else { return self.split_tuple(tuple) };
        let kind = self.kind_of(tuple);
        let Node::Tuple(kinds) = self.head(kind) else { return false };
        self.origin = self.meta(meta).origin;
        let components: Vec<_> = kinds.iter().map(|&kind| self.unknown(kind)).collect();
        let components = self.tuple(&components);
        self.meta(meta).solution.is_none() && self.assign(meta, args, components).is_ok()
    }

    /// Compares two normal forms, neither of which is an unknown.
    pub(super) fn unify_heads(&mut self, a: Con, b: Con) -> Unified {
        if self.split_tuple(a) || self.split_tuple(b) {
            return self.unify(a, b);
        }
        if self.is_flexible(a) || self.is_flexible(b) {
            return self.unify_flexible(a, b);
        }
        let result = self.unify_parts(a, b);
        // `Unit` has one inhabitant.
        if result.is_err() && [a, b].into_iter().all(|con| self.has_unit_kind(con)) { Ok(()) } else { result }
    }

    fn has_unit_kind(&mut self, con: Con) -> bool {
        let kind = self.kind_of(con);
        self.resolve(kind) == Con::UNIT
    }

    fn unify_parts(&mut self, a: Con, b: Con) -> Unified {
        match (self.node(a), self.node(b)) {
            (Node::RowKind(a), Node::RowKind(b)) | (Node::Record(a), Node::Record(b)) => self.unify(a, b),
            (Node::Arrow(a_domain, a), Node::Arrow(b_domain, b)) => {
                self.unify(a_domain, b_domain).and_then(|()| self.unify(a, b))
            }
            (Node::Guard(a_left, a_right, a), Node::Guard(b_left, b_right, b)) => {
                self.unify_with_kinds(a_left, b_left)?;
                self.unify_with_kinds(a_right, b_right)?;
                self.unify(a, b)
            }
            (
                Node::Forall { name, implicit, domain, body: a },
                Node::Forall { implicit: other, domain: other_domain, body: b, .. },
            ) if implicit == other && (domain == Con::SORT) == (other_domain == Con::SORT) => {
                self.unify(domain, other_domain)?;
                let (_, var) = self.new_var(name, domain, Role::Plain);
                let (a, b) = (self.instantiate(a, &[var]), self.instantiate(b, &[var]));
                self.unify(a, b)
            }
            (Node::Lam { name, domain, .. }, _) | (_, Node::Lam { name, domain, .. }) => {
                let (_, var) = self.new_var(name, domain, Role::Plain);
                let (a, b) = (self.app(a, &[var]), self.app(b, &[var]));
                self.unify(a, b)
            }
            (Node::KindLam { name, .. }, _) | (_, Node::KindLam { name, .. }) => {
                let (_, var) = self.new_var(name, Con::SORT, Role::Plain);
                let (a, b) = (self.make(Node::KindApp(a, var)), self.make(Node::KindApp(b, var)));
                self.unify(a, b)
            }
            (Node::Tuple(left), Node::Tuple(right)) if left.len() == right.len() => {
                left.iter().zip(right).try_for_each(|(&a, &b)| self.unify(a, b))
            }
            (Node::Tuple(components), _) if self.is_tuple(b) => self.unify_components(a, b, components.len()),
            (_, Node::Tuple(components)) if self.is_tuple(a) => self.unify_components(a, b, components.len()),
            _ if self.root(a) == self.root(b) => self.unify_spines(a, b),
            _ => self.mismatch(a, b, Reason::Clash),
        }
    }

    /// Whether a constructor that is not written as a tuple has a tuple's kind.
    fn is_tuple(&mut self, con: Con) -> bool {
        let kind = self.kind_of(con);
        !matches!(self.node(con), Node::Tuple(_)) && matches!(self.head(kind), Node::Tuple([_, ..]))
    }

    fn unify_components(&mut self, a: Con, b: Con, count: usize) -> Unified {
        (1..=count as u32).try_for_each(|index| {
            let (a, b) = (self.make(Node::Proj(a, index)), self.make(Node::Proj(b, index)));
            self.unify(a, b)
        })
    }

    /// Two eliminations of the same variable.
    fn unify_spines(&mut self, a: Con, b: Con) -> Unified {
        self.deeper(Ok(()), |this| match (this.node(a), this.node(b)) {
            _ if a == b => Ok(()),
            (Node::App(f, a), Node::App(g, b)) | (Node::KindApp(f, a), Node::KindApp(g, b)) => {
                this.unify_spines(f, g)?;
                let (root, position) = this.root(f);
                let argument =
                    if let Node::Var(var) = this.node(root) { Some((var, position)) } else { None };
                this.unify_in(Context { argument, field: None }, a, b)
            }
            (Node::Proj(a, i), Node::Proj(b, j)) if i == j => this.unify_spines(a, b),
            _ => this.mismatch(a, b, Reason::Clash),
        })
    }

    pub fn unify_with_kinds(&mut self, a: Con, b: Con) -> Unified {
        let (a_kind, b_kind) = (self.kind_of(a), self.kind_of(b));
        self.unify(a_kind, b_kind).and_then(|()| self.unify(a, b))
    }

    /// An unknown function is applied on one side. As in Ur/Web, two applications are first compared part by
    /// part, which is what finds the monad in `m t`.
    fn unify_flexible(&mut self, a: Con, b: Con) -> Unified {
        let decomposed = match (self.node(a), self.node(b)) {
            (Node::App(f, x), Node::App(g, y)) => self.attempt(|this| {
                this.unify_with_kinds(f, g)?;
                let (f, g) = (this.whnf(f), this.whnf(g));
                if this.is_flexible(f) || this.is_flexible(g) { this.unify(x, y) } else { this.unify(a, b) }
            }),
            (Node::Lam { .. } | Node::Tuple(_), _) | (_, Node::Lam { .. } | Node::Tuple(_)) => {
                self.attempt(|this| this.unify_parts(a, b))
            }
            _ => self.mismatch(a, b, Reason::Stuck),
        };
        let Err(mismatch) = decomposed else { return Ok(()) };
        if self.abstract_argument(a, b) || self.abstract_argument(b, a) {
            return Ok(());
        }
        if (self.guessing || self.impatient) && !matches!(mismatch.reason, Reason::Stuck) {
            Err(mismatch)
        } else {
            self.postpone(a, b)
        }
    }

    /// Solves `f x = value` for `f`, if `x` is a variable that `f` cannot mention.
    pub(super) fn abstract_argument(&mut self, applied: Con, value: Con) -> bool {
        let Node::App(function, arg) = self.node(applied) else { return false };
        let (Node::Meta(meta, args), Node::Var(var)) = (self.node(function), self.head(arg)) else {
            return false;
        };
        if var.0 < self.meta(meta).scope || args.iter().any(|&arg| self.head(arg) == Node::Var(var)) {
            return false;
        }
        self.succeeds(|this| {
            let (info, range) = (this.var(var), this.kind_of(applied));
            let body = this.close(value, &[var]);
            let lambda = this.make(Node::Lam { name: info.name, domain: info.kind, range, body });
            this.unify(function, lambda)
        })
    }
}
