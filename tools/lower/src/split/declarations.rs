//! Declarations and assumptions.

use signet_kernel::syntax::{self as il, Datatype, DecId, Label, Recursive, Spec, Step, VarId};

use super::eval::Remembered;
use super::layout::classifier;
use super::modules::Module;
use super::{Meaning, Splitter, unexpected};
use crate::Result;
use crate::omega::terms::{Dec, Pat, Term};
use crate::omega::types::{Binder, Kind, KindNode, Labelled, Node, Type};

impl<'a> Splitter<'_, 'a> {
    pub fn assume(&mut self, var: VarId, spec: Spec, decs: &mut Vec<Dec<'a>>) -> Result<()> {
        if let Spec::Val(ty) = spec {
            let ty = self.ty(ty, &[])?;
            decs.push(Dec::AssumeValue(self.bind_term(var, ty), ty));
            return Ok(());
        }
        let (class, kind) = (self.eval_class(classifier(spec), &[])?, self.abstract_kind(classifier(spec))?);
        let assumed = self.unknown(self.name(var), class, kind)?;
        decs.extend(assumed.var.map(Dec::AssumeType));
        let meaning = if let Spec::Mod(_) = spec {
            let values = self.variable(self.name(var));
            decs.push(Dec::AssumeValue(values, self.dynamic(class, assumed.value)?));
            Meaning::Module(Module { value: assumed.value, class, term: Term::Var(values) })
        } else {
            Meaning::Con(assumed.value)
        };
        self.bind(var, meaning);
        Ok(())
    }

    pub fn dec(&mut self, id: DecId, decs: &mut Vec<Dec<'a>>) -> Result<()> {
        let Step::Dec(dec) = self.step(id.0) else { return unexpected() };
        match dec {
            il::Dec::Val(pattern, term) => {
                let (term, ty) = self.term(term)?;
                decs.push(Dec::Val(self.pattern(pattern, ty)?, term));
            }
            il::Dec::Rec(group) => decs.push(self.recursive(group)?),
            il::Dec::Con(var, con) => self.eval(con, &[]).map(|value| self.bind(var, Meaning::Con(value)))?,
            il::Dec::Data(group) => self.datatypes(group, decs)?,
            il::Dec::Exception(var, arg) => {
                let arg = self.argument_type(arg, &[])?;
                let exn = self.types.make(Node::Base(il::Base::Exn));
                let tag = self.types.make(Node::Tag(arg, exn));
                decs.push(Dec::Exception(self.bind_term(var, tag), arg));
            }
            il::Dec::Mod(var, module) => {
                let module = self.module(module, self.name(var), decs)?;
                let term = self.name_term(module.term, self.name(var), decs);
                self.bind(var, Meaning::Module(Module { term, ..module }));
            }
            _ => unreachable!("a form of a later kernel"),
        }
        Ok(())
    }

    fn recursive(&mut self, group: &[Recursive]) -> Result<Dec<'a>> {
        let bound =
            group.iter().map(|member| self.ty(member.ty, &[]).map(|ty| (self.bind_term(member.var, ty), ty)));
        let bound = bound.collect::<Result<Vec<_>>>()?;
        let members =
            group.iter().zip(bound).map(|(member, (var, ty))| Ok((var, ty, self.term(member.body)?.0)));
        let members = members.collect::<Result<Vec<_>>>()?;
        Ok(Dec::Rec(self.arena.alloc_slice_copy(&members)))
    }

    /// A group of datatypes is the fixed point of a record of sums, and one alone is that of its sum.
    fn datatypes(&mut self, group: &[Datatype], decs: &mut Vec<Dec<'a>>) -> Result<()> {
        let Some(first) = group.first() else { return Ok(()) };
        let kinds = group.iter().zip(1..).map(|(member, index)| {
            self.abstract_kind(member.kind.0)?.map_or_else(unexpected, |kind| Ok((Label::Index(index), kind)))
        });
        let kinds = kinds.collect::<Result<Vec<_>>>()?;
        let kind = if let [(_, only)] = kinds[..] { only } else { self.types.record_kind(kinds.clone()) };
        let var = self.types.variable(self.name(first.var), kind);

        // What is evaluated while the datatypes stand for the fixed point's variable must be forgotten.
        let remembered = std::mem::take(&mut self.remembered);
        let is_repeated = self.meanings[first.var.0.index()].is_some();
        let whole = self.types.make(Node::Free(var));
        self.bind_datatypes(group, &kinds, whole, |_, _, ty| ty)?;
        let sums = group
            .iter()
            .zip(&kinds)
            .map(|(member, &(label, _))| self.ty(member.ty, &[]).and_then(|ty| Ok((label, self.sum(ty)?))));
        let sums = sums.collect::<Result<Vec<_>>>()?;
        group.iter().for_each(|member| self.meanings[member.var.0.index()] = None);
        self.remembered = if is_repeated { Remembered::default() } else { remembered };

        let body = if let [(_, only)] = sums[..] { only } else { self.types.fields(Labelled::Record, sums) };
        let mut whole = self.types.bind(Binder::Mu, var, body);
        if group.len() > 1 {
            whole = self.define("Group", whole);
        }
        let datatypes = self.bind_datatypes(group, &kinds, whole, Self::define)?;
        for (member, (datatype, kind)) in group.iter().zip(datatypes) {
            let ty = self.ty(member.ty, &[])?;
            let term = self.constructors(datatype, kind, ty)?;
            decs.push(Dec::Val(Pat::Var(self.bind_term(member.coercions, ty)), term));
        }
        Ok(())
    }

    /// Has each datatype of a group stand for its part of `whole`.
    fn bind_datatypes(
        &mut self,
        group: &[Datatype],
        kinds: &[(Label, Kind)],
        whole: Type,
        name: fn(&mut Self, &'a str, Type) -> Type,
    ) -> Result<Vec<(Type, Kind)>> {
        let bind = |(member, &(label, kind)): (&Datatype, _)| {
            let part = if group.len() == 1 { whole } else { self.types.make(Node::Dot(whole, label)) };
            let witness = (name(self, self.name(member.var), part), kind);
            let value =
                self.eval_class(member.kind.0, &[]).and_then(|class| self.reflect(Some(witness), class))?;
            self.bind(member.var, Meaning::Con(value));
            Ok(witness)
        };
        group.iter().zip(kinds).map(bind).collect()
    }

    /// From the type of a datatype's constructors, its sum as a function of its parameters.
    fn sum(&mut self, constructors: Type) -> Result<Type> {
        match self.types.node(constructors) {
            Node::Bind(Binder::Forall, kind, body) => {
                let body = self.sum(body)?;
                Ok(self.types.make(Node::Bind(Binder::Lam, kind, body)))
            }
            Node::Fields(Labelled::Product, tags) => {
                let summands = tags.iter().map(|&(label, tag)| match self.types.node(tag) {
                    Node::Tag(arg, _) => Ok((label, arg)),
                    _ => unexpected(),
                });
                let summands = summands.collect::<Result<_>>()?;
                Ok(self.types.fields(Labelled::Sum, summands))
            }
            _ => unexpected(),
        }
    }

    /// The record of a datatype's constructors, which has type `ty`.
    fn constructors(&mut self, datatype: Type, kind: Kind, ty: Type) -> Result<Term<'a>> {
        let (domain, result, ty) = match (self.types.kind_node(kind), self.types.node(ty)) {
            (KindNode::Arrow(domain, result), Node::Bind(.., body)) => (domain, result, body),
            (_, Node::Fields(_, tags)) => {
                let labels = self.arena.alloc_slice_fill_iter(tags.iter().map(|tag| tag.0));
                return Ok(Term::Constructors(datatype, labels));
            }
            _ => return unexpected(),
        };
        let var = self.types.variable("a", domain);
        let arg = self.types.make(Node::Free(var));
        let applied = self.types.make(Node::App(datatype, arg));
        let body = self.constructors(applied, result, ty)?;
        Ok(Term::Gen(var, self.boxed(body)))
    }
}
