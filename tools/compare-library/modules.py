"""Shows that a specification which a real module matches leaves out nothing that a client can see.

The real module's full signature cannot always be written, since it may mention hidden types. So each of
its facts is put to the specification on its own: components, polymorphism, equality and type identities.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from entries import HEAD
from probes import Prober, ToolError


@dataclass(frozen=True)
class Subject:
    """A structure, or a functor's result, with its specification.

    `frame` binds three structures around `@@`. `Real'` is the real one. `Ours'` has the specification and
    nothing more. `Thin'` is the real one under the specification, with its types left transparent.
    """

    name: str
    frame: str
    is_alias: bool = False
    is_functor: bool = False


@dataclass(frozen=True)
class Component:
    subject: Subject
    path: str
    kind: str
    params: str

    @property
    def title(self) -> str:
        return f"{self.subject.name}{self.path}"

    def rebinding(self, root: str) -> str:
        """A declaration for which signet prints the type's definition."""
        if self.kind == "datatype":
            return f"datatype it' = datatype {root}{self.path}"
        return f"type {self.params}it' = {self.params}{root}{self.path}"


def differences(prober: Prober, subjects: list[Subject], own: set[str]) -> Iterator[str]:
    """`own` has the names of the library's structures."""
    components: list[Component] = []
    level = [Component(subject, "", "structure", "") for subject in subjects]
    while level:
        shared: list[Component] = []
        yield from compare_components(prober, level, shared)
        components += shared
        level = [component for component in shared if component.kind == "structure"]
    yield from compare_values(prober, [c for c in components if c.kind == "val"])
    yield from compare_types(prober, [c for c in components if c.kind in ("type", "datatype")], own)
    yield from (f"{c.title} is not compared" for c in components if c.kind == "functor")


def listed(answer: list[str] | str) -> list[str]:
    if isinstance(answer, str):
        raise ToolError(answer)
    return answer


def kinds(lines: list[str]) -> dict[tuple[str, str], tuple[str, str]]:
    """The kind and the type parameters of each component, by its name space and name."""
    found = {}
    for head in filter(None, map(HEAD.fullmatch, lines)):
        kind = {"eqtype": "type", "and": "datatype"}.get(head[1], head[1])
        space = {"datatype": "type", "exception": "val"}.get(kind, kind)
        found[space, head[3]] = (kind, head[2] or "")
    return found


def compare_components(prober: Prober, level: list[Component], shared: list[Component]) -> Iterator[str]:
    """Adds to `shared` the components that both sides have."""
    questions = [(c.subject.frame, f"open {root}{c.path}") for c in level for root in ("Real'", "Ours'")]
    answers = [kinds(listed(answer)) for answer in prober.signatures(questions)]
    for parent, real, ours in zip(level, answers[::2], answers[1::2], strict=True):
        for key in sorted(real.keys() | ours.keys()):
            title = f"{parent.title}.{key[1]}"
            if key not in ours:
                yield f"{real[key][0]} {title} is left out"
            elif key not in real:
                yield f"{ours[key][0]} {title} is not in the real library"
            elif real[key][0] != ours[key][0]:
                yield f"{real[key][0]} {title} is specified with `{ours[key][0]}`"
            else:
                shared.append(Component(parent.subject, f"{parent.path}.{key[1]}", *real[key]))


def compare_values(prober: Prober, values: list[Component]) -> Iterator[str]:
    """A type is as general as another if unifying the two leaves the other as it was."""
    by_subject: dict[Subject, list[Component]] = {}
    for value in values:
        by_subject.setdefault(value.subject, []).append(value)
    questions = [
        (subject.frame, " ".join(f"val v{i} = [Real'{v.path}, {root}{v.path}]" for i, v in enumerate(group)))
        for subject, group in by_subject.items()
        for root in ("Real'", "Thin'")
    ]
    answers = prober.signatures(questions)
    for (subject, group), real, unified in zip(by_subject.items(), answers[::2], answers[1::2], strict=True):
        if isinstance(unified, str):
            yield f"{subject.name} has a value of another type: {unified}"
            continue
        for value, before, after in zip(group, listed(real), unified, strict=True):
            if canonical(before) != canonical(after):
                yield f"val {value.title} is more general in the real library"


def canonical(text: str) -> str:
    """Numbers the type variables by their first occurrence."""
    numbers: dict[str, int] = {}
    return re.sub(r"(?<![\w'])('+)\w+", lambda m: f"{m[1]}{numbers.setdefault(m[0], len(numbers))}", text)


def definition(answer: list[str] | str) -> str:
    """The right side of a printed rebinding, as a bare name if it only renames a type constructor."""
    head, _, body = canonical(listed(answer)[0]).partition(" = ")
    params = head.partition(" ")[2].removesuffix("it'")
    name = body.removeprefix("datatype ").removeprefix(params)
    return body if " " in name else name


def compare_types(prober: Prober, types: list[Component], own: set[str]) -> Iterator[str]:
    """A type that the specification leaves abstract must be new in the real library too."""
    questions = [(t.subject.frame, t.rebinding(root)) for t in types for root in ("Real'", "Ours'")]
    answers = [definition(answer) for answer in prober.signatures(questions)]
    abstract: list[tuple[Component, str]] = []
    for tycon, real, ours in zip(types, answers[::2], answers[1::2], strict=True):
        if tycon.subject.is_alias and real != ours:
            yield f"type {tycon.title} is `{real}`, not `{ours}`"
        elif ours == f"Ours'{tycon.path}":
            abstract.append((tycon, real))

    bodies = [
        body
        for tycon, real in abstract
        for body in (has_equality(tycon, "Real'"), has_equality(tycon, "Ours'"), is_visible(tycon, real))
    ]
    frames = [tycon.subject.frame for tycon, _ in abstract for _ in range(3)]
    holds = [not isinstance(a, str) for a in prober.signatures(list(zip(frames, bodies, strict=True)))]
    owners: dict[tuple[str, str], str] = {}
    for index, (tycon, real) in enumerate(abstract):
        real_equality, our_equality, visible = holds[3 * index : 3 * index + 3]
        root = real.partition(".")[0]
        scope = tycon.subject.name if tycon.subject.is_functor else ""
        is_own = root == "Real'" or (root in own and not scope)
        if " " in real or (visible and not is_own):
            yield f"type {tycon.title} is `{real}`"
        elif owners.setdefault((scope, real), tycon.title) != tycon.title:
            yield f"type {tycon.title} is `{owners[scope, real]}`"
        if real_equality and not our_equality:
            yield f"type {tycon.title} admits equality"


def has_equality(tycon: Component, root: str) -> str:
    """A datatype's equality follows from its constructors, which the match has compared."""
    if tycon.kind == "datatype":
        return ""
    return f"structure Eq : sig eqtype {tycon.params}it' end = struct {tycon.rebinding(root)} end"


def is_visible(tycon: Component, name: str) -> str:
    if " " in name:
        return ""
    if tycon.kind == "datatype":
        return f"datatype it' = datatype {name}"
    return f"type {tycon.params}it' = {tycon.params}{name}"
