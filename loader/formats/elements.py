"""Small things that the readers of XML texts share."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from glossbase.loader.findings import Finding
from glossbase.loader.reading import TierUse
from glossbase.loader.text.times import parse_time
from glossbase.store.model.text import Element

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


class FixedTier(NamedTuple):
    """A tier whose role the format itself gives."""

    name: str
    role: str


class LevelRoles(NamedTuple):
    """The roles that a form, a translation and a part of speech have at one level of a text."""

    form: str
    translation: str
    part_of_speech: str = ""
    """Empty for a level that has none."""


SENTENCE_ROLES = LevelRoles("transcription", "translation")
WORD_ROLES = LevelRoles("word", "word-gloss", "word-class")
MORPHEME_ROLES = LevelRoles("morpheme", "gloss", "class")


def local_name(element: Element) -> str:
    """An element's name without its namespace."""
    return str(element.tag).rpartition("}")[2]


def without_namespace(name: str) -> str:
    """An attribute's name without the `{namespace}` that lxml writes before it."""
    return name.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    """An element's attributes by their names without namespace."""
    return {without_namespace(name): value.strip() for name, value in element.items()}


def first_attribute(elements: Iterable[Element], name: str) -> str:
    """An attribute's value on the first of the elements where it is not empty."""
    for element in elements:
        value = element.get(name)
        if value:
            return value
    return ""


def own_text(element: Element) -> str:
    """The text of an element that is in none of its children, with a space for each child."""
    pieces = [element.text or ""]
    pieces += [child.tail or "" for child in element]
    return " ".join(pieces)


def time_of(
    element: Element, attribute: str, findings: list[Finding], sentence: str = ""
) -> float | None:
    """A time attribute. An empty one is unknown; one that is no number is reported too."""
    written = element.get(attribute, "").strip()
    time = parse_time(written)
    if written and time is None:
        message = not_a_time(attribute, written)
        findings.append(Finding("time", message, line=element.sourceline, sentence=sentence))
    return time


def not_a_time(attribute: str, written: str) -> str:
    """The message about a time attribute that can't be read."""
    return f"the {attribute} “{written}” is not a time, and is left out"


def fixed_tiers(counts: Counter[FixedTier]) -> list[TierUse]:
    """The report on tiers whose roles the format itself gives, from their numbers of values."""
    return [TierUse(tier.name, tier.role, count, guessed=False) for tier, count in counts.items()]
