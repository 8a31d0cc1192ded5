"""Making and dropping the archive's databases. One is written once, and never changed after it goes live."""

import hashlib
import secrets
from collections.abc import Collection
from contextlib import suppress

from glossbase.store.basex.server import Server
from glossbase.store.basex.session import RefusedError
from glossbase.store.errors import ArchiveError

_DROP_SECONDS = 1.0


def _prefix(server: Server) -> str:
    """Several archives can share an existing server."""
    return f"gb_{hashlib.sha256(bytes(server.own.folder)).hexdigest()[:8]}_"


class NewDatabase:
    """A database that is being written, on a session of its own."""

    def __init__(self, server: Server) -> None:
        self.name = _prefix(server) + secrets.token_hex(6)
        self._server, self._session, self._documents = server, server.connect(), 0
        options = [
            "AUTOFLUSH false",
            "INTPARSE true",
            "TEXTINDEX false",
            "ATTRINDEX false",
            "TOKENINDEX false",
        ]
        options += [
            "FTINDEX false",
            "UPDINDEX false",
            "AUTOOPTIMIZE false",
            "FTINCLUDE k",
            "ATTRINCLUDE key",
        ]
        options += ["STEMMING false", "MAXLEN 96", server.dialect(self._session).keep_spaces]
        for option in options:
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
        """For each text so far, where BaseX has put its sentences."""
        return (
            self._run("XQUERY /TEXT ! string-join(('#', S ! db:node-pre(.)), ' ')")
            .replace("# ", "")
            .splitlines()
        )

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
    cause = (
        "the disk is full. Free some space and try again"
        if "No space left" in str(error)
        else str(error)[:500]
    )
    return ArchiveError(f"BaseX can't write its database: {cause}")


def drop_unused(server: Server, used: Collection[str]) -> None:
    """Drop what no manifest names. One that a reader still holds goes when that reader is done."""
    prefix = _prefix(server) if server.existing else "gb_"
    with suppress(TimeoutError), server.session() as session:
        for name in session.command("XQUERY db:list()", _DROP_SECONDS).split():
            if name.startswith(prefix) and name not in used:
                with suppress(RefusedError):
                    session.command(f"DROP DB {name}", _DROP_SECONDS)
