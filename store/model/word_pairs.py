"""Pairing two spellings of one row of words, such as a transcription's words and the `W`s.

Either row may have words that the other lacks: a filler that nobody glossed, or a clitic that is
written apart in one and joined in the other.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from glossbase.store.model.unicode import fold

_GAP = 0.15
"""What leaving a word unpaired costs. A pair gains its likeness, which is from 0 to 1."""
_ALIKE = 0.4
"""From this likeness on, the spelling alone shows that two words are the same word."""
_MOST_COMPARISONS = 40_000
"""Longer rows are first cut at words that are equal. Some texts are one long sentence."""


class _Step(NamedTuple):
    """A place in each row. None on one side leaves the other side's word unpaired."""

    first: int | None
    second: int | None


def pair_words(first: Sequence[str], second: Sequence[str]) -> dict[int, int]:
    """For each word of `first` that has a partner in `second`, the places of the two, in order.

    Words that don't look alike are paired only where their places leave no choice.
    """
    if list(first) == list(second):
        return {place: place for place in range(len(first))}
    return _pairs([_comparable(word) for word in first], [_comparable(word) for word in second])


def likeness(one: str, other: str) -> float:
    """How much of their letters two words share, from 0 to 1."""
    return _likeness(_comparable(one), _comparable(other))


def _comparable(word: str) -> str:
    return fold(word, "cd").replace("-", "").replace("=", "")


def _likeness(one: str, other: str) -> float:
    if not one or not other:
        return 0
    return Indel.normalized_similarity(one, other)


def _pairs(first: list[str], second: list[str]) -> dict[int, int]:
    if _is_best_in_order(first, second):
        return {place: place for place in range(len(first))}
    if len(first) * len(second) > _MOST_COMPARISONS:
        return _pairs_of_halves(first, second)
    return dict(_sure_pairs(_best_steps(first, second), first, second))


def _is_best_in_order(first: list[str], second: list[str]) -> bool:
    """Whether no other way can gain more: it would have one pair less, and two gaps."""
    if len(first) != len(second):
        return False
    return sum(map(_likeness, first, second)) >= len(first) - 1 - 2 * _GAP


def _pairs_of_halves(first: list[str], second: list[str]) -> dict[int, int]:
    cut = _cut(first, second)
    if cut is None:
        in_order = range(len(first)) if len(first) == len(second) else ()
        return {place: place for place in in_order}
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
    # `gains[i][j]` is the most that the words from `first[i]` and `second[j]` on can gain.
    gains = [[0.0] * (len(second) + 1) for _ in range(len(first) + 1)]
    steps: dict[tuple[int, int], _Step] = {}
    for one in reversed(range(len(first) + 1)):
        for other in reversed(range(len(second) + 1)):
            choices = []
            if one < len(first) and other < len(second):
                gain = _likeness(first[one], second[other]) + gains[one + 1][other + 1]
                choices.append((gain, _Step(one, other)))
            if one < len(first):
                choices.append((gains[one + 1][other] - _GAP, _Step(one, None)))
            if other < len(second):
                choices.append((gains[one][other + 1] - _GAP, _Step(None, other)))
            if choices:
                gains[one][other], steps[one, other] = max(choices, key=lambda choice: choice[0])
    return list(_followed(steps))


def _followed(steps: dict[tuple[int, int], _Step]) -> Iterator[_Step]:
    """The steps from the start of both rows to their ends."""
    one = 0
    other = 0
    while (one, other) in steps:
        step = steps[one, other]
        yield step
        one += step.first is not None
        other += step.second is not None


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
