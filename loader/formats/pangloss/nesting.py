"""Making a Pangloss tree nest as `TEXT/S/W/M`: no wrappers between levels, and no level skipped."""

import copy
from collections.abc import Iterator

from lxml import etree

from glossbase.loader.formats.elements import local_name
from glossbase.store.model.text import Element

DEPTH = {"TEXT": 0, "S": 1, "W": 2, "M": 3}
"""The units, each with its level."""
_TODAYS_NAMES = {
    "HEAD": "HEADER",
    "GLS": "TRANSL",
    "TRADUC": "TRANSL",
    "PUNCT": "PUNC",
    "WORDLIST": "TEXT",
    "TRANSCR": "FORM",  # unless it is a wrapper around words
}


def unwrapped_children(children: list[Element], loose_text: list[str]) -> Iterator[Element]:
    """An element's children under today's names, with the first generation's wrappers taken away.

    The text that stands between them is moved to `loose_text`.
    """
    for child in children:
        if child.tail:
            loose_text.append(child.tail)
            child.tail = None
        # Most children are words, which need none of the tests below.
        if child.tag == "W":
            yield child
            continue
        written_name = local_name(child)
        name = _TODAYS_NAMES.get(written_name, written_name)
        if name == "BODY" or (name not in DEPTH and _holds_units(child)):
            loose_text.append(child.text or "")
            for part in unwrapped_children(list(child), loose_text):
                child.addprevious(part)
                yield part
            remove(child)
            continue
        if child.tag != name:
            child.tag = name
        yield child


def _holds_units(element: Element) -> bool:
    return len(element) > 0 and any(local_name(child) in DEPTH for child in element)


def add_missing_levels(unit: Element) -> None:
    """In a text or sentence, put a word around each bare morpheme and a sentence around each word.

    So each item of a word list gets a sentence of its own.
    """
    for morpheme in list(unit.iterchildren("M")):
        _wrap(morpheme, "W")
    if unit.tag == "TEXT":
        for word in list(unit.iterchildren("W")):
            _put_in_sentence(word)


def _put_in_sentence(word: Element) -> None:
    """The sentence gets its word's id, speaker, times and translations."""
    sentence = _wrap(word, "S")
    sentence.set("derived", "true")
    for name in ("id", "who"):
        given = word.get(name)
        if given:
            sentence.set(name, given)
    for value in word.iterchildren("AUDIO", "TRANSL"):
        duplicate = copy.deepcopy(value)
        if value.tag == "TRANSL":
            duplicate.set("derived", "true")
        word.addprevious(duplicate)


def _wrap(element: Element, tag: str) -> Element:
    wrapper = etree.Element(tag)
    element.addprevious(wrapper)
    wrapper.append(element)
    return wrapper


def remove(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)
