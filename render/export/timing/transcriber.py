"""Transcriber's turns, which follow one another with no gaps and no overlaps."""

import math
from collections import Counter, defaultdict
from itertools import pairwise

from lxml import etree

from glossbase.render.export.timing.spans import (
    PLACEHOLDER_LOSS,
    TO_MILLISECONDS,
    place_sentences,
    set_span,
    span_of,
)
from glossbase.store.model.text import Element

_OVERLAP_LOSS = "ends of sentences that overlap another"


def add_turns(text: Element, losses: Counter[str]) -> Element:
    """Put the sentences in `TURN`s. Speakers who start together share one."""
    losses[PLACEHOLDER_LOSS] += len(place_sentences(text, TO_MILLISECONDS))
    by_start: dict[float, list[Element]] = defaultdict(list)
    for sentence in text.iterchildren("S"):
        by_start[span_of(sentence).start].append(sentence)
    starts = sorted(by_start)
    previous_end = 0.0
    for start, next_start in pairwise([*starts, math.inf]):
        if start > previous_end:
            silence = etree.SubElement(text, "TURN")
            set_span(silence, previous_end, start)
        sentences = by_start[start]
        ends = [span_of(sentence).end for sentence in sentences]
        turn_end = min(max(ends), next_start)
        losses[_OVERLAP_LOSS] += sum(end != turn_end for end in ends)
        turn = etree.SubElement(text, "TURN")
        set_span(turn, start, turn_end)
        turn.extend(sentences)
        previous_end = turn_end
    set_span(text, 0, previous_end)
    return text
