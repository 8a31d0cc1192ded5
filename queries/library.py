"""Running the XQuery library in BaseX, which may not see our files."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from glossbase import xquery
from glossbase.queries.pattern.nodes import Node, is_entry, nodes_of
from glossbase.queries.scope import Scope
from glossbase.store.basex.server import Server
from glossbase.store.basex.session import Address, RefusedError, Session
from glossbase.store.errors import ArchiveError, LimitError, QueryError, ServerError

FOLDER = Path(xquery.__file__).parent
_DAMAGE = re.compile(
    r"\[(db|basex):(open|get|no-index|index|range|doc|FODC0002)[^\]]*\]|FODC0002|Improper use|IOException"
)

_PARTS = {
    "regex": "regex:java#2",
    "sequence": "sequences:find#5",
    "reach": "sequences:reach#5",
    "in-sentences": "sentences:keep#3",
    "sorted": "order:keyed#4",
}


class MissingDatabaseError(ArchiveError):
    """A database that the manifest names is gone or damaged, unless a change has just replaced it."""


@cache
def _modules() -> dict[str, str]:
    return {path.name: path.read_text("utf-8") for path in sorted(FOLDER.rglob("*.xqm"))}


class Library:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._homes: dict[Address, str] = {}

    def imports(self, names: Iterable[str]) -> str:
        """A prolog on one line. Each module's prefix is its file's name."""
        with self._server.session() as session:
            return self._imports(session, names)

    def _imports(self, session: Session, names: Iterable[str]) -> str:
        home = self._home(session).replace("&", "&amp;").replace("'", "''")
        return "".join(
            f"import module namespace {name} = 'urn:glossbase:{name}' at '{home}{name}.xqm'; "
            for name in names
        )

    def call(
        self, scope: Scope, body: str, request: dict[str, Any], seconds: float | None
    ) -> Iterator[str]:
        """Run an expression that has `$segments`, or `$scope` with the dictionaries, and the request in `$asked`."""
        options = request.get("options", {})
        nodes = (
            list(nodes_of(pattern))
            if (pattern := request.get("pattern") or options.get("pattern"))
            else []
        )
        with_dictionaries = "$scope" in body or any(
            is_entry(node.get("name", "")) for node in nodes
        )
        needed = _PARTS if with_dictionaries else _parts_for(nodes, options)
        parts = ", ".join(f"'{name}': {_PARTS[name]}" for name in needed)
        opening = f"$segments := segment:open($asked?scope, $databases, map {{ {parts} }})"
        if with_dictionaries:
            opening = f"$scope := links:open($asked?scope, $databases, map {{ {parts} }}) let $segments := $scope?segments"
        modules = {
            name
            for name in re.findall(r"\b([a-z]+):[a-z]", f"{opening} {body}")
            if f"{name}.xqm" in _modules()
        }
        try:
            with self._server.session() as session:
                databases = scope.databases(self._server.dialect(session), with_dictionaries)
                prolog = (
                    f"{self._imports(session, sorted(modules))} declare option output:indent 'no';"
                    " declare option db:inlinelimit '0'; declare variable $request as xs:string external;"
                )
                query = f"let $asked := parse-json($request) let $databases := {databases} let {opening} return ({body})"
                request = request | {"scope": scope.as_json(with_dictionaries)}
                yield from self._server.items(session, prolog, query, request, seconds)
        except RefusedError as error:
            self._homes.clear()
            raise _explained(str(error)) from error

    def _home(self, session: Session) -> str:
        """Where this release's modules lie on the server. They are written there if they are missing."""
        if session.address not in self._homes:
            name = (
                "glossbase-"
                + hashlib.sha256("".join(_modules().values()).encode()).hexdigest()[:16]
            )
            install = (FOLDER / "engine/install.xq").read_text("utf-8")
            home = "".join(session.items(install, {"name": name}, 60))
            home = home or "".join(
                session.items(install, {"name": name, "modules": _modules()}, 60)
            )
            self._homes[session.address] = home
        return self._homes[session.address]


def _parts_for(nodes: list[Node], options: dict[str, Any]) -> list[str]:
    """Which of the parts that `segment:open` describes a question may call."""
    ops = {node["op"] for node in nodes}
    needed = {
        "regex": "where" in ops
        or any(re.search(r"[\\.^$*+?()\[{|]", node.get("value", "")) for node in nodes),
        "sequence": ops & {"sequence", "either", "repeat", "start", "end", "morphemes"},
        "reach": "near" in ops,
        "in-sentences": "where" in ops,
        "sorted": options.get("sort"),
    }
    return [name for name, is_needed in needed.items() if is_needed]


def _explained(message: str) -> Exception:
    cause = message.partition("Stack Trace")[0].strip()
    if re.search(
        "Out of Main Memory|OutOfMemory|Stack Overflow|StackOverflow", message, re.IGNORECASE
    ):
        return LimitError("the query needs more memory than BaseX has; ask something narrower")
    if "No space left" in message:
        return ArchiveError(
            "BaseX can't write its files: the disk is full. Free some space and try again"
        )
    if "FORX000" in message:
        return QueryError(f"not a valid regular expression: {cause.rpartition('] ')[2]}")
    if _DAMAGE.search(message):
        return MissingDatabaseError(
            f"the archive's search index is missing or damaged ({cause.splitlines()[-1][:200]}). "
            "No text is lost: run `glossbase rebuild`"
        )
    return ServerError(f"BaseX could not answer: {cause[:1000]}")
