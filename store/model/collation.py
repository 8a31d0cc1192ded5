"""Alphabetical order: a corpus's own alphabet, digraphs included, and Unicode's for the rest."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from glossbase.store.model.unicode import letters

# Keys are strings, so that BaseX can store and compare them. Each weight is one code point, and
# every code point from here up is legal in XML.
_FIRST_WEIGHT = 0x10000
# The letters of a corpus's alphabet get the weights below this one.
_FIRST_UNICODE_WEIGHT = _FIRST_WEIGHT + 0x1000


class _Weights(NamedTuple):
    """The three levels of the Unicode collation. Each counts only if those before it are equal."""

    letter: str
    accent: str
    case: str


@cache
def _unicode_weights(letter: str) -> _Weights:
    from glossbase.store.model.unicode_order import collation_elements

    elements = collation_elements(unicodedata.normalize("NFD", letter))
    levels = []
    for level in range(len(_Weights._fields)):
        # A weight of 0 means that the element doesn't count at this level.
        weights = [element[level] for element in elements if element[level]]
        levels.append("".join(chr(_FIRST_UNICODE_WEIGHT + weight) for weight in weights))
    return _Weights(*levels)


def _lower_decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text.lower())


class Collation:
    """The order of an alphabet, in which an item such as `e é` is one letter with two spellings.

    Letters outside the alphabet sort after it. An accent that it doesn't list only breaks ties, as
    case does.
    """

    def __init__(self, alphabet: Sequence[str] = ()) -> None:
        self._ranks: dict[str, str] = {}
        """The weight of each spelling. One that is listed twice keeps its first place."""
        self._initials: dict[str, str] = {}
        """For each spelling, the first spelling of its letter."""
        for rank, item in enumerate(alphabet, 1):
            for spelling in _lower_decomposed(item).split():
                if spelling not in self._ranks:
                    self._ranks[spelling] = chr(_FIRST_WEIGHT + rank)
                    self._initials[spelling] = item.split()[0]
        pattern = "."
        if alphabet:
            longest_first = sorted(self._ranks, key=len, reverse=True)
            pattern = "|".join(map(re.escape, longest_first)) + "|."
        self._next_letter = re.compile(pattern, re.DOTALL)

    def initial(self, word: str) -> str:
        """The letter or digraph that a dictionary lists a word under; `#` for any other sign."""
        found = self._next_letter.match(_lower_decomposed(word))
        first = found[0] if found else ""
        if first in self._initials:
            return self._initials[first]
        return first if first.isalpha() else "#"

    def key(self, word: str) -> str:
        """Words sort as their keys do. Different words have different keys, and none has a space.

        The levels of a key are parted by `!`, which sorts before every weight.
        """
        primary = secondary = tertiary = ""
        has_no_marks = word.isalpha() or word.isascii()
        word_letters = word if has_no_marks else letters(word)
        for letter, accent, case in map(_unicode_weights, word_letters):
            primary += letter
            secondary += accent
            tertiary += case
        spelling = word.replace(" ", "!")
        key = f"{primary}!{secondary}!{tertiary}!{spelling}"
        if self._ranks:
            return f"{self._alphabet_weights(word)}!{key}"
        return key

    def _alphabet_weights(self, word: str) -> str:
        found = self._next_letter.findall(_lower_decomposed(word))
        weights = [self._ranks.get(letter) or _unicode_weights(letter).letter for letter in found]
        return "".join(weights)
