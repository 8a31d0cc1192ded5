"""Tidying a Pangloss form, translation, note or mark, and the attributes of any element."""

from typing import NamedTuple

from lxml import etree

from glossbase.loader.formats.elements import local_name, without_namespace
from glossbase.loader.metadata.languages import iso_code, language_tag
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import clean

# The DTD of 2000 names its punctuation instead of writing it.
_PUNCTUATION = {
    "period": ".",
    "excl": "!",
    "quot": '"',
    "quest": "?",
    "emdash": "—",
    "comma": ",",
    "hellip": "…",
    "colon": ":",
}
_SCHEMA_INSTANCE = "{http://www.w3.org/2001/XMLSchema-instance}"


class _Piece(NamedTuple):
    """A run of text in a form."""

    written: str
    loan: Element | None = None
    """The `FOREIGN` that it is in, if any."""


def clean_attributes(element: Element) -> None:
    """Clean values, drop empty ones and namespaces, and read the older `lang` as `xml:lang`."""
    for name, written in element.items():
        value = clean(written)
        new_name = LANG if name in (LANG, "lang") else without_namespace(name)
        if value and value == written and new_name == name:
            continue
        del element.attrib[name]
        if value and not name.startswith(_SCHEMA_INSTANCE) and element.get(new_name) is None:
            element.set(new_name, value)


def code_language(element: Element) -> None:
    """Write the language of a unit or a loan as its ISO 639-3 code, where that is known."""
    language = element.get(LANG)
    if language:
        element.set(LANG, iso_code(language))


def tidy_value(element: Element) -> bool:
    """Tidy a form, translation, note or mark, all but its times. False if it has no content."""
    clean_attributes(element)
    tag = element.tag
    if tag == "FORM" and len(element):
        return _tidy_mixed_form(element)
    if tag in ("TRANSL", "TITLE", "NOTE"):
        _tag_language(element)
    written = value_of(element)
    content = written
    has_markup = bool(len(element))
    if has_markup:
        del element[:]
    if tag == "NOTE":
        content = _with_message(content, element.attrib.pop("message", ""))
    elif tag == "PUNC" and not content.strip():
        content = _PUNCTUATION.get(element.get("type", ""), "")
    content = clean(content)
    if has_markup or content != written or not content:
        element.text = content or None
    return bool(content)


def _tag_language(element: Element) -> None:
    """Write the language of a translation, title or note as a tag such as `en`."""
    language = element.get(LANG)
    # Some converters misspell a note's `xml:lang` as `xmlns:lang`.
    if not language and element.tag == "NOTE":
        language = element.nsmap.get("lang")
    if language:
        element.set(LANG, language_tag(language))


def _with_message(content: str, message: str) -> str:
    """A note can be written as the element's content, in its `message`, or in both."""
    if clean(content) == message:
        return message
    return f"{message} {content}"


def _tidy_mixed_form(form: Element) -> bool:
    """Clean a form that has loans in it, keeping the one space between a loan and its neighbour."""
    pieces = _pieces(form)
    del form[:]
    form.text = None
    has_content = False
    after_space = False
    for piece in pieces:
        content = clean(piece.written)
        if content:
            if has_content and (after_space or piece.written[0].isspace()):
                _append_text(form, " ")
            if piece.loan is None:
                _append_text(form, content)
            else:
                _append_loan(form, piece.loan, content)
            has_content = True
        after_space = piece.written[-1].isspace()
    return has_content


def _pieces(form: Element) -> list[_Piece]:
    """The runs of text in a form, none of them empty. Of its markup, only `FOREIGN` counts."""
    pieces = [_Piece(form.text or "")]
    for child in form:
        loan = child if local_name(child) == "FOREIGN" else None
        pieces.append(_Piece(value_of(child), loan))
        pieces.append(_Piece(child.tail or ""))
    return [piece for piece in pieces if piece.written]


def _append_loan(form: Element, original: Element, content: str) -> None:
    clean_attributes(original)
    code_language(original)
    loan = etree.SubElement(form, "FOREIGN", dict(original.attrib))
    loan.text = content


def _append_text(form: Element, text: str) -> None:
    if len(form):
        last = form[-1]
        last.tail = (last.tail or "") + text
    else:
        form.text = (form.text or "") + text
