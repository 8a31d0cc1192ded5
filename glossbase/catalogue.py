"""What an archive holds, as far as the caller may see it. The other parts of `Archive` build on this."""

import copy
import os
from collections.abc import Callable, Collection, Generator
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Self, TypedDict, Unpack

from glossbase.queries.library import Library
from glossbase.queries.refusals import MissingDatabaseError
from glossbase.queries.scope import Scope
from glossbase.queries.text_choice import Names, Where, conditions, listed, select
from glossbase.store.basex.server import Server
from glossbase.store.basex.session import HangUpError
from glossbase.store.errors import NotFoundError, ServerError
from glossbase.store.folder.archive_folder import Folder, default_path
from glossbase.store.folder.manifest import Manifest
from glossbase.store.model.records import CorpusInfo, DictionaryInfo, Removal, StoredFile, TextInfo
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, parse_stored
from glossbase.store.model.unicode import clean

_TRIES = 8
Call = tuple[str, dict[str, Any]]
"""An expression that calls the XQuery library, and the values that it finds in `$asked`."""


class Choice(TypedDict, total=False):
    """The keywords that choose texts. With none, all are chosen."""

    corpus: Names
    where: Where
    """Conditions on metadata: `{"genre": "song"}` or `["date=1990..1999", "recording=yes"]`."""
    selection: str | None
    """The name of a saved selection, which the others narrow."""


class Catalogue:
    def __init__(
        self, path: str | os.PathLike[str] | None = None, *, time_limit: float | None = None
    ) -> None:
        """`time_limit` stops a query after so many seconds. The folder is made when something is first loaded."""
        self._folder = Folder(default_path() if path is None else Path(path))
        self._server = Server(self._folder.path / "basex")
        self._library = Library(self._server)
        self._restricted: Collection[str] | None = None
        self.time_limit = time_limit

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connections. BaseX stays up for the next program, until it is idle or stopped."""
        self._server.close()

    @property
    def path(self) -> Path:
        return self._folder.path

    def public(self, also: Names = None, time_limit: float | None = None) -> Self:
        """A view for reading, without restricted texts and dictionaries, but for those of the corpora in `also`."""
        view = copy.copy(self)
        view._restricted = {
            name for name in listed(also) if self._restricted is None or name in self._restricted
        }
        view.time_limit = time_limit or self.time_limit
        return view

    def corpora(self) -> list[CorpusInfo]:
        manifest = self._folder.manifest()
        texts, dictionaries = self._texts(manifest), self._dictionaries(manifest)
        return [
            CorpusInfo(
                name,
                manifest.corpora[name],
                tuple(text for text in texts if text.corpus == name),
                tuple(item for item in dictionaries if item.corpus == name),
            )
            for name in self._names(manifest)
        ]

    def text_info(self, corpus: str, id: str) -> TextInfo:
        manifest = self._folder.manifest()
        text = manifest.texts.get((clean(corpus), clean(id)))
        if text is None or not self._sees(text):
            self._corpus(manifest, corpus)
            raise NotFoundError(f"the corpus “{corpus}” has no text “{id}”")
        return self._as_seen(manifest, text)

    def text(self, corpus: str, id: str) -> Element:
        """The stored `TEXT`, as an lxml element of the caller's own."""
        return parse_stored(self._folder.files.read(self.text_info(corpus, id).stored))

    def file(self, file: StoredFile) -> Path:
        """Where a text's original, stored form or recording lies. Don't change it."""
        return self._folder.files.path(file.sha256)

    def settings(self, corpus: str) -> Settings:
        return self._folder.settings(self._corpus(self._folder.manifest(), corpus))

    def dictionaries(self, corpus: Names = None) -> list[DictionaryInfo]:
        manifest = self._folder.manifest()
        names = [self._corpus(manifest, name) for name in listed(corpus)]
        return [item for item in self._dictionaries(manifest) if not names or item.corpus in names]

    def removals(self) -> list[Removal]:
        """The texts that were removed or withdrawn. A public view has only those that once were public."""
        removals = self._folder.manifest().removals.values()
        return [item for item in removals if item.was_public or self._restricted is None]

    def selections(self) -> dict[str, dict[str, list[str]]]:
        """The saved selections. A public view has only those that choose something that it can see."""
        manifest = self._folder.manifest()
        return {
            name: saved
            for name, saved in manifest.selections.items()
            if self._restricted is None or self._saved(manifest, saved)
        }

    def _sees(self, item: TextInfo | DictionaryInfo) -> bool:
        return (
            self._restricted is None or item.access == "public" or item.corpus in self._restricted
        )

    def _texts(self, manifest: Manifest) -> list[TextInfo]:
        texts = manifest.texts.values()
        seen = (
            texts
            if self._restricted is None
            else (self._as_seen(manifest, text) for text in texts if self._sees(text))
        )
        return sorted(seen, key=lambda text: text.corpus)

    def _as_seen(self, manifest: Manifest, text: TextInfo) -> TextInfo:
        """Several texts can lie on one tape, and it is withheld if any of them is."""
        if self._restricted is None or not text.recording:
            return text
        withheld = any(
            corpus not in self._restricted
            for corpus in manifest.withheld.get(text.recording.sha256, ())
        )
        return replace(text, recording=None) if withheld else text

    def _dictionaries(self, manifest: Manifest) -> list[DictionaryInfo]:
        return list(filter(self._sees, manifest.dictionaries.values()))

    def _names(self, manifest: Manifest) -> list[str]:
        if self._restricted is None:
            return sorted(manifest.corpora)
        return sorted(
            {item.corpus for item in self._texts(manifest)}
            | {i.corpus for i in self._dictionaries(manifest)}
        )

    def _corpus(self, manifest: Manifest, name: str) -> str:
        if (name := clean(name)) in (names := self._names(manifest)):
            return name
        close = get_close_matches(name.lower(), names, 1)
        hint = f"did you mean “{close[0]}”?" if close else f"there are {', '.join(names[:20])}"
        raise NotFoundError(
            f"there is no corpus “{name}”; {hint if names else 'nothing is loaded yet'}"
        )

    def _saved(self, manifest: Manifest, saved: dict[str, list[str]]) -> list[TextInfo]:
        texts = [
            text
            for text in self._texts(manifest)
            if not saved["corpus"] or text.corpus in saved["corpus"]
        ]
        return select(texts, saved["where"], None)

    def _choose(self, manifest: Manifest, **choice: Unpack[Choice]) -> list[TextInfo]:
        if unknown := set(choice) - set(Choice.__annotations__):
            raise TypeError(f"unexpected keyword argument '{min(unknown)}'")
        texts = everything = self._texts(manifest)
        if name := choice.get("selection"):
            if name not in self.selections():
                raise NotFoundError(f"there is no saved selection “{name}”")
            texts = self._saved(manifest, manifest.selections[name])
        if names := {self._corpus(manifest, name) for name in listed(choice.get("corpus"))}:
            texts = [text for text in texts if text.corpus in names]
        return select(texts, conditions(choice.get("where")), everything)

    def _scope(self, choice: Choice) -> Scope:
        manifest = self._folder.manifest()
        return Scope.of(
            self._folder, manifest, self._choose(manifest, **choice), self._dictionaries(manifest)
        )

    def _ask(self, choice: Choice, call: Callable[[Scope], Call]) -> Generator[str, None, None]:
        """The library's answer, from one state of the archive. If that state goes first, ask again."""
        for tries_left in reversed(range(_TRIES)):
            manifest, started = self._folder.manifest(), False
            try:
                if (scope := self._scope(choice)).is_stale:
                    self._refresh()
                    continue
                body, request = call(scope)
                for item in self._library.call(scope, body, request, self.time_limit):
                    started = True
                    yield item
                return
            except (HangUpError, MissingDatabaseError) as error:
                changed = isinstance(error, HangUpError) or self._folder.manifest() is not manifest
                if started or not changed or not tries_left:
                    raise
        raise ServerError("the corpus's settings keep changing; try again")

    def _refresh(self) -> None:
        """Write the segments again whose alphabet or layout is out of date."""
        from glossbase.store.change import changing

        with changing(self._folder, self._server):
            pass
