"""Toolbox's XML export, where each marker is an element and each word a group."""

import re

from glossbase.loader.formats.elements import local_name
from glossbase.loader.formats.toolbox import read_fields
from glossbase.loader.formats.toolbox.lines import put_value
from glossbase.loader.formats.toolbox.markers import INTERLINEAR, PER_MORPHEME, guess_roles
from glossbase.loader.formats.toolbox.records import Records
from glossbase.loader.input.source import Source
from glossbase.loader.input.standard_format import Field
from glossbase.loader.reading import Reading
from glossbase.loader.text.model import Morpheme, Sentence, Value, Word
from glossbase.loader.text.words import detach_punctuation
from glossbase.loader.tiers.roles import Role
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import value_of


def recognises(source: Source) -> bool:
    return source.root_name == "database" and bool(re.search(r"<[\w:]+[gG]roup[\s>]", source.head))


def read(source: Source, settings: Settings) -> Reading:
    leaves = (element for element in source.xml.iterdescendants("*") if not len(element))
    fields = [
        Field(local_name(leaf), value_of(leaf).strip(), leaf.sourceline or 0) for leaf in leaves
    ]
    fields = [
        field
        for field in fields
        if field.marker != "_sh" and not field.marker.lower().endswith("group")
    ]
    roles = guess_roles(source, fields, "", settings.markers)
    spoken = [
        field.value for field in fields if roles[field.marker].name in ("transcription", "word")
    ]
    if sum(" " in value for value in spoken) * 2 > len(spoken):
        return read_fields(source, fields, "", settings)
    # Elements give the alignment here, so the counts that the guess went by mean nothing.
    if any(role.name == "morpheme" for role in roles.values()):
        roles |= {
            marker: Role("class", role.language)
            for marker, role in roles.items()
            if role.name == "word-class"
        }
    records = Records(roles, settings.markers)
    sentences: dict[int, Sentence] = {}
    for field in fields:
        if (role := roles[field.marker]).name in INTERLINEAR:
            sentence = records.sentence_for(field)
            _add(sentences.setdefault(id(sentence), sentence), field, role)
        else:
            records.add(field)
    for sentence in sentences.values():
        words = [item for item in sentence.items if isinstance(item, Word)]
        sentence.forms = [Value(" ".join(form.text for word in words for form in word.forms))]
        sentence.items = [item for word in words for item in detach_punctuation(word, settings)]
    return records.reading(source, fields, [])


def _add(sentence: Sentence, field: Field, role: Role) -> None:
    word = sentence.items[-1] if sentence.items else None
    if role.name in ("transcription", "word"):
        sentence.items.append(Word(forms=[Value(field.value)]))
        return
    if not isinstance(word, Word):
        sentence.items.append(word := Word())
    if role.name == "morpheme":
        word.morphemes += [Morpheme(forms=[Value(field.value)])]
    else:
        put_value(
            word.morphemes[-1] if word.morphemes and role.name in PER_MORPHEME else word,
            field.marker,
            role,
            field.value,
        )
