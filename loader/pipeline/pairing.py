"""Which texts of a corpus a file's texts are new versions of, and the ids of the others."""

from collections import defaultdict
from collections.abc import Container
from typing import NamedTuple

from glossbase.loader.input.walk import Input
from glossbase.loader.pipeline.prepare import PreparedText
from glossbase.store.errors import InputError
from glossbase.store.folder.manifest import Key, Manifest
from glossbase.store.model.records import TextInfo


class Pair(NamedTuple):
    new: PreparedText
    old: TextInfo | None
    """The version that it replaces, if any."""


class Pairing(NamedTuple):
    pairs: list[Pair]
    gone: list[TextInfo]
    """The texts that came from this file earlier, and that it no longer has."""


class EarlierTexts:
    """The texts of one corpus, by the files that they came from.

    A text came from a file if that lies in the same place, or has the same bytes and the text's id.
    """

    def __init__(self, manifest: Manifest, corpus: str) -> None:
        self._manifest = manifest
        self._corpus = corpus
        self._by_place: dict[str, list[TextInfo]] = defaultdict(list)
        self._by_checksum: dict[str, list[TextInfo]] = defaultdict(list)
        for text in manifest.texts.values():
            if text.corpus == corpus:
                self.add(text)

    def add(self, text: TextInfo) -> None:
        self._by_place[text.origin.place].append(text)
        self._by_checksum[text.origin.file.sha256].append(text)

    def pair(self, file: Input, texts: list[PreparedText]) -> Pairing:
        """Find the version that each text of a file replaces."""
        from_here = self._current(self._by_place[file.identity])
        if from_here or not texts:
            return _pair_by_id(texts, from_here)
        checksum = texts[0].info.origin.file.sha256
        from_copies = self._current(self._by_checksum[checksum])
        pairs, _ = _pair_by_id(texts, from_copies)
        return Pairing(pairs, gone=[])

    def pair_with(self, text_id: str, file: Input, texts: list[PreparedText]) -> Pairing:
        """Find the one text of a file that replaces the named text. The rest are left out."""
        old = self._manifest.texts.get((self._corpus, text_id))
        for new in texts:
            if old and (len(texts) == 1 or new.info.id == old.origin.id):
                return Pairing([Pair(new, old)], gone=[])
        raise InputError(file.name, f"has no text that can replace “{text_id}”")

    def _current(self, versions: list[TextInfo]) -> dict[str, TextInfo]:
        """By id, those of the versions that have not been replaced or removed since."""
        texts = self._manifest.texts
        return {text.id: text for text in versions if texts.get((text.corpus, text.id)) is text}


def _pair_by_id(texts: list[PreparedText], earlier: dict[str, TextInfo]) -> Pairing:
    """Pair by the ids that texts have in their files. Each earlier text is paired at most once."""
    unpaired = dict(earlier)
    pairs = []
    for new in texts:
        with_its_id = (old for old in unpaired.values() if old.origin.id == new.info.id)
        old = next(with_its_id, None)
        if old:
            del unpaired[old.id]
        pairs.append(Pair(new, old))
    return Pairing(pairs, gone=list(unpaired.values()))


def free_id(corpus: str, wanted: str, taken: Container[Key]) -> str:
    """The wanted id, or else the first of `wanted-2`, `wanted-3` and so on that is not taken."""
    name = wanted
    copy = 1
    while (corpus, name) in taken:
        copy += 1
        name = f"{wanted}-{copy}"
    return name
