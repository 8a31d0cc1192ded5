"""What went wrong in a user's query, for the user."""

import re

from glossbase.queries.refusals import explained
from glossbase.queries.xpath.library_use import described_mistake
from glossbase.queries.xpath.prolog import Completed
from glossbase.store.basex.session import RefusedError
from glossbase.store.errors import GlossbaseError, QueryError
from glossbase.store.model.text import Element

_OF_XPATH = re.compile("XP|FO(?!DC|UT)")
"""The codes of the errors that guarded XPath can have, which opens no document or file."""
_FOR_COMPUTED_PATTERNS = (
    "Write the whole pattern in quotes, give it with --var, or build it with the functions of "
    "the module pattern, as in pattern:one(pattern:is('gloss', $gloss))."
)


def error_of(error: Element, completed: Completed, *, as_typed: bool) -> GlossbaseError:
    """`as_typed` is False if the guard wrote the query again."""
    code = error.get("code", "").removeprefix("err:")
    if not as_typed and not _OF_XPATH.match(code):
        # The fault is BaseX's own, and its message can name the server's files.
        return explained(RefusedError(f"[{code}] {error.text}"))
    cause = f"{error.text} [{code}]"
    if not as_typed:
        return QueryError(cause)
    line = int(error.get("line") or 0)
    column = int(error.get("column") or 0)
    placed = completed.error(cause, line, column)
    if code == "gb:pattern":
        return described_mistake(error.text or "", placed.query)
    if code == "gb:computed":
        cause = f"the pattern “{error.text or ''}” was computed while the query ran [{code}]"
        return QueryError(cause, hint=_FOR_COMPUTED_PATTERNS)
    is_in_library = error.get("module", "").endswith(".xqm")
    # Only a query that fails needs this, and it takes long to import.
    from glossbase.queries.xpath.slips.failed import with_advice

    return with_advice(QueryError(cause) if is_in_library else placed, placed.query, is_xquery=True)
