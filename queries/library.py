"""Running the XQuery library in BaseX, which may not see our files."""

import hashlib
import re
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from glossbase import xquery
from glossbase.queries.link_scope import link_databases, links_json
from glossbase.queries.pattern.nodes import Node, is_entry, nodes_of
from glossbase.queries.refusals import explained
from glossbase.queries.scope import Scope
from glossbase.store.basex.recovery import despite_restarts
from glossbase.store.basex.server import Server, Terms
from glossbase.store.basex.session import Address, RefusedError, Session

FOLDER = Path(xquery.__file__).parent

_INSTALL_SECONDS = 60
_CHECKSUM_DIGITS = 16
_DOC_COMMENT = re.compile(r"^\(:~.*?:\)", re.DOTALL | re.MULTILINE)
_PREFIX = re.compile(r"\b([a-z]+):[a-z]")
_REGEX_SYNTAX = re.compile(r"[\\.^$*+?()\[{|]")
_SEQUENCE_OPERATIONS = {"sequence", "either", "repeat", "start", "end", "morphemes"}
_DECLARATIONS = (
    "declare option output:indent 'no';"
    " declare option db:inlinelimit '0';"
    " declare variable $request as xs:string external;"
)

_PARTS = {
    "regex": "regex:java#2",
    "sequence": "sequences:find#5",
    "reach": "sequences:reach#5",
    "members": "members:types#3",
    "constrained": "threads:find#3",
    "limited": "spans:find#3",
    "in-sentences": "sentences:keep#3",
    "sorted": "order:keyed#4",
}
"""BaseX compiles every imported module for every query, so these are passed only when needed."""
_DICTIONARY_PARTS = ("regex", "sequence", "reach", "in-sentences", "sorted")
"""What a call with the dictionaries can use for patterns that it builds itself."""


@cache
def _modules() -> dict[str, str]:
    """The source of each module, by its file's name.

    BaseX parses a module for every query and is slow over xqDoc comments, so they are left out.
    """
    modules = {}
    for path in sorted(FOLDER.rglob("*.xqm")):
        modules[path.name] = _DOC_COMMENT.sub(_its_line_breaks, path.read_text("utf-8"))
    return modules


def _its_line_breaks(comment: re.Match[str]) -> str:
    """They stay, so that an error names the line that it has in the source."""
    return "\n" * comment[0].count("\n")


class Library:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._homes: dict[Address, str] = {}

    def imports(self, names: Collection[str]) -> str:
        """A prolog on one line. Each module's prefix is its file's name."""

        def attempt() -> str:
            with self._server.session() as session:
                return self._imports(session, names)

        return despite_restarts(attempt)

    def call(self, scope: Scope, body: str, request: dict[str, Any], terms: Terms) -> Iterator[str]:
        """Run an expression, which finds the request in `$asked`.

        It can use `$segments`, or `$scope`, which also has the dictionaries.
        """
        options = request.get("options", {})
        pattern = request.get("pattern") or options.get("pattern")
        nodes = list(nodes_of(pattern)) if pattern else []
        asks_for_entries = any(is_entry(node.get("name", "")) for node in nodes)
        with_dictionaries = "$scope" in body or asks_for_entries
        # A user's XQuery that calls the library can build any pattern.
        parts = list(_PARTS) if "library" in request else _parts_for(nodes, options)
        if with_dictionaries:
            opening = _open_scope(sorted({*parts, *_DICTIONARY_PARTS}))
        else:
            opening = _open_segments(parts)
        modules = _modules_called(f"{opening} {body}")
        names = [node.get("name") for node in nodes]
        with_edges = "transcription" in names or "library" in request
        try:
            with self._server.session() as session:
                dialect = self._server.dialect(session)
                databases = scope.databases(dialect)
                described = scope.as_json(with_edges=with_edges)
                if with_dictionaries:
                    databases += link_databases(scope, dialect)
                    described |= links_json(scope)
                prolog = f"{self._imports(session, modules)} {_DECLARATIONS}"
                query = (
                    "let $asked := parse-json($request)"
                    f" let $databases := ({', '.join(databases)}) {opening} return ({body})"
                )
                request = request | {"scope": described}
                yield from self._server.items(session, prolog, query, request, terms)
        except RefusedError as error:
            self._homes.clear()
            raise explained(error) from error

    def _imports(self, session: Session, names: Iterable[str]) -> str:
        home = self._home(session).replace("&", "&amp;").replace("'", "''")
        return "".join(
            f"import module namespace {name} = 'urn:glossbase:{name}' at '{home}{name}.xqm'; "
            for name in names
        )

    def _home(self, session: Session) -> str:
        """The URI of the folder on the server that has this release's modules."""
        if session.address not in self._homes:
            self._homes[session.address] = _find_or_install(session)
        return self._homes[session.address]


def _find_or_install(session: Session) -> str:
    checksum = hashlib.sha256("".join(_modules().values()).encode()).hexdigest()
    request = {"name": f"glossbase-{checksum[:_CHECKSUM_DIGITS]}"}
    install = (FOLDER / "engine" / "install.xq").read_text("utf-8")
    home = "".join(session.items(install, request, _INSTALL_SECONDS))
    if home:
        return home
    return "".join(session.items(install, request | {"modules": _modules()}, _INSTALL_SECONDS))


def _modules_called(expression: str) -> list[str]:
    prefixes = set(_PREFIX.findall(expression))
    return sorted(name for name in prefixes if f"{name}.xqm" in _modules())


def _open_segments(parts: Iterable[str]) -> str:
    return f"let $segments := segment:open($asked?scope, $databases, {_as_map(parts)})"


def _open_scope(parts: Iterable[str]) -> str:
    return (
        f"let $scope := links:open($asked?scope, $databases, {_as_map(parts)})"
        " let $segments := $scope?segments"
    )


def _as_map(parts: Iterable[str]) -> str:
    entries = ", ".join(f"'{name}': {_PARTS[name]}" for name in parts)
    return f"map {{ {entries} }}"


def _parts_for(nodes: list[Node], options: dict[str, Any]) -> list[str]:
    """Which of the parts that `segment:open` describes a question may call."""
    operations = {node["op"] for node in nodes}
    has_regex = any(_REGEX_SYNTAX.search(node.get("value", "")) for node in nodes)
    asks_sentences = operations & {"where", "sentence"}
    needed = {
        "regex": has_regex or asks_sentences,
        "sequence": operations & _SEQUENCE_OPERATIONS,
        "reach": "near" in operations,
        "members": operations & {"contains", "matches"},
        "constrained": "constrained" in operations,
        "limited": operations & {"within-words", "within-sentences"},
        "in-sentences": asks_sentences,
        "sorted": options.get("sort"),
    }
    return [name for name, is_needed in needed.items() if is_needed]
