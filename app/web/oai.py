"""OAI-PMH 2.0 with OLAC's conventions. Harvesters republish what they get, so it serves public texts to everyone."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, quote, urlencode

from fastapi import APIRouter, Request, Response
from starlette.concurrency import run_in_threadpool

from glossbase.app.web.access import Visible
from glossbase.app.web.addresses import absolute, text_address
from glossbase.app.web.forms import small_form
from glossbase.app.web.pages import templates
from glossbase.archive import Archive
from glossbase.render.export.olac import record_of
from glossbase.store.folder.description import read_description
from glossbase.store.folder.manifest import now
from glossbase.store.model.records import TextInfo
from glossbase.store.model.text import serialise
from glossbase.store.model.unicode import clean

router = APIRouter(tags=["archives"])
PAGE = 100
_PREFIXES = ("olac", "oai_dc")
_LISTING = ({"metadataPrefix"}, {"from", "until", "set"})
# What each verb requires, and what else it allows.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_SHAPES = {
    "metadataPrefix": r"[\w.!~*'()-]+",
    "set": r"[\w.!~*'()-]+(:[\w.!~*'()-]+)*",
    "identifier": r"[!#-;=?-Z_a-z~]+",
}


class Refusal(Exception):
    """One of the protocol's error codes, and a message."""


class Item(NamedTuple):
    identifier: str
    datestamp: str
    set: str
    text: TextInfo | None
    """None for one that was removed or withdrawn."""


@router.get("/oai", response_class=Response)
def oai(request: Request, archive: Visible) -> Response:
    """The six verbs of OAI-PMH, with `olac` and `oai_dc` records."""
    return _answer(request, archive.public(), request.query_params.multi_items())


@router.post("/oai", response_class=Response)
async def oai_by_post(request: Request, archive: Visible) -> Response:
    pairs = [(name, str(value)) for name, value in (await small_form(request)).multi_items()]
    return await run_in_threadpool(_answer, request, archive.public(), pairs)


def _set_of(corpus: str) -> str:
    return re.sub(
        r"[^A-Za-z0-9_.-]",
        lambda found: "".join(f"~{byte:02X}" for byte in found[0].encode()),
        corpus,
    )


def _answer(request: Request, archive: Archive, pairs: list[tuple[str, str]]) -> Response:
    about, asked = read_description(archive.path), {name: clean(value) for name, value in pairs}

    def item(corpus: str, id: str, when: str, text: TextInfo | None) -> Item:
        return Item(
            f"oai:{about.identifier}:{quote(corpus, safe='')}/{quote(id, safe='')}",
            when,
            _set_of(corpus),
            text,
        )

    def record(text: TextInfo, prefix: str) -> str:
        return serialise(
            record_of(text, prefix, absolute(request, text_address(text.corpus, text.id)))
        ).decode()

    items = [item(text.corpus, text.id, text.changed, text) for text in archive.texts()]
    items += [item(gone.corpus, gone.id, gone.when, None) for gone in archive.removals()]
    context: dict[str, Any] = {
        "about": about,
        "now": now(),
        "site": absolute(request, "/"),
        "record": record,
        "error": None,
    }
    try:
        _check(pairs, asked)
        context |= _content(archive, asked, sorted(items, key=lambda item: item.identifier))
    except Refusal as refusal:
        context["error"] = refusal.args
        asked = {} if refusal.args[0] in ("badVerb", "badArgument") else asked
    return Response(
        templates.get_template("oai.xml").render(context, asked=asked), media_type="text/xml"
    )


def _check(pairs: Sequence[tuple[str, str]], asked: dict[str, str]) -> None:
    if asked.get("verb") not in _VERBS or sum(name == "verb" for name, _ in pairs) > 1:
        raise Refusal("badVerb", f"The verbs are {', '.join(_VERBS)}.")
    required, optional = _VERBS[asked["verb"]]
    given = set(asked) - {"verb"}
    resumes = given == {"resumptionToken"} and asked["verb"] in (
        "ListSets",
        "ListIdentifiers",
        "ListRecords",
    )
    shaped = all(
        re.fullmatch(shape, asked.get(name, "a"), re.ASCII) for name, shape in _SHAPES.items()
    )
    if (
        len(pairs) > len(asked)
        or not shaped
        or not (resumes or required <= given <= required | optional)
    ):
        raise Refusal("badArgument", "An argument is missing, repeated, malformed or not allowed.")


def _content(archive: Archive, asked: dict[str, str], items: list[Item]) -> dict[str, Any]:
    verb = asked["verb"]
    if "identifier" in asked and not (
        items := [item for item in items if item.identifier == asked["identifier"]]
    ):
        raise Refusal("idDoesNotExist", "There is no such record.")
    if "resumptionToken" in asked:
        return _resumed(verb, asked["resumptionToken"], items)
    if asked.get("metadataPrefix", "olac") not in _PREFIXES:
        raise Refusal("cannotDisseminateFormat", f"The formats are {' and '.join(_PREFIXES)}.")
    if verb in ("ListIdentifiers", "ListRecords"):
        return _listed(asked, items)
    corpora = {corpus.name for corpus in archive.corpora()} | {
        gone.corpus for gone in archive.removals()
    }
    if verb == "ListSets" and not corpora:
        raise Refusal("noSetHierarchy", "There is no public corpus yet.")
    return {
        "items": items,
        "prefix": asked.get("metadataPrefix"),
        "sets": {_set_of(name): name for name in sorted(corpora)},
    }


def _resumed(verb: str, token: str, items: list[Item]) -> dict[str, Any]:
    """A token is the first request and the last record sent, so it never expires and no change makes it skip one."""
    asked = dict(parse_qsl(token))
    try:
        if (
            verb == "ListSets"
            or asked.get("metadataPrefix") not in _PREFIXES
            or "after" not in asked
        ):
            raise Refusal("badArgument")
        return _listed(asked, items)
    except Refusal as refusal:
        raise (
            Refusal("badResumptionToken", "This is not one of our tokens.")
            if refusal.args[0] == "badArgument"
            else refusal
        ) from None


def _listed(asked: dict[str, str], items: list[Item]) -> dict[str, Any]:
    since, until = asked.get("from"), asked.get("until")
    dates = [date for date in (since, until) if date is not None]
    if not all(map(_is_date, dates)) or len(set(map(len, dates))) > 1 or dates != sorted(dates):
        raise Refusal(
            "badArgument",
            "Write both dates as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ, the earlier first.",
        )
    chosen = [
        item
        for item in items
        if asked.get("set", item.set) == item.set
        and item.datestamp >= (since or "")
        and (not until or item.datestamp[: len(until)] <= until)
    ]
    if not (left := [item for item in chosen if item.identifier > asked.get("after", "")]):
        raise Refusal("noRecordsMatch", "No record matches.")
    kept = {name: value for name, value in asked.items() if name != "verb"}
    token = (
        urlencode(kept | {"after": left[PAGE - 1].identifier})
        if left[PAGE:]
        else ""
        if "after" in asked
        else None
    )
    paging = {"token": token, "size": len(chosen), "cursor": len(chosen) - len(left)}
    return {"items": left[:PAGE], "prefix": asked["metadataPrefix"], **paging}


def _is_date(written: str) -> bool:
    try:
        return bool(
            re.fullmatch(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", written)
            and datetime.fromisoformat(written)
        )
    except ValueError:
        return False
