"""The catalogue: corpora and texts, under the filter that searches then use."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse
from pydantic import BaseModel

from glossbase.app.web.access import Visible
from glossbase.app.web.pages import named_language, render
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.schemas import TextSummary
from glossbase.app.web.text_filter import Chosen
from glossbase.archive import Archive
from glossbase.store.errors import UsageError
from glossbase.store.model.records import TextInfo

router = APIRouter(tags=["catalogue"])
Order = Literal["", "title", "date", "words", "duration"]


class Totals(BaseModel):
    texts: int
    sentences: int
    words: int
    morphemes: int
    duration: float
    recorded: int
    languages: list[str]

    @classmethod
    def of(cls, texts: Sequence[TextInfo]) -> "Totals":
        return cls(
            texts=len(texts),
            sentences=sum(text.sentences for text in texts),
            words=sum(text.words for text in texts),
            morphemes=sum(text.morphemes for text in texts),
            duration=round(sum(text.duration for text in texts), 3),
            recorded=sum(text.recording is not None for text in texts),
            languages=[code for code, _ in Counter(text.language for text in texts).most_common()],
        )


class CorpusSummary(Totals):
    name: str
    entries: int


class Catalogue(BaseModel):
    totals: Totals
    corpora: list[CorpusSummary]
    texts: list[TextSummary]


@router.get("/index.json")
def catalogue(
    archive: Visible, chosen: Chosen, sort: Order = "", limit: Limit = 1000, offset: Offset = 0
) -> Catalogue:
    """The corpora and texts that pass the filter."""
    texts = _sorted(archive.texts(**chosen.arguments), sort)
    page = [TextSummary.of(text) for text in texts[offset : offset + limit]]
    return Catalogue(totals=Totals.of(texts), corpora=_corpora(archive, chosen, texts), texts=page)


@router.get("/", response_class=HTMLResponse)
def catalogue_page(
    request: Request,
    archive: Visible,
    chosen: Chosen,
    sort: Order = "",
    limit: Limit = 100,
    offset: Offset = 0,
) -> HTMLResponse:
    problem = None
    try:
        found = catalogue(archive, chosen, sort, limit, offset)
    except UsageError as error:
        problem, found = error, Catalogue(totals=Totals.of([]), corpora=[], texts=[])
    return render(
        request,
        "catalogue.html",
        status=400 if problem else 200,
        problem=problem,
        found=found,
        chosen=chosen,
        facets=_facets(archive.texts(corpus=chosen.corpora or None)),
        selections=[(name, name) for name in archive.selections()],
        formats=archive.export_formats("texts"),
        sort=sort,
        limit=limit,
        offset=offset,
    )


def _corpora(archive: Archive, chosen: Chosen, texts: Sequence[TextInfo]) -> list[CorpusSummary]:
    """A corpus that holds only a dictionary is listed until a filter asks something of its texts."""
    filtered = any(name != "corpus" for name, _ in chosen.pairs)
    summaries = []
    for corpus in archive.corpora():
        own = [text for text in texts if text.corpus == corpus.name]
        if own or (not filtered and corpus.name in (chosen.corpora or [corpus.name])):
            entries = sum(dictionary.entries for dictionary in corpus.dictionaries)
            summaries.append(
                CorpusSummary(name=corpus.name, entries=entries, **vars(Totals.of(own)))
            )
    return summaries


def _sorted(texts: list[TextInfo], order: Order) -> list[TextInfo]:
    if order == "title":
        return sorted(texts, key=lambda text: (text.title or text.id).casefold())
    if order == "date":
        return sorted(
            texts, key=lambda text: (not text.metadata.get("date"), text.metadata.get("date", []))
        )
    return sorted(texts, key=lambda text: -getattr(text, order)) if order else texts


def _facets(texts: Sequence[TextInfo]) -> dict[str, list[tuple[str, str]]]:
    """The values that each menu of the filter offers, with their labels."""
    facets = {
        "language": [(code, named_language(code)) for code in {text.language for text in texts}]
    }
    for name in ("speaker", "genre"):
        facets[name] = [
            (value, value)
            for value in {value for text in texts for value in text.metadata.get(name, ())}
        ]
    return {
        name: sorted(options, key=lambda option: option[1].casefold())
        for name, options in facets.items()
    }
