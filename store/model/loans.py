"""Which language a word or a morpheme is a loan from.

`xquery/engine/units.xqm` has the same rules.
"""

from typing import NamedTuple

import regex

from glossbase.store.model.text import LANG, Element, form_of, value_of

UNNAMED = "x-foreign"
"""The language of a `FOREIGN` that names none."""
_UNDETERMINED = "und"
_NOT_A_LETTER = regex.compile(r"[^\p{L}\p{M}\p{N}]+")


class _Stretch(NamedTuple):
    """A part of a word, counted in letters."""

    start: int
    end: int

    def scaled(self, factor: int) -> "_Stretch":
        return _Stretch(self.start * factor, self.end * factor)

    def has_middle_of(self, other: "_Stretch") -> bool:
        middle = (other.start + other.end) / 2
        return self.start <= middle < self.end


def loan_language(unit: Element) -> str | None:
    """The language that a `W` or an `M` is marked with. A morpheme can have it from its word."""
    own = _own_language(unit)
    word = unit.getparent()
    if own or unit.tag != "M" or word is None:
        return own
    for foreign in word.iterfind("FORM/FOREIGN"):
        if unit in _morphemes_in(foreign, word):
            return _language_of(foreign)
    return word.get(LANG)


def _own_language(unit: Element) -> str | None:
    foreign = unit.find("FORM/FOREIGN")
    if foreign is None:
        return unit.get(LANG)
    return _language_of(foreign)


def _language_of(foreign: Element) -> str:
    """A `FOREIGN` that names no language has that of its morpheme or word, if they name one."""
    for marked in (foreign, *foreign.iterancestors("M", "W")):
        language = marked.get(LANG, _UNDETERMINED)
        if language != _UNDETERMINED:
            return language
    return UNNAMED


def _morphemes_in(foreign: Element, word: Element) -> list[Element]:
    """The morphemes that the foreign part of a word's form stands for."""
    morphemes = word.findall("M")
    spelling = _letters(value_of(foreign))
    alike = [morpheme for morpheme in morphemes if _letters(form_of(morpheme)) == spelling]
    in_place = _in_place_of(foreign, morphemes)
    both = [morpheme for morpheme in alike if morpheme in in_place]
    return both or alike or in_place or morphemes


def _in_place_of(foreign: Element, morphemes: list[Element]) -> list[Element]:
    """The morphemes that lie as far along their row as a foreign part lies along its form.

    Morphemes need not spell their word, so both are stretched to one length.
    """
    before = _length(foreign, "preceding-sibling::node()")
    own = _length(foreign, ".")
    form_length = _length(foreign, "..")
    lengths = [len(_letters(form_of(morpheme))) for morpheme in morphemes]
    part = _Stretch(before, before + own).scaled(sum(lengths))
    found = []
    start = 0
    for morpheme, length in zip(morphemes, lengths, strict=True):
        stretch = _Stretch(start, start + length).scaled(form_length)
        if part.has_middle_of(stretch) or stretch.has_middle_of(part):
            found.append(morpheme)
        start += length
    return found


def _length(foreign: Element, path: str) -> int:
    """How many letters the nodes on a path have."""
    pieces = foreign.xpath(f"{path}/descendant-or-self::text()")
    return len(_letters("".join(pieces)))


def _letters(spelling: str) -> str:
    return _NOT_A_LETTER.sub("", spelling.lower())
