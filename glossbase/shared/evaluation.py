"""Running a user's expression in BaseX. Queries do, and so does choosing texts by XPath."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from glossbase.queries.scope import Scope
from glossbase.queries.xpath import calling
from glossbase.queries.xpath.errors import error_of
from glossbase.queries.xpath.library_use import for_library, has_search
from glossbase.queries.xpath.prolog import Completed, checked_variable, modules_used
from glossbase.results import QueryItem, QueryResult
from glossbase.shared.arguments import Choice, not_negative
from glossbase.shared.context import Call, Context
from glossbase.store.errors import LimitError, ServerError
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
    run = _Run(context, query)
    function = None if query.as_typed else run.completed.as_function()
    if function:
        try:
            return run.result(calling.run_as_function(function))
        except ServerError as error:
            # Only `xquery:eval` can report a mistake that BaseX finds while it parses.
            if type(error) is not ServerError:
                raise
    return run.result(calling.run_as_text(with_library=run.has_library))


class _Run:
    def __init__(self, context: Context, query: Query) -> None:
        self._context = context
        self._query = query
        self._values = {
            checked_variable(name): clean(str(value)) for name, value in query.variables.items()
        }
        modules = modules_used(query.expression) if query.as_typed else []
        imports = context.library.imports(modules) if modules else ""
        self.has_library = "gb" in modules
        self.completed = Completed(query.expression, imports, self._values)
        self._words = self.completed.search_words(is_xquery=query.as_typed)

    def result(self, run: str) -> QueryResult:
        """`run` is the expression that gives the query's items."""
        answer = self._context.ask(self._query.choice, partial(self._call, run))
        page = parse_stored(next(answer))
        if page.tag == "error":
            answer.close()
            raise error_of(page, self.completed, as_typed=self._query.as_typed)
        is_search = self.has_library and has_search(self._query.expression)
        longer_forms = [(form.attrib["word"], form.text or "") for form in page]
        return QueryResult(
            total=int(page.attrib["total"]),
            items=_items(self._context, answer),
            used_index=self.completed.uses_index or is_search,
            warnings=self._words.warnings(longer_forms),
        )

    def _call(self, run: str, scope: Scope) -> Call:
        query = self._query
        words = self._words.single_words()
        request: dict[str, Any] = {
            "query": self.completed.text,
            "names": list(self._values),
            "values": list(self._values.values()),
            "words": words,
            "units": self._words.units,
            "limit": query.limit,
            "offset": query.offset,
            "sentences": query.sentences,
        }
        if self.has_library:
            request["library"] = for_library(query.expression, self._values, scope)
        sources = None
        if words or self.completed.has_lookups:
            sources = calling.sources_of(scope, self._context.dialect())
        body = calling.page_of(run, sources, with_longer_forms=bool(words))
        return Call(body, request, query.expression if query.as_typed else "")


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
