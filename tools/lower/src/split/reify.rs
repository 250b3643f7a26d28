//! Between the static parts of the IL and the types of F-omega, which have only the abstract components.
//!
//! Reflecting a type at a class puts the defined components back, and reifying takes them out. So two
//! constructors that are equal by way of singletons become types that are equal by beta alone, given
//! the expansions of [`super::expansion`].

use signet_kernel::syntax::{ConId, Domain, Label, Spec, StepId, Totality};

use super::eval::{Class, ClassNode, Closure, Value, ValueNode};
use super::{Splitter, unexpected};
use crate::Result;
use crate::omega::types::{Binder, Kind, KindNode, Labelled, Node, Type, TypeVar};

/// The abstract types of a constructor or a module, with their kind, if there are any.
pub type Witness = Option<(Type, Kind)>;

/// The body of a `gen!` runs at each instantiation, so it becomes a function of a record with this one
/// field. No source has the label, which keeps such a type apart from that of a `gen` over a function.
pub const RESUME: Label = Label::Index(0);

/// A value about which only its class is known, and the variable for its abstract types.
#[derive(Clone, Copy)]
pub struct Unknown {
    pub var: Option<TypeVar>,
    pub value: Value,
    pub class: Class,
}

impl<'a> Splitter<'_, 'a> {
    pub fn reflect(&mut self, witness: Witness, class: Class) -> Result<Value> {
        let mut inner = class;
        loop {
            match (self.class_node(inner), witness) {
                (ClassNode::Refined(refined, _), _) => inner = refined,
                (ClassNode::Singleton(definition, _), _) => return Ok(definition),
                (ClassNode::Type, Some((ty, _))) => return Ok(self.value(ValueNode::Type(ty))),
                (ClassNode::Type, None) => return unexpected(),
                _ => return Ok(self.value(ValueNode::Opaque(witness, class))),
            }
        }
    }

    /// The abstract types that `class`, where they have kind `kind`, sees in a value.
    pub fn reify(&mut self, value: Value, class: Class, kind: Kind) -> Result<Type> {
        match self.value_node(value) {
            ValueNode::Type(ty) => return Ok(ty),
            ValueNode::Opaque(Some((ty, own)), _) if own == kind => return Ok(ty),
            _ => {}
        }
        let class = self.bare(class);
        if let Some(&ty) = self.remembered.witnesses.get(&(value, class, kind)) {
            return Ok(ty);
        }
        self.types.descend()?;
        let ty = match (self.class_node(class), self.types.kind_node(kind)) {
            (ClassNode::Pi(_, closure), _) => {
                let arg = self.unknown_argument(closure)?;
                let (result, class) = (self.apply(value, arg.value)?, self.codomain(closure, arg.value)?);
                let Some(kind) = self.function_kind(&closure.params[1..], closure.body)? else {
                    return unexpected();
                };
                let body = self.reify(result, class, kind)?;
                self.abstracted(Binder::Lam, arg.var, body)
            }
            (_, KindNode::Record(kinds)) => {
                let fields = kinds.iter().map(|&(label, kind)| {
                    let (field, class) = (self.project(value, label)?, self.field(class, value, label)?);
                    Ok((label, self.reify(field, class, kind)?))
                });
                let fields = fields.collect::<Result<_>>()?;
                self.types.fields(Labelled::Record, fields)
            }
            _ => return unexpected(),
        };
        self.types.ascend();
        self.remembered.witnesses.insert((value, class, kind), ty);
        Ok(ty)
    }

    pub fn witness(&mut self, value: Value, class: Class, kind: Option<Kind>) -> Result<Witness> {
        kind.map(|kind| Ok((self.reify(value, class, kind)?, kind))).transpose()
    }

    /// Applies a function to the abstract types of a value, if there are any.
    fn applied(
        &mut self,
        function: Type,
        value: Value,
        (class, kind): (Class, Option<Kind>),
    ) -> Result<Type> {
        let arg = self.witness(value, class, kind)?;
        Ok(arg.map_or(function, |(arg, _)| self.types.make(Node::App(function, arg))))
    }

    pub fn apply_witness(&mut self, function: Witness, closure: Closure<'a>, arg: Value) -> Result<Witness> {
        let (Some((function, _)), Some(kind)) =
            (function, self.function_kind(&closure.params[1..], closure.body)?)
        else {
            return Ok(None);
        };
        let (class, domain) = self.domain(closure)?;
        let Some((arg, domain)) = self.witness(arg, class, domain)? else {
            return Ok(Some((function, kind)));
        };
        let arg = self.expanded(arg, domain)?;
        Ok(Some((self.types.make(Node::App(function, arg)), kind)))
    }

    pub fn abstracted(&mut self, binder: Binder, var: Option<TypeVar>, body: Type) -> Type {
        var.map_or(body, |var| self.types.bind(binder, var, body))
    }

    pub fn unknown(&mut self, name: &'a str, class: Class, kind: Option<Kind>) -> Result<Unknown> {
        let var = kind.map(|kind| self.types.variable(name, kind));
        let witness = var.map(|var| self.types.make(Node::Free(var))).zip(kind);
        Ok(Unknown { var, value: self.reflect(witness, class)?, class })
    }

    pub fn unknown_argument(&mut self, closure: Closure<'a>) -> Result<Unknown> {
        let (class, kind) = self.domain(closure)?;
        self.unknown(self.name(closure.params[0].var), class, kind)
    }

    /// The type of the term that is passed for the closure's next parameter: a module's values,
    /// [`RESUME`], or the empty record if nothing at all would be passed.
    pub fn passed(&mut self, closure: Closure<'a>, arg: Unknown) -> Result<Option<Type>> {
        Ok(match closure.params[0].domain {
            Domain::Mod(_) => Some(self.dynamic(arg.class, arg.value)?),
            _ if closure.totality == Totality::Partial => {
                let unit = self.types.unit();
                Some(self.types.fields(Labelled::Product, vec![(RESUME, unit)]))
            }
            _ => arg.var.is_none().then(|| self.types.unit()),
        })
    }

    /// What a `forall` of the IL becomes, or its body once it has no parameter left.
    pub fn forall(&mut self, closure: Closure<'a>) -> Result<Type> {
        if closure.params.is_empty() {
            return self.ty(ConId(closure.body), closure.env);
        }
        self.types.descend()?;
        let arg = self.unknown_argument(closure)?;
        let (passed, body) = (self.passed(closure, arg)?, self.forall(self.enter(closure, arg.value))?);
        let body = passed.map_or(body, |passed| self.types.make(Node::Arrow(closure.totality, passed, body)));
        let ty = self.abstracted(Binder::Forall, arg.var, body);
        self.types.ascend();
        self.quantifiers.insert(ty, closure);
        Ok(ty)
    }

    /// The type of the term of a module that has this signature and this static part.
    pub fn dynamic(&mut self, class: Class, value: Value) -> Result<Type> {
        self.types.descend()?;
        let class = self.bare(class);
        let ty = match self.class_node(class) {
            ClassNode::Val(ty) => ty,
            ClassNode::Written(id, []) => {
                let (function, kind) = (self.signature(id, class)?, self.abstract_kind(id)?);
                if function == self.types.unit() {
                    function
                } else {
                    self.applied(function, value, (class, kind))?
                }
            }
            ClassNode::Written(id, _) => self.components(id, class, value)?,
            ClassNode::Pi(_, closure) => {
                let arg = self.unknown_argument(closure)?;
                let result = self.apply(value, arg.value)?;
                let arrow = Node::Arrow(
                    closure.totality,
                    self.dynamic(arg.class, arg.value)?,
                    self.result(closure, arg.value, result)?,
                );
                let arrow = self.types.make(arrow);
                self.abstracted(Binder::Forall, arg.var, arrow)
            }
            _ => return unexpected(),
        };
        self.types.ascend();
        Ok(ty)
    }

    fn components(&mut self, id: StepId, class: Class, value: Value) -> Result<Type> {
        let mut fields = Vec::new();
        for &(label, spec) in self.items(id).1.iter().filter(|item| !matches!(item.1, Spec::Con(_))) {
            let component = if let Spec::Mod(_) = spec { self.project(value, label)? } else { value };
            let class = self.field(class, value, label)?;
            fields.push((label, self.dynamic(class, component)?));
        }
        Ok(self.types.fields(Labelled::Product, fields))
    }

    /// A signature as a function of its abstract types, so that it is written once however it is refined.
    fn signature(&mut self, id: StepId, class: Class) -> Result<Type> {
        if let Some(&function) = self.remembered.signatures.get(&id) {
            return Ok(function);
        }
        let kind = self.abstract_kind(id)?;
        let module = self.unknown("s", class, kind)?;
        let body = self.components(id, class, module.value)?;
        let function =
            if body == self.types.unit() { body } else { self.abstracted(Binder::Lam, module.var, body) };
        match self.layouts.names.get(&id) {
            Some(name) => drop(self.types.names.entry(function).or_insert(name)),
            None if module.var.is_some() => drop(self.types.names.entry(function).or_insert("Sig")),
            None => {}
        }
        self.remembered.signatures.insert(id, function);
        Ok(function)
    }

    /// The type of the term that a functor returns. A signature that mentions the parameter is written
    /// once too, as a function of the argument's abstract types and the result's.
    pub fn result(&mut self, closure: Closure<'a>, arg: Value, result: Value) -> Result<Type> {
        let (class, kind) = (self.codomain(closure, arg)?, self.abstract_kind(closure.body)?);
        if let ClassNode::Written(_, []) = self.class_node(self.bare(class)) {
            return self.dynamic(class, result);
        }
        if !self.remembered.results.contains_key(&closure) {
            let arg = self.unknown_argument(closure)?;
            let class = self.codomain(closure, arg.value)?;
            let result = self.unknown("s", class, kind)?;
            let body = self.dynamic(class, result.value)?;
            let function = [result.var, arg.var]
                .into_iter()
                .fold(body, |body, var| self.abstracted(Binder::Lam, var, body));
            self.types.names.entry(function).or_insert("Returns");
            self.remembered.results.insert(closure, function);
        }
        let domain = self.domain(closure)?;
        let function = self.applied(self.remembered.results[&closure], arg, domain)?;
        self.applied(function, result, (class, kind))
    }

    /// Names a type. In a functor's body the name is for a function of the parameters, which keeps the
    /// functor's static part as small as its text.
    pub fn define(&mut self, name: &'a str, ty: Type) -> Type {
        let (mut function, mut args) = (ty, Vec::new());
        for &var in self.functor_parameters.iter().flatten().rev() {
            if self.types.newest(function) == Some(var) {
                function = self.types.bind(Binder::Lam, var, function);
                args.push(self.types.make(Node::Free(var)));
            }
        }
        self.types.names.entry(function).or_insert(name);
        args.into_iter().rev().fold(function, |function, arg| self.types.make(Node::App(function, arg)))
    }
}
