//! Variables at their binders and their uses, labels, and the names of shared phrases.

use std::borrow::Cow;

use signet_common::{Diagnostic, Span, nearest};
use signet_kernel::syntax::{Label, Sig, SigId, StepId, VarId};
use signet_print::lexicon::{CON_WORDS, KIND_WORDS, MAX_PARTS, NAMESPACES, Role};

use crate::lexer::Kind;
use crate::parser::{Parsed, Parser, Start};
use crate::scope::{Binding, Name, Namespace, Sort};
use crate::{codes, literals};

/// How many errors get help that costs a pass over the scope.
const SUGGESTIONS: usize = 20;

/// The name that `_` binds. No use can have its suffix, so it does not hide a variable whose quoted name is `_`.
const BLANK: Name = Name { text: "_", suffix: "#" };

/// A variable at its binder, which is not in scope until it is bound.
#[derive(Clone, Copy)]
pub(crate) struct Binder<'t> {
    pub name: Name<'t>,
    pub var: VarId,
    pub span: Span,
}

impl<'t> Binder<'t> {
    pub fn bind(self, p: &mut Parser<'_, '_, 't>, sort: Sort) -> VarId {
        p.scope.bind(self.name, Binding { step: self.var.0, sort, span: self.span });
        self.var
    }
}

pub(crate) fn starts_name(p: &Parser) -> bool {
    matches!(p.kind(), Kind::Word | Kind::Quoted)
}

pub(crate) fn starts_label(p: &Parser) -> bool {
    starts_name(p) || p.kind() == Kind::Natural
}

/// Whether a dot and a label are `ahead`, as opposed to the `.#` or `.[` of a record's field.
pub(crate) fn projects(p: &Parser, ahead: usize) -> bool {
    p.token(ahead).kind == Kind::Dot && p.token(ahead + 1).kind != Kind::Sign
}

/// The word or quoted name that is next.
pub(crate) fn word<'t>(p: &mut Parser<'_, '_, 't>, what: &str) -> Parsed<&'t str> {
    let text = match p.kind() {
        Kind::Word => p.text(),
        Kind::Quoted => match literals::unquoted(p.text()).or_else(|message| p.error(message))? {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => p.arena.alloc_str(&text),
        },
        _ => {
            let is_keyword = p.sign().starts_with(char::is_alphabetic);
            let help =
                |error: Box<Diagnostic>| Box::new(error.help("a keyword is a name only between backquotes"));
            return p.expected(what).map_err(|error| if is_keyword { help(error) } else { error });
        }
    };
    p.advance();
    Ok(text)
}

pub(crate) fn label(p: &mut Parser, role: Role) -> Parsed<Label> {
    if p.kind() == Kind::Natural {
        let index = p.text().parse().or_else(|_| p.error("a label that is a number must fit in 32 bits"))?;
        p.advance();
        return Ok(Label::Index(index));
    }
    let name = word(p, "a label")?;
    let namespace = match p.text_if(0, Kind::Namespace).strip_prefix('@') {
        None => role.namespace(name),
        Some(written) => {
            let Some(&(_, namespace)) = NAMESPACES.iter().find(|(word, _)| *word == written) else {
                return p.expected("`@value`, `@type`, `@structure`, `@functor` or `@signature`");
            };
            p.advance();
            namespace
        }
    };
    Ok(namespace(p.session.symbols.intern(name)))
}

/// The labels 1, 2, and so on, for the parts of a tuple.
pub(crate) fn numbered<'a, T: Copy>(p: &Parser<'_, 'a, '_>, parts: &[T]) -> &'a [(Label, T)] {
    p.list(&(1..).map(Label::Index).zip(parts.iter().copied()).collect::<Vec<_>>())
}

/// How many words, with dots between them, are next. One name may have them all, as `OS.Path.file` has.
fn parts(p: &Parser) -> usize {
    let goes_on =
        |part: &usize| p.token(2 * part - 1).kind == Kind::Dot && p.token(2 * part).kind == Kind::Word;
    if p.kind() == Kind::Word { 1 + (1..MAX_PARTS).take_while(goes_on).count() } else { 1 }
}

/// Takes a name of this many parts.
fn name_of<'t>(p: &mut Parser<'_, '_, 't>, parts: usize, what: &str) -> Parsed<Name<'t>> {
    let text = if parts == 1 {
        word(p, what)?
    } else {
        let text = p.text_to(2 * parts - 2);
        p.go(Start(p.here().0 + 2 * parts - 1));
        text
    };
    let suffix = p.text_if(0, Kind::Suffix);
    p.eat_if(!suffix.is_empty());
    Ok(Name { text, suffix })
}

/// The name that a binder gives to a phrase of this sort.
pub(crate) fn new_name<'t>(p: &mut Parser<'_, '_, 't>, sort: Sort) -> Parsed<Name<'t>> {
    let word = p.word();
    if sort.namespace() != Namespace::Value && CON_WORDS.contains(&word)
        || sort == Sort::Kind && KIND_WORDS.contains(&word)
    {
        return p.error(format!(
            "`{word}` is built in, so a {} of that name must be between backquotes",
            sort.noun()
        ));
    }
    if p.eat("_") { Ok(BLANK) } else { name_of(p, parts(p), "a name") }
}

/// A new variable, for a phrase of this sort.
pub(crate) fn binder<'t>(p: &mut Parser<'_, '_, 't>, sort: Sort) -> Parsed<Binder<'t>> {
    let start = p.here();
    let name = new_name(p, sort)?;
    let var = p.session.builder.var(p.session.symbols.intern(name.text));
    p.locate(start, var.0);
    Ok(Binder { name, var, span: p.span_from(start) })
}

/// Takes the longest name that is next and in scope, among those of at least `fewest` parts.
fn known(p: &mut Parser, namespace: Namespace, fewest: usize) -> Parsed<Option<Binding>> {
    let start = p.here();
    for parts in (fewest..=parts(p)).rev() {
        let name = name_of(p, parts, "a name")?;
        if let Some(binding) = p.scope.get(namespace, name) {
            return Ok(Some(binding));
        }
        p.go(start);
    }
    Ok(None)
}

/// The use of a variable or of a named signature, where a phrase of this sort is wanted.
pub(crate) fn variable(p: &mut Parser, sort: Sort) -> Parsed<StepId> {
    let start = p.here();
    let step = match known(p, sort.namespace(), 1)? {
        Some(binding) if binding.sort == Sort::Mod && sort == Sort::Con => binding.step,
        Some(binding) => of_sort(p, binding, sort, p.span_from(start)),
        None => unbound(p, sort)?,
    };
    Ok(p.locate(start, step))
}

/// What a name in a term starts: a value, or else the module that a value is projected from.
pub(crate) fn value_or_module(p: &mut Parser) -> Parsed<(StepId, Sort)> {
    let start = p.here();
    match known(p, Namespace::Value, parts(p))? {
        Some(value) if !projects(p, 0) => return Ok((p.locate(start, value.step), Sort::Term)),
        _ => p.go(start),
    }
    match known(p, Namespace::Static, 1)? {
        Some(module) if module.sort == Sort::Mod && projects(p, 0) => {
            Ok((p.locate(start, module.step), Sort::Mod))
        }
        _ => {
            p.go(start);
            let unknown = unbound(p, Sort::Term)?;
            Ok((unknown, if projects(p, 0) { Sort::Mod } else { Sort::Term }))
        }
    }
}

fn of_sort(p: &mut Parser, binding: Binding, sort: Sort, span: Span) -> StepId {
    if binding.sort != sort {
        let message = format!("this names a {}, but a {} is expected", binding.sort.noun(), sort.noun());
        p.session
            .diagnostics
            .push(Diagnostic::new(codes::UNBOUND, span, message).label(binding.span, "bound here"));
    }
    binding.step
}

/// Reports the name that is next, and takes it. Its later uses in this scope are not reported.
fn unbound(p: &mut Parser, sort: Sort) -> Parsed<StepId> {
    let (start, namespace) = (p.here(), sort.namespace());
    let name = name_of(p, parts(p), "a name")?;
    let span = p.span_from(start);
    let message =
        format!("unbound {} `{}{}`", sort.noun(), name.text.escape_debug(), name.suffix).replace("\\'", "'");
    let mut error = Diagnostic::new(codes::UNBOUND, span, message);
    let head = Name { text: name.text.split('.').next().unwrap_or_default(), suffix: "" };
    let others = [Namespace::Static, Namespace::Value, Namespace::Signature].into_iter();
    let is_helped = p.session.diagnostics.errors() < SUGGESTIONS;
    let symbol = p.session.symbols.intern(head.text);
    let labels = [Role::Value, Role::Static].map(|role| role.namespace(head.text)(symbol));
    if is_helped && p.components.iter().any(|component| labels.contains(component)) {
        error = error.help(
            "components are not variables: in `sig (s) … end` an earlier one is `s.name`, and what the components of a \
             structure share must be declared before it",
        );
    } else if let Some(binder) = p.scope.ended(namespace, name).or(p.scope.ended(Namespace::Static, head)) {
        error = error.label(binder, "the scope of this one has ended");
        if namespace != Namespace::Value {
            error = error.note("a type or signature that a `let` states is outside its declarations");
        }
    } else if let Some(other) = others.filter_map(|other| p.scope.get(other, name)).next() {
        error = error.label(other.span, format!("this one is a {}", other.sort.noun()));
    } else if is_helped && let Some(near) = nearest(name.text, p.scope.names(namespace)) {
        error = error.help(format!("did you mean `{}`?", near.escape_debug()).replace("\\'", "'"));
    } else if matches!(sort, Sort::Term | Sort::Con) {
        error = error.help("the IL has no names of its own: one from a library needs an `assume`");
    }
    p.session.diagnostics.push(error);
    let var = p.session.builder.var(p.session.symbols.intern(name.text));
    Ok(Binder { name, var, span }.bind(p, sort).0)
}

/// `%3`, or `(%3 = PHRASE)` where `read` reads the phrase, if either is next.
pub(crate) fn abbreviation<'s, 'a, 't>(
    p: &mut Parser<'s, 'a, 't>,
    sort: Sort,
    read: impl FnOnce(&mut Parser<'s, 'a, 't>) -> Parsed<StepId>,
) -> Parsed<Option<StepId>> {
    let (start, span) = (p.here(), p.span());
    if p.sign() == "(" && p.token(1).kind == Kind::Abbreviation && p.sign_at(2) == "=" {
        return p.between(["(", ")"], |p| definition(p, sort, read)).map(Some);
    } else if p.kind() != Kind::Abbreviation {
        return Ok(None);
    }
    let text = p.advance();
    let Some(binding) = p.scope.get(Namespace::Abbreviation, Name { text, suffix: "" }) else {
        return Err(Box::new(Diagnostic::new(
            codes::UNBOUND,
            span,
            format!("`{text}` is not defined before this use"),
        )));
    };
    let step = of_sort(p, binding, sort, span);
    Ok(Some(p.locate(start, step)))
}

/// `NAME = PHRASE` or `%3 = PHRASE`, where `read` reads the phrase.
pub(crate) fn definition<'s, 'a, 't>(
    p: &mut Parser<'s, 'a, 't>,
    sort: Sort,
    read: impl FnOnce(&mut Parser<'s, 'a, 't>) -> Parsed<StepId>,
) -> Parsed<StepId> {
    let start = p.here();
    let (namespace, name) = match p.kind() {
        Kind::Abbreviation => (Namespace::Abbreviation, Name { text: p.advance(), suffix: "" }),
        _ => (sort.namespace(), new_name(p, sort)?),
    };
    let span = p.span_from(start);
    p.expect("=", "")?;
    let mut step = read(p)?;
    if namespace == Namespace::Signature {
        let named = Sig::Named(p.session.symbols.intern(name.text), SigId(step));
        step = p.write_sig(start, named).0;
    }
    p.scope.define(namespace, name, Binding { step, sort, span });
    Ok(step)
}
