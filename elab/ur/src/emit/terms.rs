//! Terms, patterns and the declarations of values.

use signet_kernel::syntax::{self as il, Arg, DecId, Label, PatId, Recursive, Spec, TermId, Totality};

use super::{Emitter, Identity};
use crate::typed::{Argument, Binder, Constructor, Dec, DecForm, Pat, PatForm, Place, Term, TermForm};
use crate::types::Con;

impl<'a, 't> Emitter<'_, 'a, 't> {
    pub(super) fn value(&mut self, place: Place<'t>) -> TermId {
        match place {
            Place::Local(local) => self.local(local).into(),
            Place::Dot(&module, label) => {
                let module = self.module_at(module);
                self.builder.shared_term(il::Term::Dot(module, label))
            }
            Place::Foreign(&(foreign, ty)) => {
                self.assume(foreign, Identity::Value(ty), |this| Spec::Val(this.con(ty))).into()
            }
            Place::ForeignData((foreign, datatype)) => self
                .assume(*foreign, Identity::Value(datatype.con), |this| {
                    Spec::Val(this.coercions_type(datatype))
                })
                .into(),
            Place::Unplaced => self.new_var(None).into(),
        }
    }

    fn tag(&mut self, Constructor { datatype, index, types }: Constructor<'t>) -> TermId {
        let mut coercions = self.value(datatype.coercions);
        if !types.is_empty() {
            let args: Vec<_> = types.iter().map(|&ty| Arg::Con(self.con(ty))).collect();
            coercions = self.builder.shared_term(il::Term::Inst(coercions, self.builder.list(&args)));
        }
        self.builder
            .shared_term(il::Term::Constructor(coercions, Label::Value(datatype.constructors[index].0)))
    }

    fn term(&mut self, &(span, form): Term<'t>) -> TermId {
        let term = match form {
            TermForm::Place(place) => self.value(place),
            TermForm::Hole(hole) => {
                self.term(hole.get().unwrap_or(&(signet_common::Span::NONE, TermForm::Error)))
            }
            _ => {
                // What binds no variable means the same wherever it is, and the expansion of XML repeats much.
                let is_shared = matches!(
                    form,
                    TermForm::Literal(_) | TermForm::Constructor(_, None) | TermForm::Record([])
                ) || matches!(form, TermForm::Inst((_, TermForm::Place(_)), _));
                let term = self.term_form(form);
                if is_shared { self.builder.shared_term(term) } else { self.builder.term(term) }
            }
        };
        self.builder.locate(term.0, span);
        term
    }

    fn term_form(&mut self, form: TermForm<'t>) -> il::Term<'a> {
        match form {
            TermForm::Error | TermForm::Place(_) | TermForm::Hole(_) => {
                unreachable!("a settled program has no gap, and `term` writes the rest")
            }
            TermForm::Literal(literal) => il::Term::Literal(self.literal(literal)),
            TermForm::Constructor(constructor, None) => il::Term::Construct(self.tag(constructor), None),
            TermForm::Constructor(constructor, Some(domain)) => {
                let (domain, tag, name) = (self.con(domain), self.tag(constructor), self.symbols.intern("x"));
                let var = self.builder.var(name);
                let body = self.builder.term(il::Term::Construct(tag, Some(var.into())));
                il::Term::Fn(domain, self.builder.list(&[(var.into(), body)]))
            }
            TermForm::App(&(_, TermForm::Constructor(constructor, _)), arg) => {
                il::Term::Construct(self.tag(constructor), Some(self.term(arg)))
            }
            TermForm::App(function, arg) => il::Term::App(self.term(function), self.term(arg)),
            TermForm::Fn(domain, pat, body) => il::Term::Fn(self.con(domain), self.arms(&[(pat, body)])),
            TermForm::Case(subject, arms) => il::Term::Case(self.term(subject), self.arms(arms)),
            TermForm::Gen(binder, ty, body) => self.generalization(binder, ty, body),
            TermForm::Inst(function, args) => {
                let function = self.term(function);
                let args: Vec<_> = args.iter().map(|&arg| self.argument(arg)).collect();
                il::Term::Inst(function, self.builder.list(&args))
            }
            TermForm::Record(fields) => self.record(fields),
            TermForm::Project(record, name) => match self.label(name) {
                Some(label) => il::Term::Select(self.term(record), label),
                None => il::Term::Project(self.term(record), self.con(name)),
            },
            TermForm::Join(left, right) => il::Term::Join(self.term(left), self.term(right)),
            TermForm::Cut(record, part) => il::Term::Cut(self.term(record), self.con(part)),
            TermForm::Let(ty, decs, body) => {
                let decs: Vec<_> = decs.iter().map(|&dec| self.dec(dec)).collect();
                let body = self.term(body);
                il::Term::Let(self.con(ty), self.builder.list(&decs), body)
            }
        }
    }

    fn literal(&self, literal: il::Literal) -> il::Literal<'a> {
        match literal {
            il::Literal::Int(value) => il::Literal::Int(value),
            il::Literal::Word(value) => il::Literal::Word(value),
            il::Literal::Real(bits) => il::Literal::Real(bits),
            il::Literal::Char(byte) => il::Literal::Char(byte),
            il::Literal::String(bytes) => il::Literal::String(self.builder.list(bytes)),
        }
    }

    fn argument(&mut self, arg: Argument) -> Arg {
        match arg {
            Argument::Kind(kind) => Arg::Kind(self.kind(kind)),
            Argument::Con(con) => Arg::Con(self.con(con)),
            Argument::Disjoint(left, right) => Arg::Mod(self.disjointness(left, right)),
        }
    }

    /// Adjacent abstractions become one, so that only the innermost type is stated.
    fn generalization(&mut self, mut binder: Binder, mut ty: Con, mut body: Term<'t>) -> il::Term<'a> {
        let mut params = Vec::new();
        loop {
            params.push(match binder {
                Binder::Var(var) => {
                    let info = self.program.types.var(var);
                    let param = self.param(info.name, info.kind);
                    self.bind_var(var, param.var);
                    param
                }
                Binder::Guard(left, right) => self.guard(left, right),
            });
            let TermForm::Gen(next, inner_ty, inner) = body.1 else { break };
            (binder, ty, body) = (next, inner_ty, inner);
        }
        let body = self.term(body);
        il::Term::Gen(Totality::Partial, self.builder.list(&params), self.con(ty), body)
    }

    /// The fields with constant names make one record, and each other field is joined to it.
    fn record(&mut self, fields: &[(Con, Term<'t>)]) -> il::Term<'a> {
        let (mut constant, mut parts) = (Vec::new(), Vec::new());
        for &(name, contents) in fields {
            match (self.label(name), self.term(contents)) {
                (Some(label), contents) if parts.is_empty() => constant.push((label, contents)),
                (_, contents) => parts.push(il::Term::Field(self.con(name), contents)),
            }
        }
        let first = (!constant.is_empty()).then(|| il::Term::Record(self.builder.list(&constant)));
        let join = |left, right| il::Term::Join(self.builder.term(left), self.builder.term(right));
        first.into_iter().chain(parts).reduce(join).unwrap_or(il::Term::Record(&[]))
    }

    fn arms(&mut self, arms: &[(Pat<'t>, Term<'t>)]) -> &'a [il::Arm] {
        let arms: Vec<_> = arms.iter().map(|&(pat, body)| (self.pat(pat), self.term(body))).collect();
        self.builder.list(&arms)
    }

    fn pat(&mut self, pat: Pat<'t>) -> PatId {
        let pat = match *pat {
            PatForm::Var(local) if self.program.locals[local.0 as usize].is_some() => {
                return self.bind_local(local).into();
            }
            PatForm::Wild | PatForm::Var(_) => return self.builder.shared_pat(il::Pat::Wild),
            PatForm::Literal(literal) => il::Pat::Literal(self.literal(literal)),
            PatForm::Construct(constructor, arg) => {
                il::Pat::Construct(self.tag(constructor), arg.map(|arg| self.pat(arg)))
            }
            PatForm::Record(fields) => {
                let fields: Vec<_> = fields.iter().map(|&(label, pat)| (label, self.pat(pat))).collect();
                il::Pat::Record(self.builder.list(&fields))
            }
        };
        self.builder.pat(pat)
    }

    pub(super) fn dec(&mut self, (span, form): Dec<'t>) -> DecId {
        let dec = match form {
            DecForm::Val(pat, term) => {
                let term = self.term(term);
                il::Dec::Val(self.pat(pat), term)
            }
            DecForm::Rec(group) => {
                let vars: Vec<_> = group.iter().map(|member| self.bind_local(member.0)).collect();
                let member =
                    |(&(_, ty, body), var)| Recursive { var, body: self.term(body), ty: self.con(ty) };
                let members: Vec<_> = group.iter().zip(vars).map(member).collect();
                il::Dec::Rec(self.builder.list(&members))
            }
            DecForm::Con(name, con) => {
                let con = self.con(con);
                il::Dec::Con(self.builder.var(name), con)
            }
            DecForm::Data(group) => self.datatypes(group),
            DecForm::Module(local, term, view) => self.module_binding(span, local, term, view),
        };
        let dec = self.builder.dec(dec);
        self.builder.locate(dec.0, span);
        dec
    }
}
