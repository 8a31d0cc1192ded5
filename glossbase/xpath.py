"""The user's own XPath and XQuery."""

import re
from collections.abc import Mapping
from typing import Unpack

from glossbase.catalogue import Call, Catalogue, Choice
from glossbase.queries.scope import Scope
from glossbase.queries.xpath.prolog import Completed, checked_variable, modules_used
from glossbase.results import QueryItem, QueryResult
from glossbase.search import not_negative
from glossbase.store.errors import LimitError, QueryError, UsageError
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import parse_stored
from glossbase.store.model.unicode import clean

PUBLIC_RESULT_SIZE = 8_000_000
"""How many characters one page of results can have in a public view."""


class Querying(Catalogue):
    def texts(self, *, xpath: str | None = None, **choice: Unpack[Choice]) -> list[TextInfo]:
        """The chosen texts; with `xpath`, those whose `TEXT` meets that condition."""
        texts = self._choose(self._folder.manifest(), **choice)
        if xpath is None:
            return texts
        from glossbase.queries.xpath.guard import guarded

        query = f"for $text in /TEXT where $text ! boolean({guarded(xpath)}) return $text/@id"
        found = {
            (item.corpus, item.text)
            for item in self._evaluate(query, {}, None, 0, False, False, choice).items
        }
        return [text for text in texts if (text.corpus, text.id) in found]

    def query(
        self,
        expression: str,
        *,
        variables: Mapping[str, object] | None = None,
        limit: int | None = None,
        offset: int = 0,
        sentences: bool = False,
        **choice: Unpack[Choice],
    ) -> QueryResult:
        """Run XPath or XQuery on the chosen texts. It can do all that BaseX can, so a public view refuses it.

        With `sentences`, each item that lies in a sentence comes with that sentence's XML.
        """
        if self._restricted is not None:
            raise UsageError("XQuery is for the archive's owner; use XPath")
        return self._evaluate(expression, variables or {}, limit, offset, sentences, True, choice)

    def xpath(
        self,
        expression: str,
        *,
        variables: Mapping[str, object] | None = None,
        limit: int | None = None,
        offset: int = 0,
        sentences: bool = False,
        **choice: Unpack[Choice],
    ) -> QueryResult:
        """As `query`, for an expression that you don't trust: only listed syntax and functions are allowed."""
        from glossbase.queries.xpath.guard import guarded

        safe = guarded(expression, variables or ())
        return self._evaluate(safe, variables or {}, limit, offset, sentences, False, choice)

    def _evaluate(
        self,
        query: str,
        variables: Mapping[str, object],
        limit: int | None,
        offset: int,
        sentences: bool,
        as_typed: bool,
        choice: Choice,
    ) -> QueryResult:
        not_negative(limit=limit, offset=offset)
        values = {checked_variable(name): clean(str(value)) for name, value in variables.items()}
        modules = modules_used(query) if as_typed else []
        completed = Completed(query, self._library.imports(modules) if modules else "", values)

        def call(scope: Scope) -> Call:
            request = {"query": completed.text, "variables": values, "library": "gb" in modules}
            request |= {"limit": limit, "offset": offset, "sentences": sentences}
            seen = "$scope" if "gb" in modules else "map { 'segments': $segments }"
            return f"evaluate:page({seen}, $asked)", request

        answer = self._ask(choice, call)
        if not (first := next(answer)).isdigit():
            answer.close()
            error = parse_stored(first)
            cause = f"{error.text} [{error.get('code', '').removeprefix('err:')}]"
            if as_typed and not re.search(r"(?<!evaluate)\.xqm$", error.get("module", "")):
                raise completed.error(
                    cause, int(error.get("line") or 0), int(error.get("column") or 0)
                )
            raise QueryError(cause)
        items, size = [], 0
        for item in answer:
            if (size := size + len(item)) > PUBLIC_RESULT_SIZE and self._restricted is not None:
                answer.close()
                raise LimitError(
                    f"the result is over the limit of {PUBLIC_RESULT_SIZE:,} characters; ask for less"
                )
            items.append(QueryItem.from_xml(item))
        return QueryResult(int(first), items)
