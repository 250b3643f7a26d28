//! The program after inference, with every choice made or left in a cell for the solver to fill.

use std::cell::Cell;

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::{Base, Label, Literal};

use crate::entity::{Datatype, Module};
use crate::types::{Con, Types, Var};

/// A term variable or module variable of the IL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Local(pub u32);

/// Something that is taken on trust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Foreign {
    pub library: Symbol,
    pub name: Symbol,
}

/// How the IL refers to a value or a module.
#[derive(Clone, Copy)]
pub enum Place<'t> {
    Local(Local),
    Dot(&'t Place<'t>, Label),
    /// A constant of this type.
    Foreign(&'t (Foreign, Con)),
    /// The coercions of a foreign datatype.
    ForeignData(&'t (Foreign, Datatype<'t>)),
    /// What a signature specifies is nowhere.
    Unplaced,
}

pub type Term<'t> = &'t (Span, TermForm<'t>);

#[derive(Clone, Copy)]
pub enum Binder {
    Var(Var),
    Guard(Con, Con),
}

#[derive(Clone, Copy)]
pub enum Argument {
    Kind(Con),
    Con(Con),
    Disjoint(Con, Con),
}

/// A value constructor at some types.
#[derive(Clone, Copy)]
pub struct Constructor<'t> {
    pub datatype: &'t Datatype<'t>,
    pub index: usize,
    pub types: &'t [Con],
}

#[derive(Clone, Copy)]
pub enum TermForm<'t> {
    /// Only in a program that had an error.
    Error,
    Literal(Literal<'t>),
    Place(Place<'t>),
    /// With the type of its argument, if it takes one.
    Constructor(Constructor<'t>, Option<Con>),
    /// An instance or a folder.
    Hole(&'t Cell<Option<Term<'t>>>),
    Fn(Con, Pat<'t>, Term<'t>),
    App(Term<'t>, Term<'t>),
    /// With the type of its body.
    Gen(Binder, Con, Term<'t>),
    Inst(Term<'t>, &'t [Argument]),
    Record(&'t [(Con, Term<'t>)]),
    Project(Term<'t>, Con),
    Join(Term<'t>, Term<'t>),
    Cut(Term<'t>, Con),
    Case(Term<'t>, &'t [(Pat<'t>, Term<'t>)]),
    Let(Con, &'t [Dec<'t>], Term<'t>),
}

pub type Pat<'t> = &'t PatForm<'t>;

#[derive(Clone, Copy)]
pub enum PatForm<'t> {
    Wild,
    Var(Local),
    Literal(Literal<'t>),
    Construct(Constructor<'t>, Option<Pat<'t>>),
    Record(&'t [(Label, Pat<'t>)]),
}

pub type Dec<'t> = (Span, DecForm<'t>);

#[derive(Clone, Copy)]
pub enum DecForm<'t> {
    Val(Pat<'t>, Term<'t>),
    Rec(&'t [(Local, Con, Term<'t>)]),
    /// Uses of an abbreviation expand it, so this only has the kernel check its definition.
    Con(Symbol, Con),
    Data(&'t [(Var, Local, &'t Datatype<'t>)]),
    /// The abstract types of the last become paths through the variable.
    Module(Local, ModuleTerm<'t>, Module<'t>),
}

#[derive(Clone, Copy)]
pub enum Component<'t> {
    Con(Con),
    Val(Place<'t>),
    Module(ModuleTerm<'t>),
}

/// Declarations, and a module made of them, sealed by a signature.
#[derive(Clone, Copy)]
pub struct Body<'t> {
    pub signature: Module<'t>,
    pub decs: &'t [Dec<'t>],
    pub exports: ModuleTerm<'t>,
    /// The variables from this one on are local to the body.
    pub first_var: Var,
}

#[derive(Clone, Copy)]
pub enum ModuleTerm<'t> {
    Place(Place<'t>),
    Struct(&'t [(Label, Component<'t>)]),
    Sealed(&'t Body<'t>),
    Functor(Local, Module<'t>, &'t Body<'t>),
    Apply(Place<'t>, &'t ModuleTerm<'t>),
    Disjoint(Con, Con),
    Definition(Module<'t>),
}

/// What the IL knows an abstract type of a foreign module as.
#[derive(Clone, Copy)]
pub enum ForeignType {
    Base(Base),
    Assumed(Foreign),
}

/// A declaration of the built-in prelude, which binds the variables below these that no earlier one does.
pub struct Deferred<'t> {
    pub dec: Dec<'t>,
    pub locals_end: Local,
    pub vars_end: Var,
}

/// A program that inference accepted.
pub struct Program<'t> {
    pub types: Types<'t>,
    pub settled: Settled,
    /// The names of fields that are constants only once they are reduced.
    pub labels: FxHashMap<Con, Label>,
    /// The name of each variable. One that has none is never used.
    pub locals: Vec<Option<Symbol>>,
    pub foreign_types: FxHashMap<Var, ForeignType>,
    /// Certified only as far as the program uses it.
    pub prelude: Vec<Deferred<'t>>,
    /// All that the built-in prelude assumes, if it is in use.
    pub builtins: Vec<Component<'t>>,
    pub decs: Vec<Dec<'t>>,
    /// The modules of the program, as a signature and as a module of it.
    pub signature: Module<'t>,
    pub exports: ModuleTerm<'t>,
}

/// The final form of each constructor that the program holds, where that is not the constructor itself.
#[derive(Default)]
pub struct Settled(Vec<Option<Con>>);

impl Settled {
    pub fn set(&mut self, con: Con, tidy: Con) {
        if self.0.len() <= con.index() {
            self.0.resize(con.index() + 1, None);
        }
        self.0[con.index()] = Some(tidy);
    }

    pub fn get(&self, con: Con) -> Con {
        self.0.get(con.index()).copied().flatten().unwrap_or(con)
    }
}
