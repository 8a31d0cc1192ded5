"""Which indexed values a node must have in it, for a condition on it to hold."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from glossbase.queries.xpath import lookups
from glossbase.queries.xpath.lookups import Lookup, Variables
from glossbase.queries.xpath.syntax.tree import (
    ANY_DEPTH,
    Node,
    all_nodes,
    function_name,
    in_focus,
    last_step,
    unwrapped,
)
from glossbase.store.basex.indexes import INDEXED_VALUES

CONTEXT = "."
ROOT = "/"
DOWNWARD = ("child", "descendant", "descendant-or-self", "self", ANY_DEPTH)

_INDEXED_OPTIONS = {
    *("case sensitive", "case insensitive", "diacritics sensitive"),
    *("no wildcards", "no stemming", "no fuzzy", "no stop words"),
}
"""With these, a match is also one in the full-text index."""
_TRUE_OR_FALSE = ("compare", "contains", "and", "or", "some", "every")
_TESTS = ("not", "exists", "empty", "boolean", "contains", "starts-with", "ends-with", "matches")
_OF_POSITION = ("position", "last", "function-lookup")
_QUIET_PREFIXES = ("", "fn", "xs", "math", "map", "array", "gb", "pattern", "time", "letters")
_LOUD_FUNCTIONS = ("trace", "put")


def is_quiet(node: Node) -> bool:
    """Whether nothing is lost if an expression is evaluated less often."""
    for part in all_nodes(node):
        if part.kind == "dynamic-call":
            return False
        prefix, _, name = function_name(part).rpartition(":")
        if prefix not in _QUIET_PREFIXES or name in _LOUD_FUNCTIONS:
            return False
    return True


def ignores_position(predicate: Node) -> bool:
    """Whether a predicate gives the same for a node, whichever other nodes it is tested on."""
    test = unwrapped(predicate)
    step = last_step(test) if test.kind != "union" else None
    if not (step or test.kind in _TRUE_OR_FALSE or function_name(test) in _TESTS):
        return False
    return not any(function_name(node) in _OF_POSITION for node in in_focus(test))


class Reach(NamedTuple):
    """What is known of an expression, if it gives anything."""

    lookup: Lookup | None = None
    is_inside: bool = False
    """Whether all that it gives is the node in question, or lies in it."""
    is_indexed: bool = False
    """Whether besides, an index has the value of each."""


INSIDE = Reach(is_inside=True)


@dataclass(frozen=True)
class Conditions:
    """Works out lookups for the values inside one node."""

    variables: Variables
    """Those that have the same value here as where the lookup will stand."""
    text_options: Collection[str]
    starts: Mapping[str, Reach]
    """What `.`, `/` and other variables stand for."""

    def of_test(self, node: Node) -> Lookup | None:
        """For an expression that must be true."""
        node = unwrapped(node)
        if node.kind == "and":
            return lookups.of_all([self.of_test(part) for part in node.parts])
        if node.kind == "or":
            return lookups.of_any([self.of_test(part) for part in node.parts])
        if node.kind == "compare":
            left, right = node.parts
            return self._compared(left, node.text, right) or self._equal(right, node.text, left)
        if node.kind == "contains":
            subject = self.reach(node.parts[0])
            own = self._selected(node.parts[1]) if subject.is_indexed else None
            return lookups.of_all([subject.lookup, own])
        if node.kind == "some":
            *clauses, test = node.parts
            return self.of_clauses([*clauses, Node("where", test.start, test.end, parts=[test])])
        return self._of_call(node) or self.reach(node).lookup

    def of_clauses(self, clauses: Sequence[Node]) -> Lookup | None:
        """For clauses that must let something pass. It stops at one that counts or groups."""
        found = []
        conditions = self
        for clause in clauses:
            if clause.kind not in ("for", "let", "where") or not is_quiet(clause):
                break
            (value,) = clause.parts
            if clause.kind == "where":
                found.append(conditions.of_test(value))
                continue
            reach = conditions.reach(value)
            if clause.kind == "for":
                found.append(reach.lookup)
            conditions = conditions.with_start(clause.text, reach)
        return lookups.of_all(found)

    def with_start(self, name: str, reach: Reach) -> "Conditions":
        variables = {other: value for other, value in self.variables.items() if other != name}
        starts = {**self.starts, name: reach._replace(lookup=None)}
        return replace(self, variables=variables, starts=starts)

    def reach(self, node: Node) -> Reach:
        node = unwrapped(node)
        if node.kind in ("context", "root", "variable"):
            name = {"context": CONTEXT, "root": ROOT}.get(node.kind, node.text)
            return self.starts.get(name, Reach())
        if node.kind == "step":
            return self.filtered(self._stepped(node), node.parts)
        if node.kind == "filter":
            return self.filtered(self.reach(node.parts[0]), node.parts[1:])
        if node.kind == "path":
            return self.along(self.reach(node.parts[0]), node.parts[1:])
        if node.kind in ("union", "sequence") and node.parts:
            reaches = [self.reach(part) for part in node.parts]
            return Reach(
                lookup=lookups.of_any([reach.lookup for reach in reaches]),
                is_inside=all(reach.is_inside for reach in reaches),
                is_indexed=all(reach.is_indexed for reach in reaches),
            )
        return Reach()

    def along(self, reach: Reach, steps: Sequence[Node]) -> Reach:
        found = [reach.lookup]
        for step in steps:
            reach = self._at(reach).reach(step)
            found.append(reach.lookup)
        return reach._replace(lookup=lookups.of_all(found))

    def filtered(self, reach: Reach, predicates: Sequence[Node]) -> Reach:
        inner = self._at(reach)
        found = [inner.of_test(predicate) for predicate in predicates]
        return reach._replace(lookup=lookups.of_all([reach.lookup, *found]))

    def _at(self, reach: Reach) -> "Conditions":
        """With another context item, which may lie in another document."""
        moved = self.with_start(CONTEXT, reach)
        return moved if reach.is_inside else moved.with_start(ROOT, Reach())

    def _stepped(self, step: Node) -> Reach:
        context = self.starts.get(CONTEXT, Reach())
        if not context.is_inside or step.axis not in DOWNWARD:
            return Reach()
        is_own_text = step.axis == "child" and step.text == "text()"
        if is_own_text or step.axis == "self":
            return Reach(is_inside=True, is_indexed=context.is_indexed)
        return Reach(is_inside=True, is_indexed=step.text in INDEXED_VALUES)

    def _of_call(self, node: Node) -> Lookup | None:
        if len(node.parts) != 1:
            return None
        if function_name(node) == "boolean":
            return self.of_test(node.parts[0])
        if function_name(node) == "exists":
            return self.reach(node.parts[0]).lookup
        return None

    def _compared(self, left: Node, operator: str, right: Node) -> Lookup | None:
        if function_name(left) != "count" or len(left.parts) != 1 or right.kind != "number":
            return self._equal(left, operator, right)
        at_least_one = operator in ("=", "eq", ">=", "ge") and float(right.text) > 0
        if at_least_one or operator in (">", "gt"):
            return self.reach(left.parts[0]).lookup
        return None

    def _equal(self, nodes: Node, operator: str, values: Node) -> Lookup | None:
        reach = self.reach(nodes)
        if not reach.is_indexed or operator not in ("=", "eq"):
            return reach.lookup
        return lookups.of_all([reach.lookup, lookups.of_values("equal", values, self.variables)])

    def _selected(self, selection: Node) -> Lookup | None:
        if not set(self.text_options) <= _INDEXED_OPTIONS:
            return None
        if selection.kind == "words":
            sort = "any-word" if selection.text == "any word" else "words"
            return lookups.of_values(sort, selection.parts[0], self.variables)
        if selection.kind == "using":
            inner, *options = selection.parts
            return replace(self, text_options=[option.text for option in options])._selected(inner)
        found = [self._selected(part) for part in selection.parts]
        if selection.text == "ftand":
            return lookups.of_all(found)
        if selection.text == "ftor":
            return lookups.of_any(found)
        if selection.text in ("ftnot", "occurs"):
            return None
        return found[0]
