//! `val` and `fun` declarations.

use signet_common::Diagnostic;

use super::ast::{Clause, DecKind, Exp, ExpKind, FunBind, Ident, LongId, Pat, PatKind, ValBind};
use super::codes;
use super::extensions::Extension;
use super::lexer::Kind;
use super::parser::{Failed, Items, Parsed, Parser};

impl<'a> Parser<'_, 'a> {
    /// After `val`.
    pub(super) fn val_dec(&mut self) -> Parsed<DecKind<'a>> {
        // SML/NJ also takes `val rec 'a f`.
        let mut first_recursive = (self.has(Extension::Smlnj) && self.eat(Kind::Rec)).then_some(0);
        let mut count = 0;
        let (tyvars, binds) = self.value_scope(|parser| {
            parser.list(Kind::And, |parser| {
                while parser.eat(Kind::Rec) {
                    first_recursive.get_or_insert(count);
                }
                count += 1;
                if first_recursive.is_some() { parser.recursive_bind() } else { parser.val_bind() }
            })
        })?;
        let (plain, recursive) = binds.split_at(first_recursive.unwrap_or(count));
        Ok(DecKind::Val { tyvars, plain, recursive })
    }

    /// `val pat = exp` for a given pattern: a top-level expression, or the rest of `do exp`.
    pub(super) fn implied_val(&mut self, pat: Pat<'a>) -> Parsed<DecKind<'a>> {
        let (tyvars, exp) = self.value_scope(|parser| Ok(parser.final_exp(Self::exp)))?;
        Ok(DecKind::Val { tyvars, plain: self.slice(&[ValBind { pat, exp }]), recursive: &[] })
    }

    fn final_exp(&mut self, exp: impl FnOnce(&mut Self) -> Parsed<Exp<'a>>) -> Exp<'a> {
        let start = self.token.start;
        self.right_side(exp).unwrap_or_else(|| Exp { span: self.since(start), kind: ExpKind::Error })
    }

    fn val_bind(&mut self) -> Parsed<ValBind<'a>> {
        let pat = if self.has(Extension::Classes) { self.constrained_pat()? } else { self.pat()? };
        self.expect(Kind::Equals)?;
        let exp = self.final_exp(|parser| match parser.token.kind {
            Kind::Overload | Kind::Implicit if variable(&pat).is_some() => parser.class_exp(),
            _ => parser.exp(),
        });
        Ok(ValBind { pat, exp })
    }

    /// A pattern, or a variable with a constrained type.
    fn constrained_pat(&mut self) -> Parsed<Pat<'a>> {
        use Kind::{Alphanumeric, Colon, LeftParen};
        let start = self.token.start;
        if !matches!(
            (self.token.kind, self.peek_many()),
            (Kind::Op, [_, Colon, LeftParen, Alphanumeric, Colon])
                | (_, [Colon, LeftParen, Alphanumeric, Colon, _])
        ) || !(self.at_vid() || self.at(Kind::Op))
        {
            return self.pat();
        }
        let variable = self.atomic_pat()?;
        self.expect(Colon)?;
        let ty = self.constrained_ty()?;
        Ok(Pat { span: self.since(start), kind: PatKind::Typed(self.alloc(variable), self.alloc(ty)) })
    }

    fn class_exp(&mut self) -> Parsed<Exp<'a>> {
        let keyword = self.take();
        let kind = if keyword.kind == Kind::Overload {
            let component = self.long_vid()?;
            self.expect(Kind::From)?;
            let class = self.sigexp()?;
            ExpKind::Overload(self.alloc(component), self.alloc(class))
        } else {
            let functor = self.parenthesized(|parser| parser.module_path("the name of a functor"))?;
            ExpKind::Implicit(self.alloc(functor))
        };
        Ok(Exp { span: self.since(keyword.start), kind })
    }

    fn recursive_bind(&mut self) -> Parsed<ValBind<'a>> {
        let pat = if self.has(Extension::Classes) { self.constrained_pat()? } else { self.pat()? };
        self.expect(Kind::Equals)?;
        // A recursive binding overrides constructor status, so each of these would be rebound.
        if let Some(name) = variable(&pat).filter(|name| self.symbols.text(name.name) != "=") {
            self.check_variable(name);
        }
        let mut exp = self.final_exp(Self::exp);
        let mut core = &exp;
        while let ExpKind::Typed(inner, _) = core.kind {
            core = inner;
        }
        if !matches!(core.kind, ExpKind::Fn(_) | ExpKind::Error) {
            self.error(
                codes::RECURSIVE_VALUE,
                exp.span,
                "the right side of `val rec` must be a `fn` expression",
            );
            exp.kind = ExpKind::Error;
        }
        Ok(ValBind { pat, exp })
    }

    /// After `fun`.
    pub(super) fn fun_dec(&mut self) -> Parsed<DecKind<'a>> {
        let (tyvars, binds) = self.value_scope(|parser| parser.list(Kind::And, Self::fun_bind))?;
        self.distinct_names("function", binds.iter().map(|bind| bind.name));
        Ok(DecKind::Fun { tyvars, binds })
    }

    fn fun_bind(&mut self) -> Parsed<FunBind<'a>> {
        self.optional_bar();
        let (start, errors) = (self.token.start, self.diagnostics.found().len());
        let mut name =
            (self.at_vid() && self.infix().is_none()).then(|| Ident { name: self.name, span: self.span() });
        let clauses = self.right_side(|parser| {
            let (first_name, args) = parser.clause_head()?;
            name = Some(first_name);
            parser.check_variable(first_name);
            let first = parser.clause(start, args)?;
            parser.offer_separate_rules(start, errors);
            parser.list_from(first, Kind::Bar, |parser| parser.later_clause(first_name, &first))
        });
        let span = self.since(start);
        // A broken function keeps its name, and nothing that could cause another error.
        let clauses = clauses.unwrap_or_else(|| {
            let args = self.slice(&[Pat { span, kind: PatKind::Error }]);
            self.slice(&[Clause { span, args, result: None, body: Exp { span, kind: ExpKind::Error } }])
        });
        Ok(FunBind { span, name: name.ok_or(Failed)?, clauses })
    }

    fn later_clause(&mut self, name: Ident, first: &Clause<'a>) -> Parsed<Clause<'a>> {
        let (start, errors) = (self.token.start, self.diagnostics.found().len());
        let (other, args) = self.clause_head()?;
        let text = self.symbols.text(name.name);
        let error = if other.name != name.name {
            let other_text = self.symbols.text(other.name);
            let message = format!("this clause defines `{other_text}`, but the first one defines `{text}`");
            Diagnostic::new(codes::CLAUSES_DISAGREE, other.span, message)
                .help("`|` separates the clauses of one function, and `and` separates functions")
        } else if args.len() != first.args.len() {
            let (found, wanted) = (args.len(), first.args.len());
            let plural = if found == 1 { "" } else { "s" };
            let message =
                format!("this clause of `{text}` has {found} argument{plural}, but the first has {wanted}");
            Diagnostic::new(codes::CLAUSES_DISAGREE, self.since(start), message)
        } else {
            return self.clause(start, args).inspect(|_| self.offer_separate_rules(start, errors));
        };
        Err(self.fail(error.label(name.span, "the first clause")))
    }

    /// The rest of a clause, after its arguments.
    fn clause(&mut self, start: usize, args: &'a [Pat<'a>]) -> Parsed<Clause<'a>> {
        if self.infix().is_some() {
            let message =
                format!("`{}` is infix, so an argument that uses it needs parentheses", self.text());
            return Err(self.fail(Diagnostic::new(codes::MISUSED_INFIX, self.span(), message)));
        }
        let result = self.ty_after(Kind::Colon)?;
        self.expect(Kind::Equals)?;
        // Each argument is one more abstraction around the body.
        let body = self.nested(|parser| {
            let body = parser.exp()?;
            args.iter().skip(1).try_for_each(|_| parser.deepen())?;
            Ok(body)
        })?;
        Ok(Clause { span: self.since(start), args, result, body })
    }

    /// `f a b`, `a f b` or `(a f b) c`, where the last two need `f` to be infix (appendix B).
    fn clause_head(&mut self) -> Parsed<(Ident, &'a [Pat<'a>])> {
        let mut args = Items::new();
        let start = self.token.start;
        let name = if self.at(Kind::LeftParen) && !self.infix_follows_parentheses() {
            let (name, pair) = self.parenthesized(|parser| {
                let start = parser.token.start;
                parser.atomic_pat().and_then(|left| parser.infix_head(start, left))
            })?;
            args.push(pair);
            name
        } else if self.at(Kind::Op) && self.peek() == Kind::Equals {
            self.advance();
            self.ident()
        } else if self.infix().is_some() && self.has(Extension::BareInfixName) {
            self.bare_infix()?
        } else if self.at_atomic_pat() || self.at_vid() {
            let first = self.atomic_pat()?;
            match first.kind {
                PatKind::Id(LongId { qualifiers: [], last }) if self.infix().is_none() => last,
                _ => return self.infix_head(start, first).map(|(name, pair)| (name, self.slice(&[pair]))),
            }
        } else {
            return Err(self.expected("the name of a function"));
        };
        while self.at_atomic_pat() {
            args.push(self.atomic_pat()?);
        }
        if args.is_empty() {
            let error =
                self.unexpected("an argument").help("a value with no argument is declared with `val`");
            return Err(self.fail(error));
        }
        Ok((name, self.slice(&args)))
    }

    fn infix_head(&mut self, start: usize, left: Pat<'a>) -> Parsed<(Ident, Pat<'a>)> {
        if self.infix().is_none() {
            return Err(self.no_function_name(left));
        }
        let name = self.ident();
        let right = self.atomic_pat()?;
        Ok((name, Pat { span: self.since(start), kind: PatKind::Tuple(self.slice(&[left, right])) }))
    }

    fn no_function_name(&mut self, first: Pat<'a>) -> Failed {
        let message = "expected the name of a function, or an infix name after this pattern";
        self.fail(Diagnostic::new(codes::UNEXPECTED_TOKEN, first.span, message))
    }

    fn infix_follows_parentheses(&mut self) -> bool {
        let mut depth = 1;
        let mut ahead = self.ahead().skip_while(|token| match token.kind {
            _ if depth == 0 => false,
            Kind::Eof | Kind::Fun => false,
            kind => {
                depth += i32::from(kind == Kind::LeftParen) - i32::from(kind == Kind::RightParen);
                true
            }
        });
        ahead.next().is_some_and(|token| {
            matches!(token.kind, Kind::Alphanumeric | Kind::Symbolic | Kind::Star)
                && self.fixities.get(self.symbols.intern(&self.lexer.text[token.start..token.end])).is_some()
        })
    }
}

/// The identifier that a pattern consists of, apart from its types.
fn variable(mut pat: &Pat<'_>) -> Option<Ident> {
    loop {
        match pat.kind {
            PatKind::Typed(inner, _) => pat = inner,
            PatKind::Id(LongId { qualifiers: [], last }) => return Some(last),
            _ => return None,
        }
    }
}
