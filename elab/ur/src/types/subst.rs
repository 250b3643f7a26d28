//! Substitution for bound variables, for free variables and for unknowns.

use std::convert::Infallible;

use rustc_hash::FxHashMap;

use super::store::{Con, Meta, MetaInfo, Node, Pass, Purpose, Types, Var};

/// Images for free variables. An image is closed, or is an index that counts from outside the target.
pub struct Substitution {
    images: FxHashMap<Var, Con>,
    /// Images for arguments of functors, which are told apart by their nodes.
    arguments: FxHashMap<Con, Con>,
    /// Variables below this are left alone.
    floor: u32,
    has_indices: bool,
    pass: Pass,
}

impl Substitution {
    pub fn new(types: &mut Types) -> Self {
        let (images, arguments) = Default::default();
        Self { images, arguments, floor: u32::MAX, has_indices: false, pass: types.new_pass() }
    }
}

/// Why an unknown cannot be given a solution.
#[derive(Clone, Copy)]
pub(super) enum Obstacle {
    /// Its arguments are not distinct variables, so there may be several.
    Ambiguous,
    Cyclic,
    OutOfScope(Var),
}

/// The unknown that is being solved, and the variables that it may mention.
type Target = Option<(Meta, u32)>;

impl<'t> Types<'t> {
    /// Gives a variable an image. If it had none, it must not occur in what the substitution has been applied to.
    pub fn extend(&mut self, substitution: &mut Substitution, var: Var, image: Con) {
        substitution.floor = substitution.floor.min(var.0);
        if substitution.images.insert(var, image).is_some() {
            substitution.pass = self.new_pass();
        }
    }

    /// Marks each image as the argument that a functor was given.
    pub fn mark_arguments(&mut self, realization: &mut Substitution) {
        for (&var, image) in &mut realization.images {
            *image =
                self.make(Node::Alias { name: self.var(var).name, purpose: Purpose::Argument, body: *image });
        }
        realization.pass = self.new_pass();
    }

    /// Replaces the loose indices of `con`, the last argument being index 0.
    pub fn instantiate(&mut self, con: Con, args: &[Con]) -> Con {
        if args.is_empty() {
            return con;
        }
        let (pass, count) = (self.new_pass(), args.len() as u32);
        self.replace_indices(con, (pass, 0), &|this, index, depth| match index.checked_sub(count) {
            None => this.shift(args[(count - 1 - index) as usize], depth),
            Some(outer) => this.make(Node::Bound(outer + depth)),
        })
    }

    /// Moves `con` under more binders.
    pub fn shift(&mut self, con: Con, binders: u32) -> Con {
        if binders == 0 || self.summary(con).loose == 0 {
            return con;
        }
        let pass = self.new_pass();
        self.replace_indices(con, (pass, 0), &|this, index, depth| {
            this.make(Node::Bound(index + depth + binders))
        })
    }

    fn replace_indices(
        &mut self,
        con: Con,
        (pass, depth): (Pass, u32),
        image: &impl Fn(&mut Self, u32, u32) -> Con,
    ) -> Con {
        if self.summary(con).loose <= depth {
            return con;
        }
        let Ok(result) = self.memoized::<Infallible>((pass, depth), con, |this| match this.node(con) {
            Node::Bound(index) => Ok(image(this, index - depth, depth)),
            _ => this.map_children(con, |this, child, binders| {
                Ok(this.replace_indices(child, (pass, depth + binders), image))
            }),
        });
        result
    }

    /// A substitution that binds each variable at its position from the end, outside `inner` more binders.
    fn binding(&mut self, vars: &[Var], inner: u32) -> Substitution {
        let mut substitution = Substitution::new(self);
        substitution.has_indices = true;
        for (&var, index) in vars.iter().rev().zip(inner..) {
            let index = self.make(Node::Bound(index));
            self.extend(&mut substitution, var, index);
        }
        substitution
    }

    /// Turns variables into indices, to make the body of their binders. The last becomes index 0.
    pub fn close(&mut self, con: Con, vars: &[Var]) -> Con {
        let binding = self.binding(vars, 0);
        self.substitute(con, &binding)
    }

    pub fn substitute(&mut self, con: Con, substitution: &Substitution) -> Con {
        // Only a target can give an obstacle.
        self.rewrite(con, 0, substitution, None).unwrap_or(Con::ERROR)
    }

    /// Solves an unknown so that, at these arguments, it equals `value`.
    pub(super) fn assign(&mut self, meta: Meta, args: &[Con], value: Con) -> Result<(), Obstacle> {
        let (mut binding, scope) = (Substitution::new(self), self.meta(meta).scope);
        binding.has_indices = !args.is_empty();
        for (&arg, index) in args.iter().zip((0..args.len() as u32).rev()) {
            let (arg, index) = (self.tidy(arg), self.make(Node::Bound(index)));
            let is_marked = matches!(self.node(arg), Node::Alias { purpose: Purpose::Argument, .. });
            if is_marked {
                binding.arguments.insert(arg, index);
            }
            match self.head(arg) {
                Node::Var(var) if binding.images.contains_key(&var) || is_marked && var.0 < scope => {}
                Node::Var(var) => {
                    self.extend(&mut binding, var, index);
                    continue;
                }
                _ => {}
            }
            if !is_marked && !self.guessing {
                return Err(Obstacle::Ambiguous);
            }
        }
        let value = if binding.arguments.is_empty() { value } else { self.tidy(value) };
        let solution = self.rewrite(value, 0, &binding, Some((meta, scope))).or_else(|_| {
            // What is in the way may vanish by reduction.
            let normal = self.normalize(value);
            self.rewrite(normal, 0, &binding, Some((meta, scope)))
        })?;
        self.solve(meta, solution);
        Ok(())
    }

    fn rewrite(&mut self, con: Con, depth: u32, by: &Substitution, target: Target) -> Result<Con, Obstacle> {
        let summary = self.summary(con);
        let scope = target.map_or(u32::MAX, |target| target.1);
        if !summary.meta && summary.vars <= by.floor.min(scope) && by.arguments.is_empty() {
            return Ok(con);
        }
        self.memoized((by.pass, depth), con, |this| match this.node(con) {
            Node::Var(var) => match by.images.get(&var) {
                Some(&image) => Ok(this.shift(image, depth)),
                None if var.0 < scope => Ok(con),
                None => Err(Obstacle::OutOfScope(var)),
            },
            Node::Alias { .. } if let Some(&image) = by.arguments.get(&con) => Ok(this.shift(image, depth)),
            Node::Meta(meta, _) if this.meta(meta).solution.is_some() => {
                let solution = this.resolve(con);
                this.rewrite(solution, depth, by, target)
            }
            Node::Meta(meta, _) if target.is_some_and(|target| target.0 == meta) => Err(Obstacle::Cyclic),
            Node::Meta(meta, args) if this.confine(meta, args, by, scope) => {
                let confined = this.resolve(con);
                this.rewrite(confined, depth, by, target)
            }
            _ => this.map_children(con, |this, child, binders| {
                this.rewrite(child, if by.has_indices { depth + binders } else { 0 }, by, target)
            }),
        })
    }

    /// Readies an unsolved unknown for a substitution whose result may mention only variables below `scope`.
    /// It gains as arguments the substituted variables that it could mention, and loses the arguments that are
    /// out of scope. Says whether that took solving it with a new unknown.
    fn confine(&mut self, meta: Meta, args: &[Con], by: &Substitution, scope: u32) -> bool {
        let info = self.meta(meta);
        let mut gained = Vec::new();
        if by.floor < info.scope {
            // A solution keeps its own access to the variables below `scope`.
            let visible = if scope == u32::MAX { 0 } else { scope }..info.scope;
            let can_mention = |var: &Var| info.kind != Con::SORT || self.var(*var).kind == Con::SORT;
            gained
                .extend(by.images.keys().filter(|var| visible.contains(&var.0)).copied().filter(can_mention));
            gained.sort_unstable();
        }
        let scope_left = gained.first().map_or(info.scope, |first| first.0).min(scope);
        let stays = |this: &mut Self, arg: Con| !matches!(this.head(arg), Node::Var(var) if var.0 >= scope && !by.images.contains_key(&var));
        if gained.is_empty() && (scope == u32::MAX || args.iter().all(|&arg| stays(self, arg))) {
            if scope_left < info.scope {
                self.update(meta, |info| info.scope = scope_left);
            }
            return false;
        }
        let kept: Vec<bool> = args.iter().map(|&arg| stays(self, arg)).collect();
        let kept_count = kept.iter().filter(|&&kept| kept).count() as u32;
        let mut new_args: Vec<Con> = gained.iter().map(|&var| self.make(Node::Var(var))).collect();
        let (mut renumbered, mut next) = (Vec::new(), kept_count);
        for (index, kept) in (0..args.len() as u32).rev().zip(kept) {
            next -= u32::from(kept);
            renumbered.push(if kept { self.make(Node::Bound(next)) } else { Con::ERROR });
            new_args.extend(kept.then(|| self.make(Node::Bound(index))));
        }
        let kind = self.instantiate(info.kind, &renumbered);
        let binding = self.binding(&gained, kept_count);
        let kind = self.substitute(kind, &binding);
        let successor = self.new_meta(MetaInfo { kind, scope: scope_left, ..info });
        let node = Node::Meta(successor, self.list(&new_args));
        let solution = self.make(node);
        self.solve(meta, solution);
        true
    }
}
