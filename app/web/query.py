"""The query page: XPath for everyone, and full XQuery for the owner."""

import itertools
from collections.abc import Callable, Iterator
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from glossbase import Archive
from glossbase.app.web.access import Caller, Who, is_deliberate
from glossbase.app.web.addresses import place_of
from glossbase.app.web.errors import status_of
from glossbase.app.web.pages import render
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.search_parameters import MISTAKES
from glossbase.app.web.text_filter import Chosen
from glossbase.queries.xpath.guard import is_allowed
from glossbase.queries.xpath.rewriting import FUNCTIONS, TYPES
from glossbase.queries.xpath.slips.corrections import TRY
from glossbase.render.views.fragments import Line, render_sentences
from glossbase.results import QueryItem, QueryResult
from glossbase.store.errors import QueryError, UsageError
from glossbase.store.model.text import parse_stored, serialise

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
    used_index: bool = Field(description="Whether an index found the matches")
    warnings: list[str] = Field(description="Why the result may not be what was meant")


class Group(NamedTuple):
    """Items in a row that lie in one sentence, with that sentence as HTML.

    An item that lies in no sentence is a group of its own, with no HTML.
    """

    items: list[QueryItem]
    html: str


class Advice(NamedTuple):
    """A hint or a warning, and the corrected expression that it ends with, if any."""

    lines: list[str]
    correction: str = ""
    can_be_link: bool = False
    """A link on this page runs as the owner's XQuery, so only plain XPath is made one."""

    @classmethod
    def of(cls, text: str) -> "Advice":
        lines = []
        correction = ""
        for line in text.splitlines():
            if line.startswith(TRY):
                correction = line.removeprefix(TRY)
            else:
                lines.append(line)
        return cls(lines, correction, bool(correction) and is_allowed(correction))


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
    run = _runner(request, caller, q)
    return run(q, limit=limit, offset=offset, sentences=False, **chosen.arguments)


@router.get("/query", response_class=HTMLResponse)
def query_page(
    request: Request,
    caller: Who,
    chosen: Chosen,
    q: Expression = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> HTMLResponse:
    result = None
    problem = None
    groups = []
    advice = []
    if q.strip():
        try:
            run = _runner(request, caller, q)
            result = run(q, limit=limit, offset=offset, sentences=True, **chosen.arguments)
        except MISTAKES as error:
            problem = error
        else:
            groups = list(_groups(caller.archive, result.items))
            advice = [Advice.of(warning) for warning in result.warnings]
    if isinstance(problem, QueryError) and problem.hint:
        advice = [Advice.of(problem.hint)]
        problem = QueryError(problem.cause, problem.query, problem.line, problem.column)
    return render(
        request,
        "query.html",
        status=status_of(problem),
        q=q,
        chosen=chosen,
        problem=problem,
        result=result,
        groups=groups,
        advice=advice,
        functions=sorted(FUNCTIONS | TYPES),
        limit=limit,
        offset=offset,
    )


def _runner(request: Request, caller: Caller, q: str) -> Callable[..., QueryResult]:
    """The archive's method that this request may run `q` with: guarded XPath, or full XQuery."""
    if not caller.is_owner:
        return caller.archive.xpath
    if is_deliberate(request):
        return caller.archive.query
    # XQuery can write files and start programs, so a link that someone sent must not run it.
    if not is_allowed(q):
        raise UsageError(
            "this is more than XPath, and it came from a link: read it, then press Run"
        )
    return caller.archive.xpath


def _groups(archive: Archive, items: list[QueryItem]) -> Iterator[Group]:
    by_sentence = itertools.groupby(items, lambda item: (item.corpus, item.text, item.sentence_xml))
    for (corpus, text, xml), in_a_row in by_sentence:
        if corpus and text and xml:
            place = place_of(archive.text_info(corpus, text))
            in_sentence = list(in_a_row)
            html = render_sentences([Line(place, _with_matches(xml, in_sentence))])
            yield Group(in_sentence, html)
        else:
            for item in in_a_row:
                yield Group([item], html="")


def _with_matches(xml: str, items: list[QueryItem]) -> str:
    """A sentence, marked for the stylesheet at each word and morpheme that an item lies in."""
    sentence = parse_stored(xml)
    words = sentence.findall("W")
    for item in items:
        if item.word is None:
            continue
        word = words[item.word]
        word.set("matched", "true")
        if item.morpheme is not None:
            word.findall("M")[item.morpheme].set("matched", "true")
    return serialise(sentence).decode()
