"""A text's recording, from one uncut file, and a sentence's clip. Browsers ask for the ranges that they need."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.responses import FileResponse

from glossbase.app.web.access import Visible
from glossbase.archive import Archive
from glossbase.store.media.recordings import media_type
from glossbase.store.model.records import TextInfo

router = APIRouter(tags=["texts"])
SentenceId = Annotated[str, Query(description="The sentence's id")]


@router.get(
    "/texts/{corpus}/{id}/recording",
    response_class=FileResponse,
    responses={206: {"description": "A range"}},
)
def recording(archive: Visible, corpus: str, id: str, original: bool = False) -> FileResponse:
    """The audio or video of a text, in a form that browsers play; or with `original`, as it was loaded."""
    path = archive.recording(corpus, id) if original else archive.playable(corpus, id)
    name = file.name if original and (file := archive.text_info(corpus, id).recording) else None
    return FileResponse(
        path, media_type=media_type(path), filename=name, headers={"ETag": f'"{path.name}"'}
    )


@router.get("/texts/{corpus}/{id}/clip", response_class=Response)
def clip(archive: Visible, corpus: str, id: str, s: SentenceId) -> Response:
    """One sentence's sound as a WAV."""
    return Response(archive.clip(corpus, id, s), media_type="audio/wav")


def is_video(archive: Archive, text: TextInfo) -> bool:
    return text.recording is not None and media_type(archive.file(text.recording)).startswith(
        "video/"
    )
