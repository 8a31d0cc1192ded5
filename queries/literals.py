"""Tests that spell their value out, prepared for `xquery/engine/literals.xqm`.

`values:wanted` has the same rules, for the patterns that XQuery builds.
"""

import re
from collections.abc import Collection
from typing import TypedDict

from glossbase.queries.pattern.nodes import Node, is_entry
from glossbase.queries.pattern.plain import CORPUS_OF_WORD
from glossbase.store.index.attribute_values import key_of
from glossbase.store.model.unicode import bare, fold

_NO_OPERATORS = re.compile(r"(?:[^\\.^$*+?()\[{|]|\\[^A-Za-z0-9])*+")
_ESCAPE = re.compile(r"\\(.)")
_WITHOUT_BOUNDARY_MARKS = ("morph", "gloss", "tag")
_GLOSS_IN_A_LANGUAGE = "gloss."


class Literal(TypedDict):
    layers: list[str]
    key: str
    flags: str
    value: str
    """Folded by the flags."""


def literals_of(condition: Node, attributes: Collection[str]) -> list[Literal] | None:
    """The tests of which a word must pass one, or None if the condition asks for more than that.

    `attributes` are those of the searched segments, each as `level:name`.
    """
    if condition["op"] == "is":
        literal = _literal(condition, attributes)
        return [literal] if literal else None
    if condition["op"] != "or":
        return None
    literals = []
    for item in condition["items"]:
        own = literals_of(item, attributes)
        if own is None:
            return None
        literals += own
    return literals


def _literal(test: Node, attributes: Collection[str]) -> Literal | None:
    name = test["name"]
    value = _spelled_out(test)
    if value is None or name == CORPUS_OF_WORD or is_entry(name):
        return None
    if name in _WITHOUT_BOUNDARY_MARKS or name.startswith(_GLOSS_IN_A_LANGUAGE):
        value = bare(value)
    flags = test["flags"].replace("l", "")
    layers = _layers(name, attributes)
    return Literal(layers=layers, key=key_of(value), flags=flags, value=fold(value, flags))


def _spelled_out(test: Node) -> str | None:
    """The one string that a test's value matches."""
    value: str = test["value"]
    if "l" in test["flags"]:
        return value
    if _NO_OPERATORS.fullmatch(value):
        return _ESCAPE.sub(r"\1", value)
    return None


def _layers(name: str, attributes: Collection[str]) -> list[str]:
    """Glosses have a layer for each language."""
    if name != "gloss":
        return [name]
    names = {attribute.partition(":")[2] for attribute in attributes}
    return [name, *sorted(own for own in names if own.startswith(_GLOSS_IN_A_LANGUAGE))]
