//! The checker refuses what it should. Translation never gives it the chance, so these are built directly.

use bumpalo::Bump;
use signet_kernel::Limits;
use signet_kernel::syntax::Totality::{Partial, Total};
use signet_kernel::syntax::{Base, Label, Literal};

use super::terms::{Dec, Pat, Program, Term, Var};
use super::types::{Binder, Kind, KindNode, Labelled, Node, Type, Types};
use crate::Failure;

const ONE: Term = Term::Literal(Literal::Int(1));
const TEXT: Term = Term::Literal(Literal::String(b""));
const X: Var = Var(0);
const Y: Var = Var(1);
const A: Label = Label::Index(1);
const B: Label = Label::Index(2);

struct Build {
    types: Types<'static>,
    /// Whether to build the flawed program or its valid neighbour.
    flawed: bool,
    star: Kind,
    int: Type,
    string: Type,
}

fn leak<T>(item: T) -> &'static T {
    Box::leak(Box::new(item))
}

fn value(term: Term<'static>) -> Vec<Dec<'static>> {
    vec![Dec::Val(Pat::Wild, term)]
}

impl Build {
    fn pick<T>(&self, valid: T, flawed: T) -> T {
        if self.flawed { flawed } else { valid }
    }

    fn binder(&mut self, binder: Binder, kind: Kind, body: impl FnOnce(&mut Self, Type) -> Type) -> Type {
        let var = self.types.variable("a", kind);
        let arg = self.types.make(Node::Free(var));
        let body = body(self, arg);
        self.types.bind(binder, var, body)
    }

    /// Declarations that are well typed just if the two types are equal.
    fn same(&self, a: Type, b: Type) -> Vec<Dec<'static>> {
        value(Term::Fn(Partial, a, leak([(Pat::Var(X), Term::Annotated(&Term::Var(X), b))])))
    }

    /// `pack [int] 1 as exists a. a`.
    fn package(&mut self) -> Term<'static> {
        Term::Pack(self.int, &ONE, self.binder(Binder::Exists, self.star, |_, a| a))
    }

    /// `mu t. <A of int | B of t>`.
    fn datatype(&mut self) -> Type {
        self.binder(Binder::Mu, self.star, |b, t| b.types.fields(Labelled::Sum, vec![(A, b.int), (B, t)]))
    }

    fn constructor(&mut self) -> &'static Term<'static> {
        leak(Term::Select(leak(Term::Constructors(self.datatype(), &[A, B])), A))
    }
}

#[track_caller]
fn refuses(reason: &str, decs: impl Fn(&mut Build) -> Vec<Dec<'static>>) {
    let [valid, flawed] = [false, true].map(|flawed| {
        let mut types = Types::new(leak(Bump::new()), Limits::default());
        let [int, string] = [Base::Int, Base::String].map(|base| types.make(Node::Base(base)));
        let mut build = Build { star: types.kind(KindNode::Type), types, flawed, int, string };
        super::check(&Program { variables: vec!["x", "y"], decs: decs(&mut build) }, &mut build.types)
    });
    assert_eq!(valid, Ok(()));
    assert!(matches!(&flawed, Err(Failure::IllTyped(found)) if found.contains(reason)), "{flawed:?}");
}

#[test]
fn kinds() {
    let assume = |ty| vec![Dec::AssumeValue(X, ty)];
    refuses("wrong kind", |b| {
        let function = b.binder(Binder::Lam, b.star, |_, a| a);
        assume(b.types.make(Node::Ref(b.pick(b.int, function))))
    });
    refuses("wrong kind", |b| {
        let function = b.binder(Binder::Lam, b.star, |b, _| b.int);
        assume(b.types.make(Node::App(function, b.pick(b.int, function))))
    });
    for binder in [Binder::Forall, Binder::Exists, Binder::Mu] {
        refuses("wrong kind", |b| {
            let record = b.types.fields(Labelled::Record, vec![]);
            assume(b.binder(binder, b.star, |b, a| b.pick(a, record)))
        });
    }
    refuses("not a function", |b| {
        let function = b.binder(Binder::Lam, b.star, |_, a| a);
        assume(b.types.make(Node::App(b.pick(function, b.int), b.int)))
    });
    refuses("lacks the field", |b| {
        let record = b.types.fields(Labelled::Record, vec![(A, b.int)]);
        assume(b.types.make(Node::Dot(record, b.pick(A, B))))
    });
}

#[test]
fn equality() {
    refuses("not equal", |b| {
        let function = b.binder(Binder::Lam, b.star, |_, a| a);
        let [left, right] =
            [b.int, b.pick(b.int, b.string)].map(|arg| b.types.make(Node::App(function, arg)));
        [b.same(left, b.int), b.same(left, right)].concat()
    });
    refuses("not equal", |b| {
        let kind = b.types.record_kind(vec![(A, b.star), (B, b.star)]);
        let function = b.types.kind(KindNode::Arrow(kind, b.star));
        let vars = [b.types.variable("f", function), b.types.variable("r", kind)];
        let [f, r] = vars.map(|var| b.types.make(Node::Free(var)));
        let fields = [A, B].map(|label| (label, b.types.make(Node::Dot(r, label))));
        let expanded = b.types.fields(Labelled::Record, fields.to_vec());
        let [left, right] = [b.pick(expanded, r), expanded].map(|arg| b.types.make(Node::App(f, arg)));
        [vars.map(Dec::AssumeType).to_vec(), b.same(left, right)].concat()
    });
    refuses("not equal", |b| {
        let [left, right] =
            [Binder::Forall, b.pick(Binder::Forall, Binder::Exists)].map(|q| b.binder(q, b.star, |_, a| a));
        b.same(left, right)
    });
    refuses("not equal", |b| {
        let other = b.types.kind(KindNode::Arrow(b.star, b.star));
        let [left, right] =
            [b.star, b.pick(b.star, other)].map(|kind| b.binder(Binder::Forall, kind, |b, _| b.int));
        b.same(left, right)
    });
    for (labelled, label) in [(Labelled::Sum, A), (Labelled::Product, B)] {
        refuses("not equal", |b| {
            let [left, right] = [(Labelled::Product, A), b.pick((Labelled::Product, A), (labelled, label))]
                .map(|(labelled, label)| b.types.fields(labelled, vec![(label, b.int)]));
            b.same(left, right)
        });
    }
    refuses("not equal", |b| {
        let datatype = b.datatype();
        let unrolled = b.types.fields(Labelled::Sum, vec![(A, b.int), (B, datatype)]);
        b.same(datatype, b.pick(datatype, unrolled))
    });
}

#[test]
fn existentials() {
    refuses("not equal", |b| {
        value(Term::Pack(b.pick(b.int, b.string), &ONE, b.binder(Binder::Exists, b.star, |_, a| a)))
    });
    refuses("not existential", |b| {
        value(Term::Pack(b.int, &ONE, b.binder(b.pick(Binder::Exists, Binder::Forall), b.star, |_, a| a)))
    });
    refuses("not equal", |b| {
        let (package, var) = (b.package(), b.types.variable("t", b.star));
        let hidden = b.types.make(Node::Free(var));
        [vec![Dec::Unpack(var, X, package)], value(Term::Annotated(&Term::Var(X), b.pick(hidden, b.int)))]
            .concat()
    });
    refuses("outside its scope", |b| {
        let unpack = Dec::Unpack(b.types.variable("t", b.star), X, b.package());
        value(Term::Let(leak([unpack]), b.pick(&ONE, &Term::Var(X))))
    });
    refuses("bound twice", |b| {
        let (package, [t, u]) = (b.package(), ["t", "u"].map(|name| b.types.variable(name, b.star)));
        vec![Dec::Unpack(t, X, package), Dec::Unpack(b.pick(u, t), Y, package)]
    });
    refuses("of that kind", |b| {
        let other = b.types.kind(KindNode::Arrow(b.star, b.star));
        vec![Dec::Unpack(b.types.variable("t", b.pick(b.star, other)), X, b.package())]
    });
}

#[test]
fn polymorphism() {
    let identity = |b: &mut Build| {
        let var = b.types.variable("a", b.star);
        let ty = b.types.make(Node::Free(var));
        (leak(Term::Gen(var, leak(Term::Fn(Partial, ty, &[(Pat::Var(X), Term::Var(X))])))), ty)
    };
    refuses("not equal", |b| value(Term::App(leak(Term::Inst(identity(b).0, b.int)), b.pick(&ONE, &TEXT))));
    refuses("outside its scope", |b| {
        let (term, ty) = identity(b);
        value(Term::Inst(term, b.pick(b.int, ty)))
    });
    refuses("wrong kind", |b| {
        let record = b.types.fields(Labelled::Record, vec![]);
        value(Term::Inst(identity(b).0, b.pick(b.int, record)))
    });
    refuses("not polymorphic", |b| {
        let (term, _) = identity(b);
        value(Term::Inst(b.pick(term, &ONE), b.int))
    });
}

#[test]
fn the_value_restriction() {
    let generalized = |b: &mut Build, body| value(Term::Gen(b.types.variable("a", b.star), leak(body)));
    refuses("must be valuable", |b| {
        let function = Term::Fn(b.pick(Total, Partial), b.int, &[(Pat::Wild, ONE)]);
        generalized(b, Term::App(leak(function), &ONE))
    });
    refuses("must be valuable", |b| {
        generalized(b, Term::Let(leak([b.pick(Dec::Val(Pat::Wild, ONE), Dec::Exception(X, b.int))]), &ONE))
    });
    refuses("must be valuable", |b| {
        let body = Term::Let(leak([Dec::Exception(X, b.int)]), &ONE);
        value(Term::Fn(b.pick(Partial, Total), b.int, leak([(Pat::Wild, body)])))
    });
    refuses("not equal", |b| {
        let [left, right] =
            [Total, b.pick(Total, Partial)].map(|totality| b.types.make(Node::Arrow(totality, b.int, b.int)));
        b.same(left, right)
    });
}

#[test]
fn terms() {
    refuses("not in scope", |b| {
        let inner = Term::Let(&[Dec::Val(Pat::Var(X), ONE)], &Term::Var(X));
        vec![Dec::Val(Pat::Var(Y), inner), Dec::Val(Pat::Wild, Term::Var(b.pick(Y, X)))]
    });
    refuses("not equal", |b| {
        value(Term::Case(&ONE, leak([(Pat::Wild, ONE), (Pat::Wild, b.pick(ONE, TEXT))])))
    });
    refuses("not equal", |b| value(Term::Handle(&ONE, leak([(Pat::Wild, b.pick(ONE, TEXT))]))));
    refuses("not equal", |b| {
        let raise = Term::Raise(b.int, b.pick(&Term::Construct(&Term::Var(X), &ONE), &ONE));
        vec![Dec::Exception(X, b.int), Dec::Val(Pat::Wild, raise)]
    });
    refuses("occurs twice", |b| value(Term::Record(leak([(A, ONE), (b.pick(B, A), ONE)]))));
    refuses("lacks a field", |b| value(Term::Select(&Term::Record(&[(A, ONE)]), b.pick(A, B))));
    refuses("not equal", |b| value(Term::Construct(b.constructor(), b.pick(&ONE, &TEXT))));
    refuses("not a recursive sum", |b| {
        let datatype = b.datatype();
        value(Term::Constructors(b.pick(datatype, b.int), &[A]))
    });
    refuses("lacks a constructor", |b| {
        value(Term::Constructors(b.datatype(), b.pick(&[B], &[Label::Index(3)])))
    });
    refuses("not a function", |b| {
        let (ty, function) =
            (b.types.make(Node::Arrow(Partial, b.int, b.int)), Term::Fn(Partial, b.int, &[(Pat::Wild, ONE)]));
        vec![Dec::Rec(leak([(X, ty, b.pick(function, Term::Var(X)))]))]
    });
    refuses("not equal", |b| {
        let ty = b.types.make(Node::Arrow(Partial, b.int, b.pick(b.int, b.string)));
        vec![Dec::Rec(leak([(X, ty, Term::Fn(Partial, b.int, &[(Pat::Wild, ONE)]))]))]
    });
    refuses("is local", |b| {
        value(Term::Let(leak([b.pick(Dec::Exception(X, b.int), Dec::AssumeValue(X, b.int))]), &ONE))
    });
}

#[test]
fn patterns() {
    refuses("not equal", |b| vec![Dec::Val(Pat::Literal(Literal::Int(1)), b.pick(ONE, TEXT))]);
    refuses("another type", |b| vec![Dec::Val(Pat::Record(&[]), b.pick(Term::Record(&[]), ONE))]);
    refuses("not equal", |b| {
        let tag = b.constructor();
        vec![Dec::Val(Pat::Construct(tag, &Pat::Wild), b.pick(Term::Construct(tag, &ONE), ONE))]
    });
    refuses("different variables", |b| {
        vec![Dec::Val(Pat::Or(&Pat::Var(X), leak(Pat::Var(b.pick(X, Y)))), ONE)]
    });
    refuses("not equal", |b| {
        let either = Pat::Or(&Pat::Record(&[(A, Pat::Var(X))]), &Pat::Record(&[(B, Pat::Var(X))]));
        vec![Dec::Val(either, Term::Record(leak([(A, ONE), (B, b.pick(ONE, TEXT))])))]
    });
}
