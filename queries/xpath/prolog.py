"""Completing a user's XQuery for BaseX, and placing an error in what the user wrote."""

import re
from collections.abc import Iterable, Mapping

from glossbase.queries.places import code_point, error_at
from glossbase.queries.xpath.edits import Edit, Edited
from glossbase.queries.xpath.indexing import FIND, Plan
from glossbase.queries.xpath.inlining import as_function
from glossbase.queries.xpath.search_words import SearchWords
from glossbase.queries.xpath.spelling import composed as composed
from glossbase.queries.xpath.spelling import composing_edits, search_word_edits
from glossbase.queries.xpath.syntax.modules import end_of_settings, parsed
from glossbase.queries.xpath.syntax.scanner import NOT_XML
from glossbase.queries.xpath.syntax.tree import Module, Node
from glossbase.store.errors import QueryError, UsageError

MODULES = ("gb", "pattern", "time", "letters")
"""The library's public modules."""

_VARIABLE_NAME = re.compile(r"[^\W\d][\w.-]*")
_BYTE_ORDER_MARK = "\ufeff"
# BaseX lets the first declaration of an option win, so this goes after the user's own.
_RESPECT_DIACRITICS = "declare ft-option using diacritics sensitive; "
_IMPORT_OF_GB = "namespace gb ="
_UNPARSED = Module(Node("other", 0, 0), text_options=(), has_own_defaults=True)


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


class Completed:
    """A user's XQuery as BaseX gets it, in `text`.

    Its accents are composed, its paths start at an index where they can, and its prolog has the
    imports and declares the variables.
    """

    def __init__(self, query: str, imports: str, variables: Mapping[str, str]) -> None:
        stray = NOT_XML.search(query)
        if stray:
            raise QueryError(f"the character {code_point(stray[0])} can't be used in XQuery")
        query = query.removeprefix(_BYTE_ORDER_MARK)
        self._query = query.replace("\r\n", "\n").replace("\r", "\n")
        self._composed = Edited(self._query, composing_edits(self._query))
        self._names = list(variables)

        source = self._composed.text
        self._module = parsed(source) or _UNPARSED
        given = {name: [value] for name, value in variables.items()}
        self._plan = Plan(self._module, given, has_library=_IMPORT_OF_GB in imports)
        self._edits = [*self._plan.edits, *search_word_edits(self._module.body)]
        self.uses_index = self._plan.uses_index
        self.has_lookups = bool(self._plan.edits)

        added = _RESPECT_DIACRITICS + imports + _missing_declarations(source, variables)
        if self.has_lookups:
            added += f"declare variable {FIND} external; "
        added_at = end_of_settings(source)
        self._edited = Edited(source, [Edit(added_at, added_at, added), *self._edits])
        self.text = self._edited.text

    def search_words(self, *, is_xquery: bool) -> SearchWords:
        return SearchWords(self._module, self._plan.searches, is_xquery=is_xquery)

    def as_function(self) -> str | None:
        """For XPath that the guard wrote. None if it can only be run as `text`."""
        if self._module is _UNPARSED:
            return None
        uses = self._plan.uses_of_context
        return as_function(self._composed.text, self._module.body, self._edits, uses, self._names)

    def error(self, cause: str, line: int, column: int) -> QueryError:
        """An error at a place in `text`, moved to that place in the user's own query."""
        if not line:
            return QueryError(cause, self._query)
        earlier_lines = self.text.split("\n")[: line - 1]
        index = sum(len(earlier) + 1 for earlier in earlier_lines) + column - 1
        typed_index = self._composed.origin(self._edited.origin(index))
        return error_at(self._query, typed_index, cause)


def _missing_declarations(query: str, variables: Iterable[str]) -> str:
    declarations = ""
    for name in variables:
        is_declared = re.search(rf"variable\s+\${re.escape(name)}(?![\w.-])", query)
        if not is_declared:
            declarations += f"declare variable ${name} external; "
    return declarations
