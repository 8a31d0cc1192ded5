"""Making and finding the indexes that `xquery/engine/fields.xqm` describes.

A segment gets its index when a pattern first asks it about entries, so a load pays nothing. The
index is named for all that it depends on, so one that is out of date is never found.
"""

import hashlib
import json
import math
import threading
import time
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from glossbase import xquery
from glossbase.queries.link_scope import links_json
from glossbase.queries.pattern.nodes import Node, has_regex_syntax
from glossbase.queries.scope import Scope
from glossbase.store.basex.dialects import Dialect, quoted
from glossbase.store.basex.server import Terms
from glossbase.store.errors import LimitError
from glossbase.store.folder.link_files import IndexName, LinkFiles
from glossbase.store.model.attributes import ENTRY_FIELDS

Index = dict[str, Any]
"""By attribute, such as `entry.pos`."""
LibraryCall = Callable[[Scope, str, dict[str, Any], Terms], Iterator[str]]

_INDEXING = "$segments ! fields:index($scope?corpora(?corpus), ., $asked?fields?*)"
_CHECKSUM_DIGITS = 32
_MOST_IN_MEMORY = 128
_SECONDS_AFTER_A_LIMIT = 600
"""How long an index is not tried again, once it has run out of time or memory."""


class Opening(NamedTuple):
    clause: str
    """XQuery that follows the binding of `$segments`, and binds it anew."""
    described: dict[str, Any]
    """What it finds in `$asked?scope`."""


class LinkIndexes:
    """Thread-safe. No question waits for an index that another is making."""

    def __init__(self, call: LibraryCall) -> None:
        self._call = call
        self._in_memory: dict[IndexName, Index] = {}
        self._next_tries: dict[IndexName, float] = {}
        self._making = threading.Lock()

    def opening(
        self, scope: Scope, tests: Collection[Node], dialect: Dialect, terms: Terms
    ) -> Opening | None:
        """What lets a scope's segments answer some tests of entries' fields from their indexes.

        None if a segment has no index and can't get one now. `links:open` then gives the same
        answers, more slowly.
        """
        if not scope.dictionaries:
            return None
        deadline = time.monotonic() + (terms.seconds or math.inf)
        links = links_json(scope)
        checksums = _checksums(scope, links, dialect)
        files = LinkFiles(scope.folder.derived)
        indexes = []
        for texts in scope.segments:
            name = IndexName(texts.segment.database, checksums[texts.segment.corpus])
            index = self._found(name, files)
            if index is None and time.monotonic() < deadline:
                index = self._made(name, files, replace(scope, segments=[texts]), terms)
            if index is None:
                return None
            indexes.append({test["name"]: index[test["name"]] for test in tests})
        described = {"dictionaries": links["dictionaries"], "indexes": indexes}
        return Opening(_clause(scope, tests, dialect), described)

    def _found(self, name: IndexName, files: LinkFiles) -> Index | None:
        index = self._in_memory.get(name)
        if index is not None:
            return index
        content = files.read(name)
        if content is None:
            return None
        return self._remembered(name, content)

    def _made(self, name: IndexName, files: LinkFiles, scope: Scope, terms: Terms) -> Index | None:
        """`scope` has one segment."""
        if time.monotonic() < self._next_tries.get(name, -math.inf):
            return None
        if not self._making.acquire(blocking=False):
            return None
        try:
            (answer,) = self._call(scope, _INDEXING, {"fields": ENTRY_FIELDS}, terms)
            content = answer.encode()
            files.write(name, content)
            return self._remembered(name, content)
        except LimitError:
            self._next_tries[name] = time.monotonic() + _SECONDS_AFTER_A_LIMIT
            return None
        finally:
            self._making.release()

    def _remembered(self, name: IndexName, content: bytes) -> Index:
        index: Index = json.loads(content)
        if len(self._in_memory) >= _MOST_IN_MEMORY:
            self._in_memory.clear()
        self._in_memory[name] = index
        return index


def _clause(scope: Scope, tests: Collection[Node], dialect: Dialect) -> str:
    """The databases' names are written out, so that BaseX locks only these."""
    nodes_at = [
        f"function($numbers) {{ {dialect.nodes}({quoted(item.database)}, $numbers) }}"
        for item in scope.dictionaries
    ]
    arguments = f"$segments, $asked?scope, ({', '.join(nodes_at)}), {_matcher(tests)}#3"
    return f"let $segments := fields:open({arguments})"


def _matcher(tests: Collection[Node]) -> str:
    """The smallest function that can answer all of some tests."""
    if not all(map(_is_spelled_out, tests)):
        return "matchers:general"
    of_prose = [test["name"].endswith(".def") for test in tests]
    if all(of_prose):
        return "matchers:with-words"
    if any(of_prose):
        return "matchers:general"
    if any(test["flags"].replace("l", "") for test in tests):
        return "matchers:folded"
    return "matchers:as-written"


def _is_spelled_out(test: Node) -> bool:
    return "l" in test["flags"] or not has_regex_syntax(test["value"])


def _checksums(scope: Scope, links: dict[str, Any], dialect: Dialect) -> dict[str, str]:
    """By corpus: of all but the segment that goes into an index. No database is ever changed."""
    databases = [dictionary.database for dictionary in scope.dictionaries]
    shared = [_library_checksum(), dialect.version, ENTRY_FIELDS, databases, links["dictionaries"]]
    checksums = {}
    for corpus, about in links["corpora"].items():
        inputs = json.dumps([shared, about]).encode()
        checksums[corpus] = hashlib.sha256(inputs).hexdigest()[:_CHECKSUM_DIGITS]
    return checksums


@cache
def _library_checksum() -> str:
    paths = sorted(Path(xquery.__file__).parent.rglob("*.xqm"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
