"""`c ≡ c' :: K`, of constructors that are known to have the kind (rules.md, "Equivalence")."""

from functools import lru_cache

from . import subsignature
from .phrases import (
    NAME,
    TYPE,
    Apply,
    Con,
    Data,
    Disjoint,
    Dot,
    Forall,
    Former,
    Kind,
    Name,
    Pi,
    RecordType,
    RowKind,
    Sigma,
    SignatureDefinition,
    Singleton,
    Variable,
)
from .reduction import (
    Field,
    RowItem,
    Unknown,
    applied,
    component,
    known_form,
    natural_kind,
    reduce,
    row_items,
    unrefined,
)
from .substitution import instantiate


def equal(a: Con, b: Con, kind: Kind) -> bool:
    if a is b:  # eq-same
        return True
    match unrefined(kind):
        case Singleton() | Disjoint() | SignatureDefinition():  # eq-trivial
            return True
        case Pi() as pi:
            return eq_pi(a, b, pi)
        case Sigma() as sigma:
            return eq_record(a, b, sigma)
        case RowKind(field):
            return eq_row(a, b, field)
        case _:
            return equal_forms(a, b)


@lru_cache(maxsize=1 << 14)  # eq-known
def equal_forms(a: Con, b: Con) -> bool:
    """Equivalence at `Type`, `Name` or a kind variable."""
    match reduce(a), reduce(b):
        case Former() as left, Former() as right:
            return eq_former(left, right)
        case Name(label), Name(other):  # eq-former
            return label == other
        case RecordType(row), RecordType(other_row):  # eq-former
            return equal(row, other_row, RowKind(TYPE))
        case Forall() as left, Forall() as right:
            return eq_forall(left, right)
        case Data() as left, Data() as right:
            return eq_data(left, right)
        case left, right:
            return eq_path(left, right)
    raise AssertionError("the last case matches every pair")


def equal_or_absent(a: Con | None, b: Con | None) -> bool:
    if a is None or b is None:
        return a is b
    return equal(a, b, TYPE)


def eq_pi(a: Con, b: Con, kind: Pi) -> bool:
    argument = Variable(kind.binder.domain)
    return equal(Apply(a, argument), Apply(b, argument), instantiate(kind, argument))


def eq_record(a: Con, b: Con, kind: Sigma) -> bool:
    return all(
        equal(Dot(a, label), Dot(b, label), component(kind, a, label)[1])
        for label, (sort, _) in kind.components.items()
        if sort != "val"
    )


def eq_kind(a: Kind, b: Kind) -> bool:
    return subsignature.equivalent(a, b, as_kinds=True)


def eq_row(a: Con, b: Con, field: Kind) -> bool:
    return without(row_items(a), row_items(b), field) == []


def without(items: list[RowItem], taken: list[RowItem], field: Kind) -> list[RowItem] | None:
    """`items`, less the first one left that pairs with each of `taken`. None if one has no pair."""
    rest = list(items)
    for item in taken:
        pair = next((other for other in rest if pair_off(other, item, field)), None)
        if pair is None:
            return None
        rest.remove(pair)
    return rest


def pair_off(a: RowItem, b: RowItem, field: Kind) -> bool:
    if isinstance(a, Field) and isinstance(b, Field):
        return equal(a.name, b.name, NAME) and equal(a.content, b.content, field)
    if isinstance(a, Unknown) and isinstance(b, Unknown) and eq_path(a.path, b.path):
        content = Variable(known_form(natural_kind(a.path), RowKind).field)
        return equal(applied(a.functions, content), applied(b.functions, content), field)
    return False


def eq_former(a: Former, b: Former) -> bool:
    return a.name == b.name and all(equal_or_absent(x, y) for x, y in zip(a.parts, b.parts, strict=True))


def eq_forall(a: Forall, b: Forall) -> bool:
    if a.totality != b.totality or a.binder.sort != b.binder.sort:
        return False
    domain, other = a.binder.domain, b.binder.domain
    if domain and other and not subsignature.equivalent(domain, other, as_kinds=a.binder.sort == "con"):
        return False
    argument = Variable(domain)
    return equal(instantiate(a, argument), instantiate(b, argument), TYPE)


def eq_data(a: Data, b: Data) -> bool:
    return (
        equal(a.subject, b.subject, TYPE)
        and a.summands.keys() == b.summands.keys()
        and all(equal_or_absent(argument, b.summands[label]) for label, argument in a.summands.items())
    )


def eq_path(a: Con, b: Con) -> bool:
    """Whether two reduced constructors are equal paths."""
    if isinstance(a, Dot) and isinstance(b, Dot):
        return a.label == b.label and eq_path(a.record, b.record)
    if isinstance(a, Apply) and isinstance(b, Apply) and eq_path(a.function, b.function):
        domain = known_form(natural_kind(a.function), Pi).binder.domain
        return eq_kind(a.argument, b.argument) if domain is None else equal(a.argument, b.argument, domain)
    return isinstance(a, Variable) and a is b
