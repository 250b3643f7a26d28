//! Generates a program with type classes, together with its twin in plain ML that passes every instance itself.
//!
//! Each instance marks its results with a number of its own, so the output shows which instances ran.

use crate::lab::{Language, Program};
use crate::tape::{Dice, Generator};

/// A class, its one value, and the letter that starts the names of its parameters.
const CLASSES: [(&str, &str, &str); 2] = [("SHOW", "show", "S"), ("TELL", "tell", "T")];

/// For each head: the parameters of its instance, its type, and its clauses, in which `@` is the value's name.
const HEADS: [(&[&str], &str, &str); 5] = [
    (&[], "int", "@ n = mark ^ Int.toString n"),
    (&[], "bool", "@ b = mark ^ Bool.toString b"),
    (&["X"], "X.t list", "@ items = mark ^ \"[\" ^ String.concatWith \";\" (map X.@ items) ^ \"]\""),
    (&["X"], "X.t option", "@ NONE = mark | @ (SOME x) = mark ^ \"+\" ^ X.@ x"),
    (&["X", "Y"], "X.t * Y.t", "@ (x, y) = mark ^ \"(\" ^ X.@ x ^ \",\" ^ Y.@ y ^ \")\""),
];

enum Ty {
    /// The type of a function's parameter.
    Var(usize),
    /// An index into [`HEADS`], and the arguments.
    Head(usize, Vec<Ty>),
}

/// A constrained function to `string`.
#[derive(Clone)]
struct Function {
    name: String,
    arity: usize,
    /// How many of the classes it may use.
    classes: usize,
}

struct Classes<'d> {
    dice: &'d mut Dice,
    names: usize,
    /// The adopted instances, by class and then by head.
    instances: [[String; HEADS.len()]; 2],
    functions: Vec<Function>,
    /// The structures that the explicit twin must declare before its current declaration.
    hoisted: String,
}

impl Generator for Classes<'_> {
    fn dice(&mut self) -> &mut Dice {
        self.dice
    }
}

/// Text for the program with classes, and text for its twin.
type Twins = (String, String);

pub(crate) fn programs(dice: &mut Dice) -> (Program, Program) {
    let mut classes = Classes {
        dice,
        names: 0,
        instances: Default::default(),
        functions: Vec::new(),
        hoisted: String::new(),
    };
    let each_class =
        |line: fn(&str, &str) -> String| CLASSES.map(|(class, value, _)| line(class, value)).concat();
    let signatures =
        each_class(|class, value| format!("signature {class} = sig type t val {value} : t -> string end\n"));
    let overloads = each_class(|class, value| format!("val {value} = overload {value} from {class}\n"));
    let mut scopes = vec![classes.scope()];
    scopes.extend(classes.several(40, 2, Classes::scope));
    let (implicit, explicit): Twins = scopes.into_iter().unzip();
    (
        Program { text: [&signatures[..], &overloads, &implicit].concat(), language: Language::Classes },
        Program { text: signatures + &explicit, language: Language::Sml },
    )
}

impl Classes<'_> {
    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Declares an instance that hides the one in use, if there is one.
    fn instance_declaration(&mut self, class: usize, head: usize) -> String {
        let (name, (signature, value, _), (params, ty, clauses)) =
            (self.fresh("I"), CLASSES[class], HEADS[head]);
        let params: Vec<_> = params.iter().map(|param| format!("structure {param} : {signature}")).collect();
        let binding = match &params[..] {
            [] => format!("structure {name}"),
            [_] => format!("functor {name} (X : {signature})"),
            _ => format!("functor {name} ({})", params.join(" ")),
        };
        let clauses = clauses.replace('@', value).replace("mark", &format!("\"{}:\"", self.names));
        self.instances[class][head] = name;
        format!("{binding} = struct type t = {ty} fun {clauses} end\n")
    }

    /// Adopts an instance at every head, some of them new, and uses them.
    fn scope(&mut self) -> Twins {
        let mut declarations = String::new();
        for (class, head) in
            (0..CLASSES.len()).flat_map(|class| (0..HEADS.len()).map(move |head| (class, head)))
        {
            if self.instances[class][head].is_empty() || self.dice.chance(40) {
                declarations += &self.instance_declaration(class, head);
            }
        }
        let mut adopted = self.instances.concat();
        let (turn, cut) = (self.dice.below(adopted.len()), 1 + self.dice.below(adopted.len() - 1));
        adopted.rotate_left(turn);
        let (outer, inner) = (adopted[..cut].join(", "), adopted[cut..].join(", "));
        // A function with a written type outlives its scope, and keeps the instances that it resolved there.
        let (exported, exported_twin): Twins =
            self.several(40, 2, |this| this.function(true)).into_iter().unzip();
        let kept = self.functions.len();
        let (hidden, hidden_twin): Twins =
            self.several(70, 3, |this| this.function(false)).into_iter().unzip();
        let mut prints = vec![self.print()];
        prints.extend(self.several(60, 3, Self::print));
        let (prints, prints_twin): Twins = prints.into_iter().unzip();
        self.functions.truncate(kept);
        (
            format!(
                "{declarations}using {outer} in using {inner} in\n{exported}local\n{hidden}in\n{prints}end end end\n"
            ),
            [declarations, exported_twin, hidden_twin, prints_twin].concat(),
        )
    }

    fn print(&mut self) -> Twins {
        let (implicit, explicit) =
            self.text(&Function { name: String::new(), arity: 0, classes: CLASSES.len() }, 2);
        let print = |text| format!("val () = print ({text} ^ \"\\n\")\n");
        (print(implicit), std::mem::take(&mut self.hoisted) + &print(explicit))
    }

    fn function(&mut self, annotated: bool) -> Twins {
        let classes = if annotated { 1 } else { CLASSES.len() };
        let function = Function { name: self.fresh("f"), arity: 1 + self.dice.below(2), classes };
        let ((body, explicit), Function { name, arity, .. }) = (self.text(&function, 2), function.clone());
        let each = |item: &dyn Fn(usize) -> String, separator| {
            (0..arity).map(item).collect::<Vec<_>>().join(separator)
        };
        let params = each(&|var| format!("x{var}"), ", ");
        let implicit = if annotated {
            let (constraints, types) =
                (each(&|var| format!("S{var} : SHOW"), ", "), each(&|var| format!("S{var}.t"), " * "));
            format!("val {name} : ({constraints}) => {types} -> string = fn ({params}) => {body}\n")
        } else {
            format!("fun {name} ({params}) = {body}\n")
        };
        let second = |var| {
            if annotated {
                String::new()
            } else {
                format!(" structure T{var} : TELL where type t = S{var}.t")
            }
        };
        let specs = each(&|var| format!("structure S{var} : SHOW{}", second(var)), " ");
        let hoisted = std::mem::take(&mut self.hoisted);
        self.functions.push(function);
        (
            implicit,
            format!("functor {name} ({specs}) = struct\n{hoisted}fun call ({params}) = {explicit}\nend\n"),
        )
    }

    /// An expression of type `string`, in the body of `within`.
    fn text(&mut self, within: &Function, depth: u32) -> Twins {
        let callable: Vec<_> =
            self.functions.iter().filter(|other| other.classes <= within.classes).cloned().collect();
        self.phrase(|this| match this.dice.below(4) {
            1 | 2 if let Some(callee) = this.dice.any(&callable) => {
                let (values, types): (Vec<_>, Vec<_>) =
                    (0..callee.arity).map(|_| this.value(within, 1)).unzip();
                let slots =
                    (0..callee.arity).flat_map(|var| (0..callee.classes).map(move |class| (var, class)));
                let argument = |(var, class): (usize, usize)| {
                    format!("{}{var} = {}", CLASSES[class].2, this.instance(class, &types[var]))
                };
                let applied = this.hoist(format!(
                    "{} (structure {})",
                    callee.name,
                    slots.map(argument).collect::<Vec<_>>().join(" and ")
                ));
                (
                    format!("{} ({})", callee.name, values.join(", ")),
                    format!("{applied}.call ({})", values.join(", ")),
                )
            }
            3 if depth > 0 => {
                let (left, right) = (this.text(within, depth - 1), this.text(within, depth - 1));
                (format!("{} ^ {}", left.0, right.0), format!("{} ^ {}", left.1, right.1))
            }
            _ => {
                let (class, (value, ty)) = (this.dice.below(within.classes), this.value(within, 3));
                let (instance, name) = (this.hoist(this.instance(class, &ty)), CLASSES[class].1);
                (format!("{name} {value}"), format!("{instance}.{name} {value}"))
            }
        })
    }

    fn hoist(&mut self, structure: String) -> String {
        let name = self.fresh("M");
        self.hoisted += &format!("structure {name} = {structure}\n");
        name
    }

    /// An atomic expression whose type it alone determines.
    fn value(&mut self, within: &Function, depth: u32) -> (String, Ty) {
        let head = self.dice.below(if depth == 0 { 2 } else { HEADS.len() });
        if head < 2 && within.arity > 0 && self.dice.chance(75) {
            let var = self.dice.below(within.arity);
            return (format!("x{var}"), Ty::Var(var));
        }
        let (parts, args): (Vec<_>, _) =
            HEADS[head].0.iter().map(|_| self.phrase(|this| this.value(within, depth - 1))).unzip();
        let text = match head {
            0 => self.dice.below(10).to_string(),
            1 => self.dice.chance(50).to_string(),
            2 => format!("[{0}, {0}]", parts[0]),
            3 => format!("(SOME {})", parts[0]),
            _ => format!("({})", parts.join(", ")),
        };
        (text, Ty::Head(head, args))
    }

    /// The structure expression for the canonical instance of a class at a type.
    fn instance(&self, class: usize, ty: &Ty) -> String {
        match ty {
            Ty::Var(var) => format!("{}{var}", CLASSES[class].2),
            Ty::Head(head, args) => match (&self.instances[class][*head], &args[..]) {
                (name, []) => name.clone(),
                (name, [arg]) => format!("{name} ({})", self.instance(class, arg)),
                (name, args) => {
                    let [x, y] = [0, 1].map(|index| self.instance(class, &args[index]));
                    format!("{name} (structure X = {x} structure Y = {y})")
                }
            },
        }
    }
}
