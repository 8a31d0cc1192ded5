"""A deposit in three steps: the file and its tiers, the metadata, and the recording."""

from collections.abc import AsyncIterator
from dataclasses import asdict
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.datastructures import FormData, UploadFile

from glossbase.app.web.access import Caller, gate_of, refuse_forgery
from glossbase.app.web.addresses import dictionary_address, text_address
from glossbase.app.web.desk import metadata
from glossbase.app.web.desk.rights import FROM_SCRIPT, Depositor, Form, writable
from glossbase.app.web.forms import blocks_of, limited
from glossbase.app.web.pages import render
from glossbase.archive import Archive
from glossbase.loader.input import limits
from glossbase.loader.input.decoding import codec_named
from glossbase.loader.metadata.header import describe
from glossbase.loader.pipeline.deposits import Deposit
from glossbase.loader.tiers.roles import ROLES, parse_role
from glossbase.render.views.fragments import Line, Place, render_sentences
from glossbase.store.errors import InputError, NotFoundError, UsageError
from glossbase.store.folder.archive_folder import checked_name
from glossbase.store.model.records import Metadata
from glossbase.store.model.text import serialise

router = APIRouter(tags=["desk"])
_PREVIEWED = 5


def name_of(caller: Caller) -> str:
    return caller.account.name if caller.account else ""


def _own(request: Request, caller: Depositor, id: str) -> tuple[Archive, Deposit]:
    deposit = gate_of(request).archive.deposits.get(id)
    if deposit.depositor != name_of(caller) and not caller.is_owner:
        raise NotFoundError("there is no such deposit")
    return writable(request, caller, deposit.corpus), deposit


Own = Annotated[tuple[Archive, Deposit], Depends(_own)]


async def _upload(request: Request, caller: Depositor) -> AsyncIterator[FormData]:
    async with limited(request, limits.FILE_SIZE + 100_000).form(max_files=1) as form:
        refuse_forgery(request, caller, form.get("csrf"))
        yield form


@router.post("/deposit", response_class=RedirectResponse)
def start(
    request: Request, caller: Depositor, form: Annotated[FormData, Depends(_upload)]
) -> Response:
    """Takes a form with `corpus`, `file`, and perhaps `replaces`, the id of a text."""
    corpus, file, replaces = (
        checked_name(str(form.get("corpus", ""))),
        form.get("file"),
        str(form.get("replaces", "")),
    )
    archive = writable(request, caller, corpus)
    if not isinstance(file, UploadFile) or not file.filename:
        raise UsageError("choose a file")
    blocks = iter(lambda: file.file.read(1 << 20), b"")
    deposit = archive.deposits.start(
        corpus,
        name_of(caller),
        file.filename,
        blocks,
        replaces and archive.text_info(corpus, replaces).id,
    )
    return RedirectResponse(f"/deposit/{deposit.id}", 303)


@router.get("/deposit/{id}.json")
def state(own: Own) -> dict[str, Any]:
    """A deposit, how its tiers are read, and the check's findings."""
    archive, deposit = own
    reading = archive.preview(deposit)
    return asdict(deposit) | {
        "read_as": list(map(asdict, reading.tiers)),
        "findings": list(map(asdict, reading.findings)),
    }


@router.get("/deposit/{id}", response_class=HTMLResponse)
def file_page(request: Request, own: Own) -> HTMLResponse:
    archive, deposit = own
    try:
        reading = archive.preview(deposit)
    except InputError as error:
        return render(request, "desk/file.html", 400, deposit=deposit, problem=error, reading=None)
    place = Place(deposit.corpus, deposit.name, "", "", "/search?")
    sentences = [
        item for text in reading.texts[:1] for item in text.element.findall("S")[:_PREVIEWED]
    ]
    html = render_sentences(
        [Line(place, serialise(item).decode()) for item in sentences], every_tier=True
    )
    return render(
        request,
        "desk/file.html",
        deposit=deposit,
        problem=None,
        reading=reading,
        preview=html,
        roles=ROLES,
    )


@router.post("/deposit/{id}/tiers", response_class=RedirectResponse)
def correct_tiers(own: Own, form: Form) -> Response:
    """Takes `encoding`, and a `tier` with its `role` and the role that it `was` for each tier."""
    archive, deposit = own
    for tier, role, was in zip(
        *(map(str, form.getlist(name)) for name in ("tier", "role", "was")), strict=False
    ):
        if role != was:
            deposit.tiers[tier] = str(parse_role(role))
    encoding = str(form.get("encoding", "")).strip()
    deposit.encoding = encoding and codec_named(encoding)
    archive.deposits.save(deposit)
    return RedirectResponse(f"/deposit/{deposit.id}{'/metadata' if 'onward' in form else ''}", 303)


def _from_file(archive: Archive, deposit: Deposit) -> Metadata:
    texts = archive.preview(deposit).texts
    facts: Metadata = describe(texts[0].element, b"")["metadata"] if texts else {}
    return facts | (
        archive.text_info(deposit.corpus, deposit.replaces).added_metadata
        if deposit.replaces
        else {}
    )


@router.get("/deposit/{id}/metadata", response_class=HTMLResponse)
def metadata_page(request: Request, own: Own) -> HTMLResponse:
    archive, deposit = own
    usual = next(
        (corpus.access for corpus in archive.corpora() if corpus.name == deposit.corpus), "public"
    )
    access = deposit.access or (
        archive.text_info(deposit.corpus, deposit.replaces).access if deposit.replaces else usual
    )
    form = metadata.form_for(_from_file(archive, deposit) | deposit.metadata)
    return render(request, "desk/metadata.html", deposit=deposit, form=form, access=access)


@router.post("/deposit/{id}/metadata", response_class=RedirectResponse)
def set_metadata(own: Own, form: Form) -> Response:
    """Takes `access`, and a `name` with its `value` for each fact."""
    archive, deposit = own
    deposit.metadata = metadata.changes(form, _from_file(archive, deposit))
    deposit.access = "public" if form.get("access") == "public" else "restricted"
    archive.deposits.save(deposit)
    return RedirectResponse(f"/deposit/{deposit.id}/confirm", 303)


@router.put("/deposit/{id}/recording", dependencies=FROM_SCRIPT)
def add_recording(
    request: Request, own: Own, name: Annotated[str, Query(max_length=300)]
) -> dict[str, str]:
    """The body is the recording, which is written to disk as it arrives."""
    archive, deposit = own
    archive.deposits.add_recording(deposit, name, blocks_of(request))
    return {"recording": deposit.recording}


@router.get("/deposit/{id}/confirm", response_class=HTMLResponse)
def confirm_page(request: Request, own: Own) -> HTMLResponse:
    archive, deposit = own
    edited = bool(deposit.replaces) and archive.text_info(deposit.corpus, deposit.replaces).edited
    return render(
        request,
        "desk/confirm.html",
        deposit=deposit,
        reading=archive.preview(deposit),
        edited=edited,
    )


@router.post("/deposit/{id}/confirm", response_class=RedirectResponse)
def confirm(own: Own, form: Form) -> Response:
    archive, deposit = own
    texts = archive.confirm(deposit, discard_edits="discard_edits" in form).texts
    return RedirectResponse(
        text_address(deposit.corpus, texts[0].id) if texts else dictionary_address(deposit.corpus),
        303,
    )


@router.post("/deposit/{id}/cancel", response_class=RedirectResponse)
def cancel(own: Own, form: Form) -> Response:
    own[0].deposits.cancel(own[1])
    return RedirectResponse("/desk", 303)
