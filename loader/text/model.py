"""The one way that readers build a text: fill these in, then call `build`. Values are cleaned on the way."""

from dataclasses import dataclass, field

from lxml import etree

from glossbase.loader.reading import ReadText
from glossbase.store.model.text import LANG, Element, seconds
from glossbase.store.model.unicode import clean


@dataclass(slots=True)
class Value:
    """A form, translation, gloss, note or annotation. `name` is an annotation's name, or else the `kindOf`."""

    text: str
    language: str = ""
    name: str = ""
    start: float | None = None
    end: float | None = None
    guessed: bool = False


@dataclass(slots=True, kw_only=True)
class Unit:
    """What every level may have. `attributes` are written as they are: `class`, `type`, `guessed`, `LANG`."""

    forms: list[Value] = field(default_factory=list)
    translations: list[Value] = field(default_factory=list)
    notes: list[Value] = field(default_factory=list)
    annotations: list[Value] = field(default_factory=list)
    start: float | None = None
    end: float | None = None
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class Mark:
    """Something that is not a word. `tag` is `PUNC`, `PAUSE` or `EVENT`."""

    tag: str
    text: str = ""
    start: float | None = None
    end: float | None = None
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True, kw_only=True)
class Morpheme(Unit):
    """Its glosses are its `translations`."""


@dataclass(slots=True, kw_only=True)
class Word(Unit):
    morphemes: list[Morpheme] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Sentence(Unit):
    id: str = ""
    speaker: str = ""
    line: int | None = None
    items: list[Word | Mark] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Text(Unit):
    id: str = ""
    language: str = ""
    titles: list[Value] = field(default_factory=list)
    recordings: list[str] = field(default_factory=list)
    speakers: dict[str, str] = field(default_factory=dict)
    """Full names by the code that sentences use."""
    metadata: list[Value] = field(default_factory=list)
    items: list[Sentence | Mark] = field(default_factory=list)


def build(text: Text) -> ReadText:
    """Write a text as XML. `glossbase.loader.text.derive` then derives what the source lacks."""
    root = etree.Element("TEXT")
    _set(root, {"id": text.id, LANG: text.language})
    header = etree.SubElement(root, "HEADER")
    _values(header, "TITLE", text.titles)
    for recording in filter(str.strip, text.recordings):
        _set(etree.SubElement(header, "SOUNDFILE"), {"href": recording})
    for code, name in text.speakers.items():
        speaker = etree.SubElement(header, "SPEAKER")
        speaker.text = clean(name or code)
        _set(speaker, {"id": code})
    _values(header, "META", text.metadata)
    _fill(root, text)
    return ReadText(root, [item.line for item in text.items if isinstance(item, Sentence)])


def _add(parent: Element, item: Sentence | Word | Morpheme | Mark) -> None:
    if isinstance(item, Mark):
        element = etree.SubElement(parent, item.tag)
        element.text = clean(item.text) or None
        _set(element, item.attributes)
        _times(element, item.start, item.end)
        return
    element = etree.SubElement(
        parent, "S" if isinstance(item, Sentence) else "W" if isinstance(item, Word) else "M"
    )
    if isinstance(item, Sentence):
        _set(element, {"id": item.id, "who": item.speaker})
    _fill(element, item)


def _fill(element: Element, unit: Unit) -> None:
    _set(element, unit.attributes)
    if unit.start is not None or unit.end is not None:
        _times(etree.SubElement(element, "AUDIO"), unit.start, unit.end)
    _values(element, "FORM", unit.forms)
    _values(element, "TRANSL", unit.translations)
    _values(element, "NOTE", unit.notes)
    _values(element, "ANNOT", unit.annotations)
    if isinstance(unit, Text | Sentence):
        for item in unit.items:
            _add(element, item)
    elif isinstance(unit, Word):
        for morpheme in unit.morphemes:
            _add(element, morpheme)


def _values(parent: Element, tag: str, values: list[Value]) -> None:
    for value in values:
        if content := clean(value.text):
            element = etree.SubElement(parent, tag)
            element.text = content
            label = "name" if tag in ("ANNOT", "META") else "kindOf"
            _set(
                element,
                {
                    label: value.name,
                    LANG: value.language,
                    "guessed": "true" if value.guessed else "",
                },
            )
            _times(element, value.start, value.end)


def _set(element: Element, attributes: dict[str, str]) -> None:
    for name, value in attributes.items():
        if value and (value := clean(value)):
            element.set(name, value)


def _times(element: Element, start: float | None, end: float | None) -> None:
    if start is not None:
        element.set("start", seconds(start))
    if end is not None:
        element.set("end", seconds(end))
