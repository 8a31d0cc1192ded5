"""How large the parts of an archive are taken to be, and how much of it one step of a path gives.

The sizes are estimates for an archive of a million words, from the shape of the stored text.
"""

from dataclasses import dataclass

from elementpath import XPathToken

# The characters in each.
VALUE = 50.0
SENTENCE = 500.0
TEXT = 1e5
ARCHIVE = 5e7

_ELEMENT_SIZES = {"TEXT": TEXT, "HEADER": SENTENCE, "S": SENTENCE}
"""Any other element is as long as a value."""
_ATTRIBUTES_OF_ELEMENT = 4
_SHORT_AXES = {"@": "attribute", "..": "parent"}


@dataclass(frozen=True)
class Size:
    """A sequence's number of items, and the characters in each."""

    count: float
    each: float

    @property
    def total(self) -> float:
        return self.count * self.each

    def one_item(self) -> "Size":
        return Size(1, self.each)


ONE_VALUE = Size(1, VALUE)
ALL_TEXTS = Size(ARCHIVE / TEXT, TEXT)


def size_of_step(step: XPathToken, focus: Size) -> Size:
    """What a step with no predicate gives, from all the nodes of the focus."""
    if step.label == "axis":
        axis = step.symbol
        test = step[0]
    else:
        axis = _SHORT_AXES.get(step.symbol, "child")
        test = step
    if axis == "attribute":
        attributes = _ATTRIBUTES_OF_ELEMENT if step[0].symbol == "*" else 1
        return Size(focus.count * attributes, VALUE)
    reach = _reach(axis, test, focus)
    each = _size_of_node(axis, test, focus, reach)
    if axis.startswith(("parent", "ancestor", "self")):
        return Size(focus.count, each)
    nodes_in_reach = max(reach / each, 1)
    return Size(focus.count * nodes_in_reach, each)


def _reach(axis: str, test: XPathToken, focus: Size) -> float:
    """The characters that an axis covers, from one node."""
    parent = SENTENCE if focus.each < SENTENCE else TEXT
    if axis == "parent":
        return parent
    if axis.endswith("sibling"):
        return TEXT if test.value == "S" else parent
    if axis.startswith(("ancestor", "following", "preceding")):
        return TEXT
    return focus.each


def _size_of_node(axis: str, test: XPathToken, focus: Size, reach: float) -> float:
    """The characters in one of the nodes that pass a step's test."""
    if test.symbol == "(name)":
        return _ELEMENT_SIZES.get(str(test.value), VALUE)
    if test.symbol == "text":
        return VALUE
    if axis.endswith("sibling"):
        return focus.each
    return reach
