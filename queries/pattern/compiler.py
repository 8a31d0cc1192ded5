"""Turning a pattern's parse into nodes, and checking what the grammar can't.

A tree's `data` is the name of its rule in `pattern.lark`.
"""

from collections.abc import Collection
from typing import Any, NamedTuple

from lark import Token, Tree

from glossbase.queries.pattern.comparisons import checked_attribute, comparison
from glossbase.queries.pattern.nodes import Node, is_entry
from glossbase.queries.pattern.syntax import parse, start_of
from glossbase.queries.places import error_at
from glossbase.store.errors import QueryError

MOST_REPEATS = 1000


class _Counts(NamedTuple):
    least: int
    most: int | None
    """None if there is no limit."""


_SIGNS = {"?": _Counts(0, 1), "*": _Counts(0, None), "+": _Counts(1, None)}
_EDGES = {"<s>": "start", "</s>": "end", "^": "start", "$": "end"}


def compile_query(query: str, flags: str, attributes: Collection[str]) -> Node:
    try:
        return _Compiler(query, flags, attributes).pattern(parse(query))
    except RecursionError:
        raise error_at(query, 0, "the pattern is nested too deeply") from None


class _Compiler:
    def __init__(self, query: str, flags: str, attributes: Collection[str]) -> None:
        self.query = query
        self.flags = flags
        self.attributes = attributes

    def error(self, part: Tree[Token] | Token, cause: str, hint: str = "") -> QueryError:
        return error_at(self.query, start_of(part), cause, hint)

    def pattern(self, tree: Any) -> Node:
        """The whole: its words, then any `within` and `::` clauses."""
        words, *clauses = tree.children
        node = self.words(words)
        if _matches_nothing_but_edges(node):
            hint = "For each sentence's first word, write <s> []."
            raise self.error(words, "the pattern has no word in it", hint)
        for clause in clauses:
            if clause.data == "within":
                node = self.within(node, clause)
            else:
                node = {"op": "where", "item": node, "test": self.condition(clause, "S")}
        return node

    def within(self, node: Node, clause: Any) -> Node:
        (unit,) = clause.children
        if unit == "text":
            return {"op": "within-text", "item": node}
        if unit in ("s", "sentence"):
            return node
        raise self.error(clause, "a match stays within a sentence or a text", "Write: within text")

    def words(self, tree: Any) -> Node:
        """A word or a row of words."""
        children = tree.children
        match tree.data:
            case "near":
                left, near, right = children
                _, _, digits = near.rpartition("/")
                distance = self.number(near, digits)
                item = self.words(left)
                other = self.words(right)
                return {"op": "near", "item": item, "other": other, "distance": distance}
            case "choice":
                return {"op": "either", "items": list(map(self.words, children))}
            case "row":
                return {"op": "sequence", "items": list(map(self.words, children))}
            case "repeat":
                repeated, quantifier = children
                return self.repeat(self.words(repeated), quantifier)
            case "edge":
                return {"op": _EDGES[children[0]]}
            case _:
                return self.word(tree)

    def word(self, tree: Any) -> Node:
        """`"go"`, `[]` or `[…]`."""
        if not tree.children:
            return {"op": "unit"}
        (inside,) = tree.children
        if tree.data == "quoted":
            test = comparison(self.query, "word", inside, self.flags)
        else:
            test = self.condition(inside, "W")
        return {"op": "unit", "test": test}

    def number(self, token: Token, digits: str) -> int:
        number = int(digits)
        if number > MOST_REPEATS:
            cause = f"a count can be at most {MOST_REPEATS:,}"
            raise self.error(token, cause, "For any number, write * or +.")
        return number

    def repeat(self, item: Node, quantifier: Token) -> Node:
        least, most = self.counts(quantifier)
        if most is None:
            return {"op": "repeat", "item": item, "min": least}
        if most < least:
            hint = f"Write {{{most},{least}}}."
            raise self.error(quantifier, "the smaller count comes first", hint)
        return {"op": "repeat", "item": item, "min": least, "max": most}

    def counts(self, quantifier: Token) -> _Counts:
        """The meaning of a sign, or of `{2}`, `{2,}`, `{,3}` or `{2,3}`."""
        if quantifier in _SIGNS:
            return _SIGNS[quantifier]
        first, comma, last = quantifier.strip("{}").partition(",")
        first = first.strip()
        last = last.strip()
        least = self.number(quantifier, first or "0")
        if not comma:
            return _Counts(least, least)
        if not last:
            return _Counts(least, None)
        return _Counts(least, self.number(quantifier, last))

    def condition(self, tree: Any, level: str) -> Node:
        """What must hold of a word (`W`), a morpheme (`M`) or a sentence (`S`)."""
        children = tree.children
        match tree.data:
            case "condition":
                return {"op": "or", "items": [self.condition(child, level) for child in children]}
            case "all":
                return {"op": "and", "items": [self.condition(child, level) for child in children]}
            case "negation":
                _, negated = children
                return {"op": "not", "item": self.condition(negated, level)}
            case "test":
                return self.test(tree, level)
            case _:
                return self.has_morphemes(tree, level)

    def test(self, tree: Any, level: str) -> Node:
        """`name="value"` or `name!="value"`."""
        attribute, operator, value = tree.children
        name = checked_attribute(self.query, attribute, level, self.attributes)
        test = comparison(self.query, name, value, self.flags)
        if operator == "=":
            return test
        return {"op": "not", "item": test}

    def has_morphemes(self, tree: Any, level: str) -> Node:
        """The condition that a word holds a row of morphemes."""
        if tree.data == "parts" and any(child.data == "test" for child in tree.children):
            hint = 'For example: [morph="a" & gloss="b"].'
            raise self.error(tree.children[1], "“&” or “|” is missing before this", hint)
        if level != "W":
            cause = "morphemes stand only in a word's brackets, and not inside one another"
            raise self.error(tree, cause)
        row = self.morphemes(tree)
        if _matches_nothing_but_edges(row):
            hint = 'For example: [^{class="v"}].'
            raise self.error(tree, "^ and $ need a morpheme beside them", hint)
        node = {"op": "morphemes", "item": row}
        if "test" in row and _asks_only_entries(row["test"]):
            # A word that has no morphemes links to the dictionary as a whole.
            analysed = {"op": "morphemes", "item": {"op": "unit"}}
            unanalysed = {"op": "not", "item": analysed}
            whole_word = {"op": "and", "items": [row["test"], unanalysed]}
            return {"op": "or", "items": [node, whole_word]}
        return node

    def morphemes(self, tree: Any) -> Node:
        """A morpheme or a row of morphemes."""
        children = tree.children
        match tree.data:
            case "condition":
                return {"op": "either", "items": list(map(self.morphemes, children))}
            case "parts":
                return {"op": "sequence", "items": list(map(self.morphemes, children))}
            case "repeat_part":
                repeated, quantifier = children
                return self.repeat(self.morphemes(repeated), quantifier)
            case "edge":
                return {"op": _EDGES[children[0]]}
            case "morpheme":
                return self.morpheme(tree)
        hint = 'For example: [{class="v"} {gloss="PST"}].'
        raise self.error(tree, "in a row of morphemes, each stands in braces", hint)

    def morpheme(self, tree: Any) -> Node:
        """`{}` or `{…}`."""
        _brace, *inside = tree.children
        if not inside:
            return {"op": "unit"}
        return {"op": "unit", "test": self.condition(inside[0], "M")}


def _operands(node: Node) -> list[Node]:
    if "item" in node:
        return [node["item"]]
    return list(node.get("items", ()))


def _matches_nothing_but_edges(node: Node) -> bool:
    if node["op"] == "unit":
        return False
    return all(map(_matches_nothing_but_edges, _operands(node)))


def _asks_only_entries(test: Node) -> bool:
    if test["op"] == "is":
        return is_entry(test["name"])
    return all(map(_asks_only_entries, _operands(test)))
