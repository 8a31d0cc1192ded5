"""Toolbox's XML export, where each marker is an element and each word a group."""

import re

from glossbase.loader.formats.elements import local_name
from glossbase.loader.formats.toolbox import read_fields
from glossbase.loader.formats.toolbox.guess import guess_roles
from glossbase.loader.formats.toolbox.lines import put_value
from glossbase.loader.formats.toolbox.markers import INTERLINEAR, PER_MORPHEME, markers_with
from glossbase.loader.formats.toolbox.records import Records
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import HEADER, Field
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Morpheme, Sentence, Unit, Value, Word
from glossbase.loader.text.words import detach_punctuation
from glossbase.loader.tiers.roles import Role
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, value_of

_GROUP_TAG = re.compile(r"<[\w:]+[gG]roup[\s>]")
_SPOKEN = ("transcription", "word")


def recognises(source: Source) -> bool:
    return source.root_name == "database" and bool(_GROUP_TAG.search(source.head))


def read(source: Source, settings: Settings) -> Reading:
    fields = _fields(source.xml)
    roles = guess_roles(source, fields, settings.markers)
    if _holds_whole_lines(fields, roles):
        return read_fields(source, fields, settings)
    # Elements give the alignment here, so the counts that the guess went by mean nothing.
    if markers_with(roles, "morpheme"):
        for marker in markers_with(roles, "word-class"):
            roles[marker] = Role("class", roles[marker].language)
    records = Records(roles, settings.markers)
    sentences: list[Sentence] = []
    for field in fields:
        role = roles[field.marker]
        if role.name not in INTERLINEAR:
            records.add(field)
            continue
        sentence = records.sentence_for(field)
        if not sentences or sentences[-1] is not sentence:
            sentences.append(sentence)
        _add_to_words(sentence, field, role)
    for sentence in sentences:
        _finish(sentence, settings)
    return records.reading(source, fields, findings=[])


def _fields(root: Element) -> list[Field]:
    """A field for each element that holds no others, but for the header and empty groups."""
    fields = []
    for element in root.iterdescendants("*"):
        marker = local_name(element)
        if len(element) or marker == HEADER or marker.lower().endswith("group"):
            continue
        value = value_of(element).strip()
        fields.append(Field(marker, value, element.sourceline or 0))
    return fields


def _holds_whole_lines(fields: list[Field], roles: dict[str, Role]) -> bool:
    """Whether most spoken elements hold several words, and so still have to be aligned."""
    spoken = [field.value for field in fields if roles[field.marker].name in _SPOKEN]
    with_spaces = sum(" " in value for value in spoken)
    return with_spaces > len(spoken) / 2


def _add_to_words(sentence: Sentence, field: Field, role: Role) -> None:
    if role.name in _SPOKEN:
        sentence.items.append(Word(forms=[Value(field.value)]))
        return
    word = _current_word(sentence)
    if role.name == "morpheme":
        word.morphemes.append(Morpheme(forms=[Value(field.value)]))
        return
    unit: Unit = word
    if word.morphemes and role.name in PER_MORPHEME:
        unit = word.morphemes[-1]
    put_value(unit, field.marker, role, field.value)


def _current_word(sentence: Sentence) -> Word:
    """The last word. If an analysis comes before any, it gets a word without a form."""
    last = sentence.items[-1] if sentence.items else None
    if isinstance(last, Word):
        return last
    word = Word()
    sentence.items.append(word)
    return word


def _finish(sentence: Sentence, settings: Settings) -> None:
    """Join the words into the sentence's transcription, and part them from their punctuation."""
    words = [item for item in sentence.items if isinstance(item, Word)]
    spellings = []
    sentence.items = []
    for word in words:
        spellings += [form.text for form in word.forms]
        sentence.items += detach_punctuation(word, settings)
    sentence.forms = [Value(" ".join(spellings))]
