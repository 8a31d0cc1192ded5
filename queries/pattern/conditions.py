"""Compiling what must hold of a word (`W`), a morpheme (`M`) or a sentence (`S`).

A tree's `rule` is given in `grammar.py`.
"""

from typing import Any

from glossbase.queries.pattern.comparisons import (
    all_flags,
    checked_attribute,
    comparison,
    is_attribute,
)
from glossbase.queries.pattern.labels import FIRST_WORD, THIS_WORD, Labels
from glossbase.queries.pattern.nodes import Node, is_entry
from glossbase.queries.pattern.regexes import as_member
from glossbase.queries.pattern.rows import EDGES, matches_nothing_but_edges, operands, repeat
from glossbase.queries.pattern.source import Source
from glossbase.queries.pattern.syntax import missing_value, start_of, unquoted_value
from glossbase.queries.pattern.tree import Token
from glossbase.store.errors import QueryError
from glossbase.store.model.unicode import escaped

_PROSE = ("translation", "transcription", "note")
"""The attributes of a sentence that are searched for words."""


class Conditions:
    def __init__(self, source: Source, labels: Labels) -> None:
        self._source = source
        self._labels = labels

    def of(self, tree: Any, level: str) -> Node:
        """The condition in a word's brackets, or after `::`."""
        # `[word=go.*]` parses as a repeat of morphemes, so names are checked before the shape is.
        for part in tree.trees():
            if part.rule == "pair" and not self._labels.is_reference(part.children[2]):
                raise self._not_a_value(part)
            if part.rule == "lone_name" and not self._labels.is_label(part.children[0]):
                raise missing_value(self._source.query, part.children[0])
        return self._condition(tree, level)

    def _not_a_value(self, pair: Any) -> QueryError:
        first, _, second, *_ = pair.children
        if self._labels.is_label(first) and self._labels.is_label(second):
            cause = "comparing the positions of labels is not supported"
            hint = f"Compare their attributes: {first}.word = {second}.word"
            return self._source.error(first, cause, hint)
        return unquoted_value(self._source.query, start_of(second))

    def _condition(self, tree: Any, level: str) -> Node:
        children = tree.children
        match tree.rule:
            case "implication":
                node, *consequences = (self._condition(child, level) for child in children)
                for consequence in consequences:
                    node = {"op": "or", "items": [_not(node), consequence]}
                return node
            case "condition" | "all":
                items = [self._condition(child, level) for child in children]
                return {"op": "and" if tree.rule == "all" else "or", "items": items}
            case "negation":
                _, negated = children
                return _not(self._condition(negated, level))
            case "test":
                return self._test(tree, level)
            case "pair":
                return self._pair(tree, level)
            case "lone_name":
                (label,) = children
                self._labels.check_use(str(label), label, level)
                return {"op": "at", "label": str(label)}
            case _:
                return self._has_morphemes(tree, level)

    def _test(self, tree: Any, level: str) -> Node:
        """An attribute against a quoted value, as in `gloss="PST"` or `a.tag not contains "PL"`."""
        name, operator, value = tree.children
        label, attribute = self._labels.reference(name, level)
        of_word = is_attribute(attribute.strip("`"), "W", self._source.attributes)
        if label == FIRST_WORD and level == "S" and not of_word:
            label = None
        test = self._against_value(attribute, operator, value, "W" if label else level)
        if _is_negative(operator):
            test = _not(test)
        if label is None or label == THIS_WORD:
            return test
        return {"op": "at", "label": label, "test": test}

    def _against_value(self, attribute: Token, operator: Token, value: Any, level: str) -> Node:
        source = self._source
        name = checked_attribute(source.query, attribute, level, source.attributes)
        test = comparison(source.query, name, value, source.flags)
        if operator.kind == "OPERATOR":
            return test
        kind = operator.split()[-1]
        if level != "S" and not is_entry(name):
            return test | {"op": kind}
        if kind == "matches":
            cause = "“matches” is not supported for a sentence or a dictionary entry"
            raise source.error(operator, cause, f'Write {attribute} contains "…".')
        if name.partition(".")[0] in _PROSE:
            return test
        regex = escaped(test["value"]) if "l" in test["flags"] else test["value"]
        return test | {"value": as_member(regex), "flags": test["flags"].replace("l", "")}

    def _pair(self, tree: Any, level: str) -> Node:
        """An attribute against another, as in `a.word = b.word` or `[word != a.word]`."""
        source = self._source
        first, operator, second, *flags = tree.children
        if operator.endswith("contains"):
            hint = f"For a value in common, write {first} = {second}"
            raise source.error(operator, "“contains” needs a value in quotes", hint)
        other = self._side(second, level)
        item = self._side(first, level)
        same = {
            "op": "same" if operator.kind == "OPERATOR" else "all-same",
            "flags": all_flags(source.query, flags, source.flags),
            "item": item,
            "other": other,
        }
        if not _is_negative(operator):
            return same
        # As in CQP, a word that was left out is neither the same as another, nor different.
        labels = [side["label"] for side in (item, other) if side["label"] != THIS_WORD]
        are_there = [{"op": "at", "label": label} for label in labels]
        return {"op": "and", "items": [*are_there, _not(same)]}

    def _side(self, name: Token, level: str) -> Node:
        source = self._source
        label, attribute = self._labels.reference(name, level)
        if label is None and level != "W":
            cause = "only the attributes of words can be compared with each other"
            hint = f'For a value, write "{name}". For two words: a:[] b:[] :: a.word = b.word'
            raise source.error(name, cause, hint)
        checked = checked_attribute(source.query, attribute, "W", source.attributes)
        if is_entry(checked):
            cause = "comparing the fields of two dictionary entries is not supported"
            raise source.error(name, cause, f'Compare each with a value: {name}="…"')
        return {"op": "attribute", "label": label or THIS_WORD, "name": checked}

    def _has_morphemes(self, tree: Any, level: str) -> Node:
        """The condition that a word holds a row of morphemes."""
        error = self._source.error
        inner_rules = {child.rule for child in tree.children if not isinstance(child, Token)}
        if tree.rule == "parts" and inner_rules & {"test", "pair", "lone_name"}:
            hint = 'For example: [morph="a" & gloss="b"].'
            raise error(tree.children[1], "“&” or “|” is missing before this", hint)
        if level != "W":
            cause = "morphemes stand only in a word's brackets, and not inside one another"
            raise error(tree, cause)
        row = self._morphemes(tree)
        if matches_nothing_but_edges(row):
            hint = 'For example: [^{class="v"}].'
            raise error(tree, "^ and $ need a morpheme beside them", hint)
        node = {"op": "morphemes", "item": row}
        if "test" in row and _asks_only_entries(row["test"]):
            # A word that has no morphemes links to the dictionary as a whole.
            analysed = {"op": "morphemes", "item": {"op": "unit"}}
            whole_word = {"op": "and", "items": [row["test"], _not(analysed)]}
            return {"op": "or", "items": [node, whole_word]}
        return node

    def _morphemes(self, tree: Any) -> Node:
        """A morpheme or a row of morphemes."""
        children = tree.children
        match tree.rule:
            case "condition":
                return {"op": "either", "items": list(map(self._morphemes, children))}
            case "parts":
                return {"op": "sequence", "items": list(map(self._morphemes, children))}
            case "repeat_part":
                repeated, quantifier = children
                return repeat(self._source, self._morphemes(repeated), quantifier)
            case "edge":
                return {"op": EDGES[children[0]]}
            case "morpheme":
                return self._morpheme(tree)
        hint = 'For example: [{class="v"} {gloss="PST"}].'
        raise self._source.error(tree, "in a row of morphemes, each stands in braces", hint)

    def _morpheme(self, tree: Any) -> Node:
        """`{}` or `{…}`."""
        _brace, *inside = tree.children
        if not inside:
            return {"op": "unit"}
        return {"op": "unit", "test": self._condition(inside[0], "M")}


def _not(condition: Node) -> Node:
    return {"op": "not", "item": condition}


def _is_negative(operator: str) -> bool:
    return operator.startswith(("!", "not"))


def _asks_only_entries(test: Node) -> bool:
    if "name" in test:
        return is_entry(test["name"])
    return all(map(_asks_only_entries, operands(test)))
