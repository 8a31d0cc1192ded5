"""ELAN's time slots. A timed unit names the slots of its start and end in `slot1` and `slot2`."""

from collections import Counter
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from lxml import etree

from glossbase.render.export.timing.spans import (
    PLACEHOLDER_LOSS,
    TO_MILLISECONDS,
    Span,
    Times,
    milliseconds,
    place_sentences,
    span_of,
    times_of_parts,
)
from glossbase.store.model.text import Element


class _Slot(NamedTuple):
    near: float
    """Its place in the timeline: its time, or else the last known time before it."""
    element: Element


class _Timeline:
    def __init__(self) -> None:
        self._slots: list[_Slot] = []

    def add(self, time: float | None, after: float = 0) -> str:
        """A new slot's id. A slot with no time takes its place in the order from `after`."""
        id = f"ts{len(self._slots) + 1}"
        element = etree.Element("SLOT", id=id)
        if time is None:
            self._slots.append(_Slot(after, element))
        else:
            element.set("value", milliseconds(time))
            self._slots.append(_Slot(time, element))
        return id

    def in_order(self) -> list[Element]:
        return [slot.element for slot in sorted(self._slots, key=attrgetter("near"))]


def add_slots(text: Element, losses: Counter[str]) -> Element:
    """Add the `SLOT`s. A text with no times at all is marked as having `placeholders`."""
    sentences = text.findall("S")
    placeholders = place_sentences(text, TO_MILLISECONDS)
    if len(placeholders) == len(sentences):
        text.set("placeholders", "true")
    else:
        losses[PLACEHOLDER_LOSS] += len(placeholders)
    levels = _timed_levels(text)
    timeline = _Timeline()
    for sentence in sentences:
        span = span_of(sentence)
        sentence.set("slot1", timeline.add(span.start))
        sentence.set("slot2", timeline.add(span.end))
        if levels:
            _divide(sentence, span, levels, timeline, losses)
    text.extend(timeline.in_order())
    return text


def _timed_levels(text: Element) -> list[str]:
    """The levels below the sentence that get timed tiers. Timed morphemes need timed words."""
    if text.find("S/W/M/AUDIO") is not None:
        return ["W", "M"]
    if text.find("S/W/AUDIO") is not None:
        return ["W"]
    return []


def _divide(
    whole: Element, span: Span, levels: Sequence[str], timeline: _Timeline, losses: Counter[str]
) -> None:
    """Give slots to the parts of a sentence or word, at each of `levels`.

    A timed tier divides its parent with no gaps, so an empty unit fills each gap.
    """
    level, *lower_levels = levels
    parts = whole.findall(level)
    if not parts:
        return
    times = _with_ends(times_of_parts(parts, span, TO_MILLISECONDS, losses), span)
    final_slot = whole.attrib["slot2"]
    # The slot that the parts have reached, and the last time that is known up to there.
    slot = whole.attrib["slot1"]
    slot_has_time = True
    clock = span.start
    for part, (start, end) in zip(parts, times, strict=True):
        if slot_has_time and start is not None and start > clock:
            start_slot = timeline.add(start)
            part.addprevious(etree.Element(level, slot1=slot, slot2=start_slot))
            slot = start_slot
            clock = start
        part.set("slot1", slot)
        if part is parts[-1] and end == span.end:
            slot = final_slot
        else:
            slot = timeline.add(end, after=clock)
        part.set("slot2", slot)
        if lower_levels:
            limit = span.end if end is None else end
            _divide(part, Span(clock, limit), lower_levels, timeline, losses)
        slot_has_time = end is not None
        if end is not None:
            clock = end
    if slot != final_slot:
        parts[-1].addnext(etree.Element(level, slot1=slot, slot2=final_slot))


def _with_ends(times: Sequence[Times], whole: Span) -> list[Times]:
    """A part with no end of its own ends where the next starts, and the last with the whole."""
    next_starts = [following.start for following in times[1:]]
    next_starts.append(whole.end)
    completed = []
    for own, next_start in zip(times, next_starts, strict=True):
        if own.end is None:
            completed.append(Times(own.start, next_start))
        else:
            completed.append(own)
    return completed
