"""Parsing a pattern, and saying where and why that fails."""

import re
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from glossbase.store.errors import QueryError

_CLOSERS = {"RBRACE": "}", "RSQB": "]", "RPAR": ")"}
_EXAMPLE = 'A pattern looks like [gloss="PST"] []{0,3} "go". For a letter " or [, write [word="\\""] or [word="\\["].'


@cache
def _parser() -> Lark:
    return Lark(
        Path(__file__).with_name("pattern.lark").read_text("utf-8"),
        parser="lalr",
        maybe_placeholders=True,
    )


def mistake(query: str, index: int, cause: str, hint: str = "") -> QueryError:
    before = query[:index]
    return QueryError(cause, query, before.count("\n") + 1, len(before) - before.rfind("\n"), hint)


def parse(query: str) -> Tree[Token]:
    if stray := re.search("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]", query):
        raise mistake(
            query, stray.start(), f"the character U+{ord(stray[0]):04X} can't be searched for"
        )
    try:
        return _parser().parse(query)
    except UnexpectedInput as error:
        ended = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        index = len(query) if ended else error.pos_in_stream or 0
        if isinstance(error, UnexpectedToken):
            expected = set(error.accepts or error.expected)
        else:
            expected = set(error.allowed) if isinstance(error, UnexpectedCharacters) else set()
        raise mistake(query, index, *_explain(query[index:], expected)) from None


def _explain(rest: str, expected: set[str]) -> tuple[str, str]:
    word = re.match(r"[^\s\]\[(){}&|\"]*", rest)
    found = word[0] if word else ""
    closer = next((sign for name, sign in _CLOSERS.items() if name in expected), "")
    if rest.startswith('"') and not re.match(r'"(\\.|[^"\\])*"', rest):
        return "this quotation mark is never closed", 'Add a " after the value.'
    if "OPERATOR" in expected:
        return "an attribute needs = and a value", 'For example: [word="go"].'
    if expected == {"STRING"}:
        value = found.strip("='‘’“”") or "go"
        return "a value stands in straight double quotes, after one =", f'Write "{value}".'
    if closer and not rest:
        return f"“{closer}” is missing", f"Add {closer} at the end."
    if not rest:
        return "the pattern ends too early", _EXAMPLE
    if found.startswith("near"):
        return "near needs a distance, and a word on each side", 'For example: "a" near/3 "b".'
    if found[:1].isalpha() and "STRING" in expected and "NAME" not in expected:
        hint = f'Write [{found}"…"].' if found.endswith("=") else f'Write "{found}".'
        return "in a pattern, words stand in quotes and conditions in brackets", hint
    return (
        f"“{found or rest[0]}” can't stand here",
        f"Is a “{closer}” missing?" if closer else _EXAMPLE,
    )
