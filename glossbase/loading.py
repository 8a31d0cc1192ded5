"""Changing an archive. Each method is one change: it happens wholly or not at all."""

import os
import shutil
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from glossbase.catalogue import Catalogue
from glossbase.queries.text_choice import Names, Where, conditions, listed
from glossbase.store.errors import NotFoundError, UsageError
from glossbase.store.folder.archive_folder import checked_name
from glossbase.store.model.records import Access, TextInfo
from glossbase.store.model.unicode import clean

if TYPE_CHECKING:
    from glossbase.loader.pipeline.report import LoadReport
    from glossbase.store.change import Change

AnyPath = str | os.PathLike[str]


class Changing(Catalogue):
    def load(
        self,
        paths: AnyPath | Iterable[AnyPath],
        corpus: str | None = None,
        *,
        language: str | None = None,
        access: Access | None = None,
        tiers: Mapping[str, str] | None = None,
        encoding: str | None = None,
        metadata: AnyPath | None = None,
        settings: AnyPath | None = None,
        discard_edits: bool = False,
        progress: Callable[[int, int, str], None] | None = None,
    ) -> "LoadReport":
        """Load files, folders, zips and BagIt packages. A bad file is in the report's `errors`, and stops no other.

        `corpus` defaults to the first path's name. Without `access`, a text keeps its own, or takes its corpus's.
        """
        from glossbase.loader.pipeline.request import Request

        request = Request(
            [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths)),
            corpus,
            language,
            access and _checked(access),
            tiers or {},
            encoding,
            metadata,
            settings,
            discard_edits,
        )
        with self._changing() as change:
            return request.run(change, progress)

    def remove(self, corpus: str, id: Names = None, *, purge: bool = False) -> list[str]:
        """Remove some texts or dictionaries, or without `id` the whole corpus, and return their ids.

        A removed text can be restored. With `purge` it can't: all its versions and files are deleted.
        """
        with self._changing() as change:
            manifest, corpus = change.manifest, clean(corpus)
            gone = [key for key, item in manifest.removals.items() if purge and item.last_version]
            held = [
                name
                for owner, name in (*manifest.texts, *manifest.dictionaries, *gone)
                if owner == corpus
            ]
            if not held:
                self._corpus(manifest, corpus)
            names = list(dict.fromkeys(held if id is None else listed(id)))
            for name in names:
                if name not in held:
                    raise NotFoundError(f"the corpus “{corpus}” has no text or dictionary “{name}”")
                change.remove((corpus, name), purge)
            if id is None:
                manifest.corpora.pop(corpus, None)
            return names

    def set_access(self, corpus: str, access: Access, id: Names = None) -> list[str]:
        """Make some texts or dictionaries public or restricted, or without `id` all of a corpus, later ones too."""
        with self._changing() as change:
            manifest = change.manifest
            corpus, access = self._corpus(manifest, corpus), _checked(access)
            held = [
                name for owner, name in (*manifest.texts, *manifest.dictionaries) if owner == corpus
            ]
            for name in (names := held if id is None else listed(id)):
                if dictionary := manifest.dictionaries.get((corpus, name)):
                    manifest.dictionaries[corpus, name] = replace(dictionary, access=access)
                if not dictionary or (corpus, name) in manifest.texts:
                    change.revise(self.text_info(corpus, name), f"made {access}", access=access)
            if id is None:
                manifest.corpora[corpus] = access
            return names

    def rebuild(self) -> list[str]:
        """Read every original again under today's settings, and write every database again. Returns warnings."""
        from glossbase.loader.pipeline.rebuild import rebuild

        self._server.own.stop()
        self._server.close()
        with self._changing() as change:
            shutil.rmtree(self._server.own.folder / "repo", ignore_errors=True)
            return rebuild(change)

    def verify(self) -> list[str]:
        """What is wrong with the archive's files, by their checksums, and with its databases."""
        from glossbase.store.verify import verify

        return verify(self._folder, self._server)

    def save_selection(
        self, name: str, *, corpus: Names = None, where: Where = None
    ) -> list[TextInfo]:
        """Keep conditions under a name, and return what they choose now. Texts that are loaded later count too."""
        with self._changing() as change:
            texts = self._choose(change.manifest, corpus=corpus, where=where)
            change.manifest.selections[checked_name(name, "selection")] = {
                "corpus": listed(corpus),
                "where": conditions(where),
            }
            return texts

    def remove_selection(self, name: str) -> None:
        with self._changing() as change:
            if not change.manifest.selections.pop(clean(name), None):
                raise NotFoundError(f"there is no saved selection “{name}”")

    def server_status(self) -> dict[str, str] | None:
        """The address and version of BaseX, or None if it isn't running. This doesn't start it."""
        return self._server.status()

    def stop(self) -> bool:
        """End the archive's own BaseX. False if it wasn't running. The next question starts it again."""
        self._server.close()
        return self._server.own.stop()

    def _changing(self) -> AbstractContextManager["Change"]:
        from glossbase.store.change import changing

        if self._restricted is not None:
            raise UsageError("a public view can't change the archive")
        return changing(self._folder, self._server)


def _checked(access: str) -> Access:
    if access not in ("public", "restricted"):
        raise UsageError(f"access is public or restricted, not “{access}”")
    return "public" if access == "public" else "restricted"
