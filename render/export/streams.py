"""An export as one stream of bytes."""

import io
import itertools
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from glossbase.render.export.job import OutputFile
from glossbase.store.errors import NotFoundError

# The fastest level, since someone is waiting for the download.
_COMPRESSION_LEVEL = 1
# A streamed file has to say beforehand whether it needs ZIP64, as it does from 2 GiB.
_ZIP64_FROM_BYTES = 1024**3


class Stream(NamedTuple):
    name: str
    media_type: str
    chunks: Iterator[bytes]


def as_one_file(files: Iterator[OutputFile], zip_name: str, media_type: str) -> Stream:
    """The only file, or else a zip of them all."""
    first_two = list(itertools.islice(files, 2))
    if not first_two:
        raise NotFoundError("there is nothing that this format can hold")
    if len(first_two) == 1:
        (only,) = first_two
        return Stream(only.path.name, media_type, only.chunks())
    all_files = itertools.chain(first_two, files)
    return Stream(zip_name, "application/zip", _zipped(all_files))


class _Pipe(io.RawIOBase):
    """A file that keeps what is written to it only until that is taken."""

    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: Any) -> int:
        self._written.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        taken = b"".join(self._written)
        self._written.clear()
        return taken


def _zipped(files: Iterator[OutputFile]) -> Iterator[bytes]:
    pipe = _Pipe()
    package = zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED, compresslevel=_COMPRESSION_LEVEL)
    with package:
        for file in files:
            is_large = file.size > _ZIP64_FROM_BYTES
            with package.open(str(file.path), "w", force_zip64=is_large) as member:
                for chunk in file.chunks():
                    member.write(chunk)
                    yield pipe.take()
    yield pipe.take()
