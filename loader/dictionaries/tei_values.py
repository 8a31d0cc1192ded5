"""The values, cross-references and sources in an entry of TEI's or LACITO's dictionary markup."""

from glossbase.loader.dictionaries.build import (
    DIALECT,
    Piece,
    Slot,
    Span,
    add,
    all_text,
    children,
    plain,
)
from glossbase.loader.dictionaries.pointers import add_pointer
from glossbase.loader.formats.elements import local_name
from glossbase.store.model.text import LANG, Element

_XLINK_HREF = "{http://www.w3.org/1999/xlink}href"
_TAGS = {
    "usg": "usg",
    "note": "note",
    "pron": "pron",
    "bibl": "bibl",
    "def": "def",
    "gloss": "gloss",
    "tr": "gloss",
    "invertkey": "index",
    "sem": "sem",
    "etym": "etym",
}
# A `usg` or a `note` of these types is something else.
_TAGS_BY_TYPE = {"dom": "sem", "domain": "sem", "def": "def"}


def language_of(element: Element) -> str | None:
    return element.get(LANG) or element.get("lang")


def certainty_of(element: Element) -> str | None:
    """`low` if the author doubted the value."""
    doubted = element.get("valid") == "doubt" or element.get("cert") == "low"
    return "low" if doubted else None


def pieces_of(element: Element) -> list[Piece]:
    pieces: list[Piece] = [element.text or ""]
    for child in children(element):
        pieces += _inline_pieces(child)
        pieces.append(child.tail or "")
    return pieces


def _inline_pieces(element: Element) -> list[Piece]:
    """What an element inside a value becomes."""
    name = local_name(element)
    inner = pieces_of(element)
    target = element.get("target", "")
    if name in ("foreign", "mentioned", "oRef"):
        # An empty one stands for the headword.
        text = plain(inner) or "~"
        return [Span("foreign", text, {"lang": language_of(element) or ""})]
    if name in ("ref", "ptr") and target and "/" not in target:
        identifier = target.lstrip("#")
        text = plain(inner) or identifier
        return [Span("ref", text, {"target": identifier})]
    if name in ("note", "family"):
        return [" (", *inner, element.get("name", ""), ") "]
    return inner


def loose_text(element: Element) -> str:
    """The text between an element's children, unless it is only punctuation."""
    runs = [element.text]
    runs += [child.tail for child in element]
    text = " ".join(filter(None, runs))
    has_letters = any(map(str.isalnum, text))
    return text if has_letters else ""


def read_value(element: Element, parent: Element) -> None:
    name = local_name(element)
    kind = element.get("type", "")
    language = language_of(element)
    cert = certainty_of(element)
    slot = _slot(name, kind)
    if slot:
        add(parent, slot.tag, pieces_of(element), type=slot.type, lang=language, cert=cert)
    elif name == "pos" or (name == "gram" and kind == "pos"):
        value = all_text(element) or element.get("norm") or element.get("value")
        add(parent, "pos", value, cert=cert, **{"class": element.get("class")})
    elif name == "wordFamily":
        add(parent, "family", element.get("family"), type=kind, lang=language, cert=cert)
    elif name == "ptr" or (name == "ref" and element.get("target")):
        _read_reference(element, parent, kind)
    elif name in ("xptr", "link"):
        _read_source(element, parent)
    else:
        value = all_text(element) or " ".join(element.attrib.values())
        if name == "gram" and kind:
            name = kind
        add(parent, "field", value, name=name, lang=language)


def _slot(name: str, kind: str) -> Slot | None:
    """Where an element goes, if its content is simply its value."""
    if name == "dial" or (name == "usg" and kind in ("geo", "geographic")):
        return DIALECT
    if name in ("usg", "note") and kind in _TAGS_BY_TYPE:
        return Slot(_TAGS_BY_TYPE[kind])
    if name in _TAGS:
        return Slot(_TAGS[name], kind)
    return None


def read_references(xr: Element, parent: Element) -> None:
    kind = xr.get("type", "")
    if not len(xr):
        add(parent, "xr", loose_text(xr), type=kind)
    elif not kind:
        add(parent, "note", loose_text(xr))
    for child in children(xr):
        name = local_name(child)
        if name == "ptr" or (name == "ref" and (kind or child.get("target"))):
            _read_reference(child, parent, kind or child.get("type", ""))
        else:
            read_value(child, parent)


def _read_reference(element: Element, parent: Element, kind: str) -> None:
    target = element.get("target", "").lstrip("#")
    shown = all_text(element) or target
    add(parent, "xr", shown, type=kind, target=target, cert=certainty_of(element))


def _read_source(element: Element, parent: Element) -> None:
    """LACITO's `link` and `xptr` point into a text, or name a work in print and quote it."""
    target = element.get("target", "")
    words = " ".join(element.itertext()).split()
    label = " ".join(words)
    path = element.get("path")
    address = element.get(_XLINK_HREF) or element.get("xlink:href") or element.get("href")
    if path:
        add_pointer(parent, f"{target}#xpointer({path})", label)
    elif address or "#" in target:
        add_pointer(parent, address or target, label)
    else:
        shown = label or target
        if target and shown != target:
            shown = f"{target}: {label}"
        add(parent, "bibl", shown, type=element.get("type"), cert=certainty_of(element))
