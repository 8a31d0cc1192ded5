"""What went wrong in a user's query, for the user."""

import re

from glossbase.queries.refusals import explained
from glossbase.queries.xpath.prolog import Completed
from glossbase.store.basex.session import RefusedError
from glossbase.store.errors import GlossbaseError, QueryError
from glossbase.store.model.text import Element

# An error in the user's own query is reported as one of evaluate.xqm, which runs it.
_LIBRARY_MODULE = re.compile(r"(?<!evaluate)\.xqm$")
_OF_XPATH = re.compile("XP|FO(?!DC|UT)")
"""The codes of the errors that guarded XPath can have, which opens no document or file."""


def error_of(error: Element, completed: Completed, *, as_typed: bool) -> GlossbaseError:
    """`as_typed` is False if the guard wrote the query again."""
    code = error.get("code", "").removeprefix("err:")
    if not as_typed and not _OF_XPATH.match(code):
        # The fault is BaseX's own, and its message can name the server's files.
        return explained(RefusedError(f"[{code}] {error.text}"))
    cause = f"{error.text} [{code}]"
    if not as_typed or _LIBRARY_MODULE.search(error.get("module", "")):
        return QueryError(cause)
    line = int(error.get("line") or 0)
    column = int(error.get("column") or 0)
    return completed.error(cause, line, column)
