"""What every part of the compiler needs to know of a search."""

from collections.abc import Collection
from typing import NamedTuple

from glossbase.queries.pattern.syntax import start_of
from glossbase.queries.pattern.tree import Token, Tree
from glossbase.queries.places import error_at
from glossbase.store.errors import QueryError


class Source(NamedTuple):
    query: str
    flags: str
    """Those of the whole search."""
    attributes: Collection[str]
    """Those that the chosen texts have, each as `level:name`."""

    def error(self, part: Tree | Token, cause: str, hint: str = "") -> QueryError:
        return error_at(self.query, start_of(part), cause, hint)
