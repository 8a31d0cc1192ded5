"""Giving each text a place in a segment, during one change: which to keep, merge and write."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from glossbase.store.basex.databases import NewDatabase
from glossbase.store.basex.indexes import OF_DICTIONARY
from glossbase.store.basex.server import Server
from glossbase.store.errors import SettingsError
from glossbase.store.folder.files import Files
from glossbase.store.folder.manifest import Manifest
from glossbase.store.index.segments import COUNTED, SegmentWriter, Vocabulary, to_merge
from glossbase.store.index.word_types import TextKeys, keys_of
from glossbase.store.model.records import Access, Segment, StoredFile, TextInfo
from glossbase.store.model.settings import Settings


class _StandIn(Settings):
    """For a corpus whose settings can't be read, so that its texts can still be withdrawn.

    It can't be searched until they are mended, and then these segments are written again.
    """

    @property
    def index(self) -> str:
        return "without-settings"


class _Group(NamedTuple):
    """What all the texts of one segment have in common."""

    corpus: str
    access: Access


class _Content(NamedTuple):
    """A stored text under one access. It needs a new place when either changes."""

    sha256: str
    access: Access


class Placement:
    """Keeps the `segments` of a change's manifest in step with its `texts`."""

    def __init__(
        self,
        manifest: Manifest,
        files: Files,
        server: Server,
        settings_of: Callable[[str], Settings],
    ) -> None:
        self._manifest = manifest
        self._files = files
        self._server = server
        self._settings_of = settings_of
        self._writers: dict[_Group, SegmentWriter] = {}
        self._has_written_dictionary = False
        self._scrubbed: set[str] = set()
        self._placed = self._in_segments()
        """What the manifest's segments hold."""
        self._pending: set[_Content] = set()
        """What the writers hold, in segments that are not yet in the manifest."""

    @property
    def has_written(self) -> bool:
        return bool(self._writers) or self._has_written_dictionary

    def scrub(self, corpus: str) -> None:
        """Let no earlier version of a text stay in this corpus's databases."""
        self._scrubbed.add(corpus)

    def forget_segments(self) -> None:
        self._manifest.segments = []
        self._placed = set()

    def add(self, text: TextInfo, keys: TextKeys | None = None) -> None:
        """Write a text to BaseX, unless it is there."""
        content = _content(text)
        if content in self._placed or content in self._pending:
            return
        group = _group(text)
        settings = self._settings(text.corpus)
        if group not in self._writers:
            self._writers[group] = SegmentWriter(self._server, text.corpus, text.access, settings)
        stored = partial(self._read, text.stored)
        self._writers[group].add(text, stored, keys or keys_of(stored(), settings))
        self._pending.add(content)

    def settle(self) -> None:
        """Give every current text an up-to-date segment, and every dictionary a database."""
        # The second round is for segments that were begun before the load came upon an alphabet,
        # or before it replaced one of their texts.
        for _ in range(2):
            self._drop_segments()
            self._write_segments()
        self._manifest.segments.sort(key=_group)
        self._write_dictionaries()

    def vocabulary(self, corpus: str) -> Vocabulary:
        """How often each `word` and `gloss` occurs in the corpus's new segments, once settled."""
        totals: Vocabulary = {name: Counter() for name in COUNTED}
        written = self._vocabularies()
        for segment in self._manifest.segments:
            if segment.corpus == corpus and segment.database in written:
                for name, counts in totals.items():
                    counts.update(written[segment.database][name])
        return totals

    def close(self) -> None:
        for writer in self._writers.values():
            writer.close()

    def _drop_segments(self) -> None:
        """Take out of the manifest the segments that can't stay, and those that will be merged."""
        usable: dict[_Group, list[tuple[Segment, int]]] = {}
        for segment, texts in self._manifest.live():
            if self._can_stay(segment, texts):
                current_words = sum(text.words for text in texts if text)
                usable.setdefault(_group(segment), []).append((segment, current_words))
        merging = self._groups_to_merge()
        kept: list[Segment] = []
        for group, segments in usable.items():
            merged = to_merge(segments) if group in merging else []
            kept += [segment for segment, _ in segments if segment not in merged]
        self._manifest.segments = kept
        self._placed = self._in_segments()

    def _can_stay(self, segment: Segment, current: Sequence[TextInfo | None]) -> bool:
        if not any(current):
            return False
        must_be_clean = segment.corpus in self._scrubbed or segment.database in self._vocabularies()
        if must_be_clean and not all(current):
            return False
        settings = self._settings(segment.corpus)
        return isinstance(settings, _StandIn) or segment.index == settings.index

    def _settings(self, corpus: str) -> Settings:
        try:
            return self._settings_of(corpus)
        except SettingsError:
            return _StandIn()

    def _groups_to_merge(self) -> set[_Group]:
        """Those that have a text with no place, and that this change has not begun to write."""
        texts = self._manifest.texts.values()
        growing = {_group(text) for text in texts if _content(text) not in self._placed}
        return growing - set(self._writers)

    def _write_segments(self) -> None:
        """Write every text that has no place, and add the new segments to the manifest."""
        in_order = sorted(self._manifest.texts.values(), key=_group)
        for group, texts in groupby(in_order, key=_group):
            for text in texts:
                self.add(text)
            if group in self._writers:
                settings = self._settings(group.corpus)
                self._manifest.segments += self._writers[group].take(settings)
        self._pending.clear()
        self._placed = self._in_segments()

    def _write_dictionaries(self) -> None:
        for key, dictionary in self._manifest.dictionaries.items():
            if not dictionary.database:
                self._has_written_dictionary = True
                with closing(NewDatabase(self._server, OF_DICTIONARY)) as database:
                    database.add(partial(self._read, dictionary.stored))
                    database.finish()
                self._manifest.dictionaries[key] = replace(dictionary, database=database.name)

    def _read(self, stored: StoredFile) -> str:
        return self._files.read(stored).decode()

    def _vocabularies(self) -> dict[str, Vocabulary]:
        """Those of the segments that this change has finished, by their databases."""
        found: dict[str, Vocabulary] = {}
        for writer in self._writers.values():
            found.update(writer.vocabularies)
        return found

    def _in_segments(self) -> set[_Content]:
        contents: set[_Content] = set()
        for segment in self._manifest.segments:
            contents.update(_Content(sha256, segment.access) for sha256 in segment.texts)
        return contents


def _group(record: TextInfo | Segment) -> _Group:
    return _Group(record.corpus, record.access)


def _content(text: TextInfo) -> _Content:
    return _Content(text.stored.sha256, text.access)
