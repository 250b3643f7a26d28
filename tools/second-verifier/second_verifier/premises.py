"""The conventions that hold for every rule (rules.md, "Judgments")."""

from typing import TypeVar

from .context import Constructor, Module
from .equivalence import equal
from .grammar import Sort
from .phrases import TYPE, Con, Former, Kind, Phrase, Sigma, Signature
from .reduction import bare, component, reduce
from .refusal import Refusal, require
from .subsignature import below
from .tokens import Label

Form = TypeVar("Form", bound=Phrase)
Content = TypeVar("Content")


def has_kind(found: Constructor, kind: Kind) -> Con:
    require(below(found.con, found.kind, kind, as_kinds=True), "a constructor does not have the kind")
    return found.con


def has_signature(found: Module, signature: Signature) -> None:
    require(
        below(found.static, found.signature, signature, as_kinds=False),
        "a module does not have the signature",
    )


def same_type(a: Con, b: Con) -> None:
    require(equal(a, b, TYPE), "two types are not equal")


def kind_form(kind: Kind, form: type[Form]) -> Form:
    found = bare(kind)
    if not isinstance(found, form):
        raise Refusal(f"a kind or signature is not of the form {form.__name__}")
    return found


def type_form(con: Con, form: type[Form]) -> Form:
    found = reduce(con)
    if not isinstance(found, form):
        raise Refusal(f"a type is not of the form {form.__name__}")
    return found


def parts_of(con: Con, former: str) -> tuple[Con, Con | None]:
    """The first part of a `->`, `ref` or `tag`, and the second if it has one."""
    found = reduce(con)
    if not isinstance(found, Former) or found.name != former:
        raise Refusal(f"a type is not of the form `{former}`")
    first, second = (*found.parts, None)[:2]
    assert first is not None
    return first, second


def component_of(kind: Kind, record: Con, label: Label, *sorts: Sort) -> Phrase:
    """What a kind or signature says of `record.label`, which must be of one of these sorts."""
    sigma = kind_form(kind, Sigma)
    require(label in sigma.components, "there is no such component")
    sort, classifier = component(sigma, record, label)
    require(sort in sorts, "the component is of another sort")
    return classifier


def projectible(module: Module) -> Con:
    if module.static is None:
        raise Refusal("a module is not projectible")
    return module.static


def distinct(fields: list[tuple[Label, Content]]) -> list[tuple[Label, Content]]:
    require(len(dict(fields)) == len(fields), "a label is repeated")
    return fields
