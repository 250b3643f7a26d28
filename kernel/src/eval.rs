//! Evaluation of steps that have been checked. Nothing is ever substituted: a binder becomes a
//! closure, and a definition is unfolded when a path reaches it.

use bumpalo::Bump;

use crate::Rule;
use crate::checker::{Checker, Entry};
use crate::refusal::{Reason, Result};
use crate::scope::Level;
use crate::semantic::{Binding, Class, Closure, Env, Form, Patches, Path, Ptr, Row, Shape, Telescope, Value};
use crate::syntax::{Base, Con, ConId, Domain, Flavour, Kind, Label, Sig, Spec, Step, StepId, VarId};
use crate::table::{Map, lookup};
use crate::trace::{Conclusion, Goal};

/// What identifies an interned value.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Key<'a> {
    Base(Base),
    Arrow(Value<'a>, Value<'a>),
    Ref(Value<'a>),
    RecordOf(Value<'a>),
    Tag(Option<Value<'a>>, Value<'a>),
    Name(Label),
    App(Value<'a>, Value<'a>),
    Dot(Value<'a>, Label),
}

/// The tables that keep values shared.
pub(crate) struct Values<'a> {
    pub ty: Class<'a>,
    pub name: Class<'a>,
    pub unit: Value<'a>,
    universe: Class<'a>,
    interned: Map<Key<'a>, Value<'a>>,
    pub rows: Map<Row<'a>, Value<'a>>,
    selves: Map<(Env<'a>, VarId, Value<'a>), Env<'a>>,
    /// For each step, the last environment that it was evaluated in and the result, so that a shared
    /// graph is not walked as a tree.
    last: Vec<Option<(Env<'a>, Value<'a>)>>,
}

impl<'a> Values<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Self {
            ty: Ptr(arena.alloc(Form::Type)),
            name: Ptr(arena.alloc(Form::Name)),
            unit: Ptr(arena.alloc(Shape::Record(&[]))),
            universe: Ptr(arena.alloc(Form::Universe)),
            interned: Map::default(),
            rows: Map::default(),
            selves: Map::default(),
            last: Vec::new(),
        }
    }
}

impl<'a> Checker<'a> {
    fn intern(&mut self, key: Key<'a>, shape: Shape<'a>) -> Value<'a> {
        *self.values.interned.entry(key).or_insert_with(|| Ptr(self.arena.alloc(shape)))
    }

    pub(crate) fn base(&mut self, base: Base) -> Value<'a> {
        self.intern(Key::Base(base), Shape::Base(base))
    }

    pub(crate) fn arrow(&mut self, from: Value<'a>, to: Value<'a>) -> Value<'a> {
        self.intern(Key::Arrow(from, to), Shape::Arrow(from, to))
    }

    pub(crate) fn record_of(&mut self, row: Value<'a>) -> Value<'a> {
        self.intern(Key::RecordOf(row), Shape::RecordOf(row))
    }

    pub(crate) fn tag(&mut self, arg: Option<Value<'a>>, result: Value<'a>) -> Value<'a> {
        self.intern(Key::Tag(arg, result), Shape::Tag(arg, result))
    }

    pub(crate) fn name(&mut self, label: Label) -> Value<'a> {
        self.intern(Key::Name(label), Shape::Name(label))
    }

    /// The step and its conclusion, and whether `env` binds anything that the step may mention.
    fn checked(&self, id: StepId, env: Env<'a>) -> Result<(Step<'a>, Conclusion<'a>, bool)> {
        match self.entries.get(id.index()) {
            Some(&Entry { step, conclusion: Some(conclusion), level }) => {
                Ok((step, conclusion, env.is_some_and(|env| level >= env.oldest)))
            }
            _ => self.refuse(Reason::Unbound),
        }
    }

    /// The level of a variable, and `env` from its first entry that is not above that level.
    fn seek(&self, var: StepId, mut env: Env<'a>) -> Result<(Level, Env<'a>)> {
        let Some(&Entry { level, .. }) = self.entries.get(var.index()) else {
            return self.refuse(Reason::Unbound);
        };
        while let Some(binding) = env.filter(|binding| binding.level > level) {
            env = binding.jump.filter(|jump| jump.level > level).or(binding.outer);
        }
        Ok((level, env))
    }

    fn argument_for(&self, var: StepId, env: Env<'a>) -> Result<Option<Value<'a>>> {
        Ok(self.seek(var, env)?.1.filter(|binding| binding.var.0 == var).map(|binding| binding.value))
    }

    /// A binder's body cannot mention a variable that was bound after it was checked, so those are dropped.
    fn extend(&self, env: Env<'a>, var: VarId, value: Value<'a>) -> Result<Env<'a>> {
        let (level, outer) = self.seek(var.0, env)?;
        let (oldest, length) =
            outer.map_or((level, 0), |outer| (outer.oldest, outer.length.saturating_add(1)));
        let jump = match outer {
            Some(first)
                if let Some(second) = first.jump
                    && let Some(third) = second.jump
                    && first.length.abs_diff(second.length) == second.length.abs_diff(third.length) =>
            {
                Some(third)
            }
            _ => outer,
        };
        Ok(Some(self.alloc(Binding { var, value, outer, level, oldest, length, jump })))
    }

    pub(crate) fn eval(&mut self, id: ConId, env: Env<'a>) -> Result<Value<'a>> {
        let (step, conclusion, affected) = self.checked(id.0, env)?;
        let (Conclusion::Con(value, _) | Conclusion::Mod(Some(value), ..)) = conclusion else {
            return self.refuse(Reason::WrongSort);
        };
        let con = match step {
            _ if !affected => return Ok(value),
            Step::Con(con) => con,
            _ => return Ok(self.argument_for(id.0, env)?.unwrap_or(value)),
        };
        if let Some(&Some((last_env, last))) = self.values.last.get(id.0.index())
            && last_env == env
        {
            return Ok(last);
        }
        let value = self.deeper(|this| match (con, *value) {
            (Con::Data(ty, _), Shape::Data(_, sorted, _)) => this.eval_con(Con::Data(ty, sorted), env),
            _ => this.eval_con(con, env),
        })?;
        self.values.last.resize(self.entries.len(), None);
        if let Some(last) = self.values.last.get_mut(id.0.index()) {
            *last = Some((env, value));
        }
        Ok(value)
    }

    pub(crate) fn eval_optional(&mut self, id: Option<ConId>, env: Env<'a>) -> Result<Option<Value<'a>>> {
        id.map(|id| self.eval(id, env)).transpose()
    }

    pub(crate) fn eval_con(&mut self, con: Con<'a>, env: Env<'a>) -> Result<Value<'a>> {
        Ok(match con {
            Con::Base(base) => self.base(base),
            Con::Arrow(from, to) => {
                let (from, to) = (self.eval(from, env)?, self.eval(to, env)?);
                self.arrow(from, to)
            }
            Con::Ref(contents) => {
                let contents = self.eval(contents, env)?;
                self.intern(Key::Ref(contents), Shape::Ref(contents))
            }
            Con::Product(fields) => {
                let fields = self.sorted(fields, |this, con| this.eval(con, env))?;
                self.product(fields)
            }
            Con::RecordOf(row) => {
                let row = self.eval(row, env)?;
                self.record_of(row)
            }
            Con::Forall(totality, params, body) => {
                self.alloc(Shape::Forall(totality, self.closure(params, body.0, env)?))
            }
            Con::Data(ty, sorted) => {
                let ty = self.eval(ty, env)?;
                self.alloc(Shape::Data(ty, sorted, env))
            }
            Con::Tag(arg, result) => {
                let (arg, result) = (self.eval_optional(arg, env)?, self.eval(result, env)?);
                self.tag(arg, result)
            }
            Con::Lam(params, _, body) => self.alloc(Shape::Lam(self.closure(params, body.0, env)?)),
            Con::App(function, arg) => {
                let (function, arg) = (self.eval(function, env)?, self.eval(arg, env)?);
                self.apply(function, arg)?
            }
            Con::KindApp(function, kind) => {
                let (function, kind) = (self.eval(function, env)?, self.eval_class(kind.0, env)?);
                self.apply(function, self.alloc(Shape::Kind(kind)))?
            }
            Con::Record(fields) => {
                let fields = self.sorted(fields, |this, con| this.eval(con, env))?;
                self.alloc(Shape::Record(fields))
            }
            Con::Dot(record, label) => {
                let record = self.eval(record, env)?;
                self.project(record, label)?
            }
            Con::Name(label) => self.name(label),
            Con::Row(_, fields) => {
                let mut eval = |&(name, con)| Ok((self.eval(name, env)?, self.eval(con, env)?));
                let fields = fields.iter().map(&mut eval).collect::<Result<Vec<_>>>()?;
                self.literal_row(&fields)
            }
            Con::Concat(left, right) => {
                let (left, right) = (self.eval(left, env)?, self.eval(right, env)?);
                self.concat(left, right)
            }
            Con::Map(_, function, row) => {
                let (function, row) = (self.eval(function, env)?, self.eval(row, env)?);
                self.map(function, row)?
            }
        })
    }

    /// Evaluates a kind or a signature.
    pub(crate) fn eval_class(&mut self, id: StepId, env: Env<'a>) -> Result<Class<'a>> {
        let (step, conclusion, affected) = self.checked(id, env)?;
        let (Conclusion::Kind(class) | Conclusion::Sig(class)) = conclusion else {
            return self.refuse(Reason::WrongSort);
        };
        if !affected {
            return Ok(class);
        }
        self.deeper(|this| {
            let form = match (step, *class) {
                (Step::Var(_), _) => match this.argument_for(id, env)?.as_deref() {
                    Some(&Shape::Kind(kind)) => return Ok(kind),
                    _ => return Ok(class),
                },
                (Step::Kind(Kind::Static(sig)) | Step::Sig(Sig::Named(_, sig)), _) => {
                    return this.eval_class(sig.0, env);
                }
                (Step::Kind(Kind::Row(kind)), _) => Form::Row(this.eval_class(kind.0, env)?),
                (Step::Kind(Kind::Singleton(con, kind)), _) => {
                    Form::Singleton(this.eval(con, env)?, this.eval_class(kind.0, env)?)
                }
                (Step::Sig(Sig::Disjoint(left, right)), _) => {
                    Form::Disjoint(this.eval(left, env)?, this.eval(right, env)?)
                }
                (Step::Sig(Sig::Definition(sig)), _) => Form::Definition(this.eval_class(sig.0, env)?),
                (Step::Sig(Sig::Where(sig, _)), Form::Refined(_, patches)) => {
                    Form::Refined(this.eval_class(sig.0, env)?, Patches { env, ..patches })
                }
                (_, Form::Pi(flavour, closure)) => Form::Pi(flavour, Closure { env, ..closure }),
                (_, Form::Record(telescope)) => Form::Record(Telescope { env, ..telescope }),
                _ => return Ok(class),
            };
            Ok(this.alloc(form))
        })
    }

    fn closure(&self, params: &'a [crate::syntax::Param], body: StepId, env: Env<'a>) -> Result<Closure<'a>> {
        let Some((&param, later)) = params.split_first() else { return self.refuse(Reason::NothingBound) };
        Ok(Closure { param, later, body, env })
    }

    /// Maps labelled items in the order given, and sorts the results by label.
    pub(crate) fn sorted<T: Copy, U: Copy>(
        &mut self,
        items: &[(Label, T)],
        mut map: impl FnMut(&mut Self, T) -> Result<U>,
    ) -> Result<&'a [(Label, U)]> {
        self.spend(items.len());
        let arena = self.arena;
        let mapped =
            arena.alloc_slice_try_fill_iter(items.iter().map(|&(l, item)| Ok((l, map(self, item)?))))?;
        mapped.sort_unstable_by_key(|item| item.0);
        Ok(mapped)
    }

    /// What the closure's next parameter ranges over.
    pub(crate) fn domain(&mut self, closure: Closure<'a>) -> Result<Class<'a>> {
        match closure.param.domain {
            Domain::Kind => Ok(self.values.universe),
            Domain::Con(kind) => self.eval_class(kind.0, closure.env),
            Domain::Mod(sig) => self.eval_class(sig.0, closure.env),
        }
    }

    /// An unknown argument for the closure's next parameter, and its class.
    pub(crate) fn fresh_argument(&mut self, closure: Closure<'a>) -> Result<(Value<'a>, Class<'a>)> {
        let domain = self.domain(closure)?;
        Ok((self.fresh(Some(closure.param.var), domain)?, domain))
    }

    /// Gives a closure over a constructor its next argument. `rest` wraps it if it waits for more.
    pub(crate) fn enter(
        &mut self,
        closure: Closure<'a>,
        arg: Value<'a>,
        rest: impl FnOnce(Closure<'a>) -> Shape<'a>,
    ) -> Result<Value<'a>> {
        let env = self.extend(closure.env, closure.param.var, arg)?;
        match closure.later.split_first() {
            Some((&param, later)) => Ok(self.alloc(rest(Closure { param, later, env, ..closure }))),
            None => self.eval(ConId(closure.body), env),
        }
    }

    /// The class of a function's result at this argument.
    pub(crate) fn codomain(
        &mut self,
        flavour: Flavour,
        closure: Closure<'a>,
        arg: Value<'a>,
    ) -> Result<Class<'a>> {
        let env = self.extend(closure.env, closure.param.var, arg)?;
        match closure.later.split_first() {
            Some((&param, later)) => {
                Ok(self.alloc(Form::Pi(flavour, Closure { param, later, env, ..closure })))
            }
            None => self.eval_class(closure.body, env),
        }
    }

    /// The class of a component of `record`, which has class `class` (A.27, A.28, A.72, A.79).
    pub(crate) fn field(&mut self, class: Class<'a>, record: Value<'a>, label: Label) -> Result<Class<'a>> {
        let missing = Reason::MissingLabel(label);
        self.deeper(|this| match *class {
            Form::Con(kind) => this.field(kind, record, label),
            Form::Singleton(definition, class) => {
                let (field, defined) = (this.field(class, record, label)?, this.project(definition, label)?);
                Ok(this.alloc(Form::Singleton(defined, field)))
            }
            Form::Refined(class, patches) => {
                let field = this.field(class, record, label)?;
                this.patch(field, patches, record, label)
            }
            Form::Fields(fields, _) => lookup(fields, label).map_or(this.refuse(missing), Ok),
            Form::Record(telescope) => {
                let position = lookup(telescope.positions, label);
                let Some(&(_, spec)) = position.and_then(|position| telescope.items.get(position)) else {
                    return this.refuse(missing);
                };
                let env = this.self_env(telescope, record)?;
                let form = match spec {
                    Spec::Con(kind) => Form::Con(this.eval_class(kind.0, env)?),
                    Spec::Val(ty) => Form::Val(this.eval(ty, env)?),
                    Spec::Mod(sig) => return this.eval_class(sig.0, env),
                };
                Ok(this.alloc(form))
            }
            _ => this.refuse(missing),
        })
    }

    /// One environment serves all the components of a structure, so that they share their types.
    fn self_env(&mut self, telescope: Telescope<'a>, record: Value<'a>) -> Result<Env<'a>> {
        let Some(var) = telescope.this else { return Ok(telescope.env) };
        if let Some(&env) = self.values.selves.get(&(telescope.env, var, record)) {
            return Ok(env);
        }
        let env = self.extend(telescope.env, var, record)?;
        self.values.selves.insert((telescope.env, var, record), env);
        Ok(env)
    }

    /// A path of singleton kind is its definition (A.47), and any other path is neutral.
    pub(crate) fn reflect(&mut self, path: Path<'a>, class: Class<'a>) -> Result<Value<'a>> {
        match *class {
            Form::Con(kind) => self.reflect(path, kind),
            Form::Singleton(definition, _) => {
                self.by(Rule::Unfold, Goal::Reduce(definition), |_| Ok(definition))
            }
            _ => Ok(self.alloc(Shape::Neutral(path, class))),
        }
    }

    fn remember(
        &mut self,
        key: Key<'a>,
        find: impl FnOnce(&mut Self) -> Result<Value<'a>>,
    ) -> Result<Value<'a>> {
        if let Some(&value) = self.values.interned.get(&key) {
            return Ok(value);
        }
        let value = self.deeper(find)?;
        // Unfolding a definition may have reached this same path, and a path has one value.
        Ok(*self.values.interned.entry(key).or_insert(value))
    }

    /// A.45.
    pub(crate) fn apply(&mut self, function: Value<'a>, arg: Value<'a>) -> Result<Value<'a>> {
        self.remember(Key::App(function, arg), |this| match *function {
            Shape::Lam(closure) => {
                this.by(Rule::Beta, Goal::Reduce(function), |this| this.enter(closure, arg, Shape::Lam))
            }
            Shape::Compose(outer, inner) => {
                let between = this.apply(inner, arg)?;
                this.apply(outer, between)
            }
            Shape::Neutral(_, class) => {
                let Form::Pi(flavour, closure) = *this.bare_kind(class) else {
                    return this.refuse(Reason::KindMismatch);
                };
                let result = this.codomain(flavour, closure, arg)?;
                this.reflect(Path::App(function, arg), result)
            }
            _ => this.refuse(Reason::KindMismatch),
        })
    }

    /// A.44 and A.46.
    pub(crate) fn project(&mut self, record: Value<'a>, label: Label) -> Result<Value<'a>> {
        match *record {
            Shape::Record(fields) => self.by(Rule::BetaRecord, Goal::Reduce(record), |this| {
                lookup(fields, label).map_or(this.refuse(Reason::MissingLabel(label)), Ok)
            }),
            Shape::Neutral(_, class) => self.remember(Key::Dot(record, label), |this| {
                let field = this.field(class, record, label)?;
                this.reflect(Path::Dot(record, label), field)
            }),
            _ => self.refuse(Reason::KindMismatch),
        }
    }
}
