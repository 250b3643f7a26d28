"""Reads the entries of a built-in library, in the format of elab/sml/src/basis/entries.rs."""

import re
from dataclasses import dataclass
from pathlib import Path

HEAD = re.compile(r"(\w+)\s+((?:'\w+|\([^)]*\))\s+)?([^\s(]+)\s*(.*)", re.DOTALL)


@dataclass(frozen=True)
class Entry:
    """`KEYWORD PARAMS NAME REST`, on one line."""

    keyword: str
    params: str
    name: str
    rest: str

    @property
    def title(self) -> str:
        return f"{self.keyword} {self.name}"

    @property
    def is_private(self) -> bool:
        return "'" in self.name

    @property
    def is_definition(self) -> bool:
        return self.rest.startswith("=")

    @property
    def body(self) -> str:
        """What follows the `:` or the `=`."""
        return self.rest[1:].strip()


@dataclass(frozen=True)
class FunctorSpec:
    """`(NAME : PARAMETER) : RESULT`. A parameter that is written as specifications has no name."""

    name: str | None
    parameter: str
    result: str


def parse_entries(text: str) -> list[Entry]:
    """Also reads the output of `signet types`, where an `end` may stand in column 0."""
    text = re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)
    pieces = (" ".join(piece.split()) for piece in re.split(r"\n(?!end\b)(?=\S)", text))
    heads = (HEAD.fullmatch(piece) for piece in pieces)
    return [Entry(head[1], head[2] or "", head[3], head[4]) for head in heads if head]


def read_folder(folder: Path) -> list[Entry]:
    return [entry for file in sorted(folder.glob("*.sig")) for entry in parse_entries(file.read_text())]


def functor_spec(entry: Entry) -> FunctorSpec | None:
    """The parts of a functor specification, unless it is curried, an alias, or given by a `funsig`."""
    depth = 0
    for at, char in enumerate(entry.rest):
        depth += (char == "(") - (char == ")")
        if depth == 0:
            inside, after = entry.rest[1:at].strip(), entry.rest[at + 1 :].strip()
            if at == 0 or not after.startswith(":"):
                return None
            if named := re.fullmatch(r"([\w']+) : (.*)", inside):
                return FunctorSpec(named[1], named[2], after[1:])
            return FunctorSpec(None, f"sig {inside} end", after[1:])
    return None
