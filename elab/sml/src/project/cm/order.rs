//! Orders the sources of a library or a group, so that each comes after those whose modules it uses.

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span};

use super::skeleton::{self, Shape, Shapes, Surroundings};
use super::{Description, Name};
use crate::project::codes;
use crate::project::text::quote_path;

/// The substructures of the Basis Library's structures and signatures, which `open` and `include` bring
/// into scope. Knowing them keeps a member of the same name from seeming to be needed.
const BASIS_SUBSTRUCTURES: [(&str, &str); 7] = [
    ("OS", "FileSys IO Path Process"),
    ("Posix POSIX", "Error FileSys IO ProcEnv Process Signal SysDB TTY"),
    ("Real LargeReal Real32 Real64 REAL", "Math"),
    ("TextIO BinIO TEXT_IO BIN_IO IMPERATIVE_IO", "StreamIO"),
    ("Socket SOCKET", "AF Ctl SOCK"),
    ("Text TEXT", "Char CharArray CharArraySlice CharVector CharVectorSlice String Substring"),
    ("SMLofNJ", "Cont GC Internals IntervalTimer Susp SysInfo Weak"),
];

pub struct Analysis {
    /// Indices of sources. Those that do not depend on each other stay as they were listed.
    pub order: Vec<usize>,
    /// For each source, the others whose modules it names.
    pub uses: Vec<Vec<usize>>,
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
    let analysis =
        Analysis { order: Vec::new(), uses: vec![Vec::new(); count], shapes: FxHashMap::default() };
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

    fn built_in(&mut self, name: Name) -> Shape {
        let loader = &mut *self.description.loader;
        let text = loader.session.symbols.text(name.1);
        let Some(entry) =
            BASIS_SUBSTRUCTURES.iter().find(|entry| entry.0.split(' ').any(|known| known == text))
        else {
            return Shape::default();
        };
        let names = entry.1.split(' ').map(|inner| loader.session.symbols.intern(inner));
        loader.cm.shapes.with_substructures(names)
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
        match self.description.imported.get(&name) {
            Some(entry) => entry.1.shape,
            None => self.built_in(name),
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
