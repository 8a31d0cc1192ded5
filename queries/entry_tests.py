"""Recognising a pattern that asks for no more than one field of a word's entries."""

from glossbase.queries.pattern.nodes import Node, is_entry, nodes_of

_WITHOUT_MORPHEMES = {"op": "not", "item": {"op": "morphemes", "item": {"op": "unit"}}}


def entry_test_of(pattern: Node) -> Node | None:
    """The test of `[entry.pos="vt"]`, or of `[{entry.pos="vt"}]`, for `fields:word-types`.

    The two have the same hits, since only a word that has no morphemes links as a whole.
    """
    tests = [node for node in nodes_of(pattern) if node["op"] == "is"]
    if not tests or not is_entry(tests[0]["name"]):
        return None
    test = tests[0]
    if pattern in (_word(test), _word(_in_braces(test))):
        return test
    return None


def _word(test: Node) -> Node:
    return {"op": "unit", "test": test}


def _in_braces(test: Node) -> Node:
    """As `queries/pattern/conditions.py` compiles it."""
    of_morpheme = {"op": "morphemes", "item": {"op": "unit", "test": test}}
    of_whole_word = {"op": "and", "items": [test, _WITHOUT_MORPHEMES]}
    return {"op": "or", "items": [of_morpheme, of_whole_word]}
