//! What only the 2008 manual has: guarded constructors, and both `fold`s.
//!
//! There, a guard vanishes wherever it can be proved. Here it is a type as it is today, kept as far to the
//! left as its variables allow, and introduced and eliminated without being written.

use signet_common::{Diagnostic, Span};

use super::Elaborator;
use super::cons::Kinded;
use crate::syntax::ast;
use crate::typed::{Foreign, Place};
use crate::types::{Con, Node, Role, Var};
use crate::{PRELUDE, codes};

impl<'t> Elaborator<'_, 't> {
    pub(super) fn function_type(&mut self, domain: Con, range: Con) -> Con {
        match self.types.node(range) {
            Node::Guard(left, right, range) if self.is_2008() => {
                let body = self.function_type(domain, range);
                self.types.make(Node::Guard(left, right, body))
            }
            _ => self.types.arrow(domain, range),
        }
    }

    /// Whether a constructor is, or is a function that gives, a guard around something that is not a type.
    pub(super) fn is_guarded(&mut self, con: Con) -> bool {
        match self.types.head(con) {
            Node::Lam { name, domain, body, .. } => {
                let (_, var) = self.types.new_var(name, domain, Role::Plain);
                let body = self.types.instantiate(body, &[var]);
                self.is_guarded(body)
            }
            Node::Guard(..) => {
                let kind = self.types.kind_of(con);
                !matches!(self.types.head(kind), Node::TypeKind | Node::Error)
            }
            _ => false,
        }
    }

    /// Removes the guards around a constructor that must be proved here, or that already can be.
    pub(super) fn discharge_con(&mut self, span: Span, (mut con, kind): Kinded) -> Kinded {
        let now = self.scope.now;
        while self.is_2008()
            && let Node::Guard(left, right, body) = self.types.head(con)
            && (self.is_guarded(con) || self.prover().prove_disjoint(now, left, right, true) == Ok(true))
        {
            self.require_disjoint(span, left, right);
            con = body;
        }
        (con, kind)
    }

    fn refuse_fold(&mut self, span: Span, reason: &str) -> Kinded {
        let message = format!("this type-level `fold` is not a map: {reason}");
        self.report(
            Diagnostic::new(codes::FOLD_IS_NOT_A_MAP, span, message)
                .note("rows have no order, so a fold that could tell one order of fields from another has no meaning")
                .help("write it as `fold (fn nm t acc [[nm] ~ acc] => [nm = f t] ++ acc) []`"),
        );
        (Con::ERROR, Con::ERROR)
    }

    pub(super) fn unapplied_fold(&mut self, span: Span) -> Kinded {
        self.refuse_fold(span, "its function and its initial value are not given")
    }

    fn fresh(&mut self, name: &str, kind: Con) -> (Var, Con) {
        self.types.new_var(self.symbols.intern(name), kind, Role::Plain)
    }

    fn mentions(&mut self, con: Con, var: Var) -> bool {
        let closed = self.types.close(con, &[var]);
        self.types.summary(closed).loose > 0
    }

    /// `fold step initial` as `map f`, if `step` adds one field of the same name and `initial` is empty.
    pub(super) fn fold_as_map(&mut self, span: Span, step: ast::Con<'t>, initial: ast::Con<'t>) -> Kinded {
        let (domain, result) = (self.unknown(span, Con::SORT), self.unknown(span, Con::SORT));
        let (function, found) = self.guarded_con(step);
        let wanted =
            [result, domain, Con::NAME].into_iter().fold(result, |range, arg| self.types.arrow(arg, range));
        if !self.same_kind(step.span, found, wanted) {
            return (Con::ERROR, Con::ERROR);
        }
        let initial = self.con_of(initial, result);
        let Node::RowKind(range) = self.types.head(result) else {
            return self
                .refuse_fold(span, "its result is not a row, and may depend on the order of the fields");
        };
        let (name, contents, rest) =
            (self.fresh("nm", Con::NAME), self.fresh("t", domain), self.fresh("acc", result));
        let body = self.scoped(|this| {
            let first = this.types.row(Con::UNIT, &[(name.1, Con::UNIT)], &[]);
            this.prover().assume_disjoint(first, rest.1);
            [name.1, contents.1, rest.1].into_iter().fold(function, |function, arg| {
                let mut applied = this.types.app(function, &[arg]);
                while let Node::Guard(left, right, body) = this.types.head(applied) {
                    this.require_disjoint(step.span, left, right);
                    applied = body;
                }
                applied
            })
        });
        let body = self.types.normalize(body);
        let image = match self.types.node(body) {
            _ if self.types.summary(body).error => return (Con::ERROR, Con::ERROR),
            Node::Row(_, &[(first, image)], &[tail]) if first == name.1 && tail == rest.1 => image,
            _ => {
                return self.refuse_fold(
                    span,
                    "each step must add exactly one field, under the name that it is given",
                );
            }
        };
        if self.mentions(image, rest.0) {
            return self
                .refuse_fold(span, "a field depends on those folded before it, and so on their order");
        } else if self.mentions(image, name.0) {
            return self.refuse_fold(span, "a field depends on its own name");
        } else if !matches!(self.types.head(initial), Node::Row(_, [], []) | Node::Error) {
            return self.refuse_fold(span, "it does not start from the empty row");
        }
        let (function, row_kind) =
            (self.lambda(contents.0, (image, range)).0, self.types.make(Node::RowKind(domain)));
        let (var, row) = self.fresh("r", row_kind);
        let map = self.types.make(Node::Map { domain, range, function, row });
        self.lambda(var, (map, result))
    }

    /// The value-level `fold`, which needs no folder and so cannot be defined in Ur. Its type is
    /// `K --> tf :: ({K} -> Type) -> (nm :: Name -> v :: K -> r :: {K} -> [[nm] ~ r] => tf r -> tf ([nm = v] ++ r))
    /// -> tf [] -> r :: {K} -> tf r`.
    pub(super) fn value_fold(&mut self) -> (Place<'t>, Con) {
        let kind = self.fresh("K", Con::SORT);
        let row_kind = self.types.make(Node::RowKind(kind.1));
        let family_kind = self.types.arrow(row_kind, Con::TYPE);
        let family = self.fresh("tf", family_kind);
        let (name, contents, row) =
            (self.fresh("nm", Con::NAME), self.fresh("v", kind.1), self.fresh("r", row_kind));
        let rows = [
            row.1,
            self.types.row(kind.1, &[(name.1, contents.1)], &[row.1]),
            self.types.row(kind.1, &[], &[]),
        ];
        let [before, after, initial] = rows.map(|row| self.types.app(family.1, &[row]));
        let (first, step) =
            (self.types.row(Con::UNIT, &[(name.1, Con::UNIT)], &[]), self.types.arrow(before, after));
        let step = self.types.make(Node::Guard(first, row.1, step));
        let step =
            [row.0, contents.0, name.0].into_iter().fold(step, |body, var| self.forall(var, false, body));
        let result = self.forall(row.0, false, before);
        let ty = [initial, step].into_iter().fold(result, |range, domain| self.types.arrow(domain, range));
        let ty = self.forall(family.0, false, ty);
        let ty = self.forall(kind.0, true, ty);
        let foreign = Foreign { library: self.symbols.intern(PRELUDE), name: self.symbols.intern("fold") };
        (Place::Foreign(self.arena.alloc((foreign, ty))), ty)
    }
}
