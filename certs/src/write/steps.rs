//! Writes steps, in the syntax that `read::steps` reads.

use signet_kernel::syntax::{
    Arg, Arm, Component, Con, Dec, DecId, Definition, Domain, Flavour, Kind, Label, Literal, Mod, Param, Pat,
    Sig, Spec, Step, StepId, Symbol, Term, Totality, VarId,
};

use crate::read::{in_string, in_word};

/// How one step refers to another.
pub(super) trait Operands: Sized {
    fn operand(writer: &mut Writer<'_, Self>, step: StepId);
    /// A variable, at the place that binds it.
    fn binder(writer: &mut Writer<'_, Self>, var: StepId);
}

/// Each item is written with a space after it, which a closing parenthesis takes back.
pub(super) struct Writer<'n, O> {
    pub text: Vec<u8>,
    pub operands: O,
    names: &'n [&'n str],
}

impl<'n, O: Operands> Writer<'n, O> {
    pub fn new(names: &'n [&'n str], operands: O) -> Self {
        Self { text: Vec::new(), operands, names }
    }

    fn enclose(&mut self, contents: impl FnOnce(&mut Self) -> &mut Self, after: u8) -> &mut Self {
        self.text.push(b'(');
        contents(self);
        self.text.pop_if(|last| *last == b' ');
        self.text.extend_from_slice(&[b')', after]);
        self
    }

    pub fn record(&mut self, contents: impl FnOnce(&mut Self) -> &mut Self) {
        self.enclose(contents, b'\n');
    }

    pub fn group(&mut self, contents: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.enclose(contents, b' ')
    }

    #[inline]
    pub fn word(&mut self, word: &str) -> &mut Self {
        self.text.extend_from_slice(word.as_bytes());
        self.text.push(b' ');
        self
    }

    pub fn number(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.word(itoa::Buffer::new().format(number))
    }

    fn escaped(&mut self, bytes: &[u8], plain: impl Fn(u8) -> bool) {
        for &byte in bytes {
            if plain(byte) && byte != b'%' {
                self.text.push(byte);
            } else {
                self.text.extend_from_slice(format!("%{byte:02X}").as_bytes());
            }
        }
    }

    pub fn string(&mut self, bytes: &[u8]) -> &mut Self {
        self.text.push(b'"');
        self.escaped(bytes, in_string);
        self.word("\"")
    }

    fn bytes_of(&self, name: Symbol) -> &'n [u8] {
        self.names.get(name.0 as usize).map_or(b"", |name| name.as_bytes())
    }

    fn name(&mut self, name: Symbol) -> &mut Self {
        self.string(self.bytes_of(name))
    }

    pub fn label(&mut self, label: Label) -> &mut Self {
        let (prefix, name) = match label {
            Label::Index(index) => return self.number(index),
            Label::Value(name) => (b"v:", name),
            Label::Type(name) => (b"t:", name),
            Label::Structure(name) => (b"s:", name),
            Label::Functor(name) => (b"f:", name),
            Label::Signature(name) => (b"g:", name),
        };
        self.text.extend_from_slice(prefix);
        self.escaped(self.bytes_of(name), in_word);
        self.word("")
    }

    fn id(&mut self, step: StepId) -> &mut Self {
        O::operand(self, step);
        self
    }

    fn binder(&mut self, var: VarId) -> &mut Self {
        O::binder(self, var.0);
        self
    }

    fn optional(&mut self, step: Option<StepId>) -> &mut Self {
        match step {
            Some(step) => self.id(step),
            None => self.word("-"),
        }
    }

    fn self_variable(&mut self, var: Option<VarId>) -> &mut Self {
        match var {
            Some(var) => self.binder(var),
            None => self.word("-"),
        }
    }

    fn many<T: Copy>(&mut self, items: &[T], item: impl Fn(&mut Self, T) -> &mut Self) -> &mut Self {
        items.iter().fold(self, |w, &each| item(w, each))
    }

    fn fields<T: Copy>(
        &mut self,
        fields: &[(Label, T)],
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.many(fields, |w, (label, each)| item(w.label(label), each))
    }

    /// Leaves out the labels if they are 1, 2, and so on.
    fn tuple_or_record<T: Copy>(
        &mut self,
        [tuple, record]: [&str; 2],
        fields: &[(Label, T)],
        id: impl Fn(T) -> StepId,
    ) -> &mut Self {
        if fields.iter().zip(1..).all(|(field, index)| field.0 == Label::Index(index)) {
            self.word(tuple).many(fields, |w, (_, each)| w.id(id(each)))
        } else {
            self.word(record).fields(fields, |w, each| w.id(id(each)))
        }
    }

    fn arms(&mut self, arms: &[Arm]) -> &mut Self {
        self.many(arms, |w, (pat, body)| w.id(pat.0).id(body.0))
    }

    fn decs(&mut self, decs: &[DecId]) -> &mut Self {
        self.group(|w| w.many(decs, |w, dec| w.id(dec.0)))
    }

    fn path(&mut self, path: &[Label]) -> &mut Self {
        self.group(|w| w.many(path, Self::label))
    }

    pub fn spec(&mut self, spec: Spec) -> &mut Self {
        match spec {
            Spec::Con(kind) => self.word("con").id(kind.0),
            Spec::Val(ty) => self.id(ty.0),
            Spec::Mod(sig) => self.word("mod").id(sig.0),
        }
    }

    fn param(&mut self, param: Param) -> &mut Self {
        self.group(|w| match param.domain {
            Domain::Kind => w.binder(param.var).word("kind"),
            Domain::Con(kind) => w.binder(param.var).id(kind.0),
            Domain::Mod(sig) => w.binder(param.var).word("mod").id(sig.0),
        })
    }

    fn params(&mut self, params: &[Param]) -> &mut Self {
        self.group(|w| w.many(params, Self::param))
    }

    fn totality(&mut self, totality: Totality) -> &mut Self {
        self.word(match totality {
            Totality::Total => "total",
            Totality::Partial => "partial",
        })
    }

    fn flavour(&mut self, flavour: Flavour) -> &mut Self {
        self.word(match flavour {
            Flavour::Total => "total",
            Flavour::Applicative => "applicative",
            Flavour::Generative => "generative",
        })
    }

    fn literal(&mut self, literal: Literal) -> &mut Self {
        match literal {
            Literal::Int(int) => self.number(int),
            Literal::Word(bits) => self.word("word").word(&format!("{bits:#x}")),
            Literal::Real(bits) => self.word("real").word(&format!("{bits:#x}")),
            Literal::Char(byte) => self.word("char").number(byte),
            Literal::String(bytes) => self.string(bytes),
        }
    }

    pub fn step(&mut self, step: &Step) -> &mut Self {
        match *step {
            Step::Var(name) => self.word("var").name(name),
            Step::Kind(kind) => self.kind(kind),
            Step::Con(con) => self.con(con),
            Step::Sig(sig) => self.sig(sig),
            Step::Term(term) => self.term(term),
            Step::Pat(pat) => self.pat(pat),
            Step::Mod(module) => self.module(module),
            Step::Dec(dec) => self.dec(dec),
            Step::Assume(entry) => self.word("assume").name(entry.library).name(entry.name).spec(entry.spec),
            Step::Declare(dec) => self.word("declare").id(dec.0),
            Step::Claim(exports, sig) => self.word("claim").id(exports.0).id(sig.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn kind(&mut self, kind: Kind) -> &mut Self {
        match kind {
            Kind::Type => self.word("Type"),
            Kind::Name => self.word("Name"),
            Kind::Row(kind) => self.word("Row").id(kind.0),
            Kind::Singleton(con, kind) => self.word("S").id(con.0).id(kind.0),
            Kind::Pi(params, result) => self.word("Pi").params(params).id(result.0),
            Kind::Record(var, fields) => {
                self.word("Sigma").self_variable(var).fields(fields, |w, k| w.id(k.0))
            }
            Kind::Static(sig) => self.word("Fst").id(sig.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn con(&mut self, con: Con) -> &mut Self {
        match con {
            Con::Base(base) => self.word(base.name()),
            Con::Arrow(from, to) => self.word("->").id(from.0).id(to.0),
            Con::Ref(contents) => self.word("ref").id(contents.0),
            Con::Product(fields) => self.tuple_or_record(["*", "product"], fields, |ty| ty.0),
            Con::RecordOf(row) => self.word("$").id(row.0),
            Con::Forall(totality, params, body) => {
                self.word("forall").totality(totality).params(params).id(body.0)
            }
            Con::Data(ty, sum) => {
                self.word("data").id(ty.0).fields(sum, |w, arg| w.optional(arg.map(|c| c.0)))
            }
            Con::Tag(arg, result) => self.word("tag").optional(arg.map(|c| c.0)).id(result.0),
            Con::Lam(params, kind, body) => self.word("lam").params(params).id(kind.0).id(body.0),
            Con::App(function, arg) => self.word("capp").id(function.0).id(arg.0),
            Con::KindApp(function, arg) => self.word("kapp").id(function.0).id(arg.0),
            Con::Record(fields) => self.word("crecord").fields(fields, |w, con| w.id(con.0)),
            Con::Dot(record, label) => self.word("cdot").id(record.0).label(label),
            Con::Name(label) => self.word("name").label(label),
            Con::Row(kind, fields) => {
                self.word("row").id(kind.0).many(fields, |w, (name, con)| w.id(name.0).id(con.0))
            }
            Con::Concat(left, right) => self.word("++").id(left.0).id(right.0),
            Con::Map(kind, function, row) => self.word("map").id(kind.0).id(function.0).id(row.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn sig(&mut self, sig: Sig) -> &mut Self {
        match sig {
            Sig::Struct(var, specs) => self.word("sig").self_variable(var).fields(specs, Self::spec),
            Sig::Functor(flavour, param, result) => {
                self.word("funsig").flavour(flavour).param(*param).id(result.0)
            }
            Sig::Where(sig, clauses) => {
                self.word("where").id(sig.0).many(clauses, |w, clause| match clause.definition {
                    Definition::Con(con) => w.path(clause.path).id(con.0),
                    Definition::Shared(other) => w.path(clause.path).word("shares").path(other),
                })
            }
            Sig::Named(name, sig) => self.word("named").name(name).id(sig.0),
            Sig::Disjoint(left, right) => self.word("disjoint").id(left.0).id(right.0),
            Sig::Definition(sig) => self.word("sigdef").id(sig.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn term(&mut self, term: Term) -> &mut Self {
        match term {
            Term::Literal(literal) => self.word("lit").literal(literal),
            Term::Fn(ty, arms) => self.word("fn").id(ty.0).arms(arms),
            Term::App(function, arg) => self.word("app").id(function.0).id(arg.0),
            Term::Case(subject, arms) => self.word("case").id(subject.0).arms(arms),
            Term::Let(ty, decs, body) => self.word("let").id(ty.0).decs(decs).id(body.0),
            Term::Raise(ty, packet) => self.word("raise").id(ty.0).id(packet.0),
            Term::Handle(body, arms) => self.word("handle").id(body.0).arms(arms),
            Term::Gen(totality, params, ty, body) => {
                self.word("gen").totality(totality).params(params).id(ty.0).id(body.0)
            }
            Term::Inst(term, args) => self.word("inst").id(term.0).many(args, |w, arg| match arg {
                Arg::Kind(kind) => w.word("kind").id(kind.0),
                Arg::Con(con) => w.id(con.0),
                Arg::Mod(module) => w.word("mod").id(module.0),
            }),
            Term::Constructor(coercions, label) => self.word("ctor").id(coercions.0).label(label),
            Term::Construct(tag, arg) => self.word("make").id(tag.0).optional(arg.map(|term| term.0)),
            Term::Dot(module, label) => self.word("dot").id(module.0).label(label),
            Term::Record(fields) => self.tuple_or_record(["tuple", "record"], fields, |term| term.0),
            Term::Select(record, label) => self.word("select").id(record.0).label(label),
            Term::Field(name, value) => self.word("field").id(name.0).id(value.0),
            Term::Project(record, name) => self.word("project").id(record.0).id(name.0),
            Term::Join(left, right) => self.word("join").id(left.0).id(right.0),
            Term::Cut(record, row) => self.word("cut").id(record.0).id(row.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn pat(&mut self, pat: Pat) -> &mut Self {
        match pat {
            Pat::Wild => self.word("wild"),
            Pat::Literal(literal) => self.word("plit").literal(literal),
            Pat::Record(fields) => self.tuple_or_record(["ptuple", "precord"], fields, |pat| pat.0),
            Pat::Construct(tag, arg) => self.word("pmake").id(tag.0).optional(arg.map(|pat| pat.0)),
            Pat::Ref(contents) => self.word("pref").id(contents.0),
            Pat::And(left, right) => self.word("pand").id(left.0).id(right.0),
            Pat::Or(left, right) => self.word("por").id(left.0).id(right.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn module(&mut self, module: Mod) -> &mut Self {
        match module {
            Mod::Struct(components) => {
                self.word("struct").fields(components, |w, component| match component {
                    Component::Con(con) => w.word("con").id(con.0),
                    Component::Val(term) => w.id(term.0),
                    Component::Mod(module) => w.word("mod").id(module.0),
                })
            }
            Mod::Dot(module, label) => self.word("mdot").id(module.0).label(label),
            Mod::Seal(module, sig) => self.word("seal").id(module.0).id(sig.0),
            Mod::Ascribe(module, sig) => self.word("ascribe").id(module.0).id(sig.0),
            Mod::Let(sig, decs, body) => self.word("mlet").id(sig.0).decs(decs).id(body.0),
            Mod::Functor(flavour, param, sig, body) => {
                self.word("functor").flavour(flavour).param(*param).id(sig.0).id(body.0)
            }
            Mod::Apply(functor, arg) => self.word("apply").id(functor.0).id(arg.0),
            Mod::Disjoint(left, right) => self.word("prove").id(left.0).id(right.0),
            Mod::Definition(sig) => self.word("signature").id(sig.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    fn dec(&mut self, dec: Dec) -> &mut Self {
        match dec {
            Dec::Val(pat, term) => self.word("val").id(pat.0).id(term.0),
            Dec::Rec(group) => {
                self.word("rec").many(group, |w, f| w.group(|w| w.binder(f.var).id(f.ty.0).id(f.body.0)))
            }
            Dec::Con(var, con) => self.word("type").binder(var).id(con.0),
            Dec::Data(group) => self.word("datatype").many(group, |w, data| {
                w.group(|w| w.binder(data.var).id(data.kind.0).binder(data.coercions).id(data.ty.0))
            }),
            Dec::Exception(var, arg) => self.word("exception").binder(var).optional(arg.map(|ty| ty.0)),
            Dec::Mod(var, module) => self.word("module").binder(var).id(module.0),
            _ => unreachable!("a form of a later kernel"),
        }
    }
}
