"""File names that are safe on Linux, macOS and Windows."""

import re
import unicodedata
from pathlib import PurePosixPath

_FORBIDDEN = re.compile(r'[\x00-\x1f\x7f-\x9f<>:"/\\|?*\u202a-\u202e\u2066-\u2069\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_SUFFIX = re.compile(r"(?<=.)\.[A-Za-z0-9]{1,12}$")
# Well under the 255 bytes of a name, which leaves room for the folder in Windows' 260 characters of a path.
_MOST_BYTES = 120


def safe_name(name: str) -> str:
    """One file or folder name. Letters of every script stay."""
    name = _FORBIDDEN.sub("_", unicodedata.normalize("NFC", name))
    stem, suffix = _split(name)
    stem = stem.encode()[:_MOST_BYTES].decode(errors="ignore").strip(". ") or "_"
    return ("_" if _DEVICE.match(stem) or stem[0] == "-" else "") + stem + suffix


def _split(name: str) -> tuple[str, str]:
    found = _SUFFIX.search(name)
    return (name[: found.start()], found[0]) if found else (name, "")


class Names:
    """Gives out relative paths that differ even where the file system ignores letter case."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._folders: dict[tuple[str, ...], PurePosixPath] = {(): PurePosixPath()}

    def claim(self, *parts: str) -> PurePosixPath:
        """A new path for a file, given its folders and its name. The same folders always get the same path."""
        folders = parts[:-1]
        if folders not in self._folders:
            self._folders[folders] = self.claim(*folders)
        stem, suffix = _split(safe_name(parts[-1]))
        path, number = self._folders[folders] / (stem + suffix), 1
        while str(path).upper().casefold() in self._taken:
            number += 1
            path = path.with_name(f"{stem}-{number}{suffix}")
        self._taken.add(str(path).upper().casefold())
        return path
