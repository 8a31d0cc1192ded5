"""The query page: XPath for everyone, and full XQuery for the owner."""

import itertools
from collections.abc import Iterator
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse
from pydantic import BaseModel

from glossbase.app.web.access import Who, is_deliberate
from glossbase.app.web.addresses import place_of
from glossbase.app.web.errors import status_of
from glossbase.app.web.pages import render
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.text_filter import Chosen, TextFilter
from glossbase.archive import Archive
from glossbase.queries.xpath.guard import FUNCTIONS, guarded
from glossbase.render.views.fragments import Line, render_sentences
from glossbase.results import QueryItem, QueryResult
from glossbase.store.errors import LimitError, QueryError, UsageError

router = APIRouter(tags=["query"])
Expression = Annotated[
    str, Query(max_length=20_000, description="XPath; for the owner, XQuery too")
]


class Item(BaseModel):
    value: str
    kind: str
    corpus: str | None
    text: str | None
    sentence: str | None


class Items(BaseModel):
    total: int
    items: list[Item]


class Group(NamedTuple):
    """Items in a row that lie in one sentence, with that sentence as HTML; or one item that lies in none."""

    items: list[QueryItem]
    html: str


@router.get("/query.json", response_model=Items)
def query(
    request: Request,
    caller: Who,
    chosen: Chosen,
    q: Expression = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> QueryResult:
    """The items that an expression gives on the chosen texts."""
    return _run(request, caller, chosen, q, limit, offset, sentences=False)


@router.get("/query", response_class=HTMLResponse)
def query_page(
    request: Request,
    caller: Who,
    chosen: Chosen,
    q: Expression = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> HTMLResponse:
    result = problem = None
    try:
        if q.strip():
            result = _run(request, caller, chosen, q, limit, offset, sentences=True)
    except (UsageError, LimitError) as error:
        problem = error
    return render(
        request,
        "query.html",
        status=status_of(problem) if problem else 200,
        q=q,
        chosen=chosen,
        problem=problem,
        result=result,
        groups=list(_groups(caller.archive, result.items)) if result else [],
        functions=sorted(FUNCTIONS),
        limit=limit,
        offset=offset,
    )


def _run(
    request: Request,
    caller: Who,
    chosen: TextFilter,
    q: str,
    limit: int,
    offset: int,
    sentences: bool,
) -> QueryResult:
    run = caller.archive.xpath
    if caller.is_owner and is_deliberate(request):
        run = caller.archive.query
    elif caller.is_owner:
        # XQuery can write files and start programs, so a link that someone sent must not run it.
        try:
            guarded(q)
        except QueryError:
            raise UsageError(
                "this is more than XPath, and it came from a link: read it, then press Run"
            ) from None
    return run(q, limit=limit, offset=offset, sentences=sentences, **chosen.arguments)


def _groups(archive: Archive, items: list[QueryItem]) -> Iterator[Group]:
    for (corpus, text, xml), run in itertools.groupby(
        items, lambda item: (item.corpus, item.text, item.sentence_xml)
    ):
        if corpus and text and xml:
            yield Group(
                list(run), render_sentences([Line(place_of(archive.text_info(corpus, text)), xml)])
            )
        else:
            yield from (Group([item], "") for item in run)
