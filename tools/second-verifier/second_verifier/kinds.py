"""`K kind`, and the parameters of every binder (rules.md, "Kinds")."""

from collections.abc import Callable

from . import constructors, signatures
from .context import Constructor, Context
from .grammar import Parameter, Step
from .phrases import NAME, TYPE, Binder, Kind, Pi, RowKind, Singleton, Variable
from .refusal import require
from .tokens import Label


def check(cx: Context, step: Step) -> Kind:
    meaning = cx.lookup(step)
    if isinstance(meaning, Variable):
        return meaning
    return cx.shared(step, RULES, "a kind")


def bind_parameter(cx: Context, parameter: Parameter) -> Binder:
    step, sort, domain = parameter
    variable = Variable()
    if domain is None:
        cx.bind(step, variable)
    elif sort == "con":
        variable.kind = check(cx, domain)
        cx.bind(step, Constructor(variable, variable.kind))
    else:
        variable.kind = signatures.check(cx, domain)
        cx.bind_module(step, variable.kind, variable)
    return Binder(variable, sort, variable.kind)


def bind_parameters(cx: Context, parameters: list[Parameter], modules: bool) -> list[Binder]:
    require(bool(parameters), "there is no parameter")
    require(modules or all(sort != "mod" for _, sort, _ in parameters), "a parameter ranges over modules")
    return [bind_parameter(cx, parameter) for parameter in parameters]


def pi(binders: list[Binder], body: Kind) -> Kind:
    for binder in reversed(binders):
        body = Pi("total", binder, body)
    return body


def kind_type(cx: Context) -> Kind:
    return TYPE


def kind_name(cx: Context) -> Kind:
    return NAME


def kind_row(cx: Context, field: Step) -> Kind:
    return RowKind(check(cx, field))


def kind_singleton(cx: Context, definition: Step, base: Step) -> Kind:
    kind = check(cx, base)
    return Singleton(constructors.at_kind(cx, definition, kind), kind)


def kind_pi(cx: Context, parameters: list[Parameter], body: Step) -> Kind:
    with cx.scope():
        return pi(bind_parameters(cx, parameters, modules=False), check(cx, body))


def kind_record(cx: Context, itself: Step | None, fields: list[tuple[Label, Step]]) -> Kind:
    return signatures.sig_struct(cx, itself, [(label, ("con", kind)) for label, kind in fields])


def kind_static(cx: Context, signature: Step) -> Kind:
    return signatures.check(cx, signature)


RULES: dict[str, Callable[..., Kind]] = {
    "Type": kind_type,
    "Name": kind_name,
    "Row": kind_row,
    "S": kind_singleton,
    "Pi": kind_pi,
    "Sigma": kind_record,
    "Fst": kind_static,
}
