//! Expressions (Ur, "Expression Typing"). A type that is wanted is pushed inwards where that is free.

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span, Symbol};
use signet_kernel::syntax::{Label, Literal};

use super::implicits::{GUARDS, Hint};
use super::instances::Declared;
use super::pats::Bound;
use super::site::Usage;
use super::{Elaborator, coverage};
use crate::codes;
use crate::entity::Entity;
use crate::syntax::ast::{self, At, Binding, ConForm, ExpForm, PatForm, Qualifier, Quantifier};
use crate::typed::{Binder, DecForm, Pat, Place, Term, TermForm};
use crate::types::{Con, Node};

/// A term and its type.
pub type Typed<'t> = (Term<'t>, Con);

/// A value that a declaration binds, with its name if it has one.
type Value<'t> = (At<Option<Symbol>>, Entity<'t>);

/// Whether an expression is a function, perhaps under static parameters.
fn is_function(mut exp: ast::Exp) -> bool {
    while let ExpForm::Gen(_, body) = exp.form {
        exp = body;
    }
    matches!(exp.form, ExpForm::Fn(..))
}

impl<'t> Elaborator<'_, 't> {
    pub(super) fn broken(&self) -> Typed<'t> {
        (&(Span::NONE, TermForm::Error), Con::ERROR)
    }

    pub(super) fn literal_type(&mut self, span: Span, literal: Literal) -> Con {
        let (position, name) = match literal {
            Literal::Int(_) | Literal::Word(_) => (0, "int"),
            Literal::Real(_) => (1, "float"),
            Literal::String(_) => (2, "string"),
            Literal::Char(_) => (3, "char"),
        };
        if self.base_types[position] == Con::ERROR {
            self.error(
                codes::UNBOUND,
                span,
                format!("this needs an abstract type `{name}`, which the library lacks"),
            );
        }
        self.base_types[position]
    }

    pub(super) fn infer(&mut self, exp: ast::Exp<'t>) -> Typed<'t> {
        let typed = self.nested(exp.span, self.broken(), |this| this.infer_form(exp));
        match exp.form {
            ExpForm::Gen(..) => typed,
            _ if self.is_2008() => self.supply(exp.span, None, typed, GUARDS),
            _ => typed,
        }
    }

    fn infer_form(&mut self, exp: ast::Exp<'t>) -> Typed<'t> {
        let span = exp.span;
        let (form, ty) = match exp.form {
            ExpForm::Literal(literal) => (TermForm::Literal(literal), self.literal_type(span, literal)),
            ExpForm::Var(..) | ExpForm::Tag(_) | ExpForm::Fold => {
                return self.apply(span, exp, &[], Hint::None);
            }
            ExpForm::Apply(function, args) => return self.apply(span, function, args, Hint::None),
            ExpForm::Markup(function, args) => {
                return self.independently(span, |this| this.apply(span, function, args, Hint::None));
            }
            ExpForm::Derived(&origin, inner) => return self.derived(origin, inner, None),
            ExpForm::Annotated(exp, ty) => {
                let ty = self.ty(ty);
                return (self.check(exp, ty, Usage::Expression), ty);
            }
            ExpForm::Wild | ExpForm::Case(..) => {
                let ty = self.unknown(span, Con::TYPE);
                return (self.check(exp, ty, Usage::Expression), ty);
            }
            ExpForm::Fn(pat, body) => self.lambda_term(pat, body, None),
            ExpForm::Gen(quantifier, body) => self.scoped(|this| {
                let (binder, (body, ty)) = (this.quantifier(quantifier), this.infer(body));
                (TermForm::Gen(binder, ty, body), this.quantified(quantifier, binder, ty))
            }),
            ExpForm::Let(bindings, body) => self.let_term(bindings, |this| this.infer(body)),
            ExpForm::Record(fields) => self.record(fields, &[], Usage::Expression),
            ExpForm::Project(record, name) => self.project(span, record, name),
            ExpForm::Join(left, right) => {
                let (left, right) = (self.any_record(left), self.any_record(right));
                self.require_disjoint(span, left.1, right.1);
                (TermForm::Join(left.0, right.0), self.types.record(&[], &[left.1, right.1]))
            }
            ExpForm::Cut(record, name) => {
                let (record, field) = (self.infer(record), self.con_of(name, Con::NAME));
                let contents = self.unknown(name.span, Con::TYPE);
                let part = self.types.row(Con::TYPE, &[(field, contents)], &[]);
                (TermForm::Cut(record.0, part), self.without(span, name.span, record.1, part))
            }
            ExpForm::CutAll(record, row) => {
                let (record, part) = (self.infer(record), self.con_of(row, Con::TYPE_ROW));
                (TermForm::Cut(record.0, part), self.without(span, row.span, record.1, part))
            }
        };
        (self.term(span, form), ty)
    }

    pub(super) fn check(&mut self, exp: ast::Exp<'t>, wanted: Con, usage: Usage) -> Term<'t> {
        self.nested(exp.span, self.broken().0, |this| this.check_form(exp, wanted, usage))
    }

    fn check_form(&mut self, exp: ast::Exp<'t>, wanted: Con, usage: Usage) -> Term<'t> {
        let span = exp.span;
        let (term, found) = match (exp.form, self.types.head(wanted)) {
            (ExpForm::Gen(quantifier, body), node)
                if let Some(form) = self.check_gen(span, quantifier, body, node) =>
            {
                return self.term(span, form);
            }
            (_, Node::Guard(left, right, ty)) if self.is_2008() => {
                let body = self.scoped(|this| {
                    this.prover().assume_disjoint(left, right);
                    this.check(exp, ty, usage)
                });
                return self.term(span, TermForm::Gen(Binder::Guard(left, right), ty, body));
            }
            (ExpForm::Wild, _) => return self.require_instance(span, usage, wanted),
            (ExpForm::Fn(pat, body), Node::Arrow(domain, range)) => {
                let (form, _) = self.lambda_term(pat, body, Some((domain, range)));
                return self.term(span, form);
            }
            (ExpForm::Case(subject, arms), _) => return self.case(span, subject, arms, wanted, usage),
            (ExpForm::Let(bindings, body), _) => {
                let (form, _) = self.let_term(bindings, |this| (this.check(body, wanted, usage), wanted));
                return self.term(span, form);
            }
            (ExpForm::Derived(&origin, inner), _) => {
                return self.derived(origin, inner, Some((wanted, usage))).0;
            }
            (ExpForm::Markup(function, args), _) => {
                return self.independently(span, |this| {
                    let (term, found) = this.apply(span, function, args, Hint::Context(wanted));
                    this.equate(span, usage, found, wanted);
                    term
                });
            }
            (ExpForm::Apply(function @ At { form: ExpForm::Var(path, _), .. }, args), Node::App(..))
                if !self.is_2008() && self.takes_hint(*path) =>
            {
                self.apply(span, function, args, Hint::Result(wanted))
            }
            (ExpForm::Record(fields @ [_, ..]), Node::Record(row)) => {
                let hints = self.types.row_parts(row).0;
                let usage = if matches!(usage, Usage::Attribute(..)) { Usage::Expression } else { usage };
                let (form, ty) = self.record(fields, hints, usage);
                (self.term(span, form), ty)
            }
            _ => match self.infer(exp) {
                typed if self.is_2008() => self.supply(span, None, typed, GUARDS),
                typed => typed,
            },
        };
        self.equate(span, usage, found, wanted);
        term
    }

    /// Whether a function is one whose result says what its argument should be.
    fn takes_hint(&self, path: ast::Path) -> bool {
        let name = self.text(path.name);
        matches!(name, "return" | "bind") || name == "Some" && matches!(path.qualifier, Qualifier::Library(_))
    }

    fn require_exhaustive(&mut self, span: Span, arms: &[Pat<'t>]) {
        if let Some(witness) = coverage::unmatched(&mut self.types, self.symbols, arms) {
            self.error(codes::INEXHAUSTIVE, span, format!("no pattern here matches `{witness}`"));
        }
    }

    /// Checks a static abstraction, if the type that is wanted has the same form.
    fn check_gen(
        &mut self,
        span: Span,
        quantifier: Quantifier<'t>,
        body: ast::Exp<'t>,
        wanted: Node,
    ) -> Option<TermForm<'t>> {
        let same_form = match (quantifier, wanted) {
            (Quantifier::Kind(_), Node::Forall { domain, .. }) => domain == Con::SORT,
            (Quantifier::Con { implicit, .. }, Node::Forall { implicit: other, domain, .. }) => {
                implicit == other && domain != Con::SORT
            }
            // In 2008 the guard that is wanted is introduced whether or not it is written.
            (Quantifier::Guard(..), Node::Guard(..)) => !self.is_2008(),
            _ => false,
        };
        same_form.then(|| {
            self.scoped(|this| {
                let binder = this.quantifier(quantifier);
                let ty = match (binder, wanted) {
                    (Binder::Var(var), Node::Forall { domain, body, .. }) => {
                        let fits = this.same_kind(span, this.types.var(var).kind, domain);
                        let var = if fits { this.types.make(Node::Var(var)) } else { Con::ERROR };
                        this.types.instantiate(body, &[var])
                    }
                    (Binder::Guard(left, right), Node::Guard(wanted_left, wanted_right, body)) => {
                        let [found, wanted] = [(left, right), (wanted_left, wanted_right)]
                            .map(|(left, right)| this.types.make(Node::Guard(left, right, body)));
                        this.equate(span, Usage::Expression, found, wanted);
                        body
                    }
                    _ => Con::ERROR,
                };
                TermForm::Gen(binder, ty, this.check(body, ty, Usage::Expression))
            })
        })
    }

    fn lambda_term(
        &mut self,
        pat: ast::Pat<'t>,
        body: ast::Exp<'t>,
        wanted: Option<(Con, Con)>,
    ) -> (TermForm<'t>, Con) {
        self.hoisting(|this| {
            let (typed, domain, bound) = this.pattern(pat);
            let usage =
                if matches!(pat.form, PatForm::Statement) { Usage::Statement } else { Usage::Pattern };
            let fits = wanted.is_none_or(|wanted| this.equate(pat.span, usage, domain, wanted.0));
            // Only a parameter that is a variable with a written type can be an instance.
            let is_variable = matches!(pat.form, PatForm::Annotated(At { form: PatForm::Var(_), .. }, _));
            this.bind_parameters(&bound, is_variable);
            if fits && !this.errors.has_failed(this.phrase) {
                this.require_exhaustive(pat.span, &[typed]);
            }
            match wanted {
                Some((_, range)) => {
                    (TermForm::Fn(domain, typed, this.check(body, range, Usage::Expression)), Con::ERROR)
                }
                None => {
                    let (body, range) = this.infer(body);
                    (TermForm::Fn(domain, typed, body), this.types.arrow(domain, range))
                }
            }
        })
    }

    fn bind_parameters(&mut self, bound: &[Bound], may_be_instances: bool) {
        for &Bound { name, local, ty, declared, .. } in bound {
            let entity = Entity::Val { ty, place: Place::Local(local), declared };
            if let Some(name) = name {
                self.scope.bind(Label::Value(name), entity);
            }
            if may_be_instances && declared {
                self.resolver().add_instances(entity, None);
            }
        }
    }

    fn case(
        &mut self,
        span: Span,
        subject: ast::Exp<'t>,
        arms: &[(ast::Pat<'t>, ast::Exp<'t>)],
        wanted: Con,
        usage: Usage,
    ) -> Term<'t> {
        let is_conditional = matches!(arms, [(first, _), ..] if first.span == subject.span);
        let (term, ty) = self.infer(subject);
        let (mut typed_arms, mut fits) = (Vec::with_capacity(arms.len()), true);
        for &(pat, body) in arms {
            typed_arms.push(self.hoisting(|this| {
                let (typed, pat_ty, bound) = this.pattern(pat);
                fits &= match is_conditional {
                    true => this.equate(subject.span, Usage::Expression, ty, pat_ty),
                    false => this.equate(pat.span, Usage::Pattern, pat_ty, ty),
                };
                this.bind_parameters(&bound, false);
                (typed, this.check(body, wanted, usage))
            }));
        }
        if fits && !self.errors.has_failed(self.phrase) {
            self.require_exhaustive(span, &typed_arms.iter().map(|arm| arm.0).collect::<Vec<_>>());
        }
        self.term(span, TermForm::Case(term, self.list(&typed_arms)))
    }

    fn let_term(
        &mut self,
        bindings: &[At<Binding<'t>>],
        body: impl FnOnce(&mut Self) -> Typed<'t>,
    ) -> (TermForm<'t>, Con) {
        self.hoisting(|this| {
            let mut decs = Vec::with_capacity(bindings.len());
            for binding in bindings {
                let (dec, values) = this.independently(binding.span, |this| this.binding(binding.form));
                for (name, entity) in values {
                    let declared = Some(Declared::InLet(binding.span));
                    this.bind_declared(
                        name.form.map_or(crate::entity::HIDDEN, Label::Value),
                        entity,
                        declared,
                    );
                }
                decs.push((binding.span, dec));
            }
            let (body, ty) = body(this);
            (TermForm::Let(ty, this.list(&decs), body), ty)
        })
    }

    /// A value declaration, and what it binds.
    pub(super) fn binding(&mut self, binding: Binding<'t>) -> (DecForm<'t>, Vec<Value<'t>>) {
        let (dec, bound) = match binding {
            Binding::Val(pat, exp) => {
                let (typed, ty, bound) = self.pattern(pat);
                let term = self.check(exp, ty, Usage::Expression);
                if !self.errors.has_failed(self.phrase) {
                    self.require_exhaustive(pat.span, &[typed]);
                }
                (DecForm::Val(typed, term), bound)
            }
            Binding::Rec(group) => self.recursive(group),
            Binding::Gap(gap) => {
                self.gap(self.phrase, gap, &mut Vec::new());
                (DecForm::Rec(&[]), Vec::new())
            }
        };
        let value = |Bound { name, span, local, ty, .. }| {
            (
                At { span, form: name },
                Entity::Val { ty: self.types.tidy(ty), place: Place::Local(local), declared: true },
            )
        };
        (dec, bound.into_iter().map(value).collect())
    }

    fn recursive(&mut self, group: &[ast::Recursive<'t>]) -> (DecForm<'t>, Vec<Bound>) {
        let header = |ast::Recursive { name, ty, body }: &ast::Recursive<'t>| {
            let (local, mut ty) = (self.new_local(Some(name.form)), self.ty(ty));
            if !is_function(body) {
                let message = format!("`{}` is recursive, so it must be a function", self.text(name.form));
                let error = Diagnostic::new(codes::BAD_RECURSION, name.span, message);
                self.report(error.help("give it a parameter, such as `()`, or declare it with `val`"));
                ty = Con::ERROR;
            }
            Bound { name: Some(name.form), span: name.span, local, ty, declared: true }
        };
        let bound: Vec<_> = group.iter().map(header).collect();
        let members: Vec<_> = self.hoisting(|this| {
            this.bind_parameters(&bound, true);
            let define = |(member, bound): (&ast::Recursive<'t>, &Bound)| {
                let phrase = if group.len() > 1 { member.body.span } else { this.phrase };
                let term =
                    this.independently(phrase, |this| this.check(member.body, bound.ty, Usage::Expression));

                (bound.local, bound.ty, term)
            };
            group.iter().zip(&bound).map(define).collect()
        });
        (DecForm::Rec(self.list(&members)), bound)
    }

    /// A record. Those of its fields that are among `hints` are checked against them.
    fn record(
        &mut self,
        written: &[(ast::Con<'t>, ast::Exp<'t>)],
        hints: &[(Con, Con)],
        usage: Usage,
    ) -> (TermForm<'t>, Con) {
        let hints: FxHashMap<Con, Con> = hints.iter().copied().collect();
        let (mut terms, mut fields) = (Vec::with_capacity(written.len()), Vec::with_capacity(written.len()));
        for &(name, exp) in written {
            if matches!(name.form, ConForm::Omitted) {
                self.error(codes::SYNTAX, name.span, "`...` can only appear in a pattern");
                return (TermForm::Error, Con::ERROR);
            }
            let name = self.con_of(name, Con::NAME);
            let (term, ty) = match hints.get(&name) {
                Some(&ty) => (self.check(exp, ty, usage), ty),
                None => self.infer(exp),
            };
            terms.push((name, term));
            fields.push((name, ty));
        }
        self.require_distinct(&fields, |position| written[position].0.span);
        (TermForm::Record(self.list(&terms)), self.types.record(&fields, &[]))
    }

    /// A term of some record type, and that type's row.
    fn any_record(&mut self, exp: ast::Exp<'t>) -> Typed<'t> {
        let (term, ty) = self.infer(exp);
        if let Node::Record(row) = self.types.head(ty) {
            return (term, row);
        }
        let row = self.unknown(exp.span, Con::TYPE_ROW);
        let record = self.types.make(Node::Record(row));
        (term, if self.equate(exp.span, Usage::Record, ty, record) { row } else { Con::ERROR })
    }

    /// What is left of a record type without `part`.
    fn without(&mut self, span: Span, part_span: Span, record: Con, part: Con) -> Con {
        let rest = self.unknown(span, Con::TYPE_ROW);
        let whole = self.types.record(&[], &[part, rest]);
        self.require_disjoint(span, part, rest);
        if self.equate(part_span, Usage::Record, record, whole) {
            self.types.make(Node::Record(rest))
        } else {
            Con::ERROR
        }
    }

    fn project(&mut self, span: Span, record: ast::Exp<'t>, written: ast::Con<'t>) -> (TermForm<'t>, Con) {
        let ((term, ty), name) = (self.infer(record), self.con_of(written, Con::NAME));
        let known = match self.types.head(ty) {
            Node::Error => Some(Con::ERROR),
            Node::Record(row) => match self.types.head(row) {
                Node::Row(_, fields, []) => fields.iter().find(|field| field.0 == name).map(|field| field.1),
                _ => None,
            },
            _ => None,
        };
        let contents = known.unwrap_or_else(|| {
            if !self.errors.advises()
                && let Node::Record(row) = self.types.head(ty)
                && self.types.field(row, name).is_err()
            {
                let message = format!("this record has no field `{}`", self.describer().field_text(name));
                self.error(codes::FIELD_MISMATCH, written.span, message);
                return Con::ERROR;
            }
            let contents = self.unknown(span, Con::TYPE);
            let field = self.types.row(Con::TYPE, &[(name, contents)], &[]);
            if self.without(span, written.span, ty, field) == Con::ERROR { Con::ERROR } else { contents }
        });
        (TermForm::Project(term, name), contents)
    }
}
