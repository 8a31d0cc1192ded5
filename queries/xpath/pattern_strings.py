"""Finding the strings that a user's XQuery gives to the library as patterns."""

import re
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from glossbase.queries.xpath.outline import Piece, arguments_in, path_from, path_to

TAKE_A_PATTERN = ("gb:count", "gb:words", "gb:concordance", "gb:collocates")
"""It is their first argument."""

_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'"}
REFERENCE = "|".join([*_ENTITIES, "&#[0-9]{1,10};", "&#x[0-9a-fA-F]{1,10};"])
_CONSTRUCTOR_EDGE = len("``[")


class Spelt(NamedTuple):
    """The value of a string literal."""

    value: str
    places: list[int]
    """The index in the query of each of its characters, and last of the closing quote."""


def spelt(string: Piece) -> Spelt:
    quote = string.text[0]
    if quote == "`":
        edge = _CONSTRUCTOR_EDGE
        unit = "."
    else:
        edge = 1
        unit = f"{quote}{quote}|{REFERENCE}|."
    value = ""
    places = []
    for found in re.finditer(unit, string.text[edge:-edge], re.DOTALL):
        value += _character(found[0])
        places.append(string.start + edge + found.start())
    return Spelt(value, [*places, string.end - edge])


def _character(written: str) -> str:
    if not written.startswith("&#"):
        return _ENTITIES.get(written, written[0])
    digits = written.strip("&#;")
    number = int(digits[1:], base=16) if digits.startswith("x") else int(digits)
    # BaseX refuses a reference to a number that is no character.
    character = chr(min(number, sys.maxunicode))
    return character.encode(errors="replace").decode()


def pattern_arguments(whole: Piece) -> Iterator[list[Piece]]:
    """What is written in each place for a pattern. It is the function's name in `gb:count#1`."""
    for piece in whole.walk():
        if piece.text in TAKE_A_PATTERN:
            yield _first_argument(piece) or [piece]
        elif piece.text == "gb:frequency":
            yield from _in_options(piece)


def _first_argument(function: Piece) -> list[Piece]:
    if function.before.text == "=>":
        return path_to(function.before.before)
    if function.is_call:
        return arguments_in(function.after)[0]
    return []


def _in_options(function: Piece) -> list[list[Piece]]:
    """The value in `map { 'pattern': … }`, or the function's name if the map can't be seen."""
    if not function.is_call:
        return [[function]]
    arguments = arguments_in(function.after)
    if len(arguments) == 1 and function.before.text != "=>":
        return []
    options = arguments[-1]
    if len(options) == 1 and options[0].kind == "variable":
        options = bound_to(options[0])
    if [piece.text for piece in options] != ["map", "{"]:
        return [[function]]
    values = []
    for key, *rest in filter(None, arguments_in(options[-1])):
        if key.kind != "string":
            values.append([function])
        elif spelt(key).value == "pattern":
            values.append(rest[1:] or [function])
    return values


def is_built(pieces: Sequence[Piece]) -> bool:
    """Whether an expression is a call such as `pattern:one(…)`, which gives a map."""
    return pieces[0].text.startswith("pattern:") and pieces[0].after is pieces[-1]


def is_literal(pieces: Sequence[Piece]) -> bool:
    return len(pieces) == 1 and pieces[0].kind == "string"


def sources(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """The strings and variables whose value an expression plainly passes on."""
    waiting = [pieces]
    seen = set()
    while waiting:
        expression = waiting.pop()
        if len(expression) != 1 or expression[0] in seen:
            continue
        (piece,) = expression
        seen.add(piece)
        if piece.kind in ("string", "variable"):
            yield piece
        waiting += _passed_on_by(piece)


def _passed_on_by(piece: Piece) -> list[list[Piece]]:
    if piece.text == "(":
        return arguments_in(piece)
    if piece.kind == "variable":
        return [bound_to(piece)]
    if piece.text == "." and piece.parent and piece.parent.before.before.text == "!":
        return [path_to(piece.parent.before.before.before)]
    return []


def bound_to(variable: Piece) -> list[Piece]:
    """The value in the nearest `let`, `for` or `declare variable` before a variable."""
    place: Piece | None = variable
    while place:
        for piece in reversed(place.row[: place.index]):
            if piece.text == variable.text and piece.before.text in ("let", "for", "variable", ","):
                return _value_after(piece)
        place = place.parent
    return []


def _value_after(variable: Piece) -> list[Piece]:
    for piece in variable.row[variable.index :]:
        if piece.text in (",", ";"):
            break
        if piece.text in (":=", "in"):
            value = path_from(piece.after)
            if piece.after.text == "map":
                value.append(piece.after.after)
            goes_on = value[-1].after.kind == "sign" and value[-1].after.text not in (",", ";")
            return [] if goes_on else value
    return []
