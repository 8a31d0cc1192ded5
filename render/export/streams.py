"""An export as one stream of bytes."""

import io
import itertools
import zipfile
from collections.abc import Iterator
from typing import Any

from glossbase.render.export.job import OutputFile
from glossbase.store.errors import NotFoundError


def as_one_file(
    files: Iterator[OutputFile], zip_name: str, media_type: str
) -> tuple[str, str, Iterator[bytes]]:
    """The name, media type and bytes of the only file, or else of a zip of them all."""
    first = list(itertools.islice(files, 2))
    if not first:
        raise NotFoundError("there is nothing that this format can hold")
    if len(first) == 1:
        return first[0].path.name, media_type, first[0].chunks()
    return zip_name, "application/zip", _zipped(itertools.chain(first, files))


class _Pipe(io.RawIOBase):
    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: Any) -> int:
        self._written.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        taken, self._written = self._written, []
        return b"".join(taken)


def _zipped(files: Iterator[OutputFile]) -> Iterator[bytes]:
    pipe = _Pipe()
    with zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for file in files:
            with package.open(str(file.path), "w", force_zip64=file.size > 1 << 30) as member:
                for chunk in file.chunks():
                    member.write(chunk)
                    yield pipe.take()
    yield pipe.take()
