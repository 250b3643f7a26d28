//! Kinds and constructors. Each node is written once for as long as the paths of its variables stay the same.

use signet_common::Symbol;
use signet_kernel::syntax::{
    self as il, Base, ConId, Domain, KindId, Label, Param, Spec, StepId, Totality, VarId,
};

use super::{Emitter, Identity};
use crate::entity::Datatype;
use crate::typed::ForeignType;
use crate::types::{Con, Field, Node, Var};

/// Stands where a limit was passed. Nothing that holds it is declared.
const PLACEHOLDER: il::Con = il::Con::Base(Base::Int);

impl<'a, 't> Emitter<'_, 'a, 't> {
    pub(super) fn con(&mut self, con: Con) -> ConId {
        self.tidy_con(self.program.settled.get(con))
    }

    pub(super) fn kind(&mut self, kind: Con) -> KindId {
        self.tidy_kind(self.program.settled.get(kind))
    }

    fn once(&mut self, con: Con, is_kind: bool, write: impl FnOnce(&mut Self) -> StepId) -> StepId {
        let summary = self.program.types.summary(con);
        let key = (con, is_kind, self.bound.last().copied().filter(|_| summary.loose > 0));
        if let Some(&step) = self.written.get(&key) {
            return step;
        }
        if self.depth_left == 0 || self.work_left == 0 || self.overflow.is_some() {
            self.overflow.get_or_insert(self.declaration);
            return self.builder.con(PLACEHOLDER).0;
        }
        (self.depth_left, self.work_left) = (self.depth_left - 1, self.work_left - 1);
        let step = write(self);
        self.depth_left += 1;
        self.written.insert(key, step);
        if summary.vars > 0 && summary.loose == 0 {
            self.provisional.push(key);
        }
        step
    }

    /// Writes a phrase after which the variables from `first` on have other paths, or none.
    pub(super) fn with_own_paths<T>(&mut self, first: Option<Var>, write: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.provisional.len();
        let result = write(self);
        if let Some(first) = first {
            let mut recent = self.provisional.split_off(mark);
            recent.retain(|key| {
                self.program.types.summary(key.0).vars <= first.0 || self.written.remove(key).is_none()
            });
            self.provisional.append(&mut recent);
        }
        result
    }

    fn path(&mut self, var: Var) -> ConId {
        if let Some(&path) = self.paths.get(&var) {
            return path;
        }
        match self.program.foreign_types.get(&var) {
            Some(&ForeignType::Base(base)) => self.builder.con(il::Con::Base(base)),
            Some(&ForeignType::Assumed(foreign)) => {
                let kind = self.program.types.var(var).kind;
                self.assume(foreign, Identity::Type(var), |this| Spec::Con(this.kind(kind))).into()
            }
            None => {
                self.declare_deferred(|deferred| deferred.vars_end <= var);
                self.paths.get(&var).copied().unwrap_or_else(|| self.new_var(None).into())
            }
        }
    }

    /// The step for a node that is not compound.
    fn leaf(&mut self, node: Node) -> Option<StepId> {
        match node {
            Node::Var(var) => Some(self.path(var).0),
            Node::Bound(index) => self.bound.iter().nth_back(index as usize).map(|var| var.0),

            _ => None,
        }
    }

    /// A parameter over the constructors of a kind, or over kinds if that is `SORT`.
    pub(super) fn param(&mut self, name: Symbol, kind: Con) -> Param {
        let domain = if kind == Con::SORT { Domain::Kind } else { Domain::Con(self.kind(kind)) };
        Param { var: self.builder.var(name), domain }
    }

    pub(super) fn guard(&mut self, left: Con, right: Con) -> Param {
        let fact = il::Sig::Disjoint(self.con(left), self.con(right));
        Param { domain: Domain::Mod(self.builder.sig(fact)), var: self.new_var(None) }
    }

    /// A parameter whose variable the indices in what follows refer to.
    fn open(&mut self, name: Symbol, kind: Con) -> Param {
        let param = self.param(name, kind);
        self.bound.push(param.var);
        param
    }

    fn under_binders<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.bound.len();
        let result = write(self);
        self.bound.truncate(depth);
        result
    }

    fn numbered<T: Copy>(&mut self, items: &[Con], write: fn(&mut Self, Con) -> T) -> &'a [(Label, T)] {
        let fields: Vec<_> =
            items.iter().zip(1..).map(|(&item, index)| (Label::Index(index), write(self, item))).collect();
        self.builder.list(&fields)
    }

    fn tidy_kind(&mut self, kind: Con) -> KindId {
        KindId(self.once(kind, true, |this| {
            let kind = match this.program.types.node(kind) {
                Node::NameKind => il::Kind::Name,
                Node::RowKind(contents) => il::Kind::Row(this.tidy_kind(contents)),
                Node::Tuple(kinds) => il::Kind::Record(None, this.numbered(kinds, Self::tidy_kind)),
                Node::Arrow(domain, range) => {
                    let param =
                        Param { domain: Domain::Con(this.tidy_kind(domain)), var: this.new_var(None) };
                    il::Kind::Pi(this.builder.list(&[param]), this.tidy_kind(range))
                }
                Node::Forall { name, body, .. } => this.under_binders(|this| {
                    let param = this.open(name, Con::SORT);
                    il::Kind::Pi(this.builder.list(&[param]), this.tidy_kind(body))
                }),
                node => match this.leaf(node) {
                    Some(step) => return step,
                    None => il::Kind::Type,
                },
            };
            this.builder.kind(kind).0
        }))
    }

    fn tidy_con(&mut self, con: Con) -> ConId {
        ConId(self.once(con, false, |this| {
            let con = match this.program.types.node(con) {
                Node::Alias { body, .. } => return this.tidy_con(body).0,
                Node::Row(kind, fields, rows) => return this.row(kind, fields, rows).0,
                Node::Arrow(domain, range) => il::Con::Arrow(this.tidy_con(domain), this.tidy_con(range)),
                Node::Forall { .. } | Node::Guard(..) => this.under_binders(|this| this.forall(con)),
                Node::Lam { .. } | Node::KindLam { .. } => this.under_binders(|this| this.lambda(con)),
                Node::Record(row) => this.record_type(row),
                Node::App(function, arg) => il::Con::App(this.tidy_con(function), this.tidy_con(arg)),
                Node::KindApp(function, arg) => {
                    il::Con::KindApp(this.tidy_con(function), this.tidy_kind(arg))
                }
                Node::Name(label) => il::Con::Name(label),
                Node::Map { range, function, row, .. } => {
                    il::Con::Map(this.tidy_kind(range), this.tidy_con(function), this.tidy_con(row))
                }
                Node::Tuple(components) => il::Con::Record(this.numbered(components, Self::tidy_con)),
                Node::Proj(tuple, index) => il::Con::Dot(this.tidy_con(tuple), Label::Index(index)),
                node => match this.leaf(node) {
                    Some(step) => return step,
                    None => PLACEHOLDER,
                },
            };
            this.builder.con(con).0
        }))
    }

    fn forall(&mut self, mut con: Con) -> il::Con<'a> {
        let mut params = Vec::new();
        loop {
            con = match self.program.types.node(con) {
                Node::Forall { name, domain, body, .. } => {
                    params.push(self.open(name, domain));
                    body
                }
                Node::Guard(left, right, body) => {
                    params.push(self.guard(left, right));
                    body
                }
                _ => {
                    return il::Con::Forall(
                        Totality::Partial,
                        self.builder.list(&params),
                        self.tidy_con(con),
                    );
                }
            };
        }
    }

    fn lambda(&mut self, mut con: Con) -> il::Con<'a> {
        let mut params = Vec::new();
        loop {
            let (name, domain, range, body) = match self.program.types.node(con) {
                Node::Lam { name, domain, range, body } => (name, domain, range, body),
                Node::KindLam { name, range, body } => (name, Con::SORT, range, body),
                _ => return PLACEHOLDER,
            };
            let param = self.open(name, domain);
            params.push(param);
            if !matches!(self.program.types.node(body), Node::Lam { .. } | Node::KindLam { .. }) {
                // The kind of the body is under a binder of kinds, but outside one of constructors.
                let own = if domain == Con::SORT { None } else { self.bound.pop() };
                let range = self.tidy_kind(range);
                self.bound.extend(own);
                return il::Con::Lam(self.builder.list(&params), range, self.tidy_con(body));
            }
            con = body;
        }
    }

    fn row(&mut self, kind: Con, fields: &[Field], rows: &[Con]) -> ConId {
        let mut parts: Vec<_> = rows.iter().map(|&row| self.tidy_con(row)).collect();
        if !fields.is_empty() || parts.is_empty() {
            let fields: Vec<_> =
                fields.iter().map(|field| (self.tidy_con(field.0), self.tidy_con(field.1))).collect();
            let literal = il::Con::Row(self.tidy_kind(kind), self.builder.list(&fields));
            parts.insert(0, self.builder.con(literal));
        }
        let first = parts.remove(0);
        parts.into_iter().fold(first, |left, right| self.builder.con(il::Con::Concat(left, right)))
    }

    /// The label that a name is, if it is a constant.
    pub(super) fn label(&self, name: Con) -> Option<Label> {
        if let Node::Name(label) = self.program.types.node(name) {
            Some(label)
        } else {
            self.program.labels.get(&name).copied()
        }
    }

    fn record_type(&mut self, row: Con) -> il::Con<'a> {
        if let Node::Row(_, fields, []) = self.program.types.node(row)
            && let Some(labels) = fields.iter().map(|field| self.label(field.0)).collect::<Option<Vec<_>>>()
        {
            let fields: Vec<_> = labels
                .into_iter()
                .zip(fields)
                .map(|(label, field)| (label, self.tidy_con(field.1)))
                .collect();
            return il::Con::Product(self.builder.list(&fields));
        }
        il::Con::RecordOf(self.tidy_con(row))
    }

    /// The type of a datatype's coercions.
    pub(super) fn coercions_type(&mut self, datatype: &Datatype) -> ConId {
        let family = self.con(datatype.con);
        self.under_binders(|this| {
            let params: Vec<_> = datatype.params.iter().map(|&name| this.open(name, Con::TYPE)).collect();
            let applied =
                params.iter().fold(family, |f, param| this.builder.con(il::Con::App(f, param.var.into())));
            let summand =
                |&(name, arg): &(Symbol, Option<Con>)| (Label::Value(name), arg.map(|arg| this.con(arg)));
            let sum: Vec<_> = datatype.constructors.iter().map(summand).collect();
            let data = this.builder.con(il::Con::Data(applied, this.builder.list(&sum)));
            if params.is_empty() {
                data
            } else {
                this.builder.con(il::Con::Forall(Totality::Total, this.builder.list(&params), data))
            }
        })
    }

    /// Gives a variable of the program a variable of the IL.
    pub(super) fn bind_var(&mut self, var: Var, il_var: VarId) {
        self.paths.insert(var, il_var.into());
    }
}
