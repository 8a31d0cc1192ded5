"""Places in what the user typed, for errors that point at one."""

from typing import NamedTuple

from glossbase.store.errors import QueryError


class Place(NamedTuple):
    """Both count from 1."""

    line: int
    column: int


def place_of(query: str, index: int) -> Place:
    lines = query[:index].split("\n")
    return Place(line=len(lines), column=len(lines[-1]) + 1)


def error_at(query: str, index: int, cause: str, hint: str = "") -> QueryError:
    """An error that points at the character with this index."""
    place = place_of(query, index)
    return QueryError(cause, query, place.line, place.column, hint)


def code_point(character: str) -> str:
    """How a message names a character that can't be shown, such as `U+0000`."""
    return f"U+{ord(character):04X}"
