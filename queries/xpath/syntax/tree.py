"""A parsed query. It tells apart only what rewriting has to know; the rest is of the kind `other`.

| kind | text | parts |
|---|---|---|
| `string`, `number` | the value | |
| `variable` | the name | |
| `context`, `root` | | |
| `step` | the node test, with an `axis` | the predicates |
| `filter` | | an expression, then the predicates |
| `path`, `map` | | the operands of `/` or of `!`. A `//` is a step of its own |
| `call`, `function` | the name, if any | the arguments; the `bind`s and the body |
| `dynamic-call` | | the function, then the arguments |
| `sequence`, `union`, `and`, `or` | | the operands. Parentheses make a `sequence` |
| `compare` | the operator | the operands |
| `contains` | | what is searched, and a selection |
| `words` | the mode, such as `any word` | what gives the words |
| `selection` | the operator, if any | the selections in it |
| `using` | | a selection, then its `option`s |
| `flwor`, `some`, `every` | | the clauses, then the body |
| `for`, `let`, `bind` | the variable | its value. Only `for` takes each item, and nothing else |
| `external` | the variable | its default value, if any |
| `where`, `clause` | | the expressions in it |
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

ANY_DEPTH = "//"
"""The `axis` of the step that `//` stands for."""


class Node(NamedTuple):
    kind: str
    start: int
    end: int
    text: str = ""
    parts: Sequence["Node"] = ()
    axis: str = ""


class Module(NamedTuple):
    body: Node
    """A `flwor` whose clauses are the prolog's variables and functions."""
    text_options: Sequence[Node]
    """The `option`s of `declare ft-option`."""
    has_own_defaults: bool
    """Whether the prolog changes the context item, or what a name or a comparison means."""


def all_nodes(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from all_nodes(part)


def sharing_focus(node: Node) -> int:
    """How many of a node's parts, from the first, have the same context item as the node."""
    if node.kind in ("path", "map", "filter"):
        return 1
    if node.kind in ("step", "function"):
        return 0
    return len(node.parts)


def in_focus(node: Node) -> Iterator[Node]:
    """The node, and all in it that has the same context item."""
    yield node
    for part in node.parts[: sharing_focus(node)]:
        yield from in_focus(part)


def unwrapped(node: Node) -> Node:
    """Without the parentheses around it."""
    while node.kind == "sequence" and len(node.parts) == 1:
        node = node.parts[0]
    return node


def last_step(node: Node) -> Node | None:
    """The step that gives an expression's items, if it is a path of that sort."""
    node = unwrapped(node)
    if node.kind == "path":
        return last_step(node.parts[-1])
    if node.kind in ("filter", "union"):
        return last_step(node.parts[0])
    return node if node.kind == "step" else None


def function_name(node: Node) -> str:
    """Of a call, without the prefix of the standard functions. Empty for any other node."""
    return node.text.removeprefix("fn:") if node.kind == "call" else ""
