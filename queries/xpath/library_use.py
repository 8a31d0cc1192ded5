"""What the library is told about a user's query that calls it: its strings, as patterns.

A query is run only once, so each string that may reach the library is compiled beforehand. Unless
it is written in the call itself, its mistake is raised only when it does reach the library.
"""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from glossbase.queries.pattern.nodes import Node
from glossbase.queries.places import error_at
from glossbase.queries.scope import Scope
from glossbase.queries.xpath.outline import Piece, outline
from glossbase.queries.xpath.pattern_strings import (
    TAKE_A_PATTERN,
    is_built,
    is_literal,
    pattern_arguments,
    sources,
    spelt,
)
from glossbase.store.errors import QueryError

_DESCRIPTION = re.compile(r"line (\d+), column (\d+): (.*)\n?((?s:.*))")


def for_library(query: str, variables: Mapping[str, str], scope: Scope) -> dict[str, Any]:
    """The entries that `$gb:scope` gets.

    `patterns` has, for each string in NFC, its pattern or the description of its mistake.
    """
    query = re.sub("\r\n?", "\n", query.removeprefix("\ufeff"))
    whole = outline(query)
    arguments = [pieces for pieces in pattern_arguments(whole) if not is_built(pieces)]
    patterns: dict[str, Node | str] = {}
    indirect = []
    for pieces in arguments:
        if is_literal(pieces):
            patterns[_nfc(spelt(pieces[0]).value)] = _compiled(query, pieces[0], {}, scope)
        else:
            indirect.append(pieces)
    if not indirect:
        return {"patterns": patterns}

    used = [piece for pieces in indirect for piece in sources(pieces)]
    others = list(_candidates(whole))
    unsearched = replace(scope, corpora_with=_refuse_search)
    for pieces, its_scope in ((used, scope), (others, unsearched)):
        for piece in pieces:
            value = _value(piece, variables)
            if value is None or value in patterns:
                continue
            try:
                patterns[value] = _compiled(query, piece, variables, its_scope)
            except QueryError as error:
                patterns[value] = _description(error)
    return {"patterns": patterns}


def has_search(query: str) -> bool:
    """Whether a query calls a function that answers from Glossbase's own index."""
    searches = (*TAKE_A_PATTERN, "gb:frequency")
    return any(piece.text in searches for piece in outline(query).walk())


def described_mistake(description: str, query: str) -> QueryError:
    """The error for a description that the library has raised."""
    found = _DESCRIPTION.fullmatch(description)
    if not found:
        return QueryError(description)
    line, column, cause, hint = found.groups()
    return QueryError(cause, query, int(line), int(column), hint)


def _description(error: QueryError) -> str:
    return f"line {error.line}, column {error.column}: {error.cause}\n{error.hint}".strip()


def _candidates(group: Piece) -> Iterator[Piece]:
    """The strings and variables, but for those that a pattern is built from."""
    for piece in group.inside:
        if piece.kind in ("string", "variable"):
            yield piece
        elif not piece.before.text.startswith("pattern:"):
            yield from _candidates(piece)


def _refuse_search(regex: str) -> Collection[str]:
    """Plain words with punctuation are looked up, which a string of some other use must not be."""
    raise QueryError(
        "plain words with punctuation can't be passed on in this way",
        hint="Write them in the call itself, or bind them with let or for.",
    )


def _value(piece: Piece, variables: Mapping[str, str]) -> str | None:
    """None for a variable that was not given from outside."""
    if piece.kind == "string":
        return _nfc(spelt(piece).value)
    value = variables.get(piece.text.removeprefix("$").strip())
    return None if value is None else _nfc(value)


def _compiled(query: str, piece: Piece, variables: Mapping[str, str], scope: Scope) -> Node:
    pattern = _value(piece, variables) or ""
    try:
        return scope.compile(pattern, None)
    except QueryError as error:
        if piece.kind == "string":
            index = _index_in_query(piece, error)
            cause = f"in the pattern: {error.cause}"
        else:
            index = piece.start
            place = f" at column {error.column}" if error.column else ""
            cause = f"in the pattern {piece.text}, “{pattern}”{place}: {error.cause}"
        raise error_at(query, index, cause, error.hint) from None


def _index_in_query(string: Piece, error: QueryError) -> int:
    """The error's place is in the string's value in NFC, which can be shorter than the literal."""
    if not error.line:
        return string.start
    value, places = spelt(string)
    earlier_lines = _nfc(value).split("\n")[: error.line - 1]
    before = sum(len(line) + 1 for line in earlier_lines) + error.column - 1
    for index, place in enumerate(places):
        if len(_nfc(value[: index + 1])) > before:
            return place
    return places[-1]


def _nfc(value: str) -> str:
    return unicodedata.normalize("NFC", value)
