"""The archive folder. docs/archive.md describes what lies where."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from glossbase.store.errors import ArchiveError, InputError, UsageError
from glossbase.store.folder.disk import locked, write_atomically
from glossbase.store.folder.files import Files
from glossbase.store.folder.manifest import FORMAT, Manifest, decode_manifest, encode_manifest
from glossbase.store.model.settings import Settings, parse_settings
from glossbase.store.model.unicode import clean, letters

_EMPTY = Manifest()
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|.*\.json|.*\.", re.IGNORECASE)


def default_path() -> Path:
    if named := os.environ.get("GLOSSBASE_ARCHIVE"):
        return Path(named)
    from platformdirs import user_data_path

    return user_data_path("glossbase", appauthor=False) / "archive"


def checked_name(name: str, what: str = "corpus") -> str:
    """A corpus's name is also a file name and a part of a URL, on every platform."""
    name = clean(name)
    bases = "".join(letter[0] for letter in letters(name))
    if (
        not re.fullmatch(r"\w[\w .+'’-]{0,59}", bases)
        or _RESERVED.fullmatch(name)
        or len(name.encode()) > 200
    ):
        raise UsageError(
            f"“{name}” can't name a {what}: use up to 60 letters, digits, spaces, dots and hyphens"
        )
    return name


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path.expanduser().resolve()
        self.files = Files(self.path / "files")
        self.derived = self.path / "derived"
        """Streaming copies and waveforms, each named by its recording's checksum."""
        self._manifest = self.path / "manifest.json"
        self._cached: tuple[object, Manifest] = (None, _EMPTY)

    def manifest(self) -> Manifest:
        """The archive as it is now. It is the same object until the archive changes."""
        try:
            with self._manifest.open("rb") as file:
                status = os.fstat(file.fileno())
                stamp = (status.st_ino, status.st_mtime_ns, status.st_size)
                cached = self._cached
                if cached[0] != stamp:
                    self._cached = cached = (stamp, self._decode(file.read()))
                return cached[1]
        except FileNotFoundError:
            if self.files.folder.exists() and not self._manifest.exists():
                raise ArchiveError(
                    f"{self._manifest} is missing; restore it from a backup"
                ) from None
            return _EMPTY
        except OSError as error:
            raise ArchiveError(f"can't read {self._manifest}: {error.strerror}") from error

    @contextmanager
    def writer(self) -> Iterator[None]:
        """Be the only writer. Readers take no lock."""
        self.manifest()
        with locked(self.path / "write.lock"):
            self._cached = (None, _EMPTY)
            if self.manifest() is _EMPTY:
                self.commit(_EMPTY)
            yield

    def commit(self, manifest: Manifest) -> None:
        write_atomically(self._manifest, encode_manifest(manifest))

    def settings_path(self, corpus: str) -> Path:
        return self.path / "settings" / f"{corpus}.toml"

    def settings(self, corpus: str) -> Settings:
        return _parsed(self.settings_text(corpus), str(self.settings_path(corpus)))

    def settings_text(self, corpus: str) -> str:
        path = self.settings_path(corpus)
        try:
            return decode_settings(path.read_bytes(), str(path))
        except FileNotFoundError:
            return ""
        except OSError as error:
            raise ArchiveError(f"can't read {path}: {error.strerror}") from error

    def _decode(self, content: bytes) -> Manifest:
        try:
            table = json.loads(content)
            if table["format"] > FORMAT:
                raise ArchiveError(
                    f"{self.path} is in format {table['format']}, and this Glossbase reads formats up to {FORMAT}. "
                    "Upgrade Glossbase; the archive has not been touched"
                )
            return decode_manifest(table)
        except (ValueError, LookupError, TypeError) as error:
            raise ArchiveError(
                f"{self._manifest} is damaged ({error}); restore it from a backup"
            ) from error


def decode_settings(content: bytes, file: str) -> str:
    try:
        return content.decode(
            "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        )
    except UnicodeDecodeError as error:
        raise InputError(
            file, "not UTF-8; save it as UTF-8", content.count(b"\n", 0, error.start) + 1
        ) from error


_parsed = lru_cache(maxsize=256)(parse_settings)
