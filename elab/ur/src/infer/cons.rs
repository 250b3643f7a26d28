//! Kinds, and the kinding of constructors (Ur, "Kinding").

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::scope::kind_label;
use crate::codes;
use crate::entity::Entity;
use crate::syntax::ast::{self, ConForm, KindForm, Path, Quantifier};
use crate::typed::Binder;
use crate::types::{Con, Field, Node, Role, Var};

/// A constructor and its kind.
pub type Kinded = (Con, Con);

const BROKEN: Kinded = (Con::ERROR, Con::ERROR);

impl<'t> Elaborator<'_, 't> {
    fn wildcard(&mut self, span: Span, kind: Con) -> Con {
        if self.in_signature && !self.is_2008() {
            self.error(
                codes::WILDCARD_IN_SIGNATURE,
                span,
                "a signature must say what this is; nothing here is inferred",
            );
            return Con::ERROR;
        }
        self.unknown(span, kind)
    }

    pub(super) fn kind(&mut self, kind: ast::Kind<'t>) -> Con {
        match kind.form {
            KindForm::Wild => self.wildcard(kind.span, Con::SORT),
            KindForm::Omitted => self.unknown(kind.span, Con::SORT),
            KindForm::Named(name) => match (self.scope.get(kind_label(name)), self.text(name)) {
                (None, "Type") => Con::TYPE,
                (None, "Name") => Con::NAME,
                (None, "Unit") => Con::UNIT,
                _ => match self.lookup(kind.span, Path::local(name), kind_label) {
                    Some(Entity::Con { con, .. }) => con,
                    _ => Con::ERROR,
                },
            },
            KindForm::Arrow(domain, range) => {
                let (domain, range) = (self.kind(domain), self.kind(range));
                self.types.arrow(domain, range)
            }
            KindForm::Row(contents) => {
                let contents = self.kind(contents);
                self.types.make(Node::RowKind(contents))
            }
            KindForm::Tuple(kinds) => {
                let kinds: Vec<_> = kinds.iter().map(|kind| self.kind(kind)).collect();
                self.types.tuple(&kinds)
            }
            KindForm::Forall(name, body) => self.hoisting(|this| {
                let (var, body) = (this.bind_var(name, Con::SORT).0, this.kind(body));
                this.forall(var, true, body)
            }),
        }
    }

    /// Brings a constructor variable into scope, or a kind variable if `kind` is `SORT`.
    pub(super) fn bind_var(&mut self, name: Symbol, kind: Con) -> (Var, Con) {
        let (var, con) = self.types.new_var(name, kind, Role::Plain);
        let label = if kind == Con::SORT { kind_label(name) } else { Label::Type(name) };
        self.scope.bind(label, Entity::manifest(con, kind));
        (var, con)
    }

    pub(super) fn forall(&mut self, var: Var, implicit: bool, body: Con) -> Con {
        let (info, body) = (self.types.var(var), self.types.close(body, &[var]));
        self.types.make(Node::Forall { name: info.name, implicit, domain: info.kind, body })
    }

    pub(super) fn lambda(&mut self, var: Var, (body, range): Kinded) -> Kinded {
        let (info, body) = (self.types.var(var), self.types.close(body, &[var]));
        let lambda = match info.kind {
            Con::SORT => Node::KindLam { name: info.name, range: self.types.close(range, &[var]), body },
            domain => Node::Lam { name: info.name, domain, range, body },
        };
        let lambda = self.types.make(lambda);
        (lambda, self.types.kind_of(lambda))
    }

    /// Brings the variable or the fact of a quantifier into scope.
    pub(super) fn quantifier(&mut self, quantifier: Quantifier<'t>) -> Binder {
        match quantifier {
            Quantifier::Kind(name) => Binder::Var(self.bind_var(name, Con::SORT).0),
            Quantifier::Con { name, kind, .. } => {
                let kind = self.kind(kind);
                Binder::Var(self.bind_var(name, kind).0)
            }
            Quantifier::Guard(left, right) => {
                let (left, right) = (self.any_row(left).0, self.any_row(right).0);
                self.prover().assume_disjoint(left, right);
                Binder::Guard(left, right)
            }
        }
    }

    /// The type of what `quantifier` abstracts, given the type of its body.
    pub(super) fn quantified(&mut self, quantifier: Quantifier, binder: Binder, body: Con) -> Con {
        match binder {
            Binder::Var(var) => {
                self.forall(var, !matches!(quantifier, Quantifier::Con { implicit: false, .. }), body)
            }
            Binder::Guard(left, right) => self.types.make(Node::Guard(left, right, body)),
        }
    }

    /// A row, and the kind of its contents.
    pub(super) fn any_row(&mut self, row: ast::Con<'t>) -> Kinded {
        let (con, kind) = self.con(row);
        if let Node::RowKind(contents) = self.types.head(kind) {
            return (con, contents);
        }
        let contents = self.unknown(row.span, Con::SORT);
        let row_kind = self.types.make(Node::RowKind(contents));
        if self.same_kind(row.span, kind, row_kind) { (con, contents) } else { BROKEN }
    }

    pub(super) fn con_of(&mut self, con: ast::Con<'t>, kind: Con) -> Con {
        match con.form {
            ConForm::Omitted => self.unknown(con.span, kind),
            ConForm::Wild => self.wildcard(con.span, kind),
            // The 2008 manual writes a tuple type this way, where its compiler wrote `*`.
            ConForm::Tuple(components @ [_, ..]) if self.is_2008() && kind == Con::TYPE => {
                let field = |(&component, index)| {
                    (self.types.make(Node::Name(Label::Index(index))), self.con_of(component, kind))
                };
                let fields: Vec<_> = components.iter().zip(1..).map(field).collect();
                self.types.record(&fields, &[])
            }
            _ => {
                let (result, found) = self.con(con);
                if self.same_kind(con.span, found, kind) { result } else { Con::ERROR }
            }
        }
    }

    pub(super) fn ty(&mut self, ty: ast::Con<'t>) -> Con {
        let ty = self.con_of(ty, Con::TYPE);
        self.types.tidy(ty)
    }

    pub(super) fn con(&mut self, con: ast::Con<'t>) -> Kinded {
        let kinded = self.guarded_con(con);
        if self.is_2008() && self.is_guarded(kinded.0) {
            let message =
                "this function has a guard, so it must be applied to the rows that the guard is about";
            self.error(codes::NOT_DISJOINT, con.span, message);
            return BROKEN;
        }
        kinded
    }

    /// Like `con`, but in 2008 the result may be a function with a guard inside.
    pub(super) fn guarded_con(&mut self, con: ast::Con<'t>) -> Kinded {
        self.nested(con.span, BROKEN, |this| this.con_form(con.span, con.form))
    }

    fn con_form(&mut self, span: Span, form: ConForm<'t>) -> Kinded {
        match form {
            ConForm::Wild | ConForm::Omitted => {
                let kind = self.unknown(span, Con::SORT);
                (
                    if matches!(form, ConForm::Wild) {
                        self.wildcard(span, kind)
                    } else {
                        self.unknown(span, kind)
                    },
                    kind,
                )
            }
            ConForm::Var(path) => self.con_variable(span, path),
            ConForm::Annotated(con, kind) => {
                let (kind, (result, found)) = (self.kind(kind), self.guarded_con(con));
                (if self.same_kind(con.span, found, kind) { result } else { Con::ERROR }, kind)
            }
            ConForm::Arrow(domain, range) => {
                let (domain, range) = (self.con_of(domain, Con::TYPE), self.con_of(range, Con::TYPE));
                (self.function_type(domain, range), Con::TYPE)
            }
            ConForm::Forall(quantifier, body) => self.scoped(|this| {
                let binder = this.quantifier(quantifier);
                let (body, kind) = match binder {
                    Binder::Guard(..) if this.is_2008() && !matches!(body.form, ConForm::Omitted) => {
                        this.guarded_con(body)
                    }
                    _ => (this.con_of(body, Con::TYPE), Con::TYPE),
                };
                (this.quantified(quantifier, binder, body), kind)
            }),
            ConForm::Record(row) => {
                let row = self.con_of(row, Con::TYPE_ROW);
                (self.types.make(Node::Record(row)), Con::TYPE)
            }
            ConForm::App(function, arg) => self.con_application(span, function, arg),
            ConForm::Lam(params, body) => self.hoisting(|this| {
                let (var, body) = (this.lambda_param(params), this.guarded_con(body));
                this.lambda(var, body)
            }),
            ConForm::KindLam(name, body) => self.hoisting(|this| {
                let (var, body) = (this.bind_var(name, Con::SORT).0, this.con(body));
                this.lambda(var, body)
            }),
            ConForm::Name(label) => (self.types.make(Node::Name(label)), Con::NAME),
            ConForm::Row(fields) => self.row(span, fields),
            ConForm::Concat(left, right) => {
                let (left, contents) = self.any_row(left);
                let kind = self.types.make(Node::RowKind(contents));
                let right = self.con_of(right, kind);
                self.require_disjoint(span, left, right);
                (self.types.row(contents, &[], &[left, right]), kind)
            }
            ConForm::Map => self.map(span),
            ConForm::Fold => self.unapplied_fold(span),
            ConForm::Tuple(components) => {
                let (cons, kinds): (Vec<_>, Vec<_>) =
                    components.iter().map(|component| self.con(component)).unzip();
                (self.types.tuple(&cons), self.types.tuple(&kinds))
            }
            ConForm::Proj(tuple, index) => {
                let (tuple, kind) = self.con(tuple);
                match self.require_component(span, kind, index) {
                    Con::ERROR => BROKEN,
                    _ if index == 0 => BROKEN,
                    kind => (self.types.make(Node::Proj(tuple, index)), kind),
                }
            }
        }
    }

    /// Kind arguments are always implicit.
    fn con_variable(&mut self, span: Span, path: Path<'t>) -> Kinded {
        let Some(Entity::Con { mut con, mut kind, .. }) = self.lookup(span, path, Label::Type) else {
            return BROKEN;
        };
        while let Node::Forall { body, .. } = self.types.head(kind) {
            let arg = self.unknown(span, Con::SORT);
            (con, kind) = (self.types.make(Node::KindApp(con, arg)), self.types.instantiate(body, &[arg]));
        }
        self.discharge_con(span, (con, kind))
    }

    fn lambda_param(&mut self, params: &[(Symbol, ast::Kind<'t>)]) -> Var {
        let kinds: Vec<_> = params.iter().map(|param| self.kind(param.1)).collect();
        if let ([(name, _)], [kind]) = (params, &kinds[..]) {
            return self.bind_var(*name, *kind).0;
        }
        let kind = self.types.tuple(&kinds);
        let (var, tuple) = self.types.new_var(self.symbols.intern("p"), kind, Role::Plain);
        for ((&(name, _), kind), index) in params.iter().zip(kinds).zip(1..) {
            let component = self.types.make(Node::Proj(tuple, index));
            self.scope.bind(Label::Type(name), Entity::manifest(component, kind));
        }
        var
    }

    fn con_application(&mut self, span: Span, function: ast::Con<'t>, arg: ast::Con<'t>) -> Kinded {
        if let ConForm::App(&ast::At { form: ConForm::Fold, .. }, step) = function.form {
            return self.fold_as_map(span, step, arg);
        }
        let mark = self.mark();
        let (con, kind) = self.guarded_con(function);
        let (domain, range) = match self.types.head(kind) {
            Node::Arrow(domain, range) => (domain, range),
            Node::Error => (Con::ERROR, Con::ERROR),
            _ => {
                let (domain, range) = (self.unknown(span, Con::SORT), self.unknown(span, Con::SORT));
                let arrow = self.types.arrow(domain, range);
                if !self.same_kind(function.span, kind, arrow) {
                    return BROKEN;
                }
                (domain, range)
            }
        };
        let arg = self.con_of(arg, domain);
        self.solve_kinds(mark);
        let applied = self.types.app(con, &[arg]);
        self.discharge_con(span, (applied, range))
    }

    /// `fn f r => map f r`, at kinds to be inferred.
    fn map(&mut self, span: Span) -> Kinded {
        let (domain, range) = (self.unknown(span, Con::SORT), self.unknown(span, Con::SORT));
        let (function_kind, row_kind) =
            (self.types.arrow(domain, range), self.types.make(Node::RowKind(domain)));
        let (f, function) = self.types.new_var(self.symbols.intern("f"), function_kind, Role::Plain);
        let (r, row) = self.types.new_var(self.symbols.intern("r"), row_kind, Role::Plain);
        let body = (
            self.types.make(Node::Map { domain, range, function, row }),
            self.types.make(Node::RowKind(range)),
        );
        let inner = self.lambda(r, body);
        self.lambda(f, inner)
    }

    fn row(&mut self, span: Span, written: &[(ast::Con<'t>, ast::Con<'t>)]) -> Kinded {
        let (mut fields, mut contents_kind) = (Vec::with_capacity(written.len()), None);
        for &(name, contents) in written {
            let name = self.con_of(name, Con::NAME);
            let (contents, kind) = match contents_kind {
                Some(kind) => (self.con_of(contents, kind), kind),
                None => self.con(contents),
            };
            contents_kind = Some(kind);
            fields.push((name, contents));
        }
        self.require_distinct(&fields, |position| written[position].0.span);
        let kind = contents_kind.unwrap_or_else(|| self.unknown(span, Con::SORT));
        (self.types.row(kind, &fields, &[]), self.types.make(Node::RowKind(kind)))
    }

    /// The names of a row or record must be disjoint from one another.
    pub(super) fn require_distinct(&mut self, fields: &[Field], span_of: impl Fn(usize) -> Span) {
        if fields.len() < 2 {
            return;
        }
        let names: Vec<_> = fields.iter().map(|field| self.types.whnf(field.0)).collect();
        if let Some((earlier, position)) = self.prover().repeated_name(&[], &names, true) {
            let error = self.describer().repeated_name(span_of(position), earlier, names[position]);
            return self.report(error);
        }
        let is_constant: Vec<_> =
            names.iter().map(|&name| matches!(self.types.node(name), Node::Name(_))).collect();
        for position in (0..names.len()).filter(|&position| !is_constant[position]) {
            let others = (0..names.len()).filter(|&other| is_constant[other] || other < position);
            let others: Vec<_> = others.map(|other| (names[other], Con::UNIT)).collect();
            let name = self.types.row(Con::UNIT, &[(names[position], Con::UNIT)], &[]);
            let others = self.types.row(Con::UNIT, &others, &[]);
            if !self.types.exhausted {
                self.require_disjoint(span_of(position), name, others);
            }
        }
    }
}
