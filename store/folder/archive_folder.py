"""The archive folder. docs/archive.md describes what lies where."""

import codecs
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from glossbase.store.errors import ArchiveError, InputError, SettingsError, UsageError
from glossbase.store.folder.disk import PARTIAL, locked, write_atomically
from glossbase.store.folder.files import Files
from glossbase.store.folder.manifest import FORMAT, Manifest, decode_manifest, encode_manifest
from glossbase.store.model.settings import Settings, line_of, parse_settings
from glossbase.store.model.unicode import clean, letters

_EMPTY = Manifest()
_SETTINGS = "settings"
_NAME = re.compile(r"\w[\w .+'’-]{0,59}")
"""Up to 60 letters, not counting their combining marks."""
_MOST_NAME_BYTES = 200
_RESERVED = re.compile(
    r"""
      (con|prn|aux|nul|com\d|lpt\d) (\..*)?  # a device on Windows
    | .*\.json                               # in a URL, a page's JSON twin
    | .*\.                                   # Windows drops a final dot
    """,
    re.IGNORECASE | re.VERBOSE,
)

_parse_settings_once = lru_cache(maxsize=256)(parse_settings)


class _Cached(NamedTuple):
    stamp: object
    """Differs whenever the manifest's file is replaced."""
    manifest: Manifest


_NOTHING_CACHED = _Cached(stamp=None, manifest=_EMPTY)


def default_path() -> Path:
    named = os.environ.get("GLOSSBASE_ARCHIVE")
    if named:
        return Path(named)
    from platformdirs import user_data_path

    return user_data_path("glossbase", appauthor=False) / "archive"


def checked_name(name: str, what: str = "corpus") -> str:
    """The cleaned name, if it can also be a file's name and a part of a URL on every platform."""
    name = clean(name)
    without_marks = "".join(letter[0] for letter in letters(name))
    if (
        not _NAME.fullmatch(without_marks)
        or _RESERVED.fullmatch(name)
        or len(name.encode()) > _MOST_NAME_BYTES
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
        self._cached = _NOTHING_CACHED

    def manifest(self) -> Manifest:
        """The archive as it is now. It is the same object until the archive changes."""
        try:
            with self._manifest.open("rb") as file:
                status = os.fstat(file.fileno())
                stamp = (status.st_ino, status.st_mtime_ns, status.st_size)
                # Read once, since another thread may replace it.
                cached = self._cached
                if cached.stamp != stamp:
                    cached = _Cached(stamp, self._decode(file.read()))
                    self._cached = cached
                return cached.manifest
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
        # An archive that can't be read is refused before anything is written to it.
        self.manifest()
        with locked(self.path / "write.lock"):
            self._cached = _NOTHING_CACHED
            if self.manifest() is _EMPTY:
                self.commit(_EMPTY)
            yield

    def commit(self, manifest: Manifest) -> None:
        write_atomically(self._manifest, encode_manifest(manifest))

    def sweep_derived(self) -> None:
        """Delete what was derived from recordings that are no longer kept."""
        for path in self.derived.glob("*"):
            sha256, _, _ = path.name.partition(".")
            if path.suffix != PARTIAL and not self.files.path(sha256).exists():
                path.unlink()

    def settings_path(self, corpus: str) -> Path:
        return self.path / _SETTINGS / f"{corpus}.toml"

    def settings(self, corpus: str) -> Settings:
        content = self.settings_text(corpus)
        try:
            return _parse_settings_once(content, str(self.settings_path(corpus)))
        except InputError as error:
            raise SettingsError(error.file, error.cause, error.line) from error

    def all_settings(self) -> dict[str, bytes | None]:
        """The content of each file of settings, or None for one that can't be read."""
        folder = self.path / _SETTINGS
        contents: dict[str, bytes | None] = {}
        with suppress(OSError):
            for name in os.listdir(folder):
                contents[name] = None
                with suppress(OSError):
                    contents[name] = (folder / name).read_bytes()
        return contents

    def settings_error(self, corpus: str, cause: str, *keys: str) -> SettingsError:
        """An error at a key of a corpus's settings. Each further key lies inside the one before."""
        line = line_of(self.settings_text(corpus), *keys)
        return SettingsError(str(self.settings_path(corpus)), cause, line)

    def settings_text(self, corpus: str) -> str:
        path = self.settings_path(corpus)
        try:
            return decode_settings(path.read_bytes(), str(path))
        except FileNotFoundError:
            return ""
        except InputError as error:
            raise SettingsError(error.file, error.cause, error.line) from error
        except OSError as error:
            raise SettingsError(str(path), f"can't be read: {error.strerror}") from error

    def _decode(self, content: bytes) -> Manifest:
        try:
            table = json.loads(content)
            if table["format"] > FORMAT:
                raise ArchiveError(
                    f"{self.path} is in format {table['format']}, "
                    f"and this Glossbase reads formats up to {FORMAT}. "
                    "Upgrade Glossbase; the archive has not been touched"
                )
            return decode_manifest(table)
        except (ValueError, LookupError, TypeError) as error:
            raise ArchiveError(
                f"{self._manifest} is damaged ({error}); restore it from a backup"
            ) from error


def decode_settings(content: bytes, file: str) -> str:
    """A small file that a person wrote: UTF-8, or UTF-16 with a byte order mark."""
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(file, "not UTF-8; save it as UTF-8", line) from error
