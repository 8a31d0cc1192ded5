"""EOPAS: the format of 2006 (`Interlinear-text`, an OLAC header) and the later one (`interlinear`, or `.ixt`)."""

import re
from collections import Counter

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import attributes_of, fixed_tiers, local_name, time_of
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code, language_tag
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Morpheme, Sentence, Text, Unit, Value, Word, build
from glossbase.loader.text.words import detach_punctuation
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of

_WRAPPERS = {"phrases", "words", "wordlist", "morphemes", "morphemelist"}
_MAIN_FORMS = {"", "text", "orthographic", "transcription", "morpheme", "morphemic"}
_OTHER_FORMS = {"phonetic", "phonemic"}
_TRANSLATIONS = {"translation", "gloss"}
# The roles of a unit's form, its translation and its part of speech.
_ROLES = {
    Text: ("transcription", "translation", ""),
    Sentence: ("transcription", "translation", ""),
    Word: ("word", "word-gloss", "word-class"),
    Morpheme: ("morpheme", "gloss", "class"),
}
_RECORDING = re.compile(
    r"\.(wav|mp[34g]|mpeg|og[gav]|opus|flac|m4[av]|aiff?|mov|vob|avi|webm|wm[av])$", re.IGNORECASE
)


def recognises(source: Source) -> bool:
    return source.root_name.lower() == "eopas"


def read(source: Source, settings: Settings) -> Reading:
    text, reader = Text(), _Reader(settings)
    parts = list(source.xml.iterchildren("*"))
    for part in parts:
        if local_name(part) != "header":
            reader.fill(text, part)
    for part in parts:
        if local_name(part) == "header":
            _header(part, text)
    return Reading([build(text)], tiers=fixed_tiers(reader.counts), findings=reader.findings)


def _header(header: Element, text: Text) -> None:
    participants = {item.speaker for item in text.items if isinstance(item, Sentence)}
    studied = ""
    for element in header.iterdescendants("*"):
        if len(element):
            continue
        name, value = _fact(element)
        language = language_tag(element.get(LANG, ""))
        if name in participants and name:
            text.speakers[name] = value
        elif name == "title":
            text.titles.append(Value(value, language))
        elif name in ("source", "requires") and _RECORDING.search(value):
            text.recordings.append(value)
        elif name == "studied":
            studied = studied or value
        elif Value(value, language, name) not in text.metadata:
            text.metadata.append(Value(value, language, name))
    # In OLAC, `language` may be that of the commentary; the language under study is a `subject`.
    named = [fact.text for fact in text.metadata if fact.name == "language" and fact.text]
    if studied and studied not in named:
        text.metadata.append(Value(studied, name="language"))
    text.language = iso_code(studied or next(iter(named), ""))


def _fact(element: Element) -> tuple[str, str]:
    attributes = attributes_of(element)
    content = value_of(element).strip()
    if local_name(element) == "meta":
        name = term(attributes.get("name") or attributes.get("key") or "meta")
        value = attributes.get("value") or content
        return ("format" if name == "type" and value.endswith("/xml") else name), value
    name, code = term(local_name(element)), attributes.get("code", "")
    vocabulary = attributes.get("type", "").rpartition(":")[2]
    if vocabulary == "role" and code:
        return term(code), content
    if vocabulary == "language":
        return ("studied" if name == "subject" else name), code or content
    return ("genre" if vocabulary == "discourse-type" else name), content or code


class _Reader:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.counts: Counter[tuple[str, str]] = Counter()
        self.findings: list[Finding] = []

    def fill(self, unit: Unit, element: Element) -> None:
        for child in element.iterchildren("*"):
            name = local_name(child)
            if name in _WRAPPERS:
                self.fill(unit, child)
            elif name == "phrase" and isinstance(unit, Text):
                unit.items.append(self._sentence(child))
            elif name == "word" and isinstance(unit, Sentence):
                self.fill(word := Word(), child)
                self._time(word, child, unit.id)
                if word != Word():
                    unit.items += detach_punctuation(word, self.settings)
            elif name == "morpheme" and isinstance(unit, Word):
                self.fill(morpheme := Morpheme(), child)
                unit.morphemes.append(morpheme)
            else:
                self._value(unit, child)

    def _sentence(self, phrase: Element) -> Sentence:
        sentence = Sentence(
            id=phrase.get("id", ""), speaker=phrase.get("participant", ""), line=phrase.sourceline
        )
        sentence.speaker = sentence.speaker.strip()
        self._time(sentence, phrase, sentence.id)
        self.fill(sentence, phrase)
        return sentence

    def _time(self, unit: Unit, element: Element, sentence: str) -> None:
        unit.start = time_of(element, "startTime", self.findings, sentence)
        unit.end = time_of(element, "endTime", self.findings, sentence)

    def _value(self, unit: Unit, element: Element) -> None:
        attributes = attributes_of(element)
        content = " ".join(element.itertext()).strip() or attributes.get("value", "")
        if not content:
            return
        kind = local_name(element)
        if kind in ("text", "meta"):
            kind = next(
                filter(None, map(attributes.get, ("kind", "type", "key", "name"))), kind
            ).rpartition(":")[2]
        value = Value(content, language_tag(attributes.get("lang", "")))
        self.counts[kind, _keep(unit, kind, value)] += 1


def _keep(unit: Unit, kind: str, value: Value) -> str:
    """Put a value where its kind belongs, and name the role that it got."""
    form, translation, word_class = _ROLES[type(unit)]
    if kind in _MAIN_FORMS:
        unit.forms.insert(sum(not known.name for known in unit.forms), value)
        return form
    if kind in _TRANSLATIONS:
        unit.translations.append(value)
        return translation
    if kind in ("pos", "class") and word_class and "class" not in unit.attributes:
        unit.attributes["class"] = value.text
        return word_class
    if kind == "speaker" and isinstance(unit, Sentence) and unit.speaker in ("", value.text):
        unit.speaker = value.text
        return "speaker"
    if kind in ("note", "comment"):
        unit.notes.append(value)
        return "note"
    value.name = kind
    (unit.forms if kind in _OTHER_FORMS else unit.annotations).append(value)
    return form if kind in _OTHER_FORMS else "annotation"
