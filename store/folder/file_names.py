"""File names that are safe on Linux, macOS and Windows."""

import re
import unicodedata
from pathlib import PurePosixPath

_FORBIDDEN = re.compile(
    r"""
      [\x00-\x1f\x7f-\x9f]          # control characters
    | [<>:"/\\|?*]                  # what Windows refuses
    | [\u202a-\u202e\u2066-\u2069]  # changes of direction, which can disguise a name
    | [\ud800-\udfff]               # lone surrogates
    """,
    re.VERBOSE,
)
_WINDOWS_DEVICE = re.compile(
    r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE
)
_SUFFIX = re.compile(r"(?<=.)\.[A-Za-z0-9]{1,12}$")
# Well under the 255 bytes of a name, which leaves room for the folder in the 260 characters of a
# path on Windows.
_MOST_BYTES = 120


def safe_name(name: str) -> str:
    """One file or folder name. Letters of every script stay."""
    name = unicodedata.normalize("NFC", name)
    stem, suffix = _split(_FORBIDDEN.sub("_", name))
    # The cut may fall inside a character, which is then left out.
    stem = stem.encode()[:_MOST_BYTES].decode(errors="ignore")
    stem = stem.strip(". ") or "_"
    # A command would take a name with a hyphen in front for an option.
    if _WINDOWS_DEVICE.match(stem) or stem.startswith("-"):
        stem = "_" + stem
    return stem + suffix


def _split(name: str) -> tuple[str, str]:
    """A name's stem, and its suffix with the dot."""
    found = _SUFFIX.search(name)
    if not found:
        return name, ""
    return name[: found.start()], found[0]


class Names:
    """Gives out relative paths that differ even where the file system ignores letter case."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._folders: dict[tuple[str, ...], PurePosixPath] = {(): PurePosixPath()}

    def claim(self, *parts: str) -> PurePosixPath:
        """A new path for a file, given its folders and its name.

        The same folders always get the same path.
        """
        folders = parts[:-1]
        if folders not in self._folders:
            self._folders[folders] = self.claim(*folders)
        stem, suffix = _split(safe_name(parts[-1]))
        path = self._folders[folders] / (stem + suffix)
        number = 1
        while _caseless(path) in self._taken:
            number += 1
            path = path.with_name(f"{stem}-{number}{suffix}")
        self._taken.add(_caseless(path))
        return path


def _caseless(path: PurePosixPath) -> str:
    return str(path).upper().casefold()
