"""Turning a pattern's parse into nodes, and checking what the grammar can't.

A tree's `rule` is given in `grammar.py`.
"""

from collections.abc import Collection, Sequence
from itertools import filterfalse
from typing import Any

from glossbase.queries.pattern.comparisons import comparison
from glossbase.queries.pattern.conditions import Conditions
from glossbase.queries.pattern.labels import Labels
from glossbase.queries.pattern.nodes import Node, nodes_of
from glossbase.queries.pattern.rows import EDGES, checked_count, matches_nothing_but_edges, repeat
from glossbase.queries.pattern.source import Source
from glossbase.queries.pattern.syntax import parse
from glossbase.queries.pattern.unsupported import unsupported_in
from glossbase.queries.places import error_at
from glossbase.store.errors import QueryError

_SENTENCES = ("s", "sentence", "sentences")
_WORDS = ("word", "words")


def compile_query(query: str, flags: str, attributes: Collection[str]) -> Node:
    try:
        return _pattern(Source(query, flags, attributes), parse(query))
    except RecursionError:
        raise error_at(query, 0, "the pattern is nested too deeply") from None
    except QueryError as error:
        raise unsupported_in(query) or error from None


def _pattern(source: Source, tree: Any) -> Node:
    """The whole: its words, then any `within` and `::` clauses."""
    words, *_ = tree.children
    first = _Row(source, _first_row(words), tree)
    if matches_nothing_but_edges(first.node):
        hint = "For each sentence's first word, write <s> []."
        raise source.error(words, "the pattern has no word in it", hint)
    conditions = []
    for where in _clauses(tree, "where"):
        conditions += _taken_apart(first.conditions.of(where.children[0], "S"))

    constrained = first.constrained(list(filter(_uses_labels, conditions)))
    node = _with_nears(source, constrained, words, tree)
    for condition in filterfalse(_uses_labels, conditions):
        node = {"op": "where", "item": node, "test": condition}
    for within in _clauses(tree, "within"):
        node = _within(source, node, within)
    return node


def _clauses(pattern: Any, rule: str) -> list[Any]:
    return [clause for clause in pattern.children if clause.rule == rule]


def _first_row(words: Any) -> Any:
    """The words before any `near`."""
    if words.rule == "near":
        return _first_row(words.children[0])
    return words


def _with_nears(source: Source, first_row: Node, words: Any, pattern: Any) -> Node:
    if words.rule != "near":
        return first_row
    left, near, right = words.children
    _, _, digits = near.rpartition("/")
    return {
        "op": "near",
        "item": _with_nears(source, first_row, left, pattern),
        "distance": checked_count(source, near, digits),
        "other": _Row(source, right, pattern).constrained(),
    }


def _within(source: Source, node: Node, clause: Any) -> Node:
    """`within s`, `within text`, `within 5`, `within 5 words` or `within 2 s`."""
    tokens = {token.kind: token for token in clause.children}
    unit = tokens.get("NAME", "words")
    count = 1
    if "NUMBER" in tokens:
        digits = tokens["NUMBER"]
        count = checked_count(source, digits, digits, hint="For any number, write: within text")
    if unit in _WORDS:
        return {"op": "within-words", "item": node, "count": count}
    if unit in _SENTENCES and count == 1:
        return node
    if unit in _SENTENCES:
        return {"op": "within-sentences", "item": node, "count": count}
    if unit == "text" and count == 1:
        return {"op": "within-text", "item": node}
    cause = "other regions are not supported: a match stays within a sentence or a text"
    raise source.error(clause, cause, "Write within s, within 2 s, within 5 words or within text.")


class _Row:
    """Words in a row, with no `near` between them."""

    def __init__(self, source: Source, tree: Any, pattern: Any) -> None:
        self._source = source
        self._labels = Labels(source, tree, pattern)
        self.conditions = Conditions(source, self._labels)
        self.node = self._words(tree)

    def constrained(self, constraints: Sequence[Node] = ()) -> Node:
        """The row under the conditions after `::` that use its labels."""
        if not constraints and not _uses_labels(self.node):
            return self.node
        node = {"op": "constrained", "item": self.node}
        tests = [_with_sentences_marked(constraint) for constraint in constraints]
        if len(tests) > 1:
            node["test"] = {"op": "and", "items": tests}
        elif tests:
            node["test"] = tests[0]
        return node

    def _words(self, tree: Any) -> Node:
        children = tree.children
        match tree.rule:
            case "choice":
                return {"op": "either", "items": list(map(self._words, children))}
            case "row":
                return {"op": "sequence", "items": list(map(self._words, children))}
            case "repeat":
                repeated, quantifier = children
                return repeat(self._source, self._words(repeated), quantifier)
            case "edge":
                return {"op": EDGES[children[0]]}
            case "labelled":
                token, word = children
                label = self._labels.defined(token)
                return {"op": "label", "label": label, "item": self._word(word)}
            case _:
                return self._word(tree)

    def _word(self, tree: Any) -> Node:
        """`"go"`, `[]` or `[…]`."""
        if not tree.children:
            return {"op": "unit"}
        (inside,) = tree.children
        if tree.rule == "quoted":
            test = comparison(self._source.query, "word", inside, self._source.flags)
        else:
            test = self.conditions.of(inside, "W")
        return {"op": "unit", "test": test}


def _uses_labels(node: Node) -> bool:
    return any("label" in inner for inner in nodes_of(node))


def _taken_apart(condition: Node) -> list[Node]:
    """So that in `a.word = b.word & speaker="A"`, only the sentences with a match are read."""
    if condition["op"] == "and" and _uses_labels(condition):
        return [part for item in condition["items"] for part in _taken_apart(item)]
    return [condition]


def _with_sentences_marked(constraint: Node) -> Node:
    """After `::`, a condition that has no label is about the sentence."""
    if not _uses_labels(constraint):
        return {"op": "sentence", "test": constraint}
    if constraint["op"] == "not":
        return constraint | {"item": _with_sentences_marked(constraint["item"])}
    if "items" in constraint:
        return constraint | {"items": list(map(_with_sentences_marked, constraint["items"]))}
    return constraint
