//! Works out which files a top-level declaration loads, without running it.
//!
//! The evaluator knows strings, booleans, lists, options, records, functions and plain structures. Everything else
//! is unknown. Code that it must pass over is searched for functions that load, so none is missed in silence.

use std::path::PathBuf;

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use signet_common::{Span, Symbol, Symbols};

use super::folders::Folders;
use super::mentions::{self, Phrase};
use super::patterns::{Matcher, Matches};
use super::primitives;
use super::values::{Env, Function, Key, Kind, Space, Value};
use crate::project::Options;
use crate::syntax::ast::*;

/// How deeply evaluation nests.
const MAX_DEPTH: u32 = 1000;
/// Looking at this many bindings or phrases costs one step.
const LOOKS_PER_STEP: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LoadKind {
    Use,
    PolyMake,
    CmMake,
}

/// A call that loads.
pub struct Load<'a> {
    pub kind: LoadKind,
    pub name: &'a str,
    /// Where the script had moved to.
    pub folder: PathBuf,
    /// Whether the script may cope with the file's absence, or have written it.
    pub may_be_absent: bool,
    /// The innermost call that is in the declaration itself.
    pub span: Span,
}

/// Why a call is not followed.
#[derive(Clone, Copy)]
pub enum Reason {
    UnknownName,
    UnknownCondition,
    UnknownCaller,
    TooLong,
    Absent,
}

/// Why evaluation ended early.
pub enum Stop {
    Raised,
    OutOfFuel,
}

pub type Evaluated<T> = Result<T, Stop>;

/// What running a declaration does.
#[derive(Default)]
pub struct Effects<'a> {
    pub loads: Vec<Load<'a>>,
    /// The first call that is not followed.
    pub missed: Option<(Span, Reason)>,
    /// Whether it may do anything besides those loads.
    pub has_others: bool,
}

/// The names that some binding of the run has had. Most others need no search.
#[derive(Default)]
pub struct Names {
    pub bound: FxHashSet<Key>,
    pub loading: FxHashSet<Symbol>,
}

pub struct Evaluator<'e, 'a> {
    pub arena: &'a Bump,
    pub symbols: &'e mut Symbols,
    pub options: &'e Options,
    pub folders: &'e mut Folders,
    pub names: &'e mut Names,
    pub effects: Effects<'a>,
    pub fuel: usize,
    pub depth: u32,
    /// How many `handle`s are in force.
    pub handlers: u32,
    /// The top-level declaration, and the innermost call in it that is being evaluated.
    pub dec: Span,
    pub call: Span,
}

impl<'a> Evaluator<'_, 'a> {
    /// Gives the environment after a top-level declaration, and the value of its expression if it has just one.
    pub fn top_level(&mut self, dec: &'a Dec<'a>, env: Env<'a>) -> (Env<'a>, Value<'a>) {
        let outcome = match dec.kind {
            DecKind::Val { plain: [bind], recursive: [], .. } => {
                self.exp(&bind.exp, env).map(|value| (self.bind_pattern(&bind.pat, value, env), value))
            }
            _ => self.dec(dec, env).map(|env| (env, Value::UNKNOWN)),
        };
        outcome.unwrap_or_else(|stop| {
            let reason =
                if matches!(stop, Stop::Raised) { Reason::UnknownCondition } else { Reason::TooLong };
            self.skip(Phrase::Dec(dec), env, reason);
            (self.forget(dec, env), Value::UNKNOWN)
        })
    }

    pub fn spend(&mut self, steps: usize) -> Evaluated<()> {
        self.fuel = self.fuel.saturating_sub(steps);
        if self.fuel == 0 { Err(Stop::OutOfFuel) } else { Ok(()) }
    }

    fn look(&mut self, looks: usize) {
        self.fuel = self.fuel.saturating_sub(looks / LOOKS_PER_STEP);
    }

    fn nested<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> Evaluated<T>) -> Evaluated<T> {
        self.spend(1)?;
        if self.depth == MAX_DEPTH {
            return Err(Stop::OutOfFuel);
        }
        self.depth += 1;
        let result = evaluate(self);
        self.depth -= 1;
        result
    }

    pub fn miss(&mut self, span: Span, reason: Reason) {
        let is_inside = self.dec.start <= span.start && span.end <= self.dec.end;
        self.effects.missed.get_or_insert((if is_inside { span } else { self.call }, reason));
    }

    /// The first mention in a phrase of something that loads.
    pub fn loader_in(&mut self, phrase: Phrase<'_>, env: Env<'a>) -> Option<Span> {
        let loads = |id: &LongId<'_>, space| {
            (self.names.loading.contains(&id.last.name)
                || primitives::is_loader(self.symbols.text(id.last.name)))
                && self.find(id, space, env).0.loads
        };
        let (found, size) = mentions::search(phrase, &loads);
        self.look(size);
        found
    }

    /// Passes over code that may or may not run.
    fn skip(&mut self, phrase: Phrase<'_>, env: Env<'a>, reason: Reason) -> Value<'a> {
        self.effects.has_others = true;
        if let Some(span) = self.loader_in(phrase, env) {
            self.miss(span, reason);
        }
        Value::UNKNOWN
    }

    /// Gives up on a call whose arguments may or may not be called in turn.
    pub fn give_up(&mut self, args: &[Value<'a>], reason: Reason) -> Value<'a> {
        self.effects.has_others = true;
        if args.iter().any(|arg| arg.loads) {
            self.miss(self.call, reason);
        }
        Value::UNKNOWN
    }

    /// What a name stands for, and how many bindings were looked at.
    fn find(&self, id: &LongId<'_>, space: Space, env: Env<'a>) -> (Value<'a>, usize) {
        let keys = id.qualifiers.iter().map(|part| Key::Structure(part.name)).chain([space(id.last.name)]);
        let (mut found, mut looks) = (Value::of(Kind::Library("")), 0);
        for (index, key) in keys.enumerate() {
            let (own, steps) =
                if index == 0 && self.names.bound.contains(&key) { env.find(key) } else { (None, 0) };
            looks += steps;
            found = own.unwrap_or_else(|| match found.kind {
                Kind::Library(prefix) => primitives::component(self.arena, self.symbols, prefix, key),
                Kind::Structure(items) => {
                    looks += items.len();
                    items.iter().rfind(|item| item.0 == key).map_or(Value::UNKNOWN, |item| item.1)
                }
                _ => Value::UNKNOWN,
            });
        }
        (found, looks)
    }

    fn lookup(&mut self, id: &LongId<'_>, space: Space, env: Env<'a>) -> Value<'a> {
        let (value, looks) = self.find(id, space, env);
        self.look(looks);
        value
    }

    fn bind(&mut self, env: Env<'a>, key: Key, value: Value<'a>) -> Env<'a> {
        self.fuel = self.fuel.saturating_sub(1);
        // Each call at the top level binds `it`, which would make every later search longer.
        if self.depth == 0
            && !value.loads
            && !self.names.bound.contains(&key)
            && self.symbols.text(key.name()) == "it"
        {
            return env;
        }
        self.names.bound.insert(key);
        if value.loads {
            self.names.loading.insert(key.name());
        }
        env.with(self.arena, key, value)
    }

    fn bind_all(&mut self, env: Env<'a>, items: &[(Key, Value<'a>)]) -> Env<'a> {
        items.iter().fold(env, |env, &(key, value)| self.bind(env, key, value))
    }

    fn matches(&mut self, patterns: &[Pat<'_>], args: &[Value<'a>], env: Env<'a>) -> (Matches, Env<'a>) {
        let mut matcher = Matcher { symbols: self.symbols, bound: Vec::new(), lost_loader: false };
        let matches = matcher.all(patterns.iter().zip(args.iter().copied()));
        let Matcher { bound, lost_loader, .. } = matcher;
        if lost_loader {
            self.miss(self.call, Reason::UnknownCaller);
        }
        (matches, bound.into_iter().fold(env, |env, (name, value)| self.bind(env, Key::Value(name), value)))
    }

    fn bind_pattern(&mut self, pat: &Pat<'_>, value: Value<'a>, env: Env<'a>) -> Env<'a> {
        let (matches, env) = self.matches(&[*pat], &[value], env);
        self.effects.has_others |= matches != Matches::Yes;
        env
    }

    /// Hides the earlier meanings of the names that a declaration binds.
    fn forget(&mut self, dec: &Dec<'_>, env: Env<'a>) -> Env<'a> {
        match dec.kind {
            DecKind::Val { plain, recursive, .. } => plain
                .iter()
                .chain(recursive)
                .fold(env, |env, bind| self.bind_pattern(&bind.pat, Value::UNKNOWN, env)),
            DecKind::Fun { binds, .. } => {
                binds.iter().fold(env, |env, bind| self.bind(env, Key::Value(bind.name.name), Value::UNKNOWN))
            }
            DecKind::Structure(binds) => binds
                .iter()
                .fold(env, |env, bind| self.bind(env, Key::Structure(bind.name.name), Value::UNKNOWN)),
            DecKind::Local(_, decs) | DecKind::Abstype(_, decs) | DecKind::Using(_, decs) => {
                decs.iter().fold(env, |env, dec| self.forget(dec, env))
            }
            _ => env,
        }
    }

    fn decs(&mut self, decs: &'a [Dec<'a>], env: Env<'a>) -> Evaluated<Env<'a>> {
        decs.iter().try_fold(env, |env, dec| self.nested(|this| this.dec(dec, env)))
    }

    fn dec(&mut self, dec: &'a Dec<'a>, env: Env<'a>) -> Evaluated<Env<'a>> {
        match dec.kind {
            DecKind::Val { plain, recursive: [], .. } => plain.iter().try_fold(env, |after, bind| {
                let value = self.exp(&bind.exp, env)?;
                Ok(self.bind_pattern(&bind.pat, value, after))
            }),
            DecKind::Fun { binds, .. } => {
                let loads = self.loader_in(Phrase::Dec(dec), env).is_some();
                Ok(self.bind_functions(binds, loads, env))
            }
            DecKind::Local(hidden, visible) => {
                let inner = self.decs(hidden, env)?;
                let declared = self.decs(visible, inner)?.since(inner);
                Ok(self.bind_all(env, &declared))
            }
            DecKind::Abstype(_, decs) | DecKind::Using(_, decs) => self.decs(decs, env),
            DecKind::Structure(binds) => binds.iter().try_fold(env, |after, bind| {
                let structure = self.strexp(&bind.value, env)?;
                Ok(self.bind(after, Key::Structure(bind.name.name), structure))
            }),
            DecKind::Open(ids) => {
                Ok(ids.iter().fold(env, |after, id| match self.lookup(id, Key::Structure, env).kind {
                    Kind::Structure(items) => self.bind_all(after, items),
                    Kind::Library(prefix) => {
                        let items = primitives::components(self.arena, self.symbols, prefix);
                        self.bind_all(after, &items)
                    }
                    _ => {
                        // What a functor of the script has made may have a `use` of its own.
                        self.folders.is_uncertain |= self.names.bound.contains(&Key::Structure(id.last.name));
                        after
                    }
                }))
            }
            _ => {
                self.skip(Phrase::Dec(dec), env, Reason::UnknownCaller);
                Ok(self.forget(dec, env))
            }
        }
    }

    fn bind_functions(&mut self, binds: &'a [FunBind<'a>], loads: bool, env: Env<'a>) -> Env<'a> {
        binds.iter().fold(env, |after, bind| {
            let function = Value::function(
                self.arena,
                Function::Fun { clauses: bind.clauses, binds, env, loads },
                loads,
            );
            self.bind(after, Key::Value(bind.name.name), function)
        })
    }

    fn strexp(&mut self, strexp: &'a StrExp<'a>, env: Env<'a>) -> Evaluated<Value<'a>> {
        self.nested(|this| match strexp.kind {
            StrExpKind::Struct(decs) => {
                let items = this.decs(decs, env)?.since(env);
                let loads = items.iter().any(|item| item.1.loads);
                Ok(Value { kind: Kind::Structure(this.arena.alloc_slice_copy(&items)), loads })
            }
            StrExpKind::Id(id) => Ok(this.lookup(&id, Key::Structure, env)),
            StrExpKind::Ascribe(inner, ..) => this.strexp(inner, env),
            StrExpKind::Let(decs, body) => this.decs(decs, env).and_then(|inner| this.strexp(body, inner)),
            _ => Ok(this.skip(Phrase::StrExp(strexp), env, Reason::UnknownCaller)),
        })
    }

    fn exp(&mut self, exp: &'a Exp<'a>, env: Env<'a>) -> Evaluated<Value<'a>> {
        self.nested(|this| this.exp_form(exp, env))
    }

    fn exp_form(&mut self, exp: &'a Exp<'a>, env: Env<'a>) -> Evaluated<Value<'a>> {
        Ok(match exp.kind {
            ExpKind::Literal(Literal::String(bytes)) => {
                str::from_utf8(bytes).map_or(Value::UNKNOWN, |text| Value::of(Kind::String(text)))
            }
            ExpKind::Literal(_) => Value::UNKNOWN,
            ExpKind::Id(id) => self.lookup(&id, Key::Value, env),
            ExpKind::Selector(label) => Value::function(self.arena, Function::Selector(label), false),
            ExpKind::Record(rows) => self.record(rows.iter().map(|row| (row.label, &row.value)), env)?,
            ExpKind::Tuple(parts) => self.record((1..).map(Lab::Index).zip(parts), env)?,
            ExpKind::List(parts) => {
                let items = parts.iter().map(|part| self.exp(part, env)).collect::<Evaluated<Vec<_>>>()?;
                Value::list(self.arena, &items)
            }
            ExpKind::Sequence(parts) => parts.iter().try_fold(Value::UNIT, |_, part| self.exp(part, env))?,
            ExpKind::Let(decs, body) => self.decs(decs, env).and_then(|inner| self.exp(body, inner))?,
            ExpKind::Typed(inner, _) => self.exp(inner, env)?,
            ExpKind::App(function, argument) => {
                let (function, argument, outer) =
                    (self.exp(function, env)?, self.exp(argument, env)?, self.call);
                if self.dec.start <= exp.span.start && exp.span.end <= self.dec.end {
                    self.call = exp.span;
                }
                let result = self.apply(function, argument);
                self.call = outer;
                result?
            }
            ExpKind::If(condition, yes, no) => match self.exp(condition, env)?.kind {
                Kind::Bool(truth) => self.exp(if truth { yes } else { no }, env)?,
                _ => {
                    self.skip(Phrase::Exp(yes), env, Reason::UnknownCondition);
                    self.skip(Phrase::Exp(no), env, Reason::UnknownCondition)
                }
            },
            ExpKind::Andalso(left, right) | ExpKind::Orelse(left, right) => match self.exp(left, env)? {
                Value { kind: Kind::Bool(truth), .. }
                    if truth == matches!(exp.kind, ExpKind::Andalso(..)) =>
                {
                    self.exp(right, env)?
                }
                decided @ Value { kind: Kind::Bool(_), .. } => decided,
                _ => self.skip(Phrase::Exp(right), env, Reason::UnknownCondition),
            },
            ExpKind::Case(subject, rules) => {
                let subject = self.exp(subject, env)?;
                self.rules(rules, subject, env)?
            }
            ExpKind::Fn(rules) => {
                let loads = self.loader_in(Phrase::Rules(rules), env).is_some();
                Value::function(self.arena, Function::Fn(rules, env), loads)
            }
            ExpKind::Raise(_) => return Err(Stop::Raised),
            ExpKind::Handle(body, rules) => self.handle(body, rules, env)?,
            _ => self.skip(Phrase::Exp(exp), env, Reason::UnknownCondition),
        })
    }

    fn record(
        &mut self,
        rows: impl Iterator<Item = (Lab, &'a Exp<'a>)>,
        env: Env<'a>,
    ) -> Evaluated<Value<'a>> {
        let fields =
            rows.map(|(label, exp)| Ok((label, self.exp(exp, env)?))).collect::<Evaluated<Vec<_>>>()?;
        Ok(Value::record(self.arena, &fields))
    }

    /// Which exception is raised is never known, and a file that loads may raise one.
    fn handle(&mut self, body: &'a Exp<'a>, rules: &'a [Rule<'a>], env: Env<'a>) -> Evaluated<Value<'a>> {
        self.handlers += 1;
        let result = self.exp(body, env);
        self.handlers -= 1;
        self.skip(Phrase::Rules(rules), env, Reason::UnknownCondition);
        if let Err(Stop::Raised) = result { Ok(Value::UNKNOWN) } else { result }
    }

    fn rules(&mut self, rules: &'a [Rule<'a>], subject: Value<'a>, env: Env<'a>) -> Evaluated<Value<'a>> {
        let arms = rules.iter().map(|rule| (std::slice::from_ref(&rule.pat), &rule.body));
        self.choose(arms, Phrase::Rules(rules), &[subject], env)
    }

    /// Evaluates the arm that the arguments take, if that is known.
    fn choose(
        &mut self,
        mut arms: impl ExactSizeIterator<Item = (&'a [Pat<'a>], &'a Exp<'a>)>,
        whole: Phrase<'a>,
        args: &[Value<'a>],
        env: Env<'a>,
    ) -> Evaluated<Value<'a>> {
        while let Some((patterns, body)) = arms.next() {
            self.spend(1)?;
            match self.matches(patterns, args, env) {
                (Matches::No, _) => {}
                (Matches::Maybe, _) if arms.len() > 0 => {
                    self.skip(whole, env, Reason::UnknownCondition);
                    return Ok(self.give_up(args, Reason::UnknownCondition));
                }
                (_, inner) => return self.exp(body, inner),
            }
        }
        Err(Stop::Raised)
    }

    pub fn apply(&mut self, callee: Value<'a>, argument: Value<'a>) -> Evaluated<Value<'a>> {
        let Kind::Function(function, earlier) = callee.kind else {
            return Ok(self.give_up(&[argument], Reason::UnknownCaller));
        };
        let args = [earlier, &[argument]].concat();
        let arity = match function {
            Function::Primitive(primitive) => primitive.arity(),
            Function::Fun { clauses, .. } => clauses.first().map_or(1, |clause| clause.args.len()),
            Function::Selector(_) | Function::Fn(..) => 1,
        };
        if args.len() < arity {
            self.spend(args.len())?;
            let kind = Kind::Function(function, self.arena.alloc_slice_copy(&args));
            return Ok(Value { kind, loads: callee.loads || argument.loads });
        }
        self.nested(|this| match *function {
            Function::Primitive(primitive) => primitives::call(this, primitive, &args),
            Function::Selector(label) => Ok(argument.field(label)),
            Function::Fn(rules, env) => this.rules(rules, argument, env),
            Function::Fun { clauses, binds, env, loads } => {
                let env = this.bind_functions(binds, loads, env);
                let arms = clauses.iter().map(|clause| (clause.args, &clause.body));
                this.choose(arms, Phrase::Clauses(clauses), &args, env)
            }
        })
    }
}
