"""What a pattern can ask of a word or a morpheme, and a value's key in BaseX's text index."""

import copy
from collections.abc import Iterator
from functools import lru_cache

from glossbase.store.index.punctuation import marks_of
from glossbase.store.index.tags import tags_of
from glossbase.store.model.attributes import JOINED_FORM, PUNCTUATION_AFTER, WORD_ATTRIBUTES
from glossbase.store.model.bracketed import has_infixes, put_infixes_back
from glossbase.store.model.morphemes import joined_form
from glossbase.store.model.text import LANG, Element, value_of
from glossbase.store.model.unicode import bare, clean, loosest, side_of, visible

KEY_BYTES = 40
"""How much of a value its key holds, at two digits a byte. BaseX indexes at most 96."""
_RENAMED = {"class": "class", "sclass": "class", "type": "class", LANG: "lang"}
_CACHED_KEYS = 100_000
"""Most values are in two layers: `word` and `word.joined`, or `gloss` and `tag`."""
_RESERVED_STARTS = ("gloss.", "entry.", "anyentry.")


def attributes_of(unit: Element, joined: str | None = None) -> list[tuple[str, str]]:
    """The distinct names and values of a `W` or an `M`. A word's are not its morphemes'.

    `joined` is the `joined_form` of a word that is known to have no infixes.
    """
    seen = {(name, visible(value)): None for name, value in _attributes(unit, joined)}
    return [(name, value) for name, value in seen if value]


def _attributes(unit: Element, joined: str | None) -> Iterator[tuple[str, str]]:
    yield from _of_xml_attributes(unit)
    has_main_form = False
    for child in unit:
        tag = child.tag
        if tag == "M":
            continue
        value = value_of(child)
        if tag == "FORM" and not has_main_form:
            has_main_form = True
            yield from _of_main_form(unit, value, joined)
        elif tag == "TRANSL":
            yield from _of_gloss(bare(value), child.get(LANG))
        elif tag == "NOTE":
            yield "note", value
        tier = child.get("name") or child.get("kindOf")
        if tier:
            yield _tier_name(tier), value


def _of_xml_attributes(unit: Element) -> Iterator[tuple[str, str]]:
    for name, value in unit.items():
        if name == PUNCTUATION_AFTER:
            yield from ((name, mark) for mark in marks_of(value))
        else:
            yield _RENAMED.get(name) or _tier_name(name), value


def _of_main_form(unit: Element, form: str, joined: str | None) -> list[tuple[str, str]]:
    if unit.tag == "M":
        return [("morph", bare(form)), ("side", side_of(form))]
    if joined is not None:
        return [("word", form), (JOINED_FORM, clean(joined))]
    return [("word", form), (JOINED_FORM, clean(joined_form(unit))), *_tags_with_infixes(unit)]


def _tags_with_infixes(word: Element) -> Iterator[tuple[str, str]]:
    """`dig<AV>` is a tag of the word, though its parts are the glosses of two morphemes."""
    if not has_infixes(word):
        return
    as_written = copy.deepcopy(word)
    put_infixes_back(as_written)
    for gloss in as_written.iterfind("M/TRANSL"):
        yield from (("tag", tag) for tag in tags_of(bare(value_of(gloss))))


def _of_gloss(gloss: str, language: str | None) -> Iterator[tuple[str, str]]:
    """The gloss, and each of its tags: `go.PST` has `go` and `PST`."""
    name = f"gloss.{language}" if language else "gloss"
    yield name, gloss
    for tag in tags_of(gloss):
        yield "tag", tag


def _tier_name(name: str) -> str:
    """What patterns call a tier: its own name, unless that means something else there."""
    if name in WORD_ATTRIBUTES or name.startswith(_RESERVED_STARTS):
        return f"tier.{name}"
    return name


@lru_cache(maxsize=_CACHED_KEYS)
def key_of(value: str) -> str:
    """In hexadecimal. `letters:key` makes the same."""
    return "k" + loosest(value).encode()[:KEY_BYTES].hex()
