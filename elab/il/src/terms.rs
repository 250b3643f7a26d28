//! Terms.

use signet_kernel::syntax::{Arg, Arm, Mod, ModId, PatId, Term, TermId};
use signet_print::lexicon::Role;

use crate::cons::{self, con, field, kind};
use crate::lexer::Kind;
use crate::literals::literal;
use crate::modules::module;
use crate::names::{self, abbreviation, label, projects, starts_label, starts_name};
use crate::parser::{Parsed, Parser, Start};
use crate::scope::Sort;
use crate::{declarations, patterns};

pub(crate) fn term(p: &mut Parser) -> Parsed<TermId> {
    p.nested(|p| {
        let start = p.here();
        let form = if p.eat("fn") {
            function(p)?
        } else if p.eat("case") {
            let subject = term(p)?;
            p.expect("of", "")?;
            Term::Case(subject, arms(p)?)
        } else if p.eat("gen") {
            p.scoped(|p| {
                let (totality, params) = (cons::totality(p), cons::params(p)?);
                p.expect(":", " and the type of the body")?;
                let ty = con(p)?;
                p.expect("=>", "")?;
                Ok(Term::Gen(totality, params, ty, term(p)?))
            })?
        } else {
            let body = infix(p)?;
            if !p.eat("handle") {
                return Ok(body);
            }
            Term::Handle(body, if patterns::starts(p) { arms(p)? } else { &[] })
        };
        Ok(p.write_term(start, form))
    })
}

/// What follows `fn`. Its first pattern states the type of the argument.
fn function<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<Term<'a>> {
    if p.sign() != "(" {
        return p.expected("`(`, a pattern and its type, as in `fn (x : int) => x`");
    }
    let (ty, first) = p.scoped(|p| {
        let (pattern, ty) = p.between(["(", ")"], |p| {
            let pattern = patterns::whole(p)?.bind(p);
            p.expect(":", " and the type of the argument")?;
            Ok((pattern, con(p)?))
        })?;
        Ok((ty, body(p, pattern)?))
    })?;
    let rest = if p.eat("|") { arms(p)? } else { &[] };
    Ok(Term::Fn(ty, p.list(&[&[first], rest].concat())))
}

fn body(p: &mut Parser, pattern: PatId) -> Parsed<Arm> {
    p.expect("=>", " after the pattern")?;
    Ok((pattern, term(p)?))
}

fn arms<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<&'a [Arm]> {
    let arm = |p: &mut Parser| {
        let pattern = patterns::whole(p)?.bind(p);
        body(p, pattern)
    };
    let arms = p.separated("|", |p| p.scoped(arm))?;
    Ok(p.list(&arms))
}

fn infix(p: &mut Parser) -> Parsed<TermId> {
    let start = p.here();
    if p.eat("raise") {
        if p.sign() != "[" {
            return p.expected("`[` and the type of the phrase, as in `raise[int] e`");
        }
        let form = Term::Raise(p.between(["[", "]"], con)?, applied(p)?);
        return Ok(p.write_term(start, form));
    }
    let mut left = applied(p)?;
    loop {
        let form = if p.eat("---") {
            Term::Cut(left, cons::applied(p)?)
        } else if p.eat("++") {
            Term::Join(left, p.nested(infix)?)
        } else {
            return Ok(left);
        };
        left = p.write_term(start, form);
    }
}

fn starts_atom(p: &Parser) -> bool {
    starts_label(p)
        || matches!(p.kind(), Kind::Literal | Kind::Abbreviation)
        || matches!(p.sign(), "(" | "{" | "let")
}

/// Whether `C<` is next.
pub(crate) fn starts_constructor(p: &Parser) -> bool {
    starts_label(p) && p.sign_at(if p.token(1).kind == Kind::Namespace { 2 } else { 1 }) == "<"
}

/// `C<e>`, as a tag. Its step is for the phrase from `start`.
pub(crate) fn constructor(p: &mut Parser, start: Start) -> Parsed<TermId> {
    let label = label(p, Role::Value)?;
    let coercions = p.between(["<", ">"], term)?;
    Ok(p.write_term(start, Term::Constructor(coercions, label)))
}

/// `make e` or `C<e>`, if either is next: the tag of a term or a pattern that may go on to an argument.
pub(crate) fn tag(p: &mut Parser) -> Parsed<Option<TermId>> {
    let start = p.here();
    if p.eat("make") {
        atom(p).map(Some)
    } else {
        starts_constructor(p).then(|| constructor(p, start)).transpose()
    }
}

fn applied(p: &mut Parser) -> Parsed<TermId> {
    let start = p.here();
    if p.eat("tag") {
        return constructor(p, start);
    }
    let mut function = match tag(p)? {
        Some(tag) => {
            let form = Term::Construct(tag, starts_atom(p).then(|| atom(p)).transpose()?);
            let made = p.write_term(start, form);
            postfix(p, start, made)?
        }
        None => atom(p)?,
    };
    while starts_atom(p) {
        let form = Term::App(function, atom(p)?);
        function = p.write_term(start, form);
    }
    Ok(function)
}

fn atom(p: &mut Parser) -> Parsed<TermId> {
    let (start, term) = (p.here(), primary(p)?);
    postfix(p, start, term)
}

/// Any instantiations of `term`, and selections from it.
fn postfix(p: &mut Parser, start: Start, mut term: TermId) -> Parsed<TermId> {
    loop {
        let form = if p.sign() == "[" {
            Term::Inst(term, p.bracketed("]", argument)?)
        } else if !p.eat_if(p.kind() == Kind::Dot) {
            return Ok(term);
        } else if p.eat("#") {
            Term::Select(term, label(p, Role::Value)?)
        } else if p.sign() == "[" {
            Term::Project(term, p.between(["[", "]"], con)?)
        } else {
            return p.expected(
                "`#` or `[`, since a record's field is `e.#l` and a module's value is `(module M).l`",
            );
        };
        term = p.write_term(start, form);
    }
}

fn argument(p: &mut Parser) -> Parsed<Arg> {
    if p.eat("kind") {
        kind(p).map(Arg::Kind)
    } else if p.eat("module") {
        module(p).map(Arg::Mod)
    } else {
        con(p).map(Arg::Con)
    }
}

fn primary(p: &mut Parser) -> Parsed<TermId> {
    let start = p.here();
    if let Some(step) = abbreviation(p, Sort::Term, |p| Ok(term(p)?.0))? {
        return Ok(TermId(step));
    }
    let form = match (p.sign(), p.sign_at(1)) {
        ("(", "module") => {
            let module = p.between(["(", ")"], |p| p.expect("module", "").and_then(|()| module(p)))?;
            value_of(p, start, module)?
        }
        ("(", _) => match p.bracketed(")", term)? {
            &[only] => return Ok(only),
            parts => Term::Record(names::numbered(p, parts)),
        },
        ("{", "[") => p.between(["{", "}"], |p| {
            let name = p.between(["[", "]"], con)?;
            p.expect("=", "")?;
            Ok(Term::Field(name, term(p)?))
        })?,
        ("{", _) => Term::Record(p.bracketed("}", |p| field(p, Role::Value, "=", term))?),
        ("let", _) => p.between(["let", "end"], |p| {
            let (decs, body) = declarations::local(p, term)?;
            p.expect(":", " and the type of the `let`")?;
            Ok(Term::Let(con(p)?, decs, body))
        })?,
        _ if starts_constructor(p) => Term::Construct(constructor(p, start)?, None),
        _ if let Some(literal) = literal(p)? => Term::Literal(literal),
        _ if starts_name(p) => match names::value_or_module(p)? {
            (module, Sort::Mod) => value_of(p, start, ModId(module))?,
            (value, _) => return Ok(TermId(value)),
        },
        _ => return p.expected("a term"),
    };
    Ok(p.write_term(start, form))
}

/// The labels that lead from `module` to one of its values.
fn value_of<'a>(p: &mut Parser<'_, 'a, '_>, start: Start, mut module: ModId) -> Parsed<Term<'a>> {
    if !projects(p, 0) {
        return p.expected("`.` and the label of a value");
    }
    loop {
        p.advance();
        if !projects(p, if p.token(1).kind == Kind::Namespace { 2 } else { 1 }) {
            return Ok(Term::Dot(module, label(p, Role::Value)?));
        }
        let form = Mod::Dot(module, label(p, Role::Static)?);
        module = p.write_module(start, form);
    }
}
