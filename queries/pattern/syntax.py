"""Parsing a pattern, and saying where and why that fails."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from glossbase.queries.places import code_point, error_at

_NOT_SEARCHABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WORD = re.compile(r'[^\s\]\[(){}&|"]*')
"""Up to the next space, bracket, operator or quotation mark."""
_STRING = re.compile(r'"(\\.|[^"\\])*"')
_CLOSERS = {"RBRACE": "}", "RSQB": "]", "RPAR": ")"}
"""By Lark's names for them."""
_EXAMPLE = (
    'A pattern looks like [gloss="PST"] []{0,3} "go". '
    'For a letter " or [, write [word="\\""] or [word="\\["].'
)


class _Advice(NamedTuple):
    cause: str
    hint: str


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("pattern.lark").read_text("utf-8")
    return Lark(grammar, parser="lalr", maybe_placeholders=True)


def parse(query: str) -> Tree[Token]:
    stray = _NOT_SEARCHABLE.search(query)
    if stray:
        cause = f"the character {code_point(stray[0])} can't be searched for"
        raise error_at(query, stray.start(), cause)
    try:
        return _parser().parse(query)
    except UnexpectedInput as error:
        index = _index_of(error, query)
        advice = _advice(query[index:], _expected(error))
        raise error_at(query, index, advice.cause, advice.hint) from None


def start_of(part: Tree[Token] | Token) -> int:
    """The index in the pattern of a part's first token. A part with none, such as `[]`, has 0."""
    if isinstance(part, Token):
        return part.start_pos or 0
    first = next(part.scan_values(bool), None)
    if first is None:
        return 0
    return start_of(first)


def _index_of(error: UnexpectedInput, query: str) -> int:
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return len(query)
    return error.pos_in_stream or 0


def _expected(error: UnexpectedInput) -> set[str]:
    """The names of the grammar's terminals that could have come next."""
    if isinstance(error, UnexpectedToken):
        return set(error.accepts or error.expected)
    if isinstance(error, UnexpectedCharacters):
        return set(error.allowed)
    return set()


def _advice(rest: str, expected: set[str]) -> _Advice:
    """What to tell the user, given the rest of the pattern from where the parser stopped."""
    if rest.startswith('"') and not _STRING.match(rest):
        return _Advice("this quotation mark is never closed", 'Add a " after the value.')
    if "OPERATOR" in expected:
        return _Advice("an attribute needs = and a value", 'For example: [word="go"].')
    if expected == {"STRING"}:
        value = _first_word(rest).strip("='‘’“”") or "go"
        cause = "a value stands in straight double quotes, after one ="
        return _Advice(cause, f'Write "{value}".')
    if rest:
        return _advice_on_unexpected(rest, expected)
    closer = _closer(expected)
    if closer:
        return _Advice(f"“{closer}” is missing", f"Add {closer} at the end.")
    return _Advice("the pattern ends too early", _EXAMPLE)


def _advice_on_unexpected(rest: str, expected: set[str]) -> _Advice:
    word = _first_word(rest)
    if word.startswith("near"):
        cause = "near needs a distance, and a word on each side"
        return _Advice(cause, 'For example: "a" near/3 "b".')
    is_outside_brackets = "STRING" in expected and "NAME" not in expected
    if is_outside_brackets and word[:1].isalpha():
        cause = "in a pattern, words stand in quotes and conditions in brackets"
        if word.endswith("="):
            return _Advice(cause, f'Write [{word}"…"].')
        return _Advice(cause, f'Write "{word}".')
    cause = f"“{word or rest[0]}” can't stand here"
    closer = _closer(expected)
    if closer:
        return _Advice(cause, f"Is a “{closer}” missing?")
    return _Advice(cause, _EXAMPLE)


def _first_word(rest: str) -> str:
    found = _WORD.match(rest)
    return found[0] if found else ""


def _closer(expected: set[str]) -> str | None:
    """The closing bracket that could have come next."""
    for name, bracket in _CLOSERS.items():
        if name in expected:
            return bracket
    return None
