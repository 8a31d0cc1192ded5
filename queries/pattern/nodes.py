"""From what the user typed to the pattern that the XQuery library matches.

A pattern is a tree of nodes, in the form that `xquery/pattern.xqm` builds.
"""

import unicodedata
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from glossbase.queries.pattern.plain import Corpora, plain_pattern
from glossbase.store.errors import QueryError, UsageError
from glossbase.store.model.attributes import (
    MORPHEME_ATTRIBUTES,
    SENTENCE_ATTRIBUTES,
    WORD_ATTRIBUTES,
)

Node = dict[str, Any]
MAX_LENGTH = 2000
INNER_KEYS = ("item", "test", "other")
"""The keys that hold one inner node. `items` holds several."""

_REGEX_SYNTAX = frozenset("\\.^$*+?()[{|")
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


def usual_flags(query: str) -> str:
    """What a search ignores if no flags are given."""
    return "c" if is_plain(query) else ""


def checked_flags(flags: str) -> str:
    unknown = set(flags) - set("cdt")
    if unknown:
        raise UsageError(f"“{min(unknown)}” is not a flag; c ignores case, d diacritics and t tone")
    return flags


def compile_pattern(
    query: str, flags: str | None, attributes: Collection[str], corpora: Corpora | None = None
) -> Node:
    """The nodes for a pattern or for plain words.

    `flags` add to those of each test. If they are None, plain words ignore case.
    `attributes` are those that the chosen texts have, each as `level:name`.
    """
    if flags is None:
        flags = usual_flags(query)
    checked_flags(flags)
    query = unicodedata.normalize("NFC", query)
    if len(query) > MAX_LENGTH:
        raise QueryError(f"a search can have at most {MAX_LENGTH:,} characters")
    if is_plain(query):
        return plain_pattern(query, flags, corpora or Corpora())
    # The compiler's modules import this one, and plain words don't need them.
    from glossbase.queries.pattern.compiler import compile_query

    return compile_query(query, flags, attributes)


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


def has_regex_syntax(value: str) -> bool:
    return not _REGEX_SYNTAX.isdisjoint(value)


def is_entry(name: str) -> bool:
    """Whether an attribute is one of a dictionary's entry."""
    return name.startswith(("entry.", "anyentry."))
