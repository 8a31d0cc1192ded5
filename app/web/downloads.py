"""Files to take away: texts in any format, and all the hits of a search."""

import codecs
import itertools
import re
from collections.abc import Iterator
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Query
from fastapi.responses import StreamingResponse

from glossbase import Archive
from glossbase.app.hit_tables import hit_columns, hit_rows
from glossbase.app.web.access import Visible
from glossbase.app.web.search import Glosses, Sort
from glossbase.app.web.search_parameters import Asked, Question
from glossbase.render.export.tables import MEDIA_TYPES, write_rows

router = APIRouter(tags=["downloads"])
_UNSAFE_IN_HEADER = re.compile(r"[^A-Za-z0-9.-]")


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
        chunks = _table(archive, asked, to, sort=sort, glosses=glosses)
        return attachment(f"hits.{to}", MEDIA_TYPES[to], chunks)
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
    """A file to save. Its name is given in UTF-8, and in ASCII for clients that can't read that."""
    plain = _UNSAFE_IN_HEADER.sub("_", name)
    encoded = quote(name, safe="")
    disposition = f"attachment; filename=\"{plain}\"; filename*=utf-8''{encoded}"
    return StreamingResponse(
        chunks, media_type=media_type, headers={"Content-Disposition": disposition}
    )


def _table(
    archive: Archive, asked: Question, format: str, *, sort: Sort, glosses: bool
) -> Iterator[bytes]:
    hits = archive.hits(
        asked.pattern,
        flags=asked.flags,
        sort=sort or None,
        glosses=glosses,
        **asked.chosen.arguments,
    )
    chunks = write_rows(format, hit_columns(glosses=glosses), hit_rows(hits))
    if format in ("csv", "tsv"):
        # Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        return itertools.chain([codecs.BOM_UTF8], chunks)
    return chunks
