"""What is in scope, and what each checked step depends on (rules.md, "Scope and sharing")."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias, TypeVar, cast

from .disjointness import Fact, atoms, facts_of, proof
from .grammar import Step
from .phrases import Con, Kind, Signature, Variable
from .reduction import RowItem
from .refusal import Refusal, require


@dataclass
class Constructor:
    """`c :: K`"""

    con: Con
    kind: Kind


@dataclass
class Term:
    """`e : τ`"""

    type: Con
    valuable: bool


@dataclass
class Module:
    """`M : S`, with its static part if it is projectible."""

    signature: Signature
    static: Con | None
    valuable: bool


Meaning: TypeAlias = Variable | Constructor | Term | Module
"""What a variable or an assumption stands for. A `Variable` is a kind variable."""

Conclusion = TypeVar("Conclusion")


@dataclass(eq=False)
class Dependency:
    """A variable, a fact or an assumption's specification: something that a step may depend on."""

    in_scope: bool = True


class Context:
    def __init__(self) -> None:
        # Every variable that was ever bound, and every assumption.
        self.meanings: dict[Step, Meaning] = {}
        # The facts and dependencies in scope, oldest first.
        self.facts: list[Fact] = []
        self.stack: list[Dependency] = []
        # Assumptions and their facts have no entry here, since they do not count.
        self.dependencies: dict[Step | Fact, Dependency] = {}
        # What the step that is being checked depends on so far.
        self.used: set[Dependency] = set()
        self.kept: dict[Step, tuple[object, set[Dependency]]] = {}
        # The specification of the assumption that is being checked.
        self.excuse: Dependency | None = None

    def enter(self) -> Dependency:
        self.stack.append(Dependency())
        return self.stack[-1]

    def bind(self, variable: Step, meaning: Meaning) -> None:
        require(variable.record == "var", "a binder's operand is not a variable")
        require(variable not in self.meanings, "a variable is bound twice")
        self.meanings[variable] = meaning
        self.dependencies[variable] = self.enter()

    def bind_module(self, variable: Step, signature: Signature, static: Con) -> None:
        self.bind(variable, Module(signature, static, valuable=True))
        self.add_facts(static, signature)

    def add_facts(self, module: Con, signature: Signature) -> None:
        for fact in facts_of(module, signature):
            self.facts.append(fact)
            self.dependencies[fact] = self.enter()

    def depend_on(self, used: Step | Fact) -> None:
        if used in self.dependencies:
            require(self.dependencies[used].in_scope, "a variable is out of scope")
            self.used.add(self.dependencies[used])

    def lookup(self, step: Step) -> Meaning | None:
        """`var`: what a variable or an assumption stands for. None for any other step."""
        if step.record not in ("var", "assume"):
            return None
        require(step in self.meanings, "a variable is not bound")
        self.depend_on(step)
        return self.meanings[step]

    @contextmanager
    def scope(self, widens: bool = False) -> Iterator[None]:
        """Items 3 and 4. It `widens` if it is that of an arm, a `let`, a `gen` or a functor expression."""
        depth, facts = len(self.stack), len(self.facts)
        yield
        ended = self.stack[depth:]
        del self.stack[depth:], self.facts[facts:]
        for dependency in ended:
            dependency.in_scope = False
        if widens and not self.used.isdisjoint(ended):
            # Scopes nest, so the newest thing in scope stands for all of them.
            self.used.update(self.stack[-1:])
        self.used.difference_update(ended)

    def shared(self, step: Step, rules: Mapping[str, Callable[..., Conclusion]], sort: str) -> Conclusion:
        """`shared` if it applies, and otherwise the step's own rule."""
        require(step.record in rules, f"{step.place} is not {sort}")
        if step not in self.kept or not all(dependency.in_scope for dependency in self.kept[step][1]):
            outer, self.used = self.used, set()
            self.kept[step] = self.apply(step, rules, sort), self.used
            self.used = outer
        conclusion, used = self.kept[step]
        self.used |= used
        return cast(Conclusion, conclusion)

    def apply(
        self, step: Step, rules: Mapping[str, Callable[..., Conclusion]], sort: str, *given: object
    ) -> Conclusion:
        require(step.record in rules, f"{step.place} is not {sort}")
        try:
            return rules[step.record](self, *given, *step.operands)
        except Refusal as refusal:
            refusal.locate(f"{step.place}, {step.record}")
            raise

    def disjoint(self, left: list[RowItem], right: list[RowItem]) -> None:
        """`disjoint`. An assumption excuses a failure, by item 5."""
        facts = proof(product(atoms(left), atoms(right)), self.facts)
        if facts is not None:
            for fact in facts:
                self.depend_on(fact)
        elif self.excuse is not None:
            self.used.add(self.excuse)
        else:
            raise Refusal("rows are not known to be disjoint")
