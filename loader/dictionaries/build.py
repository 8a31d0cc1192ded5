"""The one way that readers write the stored dictionary. Values are cleaned, empty ones omitted."""

import re
import unicodedata
from typing import NamedTuple

from lxml import etree

from glossbase.loader.metadata.languages import language_tag
from glossbase.store.model.text import LANG, Element
from glossbase.store.model.unicode import clean


class Span(NamedTuple):
    """A `foreign` or a `ref` inside a value."""

    tag: str
    text: str
    attributes: dict[str, str]


Piece = str | Span
"""A part of a value."""


class Slot(NamedTuple):
    """The element that a field of the source becomes, with its `type`."""

    tag: str
    type: str | None = None


SCIENTIFIC_NAME = Slot("def", "binom")
DIALECT = Slot("usg", "dialect")

_CHARACTER_STYLE = re.compile(
    r"""
    # MDF's `|fv{two words}`, and the `\lang{word}` of files typeset with TeX
    [|\\] (?P<style>\w+) \{ (?P<text>[^{}]*) \}
    |
    # MDF's `fv:two_words`, without the punctuation after it
    \b (?P<word_style>f[vnre]) : (?P<word>[^\s,;)]* [^\s,;).?!:])
    """,
    re.VERBOSE,
)
_LANGUAGE_STYLES = {"fv", "fn", "fr", "fe", "vl", "lang", "nep"}


def new_dictionary() -> Element:
    return etree.Element("dictionary")


def node(parent: Element, tag: str, lang: str | None = None, **attributes: str | None) -> Element:
    """Add an element, such as a sense or an example, with those attributes that have a value."""
    element = etree.SubElement(parent, tag)
    if lang:
        attributes[LANG] = language_tag(lang)
    for name, written in attributes.items():
        if not written:
            continue
        value = clean(written)
        if value:
            element.set(name, value)
    return element


def new_entry(parent: Element, line: int | None, **attributes: str | None) -> Element:
    """An entry, with the line of the source that warnings about it name."""
    return node(parent, "entry", line=str(line or ""), **attributes)


def line_of(entry: Element) -> int | None:
    return int(entry.get("line", 0)) or None


def headword_of(entry: Element) -> str:
    return entry.findtext("form") or ""


def add(
    parent: Element, tag: str, value: str | list[Piece] | None, **attributes: str | None
) -> Element | None:
    """Add a value, unless it is empty. A form is always plain text."""
    if not value:
        return None
    pieces: list[Piece] = [value] if isinstance(value, str) else value
    text = clean(plain(pieces))
    if not text:
        return None
    element = node(parent, tag, **attributes)
    if tag == "form" or all(isinstance(piece, str) for piece in pieces):
        element.text = text
    else:
        _write_mixed(element, pieces)
    return element


def add_example_text(example: Element, value: str | list[Piece], lang: str | None) -> None:
    """For formats that don't tell them apart: the first text is the example, others translate."""
    tag = "quote" if example.find("quote") is None else "trans"
    add(example, tag, value, lang=lang)


def plain(pieces: list[Piece]) -> str:
    return "".join(piece if isinstance(piece, str) else piece.text for piece in pieces)


def _write_mixed(element: Element, pieces: list[Piece]) -> None:
    """Write spans as children. A space at a span's edge moves out to the run of text beside it."""
    runs = [""]
    for piece in pieces:
        if isinstance(piece, str):
            runs[-1] += piece
            continue
        if piece.text[:1].isspace():
            runs[-1] += " "
        text = clean(piece.text)
        if text:
            child = node(element, piece.tag, **piece.attributes)
            child.text = text
            runs.append(" " if piece.text[-1].isspace() else "")
    runs = [_clean_untrimmed(run) for run in runs]
    runs[0] = runs[0].lstrip()
    runs[-1] = runs[-1].rstrip()
    first, *tails = runs
    element.text = first or None
    for child, tail in zip(element, tails, strict=True):
        child.tail = tail or None


def _clean_untrimmed(run: str) -> str:
    # The bars keep the spaces that part a run from the elements beside it.
    between_bars = clean(f"|{run}|")
    return unicodedata.normalize("NFC", between_bars[1:-1])


def styled(value: str) -> list[Piece]:
    """A plain-text field with its character styles read. Only those of a language are kept."""
    value = value.replace("|{tab}", " ")
    pieces: list[Piece] = []
    done = 0
    for found in _CHARACTER_STYLE.finditer(value):
        pieces.append(value[done : found.start()])
        pieces.append(_styled_piece(found))
        done = found.end()
    pieces.append(value[done:])
    return pieces


def _styled_piece(found: re.Match[str]) -> Piece:
    if found["style"]:
        style = found["style"]
        text = found["text"]
    else:
        style = found["word_style"]
        text = found["word"].replace("_", " ")
    if style in _LANGUAGE_STYLES:
        return Span("foreign", text, {})
    return text


def parent_of(element: Element) -> Element:
    """The parent of an element that is known to have one."""
    return next(element.iterancestors())


def children(element: Element, *names: str) -> list[Element]:
    """The child elements, or those with these names in any namespace."""
    tags = [f"{{*}}{name}" for name in names or ["*"]]
    return list(element.iterchildren(*tags))


def all_text(element: Element | None) -> str:
    """An element's text on one line, with a space between children that only hold values."""
    if element is None:
        return ""
    if _has_own_text(element):
        return clean("".join(element.itertext()))
    values = map(all_text, children(element))
    return clean(" ".join(values))


def _has_own_text(element: Element) -> bool:
    if element.text and element.text.strip():
        return True
    return any(child.tail and child.tail.strip() for child in element)
