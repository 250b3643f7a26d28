//! Writes a certificate as text, and assumes each entry of a library when it is first mentioned.

use std::collections::HashMap;
use std::fmt::{Display, Write};

use super::catalogue::{BASIS, CATALOGUE, Entry, Tree, Ty};

/// The number of a step.
pub(super) type Step = usize;

pub(super) struct Script {
    text: String,
    pub steps: usize,
    /// The library of the compiler whose entries hide the Basis's.
    compiler: Option<&'static str>,
    /// The identities that hold, if that compiler is MLton.
    identities: Vec<&'static str>,
    assumed: HashMap<usize, Step>,
}

impl Script {
    pub(super) fn new(compiler: Option<&'static str>, identities: Vec<&'static str>) -> Self {
        Self {
            text: "(signet-certificate 1)\n".into(),
            steps: 0,
            compiler,
            identities,
            assumed: HashMap::new(),
        }
    }

    pub(super) fn step(&mut self, record: impl Display) -> Step {
        writeln!(self.text, "({} {record})", self.steps).ok();
        self.steps += 1;
        self.steps - 1
    }

    pub(super) fn declare(&mut self, dec: impl Display) {
        let dec = self.step(dec);
        self.step(format_args!("declare {dec}"));
    }

    pub(super) fn finish(mut self) -> String {
        let (exports, sig) = (self.step("struct"), self.step("sig -"));
        self.step(format_args!("claim {exports} {sig}"));
        signet_certs::write::seal(&self.text)
    }

    /// The entry that a label of a group stands for.
    pub(super) fn find(&self, group: &str, label: &str) -> Option<usize> {
        let holds = |&index: &usize| {
            let entry = &CATALOGUE.entries[index];
            entry.library != "mlton"
                || entry.ty.is_none()
                || label.starts_with("v:")
                || self.identities.contains(&entry.name())
        };
        let own =
            self.compiler.filter(|_| group == BASIS).and_then(|compiler| CATALOGUE.find(compiler, label));
        own.filter(holds).or_else(|| CATALOGUE.find(group, label))
    }

    pub(super) fn assume(&mut self, index: usize) -> Step {
        if let Some(&step) = self.assumed.get(&index) {
            return step;
        }
        let entry = &CATALOGUE.entries[index];
        let spec = self.operands(entry, &entry.spec, &mut HashMap::new());
        let step = self.step(format_args!("assume \"{}\" \"{}\" {spec}", entry.library, entry.name()));
        *self.assumed.entry(index).or_insert(step)
    }

    pub(super) fn assume_label(&mut self, group: &str, label: &str) -> Step {
        self.assume(self.find(group, label).expect("a library has each entry that it mentions"))
    }

    /// Writes out the nested steps among `items`, and gives the items with their numbers in their place.
    fn operands(
        &mut self,
        entry: &Entry,
        items: &[Tree],
        variables: &mut HashMap<&'static str, Step>,
    ) -> String {
        let head = items.first().and_then(Tree::atom).unwrap_or_default();
        let mut words = Vec::new();
        for (place, item) in items.iter().enumerate() {
            let is_label = head == "cdot" || items.get(place + 1).and_then(Tree::atom) == Some("con");
            words.push(match item {
                Tree::Atom(atom) if atom.starts_with('\'') => {
                    if place == 0 || place == 1 && matches!(head, "sig" | "Sigma") {
                        variables.insert(atom, self.step("var \"a\""));
                    }
                    variables[atom].to_string()
                }
                Tree::Atom(atom) if atom.starts_with("t:") && !is_label => {
                    self.assume_label(entry.group(), atom).to_string()
                }
                Tree::Atom(atom) => (*atom).into(),
                Tree::List(parts) => match parts[..] {
                    [Tree::Atom("from"), Tree::Atom(group), Tree::Atom(label)] => {
                        self.assume_label(group.trim_matches('"'), label).to_string()
                    }
                    // The path of a `where`.
                    [Tree::Atom(first), ..] if first.contains(':') => {
                        format!("({})", parts.iter().filter_map(Tree::atom).collect::<Vec<_>>().join(" "))
                    }
                    [Tree::Atom(rule), ..] if !rule.starts_with('\'') => {
                        let record = self.operands(entry, parts, variables);
                        self.step(record).to_string()
                    }
                    _ => format!("({})", self.operands(entry, parts, variables)),
                },
            });
        }
        words.join(" ")
    }

    /// Puts `args` for the parameters of `ty`, and their definitions for the types that the compiler defines.
    pub(super) fn instance(&self, ty: &Ty, args: &[Ty]) -> Ty {
        let part = |ty: &Ty| self.instance(ty, args);
        let boxed = |ty: &Ty| Box::new(part(ty));
        match ty {
            Ty::Base(_) => ty.clone(),
            Ty::Param(index) => args[*index].clone(),
            Ty::Named(name, given) => {
                let entry = self.compiler.and_then(|_| self.find(name.0, &format!("t:{}", name.1)));
                let definition = entry.and_then(|index| CATALOGUE.entries[index].ty.as_ref());
                definition.map_or_else(|| Ty::Named(*name, given.iter().map(part).collect()), part)
            }
            Ty::Ref(contents) => Ty::Ref(boxed(contents)),
            Ty::Arrow(argument, result) => Ty::Arrow(boxed(argument), boxed(result)),
            Ty::Record(fields) => {
                Ty::Record(fields.iter().map(|field| (field.0.clone(), part(&field.1))).collect())
            }
            Ty::Tag(argument, result) => Ty::Tag(argument.as_deref().map(boxed), boxed(result)),
            Ty::Data(own, summands) => Ty::Data(
                boxed(own),
                summands.iter().map(|summand| (summand.0, summand.1.as_ref().map(part))).collect(),
            ),
        }
    }

    /// The type of a value.
    pub(super) fn ty(&mut self, ty: &Ty) -> Step {
        let record = match ty {
            Ty::Base(base) => (*base).to_owned(),
            Ty::Named((group, name), args) => {
                let head = self.assume_label(group, &format!("t:{name}"));
                return args.iter().fold(head, |function, argument| {
                    let argument = self.ty(argument);
                    self.step(format_args!("capp {function} {argument}"))
                });
            }
            Ty::Ref(contents) => format!("ref {}", self.ty(contents)),
            Ty::Arrow(argument, result) => format!("-> {} {}", self.ty(argument), self.ty(result)),
            Ty::Record(fields) => fields
                .iter()
                .fold("product".into(), |text, (label, ty)| format!("{text} {label} {}", self.ty(ty))),
            Ty::Param(_) | Ty::Tag(..) | Ty::Data(..) => {
                unreachable!("no argument or result has such a type")
            }
        };
        self.step(record)
    }
}
