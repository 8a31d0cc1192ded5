"""The types of one segment. Words that are alike in all but their times share a type.

So do morphemes. Types are numbered as they first occur.
"""

from collections import defaultdict

from glossbase.store.index.attribute_values import attributes_of
from glossbase.store.index.codes import FIRST_TYPE, OUTER_EDGE_TYPE
from glossbase.store.index.layers import Layer
from glossbase.store.index.word_types import xml_of
from glossbase.store.model.text import LANG, Element, parse_stored


class Level:
    """The types of the words, or of the morphemes, and their attributes."""

    def __init__(self) -> None:
        self.types: dict[str, int] = {}
        """Each type's number, by its XML."""
        self.layers: dict[str, Layer] = defaultdict(Layer)

    @property
    def next_type(self) -> int:
        return FIRST_TYPE + len(self.types)

    def add(self, xml: str, unit: Element) -> None:
        """Make a new type."""
        number = self.next_type
        self.types[xml] = number
        for name, value in attributes_of(unit):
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

    def of_words(self, words: list[str]) -> list[int]:
        """The types of a text's distinct words. Only those that are new to the segment are read."""
        new = [xml for xml in words if xml not in self.words.types]
        elements = parse_stored(f"<words>{''.join(new)}</words>")
        for xml, word in zip(new, elements, strict=True):
            self.words.add(xml, word)
            self._add_morphemes(word)
        return [self.words.types[xml] for xml in words]

    def _add_morphemes(self, word: Element) -> None:
        self.morpheme_starts.append(len(self.morpheme_stream) + 1)
        loan_language = word.get(LANG)
        for morpheme in word.iterchildren("M"):
            if loan_language is not None and morpheme.get(LANG) is None:
                _mark_as_loan(morpheme, loan_language)
            xml = xml_of(morpheme)
            if xml not in self.morphemes.types:
                self.morphemes.add(xml, morpheme)
            self.morpheme_stream.append(self.morphemes.types[xml])
        self.morpheme_stream.append(OUTER_EDGE_TYPE)


def _mark_as_loan(morpheme: Element, language: str) -> None:
    """The language becomes the first attribute. Their order decides the order of the layers."""
    others = morpheme.items()
    morpheme.attrib.clear()
    morpheme.attrib.update([(LANG, language), *others])
