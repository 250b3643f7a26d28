//! The state of one run, and the walk over a project's files.

use signet_common::{Code, Diagnostic, Session, Span, Symbol};

use crate::basis::{Entry, Libraries, Target};
use crate::classes::Resolver;
use crate::emit::{Emitter, Tables};
use crate::infer::{Definition, Pending};
use crate::modules::Matches;
use crate::project::{Annotations, BasDec, BasExp, Dialect, Loaded, Project, ResolveScope, Source, Unit};
use crate::report::hints::Hints;
use crate::statics::env::{Form, Item, Space, Structure, Value};
use crate::statics::names::Name;
use crate::statics::scope::Scope;
use crate::statics::types::Type;
use crate::statics::words::Words;
use crate::statics::{Arenas, Statics};
use crate::syntax::ast::{Bind, DecKind, Ident};
use crate::tree;

/// The types that each byte of source may cost without drawing on `Session::max_types`.
const TYPES_PER_BYTE: u64 = 8;

/// What depends on where a phrase stands, besides the environment.
#[derive(Default)]
pub(crate) struct Context<'a> {
    pub dialect: Dialect,
    pub annotations: Annotations,
    pub is_script: bool,
    /// The explicit type variables in scope, innermost last.
    pub tyvars: Vec<(Symbol, Type<'a>)>,
    /// In a value specification, a type variable is bound by its first use.
    pub binds_tyvars: bool,
    /// Set inside the definition of a type constructor that has parameters.
    pub definition: Option<Definition<'a>>,
    /// How many value declarations enclose the phrase.
    pub value_depth: u32,
    /// How many functor bodies and sealings enclose it.
    pub module_depth: u32,
    /// The names that the enclosing signature expressions have specified so far.
    pub flexible: Vec<&'a Name<'a>>,
    /// The entry of a built-in library that the phrase belongs to, if it is not the user's.
    pub entry: Option<Entry>,
}

pub(crate) struct Elaborator<'a, 's> {
    pub session: &'a mut Session<'s>,
    pub statics: Statics<'a>,
    pub scope: Scope<'a>,
    pub context: Context<'a>,
    pub pending: Pending<'a>,
    pub resolver: Resolver<'a>,
    /// The variables of the patterns being elaborated.
    pub matched: Vec<(Ident, &'a Value<'a>)>,
    /// The declarations of the enclosing `let`s, sealings and functor bodies, and those of the top level
    /// that have not been emitted.
    pub decs: Vec<tree::Dec<'a>>,
    pub hints: Hints<'a>,
    pub matches: Matches<'a>,
    pub libraries: Libraries<'a>,
    emitted: Tables<'a>,
    units: Vec<(Unit<'a>, Option<Structure<'a>>)>,
    /// For each call of `use` whose files are being elaborated, what waits to be emitted at its place.
    held: Vec<Vec<tree::Dec<'a>>>,
    /// The latest top-level declaration.
    latest: Span,
    gave_up: bool,
}

impl<'a, 's> Elaborator<'a, 's> {
    pub fn new(session: &'a mut Session<'s>, arenas: &'a Arenas<'a>, target: Target) -> Self {
        let bytes: usize = session.sources.files().iter().map(|file| file.text.len()).sum();
        let statics = Statics::new(
            arenas,
            Words::new(&mut session.symbols),
            session.max_types.saturating_add(TYPES_PER_BYTE * bytes as u64),
        );
        Self {
            libraries: Libraries::new(&statics, target),
            emitted: Tables::new(),
            session,
            statics,
            scope: Scope::default(),
            context: Context::default(),
            pending: Pending::default(),
            resolver: Resolver::default(),
            matched: Vec::new(),
            decs: Vec::new(),
            hints: Hints::default(),
            matches: Matches::default(),
            units: Vec::new(),
            held: Vec::new(),
            latest: Span::NONE,
            gave_up: false,
        }
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        self.session.symbols.text(symbol)
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        self.session.symbols.intern(text)
    }

    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        // Past the limit, types are cut short, and what is found of them means nothing.
        if !self.statics.is_exhausted()
            && self.hints.admits(&diagnostic, self.session.diagnostics.errors() > 0)
        {
            diagnostic.labels.retain(|(span, _)| span.start != 0);
            self.session.diagnostics.push(diagnostic);
        }
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(code, span, message));
    }

    /// With those that were withheld as consequences of others, so that it grows whenever a phrase is at fault.
    pub fn error_count(&self) -> usize {
        match self.session.diagnostics.errors() {
            0 => 0,
            errors => errors + self.hints.repeats.withheld,
        }
    }

    pub fn declare(&mut self, span: Span, kind: tree::DecKind<'a>) {
        self.decs.push(tree::Dec { span, kind });
    }

    /// The declarations since there were `start` of them, for a phrase that encloses them.
    pub fn take_decs(&mut self, start: usize) -> &'a [tree::Dec<'a>] {
        self.statics.bump().alloc_slice_fill_iter(self.decs.drain(start..))
    }

    /// Elaborates a project and, if it has no error, ends the derivation. Returns what it exports.
    pub fn project(&mut self, project: Project<'a>) -> Structure<'a> {
        self.units = project.units.into_iter().map(|unit| (unit, None)).collect();
        self.name_compiler();
        let start = self.scope.mark();
        self.bas_decs(project.main);
        self.settle();
        self.flush();
        let exports = self.statics.literal(self.scope.take(start));
        if self.error_count() == 0 {
            let (shape, module) = self.export(exports);
            self.emitter().emit_claim(module, shape);
            self.check_budget_of("the signature of the program that ends here is", self.latest);
        }
        self.hints.repeats.finish(&mut self.session.diagnostics);
        exports
    }

    fn bas_decs(&mut self, decs: &'a [BasDec<'a>]) {
        decs.iter().for_each(|dec| self.bas_dec(dec));
    }

    fn bas_dec(&mut self, dec: &'a BasDec<'a>) {
        match *dec {
            BasDec::Source(source) => self.source(source, Vec::new()),
            BasDec::Group(source, loaded) => self.loading_group(source, loaded),
            BasDec::Import(id) => {
                let (unit, known) = self.units[id.0 as usize];
                let basis = known.unwrap_or_else(|| {
                    let floor = self.scope.isolate();
                    self.bas_decs(unit.decs);
                    self.statics.literal(self.scope.leave_isolation(floor))
                });
                self.units[id.0 as usize].1 = Some(basis);
                self.open(basis);
            }
            BasDec::Library(library) => self.open(self.libraries.structure(library)),
            BasDec::Local(hidden, visible) => {
                let start = self.scope.mark();
                self.bas_decs(hidden);
                let end = self.scope.mark();
                self.bas_decs(visible);
                self.hide(start, end);
            }
            BasDec::Basis(binds) => {
                self.bind_all(Space::Basis, binds, |this, bind| Item::Structure(this.bas_exp(&bind.value)));
            }
            BasDec::Open(names) => {
                let bases: Vec<_> = names.iter().map(|&name| self.bas_exp(&BasExp::Id(name))).collect();
                bases.into_iter().for_each(|basis| self.open(basis));
            }
            BasDec::Rename(namespace, binds) => {
                let space = namespace.space();
                self.bind_all(space, binds, |this, bind| this.resolve_short(space, bind.value));
            }
            BasDec::Error => self.open(self.statics.structure(Form::Error)),
        }
    }

    fn bas_exp(&mut self, exp: &BasExp<'a>) -> Structure<'a> {
        let start = self.scope.mark();
        match *exp {
            BasExp::Bas(decs) => {
                self.bas_decs(decs);
                self.statics.literal(self.scope.take(start))
            }
            BasExp::Id(name) => {
                let item = self.resolve_short(Space::Basis, name);
                self.as_structure(item)
            }
            BasExp::Let(decs, body) => {
                self.bas_decs(decs);
                let basis = self.bas_exp(body);
                self.scope.restore(start);
                basis
            }
        }
    }

    /// Bindings joined by `and`: none sees another.
    pub fn bind_all<T>(
        &mut self,
        space: Space,
        binds: &'a [Bind<T>],
        mut item: impl FnMut(&mut Self, &'a Bind<T>) -> Item<'a>,
    ) {
        let items: Vec<_> = binds.iter().map(|bind| item(self, bind)).collect();
        binds.iter().zip(items).for_each(|(bind, item)| self.scope.bind((space, bind.name.name), item));
    }

    /// The files are elaborated first, since they see nothing of the group, but are emitted inside it.
    fn loading_group(&mut self, source: &'a Source<'a>, loaded: &'a [Loaded<'a>]) {
        let start = self.scope.mark();
        let hold = |loaded: &Loaded<'a>| {
            self.held.push(Vec::new());
            self.bas_decs(loaded.decs);
            (loaded.position, self.held.pop().unwrap_or_default())
        };
        let spliced = loaded.iter().map(hold).collect();
        let files = self.statics.literal(self.scope.take(start));
        self.source(source, spliced);
        let own = self.statics.literal(self.scope.take(start));
        self.open(files);
        self.open(own);
    }

    /// Rules 87 to 89 of the Definition, and 187 to 189 less their dynamics. `spliced` has declarations that are
    /// elaborated already, each with the number of the source's own that come before it.
    fn source(&mut self, source: &'a Source<'a>, spliced: Vec<(usize, Vec<tree::Dec<'a>>)>) {
        self.context.is_script = source.is_script;
        let mut spliced = spliced.into_iter().peekable();
        (self.context.dialect, self.context.annotations) = (source.dialect, source.annotations);
        self.hints.begin_file(source.program);
        let waits_for_program = source.annotations.resolve_scope == ResolveScope::Program;
        for group in source.program.groups {
            for (position, dec) in group.iter().enumerate() {
                while let Some((_, decs)) = spliced.next_if(|next| next.0 == position) {
                    self.decs.extend(decs);
                }
                if self.gave_up {
                    return;
                }
                self.latest = dec.span;
                self.dec(dec);
                if matches!(dec.kind, DecKind::Structure(_) | DecKind::Functor(_)) {
                    self.end_overloading_context();
                }
                if self.is_settled() {
                    self.flush();
                }
                self.check_budget(dec.span);
            }
            self.decs.extend(spliced.by_ref().flat_map(|next| next.1));
            if !waits_for_program {
                self.settle();
                self.flush();
            }
        }
    }

    /// The pass after this one.
    pub fn emitter(&mut self) -> Emitter<'_, 'a, 's> {
        let core = self.core();
        let Session { symbols, builder, .. } = &mut *self.session;
        Emitter {
            tables: &mut self.emitted,
            statics: &mut self.statics,
            libraries: &self.libraries,
            core,
            symbols,
            builder,
        }
    }

    /// Emits the top-level declarations that have been waiting for their types.
    fn flush(&mut self) {
        self.check_literals();
        self.load_operators();
        self.statics.generated.clear();
        if let Some(held) = self.held.last_mut() {
            return held.append(&mut self.decs);
        }
        let decs = self.take_decs(0);
        for dec in decs {
            if self.error_count() == 0 && !self.statics.is_exhausted() {
                self.emitter().emit_dec(dec);
            }
            self.check_budget(dec.span);
        }
    }

    fn check_budget(&mut self, span: Span) {
        self.check_budget_of("the types of this declaration are", span);
    }

    fn check_budget_of(&mut self, subject: &str, span: Span) {
        if self.statics.is_exhausted() && !std::mem::replace(&mut self.gave_up, true) {
            self.session.diagnostics.push(Diagnostic::too_large(span, subject));
        }
    }
}
