"""The few things that BaseX's versions spell differently. An unknown function is a compile error, so Python chooses."""

import re
from dataclasses import dataclass

from glossbase.store.basex.session import Session
from glossbase.store.errors import ServerError


@dataclass(frozen=True)
class Dialect:
    version: str
    documents: str
    nodes: str
    jobs: str
    stop_job: str
    keep_spaces: str


def dialect_of(session: Session) -> Dialect:
    return dialect(session.command("XQUERY string(db:system()//version)", 20))


def dialect(version: str) -> Dialect:
    number = tuple(map(int, re.findall(r"\d+", version)[:2]))
    if number < (9, 7):
        raise ServerError(f"Glossbase needs BaseX 9.7 or later, and this is {version}")
    if number < (10,):
        return Dialect(version, "db:open", "db:open-pre", "jobs", "jobs:stop", "CHOP false")
    return Dialect(version, "db:get", "db:get-pre", "job", "job:remove", "STRIPWS false")
