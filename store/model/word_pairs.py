"""Pairing two spellings of one row of words, such as a transcription's words and the `W`s.

Either row may have words that the other lacks: a filler that nobody glossed, or a clitic that is
written apart in one and joined in the other.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from glossbase.store.model.unicode import fold

_GAP = 0.15
"""What leaving a word unpaired costs. A pair gains its likeness, which is from 0 to 1."""
_ALIKE = 0.4
"""From this likeness on, the spelling alone shows that two words are the same word."""
_FEW_COMPARISONS = 2_500
"""Longer rows are first cut at words that are equal. Some texts are one long sentence."""
_MOST_COMPARISONS = 250_000
"""Longer rows with no word in common are paired in order, or not at all."""
_CACHED_WORDS = 20_000


class _Step(NamedTuple):
    """A place in each row. None on one side leaves the other side's word unpaired."""

    first: int | None
    second: int | None


def pair_words(first: Sequence[str], second: Sequence[str]) -> dict[int, int]:
    """For each word of `first` that has a partner in `second`, the places of the two, in order.

    Words that don't look alike are paired only where their places leave no choice.
    """
    if list(first) == list(second):
        return _in_order(first)
    return _pairs([_comparable(word) for word in first], [_comparable(word) for word in second])


def likeness(one: str, other: str) -> float:
    """How much of their letters two words share, from 0 to 1."""
    return _likeness(_comparable(one), _comparable(other))


@lru_cache(maxsize=_CACHED_WORDS)
def _comparable(word: str) -> str:
    return fold(word, "cd").replace("-", "").replace("=", "")


def _likeness(one: str, other: str) -> float:
    if not one or not other:
        return 0
    return Indel.normalized_similarity(one, other)


def _pairs(first: list[str], second: list[str]) -> dict[int, int]:
    if _is_best_in_order(first, second):
        return _in_order(first)
    comparisons = len(first) * len(second)
    cut = _cut(first, second) if comparisons > _FEW_COMPARISONS else None
    if cut:
        return _pairs_around(cut, first, second)
    if comparisons <= _MOST_COMPARISONS:
        return dict(_sure_pairs(_best_steps(first, second), first, second))
    return _in_order(first) if len(first) == len(second) else {}


def _in_order(words: Sequence[str]) -> dict[int, int]:
    return {place: place for place in range(len(words))}


def _is_best_in_order(first: list[str], second: list[str]) -> bool:
    """Whether no other way can gain more: it would have one pair less, and two gaps."""
    if len(first) != len(second):
        return False
    return sum(map(_likeness, first, second)) >= len(first) - 1 - 2 * _GAP


def _pairs_around(cut: tuple[int, int], first: list[str], second: list[str]) -> dict[int, int]:
    one, other = cut
    pairs = _pairs(first[:one], second[:other])
    pairs[one] = other
    for place, partner in _pairs(first[one + 1 :], second[other + 1 :]).items():
        pairs[one + 1 + place] = other + 1 + partner
    return pairs


def _cut(first: list[str], second: list[str]) -> tuple[int, int] | None:
    """The places of two equal words, near the middle and among other equal words if possible."""
    blocks = Levenshtein.opcodes(first, second).as_matching_blocks()
    middles = []
    for block in blocks:
        if block.size:
            half = block.size // 2
            distance = abs(block.a + half - len(first) // 2)
            middles.append((distance / block.size, block.a + half, block.b + half))
    if not middles:
        return None
    _, one, other = min(middles)
    return one, other


def _best_steps(first: list[str], second: list[str]) -> list[_Step]:
    """The alignment that gains most, by the method of Needleman and Wunsch."""
    gains = _gains(first, second)
    steps = []
    one = 0
    other = 0
    while one < len(first) and other < len(second):
        gain = gains[one][other]
        if gain == _likeness(first[one], second[other]) + gains[one + 1][other + 1]:
            step = _Step(one, other)
        elif gain == gains[one + 1][other] - _GAP:
            step = _Step(one, None)
        else:
            step = _Step(None, other)
        steps.append(step)
        one += step.first is not None
        other += step.second is not None
    steps += [_Step(place, None) for place in range(one, len(first))]
    steps += [_Step(None, place) for place in range(other, len(second))]
    return steps


def _gains(first: list[str], second: list[str]) -> list[list[float]]:
    """`[i][j]` is the most that the words from `first[i]` and `second[j]` on can gain."""
    below = [-_GAP * left for left in reversed(range(len(second) + 1))]
    rows = [below]
    for word in reversed(first):
        row = [below[-1] - _GAP]
        for other in reversed(range(len(second))):
            paired = _likeness(word, second[other]) + below[other + 1]
            row.append(max(paired, below[other] - _GAP, row[-1] - _GAP))
        below = row[::-1]
        rows.append(below)
    return rows[::-1]


def _sure_pairs(
    steps: list[_Step], first: list[str], second: list[str]
) -> Iterator[tuple[int, int]]:
    """The pairs that look alike, and those between them where both rows have as many words."""

    def looks_alike(step: _Step) -> bool:
        if step.first is None or step.second is None:
            return False
        return _likeness(first[step.first], second[step.second]) >= _ALIKE

    for _, group in groupby(steps, key=looks_alike):
        run = list(group)
        pairs = [(one, other) for one, other in run if one is not None and other is not None]
        if len(pairs) == len(run):
            yield from pairs
