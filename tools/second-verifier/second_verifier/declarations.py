"""`d ok` (rules.md, "Declarations"). Each rule says whether a `let` that holds it can be valuable."""

from collections.abc import Callable

from . import constructors, kinds, modules, patterns, terms
from .context import Constructor, Context, Term
from .grammar import Step
from .phrases import EXN, TYPE, Apply, Con, Data, Forall, Former, Kind, Pi, Variable
from .premises import same_type, type_form
from .refusal import require
from .substitution import instantiate


def check(cx: Context, step: Step) -> bool:
    return cx.apply(step, RULES, "a declaration")


def check_all(cx: Context, steps: list[Step]) -> bool:
    valuable = [check(cx, step) for step in steps]
    return all(valuable)


def dec_val(cx: Context, pattern: Step, term: Step) -> bool:
    found = terms.check(cx, term)
    patterns.bind(cx, pattern, found.type)
    return found.valuable


def is_suspended(term: Step) -> bool:
    """Whether it is a `fn` or a `gen!`, under any number of `gen` steps."""
    while term.record == "gen" and term.operands[0] == "total":
        term = term.operands[-1]
    return term.record in ("fn", "gen")


def dec_rec(cx: Context, members: list[tuple[Step, Step, Step]]) -> bool:
    typed = [(variable, constructors.a_type(cx, con), term) for variable, con, term in members]
    for variable, wanted, _ in typed:
        cx.bind(variable, Term(wanted, valuable=True))
    for _, wanted, term in typed:
        terms.at_type(cx, term, wanted)
        require(is_suspended(term), "a member of a `rec` is not a function")
    return True


def dec_con(cx: Context, variable: Step, definition: Step) -> bool:
    cx.bind(variable, constructors.check(cx, definition))
    return True


def arity(kind: Kind) -> int:
    """The number of arrows of a kind that must be exactly `Type -> … -> Type`."""
    arrows = 0
    while isinstance(kind, Pi) and kind.binder.domain is TYPE:
        kind, arrows = kind.body, arrows + 1
    require(kind is TYPE, "a datatype's kind is not `Type -> … -> Type`")
    return arrows


def check_coercions(datatype: Con, arrows: int, coercions: Con) -> None:
    """Require that their type reduces to `forall a …. t a … <=> sum`."""
    for _ in range(arrows):
        forall = type_form(coercions, Forall)
        require(forall.totality == "total", "a datatype's coercions are partial")
        require(forall.binder.domain is TYPE, "a datatype's parameter is not of the kind `Type`")
        argument = Variable(TYPE)
        datatype, coercions = Apply(datatype, argument), instantiate(forall, argument)
    same_type(type_form(coercions, Data).subject, datatype)


def dec_data(cx: Context, members: list[tuple[Step, Step, Step, Step]]) -> bool:
    found = [kinds.check(cx, kind) for _, kind, _, _ in members]
    arities = [arity(kind) for kind in found]
    datatypes = [Constructor(Variable(kind), kind) for kind in found]
    for (variable, _, _, _), datatype in zip(members, datatypes, strict=True):
        cx.bind(variable, datatype)
    types = [constructors.a_type(cx, con) for _, _, _, con in members]
    for (_, _, variable, _), datatype, arrows, con in zip(members, datatypes, arities, types, strict=True):
        check_coercions(datatype.con, arrows, con)
        cx.bind(variable, Term(con, valuable=True))
    return True


def dec_exception(cx: Context, variable: Step, argument: Step | None) -> bool:
    cx.bind(variable, Term(Former("tag", (EXN, constructors.optional_type(cx, argument))), valuable=True))
    return False


def dec_mod(cx: Context, variable: Step, module: Step) -> bool:
    found = modules.check(cx, module)
    cx.bind_module(variable, found.signature, found.static or Variable(found.signature))
    return found.valuable


RULES: dict[str, Callable[..., bool]] = {
    "val": dec_val,
    "rec": dec_rec,
    "type": dec_con,
    "datatype": dec_data,
    "exception": dec_exception,
    "module": dec_mod,
}
