"""Cutting a tier's values into words and morphemes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from glossbase.store.model.settings import Settings
from glossbase.store.model.unicode import BOUNDARY_MARKS

_MARKS = tuple(BOUNDARY_MARKS)
_INNER_MARK = re.compile(r"(?<=[^-=~])(?:-(?=[^-=~])|(?=[=~][^-=~]))")


def word_signs(values: Sequence[str], settings: Settings) -> Settings:
    """The punctuation of one word tier.

    Where words carry no full stops or commas, the tier is free of punctuation. A sign that also occurs inside its
    words is then a letter, such as `:` for length or `?` for a glottal stop.
    """
    words = [value for value in values if any(map(str.isalnum, value))]
    if sum(word.endswith((".", ",")) for word in words) > len(words) / 100:
        return settings
    letters = {
        sign
        for sign in ":?!"
        if any(sign in word.rstrip(settings.trailing_punctuation) for word in words)
    }
    if len(words) >= 50:
        letters.add(":")
    without = dict.fromkeys(map(ord, letters))
    return replace(
        settings,
        leading_punctuation=settings.leading_punctuation.translate(without),
        trailing_punctuation=settings.trailing_punctuation.translate(without),
    )


def continues_word(before: str, piece: str) -> bool:
    """Whether two morphemes in a row belong to one word, by their boundary marks."""
    return piece.startswith(_MARKS) or before.endswith(_MARKS)


def split_line(line: str) -> list[str]:
    """The words of a line of morphemes or glosses: `a= mur -i na` has two."""
    words: list[str] = []
    for piece in line.split():
        if words and continues_word(words[-1], piece):
            words[-1] += f" {piece}"
        else:
            words.append(piece)
    return words


def split_morphemes(word: str) -> list[str]:
    """Cut `keta-lo=m` into `keta`, `lo` and `=m`. A hyphen between two doesn't say which is the affix, so it goes."""
    pieces = [
        piece for piece in re.split(r"(?<=[-=~]) | (?=[-=~])", word) if piece.strip(BOUNDARY_MARKS)
    ]
    return [part for piece in pieces for part in _INNER_MARK.split(piece)] or [word]
