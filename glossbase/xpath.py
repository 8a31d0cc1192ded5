"""The user's own XPath and XQuery."""

from collections.abc import Mapping
from typing import Unpack

from glossbase.results import QueryResult
from glossbase.shared.advice import advising_on_xpath, with_warnings
from glossbase.shared.arguments import Choice
from glossbase.shared.context import Context
from glossbase.shared.evaluation import Query, evaluate
from glossbase.store.errors import UsageError


def query(
    context: Context,
    expression: str,
    *,
    variables: Mapping[str, object] | None = None,
    limit: int | None = None,
    offset: int = 0,
    sentences: bool = False,
    **choice: Unpack[Choice],
) -> QueryResult:
    """Run XPath or XQuery on the chosen texts.

    It can do all that BaseX can, so a public view refuses it.

    Args:
        expression: The query. It can call the library's functions without importing them.
        variables: A value for each of its variables, by name.
        limit: How many items a page has. By default, all.
        offset: How many items to skip.
        sentences: Give each item that lies in a sentence that sentence's XML.
    """
    if context.is_public:
        raise UsageError("XQuery is for the archive's owner; use XPath")
    asked = Query(
        expression=expression,
        choice=choice,
        as_typed=True,
        variables=variables or {},
        limit=limit,
        offset=offset,
        sentences=sentences,
    )
    return with_warnings(evaluate(context, asked), expression, is_xquery=True)


def xpath(
    context: Context,
    expression: str,
    *,
    variables: Mapping[str, object] | None = None,
    limit: int | None = None,
    offset: int = 0,
    sentences: bool = False,
    **choice: Unpack[Choice],
) -> QueryResult:
    """Run XPath that you don't trust on the chosen texts.

    Args:
        expression: The XPath. It may use only the listed syntax and functions.
        variables: A value for each of its variables, by name.
        limit: How many items a page has. By default, all.
        offset: How many items to skip.
        sentences: Give each item that lies in a sentence that sentence's XML.
    """
    from glossbase.queries.xpath.guard import guarded

    with advising_on_xpath(expression):
        asked = Query(
            expression=guarded(expression, variables or ()),
            choice=choice,
            as_typed=False,
            variables=variables or {},
            limit=limit,
            offset=offset,
            sentences=sentences,
        )
        result = evaluate(context, asked)
    return with_warnings(result, expression, is_xquery=False)
