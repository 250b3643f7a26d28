"""`S signature` (rules.md, "Signatures")."""

from collections.abc import Callable
from itertools import permutations

from . import constructors, kinds
from .context import Constructor, Context
from .grammar import Parameter, Sorted, Step
from .phrases import (
    Con,
    Disjoint,
    Dot,
    Kind,
    Path,
    Phrase,
    Pi,
    Sigma,
    Signature,
    SignatureDefinition,
    Singleton,
    Variable,
    Where,
)
from .premises import component_of, distinct, has_kind, kind_form
from .reduction import field_kind, path_kind, unrefined
from .refusal import require
from .tokens import Label


def check(cx: Context, step: Step) -> Signature:
    return cx.shared(step, RULES, "a signature")


def specification(cx: Context, spec: Sorted) -> Phrase:
    """The type, kind or signature of a SPEC."""
    sort, step = spec
    if sort == "val":
        return constructors.a_type(cx, step)
    return kinds.check(cx, step) if sort == "con" else check(cx, step)


def hides_no_type(kind: Kind) -> bool:
    """See "Signatures that hide no type"."""
    match unrefined(kind):
        case Singleton() | Disjoint() | SignatureDefinition():
            return True
        case Pi(flavour, _, body):
            return flavour == "generative" or hides_no_type(body)
        case Sigma(_, components):
            module = Variable(kind)
            static = [label for label, (sort, _) in components.items() if sort != "val"]
            return all(hides_no_type(field_kind(kind, module, label)) for label in static)
    return False


def sig_struct(cx: Context, itself: Step | None, components: list[tuple[Label, Sorted]]) -> Signature:
    variable = Variable()
    variable.kind = so_far = Sigma(variable, {})
    with cx.scope():
        if itself is not None:
            cx.bind(itself, Constructor(variable, so_far))
        for label, spec in distinct(components):
            classifier = specification(cx, spec)
            # The kind of the self variable has only the components before the one that is being checked.
            variable.kind = so_far = Sigma(variable, {**so_far.components, label: (spec[0], classifier)})
            if itself is not None:
                cx.meanings[itself] = Constructor(variable, so_far)
            if spec[0] == "mod":
                cx.add_facts(Dot(variable, label), classifier)
    return so_far


def functor_signature(cx: Context, flavour: str, parameter: Parameter, result: Step) -> Pi:
    """The premises of `sig-functor`, which leave the parameter in scope."""
    require(parameter[1] == "mod", "a functor's parameter does not range over modules")
    functor = Pi(flavour, kinds.bind_parameter(cx, parameter), check(cx, result))
    require(flavour != "total" or hides_no_type(functor.body), "a total functor hides a type")
    return functor


def sig_functor(cx: Context, flavour: str, parameter: Parameter, result: Step) -> Signature:
    with cx.scope():
        return functor_signature(cx, flavour, parameter, result)


def follow(signature: Signature, module: Con, path: Path) -> Constructor:
    """`module.path`, which must lead to a component that is not a value."""
    require(bool(path), "a path is empty")
    found = Constructor(module, signature)
    for label in path:
        component_of(found.kind, found.con, label, "con", "mod")
        found = Constructor(Dot(found.con, label), field_kind(found.kind, found.con, label))
    return found


def comes_earlier(signature: Signature, module: Con, other: Path, path: Path) -> bool:
    for depth, (first, second) in enumerate(zip(other, path, strict=False)):
        if first != second:
            labels = list(kind_form(path_kind(signature, module, path[:depth]), Sigma).components)
            return labels.index(first) < labels.index(second)
    return False


def sig_where(cx: Context, base: Step, clauses: list[tuple[Path, Step | Path]]) -> Signature:
    signature = check(cx, base)
    for (path, _), (other, _) in permutations(clauses, 2):
        require(other[: len(path)] != path, "one path is a prefix of another")
    module = Variable(signature)
    definitions: dict[Path, Con | Path] = {}
    for path, definition in clauses:
        kind = follow(signature, module, path).kind
        if isinstance(definition, Step):
            definitions[path] = constructors.at_kind(cx, definition, kind)
        else:
            shared = follow(signature, module, definition)
            require(comes_earlier(signature, module, definition, path), "a shared path does not come earlier")
            has_kind(shared, kind)
            definitions[path] = definition
    return Where(signature, definitions)


def sig_named(cx: Context, name: str, signature: Step) -> Signature:
    return check(cx, signature)


def sig_disjoint(cx: Context, left: Step, right: Step) -> Disjoint:
    return Disjoint(constructors.a_row(cx, left)[0], constructors.a_row(cx, right)[0])


def sig_definition(cx: Context, signature: Step) -> Signature:
    return SignatureDefinition(check(cx, signature))


RULES: dict[str, Callable[..., Signature]] = {
    "sig": sig_struct,
    "funsig": sig_functor,
    "where": sig_where,
    "named": sig_named,
    "disjoint": sig_disjoint,
    "sigdef": sig_definition,
}
