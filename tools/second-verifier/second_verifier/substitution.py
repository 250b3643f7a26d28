"""Substitution that avoids capture, and keeps the sharing of what it copies."""

from .phrases import (
    Apply,
    BaseKind,
    Binder,
    Concat,
    Data,
    Disjoint,
    Dot,
    Forall,
    Former,
    Lambda,
    Map,
    Name,
    Phrase,
    Pi,
    Record,
    RecordType,
    Row,
    RowKind,
    Sigma,
    SignatureDefinition,
    Singleton,
    Variable,
    Where,
)


def substitute(phrase: Phrase, variable: Variable, value: Phrase) -> Phrase:
    """`phrase` with `value` for `variable`."""
    return Substitution({variable: value}).apply(phrase)


def instantiate(quantified: Pi | Forall, argument: Phrase) -> Phrase:
    return substitute(quantified.body, quantified.binder.variable, argument)


def free(phrase: Phrase) -> frozenset[Variable]:
    if phrase.free is None:
        phrase.free = find_free(phrase)
    return phrase.free


def free_in(*phrases: Phrase | None) -> frozenset[Variable]:
    return frozenset().union(*[free(phrase) for phrase in phrases if phrase is not None])


def find_free(phrase: Phrase) -> frozenset[Variable]:
    match phrase:
        case Variable():
            return frozenset([phrase])
        case BaseKind() | Name():
            return frozenset()
        case Former(_, parts):
            return free_in(*parts)
        case RowKind(part) | SignatureDefinition(part) | RecordType(part) | Dot(part, _):
            return free(part)
        case Singleton(a, b) | Disjoint(a, b) | Apply(a, b) | Concat(a, b) | Map(a, b):
            return free_in(a, b)
        case Pi(_, binder, body) | Forall(_, binder, body):
            return free_in(binder.domain) | (free(body) - {binder.variable})
        case Lambda(variable, body):
            return free(body) - {variable}
        case Sigma(itself, components):
            return free_in(*[part for _, part in components.values()]) - {itself}
        case Where(base, clauses):
            return free_in(base, *[part for part in clauses.values() if isinstance(part, Phrase)])
        case Data(subject, summands):
            return free_in(subject, *summands.values())
        case Record(fields):
            return free_in(*fields.values())
        case Row(pairs):
            return free_in(*[part for pair in pairs for part in pair])
    raise AssertionError(f"unknown phrase {type(phrase)}")


class Substitution:
    def __init__(self, values: dict[Variable, Phrase]) -> None:
        self.values = values
        self.done: dict[Phrase, Phrase] = {}

    def apply(self, phrase: Phrase) -> Phrase:
        if free(phrase).isdisjoint(self.values):
            return phrase
        if phrase not in self.done:
            self.done[phrase] = self.copy(phrase)
        return self.done[phrase]

    def optional(self, phrase: Phrase | None) -> Phrase | None:
        return None if phrase is None else self.apply(phrase)

    def under(self, variable: Variable) -> tuple[Variable, "Substitution"]:
        """A bound variable, renamed if it would shadow or capture, and the substitution for its scope."""
        if variable not in self.values and variable not in free_in(*self.values.values()):
            return variable, self
        renamed = Variable()
        return renamed, Substitution({**self.values, variable: renamed})

    def quantified(self, binder: Binder, body: Phrase) -> tuple[Binder, Phrase]:
        variable, inner = self.under(binder.variable)
        return Binder(variable, binder.sort, self.optional(binder.domain)), inner.apply(body)

    def copy(self, phrase: Phrase) -> Phrase:
        go = self.apply
        match phrase:
            case Variable():
                return self.values[phrase]
            case Former(name, parts):
                return Former(name, tuple([self.optional(part) for part in parts]))
            case RowKind(part) | SignatureDefinition(part) | RecordType(part):
                return type(phrase)(go(part))
            case Dot(record, label):
                return Dot(go(record), label)
            case Singleton(a, b) | Disjoint(a, b) | Apply(a, b) | Concat(a, b) | Map(a, b):
                return type(phrase)(go(a), go(b))
            case Pi(mode, binder, body) | Forall(mode, binder, body):
                return type(phrase)(mode, *self.quantified(binder, body))
            case Lambda(variable, body):
                variable, inner = self.under(variable)
                return Lambda(variable, inner.apply(body))
            case Sigma(itself, components):
                itself, inner = self.under(itself)
                return Sigma(itself, {k: (sort, inner.apply(c)) for k, (sort, c) in components.items()})
            case Where(base, clauses):
                return Where(go(base), {p: go(c) if isinstance(c, Phrase) else c for p, c in clauses.items()})
            case Data(subject, summands):
                return Data(go(subject), {label: self.optional(c) for label, c in summands.items()})
            case Record(fields):
                return Record({label: go(c) for label, c in fields.items()})
            case Row(pairs):
                return Row([(go(name), go(content)) for name, content in pairs])
        raise AssertionError(f"unknown phrase {type(phrase)}")
