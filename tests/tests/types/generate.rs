//! Programs over so few names that they shadow, hide and share all the time. Declarations are drawn from a grammar,
//! and kept if they are well typed.

use std::collections::BTreeSet;
use std::path::Path;

use bumpalo::Bump;
use signet_common::Session;

/// For each `<symbol>`, what it may become. The first choice ends the recursion.
const GRAMMAR: &[(&str, &[&str])] = &[
    ("t", &["t", "u"]),
    ("x", &["x", "y"]),
    ("C", &["C", "D", "E", "K"]),
    ("A", &["A", "B"]),
    ("S", &["S", "T"]),
    ("F", &["F", "G", "<A>.F"]),
    ("in", &["", "", "<A>.", "<A>.", "<A>.<A>."]),
    (
        "ty",
        &["int", "real", "<in><t>", "<in><t>", "<in><t>", "<ty> list", "<ty> <in>c", "(<ty> * <ty>)", "unit"],
    ),
    (
        "datatype",
        &["datatype <t> = <C>", "datatype <t> = <C> of <ty>", "datatype <t> = C of <ty> and u = D of <ty>"],
    ),
    (
        "dec",
        &[
            "type <t> = <ty>",
            "<datatype>",
            "datatype <t> = datatype <in><t>",
            "type 'a c = 'a * <ty>",
            "datatype 'a c = L of 'a",
            "val <x> : <ty> list = []",
            "val <x> = <in><x>",
            "structure <A> = <strexp>",
            "structure <A> = <strexp>",
            "functor F (X : <sigexp>) = <body>",
            "local <dec> in <dec> end",
            "open <A>",
            "exception X of <ty>",
        ],
    ),
    (
        "top",
        &[
            "<dec>",
            "<dec>",
            "structure <A> = <strexp>",
            "structure <A> : <sigexp> = <full>",
            "structure <A> :> <sigexp> = <full>",
            "signature <S> = <sigexp>",
            "functor G (X : <sigexp>) = <body>",
            "functor G (<spec> <spec>) = <strexp>",
            "functor F (X : <sigexp>) :> <sigexp> = <full>",
            "functor H (functor F (X : <sigexp>) : <sigexp>) = struct structure A = F (<full>) structure B = F (<full>) end",
            "structure <A> = H (functor F = <F>)",
        ],
    ),
    ("body", &["X", "struct structure <A> = X <dec> <dec> end", "struct open X <dec> end", "<strexp>"]),
    (
        "full",
        &[
            "<A>",
            "struct <datatype> type u = t type t = u val x = [] val y = [] end",
            "struct type t = <ty> <datatype> type u = <ty> val x = [] val y = [] structure A = struct type t = t type u = u end end",
            "struct datatype t = C datatype u = datatype t val x = [] structure B = <full> structure A = B end",
            "struct type t = int functor F (X : sig end) = <full> end",
        ],
    ),
    (
        "strexp",
        &[
            "struct <dec> end",
            "struct <dec> <dec> <dec> end",
            "<in><A>",
            "<full>",
            "<full> : <sigexp>",
            "<full> :> <sigexp>",
            "<F> (<full>)",
            "<F> (<full>)",
        ],
    ),
    (
        "sigexp",
        &[
            "sig type t end",
            "<S>",
            "<S>",
            "<S> where type <in><t> = <ty>",
            "sig <spec> <spec> end",
            "sig type t <spec> <spec> end",
            "sig type t <spec> sharing type t = <in><t> end",
            "sig structure A : <sigexp> <spec> sharing type A.t = <in><t> end",
        ],
    ),
    (
        "spec",
        &[
            "type <t>",
            "eqtype <t>",
            "type <t> = <ty>",
            "<datatype>",
            "val <x> : <ty> list",
            "structure <A> : <sigexp>",
            "functor F (X : sig type t end) : <sigexp>",
            "include <S>",
        ],
    ),
    // Each is a declaration that binds nothing. None applies `H`, whose result no signature relates to its argument.
    (
        "probe",
        &[
            "val _ = fn z : <in><t> => z = z",
            "val _ = fn z : <in><t> => z : <in><t>",
            "val _ = fn (<in><C> _ : <in><t>) => ()",
            "val _ = fn z : <type> => z : <ty>",
            "val _ = fn z : <type> => z : <type>",
            "val _ = fn z : <type> => z : <type>",
            "val _ = fn z : <type> => z = z",
            "val _ = <value> : <type> list",
            "val _ = <value> = <value>",
            "val _ = fn (<value> _ : <type>) => ()",
            "val _ = fn z : <type> => <value> z",
            "val _ = <value> : <type>",
            "val _ = fn z : int <in>c => z : <ty>",
            "local structure Z : <sigexp> = <A> in end",
            "local structure A = <F> (<full>) <probe> in end",
            "local structure A = <F> (<full>) structure B = <F> (A) <probe> in end",
            "local functor Z (A : <S>) = struct <probe> end in end",
        ],
    ),
];

const DECLARATIONS: usize = 7;
const DEPTH: usize = 6;
const PROBES: usize = 100;

/// Whether the front end accepts this program, which is written to `path`.
pub fn is_accepted(path: &Path, program: &str) -> bool {
    std::fs::write(path, program).unwrap();
    let arena = Bump::new();
    let mut session = Session::new(&arena);
    signet_sml::elaborate(&mut session, &[path.to_owned()], &signet_sml::Options::default()).unwrap();
    session.diagnostics.errors() == 0
}

pub struct Generator {
    state: u64,
    /// The long identifiers that the program binds: what `<type>` and `<value>` become.
    types: Vec<String>,
    values: Vec<String>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { state: seed.wrapping_mul(0x9E37_79B9_7F4A_7C15), types: Vec::new(), values: Vec::new() }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state =
            self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        usize::try_from(self.state >> 33).unwrap() % bound
    }

    fn expand(&mut self, symbol: &str, depth: usize) -> String {
        if let "type" | "value" = symbol {
            let index = self.below(usize::MAX);
            let bound = if symbol == "type" { &self.types } else { &self.values };
            return bound[index % bound.len()].clone();
        }
        let choices = GRAMMAR.iter().find(|rule| rule.0 == symbol).unwrap().1;
        let mut parts = choices[if depth < DEPTH { self.below(choices.len()) } else { 0 }].split('<');
        let start = parts.next().unwrap().to_owned();
        parts.fold(start, |text, part| {
            let (symbol, rest) = part.split_once('>').unwrap();
            text + &self.expand(symbol, depth + 1) + rest
        })
    }

    /// A well-typed program. Its drafts are written to `path`.
    pub fn program(&mut self, path: &Path) -> String {
        let mut program = String::new();
        while program.lines().count() < DECLARATIONS {
            let longer = format!("{program}{}\n", self.expand("top", 0));
            if is_accepted(path, &longer) {
                program = longer;
            }
        }
        program
    }

    /// Some declarations that can follow `program`.
    pub fn probes(&mut self, path: &Path, program: &str) -> Vec<String> {
        let follows = |text: &String| is_accepted(path, &format!("{program}{text}"));
        let structures = ["A", "B", "A.A", "A.B", "B.A", "B.B"]
            .into_iter()
            .filter(|name| follows(&format!("open {name}")));
        let prefixes: Vec<_> = structures.map(|name| format!("{name}.")).chain([String::new()]).collect();
        let bound = |names: &[&str], user: &str, built_in: &str| {
            let paths =
                prefixes.iter().flat_map(|prefix| names.iter().map(move |name| format!("{prefix}{name}")));
            paths.filter(|path| follows(&format!("{user} {path}"))).chain([built_in.to_owned()]).collect()
        };
        self.types = bound(&["t", "u"], "type z =", "int");
        self.values = bound(&["x", "y", "C", "D", "K"], "val _ =", "nil");
        let probes: BTreeSet<_> = (0..PROBES).map(|_| self.expand("probe", 0)).collect();
        probes.into_iter().filter(follows).collect()
    }
}
