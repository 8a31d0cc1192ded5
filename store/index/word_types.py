"""A text's words as the index needs them. Splitting the serialised XML is several times faster than walking it."""

import re
from array import array
from dataclasses import dataclass
from html import unescape

from glossbase.store.model.attributes import SENTENCE_ATTRIBUTES

SENTENCE = "<S"
# Times and ids make each word unique, and patterns can't ask for them. Values hold no bare `<` or `>`.
_TIMES = re.compile(r"<AUDIO [^>]*>")
_IDENTITY = re.compile(r' (?:id|start|end)="[^"]*"(?=[^<>]*>)')
_UNITS = re.compile(r"<S(?=[ >/])|<W[ >](?:[^W]++|(?<!</)W)*+W>")
_SENTENCE_TAGS = re.compile(r"<S [^>]*>")
_ATTRIBUTE_NAMES = re.compile(r' ([\w.-]+)="[^"]*"')
_LABELS = re.compile(r' (?:name|kindOf)="([^"]*)"(?=[^<>]*>)')


@dataclass(frozen=True)
class TextKeys:
    types: list[str]
    """The markup of each distinct word, after `SENTENCE`."""
    order: "array[int]"
    """An index into `types` for each sentence's start and each word."""
    morphemes: int
    """How many morphemes the distinct words have."""
    attributes: frozenset[str]
    """The names of the tiers above the word, and of the metadata."""


def keys_of(stored: str) -> TextKeys:
    plain = _IDENTITY.sub("", _TIMES.sub("", stored))
    numbers = {SENTENCE: 0}
    order = array("i", [numbers.setdefault(unit, len(numbers)) for unit in _UNITS.findall(plain)])
    above = _UNITS.sub(lambda unit: "", plain) if " name=" in plain or " kindOf=" in plain else ""
    names = {
        *_LABELS.findall(above),
        *_ATTRIBUTE_NAMES.findall("".join(set(_SENTENCE_TAGS.findall(plain)))),
    }
    attributes = frozenset(
        f"tier.{name}" if name in SENTENCE_ATTRIBUTES else unescape(name) for name in names
    )
    return TextKeys(list(numbers), order, "".join(numbers).count("<M"), attributes)
