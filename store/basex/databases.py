"""Making and dropping the archive's databases. One that has gone live is never changed."""

import hashlib
import secrets
from collections.abc import Collection
from contextlib import suppress

from glossbase.store.basex.server import Server
from glossbase.store.basex.session import RefusedError
from glossbase.store.errors import ArchiveError
from glossbase.store.folder.disk import DISK_FULL

_DROP_SECONDS = 1.0
_LONGEST_CAUSE = 500
"""How many characters of BaseX's own message are shown."""
# Nothing is indexed or flushed before `finish`, which indexes only the text of `k` elements or the
# `key` attributes.
_OPTIONS = (
    "AUTOFLUSH false",
    "INTPARSE true",
    "TEXTINDEX false",
    "ATTRINDEX false",
    "TOKENINDEX false",
    "FTINDEX false",
    "UPDINDEX false",
    "AUTOOPTIMIZE false",
    "FTINCLUDE k",
    "ATTRINCLUDE key",
    "STEMMING false",
    "MAXLEN 96",
)


def _prefix(server: Server) -> str:
    """What starts the names of this archive's databases. Archives can share an existing server."""
    folder = hashlib.sha256(bytes(server.own.folder)).hexdigest()
    return f"gb_{folder[:8]}_"


class NewDatabase:
    """A database that is being written, on a session of its own."""

    def __init__(self, server: Server) -> None:
        self.name = _prefix(server) + secrets.token_hex(6)
        self._server = server
        self._session = server.connect()
        self._documents = 0
        keep_spaces = server.dialect(self._session).keep_spaces
        for option in (*_OPTIONS, keep_spaces):
            self._session.command(f"SET {option}")
        self._run(f"CREATE DB {self.name}")

    def add(self, xml: str) -> None:
        self._server.own.mark_used()
        self._documents += 1
        try:
            self._session.add(f"{self._documents}.xml", xml)
        except RefusedError as error:
            raise _failure(error) from error

    def sentence_nodes(self) -> list[str]:
        """For each text so far, the numbers of its sentences' nodes, separated by spaces.

        A text with no sentence has `#`, so that it keeps its line.
        """
        lines = self._run("XQUERY /TEXT ! string-join(('#', S ! db:node-pre(.)), ' ')")
        return lines.replace("# ", "").splitlines()

    def finish(self, index: str) -> None:
        """Build the `FULLTEXT` or the `ATTRIBUTE` index, and write everything out."""
        for command in (f"CREATE INDEX {index}", "FLUSH", "CLOSE"):
            self._run(command)
        self.close()

    def close(self) -> None:
        self._session.close()

    def _run(self, command: str) -> str:
        try:
            return self._session.command(command)
        except RefusedError as error:
            raise _failure(error) from error


def _failure(error: RefusedError) -> ArchiveError:
    if "No space left" in str(error):
        cause = DISK_FULL
    else:
        cause = str(error)[:_LONGEST_CAUSE]
    return ArchiveError(f"BaseX can't write its database: {cause}")


def drop_unused(server: Server, used: Collection[str]) -> None:
    """Drop the archive's other databases. One that a reader holds goes when the reader is done."""
    prefix = _prefix(server) if server.existing else "gb_"
    with suppress(TimeoutError), server.session() as session:
        names = session.command("XQUERY db:list()", _DROP_SECONDS).split()
        for name in names:
            if name.startswith(prefix) and name not in used:
                with suppress(RefusedError):
                    session.command(f"DROP DB {name}", _DROP_SECONDS)
