"""OAI-PMH 2.0 with OLAC's conventions: the routes, and the archive's texts as the protocol's items.

Harvesters republish what they get, so everyone is given only the public texts, even the owner.
"""

import re
from typing import Any

from fastapi import APIRouter, Request, Response
from starlette.concurrency import run_in_threadpool

from glossbase import Archive
from glossbase.app.web.access import Visible
from glossbase.app.web.addresses import absolute, text_address, text_path
from glossbase.app.web.forms import small_form
from glossbase.app.web.oai_protocol import (
    LISTING_VERBS,
    PREFIXES,
    Item,
    Refusal,
    check_arguments,
    list_page,
    resumed_page,
)
from glossbase.app.web.pages import templates
from glossbase.render.export.olac import record_of
from glossbase.store.folder.description import read_description
from glossbase.store.folder.manifest import now
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import serialise
from glossbase.store.model.unicode import clean

router = APIRouter(tags=["archives"])
_ESCAPED_IN_SET = re.compile(r"[^A-Za-z0-9_.-]")


@router.get("/oai", response_class=Response)
def oai(request: Request, archive: Visible) -> Response:
    """The six verbs of OAI-PMH, with `olac` and `oai_dc` records."""
    return _answer(request, archive.public(), request.query_params.multi_items())


@router.post("/oai", response_class=Response)
async def oai_by_post(request: Request, archive: Visible) -> Response:
    form = await small_form(request)
    pairs = [(name, str(value)) for name, value in form.multi_items()]
    return await run_in_threadpool(_answer, request, archive.public(), pairs)


def _answer(request: Request, archive: Archive, pairs: list[tuple[str, str]]) -> Response:
    """`pairs` are the request's arguments as they came, with any that are repeated."""

    def record(text: TextInfo, prefix: str) -> str:
        url = absolute(request, text_address(text.corpus, text.id))
        return serialise(record_of(text, prefix, url)).decode()

    about = read_description(archive.path)
    items = _items(archive, about.identifier)
    asked = {name: clean(value) for name, value in pairs}
    context: dict[str, Any] = {
        "about": about,
        "asked": asked,
        "now": now(),
        "site": absolute(request, "/"),
        "record": record,
        "error": None,
    }
    try:
        check_arguments(asked, names=[name for name, _ in pairs])
        context |= _content(archive, asked, items)
    except Refusal as refusal:
        context["error"] = refusal
        if refusal.code in ("badVerb", "badArgument"):
            # After these two errors, the protocol forbids repeating the arguments.
            context["asked"] = {}
    xml = templates.get_template("oai.xml").render(context)
    return Response(xml, media_type="text/xml")


def _items(archive: Archive, repository: str) -> list[Item]:
    """An item for each text and each removal, in the order of their identifiers."""

    def item(corpus: str, id: str, datestamp: str, text: TextInfo | None) -> Item:
        identifier = f"oai:{repository}:{text_path(corpus, id)}"
        return Item(identifier, datestamp, _set_of(corpus), text)

    items = [item(text.corpus, text.id, text.changed, text) for text in archive.texts()]
    items += [item(gone.corpus, gone.id, gone.when, text=None) for gone in archive.removals()]
    return sorted(items, key=lambda item: item.identifier)


def _set_of(corpus: str) -> str:
    """A corpus's name as a `setSpec`, which allows few characters: `naïve` is `na~C3~AFve`."""

    def escape(found: re.Match[str]) -> str:
        return "".join(f"~{byte:02X}" for byte in found.group().encode())

    return _ESCAPED_IN_SET.sub(escape, corpus)


def _content(archive: Archive, asked: dict[str, str], items: list[Item]) -> dict[str, Any]:
    """What the template needs to answer a request whose arguments are in order."""
    verb = asked["verb"]
    if "identifier" in asked:
        items = [item for item in items if item.identifier == asked["identifier"]]
        if not items:
            raise Refusal("idDoesNotExist", "There is no such record.")
    if "resumptionToken" in asked:
        return resumed_page(verb, asked["resumptionToken"], items)._asdict()
    prefix = asked.get("metadataPrefix")
    if prefix is not None and prefix not in PREFIXES:
        raise Refusal("cannotDisseminateFormat", f"The formats are {' and '.join(PREFIXES)}.")
    if verb in LISTING_VERBS:
        return list_page(asked, items)._asdict()
    if verb == "ListSets":
        return {"sets": _sets(archive)}
    return {"items": items, "prefix": prefix}


def _sets(archive: Archive) -> dict[str, str]:
    """The name of each corpus by its `setSpec`. One whose texts were all removed is still a set."""
    names = {corpus.name for corpus in archive.corpora()}
    names.update(gone.corpus for gone in archive.removals())
    if not names:
        raise Refusal("noSetHierarchy", "There is no public corpus yet.")
    return {_set_of(name): name for name in sorted(names)}
