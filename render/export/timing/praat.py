"""Praat has only intervals, and each tier is covered by them from its start to its end."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from lxml import etree

from glossbase.render.export.timing.spans import (
    PLACEHOLDER_LOSS,
    TO_MICROSECONDS,
    Span,
    Times,
    place_sentences,
    set_span,
    span_of,
    times_of_parts,
)
from glossbase.store.model.text import Element, seconds

_SHARES_LOSS = "missing times of words and morphemes, which got equal shares"
_PART_OF = {"S": "W", "W": "M"}
_EMPTY_TEXT_SECONDS = 1


def add_intervals(text: Element, losses: Counter[str]) -> Element:
    """Give every unit a span. Words and morphemes without times share out that of their whole."""
    losses[PLACEHOLDER_LOSS] += len(place_sentences(text, TO_MICROSECONDS))
    for whole in text.iter("S", "W"):
        parts = whole.findall(_PART_OF[str(whole.tag)])
        span = span_of(whole)
        intervals = _intervals(times_of_parts(parts, span, TO_MICROSECONDS, losses))
        if len(intervals) < len(parts):
            losses[_SHARES_LOSS] += len(parts)
            intervals = _equal_shares(span, len(parts))
        for part, (start, end) in zip(parts, intervals, strict=True):
            set_span(part, start, end)
    ends = [span_of(sentence).end for sentence in text.iterchildren("S")]
    text.set("to", seconds(max(ends, default=_EMPTY_TEXT_SECONDS)))
    return text


def fill_gaps(tiers: Element, losses: Counter[str]) -> Element:
    """Add an empty interval wherever a tier has no other."""
    text_end = tiers.attrib["to"]
    for tier in tiers.iterchildren("tier"):
        previous_end = "0"
        for interval in list(tier):
            start = interval.attrib["from"]
            if float(start) > float(previous_end):
                interval.addprevious(_empty_interval(previous_end, start))
            previous_end = interval.attrib["to"]
        if float(previous_end) < float(text_end):
            tier.append(_empty_interval(previous_end, text_end))
    return tiers


def _intervals(times: Sequence[Times]) -> list[tuple[float, float]]:
    """Those of the times that have a start, an end and some length."""
    intervals = []
    for start, end in times:
        if start is not None and end is not None and start < end:
            intervals.append((start, end))
    return intervals


def _equal_shares(span: Span, count: int) -> list[tuple[float, float]]:
    length = span.end - span.start
    edges = [span.start + length * number / count for number in range(count + 1)]
    return list(pairwise(edges))


def _empty_interval(start: str, end: str) -> Element:
    return etree.Element("a", {"from": start, "to": end})
