"""A text in its five views, and a sentence on a page of its own."""

from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse, PlainTextResponse
from pydantic import BaseModel

from glossbase.app.web.access import Visible
from glossbase.app.web.addresses import absolute, address, place_of, text_address
from glossbase.app.web.citation import citation, dublin_core
from glossbase.app.web.media import SentenceId, is_video
from glossbase.app.web.pages import render
from glossbase.app.web.schemas import TextSummary
from glossbase.archive import Archive
from glossbase.render.views.fragments import Line, Place, Rendering, render_sentences, render_text
from glossbase.render.views.tiers import View
from glossbase.render.views.units import Sentence, Value, sentence_of, values_of
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import Element, parse_stored, serialise

router = APIRouter(tags=["texts"])


class Text(BaseModel):
    text: TextSummary
    citation: str
    values: list[Value]
    sentences: list[Sentence]


class CitedSentence(BaseModel):
    text: TextSummary
    citation: str
    sentence: Sentence


# A twin comes before its page, whose last parameter would take in the “.json”.
@router.get("/texts/{corpus}/{id}.json")
def text(request: Request, archive: Visible, corpus: str, id: str) -> Text:
    """A text with every tier of every sentence."""
    info, stored = archive.text_info(corpus, id), archive.text(corpus, id)
    return Text(
        text=TextSummary.of(info),
        citation=citation(info, absolute(request, text_address(corpus, id))),
        values=values_of(stored),
        sentences=[sentence_of(element) for element in stored.iterchildren("S")],
    )


@router.get("/texts/{corpus}/{id}", response_class=HTMLResponse)
def text_page(
    request: Request,
    archive: Visible,
    corpus: str,
    id: str,
    view: View | None = None,
    tier: Annotated[
        list[str] | None, Query(description="A tier to show, such as translation:en")
    ] = None,
) -> HTMLResponse:
    info = archive.text_info(corpus, id)
    url = absolute(request, text_address(corpus, id))
    return render(
        request,
        "text.html",
        text=info,
        place=(place := place_of(info)),
        rendering=_rendering(
            archive.file(info.stored), place, view, frozenset(tier) if tier else None
        ),
        video=is_video(archive, info),
        citation=citation(info, url),
        dublin_core=dublin_core(info, url),
        formats=archive.export_formats("texts"),
    )


@router.get("/texts/{corpus}/{id}/sentence.json")
def sentence(
    request: Request, archive: Visible, corpus: str, id: str, s: SentenceId
) -> CitedSentence:
    """One sentence, and how to cite it."""
    info, element = archive.text_info(corpus, id), archive.sentence(corpus, id, s)
    return CitedSentence(
        text=TextSummary.of(info),
        citation=_cite(request, info, element),
        sentence=sentence_of(element),
    )


@router.get("/texts/{corpus}/{id}/sentence", response_class=HTMLResponse)
def sentence_page(
    request: Request, archive: Visible, corpus: str, id: str, s: SentenceId
) -> HTMLResponse:
    info, element = archive.text_info(corpus, id), archive.sentence(corpus, id, s)
    return render(
        request,
        "sentence.html",
        text=info,
        place=(place := place_of(info)),
        sentence=sentence_of(element),
        html=render_sentences([Line(place, serialise(element).decode())], every_tier=True),
        before=next((other.get("id") for other in element.itersiblings("S", preceding=True)), None),
        after=next((other.get("id") for other in element.itersiblings("S")), None),
        video=is_video(archive, info),
        citation=_cite(request, info, element),
        dublin_core=dublin_core(info, absolute(request, place.page)),
        examples={
            package: archive.example(corpus, id, s, package) for package in ("gb4e", "expex")
        },
    )


@router.get("/texts/{corpus}/{id}/sentence.tex", response_class=PlainTextResponse)
def sentence_as_latex(
    archive: Visible,
    corpus: str,
    id: str,
    s: SentenceId,
    package: Literal["gb4e", "expex"] = "gb4e",
) -> str:
    """One sentence as a numbered example."""
    return archive.example(corpus, id, s, package)


def render_ahead(archive: Archive) -> None:
    """Render the dozen texts that a first reader would wait longest for, but for any too large to keep."""
    slow = (text for text in archive.texts() if 500 < text.words < 10_000)
    for text in sorted(slow, key=lambda text: -text.words)[:12]:
        _rendering(archive.file(text.stored), place_of(text), None, None)


@lru_cache(maxsize=24)
def _rendering(
    stored: Path, place: Place, view: View | None, keys: frozenset[str] | None
) -> Rendering:
    """A stored file never changes, and the caller has already been allowed to see it."""
    return render_text(parse_stored(stored.read_bytes()), place, view, keys)


def _cite(request: Request, text: TextInfo, sentence: Element) -> str:
    id, who = sentence.get("id", ""), sentence.get("who", "")
    names = {
        speaker.get("id"): speaker.text
        for speaker in sentence.getroottree().iterfind("HEADER/SPEAKER")
    }
    url = absolute(request, address(f"{text_address(text.corpus, text.id)}/sentence", s=id))
    return citation(text, url, id, names.get(who) or who)
