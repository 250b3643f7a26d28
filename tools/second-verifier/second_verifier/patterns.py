"""`p matches τ` (rules.md, "Patterns")."""

from collections.abc import Callable
from typing import TypeAlias

from . import terms
from .context import Context, Term
from .grammar import Step
from .phrases import Con, Former, Name, RecordType
from .premises import parts_of, same_type, type_form
from .refusal import require
from .tokens import Label

Variables: TypeAlias = dict[Step, Con]


def bind(cx: Context, pattern: Step, matched: Con) -> None:
    """Check all of a pattern, and then bring its variables into scope."""
    for variable, con in check(cx, pattern, matched).items():
        cx.bind(variable, Term(con, valuable=True))


def check(cx: Context, pattern: Step, matched: Con) -> Variables:
    if pattern.record == "var":
        return {pattern: matched}
    return cx.apply(pattern, RULES, "a pattern", matched)


def both(first: Variables, second: Variables) -> Variables:
    require(first.keys().isdisjoint(second), "a pattern binds a variable twice")
    return first | second


def pat_wild(cx: Context, matched: Con) -> Variables:
    return {}


def pat_literal(cx: Context, matched: Con, base: str) -> Variables:
    same_type(matched, Former(base))
    return {}


def pat_record(cx: Context, matched: Con, fields: list[tuple[Label, Step]]) -> Variables:
    record = type_form(matched, RecordType)
    variables: Variables = {}
    for label, pattern in fields:
        variables = both(variables, check(cx, pattern, terms.field_type(cx, record, Name(label))))
    return variables


def pat_construct(cx: Context, matched: Con, tag: Step, argument: Step | None) -> Variables:
    found = terms.check(cx, tag)
    result, content = parts_of(found.type, "tag")
    same_type(matched, result)
    require(found.valuable, "a pattern's tag is not valuable")
    if argument is None or content is None:
        require(argument is None and content is None, "only one of a tag and its pattern has an argument")
        return {}
    return check(cx, argument, content)


def pat_ref(cx: Context, matched: Con, content: Step) -> Variables:
    return check(cx, content, parts_of(matched, "ref")[0])


def pat_and(cx: Context, matched: Con, left: Step, right: Step) -> Variables:
    return both(check(cx, left, matched), check(cx, right, matched))


def pat_or(cx: Context, matched: Con, left: Step, right: Step) -> Variables:
    first, second = check(cx, left, matched), check(cx, right, matched)
    require(first.keys() == second.keys(), "the alternatives bind different variables")
    for variable, con in first.items():
        same_type(con, second[variable])
    return first


RULES: dict[str, Callable[..., Variables]] = {
    "wild": pat_wild,
    "plit": pat_literal,
    "precord": pat_record,
    "ptuple": pat_record,
    "pmake": pat_construct,
    "pref": pat_ref,
    "pand": pat_and,
    "por": pat_or,
}
