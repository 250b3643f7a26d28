//! Record terms (A.55, A.61 to A.63; Ur, "Expression Typing"). Each rule proves the disjointness that it
//! needs, since a type that comes from an assumption may repeat a name.

use crate::checker::Checker;
use crate::refusal::{Reason, Result, holds};
use crate::semantic::{Piece, Shape, Value};
use crate::syntax::{ConId, Label, TermId};
use crate::table::lookup;
use crate::terms::Typed;
use crate::valuability::Effect;

impl<'a> Checker<'a> {
    /// A term of a record type, and that type's row.
    fn record_term(&mut self, id: TermId) -> Result<Typed<'a>> {
        let (ty, effect) = self.term(id)?;
        Ok((self.row_of(ty)?, effect))
    }

    pub(crate) fn row_of(&self, ty: Value<'a>) -> Result<Value<'a>> {
        let Shape::RecordOf(row) = *ty else { return self.refuse(Reason::TypeMismatch) };
        Ok(row)
    }

    pub(crate) fn record(&mut self, fields: &[(Label, TermId)]) -> Result<Typed<'a>> {
        let mut effect = Effect::Valuable;
        let fields = self.distinct(fields, |this, field| {
            let (ty, field_effect) = this.term(field)?;
            effect = effect.max(field_effect);
            Ok(ty)
        })?;
        Ok((self.product(fields), effect))
    }

    pub(crate) fn select(&mut self, record: TermId, label: Label) -> Result<Typed<'a>> {
        let (row, effect) = self.record_term(record)?;
        Ok((self.labelled_field(row, label)?, effect))
    }

    /// The type of the one field of `row` with this label.
    pub(crate) fn labelled_field(&mut self, row: Value<'a>, label: Label) -> Result<Value<'a>> {
        let whole = self.row(row);
        let Some(ty) = lookup(whole.fields, label) else { return self.refuse(Reason::MissingLabel(label)) };
        let next = whole.fields.get(whole.fields.partition_point(|field| field.0 < label).saturating_add(1));
        // In a closed row, only a neighbour could have the same name.
        if !whole.pieces.is_empty() || next.is_some_and(|next| next.0 == label) {
            let name = self.name(label);
            let field = self.literal_row(&[(name, ty)]);
            self.remove(row, field)?;
        }
        Ok(ty)
    }

    /// What is left of a row of types without `part`, which must be disjoint from it.
    fn remove(&mut self, row: Value<'a>, part: Value<'a>) -> Result<Value<'a>> {
        let subtracted = self.subtract(row, part, self.values.ty);
        self.require(holds(subtracted.map(drop))?, Reason::MissingField)?;
        self.disjoint(part, subtracted?)?;
        subtracted
    }

    pub(crate) fn one_field(&mut self, name: ConId, contents: TermId) -> Result<Typed<'a>> {
        let (name, (ty, effect)) = (self.con_of(name, self.values.name)?, self.term(contents)?);
        let row = self.literal_row(&[(name, ty)]);
        Ok((self.record_of(row), effect))
    }

    pub(crate) fn project_field(&mut self, record: TermId, name: ConId) -> Result<Typed<'a>> {
        let ((row, effect), name) = (self.record_term(record)?, self.con_of(name, self.values.name)?);
        if let Shape::Name(label) = *name {
            return Ok((self.labelled_field(row, label)?, effect));
        }
        let pieces = self.row(row).pieces;
        let position = self.find(pieces, |this, piece| match piece {
            Piece::Field(other, _) => this.same_path(name, other).map(drop),
            Piece::Mapped(..) => this.refuse(Reason::MissingField),
        })?;
        let Some(&Piece::Field(_, ty)) = pieces.get(position) else {
            return self.refuse(Reason::MissingField);
        };
        let field = self.literal_row(&[(name, ty)]);
        self.remove(row, field)?;
        Ok((ty, effect))
    }

    /// The 2008 manual omits the disjointness premise.
    pub(crate) fn join(&mut self, left: TermId, right: TermId) -> Result<Typed<'a>> {
        let (left, right) = (self.record_term(left)?, self.record_term(right)?);
        self.disjoint(left.0, right.0)?;
        let row = self.concat(left.0, right.0);
        Ok((self.record_of(row), left.1.max(right.1)))
    }

    pub(crate) fn cut(&mut self, record: TermId, part: ConId) -> Result<Typed<'a>> {
        let ((row, effect), part) = (self.record_term(record)?, self.type_row(part)?);
        let rest = self.remove(row, part)?;
        Ok((self.record_of(rest), effect))
    }
}
