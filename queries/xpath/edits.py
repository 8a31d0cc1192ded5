"""Changing parts of a query, and finding the way back from a place in the changed one."""

from collections.abc import Iterable
from typing import NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Edited:
    """A query after some edits, as `text`. An edit that lies inside another is left out."""

    def __init__(self, query: str, edits: Iterable[Edit]) -> None:
        self._edits = []
        pieces = []
        done = 0
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end > edit.start, -edit.end)):
            if edit.start >= done:
                self._edits.append(edit)
                pieces += [query[done : edit.start], edit.text]
                done = edit.end
        self.text = "".join(pieces) + query[done:]

    def origin(self, index: int) -> int:
        """Where a character of `text` was in the query. A new one has the place of its edit."""
        for edit in self._edits:
            if index < edit.start:
                break
            if index < edit.start + len(edit.text):
                return edit.start
            index -= len(edit.text) - (edit.end - edit.start)
        return index
