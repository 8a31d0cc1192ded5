"""The sources of examples that point into a text."""

import re
from urllib.parse import unquote

from glossbase.loader.dictionaries.build import add
from glossbase.store.model.text import Element

# `S[3]` or `S[position() = 3]`
_POSITION = re.compile(
    r"\bS \s* \[ \s* (?: position\(\) \s* = \s* )? (?P<position>[0-9]+) \s* \]",
    re.IGNORECASE | re.VERBOSE,
)
# `id('s3')`, `@id='s3'` or `@xml:id='s3'`
_IDENTIFIER = re.compile(
    r"""(?: \bid \s* \( | @(?:xml:)?id \s* = ) \s* ['"] (?P<id>[^'"]+)""",
    re.VERBOSE,
)
_XPATH_SIGN = re.compile(r"[(/\[]")
_PATH_SEPARATOR = re.compile(r"[/:\\]")
_FILE_TYPE = re.compile(r"\.[A-Za-z]{2,8}$")


def add_pointer(parent: Element, address: str, label: str = "") -> None:
    """Add a `bibl` for an address.

    It may be `TEXT.xml#xpointer(/TEXT/S[3])`, `#xpointer(id('s3'))`, `TEXT#s3` or an OAI
    identifier.
    """
    document, _, fragment = unquote(address).partition("#")
    file_name = _PATH_SEPARATOR.split(document)[-1]
    text_name = _FILE_TYPE.sub("", file_name)
    place = _place(fragment)
    description = " ".join([text_name, *place.values()]).strip()
    shown = label or description or address
    text = text_name if place else None
    add(parent, "bibl", shown, href=address, text=text, **place)


def _place(fragment: str) -> dict[str, str]:
    """The attribute that says which sentence is meant: by its id, or else by its position."""
    found = _IDENTIFIER.search(fragment)
    if found:
        return {"sentence": found["id"]}
    if fragment and not _XPATH_SIGN.search(fragment):
        return {"sentence": fragment}
    found = _POSITION.search(fragment)
    if found:
        return {"position": found["position"]}
    return {}
