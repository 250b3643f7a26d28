//! Declarations, and the items of a file.

use signet_common::Diagnostic;
use signet_kernel::syntax::{Assumption, Datatype, Dec, DecId, Recursive, StepId, VarId};

use crate::cons::{self, con};
use crate::lexer::Kind;
use crate::modules::{self, module, sig};
use crate::names::{self, Binder, binder, starts_name};
use crate::parser::{Parsed, Parser, Start};
use crate::scope::Sort;
use crate::terms::term;
use crate::{codes, patterns};

/// Reads a file. The last one of a program ends with its claim.
pub(crate) fn file(p: &mut Parser, is_last: bool) -> Parsed<()> {
    while p.kind() != Kind::End && p.sign() != "claim" {
        item(p)?;
    }
    let misplaced = |p: &Parser, message| Box::new(Diagnostic::new(codes::CLAIM, p.span(), message));
    match (p.sign() == "claim", is_last) {
        (false, false) => Ok(()),
        (true, false) => Err(misplaced(p, "the claim ends the program, so it must be in the last file")),
        (false, true) => {
            let help = "to export nothing, end with `claim struct end : sig end`";
            Err(Box::new(misplaced(p, "the program does not end with a claim").help(help)))
        }
        (true, true) => {
            claim(p)?;
            if p.kind() == Kind::End { Ok(()) } else { Err(misplaced(p, "nothing may follow the claim")) }
        }
    }
}

fn locate_last_step(p: &mut Parser, start: Start) {
    p.locate(start, StepId(p.session.builder.steps().len() as u32 - 1));
}

fn claim(p: &mut Parser) -> Parsed<()> {
    let start = p.here();
    p.advance();
    let exports = modules::applied(p)?;
    p.expect(":", " and the signature that is claimed")?;
    let claimed = sig(p)?;
    p.session.builder.claim(exports, claimed);
    locate_last_step(p, start);
    Ok(())
}

fn item(p: &mut Parser) -> Parsed<()> {
    let start = p.here();
    if p.eat("assume") {
        assumption(p, start)?;
    } else if p.eat("abbreviation") {
        names::definition(p, Sort::Con, |p| Ok(con(p)?.0))?;
    } else if p.eat("kind") {
        names::definition(p, Sort::Kind, |p| Ok(cons::kind(p)?.0))?;
    } else if p.sign() == "signature" {
        modules::named_sig(p)?;
    } else if let Some(dec) = declaration(p)? {
        p.session.builder.declare(dec);
    } else {
        return p.expected("a declaration, an assumption or the claim");
    }
    Ok(())
}

fn assumption(p: &mut Parser, start: Start) -> Parsed<()> {
    let library = names::word(p, "the name of a library")?;
    let Some(sort) = modules::component_sort(p) else {
        return p.expected(
            "`type`, `val` or `module` after the name of the library, as in `assume sml-basis type bool`",
        );
    };
    let name_start = p.here();
    let (name, span) = (names::new_name(p, sort)?, p.span_from(name_start));
    let (spec, symbols) = (modules::spec(p, sort)?, &mut p.session.symbols);
    let assumption = Assumption { library: symbols.intern(library), name: symbols.intern(name.text), spec };
    let var = p.session.builder.assume(assumption);
    Binder { name, var, span }.bind(p, sort);
    locate_last_step(p, start);
    Ok(())
}

/// The declarations of a `let`, its `in`, and the body that `read` reads in their scope.
pub(crate) fn local<'s, 'a, 't, T>(
    p: &mut Parser<'s, 'a, 't>,
    read: impl FnOnce(&mut Parser<'s, 'a, 't>) -> Parsed<T>,
) -> Parsed<(&'a [DecId], T)> {
    p.scoped(|p| {
        let decs = std::iter::from_fn(|| declaration(p).transpose()).collect::<Parsed<Vec<_>>>()?;
        p.expect("in", " or a declaration")?;
        Ok((p.list(&decs), read(p)?))
    })
}

/// The declaration that is next, if one is. Its variables are in scope from its end on.
fn declaration(p: &mut Parser) -> Parsed<Option<DecId>> {
    let start = p.here();
    let form = match p.sign() {
        "rec" => Dec::Rec(group(p, Sort::Term, recursive)?),
        "datatype" => Dec::Data(group(p, Sort::Con, datatype)?),
        _ if p.eat("val") => {
            let pattern = patterns::whole(p)?;
            p.expect("=", " after the pattern")?;
            let value = term(p)?;
            Dec::Val(pattern.bind(p), value)
        }
        _ if p.eat("type") => definition(p, Sort::Con, con).map(|(var, con)| Dec::Con(var, con))?,
        _ if p.eat("module") => {
            definition(p, Sort::Mod, module).map(|(var, module)| Dec::Mod(var, module))?
        }
        _ if p.eat("exception") => {
            let (binder, argument) = (binder(p, Sort::Term)?, cons::optional_argument(p)?);
            Dec::Exception(binder.bind(p, Sort::Term), argument)
        }
        _ => return Ok(None),
    };
    let dec = p.session.builder.dec(form);
    Ok(Some(DecId(p.locate(start, dec.0))))
}

/// `NAME = PHRASE`, where the phrase does not see the name.
fn definition<T>(p: &mut Parser, sort: Sort, read: fn(&mut Parser) -> Parsed<T>) -> Parsed<(VarId, T)> {
    let binder = binder(p, sort)?;
    p.expect("=", "")?;
    let phrase = read(p)?;
    Ok((binder.bind(p, sort), phrase))
}

/// A keyword, and members with `and` between them. They see each other, so all their names are bound first.
fn group<'a, T: Copy>(
    p: &mut Parser<'_, 'a, '_>,
    sort: Sort,
    member: fn(&mut Parser, VarId) -> Parsed<T>,
) -> Parsed<&'a [T]> {
    let (start, mut vars) = (p.here(), Vec::new());
    loop {
        let next = p.token(0).link;
        p.advance();
        if !starts_name(p) && p.sign() != "_" {
            break;
        }
        vars.push(binder(p, sort)?.bind(p, sort));
        let Some(next) = next else { break };
        p.go(Start(next.get() as usize));
    }
    p.go(start);
    p.advance();
    if vars.is_empty() {
        return Ok(&[]);
    }
    let mut vars = vars.into_iter();
    let members = p.separated("and", |p| {
        names::new_name(p, sort)?;
        let Some(var) = vars.next() else { return p.error("the brackets before this `and` do not match") };
        member(p, var)
    })?;
    Ok(p.list(&members))
}

fn recursive(p: &mut Parser, var: VarId) -> Parsed<Recursive> {
    p.expect(":", " and the type of the function")?;
    let ty = con(p)?;
    p.expect("=", "")?;
    Ok(Recursive { var, ty, body: term(p)? })
}

fn datatype(p: &mut Parser, var: VarId) -> Parsed<Datatype> {
    let kind = cons::optional_kind(p)?;
    p.expect("with", " and a name for the coercions, as in `datatype t with c : t <=> [A | B of int]`")?;
    let coercions = binder(p, Sort::Term)?;
    p.expect(":", " and the type of the coercions")?;
    let ty = con(p)?;
    Ok(Datatype { var, kind, coercions: coercions.bind(p, Sort::Term), ty })
}
