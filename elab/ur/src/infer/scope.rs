//! Names in scope, and a record of when each scope was open.
//!
//! A goal may be tried long after the place that posed it. Rather than keep a copy of the scope, it keeps
//! the time, and each instance and disjointness fact knows when it was visible.

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span, Symbol};
use signet_kernel::syntax::Label;

use super::describe::{Missing, label_text, noun};
use super::{Elaborator, Frame, Reading};
use crate::codes::{self, needs_library};
use crate::entity::{Entity, Module, Structure, name_of};
use crate::syntax::ast::{Library, Path, Qualifier};
use crate::text::{occurrences, written};
use crate::types::Con;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(u32);

/// From when something was visible, and the scope that it ended with.
#[derive(Clone, Copy)]
pub struct Lifetime {
    pub start: Time,
    region: usize,
}

#[derive(Default)]
pub struct Scope<'t> {
    /// Each with the time when it was bound.
    names: FxHashMap<Label, (Time, Entity<'t>)>,
    shadowed: Vec<(Label, Option<(Time, Entity<'t>)>)>,
    /// Large structures that are open, the newest last. Their items are looked up where they are.
    opened: Vec<(Time, &'t Structure<'t>)>,
    /// How many of those were opened outside the innermost scope.
    opened_outside: usize,
    pub now: Time,
    /// When each region ended, if it has. Regions count from 1, and 0 is the whole program.
    ends: Vec<Option<Time>>,
    instance_region: usize,
    /// Facts outlive a structure whose declarations are hoisted.
    fact_region: usize,
    /// When the newest fact in scope appeared, which identifies them all.
    pub facts_since: Time,
    /// How many sealed structures and functors enclose this place.
    pub sealed_depth: u32,
    /// Whether a module that had an error is open.
    pub is_incomplete: bool,
}

impl<'t> Scope<'t> {
    pub fn bind(&mut self, label: Label, entity: Entity<'t>) {
        let binding = (self.tick(), entity);
        self.shadowed.push((label, self.names.insert(label, binding)));
    }

    /// Binds the names of a structure, in a time that does not depend on its size.
    pub fn open(&mut self, structure: &'t Structure<'t>) {
        const FEW: usize = 64;
        if structure.items.len() <= FEW {
            return structure.items.iter().for_each(|item| self.bind(item.label, item.entity));
        }
        let same = |opened: &(_, &Structure)| std::ptr::eq(opened.1, structure);
        if let Some(position) = self.opened[self.opened_outside..].iter().rposition(same) {
            self.opened.remove(self.opened_outside + position);
        }
        let time = self.tick();
        self.opened.push((time, structure));
    }

    fn labels(&self) -> Vec<Label> {
        let opened = self.opened.iter().flat_map(|opened| opened.1.items).map(|item| item.label);
        self.names.keys().copied().chain(opened).collect()
    }

    pub fn get(&self, label: Label) -> Option<Entity<'t>> {
        let bound = self.names.get(&label);
        let mut newer =
            self.opened.iter().rev().take_while(|opened| bound.is_none_or(|bound| bound.0 < opened.0));
        newer.find_map(|opened| opened.1.get(label)).map(|item| item.entity).or(bound.map(|bound| bound.1))
    }

    fn tick(&mut self) -> Time {
        self.now.0 += 1;
        self.now
    }

    pub fn new_instance(&mut self) -> Lifetime {
        Lifetime { start: self.tick(), region: self.instance_region }
    }

    pub fn new_fact(&mut self) -> Lifetime {
        self.facts_since = self.tick();
        Lifetime { start: self.now, region: self.fact_region }
    }

    /// The lifetime that a fact would have if it were stated here.
    pub fn next_fact(&mut self) -> Lifetime {
        Lifetime { start: self.tick(), region: self.fact_region }
    }

    pub fn is_visible(&self, lifetime: Lifetime, time: Time) -> bool {
        let end = lifetime.region.checked_sub(1).and_then(|region| self.ends[region]);
        lifetime.start <= time && end.is_none_or(|end| time < end)
    }
}

/// Kind variables have a namespace of their own, which functors do not need.
pub fn kind_label(name: Symbol) -> Label {
    Label::Functor(name)
}

/// Names that programs often take from Ur/Web's library, and that the built-in prelude lacks.
#[rustfmt::skip]
const LIBRARY_HINTS: [&str; 22] = [
    "xml", "xbody", "page", "url", "time", "blob", "source", "signal", "query", "dml", "alert", "rpc", "now", "error",
    "channel", "client", "queryX", "queryL", "queryX1", "queryL1", "readError", "nextval",
];

impl<'t> Elaborator<'_, 't> {
    /// Reads a phrase whose names and instances end with it.
    pub(super) fn hoisting<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, region) = (self.scope.shadowed.len(), self.scope.ends.len());
        self.scope.ends.push(None);
        let outer = std::mem::replace(&mut self.scope.instance_region, region + 1);
        let opened_outside = std::mem::replace(&mut self.scope.opened_outside, self.scope.opened.len());
        let is_incomplete = self.scope.is_incomplete;
        let result = read(self);
        (self.scope.instance_region, self.scope.is_incomplete) = (outer, is_incomplete);
        self.scope.opened.truncate(std::mem::replace(&mut self.scope.opened_outside, opened_outside));
        self.scope.ends[region] = Some(self.scope.tick());
        for (label, entity) in self.scope.shadowed.drain(mark..).rev() {
            match entity {
                Some(entity) => self.scope.names.insert(label, entity),
                None => self.scope.names.remove(&label),
            };
        }
        result
    }

    /// Reads a phrase whose names, instances and facts end with it.
    pub(super) fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.hoisting(|this| {
            let outer = (this.scope.fact_region, this.scope.facts_since);
            this.scope.fact_region = this.scope.instance_region;
            let result = read(this);
            (this.scope.fact_region, this.scope.facts_since) = outer;
            result
        })
    }

    /// Reads a phrase whose declarations end with it too, and returns them.
    pub(super) fn framed<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> (T, Frame<'t>) {
        let outer = std::mem::take(&mut self.frame);
        self.scope.sealed_depth += 1;
        let result = self.scoped(read);
        self.scope.sealed_depth -= 1;
        (result, std::mem::replace(&mut self.frame, outer))
    }

    /// Finds what a path names in the namespace of `label`, or reports that nothing does.
    pub(super) fn lookup(
        &mut self,
        span: Span,
        path: Path,
        label: fn(Symbol) -> Label,
    ) -> Option<Entity<'t>> {
        let modules = match path.qualifier {
            Qualifier::Modules(modules) => modules,
            Qualifier::Library(library) => return self.library_entity(span, library, label(path.name)),
        };
        let mut container = None;
        for (position, &name) in modules.iter().enumerate() {
            container = match self.component(span, container, &modules[..position], Label::Structure(name))? {
                Entity::Module(module) => Some(module),
                _ => return None,
            };
        }
        self.component(span, container, modules, label(path.name))
    }

    /// Looks in `container`, which is at `path`, or else in the scope.
    fn component(
        &mut self,
        span: Span,
        container: Option<Module<'t>>,
        path: &[Symbol],
        label: Label,
    ) -> Option<Entity<'t>> {
        let found = match container {
            None => self.scope.get(label),
            Some(Module::Structure(structure)) => structure.get(label).map(|item| item.entity),
            Some(Module::Functor(_)) => None,
            Some(Module::Error) => return None,
        };
        let has_gaps = match container {
            Some(module) => matches!(module, Module::Structure(structure) if structure.has_gaps),
            None => self.scope.is_incomplete,
        };
        if found.is_none() && has_gaps {
            self.errors.fail(self.phrase);
        } else if found.is_none() {
            self.report_unbound(span, container, path, label);
        }
        found
    }

    /// Reports an unbound module once, and any other name once in each file.
    fn report_unbound(&mut self, span: Span, container: Option<Module<'t>>, path: &[Symbol], label: Label) {
        let (name, is_module) = (label_text(self.symbols, label), matches!(label, Label::Structure(_)));
        let path = path.iter().map(|&name| self.text(name)).collect::<Vec<_>>().join(".");
        let mut places = occurrences(written(self.sources, span), span.start, &name);
        let span = if is_module { places.next() } else { places.last() }.unwrap_or(span);
        let file = self.sources.file_at(span.start).filter(|_| !is_module && container.is_none());
        let key = (format!("{path}.{name}"), noun(label), file);
        self.errors.fail(self.phrase);
        if self.types.exhausted || self.errors.add_use(&key, span) {
            return;
        }
        let lacks_library = !self.has_library && container.is_none() && !is_module;
        if lacks_library && (LIBRARY_HINTS.contains(&name.as_str()) || name.starts_with("sql_")) {
            return self.report(needs_library(span, &format!("`{name}`")));
        }
        let missing = Missing { span, label, container: container.map(|module| (module, path.as_str())) };
        let mut error = self.describer().unbound(&missing);
        if self.errors.advises() {
            let labels = container.map_or_else(
                || self.scope.labels(),
                |module| module.items().iter().map(|item| item.label).collect(),
            );
            error = self.describer().advise_unbound(error, &missing, &labels);
        }
        if lacks_library && error.help.is_none() {
            error = error.note("only the built-in prelude is in scope; `--ur-lib` gives Ur/Web's library");
        }
        self.errors.add_unbound(key, name_of(label).filter(|_| is_module && container.is_none()), error);
    }

    /// What a derived form refers to.
    fn library_entity(&mut self, span: Span, library: Library, label: Label) -> Option<Entity<'t>> {
        let found = match if library == Library::Basis { self.basis } else { self.top } {
            Module::Structure(structure) => structure.get(label).map(|item| item.entity),
            // The library is being read.
            _ => self.scope.get(label),
        };
        if found.is_none() && !self.errors.has_failed(self.phrase) {
            let name = name_of(label).map_or("", |name| self.text(name));
            self.report(match self.has_library || self.reading != Reading::Program {
                true => Diagnostic::new(
                    codes::UNBOUND,
                    span,
                    format!("this needs `{name}`, which the library lacks"),
                ),
                false if matches!(name, "tag" | "join" | "cdata" | "txt" | "form") => {
                    needs_library(span, "XML")
                }
                false if name.starts_with("sql_") => needs_library(span, "SQL"),
                false => needs_library(span, &format!("this phrase expands to `{name}`, and so")),
            });
        }
        found
    }

    /// A constructor of `Basis`.
    pub(super) fn basis_con(&mut self, span: Span, name: &str, args: &[Con]) -> Con {
        let label = Label::Type(self.symbols.intern(name));
        let Some(Entity::Con { con, mut kind, .. }) = self.library_entity(span, Library::Basis, label) else {
            return Con::ERROR;
        };
        for &arg in args {
            let (domain, range) = (self.types.kind_of(arg), self.unknown(span, Con::SORT));
            let arrow = self.types.arrow(domain, range);
            if !self.same_kind(span, kind, arrow) {
                return Con::ERROR;
            }
            kind = range;
        }
        self.types.app(con, args)
    }
}
