"""Putting a word together from known morphemes, as Shoebox does."""

import math
from collections.abc import Iterable
from typing import NamedTuple

_KEPT = 12


class Piece(NamedTuple):
    form: str
    side: str
    """`prefix`, `suffix`, or empty for a stem."""
    pos: str
    gloss: str


def substrings(word: str) -> list[str]:
    return list(
        {word[start:end] for start in range(len(word)) for end in range(start + 1, len(word) + 1)}
    )


def parse(word: str, known: Iterable[tuple[Piece, int]]) -> list[tuple[Piece, ...]]:
    """Ways to spell a word as prefixes, stems and suffixes. Few and frequent morphemes make the likelier ones."""
    counts: dict[Piece, int] = {}
    for piece, count in known:
        counts[piece] = counts.get(piece, 0) + count
    # Each morpheme costs as much as if it were one of a few thousand.
    scale = 5000 + sum(counts.values())
    ways: list[list[tuple[float, tuple[Piece, ...]]]] = [[(0.0, ())], *([] for _ in word)]
    for start in range(len(word)):
        pieces = [
            piece for piece in counts if piece.form and word.startswith(piece.form.lower(), start)
        ]
        for cost, way in sorted(ways[start])[:_KEPT]:
            has_stem = any(not piece.side for piece in way)
            for piece in pieces:
                if piece.side != ("prefix" if has_stem else "suffix"):
                    compound = 3 if has_stem and not piece.side else 0
                    more = compound - math.log((counts[piece] + 0.5) / scale)
                    ways[start + len(piece.form.lower())].append((cost + more, (*way, piece)))
    return [way for _, way in sorted(ways[-1]) if any(not piece.side for piece in way)]
