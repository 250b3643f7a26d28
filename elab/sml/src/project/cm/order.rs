//! Orders the sources of a library or a group, so that each comes after those whose modules it uses.

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span};

use super::skeleton::{self, Shape, Shapes, Surroundings};
use super::{Definition, Description, Name, built_in};
use crate::project::codes;
use crate::project::loader::basis;
use crate::project::text::quote_path;

pub struct Analysis {
    /// Indices of sources. Those that do not depend on each other stay as they were listed.
    pub order: Vec<usize>,
    /// For each source, the others whose modules it names.
    pub uses: Vec<Vec<usize>>,
    /// For each source, the imported modules that it names.
    pub imports: Vec<Vec<Name>>,
    /// Of the modules that the sources define.
    pub shapes: FxHashMap<Name, Shape>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    New,
    /// It is the source of `active[index]`.
    Active(usize),
    Done,
}

struct Search<'r, 'l, 's, 'd, 'a> {
    description: &'r mut Description<'l, 's, 'd, 'a>,
    analysis: Analysis,
    visits: Vec<Visit>,
    /// The sources being analysed, each with the use that needed it.
    active: Vec<(usize, Option<(Name, Span)>)>,
    has_cycle: bool,
}

pub fn analyze(description: &mut Description<'_, '_, '_, '_>) -> Analysis {
    let count = description.sources.len();
    let visits = vec![Visit::New; count];
    let analysis = Analysis {
        order: Vec::new(),
        uses: vec![Vec::new(); count],
        imports: vec![Vec::new(); count],
        shapes: FxHashMap::default(),
    };
    let mut search = Search { description, analysis, visits, active: Vec::new(), has_cycle: false };
    for source in 0..count {
        search.visit(source, None);
    }
    search.analysis
}

impl Search<'_, '_, '_, '_, '_> {
    fn visit(&mut self, source: usize, reason: Option<(Name, Span)>) {
        match (self.visits[source], reason) {
            (Visit::New, _) => {}
            (Visit::Active(index), Some(reason)) => return self.report_cycle(index, reason),
            _ => return,
        }
        self.visits[source] = Visit::Active(self.active.len());
        self.active.push((source, reason));
        let parsed = self.description.sources[source].parse.source;
        let declared = parsed.map(|parsed| skeleton::analyze(self, parsed.program)).unwrap_or_default();
        self.analysis.uses[source].sort_unstable();
        self.analysis.uses[source].dedup();
        for name in &self.description.sources[source].defines {
            self.analysis.shapes.insert(*name, declared.get(name).copied().unwrap_or_default());
        }
        self.active.pop();
        self.visits[source] = Visit::Done;
        self.analysis.order.push(source);
    }

    fn report_cycle(&mut self, index: usize, last: (Name, Span)) {
        // One knot has many cycles, and the first says enough.
        if std::mem::replace(&mut self.has_cycle, true) {
            return;
        }
        let description = &mut *self.description;
        let first = self.active[index].0;
        let steps = self.active[index + 1..].iter().filter_map(|&(source, reason)| Some((source, reason?)));
        let (mut message, mut labels) = (quote_path(&description.sources[first].path), Vec::new());
        for (source, (name, span)) in steps.chain([(first, last)]) {
            let joint = if labels.is_empty() { "" } else { ", which" };
            let path = quote_path(&description.sources[source].path);
            message += &format!("{joint} uses {} of {path}", description.show(name));
            labels.push((span, format!("this needs {path}")));
        }
        let span = description.sources[first].span;
        let mut error =
            Diagnostic::new(codes::CYCLE, span, format!("members depend on each other: {message}"));
        error.labels = labels;
        let error = error.help("move what they share into a file of its own");
        description.loader.session.diagnostics.push(error);
        description.failed = true;
    }
}

impl Surroundings for Search<'_, '_, '_, '_, '_> {
    fn shapes(&mut self) -> &mut Shapes {
        &mut self.description.loader.cm.shapes
    }

    /// A source that uses a name before it defines it means the imported one.
    fn find(&mut self, name: Name, span: Span) -> Shape {
        if let (Some(&source), Some(&(current, _))) =
            (self.description.defined.get(&name), self.active.last())
            && source != current
        {
            self.analysis.uses[current].push(source);
            self.visit(source, Some((name, span)));
            return self.analysis.shapes.get(&name).copied().unwrap_or_default();
        }
        if let Some(&(current, _)) =
            self.active.last().filter(|_| self.description.imported.contains_key(&name))
        {
            self.analysis.imports[current].push(name);
        }
        let Description { loader, imported, settings, .. } = self.description;
        let in_basis = || basis(settings.dialect).entry(name.0.space(), loader.session.symbols.text(name.1));
        match imported.get(&name).map(|entry| entry.1).or_else(|| in_basis().map(Definition::BuiltIn)) {
            Some(Definition::Source(_, shape)) => shape,
            Some(Definition::BuiltIn(entry)) => built_in::shape(loader, entry, name),
            None => Shape::default(),
        }
    }

    fn enter(&mut self, span: Span) -> bool {
        let entered = self.description.loader.enter(span);
        let allowed = entered.is_ok();
        if !allowed && !std::mem::replace(&mut self.description.failed, true) {
            self.description.loader.report(entered);
        }
        allowed
    }

    fn leave(&mut self) {
        self.description.loader.leave();
    }
}
