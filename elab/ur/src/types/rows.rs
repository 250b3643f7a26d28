//! Unification of rows, as bags of fields, unknowns and other parts. Equal parts cancel, and what is left
//! is solved if it has a most general solution.

use rustc_hash::FxHashMap;

use super::store::{Con, Field, Node, Types};
use super::unify::{Context, Reason, Unified};

/// Up to this many fields, a search beats a table.
const FEW_FIELDS: usize = 48;

/// One side of an equation.
#[derive(Default)]
struct Side {
    fields: Vec<Field>,
    unknowns: Vec<Con>,
    /// Variables, maps and other neutral rows.
    others: Vec<Con>,
}

impl Side {
    fn shape(&self) -> (usize, usize, usize) {
        (self.fields.len(), self.unknowns.len(), self.others.len())
    }
}

/// Removes the pairs that `same` accepts, taking for each item on the left the first on the right.
fn cancel<T: Copy>(left: &mut Vec<T>, right: &mut Vec<T>, mut same: impl FnMut(T, T) -> bool) {
    left.retain(|&a| right.iter().position(|&b| same(a, b)).map(|found| right.remove(found)).is_none());
}

/// Removes the fields whose names are identical, and returns each name with its two contents.
fn pair_fields(left: &mut Vec<Field>, right: &mut Vec<Field>) -> Vec<(Con, Con, Con)> {
    let mut pairs = Vec::new();
    if left.len().min(right.len()) <= FEW_FIELDS {
        cancel(left, right, |a, b| (a.0 == b.0).then(|| pairs.push((a.0, a.1, b.1))).is_some());
        return pairs;
    }
    let mut positions: FxHashMap<Con, usize> = right.iter().map(|field| field.0).zip(0..).collect();
    let mut unpaired = vec![true; right.len()];
    left.retain(|&(name, a)| {
        let Some(position) = positions.remove(&name) else { return true };
        unpaired[position] = false;
        pairs.push((name, a, right[position].1));
        false
    });
    let mut unpaired = unpaired.into_iter();
    right.retain(|_| unpaired.next() == Some(true));
    pairs
}

impl<'t> Types<'t> {
    /// The kind of the contents, if a normal form is visibly a row.
    pub(super) fn element_kind(&self, con: Con) -> Option<Con> {
        match self.node(con) {
            Node::Row(kind, ..) | Node::Map { range: kind, .. } => Some(kind),
            _ => None,
        }
    }

    /// The fields and the other parts of a row.
    pub fn row_parts(&mut self, row: Con) -> (&'t [Field], &'t [Con]) {
        let row = self.whnf(row);
        match self.node(row) {
            Node::Row(_, fields, rows) => (fields, rows),
            _ => (&[], self.list(&[row])),
        }
    }

    /// The contents of a row at a name, if they are known. The error is that it surely has no such field.
    pub fn field(&mut self, row: Con, name: Con) -> Result<Option<Con>, ()> {
        let (fields, rest) = self.row_parts(row);
        let found = fields.iter().find(|field| field.0 == name).map(|field| field.1);
        let is_constant = |name| matches!(self.node(name), Node::Name(_));
        let is_closed =
            || rest.is_empty() && is_constant(name) && fields.iter().all(|field| is_constant(field.0));
        if found.is_none() && is_closed() { Err(()) } else { Ok(found) }
    }

    /// A part of a row, without the `map` that may be around it.
    pub fn unmapped(&self, part: Con) -> Con {
        if let Node::Map { row, .. } = self.node(part) { row } else { part }
    }

    fn side(&mut self, row: Con) -> Side {
        let (fields, parts) = self.row_parts(row);
        self.spend(fields.len() + parts.len());
        if parts.iter().any(|&part| self.split_tuple(self.unmapped(part))) {
            return self.side(row);
        }
        let (unknowns, others) = parts.iter().partition(|&&part| self.is_unknown(part));
        Side {
            fields: fields.iter().map(|&(name, contents)| (self.whnf(name), contents)).collect(),
            unknowns,
            others,
        }
    }

    fn join(&mut self, kind: Con, side: &Side) -> Con {
        self.row(kind, &side.fields, &[&side.unknowns[..], &side.others].concat())
    }

    /// Whether unknowns have been solved that change how a side splits.
    fn is_stale(&mut self, side: &Side) -> bool {
        let names = side.fields.iter().map(|field| &field.0);
        names.chain(&side.unknowns).chain(&side.others).any(|&part| self.whnf(part) != part)
    }

    pub(super) fn unify_rows(&mut self, found: Con, wanted: Con) -> Unified {
        let kind = self.element_kind(found).or(self.element_kind(wanted)).unwrap_or(Con::ERROR);
        let (mut a, mut b) = (self.side(found), self.side(wanted));
        let is_one_pair = a.shape() == (0, 0, 1) && b.shape() == (0, 0, 1);
        let progress = self.progress;
        for (name, a, b) in pair_fields(&mut a.fields, &mut b.fields) {
            self.unify_in(Context { field: Some(name), ..self.context }, a, b)?;
        }
        loop {
            // Cancelling one pair may solve the unknowns that kept another from being compared.
            let before = self.progress;
            self.cancel_parts(&mut a, &mut b, is_one_pair);
            if self.progress == before {
                break;
            }
        }
        if a.shape() == (0, 0, 0) && b.shape() == (0, 0, 0) {
            return Ok(());
        }
        if self.progress == progress || !self.is_stale(&a) && !self.is_stale(&b) {
            if let Some(result) = self.solve_rows(kind, &a, &b) {
                return result;
            }
            if self.has_surplus(&a, &b) || self.has_surplus(&b, &a) {
                let (extra, missing) = (self.join(kind, &a), self.join(kind, &b));
                let is_broken = self.summary(extra).error || self.summary(missing).error;
                return if is_broken {
                    Ok(())
                } else {
                    self.mismatch(found, wanted, Reason::Rows(extra, missing))
                };
            }
            let (a, b) = (self.join(kind, &a), self.join(kind, &b));
            return self.postpone(a, b);
        }
        let (a, b) = (self.join(kind, &a), self.join(kind, &b));
        self.unify(a, b)
    }

    /// Cancels what is equal without being identical. Where a name or part of a `map` is unknown this is a
    /// guess, the same one that Ur/Web makes: the first match is taken.
    fn cancel_parts(&mut self, a: &mut Side, b: &mut Side, is_one_pair: bool) {
        let is_atom = |this: &Self, name: Con| matches!(this.node(name), Node::Name(_) | Node::Var(_));
        if a.fields.iter().chain(&b.fields).any(|field| !is_atom(self, field.0)) {
            self.spend(a.fields.len() * b.fields.len());
            cancel(&mut a.fields, &mut b.fields, |a, b| {
                !(is_atom(self, a.0) && is_atom(self, b.0))
                    && self.succeeds(|this| this.unify(a.0, b.0).and_then(|()| this.unify(a.1, b.1)))
            });
        }
        self.spend(a.unknowns.len() * b.unknowns.len());
        cancel(&mut a.unknowns, &mut b.unknowns, |a, b| self.is_same_unknown(a, b));
        cancel(&mut a.others, &mut b.others, |a, b| {
            a == b
                || (is_one_pair
                    || self.guessing
                    || self.unmapped(a) == self.unmapped(b)
                    || self.is_same_unknown(self.unmapped(a), self.unmapped(b))
                    || !self.has_unknowns(a)
                    || !self.has_unknowns(b))
                    && self.succeeds(|this| this.unify_others(a, b))
        });
    }

    fn is_same_unknown(&mut self, a: Con, b: Con) -> bool {
        let (Node::Meta(a, a_args), Node::Meta(b, b_args)) = (self.node(a), self.node(b)) else {
            return false;
        };
        a == b && a_args.iter().zip(b_args).all(|(&a, &b)| self.whnf(a) == self.whnf(b))
    }

    fn unify_others(&mut self, a: Con, b: Con) -> Unified {
        let (a, b) = (self.whnf(a), self.whnf(b));
        match (self.node(a), self.node(b)) {
            (
                Node::Map { domain, function, row, .. },
                Node::Map { domain: other, function: g, row: s, .. },
            ) => {
                self.unify(domain, other)?;
                self.unify(function, g).and_then(|()| self.unify(row, s))
            }
            (Node::Row(..) | Node::Meta(..), _) | (_, Node::Row(..) | Node::Meta(..)) => {
                self.mismatch(a, b, Reason::Stuck)
            }
            (Node::Map { .. }, _) => self.unify_with_map(a, b),
            (_, Node::Map { .. }) => self.unify_with_map(b, a),
            _ => self.unify_heads(a, b),
        }
    }

    /// `map f r` equals a neutral row if that is `r`, and `f` is the identity.
    fn unify_with_map(&mut self, map: Con, other: Con) -> Unified {
        let Node::Map { domain, range, function, row } = self.node(map) else {
            return self.unify(map, other);
        };
        if self.abstract_argument(other, map)
            || (self.impatient || self.guessing) && self.split_map(map, other)
        {
            return Ok(());
        }
        if !self.guessing && (self.is_flexible(row) || self.is_flexible(other)) {
            return self.mismatch(map, other, Reason::Stuck);
        }
        let body = self.make(Node::Bound(0));
        let identity = self.make(Node::Lam { name: self.anonymous, domain, range, body });
        self.unify(domain, range)?;
        self.unify(row, other).and_then(|()| self.unify(function, identity))
    }

    /// Ur/Web takes `map f r` for an application, so it solves `g s = map f r` by `g = map f` and `s = r`.
    fn split_map(&mut self, map: Con, applied: Con) -> bool {
        let (Node::Map { domain, range, function, row }, Node::App(head, arg)) =
            (self.node(map), self.node(applied))
        else {
            return false;
        };
        let (rows, results) = (self.make(Node::RowKind(domain)), self.make(Node::RowKind(range)));
        let [inner, outer] = [0, 1].map(|index| self.make(Node::Bound(index)));
        let mapping = |this: &mut Self, function| {
            let body = this.make(Node::Map { domain, range, function, row: inner });
            this.make(Node::Lam { name: this.anonymous, domain: rows, range: results, body })
        };
        self.is_flexible(head)
            && self.succeeds(|this| {
                if let Node::App(head, given) = this.node(head) {
                    let (body, domain, range) =
                        (mapping(this, outer), this.arrow(domain, range), this.arrow(rows, results));
                    let map = this.make(Node::Lam { name: this.anonymous, domain, range, body });
                    this.unify_with_kinds(head, map).and_then(|()| this.unify(given, function))?;
                } else {
                    let map = mapping(this, function);
                    this.unify_with_kinds(head, map)?;
                }
                this.unify(arg, row)
            })
    }

    /// Solves what is left after cancelling, or gives `None`.
    fn solve_rows(&mut self, kind: Con, a: &Side, b: &Side) -> Option<Unified> {
        for (this, that, flipped) in [(a, b, false), (b, a, true)] {
            if this.shape() == (0, 1, 0) {
                let (unknown, value) = (this.unknowns[0], self.join(kind, that));
                let Err(obstacle) = self.solve_either(unknown, value)? else { return Some(Ok(())) };
                let (found, wanted) = if flipped { (value, unknown) } else { (unknown, value) };
                // `r = map f r` and `r = r ++ s` may yet hold.
                if !that.fields.is_empty() || self.guessing {
                    return Some(self.obstructed(found, wanted, obstacle));
                }
            }
        }
        if let ((_, 1, 0), (_, 1, 0)) = (a.shape(), b.shape())
            && a.fields.iter().chain(&b.fields).all(|field| !self.has_unknowns(field.0))
            && self.succeeds(|this| this.share_tail(kind, a, b))
        {
            return Some(Ok(()));
        }
        for (this, that, flipped) in [(a, b, false), (b, a, true)] {
            let bases: Vec<_> = this.others.iter().map(|&part| self.unmapped(part)).collect();
            if !this.fields.is_empty() || !bases.iter().all(|&base| self.is_unknown(base)) {
                continue;
            }
            if that.shape() == (0, 0, 0) {
                let mut parts = this.unknowns.iter().chain(&bases);
                if self.succeeds(|this| parts.try_for_each(|&part| this.make_empty(part))) {
                    return Some(Ok(()));
                }
            } else if let ([rest @ .., last], [], (0, 0, 1)) = (&this.unknowns[..], &bases[..], that.shape())
                && self.guessing
                && matches!(self.node(that.others[0]), Node::Map { .. })
            {
                // A map over a variable cannot be split, so one unknown takes all of it.
                if self.succeeds(|this| {
                    rest.iter().try_for_each(|&unknown| this.make_empty(unknown))?;
                    this.unify(*last, that.others[0])
                }) {
                    return Some(Ok(()));
                }
            } else if this.shape() == (0, 0, 1)
                && that.others.is_empty()
                && !that.unknowns.iter().any(|&unknown| self.is_same_unknown(unknown, bases[0]))
                && let Some(result) = self.invert_map(this.others[0], that, flipped)
            {
                return Some(result);
            }
        }
        None
    }

    fn make_empty(&mut self, unknown: Con) -> Unified {
        let kind = self.kind_of(unknown);
        let element = self.unknown(Con::SORT);
        let (row_kind, empty) = (self.make(Node::RowKind(element)), self.row(element, &[], &[]));
        self.unify(kind, row_kind)?;
        let (unknown, empty) = (self.whnf(unknown), self.tidy(empty));
        match self.solve_either(unknown, empty) {
            Some(Err(_)) => self.mismatch(unknown, empty, Reason::Stuck),
            Some(Ok(())) => Ok(()),
            None => self.unify(unknown, empty),
        }
    }

    /// Each side's unknown takes the other side's fields, and a rest that they have in common.
    fn share_tail(&mut self, kind: Con, a: &Side, b: &Side) -> Unified {
        let row_kind = self.make(Node::RowKind(kind));
        let tail = self.unknown(row_kind);
        for (this, that) in [(a, b), (b, a)] {
            let (unknown, value) = (self.resolve(this.unknowns[0]), self.row(kind, &that.fields, &[tail]));
            let Node::Meta(meta, args) = self.node(unknown) else {
                return self.mismatch(unknown, value, Reason::Stuck);
            };
            self.assign(meta, args, value).or_else(|_| self.mismatch(unknown, value, Reason::Stuck))?;
        }
        Ok(())
    }

    /// Solves `map f r = image` for an unknown `r`, which must have the names of the image.
    fn invert_map(&mut self, map: Con, image: &Side, flipped: bool) -> Option<Unified> {
        let Node::Map { domain, range, function, row } = self.node(map) else { return None };
        let Node::Meta(meta, args) = self.node(row) else { return None };
        self.origin = self.meta(meta).origin;
        let row_kind = self.make(Node::RowKind(domain));
        let fields: Vec<_> = image.fields.iter().map(|field| (field.0, self.unknown(domain))).collect();
        let tails: Vec<_> = image.unknowns.iter().map(|_| self.unknown(row_kind)).collect();
        let preimage = self.row(domain, &fields, &tails);
        self.attempt(|this| this.assign(meta, args, preimage)).ok()?;
        let mut equations = Vec::new();
        for (&(name, contents), field) in image.fields.iter().zip(&fields) {
            equations.push((
                Context { field: Some(name), ..self.context },
                self.app(function, &[field.1]),
                contents,
            ));
        }
        for (&unknown, &row) in image.unknowns.iter().zip(&tails) {
            equations.push((self.context, self.make(Node::Map { domain, range, function, row }), unknown));
        }
        Some(equations.into_iter().try_for_each(|(context, mapped, given)| match flipped {
            false => self.unify_in(context, mapped, given),
            true => self.unify_in(context, given, mapped),
        }))
    }

    /// Whether `this` has a part that nothing in `that` could ever match.
    fn has_surplus(&mut self, this: &Side, that: &Side) -> bool {
        if !that.unknowns.is_empty() || that.others.iter().any(|&part| self.is_flexible(self.unmapped(part)))
        {
            return false;
        }
        let mut names = this.fields.iter().chain(&that.fields).map(|field| field.0);
        let fields_differ =
            this.fields.len() > that.fields.len() || !names.any(|name| self.has_unknowns(name));
        !this.fields.is_empty() && fields_differ
            || this.others.iter().any(|&part| !self.is_flexible(self.unmapped(part)))
                && (that.others.is_empty()
                    || !this.others.iter().chain(&that.others).any(|&part| self.has_unknowns(part)))
    }
}
