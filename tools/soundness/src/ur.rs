//! Generates Ur programs that join, cut and project records over abstract names and rows.
//!
//! A field's label decides its type and its value, so a program can check its own results. It divides by zero
//! if one is wrong.

use std::collections::BTreeSet;

use crate::lab::{Language, Program};
use crate::tape::{Dice, Generator};

/// Each label, with the type and the value that it always has.
const FIELDS: [(&str, &str, &str); 6] = [
    ("A", "int", "1"),
    ("B", "string", "\"b\""),
    ("C", "bool", "True"),
    ("D", "int", "4"),
    ("E", "string", "\"e\""),
    ("F", "int", "6"),
];

/// Folds that count a record's fields, and that rebuild it with each field in an option.
const FOLDS: &str = "\
fun count [r ::: {Type}] (fl : folder r) (x : $r) : int =
  @fold [fn _ => int] (fn [nm :: Name] [t :: Type] [rest :: {Type}] [[nm] ~ rest] n => n + 1) 0 fl
fun wrap [r ::: {Type}] (fl : folder r) (x : $r) : $(map option r) =
  @fold [fn r => $r -> $(map option r)]
    (fn [nm :: Name] [t :: Type] [rest :: {Type}] [[nm] ~ rest] (inner : $rest -> $(map option rest))
        (y : $([nm = t] ++ rest)) => {nm = Some y.nm} ++ inner (y -- nm))
    (fn _ => {}) fl x
";

/// A part of a row that is disjoint from every other part in scope.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Atom {
    /// An index into [`FIELDS`].
    Label(usize),
    /// The parameters `nN`, `tN` and `xN`: a name, its type and its value.
    Name(usize),
    /// The parameters `rN` and `xN`: a row and a record.
    Row(usize),
}

type Row = BTreeSet<Atom>;

impl Atom {
    /// The name, unless it is a row.
    fn name(self) -> Option<String> {
        match self {
            Self::Label(index) => Some(FIELDS[index].0.into()),
            Self::Name(number) => Some(format!("n{number}")),
            Self::Row(_) => None,
        }
    }

    /// The name, where a constructor is expected.
    fn con(self) -> Option<String> {
        self.name().map(|name| if matches!(self, Self::Label(_)) { format!("#{name}") } else { name })
    }

    /// The type of a field, or else the row itself.
    fn contents(self) -> String {
        match self {
            Self::Label(index) => FIELDS[index].1.into(),
            Self::Name(number) => format!("t{number}"),
            Self::Row(number) => format!("r{number}"),
        }
    }

    fn value(self) -> String {
        match self {
            Self::Label(index) => FIELDS[index].2.into(),
            Self::Name(number) | Self::Row(number) => format!("x{number}"),
        }
    }

    fn row(self) -> String {
        self.name().map_or_else(|| self.contents(), |name| format!("[{name} = {}]", self.contents()))
    }
}

/// A function or a functor from names and rows to a record.
#[derive(Clone)]
struct Abstraction {
    name: String,
    is_functor: bool,
    /// Its parameters, and the labels that it uses itself.
    atoms: Vec<Atom>,
    result: Row,
}

/// What is passed for one parameter.
struct Argument {
    param: Atom,
    name: Option<String>,
    /// A type if there is a name, and otherwise a row.
    contents: String,
    value: String,
}

struct Ur<'d> {
    dice: &'d mut Dice,
    names: usize,
    /// The atoms in scope.
    atoms: Vec<Atom>,
    abstractions: Vec<Abstraction>,
    records: Vec<(String, Row)>,
}

impl Generator for Ur<'_> {
    fn dice(&mut self) -> &mut Dice {
        self.dice
    }
}

pub(crate) fn program(dice: &mut Dice) -> Program {
    let atoms = (0..FIELDS.len()).map(Atom::Label).collect();
    let mut ur = Ur { dice, names: 0, atoms, abstractions: Vec::new(), records: Vec::new() };
    let mut text = ur
        .several(85, 6, |this| if this.dice.chance(55) { this.abstraction() } else { this.check() })
        .concat();
    text += &ur.check();
    let uses_folds = text.contains("count ") || text.contains("wrap ");
    Program { text: if uses_folds { [FOLDS, &text].concat() } else { text }, language: Language::Ur }
}

impl Ur<'_> {
    fn fresh(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    /// Text for a row, in some order and some grouping.
    fn write(&mut self, row: &Row) -> String {
        let mut written: Option<String> = None;
        for atom in row {
            let part =
                if self.dice.chance(10) { format!("map (fn t => t) {}", atom.row()) } else { atom.row() };
            written = Some(match written {
                Some(rest) if self.dice.chance(50) => format!("({part} ++ {rest})"),
                Some(rest) => format!("({rest} ++ {part})"),
                None => format!("({part})"),
            });
        }
        written.unwrap_or_else(|| "(([]) :: {Type})".into())
    }

    fn abstraction(&mut self) -> String {
        let mut atoms: Vec<_> = (0..FIELDS.len()).map(Atom::Label).filter(|_| self.dice.chance(25)).collect();
        let labels = atoms.len();
        atoms.push(Atom::Row(self.fresh()));
        atoms.extend(self.several(60, 2, |this| {
            if this.dice.chance(60) { Atom::Name(this.fresh()) } else { Atom::Row(this.fresh()) }
        }));
        let outer = (std::mem::replace(&mut self.atoms, atoms.clone()), std::mem::take(&mut self.records));
        let (body, result) = self.record(3);
        let ty = self.write(&result);
        (self.atoms, self.records) = outer;

        let (mut cons, mut guards, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &atom) in atoms.iter().enumerate().skip(labels) {
            cons.extend(atom.name().map(|name| format!("{name} :: Name")));
            cons.push(format!(
                "{} :: {}",
                atom.contents(),
                if atom.name().is_some() { "Type" } else { "{Type}" }
            ));
            guards.extend(atoms[..index].iter().map(|other| format!("{} ~ {}", other.row(), atom.row())));
            values.push(format!(
                "{} : {}{}",
                atom.value(),
                if atom.name().is_some() { "" } else { "$" },
                atom.contents()
            ));
        }
        let each = |items: &[String], before: &str, after: &str| {
            items.iter().map(|item| [before, item, after].concat()).collect::<String>()
        };
        let (number, is_functor) = (self.fresh(), self.dice.chance(30));
        let name = format!("{}{number}", if is_functor { "Make" } else { "f" });
        let text = if is_functor {
            let items = [
                each(&cons, "\n  con ", ""),
                each(&guards, "\n  constraint ", ""),
                each(&values, "\n  val ", ""),
            ];
            format!(
                "functor {name} (M : sig{}\nend) = struct\n  open M\n  val it : ${ty} = {body}\nend\n",
                items.concat()
            )
        } else {
            format!(
                "fun {name}{}{}{}\n  : ${ty} = {body}\n",
                each(&cons, " [", "]"),
                each(&guards, " [", "]"),
                each(&values, " (", ")")
            )
        };
        self.abstractions.push(Abstraction { name, is_functor, atoms, result });
        text
    }

    /// Binds a record, and checks its fields.
    fn check(&mut self) -> String {
        let (name, mut text) = (format!("v{}", self.fresh()), String::new());
        let (record, row) = match self.dice.chance(50).then(|| self.instance(true, 1)).flatten() {
            Some((functor, arguments, row)) => {
                let structure = format!("M{}", self.fresh());
                let items = arguments.iter().map(|Argument { param, name: con, contents, value }| {
                    let name =
                        param.name().zip(con.as_ref()).map(|(name, con)| format!("con {name} = {con} "));
                    format!(
                        "\n  {}con {} = {contents} val {} = {value}",
                        name.unwrap_or_default(),
                        param.contents(),
                        param.value()
                    )
                });
                text =
                    format!("structure {structure} = {functor} (struct{}\nend)\n", items.collect::<String>());
                (structure + ".it", row)
            }
            None => self.record(3),
        };
        text += &format!("val {name} : ${} = {record}\n", self.write(&row));
        let mut tests: Vec<_> = row
            .iter()
            .filter_map(|atom| Some(format!("{name}.{} = {}", atom.name()?, atom.value())))
            .collect();
        if let Some(field) = row.first().filter(|_| self.dice.chance(30)) {
            tests.push(format!("count {name} = {}", row.len()));
            let unwrapped = format!(
                "case (wrap {name}).{} of Some y => y = {} | None => False",
                field.name().unwrap_or_default(),
                field.value()
            );
            tests.push(unwrapped);
        }
        self.records.push((name, row));
        tests.iter().fold(text, |text, test| {
            format!("{text}val ok{} : int = 1 / (if ({test}) then 1 else 0)\n", self.fresh())
        })
    }

    /// A function or a functor, arguments for it, and the row of its result.
    fn instance(&mut self, is_functor: bool, depth: u32) -> Option<(String, Vec<Argument>, Row)> {
        let is_usable = |found: &&Abstraction| {
            let mut labels = found.atoms.iter().filter(|atom| matches!(atom, Atom::Label(_)));
            found.is_functor == is_functor && labels.all(|label| self.atoms.contains(label))
        };
        let callee = self.dice.any(&self.abstractions.iter().filter(is_usable).collect::<Vec<_>>())?.clone();
        let (mut taken, params): (Row, Row) =
            callee.atoms.iter().partition(|atom| matches!(atom, Atom::Label(_)));
        let (mut arguments, mut result) = (Vec::new(), &callee.result & &taken);
        // Names come first in a set, so they are chosen before the rows can take them all.
        for param in params {
            let (argument, row) = if param.name().is_some() {
                let free = self.atoms.iter().filter(|atom| atom.name().is_some() && !taken.contains(atom));
                let field = *self.dice.any(&free.collect::<Vec<_>>())?;
                (
                    Argument { param, name: field.con(), contents: field.contents(), value: field.value() },
                    Row::from([field]),
                )
            } else {
                let (record, row) = self.record_without(&taken, depth);
                (Argument { param, name: None, contents: self.write(&row), value: record }, row)
            };
            result.extend(row.iter().filter(|_| callee.result.contains(&param)));
            taken.extend(row);
            arguments.push(argument);
        }
        arguments.sort_by_key(|argument| callee.atoms.iter().position(|atom| *atom == argument.param));
        Some((callee.name, arguments, result))
    }

    /// An atomic expression for a record, and its row.
    fn record(&mut self, depth: u32) -> (String, Row) {
        let inner = depth.saturating_sub(1);
        self.phrase(|this| match this.dice.below(if depth == 0 { 2 } else { 12 }) {
            1 if let Some(bound) = this.dice.any(&this.records) => bound,
            2..6 => {
                let (left, taken) = this.record(inner);
                let (right, row) = this.record_without(&taken, inner);
                (format!("({left} ++ {right})"), &taken | &row)
            }
            6 => {
                let unwanted = this.atoms.iter().copied().filter(|_| this.dice.chance(40)).collect();
                this.record_without(&unwanted, inner)
            }
            7 => {
                let (record, row) = this.record(inner);
                match this
                    .dice
                    .any(&row.iter().filter_map(|atom| Some((*atom, atom.name()?))).collect::<Vec<_>>())
                {
                    Some((atom, name)) => (format!("{{{name} = ({record}).{name}}}"), Row::from([atom])),
                    None => (format!("({record} : ${})", this.write(&row)), row),
                }
            }
            8.. if let Some((function, arguments, row)) = this.instance(false, inner) => {
                let cons =
                    arguments.iter().flat_map(|argument| argument.name.iter().chain([&argument.contents]));
                let cons: String = cons.map(|con| format!(" [{con}]")).collect();
                let values: String =
                    arguments.iter().map(|argument| format!(" {}", argument.value)).collect();
                (format!("({function}{cons}{values})"), row)
            }
            _ => {
                let atom = this.dice.any(&this.atoms).expect("an atom in scope");
                (
                    atom.name().map_or_else(|| atom.value(), |name| format!("{{{name} = {}}}", atom.value())),
                    Row::from([atom]),
                )
            }
        })
    }

    /// A record from which any of `unwanted` have been cut.
    fn record_without(&mut self, unwanted: &Row, depth: u32) -> (String, Row) {
        let (record, row) = self.record(depth);
        let cut = &row & unwanted;
        let text = match cut.first().and_then(|atom| atom.con()) {
            _ if cut.is_empty() => record,
            Some(name) if cut.len() == 1 => format!("({record} -- {name})"),
            _ => format!("({record} --- {})", self.write(&cut)),
        };
        (text, &row - &cut)
    }
}
