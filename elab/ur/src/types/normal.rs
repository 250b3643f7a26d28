//! Reduction (Ur, "Definitional Equality"), and the kinds of constructors.

use std::convert::Infallible;

use rustc_hash::FxHashSet;
use signet_common::Symbol;

use super::store::{Con, Field, Node, Pass, Purpose, Role, Types, Var};

impl<'t> Types<'t> {
    /// Replaces a solved unknown at the top by its solution.
    pub fn resolve(&mut self, mut con: Con) -> Con {
        while let Node::Meta(meta, args) = self.node(con) {
            let Some(mut solution) = self.meta(meta).solution else { break };
            // Halve the path through a chain of unknowns.
            if let Node::Meta(next, []) = self.node(solution)
                && let Some(further) = self.meta(next).solution
            {
                self.update(meta, |info| info.solution = Some(further));
                solution = further;
            }
            con = self.instantiate(solution, args);
        }
        con
    }

    /// The node of the weak head normal form.
    pub fn head(&mut self, con: Con) -> Node<'t> {
        let con = self.whnf(con);
        self.node(con)
    }

    /// The weak head normal form. A row in that form lists all its known fields, and its other parts are
    /// neutral, or are one `map` over something neutral.
    pub fn whnf(&mut self, con: Con) -> Con {
        match self.node(con) {
            Node::Meta(meta, _) if self.meta(meta).solution.is_some() => {}
            Node::Alias { .. } | Node::App(..) | Node::KindApp(..) | Node::Proj(..) | Node::Map { .. } => {}
            Node::Row(_, _, [_, ..]) => {}
            _ => return con,
        }
        let start = match self.reduct(con) {
            Some(reduct) if !self.summary(reduct).meta => return reduct,
            reduct => reduct.unwrap_or(con),
        };
        let normal = self.deeper(Con::ERROR, |this| this.reduce(start));
        if self.reduct(con) != Some(normal) {
            self.set_reduct(con, normal);
        }
        normal
    }

    fn reduce(&mut self, con: Con) -> Con {
        let next = match self.node(con) {
            Node::Meta(..) => match self.resolve(con) {
                resolved if resolved == con => return con,
                resolved => resolved,
            },
            Node::Alias { body, .. } => body,
            node @ (Node::App(operand, _) | Node::KindApp(operand, _) | Node::Proj(operand, _)) => {
                let normal = self.whnf(operand);
                let Some(contracted) = self.contract(node, normal) else {
                    return match node {
                        _ if normal == operand => con,
                        Node::App(_, arg) => self.make(Node::App(normal, arg)),
                        Node::KindApp(_, arg) => self.make(Node::KindApp(normal, arg)),
                        Node::Proj(_, index) => self.make(Node::Proj(normal, index)),
                        _ => con,
                    };
                };
                contracted
            }
            Node::Row(kind, fields, rows) => {
                let is_normal =
                    |&row: &Con| self.whnf(row) == row && !matches!(self.node(row), Node::Row(..));
                if rows.iter().all(is_normal) && !self.is_redex(self.node(con)) {
                    return con;
                }
                return self.flatten(kind, fields, rows, Self::whnf);
            }
            Node::Map { .. } => match self.reduce_map(con) {
                Ok(next) => next,
                Err(stuck) => return stuck,
            },
            _ => return con,
        };
        self.whnf(next)
    }

    /// The beta rule for an application or projection whose operand has become `operand`.
    fn contract(&mut self, elimination: Node, operand: Con) -> Option<Con> {
        match (elimination, self.node(operand)) {
            (Node::App(_, arg), Node::Lam { body, .. })
            | (Node::KindApp(_, arg), Node::KindLam { body, .. }) => Some(self.instantiate(body, &[arg])),
            (Node::Proj(_, index), Node::Tuple(components)) => {
                Some(components.get(index as usize - 1).copied().unwrap_or(Con::ERROR))
            }
            (_, Node::Error) => Some(Con::ERROR),
            _ => None,
        }
    }

    /// Splices into a row those of its parts that are rows too, once `expose` has seen them.
    fn flatten(
        &mut self,
        kind: Con,
        fields: &[Field],
        rows: &[Con],
        expose: fn(&mut Self, Con) -> Con,
    ) -> Con {
        let (mut fields, mut rest) = (fields.to_vec(), Vec::new());
        for &row in rows {
            let row = expose(self, row);
            match self.node(row) {
                Node::Row(_, more_fields, more_rows) => {
                    fields.extend(more_fields);
                    rest.extend(more_rows);
                }
                _ => rest.push(row),
            }
        }
        self.row(kind, &fields, &rest)
    }

    /// The laws of `map`: known fields and distribution, fusion, and identity. `Err` is a normal form.
    fn reduce_map(&mut self, con: Con) -> Result<Con, Con> {
        let Node::Map { domain, range, function, row: written } = self.node(con) else { return Err(con) };
        let row = self.whnf(written);
        match self.node(row) {
            Node::Error => Err(row),
            Node::Row(_, fields, rows) => {
                let fields: Vec<_> =
                    fields.iter().map(|&(name, old)| (name, self.app(function, &[old]))).collect();
                let map = |&row: &Con| self.make(Node::Map { domain, range, function, row });
                let rows: Vec<_> = rows.iter().map(map).collect();
                Ok(self.row(range, &fields, &rows))
            }
            Node::Map { domain, function: first, row, .. } => {
                let (first, second) = (self.shift(first, 1), self.shift(function, 1));
                let field = self.make(Node::Bound(0));
                let inner = self.app(first, &[field]);
                let body = self.app(second, &[inner]);
                let function = self.make(Node::Lam { name: self.anonymous, domain, range, body });
                Ok(self.make(Node::Map { domain, range, function, row }))
            }
            _ => match self.head(function) {
                Node::Lam { body, .. } if self.head(body) == Node::Bound(0) => Err(row),
                _ if row == written => Err(con),
                _ => Err(self.make(Node::Map { domain, range, function, row })),
            },
        }
    }

    /// Replaces solved unknowns and reduces, but keeps abbreviations. This is the form that is stored,
    /// printed and certified.
    pub fn tidy(&mut self, con: Con) -> Con {
        let pass = self.new_pass();
        self.tidy_in(pass, con)
    }

    pub fn tidy_in(&mut self, pass: Pass, con: Con) -> Con {
        let summary = self.summary(con);
        if !summary.meta && !summary.redex {
            return con;
        }
        let Ok(result) = self.memoized::<Infallible>((pass, 0), con, |this| {
            if let Node::Meta(meta, args) = this.node(con)
                && let Some(solution) = this.meta(meta).solution
            {
                let tidy = this.tidy_in(pass, solution);
                if tidy != solution {
                    this.update(meta, |info| info.solution = Some(tidy));
                }
                let instance = this.instantiate(tidy, args);
                return Ok(if args.is_empty() { tidy } else { this.tidy_in(pass, instance) });
            }
            let Ok(con) =
                this.map_children::<Infallible>(con, |this, child, _| Ok(this.tidy_in(pass, child)));
            let next = match this.node(con) {
                node if !this.is_redex(node) => return Ok(con),
                Node::Row(kind, fields, rows) => this.flatten(kind, fields, rows, |_, row| row),
                node @ (Node::App(operand, _) | Node::KindApp(operand, _) | Node::Proj(operand, _)) => {
                    this.contract(node, operand).unwrap_or(Con::ERROR)
                }
                // A record of instances is an implicit argument even if it has no fields, so its class must stay in sight.
                Node::Map { function, row, .. }
                    if this.summary(function).class && matches!(this.head(row), Node::Row(_, [], [])) =>
                {
                    return Ok(con);
                }
                _ => this.whnf(con),
            };
            Ok(this.tidy_in(pass, next))
        });
        result
    }

    /// The full normal form, without abbreviations.
    pub fn normalize(&mut self, con: Con) -> Con {
        let pass = self.new_pass();
        self.normalize_in(pass, con)
    }

    fn normalize_in(&mut self, pass: Pass, con: Con) -> Con {
        let Ok(result) = self.memoized::<Infallible>((pass, 0), con, |this| {
            let con = this.whnf(con);
            this.map_children(con, |this, child, _| Ok(this.normalize_in(pass, child)))
        });
        result
    }

    /// Gives abstract types and abbreviations the names that `name_of` knows them by. An abbreviation that has
    /// none is unfolded.
    pub fn renamed(&mut self, con: Con, name_of: &impl Fn(&Self, Con) -> Option<Symbol>) -> Con {
        let (con, pass) = (self.tidy(con), self.new_pass());
        let renamed = self.renamed_in(pass, con, name_of);
        self.tidy(renamed)
    }

    fn renamed_in(&mut self, pass: Pass, con: Con, name_of: &impl Fn(&Self, Con) -> Option<Symbol>) -> Con {
        let Ok(result) =
            self.memoized::<Infallible>((pass, 0), con, |this| match (name_of(this, con), this.node(con)) {
                (Some(name), _) => Ok(this.new_var(name, Con::ERROR, Role::Plain).1),
                (None, Node::Alias { body, .. }) => Ok(this.renamed_in(pass, body, name_of)),
                _ => this.map_children(con, |this, child, _| Ok(this.renamed_in(pass, child, name_of))),
            });
        result
    }

    pub fn has_unknowns(&mut self, con: Con) -> bool {
        let tidy = if self.summary(con).meta { self.tidy(con) } else { con };
        self.summary(tidy).meta
    }

    /// What is applied or projected from, and how many arguments it has.
    pub fn root(&self, mut con: Con) -> (Con, u32) {
        let mut arity = 0;
        loop {
            con = match self.node(con) {
                Node::App(function, _) => {
                    arity += 1;
                    function
                }
                Node::KindApp(operand, _) | Node::Proj(operand, _) => operand,
                _ => return (con, arity),
            };
        }
    }

    /// What the head of a constructor is applied to.
    pub fn arguments(&mut self, con: Con) -> Vec<Con> {
        let (mut function, mut args) = (self.whnf(con), Vec::new());
        while let Node::App(inner, arg) = self.node(function) {
            args.push(arg);
            function = inner;
        }
        args.reverse();
        args
    }

    /// The variables that a constructor mentions, the oldest first.
    pub fn variables(&mut self, con: Con) -> Vec<Var> {
        let (mut vars, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![self.tidy(con)]);
        while let Some(con) = pending.pop() {
            match self.node(con) {
                _ if !seen.insert(con) => {}
                Node::Var(var) => vars.push(var),
                node => node.each_child(|child, _| pending.push(child)),
            }
        }
        vars.sort_unstable();
        vars
    }

    /// Whether the head of a normal form is unknown.
    pub fn is_flexible(&self, con: Con) -> bool {
        matches!(self.node(self.root(con).0), Node::Meta(..))
    }

    /// Splits an application of a class or of `folder` into that and its arguments.
    pub fn class_application(&mut self, con: Con) -> Option<(Con, Role, Vec<Con>)> {
        let summary = self.summary(con);
        if !summary.class && !summary.meta {
            return None;
        }
        let (mut con, mut args) = (con, Vec::new());
        // A class of 2008 is an abbreviation, so it has to be seen before it unfolds.
        for unfolded in [false, true] {
            let mut function = con;
            let role = loop {
                function = self.resolve(function);
                function = match self.node(function) {
                    Node::App(function, arg) => {
                        args.push(arg);
                        function
                    }
                    Node::Alias { purpose: Purpose::Class, .. } => break Role::Class,
                    Node::KindApp(function, _) | Node::Alias { body: function, .. } => function,
                    Node::Var(var) => break self.var(var).role,
                    _ => break Role::Plain,
                };
            };
            if role != Role::Plain {
                args.reverse();
                return Some((function, role, args));
            }
            if !unfolded {
                con = self.whnf(con);
                args.clear();
            }
        }
        None
    }

    /// The kind of a constructor without loose indices.
    pub fn kind_of(&mut self, con: Con) -> Con {
        self.deeper(Con::ERROR, |this| match this.node(con) {
            Node::Error | Node::Bound(_) => Con::ERROR,
            Node::Sort | Node::TypeKind | Node::NameKind | Node::RowKind(_) => Con::SORT,
            Node::Arrow(..) | Node::Forall { .. } | Node::Record(_) => Con::TYPE,
            Node::Name(_) => Con::NAME,
            Node::Var(var) => this.var(var).kind,
            Node::Meta(meta, args) => this.instantiate(this.meta(meta).kind, args),
            Node::Alias { body, .. } | Node::Guard(_, _, body) => this.kind_of(body),
            Node::Lam { domain, range, .. } => this.arrow(domain, range),
            Node::KindLam { name, range, .. } => {
                this.make(Node::Forall { name, implicit: true, domain: Con::SORT, body: range })
            }
            Node::Row(kind, ..) | Node::Map { range: kind, .. } => this.make(Node::RowKind(kind)),
            Node::Tuple(components) => {
                let kinds: Vec<_> = components.iter().map(|&component| this.kind_of(component)).collect();
                this.tuple(&kinds)
            }
            node @ (Node::App(operand, _) | Node::KindApp(operand, _) | Node::Proj(operand, _)) => {
                let kind = this.kind_of(operand);
                let kind = this.whnf(kind);
                match (node, this.node(kind)) {
                    (Node::App(..), Node::Arrow(_, range)) => range,
                    (Node::KindApp(_, arg), Node::Forall { body, .. }) => this.instantiate(body, &[arg]),
                    // The kind of a tuple may be unknown as yet, and then nothing is learnt from it.
                    _ => this.contract(node, kind).unwrap_or(Con::ERROR),
                }
            }
        })
    }
}
