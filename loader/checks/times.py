"""Times that can't be right. Speakers may overlap each other, but not themselves."""

from collections.abc import Iterator

from lxml import etree

from glossbase.store.model.text import Element, form_of, seconds, times_of

# Tools round times to the millisecond or the centisecond.
_ROUNDING = 0.011
# Boundaries set by hand run a little into the next sentence, and encoders trim or pad a recording's end.
_SLACK = 0.25

_SUSPECTS = etree.XPath(
    f"(S/W/AUDIO | S/W/M/AUDIO)[@start > @end or @start + {_ROUNDING} < ../../AUDIO/@start"
    f" or @end - {_ROUNDING} > ../../AUDIO/@end]/.."
)
_PAST_THE_END = etree.XPath("S[(AUDIO | W/AUDIO)[@end > $limit or @start > $limit]]")


def check_times(root: Element, duration: float | None) -> Iterator[tuple[Element, str]]:
    """Each fault, with the sentence, word or morpheme that has it."""
    yield from _check_sentences(root)
    for unit in _SUSPECTS(root):
        name, whole = ("word", "sentence") if unit.tag == "W" else ("morpheme", "word")
        start, end = times_of(unit)
        if start is not None and end is not None and start > end:
            yield unit, f"the {name} “{form_of(unit)}” ends before it starts ({_span(unit)})"
        else:
            yield (
                unit,
                f"the {name} “{form_of(unit)}” ({_span(unit)}) is outside its {whole} ({_span(unit.getparent())})",
            )
    if duration is not None and (late := _PAST_THE_END(root, limit=duration + _SLACK)):
        others = f", as do {len(late) - 1:,} more" if len(late) > 1 else ""
        yield late[0], f"the sentence runs past the end of the recording ({duration:.2f} s){others}"


def _check_sentences(root: Element) -> Iterator[tuple[Element, str]]:
    latest: dict[str, tuple[Element, float, float | None]] = {}
    for sentence in root.iterchildren("S"):
        start, end = times_of(sentence)
        if start is None:
            continue
        if start < 0:
            yield sentence, f"the sentence starts before the recording does ({_span(sentence)})"
        if end is not None and start >= end:
            yield (
                sentence,
                f"the sentence ends {'before' if start > end else 'as'} it starts ({_span(sentence)})",
            )
            continue
        speaker = sentence.get("who", "")
        if speaker in latest:
            previous, its_start, its_end = latest[speaker]
            # Sentences that were timed together share one span.
            overlaps = (
                its_end is not None
                and start < its_end - _SLACK
                and (start, end) != (its_start, its_end)
            )
            if start < its_start or overlaps:
                relation = "starts before" if start < its_start else "overlaps"
                other = f"{f'{speaker}’s' if speaker else 'the'} previous one, {previous.get('id')} ({_span(previous)})"
                yield sentence, f"the sentence ({_span(sentence)}) {relation} {other}"
        latest[speaker] = sentence, start, end


def _span(unit: Element) -> str:
    return (
        "–".join("?" if time is None else seconds(round(time, 3)) for time in times_of(unit)) + " s"
    )
