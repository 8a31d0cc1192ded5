"""Finding slips with rules, and writing the expression without them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from glossbase.queries.xpath.edits import Edit
from glossbase.queries.xpath.outline import Piece, outline

TRY = "Try: "
"""Starts the last line of some advice, if the rest of that line is a whole expression."""
COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")
VALUE_COMPARISONS = dict(zip(("eq", "ne", "lt", "le", "gt", "ge"), COMPARISONS, strict=True))

_MOST_EDITS = 12
"""Each takes a reading of the query, which a visitor must not be able to make long."""


class Slip(NamedTuple):
    explanation: str
    edit: Edit | None = None
    """None if what was meant can't be told."""


Rule = Callable[[str, Piece], Slip | None]
"""Gives the slip at one piece of a query."""


def replacing(pieces: Sequence[Piece], text: str) -> Edit:
    return Edit(pieces[0].start, pieces[-1].end, text)


def inserting(index: int, text: str) -> Edit:
    return Edit(index, index, text)


def quoted(value: str) -> str:
    """A string literal that is the same in XPath and XQuery, if the value has no `&`."""
    if "'" in value and '"' not in value:
        return f'"{value}"'
    return "'" + value.replace("'", "''") + "'"


def advice(query: str, rules: Sequence[Rule]) -> str:
    """What the rules find, a line each, and then the corrected query. Empty if they find nothing.

    An edit can change how the rest is read, so the query is read again after each.
    """
    explanations: dict[str, None] = {}
    corrected = query
    for _ in range(_MOST_EDITS):
        slip = _first_slip(corrected, rules)
        if slip is None:
            return "\n".join([*explanations, *_changed_lines(query, corrected)])
        explanations[slip.explanation] = None
        if slip.edit is None:
            break
        corrected = corrected[: slip.edit.start] + slip.edit.text + corrected[slip.edit.end :]
    return "\n".join(explanations)


def _first_slip(query: str, rules: Sequence[Rule]) -> Slip | None:
    pieces = list(outline(query).walk())
    for rule in rules:
        for piece in pieces:
            slip = rule(query, piece)
            if slip:
                return slip
    return None


def _changed_lines(query: str, corrected: str) -> list[str]:
    if corrected == query:
        return []
    if "\n" not in corrected.strip():
        return [TRY + corrected.strip()]
    old_lines = query.split("\n")
    new_lines = corrected.split("\n")
    if len(old_lines) != len(new_lines):
        return ["Try this:", *new_lines]
    changed = []
    for number, (old, new) in enumerate(zip(old_lines, new_lines, strict=True), start=1):
        if old != new:
            changed.append(f"Try, as line {number}: {new.strip()}")
    return changed
