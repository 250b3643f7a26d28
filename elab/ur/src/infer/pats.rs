//! Patterns (Ur, "Pattern Typing").

use rustc_hash::FxHashSet;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::site::Usage;
use crate::codes;
use crate::entity::Entity;
use crate::syntax::ast::{self, Path};
use crate::typed::{Local, Pat, PatForm};
use crate::types::{Con, Node};

/// A variable that a pattern binds. `_` is one too, since it may be an instance.
#[derive(Clone, Copy)]
pub struct Bound {
    pub name: Option<Symbol>,
    pub span: Span,
    pub local: Local,
    pub ty: Con,
    /// Whether the pattern alone says what its type is.
    pub declared: bool,
}

fn broken<'t>() -> (Pat<'t>, Con) {
    (&PatForm::Wild, Con::ERROR)
}

impl<'t> Elaborator<'_, 't> {
    pub(super) fn pattern(&mut self, pat: ast::Pat<'t>) -> (Pat<'t>, Con, Vec<Bound>) {
        let mut bound = Vec::new();
        let (typed, ty) = self.subpattern(pat, None, &mut bound);
        let mut names = FxHashSet::default();
        for position in 0..bound.len() {
            let Bound { name, span, ty, .. } = bound[position];
            bound[position].declared = !matches!(self.types.head(ty), Node::Meta(..));
            if let Some(name) = name.filter(|&name| bound.len() > 1 && !names.insert(name)) {
                self.error(codes::DUPLICATE, span, format!("this pattern binds `{}` twice", self.text(name)));
            }
        }
        (typed, ty, bound)
    }

    fn subpattern(
        &mut self,
        pat: ast::Pat<'t>,
        wanted: Option<Con>,
        bound: &mut Vec<Bound>,
    ) -> (Pat<'t>, Con) {
        let span = pat.span;
        let (typed, ty) = self.nested(span, broken(), |this| match pat.form {
            ast::PatForm::Var(name) => {
                let (local, ty) =
                    (this.new_local(name), wanted.unwrap_or_else(|| this.unknown(span, Con::TYPE)));
                bound.push(Bound { name, span, local, ty, declared: false });
                (this.arena.alloc(PatForm::Var(local)), ty)
            }
            ast::PatForm::Literal(literal) => {
                (this.arena.alloc(PatForm::Literal(literal)), this.literal_type(span, literal))
            }
            ast::PatForm::Annotated(inner, ty) => {
                let ty = this.ty(ty);
                if this.types.summary(ty).error {
                    this.errors.add_untyped(span);
                }
                (this.subpattern(inner, Some(ty), bound).0, ty)
            }
            ast::PatForm::Construct(path, arg) => this.constructor_pattern(span, path, arg, bound),
            ast::PatForm::Statement => this.record_pattern(span, &[], false, bound),
            ast::PatForm::Record { fields, flexible } => this.record_pattern(span, fields, flexible, bound),
        });
        match wanted {
            Some(wanted) if !self.equate(span, Usage::Pattern, ty, wanted) => broken(),
            _ => (typed, ty),
        }
    }

    fn constructor_pattern(
        &mut self,
        span: Span,
        path: Path<'t>,
        arg: Option<ast::Pat<'t>>,
        bound: &mut Vec<Bound>,
    ) -> (Pat<'t>, Con) {
        if let Some(Entity::Constructor(datatype, index)) = self.lookup(span, path, Label::Value) {
            let constructor = self.fresh_constructor(span, datatype, index);
            let (arg_ty, ty) = self.constructor_type(constructor);
            if arg.is_some() == arg_ty.is_some() {
                let arg = arg.map(|arg| self.subpattern(arg, arg_ty, bound).0);
                return (self.arena.alloc(PatForm::Construct(constructor, arg)), ty);
            }
            let name = self.text(path.name);
            let message = match arg {
                Some(_) => format!("the constructor `{name}` takes no argument"),
                None => format!("the constructor `{name}` takes an argument; write `{name} _` to ignore it"),
            };
            self.error(codes::BAD_PATTERN, span, message);
        }
        if let Some(arg) = arg {
            self.subpattern(arg, Some(Con::ERROR), bound);
        }
        broken()
    }

    fn record_pattern(
        &mut self,
        span: Span,
        written: &[(Label, ast::Pat<'t>)],
        flexible: bool,
        bound: &mut Vec<Bound>,
    ) -> (Pat<'t>, Con) {
        let field = |&(label, pat): &(Label, ast::Pat<'t>)| {
            let (pat, ty) = self.subpattern(pat, None, bound);
            ((label, pat), (self.types.make(Node::Name(label)), ty))
        };
        let (pats, fields): (Vec<_>, Vec<_>) = written.iter().map(field).unzip();
        self.require_distinct(&fields, |position| written[position].1.span);
        let rest = flexible.then(|| {
            let (listed, rest) = (self.types.row(Con::TYPE, &fields, &[]), self.unknown(span, Con::TYPE_ROW));
            self.require_disjoint(span, listed, rest);
            rest
        });
        (self.arena.alloc(PatForm::Record(self.list(&pats))), self.types.record(&fields, rest.as_slice()))
    }
}
