"""Running the XQuery library in BaseX, which may not see our files."""

import hashlib
import re
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from typing import Any

from glossbase.queries.link_index import LinkIndexes
from glossbase.queries.link_scope import link_databases, links_json
from glossbase.queries.linking import FOLDER, linked, module_paths, names_in, prefix_of
from glossbase.queries.pattern.nodes import Node, has_regex_syntax, is_entry, nodes_of
from glossbase.queries.refusals import explained
from glossbase.queries.scope import Scope
from glossbase.store.basex.recovery import despite_restarts
from glossbase.store.basex.server import Server, Terms
from glossbase.store.basex.session import Address, RefusedError, Session

_INSTALL_SECONDS = 60
_CHECKSUM_DIGITS = 16
_DOC_COMMENT = re.compile(r"^\(:~.*?:\)", re.DOTALL | re.MULTILINE)
_USES_SEGMENTS = re.compile(r"\$(segments|scope)\b")
_SEQUENCE_OPERATIONS = {"sequence", "either", "repeat", "start", "end", "morphemes"}
_DECLARATIONS = (
    "declare option output:indent 'no';"
    " declare option db:inlinelimit '0';"
    " declare variable $request as xs:string external;"
)

_PARTS = {
    "regex": "regex:java#2",
    "pairs": "pairs:required#1",
    "paired": "pairs:candidates#3",
    "fold": "letters:fold#2",
    "sequence": "sequences:find#5",
    "reach": "sequences:reach#5",
    "members": "members:types#3",
    "constrained": "threads:find#3",
    "limited": "spans:find#3",
    "in-sentences": "sentences:keep#3",
    "sorted": "order:keyed#4",
}
"""BaseX parses all that a query can reach each time, so these are passed only when needed."""
_DICTIONARY_PARTS = ("regex", "pairs", "paired", "sequence", "reach", "in-sentences", "sorted")
"""What a call with the dictionaries can use for patterns that it builds itself."""


@cache
def _modules() -> dict[str, str]:
    """The source of each module, by its file's name.

    BaseX parses a module for every query and is slow over xqDoc comments, so they are left out.
    """
    modules = {}
    for path in module_paths().values():
        modules[path.name] = _DOC_COMMENT.sub(_its_line_breaks, path.read_text("utf-8"))
    return modules


def _its_line_breaks(comment: re.Match[str]) -> str:
    """They stay, so that an error names the line that it has in the source."""
    return "\n" * comment[0].count("\n")


class Library:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._homes: dict[Address, str] = {}
        self._link_indexes = LinkIndexes(self.call)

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
        try:
            with self._server.session() as session:
                if _USES_SEGMENTS.search(body):
                    body, request = self._in_scope(session, scope, body, request, terms)
                query = f"let $asked := parse-json($request) return ({body})"
                prolog = self._prolog(session, body, request)
                yield from self._server.items(session, prolog, query, request, terms)
        except RefusedError as error:
            self._homes.clear()
            raise explained(error) from error

    def _in_scope(
        self, session: Session, scope: Scope, body: str, request: dict[str, Any], terms: Terms
    ) -> tuple[str, dict[str, Any]]:
        """The body after what opens the scope's databases, and the request with the scope."""
        options = request.get("options", {})
        pattern = request.get("pattern") or options.get("pattern")
        nodes = list(nodes_of(pattern)) if pattern else []
        names = [node.get("name", "") for node in nodes]
        # A user's XQuery that calls the library can build any pattern.
        is_open_ended = "library" in request
        parts = list(_PARTS) if is_open_ended else _parts_for(nodes, options, request)
        dialect = self._server.dialect(session)
        databases = scope.databases(dialect)
        described = scope.as_json(with_edges=is_open_ended or "transcription" in names)
        entry_tests = [node for node in nodes if is_entry(node.get("name", ""))]
        indexed = None
        if entry_tests and "$scope" not in body and not is_open_ended:
            indexed = self._link_indexes.opening(scope, entry_tests, dialect, terms)
        if indexed:
            opening = f"{_open_segments(parts)} {indexed.clause}"
            described |= indexed.described
        elif "$scope" in body or entry_tests:
            opening = _open_scope(sorted({*parts, *_DICTIONARY_PARTS}))
            databases += link_databases(scope, dialect)
            described |= links_json(scope)
        else:
            opening = _open_segments(parts)
        opened = f"let $databases := ({', '.join(databases)}) {opening} return ({body})"
        return opened, request | {"scope": described}

    def _prolog(self, session: Session, body: str, request: dict[str, Any]) -> str:
        names = names_in(body)
        if "library" not in request:
            return linked(names) + _DECLARATIONS
        # Only its module tells an error in the library from one in the user's query.
        return self._imports(session, sorted(set(map(prefix_of, names)))) + _DECLARATIONS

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


def _parts_for(nodes: list[Node], options: dict[str, Any], request: dict[str, Any]) -> list[str]:
    """Which of the parts that `segment:open` describes a question may call."""
    operations = {node["op"] for node in nodes}
    has_regex = any(has_regex_syntax(node.get("value", "")) for node in nodes)
    asks_sentences = operations & {"where", "sentence"}
    needed = {
        "regex": has_regex or asks_sentences,
        "pairs": has_regex,
        "paired": has_regex,
        "fold": request.get("folds"),
        "sequence": operations & _SEQUENCE_OPERATIONS,
        "reach": "near" in operations,
        "members": operations & {"contains", "matches"},
        "constrained": "constrained" in operations,
        "limited": operations & {"within-words", "within-sentences"},
        "in-sentences": asks_sentences,
        "sorted": options.get("sort"),
    }
    return [name for name, is_needed in needed.items() if is_needed]
