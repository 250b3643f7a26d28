//! Kinds and constructors.

use signet_kernel::syntax::{Con, ConId, Domain, Kind, KindId, Label, Param, Step, StepId, Totality};

use crate::lexicon::Role;
use crate::names::Sort;
use crate::printer::{Level, Printer, is_tuple};

pub(crate) fn kind_level(kind: Kind) -> Level {
    match kind {
        Kind::Pi(..) => Level::Open,
        _ => Level::Atom,
    }
}

pub(crate) fn con_level(con: Con) -> Level {
    match con {
        Con::Arrow(..) | Con::Forall(..) | Con::Lam(..) | Con::Data(..) | Con::Tag(..) => Level::Open,
        Con::Product(fields) if is_tuple(fields) => Level::Infix,
        Con::Concat(..) => Level::Infix,
        Con::Ref(_) | Con::App(..) | Con::Map(..) => Level::Applied,
        _ => Level::Atom,
    }
}

impl<'c> Printer<'c> {
    pub fn at(&mut self, id: StepId, level: Level) -> &mut Self {
        self.show(id, level, Sort::Static)
    }

    pub fn is_type(&self, kind: KindId) -> bool {
        self.step(kind.0) == Some(Step::Kind(Kind::Type))
    }

    pub fn param(&mut self, param: Param) -> &mut Self {
        match param.domain {
            Domain::Con(kind) if self.is_type(kind) => self.parameter(param.var, Sort::Static),
            Domain::Con(kind) => {
                self.text("(").parameter(param.var, Sort::Static).text(" :: ").any(kind.0).text(")")
            }
            Domain::Kind => self.text("(kind ").parameter(param.var, Sort::Kind).text(")"),
            Domain::Mod(sig) => {
                self.text("(").parameter(param.var, Sort::Module).text(" : ").any(sig.0).text(")")
            }
        }
    }

    /// A binding word, marked `!` if it is partial, and its parameters.
    pub fn binder(&mut self, word: &'static str, totality: Totality, params: &[Param]) -> &mut Self {
        self.text(word).text(if totality == Totality::Partial { "! " } else { " " });
        self.group(2, |p| p.separated(params, Self::fill, Self::param))
    }

    pub fn kind(&mut self, kind: Kind<'c>) -> &mut Self {
        match kind {
            Kind::Type => self.text("Type"),
            Kind::Name => self.text("Name"),
            Kind::Row(kind) => self.text("{").any(kind.0).text("}"),
            Kind::Singleton(con, kind) if self.is_type(kind) => self.text("S(").any(con.0).text(")"),
            Kind::Singleton(con, kind) => self.text("S(").any(con.0).text(" :: ").any(kind.0).text(")"),
            Kind::Pi(params, result) if self.is_arity(params, result) => {
                self.separated(params, |p| p, |p, _| p.text("Type -> ")).text("Type")
            }
            Kind::Pi(params, result) => {
                self.group(2, |p| p.binder("Pi", Totality::Total, params).text(".").fill().any(result.0))
            }
            Kind::Record(var, fields) => {
                if let Some(var) = var {
                    self.text("Sigma ").parameter(var, Sort::Static).text(". ");
                }
                self.fields(["<", ">"], (Role::Static, " :: "), fields, |kind| kind.0)
            }
            Kind::Static(sig) => self.text("Fst(").any(sig.0).text(")"),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn is_arity(&self, params: &[Param], result: KindId) -> bool {
        self.is_type(result)
            && params.iter().all(|p| matches!(p.domain, Domain::Con(kind) if self.is_type(kind)))
    }

    pub fn infix(
        &mut self,
        sign: &'static str,
        [left, right]: [StepId; 2],
        last: Level,
        sort: Sort,
    ) -> &mut Self {
        let first = if last == Level::Open { Level::Infix } else { Level::Applied };
        self.group(0, |p| p.show(left, first, sort).fill().text(sign).show(right, last, sort))
    }

    pub fn summand(&mut self, label: Label, arg: Option<ConId>) -> &mut Self {
        self.label(label, Role::Value);
        arg.into_iter().fold(self, |p, arg| p.text(" of ").any(arg.0))
    }

    pub fn con(&mut self, con: Con<'c>) -> &mut Self {
        match con {
            Con::Base(base) => self.text(base.name()),
            Con::Arrow(from, to) => self.infix("-> ", [from.0, to.0], Level::Open, Sort::Static),
            Con::Ref(contents) => self.text("ref ").at(contents.0, Level::Atom),
            Con::Product(fields) if is_tuple(fields) => self.group(2, |p| {
                p.separated(fields, |p| p.fill().text("* "), |p, (_, ty)| p.at(ty.0, Level::Applied))
            }),
            Con::Product(fields) => self.fields(["{", "}"], (Role::Value, " : "), fields, |ty| ty.0),
            Con::RecordOf(row) => self.text("$").at(row.0, Level::Atom),
            Con::Forall(totality, params, body) => {
                self.group(2, |p| p.binder("forall", totality, params).text(".").fill().any(body.0))
            }
            Con::Data(ty, sum) => self.group(2, |p| {
                p.at(ty.0, Level::Applied).text(" <=>").space().text("[");
                p.separated(sum, |p| p.space().text("| "), |p, (label, arg)| p.summand(label, arg)).text("]")
            }),
            Con::Tag(None, result) => self.text("tag ").at(result.0, Level::Applied),
            Con::Tag(Some(arg), result) => {
                self.text("tag ").at(result.0, Level::Applied).text(" of ").any(arg.0)
            }
            Con::Lam(params, kind, body) => self.group(2, |p| {
                p.binder("fn", Totality::Total, params);
                if !p.is_type(kind) {
                    p.text(" :: ").any(kind.0);
                }
                p.text(" =>").fill().any(body.0)
            }),
            Con::App(function, arg) => {
                self.group(2, |p| p.at(function.0, Level::Applied).fill().at(arg.0, Level::Atom))
            }
            Con::KindApp(function, kind) => self.at(function.0, Level::Atom).text("[").any(kind.0).text("]"),
            Con::Record(fields) => self.fields(["<", ">"], (Role::Static, " = "), fields, |con| con.0),
            Con::Dot(record, label) => self.at(record.0, Level::Atom).dot(label, Role::Static),
            Con::Name(label) => self.text("#").label(label, Role::Value),
            Con::Row(kind, fields) => self.group(2, |p| {
                p.text("[").separated(
                    fields,
                    |p| p.text(",").fill(),
                    |p, (name, con)| p.at(name.0, Level::Atom).text(" = ").any(con.0),
                );
                if !p.is_type(kind) {
                    p.text(if fields.is_empty() { ":: " } else { " :: " }).any(kind.0);
                }
                p.text("]")
            }),
            Con::Concat(left, right) => self.infix("++ ", [left.0, right.0], Level::Infix, Sort::Static),
            Con::Map(kind, function, row) => self.group(2, |p| {
                p.text("map");
                if !p.is_type(kind) {
                    p.text("[").any(kind.0).text("]");
                }
                p.text(" ").at(function.0, Level::Atom).fill().at(row.0, Level::Atom)
            }),
            _ => unreachable!("a form of a later kernel"),
        }
    }
}
