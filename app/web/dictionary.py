"""The dictionary: by letter, searched both ways, an entry with its occurrences, and the side panel of a text."""

from dataclasses import asdict
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from glossbase.app.web.access import Visible
from glossbase.app.web.entry_views import entry_address, render_entries, render_terms
from glossbase.app.web.pages import render
from glossbase.app.web.paging import Limit, Offset
from glossbase.app.web.search import line_of
from glossbase.archive import Archive
from glossbase.entries import Entry, Suggestion
from glossbase.linking import LONGEST_WORD
from glossbase.render.views.fragments import render_concordance

router = APIRouter(tags=["dictionary"])
Text = Annotated[str, Query(max_length=200)]
By = Literal["form", "meaning"]
Classes = Annotated[list[str] | None, Query(alias="class", description="The morpheme's classes")]


def _entries(
    archive: Archive, corpus: str, q: str, by: By, letter: str, limit: int, offset: int
) -> tuple[int, list[Entry]]:
    if not q.strip():
        return archive.browse(
            corpus, letter or archive.initials(corpus)[0], limit=limit, offset=offset
        )
    found = (archive.lookup_prefix if by == "form" else archive.lookup_meaning)(q, corpus)
    return len(found), found[offset : offset + limit]


def _page(
    request: Request, archive: Archive, corpus: str, template: str, **context: Any
) -> HTMLResponse:
    shared: dict[str, Any] = {
        "corpus": corpus,
        "q": "",
        "by": "form",
        "formats": archive.export_formats("dictionary"),
    }
    return render(request, template, **shared | context)


@router.get("/dictionary/{corpus}.json")
def entries(
    archive: Visible,
    corpus: str,
    q: Text = "",
    by: By = "form",
    letter: Text = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> dict[str, Any]:
    """The entries under a letter; or those with a form that starts with `q`, or with that meaning."""
    total, found = _entries(archive, corpus, q, by, letter, limit, offset)
    return {
        "letters": archive.initials(corpus),
        "total": total,
        "entries": [entry.as_json() for entry in found],
    }


@router.get("/dictionary/{corpus}", response_class=HTMLResponse)
def entries_page(
    request: Request,
    archive: Visible,
    corpus: str,
    q: Text = "",
    by: By = "form",
    letter: Text = "",
    limit: Limit = 50,
    offset: Offset = 0,
) -> HTMLResponse:
    (total, found), letters = (
        _entries(archive, corpus, q, by, letter, limit, offset),
        archive.initials(corpus),
    )
    return _page(
        request,
        archive,
        corpus,
        "dictionary.html",
        q=q,
        by=by,
        letters=letters,
        letter="" if q else letter or letters[0],
        total=total,
        html=render_entries(archive, found),
        limit=limit,
        offset=offset,
    )


@router.get("/dictionary/{corpus}/entry.json")
def entry(
    archive: Visible, corpus: str, id: Text, dictionary: Text = "", limit: Limit = 20
) -> dict[str, Any]:
    """An entry, and its occurrences in the texts under all its stems."""
    found = archive.entry(corpus, id, dictionary or None)
    return found.as_json() | {
        "occurrences": archive.search(found.pattern, corpus=corpus, limit=limit).as_json()
    }


@router.get("/dictionary/{corpus}/entry", response_class=HTMLResponse)
def entry_page(
    request: Request,
    archive: Visible,
    corpus: str,
    id: Text,
    dictionary: Text = "",
    limit: Limit = 20,
) -> HTMLResponse:
    found = archive.entry(corpus, id, dictionary or None)
    result = archive.search(found.pattern, corpus=corpus, limit=limit, xml=True)
    lines = render_concordance(line_of(archive, hit) for hit in result.hits)
    return _page(
        request,
        archive,
        corpus,
        "entry.html",
        entry=found,
        html=render_entries(archive, [found]),
        result=result,
        lines=lines,
    )


@router.get("/dictionary/{corpus}/index.json")
def index(archive: Visible, corpus: str, language: Text = "", letter: Text = "") -> dict[str, Any]:
    """The terms of the reverse index under a letter."""
    initials, language, letter = _place_in_index(archive, corpus, language, letter)
    terms = archive.reverse_index(corpus, letter, language)
    return {
        "letters": initials,
        "terms": [{"term": item.term, "entries": [e.id for e in item.entries]} for item in terms],
    }


@router.get("/dictionary/{corpus}/index", response_class=HTMLResponse)
def index_page(
    request: Request, archive: Visible, corpus: str, language: Text = "", letter: Text = ""
) -> HTMLResponse:
    initials, language, letter = _place_in_index(archive, corpus, language, letter)
    html = render_terms(archive.reverse_index(corpus, letter, language))
    return _page(
        request,
        archive,
        corpus,
        "index.html",
        by="meaning",
        initials=initials,
        language=language,
        letter=letter,
        html=html,
    )


def _place_in_index(
    archive: Archive, corpus: str, language: str, letter: str
) -> tuple[dict[str, list[str]], str, str]:
    initials = archive.index_initials(corpus)
    language = language or next(iter(initials), "")
    return (
        initials,
        language,
        letter or next((item for item in initials.get(language, ()) if item != "#"), "#"),
    )


@router.get("/dictionary/{corpus}/lookup.json")
def lookup(
    archive: Visible,
    corpus: str,
    form: Text,
    classes: Classes = None,
    gloss: Text = "",
    language: Text = "",
    word: bool = False,
) -> dict[str, Any]:
    """The entries that a morpheme links to, best first. For a `word` without morphemes, also suggested analyses."""
    found, suggestions = _linked(archive, corpus, form, classes, gloss, language, word)
    return {
        "entries": [entry.as_json() for entry in found],
        "suggestions": list(map(asdict, suggestions)),
    }


@router.get("/dictionary/{corpus}/lookup", response_class=HTMLResponse)
def lookup_page(
    request: Request,
    archive: Visible,
    corpus: str,
    form: Text,
    classes: Classes = None,
    gloss: Text = "",
    language: Text = "",
    word: bool = False,
) -> HTMLResponse:
    found, suggestions = _linked(archive, corpus, form, classes, gloss, language, word)
    html = render_entries(archive, found)
    return _page(
        request,
        archive,
        corpus,
        "lookup.html",
        form=form,
        language=language,
        found=found,
        html=html,
        suggestions=suggestions,
    )


def _linked(
    archive: Archive,
    corpus: str,
    form: str,
    classes: list[str] | None,
    gloss: str,
    language: str,
    word: bool,
) -> tuple[list[Entry], list[Suggestion]]:
    found = archive.lookup(
        form, corpus, class_=classes, gloss=gloss or None, language=language, as_morpheme=True
    )
    return found, archive.suggest(form, corpus) if word and 0 < len(
        form.strip()
    ) <= LONGEST_WORD else []


@router.get("/dictionary/{corpus}/coverage.json")
def coverage(archive: Visible, corpus: str, limit: Limit = 100) -> dict[str, Any]:
    """How the texts link to the dictionary, the commonest forms that don't, and entries that no text attests."""
    found = archive.coverage(corpus=corpus)
    tallies = {"morphemes": asdict(found.morphemes), "words": asdict(found.words)}
    return tallies | {
        "missing": list(map(asdict, found.missing[:limit])),
        "unattested": [e.id for e in found.unattested],
    }


@router.get("/dictionary/{corpus}/coverage", response_class=HTMLResponse)
def coverage_page(
    request: Request, archive: Visible, corpus: str, limit: Limit = 100
) -> HTMLResponse:
    found = archive.coverage(corpus=corpus)
    return _page(
        request,
        archive,
        corpus,
        "coverage.html",
        found=found,
        limit=limit,
        entry_address=entry_address,
    )
