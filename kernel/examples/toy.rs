//! A front end for a toy language, which writes a derivation and has the kernel check it.
//!
//! The front end checks nothing itself: it passes on the programmer's annotations, right or wrong.
//! Run it with `cargo run -p signet-kernel --example toy`.

use bumpalo::Bump;
use signet_kernel::syntax::{
    Assumption, Base, Component, Con, ConId, Label, Literal, Mod, ModId, PatId, Sig, SigId, Spec, Step,
    StepId, Symbol, Term, TermId, VarId,
};
use signet_kernel::{Checker, Limits, Reason, Refusal, Rule};

#[derive(Clone, Copy, Debug)]
enum Type {
    Number,
    Function(&'static Type, &'static Type),
}

#[derive(Clone, Copy, Debug)]
enum Expression {
    Number(i64),
    /// The parameter of the function that is this many levels out.
    Parameter(usize),
    Function(Type, &'static Expression),
    Call(&'static Expression, &'static Expression),
    /// The one primitive, which the derivation assumes.
    Successor,
}

/// The kernel never reads a name, so one symbol serves for them all.
const NAME: Symbol = Symbol(0);

struct FrontEnd<'a> {
    /// Holds the lists inside steps.
    arena: &'a Bump,
    steps: Vec<Step<'a>>,
    parameters: Vec<VarId>,
}

impl<'a> FrontEnd<'a> {
    fn push(&mut self, step: Step<'a>) -> StepId {
        self.steps.push(step);
        StepId(self.steps.len() as u32 - 1)
    }

    fn ty(&mut self, ty: Type) -> ConId {
        let con = match ty {
            Type::Number => Con::Base(Base::Int),
            Type::Function(&from, &to) => Con::Arrow(self.ty(from), self.ty(to)),
        };
        ConId(self.push(Step::Con(con)))
    }

    fn term(&mut self, expression: Expression) -> TermId {
        let term = match expression {
            Expression::Number(number) => Term::Literal(Literal::Int(number)),
            Expression::Parameter(level) => return self.parameters[self.parameters.len() - 1 - level].into(),
            Expression::Function(domain, &body) => {
                let (domain, parameter) = (self.ty(domain), VarId(self.push(Step::Var(NAME))));
                self.parameters.push(parameter);
                let body = self.term(body);
                self.parameters.pop();
                Term::Fn(domain, self.arena.alloc([(PatId::from(parameter), body)]))
            }
            Expression::Call(&function, &argument) => Term::App(self.term(function), self.term(argument)),
            Expression::Successor => {
                let spec = Spec::Val(self.ty(Type::Function(&Type::Number, &Type::Number)));
                return TermId(self.push(Step::Assume(Assumption { library: NAME, name: NAME, spec })));
            }
        };
        TermId(self.push(Step::Term(term)))
    }
}

/// Has the kernel confirm that `expression` has type `ty`.
fn certify(expression: Expression, ty: Type) -> Result<(), Refusal> {
    let arena = Bump::new();
    let mut front_end = FrontEnd { arena: &arena, steps: Vec::new(), parameters: Vec::new() };
    // A program claims a module at a signature. This one is a structure of one value.
    let (term, ty, label) = (front_end.term(expression), front_end.ty(ty), Label::Value(NAME));
    let exports = front_end.push(Step::Mod(Mod::Struct(arena.alloc([(label, Component::Val(term))]))));
    let sig = front_end.push(Step::Sig(Sig::Struct(None, arena.alloc([(label, Spec::Val(ty))]))));
    front_end.push(Step::Claim(ModId(exports), SigId(sig)));

    let mut checker = Checker::new(&arena, Limits::default());
    checker.check(&front_end.steps)?;
    checker.finish()
}

fn main() {
    use Expression::{Call, Function, Number, Parameter, Successor};
    const TWICE: Expression = Function(
        Type::Function(&Type::Number, &Type::Number),
        &Function(Type::Number, &Call(&Parameter(1), &Call(&Parameter(1), &Parameter(0)))),
    );

    assert_eq!(certify(Call(&Call(&TWICE, &Successor), &Number(40)), Type::Number), Ok(()));
    println!("twice successor 40 : number is accepted");

    let refusal = certify(Call(&TWICE, &Number(40)), Type::Number).unwrap_err();
    assert_eq!((refusal.rule, refusal.reason), (Rule::TermApp, Reason::TypeMismatch));
    println!("twice 40 : number is refused at {refusal}");
}

#[test]
fn the_example_runs() {
    main();
}
