"""`A ≤ B` of a given `v`, as kinds or as signatures (rules.md, "Subkinding and subsignature")."""

from . import disjointness, equivalence
from .phrases import (
    TYPE,
    Apply,
    Con,
    Disjoint,
    Dot,
    Kind,
    Pi,
    RowKind,
    Sigma,
    SignatureDefinition,
    Singleton,
    Variable,
    Where,
    dots,
)
from .reduction import bare, component, defined_as, path_kind
from .substitution import instantiate
from .tokens import Label

SIGNATURE_FLAVOURS = {"total": 0, "applicative": 1, "generative": 2}
KIND_FLAVOURS = {"total": 0, "applicative": 0, "generative": 2}


def below(v: Con | None, a: Kind, b: Kind, as_kinds: bool) -> bool:
    """Whether `v`, which has `a`, also has `b`. With no `v`, it is asked of a new variable."""
    if v is None:
        v = Variable(a)
    if b is a or b is bare(a):  # sub-same
        return True
    match bare(a), b:
        case _, Singleton() as singleton:
            return sub_singleton(v, a, singleton, as_kinds)
        case _, Where() as where:
            return sub_where(v, a, where, as_kinds)
        case _, Disjoint() | SignatureDefinition() if as_kinds:  # sub-base, of the top kind
            return True
        case RowKind(field), RowKind(other):  # sub-base
            return equivalent(field, other, as_kinds=True)
        case Pi() as pi, Pi() as other_pi:
            return sub_pi(v, pi, other_pi, as_kinds)
        case Sigma() as sigma, Sigma() as other_sigma:
            return sub_record(v, sigma, other_sigma, as_kinds)
        case Disjoint() as fact, Disjoint() as other_fact:
            return sub_disjoint(fact, other_fact)
        case SignatureDefinition(signature), SignatureDefinition(other):  # sub-definition
            return equivalent(signature, other, as_kinds=False)
    return False


def equivalent(a: Kind, b: Kind, as_kinds: bool) -> bool:
    return below(None, a, b, as_kinds) and below(None, b, a, as_kinds)


def sub_singleton(v: Con, a: Kind, b: Singleton, as_kinds: bool) -> bool:
    return below(v, a, b.base, as_kinds) and equivalence.equal(v, b.definition, b.base)


def sub_where(v: Con, a: Kind, b: Where, as_kinds: bool) -> bool:
    return below(v, a, b.base, as_kinds) and all(
        equivalence.equal(dots(v, path), defined_as(clause, v), path_kind(b.base, v, path))
        for path, clause in b.clauses.items()
    )


def sub_pi(v: Con, a: Pi, b: Pi, as_kinds: bool) -> bool:
    order = KIND_FLAVOURS if as_kinds else SIGNATURE_FLAVOURS
    domain, narrower = a.binder.domain, b.binder.domain
    if order[a.flavour] > order[b.flavour] or (domain is None) != (narrower is None):
        return False
    argument = Variable(narrower)
    if domain and narrower and not below(argument, narrower, domain, as_kinds):
        return False
    return below(Apply(v, argument), instantiate(a, argument), instantiate(b, argument), as_kinds)


def sub_record(v: Con, a: Sigma, b: Sigma, as_kinds: bool) -> bool:
    # In the order of `b`, since what it says of a component is well formed only if `v` meets the earlier ones.
    return all(
        sub_component(v, a, b, label, as_kinds)
        for label, (sort, _) in b.components.items()
        if not (as_kinds and sort == "val")
    )


def sub_component(v: Con, a: Sigma, b: Sigma, label: Label, as_kinds: bool) -> bool:
    if label not in a.components:
        return False
    sort, given = component(a, v, label)
    wanted_sort, wanted = component(b, v, label)
    if as_kinds:
        return sort != "val" and below(Dot(v, label), given, wanted, as_kinds=True)
    if sort != wanted_sort:
        return False
    if sort == "val":  # sub-val
        return equivalence.equal(given, wanted, TYPE)
    return below(Dot(v, label), given, wanted, as_kinds=sort == "con")  # sub-con, or a module


def sub_disjoint(a: Disjoint, b: Disjoint) -> bool:
    fact = disjointness.Fact.of(a)
    return disjointness.proof(disjointness.Fact.of(b).pairs(), [fact]) is not None
