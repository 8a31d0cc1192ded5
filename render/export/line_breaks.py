"""Breaking interlinear lines between words, for word processors, which can't wrap a row of stacked cells."""

import unicodedata
from functools import cache

from lxml import etree

from glossbase.store.model.text import Element, value_of

# Lengths are in twentieths of a point. The page is A4 with margins of 2.5 cm, less the examples' indent.
_LINE = 8390
_FONT_SIZE = 210
_GAP = 170


def break_lines(document: Element) -> None:
    """Group the `word`s of every example into `line`s, and give each its `width` and its `right` edge."""
    for words in document.iterfind("example/words"):
        if words.getprevious() is None:
            # The example's number needs a paragraph to stand in.
            words.addprevious(paragraph := etree.Element("p", style="transcription"))
            paragraph.text = " ".join(map(value_of, words.iterfind("word/form")))
        line, used = None, 0
        for word in list(words):
            width = min(
                round(max(sum(map(_ems, value_of(cell))) for cell in word) * _FONT_SIZE) + _GAP,
                _LINE,
            )
            if line is None or used + width > _LINE:
                line, used = etree.SubElement(words, "line"), 0
            used += width
            word.set("width", str(width))
            word.set("right", str(used))
            line.append(word)


@cache
def _ems(character: str) -> float:
    """A generous width, since the reader's word processor may choose another font."""
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    base = unicodedata.normalize("NFD", character)[0]
    if base in "ijlI.,:;'’!| ː":
        return 0.32
    if base in "frt-()˥˦˧˨˩ʰʲ":
        return 0.45
    if base in "mwMWæœɯɰɱʍʣʤʥʦʧʨмжфшщыюЖМФШЩЫЮ@%…—" or unicodedata.east_asian_width(base) in "WF":
        return 1.02
    return 0.76 if base.isupper() or base in "=~+<>" or base > "\u058f" else 0.64
