"""A text's recording, and a sentence's clip.

A recording is served as one uncut file. Browsers ask for the ranges of it that they need.
"""

from http import HTTPStatus
from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.responses import FileResponse

from glossbase import Archive
from glossbase.app.web.access import Visible
from glossbase.store.media.recordings import media_type
from glossbase.store.model.records import TextInfo

router = APIRouter(tags=["texts"])
SentenceId = Annotated[str, Query(description="The sentence's id")]


@router.get(
    "/texts/{corpus}/{id}/recording",
    response_class=FileResponse,
    responses={HTTPStatus.PARTIAL_CONTENT: {"description": "A range"}},
    description=(
        "The audio or video of a text, in a form that browsers play; "
        "or with `original`, as it was loaded."
    ),
)
def recording(archive: Visible, corpus: str, id: str, original: bool = False) -> FileResponse:
    # With a name, the browser saves the file instead of playing it.
    name = None
    if original:
        path = archive.recording(corpus, id)
        loaded = archive.text_info(corpus, id).recording
        if loaded:
            name = loaded.name
    else:
        path = archive.playable(corpus, id)
    headers = {"ETag": f'"{path.name}"'}
    return FileResponse(path, media_type=media_type(path), filename=name, headers=headers)


@router.get("/texts/{corpus}/{id}/clip", response_class=Response)
def clip(archive: Visible, corpus: str, id: str, s: SentenceId) -> Response:
    """One sentence's sound as a WAV."""
    return Response(archive.clip(corpus, id, s), media_type="audio/wav")


def is_video(archive: Archive, text: TextInfo) -> bool:
    if text.recording is None:
        return False
    path = archive.file(text.recording)
    return media_type(path).startswith("video/")
