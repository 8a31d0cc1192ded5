"""The few things that BaseX's versions spell differently.

An unknown function is a compile error in XQuery, so Python has to choose.
"""

import re
from dataclasses import dataclass

from glossbase.store.basex.session import Session
from glossbase.store.errors import ServerError

_ANSWER_SECONDS = 20
_OLDEST_VERSION = (9, 7)
_FIRST_WITH_NEW_NAMES = (10,)


@dataclass(frozen=True)
class Dialect:
    version: str
    documents: str
    """The function that opens a database."""
    nodes: str
    """The function that gives a database's node by its number."""
    jobs: str
    """The prefix of the functions for running queries."""
    stop_job: str
    keep_spaces: str
    """The option that keeps the white space in a new database's documents."""


def dialect_of(session: Session) -> Dialect:
    version = session.command("XQUERY string(db:system()//version)", _ANSWER_SECONDS)
    return dialect(version)


def dialect(version: str) -> Dialect:
    numbers = tuple(int(digits) for digits in re.findall(r"\d+", version))
    if numbers < _OLDEST_VERSION:
        raise ServerError(f"Glossbase needs BaseX 9.7 or later, and this is {version}")
    if numbers < _FIRST_WITH_NEW_NAMES:
        return Dialect(
            version=version,
            documents="db:open",
            nodes="db:open-pre",
            jobs="jobs",
            stop_job="jobs:stop",
            keep_spaces="CHOP false",
        )
    return Dialect(
        version=version,
        documents="db:get",
        nodes="db:get-pre",
        jobs="job",
        stop_job="job:remove",
        keep_spaces="STRIPWS false",
    )


def quoted(database: str) -> str:
    """A database's name as an XQuery string, with nothing in it that could end the string."""
    name = re.sub(r"\W", "_", database)
    return f"'{name}'"
