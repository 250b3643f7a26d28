//! `where type` (rule 64) and sharing (rule 78, and its derived form for structures).
//!
//! Both link a flexible name to a definition. The links are applied when the signature ends. Sharing
//! links the younger name to the older, so that a signature never mentions a type before it specifies it.

use signet_common::{Diagnostic, Span, Symbol};

use super::signature::Specs;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::count;
use crate::project::Dialect;
use crate::statics::Stamp;
use crate::statics::env::{Item, Key, Space, Structure, TyStr};
use crate::statics::names::{Dictionary, Equality, Name, Origin};
use crate::statics::types::TyFun;
use crate::syntax::ast::{LongId, Refinement};

/// Two structures' types at one path.
struct Common<'a> {
    path: Vec<Symbol>,
    left: TyFun<'a>,
    right: TyFun<'a>,
}

fn follow(tyfun: TyFun<'_>) -> TyFun<'_> {
    let mut end = tyfun;
    while let Some(link) = end.name().and_then(|name| name.link.get()) {
        end = link;
    }
    let mut next = tyfun.name();
    while let Some(name) = next.filter(|name| name.link.get().is_some()) {
        next = name.link.replace(Some(end)).and_then(TyFun::name);
    }
    end
}

/// The name that a type constructor stands for, if the signature that began at `start` may still define it.
fn flexible(tyfun: TyFun<'_>, start: Stamp) -> Option<&Name<'_>> {
    follow(tyfun).name().filter(|name| name.birth >= start)
}

impl<'a> Elaborator<'a, '_> {
    /// A type function with the links so far applied inside it.
    fn linked(&mut self, tyfun: TyFun<'a>) -> TyFun<'a> {
        match (follow(tyfun), self.context.flexible.first()) {
            (lambda @ TyFun::Lambda(_), Some(oldest)) => {
                self.statics.realize_tyfun(lambda, &[self.statics.links(oldest.birth)])
            }
            (tyfun, _) => tyfun,
        }
    }

    pub(super) fn refine(&mut self, instance: Structure<'a>, refinement: &'a Refinement<'a>, start: Stamp) {
        match refinement {
            Refinement::Type { params, tycon, ty } => {
                let definition = self.tyfun(params, ty);
                let Item::Type(tystr) = self.resolve_within(Some(instance), Space::Type, tycon) else {
                    return;
                };
                let complaint = match flexible(tystr.tyfun, start) {
                    Some(name) => self.define(name, definition),
                    None if tystr.tyfun.is_error() => None,
                    None if self.context.dialect == Dialect::Smlnj
                        && self.same_linked(tystr.tyfun, definition) =>
                    {
                        None
                    }
                    None => Some("it already has a definition".to_owned()),
                };
                if let Some(complaint) = complaint {
                    let message = format!("cannot define `{}` here: {complaint}", self.long_text(tycon));
                    self.report(
                        Diagnostic::new(codes::BAD_WHERE, tycon.span(), message)
                            .label(tystr.span, "specified here"),
                    );
                }
            }
            Refinement::Structure { inner, outer } => {
                let item = self.resolve_within(Some(instance), Space::Structure, inner);
                let definition = self.resolve_structure(outer);
                self.define_structure(self.as_structure(item), definition, start, inner.span());
            }
        }
    }

    fn same_linked(&mut self, a: TyFun<'a>, b: TyFun<'a>) -> bool {
        let (a, b) = (self.linked(a), self.linked(b));
        self.statics.same_tyfun(a, b)
    }

    /// Links a flexible name, and says what is wrong with that, if anything is.
    fn define(&mut self, name: &'a Name<'a>, definition: TyFun<'a>) -> Option<String> {
        let definition = self.linked(definition);
        let complaint = if definition.is_error() {
            None
        } else if definition.arity() != name.arity {
            Some(format!(
                "it takes {}, and the definition takes {}",
                count(name.arity, "argument"),
                definition.arity()
            ))
        } else if name.admits_equality() && !self.statics.tyfun_admits_equality(definition) {
            Some(format!("it must admit equality, and `{}` does not", self.show_tyfun(definition)))
        } else if name.origin.get() == Origin::Datatype && definition.name().is_none() {
            Some(format!("it is a datatype, and `{}` is not", self.show_tyfun(definition)))
        } else {
            None
        };
        name.link.set(Some(if complaint.is_some() { self.statics.error_tyfun() } else { definition }));
        complaint
    }

    /// SML/NJ's `where A = B`: each flexible type of `inner` is the type at that path of `outer`.
    pub(super) fn define_structure(
        &mut self,
        inner: Structure<'a>,
        outer: Structure<'a>,
        start: Stamp,
        span: Span,
    ) {
        let mut common = Vec::new();
        self.common_types(inner, outer, &mut Vec::new(), &mut common);
        let mut complaints = Vec::new();
        for pair in &common {
            complaints.extend(
                flexible(pair.left, start)
                    .and_then(|name| self.define(name, pair.right))
                    .map(|complaint| (pair, complaint)),
            );
        }
        for pair in &common {
            if !self.same_linked(pair.left, pair.right) {
                complaints.push((pair, "it already has another definition".to_owned()));
            }
        }
        for (pair, complaint) in complaints {
            self.error(
                codes::BAD_WHERE,
                span,
                format!("cannot define `{}` here: {complaint}", self.dotted(pair.path.iter().copied())),
            );
        }
    }

    /// Finds the types that two structures have at the same paths. Says whether `right` has no others.
    fn common_types(
        &mut self,
        left: Structure<'a>,
        right: Structure<'a>,
        path: &mut Vec<Symbol>,
        common: &mut Vec<Common<'a>>,
    ) -> bool {
        if let (Some((named, left)), Some((other, right))) = (left.instance(), right.instance())
            && std::ptr::eq(named, other)
            && self.context.dialect != Dialect::Sml97
        {
            // All their other types are defined in the same way from these.
            for (name, (left, right)) in named.names.iter().zip(left.iter().zip(right)) {
                if let (Some(left), Some(right), None) = (left.get(), right.get(), name.functor.get()) {
                    common.push(Common { path: [&path[..], name.path].concat(), left, right });
                }
            }
            return true;
        }
        let mut is_covered = true;
        for (key, item) in
            self.items(right).into_iter().filter(|(key, _)| matches!(key.0, Space::Type | Space::Structure))
        {
            path.push(key.1);
            match (self.find_in(left, key), item) {
                _ if self.statics.is_exhausted() => {}
                (Some(Item::Type(left)), Item::Type(right)) => {
                    common.push(Common { path: path.clone(), left: left.tyfun, right: right.tyfun })
                }
                (Some(Item::Structure(left)), Item::Structure(right)) => {
                    is_covered &= self.common_types(left, right, path, common)
                }
                _ => is_covered = false,
            }
            path.pop();
        }
        is_covered
    }

    /// SML/NJ lets `include` specify an abstract type again, and takes the two to be one. Says whether this is
    /// such a type: neither may be a datatype or have a definition.
    pub(super) fn merge_included(&mut self, key: Key, item: Item<'a>, within: Specs) -> bool {
        let is_abstract =
            |tystr: &TyStr<'a>| tystr.constructors.is_none() && flexible(tystr.tyfun, within.start).is_some();
        match (self.scope.bound(key), item) {
            (Some((mark, Item::Type(first))), Item::Type(again))
                if mark >= within.mark && is_abstract(first) && is_abstract(again) =>
            {
                // The second is dropped with any equality function that it has, so the first must have that.
                let is_covered = again.equality_slot.is_none() || first.equality_slot.is_some();
                let name = flexible(again.tyfun, within.start)
                    .filter(|name| is_covered && name.path.last() == Some(&key.1));
                let is_older = |name: &&Name<'a>| {
                    follow(first.tyfun).name().is_none_or(|first| first.birth < name.birth)
                };
                self.same_linked(first.tyfun, again.tyfun) && is_covered
                    || name.filter(is_older).is_some_and(|name| self.define(name, first.tyfun).is_none())
            }
            _ => false,
        }
    }

    /// What a sharing constraint names, which must be among the specifications before it.
    fn shared_item(&mut self, space: Space, id: &LongId<'a>, within: Specs) -> Item<'a> {
        let item = self.resolve(space, id);
        let first =
            id.qualifiers.first().map_or((space, id.last.name), |first| (Space::Structure, first.name));
        if matches!(item, Item::Error) || self.scope.bound(first).is_some_and(|(mark, _)| mark >= within.mark)
        {
            return item;
        }
        let message = format!("cannot share `{}`: this signature does not specify it", self.long_text(id));
        let diagnostic = Diagnostic::new(codes::BAD_SHARING, id.span(), message);
        self.report(diagnostic.help("to equate a type with one from outside, use `where type`"));
        Item::Error
    }

    pub(super) fn share_types(&mut self, tycons: &'a [LongId<'a>], within: Specs) {
        let mut first: Option<(TyFun<'a>, &LongId<'a>)> = None;
        for tycon in tycons {
            let Item::Type(tystr) = self.shared_item(Space::Type, tycon, within) else { continue };
            if flexible(tystr.tyfun, within.start).is_none() {
                if !tystr.tyfun.is_error() {
                    let message =
                        format!("cannot share `{}`: it already has a definition", self.long_text(tycon));
                    self.report(
                        Diagnostic::new(codes::BAD_SHARING, tycon.span(), message)
                            .label(tystr.span, "specified here"),
                    );
                }
                continue;
            }
            let &mut (other, other_id) = first.get_or_insert((tystr.tyfun, tycon));
            if let Err(complaint) = share(other, tystr.tyfun, within.start) {
                let message = format!(
                    "cannot share `{}` with `{}`: {complaint}",
                    self.long_text(other_id),
                    self.long_text(tycon)
                );
                self.error(codes::BAD_SHARING, tycon.span(), message);
            }
        }
    }

    /// The Definition refuses to share structures that have a defined type in common. As SML/NJ does, we
    /// pass over the definitions inside one named signature, which then agree; its dialect passes over any
    /// that agree.
    pub(super) fn share_structures(&mut self, ids: &'a [LongId<'a>], within: Specs) {
        let mut earlier: Vec<(Structure<'a>, &LongId<'a>)> = Vec::new();

        let mut defined = Vec::new();
        for id in ids {
            let Item::Structure(structure) = self.shared_item(Space::Structure, id, within) else { continue };
            // Once an earlier structure has all of this one's types, it stands for both.
            let is_covered = earlier.iter().any(|&(other, other_id)| {
                let mut common = Vec::new();
                let is_covered = self.common_types(other, structure, &mut Vec::new(), &mut common);
                self.statics.spend(common.len() / 4 + 1);
                for pair in common {
                    if let Err(complaint) = share(pair.left, pair.right, within.start) {
                        defined.push((pair, complaint, other_id, id));
                    }
                }
                is_covered
            });
            if !is_covered {
                earlier.push((structure, id));
            }
        }
        for (pair, complaint, left, right) in defined {
            if self.context.dialect != Dialect::Smlnj || !self.same_linked(pair.left, pair.right) {
                let (left_text, right_text, path) =
                    (self.long_text(left), self.long_text(right), self.dotted(pair.path));
                let message =
                    format!("cannot share `{left_text}.{path}` with `{right_text}.{path}`: {complaint}");
                self.error(codes::BAD_SHARING, right.span(), message);
            }
        }
    }
}

fn share<'a>(a: TyFun<'a>, b: TyFun<'a>, start: Stamp) -> Result<(), &'static str> {
    let (a, b) = flexible(a, start).zip(flexible(b, start)).ok_or("one of them already has a definition")?;
    if a.arity != b.arity {
        return Err("they take different numbers of arguments");
    }
    let (older, younger) = if a.birth <= b.birth { (a, b) } else { (b, a) };
    if older.is(younger) {
        return Ok(());
    }
    if younger.admits_equality() && matches!(older.dictionary.get(), Dictionary::None) {
        older.equality.set(Equality::IfArguments);
        older.dictionary.set(younger.dictionary.get());
    }
    if younger.origin.get() == Origin::Datatype {
        older.origin.set(Origin::Datatype);
    }
    younger.link.set(Some(TyFun::Name(older)));
    Ok(())
}
