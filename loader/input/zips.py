"""The contents of a zip, within the limits. Nothing is ever extracted to disk."""

import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, cast

from glossbase.loader.input import limits
from glossbase.store.errors import InputError

SIGNATURE = b"PK\x03\x04"
EMPTY_SIGNATURE = b"PK\x05\x06"

# Bits of a member's flags.
_ENCRYPTED = 0x1
_UTF8_NAME = 0x800

Parts = tuple[str, ...]
"""A path inside a zip or a folder: the names of its folders, and then its own."""


@dataclass
class Listing:
    """The names in one folder."""

    files: set[str] = field(default_factory=set)
    folders: set[str] = field(default_factory=set)


class Zip:
    """An open zip, with its members by path. `shown` is its name in messages."""

    def __init__(self, path: Path, shown: str) -> None:
        self._file = zipfile.ZipFile(path)
        self.members: dict[Parts, zipfile.ZipInfo] = {}
        self.listings: dict[Parts, Listing] = {}
        self.refused: list[InputError] = []
        """The members that are not read, and why."""
        cause = beyond_limits(self._file, path.stat().st_size)
        if cause:
            raise InputError(shown, cause)
        for member in self._file.infolist():
            name = _member_name(member)
            parts = tuple(part for part in name.split("/") if part not in ("", "."))
            if name.endswith("/") or not parts:
                continue
            cause = self._why_refused(name, parts)
            if cause:
                self.refused.append(InputError(f"{shown}!{name}", cause))
            else:
                self._add(parts, member)

    def open(self, parts: Parts) -> BinaryIO:
        member = self.members[parts]
        if member.flag_bits & _ENCRYPTED:
            raise NotImplementedError("it has a password")
        return cast(BinaryIO, self._file.open(member))

    def _why_refused(self, name: str, parts: Parts) -> str:
        if ".." in parts or name.startswith("/"):
            return "the name points outside the zip"
        if len(parts) > limits.FOLDER_DEPTH:
            return f"is over {limits.FOLDER_DEPTH} folders deep"
        if parts in self.members:
            return "is in the zip twice; only the first is read"
        return ""

    def _add(self, parts: Parts, member: zipfile.ZipInfo) -> None:
        self.members[parts] = member
        folder = parts[:-1]
        for depth, name in enumerate(folder):
            self._listing(folder[:depth]).folders.add(name)
        self._listing(folder).files.add(parts[-1])

    def _listing(self, folder: Parts) -> Listing:
        return self.listings.setdefault(folder, Listing())


def beyond_limits(file: zipfile.ZipFile, size: int) -> str:
    """Why a zip of `size` bytes is refused; empty if it isn't.

    The sizes that it declares can be trusted, since `zipfile` never unpacks more than those.
    """
    members = file.infolist()
    if len(members) > limits.ZIP_FILES:
        return f"holds {len(members):,} files; the limit for a zip is {limits.ZIP_FILES:,}"
    total = sum(member.file_size for member in members)
    unpacked = limits.megabytes(total)
    if total > limits.ZIP_SIZE:
        return f"unpacks to {unpacked}; the limit for a zip is {limits.megabytes(limits.ZIP_SIZE)}"
    if total > limits.ZIP_GROWTH_FROM and total > size * limits.ZIP_GROWTH:
        return f"unpacks to {unpacked}; the limit is {limits.ZIP_GROWTH} times the zip's own size"
    return ""


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):  # macOS writes UTF-8 names without saying so.
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")
