"""Slips in an expression that can be read: in numbers, functions and the context."""

import difflib
from collections.abc import Collection, Iterator

from glossbase.queries.xpath.outline import Piece, path_to, typed
from glossbase.queries.xpath.slips.corrections import (
    COMPARISONS,
    VALUE_COMPARISONS,
    Rule,
    Slip,
    inserting,
    quoted,
    replacing,
)
from glossbase.queries.xpath.slips.vocabulary import OTHER_FUNCTIONS, UNITS

_WRITTEN = ("FORM", "TRANSL", "NOTE")
_NAMING = ("id", "who", "class")
_GIVE_NUMBERS = ("count", "string-length", "position", "last", "sum", "avg", "number")
_LEAST_LIKENESS = 0.8


def text_with_number(query: str, piece: Piece) -> Slip | None:
    """`W > 3`, `FORM > 3` or `TRANSL = 3`."""
    if piece.text not in COMPARISONS or piece.after.kind != "number":
        return None
    path = path_to(piece.before)
    written = typed(query, path)
    steps = [step.text for step in path if step.text != "["]
    last = steps[-1] if steps else ""
    if last in UNITS:
        explanation = f"{written} is not a number. count() says how many there are."
        return Slip(explanation, replacing(path, f"count({written})"))
    if last in _WRITTEN + _NAMING and piece.text in ("=", "!="):
        explanation = f"{written} is text, so what it is compared with needs quotes."
        return Slip(explanation, replacing([piece.after], quoted(piece.after.text)))
    if last in _WRITTEN:
        explanation = f"{written} is text, not a number. string-length() says how long it is."
        return Slip(explanation, replacing(path, f"{written}/string-length(.)"))
    return None


def number_in_quotes(query: str, piece: Piece) -> Slip | None:
    """`count(W) > '3'`."""
    if piece.text not in COMPARISONS and piece.text not in VALUE_COMPARISONS:
        return None
    digits = piece.after.text[1:-1]
    is_quoted_number = piece.after.kind == "string" and digits.replace(".", "", 1).isdecimal()
    if not is_quoted_number or piece.before.before.text not in _GIVE_NUMBERS:
        return None
    return Slip("A number has no quotes around it.", replacing([piece.after], digits))


def misnamed_function(unknown: str, known: Collection[str]) -> Rule:
    def rule(query: str, piece: Piece) -> Slip | None:
        if not piece.is_call or piece.text.removeprefix("fn:") != unknown:
            return None
        meant = _function_meant(unknown, known)
        if not meant or meant == unknown:
            return None
        return Slip(f"The function is called {meant}().", replacing([piece], meant))

    return rule


def _function_meant(unknown: str, known: Collection[str]) -> str | None:
    name = unknown.lower()
    if name in OTHER_FUNCTIONS:
        return OTHER_FUNCTIONS[name]
    if name not in known and f"gb:{name}" in known:
        return f"gb:{name}"
    alike = difflib.get_close_matches(name, sorted(known), n=1, cutoff=_LEAST_LIKENESS)
    return alike[0] if alike else None


def path_in_function(query: str, piece: Piece) -> Slip | None:
    """`declare function local:f() { //W }`."""
    if piece.text not in ("/", "//") or piece.before.ends_value or not _has_no_context(piece):
        return None
    explanation = "Inside your own function, a path starts from gb:texts() or from an argument."
    if piece.after.text == "TEXT":
        return Slip(explanation, replacing([piece, piece.after], "gb:texts()"))
    return Slip(explanation, inserting(piece.start, "gb:texts()"))


def _has_no_context(piece: Piece) -> bool:
    for group in _groups_around(piece):
        if group.text == "[":
            return False
        if group.text == "{" and _is_function_body(group):
            return True
    return False


def _groups_around(piece: Piece) -> Iterator[Piece]:
    while piece.parent:
        piece = piece.parent
        yield piece


def _is_function_body(group: Piece) -> bool:
    for earlier in reversed(group.row[: group.index]):
        if earlier.text in ("function", ";", "{"):
            return earlier.text == "function"
    return False
