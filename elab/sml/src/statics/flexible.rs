//! Polymorphism over a flexible record that is resolved later, as in MLton and Poly/ML.
//!
//! In `fun front {first, ...} = first`, the record is generalized while its other labels are unknown. Each use
//! gets a copy, whose fields may have any types, but all the copies must end with one set of labels. The scheme
//! then has a variable for each of those, and is an ordinary one of the Definition.

use std::borrow::Cow;

use signet_kernel::syntax::Label;

use super::Statics;
use super::row::Row;
use super::types::{Constraint, Fields, Shape, Type, TypeKind, find_field};

/// The flexible record that a parameter of a scheme is about, if it is no plain variable.
pub(crate) fn generalized_record(param: Type<'_>) -> Option<Type<'_>> {
    if let TypeKind::Unlisted(record, _) = param.kind.get() { Some(record) } else { None }
}

fn fields(record: Type<'_>) -> Fields<'_> {
    if let TypeKind::Record(fields) = record.form() { fields } else { &[] }
}

/// The type variables that the parameters of a scheme stand for so far.
pub(crate) fn variables<'p, 'a>(params: &'p [Type<'a>]) -> Cow<'p, [Type<'a>]> {
    spread(params, params)
}

/// One type for each of the [`variables`] of `params`, given an argument for each parameter.
pub(crate) fn spread<'p, 'a>(params: &[Type<'a>], args: &'p [Type<'a>]) -> Cow<'p, [Type<'a>]> {
    if params.iter().all(|param| generalized_record(param).is_none()) {
        return Cow::Borrowed(args);
    }
    let mut types = Vec::new();
    for (param, &arg) in params.iter().zip(args) {
        let TypeKind::Unlisted(record, listed) = param.kind.get() else {
            types.push(arg);
            continue;
        };
        let given = fields(generalized_record(arg).unwrap_or(arg));
        let unlisted = fields(record).iter().filter(|field| listed.find(field.0).is_none());
        types.extend(unlisted.map(|&(label, own)| find_field(given, label).unwrap_or(own)));
    }
    Cow::Owned(types)
}

impl<'a> Statics<'a> {
    /// A new flexible record with the labels of `row`, and with its fields mapped.
    pub(super) fn copy_flexible(
        &mut self,
        row: &'a Row<'a>,
        equality: bool,
        mut map: impl FnMut(&mut Self, Type<'a>) -> Type<'a>,
    ) -> Type<'a> {
        let fields: Vec<_> = row.sorted().into_iter().map(|(label, ty)| (label, map(self, ty))).collect();
        self.spend(fields.len() / 4);
        let shape = Shape::Record(self.alloc(Row::new(self.list(&fields))));
        self.constrained(Constraint { equality, shape })
    }

    /// Makes a record that may still be flexible have just the labels of `model`. Fails with a label that only
    /// one of the two has.
    pub fn take_labels(&mut self, record: Type<'a>, model: Fields<'a>) -> Result<(), Label> {
        let record = record.head();
        let lacking = |own: &[(Label, Type<'a>)], other: Fields<'a>| {
            own.iter().find(|field| find_field(other, field.0).is_none()).map_or(Ok(()), |field| Err(field.0))
        };
        self.spend(model.len() / 4);
        match record.kind.get() {
            TypeKind::Record(own) => lacking(own, model).and(lacking(model, own)),
            TypeKind::Unknown(Constraint { equality, shape: Shape::Record(row) }) => {
                lacking(&row.sorted(), model)?;
                let mut unlisted = || {
                    let field = match record.generic.get() {
                        true => self.bound(None, equality),
                        false => self.constrained(Constraint { equality, shape: Shape::Any }),
                    };
                    field.rank.set(record.rank.get());
                    field
                };
                let all =
                    model.iter().map(|&(label, _)| (label, row.find(label).unwrap_or_else(&mut unlisted)));
                let all: Vec<_> = all.collect();
                record.kind.set(TypeKind::Link(self.compound(TypeKind::Record(self.list(&all)))));
                Ok(())
            }
            _ => Ok(()),
        }
    }
}
