//! Exhaustiveness, by Maranget's algorithm ("Warnings for pattern matching", 2007).

use rustc_hash::FxHashMap;
use signet_common::Symbols;
use signet_kernel::syntax::Label;

use super::describe::label_text;
use crate::typed::{Pat, PatForm};
use crate::types::Types;

/// The patterns that an arm has left to match, the next one last.
type Row<'t> = Vec<Pat<'t>>;

/// A value that no arm matches, as one pattern for each column, in the same order.
type Witness = Vec<String>;

fn is_wild(pat: Pat) -> bool {
    matches!(pat, PatForm::Wild | PatForm::Var(_))
}

fn atomic(pattern: String) -> String {
    if pattern.contains(' ') && !pattern.starts_with(['(', '{']) { format!("({pattern})") } else { pattern }
}

/// A value that no arm matches, as a pattern. `types` only pays for the search.
pub fn unmatched<'t>(types: &mut Types<'t>, symbols: &Symbols, arms: &[Pat<'t>]) -> Option<String> {
    if arms.iter().any(|arm| is_wild(arm)) {
        return None;
    }
    Search { types, symbols }
        .unmatched(arms.iter().map(|&arm| vec![arm]).collect(), 1)
        .map(|witness| witness.concat())
}

struct Search<'s, 't> {
    types: &'s mut Types<'t>,
    symbols: &'s Symbols,
}

impl<'t> Search<'_, 't> {
    fn unmatched(&mut self, mut rows: Vec<Row<'t>>, width: usize) -> Option<Witness> {
        self.types.spend(1 + rows.len() * width);
        if rows.is_empty() {
            return Some(vec!["_".into(); width]);
        } else if self.types.exhausted || rows.iter().any(|row| row.iter().rev().all(|pat| is_wild(pat))) {
            return None;
        }
        let column: Vec<Pat> = rows.iter_mut().filter_map(Vec::pop).collect();
        let rest = |keep: &dyn Fn(Pat) -> bool| -> Vec<Row<'t>> {
            column.iter().zip(&rows).filter(|row| keep(row.0)).map(|row| row.1.clone()).collect()
        };
        let first = match column.iter().find(|pat| !is_wild(pat)) {
            Some(PatForm::Record(_)) => return self.unmatched_record(&column, rows, width - 1),
            Some(PatForm::Construct(constructor, _)) => {
                let constructors = constructor.datatype.constructors;
                let mut arms: Vec<Vec<usize>> = vec![Vec::new(); constructors.len()];
                for (position, pat) in column.iter().enumerate() {
                    if let PatForm::Construct(constructor, _) = pat
                        && let Some(arms) = arms.get_mut(constructor.index)
                    {
                        arms.push(position);
                    }
                }
                match arms.iter().position(Vec::is_empty).map(|index| constructors[index]) {
                    Some((name, arg)) => {
                        format!("{}{}", self.symbols.text(name), if arg.is_some() { " _" } else { "" })
                    }
                    None => {
                        let defaults = rest(&is_wild);
                        return arms.iter().zip(constructors).find_map(|(arms, &(name, arg))| {
                            let own = arms.iter().map(|&arm| match column[arm] {
                                PatForm::Construct(_, Some(arg)) => (&rows[arm], *arg),
                                _ => (&rows[arm], &PatForm::Wild),
                            });
                            let all = own.chain(defaults.iter().map(|row| (row, &PatForm::Wild)));
                            let rows = all.map(|(row, arg)| [&row[..], &[arg]].concat()).collect();
                            let mut witness = self.unmatched(rows, width)?;
                            let contents = witness.pop().filter(|_| arg.is_some()).map(atomic);
                            witness.push(
                                [self.symbols.text(name).to_owned()]
                                    .into_iter()
                                    .chain(contents)
                                    .collect::<Vec<_>>()
                                    .join(" "),
                            );
                            Some(witness)
                        });
                    }
                }
            }
            // Constants never cover their type.
            _ => "_".into(),
        };
        let mut witness = self.unmatched(rest(&is_wild), width - 1)?;
        witness.push(first);
        Some(witness)
    }

    /// Replaces a column of records by one for each field that any of them mentions.
    fn unmatched_record(
        &mut self,
        column: &[Pat<'t>],
        mut rows: Vec<Row<'t>>,
        width: usize,
    ) -> Option<Witness> {
        let fields = |pat: Pat<'t>| if let PatForm::Record(fields) = pat { *fields } else { &[] };
        let (mut labels, mut positions) = (Vec::new(), FxHashMap::default());
        for &(label, _) in column.iter().flat_map(|pat| fields(pat)) {
            positions.entry(label).or_insert_with(|| {
                labels.push(label);
                labels.len()
            });
        }
        let total = width + labels.len();
        for (row, pat) in rows.iter_mut().zip(column) {
            row.resize(total, &PatForm::Wild);
            fields(pat).iter().for_each(|&(label, pat)| row[total - positions[&label]] = pat);
        }
        let mut witness = self.unmatched(rows, total)?;
        let contents = witness.split_off(width).into_iter().rev();
        let is_tuple =
            labels.len() > 1 && labels.iter().zip(1..).all(|(&label, index)| label == Label::Index(index));
        witness.push(match is_tuple {
            true => format!("({})", contents.collect::<Vec<_>>().join(", ")),
            false => {
                let field = |(&label, pattern)| format!("{} = {pattern}", label_text(self.symbols, label));
                format!("{{{}}}", labels.iter().zip(contents).map(field).collect::<Vec<_>>().join(", "))
            }
        });
        Some(witness)
    }
}
