//! Whether a match is exhaustive and irredundant (section 4.11).
//!
//! One pass splits the matrix of patterns on its first column, as a match compiler would. An arm is
//! useful if it heads some final case, and a case that no arm reaches is an example of what is missed.

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Diagnostic, Span, Symbol};
use signet_kernel::syntax::Label;

use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::{Level, MatchChecks};
use crate::report::hints;
use crate::statics::env::{Datatype, Status, Value};
use crate::statics::types::{TypeKind, is_tuple};
use crate::syntax::ast::{Literal, Magnitude};
use crate::tree::{Arm, Pat, PatKind, is_irrefutable};

/// The cases that one match may cost, besides those for each arm. Past that it gets no warning.
const BUDGET: usize = 200_000;
const BUDGET_PER_ARM: usize = 200;

/// The kind of phrase that a match belongs to.
#[derive(Clone, Copy)]
pub(super) enum Construct {
    Match,
    Clauses { name: Symbol, arity: usize },
    Handler,
    Binding,
}

/// What a pattern tests for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head<'a> {
    /// By name, since two views of a datatype may list its constructors in different orders.
    Constructor(Symbol),
    Exception(*const Value<'a>),
    Literal(Literal<'a>),
    Vector(usize),
}

/// The patterns that an arm still has to match, in order. `None` is a wildcard.
struct Cell<'m, 'a> {
    pat: Option<&'a Pat<'a>>,
    next: Rest<'m, 'a>,
}

type Rest<'m, 'a> = Option<&'m Cell<'m, 'a>>;

#[derive(Clone, Copy)]
struct Row<'m, 'a> {
    arm: usize,
    cells: Rest<'m, 'a>,
    /// How many of the cells are not wildcards.
    tests: usize,
    /// The alternatives of or-patterns that it has taken.
    taken: Rest<'m, 'a>,
}

/// A value that no arm matches.
enum Witness<'a> {
    Any,
    Constructor(Symbol, Option<Box<Witness<'a>>>),
    Literal(Literal<'a>),
    /// A string of this length.
    String(usize),
    Record(Vec<(Label, Witness<'a>)>, bool),
    Vector(Vec<Witness<'a>>),
}

/// One witness for each column, the first column's last.
type Missed<'a> = Option<Vec<Witness<'a>>>;

struct Matrix<'m> {
    arena: &'m Bump,
    useful: Vec<bool>,
    /// The addresses of the alternatives that some value needs.
    useful_alternatives: FxHashSet<usize>,
    budget: usize,
    /// The current case differs from the arms only in its exceptions, and the project does not want those reported.
    is_excused: bool,
}

fn test<'a>(mut pat: &'a Pat<'a>) -> Option<&'a Pat<'a>> {
    while let PatKind::Layered(_, inner) = pat.kind {
        pat = inner;
    }
    (!matches!(pat.kind, PatKind::Wild | PatKind::Var(_))).then_some(pat)
}

/// What a pattern tests for, and the patterns inside it.
fn head<'a>(pat: &'a Pat<'a>) -> Option<(Head<'a>, &'a [Pat<'a>])> {
    Some(match pat.kind {
        PatKind::Literal(&literal, _) => (Head::Literal(literal), &[]),
        PatKind::Vector(_, items) => (Head::Vector(items.len()), items),
        PatKind::Construct(constructor, arg) => {
            let head = match constructor.value.status {
                Status::Constructor(datatype, index) => Head::Constructor(datatype.constructors[index].name),
                _ => Head::Exception(constructor.value),
            };
            (head, arg.map_or(&[], std::slice::from_ref))
        }
        _ => return None,
    })
}

impl<'m> Matrix<'m> {
    fn push<'a>(&mut self, row: Row<'m, 'a>, pat: Option<&'a Pat<'a>>) -> Row<'m, 'a> {
        let pat = pat.and_then(test);
        self.budget = self.budget.saturating_sub(1);
        let cells = Some(&*self.arena.alloc(Cell { pat, next: row.cells }));
        Row { cells, tests: row.tests + usize::from(pat.is_some()), ..row }
    }

    /// Takes the first column off a row, once for each alternative of an or-pattern there.
    fn pop<'a>(
        &self,
        row: Row<'m, 'a>,
        pat: Option<&'a Pat<'a>>,
        column: &mut Vec<(Option<&'a Pat<'a>>, Row<'m, 'a>)>,
    ) {
        match pat.map(|pat| pat.kind) {
            Some(PatKind::Or(sides)) => {
                for side in sides {
                    let taken = Some(&*self.arena.alloc(Cell { pat: Some(side), next: row.taken }));
                    self.pop(Row { taken, ..row }, test(side), column);
                }
            }
            _ => column.push((pat, row)),
        }
    }

    fn split<'a>(&mut self, rows: &[Row<'m, 'a>], width: usize) -> Missed<'a> {
        let Some(first) = rows.first() else {
            return (!self.is_excused).then(|| (0..width).map(|_| Witness::Any).collect());
        };
        if first.tests == 0 || self.budget == 0 {
            self.useful[first.arm] = true;
            let taken = std::iter::successors(first.taken, |cell| cell.next).filter_map(|cell| cell.pat);
            self.useful_alternatives.extend(taken.map(|side| std::ptr::from_ref(side).addr()));
            return None;
        }
        self.budget = self.budget.saturating_sub(rows.len());
        let mut column = Vec::with_capacity(rows.len());
        for (row, cell) in rows.iter().filter_map(|row| Some((row, row.cells?))) {
            let rest = Row { cells: cell.next, tests: row.tests - usize::from(cell.pat.is_some()), ..*row };
            self.pop(rest, cell.pat, &mut column);
            if row.tests == 0 {
                break;
            }
        }
        match column.iter().find_map(|entry| entry.0) {
            Some(&Pat { kind: PatKind::Record(_, ty), .. }) => {
                let all = if let TypeKind::Record(fields) = ty.form() { Some(fields.len()) } else { None };
                self.split_record(&column, width, all)
            }
            sample => self.split_heads(&column, width, sample),
        }
    }

    fn split_record<'a>(
        &mut self,
        column: &[(Option<&'a Pat<'a>>, Row<'m, 'a>)],
        width: usize,
        all: Option<usize>,
    ) -> Missed<'a> {
        let fields = |pat: Option<&'a Pat<'a>>| match pat.map(|pat| pat.kind) {
            Some(PatKind::Record(fields, _)) => fields,
            _ => &[],
        };
        let mut labels: Vec<Label> =
            column.iter().flat_map(|entry| fields(entry.0)).map(|field| field.0).collect();
        labels.sort_unstable();
        labels.dedup();
        let (mut rows, mut pats) = (Vec::with_capacity(column.len()), vec![None; labels.len()]);
        for &(pat, row) in column {
            if self.budget == 0 {
                return None;
            }
            for (label, field) in fields(pat) {
                labels.binary_search(label).into_iter().for_each(|index| pats[index] = Some(field));
            }
            rows.push(pats.iter_mut().rev().fold(row, |row, pat| self.push(row, pat.take())));
        }
        let mut missed = self.split(&rows, width - 1 + labels.len())?;
        let parts = missed.split_off(width - 1).into_iter().rev();
        missed.push(Witness::Record(labels.iter().copied().zip(parts).collect(), all != Some(labels.len())));
        Some(missed)
    }

    fn split_heads<'a>(
        &mut self,
        column: &[(Option<&'a Pat<'a>>, Row<'m, 'a>)],
        width: usize,
        sample: Option<&'a Pat<'a>>,
    ) -> Missed<'a> {
        let mut index: FxHashMap<Head<'a>, usize> = FxHashMap::default();
        let mut cases: Vec<(&'a Pat<'a>, usize, Vec<Row<'m, 'a>>)> = Vec::new();
        let mut others = Vec::new();
        for &(pat, row) in column {
            if self.budget == 0 {
                return None;
            }
            let Some((pat, (head, parts))) = pat.and_then(|pat| Some((pat, head(pat)?))) else {
                others.push(row);
                self.budget = self.budget.saturating_sub(cases.len());
                cases.iter_mut().for_each(|case| case.2.push(self.widen(row, case.1)));
                continue;
            };
            let case = *index.entry(head).or_insert_with(|| {
                self.budget = self.budget.saturating_sub(others.len());
                cases.push((
                    pat,
                    parts.len(),
                    others.iter().map(|&row| self.widen(row, parts.len())).collect(),
                ));
                cases.len() - 1
            });
            if cases[case].1 == parts.len() {
                cases[case].2.push(parts.iter().rev().fold(row, |row, part| self.push(row, Some(part))));
            }
        }
        let mut missed = absent(sample, &index).and_then(|absent| {
            let was_excused = self.is_excused;
            self.is_excused &= index.keys().all(|head| matches!(head, Head::Exception(_)));
            let missed = self.split(&others, width - 1);
            self.is_excused = was_excused;
            let mut missed = missed?;
            missed.push(absent);
            Some(missed)
        });
        for (pat, arity, rows) in cases {
            if let (Some(mut inside), None) = (self.split(&rows, width - 1 + arity), &missed) {
                let parts = inside.split_off(width - 1).into_iter().rev().collect();
                inside.push(rebuild(pat, parts));
                missed = Some(inside);
            }
        }
        missed
    }

    /// Finds the outermost alternatives of a useful pattern that no value needs.
    fn useless_alternatives(&self, pat: &Pat<'_>, found: &mut Vec<Span>) {
        match pat.kind {
            PatKind::Or(sides) => {
                for side in sides {
                    if self.useful_alternatives.contains(&std::ptr::from_ref(side).addr()) {
                        self.useless_alternatives(side, found);
                    } else {
                        found.push(side.span);
                    }
                }
            }
            PatKind::Layered(_, inner) | PatKind::Construct(_, Some(inner)) => {
                self.useless_alternatives(inner, found)
            }
            PatKind::Record(fields, _) => {
                fields.iter().for_each(|field| self.useless_alternatives(&field.1, found))
            }
            PatKind::Vector(_, items) => items.iter().for_each(|item| self.useless_alternatives(item, found)),
            _ => {}
        }
    }

    fn widen<'a>(&mut self, row: Row<'m, 'a>, arity: usize) -> Row<'m, 'a> {
        (0..arity).fold(row, |row, _| self.push(row, None))
    }
}

fn constructor<'a>(datatype: &Datatype<'a>, index: usize, arg: Option<Witness<'a>>) -> Witness<'a> {
    let constructor = datatype.constructors[index];
    Witness::Constructor(constructor.name, constructor.arg.map(|_| Box::new(arg.unwrap_or(Witness::Any))))
}

/// A value whose head none of the column's patterns has, unless they have every head.
fn absent<'a>(sample: Option<&'a Pat<'a>>, present: &FxHashMap<Head<'a>, usize>) -> Option<Witness<'a>> {
    let unused = |limit: u64, literal: fn(u64) -> Literal<'a>| {
        (0..limit)
            .map(literal)
            .find(|&literal| !present.contains_key(&Head::Literal(literal)))
            .map(Witness::Literal)
    };
    match sample.map(|pat| pat.kind) {
        Some(PatKind::Construct(instance, _))
            if let Status::Constructor(datatype, _) = instance.value.status =>
        {
            let index = datatype
                .constructors
                .iter()
                .position(|own| !present.contains_key(&Head::Constructor(own.name)))?;
            Some(constructor(datatype, index, None))
        }
        Some(PatKind::Literal(literal, ty)) => {
            let bits = if let TypeKind::App(name, _) = ty.form() {
                name.numeric.get().and_then(|n| n.bits)
            } else {
                None
            };
            let count = |bits: u32| 1u64.checked_shl(bits).unwrap_or(u64::MAX);
            match literal {
                Literal::Int { .. } => {
                    let half = bits.map_or(u64::MAX, |bits| count(bits - 1));
                    unused(half, |n| Literal::Int { negative: false, magnitude: Magnitude::Small(n) })
                        .or_else(|| {
                            unused(half, |n| Literal::Int {
                                negative: true,
                                magnitude: Magnitude::Small(n + 1),
                            })
                        })
                }
                Literal::Word(_) => {
                    unused(bits.map_or(u64::MAX, count), |n| Literal::Word(Magnitude::Small(n)))
                }
                Literal::Char(_) if bits.is_none_or(|bits| bits == 8) => {
                    unused(256, |n| Literal::Char((n as u32 + 97) % 256))
                }
                Literal::Char(_) => unused(u64::MAX, |n| Literal::Char(n as u32 + 97)),
                _ => Some(Witness::String(absent_length(present))),
            }
        }
        Some(PatKind::Vector(..)) => {
            Some(Witness::Vector((0..absent_length(present)).map(|_| Witness::Any).collect()))
        }
        _ => Some(Witness::Any),
    }
}

/// The least length that none of these strings or vectors has.
fn absent_length(present: &FxHashMap<Head<'_>, usize>) -> usize {
    let length = |head: &Head<'_>| match *head {
        Head::Literal(Literal::String(bytes)) => Some(bytes.len()),
        Head::Vector(length) => Some(length),
        _ => None,
    };
    let lengths: FxHashSet<_> = present.keys().filter_map(length).collect();
    (0..).find(|length| !lengths.contains(length)).unwrap_or_default()
}

/// The value with the head of `pat` and these parts.
fn rebuild<'a>(pat: &'a Pat<'a>, mut parts: Vec<Witness<'a>>) -> Witness<'a> {
    match pat.kind {
        PatKind::Literal(&literal, _) => Witness::Literal(literal),
        PatKind::Construct(instance, _) => match (instance.value.status, instance.value.slot) {
            (Status::Constructor(datatype, index), _) => constructor(datatype, index, parts.pop()),
            (_, Label::Value(name)) => Witness::Constructor(name, parts.pop().map(Box::new)),
            _ => Witness::Any,
        },
        _ => Witness::Vector(parts),
    }
}

impl<'a> Elaborator<'a, '_> {
    pub(super) fn check_coverage(&mut self, arms: &'a [Arm<'a>], construct: Construct, span: Span) {
        let levels = self.context.annotations;
        let MatchChecks { nonexhaustive: inexhaustive, ignores_exceptions, redundant } = match construct {
            Construct::Match | Construct::Clauses { .. } => levels.matches,
            Construct::Handler => levels.handlers,
            Construct::Binding => levels.bindings,
        };
        let is_handler = matches!(construct, Construct::Handler);
        if matches!(arms, [only] if is_irrefutable(&only.pat) && !is_handler) {
            return;
        }
        if hints::has_lost_constructor(self, arms) {
            return;
        }
        let arena = Bump::new();
        let budget = BUDGET + BUDGET_PER_ARM * arms.len();
        let mut matrix = Matrix {
            arena: &arena,
            useful: vec![false; arms.len()],
            useful_alternatives: FxHashSet::default(),
            budget,
            is_excused: ignores_exceptions,
        };
        let row = |(index, arm): (usize, &'a Arm<'a>)| {
            matrix.push(Row { arm: index, cells: None, tests: 0, taken: None }, Some(&arm.pat))
        };
        let rows: Vec<_> = arms.iter().enumerate().map(row).collect();
        let missed = matrix.split(&rows, 1).and_then(|mut missed| missed.pop());
        if matrix.budget == 0 {
            return;
        }
        if let Some(missed) = missed.filter(|_| inexhaustive != Level::Ignore) {
            let code =
                if inexhaustive == Level::Error { codes::INEXHAUSTIVE_ERROR } else { codes::INEXHAUSTIVE };
            let message = match (construct, &missed) {
                (Construct::Binding, _) => {
                    format!("this pattern does not match `{}`", self.witness(&missed, 0, 0))
                }
                (Construct::Clauses { name, arity }, _) => {
                    let args = match &missed {
                        Witness::Record(args, _) if arity > 1 => {
                            args.iter().map(|arg| self.witness(&arg.1, 2, 0)).collect()
                        }
                        _ => vec![self.witness(&missed, 2, 0)],
                    };
                    format!("no clause matches `{} {}`", self.text(name), args.join(" "))
                }
                _ => format!("no rule of this match covers `{}`", self.witness(&missed, 0, 0)),
            };
            self.error(code, span, message);
        }
        let code = if redundant == Level::Error { codes::REDUNDANT_ERROR } else { codes::REDUNDANT };
        let useless = (0..arms.len()).filter(|&index| !matrix.useful[index] && redundant != Level::Ignore);
        for (count, index) in useless.enumerate() {
            let message = "this pattern is redundant: the earlier ones match all that it does";
            let mut diagnostic = Diagnostic::new(code, arms[index].pat.span, message);
            if count == 0 {
                hints::explain_redundancy(self, &mut diagnostic, &arms[..index], is_handler);
            }
            self.report(diagnostic);
        }
        if redundant != Level::Ignore && !matrix.useful.contains(&false) {
            hints::stray_constructors(self, arms, is_handler);
        }
        let mut alternatives = Vec::new();
        for (arm, _) in arms.iter().zip(&matrix.useful).filter(|arm| *arm.1 && redundant != Level::Ignore) {
            matrix.useless_alternatives(&arm.pat, &mut alternatives);
        }
        for span in alternatives {
            self.error(code, span, "this alternative is redundant: earlier patterns match all that it does");
        }
    }

    /// A witness as a pattern: at precedence 0 anywhere, at 1 left of `::`, at 2 as an argument.
    fn witness(&self, witness: &Witness<'a>, precedence: u8, depth: u32) -> String {
        let show = |inner: &Witness<'a>, precedence| self.witness(inner, precedence, depth + 1);
        let list = |items: &mut dyn Iterator<Item = String>| items.collect::<Vec<_>>().join(", ");
        let (text, binds) = match witness {
            _ if depth > 12 => ("...".to_owned(), 2),
            Witness::Any => ("_".to_owned(), 2),
            Witness::Literal(literal) => (crate::report::literal(literal), 2),
            Witness::String(length) => (format!("\"{}\"", "a".repeat(*length)), 2),
            Witness::Vector(items) => {
                (format!("#[{}]", list(&mut items.iter().map(|item| show(item, 0)))), 2)
            }
            Witness::Record(fields, false) if is_tuple(fields) => {
                (format!("({})", list(&mut fields.iter().map(|field| show(&field.1, 0)))), 2)
            }
            Witness::Record(fields, is_flexible) => {
                let fields = fields
                    .iter()
                    .map(|(label, field)| format!("{} = {}", self.label_text(*label), show(field, 0)));
                (format!("{{{}}}", list(&mut fields.chain(is_flexible.then(|| "...".to_owned())))), 2)
            }
            Witness::Constructor(name, arg) => match (self.text(*name), arg.as_deref()) {
                ("nil", None) => ("[]".to_owned(), 2),
                (name, None) => (name.to_owned(), 2),
                ("::", Some(Witness::Record(pair, _))) if let [head, tail] = &pair[..] => {
                    (format!("{} :: {}", show(&head.1, 1), show(&tail.1, 0)), 0)
                }
                ("::", Some(_)) => ("_ :: _".to_owned(), 0),
                (name, Some(arg)) => (format!("{name} {}", show(arg, 2)), 1),
            },
        };
        if binds < precedence { format!("({text})") } else { text }
    }
}
