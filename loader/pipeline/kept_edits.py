"""Carrying a text's edits over to a new reading of the same original."""

from lxml import etree

from glossbase.loader.pipeline.edits import place_for
from glossbase.store.model.text import Element, sentences_of

_APART_FROM_WORDS = ("AUDIO", "TRANSL")
"""A sentence's times and translations fit it however its words are read."""


def canonical(element: Element) -> bytes:
    """Equal for elements that differ only in how they are written."""
    return etree.tostring(element, method="c14n")


def keep_edits(fresh: Element, *, as_read: Element, as_edited: Element) -> list[str]:
    """Put into `fresh` what differs between two older versions. All have the same sentences.

    A sentence whose words were edited stays as it was edited. Returns the ids of those that thereby
    miss a new reading.
    """
    before = sentences_of(as_read)
    after = sentences_of(as_edited)
    left_behind = []
    for name, sentence in sentences_of(fresh).items():
        if _wording(after[name]) == _wording(before[name]):
            for tag in _APART_FROM_WORDS:
                if _values(after[name], tag) != _values(before[name], tag):
                    _take_values(sentence, after[name], tag)
            continue
        if _wording(sentence) != _wording(before[name]):
            left_behind.append(name)
        fresh.replace(sentence, after[name])
    return left_behind


def _wording(sentence: Element) -> list[bytes]:
    return [canonical(part) for part in sentence if part.tag not in _APART_FROM_WORDS]


def _values(sentence: Element, tag: str) -> list[bytes]:
    return [canonical(value) for value in sentence.iterchildren(tag)]


def _take_values(sentence: Element, edited: Element, tag: str) -> None:
    for value in sentence.findall(tag):
        sentence.remove(value)
    for value in edited.findall(tag):
        sentence.insert(place_for(sentence, tag), value)
