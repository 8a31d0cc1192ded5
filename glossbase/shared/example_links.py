"""Finding the sentence that a dictionary's example points to."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import PurePath

from glossbase.store.folder.files import Files
from glossbase.store.model.records import StoredFile, TextInfo
from glossbase.store.model.text import Element, parse_stored

_KEPT_TEXTS = 64
_NAME_SEPARATORS = "_-. "


def link_examples(entry: Element, texts: Sequence[TextInfo], files: Files) -> None:
    """Give each source that points into one of `texts` its corpus, text, sentence and times."""
    for source in entry.iterfind(".//bibl[@text]"):
        named = _texts_named(source.attrib["text"], texts)
        if len(named) != 1:
            continue
        (text,) = named
        id_or_position = source.get("sentence") or int(source.get("position", 0))
        place = _sentences(files, text.stored).get(id_or_position)
        if place:
            source.attrib.update({"corpus": text.corpus, "text": text.id, **place})


def _texts_named(name: str, texts: Sequence[TextInfo]) -> list[TextInfo]:
    """A pointer may have only the end of a text's name, as `SOGHA` is of `crdo-LIF_SOGHA`."""
    name = name.casefold()
    exact = [text for text in texts if name in _names_of(text)]
    if exact:
        return exact
    ends = tuple(separator + name for separator in _NAME_SEPARATORS)
    return [text for text in texts if any(own.endswith(ends) for own in _names_of(text))]


def _names_of(text: TextInfo) -> list[str]:
    file_name = PurePath(text.origin.file.name).stem
    return [text.id.casefold(), file_name.casefold()]


@lru_cache(maxsize=_KEPT_TEXTS)
def _sentences(files: Files, stored: StoredFile) -> dict[str | int, dict[str, str]]:
    """Each sentence's id and times, by that id and by its position from 1."""
    places: dict[str | int, dict[str, str]] = {}
    text = parse_stored(files.read(stored))
    for position, sentence in enumerate(text.iterchildren("S"), start=1):
        place: dict[str, str] = {}
        for audio in sentence.iterchildren("AUDIO"):
            place.update(audio.items())
        place["sentence"] = sentence.attrib["id"]
        places[position] = place
        places[sentence.attrib["id"]] = place
    return places
