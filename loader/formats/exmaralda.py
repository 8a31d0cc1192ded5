"""EXMARaLDA's basic transcription (`.exb`)."""

import re

from glossbase.loader.formats.elements import local_name
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Value
from glossbase.loader.tiers.assemble import assemble
from glossbase.loader.tiers.model import Annotation, Document, Tier
from glossbase.loader.tiers.roles import Role
from glossbase.loader.tiers.timeline import interpolate, parse_time
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, value_of
from glossbase.store.model.unicode import clean

_UTTERANCE_END = re.compile(r"[.!?…˙][\"”’)\]]*\s*$")


def recognises(source: Source) -> bool:
    return source.root_name == "basic-transcription"


def read(source: Source, settings: Settings) -> Reading:
    root, document = source.xml, Document()
    speakers = _read_head(root, document)
    points = list(root.iter("{*}tli"))
    times = [parse_time(point.get("time"), document, point.sourceline) for point in points]
    timeline = dict(
        zip(
            (point.get("id", "") for point in points),
            zip(times, interpolate(times), strict=True),
            strict=True,
        )
    )
    elements = list(root.iter("{*}tier"))
    categories = {element.get("category") for element in elements}
    for element in elements:
        speaker, category, kind = (
            speakers.get(element.get("speaker", ""), ""),
            element.get("category", ""),
            element.get("type"),
        )
        # `v`, for “verbal”, is the default category of every kind of tier.
        name = clean(
            category if category != "v" or kind == "t" else element.get("id", "")
        ) or element.get("id", "")
        tier = Tier(
            f"{name}@{speaker}" if speaker else name,
            speaker,
            line=element.sourceline,
            dependent=kind != "t",
        )
        if kind == "d" and tier.parsed.hint in ("", "event"):
            tier.role = Role("event")
        events = [
            (value_of(event), *_span(event, timeline, document), event.sourceline)
            for event in element.iterchildren("{*}event")
        ]
        events.sort(key=lambda event: event[1][1])
        # Corpora with a `ref` tier have a word in each event. Otherwise an event is cut wherever another tier's is.
        for value, start, end, line in (
            events if kind != "t" or "ref" in categories else _utterances(events)
        ):
            if value := clean(value):
                tier.annotations.append(
                    Annotation(value, line, start[0], end[0], (start[1], end[1]))
                )
        if kind == "t" and "ref" in categories:
            tier.role = Role("word")
        tier.dependent &= category != "ref"
        document.tiers.append(tier)
    return assemble(document, settings)


Point = tuple[float | None, float]
"""A time, if the file gives one, and its estimate."""
Event = tuple[str, Point, Point, int | None]


def _span(event: Element, timeline: dict[str, Point], document: Document) -> tuple[Point, Point]:
    names = (event.get("start", ""), event.get("end", ""))
    for name in names:
        if name not in timeline:
            document.report(
                "reference", f"the point “{name}” is not on the timeline", event.sourceline
            )
    known = next((timeline[name][1] for name in names if name in timeline), 0.0)
    return timeline.get(names[0], (None, known)), timeline.get(names[1], (None, known))


def _utterances(events: list[Event]) -> list[Event]:
    """Join events that follow each other directly, up to the end of an utterance. A word can run over two."""
    spaced = any(value.endswith(" ") for value, *_ in events)
    joined: list[Event] = []
    for value, start, end, line in events:
        if (
            spaced
            and joined
            and joined[-1][2] == start
            and not _UTTERANCE_END.search(joined[-1][0])
        ):
            joined[-1] = (joined[-1][0] + value, joined[-1][1], end, joined[-1][3])
        else:
            joined.append((value, start, end, line))
    return joined


def _read_head(root: Element, document: Document) -> dict[str, str]:
    """Fill in the header, and return each speaker's abbreviation by id."""
    text, speakers = document.text, {}
    for fact in root.iterfind("{*}head/{*}meta-information//*"):
        name = fact.get("attribute-name") or local_name(fact)
        if name == "referenced-file":
            text.recordings.append(fact.get("url", ""))
        elif name == "transcription-name":
            text.titles.append(Value(value_of(fact)))
        elif not len(fact):
            text.metadata.append(Value(value_of(fact), name=term(name)))
    for speaker in root.iter("{*}speaker"):
        speakers[speaker.get("id", "")] = code = clean(
            speaker.findtext("{*}abbreviation") or speaker.get("id", "")
        )
        for fact in speaker.iterfind(".//*"):
            if (
                value := fact.get("value")
                or fact.get("lang")
                or (not len(fact) and fact.text or "")
            ).strip() not in (
                "",
                code,
            ):
                name = fact.get("attribute-name") or local_name(fact)
                text.metadata.append(Value(f"{code}: {value}", name=f"speaker {name}"))
    used = root.find(".//{*}languages-used/{*}language")
    text.language = "" if used is None else iso_code(used.get("lang", ""))
    return speakers
