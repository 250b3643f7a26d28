//! The generator's types: how they are chosen, written, matched and shown.

use super::{Ml, sequence, tuple};
use crate::tape::Generator;

/// The labels of records, out of alphabetical order so that the order of evaluation shows.
pub(super) const LABELS: [&str; 3] = ["size", "key", "rest"];

/// A type variable, a datatype or an abstract type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) struct TypeId(pub usize);

#[derive(Clone)]
pub(super) struct TypeInfo {
    pub path: String,
    pub params: Vec<TypeId>,
    pub admits_equality: bool,
    /// A value of the type or, if it has parameters, a function to one from a tuple of theirs.
    pub seed: String,
    /// A function to `string`, after one such function for each parameter.
    pub show: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Head {
    /// A type of the Basis Library.
    Basis(&'static str),
    Arrow,
    Tuple,
    Record,
    Named(TypeId),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Ty {
    pub head: Head,
    pub args: Vec<Ty>,
}

/// What some named types stand for, in terms of their own parameters.
pub(super) type Substitution = Vec<(TypeId, Ty)>;

impl Ty {
    pub(super) const INT: Self = Self::basis("int", Vec::new());
    pub(super) const BOOL: Self = Self::basis("bool", Vec::new());
    pub(super) const STRING: Self = Self::basis("string", Vec::new());
    pub(super) const EXN: Self = Self::basis("exn", Vec::new());
    pub(super) const UNIT: Self = Self { head: Head::Tuple, args: Vec::new() };

    pub(super) const fn basis(name: &'static str, args: Vec<Self>) -> Self {
        Self { head: Head::Basis(name), args }
    }

    pub(super) fn arrow(from: Self, to: Self) -> Self {
        Self { head: Head::Arrow, args: vec![from, to] }
    }

    pub(super) fn var(id: TypeId) -> Self {
        Self { head: Head::Named(id), args: Vec::new() }
    }

    /// A tuple, or the one part alone.
    pub(super) fn product(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self { head: Head::Tuple, args: parts } }
    }

    /// Reads postfix notation, in which `a`, `b` and `e` are `vars`.
    pub(super) fn parse(postfix: &'static str, vars: [TypeId; 3]) -> Self {
        let mut stack = Vec::new();
        for word in postfix.split(' ') {
            let (head, arity) = match word {
                "a" => (Head::Named(vars[0]), 0),
                "b" => (Head::Named(vars[1]), 0),
                "e" => (Head::Named(vars[2]), 0),
                "->" => (Head::Arrow, 2),
                "*" => (Head::Tuple, 2),
                "unit" => (Head::Tuple, 0),
                "list" | "option" | "ref" | "vector" | "array" => (Head::Basis(word), 1),
                _ => (Head::Basis(word), 0),
            };
            let args = stack.split_off(stack.len() - arity);
            stack.push(Self { head, args });
        }
        stack.remove(0)
    }

    pub(super) fn mentions(&self, test: &impl Fn(TypeId) -> bool) -> bool {
        matches!(self.head, Head::Named(id) if test(id)) || self.args.iter().any(|arg| arg.mentions(test))
    }

    /// The argument and the result of a constructor of this type.
    pub(super) fn as_constructor(&self) -> (Option<&Self>, &Self) {
        if self.head == Head::Arrow { (Some(&self.args[0]), &self.args[1]) } else { (None, self) }
    }
}

impl Ml<'_> {
    pub(super) fn info(&self, id: TypeId) -> &TypeInfo {
        &self.types[id.0]
    }

    /// A type that is not yet in scope, and has no seed yet.
    pub(super) fn new_type(&mut self, path: String, params: Vec<TypeId>, admits_equality: bool) -> TypeId {
        let show = "(fn _ => \"_\")".into();
        self.types.push(TypeInfo { path, params, admits_equality, seed: String::new(), show });
        TypeId(self.types.len() - 1)
    }

    pub(super) fn tyvar(&mut self, admits_equality: bool) -> TypeId {
        let name = self.fresh(if admits_equality { "''a" } else { "'a" });
        self.new_type(name, Vec::new(), admits_equality)
    }

    /// A named type, applied to its own parameters.
    pub(super) fn generic(&self, id: TypeId) -> Ty {
        Ty { head: Head::Named(id), args: self.info(id).params.iter().copied().map(Ty::var).collect() }
    }

    /// `'a` or `('a, 'b)`, and a space.
    pub(super) fn tyvar_sequence(&self, vars: &[TypeId]) -> String {
        sequence(&vars.iter().map(|&var| self.info(var).path.clone()).collect::<Vec<_>>())
    }

    pub(super) fn substitute(&self, ty: &Ty, substitution: &Substitution) -> Ty {
        let args: Vec<_> = ty.args.iter().map(|arg| self.substitute(arg, substitution)).collect();
        match substitution.iter().find(|entry| Head::Named(entry.0) == ty.head) {
            Some((id, body)) => {
                self.substitute(body, &self.info(*id).params.iter().copied().zip(args).collect())
            }
            None => Ty { head: ty.head, args },
        }
    }

    /// Whether `ty` admits equality, given that the types in `assumed` do.
    pub(super) fn admits_equality(&self, ty: &Ty, assumed: &[TypeId]) -> bool {
        match ty.head {
            Head::Basis("ref" | "array") => true,
            Head::Basis("real" | "exn") | Head::Arrow => false,
            Head::Named(id) if !self.info(id).admits_equality && !assumed.contains(&id) => false,
            _ => ty.args.iter().all(|arg| self.admits_equality(arg, assumed)),
        }
    }

    /// Extends `found`, which binds some of `vars`, so that `pattern` becomes `ty`.
    pub(super) fn unify(&self, vars: &[TypeId], pattern: &Ty, ty: &Ty, found: &mut Substitution) -> bool {
        match pattern.head {
            Head::Named(var) if vars.contains(&var) => match found.iter().find(|entry| entry.0 == var) {
                Some(entry) => entry.1 == *ty,
                None => {
                    found.push((var, ty.clone()));
                    !self.info(var).admits_equality || self.admits_equality(ty, &[])
                }
            },
            head => {
                let mut pairs = pattern.args.iter().zip(&ty.args);
                head == ty.head
                    && pattern.args.len() == ty.args.len()
                    && pairs.all(|(pattern, ty)| self.unify(vars, pattern, ty, found))
            }
        }
    }

    /// A type made of what is in scope.
    pub(super) fn any_type(&mut self, depth: u32) -> Ty {
        self.phrase(|this| {
            let compound = if depth == 0 { 0 } else { 1 };
            let (head, arity) =
                match this.dice.weighted(&[(5, 0), (5, 1), (4, 2), (4 * compound, 3), (4 * compound, 4)]) {
                    1 if let Some(id) = this.dice.any(&this.scope.types) => {
                        (Head::Named(id), this.info(id).params.len())
                    }
                    2 if let Some(var) = this.dice.any(&this.scope.tyvars) => return Ty::var(var),
                    3 => (
                        Head::Basis(this.dice.one_of(["list", "option", "ref", "list", "vector", "array"])),
                        1,
                    ),
                    4 => this.dice.one_of([
                        (Head::Tuple, 2),
                        (Head::Arrow, 2),
                        (Head::Record, 2),
                        (Head::Record, 3),
                        (Head::Tuple, 0),
                    ]),
                    _ => (
                        Head::Basis(
                            this.dice.one_of(["int", "bool", "string", "int", "char", "word", "real", "exn"]),
                        ),
                        0,
                    ),
                };
            let mut arg = || if depth == 0 { Ty::INT } else { this.any_type(depth - 1) };
            Ty { head, args: (0..arity).map(|_| arg()).collect() }
        })
    }

    /// A type that admits equality if `needed`, given that those in `assumed` do.
    pub(super) fn type_for(&mut self, depth: u32, needed: bool, assumed: &[TypeId]) -> Ty {
        let ty = self.any_type(depth);
        if !needed || self.admits_equality(&ty, assumed) { ty } else { Ty::basis("ref", vec![ty]) }
    }

    /// Makes something in which the only type variables are `vars`.
    pub(super) fn with_only<T>(&mut self, vars: &[TypeId], make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope.tyvars, vars.to_vec());
        let made = make(self);
        self.scope.tyvars = outer;
        made
    }

    /// Source text for a type, often through an alias, so that the checker must know the two to be equal.
    pub(super) fn write(&mut self, ty: &Ty) -> String {
        let aliases: Vec<_> =
            self.scope.aliases.iter().filter(|alias| alias.1 == *ty).map(|alias| &alias.0).collect();
        if !aliases.is_empty() && self.dice.chance(60) {
            return self.dice.any(&aliases).expect("an alias").clone();
        }
        let args: Vec<_> = ty.args.iter().map(|arg| self.write(arg)).collect();
        match ty.head {
            Head::Basis(name) => sequence(&args) + name,
            Head::Named(id) => sequence(&args) + &self.info(id).path,
            Head::Arrow => format!("({})", args.join(" -> ")),
            Head::Tuple if args.is_empty() => "unit".into(),
            Head::Tuple => format!("({})", args.join(" * ")),
            Head::Record => record(" : ", &args),
        }
    }

    /// An atomic expression for a function that describes a value of this type.
    pub(super) fn show(&mut self, ty: &Ty) -> String {
        if ty.head == Head::Arrow {
            return format!("(fn f => {} (f {}))", self.show(&ty.args[1]), self.constant(&ty.args[0]));
        }
        let shows: Vec<_> = ty.args.iter().map(|arg| self.show(arg)).collect();
        let items = |fold| format!("(fn s => {fold} (fn (x, r) => {} x ^ \";\" ^ r) \"end\" s)", shows[0]);
        match ty.head {
            Head::Basis("string") => "String.toString".into(),
            Head::Basis("exn") => "describe".into(),
            Head::Basis("list") => items("List.foldr"),
            Head::Basis("vector") => items("Vector.foldr"),
            Head::Basis("array") => items("Array.foldr"),
            Head::Basis("option") => format!("(fn NONE => \"none\" | SOME x => {} x)", shows[0]),
            Head::Basis("ref") => format!("(fn ref x => {} x)", shows[0]),
            Head::Basis(name) => format!("{}{}.toString", name[..1].to_uppercase(), &name[1..]),
            Head::Named(id) if shows.is_empty() => self.info(id).show.clone(),
            Head::Named(id) => format!("({} {})", self.info(id).show, shows.join(" ")),
            _ => {
                let names: Vec<_> = ["p", "q", "r"].into_iter().take(shows.len()).map(String::from).collect();
                let parts: String = shows
                    .iter()
                    .zip(&names)
                    .map(|(show, name)| format!("{show} {name} ^ \",\" ^ "))
                    .collect();
                format!("(fn {} => \"<\" ^ {parts}\">\")", aggregate(ty.head, &names))
            }
        }
    }
}

fn record(separator: &str, fields: &[String]) -> String {
    let fields: Vec<_> =
        LABELS.iter().zip(fields).map(|(label, field)| [label, separator, field].concat()).collect();
    format!("{{{}}}", fields.join(", "))
}

/// A tuple or a record, as an expression or a pattern.
pub(super) fn aggregate(head: Head, parts: &[String]) -> String {
    if head == Head::Record { record(" = ", parts) } else { tuple(parts) }
}
