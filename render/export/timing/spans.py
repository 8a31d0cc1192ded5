"""What the formats share: a unit's span, which is written in its attributes `from` and `to`."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from glossbase.store.model.text import Element, seconds, times_of

# The decimal places of a second that a format keeps.
TO_MILLISECONDS = 3
TO_MICROSECONDS = 6

PLACEHOLDER_LOSS = "missing times of sentences, which got placeholders"
_DISORDER_LOSS = "times of words and morphemes that overlap or lie outside their sentence"

# In seconds.
_SHORTEST_PLACEHOLDER = 0.001
_LONGEST_PLACEHOLDER = 1
# How far to look for the next known time. With no limit, an untimed text would take quadratic time.
_SENTENCES_AHEAD = 49


class Span(NamedTuple):
    start: float
    end: float


class Times(NamedTuple):
    """A start and an end, either of which can be unknown."""

    start: float | None
    end: float | None


def span_of(unit: Element) -> Span:
    return Span(float(unit.attrib["from"]), float(unit.attrib["to"]))


def set_span(unit: Element, start: float, end: float) -> None:
    unit.set("from", seconds(start))
    unit.set("to", seconds(end))


def milliseconds(time: float) -> str:
    return str(round(time * 1000))


def place_sentences(text: Element, digits: int) -> list[Element]:
    """Give every sentence a span and a `lane`. Returns those whose span is only a placeholder."""
    sentences = text.findall("S")
    placeholders = []
    previous_end = 0.0
    for place, sentence in enumerate(sentences):
        start, end = _rounded_times(sentence, digits)
        if start is not None:
            start = max(start, 0)
        if start is None or end is None or end <= start:
            placeholders.append(sentence)
            if start is None:
                start = previous_end
            following = sentences[place + 1 : place + 1 + _SENTENCES_AHEAD]
            end = start + _placeholder_length(start, following)
        set_span(sentence, start, end)
        previous_end = end
    _assign_lanes(sentences)
    return placeholders


def times_of_parts(
    parts: Sequence[Element], whole: Span, digits: int, losses: Counter[str]
) -> list[Times]:
    """The times of each part. All are unknown unless they lie in order inside the whole."""
    times = [_rounded_times(part, digits) for part in parts]
    known = [whole.start]
    for start, end in times:
        if start is not None:
            known.append(start)
        if end is not None:
            known.append(end)
    known.append(whole.end)
    if all(earlier <= later for earlier, later in pairwise(known)):
        return times
    losses[_DISORDER_LOSS] += sum(part.find("AUDIO") is not None for part in parts)
    return [Times(None, None)] * len(parts)


def _rounded_times(unit: Element, digits: int) -> Times:
    start, end = times_of(unit)
    if start is not None:
        start = round(start, digits)
    if end is not None:
        end = round(end, digits)
    return Times(start, end)


def _placeholder_length(start: float, following: Sequence[Element]) -> float:
    """Half the time until the next known start, which leaves room for more placeholders."""
    next_start = start + 2 * _LONGEST_PLACEHOLDER
    for sentence in following:
        known_start, _ = times_of(sentence)
        if known_start:
            next_start = known_start
            break
    half = (next_start - start) / 2
    return max(min(half, _LONGEST_PLACEHOLDER), _SHORTEST_PLACEHOLDER)


def _assign_lanes(sentences: Sequence[Element]) -> None:
    """A tier can't hold overlaps, so a speaker who overlaps itself gets lanes `#2`, `#3`, …

    The first lane has an empty name.
    """
    ends_by_speaker: dict[str, dict[int, float]] = defaultdict(dict)
    for sentence in sorted(sentences, key=span_of):
        span = span_of(sentence)
        busy_until = ends_by_speaker[sentence.get("who", "")]
        lane = 1
        while lane in busy_until and busy_until[lane] > span.start:
            lane += 1
        busy_until[lane] = span.end
        sentence.set("lane", "" if lane == 1 else f"#{lane}")
