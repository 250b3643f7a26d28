//! Blocks: the fields of a record, the components of a structure, or the variables that a closure captures.

use std::rc::Rc;

use signet_kernel::syntax::Label;

use crate::heap::Link;
use crate::value::{Outcome, Value, stuck};

/// Labels in order. A tuple's, which run from 1, are not stored.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Labels(Option<Rc<Vec<Label>>>);

impl Labels {
    /// Sorts `fields` by label, and takes the labels off.
    pub(crate) fn split<T>(mut fields: Vec<(Label, T)>) -> Outcome<(Self, Vec<T>)> {
        fields.sort_unstable_by_key(|field| field.0);
        if fields.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(stuck("a label occurs twice"));
        }
        let (labels, items): (Vec<_>, _) = fields.into_iter().unzip();
        let is_tuple = labels.iter().zip(1..).all(|(&label, index)| label == Label::Index(index));
        Ok((Self((!is_tuple).then(|| Rc::new(labels))), items))
    }
}

/// A small block takes one allocation.
enum Items {
    One([Value; 1]),
    Two([Value; 2]),
    Three([Value; 3]),
    Any(Box<[Value]>),
}

pub(crate) struct Block {
    labels: Labels,
    items: Items,
}

impl Block {
    /// The block of `count` items, which `item` gives in order.
    #[inline]
    pub(crate) fn build(labels: Labels, count: usize, mut item: impl FnMut(usize) -> Value) -> Link<Self> {
        let items = match count {
            1 => Items::One([item(0)]),
            2 => Items::Two([item(0), item(1)]),
            3 => Items::Three([item(0), item(1), item(2)]),
            _ => Items::Any((0..count).map(item).collect()),
        };
        Link::new(Self { labels, items })
    }

    #[inline]
    pub(crate) fn of(labels: Labels, mut items: impl ExactSizeIterator<Item = Value>) -> Link<Self> {
        Self::build(labels, items.len(), |_| items.next().expect("as many items as the iterator said"))
    }

    pub(crate) fn labelled(fields: Vec<(Label, Value)>) -> Outcome<Link<Self>> {
        Labels::split(fields).map(|(labels, items)| Self::of(labels, items.into_iter()))
    }

    #[inline]
    pub(crate) fn items(&self) -> &[Value] {
        match &self.items {
            Items::One(items) => items,
            Items::Two(items) => items,
            Items::Three(items) => items,
            Items::Any(items) => items,
        }
    }

    /// The items, if their labels are a tuple's.
    #[inline]
    pub(crate) fn as_tuple(&self) -> Option<&[Value]> {
        self.labels.0.is_none().then(|| self.items())
    }

    pub(crate) fn labels(&self) -> &Labels {
        &self.labels
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = (Label, Value)> {
        let label = |index| self.labels.0.as_ref().map_or(Label::Index(index as u32 + 1), |all| all[index]);
        self.items().iter().enumerate().map(move |(index, item)| (label(index), item.clone()))
    }

    #[inline]
    pub(crate) fn find(&self, label: Label) -> Option<&Value> {
        let index = match (&self.labels.0, label) {
            (None, Label::Index(index)) => (index as usize).wrapping_sub(1),
            (None, _) => return None,
            (Some(labels), _) if labels.len() <= 8 => labels.iter().position(|&other| other == label)?,
            (Some(labels), _) => labels.binary_search(&label).ok()?,
        };
        self.items().get(index)
    }

    #[inline]
    pub(crate) fn get(&self, label: Label) -> Outcome<&Value> {
        self.find(label).ok_or_else(|| stuck("a field or a component is absent"))
    }
}
