"""A folder on disk and a folder in a zip, behind one interface. Nothing is ever extracted from a zip."""

import lzma
import os
import zipfile
import zlib
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO, cast

from glossbase.loader.input import limits
from glossbase.store.errors import InputError

READ_ERRORS = (
    OSError,
    EOFError,
    NotImplementedError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)
"""What reading a file can raise, on disk or in a zip."""
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1

Parts = tuple[str, ...]


def unreadable(place: str, error: Exception) -> InputError:
    """One of `READ_ERRORS` in the user's terms."""
    if isinstance(error, FileNotFoundError):
        return InputError(place, "no such file or folder")
    if isinstance(error, OSError) and error.strerror:
        return InputError(place, f"can't be read: {error.strerror.lower()}")
    if isinstance(error, NotImplementedError):
        return InputError(
            place, f"can't be unpacked ({error}); unpack the zip with another program"
        )
    return InputError(place, f"the zip is damaged or cut short ({error or 'its data ends early'})")


def printable(name: str) -> str:
    """A file name that can be printed and stored, even if its bytes are not UTF-8."""
    return name.encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace")


@dataclass
class Listing:
    files: set[str] = field(default_factory=set)
    folders: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Tree:
    """A folder or a zip that the user gave. Files in it are addressed by the parts of their paths."""

    path: Path
    shown: str
    zipped: bool
    visit: str
    """Names one walk, so that listings are cached for it and no longer."""

    def listing(self, folder: Parts) -> Listing:
        if self.zipped:
            return self.zip().listings.get(folder, Listing())
        return _list_folder(self.path.joinpath(*folder), self.visit)

    def open(self, parts: Parts) -> BinaryIO:
        if not self.zipped:
            return self.path.joinpath(*parts).open("rb")
        contents = self.zip()
        if contents.members[parts].flag_bits & _ENCRYPTED:
            raise NotImplementedError("it has a password")
        return cast(BinaryIO, contents.file.open(contents.members[parts]))

    def size(self, parts: Parts) -> int:
        return (
            self.zip().members[parts].file_size
            if self.zipped
            else self.path.joinpath(*parts).stat().st_size
        )

    def place(self, parts: Parts) -> str:
        return printable(
            f"{self.shown}!{'/'.join(parts)}" if self.zipped else str(Path(self.shown, *parts))
        )

    def identity(self, parts: Parts) -> str:
        if self.zipped:
            return printable(f"{self.path.resolve()}!{'/'.join(parts)}")
        return printable(str(self.path.joinpath(*parts).resolve()))

    def zip(self) -> "Zip":
        # A forked worker must not share its parent's position in the file.
        return _open_zip(self, os.getpid())


class Zip:
    """An open zip within the limits, with its members by path."""

    def __init__(self, path: Path, shown: str) -> None:
        self.file = zipfile.ZipFile(path)
        self.members: dict[Parts, zipfile.ZipInfo] = {}
        self.listings: dict[Parts, Listing] = {}
        self.refused: list[InputError] = []
        if cause := beyond_limits(self.file, path.stat().st_size):
            raise InputError(shown, cause)
        for member in self.file.infolist():
            name = _member_name(member)
            parts = tuple(part for part in name.split("/") if part not in ("", "."))
            if name.endswith("/") or not parts:
                continue
            if ".." in parts or name.startswith("/"):
                self.refused.append(
                    InputError(f"{shown}!{name}", "the name points outside the zip")
                )
            elif len(parts) > limits.FOLDER_DEPTH:
                self.refused.append(
                    InputError(f"{shown}!{name}", f"is over {limits.FOLDER_DEPTH} folders deep")
                )
            elif parts in self.members:
                self.refused.append(
                    InputError(f"{shown}!{name}", "is in the zip twice; only the first is read")
                )
            else:
                self._add(parts, member)

    def _add(self, parts: Parts, member: zipfile.ZipInfo) -> None:
        self.members[parts] = member
        for depth, part in enumerate(parts):
            listing = self.listings.setdefault(parts[:depth], Listing())
            (listing.files if depth == len(parts) - 1 else listing.folders).add(part)


def beyond_limits(file: zipfile.ZipFile, size: int) -> str:
    """Why a zip is refused, or nothing. `zipfile` never unpacks more than the sizes that are declared."""
    members = file.infolist()
    total = sum(member.file_size for member in members)
    if len(members) > limits.ZIP_FILES:
        return f"holds {len(members):,} files; the limit for a zip is {limits.ZIP_FILES:,}"
    if total > limits.ZIP_SIZE:
        return f"unpacks to {limits.megabytes(total)}; the limit for a zip is {limits.megabytes(limits.ZIP_SIZE)}"
    if total > max(limits.ZIP_GROWTH_FROM, size * limits.ZIP_GROWTH):
        return f"unpacks to {limits.megabytes(total)}; the limit is {limits.ZIP_GROWTH} times the zip's own size"
    return ""


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):  # macOS writes UTF-8 names without saying so.
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")


@lru_cache(maxsize=1)
def _open_zip(tree: Tree, process: int) -> Zip:
    return Zip(tree.path, printable(tree.shown))


@lru_cache(maxsize=64)
def _list_folder(path: Path, visit: str) -> Listing:
    listing = Listing()
    with os.scandir(path) as entries:
        for entry in entries:
            if os.path.isdir(entry):
                listing.folders.add(entry.name)
            elif os.path.isfile(entry) or not os.path.exists(
                entry
            ):  # A broken link is reported; a pipe would hang.
                listing.files.add(entry.name)
    return listing
