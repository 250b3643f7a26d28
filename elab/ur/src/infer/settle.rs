//! The last step of inference. It puts each constructor that the certificate will hold in its final form, and finds
//! those that are still unknown. The emitter then only reads.

use rustc_hash::FxHashSet;
use signet_common::{Diagnostic, Span};

use crate::codes::{self, too_large};
use crate::entity::{Datatype, Definition, Entity, Module, Structure};
use crate::typed::{
    Argument, Binder, Body, Component, Constructor, Dec, DecForm, ModuleTerm, Pat, PatForm, Place, Program,
    Term, TermForm,
};
use crate::types::{Con, Node, Pass};

struct Settler<'s, 't> {
    program: &'s mut Program<'t>,
    pass: Pass,
    /// For each tidy node, whether it has been searched for unknowns.
    searched: Vec<bool>,
    signatures: FxHashSet<*const Structure<'t>>,
    /// The innermost declaration of a module.
    declaration: Span,
    /// The declarations and phrases that have been found to hold an unknown.
    undetermined: FxHashSet<Span>,
    errors: Vec<Diagnostic>,
}

pub fn settle(program: &mut Program) -> Vec<Diagnostic> {
    let (pass, (searched, signatures, declaration, undetermined, errors)) =
        (program.types.last_pass(), Default::default());
    let mut settler = Settler { program, pass, searched, signatures, declaration, undetermined, errors };
    let prelude: Vec<_> = settler.program.prelude.iter().map(|deferred| deferred.dec).collect();
    for dec in [prelude, settler.program.decs.clone()].concat() {
        settler.declaration = dec.0;
        settler.dec(dec);
        if settler.program.types.exhausted {
            break;
        }
    }
    // Otherwise it would report again the unknowns in the types of values.
    if settler.errors.is_empty() {
        settler.program.builtins.clone().into_iter().for_each(|builtin| settler.component(builtin));
        settler.signature(settler.program.signature);
        settler.module(settler.program.exports);
    }
    if settler.program.types.exhausted && settler.errors.is_empty() {
        settler.errors.push(too_large(settler.declaration));
    }
    settler.errors
}

impl<'t> Settler<'_, 't> {
    /// Reports the first unknown that is left in a declaration.
    fn unknown(&mut self, origin: Span, is_kind: bool) {
        let span = if origin == Span::NONE { self.declaration } else { origin };
        if !self.program.types.exhausted
            && self.undetermined.insert(self.declaration)
            && (span == self.declaration || self.undetermined.insert(span))
        {
            let what = if is_kind { "kind" } else { "type" };
            let error = Diagnostic::new(
                codes::UNDETERMINED,
                span,
                format!("nothing determines a {what} that is needed here"),
            );
            self.errors
                .push(error.note("Ur neither generalizes nor chooses a default").help("add an annotation"));
        }
    }

    fn con(&mut self, con: Con) {
        let tidy = self.program.types.tidy_in(self.pass, con);
        if tidy != con {
            self.program.settled.set(con, tidy);
        }
        self.search(tidy);
    }

    /// The name of a field, which is written as a label if it reduces to a constant.
    fn name(&mut self, name: Con) {
        if let (Node::Name(label), false) =
            (self.program.types.head(name), matches!(self.program.types.node(name), Node::Name(_)))
        {
            self.program.labels.insert(name, label);
        }
        self.con(name);
    }

    /// Visits the parts of a tidy node that the IL states.
    fn search(&mut self, con: Con) {
        if self.searched.len() <= con.index() {
            self.searched.resize(2 * con.index() + 1, false);
        }
        if std::mem::replace(&mut self.searched[con.index()], true) || !self.program.types.enter() {
            return;
        }
        match self.program.types.node(con) {
            Node::Meta(meta, _) => {
                let (origin, is_kind) = self.program.types.describe(meta);
                self.unknown(origin, is_kind);
            }
            // Without an error, this is the kind of a tuple that was needed before it was known.
            Node::Error => self.unknown(self.declaration, true),
            Node::Var(var) if self.program.foreign_types.contains_key(&var) => {
                self.con(self.program.types.var(var).kind)
            }
            Node::Map { range, function, row, .. } => {
                [range, function, row].into_iter().for_each(|part| self.search(part))
            }
            Node::Row(kind, fields, rows) => {
                rows.iter().for_each(|&row| self.search(row));
                for &(name, contents) in fields {
                    self.name(name);
                    self.search(contents);
                }
                if !fields.is_empty() || rows.is_empty() {
                    self.search(kind);
                }
            }
            Node::Lam { domain, body, .. }
                if matches!(self.program.types.node(body), Node::Lam { .. } | Node::KindLam { .. }) =>
            {
                self.search(domain);
                self.search(body);
            }
            node => node.each_child(|child, _| self.search(child)),
        }
        self.program.types.leave();
    }

    fn datatype(&mut self, datatype: &Datatype) {
        self.con(datatype.con);
        datatype.constructors.iter().filter_map(|constructor| constructor.1).for_each(|arg| self.con(arg));
    }

    fn place(&mut self, place: Place<'t>) {
        match place {
            Place::Foreign(&(_, ty)) => self.con(ty),
            Place::ForeignData((_, datatype)) => self.datatype(datatype),
            Place::Local(_) | Place::Dot(..) | Place::Unplaced => {}
        }
    }

    fn constructor(&mut self, constructor: Constructor<'t>) {
        self.place(constructor.datatype.coercions);
        constructor.types.iter().for_each(|&ty| self.con(ty));
    }

    fn term(&mut self, &(_, form): Term<'t>) {
        match form {
            TermForm::Literal(_) => {}
            TermForm::Place(place) => self.place(place),
            TermForm::Hole(hole) if let Some(term) = hole.get() => self.term(term),
            TermForm::Error | TermForm::Hole(_) => self.unknown(self.declaration, false),
            TermForm::Constructor(constructor, domain) => {
                domain.inspect(|&domain| self.con(domain));
                self.constructor(constructor);
            }
            TermForm::App(first, second) | TermForm::Join(first, second) => {
                self.term(first);
                self.term(second);
            }
            TermForm::Fn(domain, pat, body) => {
                self.con(domain);
                self.arms(&[(pat, body)]);
            }
            TermForm::Case(subject, arms) => {
                self.term(subject);
                self.arms(arms);
            }
            TermForm::Gen(binder, ty, body) => {
                match binder {
                    Binder::Var(var) => self.con(self.program.types.var(var).kind),
                    Binder::Guard(left, right) => self.rows(left, right),
                }
                self.term(body);
                // Adjacent abstractions state only the innermost type.
                if !matches!(body.1, TermForm::Gen(..)) {
                    self.con(ty);
                }
            }
            TermForm::Inst(function, args) => {
                self.term(function);
                args.iter().for_each(|&arg| match arg {
                    Argument::Kind(con) | Argument::Con(con) => self.con(con),
                    Argument::Disjoint(left, right) => self.rows(left, right),
                });
            }
            TermForm::Record(fields) => fields.iter().for_each(|&(name, contents)| {
                self.term(contents);
                self.name(name);
            }),
            TermForm::Project(record, name) => {
                self.term(record);
                self.name(name);
            }
            TermForm::Cut(record, part) => {
                self.term(record);
                self.con(part);
            }
            TermForm::Let(ty, decs, body) => {
                decs.iter().for_each(|&dec| self.dec(dec));
                self.term(body);
                self.con(ty);
            }
        }
    }

    fn rows(&mut self, left: Con, right: Con) {
        self.con(left);
        self.con(right);
    }

    fn arms(&mut self, arms: &[(Pat<'t>, Term<'t>)]) {
        for &(pat, body) in arms {
            self.pat(pat);
            self.term(body);
        }
    }

    fn pat(&mut self, pat: Pat<'t>) {
        match *pat {
            PatForm::Wild | PatForm::Var(_) | PatForm::Literal(_) => {}
            PatForm::Construct(constructor, arg) => {
                self.constructor(constructor);
                arg.inspect(|arg| self.pat(arg));
            }
            PatForm::Record(fields) => fields.iter().for_each(|field| self.pat(field.1)),
        }
    }

    fn dec(&mut self, (_, form): Dec<'t>) {
        match form {
            DecForm::Val(pat, term) => {
                self.term(term);
                self.pat(pat);
            }
            DecForm::Rec(group) => group.iter().for_each(|&(_, ty, body)| {
                self.term(body);
                self.con(ty);
            }),
            DecForm::Con(_, con) => self.con(con),
            DecForm::Data(group) => group.iter().for_each(|member| self.datatype(member.2)),
            DecForm::Module(_, module, _) => self.module(module),
        }
    }

    fn signature(&mut self, signature: Module<'t>) {
        match signature {
            Module::Functor(functor) => {
                self.signature(functor.domain);
                self.signature(functor.result);
            }
            Module::Structure(structure) if self.signatures.insert(structure) => {
                structure.items.iter().for_each(|item| self.spec(item.entity))
            }
            Module::Structure(_) | Module::Error => {}
        }
    }

    fn spec(&mut self, entity: Entity<'t>) {
        match entity {
            Entity::Con { definition: Definition::Guarded, .. } | Entity::Constructor(..) => {}
            Entity::Con { kind, definition: Definition::Abstract(_), .. } => self.con(kind),
            Entity::Con { con, kind, .. } => [con, kind].into_iter().for_each(|part| self.con(part)),
            Entity::Val { ty, .. } => self.con(ty),
            Entity::Data(datatype) => self.datatype(datatype),
            Entity::Module(signature) | Entity::Signature(signature) => self.signature(signature),
            Entity::Constraint(left, right) => self.rows(left, right),
        }
    }

    fn body(&mut self, body: &Body<'t>) {
        let outer = self.declaration;
        for &dec in body.decs {
            self.declaration = dec.0;
            self.dec(dec);
        }
        self.declaration = outer;
        self.module(body.exports);
        self.signature(body.signature);
    }

    fn component(&mut self, component: Component<'t>) {
        match component {
            Component::Con(con) => self.con(con),
            Component::Val(place) => self.place(place),
            Component::Module(module) => self.module(module),
        }
    }

    fn module(&mut self, module: ModuleTerm<'t>) {
        match module {
            ModuleTerm::Place(_) => {}
            ModuleTerm::Struct(components) => {
                components.iter().for_each(|component| self.component(component.1))
            }
            ModuleTerm::Sealed(body) => self.body(body),
            ModuleTerm::Functor(_, domain, body) => {
                self.signature(domain);
                self.body(body);
            }
            ModuleTerm::Apply(_, &arg) => self.module(arg),
            ModuleTerm::Disjoint(left, right) => self.rows(left, right),
            ModuleTerm::Definition(signature) => self.signature(signature),
        }
    }
}
