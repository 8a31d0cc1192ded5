"""Small things that the readers of XML texts share."""

from collections import Counter

from glossbase.loader.findings import Finding
from glossbase.loader.reading import TierUse
from glossbase.loader.text.times import parse_time
from glossbase.store.model.text import Element

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def local_name(element: Element) -> str:
    """An element's name without its namespace."""
    return str(element.tag).rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    """An element's attributes by their names without namespace."""
    return {name.rpartition("}")[2]: value.strip() for name, value in element.items()}


def time_of(
    element: Element, attribute: str, findings: list[Finding], sentence: str = ""
) -> float | None:
    """A time attribute. An empty one is unknown; one that is no number is reported too."""
    written = element.get(attribute, "").strip()
    time = parse_time(written)
    if written and time is None:
        message = f"the {attribute} “{written}” is not a time, and is left out"
        findings.append(Finding("time", message, line=element.sourceline, sentence=sentence))
    return time


def fixed_tiers(counts: Counter[tuple[str, str]]) -> list[TierUse]:
    """The report on tiers whose roles the format itself gives, from their counts by name and role."""
    return [TierUse(name, role, count, guessed=False) for (name, role), count in counts.items()]
