//! Signatures and modules.

use signet_kernel::syntax::{
    Component, ConId, Definition, Flavour, Kind, Label, Mod, ModId, Param, Refinement, Sig, SigId, Spec,
};
use signet_print::lexicon::Role;

use crate::cons::{self, con};
use crate::lexer::Kind as Token;
use crate::names::{self, abbreviation, label, starts_label, starts_name, variable};
use crate::parser::{Parsed, Parser};
use crate::scope::Sort;
use crate::{declarations, terms};

/// `functor`, with any word before it, if that is next.
fn flavour(p: &mut Parser) -> Parsed<Option<Flavour>> {
    let flavour = match p.sign() {
        "functor" => Flavour::Generative,
        _ if p.eat("total") => Flavour::Total,
        _ if p.eat("applicative") => Flavour::Applicative,
        _ => return Ok(None),
    };
    p.expect("functor", "")?;
    Ok(Some(flavour))
}

fn functor_param<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<&'a Param> {
    if p.sign() != "(" {
        return p.expected("`(` and a parameter, as in `functor (X : S)`");
    }
    Ok(p.session.builder.arena().alloc(cons::param(p)?))
}

pub(crate) fn sig(p: &mut Parser) -> Parsed<SigId> {
    p.nested(|p| {
        let start = p.here();
        if let Some(flavour) = flavour(p)? {
            let form = p.scoped(|p| {
                let param = functor_param(p)?;
                p.expect("->", " and the signature of the result")?;
                Ok(Sig::Functor(flavour, param, sig(p)?))
            })?;
            return Ok(p.write_sig(start, form));
        }
        let mut whole = if p.eat("signature") {
            let form = Sig::Definition(sig_atom(p)?);
            p.write_sig(start, form)
        } else if starts_row(p) {
            let (left, right) = rows(p)?;
            p.write_sig(start, Sig::Disjoint(left, right))
        } else {
            sig_atom(p)?
        };
        while p.eat("where") {
            let clauses = if starts_label(p) { p.separated("and", clause)? } else { Vec::new() };
            whole = p.write_sig(start, Sig::Where(whole, p.list(&clauses)));
        }
        Ok(whole)
    })
}

/// Whether the signature that is next is `r ~ r'`. A name or a parenthesis could start either a row or another
/// signature, and what follows it decides.
fn starts_row(p: &Parser) -> bool {
    let after = match (p.sign(), p.token(0).link) {
        ("(", Some(closer)) => closer.get() as usize + 1 - p.here().0,
        ("(", None) => return false,
        ("", _) if cons::starts_atom(p, 0) => 1 + usize::from(p.token(1).kind == Token::Suffix),
        _ => return cons::starts_atom(p, 0),
    };
    cons::starts_atom(p, after) || p.token(after).kind == Token::Dot || matches!(p.sign_at(after), "~" | "++")
}

/// `r ~ r'`.
fn rows(p: &mut Parser) -> Parsed<(ConId, ConId)> {
    let left = cons::infix(p)?;
    p.expect("~", " between two rows")?;
    Ok((left, cons::infix(p)?))
}

fn path<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<&'a [Label]> {
    let mut labels = vec![label(p, Role::Static)?];
    while p.eat_if(p.kind() == Token::Dot) {
        labels.push(label(p, Role::Static)?);
    }
    Ok(p.list(&labels))
}

fn clause<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<Refinement<'a>> {
    let defined = path(p)?;
    let definition = if p.eat("shares") {
        Definition::Shared(path(p)?)
    } else {
        p.expect("=", " or `shares`")?;
        Definition::Con(con(p)?)
    };
    Ok(Refinement { path: defined, definition })
}

fn sig_atom(p: &mut Parser) -> Parsed<SigId> {
    let start = p.here();
    if let Some(step) = abbreviation(p, Sort::Sig, |p| Ok(sig(p)?.0))? {
        return Ok(SigId(step));
    }
    match p.sign() {
        "(" if p.sign_at(1) == "signature"
            && p.sign_at(3 + usize::from(p.token(3).kind == Token::Suffix)) == "=" =>
        {
            p.between(["(", ")"], named_sig)
        }
        "(" => p.between(["(", ")"], sig),
        "sig" => {
            let form = p.between(["sig", "end"], |p| p.scoped(specs))?;
            Ok(p.write_sig(start, form))
        }
        _ if starts_name(p) => variable(p, Sort::Sig).map(SigId),
        _ => p.expected("a signature"),
    }
}

/// `signature NAME = S`.
pub(crate) fn named_sig(p: &mut Parser) -> Parsed<SigId> {
    p.expect("signature", "")?;
    names::definition(p, Sort::Sig, |p| Ok(sig(p)?.0)).map(SigId)
}

/// What stands between `sig` and `end`.
fn specs<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<Sig<'a>> {
    let this = |p: &mut Parser| Ok(names::binder(p, Sort::Con)?.bind(p, Sort::Con));
    let this = (p.sign() == "(").then(|| p.between(["(", ")"], this)).transpose()?;
    Ok(Sig::Struct(this, labelled(p, spec)?))
}

/// The components of a signature or a structure. `read` reads what follows each label.
fn labelled<'a, T: Copy>(
    p: &mut Parser<'_, 'a, '_>,
    read: fn(&mut Parser, Sort) -> Parsed<T>,
) -> Parsed<&'a [(Label, T)]> {
    let (outer, mut components) = (p.components.len(), Vec::new());
    while let Some(sort) = component_sort(p) {
        let label = label(p, if sort == Sort::Term { Role::Value } else { Role::Static })?;
        components.push((label, read(p, sort)?));
        p.components.push(label);
    }
    p.components.truncate(outer);
    Ok(p.list(&components))
}

/// Takes the keyword of a component or an assumption, if one is next.
pub(crate) fn component_sort(p: &mut Parser) -> Option<Sort> {
    let sorts = [("type", Sort::Con), ("val", Sort::Term), ("module", Sort::Mod)];
    sorts.into_iter().find(|(keyword, _)| p.eat(keyword)).map(|(_, sort)| sort)
}

/// What follows the name of a component or an assumption.
pub(crate) fn spec(p: &mut Parser, sort: Sort) -> Parsed<Spec> {
    match sort {
        Sort::Term => p.expect(":", " and a type").and_then(|()| con(p)).map(Spec::Val),
        Sort::Mod => p.expect(":", " and a signature").and_then(|()| sig(p)).map(Spec::Mod),
        _ => {
            let (start, kind) = (p.here(), cons::optional_kind(p)?);
            let definition = p.eat("=").then(|| con(p)).transpose()?;
            Ok(Spec::Con(definition.map_or(kind, |con| p.write_kind(start, Kind::Singleton(con, kind)))))
        }
    }
}

pub(crate) fn module(p: &mut Parser) -> Parsed<ModId> {
    p.nested(|p| {
        let start = p.here();
        if let Some(flavour) = flavour(p)? {
            let form = p.scoped(|p| {
                let param = functor_param(p)?;
                p.expect(":>", " and the signature of the result")?;
                let result = sig(p)?;
                p.expect("=>", "")?;
                Ok(Mod::Functor(flavour, param, result, module(p)?))
            })?;
            return Ok(p.write_module(start, form));
        }
        let mut whole = applied(p)?;
        loop {
            let form = match p.sign() {
                _ if p.eat(":>") => Mod::Seal(whole, sig(p)?),
                _ if p.eat(":") => Mod::Ascribe(whole, sig(p)?),
                _ => return Ok(whole),
            };
            whole = p.write_module(start, form);
        }
    })
}

/// A module with no ascription outside parentheses.
pub(crate) fn applied(p: &mut Parser) -> Parsed<ModId> {
    let (start, mut whole) = (p.here(), primary(p)?);
    loop {
        let form = if p.eat_if(p.kind() == Token::Dot) {
            Mod::Dot(whole, label(p, Role::Static)?)
        } else if p.sign() == "(" {
            Mod::Apply(whole, p.between(["(", ")"], module)?)
        } else {
            return Ok(whole);
        };
        whole = p.write_module(start, form);
    }
}

fn primary(p: &mut Parser) -> Parsed<ModId> {
    let start = p.here();
    if let Some(step) = abbreviation(p, Sort::Mod, |p| Ok(module(p)?.0))? {
        return Ok(ModId(step));
    }
    let form = match p.sign() {
        "(" => return p.between(["(", ")"], module),
        "struct" => p.between(["struct", "end"], components)?,
        "let" => p.between(["let", "end"], |p| {
            let (decs, body) = declarations::local(p, |p| p.nested(applied))?;
            p.expect(":>", " and the signature of the `let`")?;
            Ok(Mod::Let(sig(p)?, decs, body))
        })?,
        _ if p.eat("signature") => Mod::Definition(sig_atom(p)?),
        _ if p.eat("prove") => rows(p).map(|(left, right)| Mod::Disjoint(left, right))?,
        _ if starts_name(p) => return variable(p, Sort::Mod).map(ModId),
        _ => return p.expected("a module"),
    };
    Ok(p.write_module(start, form))
}

/// What stands between `struct` and `end`.
fn components<'a>(p: &mut Parser<'_, 'a, '_>) -> Parsed<Mod<'a>> {
    let components = labelled(p, |p, sort| {
        p.expect("=", " after the label")?;
        match sort {
            Sort::Term => terms::term(p).map(Component::Val),
            Sort::Mod => module(p).map(Component::Mod),
            _ => con(p).map(Component::Con),
        }
    })?;
    if matches!(p.sign(), "rec" | "datatype" | "exception") {
        return p.error("a structure only gathers its components, so this declaration must come before it");
    }
    Ok(Mod::Struct(components))
}
