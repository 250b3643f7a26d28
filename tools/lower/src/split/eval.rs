//! Evaluation of constructors, kinds and signatures. A constructor of kind `Type` evaluates to a type of
//! F-omega in which every definition has been unfolded.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{
    self as il, Con, ConId, Definition, Flavour, Label, Param, Sig, Spec, Step, StepId, Totality, VarId,
};

use super::layout::{Shape, classifier, clauses_at, domain_of};
use super::reify::Witness;
use super::{Meaning, Splitter, unexpected};
use crate::intern::{Fields, Interner, lookup, sorted};
use crate::omega::types::{Kind, KindNode, Labelled, Node, Type};
use crate::{Failure, Result};

/// A constructor, or the static part of a module, with all its components.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ValueNode<'a> {
    Type(Type),
    Lam(Closure<'a>),
    Record(Fields<'a, Value>),
    /// A function or a record that has this class, and is known only by its abstract types.
    Opaque(Witness, Class),
}

/// A kind or a signature.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ClassNode<'a> {
    Type,
    Singleton(Value, Class),
    Pi(Flavour, Closure<'a>),
    /// A record kind or a structure signature, as this step writes it.
    Written(StepId, Env<'a>),
    /// The signature of a structure expression, less its constructors, which are in its value.
    Inferred(Fields<'a, Class>, Shape),
    Refined(Class, Clauses<'a>),
    Val(Type),
}

/// The clauses of a `where` that fall inside one structure.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Clauses<'a> {
    step: StepId,
    range: (usize, usize),
    /// How many labels lead to that structure, and the structure that they start from.
    depth: usize,
    root: Option<Value>,
    env: Env<'a>,
}

/// The arguments of parameters. One that has none here is that of a term or functor being translated.
pub type Env<'a> = &'a [(VarId, Value)];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Closure<'a> {
    /// Not empty.
    pub params: &'a [Param],
    pub body: StepId,
    pub env: Env<'a>,
    /// Whether it is valuable to give an argument to a term or a functor that has these parameters.
    pub totality: Totality,
}

pub fn totality_of(flavour: Flavour) -> Totality {
    if flavour == Flavour::Total { Totality::Total } else { Totality::Partial }
}

#[derive(Default)]
pub struct Statics<'a> {
    values: Interner<ValueNode<'a>>,
    classes: Interner<ClassNode<'a>>,
}

/// Results, which hold until a variable is given another meaning.
#[derive(Default)]
pub struct Remembered<'a> {
    values: FxHashMap<(StepId, Env<'a>), Value>,
    applications: FxHashMap<(Value, Value), Value>,
    projections: FxHashMap<(Value, Label), Value>,
    pub witnesses: FxHashMap<(Value, Class, Kind), Type>,
    pub signatures: FxHashMap<StepId, Type>,
    pub results: FxHashMap<Closure<'a>, Type>,
}

impl<'a> Splitter<'_, 'a> {
    pub fn value(&mut self, node: ValueNode<'a>) -> Value {
        Value(self.statics.values.number(node))
    }

    pub fn value_node(&self, value: Value) -> ValueNode<'a> {
        self.statics.values.get(value.0)
    }

    pub fn class(&mut self, node: ClassNode<'a>) -> Class {
        Class(self.statics.classes.number(node))
    }

    pub fn class_node(&self, class: Class) -> ClassNode<'a> {
        self.statics.classes.get(class.0)
    }

    /// A class without its definitions, which a value of that class carries anyway.
    pub fn bare(&self, mut class: Class) -> Class {
        while let ClassNode::Singleton(_, inner) | ClassNode::Refined(inner, _) = self.class_node(class) {
            class = inner;
        }
        class
    }

    /// The part of `env` that a step can see, so that results are shared as widely as they hold.
    fn restrict(&mut self, env: Env<'a>, id: StepId) -> Env<'a> {
        if env.is_empty() {
            return env;
        }
        let free = self.free(id);
        let visible = env.iter().filter(|binding| free.binary_search(&binding.0).is_ok());
        match visible.clone().count() {
            0 => &[],
            count if count == env.len() => env,
            _ => self.arena.alloc_slice_copy(&visible.copied().collect::<Vec<_>>()),
        }
    }

    fn extend(&self, env: Env<'a>, var: VarId, value: Value) -> Env<'a> {
        self.arena
            .alloc_slice_fill_with(env.len() + 1, |position| *env.get(position).unwrap_or(&(var, value)))
    }

    pub fn ty(&mut self, id: ConId, env: Env<'a>) -> Result<Type> {
        let value = self.eval(id, env)?;
        let ValueNode::Type(ty) = self.value_node(value) else { return unexpected() };
        Ok(ty)
    }

    /// The type of a constructor's argument, which is the empty record if it has none.
    pub fn argument_type(&mut self, id: Option<ConId>, env: Env<'a>) -> Result<Type> {
        id.map_or(Ok(self.types.unit()), |id| self.ty(id, env))
    }

    pub fn eval(&mut self, id: ConId, env: Env<'a>) -> Result<Value> {
        let Step::Con(con) = self.step(id.0) else {
            return match (env.iter().find(|binding| binding.0.0 == id.0), self.meanings[id.0.index()]) {
                (Some(&(_, value)), _) | (_, Some(Meaning::Con(value))) => Ok(value),
                (_, Some(Meaning::Module(module))) => Ok(module.value),
                _ => unexpected(),
            };
        };
        let env = self.restrict(env, id.0);
        if let Some(&value) = self.remembered.values.get(&(id.0, env)) {
            return Ok(value);
        }
        self.types.descend()?;
        let value = self.eval_con(con, env)?;
        self.types.ascend();
        self.remembered.values.insert((id.0, env), value);
        Ok(value)
    }

    fn eval_con(&mut self, con: Con<'a>, env: Env<'a>) -> Result<Value> {
        let node = match con {
            Con::Lam(params, _, body) => {
                ValueNode::Lam(Closure { params, body: body.0, env, totality: Totality::Total })
            }
            Con::App(function, arg) => {
                let (function, arg) = (self.eval(function, env)?, self.eval(arg, env)?);
                return self.apply(function, arg);
            }
            Con::Record(fields) => {
                let fields = fields.iter().map(|&(label, con)| Ok((label, self.eval(con, env)?)));
                let fields = fields.collect::<Result<_>>()?;
                ValueNode::Record(sorted(self.arena, fields))
            }
            Con::Dot(record, label) => {
                return self.eval(record, env).and_then(|record| self.project(record, label));
            }
            _ => ValueNode::Type(self.eval_type(con, env)?),
        };
        Ok(self.value(node))
    }

    fn eval_type(&mut self, con: Con<'a>, env: Env<'a>) -> Result<Type> {
        let node = match con {
            Con::Base(base) => Node::Base(base),
            Con::Arrow(from, to) => Node::Arrow(Totality::Partial, self.ty(from, env)?, self.ty(to, env)?),
            Con::Ref(contents) => Node::Ref(self.ty(contents, env)?),
            Con::Tag(arg, result) => Node::Tag(self.argument_type(arg, env)?, self.ty(result, env)?),
            Con::Forall(totality, params, body) => {
                return self.forall(Closure { params, body: body.0, env, totality });
            }
            Con::Product(fields) => {
                let fields = fields.iter().map(|&(label, con)| Ok((label, self.ty(con, env)?)));
                let fields = fields.collect::<Result<_>>()?;
                return Ok(self.types.fields(Labelled::Product, fields));
            }
            Con::Data(ty, sum) => {
                let tags =
                    sum.iter().map(|&(label, arg)| Ok((label, self.eval_type(Con::Tag(arg, ty), env)?)));
                let tags = tags.collect::<Result<_>>()?;
                return Ok(self.types.fields(Labelled::Product, tags));
            }
            _ => return Err(Failure::NotMl),
        };
        Ok(self.types.make(node))
    }

    pub fn eval_class(&mut self, id: StepId, env: Env<'a>) -> Result<Class> {
        let env = self.restrict(env, id);
        let node = match self.step(id) {
            Step::Kind(il::Kind::Type) => ClassNode::Type,
            Step::Kind(il::Kind::Singleton(con, kind)) => {
                ClassNode::Singleton(self.eval(con, env)?, self.eval_class(kind.0, env)?)
            }
            Step::Kind(il::Kind::Pi(params, result)) => ClassNode::Pi(
                Flavour::Total,
                Closure { params, body: result.0, env, totality: Totality::Total },
            ),
            Step::Sig(Sig::Functor(flavour, param, result)) => {
                let (params, totality) = (std::slice::from_ref(param), totality_of(flavour));
                ClassNode::Pi(flavour, Closure { params, body: result.0, env, totality })
            }
            Step::Kind(il::Kind::Record(..)) | Step::Sig(Sig::Struct(..) | Sig::Definition(_)) => {
                ClassNode::Written(id, env)
            }
            Step::Kind(il::Kind::Static(sig)) => return self.eval_class(sig.0, env),
            Step::Sig(Sig::Named(name, sig)) => {
                self.layouts.names.insert(sig.0, self.certificate.name(name));
                return self.eval_class(sig.0, env);
            }
            Step::Sig(Sig::Where(sig, clauses)) => {
                let clauses = Clauses { step: id, range: (0, clauses.len()), depth: 0, root: None, env };
                ClassNode::Refined(self.eval_class(sig.0, env)?, clauses)
            }
            _ => return Err(Failure::NotMl),
        };
        Ok(self.class(node))
    }

    /// The class of the closure's next parameter, and the kind of that parameter's abstract types.
    pub fn domain(&mut self, closure: Closure<'a>) -> Result<(Class, Option<Kind>)> {
        let domain = domain_of(closure.params[0])?;
        Ok((self.eval_class(domain, closure.env)?, self.abstract_kind(domain)?))
    }

    /// Gives a closure its next argument. It is ready to evaluate once it has no parameter left.
    pub fn enter(&self, closure: Closure<'a>, arg: Value) -> Closure<'a> {
        let env = self.extend(closure.env, closure.params[0].var, arg);
        Closure { params: &closure.params[1..], env, ..closure }
    }

    pub fn codomain(&mut self, closure: Closure<'a>, arg: Value) -> Result<Class> {
        match self.enter(closure, arg) {
            Closure { params: [], body, env, .. } => self.eval_class(body, env),
            rest => Ok(self.class(ClassNode::Pi(Flavour::Total, rest))),
        }
    }

    pub fn apply(&mut self, function: Value, arg: Value) -> Result<Value> {
        if let Some(&result) = self.remembered.applications.get(&(function, arg)) {
            return Ok(result);
        }
        let result = match self.value_node(function) {
            ValueNode::Lam(closure) => match self.enter(closure, arg) {
                Closure { params: [], body, env, .. } => self.eval(ConId(body), env)?,
                rest => self.value(ValueNode::Lam(rest)),
            },
            ValueNode::Opaque(witness, class)
                if let ClassNode::Pi(_, closure) = self.class_node(self.bare(class)) =>
            {
                let (witness, class) =
                    (self.apply_witness(witness, closure, arg)?, self.codomain(closure, arg)?);
                self.reflect(witness, class)?
            }
            _ => return unexpected(),
        };
        self.remembered.applications.insert((function, arg), result);
        Ok(result)
    }

    pub fn project(&mut self, record: Value, label: Label) -> Result<Value> {
        let (witness, class) = match self.value_node(record) {
            ValueNode::Record(fields) => return lookup(fields, label).map_or_else(unexpected, Ok),
            ValueNode::Opaque(witness, class) => (witness, class),
            _ => return unexpected(),
        };
        if let Some(&field) = self.remembered.projections.get(&(record, label)) {
            return Ok(field);
        }
        let witness = witness.and_then(|(ty, kind)| match self.types.kind_node(kind) {
            KindNode::Record(fields) => {
                lookup(fields, label).map(|kind| (self.types.make(Node::Dot(ty, label)), kind))
            }
            _ => None,
        });
        self.types.descend()?;
        let field = self.field(class, record, label).and_then(|class| self.reflect(witness, class))?;
        self.types.ascend();
        self.remembered.projections.insert((record, label), field);
        Ok(field)
    }

    /// The class of a component of `record`, which has class `class`.
    pub fn field(&mut self, class: Class, record: Value, label: Label) -> Result<Class> {
        match self.class_node(class) {
            ClassNode::Inferred(fields, _) => lookup(fields, label).map_or_else(unexpected, Ok),
            ClassNode::Written(id, env) => {
                let (this, items) = self.items(id);
                let env = this.map_or(env, |this| self.extend(env, this, record));
                match lookup(items, label) {
                    Some(Spec::Val(ty)) => self.ty(ty, env).map(|ty| self.class(ClassNode::Val(ty))),
                    Some(spec) => self.eval_class(classifier(spec), env),
                    None => unexpected(),
                }
            }
            ClassNode::Refined(class, clauses) => {
                self.field(class, record, label).and_then(|field| self.refine(field, clauses, record, label))
            }
            _ => unexpected(),
        }
    }

    /// Applies what `clauses` say about one component of `record` to that component's class.
    fn refine(&mut self, class: Class, clauses: Clauses<'a>, record: Value, label: Label) -> Result<Class> {
        let Clauses { range: (start, end), depth, .. } = clauses;
        let (here, root) = (&self.clauses(clauses.step)[start..end], clauses.root.unwrap_or(record));
        let inside = clauses_at(here, depth, label);
        let node = match here[inside.clone()] {
            [] => return Ok(class),
            [only] if only.path.len() == depth + 1 => {
                let definition = match only.definition {
                    Definition::Con(con) => self.eval(con, clauses.env)?,
                    Definition::Shared(path) => {
                        path.iter().try_fold(root, |value, &label| self.project(value, label))?
                    }
                };
                ClassNode::Singleton(definition, class)
            }
            _ => {
                let range = (start + inside.start, start + inside.end);
                ClassNode::Refined(class, Clauses { range, depth: depth + 1, root: Some(root), ..clauses })
            }
        };
        Ok(self.class(node))
    }
}
