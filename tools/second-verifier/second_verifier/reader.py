"""The records of a certificate (format.md, "Records" and "Sources and positions")."""

import re

from blake3 import blake3

from . import tokens
from .grammar import Step, read_step
from .refusal import Refusal, require
from .tokens import Item


class Reader:
    """The records so far, between the first and the last."""

    def __init__(self) -> None:
        self.sources = 0
        self.steps: list[Step] = []

    def use(self, item: Item) -> Step:
        number = tokens.index(item)
        require(number < len(self.steps), "an operand is not an earlier step")
        return self.steps[number]

    def binder(self, item: Item) -> Step:
        return self.use(item)

    def has_claim(self) -> bool:
        return bool(self.steps) and self.steps[-1].record == "claim"

    def record(self, items: list[Item]) -> None:
        match items:
            case ["source", path, digest]:
                self.source(tokens.name(path), tokens.name(digest))
            case ["at", source, *triples]:
                self.positions(tokens.index(source), [tokens.integer(item) for item in triples])
            case [number, *rest]:
                self.step(tokens.index(number), rest)
            case _:
                raise Refusal("a record is empty")

    def source(self, path: str, digest: str) -> None:
        require(not self.steps, "a source follows a step")
        require(all(part not in ("", ".", "..") for part in path.split("/")), "a source's path is not plain")
        require(re.fullmatch("[0-9a-f]{64}", digest) is not None, "expected a digest")
        self.sources += 1

    def step(self, number: int, items: list[Item]) -> None:
        require(not self.has_claim(), "a step follows the claim")
        require(number == len(self.steps), "steps are not numbered in order")
        self.steps.append(read_step(f"step {number}", items, self))

    def positions(self, source: int, numbers: list[int]) -> None:
        require(self.has_claim(), "a position comes before the claim")
        require(source < self.sources, "a position's source does not exist")
        require(bool(numbers) and len(numbers) % 3 == 0, "positions are not triples")
        step = start = 0
        for at in range(0, len(numbers), 3):
            step += numbers[at]
            start += numbers[at + 1]
            length = numbers[at + 2]
            require(0 <= step < len(self.steps), "a position's step does not exist")
            require(start >= 0 and length >= 0 and start + length < 2**32, "a position is out of range")


def read(data: bytes) -> list[Step]:
    """The steps of a certificate whose syntax and digest are right."""
    lines = tokens.decode(data).rstrip(" \t\f\n").split("\n")
    require(lines[0] == "(signet-certificate 1)", f"not a certificate of format 1: {lines[0][:40]!a}")
    digest = blake3("".join(line + "\n" for line in lines[:-1]).encode()).hexdigest()
    require(lines[-1] == f'(end "{digest}")', "the last record is not `end` with the right digest")
    reader = Reader()
    for number, line in enumerate(lines[1:-1], 2):
        try:
            reader.record(tokens.parse(line))
        except Refusal as refusal:
            refusal.locate(f"line {number}")
            raise
    require(reader.has_claim(), "there is no claim")
    return reader.steps
