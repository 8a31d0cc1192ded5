"""A text in its five views, and a sentence on a page of its own."""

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
from glossbase.render.views.fragments import Line, render_sentences, render_text
from glossbase.render.views.tiers import View
from glossbase.render.views.units import Sentence, Value, sentence_of, values_of
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import Element, serialise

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
    info = archive.text_info(corpus, id)
    stored = archive.text(corpus, id)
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
    place = place_of(info)
    url = absolute(request, text_address(corpus, id))
    stored = archive.file(info.stored).read_bytes()
    return render(
        request,
        "text.html",
        text=info,
        place=place,
        rendering=render_text(stored, place, view, tier or None),
        video=is_video(archive, info),
        citation=citation(info, url),
        dublin_core=dublin_core(info, url),
        formats=archive.export_formats("texts", corpus=info.corpus, text=info.id),
    )


@router.get("/texts/{corpus}/{id}/sentence.json")
def sentence(
    request: Request, archive: Visible, corpus: str, id: str, s: SentenceId
) -> CitedSentence:
    """One sentence, and how to cite it."""
    info = archive.text_info(corpus, id)
    element = archive.sentence(corpus, id, s)
    return CitedSentence(
        text=TextSummary.of(info),
        citation=_cite(request, info, element),
        sentence=sentence_of(element),
    )


@router.get("/texts/{corpus}/{id}/sentence", response_class=HTMLResponse)
def sentence_page(
    request: Request, archive: Visible, corpus: str, id: str, s: SentenceId
) -> HTMLResponse:
    info = archive.text_info(corpus, id)
    element = archive.sentence(corpus, id, s)
    place = place_of(info)
    line = Line(place, serialise(element).decode())
    examples = {package: archive.example(corpus, id, s, package) for package in ("gb4e", "expex")}
    return render(
        request,
        "sentence.html",
        text=info,
        place=place,
        sentence=sentence_of(element),
        html=render_sentences([line], every_tier=True),
        before=_neighbours_id(element, preceding=True),
        after=_neighbours_id(element, preceding=False),
        video=is_video(archive, info),
        citation=_cite(request, info, element),
        dublin_core=dublin_core(info, absolute(request, place.page)),
        examples=examples,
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


def _neighbours_id(sentence: Element, *, preceding: bool) -> str | None:
    neighbour = next(sentence.itersiblings("S", preceding=preceding), None)
    if neighbour is None:
        return None
    return neighbour.get("id")


def _cite(request: Request, text: TextInfo, sentence: Element) -> str:
    id = sentence.get("id", "")
    page = address(f"{text_address(text.corpus, text.id)}/sentence", s=id)
    return citation(text, absolute(request, page), sentence=id, speaker=_speaker_of(sentence))


def _speaker_of(sentence: Element) -> str:
    """The speaker's name from the text's header, or else the sentence's own code for them."""
    speakers = sentence.getroottree().iterfind("HEADER/SPEAKER")
    names = {speaker.get("id"): speaker.text for speaker in speakers}
    who = sentence.get("who", "")
    return names.get(who) or who
