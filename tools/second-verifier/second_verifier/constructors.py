"""`c :: K` (rules.md, "Constructors")."""

from collections.abc import Callable
from functools import partial

from . import kinds
from .context import Constructor, Context, Module
from .grammar import BASE_TYPES, Parameter, Step
from .phrases import (
    NAME,
    TYPE,
    Apply,
    Binder,
    Con,
    Concat,
    Data,
    Dot,
    Forall,
    Former,
    Kind,
    Lambda,
    Map,
    Name,
    Pi,
    Record,
    RecordType,
    Row,
    RowKind,
    Sigma,
    Variable,
    product,
)
from .premises import component_of, distinct, has_kind, kind_form, projectible
from .reduction import RowItem, row_items
from .refusal import Refusal, require
from .substitution import instantiate
from .tokens import Label


def check(cx: Context, step: Step) -> Constructor:
    meaning = cx.lookup(step)
    if isinstance(meaning, Constructor):
        return meaning
    if isinstance(meaning, Module):  # It stands for its static part.
        return Constructor(projectible(meaning), meaning.signature)
    return cx.shared(step, RULES, "a constructor")


def at_kind(cx: Context, step: Step, kind: Kind) -> Con:
    return has_kind(check(cx, step), kind)


def a_type(cx: Context, step: Step) -> Con:
    return at_kind(cx, step, TYPE)


def optional_type(cx: Context, step: Step | None) -> Con | None:
    return None if step is None else a_type(cx, step)


def a_row(cx: Context, step: Step) -> tuple[Con, RowKind]:
    found = check(cx, step)
    return found.con, kind_form(found.kind, RowKind)


def forall(totality: str, binders: list[Binder], body: Con) -> Con:
    for binder in reversed(binders):
        body = Forall(totality, binder, body)
    return body


def application(function: Constructor, argument: Constructor) -> Constructor:
    """`con-app`, of premises that are checked."""
    pi = kind_form(function.kind, Pi)
    require(pi.flavour != "generative", "the static part of a generative functor is applied")
    if pi.binder.domain is None:
        raise Refusal("the function takes a kind")
    has_kind(argument, pi.binder.domain)
    return Constructor(Apply(function.con, argument.con), instantiate(pi, argument.con))


def con_base(name: str, cx: Context) -> Constructor:
    return Constructor(Former(name), TYPE)


def con_arrow(cx: Context, domain: Step, result: Step) -> Constructor:
    return Constructor(Former("->", (a_type(cx, domain), a_type(cx, result))), TYPE)


def con_ref(cx: Context, content: Step) -> Constructor:
    return Constructor(Former("ref", (a_type(cx, content),)), TYPE)


def con_product(cx: Context, fields: list[tuple[Label, Step]]) -> Constructor:
    return Constructor(product({label: a_type(cx, step) for label, step in distinct(fields)}), TYPE)


def con_record_of(cx: Context, row: Step) -> Constructor:
    return Constructor(RecordType(at_kind(cx, row, RowKind(TYPE))), TYPE)


def con_forall(cx: Context, totality: str, parameters: list[Parameter], body: Step) -> Constructor:
    with cx.scope():
        binders = kinds.bind_parameters(cx, parameters, modules=True)
        return Constructor(forall(totality, binders, a_type(cx, body)), TYPE)


def con_data(cx: Context, subject: Step, summands: list[tuple[Label, Step | None]]) -> Constructor:
    data = Data(a_type(cx, subject), {label: optional_type(cx, step) for label, step in distinct(summands)})
    return Constructor(data, TYPE)


def con_tag(cx: Context, argument: Step | None, result: Step) -> Constructor:
    return Constructor(Former("tag", (a_type(cx, result), optional_type(cx, argument))), TYPE)


def con_lam(cx: Context, parameters: list[Parameter], result: Step, body: Step) -> Constructor:
    with cx.scope():
        binders = kinds.bind_parameters(cx, parameters, modules=False)
        kind = kinds.check(cx, result)
        con = at_kind(cx, body, kind)
    for binder in reversed(binders):
        con = Lambda(binder.variable, con)
    return Constructor(con, kinds.pi(binders, kind))


def con_app(cx: Context, function: Step, argument: Step) -> Constructor:
    return application(check(cx, function), check(cx, argument))


def con_kind_app(cx: Context, function: Step, argument: Step) -> Constructor:
    found = check(cx, function)
    pi = kind_form(found.kind, Pi)
    require(pi.binder.sort == "kind", "the function does not take a kind")
    kind = kinds.check(cx, argument)
    return Constructor(Apply(found.con, kind), instantiate(pi, kind))


def con_record(cx: Context, fields: list[tuple[Label, Step]]) -> Constructor:
    found = {label: check(cx, step) for label, step in distinct(fields)}
    return Constructor(
        Record({label: field.con for label, field in found.items()}),
        Sigma(Variable(), {label: ("con", field.kind) for label, field in found.items()}),
    )


def con_dot(cx: Context, record: Step, label: Label) -> Constructor:
    found = check(cx, record)
    return Constructor(Dot(found.con, label), component_of(found.kind, found.con, label, "con", "mod"))


def con_name(cx: Context, label: Label) -> Constructor:
    return Constructor(Name(label), NAME)


def pairwise_disjoint(cx: Context, fields: list[RowItem]) -> None:
    """The proofs of `con-row`, by halves (see "Disjointness"). An assumption excuses each on its own."""
    if half := len(fields) // 2:
        cx.disjoint(fields[:half], fields[half:])
        pairwise_disjoint(cx, fields[:half])
        pairwise_disjoint(cx, fields[half:])


def con_row(cx: Context, field: Step, fields: list[tuple[Step, Step]]) -> Constructor:
    kind = kinds.check(cx, field)
    names = [at_kind(cx, name, NAME) for name, _ in fields]
    contents = [at_kind(cx, content, kind) for _, content in fields]
    row = Row(list(zip(names, contents, strict=True)))
    pairwise_disjoint(cx, row_items(row))
    return Constructor(row, RowKind(kind))


def con_concat(cx: Context, left: Step, right: Step) -> Constructor:
    first, kind = a_row(cx, left)
    second = at_kind(cx, right, kind)
    cx.disjoint(row_items(first), row_items(second))
    return Constructor(Concat(first, second), kind)


def con_map(cx: Context, result: Step, function: Step, row: Step) -> Constructor:
    kind = kinds.check(cx, result)
    mapped, row_kind = a_row(cx, row)
    found = check(cx, function)
    has_kind(application(found, Constructor(Variable(row_kind.field), row_kind.field)), kind)
    return Constructor(Map(found.con, mapped), RowKind(kind))


RULES: dict[str, Callable[..., Constructor]] = {
    **{name: partial(con_base, name) for name in BASE_TYPES},
    "->": con_arrow,
    "ref": con_ref,
    "product": con_product,
    "*": con_product,
    "$": con_record_of,
    "forall": con_forall,
    "data": con_data,
    "tag": con_tag,
    "lam": con_lam,
    "capp": con_app,
    "kapp": con_kind_app,
    "crecord": con_record,
    "cdot": con_dot,
    "name": con_name,
    "row": con_row,
    "++": con_concat,
    "map": con_map,
}
