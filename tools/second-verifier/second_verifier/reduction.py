"""Natural kinds, weak head normal forms and the normal form of a row (rules.md, "Reduction")."""

from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from .grammar import Sort
from .phrases import (
    Apply,
    Con,
    Concat,
    Dot,
    Kind,
    Lambda,
    Map,
    Path,
    Phrase,
    Pi,
    Record,
    Row,
    Sigma,
    Singleton,
    Variable,
    Where,
    dots,
)
from .substitution import instantiate, substitute
from .tokens import Label

Form = TypeVar("Form", bound=Phrase)


def bare(kind: Kind) -> Kind:
    """The kind or signature without its outermost singletons and `where`s."""
    while isinstance(kind, Singleton | Where):
        kind = kind.base
    return kind


def known_form(kind: Kind, form: type[Form]) -> Form:
    """A kind whose form an earlier check has settled. If it has another, the verifier is at fault."""
    found = bare(kind)
    if not isinstance(found, form):
        raise TypeError(f"expected {form.__name__}, found {type(found).__name__}")
    return found


def unrefined(kind: Kind) -> Kind:
    """The kind or signature without its outermost `where`s."""
    while isinstance(kind, Where):
        kind = kind.base
    return kind


def component(sigma: Sigma, record: Con, label: Label) -> tuple[Sort, Phrase]:
    """What `sigma` says of `record.label`."""
    sort, classifier = sigma.components[label]
    return sort, substitute(classifier, sigma.itself, record)


def defined_as(clause: Con | Path, module: Con) -> Con:
    """The definition that a clause of a `where` gives in this module."""
    return clause if isinstance(clause, Phrase) else dots(module, clause)


def field_kind(kind: Kind, record: Con, label: Label) -> Kind:
    """The natural kind of `record.label`, which keeps the definitions of the record's kind."""
    if isinstance(kind, Singleton):
        return Singleton(Dot(kind.definition, label), field_kind(kind.base, record, label))
    if isinstance(kind, Where):
        field = field_kind(kind.base, record, label)
        inner = {path[1:]: defined_as(c, record) for path, c in kind.clauses.items() if path[0] == label}
        if () in inner:
            return Singleton(inner[()], field)
        return Where(field, {**inner}) if inner else field
    return component(known_form(kind, Sigma), record, label)[1]


def path_kind(kind: Kind, record: Con, path: Path) -> Kind:
    for label in path:
        kind, record = field_kind(kind, record, label), Dot(record, label)
    return kind


def natural_kind(path: Con) -> Kind:
    match path:
        case Variable(kind) if kind is not None:
            return kind
        case Apply(function, argument):
            return instantiate(known_form(natural_kind(function), Pi), argument)
        case Dot(record, label):
            return field_kind(natural_kind(record), record, label)
    raise AssertionError(f"{type(path).__name__} is not a path")


def is_path(normal: Con) -> bool:
    return isinstance(normal, Variable | Apply | Dot)


def reduce(con: Con) -> Con:
    """The weak head normal form."""
    while is_path(con):
        if isinstance(con, Apply):
            function = reduce(con.function)
            if isinstance(function, Lambda):  # beta
                con = substitute(function.body, function.variable, con.argument)
                continue
            con = con if function is con.function else Apply(function, con.argument)
        elif isinstance(con, Dot):
            record = reduce(con.record)
            if isinstance(record, Record):  # beta-record
                con = record.fields[con.label]
                continue
            con = con if record is con.record else Dot(record, con.label)
        kind = unrefined(natural_kind(con))
        if not isinstance(kind, Singleton):
            break
        con = kind.definition  # unfold
    return con


@dataclass(eq=False)
class Field:
    name: Con
    """Reduced: a label or a path."""
    content: Con


@dataclass(eq=False)
class Unknown:
    path: Con
    functions: tuple[Con, ...]
    """The functions whose composition is mapped over it, innermost first."""


RowItem: TypeAlias = Field | Unknown


def applied(functions: tuple[Con, ...], argument: Con) -> Con:
    for function in functions:
        argument = Apply(function, argument)
    return argument


def row_items(row: Con, functions: tuple[Con, ...] = ()) -> list[RowItem]:
    """The normal form of a row, with these functions mapped over it."""
    match reduce(row):
        case Row(fields):
            return [Field(reduce(name), applied(functions, content)) for name, content in fields]
        case Concat(left, right):
            return row_items(left, functions) + row_items(right, functions)
        case Map(function, inner):
            return row_items(inner, (function, *functions))
        case path:
            return [Unknown(path, functions)]


def row_of(items: list[RowItem]) -> Con:
    """A row whose normal form is these items."""
    row: Con = Row([])
    for item in items:
        if isinstance(item, Field):
            part: Con = Row([(item.name, item.content)])
        else:
            part = item.path
            for function in item.functions:
                part = Map(function, part)
        row = Concat(row, part)
    return row
