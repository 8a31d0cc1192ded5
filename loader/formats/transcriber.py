"""Transcriber's `.trs`. What one speaker says between two `Sync` points is a sentence."""

from collections import Counter
from dataclasses import dataclass, field

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import FixedTier, fixed_tiers, time_of
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Mark, Sentence, Text, Value, Word, build
from glossbase.loader.text.words import split_words
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of

_SPEAKER_FACTS = ("type", "dialect", "accent")
_TURN_FACTS = ("mode", "fidelity", "channel")
_ROLES_BY_TAG = {"Comment": "note", "Event": "event", "Vocal": "event", "Background": "event"}


@dataclass
class _Stretch:
    """One speaker's part of a turn, up to the next `Sync`."""

    speaker: str
    start: float | None
    line: int | None
    end: float | None = None
    parts: list[str | Mark] = field(default_factory=list)
    """Speech and events, in their order."""
    comments: list[str] = field(default_factory=list)

    @property
    def speech(self) -> str:
        return " ".join(part for part in self.parts if isinstance(part, str))


def recognises(source: Source) -> bool:
    return source.root_name == "Trans"


def read(source: Source, settings: Settings) -> Reading:
    root = source.xml
    findings: list[Finding] = []
    text = _header(root)
    topics = _topics(root, findings)
    subjects = dict.fromkeys(topics.values())
    text.metadata += [Value(subject, name="subject") for subject in subjects]
    for turn in root.iter("Turn"):
        _add_undeclared_speakers(text, turn, findings)
        for stretch in _stretches(turn, findings):
            if stretch.speech.strip():
                sentence = _sentence(stretch, settings)
                sentence.annotations = _circumstances(turn, topics)
                text.items.append(sentence)
            else:
                text.items += _events_without_speech(stretch)
    tiers = fixed_tiers(_count_values(text, root))
    return Reading([build(text)], tiers=tiers, findings=findings)


def _header(root: Element) -> Text:
    text = Text(language=iso_code(root.get(LANG, "")), recordings=[root.get("audio_filename", "")])
    for element in (root, *root.iter("Episode")):
        for name, value in element.items():
            has_namespace = name.startswith("{")
            if name != "audio_filename" and not has_namespace:
                text.metadata.append(Value(value, name=term(name)))
    for speaker in root.iter("Speaker"):
        _add_speaker(text, speaker)
    return text


def _add_speaker(text: Text, speaker: Element) -> None:
    code = speaker.get("id", "").strip()
    name = speaker.get("name", "")
    text.speakers[code] = name
    for fact in _SPEAKER_FACTS:
        value = speaker.get(fact, "").strip()
        if value:
            text.metadata.append(Value(f"{name or code}: {value}", name=f"speaker {fact}"))


def _add_undeclared_speakers(text: Text, turn: Element, findings: list[Finding]) -> None:
    for code in turn.get("speaker", "").split():
        if code not in text.speakers:
            message = f"the speaker “{code}” is not declared"
            findings.append(Finding("reference", message, line=turn.sourceline))
            text.speakers[code] = code


def _topics(root: Element, findings: list[Finding]) -> dict[str, str]:
    """The topics by their ids. A section that names any other is reported."""
    topics = {topic.get("id", ""): topic.get("desc", "") for topic in root.iter("Topic")}
    for section in root.iter("Section"):
        topic = section.get("topic")
        if topic and topic not in topics:
            message = f"the topic “{topic}” is not declared"
            findings.append(Finding("reference", message, line=section.sourceline))
    return topics


def _circumstances(turn: Element, topics: dict[str, str]) -> list[Value]:
    """What a turn and its section say about each sentence in them."""
    facts = {name: turn.get(name, "") for name in _TURN_FACTS}
    section = next(turn.iterancestors("Section"), None)
    if section is not None:
        topic = section.get("topic", "")
        facts["topic"] = topics.get(topic, topic)
        kind = section.get("type", "")
        # Every section is a “report” until the transcriber says otherwise.
        if kind != "report":
            facts["section"] = kind
    return [Value(value, name=name) for name, value in facts.items() if value.strip()]


def _stretches(turn: Element, findings: list[Finding]) -> list[_Stretch]:
    """Cut a turn at each `Sync`, and at each `Who`, which starts one of overlapping speakers."""
    speakers = turn.get("speaker", "").split()
    start = time_of(turn, "startTime", findings)
    current = _Stretch(" ".join(speakers), start, turn.sourceline)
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
            speaker = _who(child, speakers, findings)
            current = _Stretch(speaker, current.start, child.sourceline)
            running.append(current)
        elif child.tag == "Comment":
            current.comments.append(child.get("desc", ""))
        elif child.tag == "Background":
            current.parts.append(_background(child, findings))
        else:
            current.parts.append(_event(child))
        current.parts += [value_of(child), child.tail or ""]
    end = time_of(turn, "endTime", findings)
    return closed + _close(running, end)


def _close(stretches: list[_Stretch], end: float | None) -> list[_Stretch]:
    for stretch in stretches:
        stretch.end = end
    return stretches


def _who(element: Element, speakers: list[str], findings: list[Finding]) -> str:
    """The speaker that a `Who` names, by their place among the turn's speakers, from 1."""
    number = element.get("nb", "").strip()
    for place, speaker in enumerate(speakers, 1):
        if str(place) == number:
            return speaker
    message = f"this turn has no speaker number “{number}”"
    findings.append(Finding("reference", message, line=element.sourceline))
    return ""


def _background(element: Element, findings: list[Finding]) -> Mark:
    start = time_of(element, "time", findings)
    attributes = {"type": "background", "level": element.get("level", "")}
    return Mark("EVENT", element.get("type", ""), start=start, attributes=attributes)


def _event(element: Element) -> Mark:
    # “noise” and “instantaneous” are the defaults of Transcriber's DTD.
    default_kind = "noise" if element.tag == "Event" else str(element.tag).lower()
    attributes = {
        "type": element.get("type", default_kind),
        "extent": element.get("extent", "").replace("instantaneous", ""),
    }
    return Mark("EVENT", element.get("desc", ""), attributes=attributes)


def _events_without_speech(stretch: _Stretch) -> list[Mark]:
    """A stretch with no speech is no sentence. It leaves only its events and comments."""
    events = [part for part in stretch.parts if isinstance(part, Mark)]
    for comment in stretch.comments:
        events.append(Mark("EVENT", comment, attributes={"type": "comment"}))
    for event in events:
        if event.attributes["type"] != "background":
            event.start = stretch.start
            event.end = stretch.end
            event.attributes["who"] = stretch.speaker
    return events


def _sentence(stretch: _Stretch, settings: Settings) -> Sentence:
    # A turn of several speakers can't leave one out, so the export names that one “unknown”.
    speaker = "" if stretch.speaker == "unknown" else stretch.speaker
    sentence = Sentence(speaker=speaker, start=stretch.start, end=stretch.end, line=stretch.line)
    sentence.forms = [Value(stretch.speech)]
    sentence.notes = [Value(comment) for comment in stretch.comments]
    # The words are split here, so that each event keeps its place among them.
    for part in stretch.parts:
        if isinstance(part, Mark):
            sentence.items.append(part)
            continue
        for form in split_words(part, settings):
            sentence.items.append(Word(forms=[Value(form)], attributes={"derived": "true"}))
    return sentence


def _count_values(text: Text, root: Element) -> Counter[FixedTier]:
    counts: Counter[FixedTier] = Counter()
    sentences = [item for item in text.items if isinstance(item, Sentence)]
    for sentence in sentences:
        counts[FixedTier("Turn", "transcription")] += 1
        for annotation in sentence.annotations:
            counts[FixedTier(annotation.name, "annotation")] += 1
    for tag, role in _ROLES_BY_TAG.items():
        for _ in root.iter(tag):
            counts[FixedTier(tag, role)] += 1
    return counts
