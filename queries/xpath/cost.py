"""Refusing XPath that a time limit would stop too late: results that fill memory, and runaway regular expressions.

The sizes are estimates for an archive of a million words, from the shape of the stored text. They catch growth by
orders of magnitude; the time limit and BaseX's heap bound the rest.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from elementpath import XPathToken

_VALUE, _SENTENCE, _TEXT, _ARCHIVE = 50.0, 500.0, 1e5, 5e7
_EXTENTS = {"TEXT": _TEXT, "HEADER": _SENTENCE, "S": _SENTENCE}
_MOST_CHARACTERS = 20 * _ARCHIVE
_MOST_STEPS = 1e10
_MOST_IN_RANGE = 1000
_MOST_PRODUCTS = 8

_ONE_NUMBER = frozenset(
    [
        "abs",
        "avg",
        "boolean",
        "ceiling",
        "compare",
        "contains",
        "contains-token",
        "count",
        "deep-equal",
        "empty",
    ]
    + [
        "ends-with",
        "exists",
        "false",
        "floor",
        "lang",
        "last",
        "matches",
        "not",
        "number",
        "position",
        "round",
    ]
    + ["starts-with", "string-length", "sum", "true", "name", "local-name"]
)
_SUBSETS = frozenset(
    ["data", "distinct-values", "index-of", "reverse", "sort", "subsequence", "tail"]
)
_SEARCHES = frozenset(["contains", "substring-after", "substring-before"])
# The places, from 0, of arguments that must be written out, because they multiply the work or the result.
_LITERAL = {
    "matches": (1, 2),
    "tokenize": (1, 2),
    "replace": (1, 2, 3),
    "translate": (1, 2),
    "round": (1,),
}
_REGEX_PART = re.compile(
    r"\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]+|(?:[*+?]|\{[^}]*\})\??|\(\?:|.", re.DOTALL
)


class Refusal(Exception):
    """Why the guard won't run an expression, and the token to point at."""

    def __init__(self, token: XPathToken, cause: str, hint: str = "") -> None:
        super().__init__(cause)
        self.token, self.cause, self.hint = token, cause, hint


@dataclass(frozen=True)
class _Size:
    """A sequence's number of items, and the characters in each."""

    count: float = 1
    each: float = _VALUE

    @property
    def total(self) -> float:
        return self.count * self.each


def name_of(token: XPathToken) -> str:
    return str(token.value) if token.symbol == "(name)" else token.symbol


def arguments_of(token: XPathToken) -> tuple[str, list[XPathToken]] | None:
    """The function that a token calls, by `f(…)`, `fn:f(…)` or `=> f(…)`, and its arguments."""
    if token.symbol == ":" and token[0].value == "fn":
        return arguments_of(token[1])
    if token.symbol == "=>" and (token[1].symbol == "(name)" or "function" in str(token[1].label)):
        return name_of(token[1]), [
            token[0],
            *(token[2][0].get_argument_tokens() if len(token[2]) else []),
        ]
    return (token.symbol, list(token)) if "function" in str(token.label) else None


class Growth:
    """Estimates the size of every part of one expression that has passed the allow-list."""

    def __init__(self) -> None:
        self._products = 0

    def check(self, tree: XPathToken) -> None:
        self._size(tree, _Size(_ARCHIVE / _TEXT, _TEXT), {})

    def _size(self, token: XPathToken, focus: _Size, variables: Mapping[str, _Size]) -> _Size:
        size = self._estimate(token, focus, variables)
        if size.total > _MOST_CHARACTERS or size.each > 2 * _ARCHIVE:
            hint = "A path such as //W[…]/ancestor::S gives each node once; a loop gives it once for each item."
            raise Refusal(token, "this could build a result too large to hold", hint)
        return size

    def _estimate(self, token: XPathToken, focus: _Size, variables: Mapping[str, _Size]) -> _Size:
        symbol = token.symbol

        def part(index: int, context: _Size = focus) -> _Size:
            return self._size(token[index], context, variables)

        if token.label == "literal":
            return _Size(1, max(len(str(token.value)), 1))
        if call := arguments_of(token):
            return _result(
                token,
                *call,
                [self._size(argument, focus, variables) for argument in call[1]] or [focus],
            )
        if _is_step(token) and symbol != "[":
            return _step(token, focus)
        if symbol == ".":
            return focus
        if symbol == "$":
            return variables.get(str(token[0].value), _Size())
        if symbol in ("/", "//", "!"):
            if not len(token):
                return _Size(_ARCHIVE / _TEXT, _TEXT)
            left = part(0) if len(token) == 2 else _Size(_ARCHIVE / _TEXT, _TEXT)
            if symbol == "//" and not _is_step(token[-1]):
                # The right side is evaluated at every level, so it sees each character about five times.
                left = _Size(left.count * 5, left.each)
            right = part(-1, _Size(1, left.each))
            count = left.count * (
                max(right.count, left.each / right.each) if symbol == "//" else right.count
            )
            distinct = symbol != "!" and _is_step(token[-1])
            return _Size(min(count, _ARCHIVE / right.each) if distinct else count, right.each)
        if symbol == "[":
            left = part(0)
            part(1, _Size(1, left.each))
            # A bare step's predicate counts from each node of the focus.
            single = token[1].symbol in ("(integer)", "last")
            return _Size(focus.count if _is_step(token) else 1, left.each) if single else left
        if symbol in ("for", "let", "some", "every"):
            return self._binding(token, focus, variables)
        return self._operator(token, [part(index) for index in range(len(token))])

    def _binding(self, token: XPathToken, focus: _Size, variables: Mapping[str, _Size]) -> _Size:
        rounds = 1.0
        for index in range(0, len(token) - 1, 2):
            size = self._size(token[index + 1], focus, variables)
            if token.symbol != "let":
                rounds, size = rounds * size.count, _Size(1, size.each)
            variables = {**variables, str(token[index][0].value): size}
        body = self._size(token[-1], focus, variables)
        return _Size(rounds * body.count, body.each) if token.symbol in ("for", "let") else _Size()

    def _operator(self, token: XPathToken, parts: Sequence[_Size]) -> _Size:
        if token.symbol in ("(", ",", "|", "union", "intersect", "except", "if") and parts:
            parts = parts[1:] if token.symbol == "if" else parts
            each = max(part.each for part in parts)
            return _Size(sum(part.count for part in parts), each)
        if token.symbol == "||":
            return _Size(1, sum(part.each for part in parts))
        if token.symbol == "to":
            ends = [
                end.value
                for end in token
                if end.symbol == "(integer)" and isinstance(end.value, int)
            ]
            if len(ends) < 2 or ends[1] - ends[0] >= _MOST_IN_RANGE:
                cause = (
                    f"a range needs two written numbers, and can hold at most {_MOST_IN_RANGE:,}"
                )
                raise Refusal(token, cause, "Try position() <= last() - 1, or subsequence().")
            return _Size(max(ends[1] - ends[0] + 1, 1))
        # Decimals are exact, so each product of a value with itself doubles its digits.
        self._products += token.symbol in ("*", "div")
        if self._products > _MOST_PRODUCTS:
            raise Refusal(token, f"an XPath can multiply or divide at most {_MOST_PRODUCTS} times")
        return _Size()


def _is_step(token: XPathToken) -> bool:
    if token.symbol == "[":
        return _is_step(token[0])
    if token.symbol in ("*", ":"):
        return not len(token) if token.symbol == "*" else token[0].value == "xml"
    return token.symbol in ("(name)", "@", "..") or token.label in ("axis", "kind test")


def _step(token: XPathToken, focus: _Size) -> _Size:
    axis = (
        token.symbol
        if token.label == "axis"
        else {"@": "attribute", "..": "parent"}.get(token.symbol, "child")
    )
    test = token[0] if token.label == "axis" else token
    above = _SENTENCE if focus.each < _SENTENCE else _TEXT
    if axis == "attribute":
        return _Size(focus.count * (4 if token[0].symbol == "*" else 1))
    if axis == "parent":
        reach = above
    elif axis.endswith("sibling"):
        reach = _TEXT if test.value == "S" else above
    else:
        reach = _TEXT if axis.startswith(("ancestor", "following", "preceding")) else focus.each
    if test.symbol == "(name)":
        each = _EXTENTS.get(str(test.value), _VALUE)
    else:
        each = (
            _VALUE if test.symbol == "text" else focus.each if axis.endswith("sibling") else reach
        )
    upward = axis.startswith(("parent", "ancestor", "self"))
    return _Size(focus.count * (1 if upward else max(reach / each, 1)), each)


def _result(
    token: XPathToken, name: str, arguments: Sequence[XPathToken], sizes: Sequence[_Size]
) -> _Size:
    first = sizes[0]
    for place in _LITERAL.get(name, ()):
        if place < len(arguments) and arguments[place].label != "literal":
            raise Refusal(
                arguments[place], f"this argument of {name}() must be written out, not computed"
            )
    if (
        name == "round"
        and len(arguments) > 1
        and str(arguments[1].value) not in map(str, range(21))
    ):
        raise Refusal(arguments[1], "round() can keep at most 20 decimals")
    if name in ("matches", "replace", "tokenize") and len(arguments) > 1:
        place = _LITERAL[name][-1]
        flags = str(arguments[place].value) if place < len(arguments) else ""
        if set(flags) - set("imsq"):
            raise Refusal(arguments[place], "the flags allowed here are i, m, s and q")
        if "q" not in flags:
            _check_regex(arguments[1], first.each)
    if name in _SEARCHES and len(sizes) > 1 and first.each * sizes[1].each > _MOST_STEPS:
        raise Refusal(token, "this compares two strings that could both be very long")
    if name in _ONE_NUMBER:
        return _Size()
    if name in _SUBSETS:
        return first
    if name == "root":
        return _Size(1, _TEXT)
    if name in ("tokenize", "string-to-codepoints"):
        return _Size(first.each / 5, min(first.each, _VALUE))
    if name == "concat":
        return _Size(1, sum(size.each for size in sizes))
    if name in ("string-join", "codepoints-to-string"):
        return _Size(1, first.total + first.count * sum(size.each for size in sizes[1:]))
    if name == "replace" and len(sizes) > 2:
        return _Size(1, first.each * sizes[2].each)
    return _Size(1, first.each)


def _check_regex(token: XPathToken, length: float) -> None:
    """Java's matcher backtracks and can't be interrupted, so bound its steps on a string of this length."""
    groups = [False]  # for each open group: whether it can match in more than one way
    closed, repeats, choices = False, 0, 1
    branches = [1]
    for part in _REGEX_PART.findall(str(token.value)):
        if part[0] in "*+?{":
            if closed and part[0] != "?":
                cause = "a repeated group can't hold a repeat or an alternative"
                raise Refusal(token, cause, "Write [ab]+ for (a|b)+.")
            groups[-1] = True
            repeats += part[0] != "?"
            choices *= 2 if part[0] == "?" else 1
        elif part == "|":
            groups[-1] = True
            branches[-1] += 1
        elif part[0] == "(":
            groups.append(False)
            branches.append(1)
        elif part[0] == "\\" and part[1:].isdigit():
            repeats += 1
        closed = False
        if part == ")" and len(groups) > 1:
            closed = groups.pop()
            groups[-1] |= closed
            choices *= branches.pop()
    # A sentence's own FORM is as long as the sentence, and a name alone doesn't tell it from a word's.
    steps = (
        math.comb(int(max(length, _SENTENCE / 2)) + repeats, repeats + 1) * choices * branches[0]
    )
    if steps > _MOST_STEPS / 10:
        hint = "Use fewer of *, + and ?, or match a FORM or TRANSL rather than a whole text."
        raise Refusal(token, "this regular expression could run for too long", hint)
