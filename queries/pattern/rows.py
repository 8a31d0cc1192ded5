"""What rows of words and rows of morphemes have in common: counts, repeats and edges."""

from typing import NamedTuple

from glossbase.queries.pattern.nodes import Node
from glossbase.queries.pattern.source import Source
from glossbase.queries.pattern.tree import Token

MOST_REPEATS = 1000
EDGES = {"<s>": "start", "</s>": "end", "^": "start", "$": "end"}


class _Counts(NamedTuple):
    least: int
    most: int | None
    """None if there is no limit."""


_SIGNS = {"?": _Counts(0, 1), "*": _Counts(0, None), "+": _Counts(1, None)}


def checked_count(
    source: Source, token: Token, digits: str, hint: str = "For any number, write * or +."
) -> int:
    number = int(digits)
    if number > MOST_REPEATS:
        raise source.error(token, f"a count can be at most {MOST_REPEATS:,}", hint)
    return number


def repeat(source: Source, item: Node, quantifier: Token) -> Node:
    least, most = _counts(source, quantifier)
    if most is None:
        return {"op": "repeat", "item": item, "min": least}
    if most < least:
        hint = f"Write {{{most},{least}}}."
        raise source.error(quantifier, "the smaller count comes first", hint)
    return {"op": "repeat", "item": item, "min": least, "max": most}


def _counts(source: Source, quantifier: Token) -> _Counts:
    """The meaning of a sign, or of `{2}`, `{2,}`, `{,3}` or `{2,3}`."""
    if quantifier in _SIGNS:
        return _SIGNS[quantifier]
    first, comma, last = quantifier.strip("{}").partition(",")
    first = first.strip()
    last = last.strip()
    least = checked_count(source, quantifier, first or "0")
    if not comma:
        return _Counts(least, least)
    if not last:
        return _Counts(least, None)
    return _Counts(least, checked_count(source, quantifier, last))


def operands(node: Node) -> list[Node]:
    if "item" in node:
        return [node["item"]]
    return list(node.get("items", ()))


def matches_nothing_but_edges(node: Node) -> bool:
    if node["op"] == "unit":
        return False
    return all(map(matches_nothing_but_edges, operands(node)))
