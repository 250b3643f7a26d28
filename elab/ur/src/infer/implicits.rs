//! Variables and applications, with the arguments that are not written.
//!
//! These are supplied after a variable, and again after each argument that it is applied to.

use signet_common::{Diagnostic, Edit, Span, Symbol};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::exps::Typed;
use super::markup::tag_of;
use super::site::Usage;
use crate::codes::{self, needs_library};
use crate::entity::{Datatype, Entity};
use crate::syntax::ast::{self, Arg, ExpForm, Implicits, Path, Qualifier};
use crate::text::written;
use crate::typed::{Argument, Binder, Constructor, Term, TermForm};
use crate::types::{Con, Node, Role};

/// Which arguments to supply.
#[derive(Clone, Copy, PartialEq)]
pub struct Supply {
    kinds: bool,
    constructors: bool,
    instances: bool,
    guards: bool,
}

const NOTHING: Supply = Supply { kinds: false, constructors: false, instances: false, guards: false };
pub const GUARDS: Supply = Supply { guards: true, ..NOTHING };

/// What to make of the type that an application should have, before its arguments are read. An error is then found
/// in the argument that causes it, and not in the whole.
#[derive(Clone, Copy)]
pub enum Hint {
    None,
    /// It is markup in the same context as this type.
    Context(Con),
    Result(Con),
}

/// A function that has had some of its arguments.
struct Partial<'t> {
    typed: Typed<'t>,
    supply: Supply,
    /// The variable at its head.
    name: Option<Symbol>,
}

impl<'t> Elaborator<'_, 't> {
    /// What to supply right after a variable, and what after each argument.
    fn supplies(&self, implicits: Implicits, next: Option<&Arg>) -> (Supply, Supply) {
        let first = Supply {
            kinds: true,
            constructors: implicits != Implicits::Kinds,
            instances: implicits == Implicits::All,
            guards: implicits == Implicits::All || self.is_2008(),
        };
        match (implicits, next) {
            _ if !self.is_2008() => (first, first),
            // The manual's `@` exposes constructor arguments. The library of the same date uses it to pass an
            // instance, and then a value comes next.
            (Implicits::Constructors, None | Some(Arg::Con(_))) => {
                let exposed = Supply { constructors: false, instances: true, ..first };
                (exposed, exposed)
            }
            _ => (first, GUARDS),
        }
    }

    /// Whether a parameter of this type is an instance, a folder, or a record that holds either.
    fn is_implicit(&mut self, domain: Con) -> bool {
        let summary = self.types.summary(domain);
        (summary.class || summary.meta)
            && (self.types.class_application(domain).is_some()
                || !self.is_2008()
                    && matches!(self.types.head(domain), Node::Record(row) if self.mentions_class(row)))
    }

    /// Whether some part of a constructor, as it is written, is a class or a function that gives one.
    fn mentions_class(&mut self, con: Con) -> bool {
        let mut pending = vec![self.types.tidy(con)];
        while let Some(con) = pending.pop() {
            self.types.spend(1);
            if !self.types.summary(con).class || self.types.exhausted {
                continue;
            } else if self.is_class_in_record(con) {
                return true;
            }
            match self.types.node(con) {
                Node::Meta(..) | Node::Alias { .. } => {}
                node => node.each_child(|child, _| pending.push(child)),
            }
        }
        false
    }

    /// Ur/Web looks through an abbreviation only as far as eta reduction goes, unless it names its class by a path.
    fn is_class_in_record(&mut self, con: Con) -> bool {
        let Node::Alias { name, .. } = self.types.node(con) else { return self.gives_class(con, false) };
        let (mut body, mut arity) = (self.types.whnf(con), 0);
        while let Node::Lam { body: inner, .. } = self.types.node(body) {
            (body, arity) = (self.types.whnf(inner), arity + 1);
        }
        let args = self.types.arguments(body);
        let is_class = args.iter().map(|&arg| self.types.head(arg)).eq((0..arity).rev().map(Node::Bound));
        (is_class || self.class_functions.contains(&name)) && self.gives_class(con, false)
    }

    /// Whether a constructor is a class, or `fn x => c …` for a class `c`, or (if `applied`) an application of one.
    pub(super) fn gives_class(&mut self, con: Con, applied: bool) -> bool {
        match self.types.head(con) {
            Node::Lam { body, .. } => self.gives_class(body, true),
            Node::App(..) if !applied => false,
            _ => self.types.class_application(con).is_some(),
        }
    }

    pub(super) fn supply(
        &mut self,
        span: Span,
        name: Option<Symbol>,
        typed: Typed<'t>,
        supply: Supply,
    ) -> Typed<'t> {
        if supply == NOTHING {
            return typed;
        }
        let (mut term, mut ty) = typed;
        let usage = name.map_or(Usage::Expression, Usage::Argument);
        // A run of quantifiers is instantiated in one pass: `ty` is under a binder for each of `pending`.
        let (mut args, mut pending) = (Vec::new(), Vec::new());
        loop {
            match if pending.is_empty() { self.types.head(ty) } else { self.types.node(ty) } {
                Node::Forall { implicit: true, domain, body, .. }
                    if if domain == Con::SORT { supply.kinds } else { supply.constructors } =>
                {
                    let kind = self.types.instantiate(domain, &pending);
                    let arg = self.unknown(span, kind);
                    args.push(if domain == Con::SORT { Argument::Kind(arg) } else { Argument::Con(arg) });
                    pending.push(arg);
                    ty = body;
                }
                _ if !pending.is_empty() => ty = self.types.instantiate(ty, &std::mem::take(&mut pending)),
                Node::Guard(left, right, body) if supply.guards => {
                    self.require_disjoint_as(span, usage, left, right);
                    args.push(Argument::Disjoint(left, right));
                    ty = body;
                }
                Node::Arrow(domain, range) if supply.instances && self.is_implicit(domain) => {
                    let function = self.instantiated(span, term, &std::mem::take(&mut args));
                    let instance = self.require_instance(span, usage, domain);
                    (term, ty) = (self.term(span, TermForm::App(function, instance)), range);
                }
                _ => break,
            }
        }
        (self.instantiated(span, term, &args), ty)
    }

    fn instantiated(&self, span: Span, term: Term<'t>, args: &[Argument]) -> Term<'t> {
        if args.is_empty() { term } else { self.term(span, TermForm::Inst(term, self.list(args))) }
    }

    /// A value constructor at these types: the type of its argument, and that of its result.
    pub(super) fn constructor_type(&mut self, constructor: Constructor<'t>) -> (Option<Con>, Con) {
        let Constructor { datatype, index, types } = constructor;
        let arg = datatype.constructors[index].1.map(|arg| self.types.instantiate(arg, types));
        (arg, self.types.app(datatype.con, types))
    }

    pub(super) fn fresh_constructor(
        &mut self,
        span: Span,
        datatype: &'t Datatype<'t>,
        index: usize,
    ) -> Constructor<'t> {
        let types: Vec<_> = datatype.params.iter().map(|_| self.unknown(span, Con::TYPE)).collect();
        Constructor { datatype, index, types: self.list(&types) }
    }

    fn constructor_function(&mut self, span: Span, constructor: Constructor<'t>) -> Typed<'t> {
        let (arg, result) = self.constructor_type(constructor);
        let ty = arg.map_or(result, |arg| self.types.arrow(arg, result));
        (self.term(span, TermForm::Constructor(constructor, arg)), ty)
    }

    /// A value constructor whose type arguments are to be written.
    fn polymorphic_constructor(&mut self, span: Span, datatype: &'t Datatype<'t>, index: usize) -> Typed<'t> {
        let new_var = |&name: &Symbol| self.types.new_var(name, Con::TYPE, Role::Plain);
        let (vars, types): (Vec<_>, Vec<_>) = datatype.params.iter().map(new_var).unzip();
        let body = self.constructor_function(span, Constructor { datatype, index, types: self.list(&types) });
        vars.into_iter().rfold(body, |(term, ty), var| {
            (self.term(span, TermForm::Gen(Binder::Var(var), ty, term)), self.forall(var, true, ty))
        })
    }

    fn variable(
        &mut self,
        span: Span,
        path: Path<'t>,
        implicits: Implicits,
        next: Option<&Arg>,
    ) -> Partial<'t> {
        let (mut first, mut supply) = self.supplies(implicits, next);
        let path = self.division(path);
        // What a derived form refers to was not written, so it has no position of its own.
        let written = if matches!(path.qualifier, Qualifier::Library(_)) { Span::NONE } else { span };
        let typed = match self.lookup(span, path, Label::Value) {
            Some(Entity::Val { ty, place, declared }) => {
                if !declared {
                    first = if self.is_2008() { GUARDS } else { NOTHING };
                    supply = first;
                }
                (self.term(written, TermForm::Place(place)), ty)
            }
            Some(Entity::Constructor(datatype, index)) if first.constructors => {
                let constructor = self.fresh_constructor(span, datatype, index);
                self.constructor_function(span, constructor)
            }
            Some(Entity::Constructor(datatype, index)) => self.polymorphic_constructor(span, datatype, index),
            _ => self.broken(),
        };
        Partial { typed: self.supply(span, Some(path.name), typed, first), supply, name: Some(path.name) }
    }

    /// `/` is `div` in 2008, and the built-in prelude has today's name for it.
    fn division(&mut self, path: Path<'t>) -> Path<'t> {
        match path.qualifier {
            Qualifier::Library(_) if !self.has_library && self.text(path.name) == "div" => {
                Path { name: self.symbols.intern("divide"), ..path }
            }
            _ => path,
        }
    }

    fn tag(&mut self, span: Span, path: Path<'t>) -> Partial<'t> {
        if matches!(path.qualifier, Qualifier::Modules(_))
            && self.scope.get(Label::Value(path.name)).is_none()
        {
            if self.has_library {
                let error = self.describer().unknown_tag(span, path.name);
                self.errors.fail(self.phrase);
                if !self.scope.is_incomplete
                    && self.errors.is_new_cause(self.declaration, error.message.clone())
                {
                    self.report(error);
                }
            } else {
                self.report(needs_library(span, "XML"));
            }
            return Partial { typed: self.broken(), supply: NOTHING, name: None };
        }
        if self.hides_tag(path) {
            let error = self.describer().hidden_tag(span, path.name);
            self.errors.fail(self.phrase);
            if self.errors.is_new_cause(self.declaration, error.message.clone()) {
                self.report(error);
            }
            return Partial { typed: self.broken(), supply: NOTHING, name: None };
        }
        self.variable(span, path, Implicits::All, None)
    }

    fn function(&mut self, function: ast::Exp<'t>, next: Option<&Arg>) -> Partial<'t> {
        let span = function.span;
        match function.form {
            ExpForm::Var(path, implicits) => self.variable(span, path, implicits, next),
            ExpForm::Tag(path) => self.tag(span, path),
            ExpForm::Fold => {
                let (place, ty) = self.value_fold();
                let typed = (self.term(span, TermForm::Place(place)), ty);
                Partial {
                    typed: self.supply(span, None, typed, Supply { kinds: true, ..GUARDS }),
                    supply: GUARDS,
                    name: None,
                }
            }
            ExpForm::Apply(function, args) => {
                let broken = Partial { typed: self.broken(), supply: NOTHING, name: None };
                self.nested(span, broken, |this| this.partial(span, function, args, Hint::None))
            }
            _ => Partial {
                typed: self.infer(function),
                supply: if self.is_2008() { GUARDS } else { NOTHING },
                name: None,
            },
        }
    }

    /// Applies `function` to `args`, of which there may be none.
    pub(super) fn apply(
        &mut self,
        span: Span,
        function: ast::Exp<'t>,
        args: &[Arg<'t>],
        hint: Hint,
    ) -> Typed<'t> {
        self.partial(span, function, args, hint).typed
    }

    fn partial(&mut self, span: Span, function: ast::Exp<'t>, args: &[Arg<'t>], hint: Hint) -> Partial<'t> {
        let before = self.mark();
        let mut partial = self.function(function, args.first());
        let after = self.mark();
        let result =
            if matches!(hint, Hint::None) { None } else { self.result_after(partial.typed.1, args.len()) };
        match (hint, result) {
            (Hint::Context(wanted), Some(result)) => self.inherit_context(function, result, wanted),
            (Hint::Result(wanted), Some(result)) => {
                _ = self.types.succeeds(|types| types.unify(result, wanted))
            }
            _ => {}
        }
        let is_variable = matches!(function.form, ExpForm::Var(..));
        let is_statement = matches!(function.form, ExpForm::Var(Path { qualifier: Qualifier::Library(_), name }, _) if self.text(name) == "bind");
        let (mut applied, mut start_tag) = (function.span, None);
        for (position, &arg) in args.iter().enumerate() {
            let broken = self.broken();
            let (form, ty) = match arg {
                _ if position > self.max_nesting as usize => {
                    self.report(Diagnostic::too_deep(span, self.max_nesting));
                    partial.typed = broken;
                    break;
                }
                Arg::Exp(arg) => {
                    let (domain, range) = self.parameter(applied, partial.typed.1, arg);
                    let usage = tag_of(arg)
                        .map(Usage::Tag)
                        .or(partial.name.map(Usage::Argument))
                        .unwrap_or(Usage::Expression);
                    let typed = match (arg.form, &args[position + 1..]) {
                        (ExpForm::Record(attributes), &[Arg::Exp(head), _])
                            if let Some(tag) = tag_of(head) =>
                        {
                            let (head, (form, ty)) = self.start_tag(tag, head, attributes);
                            start_tag = Some(head);
                            Some((self.term(arg.span, form), ty))
                        }
                        _ => start_tag.take(),
                    };
                    let term = match typed {
                        Some((term, ty)) => {
                            self.equate(arg.span, usage, ty, domain);
                            term
                        }
                        None if is_statement => {
                            self.independently(arg.span, |this| this.check(arg, domain, usage))
                        }
                        None => self.check(arg, domain, usage),
                    };
                    (TermForm::App(partial.typed.0, term), range)
                }
                Arg::Con(arg) => self.con_argument(partial.typed, arg),
                Arg::Proof(here) => self.proof_argument(applied, here, partial.typed),
            };
            applied = match arg {
                _ if position + 1 == args.len() => span,
                Arg::Exp(&ast::At { span, .. }) | Arg::Con(&ast::At { span, .. }) | Arg::Proof(span) => {
                    Span { start: applied.start.min(span.start), end: applied.end.max(span.end) }
                }
            };
            let supply = if matches!(arg, Arg::Proof(_)) { NOTHING } else { partial.supply };
            partial.typed = self.supply(applied, partial.name, (self.term(applied, form), ty), supply);
            if is_variable {
                self.try_instances(before, after);
            }
        }
        partial
    }

    fn result_after(&mut self, ty: Con, arity: usize) -> Option<Con> {
        (0..arity).try_fold(ty, |ty, _| {
            if let Node::Arrow(_, range) = self.types.head(ty) { Some(range) } else { None }
        })
    }

    /// The domain and range of the function at `span`, which is applied to `arg`.
    fn parameter(&mut self, span: Span, ty: Con, arg: ast::Exp<'t>) -> (Con, Con) {
        match self.types.head(ty) {
            // What had an error may have been the type of an instance, which takes no argument.
            Node::Arrow(domain, _)
                if self.types.summary(domain).error && self.types.whnf(domain) == Con::ERROR =>
            {
                return (Con::ERROR, Con::ERROR);
            }
            Node::Arrow(domain, range) => return (domain, range),
            Node::Error => return (Con::ERROR, Con::ERROR),
            _ => {}
        }
        // An argument that is unbound, such as ML's `andalso`, is the likelier cause.
        if let ExpForm::Var(Path { qualifier: Qualifier::Modules([]), name }, _) = arg.form
            && self.scope.get(Label::Value(name)).is_none()
        {
            return (Con::ERROR, Con::ERROR);
        }
        let (domain, range) = (self.unknown(arg.span, Con::TYPE), self.unknown(span, Con::TYPE));
        let arrow = self.types.arrow(domain, range);
        if self.equate(span, Usage::Function(arg.span), ty, arrow) {
            (domain, range)
        } else {
            (Con::ERROR, Con::ERROR)
        }
    }

    fn con_argument(&mut self, (term, ty): Typed<'t>, arg: ast::Con<'t>) -> (TermForm<'t>, Con) {
        match self.types.head(ty) {
            Node::Forall { domain, body, .. } if domain != Con::SORT => {
                let mark = self.mark();
                let arg = self.con_of(arg, domain);
                self.solve_kinds(mark);
                let arg = self.types.tidy(arg);
                (TermForm::Inst(term, self.list(&[Argument::Con(arg)])), self.types.instantiate(body, &[arg]))
            }
            Node::Error => (TermForm::Error, Con::ERROR),
            _ => {
                let message = format!(
                    "a constructor is given here, but the function has type {}",
                    self.describer().show(ty)
                );
                let help = if self.is_2008() { "`@f`" } else { "`@@f`" };
                let help = format!("implicit arguments are inferred, unless the function is written {help}");
                self.report(Diagnostic::new(codes::TYPE_MISMATCH, arg.span, message).help(help));
                (TermForm::Error, Con::ERROR)
            }
        }
    }

    fn proof_argument(&mut self, span: Span, here: Span, (term, ty): Typed<'t>) -> (TermForm<'t>, Con) {
        let (left, right, body) = match self.types.head(ty) {
            Node::Guard(left, right, body) => (left, right, body),
            _ if written(self.sources, Span { end: here.end + 1, ..here }) == "!=" => {
                let span = Span { end: here.end + 1, ..here };
                let error = Diagnostic::new(codes::SYNTAX, span, "Ur has no operator `!=`");
                self.report(error.fix("write `<>`", [Edit::replace(span, "<>")]));
                return (TermForm::Error, Con::ERROR);
            }
            _ => {
                let [left, right] = [(); 2].map(|()| {
                    let contents = self.unknown(here, Con::SORT);
                    let kind = self.types.make(Node::RowKind(contents));
                    self.unknown(here, kind)
                });
                let body = self.unknown(here, Con::TYPE);
                let guarded = self.types.make(Node::Guard(left, right, body));
                self.equate(span, Usage::Expression, ty, guarded);
                (left, right, body)
            }
        };
        self.require_disjoint(here, left, right);
        (TermForm::Inst(term, self.list(&[Argument::Disjoint(left, right)])), body)
    }
}
