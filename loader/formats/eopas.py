"""EOPAS, in its two generations.

The one of 2006 has `Interlinear-text` and an OLAC header. The later one, also saved as `.ixt`, has
`interlinear` and a header of `meta` elements.
"""

import re
from collections import Counter
from typing import NamedTuple

from glossbase.loader.findings import Finding
from glossbase.loader.formats.elements import (
    MORPHEME_ROLES,
    SENTENCE_ROLES,
    WORD_ROLES,
    FixedTier,
    attributes_of,
    fixed_tiers,
    local_name,
    time_of,
)
from glossbase.loader.input.source import Source
from glossbase.loader.metadata.fields import term
from glossbase.loader.metadata.languages import iso_code, language_tag
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Mark, Morpheme, Sentence, Text, Unit, Value, Word, build
from glossbase.loader.text.words import detach_punctuation
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import LANG, Element, value_of

_WRAPPERS = {"phrases", "words", "wordlist", "morphemes", "morphemelist"}
_MAIN_FORMS = {"", "text", "orthographic", "transcription", "morpheme", "morphemic"}
_OTHER_FORMS = {"phonetic", "phonemic"}
_TRANSLATIONS = {"translation", "gloss"}
_KIND_ATTRIBUTES = ("kind", "type", "key", "name")
_ROLES = {
    Text: SENTENCE_ROLES,
    Sentence: SENTENCE_ROLES,
    Word: WORD_ROLES,
    Morpheme: MORPHEME_ROLES,
}
_RECORDING_NAME = re.compile(
    r"\.(wav|mp[34g]|mpeg|og[gav]|opus|flac|m4[av]|aiff?|mov|vob|avi|webm|wm[av])$", re.IGNORECASE
)
# In OLAC, `language` may be that of the commentary; the language under study is a `subject`.
# That fact has this name while the header is read.
_STUDIED_LANGUAGE = "studied"


class _Fact(NamedTuple):
    name: str
    value: str


def recognises(source: Source) -> bool:
    return source.root_name.lower() == "eopas"


def read(source: Source, settings: Settings) -> Reading:
    text = Text()
    reader = _BodyReader(settings)
    headers = []
    for part in source.xml.iterchildren("*"):
        if local_name(part) == "header":
            headers.append(part)
        else:
            reader.fill(text, part)
    # The body comes first, since only its speakers' codes show which facts are their names.
    for header in headers:
        _read_header(header, text)
    return Reading([build(text)], tiers=fixed_tiers(reader.counts), findings=reader.findings)


def _read_header(header: Element, text: Text) -> None:
    speakers = {item.speaker for item in text.items if isinstance(item, Sentence)}
    leaves = [element for element in header.iterdescendants("*") if not len(element)]
    studied = ""
    for element in leaves:
        name, value = _fact(element)
        language = language_tag(element.get(LANG, ""))
        if name and name in speakers:
            text.speakers[name] = value
        elif name == "title":
            text.titles.append(Value(value, language))
        elif name in ("source", "requires") and _RECORDING_NAME.search(value):
            text.recordings.append(value)
        elif name == _STUDIED_LANGUAGE:
            studied = studied or value
        elif Value(value, language, name) not in text.metadata:
            text.metadata.append(Value(value, language, name))
    _set_language(text, studied)


def _set_language(text: Text, studied: str) -> None:
    """A text is in the language under study, or else in the first that its header names."""
    named = [fact.text for fact in text.metadata if fact.name == "language" and fact.text]
    if studied and studied not in named:
        text.metadata.append(Value(studied, name="language"))
    first_named = named[0] if named else ""
    text.language = iso_code(studied or first_named)


def _fact(element: Element) -> _Fact:
    attributes = attributes_of(element)
    content = value_of(element).strip()
    if local_name(element) == "meta":
        return _meta_fact(attributes, content)
    return _olac_fact(term(local_name(element)), attributes, content)


def _meta_fact(attributes: dict[str, str], content: str) -> _Fact:
    name = term(attributes.get("name") or attributes.get("key") or "meta")
    value = attributes.get("value") or content
    if name == "type" and value.endswith("/xml"):
        return _Fact("format", value)
    return _Fact(name, value)


def _olac_fact(name: str, attributes: dict[str, str], content: str) -> _Fact:
    """An OLAC element can name a vocabulary in `xsi:type`, and a term of it in `olac:code`."""
    vocabulary = _without_prefix(attributes.get("type", ""))
    code = attributes.get("code", "")
    if vocabulary == "role" and code:
        return _Fact(term(code), content)
    if vocabulary == "language" and name == "subject":
        return _Fact(_STUDIED_LANGUAGE, code or content)
    if vocabulary == "language":
        return _Fact(name, code or content)
    if vocabulary == "discourse-type":
        return _Fact("genre", content or code)
    return _Fact(name, content or code)


def _without_prefix(name: str) -> str:
    """`role` from `olac:role`."""
    return name.rpartition(":")[2]


class _BodyReader:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.counts: Counter[FixedTier] = Counter()
        self.findings: list[Finding] = []

    def fill(self, unit: Unit, element: Element) -> None:
        """Give a unit the values and the smaller units that an element holds."""
        for child in element.iterchildren("*"):
            name = local_name(child)
            if name in _WRAPPERS:
                self.fill(unit, child)
            elif name == "phrase" and isinstance(unit, Text):
                unit.items.append(self._sentence(child))
            elif name == "word" and isinstance(unit, Sentence):
                unit.items += self._word_and_punctuation(child, unit.id)
            elif name == "morpheme" and isinstance(unit, Word):
                morpheme = Morpheme()
                self.fill(morpheme, child)
                unit.morphemes.append(morpheme)
            else:
                self._read_value(unit, child)

    def _sentence(self, phrase: Element) -> Sentence:
        speaker = phrase.get("participant", "").strip()
        sentence = Sentence(id=phrase.get("id", ""), speaker=speaker, line=phrase.sourceline)
        self._read_times(sentence, phrase, sentence.id)
        self.fill(sentence, phrase)
        return sentence

    def _word_and_punctuation(self, element: Element, sentence_id: str) -> list[Word | Mark]:
        word = Word()
        self.fill(word, element)
        self._read_times(word, element, sentence_id)
        if word == Word():
            return []
        return detach_punctuation(word, self._settings)

    def _read_times(self, unit: Unit, element: Element, sentence_id: str) -> None:
        unit.start = time_of(element, "startTime", self.findings, sentence_id)
        unit.end = time_of(element, "endTime", self.findings, sentence_id)

    def _read_value(self, unit: Unit, element: Element) -> None:
        attributes = attributes_of(element)
        content = " ".join(element.itertext()).strip() or attributes.get("value", "")
        if not content:
            return
        kind = _kind(local_name(element), attributes)
        value = Value(content, language_tag(attributes.get("lang", "")))
        role = _keep(unit, kind, value)
        self.counts[FixedTier(kind, role)] += 1


def _kind(tag: str, attributes: dict[str, str]) -> str:
    """What a value is. A `text` or a `meta` says so in an attribute, and any other by its tag."""
    if tag in ("text", "meta"):
        for name in _KIND_ATTRIBUTES:
            if attributes.get(name):
                return _without_prefix(attributes[name])
    return tag


def _keep(unit: Unit, kind: str, value: Value) -> str:
    """Put a value where its kind belongs, and name the role that it got."""
    roles = _ROLES[type(unit)]
    if kind in _MAIN_FORMS:
        # Main forms, which have no name, go before the others.
        main_forms = sum(not form.name for form in unit.forms)
        unit.forms.insert(main_forms, value)
        return roles.form
    if kind in _TRANSLATIONS:
        unit.translations.append(value)
        return roles.translation
    if kind in ("pos", "class") and roles.part_of_speech and "class" not in unit.attributes:
        unit.attributes["class"] = value.text
        return roles.part_of_speech
    if kind == "speaker" and isinstance(unit, Sentence) and unit.speaker in ("", value.text):
        unit.speaker = value.text
        return "speaker"
    if kind in ("note", "comment"):
        unit.notes.append(value)
        return "note"
    value.name = kind
    if kind in _OTHER_FORMS:
        unit.forms.append(value)
        return roles.form
    unit.annotations.append(value)
    return "annotation"
