"""The one way that readers build a text: fill in these classes, then call `build`.

`build` cleans every value, and leaves out the empty ones.
"""

from dataclasses import dataclass, field

from lxml import etree

from glossbase.loader.reading import ReadText
from glossbase.store.model.text import LANG, Element, seconds
from glossbase.store.model.unicode import clean

_NAMED_VALUES = ("ANNOT", "META")
_ValuesByMark = dict[int, list[Element]]
"""Written values, by the `id` of the mark that they are under."""


@dataclass(slots=True)
class Value:
    """A form, translation, gloss, note, annotation, title or fact of the header."""

    text: str
    language: str = ""
    name: str = ""
    """The name of an annotation or a fact. For any other value, its `kindOf`."""
    start: float | None = None
    end: float | None = None
    guessed: bool = False
    under: "Mark | None" = None
    """For a note or an annotation, the pause or event that the source has it under.

    It is stored right after that mark, if the mark is among the items of the same unit.
    """


@dataclass(slots=True, kw_only=True)
class Unit:
    """What every level may have."""

    forms: list[Value] = field(default_factory=list)
    translations: list[Value] = field(default_factory=list)
    notes: list[Value] = field(default_factory=list)
    annotations: list[Value] = field(default_factory=list)
    start: float | None = None
    end: float | None = None
    attributes: dict[str, str] = field(default_factory=dict)
    """Stored under these very names, such as `class`, `type`, `guessed` and `LANG`."""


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


def punctuation(text: str, place: str) -> Mark:
    """A punctuation mark. `place` is its side of its word, `left` or `right`, or else `free`."""
    return Mark("PUNC", text, attributes={"place": place})


def build(text: Text) -> ReadText:
    """Write a text as XML. `glossbase.loader.text.derive` then derives what the source lacks."""
    root = etree.Element("TEXT")
    _set_attribute(root, "id", text.id)
    _set_attribute(root, LANG, text.language)
    _add_header(root, text)
    _fill(root, text)
    waiting = _values_under_marks(root, text)
    lines = []
    for item in text.items:
        if isinstance(item, Sentence):
            _add_sentence(root, item)
            lines.append(item.line)
        else:
            _add_mark(root, item, waiting)
    return ReadText(root, lines)


def _add_header(root: Element, text: Text) -> None:
    header = etree.SubElement(root, "HEADER")
    _add_values(header, "TITLE", text.titles)
    for recording in text.recordings:
        if recording.strip():
            sound_file = etree.SubElement(header, "SOUNDFILE")
            _set_attribute(sound_file, "href", recording)
    for code, name in text.speakers.items():
        speaker = etree.SubElement(header, "SPEAKER")
        speaker.text = clean(name or code)
        _set_attribute(speaker, "id", code)
    _add_values(header, "META", text.metadata)


def _add_sentence(root: Element, sentence: Sentence) -> None:
    element = etree.SubElement(root, "S")
    _set_attribute(element, "id", sentence.id)
    _set_attribute(element, "who", sentence.speaker)
    _fill(element, sentence)
    waiting = _values_under_marks(element, sentence)
    for item in sentence.items:
        if isinstance(item, Word):
            _add_word(element, item)
        else:
            _add_mark(element, item, waiting)


def _add_word(sentence: Element, word: Word) -> None:
    element = etree.SubElement(sentence, "W")
    _fill(element, word)
    for morpheme in word.morphemes:
        _fill(etree.SubElement(element, "M"), morpheme)


def _values_under_marks(element: Element, unit: Unit) -> _ValuesByMark:
    """Find the notes and annotations that `_fill` has just written, and that are under a mark."""
    by_mark: _ValuesByMark = {}
    values = unit.notes + unit.annotations
    if not any(value.under for value in values):
        return by_mark
    filled = [value for value in values if clean(value.text)]
    for value, written in zip(filled, element.iterchildren("NOTE", "ANNOT"), strict=True):
        if value.under:
            by_mark.setdefault(id(value.under), []).append(written)
    return by_mark


def _add_mark(parent: Element, mark: Mark, waiting: _ValuesByMark) -> None:
    element = etree.SubElement(parent, mark.tag)
    element.text = clean(mark.text) or None
    for name, value in mark.attributes.items():
        _set_attribute(element, name, value)
    _set_times(element, mark)
    for written in waiting.get(id(mark), ()):
        written.set("under", element.get("type") or mark.tag.lower())
        parent.append(written)


def _fill(element: Element, unit: Unit) -> None:
    """Write what every level may have: attributes, times and values."""
    for name, value in unit.attributes.items():
        _set_attribute(element, name, value)
    if unit.start is not None or unit.end is not None:
        _set_times(etree.SubElement(element, "AUDIO"), unit)
    _add_values(element, "FORM", unit.forms)
    _add_values(element, "TRANSL", unit.translations)
    _add_values(element, "NOTE", unit.notes)
    _add_values(element, "ANNOT", unit.annotations)


def _add_values(parent: Element, tag: str, values: list[Value]) -> None:
    for value in values:
        content = clean(value.text)
        if not content:
            continue
        element = etree.SubElement(parent, tag)
        element.text = content
        label = "name" if tag in _NAMED_VALUES else "kindOf"
        _set_attribute(element, label, value.name)
        _set_attribute(element, LANG, value.language)
        if value.guessed:
            element.set("guessed", "true")
        _set_times(element, value)


def _set_attribute(element: Element, name: str, value: str) -> None:
    """Set an attribute to a cleaned value, unless that is empty."""
    cleaned = clean(value) if value else ""
    if cleaned:
        element.set(name, cleaned)


def _set_times(element: Element, timed: Unit | Mark | Value) -> None:
    if timed.start is not None:
        element.set("start", seconds(timed.start))
    if timed.end is not None:
        element.set("end", seconds(timed.end))
