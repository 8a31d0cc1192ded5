"""From what the user typed to the pattern that the XQuery library matches, in the form of `xquery/pattern.xqm`."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import Any

from glossbase.store.errors import QueryError, UsageError
from glossbase.store.model.attributes import SENTENCE_ATTRIBUTES, WORD_ATTRIBUTES
from glossbase.store.model.unicode import clean, escaped

Node = dict[str, Any]
MAX_LENGTH = 2000


def is_plain(query: str) -> bool:
    return not re.search(r'["\[]', query)


def checked_flags(flags: str) -> str:
    if unknown := set(flags) - set("cdt"):
        raise UsageError(f"“{min(unknown)}” is not a flag; c ignores case, d diacritics and t tone")
    return flags


def compile_pattern(query: str, flags: str | None, attributes: Collection[str]) -> Node:
    """`flags` add to those of each test. Without them, plain words ignore case.

    `attributes` are those that the chosen texts have, each as `level:name`.
    """
    checked_flags(flags or "")
    query = unicodedata.normalize("NFC", query)
    if len(query) > MAX_LENGTH:
        raise QueryError(f"a search can have at most {MAX_LENGTH:,} characters")
    if not is_plain(query):
        # Lark takes a tenth of a second to start, which plain words don't need.
        from glossbase.queries.pattern.compiler import compile_query

        return compile_query(query, flags or "", attributes)
    words = [".*".join(map(escaped, re.split(r"\*+", word))) for word in clean(query).split()]
    if not words:
        raise QueryError("there is nothing to search for")
    tests = [
        {"op": "is", "name": "word", "value": word, "flags": "c" if flags is None else flags}
        for word in words
    ]
    units = [{"op": "unit", "test": test} for test in tests]
    return units[0] if len(units) == 1 else {"op": "sequence", "items": units}


def names_at(level: str, attributes: Collection[str]) -> list[str]:
    """What can be asked of a word (`W`), a morpheme (`M`) or a sentence (`S`)."""
    levels = {"W": ("W:", "M:"), "M": ("M:",), "S": ("S:",)}[level]
    own = sorted({name[2:] for name in attributes if name.startswith(levels)})
    usual = SENTENCE_ATTRIBUTES if level == "S" else WORD_ATTRIBUTES[level == "M" :]
    return list(dict.fromkeys([*usual, *own]))


def nodes_of(node: Node) -> Iterator[Node]:
    """A node and all that lie inside it."""
    yield node
    for inner in (
        *node.get("items", ()),
        *(node[key] for key in ("item", "test", "other") if key in node),
    ):
        yield from nodes_of(inner)


def is_entry(name: str) -> bool:
    return name.startswith(("entry.", "anyentry."))
