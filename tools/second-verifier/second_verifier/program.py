"""`assume`, `declare` and `claim` (rules.md, "The program")."""

from . import declarations, modules, reader, signatures
from .assumptions import Assumption, Libraries
from .context import Constructor, Context, Module, Term
from .disjointness import facts_of
from .equivalence import equal
from .grammar import Sort, Sorted, Step
from .phrases import TYPE, Phrase, Variable
from .refusal import Refusal, require
from .subsignature import below


def verify(data: bytes) -> list[Assumption]:
    """The assumptions of a valid certificate. Raises `Refusal` for any other."""
    cx, libraries = Context(), Libraries()
    # The reader has seen to it that the last step is the only claim.
    for step in reader.read(data):
        try:
            if step.record == "assume":
                assume(cx, libraries, step, *step.operands)
            elif step.record == "declare":
                declarations.check(cx, *step.operands)
            elif step.record == "claim":
                claim(cx, *step.operands)
        except Refusal as refusal:
            refusal.locate(f"{step.place}, {step.record}")
            raise
    return libraries.assumptions


def assumed_specification(cx: Context, spec: Sorted) -> Phrase:
    """Check a specification whose rows may repeat names, and that may use nothing of the program's."""
    cx.used = set()
    with cx.scope():
        cx.excuse = cx.enter()
        classifier = signatures.specification(cx, spec)
        cx.excuse = None
    require(not cx.used, "an assumption depends on a variable or fact of the program's")
    return classifier


def assume(cx: Context, libraries: Libraries, step: Step, library: str, name: str, spec: Sorted) -> None:
    sort, classifier = spec[0], assumed_specification(cx, spec)
    entry = libraries.admit(step, Assumption(library, name, sort))
    if entry is not None:
        entail(sort, assumed_specification(cx, entry), classifier)
    if sort == "val":
        cx.meanings[step] = Term(classifier, valuable=True)
    elif sort == "con":
        cx.meanings[step] = Constructor(Variable(classifier), classifier)
    else:
        static = Variable(classifier)
        cx.meanings[step] = Module(classifier, static, valuable=True)
        cx.facts.extend(facts_of(static, classifier))


def entail(sort: Sort, entry: Phrase, assumed: Phrase) -> None:
    holds = equal(entry, assumed, TYPE) if sort == "val" else below(None, entry, assumed, sort == "con")
    require(holds, "the library's entry does not entail the assumption")


def claim(cx: Context, module: Step, signature: Step) -> None:
    modules.at_signature(cx, module, signatures.check(cx, signature))
