//! Rows in normal form. Keeping them as bags gives Ur's laws for `++` (identity, commutativity,
//! associativity), and `map` below gives those for fields, distribution and fusion. The identity law
//! for `map` is in the comparison of pieces.

use crate::checker::Checker;
use crate::refusal::{Reason, Result, holds};
use crate::semantic::{Class, Form, Piece, Ptr, Row, Shape, Value};
use crate::syntax::Label;

impl<'a> Checker<'a> {
    /// Any value of a row kind, as a row.
    pub(crate) fn row(&self, value: Value<'a>) -> Row<'a> {
        match *value {
            Shape::Row(row) => row,
            _ => Row { fields: &[], pieces: self.arena.alloc([Piece::Mapped(None, value)]) },
        }
    }

    fn intern_row(&mut self, row: Row<'a>) -> Value<'a> {
        *self.values.rows.entry(row).or_insert_with(|| Ptr(self.arena.alloc(Shape::Row(row))))
    }

    fn make_row(&mut self, fields: &mut [(Label, Value<'a>)], pieces: &[Piece<'a>]) -> Value<'a> {
        self.spend(Row { fields, pieces }.size());
        fields.sort_by_key(|field| field.0);
        let (fields, pieces) = (self.arena.alloc_slice_copy(fields), self.arena.alloc_slice_copy(pieces));
        self.intern_row(Row { fields, pieces })
    }

    /// The type of records with these fields, which are sorted.
    pub(crate) fn product(&mut self, fields: &'a [(Label, Value<'a>)]) -> Value<'a> {
        let row = self.intern_row(Row { fields, pieces: &[] });
        self.record_of(row)
    }

    pub(crate) fn literal_row(&mut self, named: &[(Value<'a>, Value<'a>)]) -> Value<'a> {
        let (mut fields, mut pieces) = (Vec::new(), Vec::new());
        for &(name, contents) in named {
            match *name {
                Shape::Name(label) => fields.push((label, contents)),
                _ => pieces.push(Piece::Field(name, contents)),
            }
        }
        self.make_row(&mut fields, &pieces)
    }

    pub(crate) fn concat(&mut self, left: Value<'a>, right: Value<'a>) -> Value<'a> {
        let (left, right) = (self.row(left), self.row(right));
        self.make_row(&mut [left.fields, right.fields].concat(), &[left.pieces, right.pieces].concat())
    }

    pub(crate) fn map(&mut self, function: Value<'a>, row: Value<'a>) -> Result<Value<'a>> {
        let row = self.row(row);
        let (mut fields, mut pieces) = (row.fields.to_vec(), row.pieces.to_vec());
        for (_, contents) in &mut fields {
            *contents = self.apply(function, *contents)?;
        }
        for piece in &mut pieces {
            match piece {
                Piece::Field(_, contents) => *contents = self.apply(function, *contents)?,
                Piece::Mapped(Some(inner), _) => *inner = self.alloc(Shape::Compose(function, *inner)),
                Piece::Mapped(none, _) => *none = Some(function),
            }
        }
        Ok(self.make_row(&mut fields, &pieces))
    }

    /// What is left of `whole` without `part`. Both are rows of `kind`.
    pub(crate) fn subtract(
        &mut self,
        whole: Value<'a>,
        part: Value<'a>,
        kind: Class<'a>,
    ) -> Result<Value<'a>> {
        let (whole, part) = (self.row(whole), self.row(part));
        self.spend(whole.size());
        let (mut fields, mut namesakes) = (Vec::new(), Vec::new());
        let mut unmatched = part.fields.iter().peekable();
        // Fields of one label pair off in any order, as the unknown rows that they may stand for do.
        for run in whole.fields.chunk_by(|a, b| a.0 == b.0) {
            namesakes.extend_from_slice(run);
            while let Some(&(_, wanted)) =
                unmatched.next_if(|wanted| namesakes.first().is_some_and(|field| field.0 == wanted.0))
            {
                let found = match *namesakes {
                    [(_, only)] => self.equivalent(only, wanted, kind).map(|()| 0)?,
                    _ => self.find(&namesakes, |this, field| this.equivalent(field.1, wanted, kind))?,
                };
                namesakes.remove(found);
            }
            fields.append(&mut namesakes);
        }
        if let Some(&(label, _)) = unmatched.next() {
            return self.refuse(Reason::MissingLabel(label));
        }
        let mut pieces = whole.pieces.to_vec();
        for &wanted in part.pieces {
            let found = self.find(&pieces, |this, piece| this.same_piece(piece, wanted, kind))?;
            pieces.remove(found);
        }
        Ok(self.make_row(&mut fields, &pieces))
    }

    /// The position of the first field or piece that passes a test.
    pub(crate) fn find<T: Copy>(
        &mut self,
        pieces: &[T],
        mut test: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<usize> {
        self.spend(pieces.len());
        for (position, &piece) in pieces.iter().enumerate() {
            if holds(self.deeper(|this| test(this, piece)))? {
                return Ok(position);
            }
        }
        self.refuse(Reason::MissingField)
    }

    fn same_piece(&mut self, a: Piece<'a>, b: Piece<'a>, kind: Class<'a>) -> Result<()> {
        match (a, b) {
            (Piece::Field(name, a), Piece::Field(other, b)) => {
                self.same_path(name, other)?;
                self.equivalent(a, b, kind)
            }
            (Piece::Mapped(f, row), Piece::Mapped(g, other)) => {
                let Form::Row(element) = *self.same_path(row, other)? else {
                    return self.refuse(Reason::KindMismatch);
                };
                let field = self.fresh(None, element)?;
                let a = f.map_or(Ok(field), |f| self.apply(f, field))?;
                let b = g.map_or(Ok(field), |g| self.apply(g, field))?;
                self.equivalent(a, b, kind)
            }
            _ => self.refuse(Reason::NotEqual),
        }
    }
}
