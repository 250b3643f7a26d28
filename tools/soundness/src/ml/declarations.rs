//! Core declarations.

use super::types::{Head, Ty, TypeId};
use super::{Binding, Ml, indented, tuple};
use crate::tape::Generator;

/// Value constructors, each with its argument.
pub(super) type Constructors = Vec<(String, Option<Ty>)>;

impl Ml<'_> {
    /// A declaration in a `let`, or else one whose type must be determined because a module exports it.
    pub(super) fn declaration(&mut self, depth: u32, exported: bool) -> String {
        self.phrase(|this| {
            match this.dice.weighted(&[(5, 0), (5, 1), (2, 2), (3, 3), (2, 4), (1, 5), (1, 6), (1, 7)]) {
                1 => this.function_declaration(depth),
                2 => this.recursion(depth),
                3 => {
                    let (name, params) = (this.fresh("t"), this.parameters());
                    this.datatype_declaration(name, params, false).0
                }
                4 => this.exception_declaration(),
                5 => this.type_declaration(),
                6 => this.abstype(depth),
                7 if depth > 0 => this.local(depth - 1, exported),
                _ => this.value_declaration(depth, exported),
            }
        })
    }

    fn value_declaration(&mut self, depth: u32, exported: bool) -> String {
        let (expression, ty) = self.subject(depth);
        if !exported {
            let refutable = self.dice.chance(3);
            return format!("val {} = {expression}", self.pattern(&ty, refutable, 2));
        }
        let (fallback, written) = (self.constant(&ty), self.write(&ty));
        format!("val {} : {written} = {expression} handle _ => {fallback}", self.pattern(&ty, false, 2))
    }

    /// Type variables, and a function type whose first argument holds a seed for each.
    pub(super) fn scheme(&mut self) -> (Vec<TypeId>, Ty) {
        let vars = self.several(55, 2, |this| {
            let admits_equality = this.dice.chance(35);
            this.tyvar(admits_equality)
        });
        self.scoped(|this| {
            this.scope.tyvars.extend(&vars);
            let rest = Ty::arrow(this.any_type(2), this.any_type(2));
            let seeds = Ty::product(vars.iter().copied().map(Ty::var).collect());
            (vars.clone(), if vars.is_empty() { rest } else { Ty::arrow(seeds, rest) })
        })
    }

    fn function_declaration(&mut self, depth: u32) -> String {
        let (name, (vars, ty)) = (self.fresh("f"), self.scheme());
        self.function(&name, vars, ty, depth)
    }

    /// Declares a function of a type that [`Self::scheme`] could have given.
    pub(super) fn function(&mut self, name: &str, vars: Vec<TypeId>, ty: Ty, depth: u32) -> String {
        let text = self.scoped(|this| {
            let (argument, result) = (&ty.args[0], &ty.args[1]);
            if vars.is_empty() {
                let clause = |this: &mut Self, refutable| {
                    this.scoped(|this| {
                        format!(
                            "{name} {} = {}",
                            this.pattern(argument, refutable, 2),
                            this.expression(result, depth)
                        )
                    })
                };
                let mut clauses = this.several(45, 2, |this| clause(this, true));
                clauses.push(clause(this, false));
                return format!("fun {}", clauses.join("\n  | "));
            }
            let explicit = this.dice.chance(50);
            let mut seeds = Vec::new();
            for &var in &vars {
                let seed = this.variable(&Ty::var(var), false);
                seeds.push(if explicit {
                    seed.clone()
                } else {
                    format!("({seed} : {})", this.info(var).path)
                });
                this.types[var.0].seed = seed;
                this.scope.tyvars.push(var);
            }
            let (binder, seeds) =
                (if explicit { this.tyvar_sequence(&vars) } else { String::new() }, tuple(&seeds));
            match result.as_constructor() {
                (Some(second), result) if this.dice.chance(70) => {
                    format!(
                        "fun {binder}{name} {seeds} {} = {}",
                        this.pattern(second, false, 1),
                        this.expression(result, depth)
                    )
                }
                _ => format!("val {binder}{name} = fn {seeds} => {}", this.expression(result, depth)),
            }
        });
        self.bind(name, vars, ty);
        text
    }

    /// One or two functions that recurse on a list, or on a number that they halve.
    fn recursion(&mut self, depth: u32) -> String {
        let names: Vec<_> = (0..=self.dice.below(2)).map(|_| self.fresh("f")).collect();
        let (element, result) = (self.dice.chance(50).then(|| self.any_type(1)), self.any_type(2));
        let clauses = |this: &mut Self, name: &String, next: &String| {
            let base = this.expression(&result, depth.saturating_sub(1));
            let first = this.variable(element.as_ref().unwrap_or(&Ty::INT), false);
            let step = format!("{} => {}", this.variable(&result, false), this.expression(&result, depth));
            match element {
                Some(_) => {
                    format!("{name} [] = {base}\n  | {name} ({first} :: rest) = case {next} rest of {step}")
                }
                None => format!(
                    "{name} {first} = if {first} <= 0 then {base}\n  else case {next} ({first} div 2) of {step}"
                ),
            }
        };
        let pairs = names.iter().zip(names.iter().rev());
        let group: Vec<_> = pairs.map(|(name, next)| self.scoped(|this| clauses(this, name, next))).collect();
        let ty = Ty::arrow(element.map_or(Ty::INT, |element| Ty::basis("list", vec![element])), result);
        names.iter().for_each(|name| self.bind(name, Vec::new(), ty.clone()));
        format!("fun {}", group.join("\nand "))
    }

    pub(super) fn parameters(&mut self) -> Vec<TypeId> {
        self.several(35, 2, |this| this.tyvar(false))
    }

    /// Constructors for the datatype `id`, which is not yet in scope. The first is its seed.
    pub(super) fn constructors(&mut self, id: TypeId) -> Constructors {
        let (params, needs_equality) = (self.info(id).params.clone(), self.info(id).admits_equality);
        let seed = (!params.is_empty()).then(|| Ty::product(params.iter().copied().map(Ty::var).collect()));
        let assumed = [&params[..], &[id]].concat();
        let others = self.with_only(&params, |this| {
            this.several(70, 3, |this| {
                let argument = this.dice.chance(80).then(|| this.type_for(1, needs_equality, &assumed));
                let recursive =
                    |ty| if this.dice.chance(40) { Ty::product(vec![ty, this.generic(id)]) } else { ty };
                argument.map(recursive)
            })
        });
        self.types[id.0].admits_equality =
            others.iter().flatten().all(|ty| self.admits_equality(ty, &assumed));
        [seed].into_iter().chain(others).map(|argument| (self.fresh("C"), argument)).collect()
    }

    /// `'a t = A | B of 'a`.
    pub(super) fn datatype_binding(&mut self, id: TypeId, constructors: &Constructors) -> String {
        let written: Vec<_> =
            constructors.iter().map(|(name, argument)| self.constructor_binding(name, argument)).collect();
        let TypeId(index) = id;
        format!(
            "{}{} = {}",
            self.tyvar_sequence(&self.types[index].params),
            self.types[index].path,
            written.join(" | ")
        )
    }

    pub(super) fn constructor_binding(&mut self, name: &str, argument: &Option<Ty>) -> String {
        argument.as_ref().map_or(name.into(), |ty| format!("{name} of {}", self.write(ty)))
    }

    pub(super) fn datatype_declaration(
        &mut self,
        name: String,
        params: Vec<TypeId>,
        needs_equality: bool,
    ) -> (String, TypeId) {
        let id = self.new_type(name, params, needs_equality);
        let constructors = self.constructors(id);
        let (binding, show) = self.define_datatype(id, &constructors);
        (format!("datatype {binding}\n{show}"), id)
    }

    /// Brings a datatype into scope. Gives its binding, and the declaration of its function to `string`.
    pub(super) fn define_datatype(&mut self, id: TypeId, constructors: &Constructors) -> (String, String) {
        let binding = self.datatype_binding(id, constructors);
        let (params, show) = (self.info(id).params.clone(), self.fresh("show"));
        (self.types[id.0].seed, self.types[id.0].show) = (constructors[0].0.clone(), show.clone());
        let head = self.show_head(&show, &params);
        let mut clause = |(name, argument): &(String, Option<Ty>)| match argument {
            Some(ty) => {
                format!("{head} ({name} y) = \"{name} \" ^ {} y", self.show_without_seeds(ty, &params))
            }
            None => format!("{head} {name} = \"{name}\""),
        };
        let clauses: Vec<_> = constructors.iter().map(&mut clause).collect();
        for (name, argument) in constructors {
            self.bind_constructor(name.clone(), params.clone(), argument.clone(), self.generic(id));
        }
        self.scope.types.push(id);
        (binding, format!("fun {}", clauses.join("\n  | ")))
    }

    /// A function's name, then a parameter that shows each of `params`.
    pub(super) fn show_head(&mut self, name: &str, params: &[TypeId]) -> String {
        params.iter().fold(name.into(), |head, param| {
            self.types[param.0].show = self.fresh("show");
            format!("{head} {}", self.info(*param).show)
        })
    }

    /// As [`Self::show`], where `params` have no seeds with which to call a function.
    pub(super) fn show_without_seeds(&mut self, ty: &Ty, params: &[TypeId]) -> String {
        fn needs_seed(ty: &Ty, params: &[TypeId]) -> bool {
            ty.head == Head::Arrow && ty.args[0].mentions(&|id| params.contains(&id))
                || ty.args.iter().any(|arg| needs_seed(arg, params))
        }
        if needs_seed(ty, params) { "(fn _ => \"fn\")".into() } else { self.show(ty) }
    }

    fn exception_declaration(&mut self) -> String {
        let name = self.fresh("E");
        let is_exception =
            |_: &Self, binding: &Binding| binding.is_constructor && *binding.ty.as_constructor().1 == Ty::EXN;
        if self.dice.chance(20)
            && let Some(original) = self.any_binding(is_exception)
        {
            let text = format!("exception {name} = {}", original.name);
            self.scope.values.push(Binding { name, ..original });
            return text;
        }
        let argument = self.dice.chance(60).then(|| self.any_type(1));
        self.exception(name, argument)
    }

    pub(super) fn exception(&mut self, name: String, argument: Option<Ty>) -> String {
        let text = format!("exception {}", self.constructor_binding(&name, &argument));
        self.bind_constructor(name, Vec::new(), argument, Ty::EXN);
        text
    }

    fn type_declaration(&mut self) -> String {
        let (name, ty) = (self.fresh("t"), self.with_only(&[], |this| this.any_type(2)));
        let text = format!("type {name} = {}", self.write(&ty));
        self.scope.aliases.push((name, ty));
        text
    }

    /// The constructors and the equality end with the declaration, so a value takes over as the seed.
    fn abstype(&mut self, depth: u32) -> String {
        let (name, seed) = (self.fresh("t"), self.fresh("seed"));
        let id = self.new_type(name, Vec::new(), false);
        let (constructors, start) = (self.constructors(id), self.scope.values.len());
        let (binding, show) = self.define_datatype(id, &constructors);
        let (function, ty) = (self.fresh("f"), Ty::arrow(Ty::var(id), self.any_type(1)));
        let body = [
            show,
            format!("val {seed} = {}", constructors[0].0),
            self.function(&function, Vec::new(), ty, depth),
        ];
        self.scope.values.drain(start..start + constructors.len());
        (self.types[id.0].seed, self.types[id.0].admits_equality) = (seed, false);
        format!("abstype {binding} with{}\nend", indented(&body))
    }

    fn local(&mut self, depth: u32, exported: bool) -> String {
        let start = self.scope.values.len();
        let hidden = if self.dice.chance(50) {
            self.function_declaration(depth)
        } else {
            self.value_declaration(depth, exported)
        };
        let middle = self.scope.values.len();
        let shown = self.declaration(depth, exported);
        self.scope.values.drain(start..middle);
        format!("local{}\nin{}\nend", indented(&[hidden]), indented(&[shown]))
    }
}
