//! The known fields of a flexible record, which grow by one with each selection.

use signet_kernel::syntax::Label;

use super::Statics;
use super::types::{Fields, Type, find_field};

/// Runs of fields, each sorted and less than half as long as the next. So a field is copied only a
/// logarithmic number of times as others join it. No label is in two runs.
pub(crate) struct Row<'a> {
    run: Fields<'a>,
    rest: Option<&'a Row<'a>>,
}

impl<'a> Row<'a> {
    pub fn new(fields: Fields<'a>) -> Self {
        Self { run: fields, rest: None }
    }

    /// The first run, and the row of the others.
    pub(super) fn split(&self) -> (Fields<'a>, Option<&'a Row<'a>>) {
        (self.run, self.rest)
    }

    fn runs(&'a self) -> impl Iterator<Item = Fields<'a>> {
        std::iter::successors(Some(self), |row| row.rest).map(|row| row.run)
    }

    pub fn find(&'a self, label: Label) -> Option<Type<'a>> {
        self.runs().find_map(|run| find_field(run, label))
    }

    pub fn sorted(&'a self) -> Vec<(Label, Type<'a>)> {
        let mut fields: Vec<_> = self.runs().flatten().copied().collect();
        fields.sort_by_key(|field| field.0);
        fields
    }

    fn len(&'a self) -> usize {
        self.runs().map(<[_]>::len).sum()
    }
}

impl<'a> Statics<'a> {
    /// The fields of both rows. The types that `a` and `b` give to a label that they share go to `common`.
    pub(super) fn union(
        &self,
        a: &'a Row<'a>,
        b: &'a Row<'a>,
        common: &mut Vec<(Type<'a>, Type<'a>)>,
    ) -> &'a Row<'a> {
        let swapped = a.len() < b.len();
        let (large, small) = if swapped { (b, a) } else { (a, b) };
        let mut run = Vec::new();
        for (label, ty) in small.sorted() {
            match large.find(label) {
                Some(other) => common.push(if swapped { (ty, other) } else { (other, ty) }),
                None => run.push((label, ty)),
            }
        }
        if run.is_empty() {
            return large;
        }
        let mut rest = Some(large);
        while let Some(row) = rest.filter(|row| row.run.len() <= 2 * run.len()) {
            run.extend(row.run);
            rest = row.rest;
        }
        run.sort_by_key(|field| field.0);
        self.spend(run.len() / 4);
        self.alloc(Row { run: self.list(&run), rest })
    }
}
