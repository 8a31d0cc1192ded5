"""The concordance, and what helps to type a search."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse, JSONResponse

from glossbase import Archive
from glossbase.app.web.access import Visible
from glossbase.app.web.addresses import place_of
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.pattern_form import Built
from glossbase.app.web.schemas import Hits
from glossbase.app.web.search_hints import examples, next_step
from glossbase.app.web.search_parameters import MISTAKES, Asked, ExampleSearch, Question
from glossbase.app.web.text_filter import Chosen
from glossbase.render.views.fragments import Line, Place, render_concordance
from glossbase.results import Hit, SearchResult
from glossbase.store.errors import SettingsError

router = APIRouter(tags=["search"])
Sort = Literal["", "left", "match", "right"]
Glosses = Annotated[bool, Query(description="Give the gloss of each word of a line")]


@router.get("/search.json", response_model=Hits)
def search(
    archive: Visible,
    asked: Asked,
    sort: Sort = "",
    glosses: Glosses = False,
    limit: Limit = 50,
    offset: Offset = 0,
) -> JSONResponse:
    """The exact number of hits, and one page of them."""
    result = _hits(archive, asked, sort=sort, glosses=glosses, limit=limit, offset=offset)
    # FastAPI would check a dictionary against `Hits` field by field, in another thread.
    return JSONResponse(result.as_json())


@router.get("/search", response_class=HTMLResponse)
def search_page(
    request: Request,
    archive: Visible,
    asked: Asked,
    sort: Sort = "",
    glosses: Glosses = False,
    limit: Limit = 50,
    offset: Offset = 0,
) -> HTMLResponse:
    if not asked.pattern:
        return asked.form_page(request, examples=_examples(archive, asked))
    try:
        result = _hits(
            archive, asked, sort=sort, glosses=glosses, limit=limit, offset=offset, xml=True
        )
    except MISTAKES as error:
        return asked.form_page(request, problem=error)
    if not result.total:
        return _no_hits_page(request, archive, asked)
    return asked.page(
        request,
        "concordance.html",
        total=result.total,
        html=render_hits(archive, result.hits),
        formats=archive.export_formats("hits"),
        sort=sort,
        glosses=glosses,
        limit=limit,
        offset=offset,
    )


def _examples(archive: Archive, asked: Question) -> list[ExampleSearch]:
    try:
        return list(examples(archive, asked.chosen))
    except SettingsError:
        # The form must still be shown, so that another corpus can be chosen.
        return []


def _no_hits_page(request: Request, archive: Archive, asked: Question) -> HTMLResponse:
    hints = archive.hints(asked.pattern, flags=asked.flags, **asked.chosen.arguments)
    steps = [next_step(hint, asked.chosen) for hint in hints.offers]
    return asked.page(request, "no_hits.html", next_steps=steps, hints=hints)


@router.get("/pattern.json")
def pattern(built: Built) -> dict[str, str]:
    """The pattern that the form builds."""
    return {"pattern": built.pattern()}


@router.get("/complete.json")
def complete(
    archive: Visible,
    chosen: Chosen,
    prefix: Annotated[str, Query(max_length=200)] = "",
    unit: Literal["word", "morph", "gloss", "class"] = "word",
    limit: Limit = 10,
) -> list[str]:
    """The words, morphemes, glosses or classes that start with `prefix`."""
    return archive.complete(prefix, unit=unit, limit=limit, **chosen.arguments)


@router.get("/letters.json")
def letters(archive: Visible, chosen: Chosen) -> list[str]:
    """The special letters of the chosen texts."""
    return archive.letters(**chosen.arguments)


def _hits(
    archive: Archive,
    asked: Question,
    *,
    sort: Sort,
    glosses: bool,
    limit: int,
    offset: int,
    xml: bool = False,
) -> SearchResult:
    return archive.search(
        asked.pattern,
        flags=asked.flags,
        sort=sort or None,
        glosses=glosses,
        limit=limit,
        offset=offset,
        xml=xml,
        **asked.chosen.arguments,
    )


def render_hits(archive: Archive, hits: list[Hit]) -> str:
    """The concordance, as HTML, of hits that were found with `xml=True`."""
    texts = {(hit.corpus, hit.text) for hit in hits}
    places = {text: place_of(archive.text_info(*text)) for text in texts}
    return render_concordance(_line_of(hit, places[hit.corpus, hit.text]) for hit in hits)


def _line_of(hit: Hit, place: Place) -> Line:
    return Line(
        place,
        hit.xml or "<S/>",
        word=hit.word,
        length=hit.length,
        context=(hit.left, hit.match, hit.right),
        words=hit.words,
        glosses=hit.glosses,
    )
