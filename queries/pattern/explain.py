"""A pattern as calls of the XQuery library, for the user to run and edit."""

from glossbase.queries.pattern.nodes import INNER_KEYS, Node

_WIDTH = 80
"""For a call's indent and arguments. That leaves room for its name in 100 columns."""
_INDENT = "  "
_FUNCTIONS = {"unit": "one", "and": "all", "or": "any"}
"""Any other node's function is named as its `op` is."""


def explain(pattern: Node, sort: str | None, limit: int | None) -> str:
    options = []
    if limit is not None:
        options.append(f"'limit': {limit}")
    if sort:
        options.append(f"'sort': '{sort}'")
    return (
        f"let $pattern := {_call(pattern, indent='')}\n"
        f"return (gb:count($pattern), gb:concordance($pattern, map {{ {', '.join(options)} }}))"
    )


def _call(node: Node, indent: str) -> str:
    function = _FUNCTIONS.get(node["op"], node["op"])
    if "items" in node:
        items = [_call(item, indent + _INDENT) for item in node["items"]]
        return f"pattern:{function}(({_listed(items, indent)}))"
    arguments = _arguments(node, indent + _INDENT)
    return f"pattern:{function}({_listed(arguments, indent)})"


def _arguments(node: Node, indent: str) -> list[str]:
    """In the order that the library's functions take them: strings, inner nodes, numbers."""
    arguments = [_string(node[key]) for key in ("label", "name", "value", "flags") if key in node]
    for key in INNER_KEYS:
        if key in node:
            arguments.append(_call(node[key], indent))
    if node["op"] == "near":
        arguments.append(str(node["distance"]))
    if "count" in node:
        arguments.append(str(node["count"]))
    if node["op"] == "repeat":
        arguments.append(str(node["min"]))
        arguments.append(str(node.get("max", "()")))
    return arguments


def _listed(arguments: list[str], indent: str) -> str:
    """On one line if they fit, or else each on its own."""
    line = ", ".join(arguments)
    if len(indent) + len(line) < _WIDTH:
        return line
    lines = ",\n".join(indent + _INDENT + argument for argument in arguments)
    return f"\n{lines}\n{indent}"


def _string(value: str) -> str:
    escaped = value.replace("&", "&amp;").replace("'", "''")
    return f"'{escaped}'"
