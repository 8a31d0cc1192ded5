"""Adding imports and variables to a user's XQuery, and placing an error in what the user wrote."""

import re
import unicodedata
from collections.abc import Iterable

from glossbase.queries.places import code_point, place_of
from glossbase.store.errors import QueryError, UsageError

MODULES = ("gb", "pattern", "time", "letters")
"""The library's public modules."""

_VARIABLE_NAME = re.compile(r"[^\W\d][\w.-]*")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BYTE_ORDER_MARK = "\ufeff"

_COMMENT = r"""
    \(:
    (?: (?! \(: | :\) ) .  # a character that neither opens nor closes a comment
      | \(: .*? :\)        # a comment inside this one
    )*
    :\)
"""
_SPACE = rf"(?: \s | {_COMMENT} )*+"
# Up to the first semicolon that is not in a string.
_REST_OF_STATEMENT = r"""(?: [^;"'] | "[^"]*" | '[^']*' )* ;"""
_VERSION = re.compile(
    rf"{_SPACE} xquery \s+ (?:version|encoding) \b {_REST_OF_STATEMENT}",
    re.DOTALL | re.VERBOSE,
)
# XQuery wants these statements before any variable.
_FIRST_PART = re.compile(
    rf"""
    (?: {_SPACE}
        (?: import \s+ (?: module | schema )
          | declare \s+ (?: namespace | default | boundary-space | base-uri | construction
                          | ordering | copy-namespaces | decimal-format | ft-option )
        ) \b
        {_REST_OF_STATEMENT}
    )*
    """,
    re.DOTALL | re.VERBOSE,
)


def checked_variable(name: str) -> str:
    if not _VARIABLE_NAME.fullmatch(name):
        raise UsageError(f"“{name}” can't name a variable; use letters, digits and hyphens")
    return name


def modules_used(query: str) -> list[str]:
    """The modules whose prefix the query uses and doesn't bind itself."""
    modules = []
    for name in MODULES:
        is_used = re.search(rf"\b{name}:\w", query)
        if is_used and not re.search(rf"namespace\s+{name}\s*=", query):
            modules.append(name)
    return modules


def composed(query: str) -> str:
    """A query in NFC, unless it normalizes strings itself.

    Stored values are composed, so a decomposed accent in a string would match nothing.
    """
    if "normalize-unicode(" in query:
        return query
    return unicodedata.normalize("NFC", query)


class Completed:
    """A user's XQuery with imports and the declarations of variables added, as `text`.

    The additions go on one of the query's own lines, so only columns on that line move.
    """

    def __init__(self, query: str, imports: str, variables: Iterable[str]) -> None:
        stray = _NOT_XML.search(query)
        if stray:
            raise QueryError(f"the character {code_point(stray[0])} can't be used in XQuery")
        query = query.removeprefix(_BYTE_ORDER_MARK)
        query = query.replace("\r\n", "\n").replace("\r", "\n")
        self._added = imports + _missing_declarations(query, variables)
        self._query = composed(query)
        self._added_at = _end_of_first_part(self._query)
        before = self._query[: self._added_at]
        after = self._query[self._added_at :]
        self.text = before + self._added + after

    def error(self, cause: str, line: int, column: int) -> QueryError:
        """An error at a place in `text`, moved to that place in the user's own query."""
        additions = place_of(self._query, self._added_at)
        if line == additions.line and column >= additions.column:
            column = max(column - len(self._added), 1)
        return QueryError(cause, self._query, line, column)


def _missing_declarations(query: str, variables: Iterable[str]) -> str:
    declarations = ""
    for name in variables:
        is_declared = re.search(rf"variable\s+\${re.escape(name)}(?![\w.-])", query)
        if not is_declared:
            declarations += f"declare variable ${name} external; "
    return declarations


def _end_of_first_part(query: str) -> int:
    """The one place where both an import and a variable can be declared."""
    version = _VERSION.match(query)
    start = version.end() if version else 0
    first_part = _FIRST_PART.match(query, start)
    return first_part.end() if first_part else 0
