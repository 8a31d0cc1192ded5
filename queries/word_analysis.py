"""Putting a word together from known morphemes, as Shoebox does."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

_KEPT = 12
"""How many of the cheapest ways to reach a letter are followed further."""
_UNSEEN_MORPHEMES = 5000
"""Added to the total, so that even in a small corpus a morpheme costs as one of a few thousand."""
_EXTRA_COUNT = 0.5
"""Added to each count, so that a morpheme that no text has can still be used."""
_COMPOUND_COST = 3
"""For each stem after the first."""


class Piece(NamedTuple):
    form: str
    side: str
    """`prefix`, `suffix`, or empty for a stem."""
    pos: str
    gloss: str


class _Way(NamedTuple):
    """Pieces that spell the start of the word. Ways sort with the likeliest first."""

    cost: float
    pieces: tuple[Piece, ...]

    @property
    def has_stem(self) -> bool:
        return any(not piece.side for piece in self.pieces)


def substrings(word: str) -> list[str]:
    found = set()
    for start in range(len(word)):
        for end in range(start + 1, len(word) + 1):
            found.add(word[start:end])
    return list(found)


def parse(word: str, known: Iterable[tuple[Piece, int]]) -> list[tuple[Piece, ...]]:
    """Ways to spell a word as prefixes, stems and suffixes, given how often each is known to occur.

    The likelier ways come first: those with few and frequent morphemes.
    """
    costs = _costs(known)
    # For each number of letters, the ways to spell so many from the start of the word.
    ways: list[list[_Way]] = [[] for _ in range(len(word) + 1)]
    ways[0].append(_Way(cost=0.0, pieces=()))
    for start in range(len(word)):
        cheapest = sorted(ways[start])[:_KEPT]
        for piece, cost in costs.items():
            form = piece.form.lower()
            if form and word.startswith(form, start):
                ways[start + len(form)] += _extended(cheapest, piece, cost)
    return [way.pieces for way in sorted(ways[-1]) if way.has_stem]


def _costs(known: Iterable[tuple[Piece, int]]) -> dict[Piece, float]:
    """The rarer a piece is, the more it costs."""
    counts: Counter[Piece] = Counter()
    for piece, count in known:
        counts[piece] += count
    total = _UNSEEN_MORPHEMES + counts.total()
    costs = {}
    for piece, count in counts.items():
        probability = (count + _EXTRA_COUNT) / total
        costs[piece] = -math.log(probability)
    return costs


def _extended(ways: Iterable[_Way], piece: Piece, cost: float) -> list[_Way]:
    """The ways that a piece can follow, each with the piece added."""
    longer = []
    for way in ways:
        has_stem = way.has_stem
        # No prefix comes after a stem, and no suffix before one.
        wrong_side = "prefix" if has_stem else "suffix"
        if piece.side == wrong_side:
            continue
        added_cost = cost
        if has_stem and not piece.side:
            added_cost += _COMPOUND_COST
        longer.append(_Way(way.cost + added_cost, (*way.pieces, piece)))
    return longer
