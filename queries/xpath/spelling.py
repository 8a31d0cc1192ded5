"""Composing the accents of a query. Stored values are NFC, so a decomposed one matches nothing."""

import re
from collections.abc import Iterator
from unicodedata import is_normalized, normalize

from glossbase.queries.xpath.edits import Edit, Edited
from glossbase.queries.xpath.syntax.modules import parsed
from glossbase.queries.xpath.syntax.scanner import literal
from glossbase.queries.xpath.syntax.tree import (
    Node,
    all_nodes,
    function_name,
    in_focus,
    last_step,
    unwrapped,
)

_MAY_COMPOSE = re.compile(r"[\x00-\x7f]?[^\x00-\x7f]+")
_NORMALIZE = "normalize-unicode"
_ABOUT_CODE_POINTS = (_NORMALIZE, "string-to-codepoints")
_COMPARING = ("contains", "starts-with", "ends-with", "matches", "contains-token")


def composed(query: str) -> str:
    return Edited(query, composing_edits(query)).text


def composing_edits(query: str) -> list[Edit]:
    """All is composed, but for a string that is given straight to a function of code points.

    In a query that normalizes strings itself, only what is compared with a stored value is.
    """
    if is_normalized("NFC", query):
        return []
    edits = [
        Edit(run.start(), run.end(), normalize("NFC", run[0]))
        for run in _MAY_COMPOSE.finditer(query)
        if not is_normalized("NFC", run[0])
    ]
    module = parsed(query)
    if not module:
        return [] if f"{_NORMALIZE}(" in query else edits
    calls = [node for node in all_nodes(module.body) if function_name(node) in _ABOUT_CODE_POINTS]
    if _NORMALIZE in map(function_name, calls):
        compared = list(_compared_strings(module.body))
        return [edit for edit in edits if _lies_in(edit, compared)]
    kept = [string for call in calls for part in call.parts for string in _strings(part)]
    return [edit for edit in edits if not _lies_in(edit, kept)]


def search_word_edits(body: Node) -> Iterator[Edit]:
    """Compose the words of `contains text` that are computed, or written as references."""
    for node in all_nodes(body):
        if node.kind != "contains" or _has_normalizing(node.parts[0]):
            continue
        for words in words_of(node.parts[1]):
            (value,) = words.parts
            if value.kind == "string" and not is_normalized("NFC", value.text):
                yield Edit(value.start, value.end, literal(normalize("NFC", value.text)))
            elif value.parts:
                yield Edit(value.start + 1, value.start + 1, "(")
                yield Edit(value.end - 1, value.end - 1, f") ! {_NORMALIZE}(string(.))")


def words_of(selection: Node) -> Iterator[Node]:
    if selection.kind == "words":
        yield selection
        return
    for part in selection.parts:
        yield from words_of(part)


def _has_normalizing(node: Node) -> bool:
    return _NORMALIZE in map(function_name, all_nodes(node))


def _compared_strings(body: Node) -> Iterator[Node]:
    """The strings that are compared with a node."""
    nodes = list(all_nodes(body))
    predicates = [part for node in nodes if node.kind == "step" for part in node.parts]
    at_nodes = {node.start for part in predicates for node in in_focus(part)}

    def is_node(operand: Node) -> bool:
        if operand.kind == "context":
            return operand.start in at_nodes
        return last_step(operand) is not None

    for node in nodes:
        compares = node.kind in ("compare", "contains") or function_name(node) in _COMPARING
        if compares and any(map(is_node, node.parts)):
            for part in node.parts:
                yield from _strings(part)


def _strings(node: Node) -> Iterator[Node]:
    """Those that an expression gives as they are written."""
    node = unwrapped(node)
    if node.kind == "string":
        yield node
    elif node.kind in ("sequence", "selection", "using", "words"):
        for part in node.parts:
            yield from _strings(part)


def _lies_in(edit: Edit, strings: list[Node]) -> bool:
    return any(string.start < edit.end <= string.end for string in strings)
