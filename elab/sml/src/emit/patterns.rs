//! Patterns of the IL.

use signet_kernel::syntax::{self as il, PatId};

use crate::emit::Emitter;
use crate::statics::types::{Type, position};
use crate::tree::{Pat, PatKind};

impl<'a> Emitter<'_, 'a, '_> {
    pub(super) fn pat(&mut self, pat: &Pat<'a>) -> PatId {
        let id = match pat.kind {
            PatKind::Wild => self.builder.shared_pat(il::Pat::Wild),
            PatKind::Var(place) => self.bind(place).into(),
            PatKind::Literal(literal, ty) => {
                let (constant, tag) = self.constant(literal, ty);
                let constant = self.builder.shared_pat(il::Pat::Literal(constant));
                tag.map_or(constant, |tag| self.builder.shared_pat(il::Pat::Construct(tag, Some(constant))))
            }
            PatKind::Record(fields, _) => {
                let arena = self.builder.arena();
                let fields = arena
                    .alloc_slice_fill_iter(fields.iter().map(|(label, field)| (*label, self.pat(field))));
                self.builder.pat(il::Pat::Record(fields))
            }
            PatKind::Construct(instance, Some(contents)) if instance.value.is_ref() => {
                let contents = self.pat(contents);
                self.builder.pat(il::Pat::Ref(contents))
            }
            PatKind::Construct(instance, arg) => {
                let (tag, arg) = (self.tag(instance), arg.map(|arg| self.pat(arg)));
                let (builder, pat) = (&mut *self.builder, il::Pat::Construct(tag, arg));
                if arg.is_none() { builder.shared_pat(pat) } else { builder.pat(pat) }
            }
            PatKind::Vector(element, items) => self.vector_pat(element, items),
            PatKind::Layered(place, inner) => {
                let both = il::Pat::And(self.bind(place).into(), self.pat(inner));
                self.builder.pat(both)
            }
            PatKind::Or(sides) => {
                let sides: Vec<_> = sides.iter().map(|side| self.pat(side)).collect();
                let either =
                    sides.into_iter().reduce(|left, right| self.builder.pat(il::Pat::Or(left, right)));
                either.unwrap_or_else(|| self.builder.shared_pat(il::Pat::Wild))
            }
        };
        self.builder.locate(id.0, pat.span);
        id
    }

    pub(super) fn tuple_pat(&mut self, items: &[PatId]) -> PatId {
        let fields = self.builder.arena().alloc_slice_fill_with(items.len(), |i| (position(i), items[i]));
        self.builder.pat(il::Pat::Record(fields))
    }

    fn vector_pat(&mut self, element: Type<'a>, items: &[Pat<'a>]) -> PatId {
        let ([nil, cons], tag) = (self.list_tags(element), self.vector_tag(element));
        let items: Vec<_> = items.iter().map(|item| self.pat(item)).collect();
        let nil = self.builder.shared_pat(il::Pat::Construct(nil, None));
        let list = items.into_iter().rev().fold(nil, |tail, head| {
            let pair = self.tuple_pat(&[head, tail]);
            self.builder.pat(il::Pat::Construct(cons, Some(pair)))
        });
        self.builder.pat(il::Pat::Construct(tag, Some(list)))
    }
}
