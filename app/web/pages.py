"""Rendering the templates, and the filters that they share."""

from pathlib import Path
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from glossbase.app.web import addresses
from glossbase.app.web.access import caller_of
from glossbase.app.web.assets import asset
from glossbase.app.wording import counted
from glossbase.loader.metadata.languages import language_name
from glossbase.render.views.functions import html_language
from glossbase.store.errors import ArchiveError


def length(seconds: float) -> str:
    """A recording's length as people say it: 40 s, 12 min, 2 h 5 min."""
    if seconds < 59.5:
        return f"{seconds:.0f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"


def sentence_case(message: str) -> str:
    """An error's message, which is written to follow a colon, as a sentence."""
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?")) else ".")


def named_language(code: str) -> str:
    return "Unknown language" if code in ("", "und") else language_name(code)


templates = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.globals.update(
    address=addresses.address,
    asset=asset,
    dictionary_address=addresses.dictionary_address,
    desk_address=addresses.desk_address,
    text_address=addresses.text_address,
)
templates.filters.update(
    counted=counted,
    html_language=html_language,
    language=named_language,
    length_of_time=length,
    number="{:,}".format,
    sentence_case=sentence_case,
)


def render(request: Request, template: str, status: int = 200, **context: Any) -> HTMLResponse:
    """A page. Every template also gets `request`, `caller`, `corpora`, `dictionaries` and `here()`."""
    try:
        caller = caller_of(request)
        corpora = caller.archive.corpora()
    except ArchiveError:
        caller, corpora = None, []

    def here(path: str | None = None, **changes: object) -> str:
        return addresses.here(request, path, **changes)

    languages = {item.language for corpus in corpora for item in corpus.dictionaries} - {"und"}
    linked = [
        c.name
        for c in corpora
        if c.dictionaries or any(text.language in languages for text in c.texts)
    ]
    shared = {
        "request": request,
        "caller": caller,
        "corpora": corpora,
        "dictionaries": linked,
        "here": here,
        "status": status,
    }
    return HTMLResponse(templates.get_template(template).render(shared | context), status)
