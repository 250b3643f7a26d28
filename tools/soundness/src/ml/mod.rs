//! Generates Standard ML programs that are well typed by construction, and that print what they compute.
//!
//! Generation is directed by types: it picks a type, then a way to make a value of it from what is in scope.
//! Every type in scope has a *seed*, an expression of that type, so that this never comes to a dead end.
//! Numbers stay small, so that a program prints the same under any compiler.

mod declarations;
mod expressions;
mod functors;
mod modules;
mod patterns;
mod types;

use self::functors::{Combinator, Functor};
use self::modules::{Module, Signature};
use self::types::{Ty, TypeId, TypeInfo};
use crate::tape::{Dice, Generator};

/// The library functions that programs call, with their types in postfix notation.
const LIBRARY: &[(&str, &str)] = &[
    ("(op =)", "e e * bool ->"),
    ("(op <>)", "e e * bool ->"),
    ("(op ^)", "string string * string ->"),
    ("(op @)", "a list a list * a list ->"),
    ("(op :=)", "a ref a * unit ->"),
    ("!", "a ref a ->"),
    ("not", "bool bool ->"),
    ("ord", "char int ->"),
    ("str", "char string ->"),
    ("explode", "string char list ->"),
    ("real", "int real ->"),
    ("describe", "exn string ->"),
    ("length", "a list int ->"),
    ("rev", "a list a list ->"),
    ("tl", "a list a list ->"),
    ("map", "a b -> a list b list -> ->"),
    ("app", "a unit -> a list unit -> ->"),
    ("foldl", "a b * b -> b a list b -> -> ->"),
    ("getOpt", "a option a * a ->"),
    ("List.filter", "a bool -> a list a list -> ->"),
    ("List.find", "a bool -> a list a option -> ->"),
    ("ListPair.zip", "a list b list * a b * list ->"),
    ("Int.toString", "int string ->"),
    ("String.concatWith", "string string list string -> ->"),
    ("Vector.map", "a b -> a vector b vector -> ->"),
    ("Array.vector", "a array a vector ->"),
    ("Array.modify", "a a -> a array unit -> ->"),
];

/// Starts every program. Compilers differ on which of an exception's names `exnName` gives.
const DESCRIBE: &str = r#"fun describe e = case e of Div => "Div" | Empty => "Empty" | Match => "Match" | Fail s => s | _ => "exn""#;

/// Which extensions of Standard ML '97 a program may use.
#[derive(Clone, Copy, Default)]
pub(crate) struct Features {
    pub higher_order: bool,
    pub or_patterns: bool,
}

/// A value identifier in scope.
#[derive(Clone)]
struct Binding {
    name: String,
    /// The type variables that are generalized.
    vars: Vec<TypeId>,
    ty: Ty,
    is_constructor: bool,
}

/// What is in scope, oldest first.
#[derive(Clone, Default)]
struct Scope {
    values: Vec<Binding>,
    types: Vec<TypeId>,
    tyvars: Vec<TypeId>,
    /// Other names for types.
    aliases: Vec<(String, Ty)>,
    modules: Vec<Module>,
    functors: Vec<Functor>,
    combinators: Vec<Combinator>,
    /// Whether a signature's own names are bound unqualified, so that binding them again would hide them.
    has_component_names: bool,
}

struct Ml<'d> {
    dice: &'d mut Dice,
    features: Features,
    scope: Scope,
    types: Vec<TypeInfo>,
    signatures: Vec<Signature>,
    names: usize,
}

impl Generator for Ml<'_> {
    fn dice(&mut self) -> &mut Dice {
        self.dice
    }
}

pub(crate) fn program(dice: &mut Dice, features: Features) -> String {
    let scope = Scope::default();
    let mut ml = Ml { dice, features, scope, types: Vec::new(), signatures: Vec::new(), names: 0 };
    ml.declare_library();
    let declarations = ml.several(95, 15, Ml::top_declaration);
    [DESCRIBE.into()]
        .into_iter()
        .chain(declarations)
        .chain([ml.observation()])
        .map(|text| text + "\n")
        .collect()
}

/// One way to make a top-level declaration.
type Declaration<'d> = fn(&mut Ml<'d>) -> String;

impl<'d> Ml<'d> {
    fn declare_library(&mut self) {
        let vars = [false, false, true].map(|admits_equality| self.tyvar(admits_equality));
        for &(name, postfix) in LIBRARY {
            let ty = Ty::parse(postfix, vars);
            let vars = vars.into_iter().filter(|&var| ty.mentions(&|id| id == var)).collect();
            self.scope.values.push(Binding { name: name.into(), vars, ty, is_constructor: false });
        }
        self.bind_constructor("Div".into(), Vec::new(), None, Ty::EXN);
        self.bind_constructor("Fail".into(), Vec::new(), Some(Ty::STRING), Ty::EXN);
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Makes something whose bindings end with it.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let Scope { values, types, tyvars, aliases, modules, functors, combinators, has_component_names } =
            &self.scope;
        let lengths = (values.len(), types.len(), tyvars.len(), aliases.len());
        let module_lengths = (modules.len(), functors.len(), combinators.len());
        let had_component_names = *has_component_names;
        let made = make(self);
        self.scope.values.truncate(lengths.0);
        self.scope.types.truncate(lengths.1);
        self.scope.tyvars.truncate(lengths.2);
        self.scope.aliases.truncate(lengths.3);
        self.scope.modules.truncate(module_lengths.0);
        self.scope.functors.truncate(module_lengths.1);
        self.scope.combinators.truncate(module_lengths.2);
        self.scope.has_component_names = had_component_names;
        made
    }

    fn bind(&mut self, name: &str, vars: Vec<TypeId>, ty: Ty) {
        self.scope.values.push(Binding { name: name.into(), vars, ty, is_constructor: false });
    }

    fn bind_constructor(&mut self, name: String, vars: Vec<TypeId>, argument: Option<Ty>, result: Ty) {
        let ty = argument.map_or(result.clone(), |argument| Ty::arrow(argument, result));
        self.scope.values.push(Binding { name, vars, ty, is_constructor: true });
    }

    /// The bindings that pass `test` and that no later one hides.
    fn visible(&self, test: impl Fn(&Binding) -> bool) -> Vec<&Binding> {
        let values = &self.scope.values;
        let is_hidden =
            |index: usize| values[index + 1..].iter().any(|later| later.name == values[index].name);
        (0..values.len())
            .filter(|&index| test(&values[index]) && !is_hidden(index))
            .map(|index| &values[index])
            .collect()
    }

    fn any_binding(&mut self, test: impl Fn(&Self, &Binding) -> bool) -> Option<Binding> {
        let index = self.dice.below(256);
        let found = self.visible(|binding| test(self, binding));
        found.iter().nth_back(index % found.len().max(1)).map(|&binding| binding.clone())
    }

    fn top_declaration(&mut self) -> String {
        let higher_order = if self.features.higher_order { 6 } else { 0 };
        let forms: [(usize, Declaration<'d>); 6] = [
            (4, Self::observation),
            (6, |this| this.declaration(3, true)),
            (if self.signatures.is_empty() { 20 } else { 2 }, Self::signature_declaration),
            (4, |this| this.structure_declaration(2)),
            (2, Self::functor_declaration),
            (higher_order, Self::higher_order_declaration),
        ];
        // The forms after the third need a signature.
        let usable = if self.signatures.is_empty() { &forms[..3] } else { &forms };
        self.dice.weighted(usable)(self)
    }

    /// Prints a value, mostly one that a recent binding gives.
    fn observation(&mut self) -> String {
        let (expression, ty) = self.subject(3);
        let show = self.show(&ty);
        format!("val () = print ({show} {expression} ^ \"\\n\") handle e => print (describe e ^ \"\\n\")")
    }
}

/// Lines, each after a line break, indented by one level.
fn indented(lines: &[String]) -> String {
    lines.iter().map(|text| format!("\n{text}").replace('\n', "\n  ")).collect()
}

/// `(a, b)`, or the one item alone.
fn tuple(items: &[String]) -> String {
    if let [only] = items { only.clone() } else { format!("({})", items.join(", ")) }
}

/// The arguments or parameters before a type constructor, with the space after them.
fn sequence(items: &[String]) -> String {
    if items.is_empty() { String::new() } else { tuple(items) + " " }
}
