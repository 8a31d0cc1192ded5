"""Alphabetical order: a corpus's own alphabet, digraphs included, and Unicode collation for the rest."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import Any

from glossbase.store.model.unicode import letters

# Keys are strings, so that BaseX can store and compare them. Every code point from here up is legal in XML.
_BASE = 0x10000
_AFTER_ALPHABET = 0x1000
_Weights = tuple[str, str, str]


@cache
def _unicode_collator() -> Any:
    from pyuca import Collator

    return Collator()


@cache
def _unicode_weights(letter: str) -> _Weights:
    elements = _unicode_collator().collation_elements(unicodedata.normalize("NFD", letter))
    primary, secondary, tertiary = (
        "".join(
            chr(_BASE + _AFTER_ALPHABET + element[level]) for element in elements if element[level]
        )
        for level in range(3)
    )
    return primary, secondary, tertiary


class Collation:
    """Letters outside the alphabet sort after it. An accent that it doesn't list only breaks ties, as case does."""

    def __init__(self, alphabet: Sequence[str] = ()) -> None:
        self._alphabet = alphabet
        self._ranks = {
            spelling: chr(_BASE + rank)
            for rank, item in reversed(list(enumerate(alphabet, 1)))
            for spelling in unicodedata.normalize("NFD", item.lower()).split()
        }
        longest_first = "|".join(map(re.escape, sorted(self._ranks, key=len, reverse=True)))
        self._next_letter = re.compile(f"{longest_first}|." if alphabet else ".", re.DOTALL)

    def initial(self, word: str) -> str:
        """The letter or digraph that a dictionary lists a word under; `#` if it starts with no letter."""
        first = "".join(self._next_letter.findall(unicodedata.normalize("NFD", word.lower()))[:1])
        if first in self._ranks:
            return self._alphabet[ord(self._ranks[first]) - _BASE - 1].split()[0]
        return first if first.isalpha() else "#"

    def key(self, word: str) -> str:
        """Words sort as their keys do. Different words have different keys, and no key has a space in it."""
        weights = [
            _unicode_weights(letter) for letter in (word if word.isascii() else letters(word))
        ]
        primary, secondary, tertiary = (
            map("".join, zip(*weights, strict=True)) if weights else ("", "", "")
        )
        if self._ranks:
            found = self._next_letter.findall(unicodedata.normalize("NFD", word.lower()))
            secondary = f"{primary}!{secondary}"
            primary = "".join(
                [self._ranks.get(letter) or _unicode_weights(letter)[0] for letter in found]
            )
        return f"{primary}!{secondary}!{tertiary}!{word.replace(' ', '!')}"
