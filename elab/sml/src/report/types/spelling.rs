//! The long identifiers that stand for types where a type is printed.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Symbol;

use super::same_former;
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::env::{Item, Named, Space, TyStr};
use crate::statics::names::Name;
use crate::statics::types::{Type, TypeNode, Written};

/// Of the components that stand for one thing, how many of the first are tried, and how many of the latest.
const FIRST: usize = 2;
const LATEST: usize = 8;

/// What a component is found by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::report) enum Subject {
    /// The address of the type name that it stands for.
    Name(usize),
    /// The last part of its path.
    Tycon(Symbol),
}

/// The address of a type name or a signature that nothing in scope stood for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::report) enum Missing {
    Type(usize),
    Signature(usize),
}

impl Subject {
    pub fn name(name: &Name<'_>) -> Self {
        Self::Name(std::ptr::from_ref(name).addr())
    }
}

impl Missing {
    pub fn name(name: &Name<'_>) -> Self {
        Self::Type(std::ptr::from_ref(name).addr())
    }

    pub fn signature(named: &Named<'_>) -> Self {
        Self::Signature(std::ptr::from_ref(named).addr())
    }
}

/// The paths of the type components that a listing has printed. A message has none, and so knows a type only by the
/// path that it was declared with. A path is used only if looking it up gives the type.
#[derive(Default)]
pub(in crate::report) struct Spellings<'a> {
    paths: FxHashMap<Subject, Vec<&'a [Symbol]>>,
    log: Vec<Subject>,
    pub missing: Vec<Missing>,
}

/// The ends of a path, the shortest first.
fn endings(path: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    (0..path.len()).rev().map(|start| &path[start..])
}

impl<'a> Spellings<'a> {
    pub fn add(&mut self, subject: Subject, path: &'a [Symbol]) {
        self.paths.entry(subject).or_default().push(path);
        self.log.push(subject);
    }

    pub fn len(&self) -> usize {
        self.log.len()
    }

    pub fn truncate(&mut self, length: usize) {
        for subject in self.log.drain(length..) {
            self.paths.get_mut(&subject).and_then(Vec::pop);
        }
    }

    pub fn knows(&self, name: &Name<'a>) -> bool {
        self.candidates(Subject::name(name)).next().is_some()
    }

    fn candidates(&self, subject: Subject) -> impl Iterator<Item = &'a [Symbol]> {
        let paths = self.paths.get(&subject).map_or(&[][..], Vec::as_slice);
        let (first, later) = paths.split_at(paths.len().min(FIRST));
        first.iter().chain(later.iter().rev().take(LATEST)).flat_map(|path| endings(path))
    }

    /// A path that means this type here, and leads to a component that `suits`.
    pub fn of_name(
        &self,
        cx: &mut Elaborator<'a, '_>,
        name: &'a Name<'a>,
        suits: impl Fn(&TyStr<'a>) -> bool,
    ) -> Option<&'a [Symbol]> {
        let means = |cx: &mut Elaborator<'a, '_>, path: &[Symbol]| {
            find_tycon(cx, path)
                .is_some_and(|found| found.tyfun.name().is_some_and(|it| it.is(name)) && suits(found))
        };
        let mut paths = endings(name.path).chain(self.candidates(Subject::name(name)));
        paths.find(|path| means(cx, path)).or_else(|| {
            // The Basis also has each type of the top level in a structure.
            let &[tycon] = name.path else { return None };
            let text = cx.text(tycon).split_at_checked(1).filter(|_| name.birth == Stamp::BUILT_IN)?;
            let paths = [&(text.0.to_uppercase() + text.1), "General"].map(|it| [cx.intern(it), tycon]);
            paths.iter().find(|path| means(cx, *path)).map(|path| cx.statics.list(path))
        })
    }

    /// A path to an abbreviation that was written like this, and that has this expansion here.
    pub fn of_abbreviation(
        &self,
        cx: &mut Elaborator<'a, '_>,
        &Written { name, args }: &Written<'a>,
        expansion: Type<'a>,
    ) -> Option<String> {
        let written: Vec<_> = name.qualifiers.iter().chain([&name.last]).map(|id| id.name).collect();
        let is_compound = expansion.head().children().next().is_some();
        let others = self.candidates(Subject::Tycon(name.last.name)).take_while(|_| is_compound);
        let mut means = |path: &[Symbol]| {
            let tyfun =
                find_tycon(cx, path).map(|found| found.tyfun).filter(|tyfun| tyfun.arity() == args.len());
            tyfun.is_some_and(|tyfun| {
                same(cx.statics.apply(tyfun, args), expansion, &mut FxHashSet::default())
            })
        };
        let path = if means(&written) { &written } else { others.into_iter().find(|path| means(path))? };
        Some(cx.dotted(path.iter().copied()))
    }
}

pub(in crate::report) fn find_tycon<'a>(
    cx: &mut Elaborator<'a, '_>,
    path: &[Symbol],
) -> Option<&'a TyStr<'a>> {
    let (&tycon, qualifiers) = path.split_last()?;
    match cx.find_path(None, qualifiers.iter().copied(), (Space::Type, tycon))? {
        Item::Type(found) => Some(found),
        _ => None,
    }
}

/// Whether two types are the same as they stand. Each pair of their nodes is compared once.
fn same<'a>(a: Type<'a>, b: Type<'a>, seen: &mut FxHashSet<[*const TypeNode<'a>; 2]>) -> bool {
    let (a, b) = (a.head(), b.head());
    a.is(b)
        || same_former(a, b)
            && (!seen.insert([a, b].map(std::ptr::from_ref))
                || a.children().zip(b.children()).all(|(a, b)| same(a, b, seen)))
}
