"""The alignment page: a recording's waveform beside its text."""

from dataclasses import asdict
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, ValidationError

from glossbase.app.web.addresses import recording_address
from glossbase.app.web.desk.rights import FROM_SCRIPT, Depositor, Writable
from glossbase.app.web.forms import MEGABYTE, limited
from glossbase.app.web.pages import render
from glossbase.loader.pipeline.edits import Edit
from glossbase.render.views.units import Sentence, sentence_of
from glossbase.store.errors import UsageError
from glossbase.store.model.text import parse_stored

router = APIRouter(tags=["desk"])
_LARGEST_EDITS = 20 * MEGABYTE
# The shortest silence that counts as a pause, in seconds.
Pause = Annotated[float, Query(ge=0.05, le=10)]


class Editable(BaseModel):
    version: str
    sentences: list[Sentence]


class Edits(BaseModel):
    version: str
    edits: list[Edit]


@router.get("/desk/{corpus}/{id}/align.json")
def editable(archive: Writable, corpus: str, id: str) -> Editable:
    """The sentences, and the version that edits to them must name."""
    text = archive.text_info(corpus, id)
    stored = parse_stored(archive.file(text.stored).read_bytes())
    sentences = [sentence_of(element) for element in stored.iterchildren("S")]
    return Editable(version=text.version, sentences=sentences)


@router.get("/desk/{corpus}/{id}/align", response_class=HTMLResponse)
def align_page(request: Request, archive: Writable, corpus: str, id: str) -> HTMLResponse:
    text = archive.text_info(corpus, id)
    return render(request, "desk/align.html", text=text, recording=recording_address(text))


@router.get("/desk/{corpus}/{id}/peaks", response_class=Response)
def peaks(archive: Writable, corpus: str, id: str) -> Response:
    """The waveform: a byte for each hundredth of a second."""
    return Response(archive.peaks(corpus, id), media_type="application/octet-stream")


@router.get("/desk/{corpus}/{id}/speech.json")
def speech(
    archive: Writable, corpus: str, id: str, pause: Pause = 0.2
) -> list[tuple[float, float]]:
    """The start and end of each stretch of sound between pauses."""
    return archive.speech(corpus, id, pause)


async def _edits(request: Request, archive: Writable) -> Edits:
    """`archive` is asked for so that the caller's rights are checked before the body is read."""
    body = await limited(request, _LARGEST_EDITS).body()
    try:
        return Edits.model_validate_json(body)
    except ValidationError as error:
        first = error.errors()[0]
        raise UsageError(f"these are not edits: {first['msg']}") from None


@router.post(
    "/desk/{corpus}/{id}/edits.json",
    dependencies=FROM_SCRIPT,
    description=(
        "Takes JSON with `version` and `edits`. "
        "The status is 409 if that version is no longer current."
    ),
)
def save(
    archive: Writable,
    caller: Depositor,
    corpus: str,
    id: str,
    asked: Annotated[Edits, Depends(_edits)],
) -> dict[str, Any]:
    text, findings = archive.edit(corpus, id, asked.edits, version=asked.version, by=caller.name)
    return {"version": text.version, "findings": list(map(asdict, findings))}
