"""What is written in the same way all through a TEI file: prose, pointers and events."""

import re

from glossbase.loader.formats.elements import local_name
from glossbase.loader.text.model import Mark
from glossbase.store.model.text import Element
from glossbase.store.model.unicode import clean

EVENTS = ("pause", "incident", "vocal", "kinesic", "gap", "shift", "writing")
_POINTERS = ("start", "end", "who", "synch")
_DURATION_IN_SECONDS = re.compile(r"^PT(?P<seconds>[\d.]+)S$")


def words_in(element: Element | None) -> str:
    """All the text in an element, cleaned. A tag separates words."""
    if element is None:
        return ""
    return clean(" ".join(element.itertext()))


def pointer(written: str | None) -> str:
    """The first id that an attribute points to, with or without `#`."""
    targets = (written or "").split()
    if not targets:
        return ""
    return targets[0].lstrip("#")


def is_event(element: Element) -> bool:
    """Whether it is one of the `EVENTS`, or an `unclear` of which nothing could be written down."""
    tag = local_name(element)
    if tag == "unclear":
        return not len(element) and not words_in(element)
    return tag in EVENTS


def mark_for(element: Element) -> Mark:
    """The pause or event that an element stands for, still without times and speaker."""
    tag = local_name(element)
    attributes = {}
    for name, value in element.items():
        if name not in _POINTERS and "}" not in name:
            attributes[name] = value
    if tag == "pause":
        length = _DURATION_IN_SECONDS.sub(r"\g<seconds> s", element.get("dur", ""))
        label = words_in(element) or element.get("rend") or length
        return Mark("PAUSE", label, attributes=attributes)
    description = words_in(element) or element.get("reason") or element.get("new") or tag
    attributes["type"] = element.get("type") or tag
    return Mark("EVENT", description, attributes=attributes)
