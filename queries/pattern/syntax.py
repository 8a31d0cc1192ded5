"""Parsing a pattern, and saying where and why that fails."""

import re
from typing import NamedTuple

from glossbase.queries.pattern.grammar import pattern_tree
from glossbase.queries.pattern.scanner import MismatchError
from glossbase.queries.pattern.tree import Token, Tree
from glossbase.queries.places import code_point, error_at
from glossbase.store.errors import QueryError

_NOT_SEARCHABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WORD = re.compile(r'[^\s\]\[(){}&|"]*')
"""Up to the next space, bracket, operator or quotation mark."""
_STRING = re.compile(r""" "(\\.|""|[^"\\])*+" | '(\\.|''|[^'\\])*+' """, re.DOTALL | re.VERBOSE)
_UNQUOTED_VALUE = re.compile(r"""=\s*([^\s"'=.]+)$""")
"""At the end of what was parsed: a name after `=` that has no label, so it may start a value."""
_QUOTED = re.compile(
    r"""
      (?P<quote>["'`]) (?: \\. | (?!(?P=quote)) . )* (?P=quote)?
    | [“‘] [^”’]* [”’]?
    """,
    re.DOTALL | re.VERBOSE,
)
_POSIX_CLASS = re.compile(r"\[?(\[:\^?[a-z]+:\])")
_CLOSERS = {"{": "}", "[": "]", "(": ")"}
_CLOSING_BRACKETS = set(_CLOSERS.values())
_EXAMPLE = (
    'A pattern looks like [gloss="PST"] []{0,3} "go". '
    'For a letter " or [, write [word="\\""] or [word="\\["].'
)


class _Advice(NamedTuple):
    cause: str
    hint: str


_NEEDS_VALUE = _Advice("an attribute needs = and a value", 'For example: [word="go"].')


def parse(query: str) -> Tree:
    stray = _NOT_SEARCHABLE.search(query)
    if stray:
        cause = f"the character {code_point(stray[0])} can't be searched for"
        raise error_at(query, stray.start(), cause)
    try:
        return pattern_tree(query)
    except MismatchError as error:
        raise _explained(error, query) from None


def _explained(error: MismatchError, query: str) -> QueryError:
    posix = _POSIX_CLASS.search(without_values(query))
    if posix:
        cause = "a POSIX class stands in a value, inside square brackets"
        return error_at(query, posix.start(), cause, f'Write "[{posix[1]}]+".')
    index = error.index
    unquoted = _UNQUOTED_VALUE.search(query, 0, index)
    if unquoted and _first_word(query[index:]):
        return unquoted_value(query, unquoted.start(1))
    advice = _advice(query[index:], error.expected, _closer(query[:index]))
    return error_at(query, index, advice.cause, advice.hint)


def unquoted_value(query: str, index: int) -> QueryError:
    """The error for a value that starts at this index without a quotation mark."""
    advice = _advice_on_quotes(query[index:])
    return error_at(query, index, advice.cause, advice.hint)


def missing_value(query: str, name: Token) -> QueryError:
    """The error for an attribute that stands alone."""
    return error_at(query, start_of(name) + len(name), _NEEDS_VALUE.cause, _NEEDS_VALUE.hint)


def without_values(query: str) -> str:
    """A pattern with only `"` in the place of all that is quoted, so that the rest is syntax."""
    return _QUOTED.sub(lambda quoted: '"' * len(quoted[0]), query)


def start_of(part: Tree | Token) -> int:
    """The index in the pattern of a part's first token. A part with none, such as `[]`, has 0."""
    if isinstance(part, Token):
        return part.start
    first = next(part.tokens(), None)
    if first is None:
        return 0
    return start_of(first)


def _advice(rest: str, expected: set[str], closer: str | None) -> _Advice:
    """What to tell the user, given the rest of the pattern from where the parser stopped."""
    if rest.startswith('"') and not _STRING.match(rest):
        return _Advice("this quotation mark is never closed", 'Add a " after the value.')
    if rest and "OPERATOR" in expected:
        return _NEEDS_VALUE
    if expected == {"STRING", "NAME"}:
        return _advice_on_quotes(rest)
    if expected == {"STRING", "["}:
        return _Advice("a label stands before one word", 'For example: a:[] or a:"go".')
    if rest:
        return _advice_on_unexpected(rest, expected, closer)
    if closer and expected & _CLOSING_BRACKETS:
        return _Advice(f"“{closer}” is missing", f"Add {closer} at the end.")
    return _Advice("the pattern ends too early", _EXAMPLE)


def _advice_on_quotes(rest: str) -> _Advice:
    value = _first_word(rest).strip("='‘’“”") or "go"
    return _Advice("a value stands in straight double quotes, after one =", f'Write "{value}".')


def _advice_on_unexpected(rest: str, expected: set[str], closer: str | None) -> _Advice:
    word = _first_word(rest)
    if word.startswith("near"):
        cause = "near needs a distance, and a word on each side"
        return _Advice(cause, 'For example: "a" near/3 "b".')
    is_outside_brackets = "STRING" in expected and "NAME" not in expected
    if is_outside_brackets and word[:1].isalpha() and word != "within":
        cause = "in a pattern, words stand in quotes and conditions in brackets"
        if word.endswith("="):
            return _Advice(cause, f'Write [{word}"…"].')
        return _Advice(cause, f'Write "{word}".')
    cause = f"“{word or rest[0]}” can't stand here"
    if not closer and rest.startswith(("&", ":")):
        return _Advice(cause, "A condition follows the words: a:[] b:[] :: a.word = b.word")
    if closer and expected & _CLOSING_BRACKETS:
        return _Advice(cause, f"Is a “{closer}” missing?")
    return _Advice(cause, _EXAMPLE)


def _first_word(rest: str) -> str:
    found = _WORD.match(rest)
    return found[0] if found else ""


def _closer(parsed: str) -> str | None:
    """What would close the innermost bracket that is still open."""
    missing = []
    for sign in without_values(parsed):
        if sign in _CLOSERS:
            missing.append(_CLOSERS[sign])
        elif missing and sign == missing[-1]:
            missing.pop()
    return missing[-1] if missing else None
