"""Loading the code and the tables that the first reader of a text or of hits would wait for."""

from fastapi import FastAPI

from glossbase.app.web.access import Gate
from glossbase.app.web.pages import named_language, templates

_TEMPLATES = (
    "account.html",
    "base.html",
    "concordance.html",
    "dublin-core.html",
    "parts.html",
    "search.html",
    "text.html",
)


def preload(app: FastAPI) -> None:
    for name in _TEMPLATES:
        templates.get_template(name)
    # Any language's name reads the table of them all.
    named_language("lif")
    gate: Gate = app.state.gate
    gate.archive.export_formats()
    # FastAPI prepares a route when it first compares it with a request.
    request = {"type": "http", "method": "GET", "path": "/nowhere", "headers": []}
    for route in app.routes:
        route.matches(request)
