"""From what the user typed to the pattern that the XQuery library matches.

A pattern is a tree of nodes, in the form that `xquery/pattern.xqm` builds.
"""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from glossbase.store.errors import QueryError, UsageError
from glossbase.store.model.attributes import (
    MORPHEME_ATTRIBUTES,
    SENTENCE_ATTRIBUTES,
    WORD_ATTRIBUTES,
)
from glossbase.store.model.unicode import clean, escaped

Node = dict[str, Any]
MAX_LENGTH = 2000
INNER_KEYS = ("item", "test", "other")
"""The keys that hold one inner node. `items` holds several."""

_USUAL_ATTRIBUTES: dict[str, Sequence[str]] = {
    "W": WORD_ATTRIBUTES,
    "M": MORPHEME_ATTRIBUTES,
    "S": SENTENCE_ATTRIBUTES,
}
# A word can also be asked for the attributes of its morphemes.
_LEVELS_ASKED = {"W": ("W", "M"), "M": ("M",), "S": ("S",)}


def is_plain(query: str) -> bool:
    """Whether a search is plain words, and not a pattern."""
    return '"' not in query and "[" not in query


def checked_flags(flags: str) -> str:
    unknown = set(flags) - set("cdt")
    if unknown:
        raise UsageError(f"“{min(unknown)}” is not a flag; c ignores case, d diacritics and t tone")
    return flags


def compile_pattern(query: str, flags: str | None, attributes: Collection[str]) -> Node:
    """The nodes for a pattern or for plain words.

    `flags` add to those of each test. If they are None, plain words ignore case.
    `attributes` are those that the chosen texts have, each as `level:name`.
    """
    checked_flags(flags or "")
    query = unicodedata.normalize("NFC", query)
    if len(query) > MAX_LENGTH:
        raise QueryError(f"a search can have at most {MAX_LENGTH:,} characters")
    if is_plain(query):
        return _plain_words(query, "c" if flags is None else flags)
    # Lark takes a tenth of a second to start, which plain words don't need.
    from glossbase.queries.pattern.compiler import compile_query

    return compile_query(query, flags or "", attributes)


def _plain_words(query: str, flags: str) -> Node:
    units = []
    for word in clean(query).split():
        between_stars = re.split(r"\*+", word)
        regex = ".*".join(map(escaped, between_stars))
        test = {"op": "is", "name": "word", "value": regex, "flags": flags}
        units.append({"op": "unit", "test": test})
    if not units:
        raise QueryError("there is nothing to search for")
    if len(units) == 1:
        return units[0]
    return {"op": "sequence", "items": units}


def names_at(level: str, attributes: Collection[str]) -> list[str]:
    """What can be asked of a word (`W`), a morpheme (`M`) or a sentence (`S`)."""
    own = set()
    for attribute in attributes:
        its_level, _, name = attribute.partition(":")
        if its_level in _LEVELS_ASKED[level]:
            own.add(name)
    usual = _USUAL_ATTRIBUTES[level]
    return [*usual, *sorted(own.difference(usual))]


def nodes_of(node: Node) -> Iterator[Node]:
    """A node and all that lie inside it."""
    yield node
    for item in node.get("items", ()):
        yield from nodes_of(item)
    for key in INNER_KEYS:
        if key in node:
            yield from nodes_of(node[key])


def is_entry(name: str) -> bool:
    """Whether an attribute is one of a dictionary's entry."""
    return name.startswith(("entry.", "anyentry."))
