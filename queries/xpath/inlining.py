"""Guarded XPath as a function of the chosen texts.

BaseX can't see into `xquery:eval`, so it makes that wait for every load. It does see what a
function in the query itself reads.
"""

from collections.abc import Iterable, Iterator

from glossbase.queries.xpath.edits import Edit, Edited
from glossbase.queries.xpath.indexing import FIND
from glossbase.queries.xpath.syntax.scanner import literal
from glossbase.queries.xpath.syntax.tree import Node, all_nodes

_TEXTS = "$Q{urn:glossbase:lookup}texts"


def as_function(
    query: str, body: Node, edits: Iterable[Edit], uses_of_context: list[Node], names: Iterable[str]
) -> str | None:
    """It takes the texts, `lookup:find`, and a value for each of the names.

    None if the context is used in a way that no variable can stand for, as in `position()`.
    """
    if any(node.kind == "call" for node in uses_of_context):
        return None
    # The library's parts are chosen by the names in a call, which a string must not seem to have.
    strings = [
        Edit(node.start, node.end, literal(node.text))
        for node in all_nodes(body)
        if node.kind == "string"
    ]
    expression = Edited(query, [*edits, *_from_texts(uses_of_context), *strings]).text
    parameters = ", ".join([_TEXTS, FIND, *(f"${name}" for name in names)])
    return f"function({parameters}) {{ {expression} }}"


def _from_texts(uses_of_context: list[Node]) -> Iterator[Edit]:
    for node in uses_of_context:
        if node.kind == "step":
            yield Edit(node.start, node.start, f"{_TEXTS}/")
        elif node.kind == "root" and node.end > node.start:
            yield Edit(node.start, node.end, f"{_TEXTS}/.")
        else:
            yield Edit(node.start, node.end, _TEXTS)
