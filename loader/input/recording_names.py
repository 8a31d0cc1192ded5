"""Where to look for the recording that a text names. The name was usually written on another computer."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import unquote

from glossbase.loader.input.folders import Listing, Parts, Tree

# Among several files with one stem, the best for listening in a browser comes first.
_PREFERRED = ("wav", "flac", "mp3", "ogg", "opus", "m4a", "mp4", "webm")


def recording_candidates(tree: Tree, text: Parts, hrefs: list[str]) -> Iterator[Parts]:
    """Files that exist in `tree`, the likeliest first. The caller checks that they are audio or video."""
    spellings = dict.fromkeys(
        form for href in hrefs for form in (href.strip(), unquote(href.strip())) if form
    )
    paths = [
        tuple(re.split(r"[/\\]+", re.sub("^file:", "", form, flags=re.IGNORECASE)))
        for form in spellings
    ]
    same_stem: list[Parts] = []
    for path in paths or [text[-1:]]:
        wanted = _folded(path[-1])
        for folder in _folders(tree, text[:-1], path[:-1]):
            by_stem = _files_by_stem(tree, folder)
            # Transcriber names a recording without its extension, so all of `wanted` can be the stem.
            names = by_stem.get(wanted, []) + by_stem.get(_stem(wanted), [])
            for name in sorted(names, key=lambda name: name != path[-1]):
                if _folded(name) == wanted:
                    yield (*folder, name)
                else:
                    same_stem.append((*folder, name))
    yield from same_stem
    # Archives rename what they serve: `KANA.mp3` becomes `DEPOT_KANA_44k.mp3`. Only one file may fit.
    for wanted in {_stem(_folded(path[-1])) for path in paths} - {""}:
        inside = re.compile(rf"(?:.*[_ -])?{re.escape(wanted)}(?:_\d+k(?:hz)?)?")
        stems = _files_by_stem(tree, text[:-1])
        found = [
            name
            for stem in stems
            if inside.fullmatch(stem)
            for name in stems[stem]
            if _preference(name)[0] < len(_PREFERRED)
        ]
        if len(found) == 1 and not wanted.isdigit():
            yield (*text[:-1], found[0])


def _folders(tree: Tree, home: Parts, named: Parts) -> list[Parts]:
    """The folder as named, the text's own, then the last folders of the name, tried from each folder above."""
    routes = [(home, named), (home, ())]
    for depth in range(len(home), -1, -1):
        routes += [(home[:depth], named[-length:]) for length in range(min(len(named), 4), 0, -1)]
    return list(
        dict.fromkeys(folder for route in routes if (folder := _follow(tree, *route)) is not None)
    )


def _follow(tree: Tree, folder: Parts, steps: Parts) -> Parts | None:
    """Only names that a listing holds are followed, so no step can leave the tree."""
    for step in steps:
        if step == ".." and folder:
            folder = folder[:-1]
        elif step != ".":
            folders = _listing(tree, folder).folders
            matches = (
                [step]
                if step in folders
                else sorted(name for name in folders if _folded(name) == _folded(step))
            )
            if not matches:
                return None
            folder = (*folder, matches[0])
    return folder


def _listing(tree: Tree, folder: Parts) -> Listing:
    try:
        return tree.listing(folder)
    except OSError:
        return Listing()


@lru_cache(maxsize=64)
def _files_by_stem(tree: Tree, folder: Parts) -> dict[str, list[str]]:
    by_stem: dict[str, list[str]] = {}
    for name in sorted(_listing(tree, folder).files, key=_preference):
        by_stem.setdefault(_stem(_folded(name)), []).append(name)
    return by_stem


def _preference(name: str) -> tuple[int, str]:
    extension = name.rpartition(".")[2].lower()
    return _PREFERRED.index(extension) if extension in _PREFERRED else len(_PREFERRED), name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _stem(name: str) -> str:
    """A name without its extension. In `tape.2` and `2016.04.26` the last part is no extension."""
    return re.sub(r"(?<=.)\.(?![0-9]+$)\w{2,8}$", "", name)
