"""The site's own addresses, with every value quoted."""

from collections.abc import Mapping
from http import HTTPStatus
from urllib.parse import quote, urlencode

from fastapi import Request
from fastapi.responses import RedirectResponse

from glossbase.render.views.fragments import Place
from glossbase.store.model.records import TextInfo


def address(path: str, parameters: Mapping[str, object] | None = None, **more: object) -> str:
    """A path with a query. A list repeats its name; an empty value is left out."""
    every = {**(parameters or {}), **more}
    given = {name: value for name, value in every.items() if value}
    if not given:
        return path
    return f"{path}?{urlencode(given, doseq=True)}"


def here(request: Request, path: str | None = None, **changes: object) -> str:
    """The request's address, with some parameters changed or on another path.

    It never holds the token.
    """
    parameters: dict[str, object] = {}
    for name in request.query_params:
        values = request.query_params.getlist(name)
        if any(values):
            parameters[name] = values
    parameters.update(changes)
    parameters.pop("token", None)
    if not path:
        # A path that starts with two slashes would name another host.
        path = "/" + quote(request.scope["path"].lstrip("/"))
    return address(path, parameters)


def redirect(path: str) -> RedirectResponse:
    """Send the browser on. It asks for `path` with GET, even after a form's POST."""
    return RedirectResponse(path, HTTPStatus.SEE_OTHER)


def absolute(request: Request, path: str) -> str:
    return str(request.base_url).rstrip("/") + path


def text_path(corpus: str, id: str) -> str:
    """The part of an address that names a text."""
    return f"{quote(corpus, safe='')}/{quote(id, safe='')}"


def text_address(corpus: str, id: str) -> str:
    return f"/texts/{text_path(corpus, id)}"


def desk_address(corpus: str, id: str) -> str:
    return f"/desk/{text_path(corpus, id)}"


def dictionary_address(corpus: str) -> str:
    return f"/dictionary/{quote(corpus, safe='')}"


def recording_address(text: TextInfo) -> str:
    if not text.recording:
        return ""
    return f"{text_address(text.corpus, text.id)}/recording"


def place_of(text: TextInfo) -> Place:
    """Where a text's sentences link to.

    A concordance covers the text's language, or its corpus if the language is unknown.
    """
    if text.language == "und":
        search = address("/search", corpus=text.corpus)
    else:
        search = address("/search", language=text.language)
    return Place(
        corpus=text.corpus,
        title=text.title or text.id,
        language=text.language,
        page=text_address(text.corpus, text.id),
        concordance=f"{search}&",
        recording=recording_address(text),
    )
