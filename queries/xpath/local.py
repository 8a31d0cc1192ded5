"""XPath on one text, in this process, with no database."""

import unicodedata
from collections.abc import Mapping
from typing import Any

from elementpath import ElementPathError, XPathContext, XPathNode
from elementpath.xpath3 import XPath31Parser
from lxml import etree

from glossbase.store.errors import QueryError
from glossbase.store.model.text import Element, serialise


def evaluate(expression: str, root: Element, variables: Mapping[str, str]) -> list[tuple[str, str]]:
    """The kind and the value of each item."""
    expression = unicodedata.normalize("NFC", expression)
    try:
        token = XPath31Parser().parse(expression)
        context = XPathContext(etree.ElementTree(root), variables=dict(variables))  # type: ignore[arg-type]
        return [_described(item, token) for item in token.select(context)]
    except ElementPathError as error:
        line, column = error.token.position if error.token is not None else (0, 0)
        raise QueryError(error.message, expression, line, column) from None


def _described(item: Any, token: Any) -> tuple[str, str]:
    if not isinstance(item, XPathNode):
        return "value", token.string_value(item)
    node: Any = item.value
    if isinstance(node, etree._ElementTree):
        return "document", serialise(node.getroot()).decode()
    if isinstance(node, etree._Element):
        return str(node.tag), serialise(node).decode()
    return item.node_kind, item.string_value
