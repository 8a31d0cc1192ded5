"""Writing segments, and choosing which to merge."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from glossbase.store.basex.databases import Document, NewDatabase
from glossbase.store.basex.indexes import OF_SEGMENT
from glossbase.store.basex.server import Server
from glossbase.store.errors import InputError
from glossbase.store.index.word_types import TextKeys
from glossbase.store.index.writer import Index
from glossbase.store.model.records import Access, Segment, TextInfo
from glossbase.store.model.settings import Settings

MERGE_WORDS = 12_000
"""How many words a change may write again, beyond its own, to keep the number of segments small."""
MOST_SEGMENTS = 24
"""With more small segments than this in a corpus, they are merged whatever that takes."""
_SMALL_WORDS = 400_000
"""A segment with fewer current words than this is small."""
COUNTED = ("word", "gloss")
Vocabulary = dict[str, Counter[str]]
"""For each attribute of `COUNTED`, how often each of its values occurs."""


class _Sealed(NamedTuple):
    """A segment whose indexes BaseX may still be building. Its database has no sure name yet."""

    database: NewDatabase
    segment: Segment
    vocabulary: Vocabulary


class SegmentWriter:
    """Takes the texts of one corpus and access, and starts a new segment whenever one is full."""

    def __init__(self, server: Server, corpus: str, access: Access, settings: Settings) -> None:
        self._server = server
        self._corpus = corpus
        self._access = access
        self._settings = settings
        self._database: NewDatabase | None = None
        self._index = Index()
        self._texts: list[str] = []
        self._sealed: list[_Sealed] = []
        self.vocabularies: dict[str, Vocabulary] = {}
        """Those of the finished segments, by their databases."""

    def add(self, text: TextInfo, stored: Document, keys: TextKeys) -> None:
        if not self._index.has_room(keys):
            self._seal()
        if not self._index.has_room(keys):
            raise InputError(
                text.origin.file.name, "a text can have about a million words; split this one"
            )
        if self._database is None:
            self._database = NewDatabase(self._server, OF_SEGMENT)
        self._database.add(stored)
        self._index.add(keys)
        self._texts.append(text.stored.sha256)

    def _seal(self) -> None:
        """Hand BaseX the rest of the segment that is being written, if there is one."""
        if self._database is None:
            return
        index = self._index
        xml = index.xml(self._settings.alphabet, self._database.sentence_nodes())
        # For the sake of BaseX's memory, only this one and the one before are indexed at once.
        for earlier in self._sealed[:-1]:
            earlier.database.finish()
        self._database.add(lambda: xml)
        self._database.seal()
        segment = Segment(
            database="",
            corpus=self._corpus,
            access=self._access,
            texts=tuple(self._texts),
            words=index.words,
            index=self._settings.index,
            attributes=tuple(sorted(index.attributes)),
        )
        vocabulary = {name: index.totals[name] for name in COUNTED}
        self._sealed.append(_Sealed(self._database, segment, vocabulary))
        self._database = None
        self._index = Index()
        self._texts = []

    def take(self, settings: Settings) -> list[Segment]:
        """The segments written so far. The last one is finished under these settings."""
        self._settings = settings
        self._seal()
        taken = []
        for database, segment, vocabulary in self._sealed:
            database.finish()
            taken.append(replace(segment, database=database.name))
            self.vocabularies[database.name] = vocabulary
        self._sealed = []
        return taken

    def close(self) -> None:
        for sealed in self._sealed:
            sealed.database.close()
        if self._database is not None:
            self._database.close()


def to_merge(segments: Sequence[tuple[Segment, int]]) -> list[Segment]:
    """Which segments of one corpus and access to write again, given each one's current words."""
    small = [segment for segment, words in segments if words < _SMALL_WORDS]
    if len(small) >= MOST_SEGMENTS:
        return small
    merged = []
    budget = MERGE_WORDS
    for segment, words in reversed(segments):
        budget -= words
        if budget < 0:
            break
        merged.append(segment)
    return merged
