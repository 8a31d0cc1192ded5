"""Matching the tokens of one interlinear line to those of the line that it analyses.

Toolbox pads columns by UTF-8 bytes, other tools by characters, and editing by hand leaves them anywhere.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from glossbase.loader.input.standard_format import Field
from glossbase.store.model.unicode import BOUNDARY_MARKS, fold

# Not `\S`: a no-break space is how one keeps a gloss of several words in one column.
_TOKEN = re.compile(r"[^ \t\n]+")
MEASURES = range(5)
"""UTF-8 bytes, characters, letters, letters from the line's start (as an editor shows them), and tabs."""
_LINE_WIDTH = 1_000_000
_LONGEST_CELL = 12
_BAND = 40
_SLIP = 3


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    columns: tuple[int, ...]
    """Where it starts, by each measure."""
    padded: bool
    """Whether more than one space comes before it."""
    line: int

    @property
    def leans_left(self) -> bool:
        return self.text[0] in BOUNDARY_MARKS

    @property
    def leans_right(self) -> bool:
        return self.text[-1] in BOUNDARY_MARKS


Cells = list[list[Token]]
"""For each token of the upper line, the tokens of the lower line that belong to it."""


def tokenise(fields: Iterable[Field]) -> list[Token]:
    """The tokens of a marker's lines. Each further line has columns of its own, far to the right."""
    tokens = []
    rows = [
        (field, place, line)
        for field in fields
        for place, line in enumerate(field.value.split("\n"))
    ]
    for row, (field, place, line) in enumerate(rows):
        size = width = tabs = done = end = 0
        indent = 0 if place else len(field.marker) + 2
        for found in _TOKEN.finditer(line):
            start = found.start()
            passed = line[done:start]
            size += len(passed.encode("utf-8", "replace"))
            width += len(passed) - (
                0 if passed.isascii() else sum(unicodedata.category(c) == "Mn" for c in passed)
            )
            tabs += passed.count("\t")
            columns = (size, start, width, width + indent, tabs if "\t" in line else size)
            padded = line[end:start] not in ("", " ")
            tokens.append(
                Token(
                    found[0],
                    tuple(row * _LINE_WIDTH + c for c in columns),
                    padded,
                    field.line + place,
                )
            )
            done, end = start, found.end()
    return tokens


def by_columns(upper: list[Token], lower: list[Token], measure: int) -> Cells | None:
    """The cells, if every one that is filled starts exactly under its token."""
    starts = [token.columns[measure] for token in upper]
    cells: Cells = [[] for _ in upper]
    for token in lower:
        place = bisect_right(starts, token.columns[measure]) - 1
        if place < 0 or (not cells[place] and starts[place] != token.columns[measure]):
            return None
        cells[place].append(token)
    # A token that is a little off its column has fallen into the cell before, and left its own empty.
    for start, before, cell in zip(starts[1:], cells, cells[1:], strict=False):
        if not cell and before[1:] and start - before[-1].columns[measure] <= _SLIP:
            return None
    return cells


def by_affixes(tokens: list[Token]) -> Cells:
    """Morphemes grouped into words by their boundary marks."""
    return _grouped(tokens, lambda group, token: token.leans_left or group[-1].leans_right)


def by_brackets(tokens: list[Token]) -> Cells:
    """Glosses grouped so that `[place name]` is one."""
    return _grouped(tokens, lambda group, token: not token.padded and _open_brackets(group) > 0)


def _open_brackets(tokens: list[Token]) -> int:
    return sum(
        (character in "([{") - (character in ")]}") for token in tokens for character in token.text
    )


def _grouped(tokens: list[Token], continues: Callable[[list[Token], Token], bool]) -> Cells:
    groups: Cells = []
    for token in tokens:
        if groups and continues(groups[-1], token):
            groups[-1].append(token)
        else:
            groups.append([token])
    return groups


def cheapest(
    upper: list[Token], lower: list[Token], cost: Callable[[Token, list[Token]], float]
) -> Cells:
    """The cells of least total cost. Every token of the lower line gets a place, in order."""
    # For each number of lower tokens used so far: the least cost, and where its last cell starts.
    steps: list[dict[int, tuple[float, int]]] = [{0: (0.0, 0)}]
    longest = max(_LONGEST_CELL, -(-len(lower) // len(upper)) * 2)
    for number, token in enumerate(upper, 1):
        middle = number * len(lower) // len(upper)
        ends = range(max(0, middle - _BAND), min(len(lower), middle + _BAND) + 1)
        step = {}
        for end in [len(lower)] if number == len(upper) else ends:
            starts = [start for start in steps[-1] if end - longest <= start <= end]
            if starts:
                step[end] = min(
                    (steps[-1][start][0] + cost(token, lower[start:end]), start) for start in starts
                )
        steps.append(step)
    cells, end = [], len(lower)
    for step in reversed(steps[1:]):
        cells.append(lower[step[end][1] : end])
        end = step[end][1]
    return cells[::-1]


def gloss_cost(morpheme: Token, cell: list[Token], uses_marks: bool) -> float:
    """How unlike a gloss of this morpheme the tokens look."""
    cost = 0.0
    if uses_marks:
        cost += 2 * (morpheme.leans_left != cell[0].leans_left) + 2 * (
            morpheme.leans_right != cell[-1].leans_right
        )
    for before, token in pairwise(cell):
        cost += 1 + 3 * token.padded + 3 * (token.leans_left or before.leans_right)
    return cost + 2 * abs(_open_brackets(cell))


def word_cost(word: Token, cell: list[Token], uses_marks: bool) -> float:
    """How unlike the morphemes of this word the tokens look."""
    cost = 4.0 * (cell[0].leans_left and not word.leans_left) + 4 * (
        cell[-1].leans_right and not word.leans_right
    )
    if uses_marks:
        cost += sum(
            not (before.leans_right or token.leans_left) for before, token in pairwise(cell)
        )
    return cost + 5 * (1 - likeness(word.text, "".join([token.text for token in cell])))


def likeness(one: str, other: str) -> float:
    """The share of letter pairs that two spellings have in common, from 0 to 1."""
    first, second = _letter_pairs(one), _letter_pairs(other)
    return 2 * len(first & second) / (len(first) + len(second))


@lru_cache(maxsize=50_000)
def _letter_pairs(text: str) -> frozenset[tuple[str, str]]:
    return frozenset(pairwise(["^", *filter(str.isalnum, fold(text, "cd")), "$"]))
