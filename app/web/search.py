"""The concordance, and what helps to type a search."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from glossbase.app.web.access import Visible
from glossbase.app.web.addresses import address, place_of
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.pattern_form import Built, exactly
from glossbase.app.web.schemas import Hits
from glossbase.app.web.search_parameters import Asked, Question
from glossbase.app.web.text_filter import Chosen, TextFilter
from glossbase.archive import Archive
from glossbase.render.views.fragments import Line, render_concordance
from glossbase.results import Hit, SearchResult
from glossbase.store.errors import LimitError, UsageError

router = APIRouter(tags=["search"])
Sort = Literal["", "left", "match", "right"]
Glosses = Annotated[bool, Query(description="Give the gloss of each word of a line")]


@router.get("/search.json", response_model=Hits, response_model_exclude_unset=True)
def search(
    archive: Visible,
    asked: Asked,
    sort: Sort = "",
    glosses: Glosses = False,
    limit: Limit = 50,
    offset: Offset = 0,
) -> dict[str, Any]:
    """The exact number of hits, and one page of them."""
    return _hits(archive, asked, sort, glosses, limit, offset, xml=False).as_json()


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
        return asked.page(
            request, "search.html", None, examples=list(_examples(archive, asked.chosen))
        )
    try:
        result = _hits(archive, asked, sort, glosses, limit, offset, xml=True)
    except (UsageError, LimitError) as error:
        return asked.page(request, "search.html", error, examples=[])
    return asked.page(
        request,
        "concordance.html",
        None,
        total=result.total,
        html=render_concordance(line_of(archive, hit) for hit in result.hits),
        next_steps=[] if result.total else _next_steps(archive, asked),
        formats=archive.export_formats("hits"),
        sort=sort,
        glosses=glosses,
        limit=limit,
        offset=offset,
    )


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
    archive: Archive, asked: Question, sort: Sort, glosses: bool, limit: int, offset: int, xml: bool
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


def line_of(archive: Archive, hit: Hit) -> Line:
    place = place_of(archive.text_info(hit.corpus, hit.text))
    return Line(
        place,
        hit.xml or "<S/>",
        hit.word,
        hit.length,
        (hit.left, hit.match, hit.right),
        hit.words,
        hit.glosses,
    )


def _next_steps(archive: Archive, asked: Question) -> list[tuple[str, str, int]]:
    """Wider searches that do find something: a label, an address and the number of hits."""
    steps = []
    for label, wider in _wider(asked):
        try:
            total = archive.count(wider.pattern, flags=wider.flags, **wider.chosen.arguments)
        except LimitError:
            break
        except UsageError:
            continue
        if total:
            steps.append((label, address("/search", wider.parameters), total))
    return steps


def _wider(asked: Question) -> Iterator[tuple[str, Question]]:
    strict = [name for name in asked.switches if name[0] not in asked.flags]
    for name in strict:
        yield f"Ignore {name}", asked.changed(**{name: "ignore"})
    if len(strict) > 1:
        yield (
            f"Ignore {', '.join(strict[:-1])} and {strict[-1]}",
            asked.changed(**dict.fromkeys(strict, "ignore")),
        )
    if asked.chosen.pairs:
        yield "Search all texts", asked.changed(chosen=TextFilter())
    if not asked.is_plain or "*" in asked.pattern:
        return
    if " " not in asked.pattern:
        yield "Words that contain it", asked.changed(q=f"*{asked.pattern}*")
        yield "As a morpheme", asked.changed(q=exactly("morph", asked.pattern), case="ignore")
    yield "As a gloss", asked.changed(q=exactly("gloss", asked.pattern), case="ignore")
    yield (
        "In the translations",
        asked.changed(q=f"<s> [] :: {exactly('translation', asked.pattern)[1:-1]}"),
    )


def _examples(archive: Archive, chosen: TextFilter) -> Iterator[tuple[str, str]]:
    """Searches that find something in these texts, to start from."""
    words, morphs, glosses = (
        archive.complete("", unit=unit, limit=2, **chosen.arguments) for unit in _EXAMPLE_UNITS
    )
    for word in words[:1]:
        yield word, "A word, in any letter case. Several words find a phrase."
        yield f"{word[:2]}*", "Words that start with these letters."
    for morph in morphs[:1]:
        yield exactly("morph", morph), "Words with this morpheme."
    for gloss in glosses[:1]:
        yield exactly("gloss", gloss), "Words with this gloss."
    if len(words) > 1:
        yield (
            f"{exactly('word', words[0])} near/3 {exactly('word', words[1])}",
            "Two words, with at most 3 between.",
        )


_EXAMPLE_UNITS = ("word", "morph", "gloss")
