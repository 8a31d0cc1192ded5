"""The tokens of an interlinear line, the columns that they stand in, and ways to group them.

Toolbox pads columns by UTF-8 bytes, other tools by characters, and editing by hand leaves them
anywhere.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from glossbase.loader.input.standard_format import Field
from glossbase.store.model.unicode import BOUNDARY_MARKS

NO_VALUE = "***"
"""What Toolbox writes where a look-up failed."""

# Not `\S`: a no-break space is how one keeps a gloss of several words in one column.
_TOKEN = re.compile(r"[^ \t\n]+")
# Wider than any real line, so that the columns of two rows never meet.
_ROW_WIDTH = 1_000_000
# A token that stands at most so many columns before an empty cell was meant for that cell.
_SLIP = 3


class Columns(NamedTuple):
    """Where a token starts, by each way of measuring."""

    utf8_bytes: int
    characters: int
    letters: int
    """Combining marks take no room."""
    on_screen: int
    """Letters from the start of the line, marker and all, as an editor shows them."""
    tabs: int
    """In a line without tabs, this counts bytes."""


MEASURES = range(len(Columns._fields))
"""A measure is an index into `Columns`."""


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    columns: Columns
    padded: bool
    """Whether more than one space comes before it."""
    line: int

    @property
    def leans_left(self) -> bool:
        """Whether it is written like a suffix: `-lo`."""
        return self.text[0] in BOUNDARY_MARKS

    @property
    def leans_right(self) -> bool:
        """Whether it is written like a prefix: `ka-`."""
        return self.text[-1] in BOUNDARY_MARKS

    @property
    def is_affix(self) -> bool:
        return self.leans_left or self.leans_right


Cells = list[list[Token]]
"""For each token of the upper line, the tokens of the lower line that belong to it."""


def tokenise(fields: Iterable[Field]) -> list[Token]:
    """The tokens of a marker's lines. Each further row has its own columns, far to the right."""
    tokens: list[Token] = []
    origin = 0
    for field in fields:
        # Only a field's first row starts with the marker.
        indent = len(f"\\{field.marker} ")
        for line, row in enumerate(field.value.split("\n"), field.line):
            tokens += _row_tokens(row, line, origin, indent)
            origin += _ROW_WIDTH
            indent = 0
    return tokens


def _row_tokens(row: str, line: int, origin: int, indent: int) -> Iterator[Token]:
    has_tabs = "\t" in row
    utf8_bytes = letters = tabs = origin
    last_start = last_end = 0
    for found in _TOKEN.finditer(row):
        start = found.start()
        passed = row[last_start:start]
        utf8_bytes += len(passed.encode("utf-8", "replace"))
        letters += _letter_count(passed)
        if has_tabs:
            tabs += passed.count("\t")
        else:
            tabs = utf8_bytes
        characters = origin + start
        on_screen = indent + letters
        columns = Columns(utf8_bytes, characters, letters, on_screen, tabs)
        padded = row[last_end:start] not in ("", " ")
        yield Token(found[0], columns, padded, line)
        last_start, last_end = found.span()


def _letter_count(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(unicodedata.category(character) != "Mn" for character in text)


def joined(tokens: list[Token], separator: str = " ") -> str:
    return separator.join([token.text for token in tokens])


def by_columns(upper: list[Token], lower: list[Token], measure: int) -> Cells | None:
    """The cells, if every one that is filled starts exactly under its token."""
    starts = [token.columns[measure] for token in upper]
    cells: Cells = [[] for _ in upper]
    for token in lower:
        column = token.columns[measure]
        place = bisect_right(starts, column) - 1
        if place < 0:
            return None
        if not cells[place] and starts[place] != column:
            return None
        cells[place].append(token)
    if _has_slipped(cells, starts, measure):
        return None
    return cells


def _has_slipped(cells: Cells, starts: list[int], measure: int) -> bool:
    """Whether a token is a little off its column: in the cell before, with its own left empty."""
    for place, (before, cell) in enumerate(pairwise(cells), 1):
        if not cell and len(before) > 1:
            distance = starts[place] - before[-1].columns[measure]
            if distance <= _SLIP:
                return True
    return False


def by_affixes(tokens: list[Token]) -> Cells:
    """Morphemes grouped into words by their boundary marks."""

    def continues(group: list[Token], token: Token) -> bool:
        return token.leans_left or group[-1].leans_right

    return _grouped(tokens, continues)


def by_brackets(tokens: list[Token]) -> Cells:
    """Glosses grouped so that `[place name]` is one."""

    def continues(group: list[Token], token: Token) -> bool:
        return not token.padded and open_brackets(group) > 0

    return _grouped(tokens, continues)


def open_brackets(tokens: list[Token]) -> int:
    """How many more brackets open than close."""
    depth = 0
    for token in tokens:
        for character in token.text:
            if character in "([{":
                depth += 1
            elif character in ")]}":
                depth -= 1
    return depth


def _grouped(tokens: list[Token], continues: Callable[[list[Token], Token], bool]) -> Cells:
    groups: Cells = []
    for token in tokens:
        if groups and continues(groups[-1], token):
            groups[-1].append(token)
        else:
            groups.append([token])
    return groups
