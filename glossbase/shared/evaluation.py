"""Running a user's expression in BaseX. Queries do, and so does choosing texts by XPath."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass, field

from glossbase.queries.scope import Scope
from glossbase.queries.xpath.errors import error_of
from glossbase.queries.xpath.library_use import for_library
from glossbase.queries.xpath.prolog import Completed, checked_variable, modules_used
from glossbase.results import QueryItem, QueryResult
from glossbase.shared.arguments import Choice, not_negative
from glossbase.shared.context import Call, Context
from glossbase.store.errors import LimitError
from glossbase.store.model.text import parse_stored
from glossbase.store.model.unicode import clean

PUBLIC_RESULT_SIZE = 8_000_000
"""How many characters one page of results can have in a public view."""


@dataclass(frozen=True, kw_only=True)
class Query:
    expression: str
    choice: Choice
    as_typed: bool
    """False if the guard wrote the expression again. Then it can't use the library, and the place
    of an error in it would mean nothing to the user."""
    variables: Mapping[str, object] = field(default_factory=dict)
    limit: int | None = None
    offset: int = 0
    sentences: bool = False


def evaluate(context: Context, query: Query) -> QueryResult:
    not_negative(limit=query.limit, offset=query.offset)
    values = {checked_variable(name): clean(str(value)) for name, value in query.variables.items()}
    modules = modules_used(query.expression) if query.as_typed else []
    imports = context.library.imports(modules) if modules else ""
    completed = Completed(query.expression, imports, values)
    request = {
        "query": completed.text,
        "variables": values,
        "limit": query.limit,
        "offset": query.offset,
        "sentences": query.sentences,
    }

    users_query = query.expression if query.as_typed else ""

    def plan(scope: Scope) -> Call:
        if "gb" in modules:
            with_library = request | {"library": for_library(query.expression, values, scope)}
            return Call("evaluate:page($scope, $asked)", with_library, users_query)
        return Call("evaluate:page(map { 'segments': $segments }, $asked)", request, users_query)

    answer = context.ask(query.choice, plan)
    total_or_error = next(answer)
    if not total_or_error.isdigit():
        answer.close()
        raise error_of(parse_stored(total_or_error), completed, as_typed=query.as_typed)
    return QueryResult(int(total_or_error), _items(context, answer))


def _items(context: Context, answer: Generator[str, None, None]) -> list[QueryItem]:
    items = []
    size = 0
    for line in answer:
        size += len(line)
        if context.is_public and size > PUBLIC_RESULT_SIZE:
            answer.close()
            raise LimitError(
                f"the result is over the limit of {PUBLIC_RESULT_SIZE:,} characters; ask for less"
            )
        items.append(QueryItem.from_xml(line))
    return items
