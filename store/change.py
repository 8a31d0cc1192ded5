"""One change to an archive. Nothing of it shows until its manifest replaces the old one."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

from glossbase.store.basex.databases import NewDatabase, drop_unused
from glossbase.store.basex.server import Server
from glossbase.store.errors import GlossbaseError, ServerError, UsageError
from glossbase.store.folder.archive_folder import Folder, checked_name
from glossbase.store.folder.disk import write_atomically
from glossbase.store.folder.manifest import Key, now
from glossbase.store.index.segments import SegmentWriter, to_merge
from glossbase.store.index.word_types import TextKeys, keys_of
from glossbase.store.model.records import Access, DictionaryInfo, Removal, Segment, TextInfo
from glossbase.store.model.settings import Settings, parse_settings


class Change:
    def __init__(self, folder: Folder, server: Server) -> None:
        self.folder, self.server = folder, server
        self.manifest = folder.manifest().copy()
        self.writers: dict[tuple[str, Access], SegmentWriter] = {}
        self.sweeps = False
        """Whether to delete the files that nothing refers to."""
        self._scrubbed: set[str] = set()
        """The corpora in whose databases no earlier version of a text may stay."""
        self._settings: dict[str, tuple[str, Settings]] = {}
        self._kept = self._in_segments()
        self._written: set[tuple[str, Access]] = set()

    def put(self, text: TextInfo) -> TextInfo:
        """Make a version current. The one that it replaces goes into its history."""
        key = (text.corpus, text.id)
        current, removal = self.manifest.texts.get(key), self.manifest.removals.get(key)
        if current:
            if (
                replace(
                    text, changed=current.changed, change=current.change, previous=current.previous
                )
                == current
            ):
                return current
            text = replace(text, previous=self.folder.files.keep_record(current))
            if current.stored != text.stored:
                del self.manifest.texts[key]
        elif removal:
            text = replace(text, previous=removal.last_version)
        self.manifest.corpora.setdefault(text.corpus, text.access)
        self.manifest.texts[key] = text
        was_public = bool(current and current.access == "public")
        if text.access == "restricted" and (was_public or removal and removal.was_public):
            self.manifest.removals[key] = Removal(
                *key, removal.when if removal else now(), was_public=True
            )
            self._scrubbed.add(text.corpus)
        else:
            self.manifest.removals.pop(key, None)
        return text

    def revise(self, text: TextInfo, change: str, **fields: Any) -> TextInfo:
        """Make a version from another, and say what made it."""
        return self.put(replace(text, changed=now(), change=change, **fields))

    def remove(self, key: Key, purge: bool = False) -> None:
        """Remove a text or a dictionary. With `purge`, also what is kept of a text that was removed before."""
        self.manifest.dictionaries.pop(key, None)
        removal = self.manifest.removals.get(key)
        if text := self.manifest.texts.pop(key, None):
            was_public = text.access == "public" or bool(removal and removal.was_public)
            removal = Removal(*key, now(), was_public, self.folder.files.keep_record(text))
        if removal:
            self.manifest.removals[key] = replace(removal, last_version="") if purge else removal
        if purge:
            self._scrubbed.add(key[0])
            self.sweeps = True

    def corpus_named(self, name: str) -> str:
        """A corpus's settings are a file, and some file systems ignore letter case."""
        name = checked_name(name)
        for other in self.manifest.corpora:
            if other != name and other.casefold() == name.casefold():
                raise UsageError(
                    f"there is already a corpus “{other}”; use that spelling, or another name"
                )
        return name

    def settings(self, corpus: str) -> Settings:
        return (
            self._settings[corpus][1] if corpus in self._settings else self.folder.settings(corpus)
        )

    def settings_text(self, corpus: str) -> str:
        return (
            self._settings[corpus][0]
            if corpus in self._settings
            else self.folder.settings_text(corpus)
        )

    def set_settings(self, corpus: str, content: str, file: str) -> None:
        self._settings[corpus] = content, parse_settings(content, file)

    def vocabulary(self, corpus: str) -> dict[str, Counter[str]]:
        """How often each `word` and `gloss` occurs in the segments that this change has written."""
        writers = [writer for group, writer in self.writers.items() if group[0] == corpus]
        return {
            name: sum((writer.vocabulary[name] for writer in writers), Counter())
            for name in ("word", "gloss")
        }

    def put_dictionary(self, dictionary: DictionaryInfo) -> None:
        self.manifest.corpora.setdefault(dictionary.corpus, dictionary.access)
        self.manifest.dictionaries[dictionary.corpus, dictionary.id] = replace(
            dictionary, database=""
        )

    def forget_databases(self) -> None:
        """Have every database written again."""
        self.manifest.segments, self._kept, self.sweeps = [], set(), True
        for dictionary in list(self.manifest.dictionaries.values()):
            self.put_dictionary(dictionary)

    def settle(self) -> None:
        """Give every current text a place in an up-to-date segment, and every dictionary a database."""
        # The second round is for segments that were written before the load came upon an alphabet.
        for _ in range(2):
            self._drop_segments()
            self._kept = self._in_segments()
            for group, texts in groupby(sorted(self.manifest.texts.values(), key=_group), _group):
                for text in texts:
                    self.index(text)
                if writer := self.writers.get(group):
                    self.manifest.segments += writer.take(self.settings(group[0]))
            self._written.clear()
            self._kept = self._in_segments()
        self.manifest.segments.sort(key=lambda segment: (segment.corpus, segment.access))
        for key, dictionary in self.manifest.dictionaries.items():
            if not dictionary.database:
                database = NewDatabase(self.server)
                database.add(self.folder.files.read(dictionary.stored).decode())
                database.finish("ATTRIBUTE")
                self.manifest.dictionaries[key] = replace(dictionary, database=database.name)

    def commit(self) -> None:
        for corpus, (content, _) in self._settings.items():
            write_atomically(self.folder.settings_path(corpus), content.encode())
        self.folder.commit(self.manifest)
        with suppress(ServerError):
            drop_unused(self.server, self.manifest.databases())
        if self.sweeps:
            self.folder.files.sweep(self.manifest)
            for path in self.folder.derived.glob("*"):
                if not self.folder.files.path(path.name.partition(".")[0]).exists():
                    path.unlink()

    def close(self) -> None:
        for writer in self.writers.values():
            writer.close()

    def _drop_segments(self) -> None:
        groups: dict[tuple[str, Access], list[tuple[Segment, int]]] = {}
        for segment, texts in self.manifest.live():
            words = sum(text.words for text in texts if text)
            scrubbed = segment.corpus in self._scrubbed and not all(texts)
            if any(texts) and not scrubbed and segment.index == self.settings(segment.corpus).index:
                groups.setdefault((segment.corpus, segment.access), []).append((segment, words))
        added = {
            _group(text)
            for text in self.manifest.texts.values()
            if _content(text) not in self._kept
        } - set(self.writers)
        self.manifest.segments = []
        for group, segments in groups.items():
            merged = to_merge(segments) if group in added else []
            self.manifest.segments += [segment for segment, _ in segments if segment not in merged]

    def index(self, text: TextInfo, keys: TextKeys | None = None) -> None:
        """Write a text to BaseX, unless it is there. `settle` does this for any that are left."""
        if _content(text) in self._kept or _content(text) in self._written:
            return
        group = _group(text)
        if group not in self.writers:
            self.writers[group] = SegmentWriter(self.server, *group, self.settings(text.corpus))
        stored = self.folder.files.read(text.stored).decode()
        self.writers[group].add(text, stored, keys or keys_of(stored))
        self._written.add(_content(text))

    def _in_segments(self) -> set[tuple[str, Access]]:
        return {
            (sha256, segment.access)
            for segment in self.manifest.segments
            for sha256 in segment.texts
        }


def _group(text: TextInfo) -> tuple[str, Access]:
    return text.corpus, text.access


def _content(text: TextInfo) -> tuple[str, Access]:
    return text.stored.sha256, text.access


@contextmanager
def changing(folder: Folder, server: Server) -> Iterator[Change]:
    """Be the archive's one writer. The change is made if the block ends without an error."""
    with folder.writer():
        before, files = folder.manifest(), folder.files.names()
        change = Change(folder, server)
        try:
            with closing(change):
                yield change
                change.settle()
            change.commit()
        except BaseException:
            # A change that failed on a full disk must give its space back.
            with suppress(GlossbaseError, OSError):
                if folder.manifest() is before:
                    for name in folder.files.names() - files:
                        folder.files.path(name).unlink()
                    if change.writers:
                        drop_unused(server, before.databases())
            raise
