"""A text's words as the index needs them: the distinct ones, and the order that they come in."""

import re
from array import array
from dataclasses import dataclass
from itertools import count, islice
from typing import cast

from lxml import etree

from glossbase.store.index.punctuation import punctuation_in
from glossbase.store.model.attributes import PUNCTUATION_AFTER, SENTENCE_ATTRIBUTES
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import SAID_AFTER, SAID_BEFORE, Element, parse_stored

SENTENCE_START = 0
"""In `TextKeys.order`, the start of a sentence."""
_USUAL_TAGS = (
    "<W>",
    "</W>",
    "<M>",
    "</M>",
    "<FORM>",
    "</FORM>",
    "<TRANSL",
    "</TRANSL>",
    "xml:lang",
)
_IDENTITY = ("id", "start", "end", SAID_BEFORE, SAID_AFTER)
_SIGNS_OF_IDENTITY = ("<AUDIO", *(f' {name}="' for name in _IDENTITY))
_PLAIN_NAME = re.compile(r"[\w.-]+")
"""An attribute's name with no namespace, so not `xml:lang`."""


@dataclass(frozen=True)
class TextKeys:
    """Made where the text is read, which can be another process, so it holds no elements."""

    words: list[str]
    """The XML of each distinct word, without its times and ids."""
    order: "array[int]"
    """For each word its number in `words`, from 1, with `SENTENCE_START` before each sentence."""
    morphemes: int
    """How many morphemes the distinct words have."""
    attributes: frozenset[str]
    """The names of the tiers above the word, and of the metadata."""

    def most_values(self) -> int:
        """No layer gets more values from these words. Each takes at least one character."""
        xml = "".join(self.words)
        return len(xml) - sum(xml.count(tag) * len(tag) for tag in _USUAL_TAGS)

    def may_have_more_values(self, limit: int) -> bool:
        """The words' length usually settles it, and is much quicker to find than `most_values`."""
        return sum(map(len, self.words)) > limit and self.most_values() > limit


def keys_of(stored: str, settings: Settings) -> TextKeys:
    """The keys of a stored text."""
    text = parse_stored(stored)
    # The loader gives a formless word the form "". Parsing makes that None, which is other XML.
    for form in _found(text, "S/W/FORM[not(node())]"):
        form.text = ""
    return strip_to_keys(text, settings)


def strip_to_keys(text: Element, settings: Settings, stored: str = "") -> TextKeys:
    """The keys of a text that the caller has no more use for: this takes its tree apart.

    A copy of the tree would take as long as all the rest. `stored` is the tree's XML, if that is at
    hand, and saves writing each word out again.
    """
    written, lengths = _words_of(text, settings, stored)
    numbers = dict(zip(dict.fromkeys(written), count(1)))
    numbered = map(numbers.__getitem__, written)
    order = array("i")
    for length in lengths:
        order.append(SENTENCE_START)
        order.extend(islice(numbered, length))
    # A value has no bare `<`, and no other element in a word starts with `M`.
    morphemes = "".join(numbers).count("<M")

    etree.strip_elements(text, "W")
    _strip_identity(text)
    return TextKeys(list(numbers), order, morphemes, _sentence_attributes(text))


def _words_of(text: Element, settings: Settings, stored: str) -> tuple[list[str], list[int]]:
    """The XML of each word as a type, with its punctuation, and each sentence's number of words."""
    words: list[Element] = []
    lengths = []
    marked = []
    for sentence in text.iterchildren("S"):
        own = list(sentence.iterchildren("W"))
        for place, marks in punctuation_in(sentence, own, settings).items():
            if marks:
                own[place].set(PUNCTUATION_AFTER, marks)
                marked.append(len(words) + place)
        words += own
        lengths.append(len(own))
    written = _cut_out_words(stored)
    if len(written) != len(words):
        _strip_identity(text)
        return list(map(xml_of, words)), lengths
    for place in marked:
        written[place] = xml_of(words[place])
    return written, lengths


def _cut_out_words(stored: str) -> list[str]:
    """The XML of each word. None are given if any has something that a type must be without."""
    *pieces, _ = stored.split("</W>")
    words = [piece[piece.rfind("<W") :] + "</W>" for piece in pieces]
    distinct = "".join(set(words))
    if any(sign in distinct for sign in _SIGNS_OF_IDENTITY):
        return []
    return words


def xml_of(unit: Element) -> str:
    """What tells one type from another. Writing a unit out is three times as fast as walking it."""
    return etree.tostring(unit, encoding="unicode", with_tail=False)


def _strip_identity(text: Element) -> None:
    """Take off what would make each word unique, and what patterns can't ask for."""
    # In the index's layout, a morpheme with only times is of another type than an empty one.
    for audio in _found(text, "descendant::AUDIO[parent::M and count(../*) = 1]"):
        audio.clear()
        audio.tag = "TIMED"
    etree.strip_elements(text, "AUDIO", with_tail=False)
    etree.strip_attributes(text, *_IDENTITY)


def _sentence_attributes(wordless: Element) -> frozenset[str]:
    """What a pattern can ask of a sentence beyond `SENTENCE_ATTRIBUTES`."""
    names: set[str] = set()
    for sentence in wordless.iterchildren("S"):
        names.update(sentence.keys())
    names = set(filter(_PLAIN_NAME.fullmatch, names))
    for labels in ("//@name", "//@kindOf"):
        names.update(cast(list[str], wordless.xpath(labels, smart_strings=False)))
    return frozenset(f"tier.{name}" if name in SENTENCE_ATTRIBUTES else name for name in names)


def _found(text: Element, path: str) -> list[Element]:
    return cast(list[Element], text.xpath(path))
