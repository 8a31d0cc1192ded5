"""The files that hold the indexes of segments' links to dictionaries. Any may be missing."""

import zlib
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from glossbase.store.errors import ArchiveError
from glossbase.store.folder.disk import write_atomically

MOST_OF_A_SEGMENT = 8
"""Those who may see different dictionaries have different indexes, and so do different settings."""
_SUFFIX = ".links"


class IndexName(NamedTuple):
    database: str
    """The segment's."""
    checksum: str
    """Of all else that the links depend on."""


class LinkFiles:
    """Readers write these, with no lock, since one name always stands for the same content."""

    def __init__(self, derived: Path) -> None:
        self._derived = derived

    def read(self, name: IndexName) -> bytes | None:
        """None if it is missing or damaged, which zlib's own checksum shows."""
        try:
            return zlib.decompress(self._path(name).read_bytes())
        except (OSError, zlib.error):
            return None

    def write(self, name: IndexName, content: bytes) -> None:
        """Where nothing can be written, nothing is kept."""
        with suppress(ArchiveError, OSError):
            write_atomically(self._path(name), zlib.compress(content))
            own = [path for path in self._paths() if _database_of(path) == name.database]
            own.sort(key=lambda path: path.stat().st_mtime_ns, reverse=True)
            for path in own[MOST_OF_A_SEGMENT:]:
                path.unlink()

    def keep_only(self, databases: Collection[str]) -> None:
        """Delete the files of other segments than these."""
        for path in self._paths():
            if _database_of(path) not in databases:
                with suppress(OSError):
                    path.unlink()

    def _paths(self) -> list[Path]:
        return list(self._derived.glob(f"*{_SUFFIX}"))

    def _path(self, name: IndexName) -> Path:
        return self._derived / f"{name.database}.{name.checksum}{_SUFFIX}"


def _database_of(path: Path) -> str:
    return path.name.partition(".")[0]
