"""Files to take away: texts in any format, and all the hits of a search."""

import itertools
from collections.abc import Iterator
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Query
from fastapi.responses import StreamingResponse

from glossbase.app.web.access import Visible
from glossbase.app.web.search import Glosses, Sort
from glossbase.app.web.search_parameters import Asked
from glossbase.archive import Archive
from glossbase.render.export.tables import MEDIA_TYPES, write_rows
from glossbase.results import GLOSS_COLUMNS, HIT_COLUMNS

router = APIRouter(tags=["downloads"])


@router.get("/download", response_class=StreamingResponse)
def download(
    archive: Visible,
    asked: Asked,
    to: Annotated[
        str,
        Query(description="A format of `glossbase export`; for hits, also csv, tsv, json or xlsx"),
    ],
    text: Annotated[str, Query(description="One text's id")] = "",
    dictionary: Annotated[
        bool, Query(description="The corpus's dictionary instead of its texts")
    ] = False,
    sort: Sort = "",
    glosses: Glosses = False,
) -> StreamingResponse:
    """The chosen texts, or all the hits of a search in them. Several files come as a zip."""
    if asked.pattern and to in MEDIA_TYPES:
        return attachment(f"hits.{to}", MEDIA_TYPES[to], _table(archive, asked, to, sort, glosses))
    file = archive.download(
        to,
        text=text or None,
        pattern=asked.pattern or None,
        flags=asked.flags if asked.pattern else None,
        dictionary=dictionary,
        **asked.chosen.arguments,
    )
    return attachment(file.name, file.media_type, file.chunks)


def attachment(name: str, media_type: str, chunks: Iterator[bytes]) -> StreamingResponse:
    plain = "".join(
        letter if letter.isascii() and (letter.isalnum() or letter in ".-") else "_"
        for letter in name
    )
    disposition = f"attachment; filename=\"{plain}\"; filename*=utf-8''{quote(name, safe='')}"
    return StreamingResponse(
        chunks, media_type=media_type, headers={"Content-Disposition": disposition}
    )


def _table(
    archive: Archive, asked: Asked, format: str, sort: Sort, glosses: bool
) -> Iterator[bytes]:
    hits = archive.hits(
        asked.pattern,
        flags=asked.flags,
        sort=sort or None,
        glosses=glosses,
        **asked.chosen.arguments,
    )
    columns = HIT_COLUMNS + GLOSS_COLUMNS * glosses
    chunks = write_rows(format, columns, (list(hit.as_json().values()) for hit in hits))
    # Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
    return itertools.chain([b"\xef\xbb\xbf"] * (format in ("csv", "tsv")), chunks)
