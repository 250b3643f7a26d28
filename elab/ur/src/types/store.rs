//! The graph of kinds and constructors. Nodes without unknowns are interned.

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::unify::{Context, Equation};

/// A kind or a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Con(u32);

impl Con {
    /// Stands for what had an error, and equals everything.
    pub const ERROR: Con = Con(0);
    /// The classifier of kinds.
    pub const SORT: Con = Con(1);
    pub const TYPE: Con = Con(2);
    pub const NAME: Con = Con(3);
    /// The empty tuple: both `Unit` and `()`.
    pub const UNIT: Con = Con(4);
    /// `{Type}`
    pub const TYPE_ROW: Con = Con(5);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A variable in scope, or an abstract type. Later ones have greater numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Meta(u32);

/// Why a constructor has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    Abbreviation,
    /// Only in 2008 is a class transparent.
    Class,
    /// It is what one application of a functor gave for a type of the parameter. Something in the functor's
    /// body is still unknown, and if that turns out to mention this, it means the parameter's type.
    Argument,
}

/// A name and its contents.
pub type Field = (Con, Con);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'t> {
    Error,
    Sort,
    TypeKind,
    NameKind,
    RowKind(Con),
    Var(Var),
    Bound(u32),
    /// An unknown, and the arguments that its solution abstracts over.
    Meta(Meta, &'t [Con]),
    /// An abbreviation, which keeps its name for messages.
    Alias {
        name: Symbol,
        purpose: Purpose,
        body: Con,
    },
    /// A function type or a function kind.
    Arrow(Con, Con),
    /// A polymorphic type or kind. Over kinds, its domain is `SORT`.
    Forall {
        name: Symbol,
        implicit: bool,
        domain: Con,
        body: Con,
    },
    Guard(Con, Con, Con),
    Record(Con),
    /// `range` is the kind of the body, and is outside the binder.
    Lam {
        name: Symbol,
        domain: Con,
        range: Con,
        body: Con,
    },
    /// `range` is the kind of the body, and is under the binder.
    KindLam {
        name: Symbol,
        range: Con,
        body: Con,
    },
    App(Con, Con),
    KindApp(Con, Con),
    Name(Label),
    /// The kind of the contents, some fields, and rows that are concatenated to them.
    Row(Con, &'t [Field], &'t [Con]),
    Map {
        domain: Con,
        range: Con,
        function: Con,
        row: Con,
    },
    /// A tuple of constructors or of kinds.
    Tuple(&'t [Con]),
    /// Counts from 1.
    Proj(Con, u32),
}

impl Node<'_> {
    /// Visits each child, with the number of binders between it and this node.
    pub fn each_child(self, mut visit: impl FnMut(Con, u32)) {
        let (outside, inside): (&[Con], &[Con]) = match self {
            Self::Error | Self::Sort | Self::TypeKind | Self::NameKind => (&[], &[]),
            Self::Var(_) | Self::Bound(_) | Self::Name(_) => (&[], &[]),
            Self::RowKind(a) | Self::Alias { body: a, .. } | Self::Record(a) | Self::Proj(a, _) => {
                (&[a], &[])
            }
            Self::Arrow(a, b) | Self::App(a, b) | Self::KindApp(a, b) => (&[a, b], &[]),
            Self::Meta(_, list) | Self::Tuple(list) => (list, &[]),
            Self::Forall { domain, body, .. } => (&[domain], &[body]),
            Self::Guard(a, b, body) => (&[a, b, body], &[]),
            Self::Lam { domain, range, body, .. } => (&[domain, range], &[body]),
            Self::KindLam { range, body, .. } => (&[], &[range, body]),
            Self::Map { domain, range, function, row } => (&[domain, range, function, row], &[]),
            Self::Row(kind, fields, rows) => {
                visit(kind, 0);
                fields.iter().flat_map(|field| [field.0, field.1]).for_each(|child| visit(child, 0));
                (rows, &[])
            }
        };
        outside.iter().for_each(|&child| visit(child, 0));
        inside.iter().for_each(|&child| visit(child, 1));
    }
}

/// What inference does with arguments whose type is an application of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Class,
    Folder,
}

#[derive(Clone, Copy)]
pub struct VarInfo {
    /// As messages print it, with the path of its structure.
    pub name: Symbol,
    pub kind: Con,
    pub role: Role,
}

#[derive(Clone, Copy)]
pub(super) struct MetaInfo {
    /// Like `kind`, it refers to the arguments by index, the last being 0.
    pub solution: Option<Con>,
    pub kind: Con,
    /// The solution may mention the variables below this number.
    pub scope: u32,
    pub origin: Span,
}

/// What occurs somewhere in a node, so that traversals can skip the rest.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    /// One more than the greatest loose index.
    pub loose: u32,
    /// One more than the greatest variable.
    pub vars: u32,
    /// An unknown, which may have been solved since.
    pub meta: bool,
    pub redex: bool,
    /// A row of several fields or parts.
    pub concatenation: bool,
    pub class: bool,
    pub error: bool,
}

/// Names a traversal, which remembers its results under this.
#[derive(Clone, Copy, PartialEq)]
pub struct Pass(u32);

/// The result of the traversal `pass` for a node under `depth` binders.
#[derive(Clone, Copy)]
struct Memo {
    pass: Pass,
    depth: u32,
    result: Con,
}

struct Entry<'t> {
    node: Node<'t>,
    summary: Summary,
    /// A form that is nearer to the head normal one.
    reduct: Option<Con>,
    memo: Memo,
}

/// A change that a failed attempt takes back.
enum Change {
    Meta(Meta, MetaInfo),
    Reduct(Con, Option<Con>),
}

pub struct Types<'t> {
    arena: &'t Bump,
    entries: Vec<Entry<'t>>,
    interned: FxHashMap<Node<'t>, Con>,
    vars: Vec<VarInfo>,
    metas: Vec<MetaInfo>,
    trail: Vec<Change>,
    attempts: u32,
    passes: u32,
    depth_left: u32,
    work_left: u64,
    /// Pairs without unknowns that were found equal.
    pub(super) equal: FxHashSet<(Con, Con)>,
    /// The name of the parameters that normalization makes up.
    pub(super) anonymous: Symbol,
    pub(super) context: Context,
    /// Whether an equation that is stuck counts as false.
    pub(super) strict: bool,
    /// Whether to settle for a solution that may not be the most general.
    pub guessing: bool,
    /// Whether two applications that differ part by part are taken to differ, though a function is unknown.
    pub impatient: bool,
    /// Equations that were stuck. Whoever called `unify` takes them.
    pub postponed: Vec<Equation>,
    /// Grows whenever an unknown is solved.
    pub progress: u64,
    /// Where new unknowns are said to come from.
    pub origin: Span,
    /// Once a limit is passed, every result is `Con::ERROR`.
    pub exhausted: bool,
}

/// What a node costs, in the units of `Types::spend`. This bounds memory as well as time.
const NODE_COST: usize = 32;

impl<'t> Types<'t> {
    pub fn new(arena: &'t Bump, anonymous: Symbol, max_depth: u32, max_nodes: u64) -> Self {
        let mut types = Self {
            arena,
            entries: Vec::new(),
            interned: FxHashMap::default(),
            vars: Vec::new(),
            metas: Vec::new(),
            trail: Vec::new(),
            attempts: 0,
            passes: 0,
            depth_left: max_depth,
            work_left: max_nodes.saturating_mul(NODE_COST as u64),
            equal: FxHashSet::default(),
            anonymous,
            context: Context::default(),
            strict: false,
            guessing: false,
            impatient: false,
            postponed: Vec::new(),
            progress: 0,
            origin: Span::NONE,
            exhausted: false,
        };
        let constants = [Node::Error, Node::Sort, Node::TypeKind, Node::NameKind, Node::Tuple(&[])];
        for node in constants.into_iter().chain([Node::RowKind(Con::TYPE)]) {
            types.make(node);
        }
        types
    }

    pub fn node(&self, con: Con) -> Node<'t> {
        self.entries[con.index()].node
    }

    pub fn summary(&self, con: Con) -> Summary {
        self.entries[con.index()].summary
    }

    pub fn list<T: Copy>(&mut self, items: &[T]) -> &'t [T] {
        self.spend(2 * items.len());
        self.arena.alloc_slice_copy(items)
    }

    pub fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work as u64);
        self.exhausted |= self.work_left == 0;
    }

    /// Takes one step of a recursion, or gives `fallback` if a limit has been passed.
    pub fn deeper<T>(&mut self, fallback: T, step: impl FnOnce(&mut Self) -> T) -> T {
        if !self.enter() {
            return fallback;
        }
        let result = step(self);
        self.leave();
        result
    }

    /// Whether one more step of a recursion is within the limits. If so, `leave` must follow it.
    pub fn enter(&mut self) -> bool {
        self.spend(1);
        self.exhausted |= self.depth_left == 0;
        self.depth_left -= u32::from(!self.exhausted);
        !self.exhausted
    }

    pub fn leave(&mut self) {
        self.depth_left += 1;
    }

    /// Whether a node reduces without unfolding an abbreviation at its head.
    pub(super) fn is_redex(&self, node: Node) -> bool {
        match node {
            Node::App(f, _) | Node::KindApp(f, _) => {
                matches!(self.node(f), Node::Lam { .. } | Node::KindLam { .. })
            }
            Node::Proj(tuple, _) => matches!(self.node(tuple), Node::Tuple(_)),
            Node::Row(_, [], [_]) => true,
            Node::Row(_, _, rows) => rows.iter().any(|&row| matches!(self.node(row), Node::Row(..))),
            Node::Map { row, .. } => {
                matches!(
                    self.node(row),
                    Node::Row(..) | Node::Map { .. } | Node::Alias { purpose: Purpose::Abbreviation, .. }
                )
            }
            _ => false,
        }
    }

    fn summarize(&self, node: Node) -> Summary {
        let mut sum = Summary { redex: self.is_redex(node), ..Summary::default() };
        match node {
            Node::Error => sum.error = true,
            Node::Var(var) => (sum.vars, sum.class) = (var.0 + 1, self.var(var).role != Role::Plain),
            Node::Bound(index) => sum.loose = index + 1,
            Node::Meta(..) => sum.meta = true,
            Node::Row(_, fields, rows) => sum.concatenation = fields.len() + rows.len() > 1,
            Node::Alias { purpose, .. } => sum.class = purpose == Purpose::Class,
            _ => {}
        }
        node.each_child(|child, binders| {
            let child = self.summary(child);
            sum.loose = sum.loose.max(child.loose.saturating_sub(binders));
            sum.vars = sum.vars.max(child.vars);
            sum.meta |= child.meta;
            sum.redex |= child.redex;
            sum.concatenation |= child.concatenation;
            sum.class |= child.class;
            sum.error |= child.error;
        });
        sum
    }

    pub fn make(&mut self, node: Node<'t>) -> Con {
        let (summary, con) = (self.summarize(node), Con(self.entries.len() as u32));
        if !summary.meta {
            let interned = *self.interned.entry(node).or_insert(con);
            if interned != con {
                return interned;
            }
        }
        self.spend(NODE_COST);
        self.entries.push(Entry {
            node,
            summary,
            reduct: None,
            memo: Memo { pass: Pass(0), depth: 0, result: con },
        });
        con
    }

    pub fn app(&mut self, function: Con, args: &[Con]) -> Con {
        args.iter().fold(function, |function, &arg| self.make(Node::App(function, arg)))
    }

    pub fn arrow(&mut self, domain: Con, range: Con) -> Con {
        self.make(Node::Arrow(domain, range))
    }

    pub fn row(&mut self, kind: Con, fields: &[Field], rows: &[Con]) -> Con {
        if let ([], &[row]) = (fields, rows) {
            return row;
        }
        let node = Node::Row(kind, self.list(fields), self.list(rows));
        self.make(node)
    }

    pub fn record(&mut self, fields: &[Field], rows: &[Con]) -> Con {
        let row = self.row(Con::TYPE, fields, rows);
        self.make(Node::Record(row))
    }

    pub fn tuple(&mut self, components: &[Con]) -> Con {
        let node = Node::Tuple(self.list(components));
        self.make(node)
    }

    /// The number of the next variable.
    pub fn next_var(&self) -> Var {
        Var(self.vars.len() as u32)
    }

    pub fn new_var(&mut self, name: Symbol, kind: Con, role: Role) -> (Var, Con) {
        let var = self.next_var();
        self.vars.push(VarInfo { name, kind, role });
        (var, self.make(Node::Var(var)))
    }

    pub fn var(&self, var: Var) -> VarInfo {
        self.vars[var.0 as usize]
    }

    /// A new unknown of this kind, or an unknown kind if that is `SORT`.
    pub fn unknown(&mut self, kind: Con) -> Con {
        if self.resolve(kind) == Con::UNIT {
            return Con::UNIT;
        }
        let meta =
            self.new_meta(MetaInfo { solution: None, kind, scope: self.next_var().0, origin: self.origin });
        self.make(Node::Meta(meta, &[]))
    }

    pub(super) fn new_meta(&mut self, info: MetaInfo) -> Meta {
        self.metas.push(info);
        Meta(self.metas.len() as u32 - 1)
    }

    pub(super) fn meta(&self, meta: Meta) -> MetaInfo {
        self.metas[meta.0 as usize]
    }

    /// Where an unknown comes from, and whether it is a kind.
    pub fn describe(&self, meta: Meta) -> (Span, bool) {
        (self.meta(meta).origin, self.meta(meta).kind == Con::SORT)
    }

    pub(super) fn update(&mut self, meta: Meta, change: impl FnOnce(&mut MetaInfo)) {
        if self.attempts > 0 {
            self.trail.push(Change::Meta(meta, self.meta(meta)));
        }
        change(&mut self.metas[meta.0 as usize]);
    }

    pub(super) fn solve(&mut self, meta: Meta, solution: Con) {
        self.progress += 1;
        self.update(meta, |info| info.solution = Some(solution));
    }

    /// Solves each remaining unknown whose kind has turned out to be `Unit`.
    pub fn default_units(&mut self) {
        for meta in (0..self.metas.len() as u32).map(Meta) {
            let info = self.meta(meta);
            if info.solution.is_none() && self.resolve(info.kind) == Con::UNIT {
                self.solve(meta, Con::UNIT);
            }
        }
    }

    pub(super) fn reduct(&self, con: Con) -> Option<Con> {
        self.entries[con.index()].reduct
    }

    pub(super) fn set_reduct(&mut self, con: Con, reduct: Con) {
        let old = self.entries[con.index()].reduct.replace(reduct);
        if self.attempts > 0 && self.summary(con).meta {
            self.trail.push(Change::Reduct(con, old));
        }
    }

    /// Runs `action`, and takes back all that it did if it fails.
    pub fn attempt<T, E>(&mut self, action: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let mark = self.begin_attempt();
        let result = action(self);
        self.end_attempt(mark, result.is_ok());
        result
    }

    pub fn begin_attempt(&mut self) -> Attempt {
        self.attempts += 1;
        Attempt { trail: self.trail.len(), postponed: self.postponed.len(), progress: self.progress }
    }

    pub fn end_attempt(&mut self, attempt: Attempt, keep: bool) {
        self.attempts -= 1;
        if !keep {
            self.postponed.truncate(attempt.postponed);
            self.progress = attempt.progress;
            for change in self.trail.drain(attempt.trail..).rev() {
                match change {
                    Change::Meta(meta, info) => self.metas[meta.0 as usize] = info,
                    Change::Reduct(con, reduct) => self.entries[con.index()].reduct = reduct,
                }
            }
        } else if self.attempts == 0 {
            self.trail.clear();
        }
    }

    /// A number for a traversal to remember its results under.
    pub(super) fn new_pass(&mut self) -> Pass {
        self.passes += 1;
        Pass(self.passes)
    }

    /// One traversal for all that is tidied once no more unknowns will be solved.
    pub fn last_pass(&mut self) -> Pass {
        self.new_pass()
    }

    /// How much deeper a recursion may go, and how much more work may be done.
    pub fn budget(&self) -> (u32, u64) {
        (self.depth_left, self.work_left)
    }

    /// Computes a traversal's result for a node, once.
    pub(super) fn memoized<E>(
        &mut self,
        (pass, depth): (Pass, u32),
        con: Con,
        compute: impl FnOnce(&mut Self) -> Result<Con, E>,
    ) -> Result<Con, E> {
        let memo = self.entries[con.index()].memo;
        if (memo.pass, memo.depth) == (pass, depth) {
            return Ok(memo.result);
        }
        let result = self.deeper(Ok(Con::ERROR), compute)?;
        self.entries[con.index()].memo = Memo { pass, depth, result };
        Ok(result)
    }

    /// Rebuilds a node from new children. `map` hears how many binders lie between it and each.
    pub(super) fn map_children<E>(
        &mut self,
        con: Con,
        mut map: impl FnMut(&mut Self, Con, u32) -> Result<Con, E>,
    ) -> Result<Con, E> {
        let old = self.node(con);
        let new = match old {
            Node::Error | Node::Sort | Node::TypeKind | Node::NameKind => old,
            Node::Var(_) | Node::Bound(_) | Node::Name(_) => old,
            Node::RowKind(a) => Node::RowKind(map(self, a, 0)?),
            Node::Record(a) => Node::Record(map(self, a, 0)?),
            Node::Proj(a, index) => Node::Proj(map(self, a, 0)?, index),
            Node::Alias { name, purpose, body } => Node::Alias { name, purpose, body: map(self, body, 0)? },
            Node::Arrow(a, b) => Node::Arrow(map(self, a, 0)?, map(self, b, 0)?),
            Node::App(a, b) => Node::App(map(self, a, 0)?, map(self, b, 0)?),
            Node::KindApp(a, b) => Node::KindApp(map(self, a, 0)?, map(self, b, 0)?),
            Node::Guard(a, b, body) => Node::Guard(map(self, a, 0)?, map(self, b, 0)?, map(self, body, 0)?),
            Node::Meta(meta, args) => Node::Meta(meta, self.map_list(args, |this, a| map(this, a, 0))?),
            Node::Tuple(list) => Node::Tuple(self.map_list(list, |this, a| map(this, a, 0))?),
            Node::Forall { name, implicit, domain, body } => {
                Node::Forall { name, implicit, domain: map(self, domain, 0)?, body: map(self, body, 1)? }
            }
            Node::Lam { name, domain, range, body } => {
                let (domain, range) = (map(self, domain, 0)?, map(self, range, 0)?);
                Node::Lam { name, domain, range, body: map(self, body, 1)? }
            }
            Node::KindLam { name, range, body } => {
                Node::KindLam { name, range: map(self, range, 1)?, body: map(self, body, 1)? }
            }
            Node::Map { domain, range, function, row } => {
                let (domain, range) = (map(self, domain, 0)?, map(self, range, 0)?);
                Node::Map { domain, range, function: map(self, function, 0)?, row: map(self, row, 0)? }
            }
            Node::Row(kind, fields, rows) => Node::Row(
                map(self, kind, 0)?,
                self.map_list(fields, |this, (name, a)| Ok((map(this, name, 0)?, map(this, a, 0)?)))?,
                self.map_list(rows, |this, a| map(this, a, 0))?,
            ),
        };
        Ok(if new == old { con } else { self.make(new) })
    }

    /// Copies the list only if an item changes.
    fn map_list<T: Copy + PartialEq, E>(
        &mut self,
        items: &'t [T],
        mut map: impl FnMut(&mut Self, T) -> Result<T, E>,
    ) -> Result<&'t [T], E> {
        let mut copy: Option<&'t mut [T]> = None;
        self.spend(items.len());
        for (index, &item) in items.iter().enumerate() {
            let new = map(self, item)?;
            if new != item {
                let arena = self.arena;
                copy.get_or_insert_with(|| arena.alloc_slice_copy(items))[index] = new;
            }
        }
        Ok(copy.map_or(items, |copy| copy))
    }
}

/// The state that a failed attempt returns to.
pub struct Attempt {
    trail: usize,
    postponed: usize,
    progress: u64,
}
