//! Abstract syntax. Operators, XML and SQL are already expanded into calls to the library.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::{Label, Literal};

/// A phrase, and where it was written.
#[derive(Clone, Copy, Debug)]
pub struct At<T> {
    pub span: Span,
    pub form: T,
}

pub type Kind<'t> = &'t At<KindForm<'t>>;
pub type Con<'t> = &'t At<ConForm<'t>>;
pub type Pat<'t> = &'t At<PatForm<'t>>;
pub type Exp<'t> = &'t At<ExpForm<'t>>;
pub type Sig<'t> = &'t At<SigForm<'t>>;
pub type Module<'t> = &'t At<ModuleForm<'t>>;
pub type Decl<'t> = At<DeclForm<'t>>;
pub type Spec<'t> = At<SpecForm<'t>>;

/// The two modules that derived forms refer to, whatever a program calls `Basis` or `Top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Basis,
    Top,
}

/// Where the look-up of a name starts.
#[derive(Clone, Copy, Debug)]
pub enum Qualifier<'t> {
    /// The scope, then these structures in turn.
    Modules(&'t [Symbol]),
    Library(Library),
}

#[derive(Clone, Copy, Debug)]
pub struct Path<'t> {
    pub qualifier: Qualifier<'t>,
    pub name: Symbol,
}

impl Path<'_> {
    pub fn local(name: Symbol) -> Self {
        Self { qualifier: Qualifier::Modules(&[]), name }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum KindForm<'t> {
    /// A written `__`.
    Wild,
    /// No kind was written.
    Omitted,
    /// A kind variable, or `Type`, `Name` or `Unit`.
    Named(Symbol),
    Arrow(Kind<'t>, Kind<'t>),
    Row(Kind<'t>),
    Tuple(&'t [Kind<'t>]),
    Forall(Symbol, Kind<'t>),
}

/// What a polymorphic type or function abstracts over.
#[derive(Clone, Copy, Debug)]
pub enum Quantifier<'t> {
    Kind(Symbol),
    Con { name: Symbol, implicit: bool, kind: Kind<'t> },
    Guard(Con<'t>, Con<'t>),
}

#[derive(Clone, Copy, Debug)]
pub enum ConForm<'t> {
    /// A written `_`.
    Wild,
    /// No constructor was written.
    Omitted,
    Var(Path<'t>),
    Annotated(Con<'t>, Kind<'t>),
    Arrow(Con<'t>, Con<'t>),
    Forall(Quantifier<'t>, Con<'t>),
    Record(Con<'t>),
    App(Con<'t>, Con<'t>),
    /// With several names, the parameter is a tuple and they are its components.
    Lam(&'t [(Symbol, Kind<'t>)], Con<'t>),
    KindLam(Symbol, Con<'t>),
    Name(Label),
    Row(&'t [(Con<'t>, Con<'t>)]),
    Concat(Con<'t>, Con<'t>),
    Map,
    /// The type-level `fold` of 2008.
    Fold,
    /// `()` if empty.
    Tuple(&'t [Con<'t>]),
    Proj(Con<'t>, u32),
}

#[derive(Clone, Copy, Debug)]
pub enum PatForm<'t> {
    /// `None` for `_`.
    Var(Option<Symbol>),
    /// The `()` that a statement without `<-` is matched against.
    Statement,
    Literal(Literal<'t>),
    Construct(Path<'t>, Option<Pat<'t>>),
    Record {
        fields: &'t [(Label, Pat<'t>)],
        flexible: bool,
    },
    Annotated(Pat<'t>, Con<'t>),
}

/// Which of a variable's arguments are supplied without being written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implicits {
    All,
    /// `@x`: no instances, folders or guards.
    Constructors,
    /// `@@x`.
    Kinds,
}

#[derive(Clone, Copy, Debug)]
pub enum Arg<'t> {
    Exp(Exp<'t>),
    Con(Con<'t>),
    /// `!`, which proves a guard.
    Proof(Span),
}

#[derive(Clone, Copy, Debug)]
pub enum ExpForm<'t> {
    /// `_`, which stands for an instance.
    Wild,
    Literal(Literal<'t>),
    Var(Path<'t>, Implicits),
    /// The variable that an XML tag names.
    Tag(Path<'t>),
    /// The value-level `fold` of 2008.
    Fold,
    Annotated(Exp<'t>, Con<'t>),
    Apply(Exp<'t>, &'t [Arg<'t>]),
    /// An application that XML syntax expands to.
    Markup(Exp<'t>, &'t [Arg<'t>]),
    Fn(Pat<'t>, Exp<'t>),
    Gen(Quantifier<'t>, Exp<'t>),
    Record(&'t [(Con<'t>, Exp<'t>)]),
    Project(Exp<'t>, Con<'t>),
    Join(Exp<'t>, Exp<'t>),
    Cut(Exp<'t>, Con<'t>),
    CutAll(Exp<'t>, Con<'t>),
    Case(Exp<'t>, &'t [(Pat<'t>, Exp<'t>)]),
    Let(&'t [At<Binding<'t>>], Exp<'t>),
    /// A part of the expansion of XML or SQL. It means what the expression does.
    Derived(&'t Origin<'t>, Exp<'t>),
}

/// What the user wrote for a part of an expansion, so that an error can be put in those terms.
#[derive(Clone, Copy, Debug)]
pub enum Origin<'t> {
    /// The value of an attribute that is not a field of its tag's record.
    Attribute {
        tag: Symbol,
        name: Span,
    },
    /// A query, or any other SQL in parentheses. Its tables are its own.
    Statement,
    /// An `INSERT`, `UPDATE` or `DELETE`, with the columns that it sets.
    Command {
        table: Exp<'t>,
        columns: &'t [Con<'t>],
        inserts: bool,
    },
    /// One `SELECT`, with its computed columns.
    Select(&'t [(Con<'t>, Exp<'t>)]),
    /// A `UNION`, `INTERSECT` or `EXCEPT`.
    Combination,
    /// An item of `FROM`, with its name if it is one table.
    Source(Option<Con<'t>>),
    /// `GROUP BY`, or its absence.
    Grouping,
    /// The tables and columns after `SELECT` or `GROUP BY`.
    Listed(&'t [(Con<'t>, Con<'t>)]),
    Column {
        table: Con<'t>,
        column: Con<'t>,
        aggregated: bool,
    },
    /// A name without a table, where that means a computed column.
    Unqualified(Con<'t>),
    /// The right operand of an operator whose operands have one type, with the span of the left one.
    Operand(Span),
    /// What a command sets this column to.
    Value(Con<'t>),
}

/// Stands for a declaration or specification that has a syntax error.
#[derive(Clone, Copy, Debug)]
pub struct Gap<'t> {
    /// What it seems to bind.
    pub names: &'t [Label],
    /// Whether it may have bound any other name too.
    pub hides_names: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Recursive<'t> {
    pub name: At<Symbol>,
    pub ty: Con<'t>,
    pub body: Exp<'t>,
}

/// The declarations that `let` allows.
#[derive(Clone, Copy, Debug)]
pub enum Binding<'t> {
    Val(Pat<'t>, Exp<'t>),
    Rec(&'t [Recursive<'t>]),
    /// Only inside `let`.
    Gap(Gap<'t>),
}

#[derive(Clone, Copy, Debug)]
pub struct Datatype<'t> {
    pub name: Symbol,
    pub params: &'t [Symbol],
    pub constructors: &'t [(At<Symbol>, Option<Con<'t>>)],
}

#[derive(Clone, Copy, Debug)]
pub enum Datatypes<'t> {
    Defined(&'t [Datatype<'t>]),
    Imported(Symbol, Path<'t>),
}

#[derive(Clone, Copy, Debug)]
pub struct Table<'t> {
    pub name: Symbol,
    pub columns: Con<'t>,
    pub key: Option<Exp<'t>>,
    pub constraints: Option<Exp<'t>>,
}

#[derive(Clone, Copy, Debug)]
pub enum SpecForm<'t> {
    Abstract { name: Symbol, class: bool, kind: Kind<'t> },
    Manifest { name: Symbol, class: bool, definition: Con<'t> },
    Datatypes(Datatypes<'t>),
    Val(Symbol, Con<'t>),
    Table(Table<'t>),
    Module(Symbol, Sig<'t>),
    Signature(Symbol, Sig<'t>),
    Include(Sig<'t>),
    Constraint(Con<'t>, Con<'t>),
    Gap(Gap<'t>),
}

#[derive(Clone, Copy, Debug)]
pub enum SigForm<'t> {
    Specs(&'t [Spec<'t>]),
    Var(Path<'t>),
    Functor(Symbol, Sig<'t>, Sig<'t>),
    Where(Sig<'t>, &'t [Symbol], Symbol, Con<'t>),
}

#[derive(Clone, Copy, Debug)]
pub enum DeclForm<'t> {
    Con {
        name: Symbol,
        class: bool,
        definition: Con<'t>,
    },
    Datatypes(Datatypes<'t>),
    Binding(Binding<'t>),
    Signature(Symbol, Sig<'t>),
    Module(Symbol, Option<Sig<'t>>, Module<'t>),
    /// A module that only a signature describes.
    Foreign(Symbol, &'t [Spec<'t>]),
    Open(Module<'t>),
    /// `open constraints` or `export`, which only need the module to exist.
    Mention(Module<'t>),
    Constraint(Con<'t>, Con<'t>),
    Table(Table<'t>),
    View(Symbol, Exp<'t>),
    Index {
        table: Exp<'t>,
        modes: Exp<'t>,
        columns: Con<'t>,
    },
    /// A sequence, cookie or style: a new value of this abstract type of the library.
    Resource(Symbol, Con<'t>),
    Task(Exp<'t>, Exp<'t>),
    Ffi(Symbol, Con<'t>),
    /// A policy or an error handler, annotated with the type that it must have.
    Check(Exp<'t>),
    Gap(Gap<'t>),
}

#[derive(Clone, Copy, Debug)]
pub enum ModuleForm<'t> {
    Struct(&'t [Decl<'t>]),
    Var(Path<'t>),
    Functor { param: Symbol, domain: Sig<'t>, result: Option<Sig<'t>>, body: Module<'t> },
    Apply(Module<'t>, Module<'t>),
}
