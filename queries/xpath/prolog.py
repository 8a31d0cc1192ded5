"""Adding imports and variables to a user's XQuery, and finding an error's place in what the user wrote."""

import re
import unicodedata
from collections.abc import Iterable

from glossbase.store.errors import QueryError, UsageError

MODULES = ("gb", "pattern", "time", "letters")
"""The library's public modules."""
_SPACE = r"(?:\s|\(:(?:(?!\(:|:\)).|\(:.*?:\))*:\))*+"
_STATEMENT = r"""(?:[^;"']|"[^"]*"|'[^']*')*;"""
_VERSION = re.compile(rf"{_SPACE}xquery\s+(?:version|encoding)\b{_STATEMENT}", re.DOTALL)
# XQuery wants these before any variable.
_SETTERS = "namespace|default|boundary-space|base-uri|construction|ordering|copy-namespaces|decimal-format|ft-option"
_FIRST_PART = re.compile(
    rf"(?:{_SPACE}(?:import\s+(?:module|schema)|declare\s+(?:{_SETTERS}))\b{_STATEMENT})*",
    re.DOTALL,
)


def checked_variable(name: str) -> str:
    if not re.fullmatch(r"[^\W\d][\w.-]*", name):
        raise UsageError(f"“{name}” can't name a variable; use letters, digits and hyphens")
    return name


def modules_used(query: str) -> list[str]:
    """The modules whose prefix the query uses and doesn't bind itself."""
    return [
        name
        for name in MODULES
        if re.search(rf"\b{name}:\w", query) and not re.search(rf"namespace\s+{name}\s*=", query)
    ]


class Completed:
    """The additions go on one of the query's own lines, so only columns on that line move."""

    def __init__(self, query: str, imports: str, variables: Iterable[str]) -> None:
        if stray := re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", query):
            raise QueryError(f"the character U+{ord(stray[0]):04X} can't be used in XQuery")
        query = query.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        # Stored values are composed, so a decomposed accent in a string would match nothing.
        self._query = (
            query if "normalize-unicode(" in query else unicodedata.normalize("NFC", query)
        )
        version = _VERSION.match(self._query)
        first_part = _FIRST_PART.match(self._query, version.end() if version else 0)
        self._at = first_part.end() if first_part else 0
        undeclared = (
            name
            for name in variables
            if not re.search(rf"variable\s+\${re.escape(name)}(?![\w.-])", query)
        )
        self._added = imports + "".join(
            f"declare variable ${name} external; " for name in undeclared
        )
        self.text = self._query[: self._at] + self._added + self._query[self._at :]

    def error(self, cause: str, line: int, column: int) -> QueryError:
        before = self._query[: self._at]
        if line == before.count("\n") + 1 and column > len(before) - before.rfind("\n") - 1:
            column = max(column - len(self._added), 1)
        return QueryError(cause, self._query, line, column)
