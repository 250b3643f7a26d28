//! Inference: from abstract syntax to an explicitly typed program and errors. It sees neither the IL nor the disk.
//!
//! Nothing is generalized, and an unknown lives until the whole program has been read. Equations that are
//! stuck, instances and disjointness become goals, which are tried after each declaration and at the end.

mod cons;
mod coverage;
mod decls;
mod describe;
mod disjoint;
mod errors;
mod exps;
mod formation;
mod goals;
mod implicits;
mod instances;
mod late_constraints;
mod legacy;
mod markup;
mod matching;
mod modules;
mod pats;

mod scope;
mod settle;
mod sigs;
mod site;
mod sql;
mod web;

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::{Code, Diagnostic, Sources, Span, Symbol, Symbols};
use signet_kernel::syntax::{Base, Label};

use crate::codes::{self, too_large};
use crate::entity::{Definition, Entity, HIDDEN, Item, Module, Structure};
use crate::project::{BasisSource, Library, Project};
use crate::syntax::ast;
use crate::text::written;
use crate::typed::{
    Component, Dec, DecForm, Deferred, ForeignType, Local, ModuleTerm, Program, Term, TermForm,
};
use crate::types::{Con, Node, Types, Var};
use crate::{Dialect, PRELUDE};
use describe::Describer;
pub use errors::Findings;
use site::{Site, Usage};

/// What the enclosing sealed structure, functor or program has declared so far. The declarations of a
/// structure that is not sealed are hoisted into it.
#[derive(Default)]
struct Frame<'t> {
    decs: Vec<Dec<'t>>,
    abstract_types: Vec<Var>,
    facts: Vec<(Con, Con)>,
}

/// What kind of text is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// `basis.urs`, whose concatenations are taken on trust.
    Basis,
    Prelude,
    Top,
    Program,
}

struct Elaborator<'s, 't> {
    arena: &'t Bump,
    symbols: &'s mut Symbols,
    sources: &'s Sources,
    errors: errors::Errors,
    landmarks: describe::Landmarks,
    statement: sql::Statement<'t>,
    /// The abbreviations that Ur/Web takes for classes inside a record type.
    class_functions: FxHashSet<Symbol>,
    /// The variables before this one are the library's.
    first_own: Var,
    types: Types<'t>,
    scope: scope::Scope<'t>,
    goals: goals::Goals<'t>,
    instances: instances::Instances<'t>,
    facts: disjoint::Facts,
    inferred: Vec<formation::Inferred>,
    frame: Frame<'t>,
    locals: Vec<Option<Symbol>>,
    foreign_types: FxHashMap<Var, ForeignType>,
    prelude: Vec<Deferred<'t>>,
    builtins: Vec<Component<'t>>,
    basis: Module<'t>,
    top: Module<'t>,
    /// `int`, `float`, `string` and `char`.
    base_types: [Con; 4],
    has_library: bool,
    allows_ffi: bool,
    dialect: Dialect,
    reading: Reading,
    in_signature: bool,
    /// The path of the enclosing structure, with a last dot, to name types by.
    qualifier: String,
    nesting: u32,
    max_nesting: u32,
    /// The span of the innermost declaration or specification.
    declaration: Span,
    /// The innermost phrase whose errors are independent of those outside it.
    phrase: Span,
}

/// The types that each byte of source may cost without drawing on `Limits::max_types`.
const TYPES_PER_BYTE: u64 = 16;

/// The limits of a run.
#[derive(Clone, Copy)]
pub struct Limits {
    pub max_nesting: u32,
    pub max_types: u64,
}

/// Infers the types of a project. There is a program only if it has no error and no gap.
pub fn infer<'t>(
    (library, project): (&Library<'t>, &Project<'t>),
    sources: &Sources,
    symbols: &mut Symbols,
    arena: &'t Bump,
    limits: Limits,
) -> (Option<Program<'t>>, Findings) {
    let bytes: u64 = sources.files().iter().map(|file| file.text.len() as u64).sum();
    let max_depth = limits.max_nesting.saturating_mul(4).max(1000);
    let types = Types::new(
        arena,
        symbols.intern("x"),
        max_depth,
        limits.max_types.saturating_add(TYPES_PER_BYTE * bytes),
    );
    let mut elaborator = Elaborator {
        arena,
        symbols,
        sources,
        errors: errors::Errors::default(),
        landmarks: describe::Landmarks::default(),
        statement: sql::Statement::default(),
        class_functions: FxHashSet::default(),
        first_own: Var(u32::MAX),
        types,
        scope: scope::Scope::default(),
        goals: goals::Goals::default(),
        instances: instances::Instances::default(),
        facts: disjoint::Facts::default(),
        inferred: Vec::new(),
        frame: Frame::default(),
        locals: Vec::new(),
        foreign_types: FxHashMap::default(),
        prelude: Vec::new(),
        builtins: Vec::new(),
        basis: Module::Error,
        top: Module::Error,
        base_types: [Con::ERROR; 4],
        has_library: matches!(library.basis, BasisSource::Foreign(_)),
        allows_ffi: project.allows_ffi,
        dialect: Dialect::Current,
        reading: Reading::Basis,
        in_signature: false,
        qualifier: String::new(),
        nesting: 0,
        max_nesting: limits.max_nesting,
        declaration: Span::NONE,
        phrase: Span::NONE,
    };
    elaborator.libraries(library, project.dialect);
    let exported = elaborator.program(project);
    let Elaborator { types, locals, foreign_types, prelude, builtins, frame, mut errors, .. } = elaborator;
    let Some((signature, exports)) = exported else { return (None, errors.finish()) };
    let (decs, settled, labels) = (frame.decs, Default::default(), FxHashMap::default());
    let mut program = Program {
        types,
        settled,
        labels,
        locals,
        foreign_types,
        prelude,
        builtins,
        decs,
        signature,
        exports,
    };
    settle::settle(&mut program).into_iter().for_each(|error| errors.push(error));
    ((!errors.any).then_some(program), errors.finish())
}

impl<'t> Elaborator<'_, 't> {
    /// Reads `Basis` and `Top`, and opens them.
    fn libraries(&mut self, library: &Library<'t>, dialect: Dialect) {
        self.dialect = if self.has_library { dialect } else { Dialect::Current };
        self.basis = match library.basis {
            BasisSource::Foreign(specs) => {
                let library = self.symbols.intern("Basis");
                let basis = self.foreign_module(library, specs);
                self.find_base_types(basis);
                basis
            }
            BasisSource::Builtin { primitives, definitions } => self.builtin_basis(primitives, definitions),
        };
        self.open_library("Basis", self.basis);
        self.reading = if self.has_library { Reading::Top } else { Reading::Prelude };
        let name = self.symbols.intern("Top");
        self.top = match self.ascribed(name, library.top.0, library.top.1) {
            top if self.has_library => top,
            top => self.without_helpers(top),
        };
        self.open_library("Top", self.top);
        self.solve(goals::Mark::default());
        (self.reading, self.dialect, self.frame.abstract_types) = (Reading::Program, dialect, Vec::new());
        self.first_own = self.types.next_var();
    }

    fn builtin_basis(&mut self, primitives: &'t [ast::Spec<'t>], definitions: ast::Module<'t>) -> Module<'t> {
        let library = self.symbols.intern(PRELUDE);
        let primitives = self.foreign_module(library, primitives);
        self.find_base_types(primitives);
        for item in primitives.items() {
            match item.entity {
                Entity::Val { place, .. } => self.builtins.push(Component::Val(place)),
                Entity::Con { con, definition: Definition::Abstract(var), .. } => {
                    let constant = self.resource_constant(var).map(Component::Val);
                    self.builtins.extend([Component::Con(con)].into_iter().chain(constant));
                }
                _ => {}
            }
        }
        let (fold, _) = self.value_fold();
        self.builtins.push(Component::Val(fold));
        self.reading = Reading::Prelude;
        // The definitions refer to `Basis` through their operators, so it is what they have declared so far.
        let basis = self.hoisting(|this| {
            let name = this.symbols.intern("Primitive");
            this.scope.bind(Label::Structure(name), Entity::Module(primitives));
            this.module(name, definitions, None)
        });
        self.without_helpers(basis)
    }

    /// Drops the structures that the prelude uses to seal its classes.
    fn without_helpers(&mut self, library: Module<'t>) -> Module<'t> {
        let folder = Label::Structure(self.symbols.intern("Folder"));
        let is_public = |item: &Item| item.label == folder || !matches!(item.entity, Entity::Module(_));
        let items: Vec<_> = library.items().iter().copied().filter(is_public).collect();
        Module::Structure(Structure::new(self.arena, &items, false))
    }

    /// Literals have the types of the IL, so these four are not assumed.
    fn find_base_types(&mut self, basis: Module<'t>) {
        let bases =
            [("int", Base::Int), ("float", Base::Real), ("string", Base::String), ("char", Base::Char)];
        for (position, (name, base)) in bases.into_iter().enumerate() {
            let label = Label::Type(self.symbols.intern(name));
            if let Some(item) = basis.items().iter().find(|item| item.label == label)
                && let Entity::Con { con, kind: Con::TYPE, .. } = item.entity
                && let Node::Var(var) = self.types.node(con)
            {
                self.foreign_types.insert(var, ForeignType::Base(base));
                self.base_types[position] = con;
            }
        }
    }

    fn open_library(&mut self, name: &str, library: Module<'t>) {
        self.scope.bind(Label::Structure(self.symbols.intern(name)), Entity::Module(library));
        for item in library.items() {
            self.bind(item.label, item.entity);
        }
    }

    fn program(&mut self, project: &Project<'t>) -> Option<(Module<'t>, ModuleTerm<'t>)> {
        if self.errors.any {
            return None;
        }
        let mut items = Vec::new();
        for decl in &project.modules {
            if self.errors.lacks_library() {
                return None;
            }
            let count = items.len();
            self.decl(decl, None, &mut items);
            // Exporting a foreign module would assume all of it.
            if matches!(decl.form, ast::DeclForm::Foreign(..)) {
                items.truncate(count);
            }
        }
        self.finish_goals();

        let program = self.structure_of(items, None, false);
        let exported = self.reflect(Module::Structure(program));
        self.check_limits();
        (!self.errors.any).then_some(exported)
    }

    fn is_2008(&self) -> bool {
        self.dialect == Dialect::Ur2008
    }

    fn text(&self, symbol: Symbol) -> &str {
        self.symbols.text(symbol)
    }

    fn list<T: Copy>(&self, items: &[T]) -> &'t [T] {
        self.arena.alloc_slice_copy(items)
    }

    fn term(&self, span: Span, form: TermForm<'t>) -> Term<'t> {
        self.arena.alloc((span, form))
    }

    fn new_local(&mut self, name: Option<Symbol>) -> Local {
        self.locals.push(name);
        Local(self.locals.len() as u32 - 1)
    }

    /// A new unknown for the phrase at `span`.
    fn unknown(&mut self, span: Span, kind: Con) -> Con {
        self.types.origin = span;
        let unknown = self.types.unknown(kind);
        if kind != Con::SORT {
            self.require_well_formed(span, unknown);
        }
        unknown
    }

    fn require_well_formed(&mut self, span: Span, con: Con) {
        if matches!(self.reading, Reading::Top | Reading::Program) && !self.goals.skips_instances {
            let site = self.site(span, Usage::Inferred);
            self.inferred.push(formation::Inferred { con, site, facts: self.scope.facts_since });
        }
    }

    /// Whether a type applies the abstract type of this name in the library.
    fn is_library_type(&mut self, ty: Con, name: &str) -> bool {
        let ty = self.types.whnf(ty);
        matches!(self.types.node(self.types.root(ty).0), Node::Var(var) if var < self.first_own && self.text(self.types.var(var).name) == name)
    }

    fn prover(&mut self) -> disjoint::Prover<'_, 't> {
        let Self { types, symbols, scope, facts, .. } = self;
        disjoint::Prover { types, symbols, scope, facts }
    }

    fn resolver(&mut self) -> instances::Resolver<'_, 't> {
        let Self { arena, types, symbols, scope, instances, locals, top, .. } = self;
        instances::Resolver { arena, types, symbols, scope, instances, locals, top: *top }
    }

    fn describer(&mut self) -> Describer<'_, 't> {
        let Self { types, symbols, sources, qualifier, basis, first_own, landmarks, .. } = self;
        let (basis, first_own, renamed) = (*basis, *first_own, FxHashMap::default());
        Describer { types, symbols, sources, qualifier, basis, first_own, landmarks, renamed }
    }

    /// `name`, as seen from outside the enclosing structure.
    fn qualified(&mut self, name: Symbol) -> Symbol {
        if self.reading != Reading::Program {
            return name;
        }
        self.symbols.intern(&format!("{}{}", self.qualifier, self.symbols.text(name)))
    }

    /// Reads the inside of the structure called `name`.
    fn inside<T>(&mut self, name: Symbol, read: impl FnOnce(&mut Self) -> T) -> T {
        // Long paths help no reader, and would take quadratic space.
        const LONGEST: usize = 200;
        let length = self.qualifier.len();
        if length < LONGEST && !self.text(name).is_empty() {
            self.qualifier.extend([self.symbols.text(name), "."]);
        }
        let result = read(self);
        self.qualifier.truncate(length);
        result
    }

    fn declare(&mut self, span: Span, dec: DecForm<'t>) {
        if self.reading == Reading::Prelude && self.scope.sealed_depth == 0 {
            let (locals_end, vars_end) = (Local(self.locals.len() as u32), self.types.next_var());
            self.prelude.push(Deferred { dec: (span, dec), locals_end, vars_end });
        } else {
            self.frame.decs.push((span, dec));
        }
    }

    /// Brings an entity into scope, with the instances that it is or holds.
    fn bind(&mut self, label: Label, entity: Entity<'t>) {
        self.bind_declared(label, entity, None);
    }

    fn bind_declared(&mut self, label: Label, entity: Entity<'t>, declared: Option<instances::Declared>) {
        if !matches!(label, Label::Index(_)) {
            self.scope.bind(label, entity);
        }
        self.resolver().add_instances(entity, declared);
    }

    /// Binds an entity, and makes it an item of the enclosing structure or signature.
    fn export(&mut self, items: &mut Vec<Item<'t>>, label: Option<Label>, span: Span, entity: Entity<'t>) {
        let label = label.unwrap_or(HIDDEN);
        self.bind(label, entity);
        items.push(Item { label, span, entity });
    }

    /// Reads a phrase that gets an error of its own, whatever is wrong around it.
    fn independently<T>(&mut self, phrase: Span, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.phrase, phrase);
        let result = read(self);
        self.phrase = outer;
        result
    }

    /// Reports an error that no other can have caused.
    fn report(&mut self, diagnostic: Diagnostic) {
        self.errors.fail(self.phrase);
        if !self.types.exhausted {
            self.errors.add(diagnostic);
        }
    }

    /// Reports the first error about the types of a phrase, unless its declaration has had one with the same cause.
    fn report_at(&mut self, site: Site, describe: impl FnOnce(&mut Describer<'_, 't>) -> Diagnostic) {
        if !self.errors.fail(site.phrase) {
            return;
        }
        let error = describe(&mut self.describer());
        let cause = match error.code {
            codes::MISPLACED_TAG => error.message.rsplit_once(" in ").map_or("", |parts| parts.1).to_owned(),
            codes::TYPE_MISMATCH => [&error.message, written(self.sources, site.phrase)].concat(),
            codes::UNDETERMINED => String::new(),
            _ => error.message.clone(),
        };
        if self.errors.is_new_cause(site.declaration, cause) && !self.types.exhausted {
            self.errors.add(error);
        }
    }

    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(code, span, message));
    }

    /// Takes one step into a phrase, or gives `fallback` if that is too deep.
    fn nested<T>(&mut self, span: Span, fallback: T, step: impl FnOnce(&mut Self) -> T) -> T {
        if self.nesting >= self.max_nesting && self.reading == Reading::Program {
            if self.errors.is_new_cause(self.declaration, "nesting".into())
                && !self.errors.has_failed(self.declaration)
            {
                self.report(Diagnostic::too_deep(span, self.max_nesting));
            }
            return fallback;
        }
        self.nesting += 1;
        let result = step(self);
        self.nesting -= 1;
        result
    }

    /// Reports, once, that types have outgrown what a run may spend on them.
    fn check_limits(&mut self) {
        if self.types.exhausted && self.errors.is_new_cause(Span::NONE, "size".into()) {
            self.errors.push(too_large(self.declaration));
        }
    }
}
