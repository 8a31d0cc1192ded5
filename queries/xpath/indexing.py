"""Making the paths of a query start at what an index finds, and not at all the chosen texts.

Only a path's first steps are replaced: `//W[FORM = 'ta'][M]` becomes `FOUND[FORM = 'ta'][M]`, where
`FOUND` gives, in document order, each `W` that has the value `ta` anywhere in it.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, takewhile

from glossbase.queries.xpath import lookups
from glossbase.queries.xpath.conditions import (
    CONTEXT,
    INSIDE,
    ROOT,
    Conditions,
    Reach,
    ignores_position,
    is_quiet,
)
from glossbase.queries.xpath.edits import Edit
from glossbase.queries.xpath.lookups import Lookup, Strings, Variables, strings_of
from glossbase.queries.xpath.syntax.tree import (
    ANY_DEPTH,
    Module,
    Node,
    function_name,
    sharing_focus,
    unwrapped,
)

FIND = "$Q{urn:glossbase:lookup}find"
"""The variable that `evaluate.xqm` binds to `lookup:find`."""

_UPWARD = {"child": "parent", "descendant": "ancestor", ANY_DEPTH: "ancestor-or-self"}
_BINDING = ("for", "let", "bind", "external")
_SEARCHES = ("gb:count", "gb:words", "gb:concordance", "gb:frequency", "gb:collocates")
_SCANS = ("gb:texts", "collection", "doc", "db:open", "db:get")
_WITHOUT_FOCUS = ("true", "false", "current-date", "current-time", "current-dateTime")

Later = Callable[[Conditions, Reach], Lookup | None]
"""Gives the lookup for what each item of a path must go on to meet, outside that path."""


class Plan:
    """The edits for a query, and what was learnt on the way."""

    def __init__(self, module: Module, given: Variables, *, has_library: bool) -> None:
        """`given` are the variables from outside. With the library, `gb:texts()` is ours."""
        self.edits: list[Edit] = []
        self.uses_of_context: list[Node] = []
        """Where the chosen texts are still used as the context."""
        self.searches: list[tuple[Node, Variables]] = []
        """Each `contains text`."""
        self._given = given
        self._has_library = has_library
        self._may_edit = not module.has_own_defaults
        self._text_options = [option.text for option in module.text_options]
        self._has_lookup = False
        self._may_scan = module.has_own_defaults
        self._visit(module.body, given, is_outer=True)

    @property
    def uses_index(self) -> bool:
        """Whether indexes are sure to find all that the query takes from the texts."""
        return self._has_lookup and not self._may_scan and not self.uses_of_context

    def _visit(
        self, node: Node, variables: Variables, *, is_outer: bool, later: Later | None = None
    ) -> None:
        """`is_outer` says that the context is still the chosen texts."""
        if node.kind in ("flwor", "some", "every", "function"):
            self._visit_clauses(node, variables, is_outer=is_outer and node.kind != "function")
            return
        rest = self._replace_start(node, variables, is_outer=is_outer, later=later)
        if rest is not None:
            for part in rest:
                self._visit(part, variables, is_outer=False)
            return
        self._note(node, variables, is_outer=is_outer)
        for place, part in enumerate(node.parts):
            keeps_focus = is_outer and place < sharing_focus(node)
            for_part = _passed_down(node, later) if place == 0 else None
            self._visit(part, variables, is_outer=keeps_focus, later=for_part)

    def _visit_clauses(self, node: Node, variables: Variables, *, is_outer: bool) -> None:
        *clauses, body = node.parts
        conditions = list(clauses)
        if node.kind == "some":
            conditions.append(Node("where", body.start, body.end, parts=[body]))
        for place, clause in enumerate(clauses):
            later = None
            if clause.kind == "for":
                later = _after_for(clause.text, conditions[place + 1 :])
            self._visit(clause, variables, is_outer=is_outer, later=later)
            if clause.kind in _BINDING:
                variables = {**variables, clause.text: self._bound_strings(clause, variables)}
        self._visit(body, variables, is_outer=is_outer)

    def _bound_strings(self, clause: Node, variables: Variables) -> Strings:
        if clause.kind == "external" and clause.text in self._given:
            return self._given[clause.text]
        return strings_of(clause.parts[0], variables) if clause.parts else None

    def _note(self, node: Node, variables: Variables, *, is_outer: bool) -> None:
        if is_outer and _uses_context(node):
            self.uses_of_context.append(node)
        if node.kind == "contains":
            self.searches.append((node, variables))
        self._has_lookup |= function_name(node) in _SEARCHES
        self._may_scan |= function_name(node) in _SCANS

    def _replace_start(
        self, node: Node, variables: Variables, *, is_outer: bool, later: Later | None
    ) -> list[Node] | None:
        """Returns the parts that are left of a path, or None if it stays as it is."""
        steps = self._steps_from_texts(node, is_outer=is_outer)
        head = _head(steps)
        if not head or not self._may_edit or not is_quiet(node):
            return None
        target = head[-1]
        tail = steps[len(head) :]
        lookup = self._lookup(head, tail, variables, later)
        start = _start(head, lookup) if lookup else None
        if not lookup or not start:
            return None
        end = target.parts[0].start if target.parts else target.end
        self.edits.append(Edit(node.start, end, start))
        self._has_lookup = True
        self._may_scan |= not lookup.is_sure
        return [*target.parts, *tail]

    def _steps_from_texts(self, node: Node, *, is_outer: bool) -> Sequence[Node]:
        """Those of a path that starts at the documents of the chosen texts."""
        first, *others = node.parts if node.kind == "path" else [node]
        if self._has_library and function_name(first) == "gb:texts" and not first.parts:
            return [Node("step", first.start, first.end, "TEXT", axis="child"), *others]
        if not is_outer:
            return []
        if first.kind in ("root", "context"):
            return others
        return [first, *others]

    def _lookup(
        self, head: Sequence[Node], tail: Sequence[Node], variables: Variables, later: Later | None
    ) -> Lookup | None:
        outside = Conditions(variables, self._text_options, starts={})
        conditions = outside.with_start(CONTEXT, INSIDE)
        if len(head) == 1 and head[0].axis == "child":
            # All that a document holds is in its one element.
            conditions = conditions.with_start(ROOT, INSIDE)
        reach = conditions.along(INSIDE, [head[-1], *tail])
        if not later:
            return reach.lookup
        return lookups.of_all([reach.lookup, later(outside, reach._replace(lookup=None))])


def _after_for(name: str, clauses: Sequence[Node]) -> Later:
    return lambda conditions, reach: conditions.with_start(name, reach).of_clauses(clauses)


def _passed_down(node: Node, later: Later | None) -> Later | None:
    """What the items of a node's first part must meet."""
    if node.kind == "for" or (node.kind == "sequence" and len(node.parts) == 1):
        return later
    if node.kind != "filter" or not is_quiet(node):
        return None
    predicates = list(takewhile(ignores_position, node.parts[1:]))
    return lambda conditions, reach: conditions.filtered(reach, predicates).lookup


def _uses_context(node: Node) -> bool:
    if node.kind in ("root", "context", "step"):
        return True
    name = function_name(node)
    if not name or ":" in name or name in _WITHOUT_FOCUS:
        return False
    return not node.parts or name in ("lang", "id", "idref", "element-with-id", "function-lookup")


def _head(steps: Sequence[Node]) -> list[Node]:
    """The first steps, down to an element: as far as the first that has a predicate."""
    head = []
    for step in steps:
        is_element = step.text == "*" or (step.text.isascii() and step.text.isalpha())
        if step.axis not in _UPWARD or not (is_element or step.axis == ANY_DEPTH):
            break
        head.append(step)
        if step.parts:
            break
    if head and head[-1].axis == ANY_DEPTH:
        head.pop()
    return head


def _start(head: Sequence[Node], lookup: Lookup) -> str | None:
    """What stands for the head. The predicates of its last step follow."""
    target = head[-1]
    found = f"$found/ancestor-or-self::{target.text}{_way_up(head)}"
    scanned = f"$texts{''.join(_way_down(head))}"
    last = ""
    if not all(ignores_position(unwrapped(predicate)) for predicate in target.parts):
        if target.axis != "child":
            return None
        # A position counts among all the children of one parent.
        found += "/.."
        scanned += "/.."
        last = f"/child::{target.text}"
    ways = f"function($found) {{ {found} }}, function($texts) {{ {scanned} }}"
    return f"{FIND}({lookup.code}, {ways}){last}"


def _way_down(head: Sequence[Node]) -> Iterator[str]:
    for step in head:
        axis = "descendant-or-self" if step.axis == ANY_DEPTH else step.axis
        yield f"/{axis}::{step.text}"


def _way_up(head: Sequence[Node]) -> str:
    """A predicate that holds for an element if the head leads to it from a document."""
    steps = [f"{_UPWARD[step.axis]}::{above.text}" for above, step in pairwise(head)]
    if head[0].axis == "child":
        steps.insert(0, "parent::document-node()")
    elif head[0].axis == ANY_DEPTH:
        # Whatever comes after it has a parent.
        del steps[0]
    return f"[{'/'.join(reversed(steps))}]" if steps else ""
