"""The site's own addresses, with every value quoted."""

from collections.abc import Mapping
from urllib.parse import quote, urlencode

from fastapi import Request

from glossbase.render.views.fragments import Place
from glossbase.store.model.records import TextInfo


def address(path: str, parameters: Mapping[str, object] | None = None, **more: object) -> str:
    """A path with a query. A list repeats its name; an empty value is left out."""
    given = {name: value for name, value in {**(parameters or {}), **more}.items() if value}
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


def here(request: Request, path: str | None = None, **changes: object) -> str:
    """The request's address, with some parameters changed or its parameters on another path. Never with the token."""
    kept = {
        name: values
        for name in request.query_params
        if any(values := request.query_params.getlist(name))
    }
    # A path that starts with two slashes would name another host.
    return address(
        path or "/" + quote(request.scope["path"].lstrip("/")), kept | changes | {"token": None}
    )


def absolute(request: Request, path: str) -> str:
    return str(request.base_url).rstrip("/") + path


def text_address(corpus: str, id: str) -> str:
    return f"/texts/{quote(corpus, safe='')}/{quote(id, safe='')}"


def desk_address(corpus: str, id: str) -> str:
    return "/desk" + text_address(corpus, id).removeprefix("/texts")


def dictionary_address(corpus: str) -> str:
    return f"/dictionary/{quote(corpus, safe='')}"


def recording_address(text: TextInfo) -> str:
    return f"{text_address(text.corpus, text.id)}/recording" if text.recording else ""


def place_of(text: TextInfo) -> Place:
    """Where a text's sentences link to. A concordance covers its language, or its corpus if that is unknown."""
    scope = {"corpus": text.corpus} if text.language == "und" else {"language": text.language}
    page, concordance = text_address(text.corpus, text.id), address("/search", scope) + "&"
    return Place(
        text.corpus,
        text.title or text.id,
        text.language,
        page,
        concordance,
        recording_address(text),
    )
