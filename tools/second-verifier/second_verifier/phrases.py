"""Kinds, signatures and constructors, once they are checked.

`Fst(S)` is `S` itself (rules.md, "Signatures as kinds"), so kinds and signatures have the same classes.
Phrases are compared by identity, and only the kind of a self variable ever changes.
"""

from dataclasses import dataclass
from typing import TypeAlias

from .grammar import Sort
from .tokens import Label


class Phrase:
    free: "frozenset[Variable] | None" = None
    """Its free variables, once `substitution` has found them."""


Kind: TypeAlias = Phrase
Signature: TypeAlias = Phrase
Con: TypeAlias = Phrase
Path: TypeAlias = tuple[Label, ...]


@dataclass(eq=False)
class Variable(Phrase):
    """A kind variable, or a constructor variable with its natural kind, so that no context is needed.

    A binder is always opened by substitution, so the kind of a variable is never read where it is bound.
    """

    kind: Kind | None = None


@dataclass(eq=False)
class Binder:
    variable: Variable
    sort: Sort
    domain: Kind | None
    """None if it ranges over kinds."""


# Kinds and signatures


@dataclass(eq=False)
class BaseKind(Phrase):
    name: str


TYPE = BaseKind("Type")
NAME = BaseKind("Name")


@dataclass(eq=False)
class RowKind(Phrase):
    field: Kind


@dataclass(eq=False)
class Singleton(Phrase):
    definition: Con
    base: Kind


@dataclass(eq=False)
class Pi(Phrase):
    """A function kind or a functor's signature."""

    flavour: str
    binder: Binder
    body: Kind


@dataclass(eq=False)
class Sigma(Phrase):
    """A record kind or a structure's signature. A component has a type, a kind or a signature, by its sort."""

    itself: Variable
    components: dict[Label, tuple[Sort, Phrase]]


@dataclass(eq=False)
class Where(Phrase):
    """Each path is defined as a constructor, or shares with another path."""

    base: Signature
    clauses: dict[Path, Con | Path]


@dataclass(eq=False)
class Disjoint(Phrase):
    left: Con
    right: Con


@dataclass(eq=False)
class SignatureDefinition(Phrase):
    signature: Signature


# Constructors. The kinds that are written in them are dropped, since equivalence is given a kind.


@dataclass(eq=False)
class Former(Phrase):
    """A base type, `->`, `ref` or `tag`, whose parts are types. A tag's are its result and its argument."""

    name: str
    parts: tuple[Con | None, ...] = ()


@dataclass(eq=False)
class RecordType(Phrase):
    row: Con


@dataclass(eq=False)
class Forall(Phrase):
    totality: str
    binder: Binder
    body: Con


@dataclass(eq=False)
class Data(Phrase):
    subject: Con
    summands: dict[Label, Con | None]


@dataclass(eq=False)
class Lambda(Phrase):
    variable: Variable
    body: Con


@dataclass(eq=False)
class Apply(Phrase):
    function: Con
    argument: Con | Kind


@dataclass(eq=False)
class Record(Phrase):
    fields: dict[Label, Con]


@dataclass(eq=False)
class Dot(Phrase):
    record: Con
    label: Label


@dataclass(eq=False)
class Name(Phrase):
    label: Label


@dataclass(eq=False)
class Row(Phrase):
    fields: list[tuple[Con, Con]]


@dataclass(eq=False)
class Concat(Phrase):
    left: Con
    right: Con


@dataclass(eq=False)
class Map(Phrase):
    function: Con
    row: Con


EXN = Former("exn")


def dots(record: Con, path: Path) -> Con:
    for label in path:
        record = Dot(record, label)
    return record


def product(fields: dict[Label, Con]) -> Con:
    return RecordType(Row([(Name(label), content) for label, content in fields.items()]))
