//! Shows the kernel's semantic values, by reading them back into steps one level at a time.

use signet_kernel::semantic::{Class, Closure, Env, Form, Patch, Path, Piece, Row, Shape, Value};
use signet_kernel::syntax::{
    Con, ConId, Domain, Kind, KindId, Label, Param, Refinement, Sig, SigId, Spec, Step, StepId, Symbol, VarId,
};

use crate::printer::Printer;

/// Fields are put in the order of their names up to this many. Sorting more costs more than printing a few.
const SORTED: usize = 256;

/// What a number past the certificate's last step stands for.
#[derive(Clone, Copy)]
pub(crate) enum Extra<'c> {
    Step(Step<'c>),
    Value(Value<'c>),
    Class(Class<'c>),
    /// A step whose variables have the arguments in an environment.
    Under(StepId, Env<'c>),
}

impl<'c> Printer<'c> {
    pub fn of_value(&mut self, value: Value<'c>) -> ConId {
        ConId(self.extra(Extra::Value(value)))
    }

    pub fn of_class(&mut self, class: Class<'c>) -> StepId {
        match *class {
            Form::Type => self.of_kind(Kind::Type),
            _ => self
                .named
                .and_then(|named| named.get(&class).copied())
                .unwrap_or_else(|| self.extra(Extra::Class(class))),
        }
    }

    fn of_con(&mut self, con: Con<'c>) -> StepId {
        self.extra(Extra::Step(Step::Con(con)))
    }

    fn of_kind(&mut self, kind: Kind<'c>) -> StepId {
        self.extra(Extra::Step(Step::Kind(kind)))
    }

    fn of_sig(&mut self, sig: Sig<'c>) -> StepId {
        self.extra(Extra::Step(Step::Sig(sig)))
    }

    fn of_variable(&mut self, var: Option<VarId>) -> StepId {
        var.map_or_else(|| self.extra(Extra::Step(Step::Var(Symbol(u32::MAX)))), |var| var.0)
    }

    /// The fields that may come to be shown, in an order that does not depend on how names are numbered.
    fn read_fields<T: Copy, U: Copy>(
        &mut self,
        fields: &[(Label, T)],
        read: impl Fn(&mut Self, T) -> U,
    ) -> &'c [(Label, U)] {
        let mut fields = fields[..fields.len().min(self.parts.max(SORTED))].to_vec();
        fields.sort_by_cached_key(|&(label, _)| match label {
            Label::Index(index) => (0, index, "".into()),
            Label::Type(_) => (1, 0, self.certificate.label(label)),
            _ => (2, 0, self.certificate.label(label)),
        });
        self.arena.alloc_slice_fill_iter(fields.into_iter().map(|(label, each)| (label, read(self, each))))
    }

    fn read_params(&self, closure: Closure<'c>) -> &'c [Param] {
        self.arena.alloc_slice_copy(&[&[closure.param], closure.later].concat())
    }

    /// A step for the outermost form of `value`.
    pub fn read_value(&mut self, value: Value<'c>) -> StepId {
        let (con, env) = match *value {
            Shape::Base(base) => (Con::Base(base), None),
            Shape::Arrow(from, to) => (Con::Arrow(self.of_value(from), self.of_value(to)), None),
            Shape::Ref(contents) => (Con::Ref(self.of_value(contents)), None),
            Shape::RecordOf(row) => match *row {
                Shape::Row(Row { fields, pieces: [] }) => {
                    (Con::Product(self.read_fields(fields, Self::of_value)), None)
                }
                _ => (Con::RecordOf(self.of_value(row)), None),
            },
            Shape::Forall(totality, closure) => {
                (Con::Forall(totality, self.read_params(closure), ConId(closure.body)), closure.env)
            }
            Shape::Data(ty, sum, env) => {
                (Con::Data(self.of_value(ty), self.read_fields(sum, |_, arg| arg)), env)
            }
            Shape::Tag(arg, result) => {
                (Con::Tag(arg.map(|arg| self.of_value(arg)), self.of_value(result)), None)
            }
            Shape::Lam(closure) => {
                let kind = KindId(self.of_kind(Kind::Type));
                (Con::Lam(self.read_params(closure), kind, ConId(closure.body)), closure.env)
            }
            Shape::Compose(outer, inner) => {
                let (var, kind) = (VarId(self.of_variable(None)), KindId(self.of_kind(Kind::Type)));
                let body = [inner, outer].into_iter().fold(var.into(), |arg, function| {
                    let function = self.of_value(function);
                    ConId(self.of_con(Con::App(function, arg)))
                });
                (Con::Lam(self.arena.alloc([Param { var, domain: Domain::Con(kind) }]), kind, body), None)
            }
            Shape::Record(fields) => {
                // The static part of a structure has an empty record in the place of each value.
                let is_value = |(label, field): &(Label, Value)| {
                    matches!((label, **field), (Label::Value(_), Shape::Record([])))
                };
                let shown = fields.iter().filter(|field| !is_value(field)).take(self.parts.max(SORTED));
                (Con::Record(self.read_fields(&shown.copied().collect::<Vec<_>>(), Self::of_value)), None)
            }
            Shape::Name(label) => (Con::Name(label), None),
            Shape::Row(row) => return self.read_row(row),
            Shape::Kind(kind) => return self.of_class(kind),
            Shape::Neutral(Path::Var(var), _) => return self.of_variable(var),
            Shape::Neutral(Path::App(function, arg), _) => {
                (Con::App(self.of_value(function), self.of_value(arg)), None)
            }
            Shape::Neutral(Path::Dot(record, label), _) => (Con::Dot(self.of_value(record), label), None),
        };
        let step = self.of_con(con);
        self.extra(Extra::Under(step, env))
    }

    fn read_row(&mut self, row: Row<'c>) -> StepId {
        let kind = KindId(self.of_kind(Kind::Type));
        let known = self.read_fields(row.fields, Self::of_value);
        let mut fields: Vec<_> =
            known.iter().map(|&(label, con)| (ConId(self.of_con(Con::Name(label))), con)).collect();
        let mut parts = Vec::new();
        for &piece in row.pieces.iter().take(SORTED) {
            match piece {
                Piece::Field(name, con) => fields.push((self.of_value(name), self.of_value(con))),
                Piece::Mapped(None, row) => parts.push(self.of_value(row)),
                Piece::Mapped(Some(function), row) => {
                    let map = Con::Map(kind, self.of_value(function), self.of_value(row));
                    parts.push(ConId(self.of_con(map)));
                }
            }
        }
        if !fields.is_empty() || parts.is_empty() {
            let literal = Con::Row(kind, self.arena.alloc_slice_copy(&fields));
            parts.insert(0, ConId(self.of_con(literal)));
        }
        let whole =
            parts.into_iter().rev().reduce(|right, left| ConId(self.of_con(Con::Concat(left, right))));
        whole.map_or(kind.0, |con| con.0)
    }

    /// A step for the outermost form of `class`.
    pub fn read_class(&mut self, class: Class<'c>) -> StepId {
        let (step, env) = match *class {
            Form::Type => (Step::Kind(Kind::Type), None),
            Form::Name => (Step::Kind(Kind::Name), None),
            Form::Row(kind) => (Step::Kind(Kind::Row(KindId(self.of_class(kind)))), None),
            Form::Var(var) => return self.of_variable(var),
            Form::Universe => return self.of_variable(None),
            Form::Singleton(con, kind) => {
                (Step::Kind(Kind::Singleton(self.of_value(con), KindId(self.of_class(kind)))), None)
            }
            Form::Pi(flavour, closure @ Closure { param: Param { domain: Domain::Mod(_), .. }, .. }) => (
                Step::Sig(Sig::Functor(flavour, self.arena.alloc(closure.param), SigId(closure.body))),
                closure.env,
            ),
            Form::Pi(_, closure) => {
                (Step::Kind(Kind::Pi(self.read_params(closure), KindId(closure.body))), closure.env)
            }
            Form::Record(telescope) => {
                (Step::Sig(Sig::Struct(telescope.this, telescope.items)), telescope.env)
            }
            Form::Fields(fields, _) => {
                (Step::Sig(Sig::Struct(None, self.read_fields(fields, Self::read_spec))), None)
            }
            Form::Refined(sig, patches) => {
                let mut clauses = Vec::new();
                self.read_patches(patches.fields, &[], &mut clauses);
                (
                    Step::Sig(Sig::Where(SigId(self.of_class(sig)), self.arena.alloc_slice_copy(&clauses))),
                    patches.env,
                )
            }
            Form::Con(kind) => return self.of_class(kind),
            Form::Val(ty) => return self.of_value(ty).0,
            Form::Disjoint(left, right) => {
                (Step::Sig(Sig::Disjoint(self.of_value(left), self.of_value(right))), None)
            }
            Form::Definition(sig) => {
                let sig = SigId(self.of_class(sig));
                return self.of_sig(Sig::Definition(sig));
            }
        };
        let step = self.extra(Extra::Step(step));
        self.extra(Extra::Under(step, env))
    }

    fn read_spec(&mut self, class: Class<'c>) -> Spec {
        match *class {
            Form::Val(ty) => Spec::Val(self.of_value(ty)),
            Form::Con(kind) => Spec::Con(KindId(self.of_class(kind))),
            Form::Type | Form::Name | Form::Row(_) | Form::Var(_) => Spec::Con(KindId(self.of_class(class))),
            _ => Spec::Mod(SigId(self.of_class(class))),
        }
    }

    fn read_patches(
        &mut self,
        patches: &[(Label, Patch<'c>)],
        outer: &[Label],
        clauses: &mut Vec<Refinement<'c>>,
    ) {
        for &(label, patch) in self.read_fields(patches, |_, patch| patch) {
            if clauses.len() > self.parts || outer.len() > SORTED {
                return;
            }
            let path = self.arena.alloc_slice_copy(&[outer, &[label]].concat());
            match patch {
                Patch::Defined(definition) => clauses.push(Refinement { path, definition }),
                Patch::Inside(patches) => self.read_patches(patches, path, clauses),
            }
        }
    }
}
