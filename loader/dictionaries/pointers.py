"""The sources of examples that point into a text."""

import re
from urllib.parse import unquote

from glossbase.loader.dictionaries.build import add
from glossbase.store.model.text import Element

_POSITION = re.compile(r"\bS\s*\[\s*(?:position\(\)\s*=\s*)?([0-9]+)\s*\]", re.IGNORECASE)
_IDENTIFIER = re.compile(r"""(?:\bid\s*\(|@(?:xml:)?id\s*=)\s*['"]([^'"]+)""")
_FILE_TYPE = re.compile(r"\.[A-Za-z]{2,8}$")


def add_pointer(parent: Element, address: str, label: str = "") -> None:
    """Add a `bibl` for `TEXT.xml#xpointer(/TEXT/S[3])`, `#xpointer(id('s3'))`, `TEXT#s3` or an OAI identifier."""
    document, _, fragment = unquote(address).partition("#")
    position, identifier = _POSITION.search(fragment), _IDENTIFIER.search(fragment)
    name = _FILE_TYPE.sub("", re.split(r"[/:\\]", document)[-1])
    sentence = identifier[1] if identifier else "" if re.search(r"[(/\[]", fragment) else fragment
    place = {"sentence": sentence} if sentence else {"position": position[1]} if position else {}
    shown = label or " ".join([name, *place.values()]).strip() or address
    add(parent, "bibl", shown, href=address, text=name if place else None, **place)
