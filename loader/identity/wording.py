"""The words of a text, as numbers that stay the same in any format and through small changes."""

import re
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import cast

import numpy as np
from lxml import etree
from numpy.typing import NDArray

from glossbase.store.model.text import LANG, Element, value_of

Numbers = NDArray[np.uint64]

PHRASE_WORDS = 3
"""Two texts in one language share most of their words, but few runs of three."""
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_BITS_BEYOND_JSON = np.uint64(12)
"""Many readers of JSON keep only 53 bits of a number."""
_CACHED_FORMS = 200_000

_WORD_FORMS = etree.XPath("S/W/FORM[1]//text()", smart_strings=False)
_PLAIN_WORD_FORM = re.compile("<W[^>]*+>(?:<AUDIO[^>]*+>)?<FORM[^>]*+>([^<&]*+)</FORM>")
_HEADWORDS = etree.XPath("//entry/form[1]")
_LINES = etree.XPath(
    "(. | S)/*[self::FORM or self::TRANSL or self::ANNOT or self::NOTE or self::EVENT]"
)


@dataclass(frozen=True, eq=False)
class Wording:
    words: Numbers
    """A checksum of each word, in order."""
    is_list: bool = False
    """Whether their order says nothing, as with a dictionary's headwords."""

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def phrases_in_order(self) -> Numbers:
        """A checksum of each run of words. Of a list, each word is a phrase."""
        if self.is_list or not len(self):
            return self.words
        length = min(PHRASE_WORDS, len(self))
        count = len(self) - length + 1
        phrases = np.zeros(count, np.uint64)
        for start in range(length):
            phrases = (phrases + self.words[start : start + count]) * _MIXER
        return phrases >> _BITS_BEYOND_JSON

    @cached_property
    def phrases(self) -> Numbers:
        """The distinct ones, sorted."""
        # `np.unique` hashes, which takes several times as long.
        in_order = np.sort(self.phrases_in_order)
        is_first = np.ones(len(in_order), bool)
        is_first[1:] = in_order[1:] != in_order[:-1]
        return in_order[is_first]


EMPTY = Wording(np.zeros(0, np.uint64))


def speech_of(root: Element) -> Wording:
    """The words of a text, or the headwords of a dictionary."""
    if root.tag == "TEXT":
        return Wording(_numbered(cast(list[str], _WORD_FORMS(root))))
    headwords = map(value_of, cast(list[Element], _HEADWORDS(root)))
    return Wording(np.unique(_numbered(headwords)), is_list=True)


def speech_of_stored(text: Element, stored: str) -> Wording:
    """The same for a text whose XML is at hand. Forms without markup are quicker to find there."""
    forms = _PLAIN_WORD_FORM.findall(stored)
    if len(forms) == stored.count("</W>"):
        return Wording(_numbered(forms))
    return speech_of(text)


def all_lines_of(root: Element) -> Wording:
    """The speech, and then each other tier of a text's sentences.

    In another file, the same words can be read as a translation or an annotation.
    """
    speech = speech_of(root)
    if speech.is_list:
        return speech
    tiers: dict[object, list[str]] = defaultdict(list)
    for line in cast(list[Element], _LINES(root)):
        tier = (line.tag, line.get("name"), line.get("kindOf"), line.get(LANG))
        tiers[tier] += value_of(line).split()
    return Wording(np.concatenate([speech.words, *map(_numbered, tiers.values())]))


def _numbered(forms: Iterable[str]) -> Numbers:
    return np.fromiter(chain.from_iterable(map(_numbers_of, forms)), np.uint64)


@lru_cache(maxsize=_CACHED_FORMS)
def _numbers_of(form: str) -> tuple[int, ...]:
    """Case, accents, hyphens and punctuation don't count."""
    numbers = []
    for word in unicodedata.normalize("NFKD", form).casefold().split():
        letters = "".join(filter(str.isalnum, word))
        if letters:
            numbers.append(zlib.crc32(letters.encode()))
    return tuple(numbers)
