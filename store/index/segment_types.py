"""The types of one segment. Words that are alike in all but their times share a type.

So do morphemes. Types are numbered as they first occur.

Which entries a type links to depends on what its text marks. So texts that differ in that share no
types, and `xquery/engine/stems.xqm` can ask any one text that has a type.
"""

import re
from collections import defaultdict
from typing import Literal

from glossbase.store.index.attribute_values import attributes_of
from glossbase.store.index.codes import FIRST_TYPE, OUTER_EDGE_TYPE
from glossbase.store.index.layers import Layer
from glossbase.store.index.word_types import xml_of
from glossbase.store.model.infixes import INFIXED
from glossbase.store.model.loans import loan_language
from glossbase.store.model.morphemes import is_spoken_as_written, join_parts
from glossbase.store.model.stems import STEMS
from glossbase.store.model.text import LANG, Element, form_of, parse_stored

_Marking = Literal["stems", "other classes", "nothing"]
"""What a text marks on its words and morphemes."""
# In XML as lxml writes it, no value has a bare `<` or `>`, and no attribute's value a `"`.
_TAG_WITH_ATTRIBUTES = re.compile("<[WM] [^>]*")
_CLASS = re.compile(' (?:class|sclass|type)="([^"]+)"')


class Level:
    """The types of the words, or of the morphemes, and their attributes."""

    def __init__(self) -> None:
        self.types: dict[_Marking, dict[str, int]] = defaultdict(dict)
        """Each type's number, by what its texts mark and by its XML."""
        self.next_type = FIRST_TYPE
        self.layers: dict[str, Layer] = defaultdict(Layer)

    def add(self, marking: _Marking, xml: str, unit: Element, joined: str | None = None) -> None:
        """Make a new type. `joined` is for `attributes_of`."""
        number = self.next_type
        self.next_type += 1
        self.types[marking][xml] = number
        for name, value in attributes_of(unit, joined):
            layer = self.layers[name]
            layer.types.append(number)
            layer.values.append(value)


class SegmentTypes:
    def __init__(self) -> None:
        self.words = Level()
        self.morphemes = Level()
        self.morpheme_stream = [OUTER_EDGE_TYPE]
        """The morphemes' types of each type of word, between separators."""
        self.morpheme_starts: list[int] = []
        """For each type of word, the position of its first morpheme in that stream, from 1."""
        self._plain_forms: dict[int, str] = {}
        """The form of each type of morpheme that has nothing to do with a null or an infix."""

    def of_words(self, words: list[str]) -> list[int]:
        """The types of a text's distinct words. Only those that are new to the segment are read."""
        marking = _marking_of(words)
        known = self.words.types[marking]
        new = [xml for xml in words if xml not in known]
        elements = parse_stored(f"<words>{''.join(new)}</words>")
        for xml, word in zip(new, elements, strict=True):
            if "<FOREIGN" in xml or word.get(LANG):
                _mark_loans(word)
                types = self._read_morphemes(marking, word)
            else:
                types = self._known_morphemes(marking, xml) or self._read_morphemes(marking, word)
            self.words.add(marking, xml, word, self._joined(types))
            self.morpheme_starts.append(len(self.morpheme_stream) + 1)
            self.morpheme_stream += types
            self.morpheme_stream.append(OUTER_EDGE_TYPE)
        return [known[xml] for xml in words]

    def _known_morphemes(self, marking: _Marking, word: str) -> list[int]:
        """The types of a word's morphemes, if all have occurred before."""
        known = self.morphemes.types[marking]
        _, *morphemes = word.removesuffix("</W>").split("<M")
        try:
            return [known["<M" + morpheme] for morpheme in morphemes]
        except KeyError:
            return []

    def _read_morphemes(self, marking: _Marking, word: Element) -> list[int]:
        known = self.morphemes.types[marking]
        types = []
        for morpheme in word.iterchildren("M"):
            xml = xml_of(morpheme)
            if xml not in known:
                self.morphemes.add(marking, xml, morpheme)
                if INFIXED not in xml and is_spoken_as_written(morpheme):
                    self._plain_forms[known[xml]] = form_of(morpheme)
            types.append(known[xml])
        return types

    def _joined(self, morpheme_types: list[int]) -> str | None:
        """A word as these morphemes spell it, if their forms alone say that."""
        try:
            return join_parts([self._plain_forms[number] for number in morpheme_types])
        except KeyError:
            return None


def _marking_of(words: list[str]) -> _Marking:
    tags = set(_TAG_WITH_ATTRIBUTES.findall("".join(words)))
    classes = {name.lower() for name in _CLASS.findall("".join(tags))}
    if classes.intersection(STEMS):
        return "stems"
    if classes:
        return "other classes"
    return "nothing"


def _mark_loans(word: Element) -> None:
    """Give each loan its language: a word's morphemes, or the word if it has none."""
    for unit in word.findall("M") or [word]:
        language = loan_language(unit)
        if language:
            _set_language(unit, language)


def _set_language(unit: Element, language: str) -> None:
    """A new one becomes the first attribute. Their order decides the order of the layers."""
    if unit.get(LANG) is None:
        others = unit.items()
        unit.attrib.clear()
        unit.attrib.update([(LANG, language), *others])
    else:
        unit.set(LANG, language)
