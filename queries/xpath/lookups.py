"""What can be looked up in an index to find where a condition may hold.

A lookup only narrows the search. The condition itself is still tested on all that is found, so a
lookup may find too much, but never too little. `xquery/engine/lookup.xqm` carries it out.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from glossbase.queries.xpath.syntax.scanner import literal
from glossbase.queries.xpath.syntax.tree import Node, unwrapped
from glossbase.queries.xpath.tokenizer import words_in
from glossbase.store.basex.indexes import LONGEST_KEY

MOST_VALUES = 1000
"""For more, a scan is quicker. `lookup.xqm` has the same number."""

Strings = Sequence[str] | None
"""All that an expression can give. None if that is known only once the query runs."""
Variables = Mapping[str, Strings]


class Lookup(NamedTuple):
    code: str
    """XQuery for the map that `lookup:find` takes."""
    is_sure: bool
    """Whether it is known beforehand that the index can answer."""


def of_values(sort: str, values: Node, variables: Variables) -> Lookup | None:
    """`sort` is `equal`, `words` or `any-word`."""
    code = _code(values, variables)
    if code is None:
        return None
    strings = strings_of(values, variables)
    is_sure = strings is not None and _can_answer(sort, strings)
    return Lookup(f"map {{ '{sort}': {code} }}", is_sure)


def of_all(lookups: Sequence[Lookup | None]) -> Lookup | None:
    """For conditions that must all hold. One lookup is enough."""
    known = [lookup for lookup in lookups if lookup]
    return _joined("all", known, is_sure=any(lookup.is_sure for lookup in known))


def of_any(lookups: Sequence[Lookup | None]) -> Lookup | None:
    """For conditions of which one must hold. Each needs a lookup."""
    known = [lookup for lookup in lookups if lookup]
    if len(known) < len(lookups):
        return None
    return _joined("any", known, is_sure=all(lookup.is_sure for lookup in known))


def strings_of(node: Node, variables: Variables) -> Strings:
    if node.kind == "string":
        return [node.text]
    if node.kind == "variable":
        return variables.get(node.text)
    if node.kind != "sequence":
        return None
    strings: list[str] = []
    for part in node.parts:
        of_part = strings_of(part, variables)
        if of_part is None or len(strings) > MOST_VALUES:
            return None
        strings += of_part
    return strings


def _joined(sort: str, lookups: Sequence[Lookup], *, is_sure: bool) -> Lookup | None:
    if len(lookups) <= 1:
        return next(iter(lookups), None)
    codes = ", ".join(lookup.code for lookup in lookups)
    return Lookup(f"map {{ '{sort}': ({codes}) }}", is_sure)


def _code(node: Node, variables: Variables) -> str | None:
    """An expression on one line, if it has no effects and means the same outside its predicate."""
    node = unwrapped(node)
    if node.kind == "string":
        return literal(node.text)
    if node.kind == "variable":
        return f"${node.text}" if node.text in variables else None
    if node.kind == "path":
        return _path_code(node, variables)
    if node.kind != "sequence":
        return None
    codes = [_code(part, variables) for part in node.parts]
    if None in codes:
        return None
    return f"({', '.join(map(str, codes))})"


def _path_code(path: Node, variables: Variables) -> str | None:
    """For one such as `$entry/FORM`."""
    first, *steps = path.parts
    start = _code(first, variables)
    are_plain = all(step.axis in ("child", "attribute") and not step.parts for step in steps)
    if not start or not are_plain or not all(step.text.isalpha() for step in steps):
        return None
    return "/".join([start, *(f"{step.axis}::{step.text}" for step in steps)])


def _can_answer(sort: str, strings: Sequence[str]) -> bool:
    """The same rule as in `lookup.xqm`."""
    if sort == "any-word":
        strings = [word for string in strings for word in words_in(string)]
    if sort != "equal" and not strings:
        return False
    if len(set(strings)) > MOST_VALUES:
        return False
    for string in strings:
        keys = [word.lower() for word in words_in(string)]
        if sort == "equal" and string:
            keys.append(string)
        if not any(len(key.encode()) <= LONGEST_KEY for key in keys):
            return False
    return True
