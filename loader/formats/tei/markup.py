"""What is written in the same way all through a TEI file: prose, pointers and events."""

import re

from glossbase.loader.formats.elements import local_name
from glossbase.loader.text.model import Mark
from glossbase.store.model.text import Element
from glossbase.store.model.unicode import clean

EVENTS = ("pause", "incident", "vocal", "kinesic", "gap", "shift", "writing")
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


def mark_for(element: Element) -> Mark:
    """The pause or event that one of the `EVENTS` elements stands for, still without times."""
    tag = local_name(element)
    kind = element.get("type", "")
    if tag == "pause":
        length = _DURATION_IN_SECONDS.sub(r"\g<seconds> s", element.get("dur", ""))
        label = element.get("rend") or length
        return Mark("PAUSE", label, attributes={"type": kind})
    description = words_in(element) or element.get("reason") or element.get("new") or tag
    return Mark("EVENT", description, attributes={"type": kind or tag})
