"""Writing the least XQuery that finds a pattern's hits and makes a page of them.

Words that are spelled out, alone or at bounded distances, are found without the general matcher.
"""

from typing import Any, NamedTuple, TypedDict

from glossbase.queries.entry_tests import entry_test_of
from glossbase.queries.literals import Literal, literals_of
from glossbase.queries.pattern.nodes import Node
from glossbase.queries.scope import Scope
from glossbase.store.model.attributes import JOINED_FORM

_JOINED_LAYERS = {"word", JOINED_FORM}
"""A gloss or a class can be on most words, and reading the stream beats joining such lists."""
_WIDEST_GAP = 10
"""Each length that a gap can have is looked up."""
_ANY_WORD = {"op": "unit"}


class Plan(NamedTuple):
    body: str
    request: dict[str, Any]
    """What the body finds in `$asked`."""


class _Word(TypedDict):
    """As `phrases:hits` takes it."""

    tests: list[Literal]
    nearest: int
    farthest: int


def page_plan(pattern: Node, scope: Scope, options: dict[str, Any]) -> Plan:
    """The answer is that of `concordance:batches`. `options` can have a sample's `ranks` too."""
    finding = _finding(pattern, scope)
    request = finding.request | {"options": options}
    if options["limit"] == 0:
        return Plan(f'<hits total="{{ sum(({finding.body})?count) }}"/>', request)
    shown = "pages:sample($found, $options?ranks)" if "ranks" in options else "$found"
    order = "pages:sorted" if options["sort"] else "pages:in-text-order"
    show = "concordance:glossed#1" if options["glosses"] else "concordance:plain#1"
    body = (
        f"let $options := $asked?options let $found := {finding.body}"
        f" let $places := {order}($segments, {shown}, $options)"
        f" return concordance:batches(sum($found?count), $places, {show}, $options)"
    )
    return Plan(body, request)


def _finding(pattern: Node, scope: Scope) -> Plan:
    """An expression for what `hits:find` gives for each segment."""
    return (
        _for_entry(pattern, scope)
        or _for_literals(pattern, scope)
        or _for_one_test(pattern, scope)
        or _for_phrase(pattern, scope)
        or Plan("hits:in-each($segments, $asked?pattern)", {"pattern": pattern})
    )


def _for_entry(pattern: Node, scope: Scope) -> Plan | None:
    test = entry_test_of(pattern)
    if not test:
        return None
    body = _words_of("fields:word-types(., $asked?pattern?test)", scope)
    return Plan(body, {"pattern": {"op": "unit", "test": test}})


def _for_literals(pattern: Node, scope: Scope) -> Plan | None:
    tests = _tests_of(pattern, scope)
    if not tests:
        return None
    body = _words_of("literals:types(., $asked?tests)", scope)
    return Plan(body, {"tests": tests, "folds": _folds(tests)})


def _for_one_test(pattern: Node, scope: Scope) -> Plan | None:
    """Such as a regular expression."""
    if pattern["op"] != "unit" or pattern.get("test", {}).get("op") != "is":
        return None
    prepared = "values:all-prepared($asked?pattern?test, $segments[1])"
    words = _words_of("values:word-types(., $test)", scope)
    return Plan(f"(let $test := {prepared} return {words})", {"pattern": pattern})


def _for_phrase(pattern: Node, scope: Scope) -> Plan | None:
    words = _phrase_of(pattern, scope)
    if not words:
        return None
    hits = "phrases:hits(., $asked?words)"
    if not scope.is_whole:
        hits = f"hits:chosen(., {hits})"
    folds = any(_folds(word["tests"]) for word in words)
    return Plan(f"$segments ! hits:listed({hits})", {"words": words, "folds": folds})


def _words_of(types: str, scope: Scope) -> str:
    """`types` is an expression for some types of the segment that is its context."""
    find = "hits:in-all-texts" if scope.is_whole else "hits:of-types"
    return f"$segments ! {find}(., {types})"


def _tests_of(node: Node, scope: Scope) -> list[Literal] | None:
    """Those of a single word that is spelled out. Keys know nothing of equivalent spellings."""
    if node["op"] != "unit" or "test" not in node or scope.has_equivalents:
        return None
    return literals_of(node["test"], scope.attributes)


def _phrase_of(pattern: Node, scope: Scope) -> list[_Word] | None:
    """The words of a row that starts and ends with one, and has only gaps between them."""
    if pattern["op"] != "sequence":
        return None
    items = pattern["items"]
    if len(items) == 1 or _gap_of(items[0]) or _gap_of(items[-1]):
        return None
    words = []
    nearest = farthest = 1
    for item in items:
        gap = _gap_of(item)
        if gap:
            nearest += gap.start
            farthest += gap[-1]
            continue
        tests = _tests_of(item, scope)
        if not tests or not all(map(_is_of_form, tests)) or farthest - nearest > _WIDEST_GAP:
            return None
        words.append(_Word(tests=tests, nearest=nearest, farthest=farthest))
        nearest = farthest = 1
    return words


def _gap_of(node: Node) -> range | None:
    """The lengths that `[]` or `[]{0,3}` can have."""
    if node == _ANY_WORD:
        return range(1, 2)
    if node["op"] == "repeat" and node["item"] == _ANY_WORD and node.get("max") is not None:
        return range(node["min"], node["max"] + 1)
    return None


def _is_of_form(test: Literal) -> bool:
    return _JOINED_LAYERS.issuperset(test["layers"])


def _folds(tests: list[Literal]) -> bool:
    """Whether the segments need the part that folds values."""
    return any(test["flags"] for test in tests)
