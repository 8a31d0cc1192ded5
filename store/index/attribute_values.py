"""What a pattern can ask of a word or a morpheme: its attributes, and their keys in the full-text index."""

import re
from collections.abc import Iterator

from glossbase.store.model.attributes import WORD_ATTRIBUTES
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import bare, loosest, side_of

_TAGS = re.compile("[.:;]")
_RENAMED = {"class": "class", "sclass": "class", "type": "class", LANG: "lang"}


def attributes_of(unit: Element) -> list[tuple[str, str]]:
    """The distinct names and values of a `W` or an `M`."""
    return [pair for pair in dict.fromkeys(_attributes(unit)) if pair[1]]


def _attributes(unit: Element) -> Iterator[tuple[str, str]]:
    for name, value in unit.items():
        yield _RENAMED.get(name) or _own(name), value
    main = True
    for child in unit:
        tag, value = child.tag, value_of(child)
        if tag == "FORM":
            if main and unit.tag == "M":
                yield "morph", bare(value)
                yield "side", side_of(value)
            elif main:
                yield "word", value
            main = False
        elif tag == "TRANSL":
            language = child.get(LANG)
            yield f"gloss.{language}" if language else "gloss", bare(value)
            for part in _TAGS.split(bare(value)):
                yield "tag", bare(part.strip())
        elif tag == "NOTE":
            yield "note", value
        if tier := child.get("name") or child.get("kindOf"):
            yield _own(tier), value


def _own(name: str) -> str:
    return (
        f"tier.{name}"
        if name in WORD_ATTRIBUTES or name.startswith(("gloss.", "entry.", "anyentry."))
        else name
    )


def key_of(value: str) -> str:
    """As `letters:key` makes it."""
    return "k" + loosest(value).encode()[:40].hex()
