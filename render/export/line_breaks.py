"""Breaking interlinear lines between words: word processors can't wrap a row of stacked cells."""

import unicodedata
from functools import cache

from lxml import etree

from glossbase.store.model.text import Element, value_of

# Lengths are in twentieths of a point.
_LINE_WIDTH = 8390  # A4 with margins of 2.5 cm, less the examples' indent
_FONT_SIZE = 210
_GAP_BETWEEN_WORDS = 170

# Accents, and formatting characters such as a joiner.
_CATEGORIES_WITHOUT_WIDTH = ("Mn", "Me", "Cf")
_THIN_LETTERS = "ijlI.,:;'’!| ː"
_NARROW_LETTERS = "frt-()˥˦˧˨˩ʰʲ"
_BROAD_SIGNS = "=~+<>"
_WIDE_LETTERS = "mwMWæœɯɰɱʍʣʤʥʦʧʨмжфшщыюЖМФШЩЫЮ@%…—"
_EAST_ASIAN_WIDE = ("W", "F")
# Latin, Greek, Cyrillic and Armenian lie below this. All later scripts are taken as broad.
_FIRST_OF_OTHER_SCRIPTS = "\u0590"

# Widths in ems. They are generous, since the reader's word processor may choose another font.
_THIN = 0.32
_NARROW = 0.45
_USUAL = 0.64
_BROAD = 0.76
_WIDE = 1.02


def break_lines(document: Element) -> None:
    """Group the `word`s of every example into `line`s, and give each a `width` and `right` edge."""
    for words in document.iterfind("example/words"):
        if words.getprevious() is None:
            # The example's number needs a paragraph to stand in.
            paragraph = etree.Element("p", style="transcription")
            paragraph.text = " ".join(map(value_of, words.iterfind("word/form")))
            words.addprevious(paragraph)
        _fill_lines(words)


def _fill_lines(words: Element) -> None:
    line = None
    used = 0
    for word in list(words):
        width = _width(word)
        if line is None or used + width > _LINE_WIDTH:
            line = etree.SubElement(words, "line")
            used = 0
        used += width
        word.set("width", str(width))
        word.set("right", str(used))
        line.append(word)


def _width(word: Element) -> int:
    """Room for the widest of a word's form and glosses, but no more than a line."""
    cell_widths = [sum(map(_ems, value_of(cell))) for cell in word]
    width = round(max(cell_widths) * _FONT_SIZE) + _GAP_BETWEEN_WORDS
    return min(width, _LINE_WIDTH)


@cache
def _ems(character: str) -> float:
    if unicodedata.category(character) in _CATEGORIES_WITHOUT_WIDTH:
        return 0
    base = unicodedata.normalize("NFD", character)[0]
    if base in _THIN_LETTERS:
        return _THIN
    if base in _NARROW_LETTERS:
        return _NARROW
    if base in _WIDE_LETTERS or unicodedata.east_asian_width(base) in _EAST_ASIAN_WIDE:
        return _WIDE
    if base.isupper() or base in _BROAD_SIGNS or base >= _FIRST_OF_OTHER_SCRIPTS:
        return _BROAD
    return _USUAL
