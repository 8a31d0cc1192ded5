"""Advice on an expression that gave an error."""

import re
from collections.abc import Sequence

from glossbase.queries.xpath.guard import MAX_LENGTH
from glossbase.queries.xpath.rewriting import FUNCTIONS
from glossbase.queries.xpath.slips import meanings, quotes, several, syntax
from glossbase.queries.xpath.slips.corrections import Rule, advice
from glossbase.queries.xpath.slips.patterns import pattern_advice
from glossbase.queries.xpath.slips.vocabulary import LIBRARY_FUNCTIONS
from glossbase.store.errors import QueryError

# Each has the words of BaseX 9, of later versions and of elementpath.
_SEVERAL = re.compile(
    r"""sequence\ found | [Oo]ne\ item\ expected | Cannot\ (?:promote|convert)\ \S+[+*]\ to
    | more\ than\ one\ item | length\ greater\ than\ one""",
    re.VERBOSE,
)
_NOT_A_NUMBER = re.compile("Cannot convert.* to xs:double|could not convert string to float")
_NOT_COMPARABLE = re.compile("cannot be compared|cannot compare")
_UNKNOWN_FUNCTION = re.compile(
    r"[Uu]nknown function:? '?(?:fn:)?([\w:-]+)|the function ([\w:-]+)\(\) is not allowed"
)
_NO_CONTEXT = re.compile(r"\[XPDY0002\]$")
_OF_ANOTHER_KIND = re.compile(r"\[(?!XPST0003|XPST0017)[\w:]+\]$")
"""The code of an error in a query that could be read."""

_OF_SEVERAL = (several.in_test, several.in_comparison, several.in_function, several.in_operation)
_OF_SYNTAX = (
    quotes.curly_quotes,
    quotes.broken_string,
    syntax.foreign_operator,
    syntax.exclamation_mark,
    syntax.function_as_operator,
    syntax.slash_before_condition,
    syntax.unpaired_bracket,
    syntax.equals_in_let,
    syntax.missing_return,
    quotes.unreadable_word,
)
_ANY_SEVERAL = (
    "Something gives several values where one is needed. [1] after it takes the first, "
    "and string-join(…, ' ') makes one string of them."
)


def with_advice(error: QueryError, expression: str, *, is_xquery: bool) -> QueryError:
    """The same error, with the likely slip and its correction as its hint, if there is one.

    `is_xquery` is False for a visitor's XPath and for XPath on a file.
    """
    if not is_xquery and len(expression) > MAX_LENGTH:
        return error
    found = pattern_advice(expression, has_library=is_xquery)
    if not found:
        found = advice(expression, _rules_for(error.cause, is_xquery=is_xquery))
    if not found and _SEVERAL.search(error.cause):
        found = _ANY_SEVERAL
    return QueryError(error.cause, error.query, error.line, error.column, found or error.hint)


def _rules_for(cause: str, *, is_xquery: bool) -> Sequence[Rule]:
    by_cause: dict[re.Pattern[str], Sequence[Rule]] = {
        _SEVERAL: _OF_SEVERAL,
        _NOT_A_NUMBER: [meanings.text_with_number],
        _NOT_COMPARABLE: [meanings.number_in_quotes],
        _NO_CONTEXT: [meanings.path_in_function],
        _OF_ANOTHER_KIND: [],
    }
    for words, its_rules in by_cause.items():
        if words.search(cause):
            return its_rules
    rules: list[Rule] = [*_OF_SYNTAX]
    if is_xquery:
        rules.append(quotes.bare_ampersand)
    unknown = _UNKNOWN_FUNCTION.search(cause)
    if unknown:
        known = FUNCTIONS.union(LIBRARY_FUNCTIONS) if is_xquery else FUNCTIONS
        rules.append(meanings.misnamed_function(unknown[1] or unknown[2], known))
    return rules
