//! Patterns. A name in one is always a variable that it binds.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{Pat, PatId};
use signet_print::lexicon::Role;

use crate::cons::field;
use crate::lexer::Kind;
use crate::literals::literal;
use crate::names::{self, Binder, abbreviation, starts_label, starts_name};
use crate::parser::{Parsed, Parser, Start};
use crate::scope::{Name, Sort};
use crate::terms;

/// Within one pattern a name is one variable, as the two sides of an or-pattern need.
type Variables<'t> = FxHashMap<Name<'t>, Binder<'t>>;

/// A pattern whose variables are not yet in scope.
pub(crate) struct Pattern<'t>(PatId, Variables<'t>);

impl<'t> Pattern<'t> {
    pub fn bind(self, p: &mut Parser<'_, '_, 't>) -> PatId {
        for binder in self.1.into_values() {
            binder.bind(p, Sort::Term);
        }
        self.0
    }
}

pub(crate) fn whole<'t>(p: &mut Parser<'_, '_, 't>) -> Parsed<Pattern<'t>> {
    let mut variables = Variables::default();
    Ok(Pattern(either(p, &mut variables)?, variables))
}

pub(crate) fn starts(p: &Parser) -> bool {
    starts_atom(p) || p.sign() == "make"
}

fn starts_atom(p: &Parser) -> bool {
    starts_label(p)
        || matches!(p.kind(), Kind::Literal | Kind::Abbreviation)
        || matches!(p.sign(), "(" | "{" | "_")
}

fn write<'a>(p: &mut Parser<'_, 'a, '_>, start: Start, form: Pat<'a>) -> PatId {
    let id = p.session.builder.shared_pat(form);
    PatId(p.locate(start, id.0))
}

fn either<'t>(p: &mut Parser<'_, '_, 't>, variables: &mut Variables<'t>) -> Parsed<PatId> {
    p.nested(|p| {
        let (start, left) = (p.here(), both(p, variables)?);
        if !p.eat("|") {
            return Ok(left);
        }
        let form = Pat::Or(left, either(p, variables)?);
        Ok(write(p, start, form))
    })
}

fn both<'t>(p: &mut Parser<'_, '_, 't>, variables: &mut Variables<'t>) -> Parsed<PatId> {
    let (start, left) = (p.here(), applied(p, variables)?);
    if !p.eat("as") {
        return Ok(left);
    }
    let form = Pat::And(left, p.nested(|p| both(p, variables))?);
    Ok(write(p, start, form))
}

fn applied<'t>(p: &mut Parser<'_, '_, 't>, variables: &mut Variables<'t>) -> Parsed<PatId> {
    let start = p.here();
    let form = if let Some(tag) = terms::tag(p)? {
        Pat::Construct(tag, starts_atom(p).then(|| atom(p, variables)).transpose()?)
    } else if p.eat_if(p.word() == "ref") {
        Pat::Ref(atom(p, variables)?)
    } else {
        let pattern = atom(p, variables)?;
        if starts_atom(p) {
            return p.error(
                "a variable takes no argument: a constructor in a pattern is `C<coercions> p` or `make E p`",
            );
        }
        return Ok(pattern);
    };
    Ok(write(p, start, form))
}

fn atom<'t>(p: &mut Parser<'_, '_, 't>, variables: &mut Variables<'t>) -> Parsed<PatId> {
    let start = p.here();
    if let Some(step) = abbreviation(p, Sort::Pat, |p| Ok(either(p, variables)?.0))? {
        return Ok(PatId(step));
    }
    let form = match p.sign() {
        "(" => match p.bracketed(")", |p| either(p, variables))? {
            &[only] => return Ok(only),
            parts => Pat::Record(names::numbered(p, parts)),
        },
        "{" => Pat::Record(p.bracketed("}", |p| field(p, Role::Value, "=", |p| either(p, variables)))?),
        _ if p.eat("_") => Pat::Wild,
        _ if terms::starts_constructor(p) => Pat::Construct(terms::constructor(p, start)?, None),
        _ if let Some(literal) = literal(p)? => Pat::Literal(literal),
        _ if starts_name(p) && p.word() != "ref" => {
            let (name, span) = (names::new_name(p, Sort::Pat)?, p.span_from(start));
            let new =
                || Binder { name, var: p.session.builder.var(p.session.symbols.intern(name.text)), span };
            let var = variables.entry(name).or_insert_with(new).var;
            return Ok(PatId(p.locate(start, var.0)));
        }
        _ => return p.expected("a pattern"),
    };
    Ok(write(p, start, form))
}
