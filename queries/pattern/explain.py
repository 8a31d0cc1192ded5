"""A pattern as calls of the XQuery library, for the user to run and edit."""

from glossbase.queries.pattern.nodes import Node

_WIDTH = 100
_NAMES = {"unit": "one", "and": "all", "or": "any"}


def explain(pattern: Node, sort: str | None, limit: int | None) -> str:
    options = [f"'limit': {limit}"] * (limit is not None) + [f"'sort': '{sort}'"] * bool(sort)
    return (
        f"let $pattern := {_call(pattern, '')}\n"
        f"return (gb:count($pattern), gb:concordance($pattern, map {{ {', '.join(options)} }}))"
    )


def _call(node: Node, indent: str) -> str:
    inner = indent + "  "
    arguments = [_string(node[key]) for key in ("name", "value", "flags") if key in node]
    arguments += [_call(node[key], inner) for key in ("item", "other", "test") if key in node]
    arguments += [str(node[key]) for key in ("distance", "min") if key in node]
    if node["op"] == "repeat":
        arguments.append(str(node.get("max", "()")))
    if "items" in node:
        items = _listed([_call(item, inner) for item in node["items"]], indent)
        return f"pattern:{_NAMES.get(node['op'], node['op'])}(({items}))"
    return f"pattern:{_NAMES.get(node['op'], node['op'])}({_listed(arguments, indent)})"


def _listed(arguments: list[str], indent: str) -> str:
    line = ", ".join(arguments)
    if len(line) + len(indent) + 20 < _WIDTH:
        return line
    return f"\n{indent}  " + f",\n{indent}  ".join(arguments) + f"\n{indent}"


def _string(value: str) -> str:
    return "'" + value.replace("&", "&amp;").replace("'", "''") + "'"
