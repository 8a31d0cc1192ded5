"""Fitting a text's times to what each format demands. Units get `from` and `to`, and what had to give is counted."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from lxml import etree

from glossbase.store.model.text import Element, seconds, times_of

_INVENTED = "missing times of sentences, which got placeholders"
_IMPOSSIBLE = "times of words and morphemes that overlap or lie outside their sentence"
_PARTS = {"S": "W", "W": "M"}


def _span(unit: Element) -> tuple[float, float]:
    return float(unit.attrib["from"]), float(unit.attrib["to"])


def _set(unit: Element, start: float, end: float) -> None:
    unit.attrib.update({"from": seconds(start), "to": seconds(end)})


def _place_sentences(text: Element, digits: int = 6) -> list[Element]:
    """Give every sentence a span and, where a speaker overlaps itself, a `lane`. Returns those that had no span."""
    sentences, invented, clock = text.findall("S"), [], 0.0
    for place, sentence in enumerate(sentences):
        start, end = (
            None if time is None else max(round(time, digits), 0) for time in times_of(sentence)
        )
        if start is None or end is None or end <= start:
            invented.append(sentence)
            start = clock if start is None else start
            later = next(
                (
                    time
                    for other in sentences[place + 1 : place + 50]
                    if (time := times_of(other)[0])
                ),
                start + 2,
            )
            end = start + max(min((later - start) / 2, 1), 0.001)
        _set(sentence, start, clock := end)
    lanes: dict[str, list[float]] = {}
    for sentence in sorted(sentences, key=_span):
        (start, end), ends = _span(sentence), lanes.setdefault(sentence.get("who", ""), [])
        lane = next((lane for lane, busy in enumerate(ends) if busy <= start), len(ends))
        ends[lane : lane + 1] = [end]
        sentence.set("lane", f"#{lane + 1}" if lane else "")
    return invented


def _edges(
    units: Sequence[Element], span: tuple[float, float], losses: Counter[str], digits: int
) -> list[float | None]:
    """The start and end of each part in turn, or None for each if they are not in order inside the whole."""
    edges = [
        None if time is None else round(time, digits) for unit in units for time in times_of(unit)
    ]
    known = [span[0], *(edge for edge in edges if edge is not None), span[1]]
    if all(one <= other for one, other in pairwise(known)):
        return edges
    losses[_IMPOSSIBLE] += sum(unit.find("AUDIO") is not None for unit in units)
    return [None] * len(edges)


def for_praat(text: Element, losses: Counter[str]) -> Element:
    """Praat has only intervals, so words and morphemes without times share out those of their whole."""
    losses[_INVENTED] += len(_place_sentences(text))
    for whole in text.iter("S", "W"):
        parts, (start, end) = whole.findall(_PARTS[str(whole.tag)]), _span(whole)
        edges = [edge for edge in _edges(parts, (start, end), losses, 6) if edge is not None]
        if len(edges) < 2 * len(parts) or any(
            one >= other for one, other in zip(edges[::2], edges[1::2], strict=True)
        ):
            losses["missing times of words and morphemes, which got equal shares"] += len(parts)
            edges = [
                start + (end - start) * ((place + 1) // 2) / len(parts)
                for place in range(2 * len(parts))
            ]
        for part, first, last in zip(parts, edges[::2], edges[1::2], strict=True):
            _set(part, first, last)
    text.set(
        "to", seconds(max((_span(sentence)[1] for sentence in text.iterchildren("S")), default=1))
    )
    return text


def for_elan(text: Element, losses: Counter[str]) -> Element:
    """Add `SLOT`s. A timed tier divides its parent with no gaps, so an empty unit fills each gap."""
    sentences, invented = text.findall("S"), _place_sentences(text, 3)
    if len(invented) == len(sentences):
        text.set("placeholders", "true")
    else:
        losses[_INVENTED] += len(invented)
    slots: list[tuple[float, int, Element]] = []

    def slot(time: float | None, near: float) -> str:
        element = etree.Element("SLOT", id=(name := f"ts{len(slots) + 1}"))
        if time is not None:
            element.set("value", str(round(time * 1000)))
        slots.append((near if time is None else time, len(slots), element))
        return name

    def divide(whole: Element, span: tuple[float, float], timed: Sequence[str]) -> None:
        if not timed or not (parts := whole.findall(timed[0])):
            return
        edges = _edges(parts, span, losses, 3)
        last, clock, known = whole.attrib["slot1"], span[0], True
        for part, start, end, following in zip(
            parts, edges[::2], edges[1::2], [*edges[2::2], span[1]], strict=True
        ):
            if start is not None and start > clock and known:
                part.addprevious(
                    gap := etree.Element(timed[0], slot1=last, slot2=slot(start, start))
                )
                last, clock = gap.attrib["slot2"], start
            first, end = clock, following if end is None else end
            closing = (
                whole.attrib["slot2"] if part is parts[-1] and end == span[1] else slot(end, clock)
            )
            part.attrib.update({"slot1": last, "slot2": closing})
            divide(part, (first, span[1] if end is None else end), timed[1:])
            last, clock, known = closing, clock if end is None else end, end is not None
        if last != whole.attrib["slot2"]:
            parts[-1].addnext(etree.Element(timed[0], slot1=last, slot2=whole.attrib["slot2"]))

    timed = (
        ["W", "M"]
        if text.find("S/W/M/AUDIO") is not None
        else ["W"]
        if text.find("S/W/AUDIO") is not None
        else []
    )
    for sentence in sentences:
        start, end = _span(sentence)
        sentence.attrib.update({"slot1": slot(start, start), "slot2": slot(end, end)})
        divide(sentence, (start, end), timed)
    text.extend(element for *_, element in sorted(slots, key=lambda slot: slot[:2]))
    return text


def for_transcriber(text: Element, losses: Counter[str]) -> Element:
    """Put the sentences in `TURN`s. Turns can't overlap, and speakers who start together share one."""
    losses[_INVENTED] += len(_place_sentences(text, 3))
    starts: dict[float, list[Element]] = {}
    for sentence in sorted(text.findall("S"), key=lambda sentence: _span(sentence)[0]):
        starts.setdefault(_span(sentence)[0], []).append(sentence)
    clock = 0.0
    for start, following in pairwise([*starts, float("inf")]):
        if start > clock:
            _set(etree.SubElement(text, "TURN"), clock, start)
        clock = min(max(_span(sentence)[1] for sentence in starts[start]), following)
        losses["ends of sentences that overlap another"] += sum(
            _span(sentence)[1] != clock for sentence in starts[start]
        )
        _set(turn := etree.SubElement(text, "TURN"), start, clock)
        turn.extend(starts[start])
    _set(text, 0, clock)
    return text


def for_tei(text: Element, losses: Counter[str]) -> Element:
    """Add the timeline's `POINT`s in order. A sentence without times gets points without any."""
    _place_sentences(text)
    points: dict[object, tuple[float, Element]] = {}
    for unit in text.iter("S", "W"):
        for edge, time in zip(("from", "to"), times_of(unit), strict=True):
            if time is not None or unit.tag == "S":
                key = (unit, edge) if time is None else time
                if key not in points:
                    element = etree.Element(
                        "POINT",
                        {} if time is None else {"time": seconds(time)},
                        id=f"T{len(points) + 1}",
                    )
                    points[key] = (float(unit.attrib[edge]) if time is None else time, element)
                unit.set(f"point-{edge}", points[key][1].attrib["id"])
    text.extend(element for _, element in sorted(points.values(), key=lambda point: point[0]))
    return text


def for_flex(text: Element, losses: Counter[str]) -> Element:
    for audio in text.iterfind("S/AUDIO"):
        audio.attrib.update(
            {
                edge: str(round(round(float(time), 3) * 1000))
                for edge, time in audio.items()
                if edge in ("start", "end")
            }
        )
    return text


def for_subtitles(text: Element, losses: Counter[str]) -> Element:
    losses["sentences without times"] += len(_place_sentences(text, 3))
    return text


def fill_gaps(tiers: Element, losses: Counter[str]) -> Element:
    """Praat wants an empty interval wherever a tier has no other."""
    for tier in tiers.iterchildren("tier"):
        clock = "0"
        for item in list(tier):
            if float(item.attrib["from"]) > float(clock):
                item.addprevious(etree.Element("a", {"from": clock, "to": item.attrib["from"]}))
            clock = item.attrib["to"]
        if float(clock) < float(tiers.attrib["to"]):
            etree.SubElement(tier, "a", {"from": clock, "to": tiers.attrib["to"]})
    return tiers
