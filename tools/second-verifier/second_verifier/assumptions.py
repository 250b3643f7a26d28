"""Which entries of the built-in libraries may be assumed, and what they say (format.md, "Assumptions")."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from . import grammar, tokens
from .grammar import Sort, Sorted, Step
from .refusal import Refusal, require
from .tokens import Item, Label

FOLDER = Path(__file__).resolve().parents[3] / "certs" / "library"
COMPILERS = ("mlton", "polyml", "smlnj")
BUILT_IN = (
    "ur-prelude",
    "sml-basis",
    *COMPILERS,
    "smlnj-lib",
    "ml-yacc-lib",
    "ml-lpt-lib",
    "cml",
    "smlnj-tools",
    "polyml-lib",
    "mlton-internals",
)
NAMESPACES = {"con": "t", "val": "v", "mod": "s"}
DEFAULT_TYPES = (
    {"Int8.int", "Int16.int", "Int32.int", "Int64.int", "IntInf.int"},
    {"Word8.word", "Word16.word", "Word32.word", "Word64.word"},
)
UNSAFE_PREFIXES = (
    "Unsafe.",
    "MLton.Pointer.",
    "C_Pointer.",
    "Foreign.",
    "RunCall.",
    "PolyML.CodeTree.",
    "PolyML.SaveState.load",
)


@dataclass
class Assumption:
    library: str
    name: str
    sort: Sort

    @property
    def foreign(self) -> bool:
        return self.library not in BUILT_IN

    @property
    def unsafe(self) -> bool:
        if self.foreign or self.sort != "val":
            return False
        last = self.name.rpartition(".")[2]
        return (
            self.name.startswith(UNSAFE_PREFIXES) or last in ("alloc", "uninit") or last.startswith("unsafe")
        )

    def __str__(self) -> str:
        return f"{self.name!a} of {self.library!a}"


def group_of(library: str) -> str:
    return "sml-basis" if library in COMPILERS else library


@cache
def entries(library: str) -> dict[Label, str]:
    """The line of each entry, which is parsed only if it is assumed."""
    lines = tokens.decode((FOLDER / f"{library}.sexp").read_bytes()).splitlines()
    return {tokens.label(line[1 : line.index(" ")]): line for line in lines}


class EntryOperands:
    """The operands of one entry, as new steps over the certificate's assumptions."""

    def __init__(self, place: str, group: str, assumed: dict[tuple[str, Label], Step]) -> None:
        self.place = place
        self.group = group
        self.assumed = assumed
        self.variables: dict[str, Step] = {}

    def binder(self, item: Item) -> Step:
        assert isinstance(item, str)
        self.variables[item] = Step(self.place, "var", (item,))
        return self.variables[item]

    def use(self, item: Item) -> Step:
        if isinstance(item, str):
            return self.variables[item] if item.startswith("'") else self.mention(self.group, item)
        if item[0] == "from":
            return self.mention(group_of(tokens.name(item[1])), item[2])
        return grammar.read_step(self.place, item, self)

    def mention(self, group: str, item: Item) -> Step:
        """Requirement 2."""
        step = self.assumed.get((group, tokens.label(item)))
        if step is None:
            raise Refusal(f"{self.place} mentions {item}, which was not assumed before")
        return step


class Libraries:
    """The assumptions so far."""

    def __init__(self) -> None:
        self.assumptions: list[Assumption] = []
        self.of_compilers: list[Assumption] = []
        self.assumed: dict[tuple[str, Label], Step] = {}

    def admit(self, step: Step, assumption: Assumption) -> Sorted | None:
        """Requirements 1 and 2. Gives the entry's SPEC, or None for a foreign assumption."""
        self.assumptions.append(assumption)
        if assumption.foreign:
            return None
        group, label = group_of(assumption.library), (NAMESPACES[assumption.sort], assumption.name)
        require(label in entries(assumption.library), f"there is no entry {assumption} of that sort")
        require((group, label) not in self.assumed, f"{assumption} is assumed twice")
        if assumption.library in COMPILERS:
            self.admit_compiler(assumption)
        operands = EntryOperands(f"the entry {assumption}", group, self.assumed)
        spec: Sorted = grammar.whole(
            tokens.parse(entries(assumption.library)[label])[1:], operands, grammar.spec
        )
        self.assumed[group, label] = step
        return spec

    def admit_compiler(self, assumption: Assumption) -> None:
        """See "Compilers"."""
        for earlier in self.of_compilers:
            require(earlier.library == assumption.library, "the libraries of two compilers are assumed")
            names = {earlier.name, assumption.name}
            require(
                len(names) == 1 or not any(names <= choices for choices in DEFAULT_TYPES),
                "two choices of one default type are assumed",
            )
        self.of_compilers.append(assumption)
