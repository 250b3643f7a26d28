//! The abstract syntax of Standard ML, with higher-order functors and modular type classes.
//!
//! Infix phrases are resolved, and fixity directives and parentheses are gone. Derived forms
//! (appendix A of the Definition) stay where they make for better messages or less work.
//!
//! The parser has refused what the dialect lacks, and has checked the restrictions of sections 2.9
//! and 3.5 that need no environment. These are left to the elaborator: a variable bound twice by
//! patterns, a name specified twice in a signature, an unbound type variable, and a type variable
//! that is bound again inside its own scope. An `Error` node stands for a phrase whose fault has
//! been reported already.

use signet_common::{Span, Symbol};

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Symbol,
    pub span: Span,
}

/// `A.B.x`, or plain `x` when `qualifiers` is empty.
#[derive(Clone, Copy, Debug)]
pub struct LongId<'a> {
    pub qualifiers: &'a [Ident],
    pub last: Ident,
}

impl LongId<'_> {
    pub fn short(last: Ident) -> Self {
        Self { qualifiers: &[], last }
    }

    pub fn span(&self) -> Span {
        self.qualifiers.first().map_or(self.last.span, |first| first.span.to(self.last.span))
    }
}

/// A type variable. Its name includes the leading primes.
#[derive(Clone, Copy, Debug)]
pub struct TyVar {
    pub name: Symbol,
    pub span: Span,
    pub equality: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lab {
    /// A numeric label, from 1.
    Index(u32),
    Name(Symbol),
}

/// One row of a record expression, pattern or type. The labels of a record are distinct.
#[derive(Clone, Copy, Debug)]
pub struct Row<T> {
    pub label: Lab,
    pub label_span: Span,
    pub value: T,
}

/// A natural number of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Magnitude<'a> {
    Small(u64),
    /// The decimal digits of a number above `u64::MAX`, with no leading zero.
    Big(&'a str),
}

/// A special constant (section 2.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Literal<'a> {
    /// Zero is never negative.
    Int {
        negative: bool,
        magnitude: Magnitude<'a>,
    },
    Word(Magnitude<'a>),
    /// As `str::parse::<f64>` reads it: with `-` for `~`.
    Real(&'a str),
    Char(u32),
    String(&'a [u8]),
    /// A string with a character above 255.
    WideString(&'a [u32]),
}

#[derive(Clone, Copy, Debug)]
pub struct Ty<'a> {
    pub span: Span,
    pub kind: TyKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum TyKind<'a> {
    Var(TyVar),
    Record(&'a [Row<Ty<'a>>]),
    /// Two or more factors.
    Tuple(&'a [Ty<'a>]),
    Con(&'a [Ty<'a>], &'a LongId<'a>),
    Arrow(&'a Ty<'a>, &'a Ty<'a>),
    /// `args canon (class).tycon`.
    Canon {
        args: &'a [Ty<'a>],
        class: &'a SigExp<'a>,
        tycon: &'a LongId<'a>,
    },
    /// `(X : EQ, Y : SHOW) => ty`. It is only ever the whole type of a value specification, of
    /// `explicit`, or of the variable in `val x : ty = exp` or `val rec x : ty = exp`.
    Constrained(&'a [StrDesc<'a>], &'a Ty<'a>),
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct Pat<'a> {
    pub span: Span,
    pub kind: PatKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum PatKind<'a> {
    Wildcard,
    /// Never a real.
    Literal(Literal<'a>),
    /// A variable or a constructor, as the environment decides.
    Id(LongId<'a>),
    /// `flexible` when it ends in `...`. A row `x : ty as pat` is `x = x : ty as pat`.
    Record {
        rows: &'a [Row<Pat<'a>>],
        flexible: bool,
    },
    /// No component, or two or more.
    Tuple(&'a [Pat<'a>]),
    List(&'a [Pat<'a>]),
    Vector(&'a [Pat<'a>]),
    /// A constructor and its argument, which is a `Tuple` if the constructor was infix.
    Con(&'a LongId<'a>, &'a Pat<'a>),
    Typed(&'a Pat<'a>, &'a Ty<'a>),
    /// `x : ty as pat`.
    Layered(Ident, Option<&'a Ty<'a>>, &'a Pat<'a>),
    /// Two or more alternatives.
    Or(&'a [Pat<'a>]),
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct Exp<'a> {
    pub span: Span,
    pub kind: ExpKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExpKind<'a> {
    Literal(Literal<'a>),
    Id(LongId<'a>),
    Record(&'a [Row<Exp<'a>>]),
    /// `#lab`.
    Selector(Lab),
    /// No component, or two or more.
    Tuple(&'a [Exp<'a>]),
    List(&'a [Exp<'a>]),
    Vector(&'a [Exp<'a>]),
    /// Two or more expressions.
    Sequence(&'a [Exp<'a>]),
    Let(&'a [Dec<'a>], &'a Exp<'a>),
    /// A function and its argument. `a + b` is `+` applied to the `Tuple` of `a` and `b`, and the
    /// tuple has the span of the whole application.
    App(&'a Exp<'a>, &'a Exp<'a>),
    Typed(&'a Exp<'a>, &'a Ty<'a>),
    Andalso(&'a Exp<'a>, &'a Exp<'a>),
    Orelse(&'a Exp<'a>, &'a Exp<'a>),
    Handle(&'a Exp<'a>, &'a [Rule<'a>]),
    Raise(&'a Exp<'a>),
    If(&'a Exp<'a>, &'a Exp<'a>, &'a Exp<'a>),
    While(&'a Exp<'a>, &'a Exp<'a>),
    Case(&'a Exp<'a>, &'a [Rule<'a>]),
    Fn(&'a [Rule<'a>]),
    Foreign(&'a Foreign<'a>),
    /// `overload component from class`. Like `Implicit`, it is only ever the whole right side of a
    /// binding that is not recursive and whose pattern is an identifier, perhaps with a type.
    Overload(&'a LongId<'a>, &'a SigExp<'a>),
    /// `implicit (F)`.
    Implicit(&'a LongId<'a>),
    Error,
}

/// `pat => exp`.
#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    pub pat: Pat<'a>,
    pub body: Exp<'a>,
}

/// One of MLton's forms, such as `_import "cos" pure : real -> real;`.
#[derive(Clone, Copy, Debug)]
pub struct Foreign<'a> {
    pub kind: ForeignKind,
    /// Absent in `_import *` and `_symbol *`.
    pub name: Option<&'a str>,
    /// The type of the whole expression.
    pub ty: Ty<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignKind {
    Import,
    Export,
    Symbol,
    Address,
    Prim,
    Const,
    BuildConst,
    CommandLineConst,
}

/// A declaration of the core, of a structure or of the top level. The parser allows each form only
/// where the dialect does: a `let` expression holds core declarations alone, and with classes, structures.
#[derive(Clone, Copy, Debug)]
pub struct Dec<'a> {
    pub span: Span,
    pub kind: DecKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum DecKind<'a> {
    /// `val tyvars plain and rec recursive`. The right side of each recursive binding is a `Fn` or an
    /// `Error`, perhaps under `Typed`. Successor ML's `do exp` is `val () = exp`.
    Val {
        tyvars: &'a TyVarScope<'a>,
        plain: &'a [ValBind<'a>],
        recursive: &'a [ValBind<'a>],
    },
    Fun {
        tyvars: &'a TyVarScope<'a>,
        binds: &'a [FunBind<'a>],
    },
    Type(&'a [TypBind<'a>]),
    Datatype(Datatypes<'a>),
    /// `datatype t = datatype A.u`.
    Replication(Ident, LongId<'a>),
    Abstype(Datatypes<'a>, &'a [Dec<'a>]),
    Exception(&'a [ExBind<'a>]),
    Local(&'a [Dec<'a>], &'a [Dec<'a>]),
    Open(&'a [LongId<'a>]),
    Structure(&'a [Bind<StrExp<'a>>]),
    Signature(&'a [Bind<SigExp<'a>>]),
    Functor(&'a [Bind<FunctorExp<'a>>]),
    Funsig(&'a [Bind<FunsigExp<'a>>]),
    /// `overload class`.
    Overload(&'a SigExp<'a>),
    /// `using instances in decs end`. Each name is that of a structure or of a functor.
    Using(&'a [LongId<'a>], &'a [Dec<'a>]),
    /// Text that the parser skipped, here or in the next declaration. It may have been meant to declare these names, in any namespace,
    /// so that finding one of them unbound later is no new error.
    Error(&'a [Ident]),
}

/// The type variables of a value declaration (section 4.6).
#[derive(Clone, Copy, Debug)]
pub struct TyVarScope<'a> {
    pub explicit: &'a [TyVar],
    /// Those that occur unguarded, each once, less the explicit ones. The declaration binds any of
    /// them that is not in scope already.
    pub unguarded: &'a [TyVar],
}

#[derive(Clone, Copy, Debug)]
pub struct ValBind<'a> {
    pub pat: Pat<'a>,
    pub exp: Exp<'a>,
}

/// A function with one or more clauses, which all have the same number of arguments, at least one.
#[derive(Clone, Copy, Debug)]
pub struct FunBind<'a> {
    pub span: Span,
    pub name: Ident,
    pub clauses: &'a [Clause<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    pub span: Span,
    pub args: &'a [Pat<'a>],
    pub result: Option<&'a Ty<'a>>,
    pub body: Exp<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct TypBind<'a> {
    pub params: &'a [TyVar],
    pub name: Ident,
    pub ty: Ty<'a>,
}

/// `binds withtype abbreviations`, in a declaration or a specification.
#[derive(Clone, Copy, Debug)]
pub struct Datatypes<'a> {
    pub binds: &'a [DatBind<'a>],
    pub withtype: &'a [TypBind<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct DatBind<'a> {
    pub params: &'a [TyVar],
    pub name: Ident,
    pub constructors: &'a [ConBind<'a>],
}

/// `C of ty`, for a datatype or an exception.
#[derive(Clone, Copy, Debug)]
pub struct ConBind<'a> {
    pub name: Ident,
    pub arg: Option<&'a Ty<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExBind<'a> {
    New(ConBind<'a>),
    /// `E = A.F`.
    Alias(Ident, LongId<'a>),
}

/// A name with its definition or its description.
#[derive(Clone, Copy, Debug)]
pub struct Bind<T> {
    pub name: Ident,
    pub value: T,
}

/// `X : sig`.
pub type StrDesc<'a> = Bind<SigExp<'a>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ascription {
    Transparent,
    Opaque,
}

#[derive(Clone, Copy, Debug)]
pub struct StrExp<'a> {
    pub span: Span,
    pub kind: StrExpKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum StrExpKind<'a> {
    /// `struct decs end`, or the argument in `F (decs)`.
    Struct(&'a [Dec<'a>]),
    Id(LongId<'a>),
    /// Also `structure A : S = strexp` and the result signature of a functor.
    Ascribe(&'a StrExp<'a>, Ascription, &'a SigExp<'a>),
    /// `F (A) (B)`, with one or more arguments.
    App(&'a LongId<'a>, &'a [FunctorArg<'a>]),
    Let(&'a [Dec<'a>], &'a StrExp<'a>),
    Using(&'a [LongId<'a>], &'a StrExp<'a>),
    Canon(&'a SigExp<'a>),
    Error,
}

/// What one pair of parentheses passes to a functor.
#[derive(Clone, Copy, Debug)]
pub enum FunctorArg<'a> {
    Structure(StrExp<'a>),
    /// `(A, B)`: two or more structures, for the parameter's substructures in order.
    Positional(Span, &'a [StrExp<'a>]),
}

/// `(X : sig)`. With no name it is `(specs)`, whose components are opened in what follows;
/// `(X : EQ, Y : EQ)` is `(structure X : EQ structure Y : EQ)`.
#[derive(Clone, Copy, Debug)]
pub struct FunctorParam<'a> {
    pub name: Option<Ident>,
    pub sig: SigExp<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct FunctorExp<'a> {
    pub span: Span,
    pub kind: FunctorExpKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum FunctorExpKind<'a> {
    /// One or more curried parameters, and the body.
    Lambda(&'a [FunctorParam<'a>], &'a StrExp<'a>),
    Id(LongId<'a>),
    /// A curried functor applied to some of its arguments.
    App(&'a LongId<'a>, &'a [FunctorArg<'a>]),
    Let(&'a [Dec<'a>], &'a FunctorExp<'a>),
    /// `functor F : FS = functor`.
    Ascribe(&'a FunctorExp<'a>, Ascription, &'a FunsigExp<'a>),
    /// `explicit (f : ty)`.
    Explicit(&'a LongId<'a>, &'a Ty<'a>),
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum FunsigExp<'a> {
    Id(Ident),
    /// One or more curried parameters, and the result.
    Arrow(&'a [FunctorParam<'a>], &'a SigExp<'a>),
    /// In `total functor F …`, with the span of the name.
    Total(Span, &'a FunsigExp<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct SigExp<'a> {
    pub span: Span,
    pub kind: SigExpKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum SigExpKind<'a> {
    Sig(&'a [Spec<'a>]),
    Id(Ident),
    /// One or more refinements, which apply from left to right. The signature is never a `Where`.
    Where(&'a SigExp<'a>, &'a [Refinement<'a>]),
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum Refinement<'a> {
    /// `where type params tycon = ty`.
    Type { params: &'a [TyVar], tycon: LongId<'a>, ty: Ty<'a> },
    /// SML/NJ's `where inner = outer`.
    Structure { inner: LongId<'a>, outer: LongId<'a> },
}

#[derive(Clone, Copy, Debug)]
pub enum Spec<'a> {
    Val(&'a [Bind<Ty<'a>>]),
    Type(&'a [TypDesc<'a>]),
    /// None of these has a definition.
    Eqtype(&'a [TypDesc<'a>]),
    Datatype(Datatypes<'a>),
    Replication(Ident, LongId<'a>),
    Exception(&'a [ConBind<'a>]),
    Structure(&'a [StrDesc<'a>]),
    /// SML/NJ's `structure A : sig = B.C`.
    StructureDefinition(&'a StrDesc<'a>, LongId<'a>),
    Functor(&'a [Bind<FunsigExp<'a>>]),
    /// `include sig`, or `include A B`.
    Include(&'a [SigExp<'a>]),
    /// Two or more type constructors of the specifications before it.
    SharingType(&'a [LongId<'a>]),
    /// Two or more structures of the specifications before it.
    Sharing(&'a [LongId<'a>]),
    /// Text that the parser skipped. It may have been meant to specify any name.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct TypDesc<'a> {
    pub params: &'a [TyVar],
    pub name: Ident,
    pub definition: Option<&'a Ty<'a>>,
}

/// The text of a file: top-level declarations, split at the semicolons between them. A top-level
/// expression is a group of its own that holds `val it = exp`.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub groups: &'a [&'a [Dec<'a>]],
}
