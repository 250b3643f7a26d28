//! The earlier steps that a step refers to.

use signet_kernel::syntax::{
    Arg, Component, Con, Dec, Definition, Domain, Kind, Mod, Param, Pat, Sig, Spec, Step, StepId, Term, VarId,
};

/// How a step refers to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// It binds this variable. The variables of a pattern are premises of the pattern instead.
    Binder(VarId),
    Premise(StepId),
}

impl Operand {
    /// The step that is referred to.
    pub fn step(self) -> StepId {
        match self {
            Self::Binder(VarId(step)) | Self::Premise(step) => step,
        }
    }
}

/// Gives `visit` the operands of `step`, in the order in which they are written.
pub fn operands(step: &Step, visit: impl FnMut(Operand)) {
    let mut visitor = Visitor(visit);
    match *step {
        Step::Var(_) => &mut visitor,
        Step::Kind(kind) => visitor.kind(kind),
        Step::Con(con) => visitor.con(con),
        Step::Sig(sig) => visitor.sig(sig),
        Step::Term(term) => visitor.term(term),
        Step::Pat(pat) => visitor.pat(pat),
        Step::Mod(module) => visitor.module(module),
        Step::Dec(dec) => visitor.dec(dec),
        Step::Assume(assumption) => visitor.all([classifier(assumption.spec)]),
        Step::Declare(dec) => visitor.all([dec.0]),
        Step::Claim(exports, sig) => visitor.all([exports.0, sig.0]),
        _ => unreachable!("a form of a later kernel"),
    };
}

fn classifier(spec: Spec) -> StepId {
    match spec {
        Spec::Con(kind) => kind.0,
        Spec::Val(ty) => ty.0,
        Spec::Mod(sig) => sig.0,
    }
}

struct Visitor<F>(F);

impl<F: FnMut(Operand)> Visitor<F> {
    fn all(&mut self, steps: impl IntoIterator<Item = StepId>) -> &mut Self {
        steps.into_iter().map(Operand::Premise).for_each(&mut self.0);
        self
    }

    fn bind(&mut self, var: impl Into<Option<VarId>>) -> &mut Self {
        var.into().into_iter().map(Operand::Binder).for_each(&mut self.0);
        self
    }

    fn params(&mut self, params: &[Param]) -> &mut Self {
        params.iter().fold(self, |v, param| match param.domain {
            Domain::Kind => v.bind(param.var),
            Domain::Con(kind) => v.bind(param.var).all([kind.0]),
            Domain::Mod(sig) => v.bind(param.var).all([sig.0]),
        })
    }

    fn kind(&mut self, kind: Kind) -> &mut Self {
        match kind {
            Kind::Type | Kind::Name => self,
            Kind::Row(kind) => self.all([kind.0]),
            Kind::Singleton(con, kind) => self.all([con.0, kind.0]),
            Kind::Pi(params, result) => self.params(params).all([result.0]),
            Kind::Record(var, fields) => self.bind(var).all(fields.iter().map(|field| field.1.0)),
            Kind::Static(sig) => self.all([sig.0]),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn con(&mut self, con: Con) -> &mut Self {
        match con {
            Con::Base(_) | Con::Name(_) => self,
            Con::Ref(con) | Con::RecordOf(con) | Con::Dot(con, _) => self.all([con.0]),
            Con::Arrow(a, b) | Con::App(a, b) | Con::Concat(a, b) => self.all([a.0, b.0]),
            Con::Product(fields) | Con::Record(fields) => self.all(fields.iter().map(|field| field.1.0)),
            Con::Forall(_, params, body) => self.params(params).all([body.0]),
            Con::Data(ty, sum) => self.all([ty.0]).all(sum.iter().filter_map(|summand| Some(summand.1?.0))),
            Con::Tag(arg, result) => self.all(arg.map(|arg| arg.0)).all([result.0]),
            Con::Lam(params, kind, body) => self.params(params).all([kind.0, body.0]),
            Con::KindApp(con, kind) => self.all([con.0, kind.0]),
            Con::Row(kind, fields) => self.all([kind.0]).all(fields.iter().flat_map(|(a, b)| [a.0, b.0])),
            Con::Map(kind, function, row) => self.all([kind.0, function.0, row.0]),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn sig(&mut self, sig: Sig) -> &mut Self {
        match sig {
            Sig::Struct(var, specs) => self.bind(var).all(specs.iter().map(|spec| classifier(spec.1))),
            Sig::Functor(_, param, result) => self.params(&[*param]).all([result.0]),
            Sig::Where(sig, clauses) => {
                self.all([sig.0]).all(clauses.iter().filter_map(|clause| match clause.definition {
                    Definition::Con(con) => Some(con.0),
                    Definition::Shared(_) => None,
                }))
            }
            Sig::Named(_, sig) | Sig::Definition(sig) => self.all([sig.0]),
            Sig::Disjoint(a, b) => self.all([a.0, b.0]),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn term(&mut self, term: Term) -> &mut Self {
        match term {
            Term::Literal(_) => self,
            Term::Fn(ty, arms) => self.all([ty.0]).all(arms.iter().flat_map(|(pat, body)| [pat.0, body.0])),
            Term::Case(first, arms) | Term::Handle(first, arms) => {
                self.all([first.0]).all(arms.iter().flat_map(|(pat, body)| [pat.0, body.0]))
            }
            Term::App(a, b) | Term::Join(a, b) => self.all([a.0, b.0]),
            Term::Let(ty, decs, body) => self.all([ty.0]).all(decs.iter().map(|dec| dec.0)).all([body.0]),
            Term::Raise(con, term) | Term::Field(con, term) => self.all([con.0, term.0]),
            Term::Project(term, con) | Term::Cut(term, con) => self.all([term.0, con.0]),
            Term::Gen(_, params, ty, body) => self.params(params).all([ty.0, body.0]),
            Term::Inst(term, args) => self.all([term.0]).all(args.iter().map(|arg| match arg {
                Arg::Kind(kind) => kind.0,
                Arg::Con(con) => con.0,
                Arg::Mod(module) => module.0,
            })),
            Term::Constructor(term, _) | Term::Select(term, _) => self.all([term.0]),
            Term::Construct(tag, arg) => self.all([tag.0]).all(arg.map(|arg| arg.0)),
            Term::Dot(module, _) => self.all([module.0]),
            Term::Record(fields) => self.all(fields.iter().map(|field| field.1.0)),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn pat(&mut self, pat: Pat) -> &mut Self {
        match pat {
            Pat::Wild | Pat::Literal(_) => self,
            Pat::Record(fields) => self.all(fields.iter().map(|field| field.1.0)),
            Pat::Construct(tag, arg) => self.all([tag.0]).all(arg.map(|arg| arg.0)),
            Pat::Ref(pat) => self.all([pat.0]),
            Pat::And(a, b) | Pat::Or(a, b) => self.all([a.0, b.0]),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn module(&mut self, module: Mod) -> &mut Self {
        match module {
            Mod::Struct(components) => self.all(components.iter().map(|component| match component.1 {
                Component::Con(con) => con.0,
                Component::Val(term) => term.0,
                Component::Mod(module) => module.0,
            })),
            Mod::Dot(module, _) => self.all([module.0]),
            Mod::Seal(module, sig) | Mod::Ascribe(module, sig) => self.all([module.0, sig.0]),
            Mod::Let(sig, decs, body) => self.all([sig.0]).all(decs.iter().map(|dec| dec.0)).all([body.0]),
            Mod::Functor(_, param, sig, body) => self.params(&[*param]).all([sig.0, body.0]),
            Mod::Apply(a, b) => self.all([a.0, b.0]),
            Mod::Disjoint(a, b) => self.all([a.0, b.0]),
            Mod::Definition(sig) => self.all([sig.0]),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn dec(&mut self, dec: Dec) -> &mut Self {
        match dec {
            Dec::Val(pat, term) => self.all([pat.0, term.0]),
            Dec::Rec(group) => group.iter().fold(self, |v, f| v.bind(f.var).all([f.ty.0, f.body.0])),
            Dec::Con(var, con) => self.bind(var).all([con.0]),
            Dec::Data(group) => group.iter().fold(self, |v, data| {
                v.bind(data.var).all([data.kind.0]).bind(data.coercions).all([data.ty.0])
            }),
            Dec::Exception(var, arg) => self.bind(var).all(arg.map(|arg| arg.0)),
            Dec::Mod(var, module) => self.bind(var).all([module.0]),
            _ => unreachable!("a form of a later kernel"),
        }
    }
}
