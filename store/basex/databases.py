"""Making and dropping the archive's databases. One that has gone live is never changed."""

import hashlib
import re
import secrets
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import TypeVar

from glossbase.store.basex.background import Background
from glossbase.store.basex.indexes import Indexes
from glossbase.store.basex.recovery import despite_restarts
from glossbase.store.basex.server import Server
from glossbase.store.basex.session import HangUpError, RefusedError, Session
from glossbase.store.errors import ArchiveError
from glossbase.store.folder.disk import DISK_FULL

Document = Callable[[], str]
"""Gives a document's XML, which is too large to hold for the rare case that it is needed again."""
_Result = TypeVar("_Result")

_DROP_SECONDS = 1.0
_SHUTTING_DOWN = re.compile(r"^Interrupted\.?$", re.MULTILINE)
_LONGEST_CAUSE = 500
"""How many characters of BaseX's own message are shown."""
# Nothing is indexed or flushed before `finish`.
_OPTIONS = (
    "AUTOFLUSH false",
    "INTPARSE true",
    "TEXTINDEX false",
    "ATTRINDEX false",
    "TOKENINDEX false",
    "FTINDEX false",
    "UPDINDEX false",
    "AUTOOPTIMIZE false",
)


def _prefix(server: Server) -> str:
    """What starts the names of this archive's databases. Archives can share an existing server."""
    folder = hashlib.sha256(bytes(server.own.folder)).hexdigest()
    return f"gb_{folder[:8]}_"


class NewDatabase:
    """A database that is being written, on a session of its own.

    BaseX works while the caller goes on, so an error may be raised only by a later call.
    If BaseX goes away, the documents so far are written again, to a database with another name.
    """

    def __init__(self, server: Server, indexes: Indexes) -> None:
        self.name = ""
        """It is settled by `finish`."""
        self._server = server
        self._indexes = indexes
        self._session: Session | None = None
        self._documents: list[Document] = []
        self._is_sealed = False
        self._background = Background(at_end=self._hang_up)

    def add(self, document: Document) -> None:
        self._background.do(lambda: self._append(document))

    def sentence_nodes(self) -> list[str]:
        """For each text so far, the numbers of its sentences' nodes, separated by spaces.

        A text with no sentence has `#`, so that it keeps its line.
        """
        query = "XQUERY /TEXT ! string-join(('#', S ! db:node-pre(.)), ' ')"
        answers: list[str] = []

        def ask() -> None:
            answers.append(self._write(lambda session: session.command(query)))

        self._background.do(ask)
        self._background.wait()
        (lines,) = answers
        return lines.replace("# ", "").splitlines()

    def seal(self) -> None:
        """Have BaseX build the indexes and write everything out. No document can follow."""
        if not self._is_sealed:
            self._is_sealed = True
            self._background.do(self._complete)

    def finish(self) -> None:
        """Seal the database, and wait until it is whole."""
        self.seal()
        self._background.wait()
        self.close()

    def close(self) -> None:
        self._background.end()

    def _append(self, document: Document) -> None:
        number = len(self._documents) + 1
        self._write(lambda session: self._add(session, number, document))
        self._documents.append(document)

    def _complete(self) -> None:
        self._write(self._build_indexes)
        self._documents.clear()

    def _build_indexes(self, session: Session) -> None:
        for command in (*self._indexes.commands, "FLUSH", "CLOSE"):
            self._command(session, command)

    def _hang_up(self) -> None:
        if self._session:
            self._session.close()
        self._session = None

    def _write(self, step: Callable[[Session], _Result]) -> _Result:
        def attempt() -> _Result:
            self._stop_if_closed()
            try:
                return step(self._session or self._begin())
            except HangUpError:
                self._hang_up()
                raise
            except RefusedError as error:
                self._hang_up()
                if _SHUTTING_DOWN.search(str(error)):
                    raise HangUpError(f"BaseX broke off its writing: {error}") from error
                raise _failure(error) from error

        return despite_restarts(attempt)

    def _begin(self) -> Session:
        """Make a database that has the documents so far."""
        self.name = _prefix(self._server) + secrets.token_hex(6)
        session = self._server.connect()
        self._session = session
        keep_spaces = self._server.dialect(session).keep_spaces
        for option in (*_OPTIONS, *self._indexes.options, keep_spaces):
            session.command(f"SET {option}")
        self._command(session, f"CREATE DB {self.name}")
        for number, document in enumerate(self._documents, 1):
            self._add(session, number, document)
        return session

    def _add(self, session: Session, number: int, document: Document) -> None:
        self._stop_if_closed()
        self._server.own.mark_used()
        session.add(f"{number}.xml", document())

    def _command(self, session: Session, command: str) -> None:
        self._stop_if_closed()
        session.command(command)

    def _stop_if_closed(self) -> None:
        """A change that was given up must neither start BaseX again nor make a database."""
        if self._background.is_ended:
            raise ArchiveError("the database was closed before it was whole")


def _failure(error: RefusedError) -> ArchiveError:
    if "No space left" in str(error):
        cause = DISK_FULL
    else:
        cause = str(error)[:_LONGEST_CAUSE]
    return ArchiveError(f"BaseX can't write its database: {cause}")


def drop_unused(server: Server, used: Collection[str]) -> None:
    """Drop the archive's other databases. One that a reader holds goes when the reader is done."""
    despite_restarts(lambda: _drop_unused(server, used))


def _drop_unused(server: Server, used: Collection[str]) -> None:
    prefix = _prefix(server) if server.existing else "gb_"
    with suppress(TimeoutError), server.session() as session:
        names = session.command("XQUERY db:list()", _DROP_SECONDS).split()
        for name in names:
            if name.startswith(prefix) and name not in used:
                with suppress(RefusedError):
                    session.command(f"DROP DB {name}", _DROP_SECONDS)
