"""Adding what is known of common slips to a query's result or error."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from glossbase.queries.xpath.slips.silent import silent_slips
from glossbase.results import QueryResult
from glossbase.store.errors import QueryError


def with_warnings(result: QueryResult, expression: str, *, is_xquery: bool) -> QueryResult:
    values = [item.value for item in result.items[:1]]
    slips = silent_slips(expression, result.total, values, is_xquery=is_xquery)
    return replace(result, warnings=result.warnings + slips)


@contextmanager
def advising_on_xpath(expression: str) -> Iterator[None]:
    """An error in the owner's XQuery has its advice already, from `error_of`."""
    try:
        yield
    except QueryError as error:
        # Only a query that fails needs this, and it takes long to import.
        from glossbase.queries.xpath.slips.failed import with_advice

        raise with_advice(error, expression, is_xquery=False) from None
