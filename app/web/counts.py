"""Frequency lists, collocates, and where hits fall in each text."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from glossbase.app.web.access import Visible
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.pattern_form import exactly
from glossbase.app.web.search_parameters import Asked, Question
from glossbase.results import Collocate, FrequencyResult, Spread
from glossbase.store.errors import LimitError, UsageError

router = APIRouter(tags=["counts"])
PLOT_WIDTH = 600
Unit = Annotated[
    str, Query(max_length=100, description="word, morph, gloss, class or another attribute")
]
Span = Annotated[int, Query(ge=0, le=20, description="How many words on this side count")]
By = Annotated[
    str, Query(max_length=100, description="Count apart by corpus, text, speaker or any metadata")
]
Least = Annotated[
    int, Query(ge=1, le=10**6, description="Leave out collocates that are rarer than this")
]


@router.get("/frequency.json")
def frequency(
    archive: Visible,
    asked: Asked,
    unit: Unit = "word",
    by: By = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> FrequencyResult:
    """The commonest values in the chosen texts, or among a search's hits."""
    flags = asked.flags if asked.pattern or any(asked.switches.values()) else None
    return archive.freq(
        unit,
        pattern=asked.pattern or None,
        by=by or None,
        flags=flags,
        limit=limit,
        offset=offset,
        **asked.chosen.arguments,
    )


@router.get("/frequency", response_class=HTMLResponse)
def frequency_page(
    request: Request,
    archive: Visible,
    asked: Asked,
    unit: Unit = "word",
    by: By = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> HTMLResponse:
    options = {"unit": unit, "by": by, "limit": limit, "offset": offset}
    return _page(
        request,
        asked,
        "frequency.html",
        lambda: frequency(archive, asked, unit, by, limit, offset),
        options,
    )


@router.get("/collocates.json")
def collocates(
    archive: Visible,
    asked: Asked,
    unit: Unit = "word",
    left: Span = 3,
    right: Span = 3,
    minimum: Least = 1,
    limit: Limit = 50,
) -> list[Collocate]:
    """What stands near a search's hits, the most strongly associated first."""
    return archive.collocates(
        asked.pattern,
        unit=unit,
        left=left,
        right=right,
        minimum=minimum,
        flags=asked.flags,
        limit=limit,
        **asked.chosen.arguments,
    )


@router.get("/collocates", response_class=HTMLResponse)
def collocates_page(
    request: Request,
    archive: Visible,
    asked: Asked,
    unit: Unit = "word",
    left: Span = 3,
    right: Span = 3,
    minimum: Least = 1,
    limit: Limit = 50,
) -> HTMLResponse:
    def find() -> list[Collocate]:
        return collocates(archive, asked, unit, left, right, minimum, limit)

    return _page(
        request,
        asked,
        "collocates.html",
        find,
        {"unit": unit, "left": left, "right": right, "minimum": minimum},
    )


@router.get("/spread.json")
def spread(archive: Visible, asked: Asked) -> list[Spread]:
    """The place of each hit in each text, in words."""
    return archive.spread(asked.pattern, flags=asked.flags, **asked.chosen.arguments)


@router.get("/spread", response_class=HTMLResponse)
def spread_page(
    request: Request, archive: Visible, asked: Asked, limit: Limit = 100, offset: Offset = 0
) -> HTMLResponse:
    def title(row: Spread) -> str:
        return archive.text_info(row.corpus, row.text).title or row.text

    options = {
        "limit": limit,
        "offset": offset,
        "title": title,
        "ticks": _ticks,
        "width": PLOT_WIDTH,
    }
    return _page(request, asked, "spread.html", lambda: spread(archive, asked), options)


def _ticks(row: Spread) -> str:
    """An SVG path with a stroke wherever there is a hit."""
    places = {int((position + 0.5) * PLOT_WIDTH / max(row.words, 1)) for position in row.positions}
    return "".join(f"M{place} 0v1" for place in sorted(places))


def _page(
    request: Request,
    asked: Question,
    template: str,
    find: Callable[[], object],
    options: dict[str, Any],
) -> HTMLResponse:
    try:
        found = find()
    except (UsageError, LimitError) as error:
        return asked.page(
            request,
            "search.html",
            error if asked.pattern or "unit" in options else None,
            examples=[],
        )
    return asked.page(request, template, None, found=found, exactly=exactly, **options)
