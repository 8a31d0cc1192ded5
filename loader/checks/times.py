"""Times that can't be right. Speakers may overlap each other, but not themselves."""

from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from glossbase.loader.checks.fault import Fault
from glossbase.store.model.text import Element, form_of, seconds, times_of

# Tools round times to the millisecond or the centisecond.
_ROUNDING = 0.011
# Boundaries set by hand run a little into the next sentence, and encoders trim or pad a
# recording's end.
_SLACK = 0.25
_DECIMALS_SHOWN = 3

_MISTIMED_PARTS = etree.XPath(
    f"""
    descendant::AUDIO[parent::W or parent::M][
        @start > @end
        or @start + {_ROUNDING} < ../../AUDIO/@start
        or @end - {_ROUNDING} > ../../AUDIO/@end
    ]/..
    """
)
_PAST_THE_END = etree.XPath("S[(AUDIO | W/AUDIO)[@end > $limit or @start > $limit]]")


class _Timed(NamedTuple):
    sentence: Element
    start: float
    end: float | None


def check_times(root: Element, duration: float | None) -> Iterator[Fault]:
    """The faults in a text's times. `duration` is the recording's length in seconds."""
    yield from _check_sentences(root)
    for unit in _MISTIMED_PARTS(root):
        yield _fault_of_part(unit)
    if duration is not None:
        yield from _check_against_recording(root, duration)


def _check_sentences(root: Element) -> Iterator[Fault]:
    latest_by_speaker: dict[str, _Timed] = {}
    for sentence in root.iterchildren("S"):
        start, end = times_of(sentence)
        if start is None:
            continue
        if start < 0:
            message = f"the sentence starts before the recording does ({_span(sentence)})"
            yield Fault("time", sentence, message)
        if end is not None and start >= end:
            when = "before" if start > end else "as"
            yield Fault("time", sentence, f"the sentence ends {when} it starts ({_span(sentence)})")
            continue
        speaker = sentence.get("who", "")
        current = _Timed(sentence, start, end)
        previous = latest_by_speaker.get(speaker)
        if previous:
            fault = _fault_of_order(previous, current, speaker)
            if fault:
                yield fault
        latest_by_speaker[speaker] = current


def _fault_of_order(previous: _Timed, current: _Timed, speaker: str) -> Fault | None:
    """What is wrong, if anything, with two sentences that one speaker says in turn."""
    if current.start < previous.start:
        relation = "starts before"
    elif _overlap(previous, current):
        relation = "overlaps"
    else:
        return None
    whose = f"{speaker}’s" if speaker else "the"
    other = f"{whose} previous one, {previous.sentence.get('id')} ({_span(previous.sentence)})"
    message = f"the sentence ({_span(current.sentence)}) {relation} {other}"
    return Fault("time", current.sentence, message)


def _overlap(previous: _Timed, current: _Timed) -> bool:
    # Sentences that were timed together share one span.
    if current.start == previous.start and current.end == previous.end:
        return False
    return previous.end is not None and current.start < previous.end - _SLACK


def _fault_of_part(unit: Element) -> Fault:
    """The fault of a word or morpheme that `_MISTIMED_PARTS` has found."""
    is_word = unit.tag == "W"
    level = "word" if is_word else "morpheme"
    subject = f"the {level} “{form_of(unit)}”"
    start, end = times_of(unit)
    if start is not None and end is not None and start > end:
        return Fault("time", unit, f"{subject} ends before it starts ({_span(unit)})")
    whole = unit.getparent()
    assert whole is not None
    level_above = "sentence" if is_word else "word"
    message = f"{subject} ({_span(unit)}) is outside its {level_above} ({_span(whole)})"
    return Fault("time", unit, message)


def _check_against_recording(root: Element, duration: float) -> Iterator[Fault]:
    """One fault for all the sentences that run past the end, placed at the first of them."""
    late = _PAST_THE_END(root, limit=duration + _SLACK)
    if not late:
        return
    first, *others = late
    message = f"the sentence runs past the end of the recording ({duration:.2f} s)"
    if others:
        message += f", as do {len(others):,} more"
    yield Fault("time", first, message)


def _span(unit: Element) -> str:
    start, end = times_of(unit)
    return f"{_shown(start)}–{_shown(end)} s"


def _shown(time: float | None) -> str:
    if time is None:
        return "?"
    return seconds(round(time, _DECIMALS_SHOWN))
