"""How BaseX cuts a value into the words of `contains text`."""

from itertools import groupby
from unicodedata import category

_CATEGORIES = ("L", "M", "Nd")
"""Letters, marks and decimal digits. Every other character separates words, and is lost."""


def is_kept(character: str) -> bool:
    return category(character).startswith(_CATEGORIES)


def words_in(value: str) -> list[str]:
    return ["".join(run) for kept, run in groupby(value, is_kept) if kept]
