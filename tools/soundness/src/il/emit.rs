//! Writes trees as the steps of a derivation, with no elaborator in between.

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_kernel::syntax::{self as il, Domain, Label, Param, Spec, Step, StepId, Symbol, VarId};

use super::generate::{ATOMS, LABELS};
use super::tree::{BASES, Con, Former, Indexed, Kind, Sig, Var};

const NAMES: [&str; 2] = ["x", "test"];

fn label(position: usize) -> Label {
    Label::Index(position as u32 + 1)
}

#[derive(Clone)]
pub(super) struct Emitter<'a> {
    arena: &'a Bump,
    pub steps: Vec<Step<'a>>,
    /// The step of each variable in scope. Every binder gets a new one.
    scope: Vec<(Var, VarId)>,
    witness: VarId,
}

impl<'a> Emitter<'a> {
    /// Starts a derivation that assumes `bindings`, and that the first [`ATOMS`] of them are disjoint.
    pub(super) fn new(arena: &'a Bump, bindings: &[(Var, Kind)]) -> Self {
        let mut emitter = Self { arena, steps: Vec::new(), scope: Vec::new(), witness: VarId(StepId(0)) };
        let params = emitter.polymorphic_params();
        let ty = emitter.kind(&Kind::Type);
        let witness = emitter.push(Step::Kind(il::Kind::Pi(params, ty)));
        emitter.witness = emitter.assume(Spec::Con(il::KindId(witness)));
        for (index, (var, kind)) in bindings.iter().enumerate() {
            emitter.assume_con(*var, kind);
            if index + 1 == ATOMS {
                emitter.assume_disjoint([0, 1, 2].map(|atom| Con::Var(bindings[atom].0)));
            }
        }
        emitter
    }

    fn assume_disjoint(&mut self, [types, names, name]: [Con; ATOMS]) {
        let row = |names: Vec<Con>| {
            Con::Indexed(
                Indexed::Row,
                Kind::Name.into(),
                names.into_iter().flat_map(|name| [name.clone(), name]).collect(),
            )
        };
        let labels = (0..LABELS).map(|label| Con::Form(Former::Name(label), Vec::new())).collect();
        let rows = [types, names, row(vec![name]), row(labels)];
        for (index, left) in rows.iter().enumerate() {
            for right in &rows[..index] {
                let fact = self.spec(&Sig::Disjoint(left.clone(), right.clone()));
                self.assume(fact);
            }
        }
    }

    fn push(&mut self, step: Step<'a>) -> StepId {
        self.steps.push(step);
        StepId(self.steps.len() as u32 - 1)
    }

    fn list<T: Copy>(&self, items: impl IntoIterator<Item = T>) -> &'a [T] {
        self.arena.alloc_slice_copy(&items.into_iter().collect::<Vec<_>>())
    }

    fn var(&mut self) -> VarId {
        VarId(self.push(Step::Var(Symbol(0))))
    }

    fn under<T>(&mut self, var: Var, inside: impl FnOnce(&mut Self, VarId) -> T) -> T {
        let step = self.var();
        self.scope.push((var, step));
        let result = inside(self, step);
        self.scope.pop();
        result
    }

    fn assume(&mut self, spec: Spec) -> VarId {
        VarId(self.push(Step::Assume(il::Assumption { library: Symbol(1), name: Symbol(0), spec })))
    }

    pub(super) fn assume_con(&mut self, var: Var, kind: &Kind) {
        self.assume_module(var, &Sig::Con(kind.clone()));
    }

    pub(super) fn assume_module(&mut self, var: Var, sig: &Sig) {
        let spec = self.spec(sig);
        let step = self.assume(spec);
        self.scope.push((var, step));
    }

    fn declare(&mut self, dec: impl FnOnce(VarId) -> il::Dec<'a>) {
        let dec = dec(self.var());
        let dec = self.push(Step::Dec(dec));
        self.push(Step::Declare(il::DecId(dec)));
    }

    /// Has the kernel check that `con` has kind `kind`. An assumption would excuse rows that overlap.
    pub(super) fn declare_kind(&mut self, con: &Con, kind: &Kind) {
        let con = self.con(&Con::Indexed(Indexed::Identity, kind.clone().into(), vec![con.clone()]));
        self.declare(|var| il::Dec::Con(var, con));
    }

    /// Has the kernel check that the module `module` has signature `sig`.
    pub(super) fn declare_sig(&mut self, module: Var, sig: &Sig) {
        let (module, sig) = (il::ModId(self.con(&Con::Var(module)).0), self.sig(sig));
        self.declare_module(il::Mod::Ascribe(module, sig));
    }

    /// Has the kernel check that the static part of `module` has the kind `Fst(sig)`.
    pub(super) fn declare_static_part(&mut self, module: Var, sig: &Sig) {
        let (module, sig) = (self.con(&Con::Var(module)), self.sig(sig));
        let kind = il::KindId(self.push(Step::Kind(il::Kind::Static(sig))));
        let con = self.indexed(Indexed::Identity, kind, &[module]);
        let con = il::ConId(self.push(Step::Con(con)));
        self.declare(|var| il::Dec::Con(var, con));
    }

    /// Has the kernel check that a declaration of `sig` meets a specification of it.
    pub(super) fn declare_definition(&mut self, sig: &Sig) {
        let (declared, specified) = (self.sig(sig), self.sig(&Sig::Definition(sig.clone().into())));
        let module = il::ModId(self.push(Step::Mod(il::Mod::Definition(declared))));
        self.declare_module(il::Mod::Seal(module, specified));
    }

    fn declare_module(&mut self, module: il::Mod<'a>) {
        let module = il::ModId(self.push(Step::Mod(module)));
        self.declare(|var| il::Dec::Mod(var, module));
    }

    pub(super) fn into_certificate(mut self) -> Certificate<'a> {
        let (exports, sig) =
            (self.push(Step::Mod(il::Mod::Struct(&[]))), self.sig(&Sig::Struct(0, Vec::new())));
        self.push(Step::Claim(il::ModId(exports), sig));
        Certificate::new(NAMES.into(), self.steps)
    }

    /// A kind variable, and a constructor variable of that kind.
    fn polymorphic_params(&mut self) -> &'a [Param] {
        let (kind, con) = (self.var(), self.var());
        self.list([
            Param { var: kind, domain: Domain::Kind },
            Param { var: con, domain: Domain::Con(kind.into()) },
        ])
    }

    fn param(&self, var: VarId, kind: il::KindId) -> &'a [Param] {
        self.list([Param { var, domain: Domain::Con(kind) }])
    }

    fn kind(&mut self, kind: &Kind) -> il::KindId {
        let kind = match kind {
            Kind::Type => il::Kind::Type,
            Kind::Name => il::Kind::Name,
            Kind::Row(element) => il::Kind::Row(self.kind(element)),
            Kind::Singleton(con, kind) => il::Kind::Singleton(self.con(con), self.kind(kind)),
            Kind::Pi(var, from, to) => {
                let from = self.kind(from);
                self.under(*var, |this, var| il::Kind::Pi(this.param(var, from), this.kind(to)))
            }
            Kind::Record(var, fields) => self.under(*var, |this, var| {
                let fields: Vec<_> = fields.iter().map(|field| this.kind(field)).collect();
                il::Kind::Record(Some(var), this.labelled(fields))
            }),
        };
        il::KindId(self.push(Step::Kind(kind)))
    }

    fn labelled<T: Copy>(&self, items: impl IntoIterator<Item = T>) -> &'a [(Label, T)] {
        self.list((0..).map(label).zip(items))
    }

    fn cons(&mut self, cons: &[Con]) -> Vec<il::ConId> {
        cons.iter().map(|con| self.con(con)).collect()
    }

    fn con(&mut self, con: &Con) -> il::ConId {
        let con = match con {
            Con::Var(var) => {
                return self.scope.iter().rfind(|entry| entry.0 == *var).expect("a bound variable").1.into();
            }
            Con::Form(former, parts) => {
                let parts = self.cons(parts);
                self.form(*former, parts)
            }
            Con::Indexed(former, kind, parts) => {
                let (kind, parts) = (self.kind(kind), self.cons(parts));
                self.indexed(*former, kind, &parts)
            }
            Con::Forall(var, kind, body) => {
                let kind = self.kind(kind);
                self.under(*var, |this, var| {
                    il::Con::Forall(il::Totality::Total, this.param(var, kind), this.con(body))
                })
            }
            Con::Lam(var, from, to, body) => {
                let from = self.kind(from);
                self.under(*var, |this, var| {
                    il::Con::Lam(this.param(var, from), this.kind(to), this.con(body))
                })
            }
        };
        il::ConId(self.push(Step::Con(con)))
    }

    fn form(&self, former: Former, parts: Vec<il::ConId>) -> il::Con<'a> {
        match former {
            Former::Base(index) => il::Con::Base(BASES[index]),
            Former::Arrow => il::Con::Arrow(parts[0], parts[1]),
            Former::Ref => il::Con::Ref(parts[0]),
            Former::Tag => il::Con::Tag(Some(parts[0]), parts[1]),
            Former::Data => il::Con::Data(parts[0], self.labelled([None, Some(parts[1])])),
            Former::Product => il::Con::Product(self.labelled(parts)),
            Former::RecordOf => il::Con::RecordOf(parts[0]),
            Former::Name(position) => il::Con::Name(label(position)),
            Former::Record => il::Con::Record(self.labelled(parts)),
            Former::Dot(position) => il::Con::Dot(parts[0], label(position)),
            Former::App => il::Con::App(parts[0], parts[1]),
            Former::Concat => il::Con::Concat(parts[0], parts[1]),
        }
    }

    fn indexed(&mut self, former: Indexed, kind: il::KindId, parts: &[il::ConId]) -> il::Con<'a> {
        let function = match former {
            Indexed::Row => {
                return il::Con::Row(kind, self.list(parts.chunks(2).map(|field| (field[0], field[1]))));
            }
            Indexed::Map => return il::Con::Map(kind, parts[0], parts[1]),
            Indexed::Witness => self.witness.into(),
            Indexed::Identity => {
                let params = self.polymorphic_params();
                il::ConId(self.push(Step::Con(il::Con::Lam(
                    params,
                    params[0].var.into(),
                    params[1].var.into(),
                ))))
            }
        };
        il::Con::App(il::ConId(self.push(Step::Con(il::Con::KindApp(function, kind)))), parts[0])
    }

    fn spec(&mut self, sig: &Sig) -> Spec {
        match sig {
            Sig::Con(kind) => Spec::Con(self.kind(kind)),
            Sig::Val(ty) => Spec::Val(self.con(ty)),
            _ => Spec::Mod(self.sig(sig)),
        }
    }

    fn sig(&mut self, sig: &Sig) -> il::SigId {
        let sig = match sig {
            Sig::Con(_) | Sig::Val(_) => unreachable!("the signature of a module"),
            Sig::Struct(var, components) => self.under(*var, |this, var| {
                let specs: Vec<_> = components.iter().map(|component| this.spec(component)).collect();
                il::Sig::Struct(Some(var), this.labelled(specs))
            }),
            Sig::Functor(flavour, var, from, to) => {
                let domain = Domain::Mod(self.sig(from));
                self.under(*var, |this, var| {
                    il::Sig::Functor(*flavour, this.arena.alloc(Param { var, domain }), this.sig(to))
                })
            }
            Sig::Where(sig, path, con) => {
                let (path, definition) =
                    (self.list(path.iter().copied().map(label)), il::Definition::Con(self.con(con)));
                il::Sig::Where(self.sig(sig), self.list([il::Refinement { path, definition }]))
            }
            Sig::Disjoint(left, right) => il::Sig::Disjoint(self.con(left), self.con(right)),
            Sig::Definition(sig) => il::Sig::Definition(self.sig(sig)),
        };
        il::SigId(self.push(Step::Sig(sig)))
    }
}
