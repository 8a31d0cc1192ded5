"""Reading the sentences of a page. Words that are alike are read once, and so are morphemes.

A long text has several times as many words as kinds of word.
"""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

from glossbase.render.views.tiers import Tier, label_tiers, values_by_tier
from glossbase.store.model.text import Element, parse_stored

# Its prefix is reserved, so no source can have given a word this attribute.
_KIND = "xml-kind"


@dataclass(eq=False)
class Unit:
    """A kind of word or morpheme."""

    element: Element
    """The first one of its kind."""
    values: dict[Tier, list[Element]]
    morphemes: list["Unit"]
    tiers: dict[Tier, None]
    """Those of its own values and of its morphemes', as they first occur."""


class Sentence(NamedTuple):
    element: Element
    """Each of its own values has its tier's key in a `tier` attribute."""
    words: list[Unit]
    tiers: dict[Tier, None]
    """Its own and its words', as they first occur."""


class SentenceReader:
    def __init__(self) -> None:
        self._kinds = itertools.count()
        self._stand_ins: dict[bytes, dict[bytes, bytes]] = {b"W": {}, b"M": {}}
        """By tag, the empty element for each content that has occurred."""
        self._units: dict[str, Unit] = {}

    def parse(self, xml: bytes) -> Element:
        """A stored text or sentence, in which a word or morpheme is empty if it is a repeat.

        `read` each of its sentences in turn.
        """
        return parse_stored(self._without_repeats(self._without_repeats(xml, b"W"), b"M"))

    def read(self, sentence: Element) -> Sentence:
        words = [self._unit(word) for word in sentence.iterchildren("W")]
        tiers = dict.fromkeys(label_tiers(sentence))
        for word in words:
            tiers.update(word.tiers)
        return Sentence(sentence, words, tiers)

    def _without_repeats(self, xml: bytes, tag: bytes) -> bytes:
        """Stored XML has `<` only in its tags, and nothing inside a `W` or `M` starts like it."""
        start = b"<%b" % tag
        end = b"</%b>" % tag
        stand_ins = self._stand_ins[tag]
        *chunks, rest = xml.split(end)
        parts: list[bytes] = []
        for chunk in chunks:
            before, _, unit = chunk.rpartition(start)
            stand_in = stand_ins.get(unit)
            if stand_in:
                parts += (before, stand_in)
                continue
            numbered = b'%b %b="%d"' % (start, _KIND.encode(), next(self._kinds))
            parts += (before, numbered, unit, end)
            # A note is shown under its sentence, with the form that it is on.
            if b"<NOTE" not in unit:
                stand_ins[unit] = numbered + b"/>"
        return b"".join([*parts, rest])

    def _unit(self, element: Element) -> Unit:
        kind = element.get(_KIND)
        # One that is written as `<W/>` has none.
        if kind is None:
            return self._read(element)
        if kind not in self._units:
            self._units[kind] = self._read(element)
        return self._units[kind]

    def _read(self, element: Element) -> Unit:
        values = values_by_tier(element)
        morphemes = [self._unit(morpheme) for morpheme in element.iterchildren("M")]
        tiers = dict.fromkeys(values)
        for morpheme in morphemes:
            tiers.update(morpheme.tiers)
        return Unit(element, values, morphemes, tiers)
