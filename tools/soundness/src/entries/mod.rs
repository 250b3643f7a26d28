//! Calls the entries of the built-in libraries from IL that is made with no front end.
//!
//! A call gets arguments of the types that its entry states, and its result is taken apart by its type. So the
//! evaluator gets stuck if a primitive disagrees with its entry. Abstract types are made and used by other entries.

mod catalogue;
mod script;

use bumpalo::Bump;

use self::catalogue::{BASIS, CATALOGUE, Mention, Ty, TypeName};
use self::script::{Script, Step};
use crate::lab::{Lab, Run, Verdict};
use crate::tape::{Dice, Generator};

/// How many entries one case calls, each from a certificate of its own.
const CALLS: usize = 4;

/// How deeply arguments are built and results inspected. A value that is needed deeper still is as simple as can be.
const DEPTH: i32 = 2;
const LEAST_DEPTH: i32 = -3;

/// Past this, every part of a certificate is as simple as can be.
const MAX_STEPS: usize = 500;

const STRINGS: [&str; 7] =
    ["", "a", "12", "~1.5e3 x", "/a/../b.c", "%25Y %25j%0A", "Wed Mar 08 19:06:45 1995"];

pub(crate) fn count() -> usize {
    CATALOGUE.entries.len()
}

/// A certificate that calls an entry is verified, and does not get stuck.
pub(crate) fn called(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    (0..CALLS).try_for_each(|_| dice.phrase(|dice| try_entry(dice.below(count()), dice, lab)).map(drop))
}

fn try_entry(index: usize, dice: &mut Dice, lab: &mut Lab) -> Verdict<Run> {
    let (text, arena) = (certificate(index, dice), Bump::new());
    lab.exhibit(&text, "cert");
    lab.drawn.insert(index);
    let certificate = signet_certs::read(&text, &arena)
        .map_err(|fault| lab.violation("a call of an entry cannot be read", fault))?;
    lab.verify(&certificate, &arena)
        .map_err(|why| lab.violation("a well-typed call of an entry is refused", why))?;
    lab.run(&certificate)
}

/// It may assume a compiler, with some of that compiler's identities.
fn certificate(index: usize, dice: &mut Dice) -> String {
    let entry = &CATALOGUE.entries[index];
    let drawn =
        dice.one_of([None, None, None, None, Some("mlton"), Some("mlton"), Some("polyml"), Some("smlnj")]);
    let compiler = signet_certs::compiler(entry.library).map_or(drawn, |_| Some(entry.library));
    let identities = match entry.library {
        "mlton" => vec![entry.name()],
        _ => vec![
            dice.one_of(["Int32.int", "IntInf.int", "Int64.int", ""]),
            dice.one_of(["Word32.word", "Word64.word", "Word8.word", ""]),
            dice.one_of(["", "Real32.real"]),
        ],
    };
    let mut caller = Caller { dice, script: Script::new(compiler, identities), held: None };
    let index = caller.script.find(entry.group(), entry.label).unwrap_or(index);
    if entry.label.starts_with("v:") && entry.ty.is_some() {
        let (wild, call) = (caller.script.step("wild"), caller.exercise(index, &[], DEPTH));
        caller.script.declare(format_args!("val {wild} {call}"));
    } else {
        caller.script.assume(index);
    }
    caller.script.finish()
}

struct Caller<'d> {
    dice: &'d mut Dice,
    script: Script,
    /// A result that an entry is being called to inspect.
    held: Option<(Step, Ty)>,
}

impl Generator for Caller<'_> {
    fn dice(&mut self) -> &mut Dice {
        self.dice
    }
}

impl Caller<'_> {
    fn step(&mut self, record: impl std::fmt::Display) -> Step {
        self.script.step(record)
    }

    fn literal(&mut self, base: &str) -> String {
        match base {
            "int" => self.dice.one_of([0, 1, 2, 3, 1, 0, -1, 65, 1 << 30]).to_string(),
            "word" => format!("word {:#x}", self.dice.one_of([0u32, 1, 7, 255, u32::MAX])),
            "real" => format!(
                "real {:#x}",
                self.dice.one_of([0.0, 1.5, -2.25, 1e300, f64::INFINITY, f64::NAN]).to_bits()
            ),
            "char" => format!("char {}", self.dice.one_of([97, 49, 32, 10, 255])),
            _ => format!("\"{}\"", self.dice.one_of(STRINGS)),
        }
    }

    /// An instance of equality with more components than any entry asks for. Some are hidden by a sealing.
    fn equality(&mut self, ty: &Ty) -> Step {
        let (con, decoy) = (self.script.ty(ty), self.step("lit 0"));
        let eq = match ty {
            Ty::Base(base @ ("int" | "string")) => self.script.assume_label(BASIS, &format!("v:{base}.=")),
            _ => {
                let pair = self.step(format_args!("* {con} {con}"));
                let (wild, answer) =
                    (self.step("wild"), self.value(&Ty::Named((BASIS, "bool"), Vec::new()), 1));
                self.step(format_args!("fn {pair} {wild} {answer}"))
            }
        };
        let mut module =
            self.step(format_args!("struct 1 {decoy} v:a {decoy} t:t con {con} v:eq {eq} v:z {decoy}"));
        if self.dice.chance(50) {
            let (kind, truth) = (self.step("Type"), self.script.assume_label(BASIS, "t:bool"));
            let (kind, pair) =
                (self.step(format_args!("S {con} {kind}")), self.step(format_args!("* {con} {con}")));
            let test = self.step(format_args!("-> {pair} {truth}"));
            let sig = self.step(format_args!("sig - t:t con {kind} v:eq {test}"));
            module = self.step(format_args!("seal {module} {sig}"));
        }
        let var = self.step("var \"M\"");
        self.script.declare(format_args!("module {var} {module}"));
        var
    }

    /// An entry at some types, with the type of that instance. `known` pairs parts of its type with what they must be.
    fn instantiate(&mut self, index: usize, known: &[(&Ty, &Ty)]) -> (Step, Ty) {
        let entry = &CATALOGUE.entries[index];
        let (mut types, mut args) = (Vec::new(), String::new());
        for (param, &is_instance) in entry.params.iter().enumerate() {
            let any = self.dice.one_of([Ty::Base("int"), Ty::Base("string"), Ty::Record(Vec::new())]);
            let ty = known.iter().find(|pair| *pair.0 == Ty::Param(param)).map_or(any, |pair| pair.1.clone());
            args += &if is_instance {
                format!(" mod {}", self.equality(&ty))
            } else {
                format!(" {}", self.script.ty(&ty))
            };
            types.push(ty);
        }
        let assumed = self.script.assume(index);
        let term = if args.is_empty() { assumed } else { self.step(format_args!("inst {assumed}{args}")) };
        (term, self.script.instance(entry.ty.as_ref().expect("a value of ML"), &types))
    }

    /// Gives a function all its arguments.
    fn call(&mut self, (mut term, mut ty): (Step, Ty), depth: i32) -> (Step, Ty) {
        while let Ty::Arrow(argument, result) = ty {
            let argument = self.value(&argument, depth);
            (term, ty) = (self.step(format_args!("app {term} {argument}")), *result);
        }
        (term, ty)
    }

    /// A term of type `unit` that uses an entry, inspects what it gives, and handles whatever is raised.
    fn exercise(&mut self, index: usize, known: &[(&Ty, &Ty)], depth: i32) -> Step {
        let (term, ty) = match self.instantiate(index, known) {
            (_, Ty::Data(ty, _)) => (self.value(&ty, depth), *ty),
            (tag, Ty::Tag(argument, ty)) => (self.construct(tag, argument.as_deref(), depth), *ty),
            instance => self.call(instance, depth),
        };
        let (inspection, wild, unit) =
            (self.inspect(term, &ty, depth), self.step("wild"), self.step("tuple"));
        self.step(format_args!("handle {inspection} {wild} {unit}"))
    }

    fn construct(&mut self, tag: Step, argument: Option<&Ty>, depth: i32) -> Step {
        let argument = argument.map_or("-".into(), |ty| self.value(ty, depth).to_string());
        self.step(format_args!("make {tag} {argument}"))
    }

    /// The entry that goes with a type, such as `list.datatype`, at the type's arguments.
    fn companion(&mut self, (group, name): TypeName, suffix: &str, args: &[Ty]) -> Option<(Step, Ty)> {
        let index = self.script.find(group, &format!("v:{name}.{suffix}"))?;
        let params: Vec<_> = (0..args.len()).map(Ty::Param).collect();
        CATALOGUE.entries[index]
            .ty
            .is_some()
            .then(|| self.instantiate(index, &params.iter().zip(args).collect::<Vec<_>>()))
    }

    /// One of the entries that mention a type, unless the compiler has another in its place.
    fn pick(&mut self, mentions: Option<&'static Vec<Mention>>) -> Option<&'static Mention> {
        let mention = mentions.map(|mentions| &mentions[self.dice.below(mentions.len())])?;
        let entry = &CATALOGUE.entries[mention.0];
        (self.script.find(entry.group(), entry.label) == Some(mention.0)).then_some(mention)
    }

    fn value(&mut self, ty: &Ty, depth: i32) -> Step {
        let depth = if self.script.steps > MAX_STEPS { depth.min(0) } else { depth };
        let record = match ty {
            _ if let Some((held, _)) = self.held.as_ref().filter(|held| held.1 == *ty) => return *held,
            Ty::Base("exn") => format!("make {} -", self.script.assume_label(BASIS, "v:General.Div")),
            Ty::Base(base) => format!("lit {}", self.literal(base)),
            Ty::Record(fields) => fields.iter().fold("record".into(), |text, (label, ty)| {
                format!("{text} {label} {}", self.value(ty, depth))
            }),
            Ty::Ref(contents) => {
                let (new, con) = (self.script.assume_label(BASIS, "v:ref"), self.script.ty(contents));
                format!("app {} {}", self.step(format_args!("inst {new} {con}")), self.value(contents, depth))
            }
            Ty::Arrow(argument, result) => {
                let (con, var) = (self.script.ty(argument), self.step("var \"x\""));
                let (inspection, result) =
                    (self.inspect(var, argument, depth - 1), self.value(result, depth));
                format!("fn {con} {var} {}", self.then(inspection, result))
            }
            Ty::Named(name, args) if let Some(made) = self.named(ty, *name, args, depth) => return made,
            _ => format!("raise {} {}", self.script.ty(ty), self.value(&Ty::Base("exn"), depth)),
        };
        self.step(record)
    }

    fn named(&mut self, ty: &Ty, name: TypeName, args: &[Ty], depth: i32) -> Option<Step> {
        if depth < LEAST_DEPTH {
            return None;
        }
        if let Some((coercions, Ty::Data(_, summands))) = self.companion(name, "datatype", args) {
            let drawn = self.dice.any(&summands)?;
            let (label, argument) =
                summands.iter().find(|summand| depth <= 0 && summand.1.is_none()).unwrap_or(&drawn);
            let tag = self.step(format_args!("ctor {coercions} {label}"));
            return Some(self.construct(tag, argument.as_ref(), depth - 1));
        }
        if args.is_empty()
            && let Some((tag, _)) = self.companion(name, "literal", args)
        {
            let large = if name.1 == "IntInf.int" { "-100000000000000000000000" } else { "1" };
            let numeral = self.dice.one_of(["0", "1", large]);
            let numeral = self.step(format_args!("lit \"{numeral}\""));
            return Some(self.step(format_args!("make {tag} {numeral}")));
        }
        let (index, mentioned) = self.pick(CATALOGUE.producers.get(&name))?;
        let instance = self.instantiate(*index, &mentioned.iter().zip(args).collect::<Vec<_>>());
        let (term, made) = self.call(instance, depth - 1);
        (made == *ty).then_some(term)
    }

    fn then(&mut self, first: Step, second: Step) -> Step {
        let wild = self.step("wild");
        self.step(format_args!("case {first} {wild} {second}"))
    }

    /// A term of type `unit` that gets stuck unless the value of `term` has the shape of `ty`.
    fn inspect(&mut self, term: Step, ty: &Ty, depth: i32) -> Step {
        let (unit, mut arms) = (self.step("tuple"), Vec::new());
        match ty {
            _ if depth < 0 || self.script.steps > MAX_STEPS => {}
            Ty::Base("exn") => {
                arms.push((format!("pmake {} -", self.script.assume_label(BASIS, "v:General.Div")), unit))
            }
            Ty::Base(base) => arms.push((format!("plit {}", self.literal(base)), unit)),
            Ty::Ref(contents) => {
                let (var, inspection) = self.inspected(contents, depth);
                arms.push((format!("pref {var}"), inspection));
            }
            Ty::Record(fields) => {
                let (mut pattern, mut all) = ("precord".to_owned(), unit);
                for (label, ty) in fields {
                    let (var, inspection) = self.inspected(ty, depth);
                    (pattern, all) = (format!("{pattern} {label} {var}"), self.then(all, inspection));
                }
                arms.push((pattern, all));
            }
            Ty::Arrow(..) => {
                let (result, ty) = self.call((term, ty.clone()), depth - 1);
                return self.inspect(result, &ty, depth - 1);
            }
            Ty::Named(name, args)
                if let Some((coercions, Ty::Data(_, summands))) = self.companion(*name, "datatype", args) =>
            {
                for (label, argument) in summands {
                    let tag = self.step(format_args!("ctor {coercions} {label}"));
                    let part = argument.map(|ty| self.inspected(&ty, depth - 1));
                    let (var, inspection) =
                        part.map_or(("-".into(), unit), |part| (part.0.to_string(), part.1));
                    arms.push((format!("pmake {tag} {var}"), inspection));
                }
            }
            Ty::Named(name, args)
                if let Some((index, mentioned)) = self.pick(CATALOGUE.consumers.get(name)) =>
            {
                let var = self.step("var \"x\"");
                let outer = self.held.replace((var, ty.clone()));
                let consumed =
                    self.exercise(*index, &mentioned.iter().zip(args).collect::<Vec<_>>(), depth - 1);
                self.held = outer;
                return self.step(format_args!("case {term} {var} {consumed}"));
            }
            _ => {}
        }
        arms.push(("wild".into(), unit));
        let arms: String =
            arms.into_iter().map(|(pattern, body)| format!(" {} {body}", self.step(pattern))).collect();
        self.step(format_args!("case {term}{arms}"))
    }

    /// A new variable of this type, and its inspection.
    fn inspected(&mut self, ty: &Ty, depth: i32) -> (Step, Step) {
        let var = self.step("var \"x\"");
        (var, self.inspect(var, ty, depth))
    }
}

#[cfg(test)]
mod tests {
    use super::{BASIS, CATALOGUE, try_entry};
    use crate::lab::{Ending, Lab};
    use crate::tape::{Dice, Tape};

    /// The structures that every implementation of the Basis must have, by the names of their entries.
    const REQUIRED: &str = "Array ArraySlice BinIO BinPrimIO Bool Byte Char CharArray CharArraySlice CharVector \
        CharVectorSlice CommandLine Date General IEEEReal IO Int Int64 LargeInt List ListPair Math OS Option Real String \
        StringCvt Substring Text TextIO TextPrimIO Time Timer Vector VectorSlice Word Word64 Word8 Word8Array \
        Word8ArraySlice Word8Vector Word8VectorSlice";

    #[test]
    fn no_entry_gets_stuck_and_no_required_one_is_missing() {
        let sweep = || {
            let (mut lab, mut faults) = (Lab::new(None).unwrap(), Vec::new());
            for (index, entry) in CATALOGUE.entries.iter().enumerate() {
                let is_required = |name: &str| {
                    let structure = name.split('.').next();
                    entry.group() == BASIS
                        && CATALOGUE.find(BASIS, &format!("v:{name}")).is_some()
                        && REQUIRED.split(' ').any(|required| structure == Some(required))
                };
                match try_entry(index, &mut Dice::new(Tape::seeded(400, index as u64)), &mut lab)
                    .map(|run| run.ending)
                {
                    Ok(Ending::Unsupported(name)) if is_required(&name) => {
                        faults.push(format!("{name} is missing"))
                    }
                    Ok(_) => {}
                    Err(violation) => {
                        faults.push(format!("{}: {}: {}", entry.label, violation.kind, violation.details))
                    }
                }
            }
            assert!(faults.is_empty(), "{}", faults.join("\n"));
        };
        std::thread::Builder::new().stack_size(64 << 20).spawn(sweep).unwrap().join().unwrap();
    }
}
