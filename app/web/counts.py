"""Frequency lists, collocates, and where hits fall in each text."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from glossbase.app import frequency_notes
from glossbase.app.web.access import Visible
from glossbase.app.web.count_links import Links
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.search_parameters import FLAGS, MISTAKES, Asked, Question
from glossbase.results import Collocate, FrequencyResult, Spread
from glossbase.shared.arguments import Choice

router = APIRouter(tags=["counts"])
PLOT_WIDTH = 600
Unit = Annotated[
    str, Query(max_length=100, description="word, morph, gloss, class or another attribute")
]
Span = Annotated[int, Query(ge=0, le=20, description="How many words on this side count")]
By = Annotated[
    str, Query(max_length=100, description="Count apart by corpus, text, speaker or any metadata")
]
Words = Annotated[bool, Query(description="Count words, as a search does, and not their morphemes")]
Least = Annotated[
    int, Query(ge=1, le=1_000_000, description="Leave out collocates that are rarer than this")
]


@router.get("/frequency.json")
def frequency(
    archive: Visible,
    asked: Asked,
    unit: Unit = "word",
    by: By = "",
    limit: Limit = 50,
    offset: Offset = 0,
    *,
    words: Words = False,
) -> FrequencyResult:
    """The commonest values in the chosen texts, or among a search's hits."""
    return archive.freq(
        unit,
        pattern=asked.pattern or None,
        by=by or None,
        flags=_flags(asked),
        words=words,
        limit=limit,
        offset=offset,
        **asked.chosen.arguments,
    )


def _flags(asked: Question) -> str | None:
    """Values count as one only if a switch says so, though plain words are found in any case."""
    if not any(asked.switches.values()):
        return None
    if asked.pattern:
        return asked.flags
    return "".join(FLAGS[name] for name, switch in asked.switches.items() if switch == "ignore")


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
    try:
        found = frequency(archive, asked, unit=unit, by=by, limit=limit, offset=offset)
    except MISTAKES as error:
        return asked.form_page(request, problem=error)
    flags = _flags(asked)
    choice = Choice(**asked.chosen.arguments)
    in_words = None
    if not asked.pattern:
        in_words = frequency_notes.in_words(
            archive, unit, found.rows, by=by or None, flags=flags, choice=choice
        )
    return asked.page(
        request,
        "frequency.html",
        found=found,
        in_words=in_words,
        overlap=frequency_notes.overlap(archive, by, choice),
        links=Links(archive, asked.chosen, unit, flags=flags or "", by=by),
        unit=unit,
        by=by,
        limit=limit,
        offset=offset,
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
    try:
        found = collocates(
            archive, asked, unit=unit, left=left, right=right, minimum=minimum, limit=limit
        )
    except MISTAKES as error:
        return asked.form_page(request, problem=error)
    return asked.page(
        request,
        "collocates.html",
        found=found,
        links=Links(archive, asked.chosen, unit),
        unit=unit,
        left=left,
        right=right,
        minimum=minimum,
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

    try:
        found = spread(archive, asked)
    except MISTAKES as error:
        # If nothing was typed yet, there is no mistake to show.
        problem = error if asked.pattern else None
        return asked.form_page(request, problem=problem)
    return asked.page(
        request,
        "spread.html",
        found=found,
        limit=limit,
        offset=offset,
        title=title,
        ticks=_ticks,
        width=PLOT_WIDTH,
    )


def _ticks(row: Spread) -> str:
    """An SVG path with a stroke wherever there is a hit."""
    words = max(row.words, 1)
    places = set()
    for position in row.positions:
        middle_of_word = position + 0.5
        places.add(int(middle_of_word * PLOT_WIDTH / words))
    return "".join(f"M{place} 0v1" for place in sorted(places))
