"""`e : τ`, and whether `e` is valuable (rules.md, "Terms" and "Valuable phrases")."""

from collections.abc import Callable

from . import constructors, declarations, kinds, modules, patterns
from .context import Context, Term
from .equivalence import equal, without
from .grammar import Parameter, Sorted, Step
from .phrases import (
    EXN,
    NAME,
    TYPE,
    Con,
    Concat,
    Data,
    Forall,
    Former,
    Name,
    RecordType,
    Row,
    RowKind,
    product,
)
from .premises import component_of, distinct, has_signature, parts_of, projectible, same_type, type_form
from .reduction import Field, row_items, row_of
from .refusal import Refusal, require
from .substitution import instantiate
from .tokens import Label


def check(cx: Context, step: Step) -> Term:
    meaning = cx.lookup(step)
    if isinstance(meaning, Term):
        return meaning
    return cx.shared(step, RULES, "a term")


def at_type(cx: Context, step: Step, wanted: Con) -> Term:
    found = check(cx, step)
    same_type(wanted, found.type)
    return found


def arms_type(cx: Context, matched: Con, arms: list[tuple[Step, Step]], result: Con | None = None) -> Con:
    """The type of every arm, as it was first found. There must be an arm unless it is given."""
    for pattern, body in arms:
        with cx.scope(widens=True):
            patterns.bind(cx, pattern, matched)
            found = check(cx, body).type
        result = result or found
        same_type(result, found)
    if result is None:
        raise Refusal("there is no arm")
    return result


def field_type(cx: Context, record: Con, name: Con) -> Con:
    """The type of the first field of this name, which must be disjoint from the rest."""
    items = row_items(type_form(record, RecordType).row)
    for item in items:
        if isinstance(item, Field) and equal(item.name, name, NAME):
            cx.disjoint([item], [other for other in items if other is not item])
            return item.content
    raise Refusal("the record has no such field")


def term_literal(cx: Context, base: str) -> Term:
    return Term(Former(base), valuable=True)


def term_fn(cx: Context, domain: Step, arms: list[tuple[Step, Step]]) -> Term:
    matched = constructors.a_type(cx, domain)
    return Term(Former("->", (matched, arms_type(cx, matched, arms))), valuable=True)


def term_app(cx: Context, function: Step, argument: Step) -> Term:
    domain, result = parts_of(check(cx, function).type, "->")
    assert result is not None
    at_type(cx, argument, domain)
    return Term(result, valuable=False)


def term_case(cx: Context, subject: Step, arms: list[tuple[Step, Step]]) -> Term:
    return Term(arms_type(cx, check(cx, subject).type, arms), valuable=False)


def term_let(cx: Context, result: Step, steps: list[Step], body: Step) -> Term:
    wanted = constructors.a_type(cx, result)
    with cx.scope(widens=True):
        valuable = declarations.check_all(cx, steps)
        return Term(wanted, at_type(cx, body, wanted).valuable and valuable)


def term_raise(cx: Context, result: Step, exception: Step) -> Term:
    at_type(cx, exception, EXN)
    return Term(constructors.a_type(cx, result), valuable=False)


def term_handle(cx: Context, body: Step, arms: list[tuple[Step, Step]]) -> Term:
    return Term(arms_type(cx, EXN, arms, check(cx, body).type), valuable=False)


def term_gen(cx: Context, totality: str, parameters: list[Parameter], result: Step, body: Step) -> Term:
    with cx.scope(widens=True):
        binders = kinds.bind_parameters(cx, parameters, modules=True)
        wanted = constructors.a_type(cx, result)
        found = at_type(cx, body, wanted)
    require(found.valuable or totality == "partial", "the body of a total `gen` is not valuable")
    return Term(constructors.forall(totality, binders, wanted), valuable=True)


def term_inst(cx: Context, function: Step, arguments: list[Sorted]) -> Term:
    found = check(cx, function)
    for sort, step in arguments:
        forall = type_form(found.type, Forall)
        require(sort == forall.binder.sort, "an argument is not of its parameter's sort")
        valuable = found.valuable and forall.totality == "total"
        if forall.binder.domain is None:
            argument = kinds.check(cx, step)
        elif sort == "con":
            argument = constructors.at_kind(cx, step, forall.binder.domain)
        else:
            module = modules.check(cx, step)
            argument = projectible(module)
            has_signature(module, forall.binder.domain)
            valuable = valuable and module.valuable
        found = Term(instantiate(forall, argument), valuable)
    return found


def term_constructor(cx: Context, coercions: Step, label: Label) -> Term:
    found = check(cx, coercions)
    data = type_form(found.type, Data)
    require(label in data.summands, "the datatype has no such constructor")
    return Term(Former("tag", (data.subject, data.summands[label])), found.valuable)


def term_construct(cx: Context, tag: Step, argument: Step | None) -> Term:
    found = check(cx, tag)
    result, wanted = parts_of(found.type, "tag")
    if argument is None or wanted is None:
        require(argument is None and wanted is None, "only one of a tag and its use has an argument")
        return Term(result, found.valuable)
    return Term(result, at_type(cx, argument, wanted).valuable and found.valuable)


def term_dot(cx: Context, module: Step, label: Label) -> Term:
    found = modules.check(cx, module)
    return Term(component_of(found.signature, projectible(found), label, "val"), found.valuable)


def term_record(cx: Context, fields: list[tuple[Label, Step]]) -> Term:
    found = {label: check(cx, step) for label, step in distinct(fields)}
    valuable = all(field.valuable for field in found.values())
    return Term(product({label: field.type for label, field in found.items()}), valuable)


def term_select(cx: Context, record: Step, label: Label) -> Term:
    found = check(cx, record)
    return Term(field_type(cx, found.type, Name(label)), found.valuable)


def term_field(cx: Context, name: Step, content: Step) -> Term:
    con = constructors.at_kind(cx, name, NAME)
    found = check(cx, content)
    return Term(RecordType(Row([(con, found.type)])), found.valuable)


def term_project(cx: Context, record: Step, name: Step) -> Term:
    found = check(cx, record)
    return Term(field_type(cx, found.type, constructors.at_kind(cx, name, NAME)), found.valuable)


def term_join(cx: Context, left: Step, right: Step) -> Term:
    first, second = check(cx, left), check(cx, right)
    row, other = type_form(first.type, RecordType).row, type_form(second.type, RecordType).row
    cx.disjoint(row_items(row), row_items(other))
    return Term(RecordType(Concat(row, other)), first.valuable and second.valuable)


def term_cut(cx: Context, record: Step, row: Step) -> Term:
    found = check(cx, record)
    items = row_items(type_form(found.type, RecordType).row)
    taken = row_items(constructors.at_kind(cx, row, RowKind(TYPE)))
    rest = without(items, taken, TYPE)
    if rest is None:
        raise Refusal("the record lacks a part of the row")
    cx.disjoint(taken, rest)
    return Term(RecordType(row_of(rest)), found.valuable)


RULES: dict[str, Callable[..., Term]] = {
    "lit": term_literal,
    "fn": term_fn,
    "app": term_app,
    "case": term_case,
    "let": term_let,
    "raise": term_raise,
    "handle": term_handle,
    "gen": term_gen,
    "inst": term_inst,
    "ctor": term_constructor,
    "make": term_construct,
    "dot": term_dot,
    "record": term_record,
    "tuple": term_record,
    "select": term_select,
    "field": term_field,
    "project": term_project,
    "join": term_join,
    "cut": term_cut,
}
