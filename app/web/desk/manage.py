"""A depositor's texts: their metadata, access, recordings and versions."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from glossbase.app.web.access import gate_of
from glossbase.app.web.addresses import desk_address
from glossbase.app.web.desk import metadata
from glossbase.app.web.desk.deposit import name_of
from glossbase.app.web.desk.rights import FROM_SCRIPT, Depositor, Form, Writable
from glossbase.app.web.forms import blocks_of
from glossbase.app.web.pages import render
from glossbase.app.web.schemas import TextSummary
from glossbase.store.errors import UsageError
from glossbase.store.folder.disk import partial_file

router = APIRouter(tags=["desk"])


@router.get("/desk.json")
def desk(request: Request, caller: Depositor) -> dict[str, Any]:
    """The texts that the caller may change, those that can be restored, and unconfirmed deposits."""
    whole = gate_of(request).archive
    waiting = (
        item
        for item in whole.deposits.all()
        if caller.is_owner or item.depositor == name_of(caller)
    )
    current = {
        (text.corpus, text.id): text for text in whole.texts() if caller.may_change(text.corpus)
    }
    return {
        "texts": list(map(TextSummary.of, current.values())),
        "removed": [
            {"corpus": r.corpus, "id": r.id, "when": r.when}
            for r in whole.removals()
            if r.last_version and caller.may_change(r.corpus)
        ],
        "deposits": [{"id": item.id, "corpus": item.corpus, "name": item.name} for item in waiting],
    }


@router.get("/desk", response_class=HTMLResponse)
def desk_page(request: Request, caller: Depositor) -> HTMLResponse:
    return render(request, "desk/desk.html", **desk(request, caller))


@router.get("/desk/languages.json")
def languages(caller: Depositor) -> list[tuple[str, str]]:
    """The codes and names of ISO 639-3."""
    return metadata.languages()


@router.get("/desk/{corpus}/{id}.json")
def versions(archive: Writable, corpus: str, id: str) -> list[dict[str, Any]]:
    """A text's versions, oldest first."""
    history = enumerate(archive.history(corpus, id), 1)
    return [
        {"number": n, "when": text.changed, "change": text.change, "words": text.words}
        for n, text in history
    ]


@router.get("/desk/{corpus}/{id}", response_class=HTMLResponse)
def text_page(
    request: Request, archive: Writable, corpus: str, id: str, saved: bool = False
) -> HTMLResponse:
    text = archive.text_info(corpus, id)
    history = versions(archive, corpus, id)
    return render(
        request,
        "desk/text.html",
        text=text,
        form=metadata.form_for(text.metadata),
        versions=history,
        saved=saved,
    )


def _back(corpus: str, id: str) -> Response:
    return RedirectResponse(f"{desk_address(corpus, id)}?saved=true", 303)


@router.post("/desk/{corpus}/{id}/metadata", response_class=RedirectResponse)
def set_metadata(archive: Writable, corpus: str, id: str, form: Form) -> Response:
    """Takes the `version` that was shown, and a `name` with its `value` for each fact."""
    changed = metadata.changes(form, archive.text_info(corpus, id).metadata)
    archive.set_metadata(corpus, id, changed, version=str(form.get("version", "")))
    return _back(corpus, id)


@router.post("/desk/{corpus}/{id}/access", response_class=RedirectResponse)
def set_access(archive: Writable, corpus: str, id: str, form: Form) -> Response:
    """Takes `access`."""
    archive.set_access(corpus, "public" if form.get("access") == "public" else "restricted", id)
    return _back(corpus, id)


@router.put("/desk/{corpus}/{id}/recording", dependencies=FROM_SCRIPT)
def set_recording(
    request: Request,
    archive: Writable,
    corpus: str,
    id: str,
    name: Annotated[str, Query(max_length=300)],
) -> TextSummary:
    """The body is the recording."""
    archive.text_info(corpus, id)
    with partial_file(archive.path / "incoming") as path:
        with path.open("wb") as file:
            file.writelines(blocks_of(request))
        return TextSummary.of(archive.attach_recording(corpus, id, path, name))


@router.post("/desk/{corpus}/{id}/restore", response_class=RedirectResponse)
def restore(archive: Writable, corpus: str, id: str, form: Form) -> Response:
    """Takes a version's `number`; without one, the latest is restored."""
    if (number := str(form.get("number", ""))) and not (number.isdecimal() and len(number) < 9):
        raise UsageError("a version's number is a whole number")
    archive.restore(corpus, id, int(number) if number else None)
    return _back(corpus, id)


@router.post("/desk/{corpus}/{id}/remove", response_class=RedirectResponse)
def remove(archive: Writable, corpus: str, id: str, form: Form) -> Response:
    archive.remove(corpus, archive.text_info(corpus, id).id)
    return RedirectResponse("/desk", 303)
