"""The last resort for two lines that agree neither in their columns nor in their counts.

Each possible cell has a cost, which is higher the less likely it looks. The cheapest division of
the lower line wins.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from glossbase.loader.formats.toolbox.columns import Cells, Token, joined, open_brackets
from glossbase.store.model.unicode import fold

Cost = Callable[[Token, list[Token]], float]
"""The cost of putting some tokens, at least one, under a token of the upper line."""

# These keep the search quick in a long line. A cell may always hold `_LONGEST_CELL` tokens, and
# ends within `_BAND` tokens of where an even division would end it.
_LONGEST_CELL = 12
_BAND = 40

# The costs of any cell. Its distance from its column adds from 0 to 1, reached at `_FAR_OFF`.
_EMPTY_CELL = 4.0
_FAR_OFF = 20

# The costs of a morpheme's gloss.
_MARK_DIFFERS = 2
_FURTHER_TOKEN = 1
_PADDING_INSIDE = 3
_MARK_INSIDE = 3
_UNPAIRED_BRACKET = 2

# The costs of a word's morphemes.
_AFFIX_WITHOUT_HOST = 4
_UNMARKED_JOIN = 1
_SPELLING_DIFFERS = 5


class _Choice(NamedTuple):
    """The cheapest way to end a cell at some token."""

    total: float
    """The cost of this cell and all before it."""
    start: int


_Step = dict[int, _Choice]
"""The choices for one cell, by the number of lower tokens that are used up when it ends."""


def cheapest(upper: list[Token], lower: list[Token], cost: Cost, measure: int) -> Cells:
    """The cells of least total cost. Every token of the lower line gets a place, in order."""
    average_cell = math.ceil(len(lower) / len(upper))
    longest = max(_LONGEST_CELL, 2 * average_cell)
    steps: list[_Step] = []
    previous = {0: _Choice(total=0.0, start=0)}
    for number, token in enumerate(upper, 1):
        step: _Step = {}
        for end in _possible_ends(number, len(upper), len(lower)):
            for start, before in previous.items():
                if not end - longest <= start <= end:
                    continue
                cell = lower[start:end]
                total = before.total + _cell_cost(token, cell, cost, measure)
                if end not in step or total < step[end].total:
                    step[end] = _Choice(total, start)
        steps.append(step)
        previous = step
    return _trace_back(steps, lower)


def _possible_ends(number: int, cell_count: int, token_count: int) -> range:
    """How many tokens can be used up after so many cells. The last cell takes all that is left."""
    if number == cell_count:
        return range(token_count, token_count + 1)
    even = number * token_count // cell_count
    fewest = max(0, even - _BAND)
    most = min(token_count, even + _BAND)
    return range(fewest, most + 1)


def _cell_cost(token: Token, cell: list[Token], cost: Cost, measure: int) -> float:
    if not cell:
        # Punctuation needs nothing under it.
        has_letters = any(map(str.isalnum, token.text))
        return _EMPTY_CELL if has_letters else 0.0
    distance = abs(token.columns[measure] - cell[0].columns[measure])
    return cost(token, cell) + min(distance, _FAR_OFF) / _FAR_OFF


def _trace_back(steps: list[_Step], lower: list[Token]) -> Cells:
    cells = []
    end = len(lower)
    for step in reversed(steps):
        start = step[end].start
        cells.append(lower[start:end])
        end = start
    cells.reverse()
    return cells


def gloss_cost(morpheme: Token, cell: list[Token], *, marks_affixes: bool) -> float:
    """How unlike a gloss of this morpheme the tokens look."""
    cost = 0.0
    if marks_affixes and morpheme.leans_left != cell[0].leans_left:
        cost += _MARK_DIFFERS
    if marks_affixes and morpheme.leans_right != cell[-1].leans_right:
        cost += _MARK_DIFFERS
    for before, token in pairwise(cell):
        cost += _FURTHER_TOKEN
        if token.padded:
            cost += _PADDING_INSIDE
        if before.leans_right or token.leans_left:
            cost += _MARK_INSIDE
    return cost + _UNPAIRED_BRACKET * abs(open_brackets(cell))


def word_cost(word: Token, cell: list[Token], *, marks_affixes: bool) -> float:
    """How unlike the morphemes of this word the tokens look."""
    cost = 0.0
    if cell[0].leans_left and not word.leans_left:
        cost += _AFFIX_WITHOUT_HOST
    if cell[-1].leans_right and not word.leans_right:
        cost += _AFFIX_WITHOUT_HOST
    if marks_affixes:
        for before, token in pairwise(cell):
            if not (before.leans_right or token.leans_left):
                cost += _UNMARKED_JOIN
    unlikeness = 1 - likeness(word.text, joined(cell, ""))
    return cost + _SPELLING_DIFFERS * unlikeness


def likeness(one: str, other: str) -> float:
    """The share of letter pairs that two spellings have in common, from 0 to 1."""
    first = _letter_pairs(one)
    second = _letter_pairs(other)
    shared = first & second
    return 2 * len(shared) / (len(first) + len(second))


@lru_cache(maxsize=50_000)
def _letter_pairs(text: str) -> frozenset[tuple[str, str]]:
    """Case, accents and punctuation don't count. `^` and `$` stand for the start and the end."""
    letters = filter(str.isalnum, fold(text, "cd"))
    return frozenset(pairwise(["^", *letters, "$"]))
