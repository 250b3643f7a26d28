//! From the members of a `.cm` file to ML Basis declarations.
//!
//! CM tracks modules alone. Whatever else a source declares at its top level, fixity included, is seen
//! by exactly those sources of the same `.cm` file that use one of its modules. Fixity thus depends on
//! the analysis of a parse, so the first parse is a draft, which is kept only where nothing bears on it.

use bumpalo::Bump;
use signet_common::{Diagnostics, FileId, Span};

use super::demand::{Member, Plan, Provider};
use super::exports::Set;
use super::options::SourceOptions;
use super::{Definition, Description, Exports, Name, SourceMember, order};
use crate::project::loader::basis;
use crate::project::{BasDec, BasExp, Source};
use crate::syntax::ast::{Bind, Dec, DecKind, Ident};
use crate::syntax::scoped::Entry;
use crate::syntax::{Fixities, Infix};

/// One parse of a source.
pub struct Parse<'a> {
    /// Absent if it nests too deeply.
    pub source: Option<&'a Source<'a>>,
    pub diagnostics: Diagnostics,
    /// Its own top-level directives.
    pub fixities: Vec<Entry<Infix>>,
}

impl<'a> Parse<'a> {
    /// The declarations that are in force at its end, less the `local` and `using` around them.
    pub fn top_level(&self) -> Vec<&'a Dec<'a>> {
        let groups = self.source.map_or(&[][..], |source| source.program.groups);
        let mut pending: Vec<_> = groups.iter().copied().flatten().rev().collect();
        let mut decs = Vec::new();
        while let Some(dec) = pending.pop() {
            match dec.kind {
                DecKind::Local(_, inner) | DecKind::Using(_, inner) => pending.extend(inner.iter().rev()),
                _ => decs.push(dec),
            }
        }
        decs
    }
}

impl<'a> Description<'_, '_, '_, 'a> {
    /// Parses a source after some directives, and reports nothing yet.
    /// A draft may fail only for want of a directive, so no repair is sought for it.
    pub(super) fn parse(
        &mut self,
        file: FileId,
        options: SourceOptions,
        inherited: &[Entry<Infix>],
    ) -> Parse<'a> {
        let budget = std::mem::take(&mut self.loader.session.repair_budget);
        let draft = self.parse_with_repairs(file, options, inherited);
        self.loader.session.repair_budget = budget;
        draft
    }

    fn parse_with_repairs(
        &mut self,
        file: FileId,
        options: SourceOptions,
        inherited: &[Entry<Infix>],
    ) -> Parse<'a> {
        let mut fixities = Fixities::default();
        fixities.declare(&self.loader.basis_fixities);
        fixities.declare(inherited);
        let start = fixities.mark();
        let earlier = std::mem::take(&mut self.loader.session.diagnostics);
        let source = self.loader.source(file, options.apply(self.settings), &mut fixities);
        let diagnostics = std::mem::replace(&mut self.loader.session.diagnostics, earlier);
        Parse { source, diagnostics, fixities: fixities.take_since(start) }
    }

    /// Gives the analysis whole programs to walk, where a draft failed for want of some directive.
    fn mend_drafts(&mut self) {
        let all: Vec<_> = self.sources.iter().flat_map(|member| member.parse.fixities.clone()).collect();
        for index in 0..self.sources.len() {
            let errors = self.sources[index].parse.diagnostics.errors();
            if errors > 0 {
                let other =
                    self.parse_with_repairs(self.sources[index].file, self.sources[index].options, &all);
                if other.diagnostics.errors() <= errors {
                    self.sources[index].parse.source = other.source;
                }
            }
        }
    }

    /// Parses a source for good, now that the sources that it uses are known.
    fn settle(&mut self, index: usize, uses: &[usize]) {
        let inherited: Vec<_> =
            uses.iter().flat_map(|&used| self.sources[used].parse.fixities.clone()).collect();
        if !inherited.is_empty() || self.sources[index].parse.diagnostics.errors() > 0 {
            self.sources[index].parse =
                self.parse_with_repairs(self.sources[index].file, self.sources[index].options, &inherited);
        }
        for diagnostic in self.sources[index].parse.diagnostics.sorted() {
            self.loader.session.diagnostics.push(diagnostic.clone());
        }
    }

    pub(super) fn lower(&mut self, is_group: bool, header: Span, exported: &Set) -> (Plan<'a>, Exports) {
        self.mend_drafts();
        let analysis = order::analyze(self);
        let mut imports = vec![BasDec::Library(basis(self.settings.dialect))];
        imports.extend(self.imports.iter().map(|import| BasDec::Import(import.unit)));
        imports.extend(self.failed.then_some(BasDec::Error));
        let mut places = vec![0; self.sources.len()];
        analysis.order.iter().enumerate().for_each(|(place, &index)| places[index] = place);
        let imported = |this: &Self, name: &Name| {
            this.imported.get(name).map(|entry| Provider::Import(this.imports[entry.0].unit, *name))
        };

        // The bases that hold the sources with untracked declarations.
        let (mut bases, mut members) = (vec![None; self.sources.len()], Vec::new());
        for &index in analysis.order.iter().filter(|_| !self.lacks_member).collect::<Vec<_>>() {
            let (uses, mut decs) = (&analysis.uses[index], Vec::new());
            self.settle(index, uses);
            let opened: Vec<Ident> = uses.iter().filter_map(|&used| bases[used]).collect();
            bases[index] = self.lower_source(index, &opened, &mut decs);
            let uses = uses.iter().map(|&used| Provider::Member(places[used]));
            let uses =
                uses.chain(analysis.imports[index].iter().filter_map(|name| imported(self, name))).collect();
            let SourceMember { path, span, defines, .. } = &self.sources[index];
            members.push(Member {
                path: path.clone(),
                span: *span,
                decs,
                uses,
                defines_nothing: defines.is_empty(),
            });
        }

        let provider = |name: &Name| match self.defined.get(name) {
            _ if self.lacks_member => None,
            Some(&index) => Some(Provider::Member(places[index])),
            None => imported(self, name),
        };
        let exports = exported.iter().map(|(name, &span)| (*name, (span, provider(name)))).collect();
        let definition = |name: &Name| match self.defined.get(name) {
            Some(&index) => {
                let shape = analysis.shapes.get(name).copied().unwrap_or_default();
                Some((*name, Definition::Source(self.sources[index].file, shape)))
            }
            None => self.imported.get(name).map(|entry| (*name, entry.1)),
        };
        let (names, failed) = (exported.keys().filter_map(definition).collect(), self.failed);
        let interface = Exports { is_group, incomplete: failed, lacks_member: self.lacks_member, names };
        (Plan { header, imports, members, exports, failed }, interface)
    }

    /// Appends the declarations for a source that sees the bases `opened`, and gives its own basis if
    /// it needs one.
    fn lower_source(
        &mut self,
        index: usize,
        opened: &[Ident],
        members: &mut Vec<BasDec<'a>>,
    ) -> Option<Ident> {
        use DecKind::{Error, Functor, Funsig, Signature, Structure};
        let (arena, member) = (self.loader.arena, &self.sources[index]);
        let (span, top_level) = (member.span, member.parse.top_level());
        let mut dec = member.parse.source.map_or(BasDec::Error, BasDec::Source);
        if !opened.is_empty() {
            dec = BasDec::Local(
                arena.alloc([BasDec::Open(arena.alloc_slice_copy(opened))]),
                arena.alloc([dec]),
            );
        }
        if member.parse.source.is_none() || top_level.iter().any(|dec| matches!(dec.kind, Error(_))) {
            self.failed = true;
            // The elaborator excuses a module that a syntax error has lost, so the other members are still checked.
            members.extend(member.parse.source.is_none().then_some(BasDec::Error));
        }
        if top_level
            .iter()
            .all(|dec| matches!(dec.kind, Structure(_) | Signature(_) | Functor(_) | Funsig(_)))
        {
            members.push(dec);
            return None;
        }
        let name = Ident { name: self.loader.session.symbols.intern(&format!("member {index}")), span };
        members.push(BasDec::Basis(arena.alloc([Bind { name, value: BasExp::Bas(arena.alloc([dec])) }])));
        let public = filter(arena, member.defines.iter().map(|&name| (name, span)));
        members.push(BasDec::Local(
            arena.alloc([BasDec::Open(arena.alloc([name]))]),
            arena.alloc_slice_copy(&public),
        ));
        Some(name)
    }
}

/// `structure A` and so on, for each name, in the order of their places.
pub fn filter<'a>(arena: &'a Bump, names: impl Iterator<Item = (Name, Span)>) -> Vec<BasDec<'a>> {
    let mut names: Vec<_> = names.collect();
    names.sort_by_key(|entry| entry.1.start);
    let rename = |run: &[(Name, Span)]| {
        let idents = run.iter().map(|&((_, name), span)| Ident { name, span });
        let binds = arena.alloc_slice_fill_iter(idents.map(|name| Bind { name, value: name }));
        BasDec::Rename(run[0].0.0, binds)
    };
    names.chunk_by(|left, right| left.0.0 == right.0.0).map(rename).collect()
}
