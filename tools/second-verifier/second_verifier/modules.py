"""`M : S`, with the static part of `M` and whether it is valuable (rules.md, "Modules" and "Static parts")."""

from collections.abc import Callable

from . import constructors, declarations, signatures, terms
from .context import Context, Module
from .grammar import Parameter, Sort, Sorted, Step
from .phrases import Apply, Con, Dot, Phrase, Pi, Record, Sigma, Signature, Variable
from .premises import component_of, distinct, has_signature, kind_form, projectible
from .reduction import row_items
from .refusal import require
from .substitution import instantiate
from .tokens import Label


def check(cx: Context, step: Step) -> Module:
    meaning = cx.lookup(step)
    if isinstance(meaning, Module):
        return meaning
    return cx.shared(step, RULES, "a module")


def at_signature(cx: Context, step: Step, signature: Signature) -> Module:
    found = check(cx, step)
    has_signature(found, signature)
    return found


def mod_struct(cx: Context, components: list[tuple[Label, Sorted]]) -> Module:
    specs: dict[Label, tuple[Sort, Phrase]] = {}
    static: dict[Label, Con] = {}
    valuable = True
    for label, (sort, step) in distinct(components):
        if sort == "con":
            constructor = constructors.check(cx, step)
            specs[label], static[label] = (sort, constructor.kind), constructor.con
        elif sort == "val":
            term = terms.check(cx, step)
            specs[label] = sort, term.type
            valuable = valuable and term.valuable
        else:
            module = check(cx, step)
            specs[label], static[label] = (sort, module.signature), projectible(module)
            valuable = valuable and module.valuable
    return Module(Sigma(Variable(), specs), Record(static), valuable)


def mod_dot(cx: Context, module: Step, label: Label) -> Module:
    found = check(cx, module)
    static = projectible(found)
    return Module(component_of(found.signature, static, label, "mod"), Dot(static, label), found.valuable)


def mod_seal(cx: Context, module: Step, signature: Step) -> Module:
    wanted = signatures.check(cx, signature)
    return Module(wanted, None, at_signature(cx, module, wanted).valuable)


def mod_ascribe(cx: Context, module: Step, signature: Step) -> Module:
    wanted = signatures.check(cx, signature)
    found = at_signature(cx, module, wanted)
    return Module(wanted, projectible(found), found.valuable)


def mod_let(cx: Context, signature: Step, steps: list[Step], body: Step) -> Module:
    wanted = signatures.check(cx, signature)
    with cx.scope(widens=True):
        valuable = declarations.check_all(cx, steps)
        return Module(wanted, None, at_signature(cx, body, wanted).valuable and valuable)


def mod_functor(cx: Context, flavour: str, parameter: Parameter, result: Step, body: Step) -> Module:
    with cx.scope(widens=True):
        functor = signatures.functor_signature(cx, flavour, parameter, result)
        found = at_signature(cx, body, functor.body)
    require(found.valuable or flavour != "total", "the body of a total functor is not valuable")
    return Module(functor, None, valuable=True)


def mod_apply(cx: Context, functor: Step, argument: Step) -> Module:
    found = check(cx, functor)
    pi = kind_form(found.signature, Pi)
    assert pi.binder.domain is not None
    module = at_signature(cx, argument, pi.binder.domain)
    static = projectible(module)
    return Module(
        instantiate(pi, static),
        None if found.static is None or pi.flavour == "generative" else Apply(found.static, static),
        valuable=pi.flavour == "total" and found.valuable and module.valuable,
    )


def mod_disjoint(cx: Context, left: Step, right: Step) -> Module:
    fact = signatures.sig_disjoint(cx, left, right)
    cx.disjoint(row_items(fact.left), row_items(fact.right))
    return Module(fact, Record({}), valuable=True)


def mod_definition(cx: Context, signature: Step) -> Module:
    return Module(signatures.sig_definition(cx, signature), Record({}), valuable=True)


RULES: dict[str, Callable[..., Module]] = {
    "struct": mod_struct,
    "mdot": mod_dot,
    "seal": mod_seal,
    "ascribe": mod_ascribe,
    "mlet": mod_let,
    "functor": mod_functor,
    "apply": mod_apply,
    "prove": mod_disjoint,
    "signature": mod_definition,
}
