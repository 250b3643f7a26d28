"""From bytes to s-expressions and their tokens (format.md, "Text and digests" and "Tokens")."""

import codecs
import re
from typing import TypeAlias
from urllib.parse import unquote_to_bytes

from .refusal import Refusal, require

Item: TypeAlias = "str | list[Item]"
Label: TypeAlias = int | tuple[str, str]
"""A number, or a namespace and a name."""

# The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]
LEXEME = re.compile(r'"[^"]*"|[^ ()"]+|.')
STRING = re.compile(r'"((?:[^"\\%]|%[0-9A-F]{2})*)"')
NAMED_LABEL = re.compile(r'([vtsfg]):((?:[^"\\% ();]|%[0-9A-F]{2})*)')
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
BITS = re.compile(r"0x(0|[1-9a-f][0-9a-f]{0,15})")


def characters(data: bytes) -> str:
    """Steps 1 and 2 of decoding."""
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return data[len(mark) :].decode(encoding)
    if re.match(rb"[\t-~]\0", data):
        return data.decode("utf-16-le")
    if re.match(rb"\0[\t-~]", data):
        return data.decode("utf-16-be")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def decode(data: bytes) -> str:
    try:
        text = characters(data)
    except UnicodeDecodeError as error:
        raise Refusal(f"the text is not valid {error.encoding}") from None
    require("\0" not in text, "the text holds a NUL")
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def parse(line: str) -> list[Item]:
    """The items of the one list that is this line. Depth is left to the grammar, as libraries nest freely."""
    require(line.isascii() and line.isprintable(), "a line is not printable ASCII")
    outermost: list[Item] = []
    open_lists = [outermost]
    previous = "("
    for lexeme in LEXEME.findall(line):
        if lexeme == " ":
            require(previous not in ("(", " ") and len(open_lists) > 1, "a space is out of place")
        elif lexeme == ")":
            require(previous != " " and len(open_lists) > 1, "a `)` is out of place")
            open_lists.pop()
        else:
            require(previous in ("(", " "), "a space is missing")
            item: Item = [] if lexeme == "(" else lexeme
            open_lists[-1].append(item)
            if isinstance(item, list):
                open_lists.append(item)
        previous = lexeme
    require(len(open_lists) == 1 and len(outermost) == 1, "a line is not one list")
    return items(outermost[0])


def items(item: Item) -> list[Item]:
    if isinstance(item, str):
        raise Refusal("expected a list")
    return item


def matching(pattern: re.Pattern[str], item: Item, what: str) -> re.Match[str]:
    found = pattern.fullmatch(item) if isinstance(item, str) else None
    if found is None:
        raise Refusal(f"expected {what}")
    return found


def integer(item: Item) -> int:
    value = int(matching(INTEGER, item, "a number")[0])
    require(-(2**63) <= value < 2**63, "a number does not fit 64 bits")
    return value


def index(item: Item) -> int:
    value = integer(item)
    require(0 <= value < 2**32, "an index is out of range")
    return value


def bits(item: Item) -> int:
    return int(matching(BITS, item, "bits")[1], 16)


def string(item: Item) -> bytes:
    return unquote_to_bytes(matching(STRING, item, "a string")[1])


def utf8(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        raise Refusal("a name is not UTF-8") from None


def name(item: Item) -> str:
    return utf8(string(item))


def label(item: Item) -> Label:
    if isinstance(item, str) and item.isdigit():
        return index(item)
    found = matching(NAMED_LABEL, item, "a label")
    return found[1], utf8(unquote_to_bytes(found[2]))
