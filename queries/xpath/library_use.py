"""What the library is told about a user's query that calls it."""

from collections.abc import Mapping
from typing import Any

from glossbase.queries.scope import Scope


def for_library(query: str, variables: Mapping[str, str], scope: Scope) -> dict[str, Any]:
    """The entries that `$gb:scope` gets."""
    return {}
