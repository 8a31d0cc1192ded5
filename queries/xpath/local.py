"""XPath on one text, in this process, with no database."""

import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple

from elementpath import ElementPathError, XPathContext, XPathNode, XPathToken
from elementpath.xpath3 import XPath31Parser
from lxml import etree

from glossbase.store.errors import QueryError
from glossbase.store.model.text import Element, serialise


class Item(NamedTuple):
    kind: str
    """`value`, `document`, an element's name, or the kind of any other node."""
    value: str


def evaluate(expression: str, root: Element, variables: Mapping[str, str]) -> list[Item]:
    expression = unicodedata.normalize("NFC", expression)
    # elementpath takes lxml's trees, though its annotations don't fit them.
    document: Any = etree.ElementTree(root)
    try:
        token = XPath31Parser().parse(expression)
        context = XPathContext(document, variables=dict(variables))
        return [_described(item, token) for item in token.select(context)]
    except ElementPathError as error:
        if error.token is None:
            raise QueryError(error.message, expression) from None
        line, column = error.token.position
        raise QueryError(error.message, expression, line, column) from None


def _described(item: Any, token: XPathToken) -> Item:
    if not isinstance(item, XPathNode):
        return Item("value", token.string_value(item))
    node: Any = item.value
    if isinstance(node, etree._ElementTree):
        return Item("document", serialise(node.getroot()).decode())
    if isinstance(node, etree._Element):
        return Item(str(node.tag), serialise(node).decode())
    return Item(item.node_kind, item.string_value)
