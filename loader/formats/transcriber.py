"""Transcriber's `.trs`. What one speaker says between two `Sync` points is a sentence."""

from collections import Counter
from dataclasses import dataclass, field

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import fixed_tiers, time_of
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Mark, Sentence, Text, Value, Word, build
from glossbase.loader.text.words import split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of

_SPEAKER_FACTS = ("type", "dialect", "accent")


@dataclass
class _Stretch:
    """One speaker's part of a turn, up to the next `Sync`."""

    speaker: str
    start: float | None
    line: int | None
    end: float | None = None
    parts: list[str | Mark] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)


def recognises(source: Source) -> bool:
    return source.root_name == "Trans"


def read(source: Source, settings: Settings) -> Reading:
    root = source.xml
    findings: list[Finding] = []
    text = _header(root)
    topics = {topic.get("id", ""): topic.get("desc", "") for topic in root.iter("Topic")}
    text.metadata += [Value(topic, name="subject") for topic in dict.fromkeys(topics.values())]
    for section in root.iter("Section"):
        if (topic := section.get("topic")) and topic not in topics:
            findings.append(
                Finding(
                    "reference", f"the topic “{topic}” is not declared", line=section.sourceline
                )
            )
    counts: Counter[tuple[str, str]] = Counter()
    for turn in root.iter("Turn"):
        for speaker in turn.get("speaker", "").split():
            if speaker not in text.speakers:
                findings.append(
                    Finding(
                        "reference",
                        f"the speaker “{speaker}” is not declared",
                        line=turn.sourceline,
                    )
                )
                text.speakers[speaker] = speaker
        for stretch in _stretches(turn, findings):
            for item in _items(stretch, settings):
                text.items.append(item)
                if isinstance(item, Sentence):
                    item.annotations = _circumstances(turn, topics)
                    counts["Turn", "transcription"] += 1
                    counts.update((value.name, "annotation") for value in item.annotations)
    for tag, role in (
        ("Comment", "note"),
        ("Event", "event"),
        ("Vocal", "event"),
        ("Background", "event"),
    ):
        counts.update((tag, role) for _ in root.iter(tag))
    return Reading([build(text)], tiers=fixed_tiers(counts), findings=findings)


def _header(root: Element) -> Text:
    text = Text(language=iso_code(root.get(LANG, "")), recordings=[root.get("audio_filename", "")])
    for element in (root, *root.iter("Episode")):
        for name, value in element.items():
            if name not in (LANG, "audio_filename") and not name.startswith("{"):
                text.metadata.append(Value(value, name=term(name)))
    for speaker in root.iter("Speaker"):
        code = speaker.get("id", "").strip()
        text.speakers[code] = speaker.get("name", "")
        for name in _SPEAKER_FACTS:
            if value := speaker.get(name, "").strip():
                text.metadata.append(
                    Value(f"{text.speakers[code] or code}: {value}", name=f"speaker {name}")
                )
    return text


def _circumstances(turn: Element, topics: dict[str, str]) -> list[Value]:
    facts = {name: turn.get(name, "") for name in ("mode", "fidelity", "channel")}
    if (section := next(turn.iterancestors("Section"), None)) is not None:
        topic, kind = section.get("topic", ""), section.get("type", "")
        # Every section is a “report” until the transcriber says otherwise.
        facts |= {"topic": topics.get(topic, topic), "section": "" if kind == "report" else kind}
    return [Value(value, name=name) for name, value in facts.items() if value.strip()]


def _stretches(turn: Element, findings: list[Finding]) -> list[_Stretch]:
    speakers = turn.get("speaker", "").split()
    current = _Stretch(" ".join(speakers), time_of(turn, "startTime", findings), turn.sourceline)
    current.parts.append(turn.text or "")
    closed: list[_Stretch] = []
    running = [current]
    for child in turn:
        if child.tag == "Sync":
            time = time_of(child, "time", findings)
            closed += _close(running, time)
            current = _Stretch(current.speaker, time, child.sourceline)
            running = [current]
        elif child.tag == "Who":
            current = _Stretch(_who(child, speakers, findings), current.start, child.sourceline)
            running.append(current)
        elif child.tag == "Comment":
            current.comments.append(child.get("desc", ""))
        else:
            current.parts.append(_event(child, findings))
        current.parts += [value_of(child), child.tail or ""]
    return closed + _close(running, time_of(turn, "endTime", findings))


def _close(stretches: list[_Stretch], end: float | None) -> list[_Stretch]:
    for stretch in stretches:
        stretch.end = end
    return stretches


def _who(element: Element, speakers: list[str], findings: list[Finding]) -> str:
    number = element.get("nb", "").strip()
    by_number = {str(place): speaker for place, speaker in enumerate(speakers, 1)}
    if number not in by_number:
        findings.append(
            Finding(
                "reference", f"this turn has no speaker number “{number}”", line=element.sourceline
            )
        )
    return by_number.get(number, "")


def _event(element: Element, findings: list[Finding]) -> Mark:
    if element.tag == "Background":
        attributes = {"type": "background", "level": element.get("level", "")}
        return Mark(
            "EVENT",
            element.get("type", ""),
            time_of(element, "time", findings),
            attributes=attributes,
        )
    kind = element.get("type", "noise" if element.tag == "Event" else str(element.tag).lower())
    extent = element.get("extent", "").replace("instantaneous", "")
    return Mark("EVENT", element.get("desc", ""), attributes={"type": kind, "extent": extent})


def _items(stretch: _Stretch, settings: Settings) -> list[Sentence | Mark]:
    """A stretch with speech is a sentence. One without leaves only its events and comments."""
    speech = " ".join(part for part in stretch.parts if isinstance(part, str))
    events = [part for part in stretch.parts if isinstance(part, Mark)]
    if not speech.strip():
        events += [
            Mark("EVENT", comment, attributes={"type": "comment"}) for comment in stretch.comments
        ]
        for event in events:
            if event.attributes["type"] != "background":
                event.start, event.end = stretch.start, stretch.end
                event.attributes["who"] = stretch.speaker
        return [*events]
    # A turn of several speakers can't leave one out, so the export names that one “unknown”.
    speaker = "" if stretch.speaker == "unknown" else stretch.speaker
    sentence = Sentence(speaker=speaker, start=stretch.start, end=stretch.end, line=stretch.line)
    sentence.forms = [Value(speech)]
    sentence.notes = [Value(comment) for comment in stretch.comments]
    # The words are split here, so that each event keeps its place among them.
    for part in stretch.parts:
        if isinstance(part, Mark):
            sentence.items.append(part)
        else:
            forms = split_words(part, settings)
            sentence.items += [
                Word(forms=[Value(form)], attributes={"derived": "true"}) for form in forms
            ]
    return [sentence]
