"""Which of BaseX's own indexes a database gets."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Indexes:
    options: tuple[str, ...]
    """They are set before the database is made."""
    commands: tuple[str, ...]
    """They build the indexes, once all documents are there."""


OF_SEGMENT = Indexes(
    options=("FTINCLUDE k", "STEMMING false", "MAXLEN 96"),
    commands=("CREATE INDEX FULLTEXT",),
)
OF_DICTIONARY = Indexes(
    options=("ATTRINCLUDE key", "MAXLEN 96"),
    commands=("CREATE INDEX ATTRIBUTE",),
)
