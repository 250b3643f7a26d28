//! Shows how a core phrase was grouped.

use signet_common::Symbols;

use crate::syntax::ast::*;

pub struct Outline<'s>(pub &'s Symbols);

fn join<T>(items: impl IntoIterator<Item = T>, separator: &str, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(separator)
}

impl Outline<'_> {
    fn name(&self, ident: &Ident) -> String {
        self.0.text(ident.name).to_owned()
    }

    fn path(&self, id: &LongId<'_>) -> String {
        join(id.qualifiers.iter().chain([&id.last]), ".", |ident| self.name(ident))
    }

    fn rows<T>(&self, rows: &[Row<T>], show: impl Fn(&T) -> String) -> String {
        let label = |label| match label {
            Lab::Index(index) => format!("{index}"),
            Lab::Name(name) => self.0.text(name).to_owned(),
        };
        format!("{{{}}}", join(rows, ", ", |row| format!("{}={}", label(row.label), show(&row.value))))
    }

    fn literal(literal: Literal<'_>) -> String {
        match literal {
            Literal::Int { negative: false, magnitude: Magnitude::Small(value) } => value.to_string(),
            other => format!("{other:?}"),
        }
    }

    fn ty(&self, ty: &Ty<'_>) -> String {
        match ty.kind {
            TyKind::Var(tyvar) => self.0.text(tyvar.name).to_owned(),
            TyKind::Record(rows) => self.rows(rows, |ty| self.ty(ty)),
            TyKind::Tuple(factors) => format!("({})", join(factors, " * ", |ty| self.ty(ty))),
            TyKind::Con([], tycon) => self.path(tycon),
            TyKind::Con(args, tycon) => {
                format!("{}<{}>", self.path(tycon), join(args, ", ", |ty| self.ty(ty)))
            }
            TyKind::Arrow(domain, range) => format!("({} -> {})", self.ty(domain), self.ty(range)),
            TyKind::Error => "?".to_owned(),
            _ => "_".to_owned(),
        }
    }

    fn pat(&self, pat: &Pat<'_>) -> String {
        match pat.kind {
            PatKind::Literal(literal) => Self::literal(literal),
            PatKind::Id(id) => self.path(&id),
            PatKind::Record { rows, .. } => self.rows(rows, |pat| self.pat(pat)),
            PatKind::Tuple(pats) => format!("({})", join(pats, ", ", |pat| self.pat(pat))),
            PatKind::Or(pats) => format!("({})", join(pats, " | ", |pat| self.pat(pat))),
            PatKind::Con(constructor, arg) => format!("({} {})", self.path(constructor), self.pat(arg)),
            PatKind::Typed(pat, ty) => format!("({} : {})", self.pat(pat), self.ty(ty)),
            PatKind::Layered(name, ty, pat) => {
                format!(
                    "({}{} as {})",
                    self.name(&name),
                    join(ty, "", |ty| format!(" : {}", self.ty(ty))),
                    self.pat(pat)
                )
            }
            PatKind::Error => "?".to_owned(),
            _ => "_".to_owned(),
        }
    }

    fn rules(&self, rules: &[Rule<'_>]) -> String {
        join(rules, " | ", |rule| format!("{} => {}", self.pat(&rule.pat), self.exp(&rule.body)))
    }

    fn exp(&self, exp: &Exp<'_>) -> String {
        let pair = |left, word, right| format!("({}{word}{})", self.exp(left), self.exp(right));
        match exp.kind {
            ExpKind::Literal(literal) => Self::literal(literal),
            ExpKind::Id(id) => self.path(&id),
            ExpKind::Record(rows) => self.rows(rows, |exp| self.exp(exp)),
            ExpKind::Tuple(exps) => format!("({})", join(exps, ", ", |exp| self.exp(exp))),
            ExpKind::Sequence(exps) => format!("({})", join(exps, "; ", |exp| self.exp(exp))),
            ExpKind::Let(decs, body) => format!("let {} in {} end", self.decs(decs), self.exp(body)),
            ExpKind::App(function, arg) => pair(function, " ", arg),
            ExpKind::Andalso(left, right) => pair(left, " andalso ", right),
            ExpKind::Orelse(left, right) => pair(left, " orelse ", right),
            ExpKind::Typed(exp, ty) => format!("({} : {})", self.exp(exp), self.ty(ty)),
            ExpKind::Handle(exp, rules) => format!("({} handle {})", self.exp(exp), self.rules(rules)),
            ExpKind::Raise(exp) => format!("(raise {})", self.exp(exp)),
            ExpKind::If(test, yes, no) => {
                format!("(if {} {} {})", self.exp(test), self.exp(yes), self.exp(no))
            }
            ExpKind::Fn(rules) => format!("(fn {})", self.rules(rules)),
            ExpKind::Error => "?".to_owned(),
            _ => "_".to_owned(),
        }
    }

    fn tyvars(&self, scope: &TyVarScope<'_>) -> String {
        let explicit = join(scope.explicit, "", |tyvar| format!("{} ", self.0.text(tyvar.name)));
        explicit + &join(scope.unguarded, "", |tyvar| format!("[{}] ", self.0.text(tyvar.name)))
    }

    pub fn decs(&self, decs: &[Dec<'_>]) -> String {
        join(decs.iter().filter(|dec| !matches!(dec.kind, DecKind::Error(_))), " ", |dec| match dec.kind {
            DecKind::Val { tyvars, plain, recursive } => {
                let binds =
                    plain.iter().map(|bind| ("", bind)).chain(recursive.iter().map(|bind| ("rec ", bind)));
                let show = |(rec, bind): (&str, &ValBind<'_>)| {
                    format!("{rec}{} = {}", self.pat(&bind.pat), self.exp(&bind.exp))
                };
                format!("val {}{}", self.tyvars(tyvars), join(binds, " and ", show))
            }
            DecKind::Fun { tyvars, binds } => {
                let show = |bind: &FunBind<'_>| {
                    join(bind.clauses, " | ", |clause| {
                        let args = join(clause.args, " ", |arg| self.pat(arg));
                        format!("{} {args} = {}", self.name(&bind.name), self.exp(&clause.body))
                    })
                };
                format!("fun {}{}", self.tyvars(tyvars), join(binds, " and ", show))
            }
            DecKind::Local(hidden, exported) => {
                format!("local {} in {} end", self.decs(hidden), self.decs(exported))
            }
            DecKind::Structure([Bind { value: StrExp { kind: StrExpKind::Struct(decs), .. }, .. }]) => {
                format!("struct {} end", self.decs(decs))
            }
            DecKind::Funsig(_) => "funsig".to_owned(),
            _ => "_".to_owned(),
        })
    }
}
