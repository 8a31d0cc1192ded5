"""One change to an archive. Nothing of it shows until its manifest replaces the old one."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from typing import Any, NamedTuple

from glossbase.store.basex.databases import drop_unused
from glossbase.store.basex.server import Server
from glossbase.store.errors import GlossbaseError, ServerError, UsageError
from glossbase.store.folder.archive_folder import Folder, checked_name
from glossbase.store.folder.disk import clear_partial_files, write_atomically
from glossbase.store.folder.link_files import LinkFiles
from glossbase.store.folder.manifest import Key, encode_manifest, now
from glossbase.store.index.word_types import TextKeys
from glossbase.store.model.records import DictionaryInfo, Removal, RemovedDictionary, TextInfo
from glossbase.store.model.settings import Settings, parse_settings
from glossbase.store.placement import Placement


class _NewSettings(NamedTuple):
    content: str
    parsed: Settings


class Change:
    """Edits a copy of the manifest, and writes the databases that the copy needs.

    Get one from `changing`.
    """

    def __init__(self, folder: Folder, server: Server) -> None:
        self.folder = folder
        self.server = server
        self.manifest = folder.manifest().copy()
        self._placement = Placement(self.manifest, folder.files, server, self.settings)
        self._new_settings: dict[str, _NewSettings] = {}
        """By corpus."""
        self._sweeps = False
        """Whether to delete the files that nothing refers to."""
        self._files_before = folder.files.names()
        self._drops_unused = False
        self.is_abandoned = False

    def put(self, text: TextInfo) -> TextInfo:
        """Make a version current. The one that it replaces goes into its history."""
        key = (text.corpus, text.id)
        current = self.manifest.texts.get(key)
        removal = self.manifest.removals.get(key)
        if current:
            if _is_same_version(text, current):
                self.manifest.texts[key] = replace(current, origin=text.origin)
                return self.manifest.texts[key]
            text = replace(text, previous=self.folder.files.keep_record(current))
            if current.stored != text.stored:
                # A text with new content goes to the end of the manifest's order.
                del self.manifest.texts[key]
        elif removal:
            text = replace(text, previous=removal.last_version)
        self.manifest.corpora.setdefault(text.corpus, text.access)
        self.manifest.texts[key] = text
        if text.access == "restricted" and _was_public(current, removal):
            # To the public, it is now a removed text.
            when = removal.when if removal else now()
            self.manifest.removals[key] = Removal(text.corpus, text.id, when, was_public=True)
            self._placement.scrub(text.corpus)
        else:
            self.manifest.removals.pop(key, None)
        return text

    def revise(self, text: TextInfo, change: str, **fields: Any) -> TextInfo:
        """Make a version from another. `change` says what made it, for the history."""
        return self.put(replace(text, changed=now(), change=change, **fields))

    def remove(self, key: Key) -> None:
        """Remove a text or a dictionary, or both if they share the id."""
        self.remove_dictionary(key)
        self.remove_text(key)

    def remove_dictionary(self, key: Key, *, pruned: bool = False) -> None:
        dictionary = self.manifest.dictionaries.pop(key, None)
        if dictionary:
            removed = RemovedDictionary(replace(dictionary, database=""), pruned)
            self.manifest.removed_dictionaries[key] = removed

    def remove_text(self, key: Key, *, pruned: bool = False) -> None:
        text = self.manifest.texts.pop(key, None)
        if text:
            self.manifest.removals[key] = Removal(
                corpus=text.corpus,
                id=text.id,
                when=now(),
                was_public=_was_public(text, self.manifest.removals.get(key)),
                last_version=self.folder.files.keep_record(text),
                pruned=pruned,
            )

    def purge(self, key: Key) -> None:
        """Delete the files and the history of what was removed under this key."""
        self.manifest.removed_dictionaries.pop(key, None)
        self.manifest.rows.pop(key, None)
        removal = self.manifest.removals.get(key)
        if removal:
            self.manifest.removals[key] = replace(removal, last_version="")
        corpus, _ = key
        self._placement.scrub(corpus)
        self._sweeps = True

    def corpus_named(self, name: str) -> str:
        """A checked name for a corpus, which can't differ from another in letter case alone.

        A corpus's settings are a file, and some file systems ignore letter case.
        """
        name = checked_name(name)
        for other in self.manifest.corpora:
            if other != name and other.casefold() == name.casefold():
                raise UsageError(
                    f"there is already a corpus “{other}”; use that spelling, or another name"
                )
        return name

    def settings(self, corpus: str) -> Settings:
        """A corpus's settings as they will be after this change."""
        if corpus in self._new_settings:
            return self._new_settings[corpus].parsed
        return self.folder.settings(corpus)

    def settings_text(self, corpus: str) -> str:
        if corpus in self._new_settings:
            return self._new_settings[corpus].content
        return self.folder.settings_text(corpus)

    def set_settings(self, corpus: str, content: str, file: str) -> None:
        """`file` names the content's source in an error."""
        self._new_settings[corpus] = _NewSettings(content, parse_settings(content, file))

    def vocabulary(self, corpus: str) -> dict[str, Counter[str]]:
        """How often each `word` and `gloss` occurs in the segments that this change has written."""
        return self._placement.vocabulary(corpus)

    def put_dictionary(self, dictionary: DictionaryInfo) -> None:
        """Add or replace a dictionary. `settle` writes its database."""
        key = (dictionary.corpus, dictionary.id)
        self.manifest.corpora.setdefault(dictionary.corpus, dictionary.access)
        self.manifest.dictionaries[key] = replace(dictionary, database="")
        self.manifest.removed_dictionaries.pop(key, None)

    def forget_databases(self) -> None:
        """Have every database written again."""
        self._placement.forget_segments()
        self._sweeps = True
        for dictionary in list(self.manifest.dictionaries.values()):
            self.put_dictionary(dictionary)

    def index(self, text: TextInfo, keys: TextKeys | None = None) -> None:
        """Write a text to BaseX, unless it is there. `settle` does this for any that are left."""
        self._placement.add(text, keys)

    def scrub(self, corpus: str) -> None:
        """Let no text stay in this corpus's databases that is not current, with its access."""
        self._placement.scrub(corpus)

    def drop_unused_files(self) -> None:
        """Have the files deleted that this change keeps, and that its manifest doesn't name."""
        self._drops_unused = True

    def abandon(self) -> None:
        """Have nothing of the change happen, as if it had failed."""
        self.is_abandoned = True

    def settle(self) -> None:
        """Put every current text in an up-to-date segment, and every dictionary in a database."""
        self._placement.settle()

    def commit(self) -> None:
        """Replace the manifest, and only then delete what it no longer names."""
        for corpus, settings in self._new_settings.items():
            write_atomically(self.folder.settings_path(corpus), settings.content.encode())
        # A load that finds nothing new need not even start BaseX.
        if encode_manifest(self.manifest) != encode_manifest(self.folder.manifest()):
            self.folder.commit(self.manifest)
            with suppress(ServerError):
                drop_unused(self.server, self.manifest.databases())
            LinkFiles(self.folder.derived).keep_only(self.manifest.databases())
        if self._sweeps:
            self.folder.files.sweep(self.manifest)
            self.folder.sweep_derived()
        elif self._drops_unused and self._new_files():
            with suppress(GlossbaseError, OSError):
                self._delete(self._new_files() - self.folder.files.needed(self.manifest).keys())

    def undo(self) -> None:
        """Delete what was written for a change that is not made. A full disk needs its space."""
        self._delete(self._new_files())
        if self._placement.has_written:
            drop_unused(self.server, self.folder.manifest().databases())

    def _new_files(self) -> set[str]:
        return self.folder.files.names() - self._files_before

    def _delete(self, names: Iterable[str]) -> None:
        for name in names:
            self.folder.files.path(name).unlink()

    def close(self) -> None:
        self._placement.close()


def _is_same_version(text: TextInfo, current: TextInfo) -> bool:
    """Whether two records differ only in their history, and in how they came to be read so."""
    origin = replace(
        text.origin,
        options=current.origin.options,
        rules=current.origin.rules,
        outdated=current.origin.outdated,
    )
    with_same_history = replace(
        text,
        origin=origin,
        changed=current.changed,
        change=current.change,
        previous=current.previous,
    )
    return with_same_history == current


def _was_public(current: TextInfo | None, removal: Removal | None) -> bool:
    """Whether a text is public, or was so before it was restricted or removed."""
    if current and current.access == "public":
        return True
    return bool(removal and removal.was_public)


@contextmanager
def changing(folder: Folder, server: Server) -> Iterator[Change]:
    """Be the archive's one writer. The change is made if the block ends without an error."""
    with folder.writer():
        manifest_before = folder.manifest()
        clear_partial_files(folder.path)
        change = Change(folder, server)
        try:
            with closing(change):
                yield change
                if not change.is_abandoned:
                    change.settle()
            if change.is_abandoned:
                change.undo()
            else:
                change.commit()
        except BaseException:
            with suppress(GlossbaseError, OSError):
                is_committed = folder.manifest() is not manifest_before
                if not is_committed:
                    change.undo()
            raise
