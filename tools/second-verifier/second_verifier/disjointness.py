"""Atoms, facts and proofs (rules.md, "Disjointness")."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from . import equivalence
from .phrases import Con, Disjoint, Dot, Name, Sigma, Signature
from .reduction import Field, RowItem, bare, component, row_items


def atoms(items: list[RowItem]) -> list[Con]:
    return [item.name if isinstance(item, Field) else item.path for item in items]


def same_atom(a: Con, b: Con) -> bool:
    if isinstance(a, Name) and isinstance(b, Name):
        return a.label == b.label
    return equivalence.eq_path(a, b)


def among(atom: Con, others: list[Con]) -> bool:
    return any(same_atom(atom, other) for other in others)


@dataclass(eq=False)
class Fact:
    left: list[Con]
    right: list[Con]

    @staticmethod
    def of(signature: Disjoint) -> "Fact":
        return Fact(atoms(row_items(signature.left)), atoms(row_items(signature.right)))

    def pairs(self) -> Iterator[tuple[Con, Con]]:
        return product(self.left, self.right)

    def keeps_apart(self, a: Con, b: Con) -> bool:
        return any(among(x, self.left) and among(y, self.right) for x, y in ((a, b), (b, a)))


def facts_of(module: Con, signature: Signature) -> Iterator[Fact]:
    """The facts that a module gives, in the order written."""
    form = bare(signature)
    if isinstance(form, Disjoint):
        yield Fact.of(form)
    elif isinstance(form, Sigma):
        for label, (sort, _) in form.components.items():
            if sort == "mod":
                yield from facts_of(Dot(module, label), component(form, module, label)[1])


def proof(pairs: Iterable[tuple[Con, Con]], facts: list[Fact]) -> list[Fact] | None:
    """`disjoint`: the facts that keep each pair of atoms apart, the first that does for each. None if it fails."""
    used = []
    for a, b in pairs:
        if isinstance(a, Name) and isinstance(b, Name) and a.label != b.label:
            continue
        fact = next((fact for fact in facts if fact.keeps_apart(a, b)), None)
        if fact is None:
            return None
        used.append(fact)
    return used
