"""XPath on one text, in this process, with no database."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from unicodedata import normalize

from elementpath import ElementPathError, XPathContext, XPathNode, XPathToken
from elementpath.xpath3 import XPath31Parser
from lxml import etree

from glossbase.queries.places import error_at
from glossbase.queries.xpath.spelling import composed
from glossbase.queries.xpath.syntax.modules import parsed
from glossbase.queries.xpath.syntax.tree import all_nodes
from glossbase.store.errors import QueryError
from glossbase.store.model.text import Element, serialise


class Item(NamedTuple):
    kind: str
    """`value`, `document`, an element's name, or the kind of any other node."""
    value: str


def evaluate(expression: str, root: Element, variables: Mapping[str, str]) -> list[Item]:
    expression = composed(expression)
    values = {name: _nfc(value) for name, value in variables.items()}
    # elementpath takes lxml's trees, though its annotations don't fit them.
    document: Any = etree.ElementTree(root)
    try:
        token = XPath31Parser().parse(expression)
        context = XPathContext(document, variables=values)
        return [_described(item, token) for item in token.select(context)]
    except ElementPathError as error:
        _refuse_contains_text(expression)
        cause = error.message
        if error.code:
            cause += f" [{error.code.removeprefix('err:')}]"
        if error.token is None:
            raise QueryError(cause, expression) from None
        line, column = error.token.position
        raise QueryError(cause, expression, line, column) from None


def _nfc(value: Any) -> Any:
    return normalize("NFC", value) if isinstance(value, str) else value


def _refuse_contains_text(expression: str) -> None:
    module = parsed(expression)
    for node in all_nodes(module.body) if module else ():
        if node.kind == "contains":
            index = expression.index("contains", node.parts[0].end)
            cause = "“contains text” needs the database, so it can't be used on a single file"
            hint = "Load the file first, or write FORM = 'word' or FORM[contains(., 'word')]."
            raise error_at(expression, index, cause, hint) from None


def _described(item: Any, token: XPathToken) -> Item:
    if not isinstance(item, XPathNode):
        return Item("value", token.string_value(item))
    node: Any = item.value
    if isinstance(node, etree._ElementTree):
        return Item("document", serialise(node.getroot()).decode())
    if isinstance(node, etree._Element):
        return Item(str(node.tag), serialise(node).decode())
    return Item(item.node_kind, item.string_value)
