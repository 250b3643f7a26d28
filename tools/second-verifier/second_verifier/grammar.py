"""The operands of each record (format.md, "Steps"), in a certificate or in a library's entry."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, Protocol, TypeAlias

from . import tokens
from .refusal import Refusal, require
from .tokens import Item, Label

Sort: TypeAlias = Literal["kind", "con", "val", "mod"]


@dataclass(eq=False)
class Step:
    """A record. Its operands have the shapes that `RECORDS` gives, and are the arguments of its rule."""

    place: str
    record: str
    operands: tuple[Any, ...]


Sorted: TypeAlias = tuple[Sort, Step]
"""A SPEC, an ARGUMENT or a COMPONENT."""

Parameter: TypeAlias = tuple[Step, Sort, Step | None]
"""The variable, what it ranges over, and its kind or signature if it has one."""


class Operands(Protocol):
    """How operands are written: as numbers in a certificate, and nested in a library."""

    def use(self, item: Item) -> Step: ...

    def binder(self, item: Item) -> Step: ...


class Cursor:
    """The items of a list that are not yet read."""

    def __init__(self, items: list[Item], operands: Operands) -> None:
        self.rest = items[::-1]
        self.operands = operands

    def peek(self) -> Item:
        require(bool(self.rest), "an operand is missing")
        return self.rest[-1]

    def take(self) -> Item:
        self.peek()
        return self.rest.pop()

    def skip(self, keyword: str) -> bool:
        found = self.rest[-1:] == [keyword]
        if found:
            self.rest.pop()
        return found


Part: TypeAlias = Callable[[Cursor], Any]


def whole(items: list[Item], operands: Operands, part: Part) -> Any:  # noqa: ANN401
    cursor = Cursor(items, operands)
    result = part(cursor)
    require(not cursor.rest, "there are too many operands")
    return result


def sequence(*parts: Part) -> Part:
    return lambda cursor: tuple(part(cursor) for part in parts)


def listed(part: Part) -> Part:
    return lambda cursor: whole(tokens.items(cursor.take()), cursor.operands, part)


def optional(part: Part) -> Part:
    return lambda cursor: None if cursor.skip("-") else part(cursor)


def many(part: Part) -> Part:
    def read(cursor: Cursor) -> list[Any]:
        results = []
        while cursor.rest:
            results.append(part(cursor))
        return results

    return read


def one_of(*keywords: str) -> Part:
    def read(cursor: Cursor) -> Item:
        require(cursor.peek() in keywords, f"expected one of: {', '.join(keywords)}")
        return cursor.take()

    return read


def sorted_step(default: Sort, *marked: Sort) -> Part:
    """An operand, after the keyword of its sort unless that is the default."""

    def read(cursor: Cursor) -> Sorted:
        for sort in marked:
            if cursor.skip(sort):
                return sort, step(cursor)
        return default, step(cursor)

    return read


def step(cursor: Cursor) -> Step:
    return cursor.operands.use(cursor.take())


def binder(cursor: Cursor) -> Step:
    return cursor.operands.binder(cursor.take())


def label(cursor: Cursor) -> Label:
    return tokens.label(cursor.take())


def name(cursor: Cursor) -> str:
    return tokens.name(cursor.take())


def labelled(part: Part) -> Part:
    return many(sequence(label, part))


def numbered(cursor: Cursor) -> list[tuple[Label, Step]]:
    return list(enumerate(many(step)(cursor), 1))


def parameter_items(cursor: Cursor) -> Parameter:
    variable = binder(cursor)
    if cursor.skip("kind"):
        return variable, "kind", None
    if cursor.skip("mod"):
        return variable, "mod", step(cursor)
    return variable, "con", step(cursor)


def literal(cursor: Cursor) -> str:
    """A LITERAL. Only the name of its base type matters to the rules."""
    item = cursor.take()
    if item == "word" or item == "real":
        tokens.bits(cursor.take())
        return str(item)
    if item == "char":
        require(tokens.index(cursor.take()) < 256, "a character is not a byte")
        return "char"
    if isinstance(item, str) and item.startswith('"'):
        tokens.string(item)
        return "string"
    tokens.integer(item)
    return "int"


def path(cursor: Cursor) -> tuple[Label, ...]:
    return tuple(listed(many(label))(cursor))


def clause(cursor: Cursor) -> tuple[tuple[Label, ...], Step | tuple[Label, ...]]:
    return path(cursor), (path(cursor) if cursor.skip("shares") else step(cursor))


parameter = listed(parameter_items)
parameters = listed(many(parameter))
spec = sorted_step("val", "con", "mod")
totality = one_of("total", "partial")
flavour = one_of("total", "applicative", "generative")
pairs = many(sequence(step, step))
declarations = listed(many(step))

BASE_TYPES = ("int", "word", "real", "char", "string", "exn")

RECORDS: dict[str, tuple[Part, ...]] = {
    "var": (name,),
    "assume": (name, name, spec),
    "declare": (step,),
    "claim": (step, step),
    "Type": (),
    "Name": (),
    "Row": (step,),
    "S": (step, step),
    "Pi": (parameters, step),
    "Sigma": (optional(binder), labelled(step)),
    "Fst": (step,),
    **{base: () for base in BASE_TYPES},
    "->": (step, step),
    "ref": (step,),
    "$": (step,),
    "product": (labelled(step),),
    "*": (numbered,),
    "forall": (totality, parameters, step),
    "data": (step, labelled(optional(step))),
    "tag": (optional(step), step),
    "lam": (parameters, step, step),
    "capp": (step, step),
    "kapp": (step, step),
    "crecord": (labelled(step),),
    "cdot": (step, label),
    "name": (label,),
    "row": (step, pairs),
    "++": (step, step),
    "map": (step, step, step),
    "sig": (optional(binder), labelled(spec)),
    "funsig": (flavour, parameter, step),
    "where": (step, many(clause)),
    "named": (name, step),
    "disjoint": (step, step),
    "sigdef": (step,),
    "lit": (literal,),
    "fn": (step, pairs),
    "app": (step, step),
    "case": (step, pairs),
    "handle": (step, pairs),
    "raise": (step, step),
    "let": (step, declarations, step),
    "gen": (totality, parameters, step, step),
    "inst": (step, many(sorted_step("con", "kind", "mod"))),
    "ctor": (step, label),
    "make": (step, optional(step)),
    "dot": (step, label),
    "record": (labelled(step),),
    "tuple": (numbered,),
    "select": (step, label),
    "field": (step, step),
    "project": (step, step),
    "join": (step, step),
    "cut": (step, step),
    "wild": (),
    "plit": (literal,),
    "precord": (labelled(step),),
    "ptuple": (numbered,),
    "pmake": (step, optional(step)),
    "pref": (step,),
    "pand": (step, step),
    "por": (step, step),
    "struct": (labelled(spec),),
    "mdot": (step, label),
    "seal": (step, step),
    "ascribe": (step, step),
    "mlet": (step, declarations, step),
    "functor": (flavour, parameter, step, step),
    "apply": (step, step),
    "prove": (step, step),
    "signature": (step,),
    "val": (step, step),
    "rec": (many(listed(sequence(binder, step, step))),),
    "type": (binder, step),
    "datatype": (many(listed(sequence(binder, step, binder, step))),),
    "exception": (binder, optional(step)),
    "module": (binder, step),
}


def read_step(place: str, items: list[Item], operands: Operands) -> Step:
    """`RULE OPERAND…`"""
    record = items[0] if items else None
    if not isinstance(record, str) or record not in RECORDS:
        raise Refusal("expected the name of a rule")
    return Step(place, record, whole(items[1:], operands, sequence(*RECORDS[record])))
