"""The errors that Glossbase reports to its users. Each message stands alone, with no traceback."""


class GlossbaseError(Exception):
    """A failure that the user can understand and act on."""


class InputError(GlossbaseError):
    """A file that can't be read, with the place and the cause."""

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        super().__init__(file, cause, line)
        self.file, self.cause, self.line = file, cause, line

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        return f"{place}: {self.cause}"


class UsageError(GlossbaseError):
    """An argument that makes no sense, such as an unknown sort order."""


class NotFoundError(GlossbaseError):
    """No such corpus, text, entry or selection; or none that the caller may see."""


class ConflictError(GlossbaseError):
    """A change that would discard someone else's work."""


class QueryError(UsageError):
    """A mistake in a pattern, an XPath or an XQuery. Lines and columns count from 1."""

    def __init__(
        self, cause: str, query: str = "", line: int = 0, column: int = 0, hint: str = ""
    ) -> None:
        super().__init__(cause, query, line, column, hint)
        self.cause, self.query, self.line, self.column, self.hint = cause, query, line, column, hint

    def __str__(self) -> str:
        from wcwidth import wcswidth

        lines = self.query.split("\n")
        parts = [self.cause]
        if 0 < self.line <= len(lines):
            shown = lines[self.line - 1].replace("\t", " ")
            indent = max(wcswidth(shown[: max(self.column - 1, 0)]), 0)
            parts = [
                f"line {self.line}, column {self.column}: {self.cause}",
                f"  {shown}",
                f"  {' ' * indent}^",
            ]
        return "\n".join([*parts, self.hint] if self.hint else parts)


class LimitError(GlossbaseError):
    """A query that ran past its limit on time or size, and was stopped."""


class ArchiveError(GlossbaseError):
    """The archive folder can't be read or written."""


class ServerError(GlossbaseError):
    """BaseX is missing, can't be reached, or failed."""
