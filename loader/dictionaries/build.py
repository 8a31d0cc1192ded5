"""The one way that readers write the stored dictionary. Values are cleaned, and empty ones left out."""

import re
import unicodedata

from lxml import etree

from glossbase.loader.metadata.languages import language_tag
from glossbase.store.model.text import LANG, Element
from glossbase.store.model.unicode import clean

Piece = str | tuple[str, str, dict[str, str]]
"""Plain text, or the tag, text and attributes of a `foreign` or `ref` inside a value."""

# Character styles: MDF's `|fv{two words}` and `fv:two_words`, and the `\lang{word}` of files typeset with TeX.
_STYLE = re.compile(r"[|\\](\w+)\{([^{}]*)\}|\b(f[vnre]):([^\s,;)]*[^\s,;).?!:])")
_LANGUAGE_STYLES = {"fv", "fn", "fr", "fe", "vl", "lang", "nep"}


def node(
    parent: Element | None, tag: str, lang: str | None = None, **attributes: str | None
) -> Element:
    """An element that holds others: an entry, a sense or an example."""
    element = etree.Element(tag) if parent is None else etree.SubElement(parent, tag)
    for name, value in (*attributes.items(), (LANG, lang and language_tag(lang))):
        if value and (value := clean(value)):
            element.set(name, value)
    return element


def new_entry(parent: Element, line: int | None, **attributes: str | None) -> Element:
    """An entry, with the line of the source that warnings about it name."""
    return node(parent, "entry", line=str(line or ""), **attributes)


def add(
    parent: Element, tag: str, value: str | list[Piece] | None, **attributes: str | None
) -> Element | None:
    """Add a value, unless it is empty."""
    pieces: list[Piece] = [value] if isinstance(value, str) else value or []
    if not clean(plain(pieces)):
        return None
    element = node(parent, tag, **attributes)
    if tag == "form" or all(isinstance(piece, str) for piece in pieces):
        element.text = clean(plain(pieces))
    else:
        _write_mixed(element, pieces)
    return element


def plain(pieces: list[Piece]) -> str:
    return "".join(piece if isinstance(piece, str) else piece[1] for piece in pieces)


def _write_mixed(element: Element, pieces: list[Piece]) -> None:
    runs = [""]
    for piece in pieces:
        if isinstance(piece, str):
            runs[-1] += piece
            continue
        tag, text, attributes = piece
        runs[-1] += " " * text[:1].isspace()
        if clean(text):
            node(element, tag, **attributes).text = clean(text)
            runs.append(" " * text[-1].isspace())
    # The bars keep the spaces that part a run from the elements beside it.
    runs = [unicodedata.normalize("NFC", clean(f"|{run}|")[1:-1]) for run in runs]
    runs[0] = runs[0].lstrip()
    runs[-1] = runs[-1].rstrip()
    element.text = runs[0] or None
    for child, run in zip(element, runs[1:], strict=True):
        child.tail = run or None


def styled(value: str) -> list[Piece]:
    """A plain-text field with its character styles read."""
    value = value.replace("|{tab}", " ")
    pieces: list[Piece] = []
    done = 0
    for found in _STYLE.finditer(value):
        style, text = (found[1], found[2]) if found[1] else (found[3], found[4].replace("_", " "))
        pieces += [
            value[done : found.start()],
            ("foreign", text, {}) if style in _LANGUAGE_STYLES else text,
        ]
        done = found.end()
    return [*pieces, value[done:]]


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def children(element: Element, *names: str) -> list[Element]:
    """The child elements, or those with these names in any namespace."""
    return list(element.iterchildren(*(f"{{*}}{name}" for name in names or "*")))


def all_text(element: Element | None) -> str:
    """An element's text on one line, with a space between children that only hold values."""
    if element is None:
        return ""
    mixed = (element.text or "").strip() or any((child.tail or "").strip() for child in element)
    return clean(
        "".join(element.itertext()) if mixed else " ".join(map(all_text, children(element)))
    )
