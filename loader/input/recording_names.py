"""Where to look for the recording that a text names.

The name was usually written on another computer, so its folders, its letter case and its
extension may all differ from those of the file at hand.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import unquote

from glossbase.loader.input.folders import Tree
from glossbase.loader.input.zips import Listing, Parts

# Among several files with one stem, the best for listening in a browser comes first.
_PREFERRED = ("wav", "flac", "mp3", "ogg", "opus", "m4a", "mp4", "webm")
_MOST_NAMED_FOLDERS = 4
"""How many of the last folders in a recording's name are looked for."""

_FILE_SCHEME = re.compile("^file:", re.IGNORECASE)
_SLASHES = re.compile(r"[/\\]+")
_EXTENSION = re.compile(
    r"""
    (?<=.) \.
    (?! [0-9]+ $ )  # In `tape.2` and `2016.04.26` the last part is no extension.
    \w{2,8} $
    """,
    re.VERBOSE,
)
# What an archive adds to the name of a file that it serves: `KANA` becomes `DEPOT_KANA_44k`.
_ARCHIVE_PREFIX = r"(?:.*[_ -])?"
_SAMPLE_RATE = r"(?:_\d+k(?:hz)?)?"


def recording_candidates(tree: Tree, text: Parts, hrefs: list[str]) -> Iterator[Parts]:
    """The files of `tree` that could be a text's recording, the likeliest first.

    Without `hrefs`, they are the files that have the text's own name. The caller checks that
    they are audio or video.
    """
    home = text[:-1]
    paths = _paths(hrefs)
    own_name = text[-1:]
    same_stem: list[Parts] = []
    for path in paths or [own_name]:
        wanted = path[-1]
        for folder in _likely_folders(tree, home, named=path[:-1]):
            for name in _names_like(wanted, tree, folder):
                if _folded(name) == _folded(wanted):
                    yield (*folder, name)
                else:
                    same_stem.append((*folder, name))
    yield from same_stem
    yield from _renamed_by_an_archive(tree, home, paths)


def _paths(hrefs: list[str]) -> list[Parts]:
    """Each name as a path, both as it is written and with escapes such as `%20` decoded."""
    spellings = []
    for href in map(str.strip, hrefs):
        if href:
            spellings += [href, unquote(href)]
    paths = []
    for spelling in dict.fromkeys(spellings):
        path = _FILE_SCHEME.sub("", spelling)
        paths.append(tuple(_SLASHES.split(path)))
    return paths


def _names_like(wanted: str, tree: Tree, folder: Parts) -> list[str]:
    """The folder's files that have the wanted name's stem. That very name comes first."""
    by_stem = _files_by_stem(tree, folder)
    folded = _folded(wanted)
    # Transcriber names a recording without its extension, so the whole name can be the stem.
    names = by_stem.get(folded, []) + by_stem.get(_stem(folded), [])
    return sorted(names, key=lambda name: name != wanted)


def _renamed_by_an_archive(tree: Tree, home: Parts, paths: list[Parts]) -> Iterator[Parts]:
    """Files beside the text whose names hold a wanted stem. Only one file may fit a stem."""
    wanted_stems = {_stem(_folded(path[-1])) for path in paths}
    for wanted in wanted_stems - {""}:
        if wanted.isdigit():
            continue
        renamed = re.compile(_ARCHIVE_PREFIX + re.escape(wanted) + _SAMPLE_RATE)
        fitting = []
        for stem, names in _files_by_stem(tree, home).items():
            if renamed.fullmatch(stem):
                fitting += [name for name in names if _extension(name) in _PREFERRED]
        if len(fitting) == 1:
            yield (*home, fitting[0])


def _likely_folders(tree: Tree, home: Parts, named: Parts) -> list[Parts]:
    """The folders to search, for a text in `home` whose recording is said to be in `named`.

    First comes the folder as named, then the text's own. Then the last folders of the name are
    tried from `home` and from each folder above it.
    """
    folders = [_follow(tree, home, named), home]
    longest = min(len(named), _MOST_NAMED_FOLDERS)
    for depth in range(len(home), -1, -1):
        above = home[:depth]
        for length in range(longest, 0, -1):
            folders.append(_follow(tree, above, named[-length:]))
    return [folder for folder in dict.fromkeys(folders) if folder is not None]


def _follow(tree: Tree, folder: Parts, steps: Parts) -> Parts | None:
    """The folder that these steps lead to, if there is one.

    Only names that a listing holds are followed, so no step can leave the tree.
    """
    for step in steps:
        if step == ".." and folder:
            folder = folder[:-1]
        elif step != ".":
            name = _subfolder(tree, folder, step)
            if name is None:
                return None
            folder = (*folder, name)
    return folder


def _subfolder(tree: Tree, folder: Parts, wanted: str) -> str | None:
    """The name of the subfolder that is called so, or else of one that differs only in case."""
    names = _listing(tree, folder).folders
    if wanted in names:
        return wanted
    alike = [name for name in names if _folded(name) == _folded(wanted)]
    return min(alike, default=None)


def _listing(tree: Tree, folder: Parts) -> Listing:
    try:
        return tree.listing(folder)
    except OSError:
        return Listing()


@lru_cache(maxsize=64)
def _files_by_stem(tree: Tree, folder: Parts) -> dict[str, list[str]]:
    by_stem: dict[str, list[str]] = {}
    files = _listing(tree, folder).files
    for name in sorted(files, key=lambda name: (_rank(name), name)):
        by_stem.setdefault(_stem(_folded(name)), []).append(name)
    return by_stem


def _rank(name: str) -> int:
    """The place of a file's kind in `_PREFERRED`. Other kinds come after those."""
    extension = _extension(name)
    if extension in _PREFERRED:
        return _PREFERRED.index(extension)
    return len(_PREFERRED)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _stem(name: str) -> str:
    return _EXTENSION.sub("", name)


def _extension(name: str) -> str:
    return name.rpartition(".")[-1].lower()
