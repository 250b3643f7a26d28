//! The IL, as the steps of a derivation.
//!
//! A derivation is a list of [`Step`]s, each of which refers to earlier ones by position. Steps may
//! be shared. A variable is a step of its own and is bound by at most one binder in the whole
//! derivation, so no name is ever shadowed or captured. Every phrase that binds a type variable
//! states its own type, kind or signature outside that binder, so nothing can escape its scope.

/// The position of a step in its derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StepId(pub u32);

impl StepId {
    /// The position, for indexing a list of steps.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! step_ids {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub StepId);
    )*};
}

step_ids! {
    /// A [`Step::Var`] or [`Step::Assume`].
    VarId,
    /// A [`Step::Kind`] or a kind variable.
    KindId,
    /// A [`Step::Con`], a constructor variable, or the static part of a module variable.
    ConId,
    /// A [`Step::Sig`].
    SigId,
    /// A [`Step::Term`] or a term variable.
    TermId,
    /// A [`Step::Pat`], or a variable that the pattern binds.
    PatId,
    /// A [`Step::Mod`] or a module variable.
    ModId,
    /// A [`Step::Dec`].
    DecId
}

macro_rules! variables_stand_for {
    ($($name:ident),*) => {$(
        impl From<VarId> for $name {
            fn from(var: VarId) -> Self {
                Self(var.0)
            }
        }
    )*};
}

variables_stand_for!(KindId, ConId, TermId, PatId, ModId);

/// An index into a table of distinct names, which the kernel never reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

/// The name of a field, a summand or a component. Labels of different variants are distinct, which
/// gives front ends separate namespaces. No rule depends on the variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    /// A position in a tuple, from 1, or a component that has no name in the source.
    Index(u32),
    /// A value, a field or a constructor.
    Value(Symbol),
    /// A type or another constructor.
    Type(Symbol),
    /// A structure.
    Structure(Symbol),
    /// A functor.
    Functor(Symbol),
    /// A signature.
    Signature(Symbol),
}

/// One line of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step<'a> {
    /// A variable, with a name for people to read. Its binder decides its sort.
    Var(Symbol),
    /// A kind.
    Kind(Kind<'a>),
    /// A constructor.
    Con(Con<'a>),
    /// A signature.
    Sig(Sig<'a>),
    /// A term.
    Term(Term<'a>),
    /// A pattern.
    Pat(Pat<'a>),
    /// A module.
    Mod(Mod<'a>),
    /// A declaration.
    Dec(Dec<'a>),
    /// A variable that is in scope everywhere after it, and that nothing defines.
    Assume(Assumption),
    /// The next top-level declaration of the program. Its variables stay in scope to the end.
    Declare(DecId),
    /// What the program exports, and at which signature. A derivation has exactly one, after its
    /// last `Declare`. The signature may mention the program's top-level variables.
    Claim(ModId, SigId),
}

/// A constant that the program takes on trust. Its specification mentions only earlier assumptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assumption {
    /// Where it comes from: a built-in library, or a foreign interface.
    pub library: Symbol,
    /// Its name in that library.
    pub name: Symbol,
    /// What it is taken to be.
    pub spec: Spec,
}

/// What a component or an assumption is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spec {
    /// A constructor of this kind.
    Con(KindId),
    /// A value of this type.
    Val(ConId),
    /// A module of this signature.
    Mod(SigId),
}

/// A bound variable and what it ranges over. Later parameters of one binder may mention it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Param {
    /// The variable, which no other binder may bind.
    pub var: VarId,
    /// What it ranges over.
    pub domain: Domain,
}

/// What a parameter ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// Any kind.
    Kind,
    /// The constructors of this kind.
    Con(KindId),
    /// The modules of this signature. Only `forall`, `gen` and functors have such parameters.
    Mod(SigId),
}

/// An argument for a parameter of the same variant of [`Domain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arg {
    /// A kind.
    Kind(KindId),
    /// A constructor.
    Con(ConId),
    /// Must be projectible.
    Mod(ModId),
}

/// Kinds classify constructors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// The kind of the types of values.
    Type,
    /// The kind of field names.
    Name,
    /// Finite maps from names to constructors of this kind.
    Row(KindId),
    /// The constructors that equal this one at this kind, which may be any kind.
    Singleton(ConId, KindId),
    /// A curried dependent function kind, of one parameter or more.
    Pi(&'a [Param], KindId),
    /// A dependent record kind. A field may project earlier ones from the self variable.
    Record(Option<VarId>, &'a [(Label, KindId)]),
    /// `Fst(S)`: the kind of the static parts of modules of this signature.
    Static(SigId),
}

/// The types that have literals, and the type of exceptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// Signed integers.
    Int,
    /// Unsigned integers.
    Word,
    /// IEEE 754 doubles.
    Real,
    /// Bytes.
    Char,
    /// Sequences of bytes.
    String,
    /// Exceptions.
    Exn,
}

impl Base {
    /// Its name in the documentation and in a certificate.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Word => "word",
            Self::Real => "real",
            Self::Char => "char",
            Self::String => "string",
            Self::Exn => "exn",
        }
    }
}

/// Whether an instantiation is valuable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Totality {
    /// The body is valuable, and so is an instantiation. ML generalizes to this.
    Total,
    /// The body is any term, and runs at each instantiation. Ur abstracts this way.
    Partial,
}

/// Constructors: types, type functions and their records, names and rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Con<'a> {
    /// A built-in type.
    Base(Base),
    /// The type of functions from the first to the second.
    Arrow(ConId, ConId),
    /// The type of mutable cells.
    Ref(ConId),
    /// The type of records with exactly these fields: short for `RecordOf` a closed row.
    Product(&'a [(Label, ConId)]),
    /// The type of records that a row of types describes.
    RecordOf(ConId),
    /// Curried quantification over one parameter or more. Over a module it is a functor that returns
    /// one value, which covers constrained polymorphism and, with [`Sig::Disjoint`], guards.
    Forall(Totality, &'a [Param], ConId),
    /// The type of the fold and unfold coercions between a datatype and this labelled sum.
    Data(ConId, &'a [(Label, Option<ConId>)]),
    /// The type of a value constructor or exception constructor: its argument, if any, and its result.
    Tag(Option<ConId>, ConId),
    /// A curried function of one parameter or more: the kind of its body, and its body.
    Lam(&'a [Param], KindId, ConId),
    /// Application. The static part of a functor takes the static part of its argument.
    App(ConId, ConId),
    /// Application to a kind.
    KindApp(ConId, KindId),
    /// A record of constructors. With no fields it is the one constructor of the unit kind.
    Record(&'a [(Label, ConId)]),
    /// Projection from a record of constructors, or from the static part of a module.
    Dot(ConId, Label),
    /// The name of a field.
    Name(Label),
    /// A row of names and constructors of this kind. The names must be disjoint.
    Row(KindId, &'a [(ConId, ConId)]),
    /// `++`, of disjoint rows.
    Concat(ConId, ConId),
    /// `map f r`: the kind of the result's fields, `f` and `r`.
    Map(KindId, ConId, ConId),
}

/// What a functor's application may do, from the most that can be promised to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Flavour {
    /// Its body is valuable and its result is transparent. An application is valuable and projectible.
    Total,
    /// Its body may have effects. An application is projectible: equal arguments give equal types.
    Applicative,
    /// Its body may have effects, and each application gives new types.
    Generative,
}

/// Signatures classify modules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sig<'a> {
    /// A component may project earlier ones from the self variable, which is a constructor variable.
    /// Disjointness facts among earlier components hold in later ones.
    Struct(Option<VarId>, &'a [(Label, Spec)]),
    /// Exactly one parameter, over a module.
    Functor(Flavour, &'a Param, SigId),
    /// The signature, with definitions for the components at distinct paths.
    Where(SigId, &'a [Refinement<'a>]),
    /// The signature itself, with the name that its source gives it.
    Named(Symbol, SigId),
    /// Evidence that two rows, of any kinds, share no name. The fact holds wherever a variable is in
    /// scope that is such a module, or a structure that holds one at any depth.
    Disjoint(ConId, ConId),
    /// The signature of a component that declares this signature.
    Definition(SigId),
}

/// One clause of a `where`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Refinement<'a> {
    /// Leads through structures to any component but a value.
    pub path: &'a [Label],
    /// What that component equals.
    pub definition: Definition<'a>,
}

/// What a `where` says that a component's static part equals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Definition<'a> {
    /// A constructor from outside the signature.
    Con(ConId),
    /// The component at this path of the same signature, which must come earlier.
    Shared(&'a [Label]),
}

/// A constant of a base type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Literal<'a> {
    /// A [`Base::Int`].
    Int(i64),
    /// A [`Base::Word`].
    Word(u64),
    /// The bits of an IEEE 754 double.
    Real(u64),
    /// A [`Base::Char`].
    Char(u8),
    /// A [`Base::String`].
    String(&'a [u8]),
}

/// A pattern and the term that it guards. The first arm that matches is taken.
pub type Arm = (PatId, TermId);

/// Terms. Operands are evaluated from left to right, as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term<'a> {
    /// A constant.
    Literal(Literal<'a>),
    /// A function on this type, of one arm or more. It raises `Match` if no arm matches.
    Fn(ConId, &'a [Arm]),
    /// Applies a function to an argument.
    App(TermId, TermId),
    /// One arm or more. It raises `Match` if no arm matches.
    Case(TermId, &'a [Arm]),
    /// The type of the body, stated outside the declarations; the declarations; the body.
    Let(ConId, &'a [DecId], TermId),
    /// Raises an exception, at this type.
    Raise(ConId, TermId),
    /// An exception that no arm matches is raised again.
    Handle(TermId, &'a [Arm]),
    /// Introduces `forall`: the parameters, the type of the body, and the body.
    Gen(Totality, &'a [Param], ConId, TermId),
    /// Eliminates `forall`, once for each argument.
    Inst(TermId, &'a [Arg]),
    /// The value constructor for one summand of a datatype's coercions.
    Constructor(TermId, Label),
    /// Applies a constructor (of a `Tag` type): injects into the sum, then folds.
    Construct(TermId, Option<TermId>),
    /// A value component of a projectible module.
    Dot(ModId, Label),
    /// A record, with distinct labels.
    Record(&'a [(Label, TermId)]),
    /// The field with this label.
    Select(TermId, Label),
    /// The record of one field, whose name is a constructor.
    Field(ConId, TermId),
    /// The field whose name is this constructor.
    Project(TermId, ConId),
    /// Joins two disjoint records.
    Join(TermId, TermId),
    /// Removes the fields of this row of types.
    Cut(TermId, ConId),
}

/// Patterns. They take their types from the value that is matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pat<'a> {
    /// Matches anything, and binds nothing.
    Wild,
    /// Matches this constant.
    Literal(Literal<'a>),
    /// Some or all of the fields of a record.
    Record(&'a [(Label, PatId)]),
    /// Unfolds, then tests for a constructor, which is a valuable term of a `Tag` type.
    Construct(TermId, Option<PatId>),
    /// The contents of a reference.
    Ref(PatId),
    /// Both patterns: ML's `as`.
    And(PatId, PatId),
    /// Either pattern. Both bind the same variables at the same types.
    Or(PatId, PatId),
}

/// A component of a structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Component {
    /// A constructor.
    Con(ConId),
    /// A value.
    Val(TermId),
    /// Must be projectible.
    Mod(ModId),
}

/// Modules. A projectible module has a static part that types may mention. `Seal`, `Let`, `Functor`
/// and the application of a generative functor are not projectible until they are bound to a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mod<'a> {
    /// Components do not see each other: declarations bind them first.
    Struct(&'a [(Label, Component)]),
    /// A module component of a projectible module.
    Dot(ModId, Label),
    /// Opaque ascription.
    Seal(ModId, SigId),
    /// Transparent ascription: it drops components, and keeps the identity of the types that remain.
    Ascribe(ModId, SigId),
    /// The signature that seals the body, stated outside the declarations; the declarations; the body.
    Let(SigId, &'a [DecId], ModId),
    /// One parameter over a module, the signature that seals the body, and the body.
    Functor(Flavour, &'a Param, SigId, ModId),
    /// The argument must be projectible.
    Apply(ModId, ModId),
    /// Has the kernel prove two rows disjoint.
    Disjoint(ConId, ConId),
    /// Declares a signature.
    Definition(SigId),
}

/// One member of a recursive group of functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Recursive {
    /// The variable, which every body of the group sees.
    pub var: VarId,
    /// Its type.
    pub ty: ConId,
    /// A `Fn` or a partial `Gen`, under any number of total `Gen`s.
    pub body: TermId,
}

/// One member of a recursive group of datatypes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Datatype {
    /// The new, opaque constructor `t`.
    pub var: VarId,
    /// `Type -> … -> Type`, with one arrow for each parameter.
    pub kind: KindId,
    /// The term variable for the fold and unfold coercions.
    pub coercions: VarId,
    /// Their type: `Data (t a1 … an, sum)` under a total `Forall` of `a1 … an`, if there are any.
    pub ty: ConId,
}

/// Declarations. Their variables are in scope to the end of the enclosing `Let` or program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dec<'a> {
    /// It raises `Bind` if the pattern does not match.
    Val(PatId, TermId),
    /// Mutually recursive functions.
    Rec(&'a [Recursive]),
    /// A transparent definition.
    Con(VarId, ConId),
    /// Mutually recursive datatypes.
    Data(&'a [Datatype]),
    /// A new exception constructor each time it is evaluated, with the type of its argument.
    Exception(VarId, Option<ConId>),
    /// Binds a module, and so makes it projectible.
    Mod(VarId, ModId),
}
