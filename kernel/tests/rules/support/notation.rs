//! Derivations as nested s-expressions. Nothing here checks sorts or scopes: that is the kernel's job.
//!
//! A binder makes a new variable, and its name means that variable from there on, in scope or not. `^x`
//! binds the old variable again. `(def n …)` names a step, so that it can be shared, and `#7` is step 7.
//! A parameter is `a` (a type), `(a K)`, `(k Kind)` or `(X : S)`.
//!
//! The top level holds declarations, `(assume item…)` and `(claim M S)`; an empty claim is added if there
//! is none. `(has c K)` checks a constructor against a kind, and `(same K c d)` is `(has c (S d K))`.

use std::collections::HashMap;

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_kernel::syntax::{
    Arg, Arm, Assumption, Base, Component, Con, ConId, Datatype, Dec, DecId, Definition, Domain, Flavour,
    Kind, KindId, Label, Literal, Mod, ModId, Param, Pat, PatId, Recursive, Refinement, Sig, SigId, Spec,
    Step, StepId, Symbol, Term, TermId, Totality, VarId,
};

use super::tree::{Tree, parse};

pub fn certificate<'a>(arena: &'a Bump, text: &str) -> Certificate<'a> {
    let mut writer = Writer::new(arena);
    writer.program(text);
    if !text.contains("(claim") {
        writer.program("(claim (struct) (sig _))");
    }
    Certificate::new(writer.names, writer.steps)
}

pub struct Writer<'a> {
    arena: &'a Bump,
    pub steps: Vec<Step<'a>>,
    names: Vec<&'a str>,
    symbols: HashMap<&'a str, Symbol>,
    meanings: HashMap<String, StepId>,
}

fn literal(word: &str) -> Option<Literal<'static>> {
    match word {
        "1" => Some(Literal::Int(1)),
        "0w1" => Some(Literal::Word(1)),
        "1.0" => Some(Literal::Real(1f64.to_bits())),
        "'c'" => Some(Literal::Char(b'c')),
        "'text'" => Some(Literal::String(b"text")),
        _ => None,
    }
}

fn totality(head: &str) -> Totality {
    if head.ends_with('!') { Totality::Partial } else { Totality::Total }
}

impl<'a> Writer<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Self {
            arena,
            steps: Vec::new(),
            names: Vec::new(),
            symbols: HashMap::new(),
            meanings: HashMap::new(),
        }
    }

    pub fn program(&mut self, text: &str) {
        for tree in &parse(text) {
            match tree.form() {
                ("assume", items) => items.iter().for_each(|item| self.assume(item)),
                ("def" | "claim" | "declare", _) => drop(self.step(tree)),
                _ => {
                    let dec = DecId(self.step(tree));
                    self.push(Step::Declare(dec));
                }
            }
        }
    }

    /// The step that a name means. One that means nothing yet is a variable that is not bound.
    pub fn named(&mut self, name: &str) -> StepId {
        self.meanings.get(name).copied().unwrap_or_else(|| self.binder(name).0)
    }

    fn push(&mut self, step: Step<'a>) -> StepId {
        self.steps.push(step);
        StepId(self.steps.len() as u32 - 1)
    }

    fn symbol(&mut self, name: &str) -> Symbol {
        let name = &*self.arena.alloc_str(name);
        *self.symbols.entry(name).or_insert_with(|| {
            self.names.push(name);
            Symbol(self.names.len() as u32 - 1)
        })
    }

    fn label(&mut self, name: &str) -> Label {
        match (name.parse(), name.strip_prefix("type:")) {
            (Ok(index), _) => Label::Index(index),
            (_, Some(name)) => Label::Type(self.symbol(name)),
            _ => Label::Value(self.symbol(name)),
        }
    }

    fn binder(&mut self, name: &str) -> VarId {
        if let Some(old) = name.strip_prefix('^') {
            return VarId(self.word(old));
        }
        let symbol = self.symbol(name);
        let var = self.push(Step::Var(symbol));
        self.meanings.insert(name.to_owned(), var);
        VarId(var)
    }

    fn self_variable(&mut self, tree: &Tree) -> Option<VarId> {
        (tree.word() != "_").then(|| self.binder(tree.word()))
    }

    fn list<T: Copy>(&mut self, trees: &[Tree], mut item: impl FnMut(&mut Self, &Tree) -> T) -> &'a [T] {
        let items: Vec<T> = trees.iter().map(|tree| item(self, tree)).collect();
        self.arena.alloc_slice_copy(&items)
    }

    fn fields<T: Copy>(&mut self, trees: &[Tree], item: fn(&mut Self, &Tree) -> T) -> &'a [(Label, T)] {
        self.list(trees, |this, field| (this.label(field.form().0), item(this, &field.list()[1])))
    }

    fn path(&mut self, tree: &Tree) -> &'a [Label] {
        let labels: Vec<_> =
            tree.word().split('.').filter(|l| !l.is_empty()).map(|l| self.label(l)).collect();
        self.arena.alloc_slice_copy(&labels)
    }

    fn kind(&mut self, tree: &Tree) -> KindId {
        KindId(self.step(tree))
    }

    fn con(&mut self, tree: &Tree) -> ConId {
        ConId(self.step(tree))
    }

    fn sig(&mut self, tree: &Tree) -> SigId {
        SigId(self.step(tree))
    }

    fn term(&mut self, tree: &Tree) -> TermId {
        TermId(self.step(tree))
    }

    fn module(&mut self, tree: &Tree) -> ModId {
        ModId(self.step(tree))
    }

    fn decs(&mut self, tree: &Tree) -> &'a [DecId] {
        self.list(tree.list(), |this, dec| DecId(this.step(dec)))
    }

    fn arms(&mut self, trees: &[Tree]) -> &'a [Arm] {
        self.list(trees, |this, arm| (this.pattern(&arm.list()[0]), this.term(&arm.list()[1])))
    }

    fn param(&mut self, tree: &Tree) -> Param {
        let (name, rest) = tree.form();
        let domain = match rest {
            [] => Domain::Con(KindId(self.word("Type"))),
            [Tree::Word("Kind")] => Domain::Kind,
            [Tree::Word(":"), sig] => Domain::Mod(self.sig(sig)),
            _ => Domain::Con(self.kind(&rest[0])),
        };
        Param { var: self.binder(name), domain }
    }

    fn params(&mut self, tree: &Tree) -> &'a [Param] {
        self.list(tree.list(), Self::param)
    }

    /// `(con name K)`, `(val name τ)` or `(mod name S)`.
    pub fn item<'t>(&mut self, tree: &Tree<'t>) -> (&'t str, Spec) {
        match tree.form() {
            ("con", [name, kind]) => (name.word(), Spec::Con(self.kind(kind))),
            ("val", [name, ty]) => (name.word(), Spec::Val(self.con(ty))),
            ("mod", [name, sig]) => (name.word(), Spec::Mod(self.sig(sig))),
            _ => panic!("not an item: {tree:?}"),
        }
    }

    pub fn spec(&mut self, text: &str) -> Spec {
        self.item(&parse(text)[0]).1
    }

    fn assume(&mut self, item: &Tree) {
        let (name, spec) = self.item(item);
        let assumption = Assumption { library: self.symbol("test"), name: self.symbol(name), spec };
        let var = self.push(Step::Assume(assumption));
        self.meanings.insert(name.to_owned(), var);
    }

    fn word(&mut self, word: &str) -> StepId {
        let step = match word {
            "Type" => Step::Kind(Kind::Type),
            "Name" => Step::Kind(Kind::Name),
            "int" => Step::Con(Con::Base(Base::Int)),
            "word" => Step::Con(Con::Base(Base::Word)),
            "real" => Step::Con(Con::Base(Base::Real)),
            "char" => Step::Con(Con::Base(Base::Char)),
            "string" => Step::Con(Con::Base(Base::String)),
            "exn" => Step::Con(Con::Base(Base::Exn)),
            _ if let Some(literal) = literal(word) => Step::Term(Term::Literal(literal)),
            _ if let Some(number) = word.strip_prefix('#') => {
                return StepId(number.parse().expect("a number"));
            }
            _ if let Some(name) = word.strip_prefix('\'') => Step::Con(Con::Name(self.label(name))),
            _ if let Some((record, label)) = word.rsplit_once('.') => {
                Step::Con(Con::Dot(ConId(self.word(record)), self.label(label)))
            }
            _ => return self.named(word),
        };
        self.push(step)
    }

    fn step(&mut self, tree: &Tree) -> StepId {
        let step = match (tree, tree.form()) {
            (Tree::Word(word), _) => return self.word(word),
            (_, ("def", [name, tree])) => {
                let step = self.step(tree);
                self.meanings.insert(name.word().to_owned(), step);
                return step;
            }
            (_, ("pattern", [pattern])) => return self.pattern(pattern).0,
            (_, ("claim", [module, sig])) => Step::Claim(self.module(module), self.sig(sig)),
            (_, ("declare", [dec])) => Step::Declare(DecId(self.step(dec))),
            (_, (head, rest)) => None
                .or_else(|| self.kind_form(head, rest).map(Step::Kind))
                .or_else(|| self.con_form(head, rest).map(Step::Con))
                .or_else(|| self.sig_form(head, rest).map(Step::Sig))
                .or_else(|| self.term_form(head, rest).map(Step::Term))
                .or_else(|| self.module_form(head, rest).map(Step::Mod))
                .or_else(|| self.dec_form(head, rest).map(Step::Dec))
                .unwrap_or_else(|| panic!("not in the notation: {tree:?}")),
        };
        self.push(step)
    }

    fn kind_form(&mut self, head: &str, rest: &[Tree]) -> Option<Kind<'a>> {
        Some(match (head, rest) {
            ("Row", [kind]) => Kind::Row(self.kind(kind)),
            ("S", [con]) => Kind::Singleton(self.con(con), KindId(self.word("Type"))),
            ("S", [con, kind]) => Kind::Singleton(self.con(con), self.kind(kind)),
            ("Pi", [params, kind]) => Kind::Pi(self.params(params), self.kind(kind)),
            ("Sigma", [this, fields @ ..]) => {
                Kind::Record(self.self_variable(this), self.fields(fields, Self::kind))
            }
            ("Fst", [sig]) => Kind::Static(self.sig(sig)),
            _ => return None,
        })
    }

    fn con_form(&mut self, head: &str, rest: &[Tree]) -> Option<Con<'a>> {
        Some(match (head, rest) {
            ("->", [from, to]) => Con::Arrow(self.con(from), self.con(to)),
            ("ref", [contents]) => Con::Ref(self.con(contents)),
            ("*", fields) => Con::Product(self.fields(fields, Self::con)),
            ("$", [row]) => Con::RecordOf(self.con(row)),
            ("all" | "all!", [params, body]) => {
                Con::Forall(totality(head), self.params(params), self.con(body))
            }
            ("sum", [ty, summands @ ..]) => Con::Data(
                self.con(ty),
                self.list(summands, |this, summand| {
                    let (label, arg) = summand.form();
                    (this.label(label), arg.first().map(|arg| this.con(arg)))
                }),
            ),
            ("tag", [result]) => Con::Tag(None, self.con(result)),
            ("tag", [arg, result]) => Con::Tag(Some(self.con(arg)), self.con(result)),
            ("lam", [params, kind, body]) => Con::Lam(self.params(params), self.kind(kind), self.con(body)),
            ("app", [function, arg]) => Con::App(self.con(function), self.con(arg)),
            ("kapp", [function, kind]) => Con::KindApp(self.con(function), self.kind(kind)),
            ("tuple", fields) => Con::Record(self.fields(fields, Self::con)),
            ("dot", [record, label]) => Con::Dot(self.con(record), self.label(label.word())),
            ("row", [kind, fields @ ..]) => Con::Row(
                self.kind(kind),
                self.list(fields, |this, field| (this.con(&field.list()[0]), this.con(&field.list()[1]))),
            ),
            ("++", [left, right]) => Con::Concat(self.con(left), self.con(right)),
            ("map", [kind, function, row]) => Con::Map(self.kind(kind), self.con(function), self.con(row)),
            _ => return None,
        })
    }

    fn functor(&mut self, head: &str, param: &Tree) -> Option<(Flavour, &'a Param)> {
        let flavour = match head {
            "total" => Flavour::Total,
            "applicative" => Flavour::Applicative,
            "generative" => Flavour::Generative,
            _ => return None,
        };
        Some((flavour, self.arena.alloc(self.param(param))))
    }

    fn sig_form(&mut self, head: &str, rest: &[Tree]) -> Option<Sig<'a>> {
        Some(match (head, rest) {
            ("sig", [this, items @ ..]) => Sig::Struct(
                self.self_variable(this),
                self.list(items, |this, item| {
                    let (name, spec) = this.item(item);
                    (this.label(name), spec)
                }),
            ),
            ("where", [sig, clauses @ ..]) => Sig::Where(self.sig(sig), self.list(clauses, Self::clause)),
            ("named", [name, sig]) => Sig::Named(self.symbol(name.word()), self.sig(sig)),
            ("~", [left, right]) => Sig::Disjoint(self.con(left), self.con(right)),
            ("defines", [sig]) => Sig::Definition(self.sig(sig)),
            (_, [param, result]) if let Some((flavour, param)) = self.functor(head, param) => {
                Sig::Functor(flavour, param, self.sig(result))
            }
            _ => return None,
        })
    }

    /// `(A.t c)`, or `(A.t = B.u)` for a shared path.
    fn clause(&mut self, tree: &Tree) -> Refinement<'a> {
        let definition = match &tree.list()[1..] {
            [Tree::Word("="), path] => Definition::Shared(self.path(path)),
            other => Definition::Con(self.con(&other[0])),
        };
        Refinement { path: self.path(&tree.list()[0]), definition }
    }

    fn term_form(&mut self, head: &str, rest: &[Tree]) -> Option<Term<'a>> {
        Some(match (head, rest) {
            ("fn", [ty, arms @ ..]) => Term::Fn(self.con(ty), self.arms(arms)),
            ("call", [function, arg]) => Term::App(self.term(function), self.term(arg)),
            ("case", [subject, arms @ ..]) => Term::Case(self.term(subject), self.arms(arms)),
            ("let", [ty, decs, body]) => Term::Let(self.con(ty), self.decs(decs), self.term(body)),
            ("raise", [ty, exception]) => Term::Raise(self.con(ty), self.term(exception)),
            ("handle", [body, arms @ ..]) => Term::Handle(self.term(body), self.arms(arms)),
            ("gen" | "gen!", [params, ty, body]) => {
                Term::Gen(totality(head), self.params(params), self.con(ty), self.term(body))
            }
            ("inst", [term, args @ ..]) => Term::Inst(self.term(term), self.list(args, Self::arg)),
            ("constructor", [data, label]) => Term::Constructor(self.term(data), self.label(label.word())),
            ("make", [tag, arg @ ..]) => {
                Term::Construct(self.term(tag), arg.first().map(|arg| self.term(arg)))
            }
            ("value", [module, label]) => Term::Dot(self.module(module), self.label(label.word())),
            ("record", fields) => Term::Record(self.fields(fields, Self::term)),
            ("select", [record, label]) => Term::Select(self.term(record), self.label(label.word())),
            ("field", [name, contents]) => Term::Field(self.con(name), self.term(contents)),
            ("project", [record, name]) => Term::Project(self.term(record), self.con(name)),
            ("join", [left, right]) => Term::Join(self.term(left), self.term(right)),
            ("cut", [record, row]) => Term::Cut(self.term(record), self.con(row)),
            _ => return None,
        })
    }

    /// `(kind K)`, `(mod M)` or a constructor.
    fn arg(&mut self, tree: &Tree) -> Arg {
        match tree.form() {
            ("kind", [kind]) => Arg::Kind(self.kind(kind)),
            ("mod", [module]) => Arg::Mod(self.module(module)),
            _ => Arg::Con(self.con(tree)),
        }
    }

    fn pattern(&mut self, tree: &Tree) -> PatId {
        let pattern = match (tree, tree.form()) {
            (Tree::Word("_"), _) => Pat::Wild,
            (Tree::Word(word), _) if let Some(literal) = literal(word) => Pat::Literal(literal),
            (Tree::Word(word), _) => return self.binder(word).into(),
            (_, ("record", fields)) => Pat::Record(self.fields(fields, Self::pattern)),
            (_, ("make", [tag, arg @ ..])) => {
                Pat::Construct(self.term(tag), arg.first().map(|arg| self.pattern(arg)))
            }
            (_, ("ref", [contents])) => Pat::Ref(self.pattern(contents)),
            (_, ("and", [left, right])) => Pat::And(self.pattern(left), self.pattern(right)),
            (_, ("or", [left, right])) => Pat::Or(self.pattern(left), self.pattern(right)),
            _ => panic!("not a pattern: {tree:?}"),
        };
        PatId(self.push(Step::Pat(pattern)))
    }

    fn module_form(&mut self, head: &str, rest: &[Tree]) -> Option<Mod<'a>> {
        Some(match (head, rest) {
            ("struct", components) => Mod::Struct(self.list(components, Self::component)),
            ("part", [module, label]) => Mod::Dot(self.module(module), self.label(label.word())),
            ("seal", [module, sig]) => Mod::Seal(self.module(module), self.sig(sig)),
            ("ascribe", [module, sig]) => Mod::Ascribe(self.module(module), self.sig(sig)),
            ("local", [sig, decs, body]) => Mod::Let(self.sig(sig), self.decs(decs), self.module(body)),
            ("apply", [functor, arg]) => Mod::Apply(self.module(functor), self.module(arg)),
            ("prove", [left, right]) => Mod::Disjoint(self.con(left), self.con(right)),
            ("define", [sig]) => Mod::Definition(self.sig(sig)),
            (_, [param, result, body]) if let Some((flavour, param)) = self.functor(head, param) => {
                Mod::Functor(flavour, param, self.sig(result), self.module(body))
            }
            _ => return None,
        })
    }

    fn component(&mut self, tree: &Tree) -> (Label, Component) {
        let (name, spec) = self.item(tree);
        let component = match spec {
            Spec::Con(KindId(step)) => Component::Con(ConId(step)),
            Spec::Val(ConId(step)) => Component::Val(TermId(step)),
            Spec::Mod(SigId(step)) => Component::Mod(ModId(step)),
        };
        (self.label(name), component)
    }

    fn dec_form(&mut self, head: &str, rest: &[Tree]) -> Option<Dec<'a>> {
        Some(match (head, rest) {
            ("val", [pattern, term]) => {
                let term = self.term(term);
                Dec::Val(self.pattern(pattern), term)
            }
            ("rec", group) => Dec::Rec(self.group(group, |this, var, member| Recursive {
                var,
                ty: this.con(&member[0]),
                body: this.term(&member[1]),
            })),
            ("data", group) => Dec::Data(self.group(group, |this, var, member| Datatype {
                var,
                kind: this.kind(&member[0]),
                coercions: this.binder(member[1].word()),
                ty: this.con(&member[2]),
            })),
            ("con", [name, con]) => {
                let con = self.con(con);
                Dec::Con(self.binder(name.word()), con)
            }
            ("exception", [name, arg @ ..]) => {
                let arg = arg.first().map(|arg| self.con(arg));
                Dec::Exception(self.binder(name.word()), arg)
            }
            ("mod", [name, module]) => {
                let module = self.module(module);
                Dec::Mod(self.binder(name.word()), module)
            }
            ("has", [con, kind]) => {
                let kind = self.kind(kind);
                self.has(con, kind)
            }
            ("same", [kind, con, other]) => {
                let singleton = Kind::Singleton(self.con(other), self.kind(kind));
                let kind = KindId(self.push(Step::Kind(singleton)));
                self.has(con, kind)
            }
            _ => return None,
        })
    }

    /// The members of a recursive group, which see each other's variables.
    fn group<T: Copy>(&mut self, group: &[Tree], member: fn(&mut Self, VarId, &[Tree]) -> T) -> &'a [T] {
        let mut vars = self.list(group, |this, tree| this.binder(tree.form().0)).iter();
        self.list(group, |this, tree| member(this, *vars.next().expect("one for each"), tree.form().1))
    }

    /// Declares a constant function, since the body of one is checked against its stated kind.
    fn has(&mut self, con: &Tree, kind: KindId) -> Dec<'a> {
        let lam = Con::Lam(self.list(&[Tree::Word("_")], Self::param), kind, self.con(con));
        let lam = ConId(self.push(Step::Con(lam)));
        Dec::Con(self.binder("_"), lam)
    }
}
