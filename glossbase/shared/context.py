"""The one state that the parts of `Archive` share: the folder, its BaseX, and who is asking."""

from collections.abc import Callable, Collection, Generator
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from glossbase.queries.library import Library
from glossbase.queries.refusals import MissingDatabaseError
from glossbase.queries.scope import Scope
from glossbase.queries.text_choice import listed
from glossbase.shared.arguments import Choice, spelled_out
from glossbase.shared.scopes import Scopes
from glossbase.shared.upgrading import Upgrade
from glossbase.shared.visible import Visible
from glossbase.store.basex.dialects import Dialect
from glossbase.store.basex.server import Server, Terms
from glossbase.store.basex.session import CutShortError, HangUpError
from glossbase.store.errors import NotFoundError, ServerError, UsageError
from glossbase.store.folder.archive_folder import Folder
from glossbase.store.model.records import StoredFile
from glossbase.store.model.settings import Settings
from glossbase.store.model.text import Element, parse_stored

if TYPE_CHECKING:
    from glossbase.store.change import Change

_TRIES = 8


class Call(NamedTuple):
    body: str
    """An expression that calls the XQuery library."""
    request: dict[str, Any]
    """The values that the expression finds in `$asked`."""
    users_query: str = ""
    """The XQuery that it runs as the user typed it, which can have side effects."""


@dataclass(frozen=True)
class Context:
    folder: Folder
    server: Server
    library: Library
    upgrade: Upgrade
    scopes: Scopes
    time_limit: float | None
    granted: Collection[str] | None = None
    """In a public view, the corpora whose restricted texts may be seen. None for the owner."""

    @classmethod
    def of(cls, path: Path, time_limit: float | None) -> "Context":
        folder = Folder(path)
        server = Server(folder.path / "basex")
        upgrade = Upgrade(folder, server)
        return cls(folder, server, Library(server), upgrade, Scopes(folder), time_limit)

    @property
    def is_public(self) -> bool:
        return self.granted is not None

    def visible(self) -> Visible:
        """What the caller may see of the archive as it is now."""
        self.upgrade.attempt()
        return Visible(self.folder.manifest(), self.granted, self.folder.files)

    def path_of(self, file: StoredFile) -> Path:
        return self.folder.files.path(file.sha256)

    def parse(self, file: StoredFile) -> Element:
        """A stored text or dictionary, as a tree that the caller may change."""
        return parse_stored(self.folder.files.read(file))

    def sentence(self, corpus: str, id: str, sentence: str) -> Element:
        text = self.parse(self.visible().text(corpus, id).stored)
        for element in text.iterchildren("S"):
            if element.get("id") == sentence:
                return element
        raise NotFoundError(f"the text “{id}” has no sentence “{sentence}”")

    def settings(self, corpus: str) -> Settings:
        return self.folder.settings(self.visible().corpus(corpus))

    def dialect(self) -> Dialect:
        with self.server.session() as session:
            return self.server.dialect(session)

    def scope(self, choice: Choice) -> Scope:
        visible = self.visible()
        granted = None if self.granted is None else frozenset(self.granted)
        choice = spelled_out(choice)
        key = (granted, self.time_limit, repr(choice))
        return self.scopes.get(visible.manifest, key, partial(self._scope_in, visible, choice))

    def _scope_in(self, visible: Visible, choice: Choice) -> Scope:
        texts = visible.choose(choice)
        named = listed(choice.get("corpus"))
        scope = Scope.of(self.folder, visible.manifest, texts, visible.dictionaries(), named)
        corpora_with = partial(self._corpora_with, list(scope.languages))
        return replace(scope, corpora_with=corpora_with, is_guarded=self.is_public)

    def _corpora_with(self, corpora: list[str], regex: str) -> set[str]:
        """Those in which the caller can see a word that matches a regular expression."""
        test = {"op": "is", "name": "word", "value": regex, "flags": "c"}
        body = "$segments[hits:find(., $asked?pattern)?count > 0]?corpus"

        def plan(scope: Scope) -> Call:
            return Call(body, {"pattern": scope.guarded({"op": "unit", "test": test})})

        return set(self.ask({"corpus": corpora}, plan))

    def ask(self, choice: Choice, plan: Callable[[Scope], Call]) -> Generator[str, None, None]:
        """The library's answer, from one state of the archive.

        If a change or a restart of BaseX takes that state away before the first item, the call is
        planned and asked again, unless it may have had side effects.
        """
        for tries_left in reversed(range(_TRIES)):
            manifest = self.folder.manifest()
            started = False
            users_query = ""
            try:
                scope = self.scope(choice)
                if scope.is_stale:
                    self.upgrade.run()
                    continue
                call = plan(scope)
                users_query = call.users_query
                terms = Terms(
                    seconds=self.time_limit, is_guarded=self.is_public, is_users=bool(users_query)
                )
                for item in self.library.call(scope, call.body, call.request, terms):
                    started = True
                    yield item
                return
            except (HangUpError, MissingDatabaseError) as error:
                may_pass = isinstance(error, HangUpError) or self.folder.manifest() is not manifest
                if started or not may_pass or not tries_left:
                    raise
                if users_query:
                    _refuse_second_run(users_query, error)
        raise ServerError("the corpus's settings keep changing; try again")

    def changing(self) -> AbstractContextManager["Change"]:
        """Make one change, which happens wholly or not at all."""
        from glossbase.store.change import changing

        self.refuse_public("change the archive")
        self.upgrade.attempt()
        return changing(self.folder, self.server)

    def refuse_public(self, action: str) -> None:
        if self.is_public:
            raise UsageError(f"a public view can't {action}")


def _refuse_second_run(query: str, error: HangUpError | MissingDatabaseError) -> None:
    """Raise if a query that was broken off may have done something. Plain XPath can't have."""
    from glossbase.queries.xpath.guard import is_allowed

    if isinstance(error, MissingDatabaseError):
        has_begun = not error.is_unopened
    else:
        has_begun = isinstance(error, CutShortError)
    if has_begun and not is_allowed(query):
        raise ServerError(
            f"the query was broken off: {error}. It was not run again, since it may already have "
            "written files or had other effects. Check those, and then run it again"
        ) from error
