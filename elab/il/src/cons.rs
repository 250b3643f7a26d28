//! Kinds, parameters and constructors.

use signet_kernel::syntax::{Base, Con, ConId, Domain, Kind, KindId, Label, Param, Totality, VarId};
use signet_print::lexicon::Role;

use crate::lexer::Kind as Token;
use crate::modules::sig;
use crate::names::{self, abbreviation, binder, label, starts_name, variable};
use crate::parser::{Parsed, Parser};
use crate::scope::Sort;

const BASES: [Base; 6] = [Base::Int, Base::Word, Base::Real, Base::Char, Base::String, Base::Exn];

pub(crate) fn kind(p: &mut Parser) -> Parsed<KindId> {
    p.nested(|p| {
        let (start, mut domains) = (p.here(), Vec::new());
        let mut result = kind_atom(p)?;
        while p.eat("->") {
            domains.push(std::mem::replace(&mut result, kind_atom(p)?));
        }
        if domains.is_empty() {
            return Ok(result);
        }
        let ty = p.type_kind();
        let is_arity = domains.iter().chain([&result]).all(|&kind| kind == ty);
        if let Some(&known) = p.arities.get(&domains.len()).filter(|_| is_arity) {
            return Ok(KindId(p.locate(start, known.0)));
        }
        let blank = p.session.symbols.intern("_");
        let param = |&kind| Param { var: p.session.builder.var(blank), domain: Domain::Con(kind) };
        let params: Vec<_> = domains.iter().map(param).collect();
        let pi = p.write_kind(start, Kind::Pi(p.list(&params), result));
        p.arities.extend(is_arity.then_some((domains.len(), pi)));
        Ok(pi)
    })
}

/// `:: K`, or else `Type`.
pub(crate) fn optional_kind(p: &mut Parser) -> Parsed<KindId> {
    if p.eat("::") { kind(p) } else { Ok(p.type_kind()) }
}

fn kind_atom(p: &mut Parser) -> Parsed<KindId> {
    let start = p.here();
    if let Some(step) = abbreviation(p, Sort::Kind, |p| Ok(kind(p)?.0))? {
        return Ok(KindId(step));
    }
    let form = match (p.sign(), p.word()) {
        ("(", _) => return p.between(["(", ")"], kind),
        ("{", _) => Kind::Row(p.between(["{", "}"], kind)?),
        ("<", _) => record_kind(p, None)?,
        (_, word @ ("Type" | "Name" | "S" | "Fst" | "Pi" | "Sigma")) => {
            p.advance();
            match word {
                "Type" => Kind::Type,
                "Name" => Kind::Name,
                "S" => p.between(["(", ")"], |p| Ok(Kind::Singleton(con(p)?, optional_kind(p)?)))?,
                "Fst" => Kind::Static(p.between(["(", ")"], sig)?),
                "Pi" => p.scoped(|p| Ok(Kind::Pi(params_and_dot(p)?, kind(p)?)))?,
                _ => p.scoped(|p| {
                    let this = binder(p, Sort::Con)?.bind(p, Sort::Con);
                    dot_and_space(p)?;
                    if p.sign() == "<" { record_kind(p, Some(this)) } else { p.expected("`<`") }
                })?,
            }
        }
        _ if starts_name(p) => return variable(p, Sort::Kind).map(KindId),
        _ => return p.expected("a kind"),
    };
    Ok(p.write_kind(start, form))
}

fn record_kind<'a>(p: &mut Parser<'_, 'a, '_>, this: Option<VarId>) -> Parsed<Kind<'a>> {
    Ok(Kind::Record(this, p.bracketed(">", |p| field(p, Role::Static, "::", kind))?))
}

/// `label SIGN phrase`.
pub(crate) fn field<'s, 'a, 't, T>(
    p: &mut Parser<'s, 'a, 't>,
    role: Role,
    sign: &str,
    read: impl FnOnce(&mut Parser<'s, 'a, 't>) -> Parsed<T>,
) -> Parsed<(Label, T)> {
    let label = label(p, role)?;
    p.expect(sign, " after the label")?;
    Ok((label, read(p)?))
}

/// A parameter, which is in scope from here on.
pub(crate) fn param(p: &mut Parser) -> Parsed<Param> {
    if p.sign() != "(" {
        return Ok(Param {
            var: binder(p, Sort::Con)?.bind(p, Sort::Con),
            domain: Domain::Con(p.type_kind()),
        });
    }
    p.between(["(", ")"], |p| {
        if p.eat("kind") {
            return Ok(Param { var: binder(p, Sort::Kind)?.bind(p, Sort::Kind), domain: Domain::Kind });
        }
        let binder = binder(p, Sort::Con)?;
        let (domain, sort) = if p.eat(":") {
            (Domain::Mod(sig(p)?), Sort::Mod)
        } else {
            p.expect("::", " and a kind, or `:` and a signature")?;
            (Domain::Con(kind(p)?), Sort::Con)
        };
        Ok(Param { var: binder.bind(p, sort), domain })
    })
}

/// One parameter or more.
pub(crate) fn params<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<&'a [Param]> {
    let mut params = vec![param(p)?];
    while starts_name(p) || matches!(p.sign(), "(" | "_") {
        params.push(param(p)?);
    }
    Ok(p.list(&params))
}

fn dot_and_space(p: &mut Parser) -> Parsed<()> {
    let help = "the dot that ends a binder needs a space after it, since `a.b` is one name";
    p.expect(".", " after the parameters").map_err(|error| Box::new(error.help(help)))
}

fn params_and_dot<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<&'a [Param]> {
    let params = params(p)?;
    dot_and_space(p)?;
    Ok(params)
}

/// The `!` that makes a `forall` or a `gen` partial, if it is there.
pub(crate) fn totality(p: &mut Parser) -> Totality {
    if p.eat("!") { Totality::Partial } else { Totality::Total }
}

/// `of τ`, if it is there.
pub(crate) fn optional_argument(p: &mut Parser) -> Parsed<Option<ConId>> {
    p.eat("of").then(|| con(p)).transpose()
}

pub(crate) fn con(p: &mut Parser) -> Parsed<ConId> {
    p.nested(|p| {
        let start = p.here();
        let form = if p.eat("forall") {
            p.scoped(|p| Ok(Con::Forall(totality(p), params_and_dot(p)?, con(p)?)))?
        } else if p.eat("fn") {
            p.scoped(|p| {
                let (params, kind) = (params(p)?, optional_kind(p)?);
                p.expect("=>", "")?;
                Ok(Con::Lam(params, kind, con(p)?))
            })?
        } else if p.eat("tag") {
            let result = applied(p)?;
            Con::Tag(optional_argument(p)?, result)
        } else {
            let left = infix(p)?;
            if p.eat("->") {
                Con::Arrow(left, con(p)?)
            } else if p.eat("<=>") {
                Con::Data(left, sum(p)?)
            } else {
                return Ok(left);
            }
        };
        Ok(p.write_con(start, form))
    })
}

fn sum<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<&'a [(Label, Option<ConId>)]> {
    let summand = |p: &mut Parser| Ok((label(p, Role::Value)?, optional_argument(p)?));
    let summands =
        p.between(["[", "]"], |p| if p.sign() == "]" { Ok(Vec::new()) } else { p.separated("|", summand) })?;
    Ok(p.list(&summands))
}

/// A tuple, or a concatenation.
pub(crate) fn infix(p: &mut Parser) -> Parsed<ConId> {
    let (start, left) = (p.here(), applied(p)?);
    let form = if p.eat("++") {
        Con::Concat(left, p.nested(infix)?)
    } else if p.eat("*") {
        let parts = [vec![left], p.separated("*", applied)?].concat();
        Con::Product(names::numbered(p, &parts))
    } else {
        return Ok(left);
    };
    Ok(p.write_con(start, form))
}

/// Whether the token that is `ahead` starts a constructor that needs no parentheses as an argument.
pub(crate) fn starts_atom(p: &Parser, ahead: usize) -> bool {
    matches!(p.token(ahead).kind, Token::Word | Token::Quoted | Token::Abbreviation)
        || matches!(p.sign_at(ahead), "(" | "{" | "[" | "<" | "#" | "$")
}

/// Whether the `[` of an application to a kind is next. With a space before it, it would start a row.
fn takes_kind(p: &Parser) -> bool {
    p.sign() == "[" && p.touches()
}

pub(crate) fn applied(p: &mut Parser) -> Parsed<ConId> {
    let start = p.here();
    let mut function = if p.eat_if(p.word() == "ref") {
        let contents = atom(p)?;
        p.write_con(start, Con::Ref(contents))
    } else if p.eat_if(p.word() == "map") {
        let kind = if takes_kind(p) { p.between(["[", "]"], kind)? } else { p.type_kind() };
        let form = Con::Map(kind, atom(p)?, atom(p)?);
        p.write_con(start, form)
    } else {
        atom(p)?
    };
    while starts_atom(p, 0) {
        let form = Con::App(function, atom(p)?);
        function = p.write_con(start, form);
    }
    Ok(function)
}

fn atom(p: &mut Parser) -> Parsed<ConId> {
    let (start, mut con) = (p.here(), primary(p)?);
    loop {
        let form = if p.eat_if(p.kind() == Token::Dot) {
            Con::Dot(con, label(p, Role::Static)?)
        } else if takes_kind(p) {
            Con::KindApp(con, p.between(["[", "]"], kind)?)
        } else {
            return Ok(con);
        };
        con = p.write_con(start, form);
    }
}

fn primary(p: &mut Parser) -> Parsed<ConId> {
    let start = p.here();
    if let Some(step) = abbreviation(p, Sort::Con, |p| Ok(con(p)?.0))? {
        return Ok(ConId(step));
    }
    let form = match p.sign() {
        "(" => return p.between(["(", ")"], con),
        "{" => Con::Product(p.bracketed("}", |p| field(p, Role::Value, ":", con))?),
        "<" => Con::Record(p.bracketed(">", |p| field(p, Role::Static, "=", con))?),
        "[" => p.between(["[", "]"], row)?,
        _ if p.eat("#") => Con::Name(label(p, Role::Value)?),
        _ if p.eat("$") => Con::RecordOf(p.nested(atom)?),
        _ if let Some(&base) = BASES.iter().find(|base| base.name() == p.word()) => {
            p.advance();
            Con::Base(base)
        }
        _ if matches!(p.word(), "ref" | "map") => {
            return p.error(format!(
                "`{}` needs parentheses here. Application is prefix, as in `ref int`",
                p.word()
            ));
        }
        _ if starts_name(p) => return variable(p, Sort::Con).map(ConId),
        _ => return p.expected("a type or another constructor"),
    };
    Ok(p.write_con(start, form))
}

/// What stands between the brackets of a row.
fn row<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<Con<'a>> {
    let field = |p: &mut Parser| {
        let name = p.nested(applied)?;
        p.expect("=", " after the field's name")?;
        Ok((name, con(p)?))
    };
    let fields = if matches!(p.sign(), "]" | "::") { Vec::new() } else { p.separated(",", field)? };
    Ok(Con::Row(optional_kind(p)?, p.list(&fields)))
}
