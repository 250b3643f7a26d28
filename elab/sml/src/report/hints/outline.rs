//! Every declaration of the files so far, in scope or not, to say where an unbound name is. It is built on first use.

use rustc_hash::FxHashMap;
use signet_common::{Span, Symbol};

use crate::statics::env::{Key, Space};
use crate::syntax::ast::{
    Datatypes, Dec, DecKind, ExBind, Exp, ExpKind, FunctorArg, FunctorExpKind, Ident, Pat, PatKind, Program,
    Rule, SigExp, SigExpKind, Spec, StrExp, StrExpKind,
};

/// What a declaration stands in.
#[derive(Clone, Copy)]
pub(super) enum Home {
    File,
    /// The body of the structure or functor of this name, with the signature that it is given.
    Module(Symbol, Option<Span>),
    /// A `let`, or the first part of a `local`.
    Block(&'static str),
    /// With the type, if it is a value that is specified.
    Signature(Option<Span>),
}

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub span: Span,
    pub home: Home,
    /// The whole phrase that it is local to.
    pub scope: Span,
    /// The declarations that it is among, as far as itself. A specification has none.
    pub upto: &'a [Dec<'a>],
}

#[derive(Default)]
pub(super) struct Outline<'a> {
    pub unread: Vec<Program<'a>>,
    declarations: FxHashMap<Key, Vec<Declaration<'a>>>,
}

impl<'a> Outline<'a> {
    /// In the order in which the files were elaborated.
    pub fn declarations(&mut self, key: Key) -> Vec<Declaration<'a>> {
        for program in std::mem::take(&mut self.unread) {
            let mut decs = program.groups.iter().copied().flatten();
            let Some(first) = decs.next() else { continue };
            let file = first.span.to(decs.last().unwrap_or(first).span);
            program.groups.iter().for_each(|group| self.decs(group, Home::File, file));
        }
        self.declarations.get(&key).cloned().unwrap_or_default()
    }

    fn add(&mut self, space: Space, name: Ident, place: Declaration<'a>) {
        self.declarations
            .entry((space, name.name))
            .or_default()
            .push(Declaration { span: name.span, ..place });
    }

    fn decs(&mut self, decs: &'a [Dec<'a>], home: Home, scope: Span) {
        for (index, dec) in decs.iter().enumerate() {
            self.dec(dec, Declaration { span: dec.span, home, scope, upto: &decs[..=index] });
        }
    }

    fn dec(&mut self, dec: &'a Dec<'a>, place: Declaration<'a>) {
        match dec.kind {
            DecKind::Val { plain, recursive, .. } => plain.iter().chain(recursive).for_each(|bind| {
                self.pat(&bind.pat, place);
                self.exp(&bind.exp);
            }),
            DecKind::Fun { binds, .. } => binds.iter().for_each(|bind| {
                self.add(Space::Value, bind.name, place);
                bind.clauses.iter().for_each(|clause| self.exp(&clause.body));
            }),
            DecKind::Type(binds) => binds.iter().for_each(|bind| self.add(Space::Type, bind.name, place)),
            DecKind::Datatype(datatypes) => self.datatypes(datatypes, place),
            DecKind::Exception(binds) => binds.iter().for_each(|bind| match *bind {
                ExBind::New(new) => self.add(Space::Value, new.name, place),
                ExBind::Alias(name, _) => self.add(Space::Value, name, place),
            }),
            DecKind::Local(hidden, visible) => {
                self.decs(hidden, Home::Block("local"), dec.span);
                self.decs(visible, place.home, place.scope);
            }
            DecKind::Structure(binds) => binds.iter().for_each(|bind| {
                self.add(Space::Structure, bind.name, place);
                self.structure(&bind.value, bind.name.name, None);
            }),
            DecKind::Signature(binds) => binds.iter().for_each(|bind| {
                self.add(Space::Signature, bind.name, place);
                self.signature(&bind.value);
            }),
            DecKind::Functor(binds) => binds.iter().for_each(|bind| {
                self.add(Space::Functor, bind.name, place);
                if let FunctorExpKind::Lambda(params, body) = bind.value.kind {
                    params.iter().for_each(|param| self.signature(&param.sig));
                    self.structure(body, bind.name.name, None);
                }
            }),
            _ => {}
        }
    }

    fn datatypes(&mut self, datatypes: Datatypes<'a>, place: Declaration<'a>) {
        for bind in datatypes.binds {
            self.add(Space::Type, bind.name, place);
            bind.constructors.iter().for_each(|constructor| self.add(Space::Value, constructor.name, place));
        }
    }

    fn pat(&mut self, pat: &Pat<'a>, place: Declaration<'a>) {
        match pat.kind {
            PatKind::Id(id) if id.qualifiers.is_empty() => self.add(Space::Value, id.last, place),
            PatKind::Typed(inner, _) => self.pat(inner, place),
            PatKind::Tuple(items) => items.iter().for_each(|item| self.pat(item, place)),
            _ => {}
        }
    }

    fn exp(&mut self, exp: &'a Exp<'a>) {
        match exp.kind {
            ExpKind::Let(decs, body) => {
                self.decs(decs, Home::Block("let"), exp.span);
                self.exp(body);
            }
            ExpKind::Tuple(items) | ExpKind::List(items) | ExpKind::Sequence(items) => {
                items.iter().for_each(|item| self.exp(item))
            }
            ExpKind::App(a, b) | ExpKind::Andalso(a, b) | ExpKind::Orelse(a, b) | ExpKind::While(a, b) => {
                [a, b].into_iter().for_each(|part| self.exp(part));
            }
            ExpKind::If(a, b, c) => [a, b, c].into_iter().for_each(|part| self.exp(part)),
            ExpKind::Case(first, rules) | ExpKind::Handle(first, rules) => {
                self.exp(first);
                self.rules(rules);
            }
            ExpKind::Fn(rules) => self.rules(rules),
            _ => {}
        }
    }

    fn rules(&mut self, rules: &'a [Rule<'a>]) {
        rules.iter().for_each(|rule| self.exp(&rule.body));
    }

    fn structure(&mut self, exp: &'a StrExp<'a>, name: Symbol, ascribed: Option<Span>) {
        match exp.kind {
            StrExpKind::Struct(decs) => self.decs(decs, Home::Module(name, ascribed), exp.span),
            StrExpKind::Ascribe(inner, _, sig) => {
                self.signature(sig);
                self.structure(inner, name, Some(sig.span));
            }
            StrExpKind::App(_, [FunctorArg::Structure(StrExp { kind: StrExpKind::Struct(decs), span })]) => {
                self.decs(decs, Home::Block("argument"), *span);
            }
            _ => {}
        }
    }

    fn signature(&mut self, exp: &'a SigExp<'a>) {
        let place = Declaration { span: exp.span, home: Home::Signature(None), scope: exp.span, upto: &[] };
        match exp.kind {
            SigExpKind::Sig(specs) => specs.iter().for_each(|spec| {
                if let Spec::Val(binds) = spec {
                    for bind in *binds {
                        self.add(
                            Space::Value,
                            bind.name,
                            Declaration { home: Home::Signature(Some(bind.value.span)), ..place },
                        );
                    }
                }
                let Spec::Structure(binds) = spec else { return };
                for bind in *binds {
                    self.add(Space::Structure, bind.name, place);
                    self.signature(&bind.value);
                }
            }),
            SigExpKind::Where(inner, _) => self.signature(inner),
            _ => {}
        }
    }
}

/// Where a name was last declared before it is used at `used`, for items that do not keep their place.
pub(super) fn latest(declarations: &[Declaration<'_>], used: Span) -> Option<Span> {
    let is_in_sight = |declaration: &&Declaration| {
        super::contains(declaration.scope, used) && declaration.span.start < used.start
    };
    let in_sight = declarations.iter().rfind(is_in_sight);
    in_sight.or(declarations.last()).map(|declaration| declaration.span)
}
